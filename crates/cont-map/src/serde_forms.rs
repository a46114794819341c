//! The stored forms. Maps and `BiMap` are stored as `HashMap` is, sets as `HashSet`, `MultiMap` as a
//! map to sequences, and `MultiSet` as a map to counts.

use core::marker::PhantomData;

use cont_core::raw::deserialize;
use cont_core::{Allocator, Error, Growth};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::multi_map::Group;
use crate::{BiMap, Keying, MapBase, MultiMap, MultiSet, SetBase, Table};

impl<K: Serialize, V: Serialize, S, T: Table<K, V>> Serialize for MapBase<K, V, S, T> {
    fn serialize<Ser: Serializer>(&self, serializer: Ser) -> Result<Ser::Ok, Ser::Error> {
        serializer.collect_map(self)
    }
}

/// A `StableMap` comes back compacted; [`serde_indexed`](crate::serde_indexed) keeps its indices.
impl<'de, K, V, S, T> Deserialize<'de> for MapBase<K, V, S, T>
where
    K: Deserialize<'de>,
    V: Deserialize<'de>,
    S: Keying<K> + Default,
    T: Table<K, V, Alloc: Default, Growth: Default>,
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserialize::map(deserializer, Self::default(), Self::try_reserve, |map, (key, value)| {
            Ok(map.try_insert(key, value).map(drop)?)
        })
    }
}

impl<K: Serialize, S, T: Table<K, ()>> Serialize for SetBase<K, S, T> {
    fn serialize<Ser: Serializer>(&self, serializer: Ser) -> Result<Ser::Ok, Ser::Error> {
        serializer.collect_seq(self)
    }
}

impl<'de, K, S, T> Deserialize<'de> for SetBase<K, S, T>
where
    K: Deserialize<'de>,
    S: Keying<K> + Default,
    T: Table<K, (), Alloc: Default, Growth: Default>,
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserialize::sequence(deserializer, Self::default(), Self::try_reserve, |set, element| {
            Ok(set.try_insert(element).map(drop)?)
        })
    }
}

impl<K: Serialize, V: Serialize, S, A: Allocator, G: Growth> Serialize for MultiMap<K, V, S, A, G> {
    fn serialize<Ser: Serializer>(&self, serializer: Ser) -> Result<Ser::Ok, Ser::Error> {
        serializer.collect_map(self.groups())
    }
}

/// A group that stops at the cap of `G` while it is read, and so cannot take unbounded memory.
struct CappedGroup<V, A: Allocator, G>(Group<V, A>, PhantomData<G>);

impl<'de, V: Deserialize<'de>, A: Allocator + Default, G: Growth + Default> Deserialize<'de>
    for CappedGroup<V, A, G>
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let max = G::default().max_capacity();
        let reserve =
            |group: &mut Group<V, A>, claimed: usize| group.try_reserve_exact(claimed.min(max));
        let group = deserialize::sequence(
            deserializer,
            Group::new_in(A::default()),
            reserve,
            |group, value| {
                cont_core::raw::check_more(group.len(), 1, max)?;
                Ok(group.try_push(value)?)
            },
        )?;
        Ok(Self(group, PhantomData))
    }
}

impl<'de, K, V, S, A, G> Deserialize<'de> for MultiMap<K, V, S, A, G>
where
    K: Deserialize<'de>,
    V: Deserialize<'de>,
    S: Keying<K> + Clone + Default,
    A: Allocator + Clone + Default,
    G: Growth + Clone + Default,
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let append =
            |map: &mut Self, (key, group): (K, CappedGroup<V, A, G>)| map.try_append(key, group.0);
        deserialize::map(deserializer, Self::default(), Self::try_reserve, append)
    }
}

impl<T: Serialize, S, A: Allocator, G: Growth> Serialize for MultiSet<T, S, A, G> {
    fn serialize<Ser: Serializer>(&self, serializer: Ser) -> Result<Ser::Ok, Ser::Error> {
        serializer.collect_map(self)
    }
}

impl<'de, T, S, A, G> Deserialize<'de> for MultiSet<T, S, A, G>
where
    T: Deserialize<'de>,
    S: Keying<T> + Clone + Default,
    A: Allocator + Clone + Default,
    G: Growth + Clone + Default,
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserialize::map(
            deserializer,
            Self::default(),
            Self::try_reserve,
            |set, (element, count)| Ok(set.try_insert_many(element, count).map(drop)?),
        )
    }
}

impl<L: Serialize, R: Serialize, S, A: Allocator, G: Growth> Serialize for BiMap<L, R, S, A, G> {
    fn serialize<Ser: Serializer>(&self, serializer: Ser) -> Result<Ser::Ok, Ser::Error> {
        serializer.collect_map(self)
    }
}

/// A key that appears twice on either side is an error, since one of its pairs would be lost.
impl<'de, L, R, S, A, G> Deserialize<'de> for BiMap<L, R, S, A, G>
where
    L: Deserialize<'de>,
    R: Deserialize<'de>,
    S: Keying<L> + Keying<R> + Clone + Default,
    A: Allocator + Clone + Default,
    G: Growth + Clone + Default,
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserialize::map(deserializer, Self::default(), Self::try_reserve, |map, (left, right)| {
            match map.index_of_either(&left, &right) {
                Some(first) => Err(Error::DuplicateKey { first, second: map.len() }),
                None => Ok(map.try_insert(left, right).map(drop)?),
            }
        })
    }
}
