//! The stored bytes, and what hostile ones can do.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::fmt::Debug;

use borsh::{BorshDeserialize, BorshSerialize, from_slice, to_vec};
use cont::*;
use cont_testkit::unless_miri;

use crate::{Hasher, Two};

macro_rules! fixture {
    ($name:literal) => {
        include_bytes!(concat!("../fixtures/", $name, ".borsh"))
    };
}

/// `value` gives `bytes`, and they give something that gives them again. No shorter run of them opens.
#[track_caller]
fn assert_stored<C: BorshSerialize + BorshDeserialize>(value: C, bytes: &[u8]) {
    assert_eq!(to_vec(&value).unwrap(), bytes);
    assert_eq!(to_vec(&from_slice::<C>(bytes).unwrap()).unwrap(), bytes);
    for len in (0..bytes.len()).step_by(unless_miri(1, 9)) {
        assert!(from_slice::<C>(&bytes[..len]).is_err());
    }
}

#[track_caller]
fn refusal<C: BorshDeserialize + Debug>(stored: impl BorshSerialize) -> String {
    from_slice::<C>(&to_vec(&stored).unwrap()).unwrap_err().to_string()
}

#[test]
fn sequences_are_stored_as_a_vec_is() {
    let (items, bytes) = ([1_u16, 2, 300], fixture!("sequence"));
    assert_stored(Vec::from(items), bytes);
    assert_stored(Vector::from(items), bytes);
    assert_stored(SmallVector::<_, 2>::from_iter(items), bytes);
    assert_stored(ThinVector::from_iter(items), bytes);
    assert_stored(SteadyVector::from_iter(items), bytes);
    assert_stored(ArrayVector::<_, 3>::from_iter(items), bytes);
    assert_stored(Stack::from_iter(items), bytes);
    assert_stored(Queue::from_iter(items), bytes);
    assert_stored(List::from_iter(items), bytes);
    let mut wrapped = ArrayDeque::<u16, 3>::from_iter([2, 300]);
    wrapped.push_front(1);
    assert_stored(wrapped, bytes);
    let many = Vec::from_iter(0..=150_u8);
    assert_stored(Deque::from(many.clone()), &to_vec(&many).unwrap());
}

#[test]
fn sets_and_heaps_are_stored_in_ascending_order() {
    let (items, bytes) = ([300_u16, 1, 2], fixture!("sequence"));
    assert_stored(HashSet::from(items), bytes);
    assert_stored(StableSet::from(items), bytes);
    assert_stored(SteadySet::from(items), bytes);
    assert_stored(FlatSet::from(items), bytes);
    assert_stored(SortedSet::from(items), bytes);
    assert_stored(items.into_iter().collect::<SortedSet<_, Reversed>>(), bytes);
    assert_stored(SortedVector::from(items), bytes);
    assert_stored(Heap::from(items), bytes);
    assert_stored(MinMaxHeap::from(items), bytes);
    assert_stored(HandleHeap::from(items), bytes);
    assert_stored(BTreeSet::from(items.map(usize::from)), fixture!("bit_set"));
    assert_stored(BitSet::from_iter(items.map(usize::from)), fixture!("bit_set"));
    assert_stored(LinkedSet::from(items), fixture!("linked_set"));
}

#[test]
fn maps_are_stored_in_the_order_of_their_keys() {
    let entries = || [("b", 1_u16), ("a", 2)].map(|(key, value)| (Str::from(key), value));
    assert_stored(HashMap::from(entries()), fixture!("map"));
    assert_stored(StableMap::from(entries()), fixture!("map"));
    assert_stored(SteadyMap::from(entries()), fixture!("map"));
    assert_stored(FlatMap::from(entries()), fixture!("map"));
    assert_stored(BiMap::from(entries()), fixture!("map"));
    assert_stored(entries().into_iter().collect::<SortedMap<_, _, Reversed>>(), fixture!("map"));
    assert_stored(LinkedMap::from(entries()), fixture!("linked_map"));
    let pairs = [("b", 1_u16), ("a", 3), ("a", 2)].map(|(key, value)| (Str::from(key), value));
    assert_stored(MultiMap::from(pairs.clone()), fixture!("multi_map"));
    assert_stored(MultiSet::from(pairs.map(|(key, _)| key)), fixture!("multi_set"));
}

#[test]
fn strings_grids_records_and_handles_keep_their_forms() {
    assert_stored(String::from("naïve"), fixture!("str"));
    assert_stored(Str::from("naïve"), fixture!("str"));
    assert_stored(ArrayStr::<6>::try_from("naïve").unwrap(), fixture!("str"));
    assert_stored(ByteStr::from("naïve"), fixture!("str"));
    assert_stored(WideStr::from("naïve"), fixture!("wide_str"));
    assert_stored(Grid::from_vector([2, 3], Vector::from_iter(0..6_u16)), fixture!("grid"));
    let mut records = RecordVector::new(2);
    records.extend_from_bytes(b"abcdef");
    assert_stored(records, fixture!("records"));
    let handle = fixture!("handle");
    assert_stored(from_slice::<map::Handle>(handle).unwrap(), handle);
    assert_stored(from_slice::<list::Handle>(handle).unwrap(), handle);
    assert_stored(from_slice::<HeapHandle>(handle).unwrap(), handle);
}

#[test]
fn long_text_is_checked_across_its_pieces() {
    for padding in 0..4 {
        let text = "a".repeat(padding) + &"🦀".repeat(unless_miri(200, 66));
        assert_eq!(from_slice::<Str>(&to_vec(&text).unwrap()).unwrap(), text);
        for place in [0, 253, 254, 255, 256, 257, text.len() - 1] {
            let mut bytes = text.clone().into_bytes();
            bytes[place] = 0xFF;
            let index = str::from_utf8(&bytes).unwrap_err().valid_up_to();
            assert_eq!(refusal::<Str>(bytes), Error::InvalidUtf8 { index }.to_string());
        }
    }
}

/// `.ci/run` runs this also with borsh's feature `de_strict_order`.
#[test]
fn keys_out_of_order_fare_as_in_the_twin() {
    for entries in [[(2_u8, 1_u8), (1, 2)], [(1, 1), (1, 2)]] {
        let bytes = to_vec(&entries[..]).unwrap();
        let twin = from_slice::<BTreeMap<u8, u8>>(&bytes).ok();
        assert_eq!(from_slice::<StableMap<u8, u8>>(&bytes).ok().map(BTreeMap::from_iter), twin);
        assert_eq!(from_slice::<SortedMap<u8, u8>>(&bytes).ok().map(BTreeMap::from_iter), twin);
        assert_eq!(
            from_slice::<FlatSet<u16>>(&bytes).is_ok(),
            from_slice::<BTreeSet<u16>>(&bytes).is_ok()
        );
    }
}

#[test]
fn the_cap_is_an_error_with_its_numbers() {
    let (items, entries) = (&[0_u8, 1, 2][..], &[(0_u8, 0_u8), (1, 1), (2, 2)][..]);
    for message in [
        refusal::<ArrayVector<u8, 2>>(items),
        refusal::<Stack<u8, Global, Two>>(items),
        refusal::<Queue<u8, Global, Two>>(items),
        refusal::<List<u8, Global, Two>>(items),
        refusal::<Str<Global, Two>>(items),
        refusal::<ByteStr<Global, Two>>(items),
        refusal::<Heap<u8, Natural, Global, Two>>(items),
        refusal::<HandleHeap<u8, Natural, Global, Two>>(items),
        refusal::<SortedSet<u8, Natural, Global, Two>>(items),
        refusal::<FlatSet<u8, Hasher, Global, Two>>(items),
        refusal::<LinkedMap<u8, u8, Hasher, Global, Two>>(entries),
        refusal::<BiMap<u8, u8, Hasher, Global, Two>>(entries),
        refusal::<MultiMap<u8, u8, Hasher, Global, Two>>(&[(0_u8, items)][..]),
        refusal::<MultiSet<u8, Hasher, Global, Two>>(&[(0_u8, 3_usize)][..]),
        refusal::<BitSet<Global, Two>>(&[2_usize][..]),
        refusal::<RecordVector<Global, Two>>((1_usize, 3_usize, items)),
    ] {
        assert_eq!(message, Error::CapacityExceeded { required: 3, max: 2 }.to_string());
    }
}

#[test]
fn a_forged_length_takes_little_memory() {
    static_budget!(Watched = 1 << 30);
    let forged = (u32::MAX, [1_u8; 3]);
    refusal::<Vector<u8, Watched>>(forged);
    refusal::<Deque<u64, Watched>>(forged);
    refusal::<List<u8, Watched>>(forged);
    refusal::<Str<Watched>>((u32::MAX, [1_u8; 600]));
    refusal::<StableMap<u8, u8, Hasher, Watched>>(forged);
    refusal::<MultiMap<u8, u8, Hasher, Watched>>((1_u32, 1_u8, forged));
    refusal::<SortedMap<u8, u8, Natural, Watched>>(forged);
    refusal::<RecordVector<Watched>>((1_usize << 15, 1_usize << 15, forged));
    assert!(Watched::budget().peak() <= 1 << 20, "{:?}", Watched::budget());
}

#[test]
fn elements_without_bytes_are_refused_as_in_the_twin() {
    let twins = refusal::<Vec<()>>(u32::MAX);
    assert_eq!(refusal::<Vector<()>>(u32::MAX), twins);
    assert_eq!(refusal::<List<()>>(u32::MAX), twins);
    assert_eq!(refusal::<LinkedMap<(), u8>>((1_u32, 7_u8)), twins);
    assert_eq!(refusal::<StableMap<(), u8>>(u32::MAX), twins);
    for written in
        [to_vec(&vector![()]), to_vec(&Deque::from([()])), to_vec(&StableMap::from([((), 1)]))]
    {
        assert_eq!(written.unwrap_err().to_string(), twins);
    }
}

#[test]
fn contents_that_contradict_themselves_are_refused() {
    let duplicate = Error::DuplicateKey { first: 0, second: 1 }.to_string();
    assert_eq!(refusal::<BiMap<u8, u8>>(&[(1_u8, 7_u8), (2, 7)][..]), duplicate);
    assert_eq!(
        refusal::<Grid<u8, 2>>((&[1_usize][..], &[1_u8][..])),
        "1 extents given, the grid has 2"
    );
    assert!(
        refusal::<Grid<u8, 2>>((&[1_usize << 30, 0][..], 0_u32)).starts_with("too many empty rows")
    );
    assert_eq!(
        refusal::<RecordVector>((2_usize, 2_usize, "abc")),
        "3 bytes given for 2 records of 2"
    );
}

#[test]
fn what_would_be_refused_when_read_is_refused_when_written() {
    let grid = |rows| Grid::<u8, 2>::from_vector([0, rows], Vector::new());
    assert_eq!(from_slice::<Grid<u8, 2>>(&to_vec(&grid(1 << 24)).unwrap()).unwrap(), grid(1 << 24));
    let message = "too many empty rows: 16777217 given, the limit is 16777216";
    assert_eq!(to_vec(&grid(16_777_217)).unwrap_err().to_string(), message);
    assert_eq!(serde_json::to_vec(&grid(16_777_217)).unwrap_err().to_string(), message);

    let mut records: RecordVector = serde_json::from_str("[0, 16777216, []]").unwrap();
    assert!(to_vec(&records).is_ok());
    records.push(&[]);
    let message = message.replace("rows", "records");
    assert_eq!(to_vec(&records).unwrap_err().to_string(), message);
    assert_eq!(serde_json::to_vec(&records).unwrap_err().to_string(), message);

    let twins = refusal::<Vec<()>>(1_u32);
    assert_eq!(to_vec(&MultiMap::from([(1_u8, ())])).unwrap_err().to_string(), twins);
    assert_stored(MultiMap::<u8, ()>::new(), &[0; 4]);
}

#[test]
fn a_slab_is_stored_as_a_map_and_a_cache_with_its_limit() {
    let entries = [(1_usize, 10_u16), (4, 300)];
    assert_stored(Slab::from_iter(entries), &to_vec(&BTreeMap::from(entries)).unwrap());
    assert!(refusal::<Slab<u8, Global, Two>>(vec![(1_usize << 31, 0_u8)]).starts_with("capacity"));

    let mut cache = LruCache::new(3.try_into().unwrap());
    cache.extend([entries[1], entries[0]]);
    assert_stored(cache, &to_vec(&(3_usize, vec![entries[1], entries[0]])).unwrap());
    let message = refusal::<LruCache<usize, u16>>((1_usize, Vec::from(entries)));
    assert!(message.starts_with("capacity exceeded"), "{message}");
}
