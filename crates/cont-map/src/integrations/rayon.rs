//! Parallel iteration and collection with rayon, for the stable, flat and linked maps and sets.
//!
//! Collection gathers the items in parallel and inserts them on one thread, in their order. That,
//! `par_drain`, iterating a linked map or a cache, and iterating a stable or steady one by value take scratch space from the
//! global allocator, as rayon itself does.
//!
//! ```
//! use cont_map::StableMap;
//! use rayon::prelude::*;
//!
//! let mut squares: StableMap<u64, u64> = (0..1000_u64).into_par_iter().map(|n| (n, n)).collect();
//! squares.par_iter_mut().for_each(|(key, value)| *value *= key);
//! assert_eq!(squares[12], 144);
//! ```

use std::vec::Vec;

use cont_core::raw::Allocator;
use cont_core::{Growth, impl_parallel_through_vec};
use cont_vec::steady::ParIter;
use rayon::iter::plumbing::UnindexedConsumer;
use rayon::iter::split;
use rayon::prelude::*;

use crate::lru_caches::Weigher;
use crate::stable::cursor::Cursor;
use crate::steady::slots::Open;
use crate::{
    FlatMap, Keying, LinkedMap, LruCache, MapBase, SetBase, StableMap, SteadyMap, Table, stable,
};

/// The parallel iterator over the entries of a map `M`, which is borrowed or owned.
///
/// ```
/// use rayon::prelude::*;
/// use cont_map::StableMap;
///
/// let stock = StableMap::from([('a', 1), ('b', 2)]);
/// assert_eq!(stock.par_iter().map(|(_, count)| count).sum::<i32>(), 3);
/// ```
#[derive(Debug)]
#[must_use = "iterators are lazy"]
pub struct ParEntries<M>(M);

/// The parallel iterator over the elements of a set, which is the keys of a map `M`.
///
/// ```
/// use rayon::prelude::*;
/// use cont_map::FlatSet;
///
/// assert_eq!(FlatSet::from([1, 2]).par_iter().sum::<i32>(), 3);
/// ```
#[derive(Debug)]
#[must_use = "iterators are lazy"]
pub struct ParElements<M>(M);

/// Makes `$map` iterable in parallel, through the parallel iterator `$source`.
macro_rules! parallel_entries {
    ([$($generics:tt)*] $map:ty, $item:ty, |$this:ident| $source:expr) => {
        impl<$($generics)*> IntoParallelIterator for $map {
            type Item = $item;
            type Iter = ParEntries<Self>;

            fn into_par_iter(self) -> Self::Iter {
                ParEntries(self)
            }
        }

        impl<$($generics)*> ParallelIterator for ParEntries<$map> {
            type Item = $item;

            fn drive_unindexed<C: UnindexedConsumer<$item>>(self, consumer: C) -> C::Result {
                let $this = self.0;
                $source.drive_unindexed(consumer)
            }
        }
    };
}

parallel_entries!(
    ['a, K: Sync, V: Sync, S: Sync, A: Allocator + Sync, G: Growth + Sync] &'a StableMap<K, V, S, A, G>,
    (&'a K, &'a V),
    |map| split(map.iter().inner, Cursor::split).flat_map_iter(|inner| stable::Iter { inner })
);
parallel_entries!(
    ['a, K: Send + Sync, V: Send, S: Send, A: Allocator + Send, G: Growth + Send] &'a mut StableMap<K, V, S, A, G>,
    (&'a K, &'a mut V),
    |map| split(map.iter_mut().inner, Cursor::split).flat_map_iter(|inner| stable::IterMut { inner })
);
parallel_entries!(
    [K: Send, V: Send, S: Send, A: Allocator + Send, G: Growth + Send] StableMap<K, V, S, A, G>,
    (K, V),
    |map| Vec::from_iter(map).into_par_iter()
);
parallel_entries!(
    ['a, K: Sync, V: Sync, S: Sync, A: Allocator + Sync, G: Sync] &'a FlatMap<K, V, S, A, G>,
    (&'a K, &'a V),
    |map| map.table.entries.par_iter().map(|(key, value)| (key, value))
);
parallel_entries!(
    ['a, K: Send + Sync, V: Send, S: Send, A: Allocator + Send, G: Send] &'a mut FlatMap<K, V, S, A, G>,
    (&'a K, &'a mut V),
    |map| map.table.entries.par_iter_mut().map(|(key, value)| (&*key, value))
);
parallel_entries!(
    [K: Send, V: Send, S: Send, A: Allocator + Send, G: Send] FlatMap<K, V, S, A, G>,
    (K, V),
    |map| map.table.entries.into_table().into_par_iter()
);

parallel_entries!(
    ['a, K: Sync, V: Sync, S: Sync, A: Allocator + Sync, G: Growth + Sync] &'a LinkedMap<K, V, S, A, G>,
    (&'a K, &'a V),
    |map| Vec::from_iter(map).into_par_iter()
);
parallel_entries!(
    ['a, K: Send + Sync, V: Send, S: Send, A: Allocator + Send, G: Growth + Send] &'a mut LinkedMap<K, V, S, A, G>,
    (&'a K, &'a mut V),
    |map| Vec::from_iter(map).into_par_iter()
);
parallel_entries!(
    [K: Send, V: Send, S: Send, A: Allocator + Send, G: Growth + Send] LinkedMap<K, V, S, A, G>,
    (K, V),
    |map| Vec::from_iter(map).into_par_iter()
);

parallel_entries!(
    ['a, K: Sync, V: Sync, S: Sync, A: Allocator + Sync, G: Sync] &'a SteadyMap<K, V, S, A, G>,
    (&'a K, &'a V),
    |map| ParIter(map.table.memory.store.slots.blocks.iter()).filter_map(|slot| slot.open().ok())
);
parallel_entries!(
    ['a, K: Send + Sync, V: Send, S: Send, A: Allocator + Send, G: Send] &'a mut SteadyMap<K, V, S, A, G>,
    (&'a K, &'a mut V),
    |map| ParIter(map.table.memory.store.slots.blocks.iter_mut())
        .filter_map(|slot| slot.open().ok().map(|(key, value)| (&*key, value)))
);
parallel_entries!(
    [K: Send, V: Send, S: Send, A: Allocator + Send, G: Growth + Send] SteadyMap<K, V, S, A, G>,
    (K, V),
    |map| Vec::from_iter(map).into_par_iter()
);

impl<K: Send, V, M: IntoParallelIterator<Item = (K, V)> + Send> ParallelIterator
    for ParElements<M>
{
    type Item = K;

    fn drive_unindexed<C: UnindexedConsumer<K>>(self, consumer: C) -> C::Result {
        self.0.into_par_iter().map(|(key, _)| key).drive_unindexed(consumer)
    }
}

impl<'a, K: Sync, S, T> IntoParallelIterator for &'a SetBase<K, S, T>
where
    &'a MapBase<K, (), S, T>: IntoParallelIterator<Item = (&'a K, &'a ())> + Send,
{
    type Item = &'a K;
    type Iter = ParElements<&'a MapBase<K, (), S, T>>;

    fn into_par_iter(self) -> Self::Iter {
        ParElements(&self.map)
    }
}

impl<K: Send, S, T> IntoParallelIterator for SetBase<K, S, T>
where
    MapBase<K, (), S, T>: IntoParallelIterator<Item = (K, ())> + Send,
{
    type Item = K;
    type Iter = ParElements<MapBase<K, (), S, T>>;

    fn into_par_iter(self) -> Self::Iter {
        ParElements(self.map)
    }
}

impl<K: Send, V: Send, S: Keying<K>, T: Table<K, V>> ParallelExtend<(K, V)>
    for MapBase<K, V, S, T>
{
    fn par_extend<I: IntoParallelIterator<Item = (K, V)>>(&mut self, entries: I) {
        entries.into_par_iter().collect_vec_list().into_iter().for_each(|part| self.extend(part));
    }
}

impl<K: Send, S: Keying<K>, T: Table<K, ()>> ParallelExtend<K> for SetBase<K, S, T> {
    fn par_extend<I: IntoParallelIterator<Item = K>>(&mut self, elements: I) {
        self.map.par_extend(elements.into_par_iter().map(|element| (element, ())));
    }
}

impl<'a, K: Copy + Send + Sync, V: Copy + Send + Sync, S: Keying<K>, T: Table<K, V>>
    ParallelExtend<(&'a K, &'a V)> for MapBase<K, V, S, T>
{
    fn par_extend<I: IntoParallelIterator<Item = (&'a K, &'a V)>>(&mut self, entries: I) {
        self.par_extend(entries.into_par_iter().map(|(key, value)| (*key, *value)));
    }
}

impl<'a, K: Copy + Send + Sync, S: Keying<K>, T: Table<K, ()>> ParallelExtend<&'a K>
    for SetBase<K, S, T>
{
    fn par_extend<I: IntoParallelIterator<Item = &'a K>>(&mut self, elements: I) {
        self.par_extend(elements.into_par_iter().copied());
    }
}

/// The entries come in the map's own order.
impl<K: Send, V: Send, S, T: Table<K, V>> ParallelDrainFull for &mut MapBase<K, V, S, T> {
    type Item = (K, V);
    type Iter = rayon::vec::IntoIter<(K, V)>;

    fn par_drain(self) -> Self::Iter {
        Vec::from_iter(self.drain()).into_par_iter()
    }
}

/// The elements come in the set's own order.
impl<K: Send, S, T: Table<K, ()>> ParallelDrainFull for &mut SetBase<K, S, T> {
    type Item = K;
    type Iter = rayon::vec::IntoIter<K>;

    fn par_drain(self) -> Self::Iter {
        Vec::from_iter(self.drain()).into_par_iter()
    }
}

impl<K: Send, V: Send, S, T> FromParallelIterator<(K, V)> for MapBase<K, V, S, T>
where
    S: Keying<K> + Default,
    T: Table<K, V, Alloc: Default, Growth: Default>,
{
    fn from_par_iter<I: IntoParallelIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut map = Self::default();
        map.par_extend(entries);
        map
    }
}

impl<K: Send, S, T> FromParallelIterator<K> for SetBase<K, S, T>
where
    S: Keying<K> + Default,
    T: Table<K, (), Alloc: Default, Growth: Default>,
{
    fn from_par_iter<I: IntoParallelIterator<Item = K>>(elements: I) -> Self {
        Self { map: elements.into_par_iter().map(|element| (element, ())).collect() }
    }
}

impl_parallel_through_vec!(iterate [K, V, S, A: Allocator, W: Weigher<K, V>] LruCache<K, V, S, A, W>, (K, V));
impl_parallel_through_vec!(iterate ['a, K, V, S, A: Allocator, W: Weigher<K, V>] &'a LruCache<K, V, S, A, W>, (&'a K, &'a V));
impl_parallel_through_vec!(iterate ['a, K, V, S, A: Allocator, W: Weigher<K, V>] &'a mut LruCache<K, V, S, A, W>, (&'a K, &'a mut V));
impl_parallel_through_vec!(extend [K, V, S: Keying<K>, A: Allocator, W: Weigher<K, V>] LruCache<K, V, S, A, W>, (K, V));
