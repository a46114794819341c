//! JSON schemas of the serde forms.

use cont_core::raw::Allocator;
use cont_core::raw::integrations::schemars::{BTreeSet, Vec, cap_of};
use cont_core::{Growth, impl_schema};
use schemars::JsonSchema;

use crate::{
    ArrayVector, BitSet, Grid, RecordVector, SliceVector, SmallVector, Stack, ThinVector, Vector,
};

impl_schema! {
    [T: JsonSchema, A: Allocator, G: Growth + Default] Vector<T, A, G> => Vec<T>, cap_of::<G>();
    [T: JsonSchema, A: Allocator, G: Growth + Default] ThinVector<T, A, G> => Vec<T>, cap_of::<G>();
    [T: JsonSchema, const N: usize, A: Allocator, G: Growth + Default] SmallVector<T, N, A, G> => Vec<T>, cap_of::<G>();
    [T: JsonSchema, const N: usize] ArrayVector<T, N> => Vec<T>, N;
    [T: JsonSchema] SliceVector<'_, T> => Vec<T>;
    [T: JsonSchema, A: Allocator, G: Growth + Default] Stack<T, A, G> => Vec<T>, cap_of::<G>();
    [A: Allocator, G: Growth + Default] BitSet<A, G> => BTreeSet<usize>, cap_of::<G>();
    [T: JsonSchema, const D: usize, A: Allocator] Grid<T, D, A> => (ArrayVector<usize, D>, Vec<T>);
    [A: Allocator, G: Growth] RecordVector<A, G> => (usize, usize, Vec<u8>);
}
