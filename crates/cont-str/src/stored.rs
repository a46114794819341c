//! The serde forms: `String`'s for the UTF-8 strings, and `Vec`'s for the NUL-terminated ones.

use core::fmt;
use core::marker::PhantomData;

use cont_core::raw::deserialize;
use cont_core::{Allocator, Growth};
use serde::de::{self, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::convert::check_utf8;
use crate::{NulStr, Storage, StrBase, Unit};

impl<S: Storage> Serialize for StrBase<S> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        serializer.serialize_str(self)
    }
}

struct TextVisitor<S>(PhantomData<S>);

impl<S: Storage + Default> Visitor<'_> for TextVisitor<S> {
    type Value = StrBase<S>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<StrBase<S>, E> {
        text.parse().map_err(E::custom)
    }

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<StrBase<S>, E> {
        self.visit_str(check_utf8(bytes).map_err(E::custom)?)
    }
}

impl<'de, S: Storage + Default> Deserialize<'de> for StrBase<S> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        // `String`'s request, so that every format accepts the same inputs for both.
        deserializer.deserialize_string(TextVisitor(PhantomData))
    }
}

impl<U: Unit + Serialize, A: Allocator, G: Growth> Serialize for NulStr<U, A, G> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        self.as_slice().serialize(serializer)
    }
}

impl<'de, U, A, G> Deserialize<'de> for NulStr<U, A, G>
where
    U: Unit + Deserialize<'de>,
    A: Allocator + Default,
    G: Growth + Default,
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserialize::sequence(deserializer, Self::default(), Self::try_reserve, |string, unit| {
            Ok(string.try_push(unit)?)
        })
    }
}
