//! JSON schemas of the serde forms.

use core::num::NonZeroU64;

use cont_core::raw::Allocator;
use cont_core::raw::integrations::schemars::{BTreeMap, BTreeSet, Vec, cap_of};
use cont_core::{Growth, impl_schema};
use schemars::JsonSchema;

use crate::{HandleHeap, Heap, HeapHandle, MinMaxHeap, SortedMap, SortedSet, SortedVector};

impl_schema! {
    [T: JsonSchema, C, A: Allocator, G: Growth + Default] Heap<T, C, A, G> => Vec<T>, cap_of::<G>();
    [T: JsonSchema, C, A: Allocator, G: Growth + Default] MinMaxHeap<T, C, A, G> => Vec<T>, cap_of::<G>();
    [T: JsonSchema, C, A: Allocator, G: Growth + Default] HandleHeap<T, C, A, G> => Vec<T>, cap_of::<G>();
    [T: JsonSchema, C, A: Allocator, G: Growth + Default] SortedVector<T, C, A, G> => Vec<T>, cap_of::<G>();
    [T: JsonSchema, C, A: Allocator, G: Growth + Default] SortedSet<T, C, A, G> => BTreeSet<T>, cap_of::<G>();
    [K: JsonSchema, V: JsonSchema, C, A: Allocator, G: Growth + Default] SortedMap<K, V, C, A, G> => BTreeMap<K, V>, cap_of::<G>();
    [] HeapHandle => (u32, NonZeroU64);
}
