//! The elements in place: one by one, as slices and through iterators.

use core::ops::{Range, RangeBounds};

use cont_core::raw::{OrRaise, resolve_range};

use super::DequeBase;
use crate::{Iter, IterMut, Storage};

impl<T, S: Storage<T>> DequeBase<T, S> {
    /// The number of elements.
    #[inline]
    #[must_use]
    pub const fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no elements.
    #[inline]
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The element `index` places behind the front. O(1).
    #[inline]
    #[must_use]
    pub fn get(&self, index: usize) -> Option<&T> {
        // SAFETY: positions below `len` hold elements.
        (index < self.len).then(|| unsafe { &*self.ring().at(index) })
    }

    /// The element `index` places behind the front, to change. O(1).
    #[inline]
    #[must_use]
    pub fn get_mut(&mut self, index: usize) -> Option<&mut T> {
        // SAFETY: positions below `len` hold elements.
        (index < self.len).then(|| unsafe { &mut *self.ring_mut().at(index) })
    }

    /// The first element. O(1).
    #[inline]
    #[must_use]
    pub fn front(&self) -> Option<&T> {
        // SAFETY: position 0 is below `len`, so it holds an element.
        (self.len > 0).then(|| unsafe { &*self.ring().first() })
    }

    /// The first element, to change. O(1).
    #[inline]
    #[must_use]
    pub fn front_mut(&mut self) -> Option<&mut T> {
        // SAFETY: position 0 is below `len`, so it holds an element.
        (self.len > 0).then(|| unsafe { &mut *self.ring_mut().first() })
    }

    /// The last element. O(1).
    #[inline]
    #[must_use]
    pub fn back(&self) -> Option<&T> {
        self.get(self.len.wrapping_sub(1))
    }

    /// The last element, to change. O(1).
    #[inline]
    #[must_use]
    pub fn back_mut(&mut self) -> Option<&mut T> {
        self.get_mut(self.len.wrapping_sub(1))
    }

    /// The elements in order, as the runs before and after the ring wraps. The first is empty only
    /// if the deque is. O(1).
    #[inline]
    #[must_use]
    pub fn as_slices(&self) -> (&[T], &[T]) {
        // SAFETY: the range is within `len`.
        unsafe { self.slices(0..self.len) }
    }

    /// [`as_slices`](Self::as_slices), to change.
    #[inline]
    #[must_use]
    pub fn as_mut_slices(&mut self) -> (&mut [T], &mut [T]) {
        // SAFETY: the range is within `len`.
        unsafe { self.slices_mut(0..self.len) }
    }

    /// The elements from front to back. `nth` and `last` are O(1).
    #[inline]
    pub fn iter(&self) -> Iter<'_, T> {
        Iter::new(self.as_slices())
    }

    /// The elements from front to back, to change. `nth` and `last` are O(1).
    #[inline]
    pub fn iter_mut(&mut self) -> IterMut<'_, T> {
        IterMut::new(self.as_mut_slices())
    }

    /// The elements in `range`. O(1) to make.
    ///
    /// # Panics
    /// If the range runs backwards or past the end.
    #[inline]
    #[track_caller]
    pub fn range<R: RangeBounds<usize>>(&self, range: R) -> Iter<'_, T> {
        let range = resolve_range(range, self.len).or_raise();
        // SAFETY: a resolved range is within `len`.
        Iter::new(unsafe { self.slices(range) })
    }

    /// The elements in `range`, to change. O(1) to make.
    ///
    /// # Panics
    /// If the range runs backwards or past the end.
    #[inline]
    #[track_caller]
    pub fn range_mut<R: RangeBounds<usize>>(&mut self, range: R) -> IterMut<'_, T> {
        let range = resolve_range(range, self.len).or_raise();
        // SAFETY: a resolved range is within `len`.
        IterMut::new(unsafe { self.slices_mut(range) })
    }

    /// # Safety
    /// `positions` hold elements.
    #[inline]
    pub(super) unsafe fn slices(&self, positions: Range<usize>) -> (&[T], &[T]) {
        // SAFETY: the caller vouches for the elements, and `self` stays borrowed.
        unsafe {
            let [first, second] = self.ring().runs(positions);
            (&*first, &*second)
        }
    }

    /// # Safety
    /// `positions` hold elements.
    #[inline]
    unsafe fn slices_mut(&mut self, positions: Range<usize>) -> (&mut [T], &mut [T]) {
        // SAFETY: as in `slices`; the runs do not overlap.
        unsafe {
            let [first, second] = self.ring_mut().runs(positions);
            (&mut *first, &mut *second)
        }
    }
}

impl<T, S: Storage<T>> Drop for DequeBase<T, S> {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: positions below `len` hold elements, and this is their last use.
        unsafe { self.ring_mut().drop_elements(0..self.len) }
    }
}
