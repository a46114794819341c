//! Growing, shrinking and straightening the ring.

use cont_core::Error;
use cont_core::raw::{Fit, OrRaise};

use super::DequeBase;
use crate::Storage;

impl<T, S: Storage<T>> DequeBase<T, S> {
    /// How many elements fit without growing. Never more than the cap.
    #[inline]
    #[must_use]
    pub fn capacity(&self) -> usize {
        self.storage.reported_capacity()
    }

    /// The cap: the most elements that the deque may hold.
    #[inline]
    #[must_use]
    pub fn max_capacity(&self) -> usize {
        self.storage.max_capacity()
    }

    /// Whether the deque has reached its cap.
    #[inline]
    #[must_use]
    pub fn is_full(&self) -> bool {
        self.len >= self.max_capacity()
    }

    /// The bytes held from the allocator, without those that the elements own.
    #[inline]
    #[must_use]
    pub fn heap_bytes(&self) -> usize {
        self.storage.heap_bytes()
    }

    /// Makes room for `additional` more elements, or as many as the policy proposes. O(n) if it grows.
    ///
    /// # Panics
    /// Past the cap, or `isize::MAX` bytes.
    #[inline]
    #[track_caller]
    pub fn reserve(&mut self, additional: usize) {
        if additional > self.free_slots() {
            self.grow(additional);
        }
    }

    /// Makes room for `additional` more elements and no others. O(n) if it grows.
    ///
    /// # Panics
    /// Past the cap, or `isize::MAX` bytes.
    #[track_caller]
    pub fn reserve_exact(&mut self, additional: usize) {
        self.try_reserve_exact(additional).or_raise();
    }

    /// [`reserve`](Self::reserve), returning its error.
    ///
    /// # Errors
    /// An overflow, the cap or the allocator.
    #[inline]
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), Error> {
        self.try_make_room(additional, Fit::Policy)
    }

    /// [`reserve_exact`](Self::reserve_exact), returning its error.
    ///
    /// # Errors
    /// An overflow, the cap or the allocator.
    pub fn try_reserve_exact(&mut self, additional: usize) -> Result<(), Error> {
        self.try_make_room(additional, Fit::Exact)
    }

    /// Gives back all unused memory, unless the allocator refuses. O(n).
    pub fn shrink_to_fit(&mut self) {
        self.shrink_to(0);
    }

    /// Lowers the capacity to `min_capacity` or the length, whichever is more, unless the allocator
    /// refuses. O(n).
    pub fn shrink_to(&mut self, min_capacity: usize) {
        let capacity = min_capacity.max(self.len);
        if self.storage.can_shrink() && capacity < self.storage.slots() {
            // One run within the kept slots is a valid layout whether or not the shrink succeeds.
            if self.is_empty() || self.head + self.len > capacity {
                self.pack();
            }
            self.storage.shrink_to(capacity);
        }
    }

    /// Puts the elements in one run, and returns it. O(n) if the ring wraps, otherwise O(1); it never
    /// allocates.
    ///
    /// ```
    /// let mut deque = cont_deque::Deque::from([3, 1]);
    /// deque.push_front(2);
    /// deque.make_contiguous().sort();
    /// assert_eq!(deque, [1, 2, 3]);
    /// ```
    pub fn make_contiguous(&mut self) -> &mut [T] {
        if !self.as_slices().1.is_empty() {
            self.pack();
        }
        self.as_mut_slices().0
    }

    #[inline]
    pub(super) fn free_slots(&self) -> usize {
        self.storage.slots() - self.len
    }

    /// Whether no slot is free. It compiles to one comparison, which `free_slots() == 0` may not.
    #[inline]
    pub(super) fn needs_slot(&self) -> bool {
        self.len == self.storage.slots()
    }

    /// On success at least `additional` slots are free.
    #[inline]
    fn try_make_room(&mut self, additional: usize, fit: Fit) -> Result<(), Error> {
        if additional > self.free_slots() {
            self.try_grow(additional, fit)?;
        }
        Ok(())
    }

    /// Frees `additional` slots, which is more than are free.
    #[inline]
    pub(super) fn try_grow(&mut self, additional: usize, fit: Fit) -> Result<(), Error> {
        let old_slots = self.storage.slots();
        self.storage.try_grow(self.len, additional, fit)?;
        // SAFETY: the storage grew from `old_slots`, and kept their bytes.
        self.head = unsafe { self.ring_mut().mend(old_slots, self.len) };
        Ok(())
    }

    /// [`try_grow`](Self::try_grow) by the policy, raising its error.
    #[inline(always)]
    #[track_caller]
    pub(super) fn grow(&mut self, additional: usize) {
        let old_slots = self.storage.slots();
        self.storage.grow(self.len, additional);
        // SAFETY: the storage grew from `old_slots`, and kept their bytes.
        self.head = unsafe { self.ring_mut().mend(old_slots, self.len) };
    }

    /// Lets the policy give memory back. Every removal ends with it.
    #[inline]
    pub(super) fn shrink_by_policy(&mut self) {
        if let Some(capacity) = self.storage.wanted_capacity(self.len) {
            self.shrink_to(capacity);
        }
    }

    /// Moves the elements to the slots `0..len`.
    pub(super) fn pack(&mut self) {
        // SAFETY: `len` is at most the slots, and `head` follows the elements.
        unsafe { self.ring_mut().pack(self.len) };
        self.head = 0;
    }
}
