//! Each container across the sizes at which it changes its ways, small enough for Miri to run whole.

use std::iter::from_fn;

use cont_ord::{HandleHeap, Heap, MinMaxHeap, Policy, SortedMap, SortedSet, SortedVector};
use cont_testkit::TestAlloc;

const SHRINKS: Policy = Policy::new().with_shrink();

/// An element so large that a node holds 6, and the buffer of a merge 20.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Wide(Box<u8>, [u128; 11]);

fn wide(number: u8) -> Wide {
    Wide(Box::new(number), [0; 11])
}

/// The numbers below `len`, which 13 does not divide, out of order.
fn shuffled(len: u8) -> impl Iterator<Item = u8> {
    (0..usize::from(len)).map(move |number| (number * 13 % usize::from(len)) as u8)
}

/// Two levels of such nodes hold at most 6 + 7 × 6 entries.
const THREE_LEVELS: u8 = 50;

#[test]
fn a_sorted_map_rises_to_three_levels_and_falls() {
    let mut map = SortedMap::with_growth_in(SHRINKS, TestAlloc::new());
    shuffled(THREE_LEVELS).for_each(|key| drop(map.insert(key, wide(key))));
    let values = Vec::from_iter(map.values_mut().rev());
    values.into_iter().for_each(|value| *value.0 += 1);
    let top = map.heap_bytes();
    for key in shuffled(THREE_LEVELS).filter(|key| key % 25 != 0) {
        assert_eq!(map.remove(&key).map(|value| *value.0), Some(key + 1));
    }
    assert!(map.heap_bytes() < top && map.into_keys().eq([0, 25]));
}

#[test]
fn a_sorted_set_of_three_levels_splits_and_joins() {
    let mut set = SortedSet::from_iter((0..THREE_LEVELS).map(wide));
    let ends = SortedSet::from([wide(0), wide(49)]);
    // One set is so much larger that it is searched.
    assert_eq!(ends.intersection(&set).count(), 2);
    let mut upper = set.split_off(&wide(40));
    set.append(&mut upper);
    assert!(set.into_iter().rev().take(12).map(|element| *element.0).eq((38..50).rev()));
}

#[test]
fn a_sorted_vector_merges_more_than_its_buffer_holds() {
    let mut vector = SortedVector::with_growth_in(SHRINKS, TestAlloc::new());
    vector.extend((0..6).map(|number| wide(number * 5)));
    vector.extend((0..30).filter(|number| number % 5 != 0).map(wide));
    assert!(vector.drain(..).map(|element| *element.0).eq(0..30));
}

#[test]
fn the_binary_heaps_have_four_levels() {
    let mut heap = Heap::with_growth_in(SHRINKS, TestAlloc::new());
    let mut both_ends = MinMaxHeap::with_growth_in(SHRINKS, TestAlloc::new());
    for number in shuffled(18) {
        heap.push(Box::new(number));
        both_ends.push(Box::new(number));
    }
    assert!(from_fn(|| heap.pop()).map(|number| *number).eq((0..18).rev()));
    for least in 0..9 {
        let ends = (both_ends.pop_min().unwrap(), both_ends.pop_max().unwrap());
        assert_eq!((*ends.0, *ends.1), (least, 17 - least));
    }
}

#[test]
fn a_handle_heap_has_four_levels() {
    let mut heap = HandleHeap::with_growth_in(SHRINKS, TestAlloc::new());
    let handles = Vec::from_iter(shuffled(24).map(|number| heap.push(Box::new(number))));
    assert_eq!(heap.update(handles[0], Box::new(24)), Ok(Box::new(0)));
    assert_eq!(heap.remove(handles[1]), Some(Box::new(13)));
    let popped = from_fn(|| heap.pop()).map(|number| *number).take(20);
    assert!(popped.eq((4..25).rev().filter(|&number| number != 13)));
    assert!(heap.drain().next().is_some() && heap.is_empty());
}
