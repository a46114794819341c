//! Finding and removing elements: by value, at an end, or from a bound.

use core::ops::Bound;

use cont_core::Growth;
use cont_core::raw::Allocator;

use super::{Cursor, CursorMut, SortedSet, key};
use crate::Compare;

impl<T, C, A: Allocator, G: Growth> SortedSet<T, C, A, G> {
    /// Whether `value` is present. O(log n).
    #[inline]
    #[must_use]
    pub fn contains<Q: ?Sized>(&self, value: &Q) -> bool
    where
        C: Compare<T, Q>,
    {
        self.map.contains_key(value)
    }

    /// The stored element that equals `value`. O(log n).
    #[inline]
    #[must_use]
    pub fn get<Q: ?Sized>(&self, value: &Q) -> Option<&T>
    where
        C: Compare<T, Q>,
    {
        self.map.get_key_value(value).map(key)
    }

    /// Removes `value`, and tells whether it was there. O(log n).
    #[inline]
    pub fn remove<Q: ?Sized>(&mut self, value: &Q) -> bool
    where
        C: Compare<T, Q>,
    {
        self.map.remove(value).is_some()
    }

    /// Removes and returns the stored element that equals `value`. O(log n).
    #[inline]
    pub fn take<Q: ?Sized>(&mut self, value: &Q) -> Option<T>
    where
        C: Compare<T, Q>,
    {
        self.map.remove_entry(value).map(key)
    }

    /// The least element. O(log n).
    #[inline]
    #[must_use]
    pub fn first(&self) -> Option<&T> {
        self.map.first_key_value().map(key)
    }

    /// The greatest element. O(log n).
    #[inline]
    #[must_use]
    pub fn last(&self) -> Option<&T> {
        self.map.last_key_value().map(key)
    }

    /// Removes the least element. O(log n).
    #[inline]
    pub fn pop_first(&mut self) -> Option<T> {
        self.map.pop_first().map(key)
    }

    /// Removes the greatest element. O(log n).
    #[inline]
    pub fn pop_last(&mut self) -> Option<T> {
        self.map.pop_last().map(key)
    }

    /// A cursor just before the first element that a range starting at `bound` would hold. O(log n).
    ///
    /// ```
    /// use std::ops::Bound;
    /// use cont_ord::SortedSet;
    ///
    /// let sizes = SortedSet::from([16, 64, 256]);
    /// assert_eq!(sizes.lower_bound(Bound::Included(&20)).next(), Some(&64));
    /// assert_eq!(sizes.upper_bound(Bound::Included(&20)).prev(), Some(&16));
    /// ```
    #[inline]
    #[must_use]
    pub fn lower_bound<Q: ?Sized>(&self, bound: Bound<&Q>) -> Cursor<'_, T>
    where
        C: Compare<T, Q>,
    {
        Cursor { inner: self.map.lower_bound(bound) }
    }

    /// A cursor just after the last element that a range ending at `bound` would hold. O(log n).
    #[inline]
    #[must_use]
    pub fn upper_bound<Q: ?Sized>(&self, bound: Bound<&Q>) -> Cursor<'_, T>
    where
        C: Compare<T, Q>,
    {
        Cursor { inner: self.map.upper_bound(bound) }
    }

    /// As [`lower_bound`](Self::lower_bound), to remove elements.
    ///
    /// ```
    /// use std::ops::Bound;
    /// use cont_ord::SortedSet;
    ///
    /// let mut free_slots = SortedSet::from([9, 11, 14]);
    /// assert_eq!(free_slots.lower_bound_mut(Bound::Included(&10)).remove_next(), Some(11));
    /// ```
    #[inline]
    #[must_use]
    pub fn lower_bound_mut<Q: ?Sized>(&mut self, bound: Bound<&Q>) -> CursorMut<'_, T, A, G>
    where
        C: Compare<T, Q>,
    {
        CursorMut { inner: self.map.lower_bound_mut(bound) }
    }

    /// As [`upper_bound`](Self::upper_bound), to remove elements.
    #[inline]
    #[must_use]
    pub fn upper_bound_mut<Q: ?Sized>(&mut self, bound: Bound<&Q>) -> CursorMut<'_, T, A, G>
    where
        C: Compare<T, Q>,
    {
        CursorMut { inner: self.map.upper_bound_mut(bound) }
    }
}
