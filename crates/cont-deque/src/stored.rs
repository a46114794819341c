//! The serde form: a sequence from front to back, as `VecDeque`'s.

use cont_core::raw::deserialize;
use cont_core::{Allocator, Growth};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Deque, DequeBase, Queue, Storage};

impl<T: Serialize, S: Storage<T>> Serialize for DequeBase<T, S> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        serializer.collect_seq(self)
    }
}

impl<'de, T: Deserialize<'de>, S: Storage<T> + Default> Deserialize<'de> for DequeBase<T, S> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserialize::sequence(deserializer, Self::default(), Self::try_reserve, |deque, value| {
            Ok(deque.try_push_back(value)?)
        })
    }
}

impl<T: Serialize, A: Allocator, G: Growth> Serialize for Queue<T, A, G> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        serializer.collect_seq(self)
    }
}

impl<'de, T, A, G> Deserialize<'de> for Queue<T, A, G>
where
    T: Deserialize<'de>,
    A: Allocator + Default,
    G: Growth + Default,
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Deque::deserialize(deserializer).map(Self::from)
    }
}
