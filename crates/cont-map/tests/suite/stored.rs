//! The serde forms. The fixtures must be read for ever: add to them, and never change one.

use std::collections::{HashMap, HashSet};

use cont_core::{Capped, Global, Growth};
use cont_map::{
    BiMap, DefaultHashBuilder, FlatMap, FlatSet, MultiMap, MultiSet, StableMap, StableSet,
};
use cont_testkit::stored::{
    assert_fixture, assert_refuses_forged_length, convert, from_forged_map, from_forged_sequence,
    refusal,
};
use cont_testkit::unless_miri;
use serde::{Deserialize, Serialize};

macro_rules! check_fixture {
    ($name:literal, $value:expr) => {
        assert_fixture(
            &$value,
            include_str!(concat!("../fixtures/", $name, ".json")),
            include_bytes!(concat!("../fixtures/", $name, ".bin")),
        )
    };
}

#[derive(Debug, Serialize, Deserialize)]
#[serde(transparent, bound = "")]
struct Indexed<G: Growth + Default = cont_core::Doubling>(
    #[serde(with = "cont_map::serde_indexed")] StableMap<u32, u32, DefaultHashBuilder, Global, G>,
);

impl PartialEq for Indexed {
    fn eq(&self, other: &Self) -> bool {
        self.0.index_bound() == other.0.index_bound() && self.0.iter_full().eq(other.0.iter_full())
    }
}

fn with_gaps() -> StableMap<u32, u32> {
    let mut map = StableMap::from([(5, 0), (1, 10), (6, 0), (2, 20), (7, 0)]);
    map.retain(|_, value| *value != 0);
    map
}

#[test]
fn fixtures_are_read_and_written() {
    check_fixture!("map", with_gaps());
    check_fixture!("map", BiMap::from([(1_u32, 10_u32), (2, 20)]));
    check_fixture!("map", {
        let mut counts = MultiSet::new();
        _ = (counts.insert_many(1_u32, 10), counts.insert_many(2, 20));
        counts
    });
    check_fixture!("set", StableSet::from([3_u32, 1]));
    check_fixture!("multi_map", MultiMap::from([(1_u32, 10_u32), (2, 20), (1, 11)]));
    check_fixture!("indexed", Indexed(with_gaps()));
    let flat: FlatMap<u32, u32> =
        serde_json::from_str(include_str!("../fixtures/map.json")).unwrap();
    assert_eq!(flat, FlatMap::from([(1, 10), (2, 20)]));
    let flat: FlatSet<u32> = postcard::from_bytes(include_bytes!("../fixtures/set.bin")).unwrap();
    assert_eq!(flat, FlatSet::from([1, 3]));
}

#[test]
fn data_moves_to_and_from_std() {
    let twin = HashMap::from([(1_u32, 10_u32), (2, 20)]);
    assert_eq!(convert::<HashMap<_, _>>(&with_gaps()), [twin.clone(), twin.clone()]);
    assert_eq!(
        convert::<HashMap<_, _>>(&convert::<FlatMap<u32, u32>>(&twin)[1]),
        [twin.clone(), twin]
    );
    assert_eq!(convert::<HashSet<u8>>(&FlatSet::from([1_u8, 2]))[1], HashSet::from([1, 2]));
    assert_eq!(
        convert::<StableMap<u32, u32>>(&with_gaps())[0].as_value_slice(),
        Some(&[10, 20][..])
    );
    let merged: MultiMap<u8, u8> = serde_json::from_str(r#"{"1":[1],"2":[],"1":[2]}"#).unwrap();
    assert_eq!((merged.len(), merged), (2, MultiMap::from([(1, 1), (1, 2)])));
}

#[test]
fn an_indexed_map_is_whole_afterwards() {
    const LEN: u32 = unless_miri(500, 20);
    let mut large: StableMap<u32, u32> = (0..LEN).map(|key| (key, key)).collect();
    large.retain(|key, _| key % 3 == 1);
    for Indexed(mut map) in convert::<Indexed>(&Indexed::<cont_core::Doubling>(large)) {
        assert!(
            (0..LEN).all(|key| map.get_index_of(&key) == (key % 3 == 1).then_some(key as usize))
        );
        map.extend((0..LEN).map(|key| (key, key)));
        assert_eq!((map.len(), map.index_bound()), (LEN as usize, LEN as usize));
    }
}

#[test]
fn bad_data_gets_a_clear_error() {
    type S = DefaultHashBuilder;
    const FULL: &str = "capacity exceeded: 3 elements needed, the maximum is 2";
    let three = r#"{"1":1,"2":2,"3":3}"#;
    for message in [
        refusal::<StableMap<u8, u8, S, Global, Capped<2>>>(three),
        refusal::<FlatMap<u8, u8, S, Global, Capped<2>>>(three),
        refusal::<BiMap<u8, u8, S, Global, Capped<2>>>(three),
        refusal::<MultiSet<u8, S, Global, Capped<2>>>(three),
        refusal::<MultiMap<u8, u8, S, Global, Capped<2>>>(r#"{"1":[1,2,3,4]}"#),
        refusal::<MultiMap<u8, u8, S, Global, Capped<2>>>(r#"{"1":[1,2],"2":[3]}"#),
        refusal::<StableSet<u8, S, Global, Capped<2>>>("[1,2,2,3]"),
        refusal::<Indexed<Capped<2>>>("[null,null,null]"),
    ] {
        assert!(message.starts_with(FULL), "{message}");
    }
    assert!(
        refusal::<Indexed>("[null,[1,1],[1,2]]").starts_with("duplicate key: positions 1 and 2")
    );
    assert!(
        refusal::<BiMap<u8, u8>>(r#"{"1":5,"2":5}"#)
            .starts_with("duplicate key: positions 0 and 1")
    );
}

#[test]
fn a_forged_length_is_not_believed() {
    assert_refuses_forged_length::<StableMap<u8, u8>>();
    assert_refuses_forged_length::<FlatSet<u8>>();
    assert_refuses_forged_length::<MultiMap<u8, u8>>();
    assert_refuses_forged_length::<Indexed>();
    for bytes in [
        from_forged_map::<StableMap<u32, u32>>().heap_bytes(),
        from_forged_map::<FlatMap<u32, u32>>().heap_bytes(),
        from_forged_map::<BiMap<u32, u32>>().heap_bytes(),
        from_forged_map::<MultiSet<u32>>().heap_bytes(),
        from_forged_sequence::<StableSet<u32>>().heap_bytes(),
    ] {
        assert!(bytes <= 1 << 20, "{bytes}");
    }
}

#[test]
fn a_cache_keeps_its_limit_and_order_and_loses_nothing() {
    use cont_core::{Budget, DeserializeIn};
    use cont_map::LruCache;
    use cont_testkit::stored::{convert, refusal};

    let mut cache = LruCache::new(3.try_into().unwrap());
    cache.extend([(1_u8, 10_u8), (2, 20)]);
    cache.get(&1);
    let json = serde_json::to_string(&cache).unwrap();
    assert_eq!(json, "[3,[[2,20],[1,10]]]");
    for loaded in convert::<LruCache<u8, u8>>(&cache) {
        assert!(loaded.iter().eq(&cache) && (loaded.cap(), loaded.weight()) == (cache.cap(), 2));
    }
    assert!(refusal::<LruCache<u8, u8>>("[1,[[2,20],[1,10]]]").starts_with("capacity exceeded"));
    assert!(refusal::<LruCache<u8, u8>>("[0,[]]").contains("nonzero"));
    for bytes in (0..200).step_by(cont_testkit::unless_miri(1, 90)) {
        let (budget, mut input) = (Budget::new(bytes), serde_json::Deserializer::from_str(&json));
        let loaded = LruCache::<u8, u8, cont_map::DefaultHashBuilder, _>::deserialize_in(
            &mut input, &budget,
        );
        assert!(loaded.map_or(bytes < 150, |loaded| loaded.len() == 2));
    }
}
