//! Each container beside a plain twin. The fuzz targets use these too.

pub(crate) mod handle_heap;
pub(crate) mod heap;
pub(crate) mod map;
pub(crate) mod set;
pub(crate) mod sorted_vector;

use std::ops::Bound;

use cont_core::Error;
use cont_testkit::{Probe, tick};

/// Asserts that a call that needed room for `required` under a cap of `max` was rightly refused.
#[track_caller]
pub(crate) fn assert_refusal(error: Error, required: usize, max: usize) {
    let capped = matches!(error, Error::CapacityExceeded { max: named, .. } if named == max);
    assert!(capped && required > max || matches!(error, Error::AllocFailed { .. }), "{error}");
}

pub(crate) fn numbers<'a>(probes: impl IntoIterator<Item = &'a Probe>) -> Vec<u32> {
    probes.into_iter().map(Probe::value).collect()
}

pub(crate) fn number(probe: Option<Probe>) -> Option<u32> {
    probe.map(|probe| probe.value())
}

/// A predicate of user code, which may panic.
pub(crate) fn spares(probe: &Probe, value: u32) -> bool {
    tick();
    probe.value() % 7 != value % 7
}

/// A bound of any of the three kinds, as `choice` says.
pub(crate) fn bound(choice: u16, value: u32) -> Bound<u32> {
    [Bound::Included(value), Bound::Excluded(value), Bound::Included(value), Bound::Unbounded]
        [usize::from(choice % 4)]
}
