//! Policies, caps and allocators.

use std::collections::VecDeque;

use bumpalo::Bump;
use cont_core::Budget;
use cont_deque::{Capped, Deque, Error, Policy};
use cont_testkit::{Liar, TestAlloc, panic_message, unless_miri};

#[test]
fn doubling_follows_std() {
    let (mut ours, mut theirs) = (Deque::new(), VecDeque::new());
    for value in 0..unless_miri(300_u32, 30) {
        ours.push_front(value);
        theirs.push_front(value);
        assert_eq!(ours.capacity(), theirs.capacity());
    }
}

#[test]
#[cfg_attr(miri, ignore = "it needs a large size")]
fn a_cap_is_reached_exactly() {
    let mut deque = Deque::with_growth(Capped::<1000>);
    (0..1000).for_each(|value| deque.push_back(value));
    assert_eq!((deque.capacity(), deque.max_capacity(), deque.is_full()), (1000, 1000, true));
    let message = "capacity exceeded: 1001 elements needed, the maximum is 1000";
    assert_eq!(panic_message(|| deque.push_back(0)), message);
    assert_eq!(panic_message(|| deque.reserve(1)), message);
    assert_eq!(panic_message(|| deque.prepend_slice(&[0])), message);
    assert!(deque.into_iter().eq(0..1000));
}

#[test]
fn a_cap_below_the_length_is_refused() {
    let mut deque = Deque::with_growth(Policy::new());
    deque.extend(0..5);
    let outcome = deque.set_growth(Policy::new().with_max_capacity(4));
    assert_eq!(outcome, Err(Error::CapacityExceeded { required: 5, max: 4 }));
    assert_eq!((deque.len(), deque.max_capacity()), (5, usize::MAX));
}

#[test]
fn clone_from_reuses_the_block_and_takes_the_policy() {
    let alloc = TestAlloc::new();
    let mut source = Deque::with_growth_in(Policy::new().with_max_capacity(9), alloc.clone());
    source.extend([1, 2, 3]);
    let mut target = Deque::with_growth_in(Policy::new().with_max_capacity(4), alloc.clone());
    target.extend([7; 4]);
    let before = alloc.allocations();
    target.clone_from(&source);
    assert_eq!((alloc.allocations(), target.max_capacity()), (before, 9));
    assert_eq!(target, source);
}

#[test]
fn a_false_hint_does_not_fail_an_extension() {
    let mut deque = Deque::with_growth(Capped::<5>);
    deque.try_extend(Liar::new(0..5, usize::MAX)).unwrap();
    assert_eq!(deque, [0, 1, 2, 3, 4]);
}

#[test]
#[cfg_attr(miri, ignore = "it needs a large size")]
fn pushes_allocate_logarithmically_and_churn_not_at_all() {
    let alloc = TestAlloc::new();
    let mut deque = Deque::new_in(alloc.clone());
    (0..10_000).for_each(|value| deque.try_push_back(value).unwrap());
    assert_eq!(alloc.allocations(), 13);
    for value in 0..50_000 {
        deque.pop_front();
        deque.push_back(value);
    }
    assert_eq!(alloc.allocations(), 13);
}

#[test]
#[cfg_attr(miri, ignore = "it needs a large size")]
fn every_removal_lets_the_policy_shrink() {
    type Shrinking = Deque<u32, TestAlloc, Policy>;
    let removals: [fn(&mut Shrinking); 10] = [
        |deque| while deque.len() > 2 && deque.pop_front().is_some() {},
        |deque| while deque.len() > 2 && deque.pop_back().is_some() {},
        |deque| while deque.remove(2).is_some() {},
        |deque| deque.truncate(2),
        |deque| deque.clear(),
        |deque| deque.retain(|&value| value < 2),
        |deque| _ = deque.drain(2..),
        |deque| _ = deque.split_off(2),
        |deque| _ = deque.pop_front_into(&mut [0; 998]),
        |deque| deque.clone().append(deque),
    ];
    for removal in removals {
        let mut deque = Deque::with_growth_in(Policy::new().with_shrink(), TestAlloc::new());
        deque.extend(0..1000);
        removal(&mut deque);
        assert!(deque.capacity() <= 32, "{}", deque.capacity());
    }
}

#[test]
#[cfg_attr(miri, ignore = "it needs a large size")]
fn no_length_makes_a_shrinking_policy_thrash() {
    let alloc = TestAlloc::new();
    let mut deque = Deque::with_growth_in(Policy::new().with_shrink(), alloc.clone());
    deque.extend(0..300);
    while deque.pop_front().is_some() {
        let before = alloc.allocations();
        for value in 0..20 {
            deque.push_back(value);
            deque.pop_front();
        }
        assert!(alloc.allocations() - before <= 2, "at length {}", deque.len());
    }
}

#[test]
fn a_budget_refuses_and_is_paid_back() {
    let budget = Budget::new(64);
    let mut deque = Deque::with_capacity_in(8, &budget);
    deque.extend(0..8_u64);
    let refused = deque.try_force_push_back(8).unwrap_err();
    assert!(matches!(refused.error, Error::AllocFailed { layout } if layout.size() == 72));
    assert_eq!((refused.value, deque.len(), budget.used()), (8, 8, 64));
    drop(deque);
    assert_eq!(budget.used(), 0);
}

#[test]
fn lives_in_an_arena() {
    let arena = Bump::new();
    let mut deque = Deque::new_in(&arena);
    (0..100_u32).for_each(|value| deque.push_front(value));
    assert!(arena.allocated_bytes() >= 400);
    assert!(deque.into_iter().eq((0..100).rev()));
}
