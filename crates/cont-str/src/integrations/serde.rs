//! The serde forms: `String`'s for the UTF-8 strings, and `Vec`'s for the NUL-terminated ones.

use core::any::type_name;
use core::fmt;

use cont_core::raw::Allocator;
use cont_core::raw::integrations::serde::sequence_visitor;
use cont_core::{DeserializeIn, Growth, impl_deserialize};
use serde::de::{self, DeserializeSeed, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::traits::convert::check_utf8;
use crate::{ArrayStr, NulStr, Storage, Str, StrBase, Unit};

impl<S: Storage> Serialize for StrBase<S> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        serializer.serialize_str(self)
    }
}

/// Fills the empty string that it holds.
struct TextVisitor<S>(StrBase<S>);

impl<S: Storage> Visitor<'_> for TextVisitor<S> {
    type Value = StrBase<S>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<StrBase<S>, E> {
        self.0.try_holding(text).map_err(E::custom)
    }

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<StrBase<S>, E> {
        self.visit_str(check_utf8(bytes).map_err(E::custom)?)
    }
}

impl<S: Storage> StrBase<S> {
    fn read_text<'de, D: Deserializer<'de>>(self, input: D) -> Result<Self, D::Error> {
        // `String`'s request, so that every format accepts the same inputs for both.
        input.deserialize_string(TextVisitor(self))
    }
}

impl<'de, S: Storage + Default> Deserialize<'de> for StrBase<S> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::default().read_text(deserializer)
    }
}

impl<'de, A: Allocator, G: Growth + Default> DeserializeIn<'de, A> for Str<A, G> {
    fn deserialize_in<D: Deserializer<'de>>(deserializer: D, alloc: A) -> Result<Self, D::Error> {
        Self::with_growth_in(G::default(), alloc).read_text(deserializer)
    }
}

impl<'de, A, const N: usize> DeserializeIn<'de, A> for ArrayStr<N> {
    fn deserialize_in<D: Deserializer<'de>>(deserializer: D, _: A) -> Result<Self, D::Error> {
        Self::deserialize(deserializer)
    }
}

impl<U: Unit + Serialize, A: Allocator, G: Growth> Serialize for NulStr<U, A, G> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        self.as_slice().serialize(serializer)
    }
}

impl_deserialize!(
    /// From a sequence of units; and from text or bytes, where the format is known to tell those from a sequence.
    [U: Unit, A: Allocator, G: Growth + Default] NulStr<U, A, G>,
    |input, alloc: A, unit: U| {
        let visitor = UnitsVisitor(Self::with_growth_in(G::default(), alloc), unit);
        // A binary format that knows what comes next offers it, whatever is asked for.
        if input.is_human_readable() && describes_itself(&input) {
            input.deserialize_any(visitor)
        } else {
            input.deserialize_seq(visitor)
        }
    }
);

/// The crates whose formats never give a sequence as text. XML and csv do, and others cannot be asked
/// what comes next at all. The binary ones are here for serde's buffers, which claim to be readable.
#[rustfmt::skip]
const SELF_DESCRIBING: &[&str] = &[
    "serde_json", "simd_json", "sonic_rs", "json5", "serde_json5",
    "serde_yaml", "yaml_serde", "serde_yaml_ng", "serde_norway", "serde_yml", "serde_saphyr",
    "ron", "toml", "toml_edit",
    "ciborium", "serde_cbor", "rmp_serde",
];

/// serde has no way to ask this. The error type names the format even behind the buffers of `flatten`
/// and `untagged`. Should a name change, text is refused, and what was stored is still read.
fn describes_itself<'de, D: Deserializer<'de>>(_: &D) -> bool {
    match crate_of::<D::Error>() {
        // Any format may borrow serde's own error, so then only serde's buffers are known.
        "serde" | "serde_core" => crate_of::<D>() == "serde",
        format => SELF_DESCRIBING.contains(&format),
    }
}

#[inline]
fn crate_of<T>() -> &'static str {
    let path = type_name::<T>();
    &path[..path.bytes().position(|byte| byte == b':').unwrap_or(0)]
}

/// Fills the empty string that it holds, reading units through the seed.
struct UnitsVisitor<U: Unit, A: Allocator, G, S>(NulStr<U, A, G>, S);

impl<'de, U: Unit, A: Allocator, G: Growth, S: DeserializeSeed<'de, Value = U> + Clone> Visitor<'de>
    for UnitsVisitor<U, A, G, S>
{
    type Value = NulStr<U, A, G>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a sequence of code units, or a string")
    }

    fn visit_seq<I: SeqAccess<'de>>(self, units: I) -> Result<Self::Value, I::Error> {
        let push = |string: &mut Self::Value, unit| Ok(string.try_push(unit)?);
        sequence_visitor(self.0, self.1, NulStr::try_reserve, push).visit_seq(units)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Self::Value, E> {
        self.0.try_holding(text).map_err(E::custom)
    }

    fn visit_bytes<E: de::Error>(mut self, bytes: &[u8]) -> Result<Self::Value, E> {
        let Some(units) = U::from_bytes(bytes) else {
            return self.visit_str(check_utf8(bytes).map_err(E::custom)?);
        };
        self.0
            .try_reserve_exact(units.len())
            .and_then(|()| self.0.try_extend_from_slice(units))
            .map_err(E::custom)?;
        Ok(self.0)
    }
}
