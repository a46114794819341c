//! The thread's record of refusals, by which `try_scope` tells "too large" from any other failure.
//!
//! An error for want of room passes through [`refused`] where it is made, and through [`Absorb::absorb`]
//! wherever it is then dropped. What still stands has reached the user. A call that is not refused never comes
//! here, and without std nothing is recorded.

use crate::Error;

/// Records `error`, which says that the allocator, a cap or the address space has no room.
#[inline(always)]
#[must_use]
pub fn refused(error: Error) -> Error {
    #[cfg(feature = "std")]
    record::add(error);
    error
}

/// [`Error::CapacityOverflow`], recorded.
#[inline(always)]
#[must_use]
pub fn overflow() -> Error {
    refused(Error::CapacityOverflow)
}

/// Takes back the latest refusal, which the user will not see.
#[inline(always)]
pub fn absorb_refusal() {
    #[cfg(feature = "std")]
    record::remove();
}

/// For a request that may be refused with no harm done, such as a hint or a shrink.
pub trait Absorb<T> {
    /// `ok`, which also takes back the refusal.
    fn absorb(self) -> Option<T>;
}

impl<T, E: Into<Error>> Absorb<T> for Result<T, E> {
    #[inline(always)]
    fn absorb(self) -> Option<T> {
        self.inspect_err(|_| absorb_refusal()).ok()
    }
}

/// Runs `work` with a record of its own, and returns the first refusal that stands in that.
#[inline]
pub fn watch_refusals<R>(work: impl FnOnce() -> R) -> (R, Option<Error>) {
    #[cfg(feature = "std")]
    return record::apart(work);
    #[cfg(not(feature = "std"))]
    (work(), None)
}

#[cfg(feature = "std")]
mod record {
    use core::cell::Cell;

    use crate::Error;

    /// The first refusal that stands, and how many more do.
    type Record = Option<(Error, usize)>;

    std::thread_local! {
        /// It has no destructor, so it is still there when those of other thread-locals run.
        static RECORD: Cell<Record> = const { Cell::new(None) };
    }

    /// An `Error` would be passed in memory, and a hot caller would set up a stack frame for it at every call.
    /// Its parts go in registers.
    #[inline(always)]
    pub(super) fn add(error: Error) {
        match error {
            Error::AllocFailed { layout } => add_made(move || Error::AllocFailed { layout }),
            Error::CapacityExceeded { required, max } => {
                add_made(move || Error::CapacityExceeded { required, max });
            }
            _ => add_made(|| Error::CapacityOverflow),
        }
    }

    /// It cannot unwind, which spares its callers a landing pad.
    #[cold]
    #[inline(never)]
    extern "C" fn add_made(make: impl FnOnce() -> Error) {
        let error = make();
        let one_more = |(first, more): (Error, usize)| (first, more.saturating_add(1));
        RECORD.set(Some(RECORD.get().map_or((error, 0), one_more)));
    }

    #[cold]
    #[inline(never)]
    pub(super) fn remove() {
        RECORD.set(RECORD.get().and_then(|(first, more)| Some((first, more.checked_sub(1)?))));
    }

    pub(super) fn apart<R>(work: impl FnOnce() -> R) -> (R, Option<Error>) {
        struct Outer(Record);

        impl Drop for Outer {
            fn drop(&mut self) {
                RECORD.set(self.0);
            }
        }

        let _outer = Outer(RECORD.take());
        (work(), RECORD.get().map(|(first, _)| first))
    }
}
