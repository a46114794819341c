//! The std and common traits of a map.

use core::fmt;
use core::hash::{BuildHasher, Hash, Hasher};
use core::ops::{Index, IndexMut};

use cont_core::raw::deep_entry_bytes;
use cont_core::{DeepClone, Error, HeapSize, Mapping, Rejected};

use super::MapBase;
use crate::hashing::default_hasher::hash_unordered;
use crate::{Keying, Table};

/// A `StableMap`'s clone has the same indices, and resolves the same handles.
impl<K, V, S: Clone, T: Clone> Clone for MapBase<K, V, S, T> {
    fn clone(&self) -> Self {
        Self::from_parts(self.table.clone(), self.keying.clone())
    }

    /// Keeps this map's allocator, and takes on the hasher and policy of `source`. It reuses the memory if
    /// that has room; in a `FlatMap`, only if the two tables are of one size. After a panic it is empty.
    fn clone_from(&mut self, source: &Self) {
        let keying = source.keying.clone();
        self.table.clone_from(&source.table);
        self.keying = keying;
    }
}

impl<K: fmt::Debug, V: fmt::Debug, S, T: Table<K, V>> fmt::Debug for MapBase<K, V, S, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self).finish()
    }
}

/// Maps are equal if they have the same entries, at whatever indices.
impl<K, V: PartialEq, S: Keying<K>, T: Table<K, V>> PartialEq for MapBase<K, V, S, T> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.iter().all(|(key, value)| other.get(key) == Some(value))
    }
}

impl<K, V: Eq, S: Keying<K>, T: Table<K, V>> Eq for MapBase<K, V, S, T> {}

/// The hash depends neither on the order of the entries nor on the map's own hasher.
impl<K: Hash, V: Hash, S: BuildHasher, T: Table<K, V>> Hash for MapBase<K, V, S, T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        hash_unordered(self.iter(), state);
    }
}

impl<K, Q: ?Sized, V, S: Keying<K, Q>, T: Table<K, V>> Index<&Q> for MapBase<K, V, S, T> {
    type Output = V;

    /// Panics if the key is absent.
    #[inline]
    #[track_caller]
    fn index(&self, key: &Q) -> &V {
        self.get(key).expect("key not found in the map")
    }
}

impl<K, Q: ?Sized, V, S: Keying<K, Q>, T: Table<K, V>> IndexMut<&Q> for MapBase<K, V, S, T> {
    /// Panics if the key is absent.
    #[inline]
    #[track_caller]
    fn index_mut(&mut self, key: &Q) -> &mut V {
        self.get_mut(key).expect("key not found in the map")
    }
}

#[cold]
#[track_caller]
pub(crate) fn no_entry_at(index: usize, bound: usize) -> ! {
    cont_core::raw::raise(Error::VacantIndex { index, bound })
}

impl<K, V, S, T: Table<K, V>> Index<usize> for MapBase<K, V, S, T> {
    type Output = V;

    /// Panics if the index is vacant or out of bounds.
    #[inline]
    #[track_caller]
    fn index(&self, index: usize) -> &V {
        let Some((_, value)) = self.get_index(index) else {
            no_entry_at(index, self.index_bound())
        };
        value
    }
}

impl<K, V, S, T: Table<K, V>> IndexMut<usize> for MapBase<K, V, S, T> {
    /// Panics if the index is vacant or out of bounds.
    #[inline]
    #[track_caller]
    fn index_mut(&mut self, index: usize) -> &mut V {
        let bound = self.index_bound();
        let Some((_, value)) = self.get_index_mut(index) else { no_entry_at(index, bound) };
        value
    }
}

/// Reads ahead like [`entry_batch`](MapBase::entry_batch).
impl<K, V, S: Keying<K>, T: Table<K, V>> Extend<(K, V)> for MapBase<K, V, S, T> {
    #[track_caller]
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, entries: I) {
        self.insert_batch(entries.into_iter());
    }
}

impl<'a, K: Copy, V: Copy, S: Keying<K>, T: Table<K, V>> Extend<(&'a K, &'a V)>
    for MapBase<K, V, S, T>
{
    #[track_caller]
    fn extend<I: IntoIterator<Item = (&'a K, &'a V)>>(&mut self, entries: I) {
        self.insert_batch(entries.into_iter().map(|(key, value)| (*key, *value)));
    }
}

cont_core::impl_container!([K, V, S, T: Table<K, V>] MapBase<K, V, S, T>);

impl<K, V, S: Keying<K>, T: Table<K, V>> Mapping<K, V> for MapBase<K, V, S, T> {
    fn try_insert(&mut self, key: K, value: V) -> Result<Option<V>, Rejected<(K, V)>> {
        Self::try_insert(self, key, value)
    }

    cont_core::mapping_lookups!(K, V);
}

impl<K: DeepClone, V: DeepClone, S: Keying<K> + Clone, T: Table<K, V, Alloc: Clone, Growth: Clone>>
    DeepClone for MapBase<K, V, S, T>
{
    fn try_deep_clone(&self) -> Result<Self, Error> {
        self.try_copy(|key, value| Ok((key.try_deep_clone()?, value.try_deep_clone()?)))
    }
}

impl<K: HeapSize, V: HeapSize, S, T: Table<K, V>> HeapSize for MapBase<K, V, S, T> {
    fn deep_heap_bytes(&self) -> usize {
        deep_entry_bytes(self.heap_bytes(), self)
    }
}
