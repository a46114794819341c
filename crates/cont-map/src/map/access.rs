//! Finding, inserting and removing single entries, by key or by index.

use cont_core::raw::{OrRaise, lend_entry, lent, take_lent};
use cont_core::{Error, Rejected};

use super::{Entry, EntryRef, MapBase, OccupiedEntry, VacantEntry};
use crate::map::table::Occupied;
use crate::map::table::Vacant;
use crate::{Keying, Table};

impl<K, V, S, T: Table<K, V>> MapBase<K, V, S, T> {
    /// The value under `key`. O(1).
    #[inline(always)]
    pub fn get<Q: ?Sized>(&self, key: &Q) -> Option<&V>
    where
        S: Keying<K, Q>,
    {
        self.get_key_value(key).map(|(_, value)| value)
    }

    /// The value under `key`, to change. O(1).
    #[inline]
    pub fn get_mut<Q: ?Sized>(&mut self, key: &Q) -> Option<&mut V>
    where
        S: Keying<K, Q>,
    {
        self.get_full_mut(key).map(|(_, _, value)| value)
    }

    /// The stored key that matches `key`, and its value. O(1).
    #[inline(always)]
    pub fn get_key_value<Q: ?Sized>(&self, key: &Q) -> Option<(&K, &V)>
    where
        S: Keying<K, Q>,
    {
        self.find_hashed(self.hash_of(key), key)
    }

    /// Whether `key` is present. O(1).
    #[inline(always)]
    pub fn contains_key<Q: ?Sized>(&self, key: &Q) -> bool
    where
        S: Keying<K, Q>,
    {
        self.get_key_value(key).is_some()
    }

    /// The index of `key`'s entry. O(1).
    ///
    /// ```
    /// use cont_map::StableMap;
    ///
    /// let cities = StableMap::from([("Oslo", 0.7), ("Rome", 2.8)]);
    /// let rome = cities.get_index_of("Rome").unwrap(); // hash once, and keep the number
    /// assert_eq!(cities[rome], 2.8);
    /// ```
    #[inline]
    pub fn get_index_of<Q: ?Sized>(&self, key: &Q) -> Option<usize>
    where
        S: Keying<K, Q>,
    {
        self.get_full(key).map(|(index, _, _)| index)
    }

    /// The index, stored key and value of `key`'s entry. O(1).
    ///
    /// ```
    /// use cont_map::StableMap;
    ///
    /// let mut stock = StableMap::from([("nuts", 7)]);
    /// *stock.get_full_mut("nuts").unwrap().2 += 1;
    /// assert_eq!(stock.get_full("nuts"), Some((0, &"nuts", &8)));
    /// ```
    #[inline]
    pub fn get_full<Q: ?Sized>(&self, key: &Q) -> Option<(usize, &K, &V)>
    where
        S: Keying<K, Q>,
    {
        self.table.find(self.hash_of(key), move |stored| self.keying.matches_key(key, stored))
    }

    /// As [`get_full`](Self::get_full), with the value to change. O(1).
    #[inline]
    pub fn get_full_mut<Q: ?Sized>(&mut self, key: &Q) -> Option<(usize, &K, &mut V)>
    where
        S: Keying<K, Q>,
    {
        let Entry::Occupied(entry) = self.entry_ref(key) else { return None };
        let index = entry.index();
        let (key, value) = entry.found.into_mut();
        Some((index, key, value))
    }

    /// The values under several keys at once, to change. O(N²).
    ///
    /// # Panics
    /// If two of the keys find the same entry.
    #[track_caller]
    pub fn get_disjoint_mut<Q: ?Sized, const N: usize>(
        &mut self,
        keys: [&Q; N],
    ) -> [Option<&mut V>; N]
    where
        S: Keying<K, Q>,
    {
        let hashes = keys.map(|key| self.hash_of(key));
        self.table
            .find_disjoint(hashes, |which, stored| self.keying.matches_key(keys[which], stored))
    }

    /// [`get_disjoint_mut`](Self::get_disjoint_mut), under the name that std gives its unchecked form.
    ///
    /// # Safety
    /// No two of the keys may find the same entry.
    #[allow(unsafe_code, reason = "std's signature; the body is safe")]
    pub unsafe fn get_disjoint_unchecked_mut<Q: ?Sized, const N: usize>(
        &mut self,
        keys: [&Q; N],
    ) -> [Option<&mut V>; N]
    where
        S: Keying<K, Q>,
    {
        self.get_disjoint_mut(keys)
    }

    /// The entry at `index`; `None` if that index is vacant or out of bounds. O(1).
    ///
    /// ```
    /// use cont_map::StableMap;
    ///
    /// let mut names = StableMap::from([("ada", 36), ("alan", 41)]);
    /// names.remove("ada");
    /// *names.get_index_mut(1).unwrap().1 += 1;
    /// assert_eq!((names.get_index(0), names.get_index(1)), (None, Some((&"alan", &42))));
    /// ```
    #[inline]
    pub fn get_index(&self, index: usize) -> Option<(&K, &V)> {
        self.table.at(index)
    }

    /// The entry at `index`, with the value to change. O(1).
    #[inline]
    pub fn get_index_mut(&mut self, index: usize) -> Option<(&K, &mut V)> {
        self.table.at_mut(index)
    }

    /// The place of a borrowed key. An owned key is made only if an entry is inserted. O(1).
    ///
    /// ```
    /// let mut counts = cont_map::StableMap::<String, u32>::new();
    /// for word in ["to", "be", "or", "not", "to", "be"] {
    ///     *counts.entry_ref(word).or_insert(0) += 1;
    /// }
    /// assert_eq!(counts.as_value_slice(), Some(&[2, 2, 1, 1][..]));
    /// ```
    #[inline]
    pub fn entry_ref<'q, Q: ?Sized>(&mut self, key: &'q Q) -> EntryRef<'_, 'q, K, Q, V, S, T>
    where
        S: Keying<K, Q>,
    {
        let keying = &self.keying;
        match self.table.probe(self.hash_of(key), move |stored| keying.matches_key(key, stored)) {
            Ok(found) => Entry::Occupied(OccupiedEntry::new(found)),
            Err(place) => Entry::Vacant(VacantEntry { place, keying, key }),
        }
    }

    #[inline(always)]
    pub(crate) fn find_hashed<Q: ?Sized>(&self, hash: u64, key: &Q) -> Option<(&K, &V)>
    where
        S: Keying<K, Q>,
    {
        self.table.find_entry(hash, move |stored| self.keying.matches_key(key, stored))
    }
}

impl<K, V, S: Keying<K>, T: Table<K, V>> MapBase<K, V, S, T> {
    /// The place of `key`, to inspect or fill with one lookup. It allocates nothing by itself. O(1).
    #[inline(always)]
    pub fn entry(&mut self, key: K) -> Entry<'_, K, V, S, T> {
        self.entry_hashed(self.hash_of(&key), key)
    }

    #[inline(always)]
    pub(crate) fn entry_hashed(&mut self, hash: u64, key: K) -> Entry<'_, K, V, S, T> {
        let (keying, query) = (&self.keying, &key);
        let eq = move |stored: &K| keying.matches_key(query, stored);
        match self.table.probe(hash, eq) {
            Ok(found) => Entry::Occupied(OccupiedEntry::new(found)),
            Err(place) => Entry::Vacant(VacantEntry { place, keying, key }),
        }
    }

    /// Stores `value` under `key`, and returns the value it replaces. An entry that exists keeps
    /// its key and its index. Amortised O(1).
    ///
    /// # Panics
    /// Where [`try_insert`](Self::try_insert) fails.
    #[inline]
    #[track_caller]
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        let mut value = Some(value);
        self.try_store(self.hash_of(&key), &mut Some(key), &mut value).or_raise_for::<T::Alloc>();
        value
    }

    /// As [`insert`](Self::insert), and also returns the entry's index.
    ///
    /// ```
    /// use cont_map::StableMap;
    ///
    /// let mut nodes = StableMap::new();
    /// let edge = (nodes.insert_full("Oslo", ()).0, nodes.insert_full("Rome", ()).0);
    /// assert_eq!(edge, (0, 1));
    /// ```
    ///
    /// # Panics
    /// Where [`try_insert`](Self::try_insert) fails.
    #[inline]
    #[track_caller]
    pub fn insert_full(&mut self, key: K, value: V) -> (usize, Option<V>) {
        let mut value = Some(value);
        let index = self
            .try_store(self.hash_of(&key), &mut Some(key), &mut value)
            .or_raise_for::<T::Alloc>();
        (index, value)
    }

    /// As [`insert`](Self::insert): it overwrites, which succeeds even in a full map.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands both back if the key is new and an overflow, the cap or the allocator stops growth.
    #[inline]
    pub fn try_insert(&mut self, key: K, value: V) -> Result<Option<V>, Rejected<(K, V)>> {
        self.try_insert_full(key, value).map(|(_, replaced)| replaced)
    }

    /// As [`insert_full`](Self::insert_full).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// As [`try_insert`](Self::try_insert).
    #[inline]
    pub fn try_insert_full(
        &mut self,
        key: K,
        value: V,
    ) -> Result<(usize, Option<V>), Rejected<(K, V)>> {
        let hash = self.hash_of(&key);
        lend_entry(key, value, |key, value| self.try_store(hash, key, value))
    }

    /// The insertion that [`lend_entry`] describes. It returns the entry's index.
    #[inline(always)]
    pub(crate) fn try_store(
        &mut self,
        hash: u64,
        key: &mut Option<K>,
        value: &mut Option<V>,
    ) -> Result<usize, Error> {
        if let Some(index) = self.table.store_directly(hash, key, value, &self.keying) {
            return Ok(index);
        }
        let (keying, query) = (&self.keying, &*lent(key));
        let eq = move |stored: &K| keying.matches_key(query, stored);
        match self.table.probe(hash, eq) {
            Ok(mut found) => {
                core::mem::swap(found.get_mut().1, lent(value));
                Ok(found.index())
            }
            Err(mut place) => {
                place.try_reserve(Self::rehash(keying))?;
                Ok(place.insert(take_lent(key), take_lent(value), Self::rehash(keying)).index())
            }
        }
    }

    /// Inserts each entry in turn, up to the first that does not fit. Amortised O(1) each.
    ///
    /// An overwritten value cannot be put back, so the entries before the refused one stay. Those
    /// after it are not taken from the iterator.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands back the entry that [`try_insert`](Self::try_insert) refused.
    pub fn try_extend<I: IntoIterator<Item = (K, V)>>(
        &mut self,
        entries: I,
    ) -> Result<(), Rejected<(K, V)>> {
        collect_each!(self.table, entries, |(key, value)| self.try_insert(key, value)?);
        Ok(())
    }

    /// Swaps `key` for the stored one that matches it, or else inserts the entry.
    pub(crate) fn try_replace_key(
        &mut self,
        key: K,
        value: V,
    ) -> Result<Option<K>, Rejected<(K, V)>> {
        let keying = &self.keying;
        match self.table.probe(self.hash_of(&key), |stored| keying.matches_key(&key, stored)) {
            Ok(mut found) => Ok(Some(core::mem::replace(found.get_mut().0, key))),
            Err(place) => {
                VacantEntry::<K, V, S, T> { place, keying, key }.try_insert(value).map(|_| None)
            }
        }
    }

    /// Removes `key` and returns its value. No other entry moves. O(1).
    #[inline]
    pub fn remove<Q: ?Sized>(&mut self, key: &Q) -> Option<V>
    where
        S: Keying<K, Q>,
    {
        let Entry::Occupied(entry) = self.entry_ref(key) else { return None };
        Some(entry.remove())
    }

    /// Removes `key` and returns the stored key and its value. O(1).
    #[inline]
    pub fn remove_entry<Q: ?Sized>(&mut self, key: &Q) -> Option<(K, V)>
    where
        S: Keying<K, Q>,
    {
        self.remove_full(key).map(|(_, key, value)| (key, value))
    }

    /// Removes `key` and returns the index it had, the stored key and its value. O(1).
    ///
    /// ```
    /// use cont_map::StableMap;
    ///
    /// let mut users = StableMap::from([("ada", 36), ("alan", 41)]);
    /// let mut online = [true; 2]; // indexed like the map
    /// let (index, _, _) = users.remove_full("alan").unwrap();
    /// online[index] = false;
    /// assert_eq!(online, [true, false]);
    /// ```
    #[inline]
    pub fn remove_full<Q: ?Sized>(&mut self, key: &Q) -> Option<(usize, K, V)>
    where
        S: Keying<K, Q>,
    {
        let Entry::Occupied(entry) = self.entry_ref(key) else { return None };
        let index = entry.index();
        let (key, value) = entry.remove_entry();
        Some((index, key, value))
    }

    /// Removes the entry at `index`; `None` if that index is vacant or out of bounds. O(1).
    ///
    /// ```
    /// use cont_map::StableMap;
    ///
    /// let mut jobs = StableMap::new();
    /// let (ticket, _) = jobs.insert_full("backup", 3);
    /// assert_eq!((jobs.remove_index(ticket), jobs.remove_index(ticket)), (Some(("backup", 3)), None));
    /// ```
    #[inline]
    pub fn remove_index(&mut self, index: usize) -> Option<(K, V)> {
        self.table.remove_at(index)
    }
}
