//! A schema is the twin's, with the cap.

use std::collections::{HashMap, HashSet};
use std::num::NonZeroU64;

use cont::*;
use schemars::{JsonSchema, schema_for};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::{Hasher, Two};

macro_rules! assert_like {
    ($twin:ty: $($container:ty),+) => {$(
        assert_eq!(schema_for!($container), schema_for!($twin), stringify!($container));
    )+};
}

#[test]
fn without_a_cap_it_is_the_twins() {
    assert_like!(Vec<u8>: Vector<u8>, SmallVector<u8, 2>, ThinVector<u8>, SteadyVector<u8>, SliceVector<u8>, Vector<u8, &Budget>);
    assert_like!(Vec<u8>: Stack<u8>, Deque<u8>, Queue<u8>, List<u8>, ByteStr);
    assert_like!(Vec<u16>: Heap<u16>, MinMaxHeap<u16>, HandleHeap<u16>, SortedVector<u16>, WideStr);
    assert_like!(HashMap<usize, u8>: Slab<u8>);
    assert_like!((std::num::NonZeroUsize, Vec<(u8, u16)>): LruCache<u8, u16>);
    assert_like!(String: Str, ArrayStr<4>);
    assert_like!(HashSet<usize>: StableSet<usize>, FlatSet<usize>, LinkedSet<usize>, SteadySet<usize>, SortedSet<usize>, BitSet);
    assert_like!(HashMap<String, u8>: StableMap<Str, u8>, FlatMap<Str, u8>, LinkedMap<Str, u8>, SteadyMap<Str, u8>, SortedMap<Str, u8>);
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
    assert_eq!(schema["prefixItems"][0]["minItems"], 2);
    assert_eq!(schema["prefixItems"][0]["maxItems"], 2);
    assert_eq!(
        schema["prefixItems"][1],
        json!({ "type": "array", "items": { "type": "boolean" } })
    );
}

#[test]
fn a_flattened_maps_cap_does_not_land_on_its_parent() {
    #[derive(JsonSchema, serde::Deserialize)]
    struct Parent<M> {
        id: u8,
        #[serde(flatten)]
        rest: M,
    }
    type Capped = StableMap<Str, u8, Hasher, Global, Two>;
    let full: Parent<Capped> = serde_json::from_value(json!({ "id": 1, "a": 2, "b": 3 })).unwrap();
    assert_eq!((full.id, full.rest.len()), (1, 2));
    assert_like!(Parent<HashMap<String, u8>>: Parent<Capped>, Parent<Box<Capped>>);
    assert_like!(Parent<HashMap<String, u8>>: Parent<SortedMap<Str, u8, Natural, Global, Two>>);
    assert_like!(Parent<Option<HashMap<String, u8>>>: Parent<Option<Capped>>);
}

#[test]
fn a_cap_bounds_what_is_inside_just_as_loading_does() {
    #[track_caller]
    fn assert_bound<C: JsonSchema + DeserializeOwned>(path: &str, holding: fn(usize) -> Value) {
        let bound = schema_for!(C).pointer(path).unwrap().as_u64().unwrap() as usize;
        let loads = |size| serde_json::from_value::<C>(holding(size)).is_ok();
        assert!(loads(bound) && !loads(bound + 1), "{bound}");
    }
    assert_bound::<BitSet<Global, Two>>("/items/maximum", |value| json!([value]));
    assert_bound::<MultiSet<Str, Hasher, Global, Two>>(
        "/additionalProperties/maximum",
        |count| json!({ "a": count }),
    );
    assert_bound::<MultiMap<Str, u8, Hasher, Global, Two>>(
        "/additionalProperties/maxItems",
        |len| json!({ "a": vec![0; len] }),
    );
}
