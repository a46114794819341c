//! `SteadyMap` at the sizes where its segments split and merge.

use std::cell::Cell;
use std::hash::{BuildHasherDefault, Hash, Hasher};
use std::rc::Rc;

use cont_core::Budget;
use cont_map::__invariants::Invariants;
use cont_map::steady::{Drain, IntoIter, Iter, IterMut};
use cont_map::{StableMap, SteadyMap, SteadySet};
use cont_testkit::{Rng, TestAlloc, assert_impl, assert_not_impl, may_fail, unless_miri};

assert_impl!((SteadyMap<u8, u8>, Iter<u8, u8>, IterMut<u8, u8>, IntoIter<u8, u8>, Drain<u8, u8>): Send + Sync);
assert_not_impl!(SteadyMap<u8, Rc<u8>>: Send);
assert_not_impl!(SteadyMap<Cell<u8>, u8>: Sync);
assert_not_impl!(Drain<Rc<u8>, u8>: Send);

const _: for<'a> fn(&'a SteadyMap<&'static u8, &'static u8>) -> &'a SteadyMap<&'a u8, &'a u8> =
    |map| map;
const _: for<'a> fn(Drain<'a, &'static u8, &'static u8>) -> Drain<'a, &'a u8, &'a u8> =
    |drain| drain;

/// How many entries one segment is good for.
const SEGMENT: usize = 4096;

#[test]
fn a_few_entries_survive_splits_and_merges() {
    let mut map: SteadyMap<u32, u32> = (0..20).map(|key| (key, key)).collect();
    map.reserve(SEGMENT - 20);
    map.reserve(SEGMENT);
    map.retain(|key, _| key % 3 != 0);
    assert!((0..20).all(|key| map.get_index_of(&key) == (key % 3 != 0).then_some(key as usize)));
    map.shrink_to_fit();
    map.check();
    assert!(map.heap_bytes() < 1000, "{}", map.heap_bytes());
}

#[test]
fn it_gives_the_indices_of_a_stable_map() {
    const STEPS: usize = unless_miri(120_000, 60);
    let (mut steady, mut stable, mut rng) = (SteadyMap::new(), StableMap::new(), Rng::new(4));
    for done in 0..STEPS {
        let (key, swelling) = (rng.below(STEPS / 4), (done / (STEPS / 4)).is_multiple_of(2));
        match rng.below(10) {
            0 => assert_eq!(steady.pop(), stable.pop()),
            1 => assert_eq!(steady.get_full(&key), stable.get_full(&key)),
            kind if swelling || kind == 2 => {
                assert_eq!(steady.insert_full(key, done), stable.insert_full(key, done))
            }
            _ => assert_eq!(steady.remove(&key), stable.remove(&key)),
        }
        if (done + 1) % (STEPS / 6) == 0 {
            steady.check();
            assert!(steady.iter_full().eq(stable.iter_full()));
            steady.shrink_to_fit();
            stable.shrink_to_fit();
            steady = steady.clone();
            assert_eq!(
                (steady.index_bound(), steady.first()),
                (stable.index_bound(), stable.first())
            );
        }
    }
}

#[test]
#[cfg_attr(miri, ignore = "it needs a large size")]
fn nothing_within_the_capacity_allocates_and_no_key_is_hashed_again() {
    #[derive(PartialEq, Eq)]
    struct Counted<'a>(usize, &'a Cell<usize>);
    impl Hash for Counted<'_> {
        fn hash<H: Hasher>(&self, state: &mut H) {
            self.1.set(self.1.get() + 1);
            self.0.hash(state);
        }
    }
    let (alloc, hashed) = (TestAlloc::new(), Cell::new(0));
    #[allow(clippy::mutable_key_type, reason = "the count is no part of the hash")]
    let mut set = SteadySet::new_in(alloc.clone());
    for key in 0..5 * SEGMENT {
        let (fits, before) = (set.len() < set.capacity(), alloc.allocations());
        set.insert(Counted(key, &hashed));
        assert!(!fits || alloc.allocations() == before, "at {key}");
    }
    set.retain(|key| key.0 < 9);
    set.shrink_to_fit();
    assert_eq!(hashed.get(), 5 * SEGMENT);
}

#[test]
#[cfg_attr(miri, ignore = "it needs a large size")]
fn growth_that_is_refused_midway_is_undone() {
    for (len, more) in [(9, 3 * SEGMENT), (SEGMENT, 1), (SEGMENT, 3 * SEGMENT), (2 * SEGMENT, 1)] {
        let alloc = TestAlloc::new();
        let mut set = SteadySet::new_in(alloc.clone());
        set.extend(0..len);
        let before = (set.capacity(), alloc.live_bytes());
        let refusals = (0..).take_while(|&granted| {
            let refused = alloc.fail_from(granted, || _ = may_fail(|| set.try_reserve(more)));
            assert!(!refused || (set.capacity(), alloc.live_bytes()) == before, "{len} and {more}");
            assert!((0..len).step_by(7).all(|key| set.contains(&key)));
            refused
        });
        assert!(refusals.count() >= 2 && set.capacity() >= len + more);
        set.check();
    }
}

#[test]
#[cfg_attr(miri, ignore = "it needs a large size")]
fn it_fills_a_budget_and_an_arena_to_within_two_blocks() {
    const BYTES: usize = 1_200_000;
    let (budget, arena) = (Budget::new(BYTES), bumpalo::Bump::with_capacity(BYTES));
    arena.set_allocation_limit(Some(arena.allocated_bytes()));
    let (mut budgeted, mut bumped) = (SteadyMap::new_in(&budget), SteadyMap::new_in(&arena));
    (0_u64..).find(|&key| budgeted.try_insert(key, key).is_err());
    (0_u64..).find(|&key| bumped.try_insert(key, key).is_err());
    assert!(budget.remaining() < 66_000 && budget.peak() < budget.used() + 33_000);
    // The arena also keeps the first segment's smaller forms.
    assert!(bumped.heap_bytes() > BYTES - 100_000, "{}", bumped.heap_bytes());
}

/// Gives the keys below `COLLIDING` one hash.
#[derive(Default)]
struct Crowding(u64);

/// More than a segment holds.
const COLLIDING: u64 = 5700;

impl Hasher for Crowding {
    fn write(&mut self, _: &[u8]) {
        unreachable!("the keys are numbers")
    }

    fn write_u64(&mut self, key: u64) {
        self.0 = key.max(COLLIDING - 1);
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

#[test]
#[cfg_attr(miri, ignore = "it needs a large size")]
fn keys_that_collide_widen_their_segment_and_no_more() {
    let alloc = TestAlloc::new();
    let mut set = SteadySet::with_hasher_in(BuildHasherDefault::<Crowding>::new(), alloc.clone());
    for key in 0..4 * COLLIDING {
        let before = alloc.live_bytes();
        if alloc.fail_from(0, || _ = may_fail(|| set.try_insert(key))) {
            assert_eq!((set.len() as u64, alloc.live_bytes()), (key, before));
            set.insert(key);
        }
    }
    assert!(set.heap_bytes() < 60 * set.len(), "{} bytes", set.heap_bytes());
    assert!((0..4 * COLLIDING).step_by(97).all(|key| set.get_index_of(&key) == Some(key as usize)));
    set.retain(|&key| key < 9);
    set.shrink_to_fit();
    set.check();
    assert!(set.heap_bytes() < 1000 && set.heap_bytes() == alloc.live_bytes());
}

#[cfg(feature = "rayon")]
#[test]
fn threads_see_each_entry_once() {
    use rayon::prelude::*;

    let len = unless_miri(9000_u32, 20);
    let mut map: SteadyMap<u32, u32> = (0..len).into_par_iter().map(|key| (key, 1)).collect();
    map.retain(|key, _| key % 3 == 0);
    map.par_iter_mut().for_each(|(key, value)| *value += key);
    assert!(
        map.par_iter()
            .map(|(_, &value)| value)
            .collect::<Vec<_>>()
            .into_iter()
            .eq((1..=len).step_by(3))
    );
}
