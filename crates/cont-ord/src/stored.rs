//! The serde forms. Released ones must stay readable; `tests/fixtures` holds one of each.
//!
//! The order is not stored, and the input's own order is never trusted.

use cont_core::raw::deserialize;
use cont_core::{Allocator, Growth};
use cont_vec::Vector;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Compare, Heap, MinMaxHeap, SortedMap, SortedSet, SortedVector};

macro_rules! stored_as_sequence {
    ($($name:ident: $read:expr;)+) => {$(
        /// A sequence, in the order of `iter`.
        impl<T: Serialize, C, A: Allocator, G: Growth> Serialize for $name<T, C, A, G> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_seq(self)
            }
        }

        /// From a sequence in any order.
        impl<'de, T: Deserialize<'de>, C, A, G> Deserialize<'de> for $name<T, C, A, G>
        where
            C: Compare<T> + Default,
            A: Allocator + Default,
            G: Growth + Default,
        {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                $read(deserializer)
            }
        }
    )+};
}

stored_as_sequence! {
    Heap: |input| read_vector(input, Self::from_vector);
    MinMaxHeap: |input| read_vector(input, Self::from_vector);
    SortedVector: |input| read_vector(input, Self::from_vector);
    SortedSet: |input| deserialize::sequence(input, Self::default(), Self::try_reserve, |set, element| {
        Ok(set.try_extend([element])?)
    });
}

fn read_vector<'de, D, T, C, A, G, R>(
    deserializer: D,
    arrange: fn(Vector<T, A, G>, C) -> R,
) -> Result<R, D::Error>
where
    D: Deserializer<'de>,
    T: Deserialize<'de>,
    C: Default,
    A: Allocator + Default,
    G: Growth + Default,
{
    let push = |elements: &mut Vector<T, A, G>, element| Ok(elements.try_push(element)?);
    deserialize::sequence(deserializer, Vector::default(), Vector::try_reserve_exact, push)
        .map(|elements| arrange(elements, C::default()))
}

/// A map, as `BTreeMap` is stored.
impl<K: Serialize, V: Serialize, C, A: Allocator, G: Growth> Serialize
    for SortedMap<K, V, C, A, G>
{
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self)
    }
}

/// From a map in any order. Of equal keys, the last one's value stays.
impl<'de, K, V, C, A, G> Deserialize<'de> for SortedMap<K, V, C, A, G>
where
    K: Deserialize<'de>,
    V: Deserialize<'de>,
    C: Compare<K> + Default,
    A: Allocator + Default,
    G: Growth + Default,
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserialize::map(deserializer, Self::default(), Self::try_reserve, |map, entry| {
            Ok(map.try_extend([entry])?)
        })
    }
}
