//! The serde forms. Released ones must stay readable; `tests/fixtures` holds one of each.
//!
//! The order is not stored, and the input's own order is never trusted.

use cont_core::raw::Allocator;
use cont_core::raw::integrations::serde as deserialize;
use cont_core::{Growth, impl_deserialize};
use cont_vec::Vector;
use serde::de::DeserializeSeed;
use serde::{Serialize, Serializer};

use crate::{Compare, Heap, MinMaxHeap, SortedMap, SortedSet, SortedVector};
use crate::{HandleHeap, HeapHandle};

macro_rules! stored_as_sequence {
    ($($name:ident),+) => {$(
        /// A sequence, in the order of `iter`.
        impl<T: Serialize, C, A: Allocator, G: Growth> Serialize for $name<T, C, A, G> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_seq(self)
            }
        }
    )+};
}

macro_rules! read_as_vector {
    ($($name:ident),+) => {$(
        impl_deserialize!(
            /// From a sequence in any order.
            [T, C: Compare<T> + Default, A: Allocator, G: Growth + Default] $name<T, C, A, G>,
            |input, _alloc: A, elements: Vector<T, A, G>| {
                elements.deserialize(input).map(|elements| Self::from_vector(elements, C::default()))
            }
        );
    )+};
}

cont_core::impl_stored_handle!(HeapHandle, slot);
stored_as_sequence!(Heap, HandleHeap, MinMaxHeap, SortedVector, SortedSet);
read_as_vector!(Heap, MinMaxHeap, SortedVector);

impl_deserialize!(
    /// From a sequence in any order.
    [T, C: Compare<T> + Default, A: Allocator, G: Growth + Default] SortedSet<T, C, A, G>,
    |input, alloc: A, item: T| {
        let empty = Self::with_growth_and_order_in(G::default(), C::default(), alloc);
        let insert = |set: &mut Self, element| Ok(set.try_extend([element])?);
        deserialize::sequence(input, empty, item, Self::try_reserve, insert)
    }
);

/// A map, as `BTreeMap` is stored.
impl<K: Serialize, V: Serialize, C, A: Allocator, G: Growth> Serialize
    for SortedMap<K, V, C, A, G>
{
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self)
    }
}

impl_deserialize!(
    /// From a map in any order. Of equal keys, the last one's value stays.
    [K, V, C: Compare<K> + Default, A: Allocator, G: Growth + Default] SortedMap<K, V, C, A, G>,
    |input, alloc: A, key: K, value: V| {
        let empty = Self::with_growth_and_order_in(G::default(), C::default(), alloc);
        let insert = |map: &mut Self, entry| Ok(map.try_extend([entry])?);
        deserialize::map(input, empty, (key, value), Self::try_reserve, insert)
    }
);

impl_deserialize!(
    [T, C: Compare<T> + Default, A: Allocator, G: Growth + Default] HandleHeap<T, C, A, G>,
    |input, alloc: A, item: T| {
        let empty = Self::with_growth_and_order_in(G::default(), C::default(), alloc);
        let push = |heap: &mut Self, item| Ok(heap.try_push(item).map(drop)?);
        deserialize::sequence(input, empty, item, Self::try_reserve, push)
    }
);
