//! Insertion, removal and reordering anywhere in the deque.

use core::ops::Range;
use core::ptr;

use cont_core::Rejected;
use cont_core::raw::{OrRaise, Room, check_index, check_position};

use super::DequeBase;
use super::ends::fill;
use crate::Storage;

impl<T, S: Storage<T>> DequeBase<T, S> {
    /// Puts `value` at `index`, moving the shorter side. O(min(index, n − index)).
    ///
    /// # Panics
    /// If `index` is beyond the length, or if there is no room.
    #[track_caller]
    pub fn insert(&mut self, index: usize, value: T) {
        let _ = self.insert_mut(index, value);
    }

    /// [`insert`](Self::insert), returning the new element.
    ///
    /// # Panics
    /// If `index` is beyond the length, or if there is no room.
    #[track_caller]
    #[must_use = "`insert` does the same without the reference"]
    pub fn insert_mut(&mut self, index: usize, value: T) -> &mut T {
        self.try_insert_mut(index, value).or_raise_for::<S::Alloc>()
    }

    /// [`insert`](Self::insert), returning its error.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands `value` back if `index` is beyond the length, or the deque cannot grow.
    pub fn try_insert(&mut self, index: usize, value: T) -> Result<(), Rejected<T>> {
        self.try_insert_mut(index, value).map(|_| ())
    }

    #[inline]
    fn try_insert_mut(&mut self, index: usize, value: T) -> Result<&mut T, Rejected<T>> {
        if let Err(error) = check_position(index, self.len) {
            return Err(Rejected { value, error });
        }
        let value = self.try_admit(value)?;
        let (len, mut ring) = (self.len, self.ring_mut());
        // SAFETY: a slot is free, so either side can move by one. That frees position `index`.
        unsafe {
            if index < len - index {
                ring.shift_frontward(0..index, 1);
                ring.head = ring.before_head();
            } else {
                ring.shift_backward(index..len, 1);
            }
            (self.head, self.len) = (ring.head, len + 1);
            Ok(fill(ring.at(index), value))
        }
    }

    /// Removes the element at `index`, moving the shorter side. O(min(index, n − index)).
    pub fn remove(&mut self, index: usize) -> Option<T> {
        // SAFETY: the element is moved out, and the gap it leaves is closed at once.
        let value = unsafe {
            let value = ptr::read(self.get(index)?);
            self.close_gap(index..index + 1, self.len);
            value
        };
        self.shrink_by_policy();
        Some(value)
    }

    /// Removes the element at `index`, and puts the first one in its place. O(1).
    pub fn swap_remove_front(&mut self, index: usize) -> Option<T> {
        self.get(index)?;
        self.swap(index, 0);
        self.pop_front()
    }

    /// Removes the element at `index`, and puts the last one in its place. O(1).
    pub fn swap_remove_back(&mut self, index: usize) -> Option<T> {
        self.get(index)?;
        self.swap(index, self.len - 1);
        self.pop_back()
    }

    /// Exchanges the elements at `i` and `j`. O(1).
    ///
    /// # Panics
    /// If either is out of bounds.
    #[inline]
    #[track_caller]
    pub fn swap(&mut self, i: usize, j: usize) {
        check_index(i, self.len).or_raise();
        check_index(j, self.len).or_raise();
        let ring = self.ring_mut();
        // SAFETY: positions below `len` hold elements, and `ptr::swap` allows them to be the same.
        unsafe { ptr::swap(ring.at(i), ring.at(j)) }
    }

    /// Moves the first `n` elements to the back. O(min(n, len − n)).
    ///
    /// # Panics
    /// If `n` is beyond the length.
    #[track_caller]
    pub fn rotate_left(&mut self, n: usize) {
        check_position(n, self.len).or_raise();
        let (len, free, ring) = (self.len, self.free_slots(), self.ring_mut());
        // SAFETY: the shorter side crosses the free slots, and so joins the other end. It and they
        // together are at most all the slots.
        unsafe {
            if n <= len - n {
                ring.shift_frontward(0..n, free);
                self.head = ring.advanced(n).head;
            } else {
                ring.shift_backward(n..len, free);
                self.head = ring.retreated(len - n).head;
            }
        }
    }

    /// Moves the last `n` elements to the front. O(min(n, len − n)).
    ///
    /// # Panics
    /// If `n` is beyond the length.
    #[track_caller]
    pub fn rotate_right(&mut self, n: usize) {
        check_position(n, self.len).or_raise();
        self.rotate_left(self.len - n);
    }

    /// Keeps the elements that `keep` accepts, asking once for each, in order. O(n).
    pub fn retain<F: FnMut(&T) -> bool>(&mut self, mut keep: F) {
        self.retain_mut(|element| keep(element));
    }

    /// [`retain`](Self::retain), where `keep` may change the elements. If it panics, those it has not
    /// refused remain.
    pub fn retain_mut<F: FnMut(&mut T) -> bool>(&mut self, mut keep: F) {
        self.extract_if(.., |element| !keep(element)).for_each(drop);
    }

    /// Joins the elements on both sides of `gap`, moving the shorter side, and sets the length.
    ///
    /// # Safety
    /// The positions `0..end` hold elements, except for those in `gap`, which lies within them.
    #[inline]
    pub(super) unsafe fn close_gap(&mut self, gap: Range<usize>, end: usize) {
        let (width, ring) = (gap.end - gap.start, self.ring_mut());
        // SAFETY: a side and the gap together are at most `end` slots.
        unsafe {
            if gap.start < end - gap.end {
                ring.shift_backward(0..gap.start, width);
                self.head = ring.advanced(width).head;
            } else {
                ring.shift_frontward(gap.end..end, width);
            }
        }
        self.len = end - width;
        self.rewind_if_empty();
    }
}
