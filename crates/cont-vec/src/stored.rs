//! The serde forms. Released ones must stay readable; `tests/fixtures` holds one of each.

use core::fmt;
use core::marker::PhantomData;

use cont_core::raw::check_cap;
use cont_core::raw::deserialize::sequence;
use cont_core::{Allocator, Doubling, Exact, Growth};
use serde::de::{DeserializeSeed, Error as _, SeqAccess, Visitor};
use serde::ser::SerializeSeq;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::storage::Storage;
use crate::{ArrayVector, BitSet, Grid, RecordVector, Stack, Vector, VectorBase};

/// A sequence, as `Vec` is stored.
impl<T: Serialize, S: Storage<T>> Serialize for VectorBase<T, S> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        self.as_slice().serialize(serializer)
    }
}

impl<'de, T: Deserialize<'de>, S: Storage<T> + Default> Deserialize<'de> for VectorBase<T, S> {
    fn deserialize<R: Deserializer<'de>>(deserializer: R) -> Result<Self, R::Error> {
        sequence(deserializer, Self::default(), Self::try_reserve_exact, |vector, element| {
            Ok(vector.try_push(element)?)
        })
    }
}

/// A sequence from the bottom up, as `Vec` is stored.
impl<T: Serialize, A: Allocator, G: Growth> Serialize for Stack<T, A, G> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        self.as_slice().serialize(serializer)
    }
}

impl<'de, T: Deserialize<'de>, A: Allocator + Default, G: Growth + Default> Deserialize<'de>
    for Stack<T, A, G>
{
    fn deserialize<R: Deserializer<'de>>(deserializer: R) -> Result<Self, R::Error> {
        Vector::deserialize(deserializer).map(Self::from)
    }
}

/// A sequence of its values, as `BTreeSet<usize>` is stored.
impl<A: Allocator, G: Growth> Serialize for BitSet<A, G> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        let mut values = serializer.serialize_seq(Some(self.len()))?;
        self.iter().try_for_each(|value| values.serialize_element(&value))?;
        values.end()
    }
}

/// One large value takes an eighth of itself in bytes, so read untrusted data into a set with a
/// cap: `BitSet<Global, Capped<N>>`.
impl<'de, A: Allocator + Default, G: Growth + Default> Deserialize<'de> for BitSet<A, G> {
    fn deserialize<R: Deserializer<'de>>(deserializer: R) -> Result<Self, R::Error> {
        sequence(deserializer, Self::default(), Self::try_reserve, |set, value| {
            set.try_extend([value])
        })
    }
}

/// A pair: the sequence of extents, and the sequence of cells.
impl<T: Serialize, const D: usize, A: Allocator> Serialize for Grid<T, D, A> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        (self.shape().as_slice(), self.as_slice()).serialize(serializer)
    }
}

impl<'de, T: Deserialize<'de>, const D: usize, A: Allocator + Default> Deserialize<'de>
    for Grid<T, D, A>
{
    fn deserialize<R: Deserializer<'de>>(deserializer: R) -> Result<Self, R::Error> {
        let (extents, cells) = <(ArrayVector<usize, D>, _)>::deserialize(deserializer)?;
        let shape = extents.try_into().map_err(|extents: ArrayVector<usize, D>| {
            R::Error::custom(format_args!("{} extents given, the grid has {D}", extents.len()))
        })?;
        Self::try_from_vector(shape, cells).map_err(R::Error::custom)
    }
}

/// A triple: the record size, the number of records, and the sequence of all their bytes.
impl<A: Allocator, G: Growth> Serialize for RecordVector<A, G> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        (self.record_size(), self.len(), self.as_bytes()).serialize(serializer)
    }
}

impl<'de, A: Allocator + Default, G: Growth + Default> Deserialize<'de> for RecordVector<A, G> {
    fn deserialize<R: Deserializer<'de>>(deserializer: R) -> Result<Self, R::Error> {
        deserializer.deserialize_tuple(3, RecordsVisitor(PhantomData))
    }
}

struct RecordsVisitor<A, G>(PhantomData<(A, G)>);

impl<'de, A: Allocator + Default, G: Growth + Default> Visitor<'de> for RecordsVisitor<A, G> {
    type Value = RecordVector<A, G>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a record size, a number of records and their bytes")
    }

    fn visit_seq<R: SeqAccess<'de>>(self, mut parts: R) -> Result<Self::Value, R::Error> {
        let missing = |found| R::Error::invalid_length(found, &self);
        let record_size: usize = parts.next_element()?.ok_or_else(|| missing(0))?;
        let len: usize = parts.next_element()?.ok_or_else(|| missing(1))?;
        let growth = G::default();
        check_cap(len, growth.max_capacity()).map_err(R::Error::custom)?;
        let most = len.saturating_mul(record_size);
        let seed = BoundedBytes { most, alloc: A::default() };
        let bytes = parts.next_element_seed(seed)?.ok_or_else(|| missing(2))?;
        if bytes.len() != most {
            let found = bytes.len();
            return Err(R::Error::custom(format_args!(
                "{found} bytes given for {len} records of {record_size}"
            )));
        }
        Ok(RecordVector::from_parts(bytes, len, record_size, growth))
    }
}

/// Reads up to `most` bytes. That number is only a claim, so memory follows the bytes that come.
struct BoundedBytes<A> {
    most: usize,
    alloc: A,
}

impl<'de, A: Allocator> DeserializeSeed<'de> for BoundedBytes<A> {
    type Value = Vector<u8, A, Exact>;

    fn deserialize<R: Deserializer<'de>>(self, deserializer: R) -> Result<Self::Value, R::Error> {
        let Self { most, alloc } = self;
        let bytes = Vector::with_growth_in(Exact, alloc);
        let reserve = |bytes: &mut Self::Value, hint: usize| bytes.try_reserve(hint.min(most));
        sequence(deserializer, bytes, reserve, |bytes, byte| {
            let len = bytes.len();
            check_cap(len + 1, most)?;
            if bytes.spare_capacity() == 0 {
                bytes.try_set_capacity(Doubling.next_capacity(len, len + 1, 1).min(most))?;
            }
            Ok(bytes.try_push(byte)?)
        })
    }
}
