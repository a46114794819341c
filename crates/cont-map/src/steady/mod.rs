//! [`SteadyMap`] and [`SteadySet`], which grow without a pause, and their iterators.

// How the table works. Entries lie in numbered slots, in the blocks of a steady vector. The index is a
// directory of segments, each of the stable table's lines. A slot keeps 32 bits of its key's hash, so a
// segment splits without user code. The only unsafe code is that which takes memory and gives it back.
//
// Each layer uses only those above it:
//
//     segment, index    the lines, and the directory that splits them. They have no `K` or `V`
//     slots             the entries, the gaps between them, and the free list
//     store             changes the two in step
//     room              adds a policy
//     entry, iter       lend entries out, or take them
//     table             answers the map

mod entry;
#[allow(unsafe_code)]
mod index;
mod iter;
mod room;
#[allow(unsafe_code)]
mod segment;
pub(crate) mod slots;
#[allow(unsafe_code)]
mod store;
mod table;

use cont_core::Doubling;
use cont_core::raw::Global;

pub use iter::{Drain, IntoIter, Iter, IterFull, IterMut};
pub use table::SteadyTable;

pub use crate::map::{Entry, EntryRef, OccupiedEntry, VacantEntry, VacantEntryRef};
use crate::{DefaultHashBuilder, MapBase, SetBase, map};

/// A hash map that grows in small steps, so that no insertion has to wait for all the others to move. Its
/// methods are those of [`MapBase`].
///
#[doc = map_methods! {
    "By index": insert_full get_index_of get_full get_index get_index_mut remove_index index_bound first last pop compact;
}]
///
/// - It takes memory in blocks of at most 32 KiB, unless one entry is larger. Beyond a policy's minimum, a call
///   that adds or removes one entry takes at most two, and goes through at most a few thousand stored hashes.
///   Only two small directories, of two words for each block, are ever copied.
/// - Entries keep their index, and take it, as in a [`StableMap`](crate::StableMap). They also keep their address.
///   There are no handles, and no slice of all values.
/// - Of a policy, only the cap and the minimum apply. Memory goes back on
///   [`shrink_to_fit`](MapBase::shrink_to_fit).
/// - Thousands of keys with one hash make it slow, and can make it take a larger block, even within its capacity.
///
/// ```
/// use cont_map::SteadyMap;
///
/// let mut orders = SteadyMap::new();
/// let (first, _) = orders.insert_full(1001, "buy");
/// orders.extend((0..50).map(|id| (id, "sell")));
/// assert_eq!((orders[first], orders[&7]), ("buy", "sell"));
/// ```
pub type SteadyMap<K, V, S = DefaultHashBuilder, A = Global, G = Doubling> =
    MapBase<K, V, S, SteadyTable<K, V, A, G>>;

/// A hash set that grows in small steps, as a [`SteadyMap`] does. Its methods are those of [`SetBase`].
///
#[doc = set_methods! {
    "By index": insert_full get_index_of get_full get_index remove_index index_bound intern first last pop compact;
}]
///
/// ```
/// let mut seen = cont_map::SteadySet::new();
/// assert!(seen.insert("packet 7") && !seen.insert("packet 7"));
/// ```
pub type SteadySet<T, S = DefaultHashBuilder, A = Global, G = Doubling> =
    SetBase<T, S, SteadyTable<T, (), A, G>>;

/// The keys of a [`SteadyMap`].
pub type Keys<'a, K, V> = map::Keys<Iter<'a, K, V>>;
/// The values of a [`SteadyMap`].
pub type Values<'a, K, V> = map::Values<Iter<'a, K, V>>;
/// The values of a [`SteadyMap`], to change.
pub type ValuesMut<'a, K, V> = map::Values<IterMut<'a, K, V>>;
/// The keys of a [`SteadyMap`], by value.
pub type IntoKeys<K, V, A = Global> = map::Keys<IntoIter<K, V, A>>;
/// The values of a [`SteadyMap`], by value.
pub type IntoValues<K, V, A = Global> = map::Values<IntoIter<K, V, A>>;
/// The iterator of [`extract_if`](MapBase::extract_if) on a [`SteadyMap`].
pub type ExtractIf<'a, K, V, F, A = Global, G = Doubling> =
    map::ExtractIf<'a, K, V, F, SteadyTable<K, V, A, G>>;
/// The elements of a [`SteadySet`].
pub type SetIter<'a, T> = Keys<'a, T, ()>;
/// The elements of a [`SteadySet`], by value.
pub type SetIntoIter<T, A = Global> = IntoKeys<T, (), A>;
/// The iterator of [`drain`](SetBase::drain) on a [`SteadySet`].
pub type SetDrain<'a, T> = map::Keys<Drain<'a, T, ()>>;
