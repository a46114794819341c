//! Growing, shrinking and straightening the ring.

use cont_core::Error;
use cont_core::raw::{Fit, Room, Shape};

use super::DequeBase;
use crate::Storage;

impl<T, S: Storage<T>> DequeBase<T, S> {
    /// How many elements fit without growing. Never more than the cap.
    #[inline]
    #[must_use]
    pub fn capacity(&self) -> usize {
        // Zero-sized elements get their slots at the first push, and std reports them beforehand.
        if size_of::<T>() == 0 { self.max_capacity().max(self.room()) } else { self.room() }
    }

    /// Whether the deque has reached its cap.
    ///
    /// ```
    /// use cont_deque::ArrayDeque;
    ///
    /// let mut window = ArrayDeque::<u8, 2>::new();
    /// window.extend([4, 6]);
    /// assert!(window.is_full()); // enough for an average
    /// ```
    #[inline]
    #[must_use]
    pub fn is_full(&self) -> bool {
        self.len >= self.max_capacity()
    }

    cont_core::capacity_methods!(S::Alloc);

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
        self.room() - self.len
    }

    /// Whether no slot is free. It compiles to one comparison, which `free_slots() == 0` may not.
    #[inline]
    pub(super) fn needs_slot(&self) -> bool {
        self.len == self.room()
    }

    /// Ends a bulk removal: what is next written to an emptied ring is then in one piece.
    #[inline]
    pub(super) fn rewind_if_empty(&mut self) {
        if self.is_empty() {
            self.head = 0;
        }
    }

    /// Moves the elements to the slots `0..len`.
    pub(super) fn pack(&mut self) {
        // SAFETY: `len` is at most the slots, and `head` follows the elements.
        unsafe { self.ring_mut().pack(self.len) };
        self.head = 0;
    }

    /// Gives up the slots from `slots` on, which is at least the length and fewer than there are.
    fn try_shrink(&mut self, slots: usize) -> Result<(), Error> {
        // One run within the kept slots is a valid layout whether or not the shrink succeeds.
        let moves = self.is_empty() || self.head + self.len > slots;
        if moves {
            self.pack();
        }
        self.storage.try_set_room(slots).inspect_err(|_| {
            // The policy will ask again. From the middle, many pushes at either end pass before the run
            // has to move for that.
            let (ring, margin) = (self.ring_mut(), (slots - self.len) / 2);
            if moves {
                // SAFETY: the run and the margin are within the slots, and `head` follows the elements.
                unsafe { ring.shift_backward(0..self.len, margin) };
                self.head = ring.advanced(margin).head;
            }
        })
    }

    /// Runs `grow`, which must not take slots away, and puts the elements in order again.
    #[inline(always)]
    fn try_widen(&mut self, grow: impl FnOnce(&mut S) -> Result<(), Error>) -> Result<(), Error> {
        let old_slots = self.room();
        grow(&mut self.storage)?;
        // SAFETY: the storage grew from `old_slots`, and kept their bytes.
        self.head = unsafe { self.ring_mut().mend(old_slots, self.len) };
        Ok(())
    }
}

impl<T, S: Storage<T>> Room for DequeBase<T, S> {
    type Alloc = S::Alloc;
    type Policy = S::Policy;

    #[inline]
    fn shape(&self) -> Shape {
        self.storage.shape()
    }

    #[inline]
    fn policy(&self) -> &S::Policy {
        self.storage.policy()
    }

    #[inline]
    fn put_policy(&mut self, policy: S::Policy) {
        self.storage.put_policy(policy);
    }

    #[inline]
    fn used(&self) -> usize {
        self.len
    }

    #[inline]
    fn room(&self) -> usize {
        self.storage.room()
    }

    #[inline]
    fn heap_bytes(&self) -> usize {
        self.storage.heap_bytes()
    }

    fn try_set_room(&mut self, capacity: usize) -> Result<(), Error> {
        let slots = capacity.max(self.len);
        if slots > self.room() {
            self.try_widen(|storage| storage.try_set_room(slots))
        } else if slots < self.room() && (self.heap_bytes() != 0 || size_of::<T>() == 0) {
            self.try_shrink(slots)
        } else {
            Ok(())
        }
    }

    #[inline]
    fn try_grow(&mut self, additional: usize, fit: Fit) -> Result<(), Error> {
        let len = self.len;
        self.try_widen(|storage| storage.try_grow_from(len, additional, fit))
    }

    #[inline(always)]
    fn grow(&mut self, additional: usize) {
        let old_slots = self.room();
        self.storage.grow_from(self.len, additional);
        // SAFETY: as in `try_widen`.
        self.head = unsafe { self.ring_mut().mend(old_slots, self.len) };
    }
}
