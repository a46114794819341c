//! What a map asks of its table, answered by the store.

use cont_core::raw::{Allocator, Fit, Global, OrRaise, Room, keep};
use cont_core::{Doubling, Error, Growth};
use cont_vec::steady::__parts::Limits;

use super::entry::{SteadyExtractor, SteadyOccupied, SteadyVacant};
use super::iter::{Drain, IntoIter, Iter, IterFull, IterMut, Walk};
use super::room::Memory;
use super::slots::{Open, Slots};
use crate::lines::line::ShortHash;
use crate::map::table::{
    AnyIter, DefaultTable, Numbered, Order, Sealed, Shrink, Table, clone_entry,
};
use crate::support::either::Either;

/// From this many entries on, the waits that a batch saves outweigh its queue.
const BATCH_AHEAD_FROM: usize = 1 << 17;

/// The storage of a [`SteadyMap`](super::SteadyMap) or [`SteadySet`](super::SteadySet).
pub struct SteadyTable<K, V, A: Allocator = Global, G = Doubling> {
    pub(crate) memory: Memory<K, V, A, G>,
}

impl<K, V, A: Allocator, G> SteadyTable<K, V, A, G> {
    pub(crate) const fn empty(growth: G, alloc: A) -> Self {
        Self { memory: Memory::new(growth, alloc) }
    }

    #[inline]
    fn slots(&self) -> &Slots<K, V, A> {
        &self.memory.store.slots
    }
}

impl<K: Clone, V: Clone, A: Allocator + Clone, G: Clone> Clone for SteadyTable<K, V, A, G> {
    fn clone(&self) -> Self {
        let mut copy =
            Self::empty(self.memory.limits.0.clone(), self.slots().blocks.allocator().clone());
        copy.memory.try_copy_from(&self.memory, clone_entry).or_raise_for::<A>();
        copy
    }

    fn clone_from(&mut self, source: &Self) {
        self.memory.store.clear();
        self.memory.limits = source.memory.limits.clone();
        self.memory.try_copy_from(&source.memory, clone_entry).or_raise_for::<A>();
    }
}

cont_core::forward_iterator!(@opaque [K, V, A: Allocator, G] SteadyTable<K, V, A, G>);

impl<K, V, A: Allocator, G> IntoIterator for SteadyTable<K, V, A, G> {
    type Item = (K, V);
    type IntoIter = IntoIter<K, V, A>;

    fn into_iter(self) -> Self::IntoIter {
        let slots = keep(self.memory.store, self.memory.limits).into_slots();
        IntoIter { inner: Walk::new(slots.len(), slots.blocks.into_elements()) }
    }
}

impl<K, V, A: Allocator, G> Sealed for SteadyTable<K, V, A, G> {}

impl<K, V> DefaultTable<K, V> for SteadyTable<K, V> {
    const EMPTY: Self = Self::empty(Doubling, Global);
}

impl<K, V, A: Allocator, G> Shrink<K> for SteadyTable<K, V, A, G> {
    fn shrink_to(&mut self, capacity: usize, _rehash: impl Fn(&K) -> u64) {
        if self.slots().tight_bound() != self.slots().bound() {
            self.memory.store.slots.relink();
        }
        self.memory.lower_to(capacity);
    }
}

impl<K, V, A: Allocator, G: Growth> Table<K, V> for SteadyTable<K, V, A, G> {
    type Alloc = A;
    type Growth = G;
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
        = Drain<'a, K, V>
    where
        Self: 'a;
    type Extractor<'a>
        = SteadyExtractor<'a, K, V, A>
    where
        Self: 'a;
    type Occupied<'a>
        = SteadyOccupied<'a, K, V, A>
    where
        Self: 'a;
    type Vacant<'a>
        = SteadyVacant<'a, K, V, A, G>
    where
        Self: 'a;

    const ORDER: Order = Order::Indices;

    #[inline]
    fn new(growth: G, alloc: A) -> Self {
        Self::empty(growth, alloc)
    }

    #[inline(always)]
    fn spread<S>(hash: u64) -> u64 {
        crate::hashing::default_hasher::spread::<S>(hash)
    }

    fn allocator(&self) -> &A {
        self.slots().blocks.allocator()
    }

    fn growth(&self) -> &G {
        &self.memory.limits.0
    }

    fn set_growth(&mut self, growth: G) -> Result<(), Error> {
        self.memory.set_growth(Limits(growth))
    }

    #[inline]
    fn count(&self) -> usize {
        self.memory.used()
    }

    #[inline]
    fn capacity(&self) -> usize {
        self.memory.room()
    }

    #[inline]
    fn index_bound(&self) -> usize {
        self.slots().bound()
    }

    fn heap_bytes(&self) -> usize {
        self.memory.heap_bytes()
    }

    #[inline]
    fn try_reserve(
        &mut self,
        more: usize,
        fit: Fit,
        _rehash: impl Fn(&K) -> u64,
    ) -> Result<(), Error> {
        self.memory.try_make_room(more, fit)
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
        let mut table = Self::empty(self.growth().clone(), self.allocator().clone());
        table.memory.try_copy_from(&self.memory, copy).map(|()| table)
    }

    #[inline(always)]
    fn find(&self, hash: u64, eq: impl FnMut(&K) -> bool) -> Option<(usize, &K, &V)> {
        self.memory.store.find(ShortHash::of(hash), eq)
    }

    #[inline(always)]
    fn probe(
        &mut self,
        hash: u64,
        eq: impl FnMut(&K) -> bool,
    ) -> Result<Self::Occupied<'_>, Self::Vacant<'_>> {
        match self.find(hash, eq) {
            Some((slot, ..)) => Ok(SteadyOccupied { store: &mut self.memory.store, slot }),
            None => Err(SteadyVacant { table: self, hash: ShortHash::of(hash) }),
        }
    }

    #[track_caller]
    fn find_disjoint<const N: usize>(
        &mut self,
        hashes: [u64; N],
        mut eq: impl FnMut(usize, &K) -> bool,
    ) -> [Option<&mut V>; N] {
        let slots =
            core::array::from_fn(|which| Some(self.find(hashes[which], |key| eq(which, key))?.0));
        self.memory
            .store
            .slots
            .blocks
            .get_disjoint_mut(slots)
            .map(|slot| Some(slot?.open().ok()?.1))
    }

    #[inline]
    fn at(&self, index: usize) -> Option<(&K, &V)> {
        self.slots().get(index)
    }

    #[inline]
    fn at_mut(&mut self, index: usize) -> Option<(&K, &mut V)> {
        self.memory.store.slots.get_mut(index).map(|(key, value)| (&*key, value))
    }

    #[inline]
    fn remove_at(&mut self, index: usize) -> Option<(K, V)> {
        self.memory.store.take(index)
    }

    #[inline]
    fn iter(&self) -> Iter<'_, K, V> {
        Iter { inner: Walk::new(self.count(), self.slots().blocks.iter()) }
    }

    #[inline]
    fn any_iter(&self) -> AnyIter<'_, K, V> {
        Either::Left(Either::Right(self.iter()))
    }

    #[inline]
    fn iter_mut(&mut self) -> IterMut<'_, K, V> {
        IterMut { inner: Walk::new(self.count(), self.memory.store.slots.blocks.iter_mut()) }
    }

    #[inline]
    fn iter_full(&self) -> IterFull<'_, K, V> {
        IterFull { inner: self.iter().inner }
    }

    fn drain(&mut self) -> Drain<'_, K, V> {
        Drain { inner: Walk::new(self.count(), self.memory.store.drain()) }
    }

    fn extractor(&mut self) -> Self::Extractor<'_> {
        SteadyExtractor { next: 0, unvisited: self.count(), store: &mut self.memory.store }
    }

    fn clear(&mut self) {
        if self.index_bound() != 0 {
            self.memory.store.clear();
        }
    }

    #[inline]
    fn gains_from_prefetch(&self) -> bool {
        self.capacity() >= BATCH_AHEAD_FROM
    }

    #[inline]
    fn prefetch_index(&self, hash: u64) {
        self.memory.store.prefetch_line(ShortHash::of(hash));
    }

    #[inline]
    fn prefetch_entry(&self, hash: u64) {
        self.memory.store.prefetch_entry(ShortHash::of(hash));
    }

    fn check(&self, rehash: impl Fn(&K) -> u64) {
        assert!((self.count()..=self.memory.store.capacity()).contains(&self.capacity()));
        self.memory.store.check(rehash);
    }
}

impl<K, V, A: Allocator, G: Growth> Numbered<K, V> for SteadyTable<K, V, A, G> {
    #[inline]
    fn pop(&mut self) -> Option<(K, V)> {
        self.memory.store.pop()
    }

    fn close_gaps(&mut self, moved: impl FnMut(usize, usize)) {
        if self.count() != self.index_bound() {
            self.memory.store.compact(moved);
        }
    }

    fn try_rekey(&mut self, index: usize, hash: u64) -> Result<Option<&mut K>, Error> {
        self.memory.store.try_rekey(index, ShortHash::of(hash))
    }
}
