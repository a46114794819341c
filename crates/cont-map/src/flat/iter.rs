//! hashbrown's iterators under our names, which keeps that crate out of the API.

use core::iter::FusedIterator;

use cont_core::forward_iterator;
use cont_core::raw::{Allocator, Global, Trimmed};
use hashbrown::{HashTable, hash_table};

use super::entries::drop_all;

/// The entries of a [`FlatMap`](super::FlatMap).
#[must_use = "iterators are lazy"]
pub struct Iter<'a, K, V> {
    pub(super) inner: hash_table::Iter<'a, (K, V)>,
}

/// The entries of a [`FlatMap`](super::FlatMap), with the values to change.
#[must_use = "iterators are lazy"]
pub struct IterMut<'a, K, V> {
    pub(super) inner: hash_table::IterMut<'a, (K, V)>,
}

/// The entries of a [`FlatMap`](super::FlatMap), by value.
pub struct IntoIter<K, V, A: Allocator = Global> {
    pub(super) inner: hash_table::IntoIter<(K, V), Trimmed<A>>,
}

/// The iterator of [`drain`](crate::MapBase::drain) on a [`FlatMap`](super::FlatMap).
pub struct Drain<'a, K, V, A: Allocator = Global> {
    pub(super) inner: hash_table::Drain<'a, (K, V), Trimmed<A>>,
}

forward_iterator!(['a, K, V] Iter<'a, K, V>, (&'a K, &'a V), |(key, value)| (key, value), exact);
forward_iterator!(['a, K, V] IterMut<'a, K, V>, (&'a K, &'a mut V), |(key, value)| (&*key, value), exact);

/// `forward_iterator` would move `inner` out, which a type with a `Drop` does not allow.
macro_rules! moving_iterator {
    ($($name:ty),+) => {$(
        impl<K, V, A: Allocator> Iterator for $name {
            type Item = (K, V);

            #[inline]
            fn next(&mut self) -> Option<(K, V)> {
                self.inner.next()
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                self.inner.size_hint()
            }

            #[inline]
            fn count(self) -> usize {
                self.len()
            }
        }

        impl<K, V, A: Allocator> ExactSizeIterator for $name {}
        impl<K, V, A: Allocator> FusedIterator for $name {}

        impl<K, V, A: Allocator> Drop for $name {
            fn drop(&mut self) {
                drop_all(&mut self.inner);
            }
        }
    )+};
}
moving_iterator!(IntoIter<K, V, A>, Drain<'_, K, V, A>);

impl_remaining!([K, V] Iter<'_, K, V>, K, V, |iter| iter.clone());
impl_remaining!([K, V] IterMut<'_, K, V>, K, V, |iter| iter.inner.iter());
impl_remaining!([K, V, A: Allocator] IntoIter<K, V, A>, K, V, |iter| iter.inner.iter());
impl_remaining!([K, V, A: Allocator] Drain<'_, K, V, A>, K, V, |iter| iter.inner.iter());

impl<K, V> Clone for Iter<'_, K, V> {
    fn clone(&self) -> Self {
        Self { inner: self.inner.clone() }
    }
}

impl<K, V> Default for Iter<'_, K, V> {
    fn default() -> Self {
        Self { inner: hash_table::Iter::default() }
    }
}

impl<K, V> Default for IterMut<'_, K, V> {
    fn default() -> Self {
        Self { inner: hash_table::IterMut::default() }
    }
}

impl<K, V, A: Allocator> Default for IntoIter<K, V, A> {
    fn default() -> Self {
        Self { inner: hash_table::IntoIter::default() }
    }
}

/// The entries of a [`FlatMap`](super::FlatMap) with their bucket positions.
///
/// ```
/// use cont_map::FlatMap;
///
/// let map = FlatMap::from([('a', 1)]);
/// let (bucket, _, _) = map.iter_full().next().unwrap();
/// assert_eq!(map.get_index(bucket), Some((&'a', &1)));
/// ```
#[must_use = "iterators are lazy"]
pub struct IterFull<'a, K, V, A: Allocator = Global> {
    table: &'a HashTable<(K, V), Trimmed<A>>,
    buckets: hash_table::IterBuckets<'a, (K, V)>,
}

impl<'a, K, V, A: Allocator> IterFull<'a, K, V, A> {
    pub(super) fn new(table: &'a HashTable<(K, V), Trimmed<A>>) -> Self {
        Self { table, buckets: table.iter_buckets() }
    }
}

impl<'a, K, V, A: Allocator> Iterator for IterFull<'a, K, V, A> {
    type Item = (usize, &'a K, &'a V);

    #[inline]
    fn count(self) -> usize {
        self.len()
    }

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let bucket = self.buckets.next()?;
        self.table.get_bucket(bucket).map(|(key, value)| (bucket, key, value))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.buckets.size_hint()
    }
}

impl<K, V, A: Allocator> ExactSizeIterator for IterFull<'_, K, V, A> {}
impl<K, V, A: Allocator> FusedIterator for IterFull<'_, K, V, A> {}
forward_iterator!(@opaque [K, V, A: Allocator] IterFull<'_, K, V, A>, (), ());

impl<K, V, A: Allocator> Clone for IterFull<'_, K, V, A> {
    fn clone(&self) -> Self {
        Self { table: self.table, buckets: self.buckets.clone() }
    }
}
