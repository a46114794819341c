//! Deserialization that does not trust the input's length.

use core::fmt;
use core::marker::PhantomData;

use serde::de::{self, Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};

use crate::Error;

/// How many `T`s to reserve for a claimed length: a quarter of a MiB's worth at most, counting 8
/// bytes of links or index for each, so that a container that rounds up still stays within 1 MiB.
#[must_use]
pub fn cautious_len<T>(claimed: Option<usize>) -> usize {
    claimed.unwrap_or(0).min((1 << 18) / (size_of::<T>() + 8))
}

struct Filler<C, T, R, I> {
    container: C,
    reserve: R,
    insert: I,
    items: PhantomData<fn(T)>,
}

impl<C, T, R, I> Filler<C, T, R, I>
where
    R: FnOnce(&mut C, usize) -> Result<(), Error>,
    I: FnMut(&mut C, T) -> Result<(), Error>,
{
    fn fill<E: de::Error>(
        mut self,
        claimed: Option<usize>,
        mut next: impl FnMut() -> Result<Option<T>, E>,
    ) -> Result<C, E> {
        // The claim may be false or count duplicates, so only a real insertion may fail.
        let _ = (self.reserve)(&mut self.container, cautious_len::<T>(claimed));
        while let Some(item) = next()? {
            (self.insert)(&mut self.container, item).map_err(E::custom)?;
        }
        Ok(self.container)
    }
}

struct SequenceVisitor<F>(F);

impl<'de, C, T: Deserialize<'de>, R, I> Visitor<'de> for SequenceVisitor<Filler<C, T, R, I>>
where
    R: FnOnce(&mut C, usize) -> Result<(), Error>,
    I: FnMut(&mut C, T) -> Result<(), Error>,
{
    type Value = C;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a sequence")
    }

    fn visit_seq<S: SeqAccess<'de>>(self, mut items: S) -> Result<C, S::Error> {
        self.0.fill(items.size_hint(), || items.next_element())
    }
}

struct MapVisitor<F>(F);

impl<'de, C, K, V, R, I> Visitor<'de> for MapVisitor<Filler<C, (K, V), R, I>>
where
    K: Deserialize<'de>,
    V: Deserialize<'de>,
    R: FnOnce(&mut C, usize) -> Result<(), Error>,
    I: FnMut(&mut C, (K, V)) -> Result<(), Error>,
{
    type Value = C;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a map")
    }

    fn visit_map<M: MapAccess<'de>>(self, mut entries: M) -> Result<C, M::Error> {
        self.0.fill(entries.size_hint(), || entries.next_entry())
    }
}

/// Reads a sequence into `container`.
///
/// # Errors
/// The format's errors, and those of `insert` as messages.
pub fn sequence<'de, D: Deserializer<'de>, C, T: Deserialize<'de>>(
    deserializer: D,
    container: C,
    reserve: impl FnOnce(&mut C, usize) -> Result<(), Error>,
    insert: impl FnMut(&mut C, T) -> Result<(), Error>,
) -> Result<C, D::Error> {
    let filler = Filler { container, reserve, insert, items: PhantomData };
    deserializer.deserialize_seq(SequenceVisitor(filler))
}

/// Reads a map into `container`.
///
/// # Errors
/// The format's errors, and those of `insert` as messages.
pub fn map<'de, D: Deserializer<'de>, C, K: Deserialize<'de>, V: Deserialize<'de>>(
    deserializer: D,
    container: C,
    reserve: impl FnOnce(&mut C, usize) -> Result<(), Error>,
    insert: impl FnMut(&mut C, (K, V)) -> Result<(), Error>,
) -> Result<C, D::Error> {
    let filler = Filler { container, reserve, insert, items: PhantomData };
    deserializer.deserialize_map(MapVisitor(filler))
}
