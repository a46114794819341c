//! The serde forms. Released ones must stay readable; `tests/fixtures` holds one of each.

use core::fmt;
use core::marker::PhantomData;

use cont_core::raw::Allocator;
use cont_core::raw::integrations::serde::{Parts, map, next_part, sequence};
use cont_core::{DeserializeIn, Growth, SeedIn, impl_deserialize};
use serde::de::{DeserializeSeed, Error as _, SeqAccess, Visitor};
use serde::ser::{Error as _, SerializeSeq};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::untrusted::{self, Extents, Records};
use crate::slabs::Loader;
use crate::storage::Storage;
use crate::{
    ArrayVector, BitSet, Grid, RecordVector, Slab, SmallVector, Stack, SteadyVector, ThinVector,
    Vector, VectorBase,
};

/// A sequence, as `Vec` is stored.
impl<T: Serialize, S: Storage<T>> Serialize for VectorBase<T, S> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        self.as_slice().serialize(serializer)
    }
}

impl<T, S: Storage<T>> VectorBase<T, S> {
    fn read_elements<'de, R: Deserializer<'de>>(
        self,
        input: R,
        item: impl DeserializeSeed<'de, Value = T> + Clone,
    ) -> Result<Self, R::Error> {
        sequence(input, self, item, Self::try_reserve_exact, |vector, element| {
            Ok(vector.try_push(element)?)
        })
    }
}

impl<'de, T: Deserialize<'de>, S: Storage<T> + Default> Deserialize<'de> for VectorBase<T, S> {
    fn deserialize<R: Deserializer<'de>>(deserializer: R) -> Result<Self, R::Error> {
        Self::default().read_elements(deserializer, PhantomData)
    }
}

/// The growable vectors, and the one that has no allocator and only passes one on.
macro_rules! read_in {
    ($([$($generics:tt)*] $vector:ty, |$alloc:ident| $empty:expr;)+) => {$(
        impl<'de, T: DeserializeIn<'de, A>, $($generics)*> DeserializeIn<'de, A> for $vector {
            fn deserialize_in<R: Deserializer<'de>>(input: R, $alloc: A) -> Result<Self, R::Error> {
                let item = SeedIn::new($alloc.clone());
                $empty.read_elements(input, item)
            }
        }
    )+};
}

read_in! {
    [A: Allocator + Clone, G: Growth + Default] Vector<T, A, G>,
        |alloc| Self::with_growth_in(G::default(), alloc);
    [A: Allocator + Clone, G: Growth + Default] ThinVector<T, A, G>,
        |alloc| Self::with_growth_in(G::default(), alloc);
    [const N: usize, A: Allocator + Clone, G: Growth + Default] SmallVector<T, N, A, G>,
        |alloc| Self::with_growth_in(G::default(), alloc);
    [const N: usize, A: Clone] ArrayVector<T, N>, |alloc| Self::new();
}

/// A sequence from the bottom up, as `Vec` is stored.
impl<T: Serialize, A: Allocator, G: Growth> Serialize for Stack<T, A, G> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        self.as_slice().serialize(serializer)
    }
}

impl_deserialize!([T, A: Allocator, G: Growth + Default] Stack<T, A, G>, |input, alloc: A, item: T| {
    Vector::with_growth_in(G::default(), alloc).read_elements(input, item).map(Self::from)
});

/// A sequence, as `Vec` is stored.
impl<T: Serialize, A: Allocator, G: Growth> Serialize for SteadyVector<T, A, G> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        serializer.collect_seq(self)
    }
}

impl_deserialize!([T, A: Allocator, G: Growth + Default] SteadyVector<T, A, G>, |input, alloc: A, item: T| {
    let push = |vector: &mut Self, item| Ok(vector.try_push(item)?);
    sequence(input, Self::with_growth_in(G::default(), alloc), item, |_, _| Ok(()), push)
});

/// A map from keys to elements, as the slab crate stores its own.
impl<T: Serialize, A: Allocator, G: Growth> Serialize for Slab<T, A, G> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        serializer.collect_map(self)
    }
}

impl_deserialize!(
    /// One large key takes a slot for each key below it, so read untrusted data into a slab with a cap,
    /// `Slab<T, Global, Capped<N>>`, or in a budget.
    [T, A: Allocator, G: Growth + Default] Slab<T, A, G>,
    |input, alloc: A, item: T| {
        let empty = Loader::new(Self::with_growth_in(G::default(), alloc));
        let place = |loader: &mut Loader<T, A, G>, (key, value)| loader.try_place(key, value);
        map(input, empty, (PhantomData, item), Loader::try_reserve, place).map(Loader::finish)
    }
);

/// A sequence of its values, as `BTreeSet<usize>` is stored.
impl<A: Allocator, G: Growth> Serialize for BitSet<A, G> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        let mut values = serializer.serialize_seq(Some(self.len()))?;
        self.iter().try_for_each(|value| values.serialize_element(&value))?;
        values.end()
    }
}

impl_deserialize!(
    /// One large value takes an eighth of itself in bytes, so read untrusted data into a set with a
    /// cap: `BitSet<Global, Capped<N>>`.
    [A: Allocator, G: Growth + Default] BitSet<A, G>,
    |input, alloc: A| {
        let empty = Self::with_growth_in(G::default(), alloc);
        sequence(input, empty, PhantomData, Self::try_reserve, |set, value| set.try_extend([value]))
    }
);

/// A pair: the sequence of extents, and the sequence of cells.
impl<T: Serialize, const D: usize, A: Allocator> Serialize for Grid<T, D, A> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        untrusted::check_empty_rows(&self.shape()).map_err(W::Error::custom)?;
        (self.shape().as_slice(), self.as_slice()).serialize(serializer)
    }
}

impl_deserialize!(
    /// A grid without cells may claim at most 2²⁴ for the product of its other extents.
    [T, const D: usize, A: Allocator] Grid<T, D, A>,
    |input, _alloc: A, cells: Vector<T, A>| Self::read(input, cells)
);

impl<'de, const D: usize> Deserialize<'de> for Extents<D> {
    fn deserialize<R: Deserializer<'de>>(input: R) -> Result<Self, R::Error> {
        Self::read(|| Deserialize::deserialize(input))
    }
}

impl<T, const D: usize, A: Allocator> Grid<T, D, A> {
    fn read<'de, R: Deserializer<'de>>(
        input: R,
        cells: impl DeserializeSeed<'de, Value = Vector<T, A>>,
    ) -> Result<Self, R::Error> {
        let (extents, cells) = Parts((PhantomData::<Extents<D>>, cells)).deserialize(input)?;
        untrusted::grid(extents, cells).map_err(R::Error::custom)
    }
}

/// A triple: the record size, the number of records, and the sequence of all their bytes.
impl<A: Allocator, G: Growth> Serialize for RecordVector<A, G> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        untrusted::check_empty_records(self.record_size(), self.len()).map_err(W::Error::custom)?;
        (self.record_size(), self.len(), self.as_bytes()).serialize(serializer)
    }
}

impl_deserialize!(
    /// At most 2²⁴ records of no bytes are accepted.
    [A: Allocator, G: Growth + Default] RecordVector<A, G>,
    |input, alloc: A| input.deserialize_tuple(3, RecordsVisitor(alloc, PhantomData))
);

struct RecordsVisitor<A, G>(A, PhantomData<G>);

impl<'de, A: Allocator, G: Growth + Default> Visitor<'de> for RecordsVisitor<A, G> {
    type Value = RecordVector<A, G>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a record size, a number of records and their bytes")
    }

    fn visit_seq<R: SeqAccess<'de>>(self, mut parts: R) -> Result<Self::Value, R::Error> {
        let record_size: usize = next_part(&mut parts, PhantomData, 0, 3)?;
        let len: usize = next_part(&mut parts, PhantomData, 1, 3)?;
        let records = Records::claimed(record_size, len, self.0).map_err(R::Error::custom)?;
        next_part(&mut parts, records, 2, 3)?.finish().map_err(R::Error::custom)
    }
}

impl<'de, A: Allocator, G: Growth + Default> DeserializeSeed<'de> for Records<A, G> {
    type Value = Self;

    fn deserialize<R: Deserializer<'de>>(self, deserializer: R) -> Result<Self, R::Error> {
        sequence(deserializer, self, PhantomData, Self::try_reserve, Self::try_push)
    }
}
