//! The methods that read and change the order.

use core::cmp::Ordering;

use cont_core::raw::{Allocator, OrRaise, lend_entry, lent, take_lent};
use cont_core::{Error, Growth, Rejected};

use super::{LinkedMap, LinkedSet};
use crate::map::table::{Occupied, Vacant};
use crate::set::without_value;
use crate::{Entry, Keying, Table};

/// Only on a [`LinkedMap`].
impl<K, V, S, A: Allocator, G: Growth> LinkedMap<K, V, S, A, G> {
    /// The first entry. O(1).
    #[inline]
    pub fn front(&self) -> Option<(&K, &V)> {
        self.first()
    }

    /// The last entry. O(1).
    #[inline]
    pub fn back(&self) -> Option<(&K, &V)> {
        self.last()
    }

    /// The index of the entry after the one at `index`; `None` at the back, or if `index` is vacant. O(1).
    ///
    /// ```
    /// let mut timers = cont_map::LinkedMap::from([("tea", 3), ("egg", 1), ("bus", 9)]);
    /// let mut next = timers.get_index_of("tea");
    /// while let Some(index) = next {
    ///     next = timers.next_index(index); // first, since the entry may go
    ///     timers[index] -= 1;
    ///     if timers[index] == 0 {
    ///         timers.remove_index(index);
    ///     }
    /// }
    /// assert_eq!((timers.next_index(0), timers.prev_index(2)), (Some(2), Some(0)));
    /// ```
    #[inline]
    pub fn next_index(&self, index: usize) -> Option<usize> {
        self.table.neighbours(index)[1]
    }

    /// The index of the entry before the one at `index`; `None` at the front, or if `index` is vacant. O(1).
    #[inline]
    pub fn prev_index(&self, index: usize) -> Option<usize> {
        self.table.neighbours(index)[0]
    }

    /// Makes the entry at `index` the first; `false` if that index is vacant. O(1).
    ///
    /// ```
    /// let mut jobs = cont_map::LinkedMap::from([("mail", 1), ("backup", 2), ("alarm", 3)]);
    /// assert!(jobs.move_to_front(2) && jobs.move_to_back(0) && !jobs.move_to_back(9));
    /// assert_eq!((jobs.pop_front(), jobs.back()), (Some(("alarm", 3)), Some((&"mail", &1))));
    /// ```
    #[inline]
    pub fn move_to_front(&mut self, index: usize) -> bool {
        self.table.move_before(index, Some(self.table.front()))
    }

    /// Makes the entry at `index` the last; `false` if that index is vacant. O(1).
    ///
    /// ```
    /// use cont_map::LinkedMap;
    ///
    /// let mut turns = LinkedMap::from([("ada", 0), ("alan", 0)]);
    /// assert!(turns.move_to_back(0));
    /// assert!(turns.keys().eq(&["alan", "ada"]));
    /// ```
    #[inline]
    pub fn move_to_back(&mut self, index: usize) -> bool {
        self.table.move_before(index, None)
    }

    /// The value under `key`, whose entry moves to the back. O(1).
    ///
    /// ```
    /// use cont_map::LinkedMap;
    ///
    /// let mut last_seen = LinkedMap::from([("ada", 1), ("alan", 2)]);
    /// *last_seen.get_refresh("ada").unwrap() = 3;
    /// assert_eq!(last_seen.front(), Some((&"alan", &2))); // idle for longest
    /// ```
    #[inline]
    pub fn get_refresh<Q: ?Sized>(&mut self, key: &Q) -> Option<&mut V>
    where
        S: Keying<K, Q>,
    {
        let Entry::Occupied(mut entry) = self.entry_ref(key) else { return None };
        entry.found.move_to_back();
        Some(entry.into_mut())
    }

    /// Orders the entries by key. No index changes. O(n log n).
    ///
    /// ```
    /// use cont_map::LinkedMap;
    ///
    /// let mut headers = LinkedMap::from([("b", 2), ("a", 1)]);
    /// headers.sort_keys();
    /// assert!(headers.keys().eq(&["a", "b"]) && headers[0] == 2);
    /// ```
    pub fn sort_keys(&mut self)
    where
        K: Ord,
    {
        self.sort_by(|left, _, right, _| left.cmp(right));
    }

    /// Orders the entries by `compare`, keeping the order of equal ones. No index changes, and nothing is
    /// allocated. O(n log n).
    ///
    /// ```
    /// let mut votes = cont_map::LinkedMap::from([("tea", 2), ("juice", 5), ("milk", 2)]);
    /// votes.sort_by(|_, left, _, right| right.cmp(left));
    /// assert!(votes.keys().eq(&["juice", "tea", "milk"]) && votes[1] == 5);
    /// ```
    pub fn sort_by<F: FnMut(&K, &V, &K, &V) -> Ordering>(&mut self, mut compare: F) {
        self.table.sort_by(|left, right| compare(left.0, left.1, right.0, right.1).is_lt());
    }

    /// Reverses the order. No index changes. O(n).
    ///
    /// ```
    /// use cont_map::LinkedMap;
    ///
    /// let mut history = LinkedMap::from([("old", 1), ("new", 2)]);
    /// history.reverse();
    /// assert!(history.keys().eq(&["new", "old"]));
    /// ```
    pub fn reverse(&mut self) {
        self.table.reverse();
    }
}

impl<K, V, S: Keying<K>, A: Allocator, G: Growth> LinkedMap<K, V, S, A, G> {
    /// Removes the first entry. O(1).
    ///
    /// ```
    /// use cont_map::LinkedMap;
    ///
    /// let mut pending = LinkedMap::from([(7, "ping"), (8, "get"), (9, "put")]);
    /// pending.remove(&8); // answered out of turn
    /// assert_eq!((pending.front(), pending.back()), (Some((&7, &"ping")), Some((&9, &"put"))));
    /// assert_eq!((pending.pop_front(), pending.pop_back()), (Some((7, "ping")), Some((9, "put"))));
    /// ```
    #[inline]
    pub fn pop_front(&mut self) -> Option<(K, V)> {
        self.remove_index(self.table.front())
    }

    /// Removes the last entry. O(1).
    #[inline]
    pub fn pop_back(&mut self) -> Option<(K, V)> {
        self.pop()
    }

    /// Stores `value` under `key`, and puts that entry in front of the one at `index`, also if the key was
    /// there already. Returns its index, and the value it replaces. Amortised O(1).
    ///
    /// ```
    /// let mut layers = cont_map::LinkedMap::from([("sky", 1), ("text", 2)]);
    /// assert_eq!(layers.insert_before(1, "hills", 3), (2, None));
    /// assert!(layers.keys().eq(&["sky", "hills", "text"]));
    /// ```
    ///
    /// # Panics
    /// Where [`try_insert_before`](Self::try_insert_before) fails.
    #[track_caller]
    pub fn insert_before(&mut self, index: usize, key: K, value: V) -> (usize, Option<V>) {
        self.try_insert_before(index, key, value).or_raise_for::<A>()
    }

    /// As [`insert_before`](Self::insert_before).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands both back on [`Error::VacantIndex`], or as [`try_insert`](Self::try_insert) does.
    pub fn try_insert_before(
        &mut self,
        index: usize,
        key: K,
        value: V,
    ) -> Result<(usize, Option<V>), Rejected<(K, V)>> {
        lend_entry(key, value, |key, value| {
            self.get_index(index).ok_or(Error::VacantIndex { index, bound: self.index_bound() })?;
            let stored = self.try_store(self.hash_of(lent(key)), key, value)?;
            self.table.move_before(stored, Some(index));
            Ok(stored)
        })
    }

    /// Stores `value` under `key`, and puts that entry at the back. A new key at the cap evicts the first
    /// entry, which is returned; with a cap of 0 that is the new one. Amortised O(1).
    ///
    /// ```
    /// use cont_map::{Capped, LinkedMap};
    ///
    /// let mut cache = LinkedMap::with_growth(Capped::<1>);
    /// assert_eq!(cache.force_insert("a", 1), None);
    /// assert_eq!(cache.force_insert("b", 2), Some(("a", 1))); // to write back
    /// ```
    ///
    /// # Panics
    /// Where [`try_force_insert`](Self::try_force_insert) fails.
    #[inline(always)]
    #[track_caller]
    pub fn force_insert(&mut self, key: K, value: V) -> Option<(K, V)> {
        self.try_force(&mut Some(key), &mut Some(value)).or_raise_for::<A>()
    }

    /// As [`force_insert`](Self::force_insert).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands both back if the map is below its cap, and an overflow or the allocator stops growth.
    #[inline]
    pub fn try_force_insert(
        &mut self,
        key: K,
        value: V,
    ) -> Result<Option<(K, V)>, Rejected<(K, V)>> {
        lend_entry(key, value, |key, value| self.try_force(key, value)).map(|(evicted, _)| evicted)
    }

    #[inline(always)]
    fn try_force(
        &mut self,
        key: &mut Option<K>,
        value: &mut Option<V>,
    ) -> Result<Option<(K, V)>, Error> {
        let (full, keying, query) = (self.len() >= self.max_capacity(), &self.keying, &*lent(key));
        let eq = move |stored: &K| keying.matches_key(query, stored);
        match self.table.probe(self.hash_of(query), eq) {
            Ok(mut found) => {
                core::mem::swap(found.get_mut().1, lent(value));
                found.move_to_back();
                Ok(None)
            }
            Err(place) if full => Ok(Some(place.replace_front(take_lent(key), take_lent(value)))),
            Err(mut place) => {
                place.try_reserve(Self::rehash(keying))?;
                place.insert(take_lent(key), take_lent(value), Self::rehash(keying));
                Ok(None)
            }
        }
    }
}

fn element<T>((element, ()): (T, ())) -> T {
    element
}

/// Only on a [`LinkedSet`]. Each does what the method of a [`LinkedMap`] does, at the same cost.
impl<T, S, A: Allocator, G: Growth> LinkedSet<T, S, A, G> {
    /// The first element.
    #[inline]
    pub fn front(&self) -> Option<&T> {
        self.first()
    }

    /// The last element.
    #[inline]
    pub fn back(&self) -> Option<&T> {
        self.last()
    }

    /// The index of the element after the one at `index`; `None` at the back, or if `index` is vacant.
    ///
    /// ```
    /// let mut tabs = cont_map::LinkedSet::from(["mail", "news", "maps"]);
    /// tabs.move_to_front(2);
    /// assert_eq!((tabs.next_index(2), tabs.prev_index(2)), (Some(0), None));
    /// ```
    #[inline]
    pub fn next_index(&self, index: usize) -> Option<usize> {
        self.map.next_index(index)
    }

    /// The index of the element before the one at `index`; `None` at the front, or if `index` is vacant.
    #[inline]
    pub fn prev_index(&self, index: usize) -> Option<usize> {
        self.map.prev_index(index)
    }

    /// Makes the element at `index` the first; `false` if that index is vacant.
    ///
    /// ```
    /// use cont_map::LinkedSet;
    ///
    /// let mut windows = LinkedSet::from(["mail", "editor", "shell"]);
    /// assert!(windows.move_to_front(2) && windows.move_to_back(0));
    /// assert!(windows.iter().eq(&["shell", "editor", "mail"]));
    /// ```
    #[inline]
    pub fn move_to_front(&mut self, index: usize) -> bool {
        self.map.move_to_front(index)
    }

    /// Makes the element at `index` the last; `false` if that index is vacant.
    #[inline]
    pub fn move_to_back(&mut self, index: usize) -> bool {
        self.map.move_to_back(index)
    }

    /// The stored element that matches `element`, which moves to the back.
    #[inline]
    pub fn get_refresh<Q: ?Sized>(&mut self, element: &Q) -> Option<&T>
    where
        S: Keying<T, Q>,
    {
        self.map.get_refresh(element)?;
        self.back()
    }

    /// Orders the elements. O(n log n).
    ///
    /// ```
    /// use cont_map::LinkedSet;
    ///
    /// let mut tags = LinkedSet::from(["new", "eco"]);
    /// tags.sort();
    /// assert!(tags.iter().eq(&["eco", "new"]));
    /// tags.reverse();
    /// assert_eq!((tags.front(), tags[1]), (Some(&"new"), "eco"));
    /// ```
    pub fn sort(&mut self)
    where
        T: Ord,
    {
        self.map.sort_keys();
    }

    /// Orders the elements by `compare`, keeping the order of equal ones. O(n log n).
    pub fn sort_by<F: FnMut(&T, &T) -> Ordering>(&mut self, mut compare: F) {
        self.map.sort_by(|left, (), right, ()| compare(left, right));
    }

    /// Reverses the order. O(n).
    pub fn reverse(&mut self) {
        self.map.reverse();
    }
}

impl<T, S: Keying<T>, A: Allocator, G: Growth> LinkedSet<T, S, A, G> {
    /// Removes the first element.
    ///
    /// ```
    /// use cont_map::LinkedSet;
    ///
    /// let mut dirty = LinkedSet::from([7, 8, 7, 9]); // a queue without duplicates
    /// assert_eq!((dirty.front(), dirty.back()), (Some(&7), Some(&9)));
    /// assert_eq!((dirty.pop_front(), dirty.pop_back()), (Some(7), Some(9)));
    /// ```
    #[inline]
    pub fn pop_front(&mut self) -> Option<T> {
        self.map.pop_front().map(element)
    }

    /// Removes the last element.
    #[inline]
    pub fn pop_back(&mut self) -> Option<T> {
        self.pop()
    }

    /// Puts `element` in front of the one at `index`. Returns its index, and whether it is new.
    ///
    /// ```
    /// use cont_map::LinkedSet;
    ///
    /// let mut search_path = LinkedSet::from(["/usr/bin"]);
    /// assert_eq!(search_path.insert_before(0, "~/bin"), (1, true));
    /// assert_eq!(search_path.front(), Some(&"~/bin"));
    /// ```
    ///
    /// # Panics
    /// Where [`try_insert_before`](Self::try_insert_before) fails.
    #[track_caller]
    pub fn insert_before(&mut self, index: usize, element: T) -> (usize, bool) {
        self.try_insert_before(index, element).or_raise_for::<A>()
    }

    /// As [`insert_before`](Self::insert_before).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands `element` back on [`Error::VacantIndex`], or as [`try_insert`](Self::try_insert) does.
    pub fn try_insert_before(
        &mut self,
        index: usize,
        element: T,
    ) -> Result<(usize, bool), Rejected<T>> {
        let (stored, replaced) =
            self.map.try_insert_before(index, element, ()).map_err(without_value)?;
        Ok((stored, replaced.is_none()))
    }

    /// Puts `value` at the back. A new one at the cap evicts the first, which is returned.
    ///
    /// ```
    /// use cont_map::{Capped, LinkedSet};
    ///
    /// let mut recent = LinkedSet::with_growth(Capped::<2>);
    /// recent.extend(["a.txt", "b.txt"]);
    /// recent.get_refresh("a.txt");
    /// assert_eq!(recent.force_insert("c.txt"), Some("b.txt"));
    /// ```
    ///
    /// # Panics
    /// Where [`try_force_insert`](Self::try_force_insert) fails.
    #[inline]
    #[track_caller]
    pub fn force_insert(&mut self, value: T) -> Option<T> {
        self.map.force_insert(value, ()).map(element)
    }

    /// As [`force_insert`](Self::force_insert).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands `value` back if the set is below its cap, and an overflow or the allocator stops growth.
    #[inline]
    pub fn try_force_insert(&mut self, value: T) -> Result<Option<T>, Rejected<T>> {
        Ok(self.map.try_force_insert(value, ()).map_err(without_value)?.map(element))
    }
}
