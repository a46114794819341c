//! The table as a map sees it.

use cont_core::raw::{Allocator, Fit, Global, Room};
use cont_core::{Doubling, Error, Growth};

use super::StableTable;
use super::entry::{StableOccupied, StableVacant};
use super::extractor::StableExtractor;
use crate::Handle;
use crate::map::table::{AnyIter, DefaultTable, Sealed, Shrink, Table};
use crate::map::table::{Order, Stable};
use crate::stable::line::Mixed;
use crate::stable::probing::Search;
use crate::stable::{Drain, Iter, IterFull, IterMut};
use crate::support::either::Either;

impl<K, V, A: Allocator, G> Sealed for StableTable<K, V, A, G> {}

impl<K, V> DefaultTable<K, V> for StableTable<K, V> {
    const EMPTY: Self = Self::empty(Doubling, Global);
}

impl<K, V, A: Allocator, G> Shrink<K> for StableTable<K, V, A, G> {
    fn shrink_to(&mut self, capacity: usize, rehash: impl Fn(&K) -> u64) {
        self.trim_to(usize::MAX);
        self.lower_and_reindex(capacity, rehash);
    }
}

impl<K, V, A: Allocator, G: Growth> Table<K, V> for StableTable<K, V, A, G> {
    type Alloc = A;
    type Growth = G;
    const ORDER: Order = Order::Indices;

    type Iter<'a>
        = Iter<'a, K, V>
    where
        Self: 'a;
    type IterMut<'a>
        = IterMut<'a, K, V>
    where
        Self: 'a;
    type IterFull<'a>
        = IterFull<'a, K, V>
    where
        Self: 'a;
    type Drain<'a>
        = Drain<'a, K, V, A, G>
    where
        Self: 'a;
    type Extractor<'a>
        = StableExtractor<'a, K, V, A, G>
    where
        Self: 'a;
    type Occupied<'a>
        = StableOccupied<'a, K, V, A, G>
    where
        Self: 'a;
    type Vacant<'a>
        = StableVacant<'a, K, V, A, G>
    where
        Self: 'a;

    #[inline]
    fn new(growth: G, alloc: A) -> Self {
        Self::empty(growth, alloc)
    }

    #[inline]
    fn spread<S>(hash: u64) -> u64 {
        crate::hashing::default_hasher::spread::<S>(hash)
    }

    fn allocator(&self) -> &A {
        self.slots.allocator()
    }

    fn growth(&self) -> &G {
        &self.growth
    }

    fn set_growth(&mut self, growth: G) -> Result<(), Error> {
        Room::set_growth(self, growth)
    }

    #[inline]
    fn count(&self) -> usize {
        self.slots.len()
    }

    #[inline]
    fn capacity(&self) -> usize {
        self.room()
    }

    #[inline]
    fn index_bound(&self) -> usize {
        self.slots.bound()
    }

    fn heap_bytes(&self) -> usize {
        self.slots.heap_bytes()
    }

    #[inline]
    fn try_reserve(
        &mut self,
        more: usize,
        fit: Fit,
        rehash: impl Fn(&K) -> u64,
    ) -> Result<(), Error> {
        let prepared =
            (self.ready as usize).checked_sub(self.slots.len()).is_some_and(|room| more <= room);
        if prepared { Ok(()) } else { self.prepare(more, fit, rehash) }
    }

    fn try_copy(
        &self,
        _rehash: impl Fn(&K) -> u64,
        copy: impl FnMut(&K, &V) -> Result<(K, V), Error>,
    ) -> Result<Self, Error>
    where
        A: Clone,
        G: Clone,
    {
        let mut table = Self::empty(self.growth.clone(), self.allocator().clone());
        table.try_copy_from(self, copy).map(|()| table)
    }

    #[inline]
    fn find(&self, hash: u64, eq: impl FnMut(&K) -> bool) -> Option<(usize, &K, &V)> {
        let (_, slot) = self.locate(Mixed(hash), eq)?;
        // SAFETY: `locate` returns an occupied slot.
        let (key, value) = unsafe { self.slots.get_unchecked(slot) };
        Some((slot, key, value))
    }

    #[inline]
    fn probe(
        &mut self,
        hash: u64,
        eq: impl FnMut(&K) -> bool,
    ) -> Result<Self::Occupied<'_>, Self::Vacant<'_>> {
        let hash = Mixed(hash);
        self.place(hash, self.locate(hash, eq))
    }

    #[inline(always)]
    fn probe_to_store(
        &mut self,
        hash: u64,
        mut eq: impl FnMut(&K) -> bool,
        rehash: impl Fn(&K) -> u64,
    ) -> Result<Self::Occupied<'_>, Self::Vacant<'_>> {
        let hash = Mixed(hash);
        let found = match self.locate_at_home(hash, &mut eq) {
            Search::Found(listing, slot) => Some((listing, slot as usize)),
            Search::Absent => None,
            Search::Further if self.slots.len() == 0 => None,
            Search::Further => {
                if self.index.is_exact() {
                    self.locate_beyond(hash, eq)
                } else {
                    self.mend_and_locate(hash, eq, rehash)
                }
            }
        };
        self.place(hash, found)
    }

    #[track_caller]
    fn find_disjoint<const N: usize>(
        &mut self,
        hashes: [u64; N],
        mut eq: impl FnMut(usize, &K) -> bool,
    ) -> [Option<&mut V>; N] {
        let slots =
            core::array::from_fn(|which| Some(self.find(hashes[which], |key| eq(which, key))?.0));
        self.slots.get_disjoint_mut(slots)
    }

    #[inline]
    fn at(&self, index: usize) -> Option<(&K, &V)> {
        self.slots.get(index)
    }

    #[inline]
    fn at_mut(&mut self, index: usize) -> Option<(&K, &mut V)> {
        self.slots.get_mut(index).map(|(key, value)| (&*key, value))
    }

    fn remove_at(&mut self, index: usize, rehash: impl Fn(&K) -> u64) -> Option<(K, V)> {
        let entry = self.take(rehash(self.slots.get(index)?.0), index);
        self.after_removal(rehash);
        entry
    }

    #[inline]
    fn iter(&self) -> Iter<'_, K, V> {
        Iter::new(&self.slots)
    }

    #[inline]
    fn any_iter(&self) -> AnyIter<'_, K, V> {
        Either::Right(Either::Left(self.iter()))
    }

    #[inline]
    fn iter_mut(&mut self) -> IterMut<'_, K, V> {
        IterMut::new(&mut self.slots)
    }

    #[inline]
    fn iter_full(&self) -> IterFull<'_, K, V> {
        IterFull::new(&self.slots)
    }

    fn drain(&mut self) -> Drain<'_, K, V, A, G> {
        Drain::new(self)
    }

    fn extractor(&mut self) -> Self::Extractor<'_> {
        StableExtractor::new(self)
    }

    fn clear(&mut self) {
        self.drop_entries();
        self.after_blind_removal();
    }

    #[inline]
    fn gains_from_prefetch(&self) -> bool {
        self.index.is_large()
    }

    #[inline]
    fn prefetch_index(&self, hash: u64) {
        self.index.prefetch(Mixed(hash));
    }

    #[inline]
    fn prefetch_entry(&self, hash: u64) {
        self.slots.prefetch(self.index.likely_slot(Mixed(hash)) as usize);
    }
}

impl<K, V, A: Allocator, G: Growth> Stable<K, V> for StableTable<K, V, A, G> {
    #[inline]
    fn pop(&mut self, rehash: impl Fn(&K) -> u64) -> Option<(K, V)> {
        self.remove_highest(rehash)
    }

    fn close_gaps(&mut self, mut moved: impl FnMut(usize, usize), rehash: impl Fn(&K) -> u64) {
        self.compact(|_, from, to| moved(from, to), rehash);
    }

    #[inline]
    fn try_handle(&mut self, index: usize) -> Result<Option<Handle>, Error> {
        self.slots.try_handle(index)
    }

    #[inline]
    fn by_handle(&self, handle: Handle) -> Option<(usize, &K, &V)> {
        let slot = self.slots.resolve(handle)?;
        // SAFETY: only occupied slots have a stamp.
        let (key, value) = unsafe { self.slots.get_unchecked(slot) };
        Some((slot, key, value))
    }

    #[inline]
    fn by_handle_mut(&mut self, handle: Handle) -> Option<(&K, &mut V)> {
        // SAFETY: only occupied slots have a stamp.
        let (key, value) = unsafe { self.slots.get_unchecked_mut(self.slots.resolve(handle)?) };
        Some((key, value))
    }
}
