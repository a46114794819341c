//! Passes over the entries, in the order of their use.

use cont_core::forward_iterator;
use cont_core::raw::{Allocator, Global};

use super::limit::Limit;
use super::{LruCache, Weigher};
use crate::linked;

/// The entries of an [`LruCache`], from the most recently used on. `N` is its [`Weigher::Weight`].
#[must_use = "iterators are lazy"]
pub struct Iter<'a, K, V, N = ()> {
    inner: Backwards<linked::Iter<'a, K, (V, N)>>,
}

/// As [`Iter`], with the values to change.
#[must_use = "iterators are lazy"]
pub struct IterMut<'a, K, V, N = ()> {
    inner: Backwards<linked::IterMut<'a, K, (V, N)>>,
}

/// The entries of an [`LruCache`] by value, from the *least* recently used on. `N` is its [`Weigher::Weight`].
pub struct IntoIter<K, V, A: Allocator = Global, N = ()> {
    inner: linked::IntoIter<K, (V, N), A, Limit>,
}

/// std's `Rev` would walk all the way to its `last`.
#[derive(Clone)]
struct Backwards<I>(I);

impl<I: DoubleEndedIterator> Iterator for Backwards<I> {
    type Item = I::Item;

    #[inline]
    fn next(&mut self) -> Option<I::Item> {
        self.0.next_back()
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }

    cont_core::iterator_shortcuts!();
}

impl<I: DoubleEndedIterator> DoubleEndedIterator for Backwards<I> {
    #[inline]
    fn next_back(&mut self) -> Option<I::Item> {
        self.0.next()
    }
}

forward_iterator!(
    ['a, K, V, N] Iter<'a, K, V, N>, (&'a K, &'a V),
    |(key, (value, _))| (key, value), exact, double_ended, clone
);
forward_iterator!(
    ['a, K, V, N] IterMut<'a, K, V, N>, (&'a K, &'a mut V),
    |(key, (value, _))| (key, value), exact, double_ended, opaque
);
forward_iterator!(
    [K, V, A: Allocator, N] IntoIter<K, V, A, N>, (K, V),
    |(key, (value, _))| (key, value), exact, double_ended, opaque
);

impl<K, V, S, A: Allocator, W: Weigher<K, V>> LruCache<K, V, S, A, W> {
    /// The entries, from the most recently used on. Visiting one does not count as a use. O(n) in all.
    #[inline]
    pub fn iter(&self) -> Iter<'_, K, V, W::Weight> {
        Iter { inner: Backwards(self.map.iter()) }
    }

    /// As [`iter`](Self::iter), with the values to change.
    #[inline]
    pub fn iter_mut(&mut self) -> IterMut<'_, K, V, W::Weight> {
        IterMut { inner: Backwards(self.map.iter_mut()) }
    }
}

impl<K, V, S, A: Allocator, W: Weigher<K, V>> IntoIterator for LruCache<K, V, S, A, W> {
    type Item = (K, V);
    type IntoIter = IntoIter<K, V, A, W::Weight>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        let Self { map, weigher, .. } = self;
        IntoIter { inner: cont_core::raw::keep(map, weigher).into_iter() }
    }
}

impl<'a, K, V, S, A: Allocator, W: Weigher<K, V>> IntoIterator for &'a LruCache<K, V, S, A, W> {
    type Item = (&'a K, &'a V);
    type IntoIter = Iter<'a, K, V, W::Weight>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<'a, K, V, S, A: Allocator, W: Weigher<K, V>> IntoIterator for &'a mut LruCache<K, V, S, A, W> {
    type Item = (&'a K, &'a mut V);
    type IntoIter = IterMut<'a, K, V, W::Weight>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.iter_mut()
    }
}
