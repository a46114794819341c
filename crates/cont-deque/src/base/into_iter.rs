//! The iterator that consumes a deque.

use core::iter::FusedIterator;
use core::ops::Range;
use core::{fmt, mem};

use cont_core::raw::OrRaise;

use super::DequeBase;
use crate::{CloneStorage, HeapStorage, Iter, Storage};

/// Moves the elements out of a deque, from front to back.
#[must_use = "an iterator does nothing until it is used"]
pub struct IntoIter<T, S: Storage<T> = HeapStorage<T>> {
    /// Its `len` is 0, so it only keeps the slots alive.
    deque: DequeBase<T, S>,
    /// The positions that still hold elements.
    remaining: Range<usize>,
}

impl<T, S: Storage<T>> IntoIterator for DequeBase<T, S> {
    type Item = T;
    type IntoIter = IntoIter<T, S>;

    #[inline]
    fn into_iter(mut self) -> IntoIter<T, S> {
        IntoIter { remaining: 0..mem::take(&mut self.len), deque: self }
    }
}

impl<T, S: Storage<T>> IntoIter<T, S> {
    fn as_slices(&self) -> (&[T], &[T]) {
        // SAFETY: `remaining` holds elements.
        unsafe { self.deque.slices(self.remaining.clone()) }
    }
}

impl<T, S: Storage<T>> Iterator for IntoIter<T, S> {
    type Item = T;

    cont_core::iterator_shortcuts!(exact);

    #[inline]
    fn next(&mut self) -> Option<T> {
        // SAFETY: the position held an element, and has just left `remaining`.
        self.remaining.next().map(|position| unsafe { self.deque.ring().at(position).read() })
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.remaining.size_hint()
    }

    #[inline]
    fn nth(&mut self, n: usize) -> Option<T> {
        let start = self.remaining.start;
        self.remaining.start += n.min(self.remaining.len());
        // SAFETY: the skipped positions held elements, and have just left `remaining`.
        unsafe { self.deque.ring_mut().drop_elements(start..self.remaining.start) };
        self.next()
    }

    #[inline]
    fn fold<B, F: FnMut(B, T) -> B>(mut self, init: B, fold: F) -> B {
        // SAFETY: `remaining` holds elements, and only those in it are dropped later.
        unsafe { self.deque.ring().fold_out(&mut self.remaining, init, fold) }
    }
}

impl<T, S: Storage<T>> DoubleEndedIterator for IntoIter<T, S> {
    #[inline]
    fn next_back(&mut self) -> Option<T> {
        // SAFETY: the position held an element, and has just left `remaining`.
        self.remaining.next_back().map(|position| unsafe { self.deque.ring().at(position).read() })
    }

    #[inline]
    fn nth_back(&mut self, n: usize) -> Option<T> {
        let end = self.remaining.end;
        self.remaining.end -= n.min(self.remaining.len());
        // SAFETY: the skipped positions held elements, and have just left `remaining`.
        unsafe { self.deque.ring_mut().drop_elements(self.remaining.end..end) };
        self.next_back()
    }
}

impl<T, S: Storage<T>> ExactSizeIterator for IntoIter<T, S> {}

impl<T, S: Storage<T>> FusedIterator for IntoIter<T, S> {}

impl<T, S: Storage<T>> Drop for IntoIter<T, S> {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: `remaining` holds elements, and this is their last use.
        unsafe { self.deque.ring_mut().drop_elements(self.remaining.clone()) }
    }
}

impl<T: Clone, S: CloneStorage<T>> Clone for IntoIter<T, S> {
    fn clone(&self) -> Self {
        self.deque.try_sibling_of(self.as_slices()).or_raise_for::<S::Alloc>().into_iter()
    }
}

impl<T, S: Storage<T> + Default> Default for IntoIter<T, S> {
    fn default() -> Self {
        DequeBase::default().into_iter()
    }
}

impl<T: fmt::Debug, S: Storage<T>> fmt::Debug for IntoIter<T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Iter::new(self.as_slices()).fmt(f)
    }
}
