//! [`StableMap`] and [`StableSet`], whose entries keep their index, and their iterators.
//!
//! Entries live in numbered *slots*, and an *index* leads from a hash to a slot. Growth rebuilds the
//! index and never renumbers a slot.

// How the table works. It is one block:
//
//     | lines | keys | values | hashes | bitmap |
//
// A slot has a place in each of the last four. Its bit says whether it is vacant. If it is occupied, it keeps
// 32 bits of its key's hash, so a key is hashed once in its life; if not, that word links the free list.
// A line is 64 bytes: 12 tags, 4 overflow counts and 12 slot numbers. The stamps of handles have a
// second block, from the first handle on.
//
// The invariant: whenever user code can see the table, the index lists each occupied slot once, and no
// other. Lookups trust it without a check; `Ledger::check` asserts it. So soundness also rests on the
// files here that have only safe code, and on `lines` and `linked/chain`.
//
// Each layer uses only those above it:
//
//     crate::lines           the index's algorithms, on a slice of lines
//     vacancies, slot_walk   the bitmap, and a pass over it
//     form, memory           where the parts lie; the only code that moves them or allocates the block
//     ledger/, handles       the only code that changes lines, hashes, bits and stamps. It has no `K` or `V`
//     slots                  the only code that moves or drops an entry, in step with the ledger
//     order, table/          adds an order and a policy. A linked table is this with another order
//     cursor, moving, runs   lend entries out, or take them
//     interface, methods     the public names

#[allow(unsafe_code)]
pub(crate) mod cursor;
mod form;
#[allow(unsafe_code)]
mod handles;
pub(crate) mod interface;
#[allow(unsafe_code)]
mod ledger;
#[allow(unsafe_code)]
mod memory;
mod methods;
#[allow(unsafe_code)]
pub(crate) mod moving;
#[allow(unsafe_code)]
pub(crate) mod order;
#[allow(unsafe_code)]
mod runs;
mod slot_walk;
#[allow(unsafe_code)]
pub(crate) mod slots;
pub(crate) mod table;
pub(crate) mod vacancies;

mod named {
    use super::order::ByIndex;

    super::interface::slot_table! {
        /// The storage of a [`StableMap`](super::StableMap) or [`StableSet`](super::StableSet).
        StableTable of "StableMap" in "stable",
        node: V, order: ByIndex, walk: super::slot_walk::SlotWalk, yields: "in index order.", any: Either::Left,
    }
}

use cont_core::Doubling;
use cont_core::raw::Global;

pub(crate) use crate::lines::line::ShortHash;
pub use handles::Handle;
pub use named::{Drain, IntoIter, Iter, IterFull, IterMut, StableTable};
pub use runs::{ValueRuns, ValueRunsMut};

pub use crate::map::{Entry, EntryRef, OccupiedEntry, VacantEntry, VacantEntryRef};
use crate::{DefaultHashBuilder, MapBase, SetBase, map};

/// A hash map whose entries keep their index for life. Its methods are those of [`MapBase`].
///
#[doc = map_methods! {
    "By index": insert_full get_index_of get_full get_index get_index_mut replace_key remove_index index_bound first last pop compact;
    "By handle": handle resolve get_by_handle get_by_handle_mut get_disjoint_by_handle_mut;
    "Values as slices": as_value_slice as_value_slice_mut value_runs;
}]
///
/// - An entry's index does not change on growth, on the removal of others, in `shrink_to_fit` or in
///   a clone. Only [`compact`](MapBase::compact) moves entries.
/// - Until the first removal, indices are 0, 1, 2, … in insertion order. After that, vacant indices
///   are reused before new ones. To tell a reused index from the old one, take a [`Handle`].
/// - Iteration is in index order, and the values lie in one array of their own.
/// - It holds at most 2³² − 1 entries.
///
/// ```
/// use cont_map::StableMap;
///
/// let mut planets = StableMap::new();
/// let (venus, _) = planets.insert_full("Venus", 0);
/// let (mars, _) = planets.insert_full("Mars", 2);
///
/// planets.remove("Venus");
/// assert_eq!(planets[mars], 2);
/// assert_eq!(planets.insert_full("Earth", 1), (venus, None));
/// ```
///
/// A map cannot outlive its arena:
///
/// ```compile_fail,E0597
/// let map = {
///     let arena = bumpalo::Bump::new();
///     cont_map::StableMap::<u8, u8, _, _>::new_in(&arena)
/// };
/// ```
pub type StableMap<K, V, S = DefaultHashBuilder, A = Global, G = Doubling> =
    MapBase<K, V, S, StableTable<K, V, A, G>>;

/// A hash set whose elements keep their index for life, as in a [`StableMap`]. Its methods are those
/// of [`SetBase`].
///
#[doc = set_methods! {
    "By index": insert_full get_index_of get_full get_index remove_index index_bound intern first last pop compact;
    "By handle": handle resolve get_by_handle;
}]
///
/// ```
/// let mut names = cont_map::StableSet::new();
/// let (symbol, _) = names.insert_full("main");
/// assert_eq!(names.insert_full("main"), (symbol, false));
/// assert_eq!(names[symbol], "main");
/// ```
pub type StableSet<T, S = DefaultHashBuilder, A = Global, G = Doubling> =
    SetBase<T, S, StableTable<T, (), A, G>>;

/// How this build compares hash tags: `"sse2"`, `"neon"` or `"portable"`.
pub const TAG_MATCHING: &str = crate::lines::tags::NAME;

/// The keys of a [`StableMap`].
pub type Keys<'a, K, V> = map::Keys<Iter<'a, K, V>>;
/// The values of a [`StableMap`].
pub type Values<'a, K, V> = map::Values<Iter<'a, K, V>>;
/// The values of a [`StableMap`], to change.
pub type ValuesMut<'a, K, V> = map::Values<IterMut<'a, K, V>>;

/// The keys of a [`StableMap`], by value.
pub type IntoKeys<K, V, A = Global, G = Doubling> = map::Keys<IntoIter<K, V, A, G>>;
/// The values of a [`StableMap`], by value.
pub type IntoValues<K, V, A = Global, G = Doubling> = map::Values<IntoIter<K, V, A, G>>;
/// The iterator of [`extract_if`](MapBase::extract_if) on a [`StableMap`].
pub type ExtractIf<'a, K, V, F, A = Global, G = Doubling> =
    map::ExtractIf<'a, K, V, F, StableTable<K, V, A, G>>;
/// The elements of a [`StableSet`].
pub type SetIter<'a, T> = Keys<'a, T, ()>;
/// The elements of a [`StableSet`], by value.
pub type SetIntoIter<T, A = Global, G = Doubling> = IntoKeys<T, (), A, G>;
/// The iterator of [`drain`](SetBase::drain) on a [`StableSet`].
pub type SetDrain<'a, T, A = Global, G = Doubling> = map::Keys<Drain<'a, T, (), A, G>>;
