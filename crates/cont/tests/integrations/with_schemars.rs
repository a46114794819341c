//! A schema is the twin's, with the cap.

use std::collections::{HashMap, HashSet};
use std::num::NonZeroU64;

use cont::*;
use schemars::{JsonSchema, schema_for};
use serde_json::json;

use crate::{Hasher, Two};

macro_rules! assert_like {
    ($twin:ty: $($container:ty),+) => {$(
        assert_eq!(schema_for!($container), schema_for!($twin), stringify!($container));
    )+};
}

#[test]
fn without_a_cap_it_is_the_twins() {
    assert_like!(Vec<u8>: Vector<u8>, SmallVector<u8, 2>, ThinVector<u8>, SliceVector<u8>, Vector<u8, &Budget>);
    assert_like!(Vec<u8>: Stack<u8>, Deque<u8>, Queue<u8>, List<u8>, ByteStr);
    assert_like!(Vec<u16>: Heap<u16>, MinMaxHeap<u16>, HandleHeap<u16>, SortedVector<u16>, WideStr);
    assert_like!(String: Str, ArrayStr<4>);
    assert_like!(HashSet<usize>: StableSet<usize>, FlatSet<usize>, LinkedSet<usize>, SortedSet<usize>, BitSet);
    assert_like!(HashMap<String, u8>: StableMap<Str, u8>, FlatMap<Str, u8>, LinkedMap<Str, u8>, SortedMap<Str, u8>);
    assert_like!(HashMap<u8, usize>: BiMap<u8, usize>, MultiSet<u8>);
    assert_like!(HashMap<u8, Vec<bool>>: MultiMap<u8, bool>);
    assert_like!((usize, usize, Vec<u8>): RecordVector);
    assert_like!((u32, NonZeroU64): map::Handle, list::Handle, HeapHandle);
}

#[test]
fn a_cap_is_stated_and_gives_another_id() {
    fn bound<C: JsonSchema>(keyword: &str) -> Option<u64> {
        schema_for!(C).get(keyword)?.as_u64()
    }
    let bounds = [
        bound::<ArrayVector<u8, 2>>("maxItems"),
        bound::<SmallVector<u8, 8, Global, Two>>("maxItems"),
        bound::<ArrayDeque<u8, 2>>("maxItems"),
        bound::<List<u8, Global, Two>>("maxItems"),
        bound::<SortedSet<u8, Natural, Global, Two>>("maxItems"),
        bound::<StableMap<Str, u8, Hasher, Global, Two>>("maxProperties"),
    ];
    assert_eq!(bounds, [Some(2); 6]);
    assert_ne!(ArrayVector::<u8, 2>::schema_id(), ArrayVector::<u8, 3>::schema_id());
}

#[test]
fn a_grids_schema_has_the_parts_of_its_serde_form() {
    let schema = schema_for!(Grid<bool, 2>).to_value();
    assert_eq!(serde_json::to_value(Grid::new([1, 1], true)).unwrap(), json!([[1, 1], [true]]));
    assert_eq!(schema["prefixItems"][0]["maxItems"], 2);
    assert_eq!(
        schema["prefixItems"][1],
        json!({ "type": "array", "items": { "type": "boolean" } })
    );
}
