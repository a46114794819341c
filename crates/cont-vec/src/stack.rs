//! A vector that is used from one end only.

use core::slice;

use cont_core::raw::{Allocator, Global};
use cont_core::{Doubling, Error, Growth, Rejected};

use crate::Vector;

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
///
/// # Controlling memory
/// ```
/// use cont_core::Budget;
/// use cont_vec::{Capped, Stack};
///
/// let budget = Budget::new(1024);
/// let mut calls = Stack::with_growth_in(Capped::<1>, &budget);
/// calls.try_push("main")?;
/// assert_eq!(calls.try_push("too deep").unwrap_err().value, "too deep");
/// assert_eq!(calls.heap_bytes(), budget.used());
/// # Ok::<(), cont_vec::Error>(())
/// ```
pub struct Stack<T, A: Allocator = Global, G: Growth = Doubling> {
    pub(crate) elements: Vector<T, A, G>,
}

cont_core::constructors!([T,] Stack [T,]);
cont_core::collectors!([T,] Stack [T,], [Item = T], try_extend);
cont_core::impl_narrowed!(Stack, elements: Vector);

impl<T, A: Allocator, G: Growth> Stack<T, A, G> {
    /// An empty one that will grow as `growth` says, with memory from `alloc`.
    ///
    /// See the [example](Self#controlling-memory).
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
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands `value` back if the stack [cannot grow](crate::VectorBase#growing).
    #[inline]
    pub fn try_push(&mut self, value: T) -> Result<(), Rejected<T>> {
        self.elements.try_push(value)
    }

    /// The fallible form of `extend`: it pushes all items or none.
    ///
    /// See the [example](Self#controlling-memory).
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
    ///
    /// ```
    /// use cont_vec::Stack;
    ///
    /// let mut open_items = Stack::from_iter([0, 0]);
    /// *open_items.peek_mut().unwrap() += 1;
    /// assert_eq!(open_items.peek(), Some(&1));
    /// ```
    #[inline]
    #[must_use]
    pub fn peek_mut(&mut self) -> Option<&mut T> {
        self.elements.last_mut()
    }

    /// Drops all but the lowest `len` elements. O(the number dropped).
    #[inline]
    pub fn truncate(&mut self, len: usize) {
        self.elements.truncate(len);
    }

    /// Drops every element. O(n), and O(1) for plain data.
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
    /// It uses the elements' plain `Clone`, which may panic; `try_deep_clone` does not.
    ///
    /// See the [example](Self#controlling-memory).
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

    cont_core::capacity_methods!(A, elements);

    /// The allocator.
    ///
    /// See the [example](Self#controlling-memory).
    #[inline]
    #[must_use]
    pub fn allocator(&self) -> &A {
        self.elements.allocator()
    }

    /// The growth policy.
    ///
    /// See the [example](Self#controlling-memory).
    #[inline]
    #[must_use]
    pub fn growth(&self) -> &G {
        self.elements.growth()
    }

    /// Replaces the growth policy, first shrinking to its cap if need be.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::CapacityExceeded`] if the contents pass the cap, and [`Error::AllocFailed`] if the
    /// allocator refuses to shrink.
    pub fn set_growth(&mut self, growth: G) -> Result<(), Error> {
        self.elements.set_growth(growth)
    }
}
