//! A vector that is used from one end only.

use core::cmp::Ordering;
use core::hash::{Hash, Hasher};
use core::{fmt, slice};

use cont_core::raw::OrRaise;
use cont_core::{Allocator, Doubling, Error, Global, Growth, Rejected, impl_container};

use crate::constructors::constructors;
use crate::storage::HeapStorage;
use crate::{IntoIter, Vector};

/// Last in, first out: a [`Vector`] that changes only at its top.
///
/// It iterates, compares and prints from the bottom up, in the order of the pushes.
///
/// ```
/// use cont_vec::Stack;
///
/// let mut open = Stack::from(['(', '[']);
/// assert_eq!(open.peek(), Some(&'['));
/// assert_eq!((open.pop(), open.pop(), open.pop()), (Some('['), Some('('), None));
/// ```
pub struct Stack<T, A: Allocator = Global, G: Growth = Doubling> {
    elements: Vector<T, A, G>,
}

constructors!(Stack<T>);

impl<T, A: Allocator, G: Growth> Stack<T, A, G> {
    /// An empty one that will grow as `growth` says, with memory from `alloc`.
    #[inline]
    pub const fn with_growth_in(growth: G, alloc: A) -> Self {
        Self { elements: Vector::with_growth_in(growth, alloc) }
    }

    /// The number of elements.
    #[inline]
    #[must_use]
    pub fn len(&self) -> usize {
        self.elements.len()
    }

    /// Whether there are no elements.
    #[inline]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.elements.is_empty()
    }

    /// Puts `value` on top. Amortised O(1).
    ///
    /// # Panics
    /// If the stack [cannot grow](crate::VectorBase#growing).
    #[inline]
    #[track_caller]
    pub fn push(&mut self, value: T) {
        self.elements.push(value);
    }

    /// The fallible form of [`push`](Self::push).
    ///
    /// # Errors
    /// Hands `value` back if the stack [cannot grow](crate::VectorBase#growing).
    #[inline]
    pub fn try_push(&mut self, value: T) -> Result<(), Rejected<T>> {
        self.elements.try_push(value)
    }

    /// The fallible form of `extend`: it pushes all items or none.
    ///
    /// # Errors
    /// If the stack [cannot grow](crate::VectorBase#growing).
    pub fn try_extend(&mut self, items: impl IntoIterator<Item = T>) -> Result<(), Error> {
        self.elements.try_extend(items)
    }

    /// Takes the top element off. O(1).
    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        self.elements.pop()
    }

    /// Takes the top element off if `predicate` accepts it. O(1).
    #[inline]
    pub fn pop_if(&mut self, predicate: impl FnOnce(&mut T) -> bool) -> Option<T> {
        self.elements.pop_if(predicate)
    }

    /// The top element.
    #[inline]
    #[must_use]
    pub fn peek(&self) -> Option<&T> {
        self.elements.last()
    }

    /// The top element, to change.
    #[inline]
    #[must_use]
    pub fn peek_mut(&mut self) -> Option<&mut T> {
        self.elements.last_mut()
    }

    /// Drops all but the lowest `len` elements.
    #[inline]
    pub fn truncate(&mut self, len: usize) {
        self.elements.truncate(len);
    }

    /// Drops every element.
    #[inline]
    pub fn clear(&mut self) {
        self.elements.clear();
    }

    /// The elements, from the bottom up.
    #[inline]
    #[must_use]
    pub fn as_slice(&self) -> &[T] {
        &self.elements
    }

    /// Visits the elements from the bottom up; `rev` gives the order of the pops.
    #[inline]
    pub fn iter(&self) -> slice::Iter<'_, T> {
        self.elements.iter()
    }

    /// The fallible form of `clone`.
    ///
    /// # Errors
    /// [`Error::AllocFailed`].
    pub fn try_clone(&self) -> Result<Self, Error>
    where
        T: Clone,
        A: Clone,
        G: Clone,
    {
        self.elements.try_clone().map(Self::from)
    }

    /// How many elements fit before the stack must grow.
    #[inline]
    #[must_use]
    pub fn capacity(&self) -> usize {
        self.elements.capacity()
    }

    /// The cap, in elements.
    #[inline]
    #[must_use]
    pub fn max_capacity(&self) -> usize {
        self.elements.max_capacity()
    }

    /// The bytes held from the allocator.
    #[inline]
    #[must_use]
    pub fn heap_bytes(&self) -> usize {
        self.elements.heap_bytes()
    }

    /// The allocator.
    #[inline]
    #[must_use]
    pub fn allocator(&self) -> &A {
        self.elements.allocator()
    }

    /// The growth policy.
    #[inline]
    #[must_use]
    pub fn growth(&self) -> &G {
        self.elements.growth()
    }

    /// Replaces the growth policy, first shrinking to its cap if need be.
    ///
    /// # Errors
    /// [`Error::CapacityExceeded`] if the contents pass the cap, and [`Error::AllocFailed`] if the
    /// allocator refuses to shrink.
    pub fn set_growth(&mut self, growth: G) -> Result<(), Error> {
        self.elements.set_growth(growth)
    }

    /// Makes room for `additional` more elements, and as many beyond as the policy likes.
    ///
    /// # Panics
    /// If the stack [cannot grow](crate::VectorBase#growing).
    #[track_caller]
    pub fn reserve(&mut self, additional: usize) {
        self.try_reserve(additional).or_raise();
    }

    /// The fallible form of [`reserve`](Self::reserve).
    ///
    /// # Errors
    /// If the stack [cannot grow](crate::VectorBase#growing).
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), Error> {
        self.elements.try_reserve(additional)
    }

    /// As [`reserve`](Self::reserve), without the policy's extra room.
    ///
    /// # Panics
    /// If the stack [cannot grow](crate::VectorBase#growing).
    #[track_caller]
    pub fn reserve_exact(&mut self, additional: usize) {
        self.try_reserve_exact(additional).or_raise();
    }

    /// The fallible form of [`reserve_exact`](Self::reserve_exact).
    ///
    /// # Errors
    /// If the stack [cannot grow](crate::VectorBase#growing).
    pub fn try_reserve_exact(&mut self, additional: usize) -> Result<(), Error> {
        self.elements.try_reserve_exact(additional)
    }

    /// Gives back all spare capacity, unless the allocator refuses. O(n).
    pub fn shrink_to_fit(&mut self) {
        self.shrink_to(0);
    }

    /// As [`shrink_to_fit`](Self::shrink_to_fit), keeping room for `min_capacity` elements.
    pub fn shrink_to(&mut self, min_capacity: usize) {
        self.elements.shrink_to(min_capacity);
    }
}

impl_container!([T, A: Allocator, G: Growth] Stack<T, A, G>);

/// The vector's last element becomes the top. O(1).
impl<T, A: Allocator, G: Growth> From<Vector<T, A, G>> for Stack<T, A, G> {
    fn from(elements: Vector<T, A, G>) -> Self {
        Self { elements }
    }
}

impl<T, A: Allocator, G: Growth> From<Stack<T, A, G>> for Vector<T, A, G> {
    fn from(stack: Stack<T, A, G>) -> Self {
        stack.elements
    }
}

impl<T, const N: usize> From<[T; N]> for Stack<T> {
    fn from(array: [T; N]) -> Self {
        Vector::from(array).into()
    }
}

impl<T, A: Allocator + Default, G: Growth + Default> Default for Stack<T, A, G> {
    fn default() -> Self {
        Vector::default().into()
    }
}

impl<T, A: Allocator + Default, G: Growth + Default> FromIterator<T> for Stack<T, A, G> {
    #[track_caller]
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self { elements: FromIterator::from_iter(items) }
    }
}

impl<T> Stack<T> {
    /// [`FromIterator::from_iter`] for the default allocator and policy, so that it needs no
    /// annotation.
    #[expect(clippy::should_implement_trait, reason = "it does, for more types than infer")]
    pub fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        FromIterator::from_iter(items)
    }
}

impl<T, A: Allocator, G: Growth> Extend<T> for Stack<T, A, G> {
    #[track_caller]
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        self.elements.extend(items);
    }
}

impl<'a, T: Copy + 'a, A: Allocator, G: Growth> Extend<&'a T> for Stack<T, A, G> {
    #[track_caller]
    fn extend<I: IntoIterator<Item = &'a T>>(&mut self, items: I) {
        self.elements.extend(items);
    }
}

impl<T, A: Allocator, G: Growth> IntoIterator for Stack<T, A, G> {
    type Item = T;
    type IntoIter = IntoIter<T, HeapStorage<T, A, G>>;

    fn into_iter(self) -> Self::IntoIter {
        self.elements.into_iter()
    }
}

impl<'a, T, A: Allocator, G: Growth> IntoIterator for &'a Stack<T, A, G> {
    type Item = &'a T;
    type IntoIter = slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<T: Clone, A: Allocator + Clone, G: Growth + Clone> Clone for Stack<T, A, G> {
    fn clone(&self) -> Self {
        self.elements.clone().into()
    }

    fn clone_from(&mut self, source: &Self) {
        self.elements.clone_from(&source.elements);
    }
}

impl<T: fmt::Debug, A: Allocator, G: Growth> fmt::Debug for Stack<T, A, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.elements.fmt(f)
    }
}

impl<T: PartialEq, A: Allocator, G: Growth> PartialEq for Stack<T, A, G> {
    fn eq(&self, other: &Self) -> bool {
        self.elements == other.elements
    }
}

impl<T: Eq, A: Allocator, G: Growth> Eq for Stack<T, A, G> {}

impl<T: PartialOrd, A: Allocator, G: Growth> PartialOrd for Stack<T, A, G> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.elements.partial_cmp(&other.elements)
    }
}

impl<T: Ord, A: Allocator, G: Growth> Ord for Stack<T, A, G> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.elements.cmp(&other.elements)
    }
}

impl<T: Hash, A: Allocator, G: Growth> Hash for Stack<T, A, G> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.elements.hash(state);
    }
}
