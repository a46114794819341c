//! JSON schemas of the serde forms.

use core::marker::PhantomData;

use cont_core::raw::Allocator;
use cont_core::raw::integrations::schemars::{BTreeMap, BTreeSet, Cow, Vec, cap_of};
use cont_core::{Growth, impl_schema};
use schemars::{JsonSchema, Schema, SchemaGenerator};

use crate::{
    ArrayVector, BitSet, Grid, RecordVector, Slab, SliceVector, SmallVector, Stack, SteadyVector,
    ThinVector, Vector,
};

impl_schema! {
    [T: JsonSchema, A: Allocator, G: Growth + Default] Vector<T, A, G> => Vec<T>, cap_of::<G>();
    [T: JsonSchema, A: Allocator, G: Growth + Default] ThinVector<T, A, G> => Vec<T>, cap_of::<G>();
    [T: JsonSchema, const N: usize, A: Allocator, G: Growth + Default] SmallVector<T, N, A, G> => Vec<T>, cap_of::<G>();
    [T: JsonSchema, const N: usize] ArrayVector<T, N> => Vec<T>, N;
    [T: JsonSchema] SliceVector<'_, T> => Vec<T>;
    [T: JsonSchema, A: Allocator, G: Growth + Default] SteadyVector<T, A, G> => Vec<T>, cap_of::<G>();
    [T: JsonSchema, A: Allocator, G: Growth + Default] Stack<T, A, G> => Vec<T>, cap_of::<G>();
    [T: JsonSchema, A: Allocator, G: Growth + Default] Slab<T, A, G> => BTreeMap<usize, T>, cap_of::<G>();
    [A: Allocator, G: Growth + Default] BitSet<A, G> => BTreeSet<Bit<G>>, cap_of::<G>();
    [G: Growth + Default] Bit<G> => usize, Self::largest();
    [T: JsonSchema, const D: usize, A: Allocator] Grid<T, D, A> => (Extents<D>, Vec<T>);
    [A: Allocator, G: Growth] RecordVector<A, G> => (usize, usize, Vec<u8>);
}

/// Stands for a value in a `BitSet` of the policy `G`.
struct Bit<G>(PhantomData<G>);

impl<G: Growth + Default> Bit<G> {
    fn largest() -> usize {
        match cap_of::<G>() {
            usize::MAX => usize::MAX,
            cap => cap.saturating_sub(1),
        }
    }
}

/// Stands for `[usize; D]`, which has a schema only for some `D`.
struct Extents<const D: usize>;

impl<const D: usize> JsonSchema for Extents<D> {
    fn inline_schema() -> bool {
        true
    }

    fn schema_name() -> Cow<'static, str> {
        alloc::format!("Extents_{D}").into()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        let mut schema = ArrayVector::<usize, D>::json_schema(generator);
        schema.insert("minItems".into(), D.into());
        schema
    }
}
