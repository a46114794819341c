//! Parallel iteration and collection with rayon.

use core::fmt;
use core::ops::{Range, RangeBounds};

use cont_core::raw::integrations::rayon::Run;
use cont_core::raw::{Absorb, Allocator, OrRaise, resolve_range};
use cont_core::{Growth, impl_parallel_through_vec};
use rayon::iter::plumbing::{Consumer, ProducerCallback, UnindexedConsumer, bridge};
use rayon::prelude::*;

use crate::storage::{HeapStorage, Storage};
use crate::{Slab, VectorBase};

cont_core::run_producer!();

/// Drains `range` into a producer for `callback`.
fn produce<T: Send, S: Storage<T>, C: ProducerCallback<T>>(
    vector: &mut VectorBase<T, S>,
    range: Range<usize>,
    callback: C,
) -> C::Output {
    let mut drain = vector.drain(range);
    // SAFETY: the drain gives the elements up, and keeps their slots until after the call. The
    // callback is generic over the producer, so it cannot keep it.
    callback.callback(RunProducer(unsafe { Run::new(drain.release()) }))
}

/// Yields the elements of a vector by value, in parallel.
///
/// ```
/// use rayon::prelude::*;
/// use cont_vec::vector;
///
/// assert_eq!(vector![1, 2, 3].into_par_iter().sum::<i32>(), 6);
/// ```
pub struct IntoParIter<T, S: Storage<T> = HeapStorage<T>> {
    vector: VectorBase<T, S>,
    /// All of the vector.
    range: Range<usize>,
}

/// The iterator of `par_drain`. It removes its range even if it is never run.
///
/// ```
/// use rayon::prelude::*;
/// use cont_vec::vector;
///
/// let mut jobs = vector![1, 2, 3];
/// assert_eq!(jobs.par_drain(1..).sum::<i32>(), 5);
/// assert_eq!(jobs, [1]);
/// ```
pub struct ParDrain<'a, T, S: Storage<T> = HeapStorage<T>> {
    vector: &'a mut VectorBase<T, S>,
    /// What is still to be removed.
    range: Range<usize>,
}

impl<T, S: Storage<T>> Drop for ParDrain<'_, T, S> {
    fn drop(&mut self) {
        self.vector.drain(self.range.clone());
    }
}

macro_rules! parallel_iterator {
    ($name:ty, $label:literal) => {
        cont_core::impl_parallel_range!($name, vector);

        impl<T: fmt::Debug, S: Storage<T>> fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple($label).field(&&self.vector[self.range.clone()]).finish()
            }
        }
    };
}

parallel_iterator!(IntoParIter<T, S>, "IntoParIter");
parallel_iterator!(ParDrain<'_, T, S>, "ParDrain");

impl<T: Send, S: Storage<T> + Send> IntoParallelIterator for VectorBase<T, S> {
    type Item = T;
    type Iter = IntoParIter<T, S>;

    fn into_par_iter(self) -> Self::Iter {
        IntoParIter { range: 0..self.len(), vector: self }
    }
}

impl<'a, T: Send, S: Storage<T> + Send> ParallelDrainRange<usize> for &'a mut VectorBase<T, S> {
    type Item = T;
    type Iter = ParDrain<'a, T, S>;

    #[track_caller]
    fn par_drain<R: RangeBounds<usize>>(self, range: R) -> Self::Iter {
        ParDrain { range: resolve_range(range, self.len()).or_raise(), vector: self }
    }
}

impl<'a, T: Sync, S: Storage<T>> IntoParallelIterator for &'a VectorBase<T, S> {
    type Item = &'a T;
    type Iter = rayon::slice::Iter<'a, T>;

    fn into_par_iter(self) -> Self::Iter {
        self.as_slice().into_par_iter()
    }
}

impl<'a, T: Send, S: Storage<T>> IntoParallelIterator for &'a mut VectorBase<T, S> {
    type Item = &'a mut T;
    type Iter = rayon::slice::IterMut<'a, T>;

    fn into_par_iter(self) -> Self::Iter {
        self.as_mut_slice().into_par_iter()
    }
}

/// rayon gathers the items on the global heap first. An empty `Vector` on `Global` takes that block
/// over if there is just one.
impl<T: Send, S: Storage<T>> ParallelExtend<T> for VectorBase<T, S> {
    #[track_caller]
    fn par_extend<I: IntoParallelIterator<Item = T>>(&mut self, items: I) {
        let parts = items.into_par_iter().collect_vec_list();
        if parts.len() > 1 {
            self.reserve_for_hint(parts.iter().fold(0, |sum, part| part.len().saturating_add(sum)));
        }
        for mut part in parts {
            if self.try_append_vec(&mut part).absorb().is_none() {
                self.extend(part);
            }
        }
    }
}

impl<'a, T: Copy + Send + Sync + 'a, S: Storage<T>> ParallelExtend<&'a T> for VectorBase<T, S> {
    #[track_caller]
    fn par_extend<I: IntoParallelIterator<Item = &'a T>>(&mut self, items: I) {
        self.par_extend(items.into_par_iter().copied());
    }
}

impl<T: Send, S: Storage<T> + Default> FromParallelIterator<T> for VectorBase<T, S> {
    #[track_caller]
    fn from_par_iter<I: IntoParallelIterator<Item = T>>(items: I) -> Self {
        let mut vector = Self::default();
        vector.par_extend(items);
        vector
    }
}

impl_parallel_through_vec!(iterate [T, A: Allocator, G: Growth] Slab<T, A, G>, (usize, T));
impl_parallel_through_vec!(iterate ['a, T, A: Allocator, G: Growth] &'a Slab<T, A, G>, (usize, &'a T));
impl_parallel_through_vec!(iterate ['a, T, A: Allocator, G: Growth] &'a mut Slab<T, A, G>, (usize, &'a mut T));
impl_parallel_through_vec!(from [T, A: Allocator, G: Growth] Slab<T, A, G>, (usize, T));
