//! Deserialization that does not trust the input's length.

use core::fmt;
use core::marker::PhantomData;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use super::claim::Claim;
use crate::Error;

struct Filler<C, T, R, I> {
    container: C,
    reserve: R,
    insert: I,
    items: PhantomData<fn(T)>,
}

impl<C, T, R, I> Filler<C, T, R, I>
where
    R: FnMut(&mut C, usize) -> Result<(), Error>,
    I: FnMut(&mut C, T) -> Result<(), Error>,
{
    fn fill<E: de::Error>(
        mut self,
        claimed: Option<usize>,
        mut next: impl FnMut() -> Result<Option<T>, E>,
    ) -> Result<C, E> {
        let mut claim = Claim::of::<T>(claimed.unwrap_or(0));
        while let Some(item) = next()? {
            claim.arrive(|room| (self.reserve)(&mut self.container, room));
            (self.insert)(&mut self.container, item).map_err(E::custom)?;
        }
        Ok(self.container)
    }
}

struct SequenceVisitor<F, S>(F, S);

impl<'de, C, S: DeserializeSeed<'de> + Clone, R, I> Visitor<'de>
    for SequenceVisitor<Filler<C, S::Value, R, I>, S>
where
    R: FnMut(&mut C, usize) -> Result<(), Error>,
    I: FnMut(&mut C, S::Value) -> Result<(), Error>,
{
    type Value = C;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a sequence")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<C, A::Error> {
        self.0.fill(items.size_hint(), || items.next_element_seed(self.1.clone()))
    }
}

struct MapVisitor<F, K, V>(F, K, V);

impl<'de, C, K, V, R, I> Visitor<'de> for MapVisitor<Filler<C, (K::Value, V::Value), R, I>, K, V>
where
    K: DeserializeSeed<'de> + Clone,
    V: DeserializeSeed<'de> + Clone,
    R: FnMut(&mut C, usize) -> Result<(), Error>,
    I: FnMut(&mut C, (K::Value, V::Value)) -> Result<(), Error>,
{
    type Value = C;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a map")
    }

    fn visit_map<M: MapAccess<'de>>(self, mut entries: M) -> Result<C, M::Error> {
        self.0.fill(entries.size_hint(), || entries.next_entry_seed(self.1.clone(), self.2.clone()))
    }
}

/// The visitor of [`sequence`], for a type that also has other forms.
pub fn sequence_visitor<'de, C, S: DeserializeSeed<'de> + Clone>(
    container: C,
    item: S,
    reserve: impl FnMut(&mut C, usize) -> Result<(), Error>,
    insert: impl FnMut(&mut C, S::Value) -> Result<(), Error>,
) -> impl Visitor<'de, Value = C> {
    SequenceVisitor(Filler { container, reserve, insert, items: PhantomData }, item)
}

/// Reads a sequence into `container`, each element through `item`.
///
/// # Errors
/// The format's errors, and those of `insert` as messages.
pub fn sequence<'de, D: Deserializer<'de>, C, S: DeserializeSeed<'de> + Clone>(
    deserializer: D,
    container: C,
    item: S,
    reserve: impl FnMut(&mut C, usize) -> Result<(), Error>,
    insert: impl FnMut(&mut C, S::Value) -> Result<(), Error>,
) -> Result<C, D::Error> {
    deserializer.deserialize_seq(sequence_visitor(container, item, reserve, insert))
}

/// Reads a map into `container`, each entry through `key` and `value`.
///
/// # Errors
/// The format's errors, and those of `insert` as messages.
pub fn map<
    'de,
    D: Deserializer<'de>,
    C,
    K: DeserializeSeed<'de> + Clone,
    V: DeserializeSeed<'de> + Clone,
>(
    deserializer: D,
    container: C,
    (key, value): (K, V),
    reserve: impl FnMut(&mut C, usize) -> Result<(), Error>,
    insert: impl FnMut(&mut C, (K::Value, V::Value)) -> Result<(), Error>,
) -> Result<C, D::Error> {
    let filler = Filler { container, reserve, insert, items: PhantomData };
    deserializer.deserialize_map(MapVisitor(filler, key, value))
}

/// Reads the part at `position` of a tuple of `len`.
///
/// # Errors
/// The format's, or if the tuple ends before it.
pub fn next_part<'de, A: SeqAccess<'de>, S: DeserializeSeed<'de>>(
    parts: &mut A,
    seed: S,
    position: usize,
    len: usize,
) -> Result<S::Value, A::Error> {
    let missing =
        || de::Error::invalid_length(position, &alloc::format!("a sequence of {len}").as_str());
    parts.next_element_seed(seed)?.ok_or_else(missing)
}

/// A tuple of seeds, as the seed of a tuple.
#[derive(Clone, Debug)]
pub struct Parts<T>(pub T);

macro_rules! tuple {
    ($($part:ident $position:tt)+) => {
        impl<'de, $($part: DeserializeSeed<'de>),+> DeserializeSeed<'de> for Parts<($($part,)+)> {
            type Value = ($($part::Value,)+);

            fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
                deserializer.deserialize_tuple([$($position),+].len(), self)
            }
        }

        impl<'de, $($part: DeserializeSeed<'de>),+> Visitor<'de> for Parts<($($part,)+)> {
            type Value = ($($part::Value,)+);

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "a tuple of size {}", [$($position),+].len())
            }

            fn visit_seq<A: SeqAccess<'de>>(self, mut parts: A) -> Result<Self::Value, A::Error> {
                let len = [$($position),+].len();
                Ok(($(next_part(&mut parts, self.0.$position, $position, len)?,)+))
            }
        }
    };
}

for_tuples!(tuple);

/// Implements `Deserialize` and `DeserializeIn` by one expression.
///
/// It is given the deserializer, an allocator of type `$alloc`, and a seed for each `$part`.
#[doc(hidden)]
#[macro_export]
macro_rules! impl_deserialize {
    (
        $(#[$doc:meta])*
        [$($generics:tt)*] $container:ty,
        |$input:ident, $memory:ident: $alloc:ty $(, $seed:ident: $part:ty)*| $read:expr
    ) => {
        $(#[$doc])*
        impl<'de, $($generics)*> serde::Deserialize<'de> for $container
        where
            $alloc: Default,
            $($part: serde::Deserialize<'de>,)*
        {
            fn deserialize<Input: serde::Deserializer<'de>>($input: Input) -> Result<Self, Input::Error> {
                let $memory = <$alloc>::default();
                $(let $seed = core::marker::PhantomData::<$part>;)*
                $read
            }
        }

        impl<'de, $($generics)*> $crate::DeserializeIn<'de, $alloc> for $container
        where
            $alloc: Clone,
            $($part: $crate::DeserializeIn<'de, $alloc>,)*
        {
            fn deserialize_in<Input: serde::Deserializer<'de>>($input: Input, $memory: $alloc) -> Result<Self, Input::Error> {
                $(let $seed = $crate::SeedIn::<$part, $alloc>::new($memory.clone());)*
                $read
            }
        }
    };
}

/// The serde form of a handle with the fields `$place` and `stamp`: a pair of numbers.
#[doc(hidden)]
#[macro_export]
macro_rules! impl_stored_handle {
    ($handle:ident, $place:ident) => {
        /// A pair of numbers. They mean something only to the process that issued the handle.
        impl serde::Serialize for $handle {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serde::Serialize::serialize(&(self.$place, self.stamp), serializer)
            }
        }

        impl<'de> serde::Deserialize<'de> for $handle {
            fn deserialize<D: serde::Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
                serde::Deserialize::deserialize(input).map(|($place, stamp)| Self { $place, stamp })
            }
        }

        impl<'de, A> $crate::DeserializeIn<'de, A> for $handle {
            fn deserialize_in<D: serde::Deserializer<'de>>(
                input: D,
                _: A,
            ) -> Result<Self, D::Error> {
                serde::Deserialize::deserialize(input)
            }
        }
    };
}
