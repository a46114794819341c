//! The std and common traits of a set.

use cont_core::{DeepClone, Error, HeapSize};
use core::fmt;
use core::hash::{BuildHasher, Hash, Hasher};
use core::ops::Index;

use super::SetBase;
use crate::map::no_entry_at;
use crate::{Keying, Table};

impl<K, S: Clone, T: Clone> Clone for SetBase<K, S, T> {
    fn clone(&self) -> Self {
        Self { map: self.map.clone() }
    }

    fn clone_from(&mut self, source: &Self) {
        self.map.clone_from(&source.map);
    }
}

impl<K: fmt::Debug, S, T: Table<K, ()>> fmt::Debug for SetBase<K, S, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self).finish()
    }
}

/// Sets are equal if they have the same elements, at whatever indices.
impl<K, S: Keying<K>, T: Table<K, ()>> PartialEq for SetBase<K, S, T> {
    fn eq(&self, other: &Self) -> bool {
        self.map == other.map
    }
}

impl<K, S: Keying<K>, T: Table<K, ()>> Eq for SetBase<K, S, T> {}

/// The hash depends neither on the order of the elements nor on the set's own hasher.
impl<K: Hash, S: BuildHasher, T: Table<K, ()>> Hash for SetBase<K, S, T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.map.hash(state);
    }
}

impl<K, S, T: Table<K, ()>> Index<usize> for SetBase<K, S, T> {
    type Output = K;

    /// Panics if the index is vacant or out of bounds.
    #[inline]
    #[track_caller]
    fn index(&self, index: usize) -> &K {
        let Some(element) = self.get_index(index) else { no_entry_at(index, self.index_bound()) };
        element
    }
}

impl<K, S: Keying<K>, T: Table<K, ()>> Extend<K> for SetBase<K, S, T> {
    #[track_caller]
    fn extend<I: IntoIterator<Item = K>>(&mut self, elements: I) {
        self.map.insert_batch(elements.into_iter().map(|element| (element, ())));
    }
}

impl<'a, K: Copy, S: Keying<K>, T: Table<K, ()>> Extend<&'a K> for SetBase<K, S, T> {
    #[track_caller]
    fn extend<I: IntoIterator<Item = &'a K>>(&mut self, elements: I) {
        self.extend(elements.into_iter().copied());
    }
}

cont_core::impl_container!([K, S, T: Table<K, ()>] SetBase<K, S, T>);

impl<K: DeepClone, S: Keying<K> + Clone, T: Table<K, (), Alloc: Clone, Growth: Clone>> DeepClone
    for SetBase<K, S, T>
{
    fn try_deep_clone(&self) -> Result<Self, Error> {
        self.map.try_deep_clone().map(|map| Self { map })
    }
}

impl<K: HeapSize, S, T: Table<K, ()>> HeapSize for SetBase<K, S, T> {
    fn deep_heap_bytes(&self) -> usize {
        self.map.deep_heap_bytes()
    }
}
