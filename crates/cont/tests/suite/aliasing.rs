//! Every `&mut` of each mutable iterator, held at once. Natively that shows them to be distinct; under Miri,
//! also that making one does not invalidate another.

use std::fmt::Debug;

use cont::*;

/// More than a leaf of a sorted map holds.
const LEN: u32 = 40;

/// Takes the items with `take`, which is told the turn. Each is written to after every later one was made,
/// and after the iterator has shown the rest.
#[track_caller]
fn hold_all<'a, I: Debug>(
    mut items: I,
    count: u32,
    mut take: impl FnMut(&mut I, usize) -> Option<&'a mut u32>,
) {
    let mut held = Vec::new();
    while let Some(item) = take(&mut items, held.len()) {
        *item = 0;
        held.push(item);
        if held.len() == 3 {
            assert!(!format!("{items:?}").is_empty());
        }
    }
    held.iter_mut().for_each(|item| **item += 1);
    drop(items);
    held.iter_mut().rev().for_each(|item| **item += 1);
    assert!(held.len() == count as usize && held.iter().all(|item| **item == 2));
}

#[track_caller]
fn from_the_front<'a>(items: impl Iterator<Item = &'a mut u32> + Debug, count: u32) {
    hold_all(items, count, |items, _| items.next());
}

#[track_caller]
fn from_both_ends<'a>(items: impl DoubleEndedIterator<Item = &'a mut u32> + Debug, count: u32) {
    hold_all(
        items,
        count,
        |items, turn| if turn % 2 == 0 { items.next() } else { items.next_back() },
    );
}

/// Several iterators have a loop of their own for `fold`.
#[track_caller]
fn by_fold<'a>(items: impl Iterator<Item = &'a mut u32>, count: u32) {
    let mut held = Vec::new();
    items.for_each(|item| held.push(item));
    from_the_front(held.into_iter(), count);
}

macro_rules! every_way {
    ($count:expr; $($items:expr),+) => {$(
        from_both_ends($items, $count);
        by_fold($items, $count);
    )+};
}

fn value<K>((_, value): (K, &mut u32)) -> &mut u32 {
    value
}

#[test]
fn vectors_grids_and_records() {
    let (mut small, mut grid) = (SmallVector::<u32, 4>::from([1, 2, 3, 4]), Grid::new([2, 2], 1));
    every_way!(4; small.iter_mut(), grid.iter_mut());

    let mut records = RecordVector::new(2);
    records.extend_from_bytes(&[0; 6]);
    let mut rest = records.iter_mut();
    let held = [rest.next_back(), rest.next(), rest.next()].map(Option::unwrap);
    held.into_iter().zip(1..).for_each(|(record, turn)| record.fill(turn));
    assert_eq!(records.as_bytes(), [2, 2, 3, 3, 1, 1]);
}

#[test]
fn deques_that_wrap_and_lists_out_of_order() {
    let (mut deque, mut inline, mut list) =
        (Deque::with_capacity(8), ArrayDeque::<u32, 8>::new(), List::new());
    for number in 0..4 {
        deque.push_back(number);
        deque.push_front(number);
        inline.push_back(number);
        inline.push_front(number);
        list.push_back(number);
        list.push_front(number);
    }
    every_way!(8; deque.iter_mut(), inline.iter_mut(), list.iter_mut());
    every_way!(5; deque.range_mut(1..6), inline.range_mut(2..7));
}

#[test]
fn stable_and_linked_maps_with_gaps() {
    let mut stable = StableMap::<u32, u32>::from_iter((0..9).zip(0..));
    let mut linked = LinkedMap::<u32, u32>::from_iter((0..9).zip(0..));
    assert!(stable.remove(&3) == linked.remove(&3) && linked.move_to_front(5));
    every_way!(8; stable.iter_mut().map(value), stable.values_mut(), linked.iter_mut().map(value), linked.values_mut());
    by_fold(stable.value_runs_mut().flat_map(|(_, run)| run), 8);
    by_fold(stable.get_disjoint_mut([&1, &8, &2]).into_iter().flatten(), 3);
    by_fold(linked.get_disjoint_mut([&1, &8, &2]).into_iter().flatten(), 3);
}

#[test]
fn flat_and_multi_maps() {
    let mut flat = FlatMap::<u32, u32>::from_iter((0..9).zip(0..));
    from_the_front(flat.iter_mut().map(value), 9);
    by_fold(flat.values_mut(), 9);
    let mut multi = MultiMap::<u32, u32>::from([(0, 1), (1, 2), (1, 3), (2, 4)]);
    from_the_front(multi.iter_mut().map(value), 4);
}

#[test]
fn sorted_maps_of_two_levels() {
    let mut map = SortedMap::from_iter((0..LEN).zip(0..));
    every_way!(LEN; map.iter_mut().map(value), map.values_mut());
    every_way!(30; map.range_mut(5..35).map(value));
}
