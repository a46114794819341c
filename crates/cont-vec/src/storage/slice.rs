//! Slots that the caller lends.

use core::fmt;
use core::mem::{self, MaybeUninit};

use super::{Slots, Storage};

/// The storage of a [`SliceVector`](crate::SliceVector).
pub struct SliceStorage<'a, T> {
    slots: &'a mut [MaybeUninit<T>],
    /// At most `slots.len()`.
    len: usize,
}

impl<'a, T> SliceStorage<'a, T> {
    #[inline]
    pub(crate) const fn new(slots: &'a mut [MaybeUninit<T>]) -> Self {
        Self { slots, len: 0 }
    }

    /// Hands the slots from `at <= len` onwards, and their part of the length, to a new storage.
    pub(crate) fn split_off(&mut self, at: usize) -> Self {
        let tail_len = self.len.checked_sub(at).expect("the position was checked");
        let (head, tail) = mem::take(&mut self.slots).split_at_mut(at);
        *self = Self { slots: head, len: at };
        Self { slots: tail, len: tail_len }
    }
}

// SAFETY: the slots are those of `slots`, and `len` is at most their number.
unsafe impl<T> Slots<T> for SliceStorage<'_, T> {
    #[inline]
    fn len(&self) -> usize {
        self.len
    }

    #[inline]
    unsafe fn set_len(&mut self, len: usize) {
        self.len = len;
    }

    #[inline]
    fn as_ptr(&self) -> *const T {
        self.slots.as_ptr().cast()
    }

    #[inline]
    fn as_mut_ptr(&mut self) -> *mut T {
        self.slots.as_mut_ptr().cast()
    }

    #[inline]
    fn capacity(&self) -> usize {
        self.slots.len()
    }

    #[inline]
    fn max_capacity(&self) -> usize {
        self.slots.len()
    }
}

impl<T> Storage<T> for SliceStorage<'_, T> {}

impl<T> fmt::Debug for SliceStorage<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.describe("SliceVector", f).finish()
    }
}
