//! The standard and common traits.

use core::fmt;

use cont_core::raw::{Allocator, deep_entry_bytes};
use cont_core::{DeepClone, Error, HeapSize};

use super::{LruCache, Weigher};
use crate::Keying;

impl<K: Clone, V: Clone, S: Clone, A: Allocator + Clone, W: Weigher<K, V> + Clone> Clone
    for LruCache<K, V, S, A, W>
{
    fn clone(&self) -> Self {
        self.with_copy(self.map.clone())
    }

    /// Reuses this cache's memory. It keeps its allocator, and takes on the limit and the weigher of `source`.
    fn clone_from(&mut self, source: &Self) {
        self.clear();
        self.weigher.clone_from(&source.weigher);
        // The entries come all or none, but a panic may also follow them.
        let mut this = scopeguard::guard(self, |this| {
            this.weight = if this.is_empty() { 0 } else { source.weight };
        });
        this.map.clone_from(&source.map);
    }
}

/// As the lru crate's, it shows the length and the limit. [`iter`](LruCache::iter) shows the entries.
impl<K, V, S, A: Allocator, W: Weigher<K, V>> fmt::Debug for LruCache<K, V, S, A, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LruCache").field("len", &self.len()).field("cap", &self.cap()).finish()
    }
}

/// It [puts](LruCache::put) each entry in turn.
impl<K, V, S: Keying<K>, A: Allocator, W: Weigher<K, V>> Extend<(K, V)>
    for LruCache<K, V, S, A, W>
{
    #[track_caller]
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, entries: I) {
        for (key, value) in entries {
            self.put(key, value);
        }
    }
}

cont_core::impl_container!([K, V, S, A: Allocator, W: Weigher<K, V>] LruCache<K, V, S, A, W>);

impl<K: DeepClone, V: DeepClone, S, A, W> DeepClone for LruCache<K, V, S, A, W>
where
    S: Keying<K> + Clone,
    A: Allocator + Clone,
    W: Weigher<K, V> + Clone,
{
    fn try_deep_clone(&self) -> Result<Self, Error> {
        let map = self.map.try_copy(|key, (value, weight)| {
            Ok((key.try_deep_clone()?, (value.try_deep_clone()?, *weight)))
        })?;
        Ok(self.with_copy(map))
    }
}

impl<K: HeapSize, V: HeapSize, S, A: Allocator, W: Weigher<K, V>> HeapSize
    for LruCache<K, V, S, A, W>
{
    fn deep_heap_bytes(&self) -> usize {
        deep_entry_bytes(self.heap_bytes(), self)
    }
}
