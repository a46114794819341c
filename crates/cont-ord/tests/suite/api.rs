//! The containers as a user of std meets them.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BinaryHeap};
use std::ops::Bound::{Excluded, Included, Unbounded};

use cont_core::{Container, Mapping};
use cont_ord::{
    Heap, MinMaxHeap, Reversed, SortedMap, SortedSet, SortedVector, sorted_map, sorted_set,
};
use cont_testkit::{Rng, panic_message, unless_miri};

#[test]
fn constructors_need_no_annotation() {
    const EMPTY: SortedMap<u8, u8> = SortedMap::new();
    assert!(EMPTY.is_empty());
    assert_eq!(Heap::from([1, 3, 2]).peek(), Some(&3));
    assert_eq!(Heap::from(vec![1, 3, 2]).into_sorted_vec(), [1, 2, 3]);
    assert_eq!(MinMaxHeap::from_iter(1..4).into_sorted_vec(), [1, 2, 3]);
    assert_eq!(Vec::from(SortedVector::from([2, 1, 2])), [1, 2, 2]);
    assert_eq!(SortedSet::from_iter([2, 1, 2]).range(..).count(), 2);
    assert_eq!(SortedMap::from([(1, 'a'), (1, 'b')])[&1], 'b');
}

#[test]
fn strings_are_found_by_str_in_both_orders() {
    let words = || ["fig", "apple", "pear"].map(String::from);
    let mut map = SortedMap::from(words().map(|word| (word, 0)));
    map["fig"] += 1;
    assert_eq!((map.remove("pear"), map.get("fig"), map.get("pear")), (Some(0), Some(&1), None));
    assert_eq!(map.range::<str, _>((Included("b"), Unbounded)).count(), 1);

    let mut set = SortedSet::with_order(Reversed);
    set.extend(words());
    assert!(set.contains("apple") && set.iter().eq(["pear", "fig", "apple"]));
    assert_eq!(set.lower_bound(Excluded("pear")).peek_next().unwrap(), "fig");
    assert!(set.split_off("fig").iter().eq(["fig", "apple"]));
    assert_eq!(SortedVector::from(words()).binary_search("grape"), Err(2));
}

fn by_first(left: &(u8, char), right: &(u8, char)) -> Ordering {
    left.0.cmp(&right.0)
}

#[test]
fn which_of_two_equal_elements_stays() {
    let mut set = SortedSet::with_order(by_first);
    assert!(set.insert((1, 'a')) && !set.insert((1, 'b')));
    assert_eq!(set.replace((1, 'c')), Some((1, 'a')));
    assert_eq!(set.get(&(1, '?')), Some(&(1, 'c')));

    let mut vector = SortedVector::with_order(by_first);
    for mark in 'a'..='e' {
        vector.extend((0..9).rev().map(|rank| (rank, mark)));
    }
    assert!(vector.is_sorted() && vector.len() == 45);

    let mut heap = Heap::with_order(by_first);
    heap.extend([(1, 'a'), (1, 'b'), (1, 'c')]);
    assert_eq!((heap.remove_item(&(1, 'b')), heap.remove_item(&(1, 'z'))), (Some((1, 'b')), None));
}

#[test]
fn entries() {
    let mut map = SortedMap::<&str, usize>::new();
    *map.entry("a").or_default() += 2;
    map.entry("a").and_modify(|count| *count *= 5).or_insert(0);
    map.entry("four").or_insert_with_key(|key| key.len());
    assert_eq!(map.entry("z").insert_entry(1).insert(7), 1);
    assert_eq!(format!("{:?}", map.entry("q")), r#"Entry(VacantEntry("q"))"#);
    assert_eq!(map.last_entry().map(|entry| entry.remove()), Some(7));
    map.values_mut().for_each(|count| *count += 1);
    assert_eq!(format!("{map:?}"), r#"{"a": 11, "four": 5}"#);
}

#[test]
fn iterators_print_what_is_left_and_have_defaults() {
    let mut map = SortedMap::from([(1, 'a'), (2, 'b')]);
    let mut iter = map.iter_mut();
    iter.next();
    assert_eq!(format!("{iter:?}"), "[(2, 'b')]");
    assert_eq!(format!("{:?}", map.clone().into_values()), "['a', 'b']");
    assert_eq!(format!("{:?}", map.keys()), "[1, 2]");
    let sets = [[1, 2], [2, 3]].map(SortedSet::from);
    assert_eq!(format!("{:?} {:?}", sets[0], sets[0].union(&sets[1])), "{1, 2} [1, 2, 3]");
    assert_eq!(sorted_map::RangeMut::<u8, u8>::default().next_back(), None);
    assert_eq!(sorted_set::IntoIter::<u8>::default().len(), 0);
}

#[test]
fn a_backward_range_panics() {
    let mut set = SortedSet::from([1, 2, 3]);
    let backward = (Included(3), Included(1));
    assert!(panic_message(|| set.range(backward).count()).starts_with("invalid range"));
    assert!(panic_message(|| set.range((Excluded(2), Excluded(2))).count()).contains("range"));
    assert_eq!(set.range((Excluded(2), Included(2))).count(), 0);
    assert_eq!(set.extract_if(backward, |_| true).count(), 0);
}

#[test]
fn large_heaps_pop_in_order() {
    let mut rng = Rng::new(1);
    let items: Vec<[u64; 16]> = (0..unless_miri(3000, 20)).map(|_| [rng.next_u64(); 16]).collect();
    let mut sorted = BinaryHeap::from(items.clone()).into_sorted_vec().into_iter();
    let mut heap = MinMaxHeap::from(items);
    while !heap.is_empty() {
        assert_eq!((heap.pop_max(), heap.pop_min()), (sorted.next_back(), sorted.next()));
    }
}

#[test]
fn common_traits() {
    let maps: [Box<dyn Mapping<u8, u8>>; 2] =
        [Box::new(SortedMap::new()), Box::new(BTreeMap::new())];
    for mut map in maps {
        (0..50).for_each(|key| assert_eq!(map.try_insert(49 - key, key), Ok(None)));
        *map.get_mut(&0).unwrap() = 0;
        assert_eq!((map.remove(&7), map.get(&0), map.len()), (Some(42), Some(&0), 49));
        let mut keys = Vec::new();
        map.visit(&mut |key, _| keys.push(*key));
        assert!(keys.is_sorted() && keys.len() == 49);
    }
    let others: [&mut dyn Container; 4] = [
        &mut Heap::from([1]),
        &mut MinMaxHeap::from([1]),
        &mut SortedVector::from([1]),
        &mut SortedSet::from([1]),
    ];
    for container in others {
        container.clear();
        assert!(container.is_empty() && container.heap_bytes() > 0);
    }
}
