//! Finding, reordering and removing entries.

use cont_core::raw::{Allocator, keep};

use super::{LruCache, Weigher};
use crate::map::table::Occupied;
use crate::{Entry, Keying, Table};

impl<K, V, S, A: Allocator, W: Weigher<K, V>> LruCache<K, V, S, A, W> {
    /// The value under `key`, which counts as a use.
    #[inline(always)]
    pub fn get<'a, Q: ?Sized>(&'a mut self, key: &Q) -> Option<&'a V>
    where
        S: Keying<K, Q>,
    {
        self.get_key_value_mut(key).map(|(_, value)| &*value)
    }

    /// As [`get`](Self::get), with the value to change.
    #[inline(always)]
    pub fn get_mut<'a, Q: ?Sized>(&'a mut self, key: &Q) -> Option<&'a mut V>
    where
        S: Keying<K, Q>,
    {
        self.get_key_value_mut(key).map(|(_, value)| value)
    }

    /// As [`get`](Self::get), with the stored key.
    #[inline]
    pub fn get_key_value<'a, Q: ?Sized>(&'a mut self, key: &Q) -> Option<(&'a K, &'a V)>
    where
        S: Keying<K, Q>,
    {
        self.get_key_value_mut(key).map(|(key, value)| (key, &*value))
    }

    /// As [`get_mut`](Self::get_mut), with the stored key.
    #[inline(always)]
    pub fn get_key_value_mut<'a, Q: ?Sized>(&'a mut self, key: &Q) -> Option<(&'a K, &'a mut V)>
    where
        S: Keying<K, Q>,
    {
        self.refresh(self.map.hash_of(key), key).map(|(key, (value, _))| (key, value))
    }

    /// The entry of `key`, which becomes the most recently used.
    #[inline(always)]
    pub(super) fn refresh<Q: ?Sized>(
        &mut self,
        hash: u64,
        key: &Q,
    ) -> Option<(&K, &mut (V, W::Weight))>
    where
        S: Keying<K, Q>,
    {
        let keying = &self.map.keying;
        let mut found =
            self.map.table.probe(hash, move |stored| keying.matches_key(key, stored)).ok()?;
        found.move_to_back();
        Some(found.into_mut())
    }

    /// The value under `key`. It does not count as a use.
    #[inline]
    pub fn peek<'a, Q: ?Sized>(&'a self, key: &Q) -> Option<&'a V>
    where
        S: Keying<K, Q>,
    {
        self.map.get(key).map(|(value, _)| value)
    }

    /// As [`peek`](Self::peek), with the value to change.
    #[inline]
    pub fn peek_mut<'a, Q: ?Sized>(&'a mut self, key: &Q) -> Option<&'a mut V>
    where
        S: Keying<K, Q>,
    {
        self.map.get_mut(key).map(|(value, _)| value)
    }

    /// Whether `key` has an entry. It does not count as a use.
    #[inline]
    pub fn contains<Q: ?Sized>(&self, key: &Q) -> bool
    where
        S: Keying<K, Q>,
    {
        self.map.contains_key(key)
    }

    /// The least recently used entry, which is the next to be evicted.
    #[inline]
    pub fn peek_lru(&self) -> Option<(&K, &V)> {
        self.iter().next_back()
    }

    /// The most recently used entry.
    #[inline]
    pub fn peek_mru(&self) -> Option<(&K, &V)> {
        self.iter().next()
    }

    /// Makes the entry of `key` the most recently used, and returns whether there is one.
    #[inline]
    pub fn promote<Q: ?Sized>(&mut self, key: &Q) -> bool
    where
        S: Keying<K, Q>,
    {
        self.get(key).is_some()
    }

    /// Makes the entry of `key` the least recently used, and returns whether there is one.
    #[inline]
    pub fn demote<Q: ?Sized>(&mut self, key: &Q) -> bool
    where
        S: Keying<K, Q>,
    {
        self.map.get_index_of(key).is_some_and(|index| self.map.move_to_front(index))
    }

    /// The most recently used entry that `matches` accepts. Finding it counts as a use. O(n).
    pub fn find_and_promote<F: FnMut((&K, &V)) -> bool>(
        &mut self,
        mut matches: F,
    ) -> Option<(&K, &V)> {
        let (index, ..) =
            self.map.iter_full().rfind(|&(_, key, (value, _))| matches((key, value)))?;
        self.map.move_to_back(index);
        self.peek_mru()
    }

    /// Removes `key`, and returns its value.
    #[inline]
    pub fn pop<Q: ?Sized>(&mut self, key: &Q) -> Option<V>
    where
        S: Keying<K, Q>,
    {
        self.pop_entry(key).map(|(key, value)| keep(value, key))
    }

    /// As [`pop`](Self::pop), with the stored key.
    #[inline]
    pub fn pop_entry<Q: ?Sized>(&mut self, key: &Q) -> Option<(K, V)>
    where
        S: Keying<K, Q>,
    {
        let Entry::Occupied(found) = self.map.entry_ref(key) else { return None };
        let entry = found.found.remove();
        Some(self.settle(entry))
    }

    /// Removes the least recently used entry.
    #[inline]
    pub fn pop_lru(&mut self) -> Option<(K, V)> {
        self.pop_index(self.map.table.front())
    }

    /// Removes the most recently used entry.
    #[inline]
    pub fn pop_mru(&mut self) -> Option<(K, V)> {
        self.pop_index(self.map.table.back())
    }

    #[inline]
    fn pop_index(&mut self, index: usize) -> Option<(K, V)> {
        self.map.table.remove_at(index).map(|entry| self.settle(entry))
    }

    /// Keeps only the entries that `keep` accepts, asking from the most recently used on. O(n).
    pub fn retain<F: FnMut(&K, &mut V) -> bool>(&mut self, mut keep: F) {
        let mut next = Some(self.map.table.back());
        while let Some(index) = next {
            next = self.map.prev_index(index);
            if self.map.get_index_mut(index).is_some_and(|(key, (value, _))| !keep(key, value)) {
                self.pop_index(index);
            }
        }
    }

    /// Drops every entry, from the least recently used on. The memory stays. O(n).
    pub fn clear(&mut self) {
        while core::mem::needs_drop::<(K, V)>() && self.pop_lru().is_some() {}
        self.weight = 0;
        self.map.clear();
    }
}
