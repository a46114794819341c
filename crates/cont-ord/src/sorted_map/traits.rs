//! The std and common traits of the map.

use core::fmt;
use core::ops::{Index, IndexMut};

use cont_core::raw::{Allocator, OrRaise, deep_entry_bytes};
use cont_core::{DeepClone, Error, Growth, HeapSize, Mapping, Rejected};

use super::{SortedMap, clone_entry};
use crate::Compare;
use crate::tree::Keep;

cont_core::compare_by_items!(SortedMap<K, V>, C);

impl<K: Clone, V: Clone, C: Clone, A: Allocator + Clone, G: Growth + Clone> Clone
    for SortedMap<K, V, C, A, G>
{
    #[track_caller]
    fn clone(&self) -> Self {
        self.try_clone().or_raise_for::<A>()
    }

    /// Reuses this map's memory. It keeps its allocator, and takes on the order and policy of `source`.
    #[track_caller]
    fn clone_from(&mut self, source: &Self) {
        self.tree.drop_entries();
        self.order.clone_from(&source.order);
        self.set_growth(source.growth().clone()).or_raise_for::<A>();
        self.tree.try_copy_from(&source.tree, clone_entry).or_raise_for::<A>();
    }
}

impl<K: fmt::Debug, V: fmt::Debug, C, A: Allocator, G: Growth> fmt::Debug
    for SortedMap<K, V, C, A, G>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self).finish()
    }
}

/// Panics if the key is absent.
impl<K, Q: ?Sized, V, C: Compare<K, Q>, A: Allocator, G: Growth> Index<&Q>
    for SortedMap<K, V, C, A, G>
{
    type Output = V;

    #[inline]
    #[track_caller]
    fn index(&self, key: &Q) -> &V {
        self.get(key).expect("key not found in the map")
    }
}

/// Panics if the key is absent.
impl<K, Q: ?Sized, V, C: Compare<K, Q>, A: Allocator, G: Growth> IndexMut<&Q>
    for SortedMap<K, V, C, A, G>
{
    #[inline]
    #[track_caller]
    fn index_mut(&mut self, key: &Q) -> &mut V {
        self.get_mut(key).expect("key not found in the map")
    }
}

impl<K, V, C: Compare<K>, A: Allocator, G: Growth> Extend<(K, V)> for SortedMap<K, V, C, A, G> {
    #[track_caller]
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, entries: I) {
        self.tree
            .try_extend(entries.into_iter(), &self.order, Keep::NewValue, &mut None)
            .or_raise_for::<A>();
    }
}

impl<'a, K: Copy, V: Copy, C: Compare<K>, A: Allocator, G: Growth> Extend<(&'a K, &'a V)>
    for SortedMap<K, V, C, A, G>
{
    #[track_caller]
    fn extend<I: IntoIterator<Item = (&'a K, &'a V)>>(&mut self, entries: I) {
        self.extend(entries.into_iter().map(|(&key, &value)| (key, value)));
    }
}

impl<K, V, C, A, G> FromIterator<(K, V)> for SortedMap<K, V, C, A, G>
where
    C: Compare<K> + Default,
    A: Allocator + Default,
    G: Growth + Default,
{
    #[track_caller]
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut map = Self::default();
        map.try_collect(entries).map(|()| map).or_raise_for::<A>()
    }
}

impl<K, V, C: Compare<K>, A: Allocator, G: Growth> Mapping<K, V> for SortedMap<K, V, C, A, G> {
    cont_core::mapping_lookups!(K, V);

    fn try_insert(&mut self, key: K, value: V) -> Result<Option<V>, Rejected<(K, V)>> {
        Self::try_insert(self, key, value)
    }
}

impl<K: DeepClone, V: DeepClone, C: Clone, A: Allocator + Clone, G: Growth + Clone> DeepClone
    for SortedMap<K, V, C, A, G>
{
    fn try_deep_clone(&self) -> Result<Self, Error> {
        self.try_copy(|key, value| Ok((key.try_deep_clone()?, value.try_deep_clone()?)))
    }
}

impl<K: HeapSize, V: HeapSize, C, A: Allocator, G: Growth> HeapSize for SortedMap<K, V, C, A, G> {
    fn deep_heap_bytes(&self) -> usize {
        deep_entry_bytes(self.heap_bytes(), self)
    }
}
