//! The first-in, first-out face of a deque.

use cont_core::raw::{Allocator, Global};
use cont_core::{Doubling, Error, Growth, Rejected};

use crate::{Deque, Drain, HeapStorage, Iter};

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
///
/// # Controlling memory
/// ```
/// use cont_core::Budget;
/// use cont_deque::{Capped, Queue};
///
/// let budget = Budget::new(1024);
/// let mut requests = Queue::with_growth_in(Capped::<1>, &budget);
/// requests.try_push("first")?;
/// assert_eq!(requests.try_push("shed").unwrap_err().value, "shed");
/// assert_eq!(requests.heap_bytes(), budget.used());
/// # Ok::<(), cont_deque::Error>(())
/// ```
pub struct Queue<T, A: Allocator = Global, G: Growth = Doubling> {
    pub(crate) deque: Deque<T, A, G>,
}

cont_core::constructors!([T,] Queue [T,]);
cont_core::collectors!([T,] Queue [T,], [Item = T], try_extend);
cont_core::impl_narrowed!(Queue, deque: Deque);

impl<T, A: Allocator, G: Growth> Queue<T, A, G> {
    /// An empty queue on `alloc`, with the policy `growth`. It allocates nothing.
    ///
    /// See the [example](Self#controlling-memory).
    #[inline]
    pub const fn with_growth_in(growth: G, alloc: A) -> Self {
        Self { deque: Deque::with_growth_in(growth, alloc) }
    }

    /// Adds `value` at the back. Amortised O(1).
    ///
    /// # Panics
    /// At the cap, or if the allocator refuses.
    #[inline]
    #[track_caller]
    pub fn push(&mut self, value: T) {
        self.deque.push_back(value);
    }

    /// [`push`](Self::push), returning its error.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands `value` back at the cap, or if the allocator refuses.
    #[inline]
    pub fn try_push(&mut self, value: T) -> Result<(), Rejected<T>> {
        self.deque.try_push_back(value)
    }

    /// Adds `value`, and at the cap evicts and returns the oldest element. With a cap of 0 that is
    /// `value` itself. Amortised O(1).
    ///
    /// ```
    /// use cont_deque::{Capped, Queue};
    ///
    /// let mut recent = Queue::with_growth(Capped::<2>);
    /// recent.extend([1, 2]);
    /// assert!(recent.is_full());
    /// assert_eq!(recent.force_push(3), Some(1));
    /// ```
    ///
    /// # Panics
    /// Past `isize::MAX` bytes.
    #[inline]
    #[track_caller]
    pub fn force_push(&mut self, value: T) -> Option<T> {
        self.deque.force_push_back(value)
    }

    /// [`force_push`](Self::force_push), returning its error.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands `value` back if the queue is below its cap and cannot grow.
    #[inline]
    pub fn try_force_push(&mut self, value: T) -> Result<Option<T>, Rejected<T>> {
        self.deque.try_force_push_back(value)
    }

    /// Adds every item at the back. O(items).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// If the queue cannot grow. The items taken so far are then dropped.
    pub fn try_extend<I: IntoIterator<Item = T>>(&mut self, items: I) -> Result<(), Error> {
        self.deque.try_extend(items)
    }

    /// Removes the oldest element. O(1).
    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        self.deque.pop_front()
    }

    /// Removes the oldest element if `predicate` accepts it. O(1).
    #[inline]
    pub fn pop_if(&mut self, predicate: impl FnOnce(&mut T) -> bool) -> Option<T> {
        self.deque.pop_front_if(predicate)
    }

    /// The oldest element, which `pop` would return. O(1).
    #[inline]
    #[must_use]
    pub fn peek(&self) -> Option<&T> {
        self.deque.front()
    }

    /// The oldest element, to change. O(1).
    ///
    /// ```
    /// use cont_deque::Queue;
    ///
    /// let mut bytes_to_send = Queue::from_iter([900, 40]);
    /// *bytes_to_send.peek_mut().unwrap() -= 500;
    /// assert_eq!(bytes_to_send.peek(), Some(&400));
    /// ```
    #[inline]
    #[must_use]
    pub fn peek_mut(&mut self) -> Option<&mut T> {
        self.deque.front_mut()
    }

    /// The newest element. O(1).
    #[inline]
    #[must_use]
    pub fn back(&self) -> Option<&T> {
        self.deque.back()
    }

    /// The elements, oldest first.
    #[inline]
    pub fn iter(&self) -> Iter<'_, T> {
        self.deque.iter()
    }

    /// Empties the queue and yields its elements, oldest first. O(n).
    pub fn drain(&mut self) -> Drain<'_, T, HeapStorage<T, A, G>> {
        self.deque.drain(..)
    }

    /// Drops every element. O(n).
    pub fn clear(&mut self) {
        self.deque.clear();
    }

    /// The deque underneath, for all that only reads: indexing, search, slices.
    ///
    /// ```
    /// use cont_deque::Queue;
    ///
    /// let waiting = Queue::from_iter(["ada", "alan"]);
    /// assert_eq!(waiting.as_deque()[1], "alan");
    /// ```
    #[inline]
    pub const fn as_deque(&self) -> &Deque<T, A, G> {
        &self.deque
    }

    /// The number of elements.
    #[inline]
    #[must_use]
    pub const fn len(&self) -> usize {
        self.deque.len()
    }

    /// Whether there are no elements.
    #[inline]
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.deque.is_empty()
    }

    /// Whether the queue has reached its cap.
    #[inline]
    #[must_use]
    pub fn is_full(&self) -> bool {
        self.deque.is_full()
    }

    /// How many elements fit without growing. Never more than the cap.
    #[must_use]
    pub fn capacity(&self) -> usize {
        self.deque.capacity()
    }

    cont_core::capacity_methods!(A, deque);

    /// The allocator.
    ///
    /// See the [example](Self#controlling-memory).
    pub const fn allocator(&self) -> &A {
        self.deque.allocator()
    }

    /// The policy.
    ///
    /// See the [example](Self#controlling-memory).
    pub const fn growth(&self) -> &G {
        self.deque.growth()
    }

    /// Replaces the policy, and shrinks to its cap. O(n).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// If the new cap is below the length, or the allocator refuses to shrink to it.
    pub fn set_growth(&mut self, growth: G) -> Result<(), Error> {
        self.deque.set_growth(growth)
    }
}

impl<T: Clone, A: Allocator + Clone, G: Growth + Clone> Queue<T, A, G> {
    /// A copy with the same allocator and policy. O(n).
    ///
    /// It uses the elements' plain `Clone`, which may panic; `try_deep_clone` does not.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// If the allocator refuses.
    pub fn try_clone(&self) -> Result<Self, Error> {
        self.deque.try_clone().map(Self::from)
    }
}
