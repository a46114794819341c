//! The two promises of every container, growable or not: it takes no memory but its allocator's, and it
//! gives all of that back, whatever panics.
//!
//! [`contract_tests!`](crate::contract_tests) checks them for a growable container, and
//! [`footprint_tests!`](crate::footprint_tests) for any other.

use std::fmt::{self, Debug, Write};
use std::hint::black_box;

use cont_core::{Growth, Policy};

use crate::{
    TestAlloc, audited, global_allocations, live_probes, panic_at, sampled, tick, unless_miri,
};

/// A use of a container, which ends by dropping it or whatever it has become.
pub type Call<C> = (&'static str, Box<dyn Fn(C)>);

/// Makes a container of about that many items.
pub type Make<'a, C> = &'a dyn Fn(TestAlloc, u32) -> C;

/// Defines a module of the two tests for each container: its type, a [`Make`], and its [`Call`]s.
#[macro_export]
macro_rules! footprint_tests {
    ($($name:ident: $container:ty = $make:expr),+; $calls:tt) => {$(
        mod $name {
            use $crate::footprint::{self, Call, Make};

            use super::*;

            const MAKE: Make<'static, $container> = &$make;

            fn calls() -> Vec<Call<$container>> {
                $crate::calls!($container, $calls)
            }

            #[test]
            fn takes_no_global_memory() {
                footprint::takes_no_global_memory(MAKE, calls());
            }

            #[test]
            fn nothing_stays_charged() {
                footprint::nothing_stays_charged(MAKE, calls());
            }
        }
    )+};
}

/// Makes a list of [`Call`]s from closures, each named by its own text.
#[macro_export]
macro_rules! calls {
    ($container:ty, [$($call:expr),* $(,)?]) => {{
        let calls: &[(&str, fn($container))] = &[$((stringify!($call), $call)),*];
        calls.iter().map(|&(name, call)| (name, Box::new(call) as Box<dyn Fn($container)>)).collect()
    }};
}

/// A [`Policy`] that calls [`tick`] whenever it is asked or cloned.
#[derive(Debug, Default)]
pub struct Ticking(pub Policy);

impl Clone for Ticking {
    fn clone(&self) -> Self {
        tick();
        Self(self.0)
    }
}

impl Growth for Ticking {
    fn next_capacity(&self, current: usize, required: usize, element_size: usize) -> usize {
        tick();
        self.0.next_capacity(current, required, element_size)
    }

    fn max_capacity(&self) -> usize {
        tick();
        self.0.max_capacity()
    }

    fn min_capacity(&self) -> usize {
        tick();
        self.0.min_capacity()
    }

    fn shrink_capacity(&self, len: usize, capacity: usize) -> Option<usize> {
        tick();
        self.0.shrink_capacity(len, capacity)
    }
}

/// Formats `text`, and keeps none of it.
pub fn show(text: fmt::Arguments<'_>) {
    struct Nowhere;
    impl Write for Nowhere {
        fn write_str(&mut self, part: &str) -> fmt::Result {
            black_box(part);
            Ok(())
        }
    }
    Nowhere.write_fmt(text).expect("formatting does not fail");
}

fn with_common_calls<C: Debug + 'static>(mut calls: Vec<Call<C>>) -> impl Iterator<Item = Call<C>> {
    calls.push(("drop", Box::new(drop)));
    calls.push(("Debug", Box::new(|c| show(format_args!("{c:?} {c:#?}")))));
    sampled(calls, 11)
}

/// No call takes global memory, and neither does making the container.
pub fn takes_no_global_memory<C: Debug + 'static>(make: Make<'_, C>, calls: Vec<Call<C>>) {
    // The greater length is beyond what std sorts on the stack.
    const LENGTHS: &[u32] = unless_miri(&[4, 600], &[4]);
    let mut takers = Vec::new();
    for (name, call) in with_common_calls(calls) {
        for &len in LENGTHS {
            let alloc = TestAlloc::new();
            let taken = global_allocations(|| call(make(alloc.clone(), len)));
            if taken > 0 {
                takers.push(format!("{taken} at length {len} by {name}"));
            }
        }
    }
    assert!(takers.is_empty(), "global allocations: {takers:#?}");
}

/// Whichever call of user code panics, no block stays out once the container is gone, and no element, which
/// might own one, stays alive.
pub fn nothing_stays_charged<C: Debug + 'static>(make: Make<'_, C>, calls: Vec<Call<C>>) {
    // Each of the first calls of user code panics in its turn, and then ever fewer of the later ones.
    let fuses = std::iter::successors(Some(unless_miri(0, 2)), |n| Some(n + 1 + n / 24));
    let mut leakers = Vec::new();
    for (name, call) in with_common_calls(calls) {
        for &len in unless_miri::<&[u32]>(&[4, 70], &[4]) {
            for n in fuses.clone().take(unless_miri(usize::MAX, 1)) {
                let (mut panicked, mut left) = (false, (0, 0));
                audited(|| {
                    let alloc = TestAlloc::new();
                    let container = make(alloc.clone(), len);
                    panicked = panic_at(n, || call(container));
                    left = (alloc.live_bytes(), live_probes());
                    // They are reported below, with the name of the call.
                    crate::allow_leaks();
                });
                if left != (0, 0) {
                    leakers.push(format!("{left:?} at length {len} after panic {n} in {name}"));
                }
                if !panicked || left != (0, 0) {
                    break;
                }
            }
        }
    }
    assert!(leakers.is_empty(), "bytes and elements left: {leakers:#?}");
}
