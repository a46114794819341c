//! Assertions of what the maps rely on, for their own tests and fuzzer. It is not public API.

use cont_core::Growth;
use cont_core::raw::Allocator;

use crate::lru_caches::{Weigher, Weight};
use crate::{BiMap, Keying, LruCache, MapBase, MultiMap, MultiSet, SetBase, StableMap, Table};

/// A container that can look itself over.
pub trait Invariants {
    /// Panics unless its tables are whole. It hashes every key.
    fn check(&self);
}

impl<K, V, S: Keying<K>, T: Table<K, V>> Invariants for MapBase<K, V, S, T> {
    fn check(&self) {
        self.table.check(Self::rehash(&self.keying));
    }
}

impl<K, S: Keying<K>, T: Table<K, ()>> Invariants for SetBase<K, S, T> {
    fn check(&self) {
        self.map.check();
    }
}

impl<K, V, S: Keying<K>, A: Allocator, G: Growth> Invariants for MultiMap<K, V, S, A, G> {
    fn check(&self) {
        self.groups.check();
    }
}

impl<K, S: Keying<K>, A: Allocator, G: Growth> Invariants for MultiSet<K, S, A, G> {
    fn check(&self) {
        self.counts.check();
    }
}

impl<L, R, S: Keying<L> + Keying<R>, A: Allocator, G: Growth> Invariants for BiMap<L, R, S, A, G> {
    fn check(&self) {
        self.left.check();
        self.right.check(StableMap::<R, u32, S>::rehash(self.hasher()));
    }
}

impl<K, V, S: Keying<K>, A: Allocator, W: Weigher<K, V>> Invariants for LruCache<K, V, S, A, W> {
    fn check(&self) {
        self.map.check();
        assert_eq!(self.weight, self.map.values().map(|(_, weight)| weight.get()).sum::<usize>());
        assert!(self.weight <= self.cap().get());
    }
}
