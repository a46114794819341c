//! The kinds of fault that the models do not reach.

use std::cell::Cell;
use std::collections::HashSet;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use cont_ord::heap::PeekMut;
use cont_ord::{
    Capped, HandleHeap, Heap, MinMaxHeap, Natural, SortedMap, SortedSet, SortedVector, sorted_map,
    sorted_set,
};
use cont_testkit::{
    Aligned, Fickle, Probe, ShiftyRange, TestAlloc, WildGrowth, ZstProbe, assert_impl,
    assert_not_impl, audited, hash_of, live_probes, panic_at, sampled, unless_miri,
};

assert_impl!(SortedMap<String, String>: Send + Sync + Unpin + std::panic::UnwindSafe);
assert_impl!(sorted_map::IterMut<'static, u8, Cell<u8>>: Send);
assert_impl!(sorted_map::IntoIter<u8, u8>: Send + Sync);
assert_impl!(sorted_set::Union<'static, u8>: Send + Sync);
assert_impl!(PeekMut<'static, u8>: Send + Sync);
assert_not_impl!(SortedMap<Rc<u8>, u8>: Send);
assert_not_impl!(SortedMap<u8, Cell<u8>>: Sync);
assert_not_impl!(SortedMap<u8, u8, Rc<u8>>: Send);
assert_not_impl!(SortedMap<u8, u8, Natural, TestAlloc>: Send);
assert_not_impl!(SortedSet<u8, Natural, &'static bumpalo::Bump>: Sync);
assert_not_impl!(sorted_map::Iter<'static, u8, Cell<u8>>: Send);
assert_not_impl!(sorted_map::Cursor<'static, u8, Cell<u8>>: Send);
assert_not_impl!(sorted_map::RangeMut<'static, u8, Rc<u8>>: Send);
assert_not_impl!(sorted_map::IterMut<'static, u8, Cell<u8>>: Sync);
assert_not_impl!(sorted_map::IntoIter<u8, Rc<u8>>: Send);
assert_not_impl!(sorted_set::Union<'static, Cell<u8>>: Send);
assert_not_impl!(Heap<Rc<u8>>: Send);
assert_impl!(HandleHeap<String>: Send + Sync + Unpin + std::panic::UnwindSafe);
assert_not_impl!(HandleHeap<Rc<u8>>: Send);
assert_not_impl!(HandleHeap<Cell<u8>>: Sync);
assert_not_impl!(HandleHeap<u8, Natural, TestAlloc>: Send);
assert_impl!(cont_ord::handle_heap::Drain<'static, String>: Send + Sync + Unpin);
assert_impl!(cont_ord::handle_heap::Drain<'static, Cell<u8>>: Send);
assert_not_impl!(cont_ord::handle_heap::Drain<'static, Rc<u8>>: Send);
assert_not_impl!(cont_ord::handle_heap::Drain<'static, Cell<u8>>: Sync);

/// Compiles only if each of these is covariant.
type Covariant<'a, T> = (
    (SortedMap<T, T>, SortedSet<T>, SortedVector<T>, Heap<T>, MinMaxHeap<T>, HandleHeap<T>),
    (sorted_map::Iter<'a, T, T>, sorted_map::Keys<'a, T, T>, sorted_map::Values<'a, T, T>),
    (sorted_map::IntoIter<T, T>, sorted_map::IntoKeys<T, T>, sorted_map::IntoValues<T, T>),
    (sorted_map::Range<'a, T, T>, sorted_map::Cursor<'a, T, T>, sorted_set::Cursor<'a, T>),
    (sorted_set::Iter<'a, T>, sorted_set::Range<'a, T>, sorted_set::IntoIter<T>),
    (sorted_set::Union<'a, T>, sorted_set::Intersection<'a, T>),
    (sorted_set::Difference<'a, T>, sorted_set::SymmetricDifference<'a, T>),
    (cont_ord::handle_heap::Iter<'a, T>, cont_ord::handle_heap::IntoIter<T>),
    (cont_ord::handle_heap::Drain<'a, T>, cont_ord::heap::IntoIterSorted<Heap<T>>),
    (cont_ord::heap::Iter<'a, T>, cont_ord::heap::IntoIter<T>, cont_ord::heap::Drain<'a, T>),
);

const _: for<'a> fn(Covariant<'static, &'static str>, &'a ()) -> Covariant<'a, &'a str> =
    |all, _| all;

fn fickle(value: u32) -> Fickle<Probe> {
    Fickle(value.into())
}

#[test]
fn a_fickle_order_loses_no_entry_and_lends_none_twice() {
    audited(|| {
        let mut map = SortedMap::new();
        for n in 0..unless_miri(1500, 30) {
            map.insert(fickle(n), [0_u8; 200]);
            if n % 4 == 0 {
                map.remove(&fickle(n));
            }
            if n % 20 == 0 {
                let mut tail = map.split_off(&fickle(n));
                map.append(&mut tail);
                map.extract_if(fickle(0)..fickle(1), |_, _| true).take(2).for_each(drop);
                map.extend((0..30).map(|n| (fickle(n), [0; 200])));
            }
            if n % 10 == 0 {
                // The ends may be found backward, which panics, or may cross unnoticed.
                let mut lent = Vec::new();
                let _ = catch_unwind(AssertUnwindSafe(|| {
                    let mut range = map.range_mut(fickle(0)..fickle(1));
                    while let Some((_, value)) = range.next().or_else(|| range.next_back()) {
                        lent.push(value.as_ptr());
                    }
                }));
                assert_eq!(lent.iter().collect::<HashSet<_>>().len(), lent.len());
            }
        }
        assert_eq!((map.iter().count(), live_probes()), (map.len(), map.len()));
    });
}

#[test]
fn a_fickle_order_loses_no_element_of_a_vector() {
    audited(|| {
        for len in sampled(0..40, 13) {
            let mut heap: Heap<_> = (0..len).map(fickle).collect();
            let mut both: MinMaxHeap<_> = (0..len).map(fickle).collect();
            let mut sorted = SortedVector::new();
            for n in 0..len {
                heap.replace(fickle(n));
                both.replace_max(fickle(n));
                both.push(fickle(n));
                both.pop_min();
                sorted.insert(fickle(n));
                assert!(sorted.count_of(&fickle(n)) <= sorted.len());
            }
            // The sort may notice the contradiction, and panic.
            let _ = catch_unwind(AssertUnwindSafe(|| sorted.extend((0..len).map(fickle))));
            let popped = std::iter::from_fn(|| heap.pop().zip(both.pop_max())).count();
            assert_eq!((popped, sorted.len()), (len as usize, 2 * len as usize));
        }
    });
}

#[test]
fn a_panic_in_an_iterator_or_a_predicate_keeps_the_order() {
    for n in 0..20 {
        let items = || (0..20).map(|n| n * 7 % 20).inspect(|_| cont_testkit::tick());
        let keep = |n: &u32| {
            cont_testkit::tick();
            n % 3 != 1
        };
        let (mut heap, mut both) = (Heap::from_iter(0..20), MinMaxHeap::from_iter(0..20));
        let mut sorted = SortedVector::from_iter(0..20);
        assert!(panic_at(n, || heap.extend(items())) && panic_at(n, || heap.retain(keep)));
        assert!(panic_at(n, || both.extend(items())) && panic_at(n, || both.retain(keep)));
        assert!(panic_at(n, || sorted.extend(items())) && sorted.is_sorted());
        assert!(std::iter::from_fn(|| heap.pop()).is_sorted_by(|a, b| a >= b));
        assert!(std::iter::from_fn(|| both.pop_min()).is_sorted());
    }
}

#[test]
fn a_panicking_drop_spares_no_other_entry() {
    audited(|| {
        for n in sampled(0..50, 24) {
            let alloc = TestAlloc::new();
            let mut set = SortedSet::new_in(alloc.clone());
            set.extend((0..50).map(Probe::new));
            assert!(panic_at(n, || drop(set)));
            assert_eq!((live_probes(), alloc.live_bytes()), (0, 0));
        }
    });
}

#[test]
fn a_range_is_read_once() {
    let mut set = SortedSet::from_iter(0..100);
    assert!(set.range(ShiftyRange::new(5, 50)).copied().eq(5..50));
    assert!(set.extract_if(ShiftyRange::new(5, 50), |_| true).eq(5..50));
    assert_eq!(SortedVector::from_iter(0..9).range(ShiftyRange::new(5, 7)), [5, 6]);
}

#[test]
fn zero_sized_elements_are_counted_and_capped() {
    audited(|| {
        let always_new = |_: &ZstProbe, _: &ZstProbe| std::cmp::Ordering::Less;
        let mut map = SortedMap::with_growth_and_order(Capped::<100>, always_new);
        let mut heap = MinMaxHeap::with_growth(Capped::<100>);
        for n in 0..110 {
            assert_eq!(map.try_insert(ZstProbe::new(), ZstProbe::new()).is_ok(), n < 100);
            assert_eq!(heap.try_push(ZstProbe::new()).is_ok(), n < 100);
        }
        (0..60).for_each(|_| drop((map.pop_first(), heap.pop_max(), heap.peek_min_mut())));
        assert_eq!((map.iter().count(), live_probes()), (40, 120));
    });
}

#[test]
fn a_handle_finds_its_element_under_a_fickle_order() {
    audited(|| {
        let (mut heap, len) = (HandleHeap::new(), unless_miri(300, 24));
        let handles = Vec::from_iter((0..len).map(|n| heap.push(Aligned(fickle(n)))));
        for (n, &handle) in (0..len).zip(&handles) {
            match n % 3 {
                0 => drop(heap.pop()),
                1 => drop(heap.remove(handle)),
                _ => drop(heap.update(handle, Aligned(fickle(n)))),
            }
        }
        let found = (0..len).zip(handles).filter_map(|(n, handle)| Some((n, heap.get(handle)?)));
        let found = found.inspect(|&(n, element)| {
            assert!(element.0.0.value() == n && std::ptr::from_ref(element).is_aligned());
        });
        assert_eq!([found.count(), live_probes()], [heap.len(); 2]);
    });
}

#[test]
fn over_aligned_keys_and_values() {
    let keys: SortedMap<_, _> = (0..unless_miri(300, 40)).map(|n| (Aligned(n), 0_u8)).collect();
    let values: SortedMap<_, _> = (0..=255_u8).map(|n| (n, Aligned(n))).collect();
    assert!(keys.keys().all(|key| std::ptr::from_ref(key).is_aligned()));
    assert!(values.values().all(|value| std::ptr::from_ref(value).is_aligned()));
    assert!(values.iter().all(|(key, value)| *key == value.0));
}

#[test]
#[cfg_attr(miri, ignore = "it needs a large size")]
fn equal_trees_of_different_shapes() {
    let packed = SortedSet::from_iter(0..500);
    let mut worn = SortedSet::from_iter((0..2000).rev());
    worn.retain(|&n| n < 500);
    assert_eq!((&packed, hash_of(&packed)), (&worn, hash_of(&worn)));
    assert!(packed.cmp(&worn).is_eq());
    worn.remove(&7);
    assert!(packed < worn && hash_of(&packed) != hash_of(&worn));
}

#[test]
fn a_shifting_cap_only_refuses() {
    audited(|| {
        let mut set = SortedSet::with_growth_in(WildGrowth::with_shifting_cap(), TestAlloc::new());
        let mut twin = std::collections::BTreeSet::new();
        for n in (0..unless_miri(900, 40)).map(|n| n * 31 % 211) {
            if set.remove(&Probe::new(n / 2)) {
                assert!(twin.remove(&(n / 2)));
            }
            if let Ok(added) = set.try_insert(Probe::new(n)) {
                assert_eq!(added, twin.insert(n));
            }
        }
        assert!(twin.len() > unless_miri(30, 0) && set.iter().map(Probe::value).eq(twin));
    });
}

#[test]
fn a_change_that_panics_leaves_the_heap_in_order() {
    let mut heap = HandleHeap::from([5, 6, 7]);
    let low = heap.push(1);
    cont_testkit::panic_message(|| {
        heap.modify(low, |element| {
            *element = 9;
            panic!("half done")
        })
    });
    assert_eq!((heap.peek_handle(), heap.into_sorted_vec()), (Some(low), vec![5, 6, 7, 9]));
}
