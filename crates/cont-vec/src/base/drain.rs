//! Moving a range of elements out.

use core::iter::FusedIterator;
use core::ops::{Range, RangeBounds};
use core::{fmt, mem, ptr};

use cont_core::Error;
use cont_core::raw::{OrRaise, resolve_range};

use super::VectorBase;
use super::gap::Gap;
use crate::storage::{HeapStorage, Storage};

/// The iterator of [`VectorBase::drain`].
pub struct Drain<'a, T, S: Storage<T> = HeapStorage<T>> {
    gap: Gap<'a, T, S>,
    /// The slots in the gap that still hold an element, which the drain owns.
    left: Range<usize>,
}

impl<T, S: Storage<T>> VectorBase<T, S> {
    /// Removes `range` and yields its elements. Those not taken are dropped with the iterator.
    /// O(n − the range's start).
    ///
    /// If the iterator is forgotten, the vector ends where the range began.
    ///
    /// # Panics
    /// If the range is invalid.
    #[inline]
    #[track_caller]
    pub fn drain<R: RangeBounds<usize>>(&mut self, range: R) -> Drain<'_, T, S> {
        self.try_drain(range).or_raise()
    }

    /// The fallible form of [`drain`](Self::drain).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::InvalidRange`].
    #[inline]
    pub fn try_drain<R: RangeBounds<usize>>(&mut self, range: R) -> Result<Drain<'_, T, S>, Error> {
        let left = resolve_range(range, self.len())?;
        Ok(Drain { gap: Gap::open(self, left.clone()), left })
    }
}

impl<'a, T, S: Storage<T>> Drain<'a, T, S> {
    /// The elements not yet yielded.
    #[must_use]
    pub fn as_slice(&self) -> &[T] {
        // SAFETY: the slots in `left` hold elements.
        unsafe { &*self.gap.slots(self.left.clone()) }
    }

    /// Gives up the elements not yet yielded. They stay in place while the drain lives.
    #[inline]
    pub(crate) fn release(&mut self) -> *mut [T] {
        // SAFETY: `left` lies in the gap.
        unsafe { self.gap.slots(mem::take(&mut self.left)) }
    }

    /// Drops the elements not yet yielded, which leaves the whole gap free.
    #[inline]
    pub(super) fn finish(&mut self) -> &mut Gap<'a, T, S> {
        // SAFETY: the drain has just given these elements up.
        unsafe { ptr::drop_in_place(self.release()) };
        &mut self.gap
    }

    /// # Safety
    /// `index` has just left `left`.
    #[inline]
    unsafe fn read(&self, index: usize) -> T {
        cont_core::raw::step(1);
        // SAFETY: the slot lies in the gap, and holds an element that nothing owns any more.
        unsafe { self.gap.slots(index..index).cast::<T>().read() }
    }
}

impl<T, S: Storage<T>> Iterator for Drain<'_, T, S> {
    type Item = T;

    cont_core::iterator_shortcuts!(exact);

    #[inline]
    fn nth(&mut self, n: usize) -> Option<T> {
        let start = self.left.start;
        self.left.start += n.min(self.left.len());
        // SAFETY: those slots of the gap have just left `left`.
        unsafe { ptr::drop_in_place(self.gap.slots(start..self.left.start)) };
        self.next()
    }

    #[inline]
    fn next(&mut self) -> Option<T> {
        // SAFETY: `index` has just left `left`.
        self.left.next().map(|index| unsafe { self.read(index) })
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.left.size_hint()
    }
}

impl<T, S: Storage<T>> DoubleEndedIterator for Drain<'_, T, S> {
    #[inline]
    fn next_back(&mut self) -> Option<T> {
        // SAFETY: `index` has just left `left`.
        self.left.next_back().map(|index| unsafe { self.read(index) })
    }

    #[inline]
    fn nth_back(&mut self, n: usize) -> Option<T> {
        let end = self.left.end;
        self.left.end -= n.min(self.left.len());
        // SAFETY: those slots of the gap have just left `left`.
        unsafe { ptr::drop_in_place(self.gap.slots(self.left.end..end)) };
        self.next_back()
    }
}

impl<T, S: Storage<T>> ExactSizeIterator for Drain<'_, T, S> {}

impl<T, S: Storage<T>> FusedIterator for Drain<'_, T, S> {}

impl<T, S: Storage<T>> AsRef<[T]> for Drain<'_, T, S> {
    fn as_ref(&self) -> &[T] {
        self.as_slice()
    }
}

impl<T: fmt::Debug, S: Storage<T>> fmt::Debug for Drain<'_, T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Drain").field(&self.as_slice()).finish()
    }
}

impl<T, S: Storage<T>> Drop for Drain<'_, T, S> {
    #[inline]
    fn drop(&mut self) {
        self.finish();
    }
}
