//! The models of this crate's containers, shared by its tests and the fuzz targets.

pub(crate) mod nul;
pub(crate) mod text;

use cont_str::{Error, Growth, Policy};
use cont_testkit::{TestAlloc, may_fail};

/// A policy that shrinks, and is `Default` so that a model can make it.
#[derive(Clone, Copy)]
pub(crate) struct Shrinking(Policy);

impl Default for Shrinking {
    fn default() -> Self {
        Self(Policy::new().with_factor(1.5).unwrap().with_shrink())
    }
}

impl Growth for Shrinking {
    fn next_capacity(&self, current: usize, required: usize, element_size: usize) -> usize {
        self.0.next_capacity(current, required, element_size)
    }

    fn shrink_capacity(&self, len: usize, capacity: usize) -> Option<usize> {
        self.0.shrink_capacity(len, capacity)
    }
}

/// What decides whether a string may grow.
struct Limits {
    alloc: TestAlloc,
    cap: usize,
}

impl Limits {
    /// Runs a `try_` call that leads to `new_len`, and checks that any refusal had a reason.
    fn attempt<R, E: Into<Error>>(
        &self,
        new_len: usize,
        call: impl FnOnce() -> Result<R, E>,
    ) -> Option<R> {
        let failures = self.alloc.failures();
        let outcome = may_fail(call).map_err(E::into);
        let justified = match outcome {
            Ok(_) => new_len <= self.cap,
            Err(Error::CapacityExceeded { required, max }) => {
                max == self.cap && max < required && required <= new_len
            }
            Err(Error::AllocFailed { .. }) => self.alloc.failures() > failures,
            Err(_) => false,
        };
        assert!(justified, "{:?} on the way to {new_len}", outcome.err());
        outcome.ok()
    }
}
