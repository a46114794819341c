//! Caps, policies and allocators.

use cont_core::{Budget, Capped, Error, Exact, Gradient, Policy};
use cont_map::{BiMap, FlatMap, MultiMap, MultiSet, StableMap};
use cont_testkit::{Rng, TestAlloc, panic_message};

const FULL: Error = Error::CapacityExceeded { required: 1001, max: 1000 };

/// Fills a map to its cap, and returns how often it allocates during the churn that follows.
macro_rules! allocations_in_churn {
    ($map:ident) => {{
        let alloc = TestAlloc::new();
        let mut map = $map::with_growth_in(Capped::<1000>, alloc.clone());
        let mut keys: Vec<u64> = (0..1000).collect();
        keys.iter().for_each(|&key| assert_eq!(map.try_insert(key, key), Ok(None)));
        assert_eq!((map.capacity(), map.max_capacity()), (1000, 1000));
        assert_eq!(map.try_insert(1000, 0).unwrap_err().error, FULL);
        assert_eq!(panic_message(|| map.insert(1000, 0)), FULL.to_string());

        let (mut rng, before) = (Rng::new(2), alloc.allocations());
        keys.iter().for_each(|&key| assert_eq!(map.try_insert(key, key), Ok(Some(key))));
        assert_eq!(alloc.allocations(), before);
        for fresh in 1000..100_000 {
            let old = std::mem::replace(&mut keys[rng.below(1000)], fresh);
            if fresh % 100 == 0 {
                map.retain(|&key, _| key != old);
            } else {
                assert_eq!(map.remove(&old), Some(old));
            }
            assert_eq!(map.try_insert(fresh, fresh), Ok(None));
        }
        assert!(keys.iter().all(|key| map[key] == *key));
        alloc.allocations() - before
    }};
}

#[test]
#[cfg_attr(miri, ignore = "it needs a large size")]
fn a_cap_of_1000_holds_1000_and_churns_without_allocating() {
    assert_eq!(allocations_in_churn!(StableMap), 0);
    assert!(allocations_in_churn!(FlatMap) <= 1);
}

#[test]
fn a_full_flat_table_overwrites_without_allocating() {
    let alloc = TestAlloc::new();
    let mut map = FlatMap::with_growth_in(Capped::<14>, alloc.clone());
    map.extend((0..14).map(|key| (key, 0)));
    alloc.refusing(|| assert_eq!((map.insert(3, 1), *map.entry(3).or_insert(9)), (Some(0), 1)));
    assert_eq!(alloc.failures(), 0);
}

#[test]
fn the_policy_sets_the_capacities() {
    fn capacities(growth: impl cont_core::Growth) -> Vec<usize> {
        let mut map = StableMap::with_growth(growth);
        let mut seen: Vec<usize> =
            (0..13).map(|key| (map.insert(key, ()), map.capacity()).1).collect();
        seen.dedup();
        seen
    }
    assert_eq!(capacities(cont_core::Doubling), [4, 8, 16]);
    assert_eq!(capacities(Gradient), [1, 2, 4, 6, 8, 12, 16]);
    assert_eq!(capacities(Exact), Vec::from_iter(1..=13));
    assert_eq!(capacities(Policy::new().with_min_capacity(10).with_max_capacity(15)), [10, 15]);
    let mut flat = FlatMap::with_growth(Policy::new().with_min_capacity(100));
    flat.insert(1, 1);
    assert!(flat.capacity() >= 100);
}

#[test]
fn a_cap_can_be_lowered_to_the_length_and_no_further() {
    let capped = |max: usize| Policy::new().with_max_capacity(max);
    let mut map = StableMap::with_growth(Policy::new());
    map.extend((0..100).map(|key| (key, ())));
    map.retain(|&key, ()| key >= 90);
    assert_eq!(map.set_growth(capped(9)), Err(Error::CapacityExceeded { required: 10, max: 9 }));
    map.set_growth(capped(11)).unwrap();
    map.insert(0, ());
    assert_eq!(
        map.try_insert(1, ()).unwrap_err().error,
        Error::CapacityExceeded { required: 12, max: 11 }
    );
    assert_eq!((map.capacity(), map.get_index_of(&99)), (11, Some(99)));

    let mut flat = FlatMap::with_growth(Policy::new());
    flat.extend([(1, 1), (2, 2)]);
    assert!(flat.set_growth(capped(1)).is_err() && flat.set_growth(capped(2)).is_ok());
    assert!(flat.capacity() == 2 && flat.try_insert(3, 3).is_err());

    let (mut multi, mut counts) =
        (MultiMap::with_growth(Policy::new()), MultiSet::with_growth(Policy::new()));
    multi.extend([(1, 1), (1, 2)]);
    counts.extend([1, 1]);
    assert!(multi.set_growth(capped(1)).is_err() && counts.set_growth(capped(1)).is_err());
    let mut pairs = BiMap::with_growth(Policy::new());
    pairs.insert(1, 1);
    assert!(pairs.set_growth(capped(0)).is_err() && pairs.set_growth(capped(1)).is_ok());
    assert!(pairs.try_insert(2, 2).is_err() && pairs.try_insert(1, 2).is_ok());
}

#[test]
#[cfg_attr(miri, ignore = "it needs a large size")]
fn shrinking_gives_memory_back() {
    let alloc = TestAlloc::new();
    let mut map = StableMap::with_growth_in(Policy::new().with_shrink(), alloc.clone());
    map.extend((0..4000_u32).map(|key| (key, key)));
    map.handle(0);
    (10..4000).rev().for_each(|key| _ = map.remove(&key));
    assert!(alloc.live_bytes() < 2000, "{}", alloc.live_bytes());

    let before = alloc.allocations();
    for _ in 0..1000 {
        map.insert(10, 10);
        map.remove(&10);
    }
    assert!(alloc.allocations() - before <= 4, "it reallocates at the threshold");
    map.clear();
    map.shrink_to_fit();
    assert_eq!(alloc.live_bytes(), 0);

    let mut flat = FlatMap::new_in(alloc.clone());
    for len in [1000, 449, 448, 15, 7, 3, 0] {
        flat.extend((0..len).map(|key| (key, key)));
        flat.retain(|&key, _| key < len);
        flat.shrink_to_fit();
        assert_eq!(
            flat.heap_bytes(),
            FlatMap::<usize, usize>::with_capacity(len).heap_bytes(),
            "{len}"
        );
    }
}

#[test]
#[cfg_attr(miri, ignore = "it needs a large size")]
fn growth_is_amortised() {
    let alloc = TestAlloc::new();
    let (mut stable, mut flat) = (StableMap::new_in(alloc.clone()), FlatMap::new_in(alloc.clone()));
    assert_eq!(alloc.allocations(), 0);
    for key in 0..20_000 {
        stable.try_insert(key, key).unwrap();
        flat.try_insert(key, key).unwrap();
    }
    assert!(alloc.allocations() < 5 * 15, "{}", alloc.allocations());
}

#[test]
fn a_budget_refuses_and_nothing_is_lost() {
    let budget = Budget::new(10_000);
    let mut map = StableMap::new_in(&budget);
    let refused = (0_u64..).find_map(|key| map.try_insert(key, key).err()).unwrap();
    assert!(matches!(refused.error, Error::AllocFailed { .. }));
    assert_eq!(refused.value.0, map.len() as u64);
    assert!((0..refused.value.0).all(|key| map.get_full(&key) == Some((key as usize, &key, &key))));
    assert_eq!(budget.used(), map.heap_bytes());
    drop(map);
    assert_eq!(budget.used(), 0);
}

#[test]
fn maps_live_in_an_arena() {
    let arena = bumpalo::Bump::new();
    let (mut map, mut multi) = (StableMap::new_in(&arena), MultiMap::new_in(&arena));
    map.extend((0..500).map(|key| (key, key)));
    multi.extend((0..500).map(|key| (key % 7, key)));
    assert_eq!((map[&499], multi.count_of(&0)), (499, 72));
    assert!(arena.allocated_bytes() >= map.heap_bytes() + multi.heap_bytes());
}

#[test]
fn impossible_sizes_overflow_at_once() {
    let mut stable = StableMap::from([(1_u64, 1_u64)]);
    let mut flat = FlatMap::from([(1_u64, 1_u64)]);
    for more in [usize::MAX, usize::MAX - 1, usize::MAX / 2, usize::MAX / 16] {
        assert_eq!(stable.try_reserve(more), Err(Error::CapacityOverflow));
        assert_eq!(flat.try_reserve(more), Err(Error::CapacityOverflow));
    }
    assert_eq!(stable.try_reserve(u32::MAX as usize), Err(Error::CapacityOverflow));
    let mut counts = MultiSet::from(['a']);
    assert_eq!(counts.try_insert_many('b', usize::MAX).unwrap_err().error, Error::CapacityOverflow);
}

#[test]
fn growth_uses_the_block_that_a_refused_shrink_kept() {
    let alloc = TestAlloc::new();
    let mut map = StableMap::with_capacity_in(200, alloc.clone());
    map.insert(1_u32, 1_u32);
    alloc.refusing(|| map.shrink_to_fit());
    let held = map.heap_bytes();
    assert_eq!(alloc.refusing(|| map.try_reserve(100)), Ok(()));
    assert!(
        alloc.fail_from(0, || assert!(cont_testkit::may_fail(|| map.try_reserve(1000)).is_err()))
    );
    assert_eq!((map.capacity(), map.heap_bytes()), (101, held));
    map.shrink_to_fit();
    assert!(map.heap_bytes() < 100);
}

#[test]
fn clone_from_allocates_nothing_however_roomy_its_source() {
    let alloc = TestAlloc::new();
    let mut map = StableMap::with_capacity_in(300, alloc.clone());
    map.extend((0..100_u64).map(|key| (key, key)));
    for room in [150, 100, 5000, 100] {
        let mut target = StableMap::with_capacity_in(room, alloc.clone());
        alloc.refusing(|| target.clone_from(&map));
        assert!(target == map && alloc.failures() == 0);
        map = target;
    }
}
