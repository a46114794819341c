//! The map's iterators. Each is made in O(log n), and takes a step in amortised O(1).

use core::convert::identity;
use core::fmt::{self, Debug};
use core::iter::FusedIterator;
use core::ops::RangeBounds;

use cont_core::raw::{Allocator, Global, keep};
use cont_core::{Doubling, Growth};

use super::SortedMap;
use crate::Compare;
use crate::order::Cut;
use crate::order::Ranking;
use crate::support::iterators::{debug_as_list, project, project_keyed};
use crate::tree::{Entries, EntriesMut, Extractor, IntoEntries, Tree};

/// Gives an exact length to a walk over a whole tree.
#[derive(Clone, Default)]
struct Counted<I> {
    walk: I,
    len: usize,
    ranking: Ranking,
}

impl<I> Counted<I> {
    #[inline]
    fn new<C>(len: usize, walk: I) -> Self {
        Self { walk, len, ranking: Ranking::of::<C>() }
    }

    #[inline]
    fn ranking(&self) -> Ranking {
        self.ranking
    }
}

/// A walk over part of a tree.
#[derive(Clone, Default)]
struct Part<I> {
    inner: I,
    ranking: Ranking,
}

impl<I> Part<I> {
    #[inline]
    fn new<C>(inner: I) -> Self {
        Self { inner, ranking: Ranking::of::<C>() }
    }

    #[inline]
    fn ranking(&self) -> Ranking {
        self.ranking
    }
}

project!([I: DoubleEndedIterator] Part<I>, I::Item, identity);

impl<I: DoubleEndedIterator> Iterator for Counted<I> {
    type Item = I::Item;

    cont_core::iterator_shortcuts!(exact);

    #[inline]
    fn next(&mut self) -> Option<I::Item> {
        self.walk.next().inspect(|_| self.len -= 1)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.len, Some(self.len))
    }

    #[inline]
    fn fold<B, F: FnMut(B, I::Item) -> B>(self, init: B, fold: F) -> B {
        self.walk.fold(init, fold)
    }
}

impl<I: DoubleEndedIterator> DoubleEndedIterator for Counted<I> {
    #[inline]
    fn next_back(&mut self) -> Option<I::Item> {
        self.walk.next_back().inspect(|_| self.len -= 1)
    }
}

/// The iterator of [`SortedMap::iter`].
#[must_use = "iterators do nothing until they are advanced"]
pub struct Iter<'a, K, V> {
    inner: Counted<Entries<'a, K, V>>,
}

/// The iterator of [`SortedMap::iter_mut`]. It cannot pass for one over shorter-lived values:
///
/// ```compile_fail
/// use cont_ord::sorted_map::IterMut;
///
/// fn shorten<'a>(iter: IterMut<'a, u8, &'static str>) -> IterMut<'a, u8, &'a str> {
///     iter
/// }
/// ```
#[must_use = "iterators do nothing until they are advanced"]
pub struct IterMut<'a, K, V> {
    inner: Counted<EntriesMut<'a, K, V>>,
}

/// The iterator of [`SortedMap::keys`].
#[must_use = "iterators do nothing until they are advanced"]
pub struct Keys<'a, K, V> {
    inner: Iter<'a, K, V>,
}

/// The iterator of [`SortedMap::values`].
#[must_use = "iterators do nothing until they are advanced"]
pub struct Values<'a, K, V> {
    inner: Iter<'a, K, V>,
}

/// The iterator of [`SortedMap::values_mut`].
#[must_use = "iterators do nothing until they are advanced"]
pub struct ValuesMut<'a, K, V> {
    inner: IterMut<'a, K, V>,
}

/// The iterator of [`SortedMap::range`].
#[must_use = "iterators do nothing until they are advanced"]
pub struct Range<'a, K, V> {
    inner: Part<Entries<'a, K, V>>,
}

/// The iterator of [`SortedMap::range_mut`].
#[must_use = "iterators do nothing until they are advanced"]
pub struct RangeMut<'a, K, V> {
    inner: Part<EntriesMut<'a, K, V>>,
}

/// Yields the entries of a [`SortedMap`] by value, in ascending order.
pub struct IntoIter<K, V, A: Allocator = Global, G: Growth = Doubling> {
    inner: Counted<IntoEntries<K, V, A, G>>,
}

/// The iterator of [`SortedMap::into_keys`].
#[must_use = "iterators do nothing until they are advanced"]
pub struct IntoKeys<K, V, A: Allocator = Global, G: Growth = Doubling> {
    inner: IntoIter<K, V, A, G>,
}

/// The iterator of [`SortedMap::into_values`].
#[must_use = "iterators do nothing until they are advanced"]
pub struct IntoValues<K, V, A: Allocator = Global, G: Growth = Doubling> {
    inner: IntoIter<K, V, A, G>,
}

project_keyed!(['a, K, V] Iter<'a, K, V>, (&'a K, &'a V), identity, exact, clone, default);
project_keyed!(['a, K, V] IterMut<'a, K, V>, (&'a K, &'a mut V), identity, exact, default);
project_keyed!(['a, K, V] Keys<'a, K, V>, &'a K, |(key, _)| key, exact, clone, default);
project!(['a, K, V] Values<'a, K, V>, &'a V, |(_, value)| value, exact, clone, default);
project!(['a, K, V] ValuesMut<'a, K, V>, &'a mut V, |(_, value)| value, exact, default);
project_keyed!(['a, K, V] Range<'a, K, V>, (&'a K, &'a V), identity, clone, default);
project_keyed!(['a, K, V] RangeMut<'a, K, V>, (&'a K, &'a mut V), identity, default);
project_keyed!([K, V, A: Allocator, G: Growth] IntoIter<K, V, A, G>, (K, V), identity, exact);
project_keyed!([K, V, A: Allocator, G: Growth] IntoKeys<K, V, A, G>, K, |(key, value)| keep(key, value), exact);
project!([K, V, A: Allocator, G: Growth] IntoValues<K, V, A, G>, V, |(key, value)| keep(value, key), exact);

debug_as_list!([K: Debug, V: Debug] IterMut<'_, K, V>, |this| this.inner.walk.remaining());
debug_as_list!([K: Debug, V: Debug] RangeMut<'_, K, V>, |this| this.inner.inner.remaining());
debug_as_list!([K, V: Debug] ValuesMut<'_, K, V>, |this| {
    this.inner.inner.walk.remaining().map(|(_, value)| value)
});
debug_as_list!([K: Debug, V: Debug, A: Allocator, G: Growth] IntoIter<K, V, A, G>, |this| {
    this.inner.walk.remaining()
});
debug_as_list!([K: Debug, V, A: Allocator, G: Growth] IntoKeys<K, V, A, G>, |this| {
    this.inner.inner.walk.remaining().map(|(key, _)| key)
});
debug_as_list!([K, V: Debug, A: Allocator, G: Growth] IntoValues<K, V, A, G>, |this| {
    this.inner.inner.walk.remaining().map(|(_, value)| value)
});

impl<K, V, A: Allocator, G: Growth> IntoIter<K, V, A, G> {
    fn new<C>(tree: Tree<K, V, A, G>) -> Self {
        Self { inner: Counted::new::<C>(tree.len(), tree.into_entries()) }
    }
}

impl<K, V, A: Allocator + Default, G: Growth + Default> Default for IntoIter<K, V, A, G> {
    fn default() -> Self {
        Self::new::<()>(Tree::new(G::default(), A::default()))
    }
}

cont_core::forward_iterator!(@default [K, V, A: Allocator + Default, G: Growth + Default] IntoKeys<K, V, A, G>);
cont_core::forward_iterator!(@default [K, V, A: Allocator + Default, G: Growth + Default] IntoValues<K, V, A, G>);

/// The iterator of [`SortedMap::drain`].
pub struct Drain<'a, K, V, A: Allocator = Global, G: Growth = Doubling> {
    extractor: Extractor<'a, K, V, A, G>,
}

impl<K, V, A: Allocator, G: Growth> Iterator for Drain<'_, K, V, A, G> {
    type Item = (K, V);

    #[inline]
    fn next(&mut self) -> Option<(K, V)> {
        self.extractor.extract(|_, _| true)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.extractor.size_hint()
    }
}

impl<K, V, A: Allocator, G: Growth> DoubleEndedIterator for Drain<'_, K, V, A, G> {
    #[inline]
    fn next_back(&mut self) -> Option<(K, V)> {
        self.extractor.take_last()
    }
}

impl<K, V, A: Allocator, G: Growth> Drop for Drain<'_, K, V, A, G> {
    fn drop(&mut self) {
        // The guard carries on past an entry whose drop panics.
        scopeguard::guard(self, |rest| rest.for_each(drop)).by_ref().for_each(drop);
    }
}

impl<K, V, A: Allocator, G: Growth> FusedIterator for Drain<'_, K, V, A, G> {}
cont_core::forward_iterator!(@opaque [K, V, A: Allocator, G: Growth] Drain<'_, K, V, A, G>);

/// The iterator of [`SortedMap::extract_if`].
#[must_use = "nothing is removed until the iterator is advanced"]
pub struct ExtractIf<'a, K, V, F, A: Allocator = Global, G: Growth = Doubling> {
    extractor: Extractor<'a, K, V, A, G>,
    filter: F,
}

impl<K, V, F: FnMut(&K, &mut V) -> bool, A: Allocator, G: Growth> Iterator
    for ExtractIf<'_, K, V, F, A, G>
{
    type Item = (K, V);

    #[inline]
    fn next(&mut self) -> Option<(K, V)> {
        self.extractor.extract(&mut self.filter)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.extractor.size_hint()
    }
}

impl<K, V, F: FnMut(&K, &mut V) -> bool, A: Allocator, G: Growth> FusedIterator
    for ExtractIf<'_, K, V, F, A, G>
{
}

impl<K: Debug, V: Debug, F, A: Allocator, G: Growth> Debug for ExtractIf<'_, K, V, F, A, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ExtractIf").field("next", &self.extractor.peek()).finish_non_exhaustive()
    }
}

impl<K, V, C, A: Allocator, G: Growth> SortedMap<K, V, C, A, G> {
    /// Visits the entries in ascending order. O(log n) to start, and amortised O(1) for each.
    ///
    /// On this and the other iterators `last` is O(1), and so are `min` and `max` of keys under
    /// [`Natural`](crate::Natural) or [`Reversed`](crate::Reversed). `nth` is O(n).
    #[inline]
    pub fn iter(&self) -> Iter<'_, K, V> {
        Iter { inner: Counted::new::<C>(self.len(), self.tree.view().entries()) }
    }

    /// Visits the entries in ascending order, to change their values.
    /// O(log n) to start, and amortised O(1) for each.
    #[inline]
    pub fn iter_mut(&mut self) -> IterMut<'_, K, V> {
        IterMut { inner: Counted::new::<C>(self.len(), self.tree.entries_mut()) }
    }

    /// Visits the keys in ascending order. O(log n) to start, and amortised O(1) for each.
    #[inline]
    pub fn keys(&self) -> Keys<'_, K, V> {
        Keys { inner: self.iter() }
    }

    /// Visits the values in the order of their keys. O(log n) to start, and amortised O(1) for each.
    #[inline]
    pub fn values(&self) -> Values<'_, K, V> {
        Values { inner: self.iter() }
    }

    /// Visits the values in the order of their keys, to change them.
    /// O(log n) to start, and amortised O(1) for each.
    #[inline]
    pub fn values_mut(&mut self) -> ValuesMut<'_, K, V> {
        ValuesMut { inner: self.iter_mut() }
    }

    /// Yields the keys in ascending order, and drops the values. O(n) in all.
    pub fn into_keys(self) -> IntoKeys<K, V, A, G> {
        IntoKeys { inner: self.into_iter() }
    }

    /// Yields the values in the order of their keys, and drops the keys. O(n) in all.
    pub fn into_values(self) -> IntoValues<K, V, A, G> {
        IntoValues { inner: self.into_iter() }
    }

    /// Visits the entries whose keys lie in `range`. O(log n), and amortised O(1) for each.
    ///
    /// The bounds follow the map's order: under [`Reversed`](crate::Reversed), the start is the
    /// larger number.
    ///
    /// # Panics
    /// If the range starts after its end, or excludes the same key at both ends.
    #[inline]
    #[track_caller]
    pub fn range<Q: ?Sized, R: RangeBounds<Q>>(&self, range: R) -> Range<'_, K, V>
    where
        C: Compare<K, Q> + Compare<Q>,
    {
        Range {
            inner: Part::new::<C>(
                self.tree.view().range(Cut::ends(&range, &self.order), &self.order),
            ),
        }
    }

    /// As [`range`](Self::range), to change the values.
    ///
    /// # Panics
    /// As [`range`](Self::range).
    #[inline]
    #[track_caller]
    pub fn range_mut<Q: ?Sized, R: RangeBounds<Q>>(&mut self, range: R) -> RangeMut<'_, K, V>
    where
        C: Compare<K, Q> + Compare<Q>,
    {
        RangeMut {
            inner: Part::new::<C>(self.tree.range_mut(Cut::ends(&range, &self.order), &self.order)),
        }
    }

    /// Removes the entries whose keys lie in `range`, and yields them in ascending order. Dropping the
    /// iterator drops those it did not reach. O(log n), and amortised O(1) for each.
    ///
    /// ```
    /// let mut due = cont_ord::SortedMap::from([(10, "tea"), (20, "mail"), (30, "lunch")]);
    /// assert!(due.drain(..=20).eq([(10, "tea"), (20, "mail")]));
    /// assert_eq!(due.len(), 1);
    /// ```
    ///
    /// # Panics
    /// As [`range`](Self::range).
    #[track_caller]
    pub fn drain<R: RangeBounds<K>>(&mut self, range: R) -> Drain<'_, K, V, A, G>
    where
        C: Compare<K>,
    {
        Drain { extractor: self.tree.extractor(Some(Cut::ends(&range, &self.order)), &self.order) }
    }

    /// Yields the entries in `range` that `filter` picks, in ascending order, removing each as it
    /// goes. Those it does not reach stay. A range that starts after its end is empty.
    /// O(log n) to start, and amortised O(1) for each.
    pub fn extract_if<F, R>(&mut self, range: R, filter: F) -> ExtractIf<'_, K, V, F, A, G>
    where
        C: Compare<K>,
        F: FnMut(&K, &mut V) -> bool,
        R: RangeBounds<K>,
    {
        let ends = Cut::checked_ends(&range, &self.order);
        ExtractIf { extractor: self.tree.extractor(ends, &self.order), filter }
    }
}

impl<K, V, C, A: Allocator, G: Growth> IntoIterator for SortedMap<K, V, C, A, G> {
    type Item = (K, V);
    type IntoIter = IntoIter<K, V, A, G>;

    fn into_iter(self) -> Self::IntoIter {
        IntoIter::new::<C>(self.tree)
    }
}

impl<'a, K, V, C, A: Allocator, G: Growth> IntoIterator for &'a SortedMap<K, V, C, A, G> {
    type Item = (&'a K, &'a V);
    type IntoIter = Iter<'a, K, V>;

    #[inline]
    fn into_iter(self) -> Iter<'a, K, V> {
        self.iter()
    }
}

impl<'a, K, V, C, A: Allocator, G: Growth> IntoIterator for &'a mut SortedMap<K, V, C, A, G> {
    type Item = (&'a K, &'a mut V);
    type IntoIter = IterMut<'a, K, V>;

    #[inline]
    fn into_iter(self) -> IterMut<'a, K, V> {
        self.iter_mut()
    }
}
