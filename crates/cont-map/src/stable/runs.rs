//! The values as slices, one for each gap-free run.

use core::marker::PhantomData;
use core::ops::Range;
use core::ptr::NonNull;

use cont_core::forward_iterator;
use cont_core::raw::Allocator;

use super::slots::{Slots, View};
use super::vacancies::Vacancies;

/// Yields the first index and the values of each gap-free run, once.
struct RawRuns<'a, V> {
    /// The value array of slots that are borrowed for `'a`.
    values: NonNull<V>,
    vacancies: Vacancies<'a>,
    /// Below the slots' bound.
    unvisited: Range<usize>,
}

// SAFETY: it yields only addresses. The iterators that read through them carry their own markers.
unsafe impl<V> Send for RawRuns<'_, V> {}
// SAFETY: as above.
unsafe impl<V> Sync for RawRuns<'_, V> {}

impl<'a, V> RawRuns<'a, V> {
    fn new<K, A: Allocator>(slots: &'a Slots<K, V, A>) -> Self {
        let View { values, vacancies, .. } = slots.view();
        Self { values, vacancies, unvisited: 0..slots.ledger().bound() }
    }
}

impl<V> Iterator for RawRuns<'_, V> {
    type Item = (usize, NonNull<[V]>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let run = self.vacancies.take_run(&mut self.unvisited)?;
        // SAFETY: the run lies in `unvisited`, so within the array.
        let first = unsafe { self.values.add(run.start) };
        Some((run.start, NonNull::slice_from_raw_parts(first, run.len())))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.unvisited.len().div_ceil(2)))
    }
}

/// The iterator of [`value_runs`](crate::MapBase::value_runs).
///
/// ```
/// use cont_map::StableMap;
///
/// let mut map = StableMap::from([('a', 1), ('b', 2), ('c', 3)]);
/// map.remove(&'b');
/// assert!(map.value_runs().eq([(0, &[1][..]), (2, &[3])]));
/// ```
#[must_use = "iterators are lazy"]
pub struct ValueRuns<'a, V> {
    /// Over slots that are shared for `'a`.
    inner: RawRuns<'a, V>,
    values: PhantomData<&'a [V]>,
}

impl<'a, V> ValueRuns<'a, V> {
    pub(super) fn new<K, A: Allocator>(slots: &'a Slots<K, V, A>) -> Self {
        Self { inner: RawRuns::new(slots), values: PhantomData }
    }
}

forward_iterator!(
    ['a, V] ValueRuns<'a, V>, (usize, &'a [V]),
    // SAFETY: `inner` yields runs of occupied slots, which are shared for `'a`.
    |(first, run)| (first, unsafe { run.as_ref() }),
    opaque
);

impl<V> Clone for ValueRuns<'_, V> {
    fn clone(&self) -> Self {
        Self {
            inner: RawRuns { unvisited: self.inner.unvisited.clone(), ..self.inner },
            values: PhantomData,
        }
    }
}

/// The iterator of [`value_runs_mut`](crate::MapBase::value_runs_mut).
///
/// ```
/// use cont_map::StableMap;
///
/// let mut map = StableMap::from([('a', 1), ('b', 2)]);
/// map.value_runs_mut().for_each(|(_, run)| run.reverse());
/// assert_eq!(map[&'a'], 2);
/// ```
#[must_use = "iterators are lazy"]
pub struct ValueRunsMut<'a, V> {
    /// Over slots that are borrowed exclusively for `'a`.
    inner: RawRuns<'a, V>,
    values: PhantomData<&'a mut [V]>,
}

impl<'a, V> ValueRunsMut<'a, V> {
    pub(super) fn new<K, A: Allocator>(slots: &'a mut Slots<K, V, A>) -> Self {
        Self { inner: RawRuns::new(slots), values: PhantomData }
    }
}

forward_iterator!(
    ['a, V] ValueRunsMut<'a, V>, (usize, &'a mut [V]),
    // SAFETY: `inner` yields disjoint runs of occupied slots, and the slots are ours for `'a`.
    |(first, mut run)| (first, unsafe { run.as_mut() }),
    opaque
);
