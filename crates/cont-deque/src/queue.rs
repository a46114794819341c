//! The first-in, first-out face of a deque.

use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};

use cont_core::{Allocator, Doubling, Error, Global, Growth, Rejected, impl_container};

use crate::{Deque, Drain, HeapStorage, IntoIter, Iter};

/// A [`Deque`] that takes elements only at the back and gives them up only at the front. The two
/// convert in O(1).
///
/// ```
/// let mut jobs = cont_deque::Queue::new();
/// jobs.push("parse");
/// jobs.push("link");
/// assert_eq!(jobs.pop(), Some("parse"));
/// assert_eq!(jobs.peek(), Some(&"link"));
/// ```
pub struct Queue<T, A: Allocator = Global, G: Growth = Doubling>(Deque<T, A, G>);

impl<T> Queue<T> {
    /// An empty queue. It allocates nothing.
    #[inline]
    #[must_use]
    pub const fn new() -> Self {
        Self(Deque::new())
    }

    /// An empty queue with room for exactly `capacity` elements.
    ///
    /// # Panics
    /// Past `isize::MAX` bytes.
    #[must_use]
    #[track_caller]
    pub fn with_capacity(capacity: usize) -> Self {
        Self(Deque::with_capacity(capacity))
    }

    /// [`with_capacity`](Self::with_capacity), returning its error.
    ///
    /// # Errors
    /// An overflow or the allocator.
    pub fn try_with_capacity(capacity: usize) -> Result<Self, Error> {
        Deque::try_with_capacity(capacity).map(Self)
    }

    /// [`FromIterator::from_iter`] for the default allocator and policy, so that they are inferred.
    #[track_caller]
    #[expect(clippy::should_implement_trait, reason = "the trait is implemented too")]
    pub fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self(Deque::from_iter(items))
    }
}

impl<T, A: Allocator> Queue<T, A> {
    /// An empty queue on `alloc`. It allocates nothing.
    #[inline]
    pub const fn new_in(alloc: A) -> Self {
        Self(Deque::new_in(alloc))
    }

    /// An empty queue on `alloc`, with room for exactly `capacity` elements.
    ///
    /// # Panics
    /// Past `isize::MAX` bytes.
    #[track_caller]
    pub fn with_capacity_in(capacity: usize, alloc: A) -> Self {
        Self(Deque::with_capacity_in(capacity, alloc))
    }

    /// [`with_capacity_in`](Self::with_capacity_in), returning its error.
    ///
    /// # Errors
    /// An overflow or the allocator.
    pub fn try_with_capacity_in(capacity: usize, alloc: A) -> Result<Self, Error> {
        Deque::try_with_capacity_in(capacity, alloc).map(Self)
    }
}

impl<T, G: Growth> Queue<T, Global, G> {
    /// An empty queue with the policy `growth`. It allocates nothing.
    #[inline]
    pub const fn with_growth(growth: G) -> Self {
        Self(Deque::with_growth(growth))
    }
}

impl<T, A: Allocator, G: Growth> Queue<T, A, G> {
    /// An empty queue on `alloc`, with the policy `growth`. It allocates nothing.
    #[inline]
    pub const fn with_growth_in(growth: G, alloc: A) -> Self {
        Self(Deque::with_growth_in(growth, alloc))
    }

    /// Adds `value` at the back. Amortised O(1).
    ///
    /// # Panics
    /// At the cap.
    #[inline]
    #[track_caller]
    pub fn push(&mut self, value: T) {
        self.0.push_back(value);
    }

    /// [`push`](Self::push), returning its error.
    ///
    /// # Errors
    /// Hands `value` back at the cap, or if the allocator refuses.
    #[inline]
    pub fn try_push(&mut self, value: T) -> Result<(), Rejected<T>> {
        self.0.try_push_back(value)
    }

    /// Adds `value`, and at the cap evicts and returns the oldest element. With a cap of 0 that is
    /// `value` itself. Amortised O(1).
    ///
    /// # Panics
    /// Past `isize::MAX` bytes.
    #[inline]
    #[track_caller]
    pub fn force_push(&mut self, value: T) -> Option<T> {
        self.0.force_push_back(value)
    }

    /// [`force_push`](Self::force_push), returning its error.
    ///
    /// # Errors
    /// Hands `value` back if the queue is below its cap and cannot grow.
    #[inline]
    pub fn try_force_push(&mut self, value: T) -> Result<Option<T>, Rejected<T>> {
        self.0.try_force_push_back(value)
    }

    /// Adds every item at the back. O(items).
    ///
    /// # Errors
    /// If the queue cannot grow. The items taken so far are then dropped.
    pub fn try_extend<I: IntoIterator<Item = T>>(&mut self, items: I) -> Result<(), Error> {
        self.0.try_extend(items)
    }

    /// Removes the oldest element. O(1).
    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        self.0.pop_front()
    }

    /// Removes the oldest element if `predicate` accepts it. O(1).
    #[inline]
    pub fn pop_if(&mut self, predicate: impl FnOnce(&mut T) -> bool) -> Option<T> {
        self.0.pop_front_if(predicate)
    }

    /// The oldest element, which `pop` would return. O(1).
    #[inline]
    #[must_use]
    pub fn peek(&self) -> Option<&T> {
        self.0.front()
    }

    /// The oldest element, to change. O(1).
    #[inline]
    #[must_use]
    pub fn peek_mut(&mut self) -> Option<&mut T> {
        self.0.front_mut()
    }

    /// The newest element. O(1).
    #[inline]
    #[must_use]
    pub fn back(&self) -> Option<&T> {
        self.0.back()
    }

    /// The elements, oldest first.
    #[inline]
    pub fn iter(&self) -> Iter<'_, T> {
        self.0.iter()
    }

    /// Empties the queue and yields its elements, oldest first. O(n).
    pub fn drain(&mut self) -> Drain<'_, T, HeapStorage<T, A, G>> {
        self.0.drain(..)
    }

    /// Drops every element. O(n).
    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// The deque underneath, for all that only reads: indexing, search, slices.
    #[inline]
    pub const fn as_deque(&self) -> &Deque<T, A, G> {
        &self.0
    }

    /// The number of elements.
    #[inline]
    #[must_use]
    pub const fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether there are no elements.
    #[inline]
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether the queue has reached its cap.
    #[inline]
    #[must_use]
    pub fn is_full(&self) -> bool {
        self.0.is_full()
    }

    /// How many elements fit without growing. Never more than the cap.
    #[must_use]
    pub fn capacity(&self) -> usize {
        self.0.capacity()
    }

    /// The cap: the most elements that the queue may hold.
    #[must_use]
    pub fn max_capacity(&self) -> usize {
        self.0.max_capacity()
    }

    /// The bytes held from the allocator, without those that the elements own.
    #[must_use]
    pub fn heap_bytes(&self) -> usize {
        self.0.heap_bytes()
    }

    /// The allocator.
    pub const fn allocator(&self) -> &A {
        self.0.allocator()
    }

    /// The policy.
    pub const fn growth(&self) -> &G {
        self.0.growth()
    }

    /// Replaces the policy, and shrinks to its cap. O(n).
    ///
    /// # Errors
    /// If the new cap is below the length, or the allocator refuses to shrink to it.
    pub fn set_growth(&mut self, growth: G) -> Result<(), Error> {
        self.0.set_growth(growth)
    }

    /// Makes room for `additional` more elements. O(n) if it grows.
    ///
    /// # Panics
    /// Past the cap, or `isize::MAX` bytes.
    #[track_caller]
    pub fn reserve(&mut self, additional: usize) {
        self.0.reserve(additional);
    }

    /// [`reserve`](Self::reserve), returning its error.
    ///
    /// # Errors
    /// An overflow, the cap or the allocator.
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), Error> {
        self.0.try_reserve(additional)
    }

    /// Makes room for `additional` more elements and no others. O(n) if it grows.
    ///
    /// # Panics
    /// Past the cap, or `isize::MAX` bytes.
    #[track_caller]
    pub fn reserve_exact(&mut self, additional: usize) {
        self.0.reserve_exact(additional);
    }

    /// [`reserve_exact`](Self::reserve_exact), returning its error.
    ///
    /// # Errors
    /// An overflow, the cap or the allocator.
    pub fn try_reserve_exact(&mut self, additional: usize) -> Result<(), Error> {
        self.0.try_reserve_exact(additional)
    }

    /// Gives back all unused memory, unless the allocator refuses. O(n).
    pub fn shrink_to_fit(&mut self) {
        self.0.shrink_to_fit();
    }

    /// Lowers the capacity to `min_capacity` or the length, whichever is more, unless the allocator
    /// refuses. O(n).
    pub fn shrink_to(&mut self, min_capacity: usize) {
        self.0.shrink_to(min_capacity);
    }
}

impl<T: Clone, A: Allocator + Clone, G: Growth + Clone> Queue<T, A, G> {
    /// A copy with the same allocator and policy. O(n).
    ///
    /// # Errors
    /// If the allocator refuses.
    pub fn try_clone(&self) -> Result<Self, Error> {
        self.0.try_clone().map(Self)
    }
}

impl<T: Clone, A: Allocator + Clone, G: Growth + Clone> Clone for Queue<T, A, G> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }

    fn clone_from(&mut self, source: &Self) {
        self.0.clone_from(&source.0);
    }
}

impl<T, A: Allocator + Default, G: Growth + Default> Default for Queue<T, A, G> {
    fn default() -> Self {
        Self(Deque::default())
    }
}

impl<T: fmt::Debug, A: Allocator, G: Growth> fmt::Debug for Queue<T, A, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<T: PartialEq, A: Allocator, G: Growth> PartialEq for Queue<T, A, G> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<T: Eq, A: Allocator, G: Growth> Eq for Queue<T, A, G> {}

impl<T: PartialOrd, A: Allocator, G: Growth> PartialOrd for Queue<T, A, G> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.0.partial_cmp(&other.0)
    }
}

impl<T: Ord, A: Allocator, G: Growth> Ord for Queue<T, A, G> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.cmp(&other.0)
    }
}

impl<T: Hash, A: Allocator, G: Growth> Hash for Queue<T, A, G> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl<T, A: Allocator, G: Growth> From<Deque<T, A, G>> for Queue<T, A, G> {
    fn from(deque: Deque<T, A, G>) -> Self {
        Self(deque)
    }
}

impl<T, A: Allocator, G: Growth> From<Queue<T, A, G>> for Deque<T, A, G> {
    fn from(queue: Queue<T, A, G>) -> Self {
        queue.0
    }
}

impl<T, const N: usize> From<[T; N]> for Queue<T> {
    fn from(items: [T; N]) -> Self {
        Self(items.into())
    }
}

impl<T, A: Allocator, G: Growth> Extend<T> for Queue<T, A, G> {
    #[track_caller]
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        self.0.extend(items);
    }
}

impl<'a, T: Copy + 'a, A: Allocator, G: Growth> Extend<&'a T> for Queue<T, A, G> {
    #[track_caller]
    fn extend<I: IntoIterator<Item = &'a T>>(&mut self, items: I) {
        self.0.extend(items);
    }
}

impl<T, A: Allocator + Default, G: Growth + Default> FromIterator<T> for Queue<T, A, G> {
    #[track_caller]
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self(items.into_iter().collect())
    }
}

impl<T, A: Allocator, G: Growth> IntoIterator for Queue<T, A, G> {
    type Item = T;
    type IntoIter = IntoIter<T, HeapStorage<T, A, G>>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'a, T, A: Allocator, G: Growth> IntoIterator for &'a Queue<T, A, G> {
    type Item = &'a T;
    type IntoIter = Iter<'a, T>;

    fn into_iter(self) -> Iter<'a, T> {
        self.iter()
    }
}

impl_container!([T, A: Allocator, G: Growth] Queue<T, A, G>);
