//! Trees of every node size and of many levels, on plain numbers.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::ops::Bound;

use cont_ord::{SortedMap, SortedSet};
use cont_testkit::{Rng, TestAlloc, sampled, unless_miri};

/// Each map has exactly the capacity it needs, so a node too many would overrun its block.
fn fill_and_empty<const PAD: usize>(len: usize) {
    let orders: [&dyn Fn(usize) -> usize; 4] =
        [&|n| n, &|n| len - 1 - n, &|n| n * 7919 % len, &|n| {
            if n % 2 == 0 { n / 2 } else { len - 1 - n / 2 }
        }];
    for (adding, removing) in
        sampled(orders.iter().flat_map(|adding| orders.map(|other| (adding, other))), 7)
    {
        let alloc = TestAlloc::new();
        let mut map = SortedMap::with_capacity_in(len, alloc.clone());
        let allocations = alloc.allocations();
        for key in (0..len).map(adding) {
            assert_eq!(*map.entry(key).or_insert((key, [0_u8; PAD])), (key, [0; PAD]));
        }
        assert!(map.keys().copied().eq(0..len));
        for key in (0..len).map(removing) {
            assert_eq!(map.remove(&key).map(|value| value.0), Some(key));
        }
        assert_eq!((map.first_key_value(), alloc.allocations()), (None, allocations));
    }
}

#[test]
fn reserved_room_suffices_in_any_order() {
    if cfg!(miri) {
        return fill_and_empty::<200>(33);
    }
    (0..70).chain([700]).for_each(fill_and_empty::<200>);
    [14, 15, 22, 23, 127, 128, 1100].into_iter().for_each(fill_and_empty::<60>);
    [30, 31, 46, 47, 511, 512, 1500].into_iter().for_each(fill_and_empty::<0>);
}

#[test]
fn every_range_agrees_from_both_ends() {
    let map: SortedMap<u32, [u8; 200]> = (0..60).map(|n| (n * 37 % 60 * 2, [0; 200])).collect();
    let twin: BTreeMap<u32, ()> = map.keys().map(|&key| (key, ())).collect();
    for (start, end) in
        sampled((0..122).flat_map(|end| (0..end).map(move |start| (start, end))), 1500)
    {
        let kinds = |key| [Bound::Included(key), Bound::Excluded(key)];
        for range in kinds(start).into_iter().zip(kinds(end).into_iter().rev()) {
            let expected: Vec<u32> = twin.range(range).map(|entry| *entry.0).collect();
            let mut folded = Vec::new();
            map.range(range).for_each(|entry| folded.push(*entry.0));
            assert_eq!(folded, expected);
            assert!(map.range(range).rev().map(|entry| entry.0).eq(expected.iter().rev()));
        }
    }
}

#[test]
fn extraction_keeps_both_ends_of_its_range_through_merges() {
    const LEN: usize = unless_miri(300, 50);
    let mut rng = Rng::new(3);
    for round in sampled(0..150, 150) {
        let mut map: SortedMap<usize, [u8; 200]> =
            (0..LEN).map(|n| (n * (1 + round % 2 * 76) % LEN, [0; 200])).collect();
        let (start, modulus) = (rng.below(LEN), 2 + rng.below(30));
        let range = start..start + rng.below(LEN + 1 - start);
        let is_due = |key: &usize| range.contains(key) && !key.is_multiple_of(modulus);
        let taken = map.extract_if(range.clone(), |key, _| key % modulus != 0);
        assert!(taken.map(|entry| entry.0).eq((0..LEN).filter(is_due)));
        assert!(map.into_keys().eq((0..LEN).filter(|key| !is_due(key))));
    }
}

#[test]
#[cfg_attr(miri, ignore = "it needs a large size")]
fn ascending_input_takes_one_comparison_each() {
    let comparisons = Cell::new(0);
    let mut set = SortedSet::with_order(|left: &u32, right: &u32| {
        comparisons.set(comparisons.get() + 1);
        left.cmp(right)
    });
    set.extend(0..20_000);
    assert_eq!(comparisons.replace(0), 19_999);
    assert_eq!(set.clone().iter().sum::<u32>(), 19_999 * 10_000);
    assert_eq!(set.range(..15_000).last(), Some(&14_999));
    assert!(comparisons.replace(0) < 25);

    let mut few = SortedSet::with_order(*set.order());
    few.extend([5, 19_000, 30_000]);
    assert!(set.intersection(&few).eq(&[5, 19_000]) && few.difference(&set).eq(&[30_000]));
    assert!(comparisons.get() < 200);
}

/// Those are searched a node at a time, and the places beyond a node's keys must not count.
#[test]
fn keys_of_32_bits_are_found_on_both_sides_of_their_sign_bit() {
    macro_rules! agree {
        ($($key:ty),+) => {$(
            let (mut ours, mut twin) = (SortedMap::new(), std::collections::BTreeMap::new());
            let (mut rng, steps) = (cont_testkit::Rng::new(3), cont_testkit::unless_miri(30_000, 90));
            for done in 0..steps {
                let near = [0, 1_u32 << 31][rng.below(2)].wrapping_sub(steps as u32 / 20);
                let key = near.wrapping_add(rng.below(steps / 10) as u32) as $key;
                assert_eq!(ours.get(&key), twin.get(&key));
                if (rng.below(4) == 0) == (done < steps / 2) {
                    assert_eq!(ours.remove(&key), twin.remove(&key));
                } else {
                    assert_eq!(ours.insert(key, done), twin.insert(key, done));
                }
            }
            let copy = ours.clone();
            assert!(ours.iter().eq(&twin) && twin.iter().all(|(key, value)| copy[key] == *value));
        )+};
    }
    agree!(u32, i32);
}
