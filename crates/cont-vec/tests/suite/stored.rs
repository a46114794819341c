//! The serde forms.

use std::collections::BTreeSet;

use cont_core::{Budget, Capped, DeserializeIn, Global};
use cont_testkit::stored::{
    assert_fixture, assert_refuses_forged_length, convert, from_forged_map, from_forged_sequence,
    refusal,
};
use cont_vec::{
    ArrayVector, BitSet, Grid, RecordVector, Slab, SmallVector, Stack, ThinVector, Vector, vector,
};

macro_rules! assert_stored_as {
    ($name:literal, $($value:expr),+) => {$(
        assert_fixture(
            &$value,
            include_str!(concat!("../fixtures/", $name, ".json")),
            include_bytes!(concat!("../fixtures/", $name, ".bin")),
        );
    )+};
}

fn records(size: usize, len: usize) -> RecordVector {
    let mut records = RecordVector::new(size);
    records.resize(len);
    records.as_bytes_mut().iter_mut().zip(1..).for_each(|(byte, value)| *byte = value);
    records
}

#[test]
fn the_fixtures_still_open() {
    let numbers = [1_u32, 2, 300];
    assert_stored_as!(
        "sequence",
        Vec::from(numbers),
        Vector::from(numbers),
        ThinVector::from(numbers),
        Stack::from(numbers)
    );
    assert_stored_as!(
        "sequence",
        SmallVector::<_, 2>::from(numbers),
        ArrayVector::<_, 3>::from(numbers)
    );
    assert_stored_as!("sequence", BitSet::from([300, 2, 1]), BTreeSet::from([300_usize, 2, 1]));
    assert_stored_as!("grid", Grid::from_vector([2, 3], vector![1_u32, 2, 3, 4, 5, 6]));
    assert_stored_as!("records", records(3, 2));
}

#[test]
fn records_of_any_shape_come_back() {
    for stored in [records(0, 5), records(4, 0), records(7, 30)] {
        assert_eq!(convert::<RecordVector>(&stored), [stored.clone(), stored]);
    }
}

#[test]
fn a_cap_bounds_the_input() {
    let refusals = [
        refusal::<Vector<u8, Global, Capped<2>>>("[0,1,2]"),
        refusal::<ArrayVector<u8, 2>>("[0,1,2]"),
        refusal::<Stack<u8, Global, Capped<2>>>("[0,1,2]"),
        refusal::<BitSet<Global, Capped<2>>>("[2]"),
        refusal::<RecordVector<Global, Capped<2>>>("[1,3,[0,1,2]]"),
        refusal::<RecordVector>("[1,2,[0,1,2]]"),
        refusal::<Grid<u8, 2>>("[[1,1,1],[0]]"),
    ];
    for message in refusals {
        assert!(
            message.starts_with("capacity exceeded: 3 elements needed, the maximum is 2"),
            "{message}"
        );
    }
}

#[test]
fn parts_that_disagree_are_an_error() {
    assert!(refusal::<Grid<u8, 2>>("[[2,2],[0]]").starts_with("shape mismatch: 1 elements given"));
    assert!(refusal::<Grid<u8, 2>>("[[1],[0]]").starts_with("1 extents given, the grid has 2"));
    assert!(refusal::<RecordVector>("[2,2,[0]]").starts_with("1 bytes given for 2 records of 2"));
    assert!(refusal::<RecordVector>("[2,2]").starts_with("invalid length 2"));
    let most = usize::MAX;
    assert!(refusal::<RecordVector>(&format!("[{most},{most},[0]]")).starts_with("1 bytes given"));
    assert!(refusal::<BitSet>(&format!("[{most}]")).starts_with("capacity overflow"));
}

#[test]
fn a_forged_length_takes_little_memory() {
    assert_refuses_forged_length::<Vector<u64>>();
    assert_refuses_forged_length::<ThinVector<u64>>();
    assert_refuses_forged_length::<BitSet>();
    assert_refuses_forged_length::<Grid<u64, 2>>();
    assert_refuses_forged_length::<RecordVector>();
    assert!(from_forged_sequence::<SmallVector<u32, 2>>().heap_bytes() <= 1 << 20);
    assert!(from_forged_sequence::<BitSet>().heap_bytes() <= 1 << 20);
    assert_eq!(from_forged_sequence::<ArrayVector<u32, 3>>(), [1, 2, 3]);
}

#[test]
fn a_slab_trades_its_data_with_the_slab_crate() {
    let mut twin = slab::Slab::from_iter([(1, 10_u16), (4, 300)]);
    let loaded: [Slab<u16>; 2] = convert(&twin);
    for back in convert::<slab::Slab<u16>>(&loaded[0]) {
        assert!(back.iter().eq(&twin));
    }
    let keys = [0; 5].map(|value| twin.insert(value));
    for mut ours in loaded {
        assert_eq!([0; 5].map(|value| ours.insert(value)), keys);
        assert!(ours.iter().eq(&twin));
    }
}

#[test]
fn a_slabs_stored_key_meets_the_cap_or_the_budget() {
    let json = r#"{"2147483648": 1}"#;
    let message = refusal::<Slab<u8, Global, Capped<1000>>>(json);
    assert!(message.starts_with("capacity"), "{message}");
    let budget = Budget::new(1 << 20);
    let mut input = serde_json::Deserializer::from_str(json);
    assert!(Slab::<u8, _>::deserialize_in(&mut input, &budget).is_err() && budget.used() == 0);

    assert!(refusal::<Slab<u8>>(r#"{"4294967295": 1}"#).starts_with("capacity overflow"));
    assert_refuses_forged_length::<Slab<u8>>();
    assert!(from_forged_map::<Slab<u32>>().heap_bytes() <= 1 << 20);
}
