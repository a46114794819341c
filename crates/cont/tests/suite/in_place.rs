//! The calls that reuse memory or borrow some for a while, and lookups by handle.

use std::collections::BTreeMap;

use cont::{Budget, Capped, SortedMap, StableMap, Vector};
use cont_testkit::{
    Probe, TestAlloc, audited, may_fail, panic_at, panic_message, sampled, tick, unless_miri,
};

#[test]
fn mapping_reuses_the_block_where_the_layouts_allow() {
    fn allocations<T, U: PartialEq + Copy>(element: fn() -> T, result: U) -> usize {
        let alloc = TestAlloc::new();
        let vector = Vector::try_from_iter_in((0..5).map(|_| element()), alloc.clone()).unwrap();
        let before = alloc.allocations();
        let mut mapped = vector.map_in_place(|_| result);
        let made = alloc.allocations() - before;
        assert_eq!(mapped.heap_bytes(), alloc.live_bytes());
        mapped.extend([result; 20]);
        assert!(mapped == [result; 25]);
        made
    }
    assert_eq!(allocations(|| 1_u32, 2.0_f32), 0);
    assert_eq!(allocations(|| [1_u16; 4], 2_u16), 0);
    assert_eq!(allocations(|| 1_u8, ()), 0);
    assert_eq!(allocations(|| [1_u8; 3], [2_u8; 2]), 1);
    assert_eq!(allocations(|| 1_u64, 2_u8), 1);
    assert_eq!(allocations(|| 1_u8, [2_u8; 2]), 1);
    assert_eq!(allocations(|| (), 2_u8), 1);

    let mut capped = Vector::with_growth(Capped::<2>);
    capped.extend([[1_u8; 4]; 2]);
    assert_eq!(capped.map_in_place(|bytes| bytes[0]).capacity(), 2);
}

#[test]
fn mapping_loses_nothing_to_a_refusal_and_leaks_nothing_on_a_panic() {
    let budget = Budget::new(10);
    let bytes = Vector::try_from_iter_in([1_u8, 2], &budget).unwrap();
    assert_eq!(bytes.try_map_in_place(u64::from).unwrap_err().value, [1, 2]);

    for (n, widens) in (0..4).flat_map(|n| [(n, false), (n, true)]) {
        audited(|| {
            let probes =
                Vector::try_from_iter_in((0..4).map(Probe::new), TestAlloc::new()).unwrap();
            let cued = |probe| {
                tick();
                probe
            };
            panic_at(n, || match widens {
                false => drop(probes.map_in_place(cued)),
                true => drop(probes.map_in_place(|probe| [cued(probe), Probe::new(0)])),
            });
        });
    }
}

fn unsorted(len: u32) -> impl Iterator<Item = (u32, u32)> + Clone {
    (0..len).map(|n| (if n < 90 { n } else { n * 7919 % 331 }, n))
}

#[test]
fn collecting_agrees_with_std_whatever_memory_is_refused() {
    for len in sampled([100, 700], 2) {
        let expected = BTreeMap::from_iter(unsorted(len));
        let ample = Budget::new(usize::MAX);
        SortedMap::new_in(&ample).extend(unsorted(len));
        // What is enough for single insertions is enough to collect.
        for limit in sampled((0..40).map(|step| ample.peak() + 500 * step), 20) {
            let budget = Budget::new(limit);
            let map = SortedMap::try_from_iter_in(unsorted(len).filter(|_| true), &budget).unwrap();
            assert!(map.iter().eq(&expected) && budget.used() == map.heap_bytes(), "{limit}");
        }
    }
}

#[test]
fn collecting_survives_every_panic_and_refusal() {
    let entries =
        || unsorted(unless_miri(200, 80)).map(|(key, value)| (Probe::new(key), Probe::new(value)));
    for n in (0..).step_by(unless_miri(7, 900)) {
        let mut panicked = false;
        audited(|| panicked = panic_at(n, || drop(SortedMap::<_, _>::from_iter(entries()))));
        if !panicked {
            break;
        }
    }
    for n in sampled(0.., 2) {
        let (alloc, mut failed) = (TestAlloc::new(), false);
        let collect = || drop(may_fail(|| SortedMap::try_from_iter_in(entries(), alloc.clone())));
        audited(|| failed = alloc.fail_from(n, collect));
        assert_eq!(alloc.live_bytes(), 0);
        if !failed {
            break;
        }
    }
}

#[test]
fn a_stale_or_foreign_handle_finds_no_value() {
    let (mut map, mut other) = (StableMap::from([('a', 1)]), StableMap::from([('a', 1)]));
    let (own, foreign) = (map.handle(0).unwrap(), other.handle(0).unwrap());
    *map.get_by_handle_mut(own).unwrap().1 += 1;
    assert_eq!((map[own], map.get_by_handle(foreign)), (2, None));
    map.remove(&'a');
    map.insert('b', 3);
    assert_eq!(map.get_by_handle_mut(own), None);
    assert!(panic_message(|| map[own]).contains("handle"));
}
