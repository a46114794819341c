//! Parallel iteration, draining, extension and collection with rayon.

use alloc::vec::Vec;
use core::fmt;
use core::ops::{Range, RangeBounds};

use cont_core::Growth;
use cont_core::raw::integrations::rayon::Run;
use cont_core::raw::{Global, OrRaise, Room, resolve_range};
use rayon::iter::Chain;
use rayon::iter::plumbing::{Consumer, ProducerCallback, UnindexedConsumer, bridge};
use rayon::prelude::*;
use rayon::{slice, vec};

use crate::{Deque, DequeBase, HeapStorage, Storage};

impl<'a, T: Sync, S: Storage<T>> IntoParallelIterator for &'a DequeBase<T, S> {
    type Item = &'a T;
    type Iter = Chain<slice::Iter<'a, T>, slice::Iter<'a, T>>;

    fn into_par_iter(self) -> Self::Iter {
        let (first, second) = self.as_slices();
        first.into_par_iter().chain(second)
    }
}

impl<'a, T: Send, S: Storage<T>> IntoParallelIterator for &'a mut DequeBase<T, S> {
    type Item = &'a mut T;
    type Iter = Chain<slice::IterMut<'a, T>, slice::IterMut<'a, T>>;

    fn into_par_iter(self) -> Self::Iter {
        let (first, second) = self.as_mut_slices();
        first.into_par_iter().chain(second)
    }
}

/// Only on the global allocator, whose buffer rayon can take over as a `Vec`.
impl<T: Send, G: Growth> IntoParallelIterator for Deque<T, Global, G> {
    type Item = T;
    type Iter = vec::IntoIter<T>;

    fn into_par_iter(self) -> Self::Iter {
        Vec::from(self).into_par_iter()
    }
}

/// The iterator of `par_drain`. It removes its range even if it is never run.
///
/// Running it first makes the deque [contiguous](DequeBase::make_contiguous).
pub struct ParDrain<'a, T, S: Storage<T> = HeapStorage<T>> {
    deque: &'a mut DequeBase<T, S>,
    /// What is still to be removed.
    range: Range<usize>,
}

cont_core::run_producer!();
cont_core::impl_parallel_range!(ParDrain<'_, T, S>, deque);

/// Drains `range` into a producer for `callback`.
fn produce<T: Send, S: Storage<T>, C: ProducerCallback<T>>(
    deque: &mut DequeBase<T, S>,
    range: Range<usize>,
    callback: C,
) -> C::Output {
    deque.make_contiguous();
    let mut drain = deque.drain(range);
    // SAFETY: the drain gives the elements up, and keeps their slots until after the call. The
    // callback is generic over the producer, so it cannot keep it.
    callback.callback(RunProducer(unsafe { Run::new(drain.release_run()) }))
}

impl<T, S: Storage<T>> Drop for ParDrain<'_, T, S> {
    fn drop(&mut self) {
        self.deque.drain(self.range.clone());
    }
}

impl<T: fmt::Debug, S: Storage<T>> fmt::Debug for ParDrain<'_, T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("ParDrain").field(&self.deque.range(self.range.clone())).finish()
    }
}

impl<'a, T: Send, S: Storage<T> + Send> ParallelDrainRange<usize> for &'a mut DequeBase<T, S> {
    type Item = T;
    type Iter = ParDrain<'a, T, S>;

    #[track_caller]
    fn par_drain<R: RangeBounds<usize>>(self, range: R) -> Self::Iter {
        ParDrain { range: resolve_range(range, self.len()).or_raise(), deque: self }
    }
}

/// The threads gather their items on the global heap before the deque takes them. Like `extend`, it
/// panics past the cap.
impl<T: Send, S: Storage<T>> ParallelExtend<T> for DequeBase<T, S> {
    fn par_extend<I: IntoParallelIterator<Item = T>>(&mut self, items: I) {
        let pieces = items.into_par_iter().collect_vec_list();
        self.reserve_for_hint(pieces.iter().map(Vec::len).fold(0, usize::saturating_add));
        pieces.into_iter().for_each(|piece| self.extend(piece));
    }
}

impl<'a, T: Copy + Send + Sync + 'a, S: Storage<T>> ParallelExtend<&'a T> for DequeBase<T, S> {
    fn par_extend<I: IntoParallelIterator<Item = &'a T>>(&mut self, items: I) {
        self.par_extend(items.into_par_iter().copied());
    }
}

impl<T: Send, S: Storage<T> + Default> FromParallelIterator<T> for DequeBase<T, S> {
    fn from_par_iter<I: IntoParallelIterator<Item = T>>(items: I) -> Self {
        let mut deque = Self::default();
        deque.par_extend(items);
        deque
    }
}
