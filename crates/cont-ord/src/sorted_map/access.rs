//! Finding and removing entries: by key, at an end, or from a bound.

use core::ops::Bound;

use cont_core::Growth;
use cont_core::raw::Allocator;

use super::{Cursor, CursorMut, OccupiedEntry, SortedMap};
use crate::Compare;
use crate::order::Cut;

impl<K, V, C, A: Allocator, G: Growth> SortedMap<K, V, C, A, G> {
    /// The value under `key`. O(log n).
    #[inline]
    #[must_use]
    pub fn get<Q: ?Sized>(&self, key: &Q) -> Option<&V>
    where
        C: Compare<K, Q>,
    {
        self.get_key_value(key).map(|(_, value)| value)
    }

    /// The stored key that equals `key`, and its value. O(log n).
    #[inline]
    #[must_use]
    pub fn get_key_value<Q: ?Sized>(&self, key: &Q) -> Option<(&K, &V)>
    where
        C: Compare<K, Q>,
    {
        self.tree.view().get(key, &self.order)
    }

    /// The value under `key`, to change. O(log n).
    #[inline]
    #[must_use]
    pub fn get_mut<Q: ?Sized>(&mut self, key: &Q) -> Option<&mut V>
    where
        C: Compare<K, Q>,
    {
        self.tree.entry(key, &self.order).ok().map(OccupiedEntry::into_mut)
    }

    /// Whether `key` is present. O(log n).
    #[inline]
    #[must_use]
    pub fn contains_key<Q: ?Sized>(&self, key: &Q) -> bool
    where
        C: Compare<K, Q>,
    {
        self.get_key_value(key).is_some()
    }

    /// Removes `key`, and returns its value. O(log n).
    #[inline]
    pub fn remove<Q: ?Sized>(&mut self, key: &Q) -> Option<V>
    where
        C: Compare<K, Q>,
    {
        self.tree.entry(key, &self.order).ok().map(OccupiedEntry::remove)
    }

    /// Removes `key`, and returns the stored key and its value. O(log n).
    #[inline]
    pub fn remove_entry<Q: ?Sized>(&mut self, key: &Q) -> Option<(K, V)>
    where
        C: Compare<K, Q>,
    {
        self.tree.entry(key, &self.order).ok().map(OccupiedEntry::remove_entry)
    }

    /// The entry with the least key. O(log n).
    #[inline]
    #[must_use]
    pub fn first_key_value(&self) -> Option<(&K, &V)> {
        self.tree.view().end_pair::<false>()
    }

    /// The entry with the greatest key. O(log n).
    #[inline]
    #[must_use]
    pub fn last_key_value(&self) -> Option<(&K, &V)> {
        self.tree.view().end_pair::<true>()
    }

    /// The entry with the least key, to change or remove. O(log n).
    #[inline]
    #[must_use]
    pub fn first_entry(&mut self) -> Option<OccupiedEntry<'_, K, V, A, G>> {
        self.tree.end_entry::<false>()
    }

    /// The entry with the greatest key, to change or remove. O(log n).
    #[inline]
    #[must_use]
    pub fn last_entry(&mut self) -> Option<OccupiedEntry<'_, K, V, A, G>> {
        self.tree.end_entry::<true>()
    }

    /// Removes the entry with the least key. O(log n).
    #[inline]
    pub fn pop_first(&mut self) -> Option<(K, V)> {
        self.first_entry().map(OccupiedEntry::remove_entry)
    }

    /// Removes the entry with the greatest key. O(log n).
    #[inline]
    pub fn pop_last(&mut self) -> Option<(K, V)> {
        self.last_entry().map(OccupiedEntry::remove_entry)
    }

    /// A cursor just before the first key that a range starting at `bound` would hold. O(log n).
    ///
    /// ```
    /// use std::ops::Bound;
    /// use cont_ord::SortedMap;
    ///
    /// let trains = SortedMap::from([(900, "slow"), (1030, "fast")]);
    /// assert_eq!(trains.lower_bound(Bound::Included(&915)).next(), Some((&1030, &"fast")));
    /// ```
    #[inline]
    #[must_use]
    pub fn lower_bound<Q: ?Sized>(&self, bound: Bound<&Q>) -> Cursor<'_, K, V>
    where
        C: Compare<K, Q>,
    {
        self.tree.view().cursor(Cut::lower(bound), &self.order)
    }

    /// A cursor just after the last key that a range ending at `bound` would hold. O(log n).
    ///
    /// ```
    /// use std::ops::Bound;
    /// use cont_ord::SortedMap;
    ///
    /// let rate_from = SortedMap::from([(2020, 19), (2024, 21)]);
    /// assert_eq!(rate_from.upper_bound(Bound::Included(&2023)).prev(), Some((&2020, &19)));
    /// ```
    #[inline]
    #[must_use]
    pub fn upper_bound<Q: ?Sized>(&self, bound: Bound<&Q>) -> Cursor<'_, K, V>
    where
        C: Compare<K, Q>,
    {
        self.tree.view().cursor(Cut::upper(bound), &self.order)
    }

    /// As [`lower_bound`](Self::lower_bound), to change values and remove entries.
    ///
    /// ```
    /// use std::ops::Bound;
    /// use cont_ord::SortedMap;
    ///
    /// let mut free_by_size = SortedMap::from([(16, 'a'), (64, 'b')]);
    /// let best_fit = free_by_size.lower_bound_mut(Bound::Included(&20)).remove_next();
    /// assert_eq!(best_fit, Some((64, 'b')));
    /// ```
    #[inline]
    #[must_use]
    pub fn lower_bound_mut<Q: ?Sized>(&mut self, bound: Bound<&Q>) -> CursorMut<'_, K, V, A, G>
    where
        C: Compare<K, Q>,
    {
        self.tree.cursor_mut(Cut::lower(bound), &self.order)
    }

    /// As [`upper_bound`](Self::upper_bound), to change values and remove entries.
    #[inline]
    #[must_use]
    pub fn upper_bound_mut<Q: ?Sized>(&mut self, bound: Bound<&Q>) -> CursorMut<'_, K, V, A, G>
    where
        C: Compare<K, Q>,
    {
        self.tree.cursor_mut(Cut::upper(bound), &self.order)
    }
}
