//! Iteration over one set.

use core::iter::FusedIterator;

use super::SetBase;
use crate::Table;
use crate::map::Keys;
use crate::map::table::{AnyIter, Extractor};
use crate::stable::StableTable;

/// The elements of a set on any table.
pub(super) type Elements<'a, K> = Keys<AnyIter<'a, K, ()>>;

/// A `StableSet` iterates in index order, from either end; a `FlatSet` in no set order. The costs
/// are those of [a map's iterators](crate::MapBase::iter).
impl<K, S, T: Table<K, ()>> SetBase<K, S, T> {
    /// The elements.
    #[inline]
    pub fn iter(&self) -> Keys<T::Iter<'_>> {
        self.map.keys()
    }

    #[inline]
    pub(super) fn elements(&self) -> Elements<'_, K> {
        Keys { inner: self.map.table.any_iter() }
    }

    /// The elements with their indices.
    ///
    /// ```
    /// use cont_map::StableSet;
    ///
    /// let mut names = StableSet::from(["ada", "alan"]);
    /// names.remove("ada");
    /// assert!(names.iter_full().eq([(1, &"alan")]));
    /// ```
    pub fn iter_full(&self) -> IterFull<T::IterFull<'_>> {
        IterFull { inner: self.map.iter_full() }
    }

    /// Removes and yields every element. Dropping the iterator drops those it did not reach.
    pub fn drain(&mut self) -> Keys<T::Drain<'_>> {
        Keys { inner: self.map.drain() }
    }

    /// Removes and yields the elements that `matches` accepts. Those not reached stay.
    pub fn extract_if<F: FnMut(&K) -> bool>(&mut self, matches: F) -> ExtractIf<'_, K, F, T> {
        ExtractIf { pass: self.map.table.extractor(), matches }
    }
}

impl<K, S, T: Table<K, ()>> IntoIterator for SetBase<K, S, T> {
    type Item = K;
    type IntoIter = Keys<T::IntoIter>;

    fn into_iter(self) -> Self::IntoIter {
        self.map.into_keys()
    }
}

impl<'a, K, S, T: Table<K, ()>> IntoIterator for &'a SetBase<K, S, T> {
    type Item = &'a K;
    type IntoIter = Keys<T::Iter<'a>>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// The iterator of [`SetBase::extract_if`].
#[must_use = "nothing is removed until the iterator runs; use `retain` to only remove"]
pub struct ExtractIf<'a, K: 'a, F, T: Table<K, ()> + 'a> {
    pass: T::Extractor<'a>,
    matches: F,
}

impl<K, F: FnMut(&K) -> bool, T: Table<K, ()>> Iterator for ExtractIf<'_, K, F, T> {
    type Item = K;

    fn next(&mut self) -> Option<K> {
        self.pass.next_matching(|element, ()| (self.matches)(element)).map(|(element, ())| element)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.pass.unvisited()))
    }
}

impl<K, F: FnMut(&K) -> bool, T: Table<K, ()>> FusedIterator for ExtractIf<'_, K, F, T> {}

cont_core::forward_iterator!(@opaque [K, F, T: Table<K, ()>] ExtractIf<'_, K, F, T>, K, ());

/// The elements of a set on the table `T`.
pub type Iter<'a, K, T = StableTable<K, ()>> = Keys<<T as Table<K, ()>>::Iter<'a>>;
/// The elements of a set on the table `T`, by value.
pub type IntoIter<K, T = StableTable<K, ()>> = <SetBase<K, (), T> as IntoIterator>::IntoIter;
/// The iterator of [`SetBase::drain`] on the table `T`.
pub type Drain<'a, K, T = StableTable<K, ()>> = Keys<<T as Table<K, ()>>::Drain<'a>>;

/// The iterator of [`SetBase::iter_full`], on that of its table.
#[derive(Clone, Debug)]
pub struct IterFull<I> {
    inner: I,
}

cont_core::forward_iterator!(
    [K, V, I: ExactSizeIterator<Item = (usize, K, V)> + FusedIterator] IterFull<I>,
    (usize, K), |(index, element, _)| (index, element), exact
);
cont_core::forward_iterator!(
    @double_ended [K, V, I: ExactSizeIterator<Item = (usize, K, V)> + FusedIterator + DoubleEndedIterator]
    IterFull<I>, (usize, K), |(index, element, _)| (index, element)
);
