//! The set's iterators.

use core::convert::identity;
use core::fmt::{self, Debug};
use core::iter::FusedIterator;
use core::ops::RangeBounds;

use cont_core::raw::{Allocator, Global};
use cont_core::{Doubling, Growth};

use super::{SortedSet, key};
use crate::order::Cut;
use crate::support::iterators::project_keyed;
use crate::tree::Extractor;
use crate::{Compare, sorted_map};

/// The iterator of [`SortedSet::iter`].
#[must_use = "iterators do nothing until they are advanced"]
pub struct Iter<'a, T> {
    inner: sorted_map::Iter<'a, T, ()>,
}

/// The iterator of [`SortedSet::range`].
#[must_use = "iterators do nothing until they are advanced"]
pub struct Range<'a, T> {
    inner: sorted_map::Range<'a, T, ()>,
}

/// Yields the elements of a [`SortedSet`] by value, in ascending order.
pub struct IntoIter<T, A: Allocator = Global, G: Growth = Doubling> {
    inner: sorted_map::IntoKeys<T, (), A, G>,
}

project_keyed!(['a, T] Iter<'a, T>, &'a T, key, exact, clone, default);
project_keyed!(['a, T] Range<'a, T>, &'a T, key, clone, default);
project_keyed!([T, A: Allocator, G: Growth] IntoIter<T, A, G>, T, identity, exact);
cont_core::forward_iterator!(@default [T, A: Allocator + Default, G: Growth + Default] IntoIter<T, A, G>);

impl<T: Debug, A: Allocator, G: Growth> Debug for IntoIter<T, A, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.inner.fmt(f)
    }
}

/// The iterator of [`SortedSet::drain`].
pub struct Drain<'a, T, A: Allocator = Global, G: Growth = Doubling> {
    inner: sorted_map::Drain<'a, T, (), A, G>,
}

crate::support::iterators::project!([T, A: Allocator, G: Growth] Drain<'_, T, A, G>, T, key, opaque);

/// The iterator of [`SortedSet::extract_if`].
#[must_use = "nothing is removed until the iterator is advanced"]
pub struct ExtractIf<'a, T, F, A: Allocator = Global, G: Growth = Doubling> {
    extractor: Extractor<'a, T, (), A, G>,
    filter: F,
}

impl<T, F: FnMut(&T) -> bool, A: Allocator, G: Growth> Iterator for ExtractIf<'_, T, F, A, G> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        self.extractor.extract(|element, ()| (self.filter)(element)).map(key)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.extractor.size_hint()
    }
}

impl<T, F: FnMut(&T) -> bool, A: Allocator, G: Growth> FusedIterator for ExtractIf<'_, T, F, A, G> {}

impl<T: Debug, F, A: Allocator, G: Growth> Debug for ExtractIf<'_, T, F, A, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let next = self.extractor.peek().map(key);
        f.debug_struct("ExtractIf").field("next", &next).finish_non_exhaustive()
    }
}

impl<T, C, A: Allocator, G: Growth> SortedSet<T, C, A, G> {
    /// Visits the elements in ascending order. O(log n) to start, and amortised O(1) for each.
    #[inline]
    pub fn iter(&self) -> Iter<'_, T> {
        Iter { inner: self.map.iter() }
    }

    /// Visits the elements in `range`, whose bounds follow the set's order. O(log n), and amortised
    /// O(1) for each.
    ///
    /// # Panics
    /// If the range starts after its end, or excludes the same value at both ends.
    #[inline]
    #[track_caller]
    pub fn range<Q: ?Sized, R: RangeBounds<Q>>(&self, range: R) -> Range<'_, T>
    where
        C: Compare<T, Q> + Compare<Q>,
    {
        Range { inner: self.map.range(range) }
    }

    /// Removes and yields the elements in `range`, as [`SortedMap::drain`](crate::SortedMap::drain) does.
    ///
    /// ```
    /// use cont_ord::SortedSet;
    ///
    /// let mut expiries = SortedSet::from([5, 10, 20]);
    /// assert!(expiries.drain(..=10).eq([5, 10]) && expiries.len() == 1);
    /// ```
    ///
    /// # Panics
    /// As [`range`](Self::range).
    #[track_caller]
    pub fn drain<R: RangeBounds<T>>(&mut self, range: R) -> Drain<'_, T, A, G>
    where
        C: Compare<T>,
    {
        Drain { inner: self.map.drain(range) }
    }

    /// Yields the elements in `range` that `filter` picks, in ascending order, removing each as it
    /// goes. Those it does not reach stay. A range that starts after its end is empty.
    /// O(log n) to start, and amortised O(1) for each.
    pub fn extract_if<F, R>(&mut self, range: R, filter: F) -> ExtractIf<'_, T, F, A, G>
    where
        C: Compare<T>,
        F: FnMut(&T) -> bool,
        R: RangeBounds<T>,
    {
        let crate::SortedMap { tree, order } = &mut self.map;
        ExtractIf { extractor: tree.extractor(Cut::checked_ends(&range, order), order), filter }
    }
}

impl<T, C, A: Allocator, G: Growth> IntoIterator for SortedSet<T, C, A, G> {
    type Item = T;
    type IntoIter = IntoIter<T, A, G>;

    fn into_iter(self) -> Self::IntoIter {
        IntoIter { inner: self.map.into_keys() }
    }
}

impl<'a, T, C, A: Allocator, G: Growth> IntoIterator for &'a SortedSet<T, C, A, G> {
    type Item = &'a T;
    type IntoIter = Iter<'a, T>;

    #[inline]
    fn into_iter(self) -> Iter<'a, T> {
        self.iter()
    }
}
