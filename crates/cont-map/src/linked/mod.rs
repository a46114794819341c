//! [`LinkedMap`] and [`LinkedSet`], whose order survives removal, and their iterators.

#[allow(unsafe_code)]
mod chain;
mod methods;

mod named {
    use super::chain::{ChainWalk, Ends, Node};

    crate::stable::interface::slot_table! {
        /// The storage of a [`LinkedMap`](super::LinkedMap) or [`LinkedSet`](super::LinkedSet).
        LinkedTable of "LinkedMap" in "linked",
        node: Node<V>, order: Ends, walk: ChainWalk, yields: "in its order.", any: Either::Right,
    }
}

use cont_core::Doubling;
use cont_core::raw::Global;

pub use named::{Drain, IntoIter, Iter, IterFull, IterMut, LinkedTable};

use crate::{DefaultHashBuilder, MapBase, SetBase, map};

/// A [`StableMap`](crate::StableMap) that also keeps an order. Its methods are those of [`MapBase`].
///
#[doc = map_methods! {
    "In order": front back pop_front pop_back next_index prev_index move_to_front move_to_back insert_before sort_keys sort_by reverse;
    "As a cache": get_refresh force_insert try_force_insert;
    "By index": insert_full get_index_of get_full get_index get_index_mut replace_key remove_index index_bound compact;
    "By handle": handle resolve get_by_handle get_disjoint_by_handle_mut;
}]
///
/// - The order starts as that of insertion. Overwriting a key keeps its place, and a removal keeps the
///   order of the others, in O(1).
/// - Iteration, `Debug` and serde follow the order. Equality and `Hash` ignore it.
/// - An index names an entry for life, and says nothing of its place. Moving or sorting changes none.
/// - An entry takes 8 bytes more than in a `StableMap`, and the values are not one slice.
///
/// ```
/// let mut steps = cont_map::LinkedMap::from([("fetch", 1), ("build", 2), ("test", 3)]);
/// let test = steps.get_index_of("test").unwrap();
/// steps.remove("fetch");
/// steps.insert("ship", 4);
/// assert!(steps.keys().eq(&["build", "test", "ship"]));
/// assert_eq!(steps[test], 3);
/// ```
///
/// With a cap it can evict its first entry, and then allocates nothing. [`LruCache`](crate::LruCache) adds weights:
///
/// ```
/// let mut cache = cont_map::LinkedMap::with_growth(cont_map::Capped::<2>);
/// cache.force_insert('a', 1);
/// cache.force_insert('b', 2);
/// cache.get_refresh(&'a');
/// assert_eq!(cache.force_insert('c', 3), Some(('b', 2)));
/// ```
pub type LinkedMap<K, V, S = DefaultHashBuilder, A = Global, G = Doubling> =
    MapBase<K, V, S, LinkedTable<K, V, A, G>>;

/// A [`StableSet`](crate::StableSet) that keeps an order, as a [`LinkedMap`] does. Its methods are those of
/// [`SetBase`].
///
#[doc = set_methods! {
    "In order": front back pop_front pop_back next_index prev_index move_to_front move_to_back insert_before sort sort_by reverse;
    "As a cache": get_refresh force_insert try_force_insert;
    "By index": insert_full get_index_of get_full get_index remove_index index_bound intern compact;
    "By handle": handle resolve get_by_handle;
}]
///
/// ```
/// let mut recent = cont_map::LinkedSet::from(["a.txt", "b.txt"]);
/// recent.force_insert("a.txt");
/// assert!(recent.iter().eq(&["b.txt", "a.txt"]));
/// ```
pub type LinkedSet<T, S = DefaultHashBuilder, A = Global, G = Doubling> =
    SetBase<T, S, LinkedTable<T, (), A, G>>;

/// The keys of a [`LinkedMap`].
pub type Keys<'a, K, V> = map::Keys<Iter<'a, K, V>>;
/// The values of a [`LinkedMap`].
pub type Values<'a, K, V> = map::Values<Iter<'a, K, V>>;
/// The values of a [`LinkedMap`], to change.
pub type ValuesMut<'a, K, V> = map::Values<IterMut<'a, K, V>>;
/// The keys of a [`LinkedMap`], by value.
pub type IntoKeys<K, V, A = Global, G = Doubling> = map::Keys<IntoIter<K, V, A, G>>;
/// The values of a [`LinkedMap`], by value.
pub type IntoValues<K, V, A = Global, G = Doubling> = map::Values<IntoIter<K, V, A, G>>;
/// The iterator of [`extract_if`](MapBase::extract_if) on a [`LinkedMap`].
pub type ExtractIf<'a, K, V, F, A = Global, G = Doubling> =
    map::ExtractIf<'a, K, V, F, LinkedTable<K, V, A, G>>;
/// The elements of a [`LinkedSet`].
pub type SetIter<'a, T> = Keys<'a, T, ()>;
/// The elements of a [`LinkedSet`], by value.
pub type SetIntoIter<T, A = Global, G = Doubling> = IntoKeys<T, (), A, G>;
/// The iterator of [`drain`](SetBase::drain) on a [`LinkedSet`].
pub type SetDrain<'a, T, A = Global, G = Doubling> = map::Keys<Drain<'a, T, (), A, G>>;
/// The [`Entry`](crate::Entry) of a [`LinkedMap`].
pub type Entry<'a, K, V, S = DefaultHashBuilder, A = Global, G = Doubling> =
    crate::Entry<'a, K, V, S, LinkedTable<K, V, A, G>>;
/// The [`OccupiedEntry`](crate::OccupiedEntry) of a [`LinkedMap`].
pub type OccupiedEntry<'a, K, V, S = DefaultHashBuilder, A = Global, G = Doubling> =
    crate::OccupiedEntry<'a, K, V, S, LinkedTable<K, V, A, G>>;
/// The [`VacantEntry`](crate::VacantEntry) of a [`LinkedMap`].
pub type VacantEntry<'a, K, V, S = DefaultHashBuilder, A = Global, G = Doubling> =
    crate::VacantEntry<'a, K, V, S, LinkedTable<K, V, A, G>>;
