//! The policies and elements that the models run with, and what each lets a model expect.

use std::fmt::Debug;

use cont_core::{Capped, Doubling, Error, Exact, Growth, Policy};
use cont_testkit::{Aligned, Probe, TestAlloc, WildGrowth, ZstProbe};

/// A policy to test with.
pub(crate) trait Setting {
    type Growth: Growth + Clone;
    /// The cap, or `None` if it shifts.
    const CAP: Option<usize> = Some(usize::MAX);

    fn growth() -> Self::Growth;
}

macro_rules! settings {
    ($($name:ident: $growth:ty = $make:expr $(, $cap:expr)?;)*) => {$(
        pub(crate) struct $name;

        impl Setting for $name {
            type Growth = $growth;
            $(const CAP: Option<usize> = $cap;)?

            fn growth() -> $growth {
                $make
            }
        }
    )*};
}

settings! {
    Doubles: Doubling = Doubling;
    Tight: Exact = Exact;
    Shrinks: Policy = Policy::new().with_shrink();
    Wild: WildGrowth = WildGrowth::default();
    Shifts: WildGrowth = WildGrowth::with_shifting_cap(), None;
}

pub(crate) struct Cap<const MAX: usize>;

impl<const MAX: usize> Setting for Cap<MAX> {
    type Growth = Capped<MAX>;
    const CAP: Option<usize> = Some(MAX);

    fn growth() -> Capped<MAX> {
        Capped
    }
}

/// Asserts that a call that needed room for `required` elements ended as it may, and returns its
/// value if it succeeded.
#[track_caller]
pub(crate) fn judge<R>(
    outcome: Result<R, impl Into<Error>>,
    required: usize,
    cap: Option<usize>,
    alloc: &TestAlloc,
) -> Option<R> {
    match outcome.map_err(Into::into) {
        Ok(value) => {
            assert!(cap.is_none_or(|cap| required <= cap), "{required} passed the cap");
            return Some(value);
        }
        Err(Error::AllocFailed { .. }) => assert!(alloc.failures() > 0),
        Err(Error::CapacityExceeded { required: named, max }) => {
            assert!(max < named && named <= required, "{named} of {required}, at most {max}");
            assert!(cap.is_none_or(|cap| cap == max));
        }
        Err(other) => panic!("{other}"),
    }
    None
}

/// An audited element that stands for a number.
pub(crate) trait Element: Clone + Default + Ord + Debug {
    fn new(value: u32) -> Self;

    fn value(&self) -> u32;

    /// The number that `new(value)` stands for.
    fn kept(value: u32) -> u32 {
        value
    }
}

impl Element for Probe {
    fn new(value: u32) -> Self {
        Self::new(value)
    }

    fn value(&self) -> u32 {
        self.value()
    }
}

impl Element for Aligned<Probe> {
    fn new(value: u32) -> Self {
        Self(Probe::new(value))
    }

    fn value(&self) -> u32 {
        self.0.value()
    }
}

impl Element for ZstProbe {
    fn new(_: u32) -> Self {
        Self::new()
    }

    fn value(&self) -> u32 {
        0
    }

    fn kept(_: u32) -> u32 {
        0
    }
}

/// Plain data takes paths of its own.
impl Element for u32 {
    fn new(value: u32) -> Self {
        value
    }

    fn value(&self) -> u32 {
        *self
    }
}
