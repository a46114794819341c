//! The promise about memory that every growable container makes, as one set of tests.
//!
//! [`contract_tests!`](crate::contract_tests) names a container, with its own calls that add and remove.

use std::fmt::Debug;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};

use cont_core::{Allocator, Budget, Container, Error, Policy};

use crate::footprint::{self, Call, show};
use crate::{Liar, TestAlloc, audited, may_fail, panic_at, panic_message, sampled, unless_miri};

/// The numbers that stand for items are below this, except where only their count matters.
const NUMBERS: u32 = unless_miri(128, 6);

/// A released exception to the contract.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Exception {
    /// `try_extend` keeps the items before the refused one, as on a map or set.
    KeepsEarlierItems,
    /// `clone_from` assigns a clone.
    AssignsClone,
    /// `clone_from` reuses memory only if it is laid out as the source's.
    ReusesOnlyItsTwin,
    /// Only the policy's cap and minimum apply.
    NeverShrinks,
    /// It holds the old and the new table while it grows, so single insertions fill less of a budget.
    GrowsBesideItself,
    /// Its memory does not follow a count of items, so a bound on that does not limit its growth.
    IgnoresUpperBounds,
    /// A refusal may use up some of an arena.
    SpendsAnArena,
}

/// A `try_` call that adds the items for some numbers, none of which is there yet.
pub type Addition<C> = (&'static str, fn(&mut C, Range<u32>) -> Result<(), Error>);

/// Removes all but the items for the given number of lowest numbers. It is also told the length.
pub type Removal<C> = (&'static str, fn(&mut C, usize, usize));

/// Says whether a handle finds something.
pub type Watch<C> = Box<dyn Fn(&C) -> bool>;

/// A kind of container, whose items stand for numbers.
pub trait Subject {
    /// The container, with a [`Ticking`](footprint::Ticking) policy.
    type On<A: Allocator + Clone>: Container + Clone + Debug;

    /// Where it departs from the contract.
    const EXCEPTIONS: &[Exception];

    /// An empty one.
    fn new<A: Allocator + Clone>(policy: Policy, alloc: A) -> Self::On<A>;

    /// Its plain `extend`.
    fn extend<A: Allocator + Clone>(
        container: &mut Self::On<A>,
        numbers: impl Iterator<Item = u32>,
    );

    /// Its `try_extend`.
    ///
    /// # Errors
    /// The container's.
    fn try_extend<A: Allocator + Clone>(
        container: &mut Self::On<A>,
        numbers: impl Iterator<Item = u32>,
    ) -> Result<(), Error>;

    /// Its `try_reserve`.
    ///
    /// # Errors
    /// The container's.
    fn try_reserve<A: Allocator + Clone>(
        container: &mut Self::On<A>,
        more: usize,
    ) -> Result<(), Error>;

    /// Removes the items for the numbers below `first`, if its elements keep their slots.
    const KEEP_FROM: Option<fn(&mut Self::On<TestAlloc>, u32)> = None;

    /// Whether its own lookup finds the item for `number`.
    fn holds<A: Allocator + Clone>(container: &Self::On<A>, number: u32) -> bool;

    /// Its other `try_` calls that take memory.
    fn additions<A: Allocator + Clone>() -> Vec<Addition<Self::On<A>>>;

    /// Each of its kinds of removal.
    fn removals<A: Allocator + Clone>() -> Vec<Removal<Self::On<A>>>;

    /// Its other calls, for the tests of its [`footprint`].
    fn calls() -> Vec<Call<Self::On<TestAlloc>>>;

    /// Takes a handle to the item that was added last, if it has handles.
    fn watch_last(_container: &mut Self::On<TestAlloc>) -> Option<Watch<Self::On<TestAlloc>>> {
        None
    }
}

/// Defines a module of the contract's tests for each container that it names.
///
/// The type uses `A` for its allocator. `c` stands for the container in the closures, whose signatures
/// are those of [`Subject`], [`Addition`], [`Removal`] and [`Call`].
#[macro_export]
macro_rules! contract_tests {
    (
        $($name:ident: $container:ty $(= new($leading:expr))?),+;
        $details:tt
    ) => {
        $($crate::contract_tests!(@one $name, $container, [$($leading,)?], $details);)+
    };
    (@one $name:ident, $container:ty, [$($leading:tt)*], {
        item: $item:expr,
        holds: $holds:expr,
        additions: [$($addition:expr),* $(,)?],
        removals: [$($removal:expr),* $(,)?],
        calls: $calls:tt,
        $(keep_from: $keep_from:expr,)?
        $(watch_last: $watch:expr,)?
        $(except: [$($exception:ident),+],)?
    }) => {
        mod $name {
            use cont_core::{Allocator, Error, Policy};
            use $crate::contract::{self, Addition, Exception, Removal, Subject};

            use super::*;

            type On<A> = $container;
            struct Named;

            impl Subject for Named {
                type On<A: Allocator + Clone> = On<A>;

                const EXCEPTIONS: &[Exception] = &[$($(Exception::$exception),+)?];

                fn new<A: Allocator + Clone>(policy: Policy, alloc: A) -> On<A> {
                    On::<A>::with_growth_in($($leading)* $crate::footprint::Ticking(policy), alloc)
                }

                fn extend<A: Allocator + Clone>(c: &mut On<A>, numbers: impl Iterator<Item = u32>) {
                    c.extend(numbers.map($item));
                }

                fn try_extend<A: Allocator + Clone>(
                    c: &mut On<A>,
                    numbers: impl Iterator<Item = u32>,
                ) -> Result<(), Error> {
                    c.try_extend(numbers.map($item))?;
                    Ok(())
                }

                fn try_reserve<A: Allocator + Clone>(c: &mut On<A>, more: usize) -> Result<(), Error> {
                    c.try_reserve(more)
                }

                $(const KEEP_FROM: Option<fn(&mut On<$crate::TestAlloc>, u32)> = Some($keep_from);)?

                fn holds<A: Allocator + Clone>(c: &On<A>, number: u32) -> bool {
                    let holds: fn(&On<A>, u32) -> bool = $holds;
                    holds(c, number)
                }

                fn additions<A: Allocator + Clone>() -> Vec<Addition<On<A>>> {
                    vec![$((stringify!($addition), $addition)),*]
                }

                fn removals<A: Allocator + Clone>() -> Vec<Removal<On<A>>> {
                    vec![$((stringify!($removal), $removal)),*]
                }

                fn calls() -> Vec<$crate::footprint::Call<On<$crate::TestAlloc>>> {
                    $crate::calls!(On<$crate::TestAlloc>, $calls)
                }

                $(fn watch_last(
                    c: &mut On<$crate::TestAlloc>,
                ) -> Option<contract::Watch<On<$crate::TestAlloc>>> {
                    let watch: fn(&mut On<_>) -> contract::Watch<On<_>> = $watch;
                    Some(watch(c))
                })?
            }

            $crate::contract_tests!(
                @tests contract: a_failed_call_changes_nothing, extend_at_the_cap_keeps_what_fitted,
                a_spent_budget_panics, clone_from_reuses_memory, clone_from_survives_every_panic,
                memory_follows_the_length, takes_no_global_memory, nothing_stays_charged
            );
            $crate::contract_tests!(
                @tests ceiling: single_insertions_fill_a_budget, memory_goes_back_after_a_spike,
                a_refusal_costs_an_arena_nothing, a_collect_takes_only_what_can_come
            );

            $(#[test]
            fn clone_from_revives_no_handle() {
                let _ = stringify!($watch);
                contract::clone_from_revives_no_handle::<Named>();
            })?
        }
    };
    (@tests $module:ident: $($test:ident),+) => {$(
        #[test]
        fn $test() {
            $crate::$module::$test::<Named>();
        }
    )+};
}

pub(crate) fn filled<S: Subject, A: Allocator + Clone>(
    policy: Policy,
    alloc: A,
    numbers: Range<u32>,
) -> S::On<A> {
    let mut container = S::new(policy, alloc);
    S::extend(&mut container, numbers);
    container
}

#[track_caller]
fn assert_holds<S: Subject, A: Allocator + Clone>(container: &S::On<A>, numbers: Range<u32>) {
    assert_eq!(container.len(), numbers.len());
    let found = (0..NUMBERS.max(numbers.end)).filter(|&number| S::holds(container, number));
    assert!(found.eq(numbers), "{container:?}");
}

/// With and without a size hint.
fn all_additions<S: Subject, A: Allocator + Clone>() -> Vec<Addition<S::On<A>>> {
    let mut additions = S::additions();
    if !S::EXCEPTIONS.contains(&Exception::KeepsEarlierItems) {
        additions.push(("try_extend", |c, numbers| S::try_extend(c, numbers)));
        additions.push(("try_extend, unhinted", |c, numbers| {
            S::try_extend(c, numbers.filter(|_| true))
        }));
    }
    additions
}

/// Runs `add`, and returns whether it failed. If so, nothing may have changed.
#[track_caller]
fn fails_cleanly<C: Container + Debug>(
    container: &mut C,
    (name, add): Addition<C>,
    held: impl Fn() -> usize,
) -> bool {
    let (before, bytes, len) = (format!("{container:#?}"), held(), container.len() as u32);
    let failed = may_fail(|| add(container, len..len + unless_miri(60, 3))).is_err();
    if failed {
        assert_eq!(format!("{container:#?}"), before, "{name}");
        assert!(held() <= bytes, "{name} at length {len}: {} bytes held, after {bytes}", held());
    }
    assert_eq!(container.heap_bytes(), held(), "{name}");
    failed
}

/// A failed `try_` call leaves the contents, and holds no more bytes than before: whichever allocation
/// fails, on any budget, and at the cap.
pub fn a_failed_call_changes_nothing<S: Subject>() {
    const LENGTHS: &[u32] = unless_miri(&[0, 3, 4, 24, 32, 64], &[2]);
    for addition in sampled(all_additions::<S, TestAlloc>(), 8) {
        let mut failures = 0;
        for len in LENGTHS.iter().copied() {
            for n in 0.. {
                let alloc = TestAlloc::new();
                let mut container = filled::<S, _>(Policy::new(), alloc.clone(), 0..len);
                let add = || {
                    failures +=
                        usize::from(fails_cleanly(&mut container, addition, || alloc.live_bytes()))
                };
                if !alloc.fail_from(n, add) {
                    break;
                }
            }
            for spare in sampled([0, 30], 2) {
                let alloc = TestAlloc::new();
                let mut container = filled::<S, _>(
                    Policy::new().with_max_capacity(len as usize + spare),
                    alloc.clone(),
                    0..len,
                );
                failures +=
                    usize::from(fails_cleanly(&mut container, addition, || alloc.live_bytes()));
            }
        }
        assert!(failures > 0, "{} never failed", addition.0);
    }
    for which in 0..unless_miri(all_additions::<S, &Budget>().len(), 0) {
        for (len, limit) in
            LENGTHS.iter().flat_map(|&len| (0..14).map(move |power| (len, 1 << power)))
        {
            let budget = Budget::new(limit);
            let mut container = S::new(Policy::new(), &budget);
            if S::try_extend(&mut container, 0..len).is_ok() {
                fails_cleanly(&mut container, all_additions::<S, _>()[which], || budget.used());
            }
        }
    }
}

/// A plain `extend` at the cap panics, and keeps what fitted.
pub fn extend_at_the_cap_keeps_what_fitted<S: Subject>() {
    for (len, max, hinted) in
        sampled([(0, 3, true), (0, 3, false), (0, 0, true), (10, 50, true), (10, 50, false)], 5)
    {
        let policy = Policy::new().with_max_capacity(max as usize);
        let mut container = filled::<S, _>(policy, TestAlloc::new(), 0..len);
        let message = panic_message(|| match hinted {
            true => S::extend(&mut container, len..100),
            false => S::extend(&mut container, (len..100).filter(|_| true)),
        });
        assert!(message.starts_with("capacity exceeded"), "{message}");
        assert_holds::<S, _>(&container, 0..max);
    }
}

/// A spent budget makes a plain call panic, never abort, and the container is usable afterwards.
pub fn a_spent_budget_panics<S: Subject>() {
    let refused = |message: String| assert!(message.starts_with("allocation failed"), "{message}");
    let budget = Budget::new(1 << 16);
    let mut source = filled::<S, _>(Policy::new(), &budget, 0..unless_miri(100, 1));
    while source.heap_bytes() == 0 {
        let len = source.len() as u32;
        S::extend(&mut source, len..len + 4);
    }
    let end = unless_miri(NUMBERS, source.len() as u32);
    for len in sampled([0, 5], 2) {
        let mut container = filled::<S, _>(Policy::new(), &budget, 0..len);
        let mut target = container.clone();
        let mut rest = cont_core::raw::RawBuffer::<u8, _, _>::new(cont_core::Exact, &budget);
        rest.try_resize(budget.remaining()).unwrap();
        refused(panic_message(|| S::extend(&mut container, len..end)));
        refused(panic_message(|| source.clone()));
        refused(panic_message(|| target.clone_from(&source)));
        drop(rest);
        for survivor in [&mut container, &mut target] {
            let kept = survivor.len() as u32;
            S::extend(survivor, kept..end);
            assert_holds::<S, _>(survivor, 0..end);
        }
    }
    drop(source);
    assert_eq!(budget.used(), 0);
}

/// `clone_from` into enough room allocates nothing.
pub fn clone_from_reuses_memory<S: Subject>() {
    const LENGTHS: &[(u32, u32)] = unless_miri(
        &[(0, 0), (0, 40), (3, 3), (3, 100), (30, 30), (30, 31), (70, 100), (100, 100)],
        &[(2, 3)],
    );
    for &(source_len, target_len) in LENGTHS {
        let (source_alloc, alloc) = (TestAlloc::new(), TestAlloc::new());
        // One by one, so that it has grown to more than its length.
        let mut source = S::new(Policy::new(), source_alloc.clone());
        (0..source_len).for_each(|number| S::extend(&mut source, number..number + 1));
        let twin = S::EXCEPTIONS.contains(&Exception::ReusesOnlyItsTwin);
        let target_len = if twin && source_len > 0 { source_len } else { target_len };
        let mut target =
            filled::<S, _>(Policy::new(), alloc.clone(), NUMBERS - target_len..NUMBERS);
        let before = (alloc.allocations(), source_alloc.allocations());
        target.clone_from(&source);
        if S::EXCEPTIONS.contains(&Exception::AssignsClone) {
            assert_eq!(alloc.live_bytes(), 0);
        } else {
            assert_eq!(
                (alloc.allocations(), source_alloc.allocations()),
                before,
                "{source_len} into {target_len}"
            );
        }
        assert_holds::<S, _>(&target, 0..source_len);
        let end = unless_miri(NUMBERS, 3);
        S::extend(&mut target, source_len..end);
        assert_holds::<S, _>(&target, 0..end);
    }
}

/// After a panic anywhere in `clone_from`, the container finds all that it holds, and works.
pub fn clone_from_survives_every_panic<S: Subject>() {
    const OLD: u32 = unless_miri(40, 2);
    const LATER: Range<u32> = unless_miri(100, 5)..unless_miri(110, 6);
    for &(source_len, target_len) in unless_miri::<&[_]>(&[(20, 20), (5, 20), (20, 5)], &[(2, 2)]) {
        for n in unless_miri(0, 3)..unless_miri(usize::MAX, 4) {
            let mut panicked = false;
            audited(|| {
                let source = filled::<S, _>(Policy::new(), TestAlloc::new(), 0..source_len);
                let mut target =
                    filled::<S, _>(Policy::new(), TestAlloc::new(), OLD..OLD + target_len);
                panicked = panic_at(n, || target.clone_from(&source));
                let len = target.len() + LATER.len();
                S::extend(&mut target, LATER);
                let found = (0..NUMBERS).filter(|&number| S::holds(&target, number)).count();
                assert_eq!((found, target.len()), (len, len), "after panic {n}");
            });
            if !panicked {
                break;
            }
        }
    }
}

/// A handle that has expired finds nothing that `clone_from` brings, or that is added after it.
pub fn clone_from_revives_no_handle<S: Subject>() {
    let new = |len| filled::<S, _>(Policy::new(), TestAlloc::new(), 0..len);
    let add_watched = |container: &mut S::On<TestAlloc>| {
        S::extend(container, 3..4);
        S::watch_last(container).expect("it has handles")
    };
    for (related, source_adds) in
        sampled([(true, false), (true, true), (false, false), (false, true)], 4)
    {
        let mut target = new(3);
        let mut source = if related { target.clone() } else { new(3) };
        let stale = add_watched(&mut target);
        assert!(stale(&target));
        S::removals()[0].1(&mut target, 3, 4);
        let fresh = source_adds.then(|| add_watched(&mut source));
        target.clone_from(&source);
        let fresh = fresh.unwrap_or_else(|| add_watched(&mut target));
        assert!(fresh(&target) && !stale(&target));
    }
}

/// Under `with_shrink`, memory follows the length through every kind of removal.
pub fn memory_follows_the_length<S: Subject>() {
    const LEN: usize = unless_miri(6000, 5);
    const FEW: usize = unless_miri(10, 1);
    let policy = Policy::new().with_shrink();
    let clear: Removal<S::On<TestAlloc>> = ("clear", |container, _, _| container.clear());
    let kept = |keep| S::removals().into_iter().map(move |removal| (removal, keep));
    for ((name, remove), keep) in sampled(kept(FEW).chain(kept(0)).chain([(clear, 0)]), 16) {
        let alloc = TestAlloc::new();
        let mut container = filled::<S, _>(policy, alloc.clone(), 0..LEN as u32);
        let peak = alloc.live_bytes();
        // A removal that panics is reported with its name.
        let outcome = catch_unwind(AssertUnwindSafe(|| remove(&mut container, keep, LEN)));
        assert!(outcome.is_ok() && container.len() == keep, "{name} left {}", container.len());
        let most = match cfg!(miri) || S::EXCEPTIONS.contains(&Exception::NeverShrinks) {
            true => peak,
            false => filled::<S, _>(policy, TestAlloc::new(), 0..80).heap_bytes(),
        };
        assert!(
            alloc.live_bytes() <= most,
            "{name} keeps {} of {peak} bytes for {keep}",
            alloc.live_bytes()
        );
        if keep > 0 {
            assert_holds::<S, _>(&container, 0..keep as u32);
        }
    }
}

/// A container whose cap leaves room for as many items again, and forty more.
fn capped<S: Subject>(alloc: TestAlloc, len: u32) -> S::On<TestAlloc> {
    let policy = Policy::new().with_shrink().with_max_capacity(2 * len as usize + 40);
    filled::<S, _>(policy, alloc, 0..len)
}

/// All that is known of the container, with additions that succeed and that are refused.
fn all_calls<S: Subject<On<TestAlloc>: 'static> + 'static>() -> Vec<Call<S::On<TestAlloc>>> {
    let mut calls: Vec<Call<S::On<TestAlloc>>> = crate::calls!(
        S::On<TestAlloc>,
        [
            |mut c| c.clear(),
            |c| drop(c.clone()),
            |mut c| {
                let source = c.clone();
                S::extend(&mut c, 0..3);
                c.clone_from(&source);
            },
            |mut c| S::extend(&mut c, Liar::new(2..12, 5)),
            |mut c| _ = S::try_extend(&mut c, Liar::new(0..200, 5)),
            |c| _ = S::holds(&c, 3),
        ]
    );
    for (name, add) in all_additions::<S, TestAlloc>() {
        for beyond_the_cap in [false, true] {
            let call = move |mut c: S::On<TestAlloc>| {
                let len = c.len() as u32;
                if let Err(error) =
                    add(&mut c, len..if beyond_the_cap { 2 * len + 50 } else { len + 9 })
                {
                    show(format_args!("{error} {error:?}"));
                }
            };
            calls.push((name, Box::new(call)));
        }
    }
    for (name, remove) in S::removals() {
        let call = move |mut c: S::On<TestAlloc>| {
            let len = c.len();
            remove(&mut c, 2, len);
        };
        calls.push((name, Box::new(call)));
    }
    calls.extend(S::calls());
    calls
}

/// [`footprint::takes_no_global_memory`], also where the allocator refuses.
pub fn takes_no_global_memory<S: Subject<On<TestAlloc>: 'static> + 'static>() {
    footprint::takes_no_global_memory(&capped::<S>, all_calls::<S>());
    for (name, add) in all_additions::<S, TestAlloc>().into_iter().take(unless_miri(usize::MAX, 0))
    {
        let alloc = TestAlloc::new();
        let mut container = filled::<S, _>(Policy::new(), alloc.clone(), 0..4);
        let refused = || _ = alloc.refusing(|| add(&mut container, 4..99));
        assert_eq!(crate::global_allocations(refused), 0, "{name}");
    }
}

/// [`footprint::nothing_stays_charged`].
pub fn nothing_stays_charged<S: Subject<On<TestAlloc>: 'static> + 'static>() {
    footprint::nothing_stays_charged(&capped::<S>, all_calls::<S>());
}
