//! The same bytes give what they give the twin, up to the cap.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Debug;

use arbitrary::{Arbitrary, Unstructured};
use cont::*;
use cont_testkit::{Rng, unless_miri};

use crate::{Hasher, Two};

/// Mostly odd bytes, since an even one ends a collection, and mostly ASCII.
fn inputs() -> impl Iterator<Item = Vec<u8>> {
    let mut rng = Rng::new(4);
    (0..unless_miri(60, 2)).map(move |round| {
        Vec::from_iter((0..7 * round).map(|_| rng.below(130) as u8 | u8::from(rng.below(30) != 0)))
    })
}

/// By both of the trait's methods.
fn made<T: for<'a> Arbitrary<'a>>(bytes: &[u8]) -> [T; 2] {
    [T::arbitrary(&mut Unstructured::new(bytes)), T::arbitrary_take_rest(Unstructured::new(bytes))]
        .map(Result::unwrap)
}

#[track_caller]
fn assert_like<C: for<'a> Arbitrary<'a>, Twin: for<'a> Arbitrary<'a> + PartialEq + Debug>(
    as_twin: fn(C) -> Twin,
) {
    inputs().for_each(|bytes| assert_eq!(made::<C>(&bytes).map(as_twin), made::<Twin>(&bytes)));
}

#[test]
fn sequences_and_strings_are_their_twins() {
    assert_like::<Vector<u16>, _>(Vec::from_iter);
    assert_like::<SmallVector<u16, 2>, _>(Vec::from_iter);
    assert_like::<ThinVector<u16>, _>(Vec::from_iter);
    assert_like::<SteadyVector<u16>, _>(Vec::from_iter);
    assert_like::<Stack<u16>, _>(|stack| stack.as_slice().to_vec());
    assert_like::<Deque<u16>, _>(Vec::from_iter);
    assert_like::<Queue<u16>, _>(Vec::from_iter);
    assert_like::<List<u16>, _>(Vec::from_iter);
    assert_like::<Str, _>(String::from);
    assert_like::<ByteStr, _>(|string| string.to_vec());
    assert_like::<WideStr, _>(|string| string.to_vec());
}

#[test]
fn maps_and_sets_are_their_twins() {
    assert_like::<StableMap<u8, u8>, _>(BTreeMap::from_iter);
    assert_like::<FlatMap<u8, u8>, _>(BTreeMap::from_iter);
    assert_like::<LinkedMap<u8, u8>, _>(BTreeMap::from_iter);
    assert_like::<SteadyMap<u8, u8>, _>(BTreeMap::from_iter);
    assert_like::<SortedMap<u8, u8>, _>(BTreeMap::from_iter);
    assert_like::<StableSet<u8>, _>(BTreeSet::from_iter);
    assert_like::<SortedSet<u8>, _>(BTreeSet::from_iter);
    assert_like::<BitSet, _>(|set| BTreeSet::from_iter(set.iter().map(|value| value as u16)));
}

#[test]
fn the_others_hold_what_a_vec_would() {
    for bytes in inputs() {
        let ([mut items, _], [pairs, _]) = (made::<Vec<u8>>(&bytes), made::<Vec<(u8, u8)>>(&bytes));
        assert_eq!(made::<MultiSet<u8>>(&bytes)[0], MultiSet::from_iter(items.clone()));
        assert_eq!(made::<MultiMap<u8, u8>>(&bytes)[0], MultiMap::from_iter(pairs.clone()));
        assert_eq!(made::<BiMap<u8, u8>>(&bytes)[0], BiMap::from_iter(pairs));
        items.sort_unstable();
        assert_eq!(made::<Heap<u8>>(&bytes)[0].clone().into_sorted_vec(), items);
        assert_eq!(made::<MinMaxHeap<u8>>(&bytes)[0].clone().into_sorted_vec(), items);
        assert_eq!(made::<HandleHeap<u8>>(&bytes)[0].clone().into_sorted_vec(), items);
        assert_eq!(made::<SortedVector<u8>>(&bytes)[0].as_slice(), items);
    }
}

#[test]
fn a_container_fills_up_to_its_cap() {
    fn filled<C: for<'a> Arbitrary<'a> + Container>() -> [usize; 2] {
        made::<C>(&Vec::from_iter((1..128).step_by(2))).map(|container| container.len())
    }
    let lengths = [
        filled::<ArrayVector<u8, 2>>(),
        filled::<Vector<u8, Global, Two>>(),
        filled::<ArrayDeque<u8, 2>>(),
        filled::<List<u8, Global, Two>>(),
        filled::<ArrayStr<2>>(),
        filled::<ByteStr<Global, Two>>(),
        filled::<StableMap<u8, u8, Hasher, Global, Two>>(),
        filled::<MultiMap<u8, u8, Hasher, Global, Two>>(),
        filled::<SortedSet<u8, Natural, Global, Two>>(),
        filled::<Heap<u8, Natural, Global, Two>>(),
        filled::<RecordVector<Global, Two>>(),
    ];
    assert_eq!(lengths, [[2; 2]; 11]);
    assert_eq!(made::<ArrayStr<2>>("aé".as_bytes())[1], "a");
}

#[test]
fn a_spent_budget_is_an_error() {
    static_budget!(Nothing = 0);
    assert!(Vector::<u8, Nothing>::arbitrary(&mut Unstructured::new(&[1; 9])).is_err());
}

#[test]
fn grids_and_records_are_no_larger_than_their_input() {
    let mut largest = [0; 2];
    for bytes in inputs() {
        let sizes = [
            made::<Grid<u8, 2>>(&bytes)[0].len(),
            made::<RecordVector>(&bytes)[0].as_bytes().len(),
        ];
        assert!(sizes.iter().all(|&size| size <= bytes.len()));
        largest = [0, 1].map(|which| largest[which].max(sizes[which]));
    }
    assert!(cfg!(miri) || largest.iter().all(|&size| size > 50), "{largest:?}");
}

#[test]
fn slabs_have_gaps_and_caches_fill_up() {
    let (mut gaps, mut full) = (0, 0);
    for bytes in inputs().chain([vec![1, 1, 7, 1, 1, 8, 1, 1, 9, 1, 0], vec![0, 1, 1, 1, 1, 2, 2]])
    {
        let [slab, _] = made::<Slab<u8>>(&bytes);
        gaps += usize::from(slab.vacant_key() < slab.len());
        assert!(made::<Slab<u8, Global, Two>>(&bytes)[0].len() <= 2);
        let [cache, _] = made::<LruCache<u8, u8>>(&bytes);
        full += usize::from(cache.len() == cache.cap().get());
    }
    assert!(gaps > 0 && full > 0);
}
