//! The hazards that the models do not reach.

use std::cell::Cell;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::rc::Rc;

use cont_deque::{
    ArrayDeque, Capped, CloneStorage, Deque, DequeBase, Drain, Error, Global, HeapStorage,
    IntoIter, Iter, IterMut, Queue,
};
use cont_testkit::{
    Aligned, Fickle, Probe, Rng, TestAlloc, WildGrowth, ZstProbe, assert_impl, assert_not_impl,
    audited, live_probes, panic_at, sampled, tick, unless_miri,
};

assert_impl!(Deque<u8>: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe);
assert_impl!(ArrayDeque<u8, 2>: Send + Sync);
assert_impl!(Drain<'static, u8>: Send + Sync);
assert_impl!(IntoIter<Cell<u8>>: Send);
assert_not_impl!(Deque<Rc<u8>>: Send);
assert_not_impl!(Deque<Cell<u8>>: Sync);
assert_not_impl!(Deque<u8, TestAlloc>: Send);
assert_not_impl!(Deque<u8, TestAlloc>: Sync);
assert_not_impl!(ArrayDeque<Rc<u8>, 2>: Send);
assert_not_impl!(Queue<Rc<u8>>: Send);
assert_not_impl!(Iter<'static, Cell<u8>>: Send);
assert_not_impl!(IterMut<'static, Rc<u8>>: Send);
assert_not_impl!(IntoIter<Rc<u8>>: Send);
assert_not_impl!(Drain<'static, Rc<u8>>: Send);
assert_not_impl!(Drain<'static, Cell<u8>>: Sync);
assert_not_impl!(Drain<'static, u8, HeapStorage<u8, TestAlloc>>: Send);

type Covariant<'i, T> =
    (Deque<T>, ArrayDeque<T, 2>, Queue<T>, Iter<'i, T>, IntoIter<T>, Drain<'i, T>);

const _: for<'i, 'a> fn(Covariant<'i, &'static str>, &'a ()) -> Covariant<'i, &'a str> =
    |all, _| all;

fn count_zero_sized_drops<S: CloneStorage<ZstProbe>>(mut deque: DequeBase<ZstProbe, S>) {
    audited(move || {
        deque.resize_with(6, ZstProbe::new);
        deque.push_front(ZstProbe::new());
        deque.insert(2, ZstProbe::new());
        deque.prepend_slice(&[ZstProbe::new(), ZstProbe::new()]);
        deque.rotate_left(3);
        deque.rotate_right(9);
        assert_eq!((deque.make_contiguous().len(), live_probes()), (10, 10));
        deque.remove(1);
        deque.drain(1..4).next();
        deque.pop_front_into(&mut [ZstProbe::new()]);
        deque.shrink_to_fit();
        assert_eq!((deque.len(), live_probes()), (5, 5));
        let mut tail = deque.split_off(2);
        deque.append(&mut tail.clone());
        tail.retain(|_| false);
        assert_eq!((deque.iter().count(), live_probes(), deque.heap_bytes()), (5, 5, 0));
        deque.into_iter().nth(1);
    });
}

#[test]
fn zero_sized_elements_are_dropped_once() {
    count_zero_sized_drops(Deque::new());
    count_zero_sized_drops(Deque::with_capacity(3));
    count_zero_sized_drops(Deque::with_growth(Capped::<10>));
    count_zero_sized_drops(ArrayDeque::<_, 10>::new());
    count_zero_sized_drops(ArrayDeque::<_, { usize::MAX }>::new());
}

#[test]
fn zero_sized_elements_respect_the_cap() {
    let mut deque = Deque::with_growth(Capped::<2>);
    assert_eq!(deque.capacity(), 2);
    assert_eq!([(); 3].map(|unit| deque.force_push_front(unit)), [None, None, Some(())]);
    let refused = deque.try_push_back(()).unwrap_err();
    assert_eq!(refused.error, Error::CapacityExceeded { required: 3, max: 2 });
}

#[test]
fn zero_sized_elements_count_to_the_last_index() {
    const MAX: usize = usize::MAX;
    let mut deque = Deque::from(Vec::from([(); MAX]));
    assert_eq!(deque.try_push_front(()).unwrap_err().error, Error::CapacityOverflow);
    assert_eq!(deque.force_push_back(()), Some(()));
    deque.rotate_left(MAX / 2 + 5);
    deque.rotate_right(MAX - 1);
    assert_eq!((deque.pop_front(), deque.remove(MAX - 3)), (Some(()), Some(())));
    deque.insert(MAX / 2, ());
    deque.push_front(());
    assert_eq!((deque.get(MAX - 1), deque.iter().len()), (Some(&()), MAX));
    assert_eq!(deque.drain(MAX - 9..MAX - 2).count(), 7);
    let mut tail = deque.split_off(5);
    assert_eq!(tail.try_extend_from_slice(&[(); 13]), Err(Error::CapacityOverflow));
    deque.append(&mut tail);
    assert_eq!(deque.range(3..).len(), MAX - 10);
    assert_eq!(deque.into_iter().nth(MAX - 8), Some(()));
}

#[test]
fn over_aligned_elements_are_aligned_also_when_empty() {
    fn check<S: CloneStorage<Aligned<u8>>>(mut deque: DequeBase<Aligned<u8>, S>) {
        for value in 0..6 {
            let (first, second) = deque.as_slices();
            assert!(first.as_ptr().is_aligned() && second.as_ptr().is_aligned());
            deque.push_front(Aligned(value));
        }
        assert_eq!(deque.back(), Some(&Aligned(0)));
        deque.clear();
        deque.shrink_to_fit();
        assert!(deque.make_contiguous().as_ptr().is_aligned());
    }
    check(Deque::new());
    check(ArrayDeque::<_, 6>::new());
}

#[test]
fn huge_requests_overflow_at_once() {
    let mut deque = Deque::from([1_u32]);
    for huge in [usize::MAX, usize::MAX - 1, usize::MAX / 8 + 1] {
        assert_eq!(deque.try_reserve(huge), Err(Error::CapacityOverflow));
        assert_eq!(deque.try_reserve_exact(huge), Err(Error::CapacityOverflow));
        assert_eq!(deque.try_resize(huge, 0).unwrap_err().error, Error::CapacityOverflow);
        assert_eq!(Deque::<u32>::try_with_capacity(huge), Err(Error::CapacityOverflow));
    }
    assert_eq!(deque, [1]);
}

#[test]
fn a_shifting_cap_loses_nothing() {
    audited(|| {
        let mut deque = Deque::with_growth_in(WildGrowth::with_shifting_cap(), TestAlloc::new());
        let mut twin = std::collections::VecDeque::new();
        let mut rng = Rng::new(4);
        for value in 0..unless_miri(4000, 40) {
            match rng.below(6) {
                0 if deque.try_push_front(Probe::new(value)).is_ok() => twin.push_front(value),
                1 if deque.try_extend([value; 3].map(Probe::new)).is_ok() => {
                    twin.extend([value; 3])
                }
                2 => {
                    if let Ok(evicted) = deque.try_force_push_back(Probe::new(value)) {
                        twin.push_back(value);
                        if let Some(evicted) = evicted {
                            assert_eq!(Some(evicted.value()), twin.pop_front());
                        }
                    }
                }
                3 => _ = deque.set_growth(WildGrowth::with_shifting_cap()),
                _ => assert_eq!(deque.pop_back().map(|probe| probe.value()), twin.pop_back()),
            }
            assert!(deque.iter().map(Probe::value).eq(twin.iter().copied()));
        }
    });
}

#[test]
fn a_fickle_order_keeps_searches_in_bounds() {
    let mut deque = Deque::from_iter((0..20).map(Fickle));
    deque.rotate_left(7);
    for _ in 0..unless_miri(200, 5) {
        let (Ok(index) | Err(index)) = deque.binary_search(&Fickle(0));
        assert!(index <= 20);
    }
}

/// The probes 0 to 7, wrapped in the middle.
fn wrapped_probes() -> Deque<Probe, Global> {
    let mut deque = Deque::with_capacity(16);
    deque.extend((4..8).map(Probe::new));
    (0..4).rev().for_each(|value| deque.push_front(Probe::new(value)));
    deque
}

#[test]
fn a_panic_leaks_no_element() {
    let operations: [fn(&mut Deque<Probe>); 9] = [
        |deque| deque.clear(),
        |deque| deque.truncate(1),
        |deque| _ = deque.drain(1..7),
        |deque| deque.drain(1..7).for_each(|_| tick()),
        |deque| deque.retain(|probe| (tick(), probe.value() % 3 == 0).1),
        |deque| deque.prepend_slice(deque.clone().make_contiguous()),
        |deque| deque.extend_from_slice(deque.clone().make_contiguous()),
        |deque| deque.resize(20, Probe::new(0)),
        |deque| _ = deque.clone().into_iter().nth(5),
    ];
    for operation in operations {
        for n in sampled(0.., 3) {
            let mut panicked = false;
            audited(|| {
                let mut deque = wrapped_probes();
                panicked = panic_at(n, || operation(&mut deque));
                assert_eq!(live_probes(), deque.len());
            });
            if !panicked {
                break;
            }
        }
    }
}

#[test]
fn a_panicking_predicate_keeps_the_unvisited_in_order() {
    let mut deque = Deque::from_iter(0..8);
    assert!(panic_at(5, || deque.retain(|value| (tick(), value % 2 == 0).1)));
    assert_eq!(deque, [0, 2, 4, 5, 6, 7]);
}
