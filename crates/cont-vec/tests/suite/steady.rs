//! `SteadyVector` beyond its doubling blocks, and at its limits.

use std::cell::Cell;
use std::rc::Rc;

use cont_core::{Budget, Error, Policy};
use cont_testkit::{TestAlloc, assert_impl, assert_not_impl, may_fail, panic_message, unless_miri};
use cont_vec::SteadyVector;
use cont_vec::steady::{IntoIter, Iter, IterMut, Runs, RunsMut};

assert_impl!(SteadyVector<u8>: Send + Sync + Unpin);
assert_impl!((Iter<u8>, IterMut<u8>, IntoIter<u8>, Runs<u8>, RunsMut<u8>): Send + Sync);
assert_not_impl!(SteadyVector<Rc<u8>>: Send);
assert_not_impl!(SteadyVector<u8, TestAlloc>: Send);
assert_not_impl!(Iter<Cell<u8>>: Send);
assert_not_impl!(IterMut<Rc<u8>>: Send);
assert_not_impl!(IntoIter<Rc<u8>>: Send);
assert_not_impl!(IntoIter<Cell<u8>>: Sync);

const _: for<'a> fn(
    SteadyVector<&'static u8>,
    Runs<'a, &'static u8>,
) -> (IntoIter<&'a u8>, Runs<'a, &'a u8>) = |vector, runs| (vector.into_iter(), runs);

/// Four of them fill a block.
type Page = [u64; 1024];

#[test]
fn blocks_double_and_then_stay_at_32_kib() {
    let mut pages: SteadyVector<Page> = (0..14).map(|number| [number; 1024]).collect();
    assert!(pages.runs().map(<[_]>::len).eq([1, 1, 2, 4, 4, 2]));
    assert!(pages.iter().rev().map(|page| page[1023]).eq((0..14).rev()));
    assert_eq!((pages[9][0], pages.iter().nth(12).unwrap()[0]), (9, 12));
    pages.truncate(5);
    pages.shrink_to_fit();
    assert_eq!(
        (pages.capacity(), pages.heap_bytes()),
        (8, 8 * size_of::<Page>() + 4 * size_of::<[usize; 2]>())
    );
}

#[test]
fn a_refused_reservation_of_many_blocks_changes_nothing() {
    for granted in 0.. {
        let alloc = TestAlloc::new();
        let mut pages = SteadyVector::<Page, _>::with_capacity_in(2, alloc.clone());
        let before = (pages.capacity(), alloc.live_bytes());
        if !alloc.fail_from(granted, || _ = may_fail(|| pages.try_reserve(12))) {
            return assert!(granted > 3 && pages.capacity() == 12);
        }
        assert_eq!((pages.capacity(), alloc.live_bytes()), before);
    }
}

#[test]
#[cfg_attr(miri, ignore = "it needs a large size")]
fn it_fills_a_budget_and_an_arena_to_within_a_block() {
    const BYTES: usize = 1_500_000;
    let (budget, arena) = (Budget::new(BYTES), bumpalo::Bump::with_capacity(BYTES));
    arena.set_allocation_limit(Some(arena.allocated_bytes()));
    let (mut budgeted, mut bumped) = (SteadyVector::new_in(&budget), SteadyVector::new_in(&arena));
    while budgeted.try_push(0_u64).is_ok() {}
    while bumped.try_push(0_u64).is_ok() {}
    assert!(8 * budgeted.len().min(bumped.len()) > BYTES - 34_000);
}

#[test]
fn an_absurd_reservation_is_refused_at_once() {
    let alloc = TestAlloc::new();
    let mut vector = SteadyVector::<u64, _>::new_in(alloc.clone());
    assert_eq!(vector.try_reserve(usize::MAX / 8), Err(Error::CapacityOverflow));
    let refusal = vector.try_reserve(usize::MAX / 17);
    assert!(
        matches!(refusal, Err(Error::AllocFailed { layout }) if layout.size() == usize::MAX / 17 * 8)
    );
    assert_eq!(alloc.allocations(), 0);
}

#[test]
fn only_the_cap_and_the_minimum_of_a_policy_apply() {
    let policy = Policy::new().with_min_capacity(20).with_max_capacity(40).with_shrink();
    let mut vector = SteadyVector::with_growth(policy);
    vector.push(0_u32);
    assert_eq!(vector.capacity(), 32);
    vector.extend(1..40);
    vector.clear();
    assert_eq!(vector.capacity(), 40);
    vector.shrink_to_fit();
    assert_eq!(vector.heap_bytes(), 0);
}

#[test]
fn elements_without_bytes_take_no_memory() {
    let alloc = TestAlloc::new();
    let mut units = SteadyVector::new_in(alloc.clone());
    units.resize(unless_miri(100_000, 9), ());
    assert_eq!((units.runs().count(), units.capacity(), alloc.allocations()), (1, usize::MAX, 0));
}

#[test]
fn a_wild_index_panics_with_its_numbers() {
    let mut vector = SteadyVector::from([1, 2, 3]);
    let expected = Error::IndexOutOfBounds { index: 3, len: 3 }.to_string();
    assert_eq!(panic_message(|| vector[3]), expected);
    assert_eq!(panic_message(|| vector.swap(0, 3)), expected);
}

#[cfg(feature = "rayon")]
#[test]
fn threads_divide_it_anywhere() {
    use rayon::prelude::*;

    let len = unless_miri(20_000_u32, 20);
    let mut vector: SteadyVector<u32> = (0..len).into_par_iter().collect();
    vector
        .par_iter_mut()
        .with_max_len(7)
        .enumerate()
        .for_each(|(index, element)| *element += index as u32);
    assert_eq!(
        vector.par_iter().rev().copied().collect::<Vec<_>>(),
        Vec::from_iter((0..len).rev().map(|n| 2 * n))
    );
}
