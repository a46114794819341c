//! The cost test: no operation's work may grow faster with the length than its documentation says.
//!
//! [`cost_tests!`](crate::cost_tests) names a container and its operations. Each is run at two sizes, on
//! the default policy and on a shrinking one, in a fresh container and after mass removal.

use cont_core::Container;

use crate::work_of;

/// The smaller size. The larger is ten times as much.
const SMALL: usize = 500;

/// What the documentation promises.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cost {
    /// O(1).
    Constant,
    /// O(1), on average over a long run of calls.
    Amortised,
    /// O(log n), on average over a long run of calls.
    Logarithmic,
    /// O(n), in the length.
    Linear,
    /// O(n log n), in the length.
    Sorting,
    /// Linear in the highest index or the capacity, which removals may leave at a past peak.
    Peak,
}

/// An operation on a container of the numbers below `n`, or of those that [`survives`] leaves. It is also
/// given one of the numbers 0, 1 and 2, and `n`. One that is run many times must undo itself.
pub type Case<C> = (&'static str, Cost, fn(&mut C, &mut C, usize));

/// Whether `number` is left by the mass removal from `n`: a few low ones are, and the highest.
#[must_use]
pub fn survives(number: usize, n: usize) -> bool {
    number < 8 || number + 1 == n
}

/// Runs each case on the containers that `fill` makes of the numbers below its argument.
///
/// # Panics
/// With a line for each case whose work grew too fast.
pub fn check<C>(fill: impl Fn(usize) -> C, thin: fn(&mut C, usize), cases: &[Case<C>]) {
    let mut faults = Vec::new();
    for (&(name, cost, run), thinned) in cases.iter().flat_map(|case| [(case, false), (case, true)])
    {
        let work_per_call = |n: usize, most: f64| {
            let (mut container, mut few) = (fill(n), fill(3));
            if thinned {
                thin(&mut container, n);
            }
            let calls = if matches!(cost, Cost::Amortised | Cost::Logarithmic) { n } else { 1 };
            let mut work = 0.0;
            for _ in 0..calls {
                work += work_of(|| run(&mut container, &mut few, n)) as f64 / calls as f64;
                if work > most {
                    break;
                }
            }
            work
        };
        let factor = match cost {
            Cost::Constant | Cost::Amortised => 1.5,
            Cost::Logarithmic => 2.0,
            Cost::Linear | Cost::Sorting if thinned => 2.0,
            Cost::Linear | Cost::Peak => 12.5,
            Cost::Sorting => 17.0,
        };
        // A table of a random seed may need a few more steps in one run than in another. Capacities
        // double, so what follows one may be up to twice as far from the length.
        let most =
            work_per_call(SMALL, f64::MAX) * factor * if cost == Cost::Peak { 2.0 } else { 1.0 }
                + 12.0;
        if work_per_call(10 * SMALL, most) > most {
            let state = if thinned { "after mass removal" } else { "fresh" };
            faults.push(format!("{name}, {state}: not {cost:?}, over {most:.0} at {}", 10 * SMALL));
        }
    }
    assert!(faults.is_empty(), "work grows too fast:\n{}", faults.join("\n"));
}

/// Whether the most work, and the most bytes, that any one call takes stay level from n to 10n elements.
/// Each number is added, and then each is removed.
///
/// # Panics
/// If only one of the two does, since that is a fault of the counting.
pub fn is_steady<C: Container>(
    new: impl Fn() -> C,
    add: fn(&mut C, usize),
    remove: fn(&mut C, usize),
) -> bool {
    /// Beyond the sizes at which blocks and segments still double.
    const LEN: usize = 20_000;
    let [small, large] = [LEN, 10 * LEN].map(|len| {
        let (mut container, mut most) = (new(), [0, 0]);
        for (call, number) in
            [add, remove].into_iter().flat_map(|call| (0..len).map(move |n| (call, n)))
        {
            let before = container.heap_bytes();
            let work = work_of(|| call(&mut container, number));
            most = [most[0].max(work), most[1].max(container.heap_bytes().abs_diff(before) as u64)];
        }
        most
    });
    let [work, bytes] = [0, 1].map(|which| 2 * large[which] <= 3 * small[which]);
    assert_eq!(work, bytes, "work and bytes go from {small:?} to {large:?}");
    work
}

/// Defines a module of cost tests for each container that it names.
///
/// The type uses `A` and `G` for its allocator and policy. `add` puts a number in, and `thin` keeps what
/// [`survives`]. Under each [`Cost`] stand expressions in the three names given, as in a [`Case`].
#[macro_export]
macro_rules! cost_tests {
    ($($name:ident: $container:ty $(= new($leading:expr))?),+; $details:tt) => {
        $($crate::cost_tests!(@one $name, $container, [$($leading,)?], $details);)+
    };
    (@one $name:ident, $container:ty, [$($leading:tt)*], {
        |$c:ident, $few:ident, $n:ident|
        add: $add:expr,
        thin: $thin:expr,
        $($cost:ident: [$($case:expr),* $(,)?],)+
    }) => {
        mod $name {
            use cont_core::{Allocator, Doubling, Global, Growth};
            use $crate::cost::{self, Case, Cost};

            use super::*;

            type On<A, G> = $container;

            #[allow(unused_variables, reason = "each case uses the names that it needs")]
            fn check<A: Allocator + Clone, G: Growth + Clone>(alloc: A, growth: G) {
                let fill = |len: usize| {
                    let mut container = On::<A, G>::with_growth_in($($leading)* growth.clone(), alloc.clone());
                    let $c = &mut container;
                    (0..len).for_each(|$n| _ = $add);
                    container
                };
                let cases: &[Case<On<A, G>>] = &[$($(
                    (stringify!($case), Cost::$cost, |$c, $few, $n| _ = std::hint::black_box($case)),
                )*)+];
                cost::check(fill, |$c, $n| $thin, cases);
            }

            #[test]
            fn by_default() {
                check(Global, Doubling);
            }

            #[test]
            fn with_shrink() {
                for refuses_shrink in [false, true] {
                    check($crate::Metered { refuses_shrink }, cont_core::Policy::new().with_shrink());
                }
            }
        }
    };
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Unit, panic_message};

    #[test]
    #[cfg_attr(miri, ignore = "it needs a large size")]
    fn a_cost_that_is_understated_fails() {
        let search = |cost| {
            let case: Case<Vec<Unit>> = ("search", cost, |all, _, n| _ = all.contains(&Unit(n)));
            check(
                |n| (0..n).map(Unit).collect(),
                |all, n| all.retain(|unit| survives(unit.0, n)),
                &[case],
            );
        };
        search(Cost::Linear);
        assert!(panic_message(|| search(Cost::Constant)).contains("search, fresh"));
    }
}
