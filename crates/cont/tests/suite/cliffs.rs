//! Inputs on which a container could take far more work than its twin, with the most that it may take.

use std::cell::Cell;
use std::hash::{BuildHasher, BuildHasherDefault, Hash, Hasher};

use cont::MultiSet;
use cont::{
    BiMap, BitSet, Capped, Deque, FlatMap, FlatSet, Heap, List, MinMaxHeap, MultiMap, Policy,
    Reversed, SortedMap, SortedSet, StableMap, StableSet, Vector,
};
use cont::{HandleHeap, LinkedMap, SteadyMap, SteadyVector};
use cont_testkit::{Probe, panic_at};
use cont_testkit::{TestAlloc, Unit, work_of};

thread_local! {
    static COMPARISONS: Cell<usize> = const { Cell::new(0) };
}

/// A key that hashes only `hashed`, and counts its comparisons.
#[derive(Clone, Copy, Debug, Eq)]
struct Key {
    hashed: u64,
    rest: u32,
}

fn key(hashed: u64) -> Key {
    Key { hashed, rest: 0 }
}

impl Hash for Key {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.hashed);
    }
}

impl PartialEq for Key {
    fn eq(&self, other: &Self) -> bool {
        COMPARISONS.set(COMPARISONS.get() + 1);
        (self.hashed, self.rest) == (other.hashed, other.rest)
    }
}

fn comparisons_for_each(count: u64, run: impl FnOnce()) -> f64 {
    let before = COMPARISONS.get();
    run();
    (COMPARISONS.get() - before) as f64 / count as f64
}

fn comparisons_for_a_miss<S: BuildHasher, G: cont::Growth>(
    map: &StableMap<Key, u32, S, cont::Global, G>,
) -> f64 {
    comparisons_for_each(50_000, || (0..50_000).for_each(|n| assert!(!map.contains_key(&key(!n)))))
}

fn units<C: FromIterator<Unit>>(numbers: impl IntoIterator<Item = usize>) -> C {
    numbers.into_iter().map(Unit).collect()
}

#[test]
fn an_intersection_follows_the_smaller_set_and_keeps_the_order() {
    let mut many: StableSet<Unit> = units((0..40_000).rev());
    many.remove(&Unit(700));
    for count in [0, 3, 255, 256, 257, 1000, 5000] {
        let few: StableSet<Unit> = units((0..count).map(|n| n * 7919 % 50_000));
        let expected =
            Vec::from_iter(many.iter().filter(|unit| few.contains(*unit)).map(std::ptr::from_ref));
        assert!(many.intersection(&few).map(std::ptr::from_ref).eq(expected), "{count}");
    }
    let (many, few): (FlatSet<Unit>, FlatSet<Unit>) = (units(0..40_000), units([1, 2, 50_000]));
    assert!(many.intersection(&few).all(|unit| std::ptr::eq(unit, many.get(unit).unwrap())));
    assert!(work_of(|| assert_eq!(many.intersection(&few).count(), 2)) < 20);
}

#[test]
fn sorted_sets_whose_ranges_do_not_meet_are_not_walked() {
    let low: SortedSet<Unit> = units(0..5000);
    for shared in [0, 1] {
        let high: SortedSet<Unit> = units(5000 - shared..10_001);
        for (left, right) in [(&low, &high), (&high, &low)] {
            let work = work_of(|| {
                assert_eq!((left.is_disjoint(right), left.is_subset(right)), (shared == 0, false));
                assert_eq!(left.intersection(right).count(), shared);
                assert!(left.difference(right).next().is_some());
            });
            assert!(work < 200, "{work}");
            assert!(
                work_of(|| assert_eq!(left.difference(right).count(), left.len() - shared))
                    < 3 * 5000
            );
        }
    }
}

#[test]
fn min_and_max_go_by_ord_in_any_order() {
    let mut reversed = SortedSet::with_order(Reversed);
    reversed.extend((0..5000).map(Unit));
    assert!(work_of(|| (reversed.iter().min(), reversed.iter().max())) < 10);
    assert_eq!(
        (reversed.iter().min(), reversed.union(&reversed).max()),
        (Some(&Unit(0)), Some(&Unit(4999)))
    );
    let mut by_length = SortedSet::with_order(|a: &&str, b: &&str| a.len().cmp(&b.len()));
    by_length.extend(["m", "zz", "aaa", "nnnn"]);
    assert_eq!((by_length.iter().min(), by_length.iter().max()), (Some(&"aaa"), Some(&"zz")));
}

#[test]
fn append_follows_the_smaller_operand() {
    let (mut one, mut many): (Heap<Unit>, Heap<Unit>) = (units([7]), units(0..20_000));
    many.reserve(1);
    let buffer = many.as_slice().as_ptr();
    assert!(work_of(|| one.append(&mut many)) < 100);
    assert_eq!((one.as_slice().as_ptr(), one.len(), many.len()), (buffer, 20_001, 0));

    let [mut one, mut many] = [(); 2].map(|()| MinMaxHeap::with_growth(Policy::new()));
    one.push(Unit(30_000));
    many.extend((0..20_000).map(Unit));
    assert!(work_of(|| one.append(&mut many)) < 100);
    assert_eq!((one.peek_min(), one.peek_max()), (Some(&Unit(0)), Some(&Unit(30_000))));

    let mut one = SortedMap::from([(Unit(7), "own")]);
    let mut many = SortedMap::<_, _>::from_iter((0..20_000).map(|n| (Unit(n), "other's")));
    assert!(work_of(|| one.append(&mut many)) < 100);
    assert_eq!((one[&Unit(7)], one.len(), many.len()), ("other's", 20_000, 0));
}

#[test]
fn taking_either_end_until_none_is_left_is_linear() {
    for from_back in [false, true] {
        let mut set: StableSet<Unit> = units(0..40_000);
        let work = work_of(|| {
            while let Some(end) = if from_back { set.iter().next_back() } else { set.iter().next() }
            {
                set.remove(&end.clone());
            }
        });
        assert!(work < 20 * 40_000, "{work}");
    }
}

#[test]
fn an_operator_does_not_crowd_its_result() {
    let all = FlatSet::<_>::from_iter((0..160_000).map(key));
    let others = FlatSet::<_>::from_iter((0..160_000).map(|n| key(!n)));
    assert!(comparisons_for_each(160_000, || drop(&all - &FlatSet::new())) < 0.15);
    assert!(comparisons_for_each(160_000, || drop(&all - &others)) < 0.5);
}

#[test]
fn a_large_value_that_comes_and_goes_soon_stops_allocating() {
    let alloc = TestAlloc::new();
    let mut set = BitSet::with_growth_in(Policy::new().with_shrink(), alloc.clone());
    set.extend([1, 1 << 24]);
    set.remove(1 << 24);
    assert!(alloc.live_bytes() < 100);
    let before = alloc.allocations();
    (0..1000).for_each(|_| assert!(set.insert(1 << 24) && set.remove(1 << 24)));
    assert_eq!(alloc.allocations() - before, 1);
    (0..1 << 15).for_each(|_| _ = set.toggle(2) | set.toggle(2));
    assert!(alloc.live_bytes() < 100);
}

#[test]
#[cfg(all(feature = "smallvec", debug_assertions))]
fn an_overwrite_moves_no_other_element_of_a_small_vec() {
    use cont::VecExt;

    let mut numbers: smallvec::SmallVec<[u64; 4]> = (0..1000).collect();
    assert_eq!(work_of(|| numbers.write_at(0, &[7])), 0);
    assert_eq!(work_of(|| numbers.insert_slice(1, &[8])), 999);
    assert_eq!(numbers[..3], [7, 8, 1]);
}

#[test]
fn churn_at_a_full_cap_keeps_misses_cheap() {
    let mut map = StableMap::with_growth(Capped::<200_000>);
    map.extend((0..200_000).map(|n| (key(n), 0)));
    for round in 0..2 {
        for n in round * 200_000..(round + 1) * 200_000 {
            map.remove(&key(n));
            map.insert(key(n + 200_000), 0);
        }
        let comparisons = comparisons_for_a_miss(&map);
        assert!(comparisons <= 0.1, "{comparisons}");
    }
}

#[test]
fn the_index_recovers_once_colliding_keys_have_left() {
    let mut map = StableMap::new();
    let colliding = (0..2000).map(|rest| Key { hashed: 1 << 40, rest });
    map.extend(colliding.clone().map(|key| (key, 0)));
    colliding.for_each(|key| _ = map.remove(&key));
    map.extend((0..2000).map(|n| (key(n), 0)));
    let comparisons = comparisons_for_a_miss(&map);
    assert!(comparisons <= 0.05, "{comparisons}");
}

/// Multiplies by `FACTOR`: with 1 it is the identity, and otherwise what FxHash does to one word.
#[derive(Default)]
struct Multiplying<const FACTOR: u64>(u64);

impl<const FACTOR: u64> Hasher for Multiplying<FACTOR> {
    fn write(&mut self, _: &[u8]) {
        unreachable!("the keys are words");
    }

    fn write_u64(&mut self, word: u64) {
        self.0 = word.wrapping_mul(FACTOR);
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

#[test]
fn no_stride_is_much_worse_than_random_keys() {
    fn work<S: BuildHasher + Default>(stride: u64) -> f64 {
        let keys = (0..6000_u64).map(|n| key(n.wrapping_mul(stride)));
        let mut set = StableSet::with_hasher(S::default());
        let mut steps = 0;
        let comparisons = comparisons_for_each(1, || {
            steps = work_of(|| {
                set.extend(keys.clone().take(3000));
                keys.filter(|key| set.contains(key)).count()
            });
        });
        comparisons + steps as f64
    }
    let random = work::<std::hash::RandomState>(1);
    let powers = (0..50).map(|power| 1 << power);
    for stride in
        [3, 10, 1000, 3001, 3368, 46_368, 832_040, 1_000_000_007].into_iter().chain(powers)
    {
        let worst = work::<BuildHasherDefault<Multiplying<1>>>(stride)
            .max(work::<BuildHasherDefault<Multiplying<0x517C_C1B7_2722_0A95>>>(stride));
        assert!(worst < 1.5 * random, "stride {stride}: {worst} against {random}");
    }
}

#[test]
fn large_values_fit_a_small_stack() {
    type Large = [u8; 1 << 16];
    fn entries() -> impl Iterator<Item = (u32, Large)> {
        (0..40).map(|n| (n, [0; 1 << 16]))
    }
    macro_rules! maps {
        ($($map:ident),+) => { [$(
            (stringify!($map), (|| {
                let mut map = $map::<_, _>::from_iter(entries());
                map.insert(99, [1; 1 << 16]);
                assert_eq!(map.clone().len(), 41);
            }) as fn())
        ),+] };
    }
    macro_rules! edits {
        ($($map:ident),+) => { [$(
            (stringify!($map), (|| {
                let mut map = $map::new();
                map.entry(1).or_insert([0_u8; 1 << 16]);
                assert!(map.remove(&1).is_some());
            }) as fn())
        ),+] };
    }
    macro_rules! sequences {
        ($($sequence:ident),+) => { [$(
            (stringify!($sequence), (|| assert_eq!($sequence::<_>::from_iter(entries()).clone().len(), 40)) as fn())
        ),+] };
    }
    let bi_map: fn() = || _ = BiMap::<u32, Large>::new().insert(1, [0; 1 << 16]);
    let slab: fn() =
        || assert_eq!(cont::Slab::<_>::from_iter(entries().enumerate()).clone().remove(1).0, 1);
    let cache: fn() = || {
        let mut cache = cont::LruCache::new(9.try_into().unwrap());
        cache.extend(entries());
        assert!(cache.clone().pop_lru().is_some());
    };
    let programs = maps!(StableMap, LinkedMap, SteadyMap, FlatMap, SortedMap, MultiMap)
        .into_iter()
        .chain(edits!(StableMap, LinkedMap, SteadyMap, FlatMap, SortedMap))
        .chain(sequences!(
            Vector,
            SteadyVector,
            Deque,
            List,
            Heap,
            HandleHeap,
            StableSet,
            SortedSet,
            MultiSet
        ))
        .chain([("BiMap", bi_map), ("Slab", slab), ("LruCache", cache)]);
    for (name, program) in programs {
        let thread = std::thread::Builder::new().name(name.into()).stack_size(2 << 20);
        thread.spawn(program).unwrap().join().unwrap();
    }
}

#[test]
fn copies_into_ever_tighter_maps_keep_misses_cheap() {
    let mut map = StableMap::with_capacity(40_000);
    map.extend((0..20_000).map(|n| (key(n), 0)));
    for percent in [170, 150, 130, 115, 100] {
        let mut tighter = StableMap::with_capacity(200 * percent);
        tighter.clone_from(&map);
        map = tighter;
        let comparisons = comparisons_for_a_miss(&map);
        assert!(comparisons <= 0.15, "{percent}%: {comparisons}");
    }
}

#[test]
fn a_panic_in_an_append_to_a_smaller_map_loses_no_entry() {
    for n in 0..20 {
        let set =
            |numbers: std::ops::Range<u32>| SortedSet::<_>::from_iter(numbers.map(Probe::new));
        let (mut small, mut large) = (set(0..3), set(10..110));
        panic_at(n, || small.append(&mut large));
        assert_eq!(small.union(&large).count(), 103);
    }
}

#[test]
#[cfg(debug_assertions)]
fn a_bit_set_as_a_worklist_is_linear_from_either_end() {
    const END: usize = 64_000;
    let ends: [fn(&BitSet, usize) -> Option<usize>; 4] = [
        |set, _| set.first(),
        |set, _| set.last(),
        |set, _| set.iter().next(),
        |set, turn| if turn % 2 == 0 { set.first() } else { set.last() },
    ];
    for (which, pick) in ends.into_iter().enumerate() {
        for stride in [1, 64, 1000] {
            let mut set = BitSet::new();
            // The later rounds find the words there already.
            for round in 0..4 {
                let values = BitSet::from_iter((0..END).step_by(stride));
                match round {
                    2 => set |= &values,
                    3 => set.clone_from(&values),
                    _ => set.extend(&values),
                }
                let mut taken = 0;
                let work = work_of(|| {
                    while !set.is_empty() {
                        assert!(set.remove(pick(&set, taken).unwrap()));
                        taken += 1;
                    }
                });
                assert_eq!(taken, END / stride);
                let most = 2 * (END / 64 + taken) as u64;
                assert!(
                    work <= most,
                    "{work} steps for end {which}, stride {stride}, round {round}"
                );
            }
        }
    }
}

#[test]
#[cfg(debug_assertions)]
fn far_values_come_and_go_in_a_bit_set_without_a_search() {
    let mut set = BitSet::from([1 << 20, 1 << 24]);
    set.remove(1 << 24);
    let far = [0, 1 << 23, 1 << 24].into_iter().cycle().take(3000);
    let work = work_of(|| far.for_each(|value| assert!(set.insert(value) && set.remove(value))));
    assert!(work <= (1 << 24) / 64 + 3000 * 64, "{work}");
}
