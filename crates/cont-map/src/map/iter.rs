//! Iteration, and the adaptors that work on either table's iterators.

use core::iter::FusedIterator;

use super::MapBase;
use crate::Table;
use crate::map::table::Extractor;

/// A `StableMap` or `SteadyMap` iterates in index order, and a `LinkedMap` in its own order, from either end; a
/// `FlatMap` in no set order.
///
/// A whole pass over a `StableMap` costs O(n), and a few steps for each long gap; over a `FlatMap`,
/// O(capacity). `count` is O(1). On a `StableMap` so is `last`, and `nth` while it has no gaps.
impl<K, V, S, T: Table<K, V>> MapBase<K, V, S, T> {
    /// The entries.
    #[inline]
    pub fn iter(&self) -> T::Iter<'_> {
        self.table.iter()
    }

    /// The entries, with the values to change.
    #[inline]
    pub fn iter_mut(&mut self) -> T::IterMut<'_> {
        self.table.iter_mut()
    }

    /// The entries with their indices, as `(index, key, value)`.
    ///
    /// ```
    /// use cont_map::StableMap;
    ///
    /// let mut map = StableMap::from([('a', 1), ('b', 2)]);
    /// map.remove(&'a');
    /// assert!(map.iter_full().eq([(1, &'b', &2)])); // `enumerate` would say 0
    /// ```
    #[inline]
    pub fn iter_full(&self) -> T::IterFull<'_> {
        self.table.iter_full()
    }

    /// The keys.
    #[inline]
    pub fn keys(&self) -> Keys<T::Iter<'_>> {
        Keys { inner: self.iter() }
    }

    /// The values.
    #[inline]
    pub fn values(&self) -> Values<T::Iter<'_>> {
        Values { inner: self.iter() }
    }

    /// The values, to change.
    #[inline]
    pub fn values_mut(&mut self) -> Values<T::IterMut<'_>> {
        Values { inner: self.iter_mut() }
    }

    /// The keys, by value.
    pub fn into_keys(self) -> Keys<T::IntoIter> {
        Keys { inner: self.into_iter() }
    }

    /// The values, by value.
    pub fn into_values(self) -> Values<T::IntoIter> {
        Values { inner: self.into_iter() }
    }

    /// Removes and yields every entry. Dropping the iterator drops those it did not reach.
    pub fn drain(&mut self) -> T::Drain<'_> {
        self.table.drain()
    }

    /// Removes and yields the entries that `matches` accepts. Those not reached stay.
    pub fn extract_if<F: FnMut(&K, &mut V) -> bool>(
        &mut self,
        matches: F,
    ) -> ExtractIf<'_, K, V, F, T> {
        ExtractIf { pass: self.table.extractor(), matches }
    }
}

impl<K, V, S, T: Table<K, V>> IntoIterator for MapBase<K, V, S, T> {
    type Item = (K, V);
    type IntoIter = T::IntoIter;

    fn into_iter(self) -> T::IntoIter {
        self.table.into_iter()
    }
}

impl<'a, K, V, S, T: Table<K, V>> IntoIterator for &'a MapBase<K, V, S, T> {
    type Item = (&'a K, &'a V);
    type IntoIter = T::Iter<'a>;

    #[inline]
    fn into_iter(self) -> T::Iter<'a> {
        self.iter()
    }
}

impl<'a, K, V, S, T: Table<K, V>> IntoIterator for &'a mut MapBase<K, V, S, T> {
    type Item = (&'a K, &'a mut V);
    type IntoIter = T::IterMut<'a>;

    #[inline]
    fn into_iter(self) -> T::IterMut<'a> {
        self.iter_mut()
    }
}

/// The keys of the entries that `I` yields.
///
/// ```
/// use cont_map::StableMap;
///
/// assert!(StableMap::from([('a', 1), ('b', 2)]).keys().eq(&['a', 'b']));
/// ```
#[derive(Clone, Default)]
pub struct Keys<I> {
    pub(crate) inner: I,
}

/// The values of the entries that `I` yields.
///
/// ```
/// use cont_map::StableMap;
///
/// assert_eq!(StableMap::from([('a', 1), ('b', 2)]).values().sum::<i32>(), 3);
/// ```
#[derive(Clone, Default)]
pub struct Values<I> {
    pub(crate) inner: I,
}

cont_core::forward_iterator!(
    [K, V, I: ExactSizeIterator<Item = (K, V)> + FusedIterator] Keys<I>, K, |(key, value)| cont_core::raw::keep(key, value), exact
);
cont_core::forward_iterator!(
    @double_ended [K, V, I: ExactSizeIterator<Item = (K, V)> + FusedIterator + DoubleEndedIterator]
    Keys<I>, K, |(key, value)| cont_core::raw::keep(key, value)
);
cont_core::forward_iterator!(
    [K, V, I: ExactSizeIterator<Item = (K, V)> + FusedIterator] Values<I>, V, |(key, value)| cont_core::raw::keep(value, key), exact
);
cont_core::forward_iterator!(
    @double_ended [K, V, I: ExactSizeIterator<Item = (K, V)> + FusedIterator + DoubleEndedIterator]
    Values<I>, V, |(key, value)| cont_core::raw::keep(value, key)
);

/// The iterator of [`MapBase::extract_if`].
///
/// ```
/// use cont_map::StableMap;
///
/// assert!(StableMap::from([('a', 1), ('b', 2)]).extract_if(|_, value| *value > 1).eq([('b', 2)]));
/// ```
#[must_use = "nothing is removed until the iterator runs; use `retain` to only remove"]
pub struct ExtractIf<'a, K: 'a, V: 'a, F, T: Table<K, V> + 'a> {
    pass: T::Extractor<'a>,
    matches: F,
}

impl<K, V, F: FnMut(&K, &mut V) -> bool, T: Table<K, V>> Iterator for ExtractIf<'_, K, V, F, T> {
    type Item = (K, V);

    fn next(&mut self) -> Option<(K, V)> {
        self.pass.next_matching(&mut self.matches)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.pass.unvisited()))
    }
}

impl<K, V, F: FnMut(&K, &mut V) -> bool, T: Table<K, V>> FusedIterator
    for ExtractIf<'_, K, V, F, T>
{
}

cont_core::forward_iterator!(@opaque [K, V, F, T: Table<K, V>] ExtractIf<'_, K, V, F, T>, (K, V), ());
