//! The linked table as a map sees it.

use cont_core::raw::{Allocator, Fit, Global};
use cont_core::{Doubling, Error, Growth};

use super::drain::{Drain, LinkedExtractor};
use super::entry::{Linked, LinkedOccupied, LinkedVacant};
use super::iter::{Iter, IterFull, IterMut};
use super::{Chain, Ends, LinkedTable, Node, unwrapped};
use crate::map::table::{AnyIter, DefaultTable, Order, Sealed, Shrink, Stable, Table};
use crate::stable::{Handle, StableTable};
use crate::support::either::Either;

impl<K, V, A: Allocator, G> Sealed for LinkedTable<K, V, A, G> {}

impl<K, V> DefaultTable<K, V> for LinkedTable<K, V> {
    const EMPTY: Self = Self::empty(Doubling, Global);
}

impl<K, V, A: Allocator, G> Shrink<K> for LinkedTable<K, V, A, G> {
    fn shrink_to(&mut self, capacity: usize, rehash: impl Fn(&K) -> u64) {
        Shrink::shrink_to(&mut self.entries, capacity, rehash);
    }
}

#[inline(always)]
fn with_ends<O, P>(found: Result<O, P>, ends: &mut Ends) -> Result<Linked<'_, O>, Linked<'_, P>> {
    match found {
        Ok(place) => Ok(Linked { place, ends }),
        Err(place) => Err(Linked { place, ends }),
    }
}

impl<K, V, A: Allocator, G: Growth> Table<K, V> for LinkedTable<K, V, A, G> {
    type Alloc = A;
    type Growth = G;
    const ORDER: Order = Order::Links;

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
        = LinkedExtractor<'a, K, V, A, G>
    where
        Self: 'a;
    type Occupied<'a>
        = LinkedOccupied<'a, K, V, A, G>
    where
        Self: 'a;
    type Vacant<'a>
        = LinkedVacant<'a, K, V, A, G>
    where
        Self: 'a;

    #[inline]
    fn new(growth: G, alloc: A) -> Self {
        Self::empty(growth, alloc)
    }

    #[inline]
    fn spread<S>(hash: u64) -> u64 {
        StableTable::<K, V, A, G>::spread::<S>(hash)
    }

    #[inline]
    fn allocator(&self) -> &A {
        self.entries.allocator()
    }

    #[inline]
    fn growth(&self) -> &G {
        self.entries.growth()
    }

    #[inline]
    fn set_growth(&mut self, growth: G) -> Result<(), Error> {
        self.entries.set_growth(growth)
    }

    #[inline]
    fn count(&self) -> usize {
        self.entries.count()
    }

    #[inline]
    fn capacity(&self) -> usize {
        self.entries.capacity()
    }

    #[inline]
    fn index_bound(&self) -> usize {
        self.entries.index_bound()
    }

    #[inline]
    fn heap_bytes(&self) -> usize {
        self.entries.heap_bytes()
    }

    #[inline]
    fn try_reserve(
        &mut self,
        more: usize,
        fit: Fit,
        rehash: impl Fn(&K) -> u64,
    ) -> Result<(), Error> {
        self.entries.try_reserve(more, fit, rehash)
    }

    fn try_copy(
        &self,
        rehash: impl Fn(&K) -> u64,
        mut copy: impl FnMut(&K, &V) -> Result<(K, V), Error>,
    ) -> Result<Self, Error>
    where
        A: Clone,
        G: Clone,
    {
        let entries = self.entries.try_copy(rehash, |key, node| {
            copy(key, &node.value)
                .map(|(key, value)| (key, Node { value, prev: node.prev, next: node.next }))
        })?;
        Ok(Self { entries, ends: self.ends })
    }

    #[inline]
    fn find(&self, hash: u64, eq: impl FnMut(&K) -> bool) -> Option<(usize, &K, &V)> {
        self.entries.find(hash, eq).map(|(slot, key, node)| (slot, key, &node.value))
    }

    #[inline(always)]
    fn probe(
        &mut self,
        hash: u64,
        eq: impl FnMut(&K) -> bool,
    ) -> Result<Self::Occupied<'_>, Self::Vacant<'_>> {
        with_ends(self.entries.probe(hash, eq), &mut self.ends)
    }

    #[inline(always)]
    fn probe_to_store(
        &mut self,
        hash: u64,
        eq: impl FnMut(&K) -> bool,
        rehash: impl Fn(&K) -> u64,
    ) -> Result<Self::Occupied<'_>, Self::Vacant<'_>> {
        with_ends(self.entries.probe_to_store(hash, eq, rehash), &mut self.ends)
    }

    #[inline]
    fn find_disjoint<const N: usize>(
        &mut self,
        hashes: [u64; N],
        eq: impl FnMut(usize, &K) -> bool,
    ) -> [Option<&mut V>; N] {
        self.entries.find_disjoint(hashes, eq).map(|node| node.map(|node| &mut node.value))
    }

    #[inline]
    fn at(&self, index: usize) -> Option<(&K, &V)> {
        self.entries.at(index).map(unwrapped)
    }

    #[inline]
    fn at_mut(&mut self, index: usize) -> Option<(&K, &mut V)> {
        self.entries.at_mut(index).map(|(key, node)| (key, &mut node.value))
    }

    #[inline]
    fn remove_at(&mut self, index: usize, rehash: impl Fn(&K) -> u64) -> Option<(K, V)> {
        let hash = rehash(self.entries.at(index)?.0);
        self.chain().unlink(index as u32);
        let entry = self.entries.take(hash, index).map(|(key, node)| (key, node.value));
        self.entries.after_removal(rehash);
        entry
    }

    #[inline]
    fn iter(&self) -> Iter<'_, K, V> {
        Iter { inner: self.iter_full() }
    }

    #[inline]
    fn any_iter(&self) -> AnyIter<'_, K, V> {
        Either::Right(Either::Right(self.iter()))
    }

    #[inline]
    fn iter_mut(&mut self) -> IterMut<'_, K, V> {
        IterMut::new(self)
    }

    #[inline]
    fn iter_full(&self) -> IterFull<'_, K, V> {
        IterFull::new(self)
    }

    fn drain(&mut self) -> Drain<'_, K, V, A, G> {
        Drain { table: self }
    }

    fn extractor(&mut self) -> Self::Extractor<'_> {
        LinkedExtractor::new(self)
    }

    fn clear(&mut self) {
        self.ends = Ends::NONE;
        self.entries.clear();
    }

    #[inline]
    fn gains_from_prefetch(&self) -> bool {
        self.entries.gains_from_prefetch()
    }

    #[inline]
    fn prefetch_index(&self, hash: u64) {
        self.entries.prefetch_index(hash);
    }

    #[inline]
    fn prefetch_entry(&self, hash: u64) {
        self.entries.prefetch_entry(hash);
    }
}

impl<K, V, A: Allocator, G: Growth> Stable<K, V> for LinkedTable<K, V, A, G> {
    #[inline]
    fn pop(&mut self, rehash: impl Fn(&K) -> u64) -> Option<(K, V)> {
        self.remove_at(self.end::<true>(), rehash)
    }

    fn close_gaps(&mut self, mut moved: impl FnMut(usize, usize), rehash: impl Fn(&K) -> u64) {
        let ends = &mut self.ends;
        self.entries.compact(
            |slots, from, to| {
                Chain { slots, ends }.introduce(to as u32);
                moved(from, to);
            },
            rehash,
        );
    }

    #[inline]
    fn try_handle(&mut self, index: usize) -> Result<Option<Handle>, Error> {
        self.entries.try_handle(index)
    }

    #[inline]
    fn by_handle(&self, handle: Handle) -> Option<(usize, &K, &V)> {
        self.entries.by_handle(handle).map(|(slot, key, node)| (slot, key, &node.value))
    }

    #[inline]
    fn by_handle_mut(&mut self, handle: Handle) -> Option<(&K, &mut V)> {
        self.entries.by_handle_mut(handle).map(|(key, node)| (key, &mut node.value))
    }
}
