//! The iterator that owns a vector's elements.

use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::mem::{self, needs_drop};
use core::ops::Range;
use core::{fmt, ptr, slice};

use cont_core::raw::OrRaise;

use super::VectorBase;
use crate::storage::{CloneStorage, HeapStorage, Storage};

/// Yields the elements of a vector by value.
pub struct IntoIter<T, S: Storage<T> = HeapStorage<T>> {
    /// Inline slots move with it, so positions are kept and not pointers.
    storage: S,
    /// The slots that still hold an element, which the iterator owns.
    left: Range<usize>,
    elements: PhantomData<T>,
}

impl<T, S: Storage<T>> IntoIterator for VectorBase<T, S> {
    type Item = T;
    type IntoIter = IntoIter<T, S>;

    #[inline]
    fn into_iter(self) -> IntoIter<T, S> {
        IntoIter { left: 0..self.len(), storage: self.into_storage(), elements: PhantomData }
    }
}

impl<T, S: Storage<T>> IntoIter<T, S> {
    /// The elements not yet yielded.
    #[inline]
    #[must_use]
    pub fn as_slice(&self) -> &[T] {
        // SAFETY: the slots in `left` hold elements.
        unsafe {
            slice::from_raw_parts(self.storage.as_ptr().add(self.left.start), self.left.len())
        }
    }

    /// The elements not yet yielded, to change.
    #[inline]
    #[must_use]
    pub fn as_mut_slice(&mut self) -> &mut [T] {
        let Range { start, end } = self.left;
        // SAFETY: the slots in `left` hold elements.
        unsafe { slice::from_raw_parts_mut(self.storage.as_mut_ptr().add(start), end - start) }
    }

    /// # Safety
    /// The slots in `range` have just left `left`.
    #[inline]
    unsafe fn drop_slots(&mut self, range: Range<usize>) {
        // SAFETY: they hold elements that nothing owns any more.
        unsafe {
            let first = self.storage.as_mut_ptr().add(range.start);
            ptr::drop_in_place(ptr::slice_from_raw_parts_mut(first, range.len()));
        }
    }
}

impl<T, S: Storage<T>> Iterator for IntoIter<T, S> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        cont_core::raw::step(1);
        // SAFETY: slot `index` holds an element, and has just left `left`.
        self.left.next().map(|index| unsafe { self.storage.as_ptr().add(index).read() })
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.left.size_hint()
    }

    #[inline]
    fn nth(&mut self, n: usize) -> Option<T> {
        let start = self.left.start;
        self.left.start += n.min(self.left.len());
        // SAFETY: those slots have just left `left`.
        unsafe { self.drop_slots(start..self.left.start) };
        self.next()
    }

    #[inline]
    fn fold<Acc, F: FnMut(Acc, T) -> Acc>(mut self, mut acc: Acc, mut fold: F) -> Acc {
        let first = self.storage.as_ptr();
        // With nothing to drop after a panic, the position need not be stored at each step.
        let mut local = if needs_drop::<T>() { 0..0 } else { mem::take(&mut self.left) };
        for index in if needs_drop::<T>() { &mut self.left } else { &mut local } {
            // SAFETY: as in `next`; `storage` has not been used since `first` was taken.
            acc = fold(acc, unsafe { first.add(index).read() });
        }
        acc
    }

    #[inline]
    fn count(self) -> usize {
        self.left.len()
    }

    #[inline]
    fn last(mut self) -> Option<T> {
        self.next_back()
    }
}

impl<T, S: Storage<T>> DoubleEndedIterator for IntoIter<T, S> {
    #[inline]
    fn next_back(&mut self) -> Option<T> {
        cont_core::raw::step(1);
        // SAFETY: slot `index` holds an element, and has just left `left`.
        self.left.next_back().map(|index| unsafe { self.storage.as_ptr().add(index).read() })
    }

    #[inline]
    fn nth_back(&mut self, n: usize) -> Option<T> {
        let end = self.left.end;
        self.left.end -= n.min(self.left.len());
        // SAFETY: those slots have just left `left`.
        unsafe { self.drop_slots(self.left.end..end) };
        self.next_back()
    }
}

impl<T, S: Storage<T>> ExactSizeIterator for IntoIter<T, S> {}

impl<T, S: Storage<T>> FusedIterator for IntoIter<T, S> {}

impl<T, S: Storage<T>> AsRef<[T]> for IntoIter<T, S> {
    fn as_ref(&self) -> &[T] {
        self.as_slice()
    }
}

impl<T: Clone, S: Storage<T> + CloneStorage> Clone for IntoIter<T, S> {
    fn clone(&self) -> Self {
        VectorBase::try_clones_on(self.storage.sibling(), self.as_slice())
            .or_raise_for::<S::Alloc>()
            .into_iter()
    }
}

impl<T, S: Storage<T> + Default> Default for IntoIter<T, S> {
    fn default() -> Self {
        VectorBase::default().into_iter()
    }
}

impl<T: fmt::Debug, S: Storage<T>> fmt::Debug for IntoIter<T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("IntoIter").field(&self.as_slice()).finish()
    }
}

impl<T, S: Storage<T>> Drop for IntoIter<T, S> {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: the iterator owns these elements, and `storage` does not touch them.
        unsafe { ptr::drop_in_place(self.as_mut_slice()) }
    }
}
