//! The serde form: a sequence from front to back, as `VecDeque`'s.

use core::marker::PhantomData;

use cont_core::raw::Allocator;
use cont_core::raw::integrations::serde as deserialize;
use cont_core::{DeserializeIn, Growth, SeedIn, impl_deserialize};
use serde::de::DeserializeSeed;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{ArrayDeque, Deque, DequeBase, Queue, Storage};

impl<T: Serialize, S: Storage<T>> Serialize for DequeBase<T, S> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        serializer.collect_seq(self)
    }
}

impl<T, S: Storage<T>> DequeBase<T, S> {
    fn read_elements<'de, D: Deserializer<'de>>(
        self,
        input: D,
        item: impl DeserializeSeed<'de, Value = T> + Clone,
    ) -> Result<Self, D::Error> {
        deserialize::sequence(input, self, item, Self::try_reserve_exact, |deque, value| {
            Ok(deque.try_push_back(value)?)
        })
    }
}

impl<'de, T: Deserialize<'de>, S: Storage<T> + Default> Deserialize<'de> for DequeBase<T, S> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::default().read_elements(deserializer, PhantomData)
    }
}

impl<'de, T: DeserializeIn<'de, A>, A: Allocator + Clone, G: Growth + Default> DeserializeIn<'de, A>
    for Deque<T, A, G>
{
    fn deserialize_in<D: Deserializer<'de>>(deserializer: D, alloc: A) -> Result<Self, D::Error> {
        Self::with_growth_in(G::default(), alloc.clone())
            .read_elements(deserializer, SeedIn::new(alloc))
    }
}

impl<'de, T: DeserializeIn<'de, A>, A: Clone, const N: usize> DeserializeIn<'de, A>
    for ArrayDeque<T, N>
{
    fn deserialize_in<D: Deserializer<'de>>(deserializer: D, alloc: A) -> Result<Self, D::Error> {
        Self::new().read_elements(deserializer, SeedIn::new(alloc))
    }
}

impl<T: Serialize, A: Allocator, G: Growth> Serialize for Queue<T, A, G> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        serializer.collect_seq(self)
    }
}

impl_deserialize!([T, A: Allocator, G: Growth + Default] Queue<T, A, G>, |input, alloc: A, item: T| {
    Deque::with_growth_in(G::default(), alloc).read_elements(input, item).map(Self::from)
});
