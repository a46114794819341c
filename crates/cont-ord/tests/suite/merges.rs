//! Batches into a sorted vector, at the sizes where its merge changes its way.

use std::cell::Cell;
use std::cmp::Ordering;

use cont_ord::SortedVector;
use cont_testkit::{
    Aligned, Fickle, Probe, ZstProbe, audited, live_probes, panic_at, sampled, unless_miri,
};

/// `count` keys up to 1000, with repeats beyond that.
fn keys(count: u32, step: u32) -> impl Iterator<Item = u32> + Clone {
    (0..count).map(move |n| n * step % 1000)
}

/// Merges elements that `make` builds from a key and from whether it is new, beside a stable sort.
fn assert_merges<T: PartialEq + Clone>(
    make: impl Fn(u32, bool) -> T,
    compare: impl Fn(&T, &T) -> Ordering + Copy,
) {
    let most = (4096 / size_of::<T>()) as u32;
    let batches = [1, 2, most.max(1), most + 1, 3 * most + 2];
    for added in batches.into_iter().filter(|&added| added < unless_miri(u32::MAX, 40)) {
        for old in sampled([1, added, 4 * added, 4 * added + 1, 9 * added], 2) {
            let mut twin = Vec::from_iter(keys(old, 7).map(|key| make(key, false)));
            let mut sorted = SortedVector::with_order(compare);
            sorted.extend(twin.iter().cloned());
            sorted.extend(keys(added, 21).map(|key| make(key, true)));
            twin.extend(keys(added, 21).map(|key| make(key, true)));
            twin.sort_by(compare);
            assert!(sorted.as_slice() == twin, "{added} into {old}");
        }
    }
}

#[test]
fn new_elements_follow_their_equals_at_every_size() {
    assert_merges(|key, new| (key, new), |left, right| left.0.cmp(&right.0));
    assert_merges(|key, new| (key, new, [key; 1100]), |left, right| left.0.cmp(&right.0));
    assert_merges(
        |key, new| Aligned((key, new)),
        |left, right| {
            assert!([left, right].iter().all(|&element| std::ptr::from_ref(element).is_aligned()));
            left.0.0.cmp(&right.0.0)
        },
    );
}

#[test]
fn a_panic_at_any_comparison_loses_no_element() {
    let (old, added) = (keys(unless_miri(40, 6), 37), keys(unless_miri(20, 3), 53));
    let mut expected = Vec::from_iter(old.clone().chain(added.clone()));
    expected.sort_unstable();
    for turn in 0.. {
        let mut panicked = false;
        audited(|| {
            let mut sorted = SortedVector::from_iter(old.clone().map(Probe::new));
            panicked = panic_at(turn, || sorted.extend(added.clone().map(Probe::new)));
            let mut held = Vec::from_iter(sorted.iter().map(Probe::value));
            held.sort_unstable();
            assert_eq!((&held, live_probes()), (&expected, expected.len()));
        });
        if !panicked {
            return assert!(turn > added.count());
        }
    }
}

#[test]
fn a_fickle_order_and_elements_without_bytes_keep_their_count() {
    audited(|| {
        let (mut fickle, mut empty) =
            (SortedVector::new(), SortedVector::with_order(|_: &_, _: &_| Ordering::Greater));
        let rounds = unless_miri(40, 4);
        // Few at a time, since std's sort may panic on a longer run in such an order.
        for _ in 0..rounds {
            fickle.extend(keys(9, 1).map(|key| Fickle(Probe::new(key))));
            empty.extend(keys(9, 1).map(|_| ZstProbe::new()));
        }
        assert_eq!([fickle.len(), empty.len(), live_probes()], [9, 9, 18].map(|n| n * rounds));
    });
}

#[test]
fn a_few_among_many_are_searched_for() {
    let (compared, len) = (Cell::new(0), unless_miri(10_000, 200));
    let mut sorted = SortedVector::with_order(|left: &u32, right: &u32| {
        compared.set(compared.get() + 1);
        left.cmp(right)
    });
    sorted.extend(0..len);
    compared.set(0);
    sorted.extend([1, len / 2, len / 3]);
    assert!(sorted.is_sorted() && compared.get() < 60, "{compared:?}");
}
