//! Wiping the maps and sets. Each ends up empty with its capacity, also after a panic.
//!
//! The flat ones are left out: hashbrown gives no way to the buckets that removed entries have left.

use cont_core::impl_zeroize;
use cont_core::raw::Allocator;

use crate::lru_caches::Weigher;
use crate::{
    BiMap, LinkedMap, LinkedSet, LruCache, MultiMap, MultiSet, StableMap, StableSet, SteadyMap,
    SteadySet,
};

impl_zeroize!(
    /// Zeroizes and drops the keys and values, and wipes their arrays and the index. The capacity stays.
    [K, V, S, A: Allocator, G] StableMap<K, V, S, A, G>, of K V,
    |map| map.table.inner.zeroize_with(V::zeroize)
);
impl_zeroize!([K, V, S, A: Allocator, G] LinkedMap<K, V, S, A, G>, of K V, |map| map.table.inner.zeroize_with(V::zeroize));
impl_zeroize!([K, V, S, A: Allocator, G] SteadyMap<K, V, S, A, G>, of K V, |map| map.table.memory.store.zeroize());
impl_zeroize!([T, S, A: Allocator, G] SteadySet<T, S, A, G>, of T, |set| set.map.zeroize());
impl_zeroize!([T, S, A: Allocator, G] StableSet<T, S, A, G>, of T, |set| set.map.zeroize());
impl_zeroize!([T, S, A: Allocator, G] LinkedSet<T, S, A, G>, of T, |set| set.map.zeroize());
impl_zeroize!([K, V, S, A: Allocator, G] MultiMap<K, V, S, A, G>, of K V, |map| {
    map.len = 0;
    map.groups.zeroize();
});
impl_zeroize!([T, S, A: Allocator, G] MultiSet<T, S, A, G>, of T, |set| {
    set.len = 0;
    set.counts.zeroize();
});
impl_zeroize!([L, R, S, A: Allocator, G] BiMap<L, R, S, A, G>, of L R, |map| {
    let _then = scopeguard::guard(&mut map.right, |right| right.inner.zeroize_with(|_| ()));
    map.left.zeroize();
});
impl_zeroize!([K, V, S, A: Allocator, W: Weigher<K, V>] LruCache<K, V, S, A, W>, of K V, |cache| {
    cache.weight = 0;
    cache.map.table.inner.zeroize_with(|(value, _)| value.zeroize());
});
