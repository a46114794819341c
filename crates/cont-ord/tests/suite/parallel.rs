//! rayon.

use std::collections::BTreeMap;

use cont_ord::{HandleHeap, Heap, MinMaxHeap, SortedMap, SortedSet, SortedVector};
use cont_testkit::unless_miri;
use rayon::prelude::*;

const LEN: u32 = unless_miri(3000, 20);

#[test]
fn heaps_and_sorted_sequences_collect_extend_and_iterate() {
    macro_rules! each {
        ($($name:ident),+: |$all:ident| $ascending:expr) => {$(
            let mut $all: $name<u32> = (1..LEN).into_par_iter().rev().collect();
            $all.par_extend(&[0, LEN + 1]);
            $all.par_extend([LEN]);
            assert_eq!($all.par_iter().sum::<u32>(), (0..LEN + 2).sum::<u32>());
            assert_eq!($ascending, Vec::from_iter(0..LEN + 2));
        )+};
    }
    each!(SortedVector: |vector| vector.into_vec());
    each!(SortedSet: |set| set.into_par_iter().collect::<Vec<_>>());
    each!(Heap, MinMaxHeap, HandleHeap: |heap| {
        let sorted = heap.clone().into_sorted_vec();
        assert_eq!((heap.par_drain().count(), heap.len()), (sorted.len(), 0));
        sorted
    });
}

#[test]
fn a_map_keeps_the_last_value_of_a_key_as_its_twin_does() {
    let entries = || (0..LEN).into_par_iter().map(|number| (number % 7, number));
    let (mut map, mut twin): (SortedMap<_, _>, BTreeMap<_, _>) =
        (entries().collect(), entries().collect());
    let more = BTreeMap::from([(3, 0), (9, 9)]);
    map.par_extend(&more);
    twin.par_extend(&more);
    map.par_iter_mut().for_each(|(key, value)| *value += key);
    twin.par_iter_mut().for_each(|(key, value)| *value += key);
    assert_eq!(map.par_iter().collect::<Vec<_>>(), Vec::from_iter(&twin));
    assert_eq!(map.into_par_iter().collect::<Vec<_>>(), Vec::from_iter(twin));
}
