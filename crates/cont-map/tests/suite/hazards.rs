//! Keys, hashers and policies that misbehave, odd element types, and what must not compile.

use std::cell::Cell;
use std::hash::{BuildHasher, Hash, Hasher};
use std::rc::Rc;

use cont_core::{Budget, Global};
use cont_map::__invariants::Invariants;
use cont_map::{
    BiMap, DefaultHashBuilder, FlatMap, KeyedBy, MultiMap, MultiSet, StableMap, StableSet, flat,
    linked, set, stable,
};
use cont_testkit::{
    Aligned, Fickle, Probe, Rng, TestAlloc, WildGrowth, ZstProbe, sampled, unless_miri,
};
use cont_testkit::{assert_impl, assert_not_impl, audited, live_probes, panic_at};

use crate::models::Hashes;

assert_impl!(StableMap<String, Cell<u8>>: Send + std::panic::UnwindSafe);
assert_impl!(StableMap<String, u8>: Sync + std::panic::RefUnwindSafe + Unpin);
assert_impl!(stable::IterMut<'static, u8, Cell<u8>>: Send);
assert_impl!(stable::Iter<'static, u8, u8>: Send + Sync + Default);
assert_impl!(stable::ValueRunsMut<'static, u8>: Send + Sync);
assert_impl!(stable::Drain<'static, u8, u8>: Send + Sync);
assert_impl!(cont_map::Entry<'static, u8, u8>: Send + Sync);
assert_impl!((FlatMap<u8, u8>, MultiMap<u8, u8>, MultiSet<u8>, BiMap<u8, u8>): Send + Sync);
assert_not_impl!(StableMap<Rc<u8>, u8>: Send);
assert_not_impl!(StableMap<u8, Rc<u8>>: Send);
assert_not_impl!(StableMap<u8, u8, Rc<u8>>: Send);
assert_not_impl!(StableMap<u8, u8, DefaultHashBuilder, TestAlloc>: Send);
assert_not_impl!(StableMap<u8, u8, DefaultHashBuilder, Global, Rc<u8>>: Send);
assert_not_impl!(StableMap<u8, Cell<u8>>: Sync);
assert_not_impl!(FlatMap<u8, Rc<u8>>: Send);
assert_not_impl!(FlatMap<u8, u8, DefaultHashBuilder, TestAlloc>: Send);
assert_not_impl!(BiMap<u8, Rc<u8>>: Send);
assert_not_impl!(MultiMap<u8, Rc<u8>>: Send);
assert_not_impl!(MultiSet<Rc<u8>>: Send);
assert_not_impl!(stable::Iter<'static, u8, Cell<u8>>: Send);
assert_not_impl!(stable::IterMut<'static, Cell<u8>, u8>: Send);
assert_not_impl!(stable::IterMut<'static, u8, Rc<u8>>: Send);
assert_not_impl!(stable::IntoIter<Rc<u8>, u8>: Send);
assert_not_impl!(stable::Drain<'static, u8, Rc<u8>>: Send);
assert_not_impl!(linked::Drain<'static, u8, Cell<u8>>: Sync);
assert_impl!(linked::Drain<'static, u8, Cell<u8>>: Send + Unpin);
assert_not_impl!(stable::ValueRuns<'static, Cell<u8>>: Send);
assert_not_impl!(stable::ValueRunsMut<'static, Rc<u8>>: Send);
assert_not_impl!(flat::Iter<'static, u8, Cell<u8>>: Send);

/// Compiles only if each of these is covariant.
type Covariant<'a, 's> = (
    StableMap<&'s str, &'s str>,
    StableSet<&'s str>,
    FlatMap<&'s str, &'s str>,
    BiMap<&'s str, &'s str>,
    MultiMap<&'s str, &'s str>,
    stable::Iter<'a, &'s str, &'s str>,
    stable::IntoIter<&'s str, &'s str>,
    (stable::Drain<'a, &'s str, &'s str>, linked::Drain<'a, &'s str, &'s str>),
    (cont_map::LinkedMap<&'s str, &'s str>, linked::IntoIter<&'s str, &'s str>),
    flat::Keys<'a, &'s str, &'s str>,
    (flat::Drain<'a, &'s str, &'s str>, flat::IntoIter<&'s str, &'s str>),
    Algebra<'a, &'s str, stable::StableTable<&'s str, ()>>,
    Algebra<'a, &'s str, flat::FlatTable<&'s str, ()>>,
    Algebra<'a, &'s str, linked::LinkedTable<&'s str, ()>>,
);
type Algebra<'a, K, T> = (
    set::Union<'a, K, DefaultHashBuilder, T>,
    set::Intersection<'a, K, DefaultHashBuilder, T>,
    set::Difference<'a, K, DefaultHashBuilder, T>,
    set::SymmetricDifference<'a, K, DefaultHashBuilder, T>,
);
const _: for<'a, 's> fn(Covariant<'a, 'static>, &'s ()) -> Covariant<'a, 's> = |long, _| long;

#[test]
fn a_constant_hasher_is_slow_but_right() {
    const KEYS: u32 = unless_miri(700, 28);
    // Far more than the 255 that an overflow count can hold.
    let mut map = StableMap::with_hasher(Hashes::<1>::default());
    for round in 0..3 {
        map.extend((0..KEYS).map(|key| (key, round)));
        (0..KEYS).step_by(2).for_each(|key| assert_eq!(map.remove(&key), Some(round)));
        assert!((0..800).all(|key| map.contains_key(&key) == (key % 2 == 1 && key < KEYS)));
        map.check();
    }
    assert_eq!(map.index_bound(), KEYS as usize);
}

/// The key comparisons that inserting `keys` takes.
macro_rules! comparisons {
    ($map:ident, $hash:expr, $keys:expr) => {{
        let count = Cell::new(0);
        let counted = |a: &u64, b: &u64| (count.set(count.get() + 1), a == b).1;
        let mut map = $map::with_hasher(KeyedBy::new($hash, counted));
        $keys.for_each(|key| _ = map.insert(key, ()));
        count.get()
    }};
}

#[test]
#[cfg_attr(miri, ignore = "it needs a large size")]
fn weak_hashes_do_not_pile_up() {
    let strided = (0..50).map(|shift| Vec::from_iter((0..5000_u64).map(|n| n << shift)));
    for keys in strided.chain([Vec::from_iter((0..5000).map(|n| f64::from(n).to_bits()))]) {
        let stable = comparisons!(StableMap, |key: &u64| *key, keys.iter().copied());
        let flat = comparisons!(FlatMap, |key: &u64| *key, keys.iter().copied());
        assert!(stable.max(flat) < 1500, "{stable} and {flat} for {:#x}, {:#x}", keys[1], keys[2]);
    }
}

#[test]
fn each_default_hasher_has_its_own_seed() {
    // With a shared seed, filling one flat map from another's iterator would take quadratic time.
    assert_ne!(DefaultHashBuilder::new().hash_one(1), DefaultHashBuilder::new().hash_one(1));
}

/// Hashes to itself, and counts the hashes and the comparisons that it takes part in.
fn counting<'a>(
    hashes: &'a Cell<usize>,
    comparisons: &'a Cell<usize>,
) -> impl cont_map::Keying<u64> + Clone + 'a {
    KeyedBy::new(
        |key: &u64| (hashes.update(|count| count + 1), *key).1,
        |a: &u64, b: &u64| (comparisons.update(|count| count + 1), a == b).1,
    )
}

#[test]
fn a_key_is_hashed_once_in_its_life() {
    let (hashes, comparisons, len) = (Cell::new(0), Cell::new(0), unless_miri(3000, 80));
    let shrinking = cont_core::Policy::new().with_shrink();
    let mut map = StableMap::with_growth_and_hasher(shrinking, counting(&hashes, &comparisons));
    map.extend((0..len).map(|key| (key, ())));
    map.reserve(2 * len as usize);
    map.retain(|key, ()| key % 5 == 0);
    _ = (map.remove_index(5), map.pop(), map.extract_if(|_, ()| true).next());
    map.compact(|_, _| ());
    map.shrink_to_fit();
    map.clone_from(&map.try_clone().unwrap());
    assert_eq!(hashes.get(), len as usize);
    map.check();
}

#[test]
fn a_panic_in_hash_while_a_table_fills_loses_no_entry_and_no_speed() {
    for n in sampled(0..200, 20) {
        audited(|| {
            let (mut map, mut counts, mut groups) =
                (StableMap::new(), MultiSet::new(), MultiMap::new());
            let keys = || (0..unless_miri(200, 20)).map(Probe::new);
            panic_at(n, || keys().for_each(|key| _ = map.insert(key, ())));
            panic_at(n, || keys().for_each(|key| _ = counts.insert(key)));
            panic_at(n, || keys().for_each(|key| groups.insert(key, ())));
            map.check();
            counts.check();
            groups.check();
            assert!(
                keys()
                    .take(map.len())
                    .enumerate()
                    .all(|(at, key)| map.get_index_of(&key) == Some(at))
            );

            // A present key takes a hash, a comparison or two, and its drop.
            for key in keys().take(counts.len().min(groups.len())) {
                let twin = key.clone();
                assert!(
                    !panic_at(8, || _ = counts.insert(key))
                        && !panic_at(8, || groups.insert(twin, ()))
                );
            }
        });
    }
}

#[test]
#[cfg_attr(miri, ignore = "it needs a large size")]
fn a_refused_insertion_into_a_bi_map_hashes_only_its_own_keys() {
    let (hashes, comparisons, budget) = (Cell::new(0), Cell::new(0), Budget::new(2_000_000));
    let keying = counting(&hashes, &comparisons);
    let mut map = BiMap::with_growth_and_hasher_in(cont_core::Doubling, keying, &budget);
    let refused = (0..).find(|&key| map.try_insert(key, key).is_err()).unwrap();
    hashes.set(0);
    assert!(refused >= 32_768 && map.try_insert(refused, refused).is_err());
    assert_eq!(hashes.get(), 2);
}

#[test]
#[cfg_attr(miri, ignore = "it needs a large size")]
fn a_copy_of_a_map_that_once_was_large_has_cheap_misses() {
    let (hashes, comparisons) = (Cell::new(0), Cell::new(0));
    let mut large = StableMap::with_hasher(counting(&hashes, &comparisons));
    large.extend((0..100_000).map(|key| (key, ())));
    large.retain(|&key, ()| key < 25_000);
    large.compact(|_, _| ());
    let mut copy = StableMap::with_capacity_and_hasher(25_000, large.hasher().clone());
    copy.clone_from(&large);
    comparisons.set(0);
    assert!((25_000..50_000).all(|key| !copy.contains_key(&key)));
    // A line of 10 listings makes 10 comparisons in 255 misses.
    assert!(comparisons.get() < 25_000 * 15 / 255, "{}", comparisons.get());
}

#[test]
fn a_table_of_several_lines_and_bitmap_words() {
    let mut map: cont_map::LinkedMap<u8, Box<u8>> =
        (0..140).map(|key| (key, Box::new(key))).collect();
    let handle = map.handle(130).unwrap();
    map.retain(|&key, _| key == 3 || (129..135).contains(&key));
    map.shrink_to_fit();
    map.check();
    assert_eq!([200, 201].map(|key| map.insert_full(key, Box::new(key)).0), [0, 1]);
    assert_eq!(*map.clone()[handle], 130);
    map.compact(|_, _| ());
    map.shrink_to_fit();
    map.check();
    assert!(map.into_keys().eq([3, 129, 130, 131, 132, 133, 134, 200, 201]));
}

#[test]
#[cfg_attr(miri, ignore = "it needs a large size")]
fn after_a_shrink_the_gaps_fill_lowest_first_behind_newer_ones() {
    let (mut rng, mut set) = (Rng::new(5), StableSet::<usize>::from_iter(0..20_000));
    let mut gaps = std::collections::BTreeSet::new();
    for round in 1..6 {
        gaps.extend((0..1 << (2 * round)).map(|_| rng.below(19_000)));
        gaps.iter().rev().for_each(|&index| _ = set.remove_index(index));
        set.remove_index(set.index_bound() - 1);
        set.shrink_to_fit();
        set.reserve(gaps.len());
        set = if round % 2 == 0 { set.clone() } else { set };
        set.remove_index(19_500);
        for (at, index) in [19_500].into_iter().chain(gaps.clone()).take(gaps.len()).enumerate() {
            assert_eq!(set.insert_full(round * 100_000 + at).0, index);
            gaps.remove(&index);
        }
        set.check();
    }
}

#[test]
fn keys_and_caps_that_answer_at_random_are_safe() {
    audited(|| {
        let (growth, alloc, mut rng) =
            (WildGrowth::with_shifting_cap(), TestAlloc::new(), Rng::new(3));
        let mut stable = StableMap::with_growth_in(growth, alloc.clone());
        let mut flat = FlatMap::with_growth_in(growth, alloc.clone());
        let mut pairs = BiMap::with_growth_in(growth, alloc.clone());
        let mut multi = MultiMap::with_growth_in(growth, alloc.clone());
        let mut counts = MultiSet::with_growth_in(growth, alloc);
        let key = || Fickle(Probe::new(0));
        let mut expected_len = 0;
        for _ in 0..unless_miri(5000, 40) {
            if rng.below(3) != 0 {
                expected_len += usize::from(matches!(stable.try_insert(key(), ()), Ok(None)));
                _ = (flat.try_insert(key(), ()), pairs.try_insert(key(), key()));
                _ = (multi.try_insert(key(), ()), counts.try_insert(key()));
            } else {
                expected_len -= usize::from(stable.remove(&key()).is_some());
                expected_len -= usize::from(stable.remove_index(rng.below(40)).is_some());
                _ = (
                    flat.remove(&key()),
                    pairs.remove_by_left(&key()),
                    multi.remove(&key()),
                    counts.remove(&key()),
                );
            }
            assert_eq!(
                stable.keys().map(|key| key.0.value() + 1).sum::<u32>() as usize,
                expected_len
            );
            assert_eq!((flat.iter().count(), pairs.iter().count()), (flat.len(), pairs.len()));
            assert_eq!(
                (multi.iter().count(), counts.occurrences().count()),
                (multi.len(), counts.len())
            );
        }
    });
}

#[test]
fn a_key_that_changes_its_hash_can_still_be_removed() {
    #[derive(PartialEq, Eq)]
    struct Mutable(Cell<u32>);
    impl Hash for Mutable {
        fn hash<H: Hasher>(&self, state: &mut H) {
            self.0.get().hash(state);
        }
    }
    let mut map: StableMap<_, _> =
        (0..100).map(|key| (Mutable(key.into()), key.to_string())).collect();
    map.get_index(5).unwrap().0.0.set(500);
    assert_eq!(map.remove_index(5).unwrap().1, "5");
    assert!((0..600).all(|key| map.contains_key(&Mutable(key.into())) == (key < 100 && key != 5)));
}

#[test]
fn zero_sized_and_over_aligned_entries() {
    audited(|| {
        let alloc = TestAlloc::new();
        let (mut stable, mut flat) =
            (StableMap::new_in(alloc.clone()), FlatMap::new_in(alloc.clone()));
        stable.extend((0..200_u8).map(|key| (key, ZstProbe::new())));
        flat.extend((0..200_u8).map(|key| (key, ZstProbe::new())));
        stable.retain(|key, _| key % 2 == 0);
        stable.compact(|_, _| ());
        assert_eq!((stable.clone().into_iter().skip(1).count(), live_probes()), (99, 300));

        let mut unit = StableSet::new_in(alloc.clone());
        assert!(
            unit.insert(ZstProbe::new())
                && !unit.insert(ZstProbe::new())
                && unit.remove(&ZstProbe::new())
        );

        let mut wide = StableMap::new_in(alloc);
        assert!(
            wide.as_value_slice()
                .is_some_and(|values: &[Aligned<u8>]| values.as_ptr().is_aligned())
        );
        wide.extend((0..70).map(|key| (Aligned(key), Aligned(key))));
        assert!(
            wide.iter().all(|(key, value)| key == value && std::ptr::from_ref(key).is_aligned())
        );
    });
}

/// Only ThreadSanitizer can see the race that a bytewise copy of the keys would be.
#[test]
fn cloning_reads_a_shared_key_only_through_its_clone() {
    use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

    struct Counted(u32, AtomicU32);
    impl Clone for Counted {
        fn clone(&self) -> Self {
            Self(self.0, AtomicU32::new(self.1.load(Relaxed)))
        }
    }

    let by_name = |key: &Counted| u64::from(key.0);
    let same_name = |a: &Counted, b: &Counted| a.0 == b.0;
    let mut map = cont_map::StableMap::with_hasher(cont_map::KeyedBy::new(by_name, same_name));
    let key = |name| Counted(name, AtomicU32::new(0));
    map.extend((0..200).map(|name| (key(name), ())));
    let vacated = [199, 0, 64, 63, 130];
    for index in vacated {
        map.remove_index(index);
    }
    let mut copy = std::thread::scope(|scope| {
        scope.spawn(|| map.keys().for_each(|key| _ = key.1.fetch_add(1, Relaxed)));
        map.clone()
    });
    let reused = [200, 201, 202, 203, 204, 205].map(|name| copy.insert_full(key(name), ()).0);
    assert_eq!(reused, [130, 63, 64, 0, 199, 200]);
}

#[test]
fn a_panic_in_clone_drops_the_clones_made_so_far() {
    audited(|| {
        let mut map: StableMap<_, _> =
            (0..9).map(|key| (Probe::new(key), Probe::new(key))).collect();
        map.remove_index(2);
        for n in 0..16 {
            assert!(panic_at(n, || drop(map.clone())));
            assert_eq!(live_probes(), 16);
        }
    });
}

#[test]
fn a_flat_map_frees_everything_after_a_drop_panics() {
    type Map<'a> = FlatMap<u32, Probe, DefaultHashBuilder, &'a Budget>;
    let endings: [fn(Map<'_>); 6] = [
        |map| drop(map),
        |mut map| map.clear(),
        |mut map| map.clone_from(&FlatMap::new_in(*map.allocator())),
        |mut map| drop(map.drain()),
        |map| drop(map.into_iter()),
        |map| map.into_values().for_each(drop),
    ];
    for ending in endings {
        audited(|| {
            let budget = Budget::new(4096);
            let mut map = FlatMap::new_in(&budget);
            map.extend((0..5).map(|key| (key, Probe::new(key))));
            assert!(panic_at(1, || ending(map)));
            assert_eq!((budget.used(), live_probes()), (0, 0));
        });
    }
}
