//! What a map asks of the table under it. A table never hashes or compares by itself: it is handed
//! hashes and an `eq` closure to find a key. A flat one keeps no hashes, so growing takes a `rehash` closure.

use core::iter::FusedIterator;

use cont_core::raw::{Allocator, Fit, Global};
use cont_core::{Doubling, Error, Growth};

use crate::support::either::Either;
use crate::{Handle, Keying, flat, linked, stable, steady};

/// The storage under a [`MapBase`](crate::MapBase) or [`SetBase`](crate::SetBase):
/// [`StableTable`](crate::stable::StableTable), [`FlatTable`](crate::flat::FlatTable),
/// [`LinkedTable`](crate::linked::LinkedTable) or [`SteadyTable`](crate::steady::SteadyTable).
///
/// It is sealed, and its hidden items are not public API. Use it as a bound, to write code that
/// takes any kind of map.
///
/// ```
/// use cont_map::{DefaultHashBuilder, LinkedMap, MapBase, StableMap, Table};
///
/// fn bytes_each<T: Table<u32, u32>>(map: &MapBase<u32, u32, DefaultHashBuilder, T>) -> usize {
///     map.heap_bytes() / map.len()
/// }
/// assert!(bytes_each(&StableMap::from([(1, 1)])) < bytes_each(&LinkedMap::from([(1, 1)])));
/// ```
pub trait Table<K, V>:
    Sealed + Sized + IntoIterator<Item = (K, V), IntoIter: ExactSizeIterator + FusedIterator>
{
    /// The allocator.
    type Alloc: Allocator;
    /// The growth policy.
    type Growth: Growth;
    /// The iterator over `(&K, &V)`.
    type Iter<'a>: ExactSizeIterator<Item = (&'a K, &'a V)> + FusedIterator + Clone
    where
        Self: 'a,
        K: 'a,
        V: 'a;
    /// The iterator over `(&K, &mut V)`.
    type IterMut<'a>: ExactSizeIterator<Item = (&'a K, &'a mut V)> + FusedIterator
    where
        Self: 'a,
        K: 'a,
        V: 'a;
    /// The iterator over `(index, &K, &V)`.
    type IterFull<'a>: ExactSizeIterator<Item = (usize, &'a K, &'a V)> + FusedIterator + Clone
    where
        Self: 'a,
        K: 'a,
        V: 'a;
    /// The iterator that empties the table.
    type Drain<'a>: ExactSizeIterator<Item = (K, V)> + FusedIterator
    where
        Self: 'a,
        K: 'a,
        V: 'a;
    /// What an [`ExtractIf`](crate::ExtractIf) holds, and so what makes it `Send` or `Sync`. It is not public API.
    type Extractor<'a>: Extractor<K, V>
    where
        Self: 'a,
        K: 'a,
        V: 'a;
    /// What an [`OccupiedEntry`](crate::OccupiedEntry) holds, and so what makes it `Send` or `Sync`. It is not public API.
    type Occupied<'a>: Occupied<'a, K, V>
    where
        Self: 'a,
        K: 'a,
        V: 'a;
    /// What a [`VacantEntry`](crate::VacantEntry) holds, and so what makes it `Send` or `Sync`. It is not public API.
    type Vacant<'a>: Vacant<K, V, Occupied = Self::Occupied<'a>>
    where
        Self: 'a,
        K: 'a,
        V: 'a;

    #[doc(hidden)]
    const ORDER: Order = Order::Hashes;

    #[doc(hidden)]
    fn new(growth: Self::Growth, alloc: Self::Alloc) -> Self;

    /// Turns what the hasher `S` gives into the hash that the table is handed.
    #[doc(hidden)]
    #[must_use]
    fn spread<S>(hash: u64) -> u64;
    #[doc(hidden)]
    fn allocator(&self) -> &Self::Alloc;
    #[doc(hidden)]
    fn growth(&self) -> &Self::Growth;
    #[doc(hidden)]
    fn set_growth(&mut self, growth: Self::Growth) -> Result<(), Error>;
    #[doc(hidden)]
    fn count(&self) -> usize;
    #[doc(hidden)]
    fn capacity(&self) -> usize;
    #[doc(hidden)]
    fn index_bound(&self) -> usize;
    #[doc(hidden)]
    fn heap_bytes(&self) -> usize;
    #[doc(hidden)]
    fn try_reserve(
        &mut self,
        more: usize,
        fit: Fit,
        rehash: impl Fn(&K) -> u64,
    ) -> Result<(), Error>;
    /// See `Room::grow_for_last`. A flat table has only its own sizes.
    #[doc(hidden)]
    fn grow_for_last(&mut self, _pending: &mut bool, _rest: impl FnOnce() -> Option<usize>) {}
    /// A table of what `copy` makes of each entry.
    #[doc(hidden)]
    fn try_copy(
        &self,
        rehash: impl Fn(&K) -> u64,
        copy: impl FnMut(&K, &V) -> Result<(K, V), Error>,
    ) -> Result<Self, Error>
    where
        Self::Alloc: Clone,
        Self::Growth: Clone;

    #[doc(hidden)]
    fn find(&self, hash: u64, eq: impl FnMut(&K) -> bool) -> Option<(usize, &K, &V)>;
    /// `find` without the index, which costs a flat table extra.
    #[doc(hidden)]
    #[inline(always)]
    fn find_entry(&self, hash: u64, eq: impl FnMut(&K) -> bool) -> Option<(&K, &V)> {
        self.find(hash, eq).map(|(_, key, value)| (key, value))
    }
    #[doc(hidden)]
    fn probe(
        &mut self,
        hash: u64,
        eq: impl FnMut(&K) -> bool,
    ) -> Result<Self::Occupied<'_>, Self::Vacant<'_>>;
    #[doc(hidden)]
    fn find_disjoint<const N: usize>(
        &mut self,
        hashes: [u64; N],
        eq: impl FnMut(usize, &K) -> bool,
    ) -> [Option<&mut V>; N];
    #[doc(hidden)]
    fn at(&self, index: usize) -> Option<(&K, &V)>;
    #[doc(hidden)]
    fn at_mut(&mut self, index: usize) -> Option<(&K, &mut V)>;
    #[doc(hidden)]
    fn remove_at(&mut self, index: usize) -> Option<(K, V)>;

    #[doc(hidden)]
    fn iter(&self) -> Self::Iter<'_>;
    #[doc(hidden)]
    fn any_iter(&self) -> AnyIter<'_, K, V>;
    #[doc(hidden)]
    fn iter_mut(&mut self) -> Self::IterMut<'_>;
    #[doc(hidden)]
    fn iter_full(&self) -> Self::IterFull<'_>;
    #[doc(hidden)]
    fn drain(&mut self) -> Self::Drain<'_>;
    #[doc(hidden)]
    fn extractor(&mut self) -> Self::Extractor<'_>;
    #[doc(hidden)]
    fn retain(&mut self, mut keep: impl FnMut(&K, &mut V) -> bool) {
        let mut pass = self.extractor();
        while pass.next_matching(|key, value| !keep(key, value)).is_some() {}
    }
    #[doc(hidden)]
    fn clear(&mut self);

    /// Inserts or overwrites, if the table has room and a faster way than `probe`.
    #[doc(hidden)]
    #[inline]
    fn store_directly(
        &mut self,
        _hash: u64,
        _key: &mut Option<K>,
        _value: &mut Option<V>,
        _keying: &impl Keying<K>,
    ) -> Option<usize> {
        None
    }
    /// Whether the table can prefetch, and is too large for the nearest caches.
    #[doc(hidden)]
    fn gains_from_prefetch(&self) -> bool {
        false
    }
    /// The first step of fetching ahead: the part of the index that `hash` leads to.
    #[doc(hidden)]
    fn prefetch_index(&self, _hash: u64) {}
    /// The second step: the entry that `hash` most likely stands for.
    #[doc(hidden)]
    fn prefetch_entry(&self, _hash: u64) {}
    /// Asserts the table's invariant.
    #[doc(hidden)]
    fn check(&self, _rehash: impl Fn(&K) -> u64) {}
}

/// Any table's `Iter`. A type that held the projection `T::Iter` could not be covariant.
pub(crate) type AnyIter<'a, K, V> = Either<
    Either<flat::Iter<'a, K, V>, steady::Iter<'a, K, V>>,
    Either<stable::Iter<'a, K, V>, linked::Iter<'a, K, V>>,
>;

/// The `copy` of a plain clone.
#[inline]
pub(crate) fn clone_entry<K: Clone, V: Clone>(key: &K, value: &V) -> Result<(K, V), Error> {
    Ok((key.clone(), value.clone()))
}

pub trait Sealed {}

/// What a table's iteration follows.
#[derive(Debug, PartialEq)]
pub enum Order {
    Hashes,
    Indices,
    Links,
}

/// A table whose entries keep their index: a [`Stable`] one, or a steady one.
pub trait Numbered<K, V>: Table<K, V> {
    /// Removes the entry that iteration ends with.
    fn pop(&mut self) -> Option<(K, V)>;
    fn close_gaps(&mut self, moved: impl FnMut(usize, usize));
    /// Lists the entry at `index` under `hash`, and lends its key for the caller to overwrite.
    fn try_rekey(&mut self, index: usize, hash: u64) -> Result<Option<&mut K>, Error>;
}

/// A [`Table`] whose entries keep their index and have handles: that of a [`StableMap`](crate::StableMap) or a
/// [`LinkedMap`](crate::LinkedMap). It is sealed.
///
/// ```
/// use cont_map::{DefaultHashBuilder, LinkedMap, MapBase, Stable};
///
/// fn undo<T: Stable<char, u32>>(map: &mut MapBase<char, u32, DefaultHashBuilder, T>) -> Option<char> {
///     Some(map.pop()?.0)
/// }
/// assert_eq!(undo(&mut LinkedMap::from([('a', 1), ('b', 2)])), Some('b'));
/// ```
pub trait Stable<K, V>: Table<K, V> + Numbered<K, V> {
    #[doc(hidden)]
    fn try_handle(&mut self, index: usize) -> Result<Option<Handle>, Error>;
    #[doc(hidden)]
    fn by_handle(&self, handle: Handle) -> Option<(usize, &K, &V)>;
    #[doc(hidden)]
    fn by_handle_mut(&mut self, handle: Handle) -> Option<(&K, &mut V)>;
    #[doc(hidden)]
    fn at_disjoint_mut<const N: usize>(
        &mut self,
        indices: [Option<usize>; N],
    ) -> [Option<&mut V>; N];
}

/// A vacant place that knows the index which its entry will get.
pub trait NextIndex {
    fn next_index(&self) -> usize;
}

/// A table on the default allocator and policy, which can be made in a constant. It is sealed.
///
/// ```
/// use cont_map::{DefaultHashBuilder, DefaultTable, FlatMap, MapBase};
///
/// fn empty<T: DefaultTable<u8, u8>>() -> MapBase<u8, u8, DefaultHashBuilder, T> {
///     MapBase::new()
/// }
/// let map: FlatMap<u8, u8> = empty();
/// assert!(map.is_empty());
/// ```
pub trait DefaultTable<K, V>: Table<K, V, Alloc = Global, Growth = Doubling> {
    #[doc(hidden)]
    const EMPTY: Self;
}

/// A [`Table`] that can give memory back: any stable or steady one, and a flat one whose allocator is `Clone`.
/// It is sealed.
///
/// ```
/// use cont_map::{DefaultHashBuilder, FlatMap, MapBase, Shrink, Table};
///
/// fn release<T: Table<u8, u8> + Shrink<u8>>(map: &mut MapBase<u8, u8, DefaultHashBuilder, T>) {
///     map.clear();
///     map.shrink_to_fit();
/// }
/// let mut map = FlatMap::from([(1, 1)]);
/// release(&mut map);
/// assert_eq!(map.heap_bytes(), 0);
/// ```
pub trait Shrink<K>: Sealed {
    #[doc(hidden)]
    fn shrink_to(&mut self, capacity: usize, rehash: impl Fn(&K) -> u64);
}

/// An entry that was found, with its table borrowed for `'a`.
#[allow(unreachable_pub, reason = "a public trait names it, which Rust 1.89 does not see")]
pub trait Occupied<'a, K, V> {
    fn index(&self) -> usize;
    fn get(&self) -> (&K, &V);
    fn get_mut(&mut self) -> (&mut K, &mut V);
    fn into_mut(self) -> (&'a K, &'a mut V);
    fn remove(self) -> (K, V);
}

/// The place of a key that was not found.
#[allow(unreachable_pub, reason = "a public trait names it, which Rust 1.89 does not see")]
pub trait Vacant<K, V>: Sized {
    type Occupied;

    /// Makes room for the entry.
    fn try_reserve(&mut self, rehash: impl Fn(&K) -> u64) -> Result<(), Error>;
    /// Stores the entry, after `try_reserve` has succeeded.
    fn insert(self, key: K, value: V, rehash: impl Fn(&K) -> u64) -> Self::Occupied;
}

/// One pass over a table that removes chosen entries.
#[allow(unreachable_pub, reason = "a public trait names it, which Rust 1.89 does not see")]
pub trait Extractor<K, V> {
    fn next_matching(&mut self, matches: impl FnMut(&K, &mut V) -> bool) -> Option<(K, V)>;
    fn unvisited(&self) -> usize;
}
