//! The part of the [`contract`](crate::contract) that is about a memory limit.

use bumpalo::Bump;
use cont_core::{Budget, Container, Policy};

use crate::contract::{Exception, Subject, filled};
use crate::effort::by_effort;
use crate::{TestAlloc, unless_miri, work_of};

/// Single insertions reach 0.90 of what one reservation does, in linear work. Further ones cost O(1).
pub fn single_insertions_fill_a_budget<S: Subject>() {
    const LIMITS: &[usize] =
        unless_miri(by_effort(&[40_000], &[40_000, 47_000, 56_000, 67_000]), &[]);
    for &limit in LIMITS {
        let budget = Budget::new(limit);
        let fits =
            |count: &usize| S::try_reserve(&mut S::new(Policy::new(), &budget), *count).is_ok();
        let reserved =
            (0..20).rev().fold(0, |most, bit| Some(most + (1 << bit)).filter(fits).unwrap_or(most));

        let (mut container, mut added) = (S::new(Policy::new(), &budget), 0);
        let work = work_of(|| {
            while S::try_extend(&mut container, added..added + 1).is_ok() {
                added += 1
            }
        });
        let least = if S::EXCEPTIONS.contains(&Exception::GrowsBesideItself) { 0.5 } else { 0.9 };
        assert!(
            f64::from(added) >= least * reserved as f64,
            "{added} of {reserved} in {limit} bytes"
        );
        assert!(work < 100 * u64::from(added), "{work} steps for {added}");

        let again = work_of(|| assert!(S::try_extend(&mut container, added..added + 1).is_err()));
        assert!(again < 50, "{again} steps for a refusal");
    }
}

/// Under `with_shrink`, the memory of a spike goes back once its items have left, also if the newest stayed
/// for a while.
pub fn memory_goes_back_after_a_spike<S: Subject>() {
    const SPIKE: u32 = unless_miri(20_000, 0);
    if SPIKE == 0 || S::EXCEPTIONS.contains(&Exception::NeverShrinks) {
        return;
    }
    let (policy, alloc) = (Policy::new().with_shrink(), TestAlloc::new());
    let mut container = filled::<S, _>(policy, alloc.clone(), 0..SPIKE);
    for next in SPIKE..SPIKE + 30 {
        let (len, remove) = (container.len(), S::removals()[0].1);
        match S::KEEP_FROM {
            Some(keep_from) => keep_from(&mut container, next - 10),
            None => remove(&mut container, 10, len),
        }
        let number = if S::KEEP_FROM.is_some() { next } else { 10 };
        S::extend(&mut container, number..number + 1);
    }
    let most = filled::<S, _>(policy, TestAlloc::new(), 0..80).heap_bytes();
    assert!(
        container.len() == 11 && alloc.live_bytes() <= most,
        "{} bytes stay",
        alloc.live_bytes()
    );
}

/// An arena has as much left after a refused insertion as before it.
pub fn a_refusal_costs_an_arena_nothing<S: Subject>() {
    for &bytes in unless_miri::<&[_]>(&[3000, 8000, 20_000], &[]) {
        let arena = Bump::with_capacity(bytes);
        arena.set_allocation_limit(Some(arena.allocated_bytes()));
        let (mut container, mut left) = (S::new(Policy::new(), &arena), arena.chunk_capacity());
        let mut next = 0;
        while S::try_extend(&mut container, next..next + 1).is_ok() {
            (next, left) = (next + 1, arena.chunk_capacity());
            assert!(next < 1 << 20, "the arena is never full");
        }
        let excused = S::EXCEPTIONS.contains(&Exception::SpendsAnArena);
        assert!(
            excused || arena.chunk_capacity() == left,
            "{} of {left} left",
            arena.chunk_capacity()
        );
    }
}

/// An iterator's upper bound limits the last step of growth, and a false one does not make each step small.
pub fn a_collect_takes_only_what_can_come<S: Subject>() {
    const LEN: u32 = unless_miri(600, 0);
    if LEN == 0 || S::EXCEPTIONS.contains(&Exception::IgnoresUpperBounds) {
        return;
    }
    let mut reserved = S::new(Policy::new(), TestAlloc::new());
    S::try_reserve(&mut reserved, LEN as usize).unwrap();
    S::extend(&mut reserved, 0..LEN);
    let [mut plain, mut fallible] = [(); 2].map(|()| S::new(Policy::new(), TestAlloc::new()));
    S::extend(&mut plain, (0..LEN).filter(|_| true));
    S::try_extend(&mut fallible, (0..LEN).filter(|_| true)).unwrap();
    let held = plain.heap_bytes().max(fallible.heap_bytes());
    assert!(held <= reserved.heap_bytes(), "{held} bytes against {}", reserved.heap_bytes());

    let alloc = TestAlloc::new();
    S::extend(&mut S::new(Policy::new(), alloc.clone()), Modest(0..LEN));
    assert!(alloc.allocations() < 50, "{} allocations", alloc.allocations());
}

/// Always claims that nothing more will come.
struct Modest<I>(I);

impl<I: Iterator> Iterator for Modest<I> {
    type Item = I::Item;

    fn next(&mut self) -> Option<I::Item> {
        self.0.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(0))
    }
}
