//! [`FlatMap`] and [`FlatSet`], which keep entries in the hash table itself, and their iterators.

#[allow(unsafe_code)]
mod entries;
mod iter;
mod table;

use cont_core::Doubling;
use cont_core::raw::Global;

pub use iter::{Drain, IntoIter, Iter, IterFull, IterMut};
pub use table::FlatTable;

pub use crate::map::{Entry, EntryRef, OccupiedEntry, VacantEntry, VacantEntryRef};
use crate::{DefaultHashBuilder, MapBase, SetBase, map};

/// A hash map on hashbrown's table, for when no stable index is needed. Its methods are those of
/// [`MapBase`], so it can replace a [`StableMap`](crate::StableMap) by a change of type.
///
#[doc = map_methods! {
    "By bucket": get_index_of get_index remove_index;
}]
///
/// - An index is a bucket position, and lasts until the next insertion, removal or change of capacity.
/// - The table sizes itself in powers of two, so of the policy only the cap and the minimum apply.
/// - Endless insertion and removal at a fixed size may double the table once, even at the cap.
/// - A `Hash` that panics while the table rehashes in place can cost it entries; they are dropped.
///
/// ```
/// use cont_map::{Capped, FlatMap};
///
/// let mut map = FlatMap::with_growth(Capped::<1>);
/// map.insert("a", 1);
/// assert_eq!(map.try_insert("a", 2), Ok(Some(1)));
/// assert_eq!(map.try_insert("b", 3).unwrap_err().value, ("b", 3));
/// ```
pub type FlatMap<K, V, S = DefaultHashBuilder, A = Global, G = Doubling> =
    MapBase<K, V, S, FlatTable<K, V, A, G>>;

/// A hash set with the storage of a [`FlatMap`]. Its methods are those of [`SetBase`].
///
#[doc = set_methods! {
    "By bucket": get_index_of get_index remove_index;
}]
///
/// ```
/// use cont_map::FlatSet;
///
/// let (low, odd) = (FlatSet::from([1, 2, 3]), FlatSet::from([1, 3, 5]));
/// assert_eq!(&low & &odd, FlatSet::from([1, 3]));
/// ```
pub type FlatSet<T, S = DefaultHashBuilder, A = Global, G = Doubling> =
    SetBase<T, S, FlatTable<T, (), A, G>>;

/// The keys of a [`FlatMap`].
pub type Keys<'a, K, V> = map::Keys<Iter<'a, K, V>>;
/// The values of a [`FlatMap`].
pub type Values<'a, K, V> = map::Values<Iter<'a, K, V>>;
/// The values of a [`FlatMap`], to change.
pub type ValuesMut<'a, K, V> = map::Values<IterMut<'a, K, V>>;

/// The keys of a [`FlatMap`], by value.
pub type IntoKeys<K, V, A = Global> = map::Keys<IntoIter<K, V, A>>;
/// The values of a [`FlatMap`], by value.
pub type IntoValues<K, V, A = Global> = map::Values<IntoIter<K, V, A>>;
/// The iterator of [`extract_if`](MapBase::extract_if) on a [`FlatMap`].
pub type ExtractIf<'a, K, V, F, A = Global, G = Doubling> =
    map::ExtractIf<'a, K, V, F, FlatTable<K, V, A, G>>;
/// The elements of a [`FlatSet`].
pub type SetIter<'a, T> = Keys<'a, T, ()>;
/// The elements of a [`FlatSet`], by value.
pub type SetIntoIter<T, A = Global> = IntoKeys<T, (), A>;
/// The iterator of [`drain`](SetBase::drain) on a [`FlatSet`].
pub type SetDrain<'a, T, A = Global> = map::Keys<Drain<'a, T, (), A>>;
/// The [`Entry`] of a [`FlatMap`].
pub type FlatEntry<'a, K, V, S = DefaultHashBuilder, A = Global, G = Doubling> =
    crate::Entry<'a, K, V, S, FlatTable<K, V, A, G>>;
/// The [`OccupiedEntry`] of a [`FlatMap`].
pub type FlatOccupiedEntry<'a, K, V, S = DefaultHashBuilder, A = Global, G = Doubling> =
    crate::OccupiedEntry<'a, K, V, S, FlatTable<K, V, A, G>>;
/// The [`VacantEntry`] of a [`FlatMap`].
pub type FlatVacantEntry<'a, K, V, S = DefaultHashBuilder, A = Global, G = Doubling> =
    crate::VacantEntry<'a, K, V, S, FlatTable<K, V, A, G>>;
