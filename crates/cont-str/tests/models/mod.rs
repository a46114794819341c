//! The models of this crate's containers, shared by its tests and the fuzz targets.

pub(crate) mod nul;
pub(crate) mod text;

use cont_str::Error;
use cont_testkit::{TestAlloc, may_fail};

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
