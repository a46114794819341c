//! The stored forms. Maps and `BiMap` are stored as `HashMap` is, sets as `HashSet`, `MultiMap` as a
//! map to sequences, and `MultiSet` as a map to counts. An `LruCache` has a form of its own.

use core::marker::PhantomData;
use core::num::NonZeroUsize;

use cont_core::raw::Allocator;
use cont_core::raw::integrations::serde::{self as deserialize, Parts};
use cont_core::{Growth, impl_deserialize};
use serde::de::DeserializeSeed;
use serde::{Deserializer, Serialize, Serializer};

use crate::multi_map::{Group, try_push_capped, try_reserve_capped};
use crate::{BiMap, Keying, LruCache, MapBase, MultiMap, MultiSet, SetBase, Table};

/// `Self`, empty, on the allocator and with the default policy and hasher.
macro_rules! empty {
    ($alloc:expr) => {
        Self::with_growth_and_hasher_in(Default::default(), Default::default(), $alloc)
    };
}

impl<K: Serialize, V: Serialize, S, T: Table<K, V>> Serialize for MapBase<K, V, S, T> {
    fn serialize<Ser: Serializer>(&self, serializer: Ser) -> Result<Ser::Ok, Ser::Error> {
        serializer.collect_map(self)
    }
}

impl_deserialize!(
    /// A `StableMap` comes back compacted; [`serde_indexed`](crate::serde_indexed) keeps its indices.
    [K, V, S: Keying<K> + Default, T: Table<K, V, Growth: Default>] MapBase<K, V, S, T>,
    |input, alloc: T::Alloc, key: K, value: V| {
        let insert = |map: &mut Self, (key, value)| Ok(map.try_insert(key, value).map(drop)?);
        deserialize::map(input, empty!(alloc), (key, value), Self::try_reserve, insert)
    }
);

impl<K: Serialize, S, T: Table<K, ()>> Serialize for SetBase<K, S, T> {
    fn serialize<Ser: Serializer>(&self, serializer: Ser) -> Result<Ser::Ok, Ser::Error> {
        serializer.collect_seq(self)
    }
}

impl_deserialize!(
    [K, S: Keying<K> + Default, T: Table<K, (), Growth: Default>] SetBase<K, S, T>,
    |input, alloc: T::Alloc, item: K| {
        let insert = |set: &mut Self, element| Ok(set.try_insert(element).map(drop)?);
        deserialize::sequence(input, empty!(alloc), item, Self::try_reserve, insert)
    }
);

impl<K: Serialize, V: Serialize, S, A: Allocator, G: Growth> Serialize for MultiMap<K, V, S, A, G> {
    fn serialize<Ser: Serializer>(&self, serializer: Ser) -> Result<Ser::Ok, Ser::Error> {
        serializer.collect_map(self.groups())
    }
}

/// Reads a group of at most `max` values.
#[derive(Clone)]
struct GroupSeed<V, A> {
    value: V,
    alloc: A,
    max: usize,
}

impl<'de, V: DeserializeSeed<'de> + Clone, A: Allocator> DeserializeSeed<'de> for GroupSeed<V, A> {
    type Value = Group<V::Value, A>;

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<Self::Value, D::Error> {
        let Self { value, alloc, max } = self;
        let reserve = |group: &mut _, claimed| try_reserve_capped(group, claimed, max);
        deserialize::sequence(input, Group::new_in(alloc), value, reserve, |group, value| {
            try_push_capped(group, value, max)
        })
    }
}

impl_deserialize!(
    [K, V, S: Keying<K> + Clone + Default, A: Allocator + Clone, G: Growth + Clone + Default]
    MultiMap<K, V, S, A, G>,
    |input, alloc: A, key: K, value: V| {
        let empty: Self = empty!(alloc.clone());
        let seeds = (key, GroupSeed { value, alloc, max: empty.max_capacity() });
        let append = |map: &mut Self, (key, group)| map.try_append(key, group);
        deserialize::map(input, empty, seeds, Self::try_reserve, append)
    }
);

impl<T: Serialize, S, A: Allocator, G: Growth> Serialize for MultiSet<T, S, A, G> {
    fn serialize<Ser: Serializer>(&self, serializer: Ser) -> Result<Ser::Ok, Ser::Error> {
        serializer.collect_map(self)
    }
}

impl_deserialize!(
    [T, S: Keying<T> + Clone + Default, A: Allocator + Clone, G: Growth + Clone + Default]
    MultiSet<T, S, A, G>,
    |input, alloc: A, item: T| {
        let insert = |set: &mut Self, (item, count)| Ok(set.try_insert_many(item, count).map(drop)?);
        deserialize::map(input, empty!(alloc), (item, PhantomData), Self::try_reserve, insert)
    }
);

impl<L: Serialize, R: Serialize, S, A: Allocator, G: Growth> Serialize for BiMap<L, R, S, A, G> {
    fn serialize<Ser: Serializer>(&self, serializer: Ser) -> Result<Ser::Ok, Ser::Error> {
        serializer.collect_map(self)
    }
}

impl_deserialize!(
    /// A key that appears twice on either side is an error, since one of its pairs would be lost.
    [L, R, S: Keying<L> + Keying<R> + Clone + Default, A: Allocator + Clone, G: Growth + Clone + Default]
    BiMap<L, R, S, A, G>,
    |input, alloc: A, left: L, right: R| {
        let insert = |map: &mut Self, (left, right)| map.try_insert_new(left, right);
        deserialize::map(input, empty!(alloc), (left, right), Self::try_reserve, insert)
    }
);

/// A pair: the limit, and the sequence of entries from the least recently used on. A weigher cannot be stored,
/// so a cache that has one has no such form.
impl<K: Serialize, V: Serialize, S, A: Allocator> Serialize for LruCache<K, V, S, A> {
    fn serialize<Ser: Serializer>(&self, serializer: Ser) -> Result<Ser::Ok, Ser::Error> {
        (self.cap(), Sequence(self.iter().rev())).serialize(serializer)
    }
}

struct Sequence<I>(I);

impl<I: Iterator<Item: Serialize> + Clone> Serialize for Sequence<I> {
    fn serialize<Ser: Serializer>(&self, serializer: Ser) -> Result<Ser::Ok, Ser::Error> {
        serializer.collect_seq(self.0.clone())
    }
}

/// Reads the entries of a cache, each through the seed `E`.
struct EntriesSeed<C, E>(C, E);

impl<'de, K, V, S: Keying<K>, A: Allocator, E> DeserializeSeed<'de>
    for EntriesSeed<LruCache<K, V, S, A>, E>
where
    E: DeserializeSeed<'de, Value = (K, V)> + Clone,
{
    type Value = LruCache<K, V, S, A>;

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<Self::Value, D::Error> {
        deserialize::sequence(input, self.0, self.1, LruCache::try_reserve, LruCache::try_load)
    }
}

impl_deserialize!(
    /// Nothing is evicted: more entries than the limit or the allocator allows are an error.
    [K, V, S: Keying<K> + Default, A: Allocator] LruCache<K, V, S, A>,
    |input, alloc: A, key: K, value: V| {
        let empty = Self::with_hasher_in(NonZeroUsize::MAX, S::default(), alloc);
        let (limit, cache) = Parts((PhantomData, EntriesSeed(empty, Parts((key, value))))).deserialize(input)?;
        cache.try_finish_loading(limit).map_err(serde::de::Error::custom)
    }
);
