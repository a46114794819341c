//! `LinkedMap` beside indexmap, and as a cache.

use std::collections::HashMap;

use cont::map::linked::IterMut;
use cont::{Capped, LinkedMap, LinkedSet, Policy};
use cont_testkit::{Rng, TestAlloc, panic_message, sampled, unless_miri};
use cont_testkit::{assert_impl, assert_not_impl};
use indexmap::IndexMap;

#[test]
fn it_keeps_the_order_of_shift_remove_and_moves_no_index() {
    for (seed, keys) in sampled([(1, 20), (2, 300), (3, 3000)], 3) {
        let (mut ours, mut twin, mut indices) = (LinkedMap::new(), IndexMap::new(), HashMap::new());
        let mut rng = Rng::new(seed);
        for turn in 0..unless_miri(30_000, 40) {
            let key = rng.next_u64() % keys;
            // The length rises and falls.
            if rng.next_u64() % 10 < if turn / 5000 % 2 == 0 { 7 } else { 3 } {
                let (index, replaced) = ours.insert_full(key, turn);
                assert_eq!(
                    (replaced, index),
                    (twin.insert(key, turn), *indices.entry(key).or_insert(index))
                );
            } else {
                let expected = twin
                    .shift_remove(&key)
                    .map(|value| (indices.remove(&key).unwrap(), key, value));
                assert_eq!(ours.remove_full(&key), expected);
            }
            if turn % 500 == 0 {
                assert!(ours.iter_full().eq(twin.iter().map(|(key, value)| (
                    indices[key],
                    key,
                    value
                ))));
            }
        }
    }
}

#[test]
fn a_full_cache_allocates_nothing() {
    for cap in sampled([1, 12, 64, 1000], 4) {
        let alloc = TestAlloc::new();
        let mut cache = LinkedMap::with_growth_in(
            Policy::new().with_max_capacity(cap).with_shrink(),
            alloc.clone(),
        );
        cache.extend((0..cap).map(|key| (key, ())));
        let before = alloc.allocations();
        for key in cap..20 * cap {
            assert_eq!(cache.force_insert(key, ()), Some((key - cap, ())));
        }
        assert_eq!(alloc.allocations(), before);
    }
}

#[test]
fn a_vacant_index_changes_nothing() {
    let mut set = LinkedSet::with_growth(Capped::<3>);
    set.extend(['a', 'b', 'c']);
    set.remove(&'b');
    assert!(!set.move_to_front(1) && !set.move_to_back(usize::MAX));
    let message = panic_message(|| set.insert_before(1, 'z'));
    assert_eq!(message, "no entry: index 1 is vacant, the index bound is 3");
    assert_eq!((set.insert_before(0, 'z'), set.insert_before(1, 'c')), ((1, true), (2, false)));
    assert_eq!(format!("{set:?}"), "{'c', 'z', 'a'}");
}

#[test]
fn the_stored_form_follows_the_order_and_equality_does_not() {
    let mut map: LinkedMap<char, u8> = serde_json::from_str(r#"{"b":1,"a":2,"c":3}"#).unwrap();
    let before = map.clone();
    map.remove(&'b');
    map.insert('b', 1);
    assert_eq!(
        (serde_json::to_string(&map).unwrap().as_str(), &map),
        (r#"{"a":2,"c":3,"b":1}"#, &before)
    );
    #[cfg(feature = "rayon")]
    {
        use rayon::prelude::*;
        assert_eq!(map.par_iter().map(|(&key, _)| key).collect::<String>(), "acb");
    }
}

// Safe code that could set the links could make two `&mut` to one element.
assert_not_impl!(cont::List<u8>: cont_core::raw::Links);
assert_impl!(LinkedMap<u8, u8>: Send + Sync);
assert_impl!(IterMut<'_, u8, u8>: Send + Sync);
assert_not_impl!(LinkedMap<u8, std::rc::Rc<u8>>: Send);
assert_not_impl!(cont::map::linked::Iter<'_, u8, std::cell::Cell<u8>>: Send);
assert_not_impl!(IterMut<'_, u8, std::cell::Cell<u8>>: Sync);
