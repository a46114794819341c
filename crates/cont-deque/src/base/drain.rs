//! The iterator that removes a range.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::mem;
use core::ops::{Range, RangeBounds};
use core::ptr::NonNull;

use cont_core::raw::{OrRaise, Room, resolve_range};

use super::DequeBase;
use crate::{HeapStorage, Iter, Storage};

/// Moves a range of elements out of a deque. Made by [`DequeBase::drain`].
pub struct Drain<'a, T, S: Storage<T> = HeapStorage<T>> {
    /// Borrowed mutably for `'a`; a pointer only to be covariant, which is sound because no element
    /// is put in. Its `len` is `gap.start` meanwhile.
    deque: NonNull<DequeBase<T, S>>,
    /// The part of `gap` that still holds elements.
    remaining: Range<usize>,
    gap: Range<usize>,
    /// The positions `gap.end..old_len` hold the elements that stay.
    old_len: usize,
    borrow: PhantomData<&'a DequeBase<T, S>>,
}

// SAFETY: it stands for a `&mut DequeBase`, and has the same bounds.
unsafe impl<T: Send, S: Storage<T> + Send> Send for Drain<'_, T, S> {}
// SAFETY: as above.
unsafe impl<T: Sync, S: Storage<T> + Sync> Sync for Drain<'_, T, S> {}

impl<T, S: Storage<T>> DequeBase<T, S> {
    /// Removes `range` and yields its elements; dropping the iterator drops those left. It costs the
    /// range and the shorter side. O(the range and the shorter side of it).
    ///
    /// If the iterator is forgotten, the deque keeps only the elements before the range.
    ///
    /// # Panics
    /// If the range runs backwards or past the end.
    #[inline]
    #[track_caller]
    pub fn drain<R: RangeBounds<usize>>(&mut self, range: R) -> Drain<'_, T, S> {
        let gap = resolve_range(range, self.len).or_raise();
        let old_len = mem::replace(&mut self.len, gap.start);
        let remaining = gap.clone();
        Drain { deque: NonNull::from(self), remaining, gap, old_len, borrow: PhantomData }
    }
}

impl<T, S: Storage<T>> Drain<'_, T, S> {
    #[inline]
    fn deque(&self) -> &DequeBase<T, S> {
        // SAFETY: `deque` is borrowed for as long as `self` lives.
        unsafe { self.deque.as_ref() }
    }

    /// Gives up the remaining elements before the wrap. Their slots stay as they are until it is dropped.
    #[cfg(feature = "rayon")]
    pub(crate) fn release_run(&mut self) -> *mut [T] {
        // SAFETY: `deque` is borrowed mutably, and `remaining` is within its slots.
        let [run, _] = unsafe { self.deque.as_mut().ring_mut().runs(self.remaining.clone()) };
        self.remaining.start += run.len();
        run
    }
}

impl<T, S: Storage<T>> Iterator for Drain<'_, T, S> {
    type Item = T;

    cont_core::iterator_shortcuts!(exact);

    #[inline]
    fn nth(&mut self, n: usize) -> Option<T> {
        let start = self.remaining.start;
        self.remaining.start += n.min(self.remaining.len());
        // SAFETY: the skipped positions held elements, and have just left `remaining`.
        unsafe { self.deque.as_mut().ring_mut().drop_elements(start..self.remaining.start) };
        self.next()
    }

    #[inline]
    fn next(&mut self) -> Option<T> {
        // SAFETY: the position held an element, and has just left `remaining`.
        self.remaining.next().map(|position| unsafe { self.deque().ring().at(position).read() })
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.remaining.size_hint()
    }

    #[inline]
    fn fold<B, F: FnMut(B, T) -> B>(mut self, init: B, fold: F) -> B {
        // SAFETY: `remaining` holds elements, and only those in it are dropped later.
        unsafe { self.deque().ring().fold_out(&mut self.remaining, init, fold) }
    }
}

impl<T, S: Storage<T>> DoubleEndedIterator for Drain<'_, T, S> {
    #[inline]
    fn next_back(&mut self) -> Option<T> {
        let position = self.remaining.next_back()?;
        // SAFETY: the position held an element, and has just left `remaining`.
        Some(unsafe { self.deque().ring().at(position).read() })
    }

    #[inline]
    fn nth_back(&mut self, n: usize) -> Option<T> {
        let end = self.remaining.end;
        self.remaining.end -= n.min(self.remaining.len());
        // SAFETY: the skipped positions held elements, and have just left `remaining`.
        unsafe { self.deque.as_mut().ring_mut().drop_elements(self.remaining.end..end) };
        self.next_back()
    }
}

impl<T, S: Storage<T>> ExactSizeIterator for Drain<'_, T, S> {}

impl<T, S: Storage<T>> FusedIterator for Drain<'_, T, S> {}

impl<T, S: Storage<T>> Drop for Drain<'_, T, S> {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: `deque` is borrowed mutably for as long as `self` lives.
        let deque = unsafe { self.deque.as_mut() };
        let mut closing = scopeguard::guard(&mut *deque, |deque| {
            // SAFETY: the gap's elements are all gone, even if one of their destructors panicked.
            unsafe { deque.close_gap(self.gap.clone(), self.old_len) }
        });
        // SAFETY: `remaining` holds elements, and this is their last use.
        unsafe { closing.ring_mut().drop_elements(self.remaining.clone()) };
        drop(closing);
        deque.shrink_by_policy();
    }
}

impl<T: fmt::Debug, S: Storage<T>> fmt::Debug for Drain<'_, T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // SAFETY: `remaining` holds elements.
        Iter::new(unsafe { self.deque().slices(self.remaining.clone()) }).fmt(f)
    }
}
