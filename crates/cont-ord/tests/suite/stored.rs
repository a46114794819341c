//! The serde forms.

use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

use cont_ord::{
    Capped, Global, Heap, MinMaxHeap, Natural, Reversed, SortedMap, SortedSet, SortedVector,
};
use cont_testkit::stored::{
    assert_fixture, assert_refuses_forged_length, convert, from_forged_map, from_forged_sequence,
    refusal,
};

const SEQUENCE: (&str, &[u8]) =
    (include_str!("../fixtures/sequence.json"), include_bytes!("../fixtures/sequence.bin"));

#[test]
fn fixtures_stay_readable() {
    assert_fixture(&SortedSet::from([300_u32, 1, 20]), SEQUENCE.0, SEQUENCE.1);
    assert_fixture(&SortedVector::from([300_u32, 1, 20]), SEQUENCE.0, SEQUENCE.1);
    assert_fixture(
        &SortedMap::from([(String::from("b"), 2_u32), (String::from("a"), 1)]),
        include_str!("../fixtures/map.json"),
        include_bytes!("../fixtures/map.bin"),
    );
    assert_eq!(serde_json::from_str::<Heap<u32>>(SEQUENCE.0).unwrap().pop(), Some(300));
    assert_eq!(postcard::from_bytes::<MinMaxHeap<u32>>(SEQUENCE.1).unwrap().pop_max(), Some(300));
}

#[test]
fn data_moves_to_and_from_std_and_between_orders() {
    let twin: BTreeMap<u32, u32> = (0..100).map(|n| (n, n * n)).collect();
    for map in convert::<SortedMap<u32, u32, Reversed>>(&twin) {
        assert!(map.iter().eq(twin.iter().rev()));
        assert_eq!(convert::<BTreeMap<u32, u32>>(&map), [twin.clone(), twin.clone()]);
    }
    for heap in convert::<Heap<u8, Reversed>>(&BinaryHeap::from([1_u8, 3, 2])) {
        assert_eq!(heap.peek(), Some(&1));
        assert_eq!(convert::<BTreeSet<u8>>(&heap)[1], BTreeSet::from([1, 2, 3]));
    }
    assert_eq!(*convert::<SortedVector<u8>>(&MinMaxHeap::from([2_u8, 1, 2]))[1], [1, 2, 2]);
}

#[test]
fn a_cap_is_an_error_that_duplicates_do_not_reach() {
    type Two = Capped<2>;
    for message in [
        refusal::<Heap<u8, Natural, Global, Two>>("[1,2,3]"),
        refusal::<MinMaxHeap<u8, Natural, Global, Two>>("[1,2,3]"),
        refusal::<SortedVector<u8, Natural, Global, Two>>("[1,1,1]"),
        refusal::<SortedSet<u8, Natural, Global, Two>>("[1,2,3]"),
        refusal::<SortedMap<u8, u8, Natural, Global, Two>>(r#"{"1":0,"2":0,"3":0}"#),
    ] {
        assert!(message.starts_with("capacity exceeded: 3 elements needed, the maximum is 2"));
    }
    assert_eq!(convert::<SortedSet<u8, Natural, Global, Two>>(&vec![2_u8, 1, 2, 1])[1].len(), 2);
}

#[test]
fn a_forged_length_takes_little_memory() {
    assert_refuses_forged_length::<Heap<u32>>();
    assert_refuses_forged_length::<SortedSet<u32>>();
    assert_refuses_forged_length::<SortedMap<u32, u32>>();
    assert!(from_forged_sequence::<MinMaxHeap<u32>>().heap_bytes() <= 1 << 20);
    assert!(from_forged_sequence::<SortedSet<u32>>().heap_bytes() <= 1 << 20);
    assert!(from_forged_map::<SortedMap<u32, u32>>().heap_bytes() <= 1 << 20);
}
