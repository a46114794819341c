//! A vector with a run of free slots in its middle: the state behind every edit of a range.

use core::marker::PhantomData;
use core::mem::{MaybeUninit, needs_drop};
use core::ops::Range;
use core::ptr::{self, NonNull};
use core::slice;

use cont_core::Error;
use cont_core::raw::integrations::zeroize::wipe_vacated;

use super::{VectorBase, write};
use crate::storage::Storage;

/// Borrows a vector and parts its elements into a head and a tail. Dropping it closes the gap,
/// whatever panicked.
///
/// Meanwhile the vector's own length covers at most the head, so forgetting a gap only leaks.
///
/// It is covariant, as `Drain` must be. A type that lets its user write elements through one must
/// make itself invariant.
pub(super) struct Gap<'a, T, S: Storage<T>> {
    /// Borrowed mutably for `'a`.
    vector: NonNull<VectorBase<T, S>>,
    /// The first slot. It is taken afresh after each use of `vector`, which ends an older pointer to
    /// inline slots.
    first: NonNull<T>,
    /// The head is the elements in `..start`.
    start: usize,
    /// The tail is the elements in `end..tail_end`, with `start <= end <= tail_end <=` the slots.
    end: usize,
    tail_end: usize,
    /// The length before the edit, to tell whether it was a removal.
    old_len: usize,
    borrow: PhantomData<&'a VectorBase<T, S>>,
}

// SAFETY: a gap stands for a `&mut VectorBase`.
unsafe impl<T, S: Storage<T>> Send for Gap<'_, T, S> where VectorBase<T, S>: Send {}
// SAFETY: as above.
unsafe impl<T, S: Storage<T>> Sync for Gap<'_, T, S> where VectorBase<T, S>: Sync {}

impl<'a, T, S: Storage<T>> Gap<'a, T, S> {
    /// Opens a gap over `range`. The elements there become the caller's to move or drop.
    ///
    /// # Panics
    /// If `range` does not lie within the vector.
    #[inline]
    pub(super) fn open(vector: &'a mut VectorBase<T, S>, range: Range<usize>) -> Self {
        let (Range { start, end }, len) = (range, vector.len());
        assert!(start <= end && end <= len, "the range was checked");
        let mut vector = NonNull::from(vector);
        // SAFETY: `vector` is a fresh exclusive borrow, and `start <= len`.
        let first = unsafe { Self::hide_from(vector.as_mut(), start) };
        Self { vector, first, start, end, tail_end: len, old_len: len, borrow: PhantomData }
    }

    /// Cuts the length to `start <= len`, and returns the first slot.
    #[inline]
    unsafe fn hide_from(vector: &mut VectorBase<T, S>, start: usize) -> NonNull<T> {
        // SAFETY: there are `len` slots, and a storage's pointer is not null.
        unsafe {
            vector.storage.set_len(start);
            NonNull::new_unchecked(vector.as_mut_ptr())
        }
    }

    /// The slots in `range`.
    ///
    /// # Safety
    /// `range` runs forwards, and ends at or before `tail_end`.
    #[inline]
    pub(super) unsafe fn slots(&self, range: Range<usize>) -> *mut [T] {
        // SAFETY: there are `tail_end` slots.
        let start = unsafe { self.first.add(range.start) };
        ptr::slice_from_raw_parts_mut(start.as_ptr(), range.end - range.start)
    }

    /// The tail's elements that lie before slot `limit`.
    #[inline]
    pub(super) fn tail_before(&self, limit: usize) -> &[T] {
        let len = limit.min(self.tail_end).saturating_sub(self.end);
        // SAFETY: these are elements of the tail.
        unsafe { slice::from_raw_parts(self.first.add(self.end).as_ptr(), len) }
    }

    /// Moves elements from the tail to the head until `extract` picks one, and takes that out. It
    /// looks no further than slot `limit`.
    #[inline]
    pub(super) fn extract(
        &mut self,
        limit: usize,
        mut extract: impl FnMut(&mut T) -> bool,
    ) -> Option<T> {
        while self.end < limit.min(self.tail_end) {
            // SAFETY: slot `end` holds the tail's first element. It leaves the tail only once
            // `extract` has returned, either for the caller or for slot `start`, which is free or
            // is the same slot.
            unsafe {
                let current = self.first.add(self.end).as_ptr();
                let picked = extract(&mut *current);
                self.end += 1;
                if picked {
                    return Some(current.read());
                }
                ptr::copy(current, self.first.add(self.start).as_ptr(), 1);
                self.start += 1;
            }
        }
        None
    }

    /// Drops each element of the tail that `keep` refuses, and moves the others to the head. `keep`
    /// also sees the head's last element, if there is one.
    #[inline]
    pub(super) fn sieve(&mut self, mut keep: impl FnMut(&mut T, Option<&mut T>) -> bool) {
        // Copying a small value costs less than a branch that cannot be predicted.
        let branch_free = !needs_drop::<T>() && size_of::<T>() <= 16;
        while self.end < self.tail_end {
            // SAFETY: as in `extract`; slot `start - 1` is in the head, so it is another one. A
            // refused element has left the tail before its `drop` can panic, and a copy of one lands
            // in the gap.
            unsafe {
                let current = self.first.add(self.end).as_ptr();
                let free = self.first.add(self.start).as_ptr();
                let kept = keep(&mut *current, (self.start > 0).then(|| &mut *free.sub(1)));
                self.end = self.end.unchecked_add(1);
                if kept || branch_free {
                    ptr::copy(current, free, 1);
                    self.start = self.start.unchecked_add(usize::from(kept));
                } else {
                    ptr::drop_in_place(current);
                }
            }
        }
    }

    /// Writes items to the gap. Returns the first one that does not fit.
    #[inline]
    fn fill(&mut self, items: impl Iterator<Item = T>) -> Option<T> {
        // SAFETY: the slots in `start..end` are free, and each one written joins the head.
        let free = unsafe { &mut *(self.slots(self.start..self.end) as *mut [MaybeUninit<T>]) };
        write::items(free, items, &mut self.start).map(|(item, _)| item)
    }

    /// Moves the tail up.
    ///
    /// # Safety
    /// There are `tail_end + distance` slots.
    #[inline]
    unsafe fn widen(&mut self, distance: usize) {
        // SAFETY: the tail's new place exists.
        unsafe {
            let tail = self.first.add(self.end).as_ptr();
            ptr::copy(tail, tail.add(distance), self.tail_end - self.end);
        }
        self.end += distance;
        self.tail_end += distance;
    }

    /// Writes all items to the gap, widening it as needed. After an error those written so far stay.
    pub(super) fn try_fill_all(
        &mut self,
        items: &mut impl Iterator<Item = T>,
    ) -> Result<(), Error> {
        let mut believed = true;
        while let Some(item) = self.fill(&mut *items) {
            assert!(self.start == self.end, "only a full gap leaves an item over");
            let (least, most) = items.size_hint();
            // SAFETY: the gap is full, so all `tail_end` slots hold elements and the vector may be
            // whole while it grows. If that fails, `drop` finds an empty gap and takes a new
            // pointer. Otherwise there are `room >= 1` more slots, of which `item` takes the first.
            unsafe {
                let vector = self.vector.as_mut();
                vector.storage.set_len(self.tail_end);
                let room = vector.try_reserve_hinted(least)?;
                self.first = Self::hide_from(vector, self.start);
                // An exact hint moves the tail once. Otherwise it moves as far as it can, and so
                // only as often as the vector grows.
                let exact = believed && most == Some(least) && least < room;
                self.widen(if exact { least + 1 } else { room });
                self.first.add(self.start).write(item);
            }
            self.start += 1;
            believed = false;
        }
        Ok(())
    }
}

impl<T, S: Storage<T>> Drop for Gap<'_, T, S> {
    #[inline]
    fn drop(&mut self) {
        let tail_len = self.tail_end - self.end;
        // SAFETY: `vector` is still borrowed. Moving the tail to `start` leaves one run of elements,
        // which ends before the slots that are wiped.
        let vector = unsafe {
            let vector = self.vector.as_mut();
            if self.start != self.end && tail_len != 0 {
                let first = vector.as_mut_ptr();
                ptr::copy(first.add(self.end), first.add(self.start), tail_len);
                let vacated = tail_len.min(self.end - self.start);
                wipe_vacated(first.add(self.tail_end - vacated), vacated);
            }
            vector.storage.set_len(self.start + tail_len);
            vector
        };
        if vector.len() < self.old_len {
            vector.storage.shrink_by_policy();
        }
    }
}

impl<T, S: Storage<T>> VectorBase<T, S> {
    /// Replaces `range`, which has been checked, with up to `items.len()` items. It needs room only
    /// for the result.
    #[inline]
    pub(crate) fn try_replace_exact(
        &mut self,
        range: Range<usize>,
        items: impl ExactSizeIterator<Item = T>,
    ) -> Result<(), Error> {
        let additional = items.len().saturating_sub(range.len());
        self.try_reserve(additional)?;
        let mut gap = Gap::open(self, range.clone());
        // SAFETY: the elements in `range` are ours to drop, and the slots have just been made.
        unsafe {
            ptr::drop_in_place(gap.slots(range));
            if additional != 0 {
                gap.widen(additional);
            }
        }
        gap.fill(items);
        Ok(())
    }
}
