//! Panics on cue.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

/// The payload of a cued panic.
struct Cue;

thread_local! {
    /// The calls of `tick` that pass before one panics.
    static FUSE: Cell<Option<usize>> = const { Cell::new(None) };
}

/// Marks a call of user code, and panics if it is the cued one.
///
/// Probes call it from `Clone`, `Drop`, `Hash`, `Eq`, `Ord` and `Default`; call it in closures and
/// iterators too. A panic excuses no leak, so beware that Rust leaks what a function returns if one of its
/// locals or temporaries then panics in `Drop`.
pub fn tick() {
    match FUSE.get() {
        // Skipping the panic hook keeps sweeps silent and fast, and a fuzzer from aborting.
        Some(0) if !std::thread::panicking() => {
            FUSE.set(None);
            resume_unwind(Box::new(Cue));
        }
        Some(left) => FUSE.set(Some(left.saturating_sub(1))),
        None => {}
    }
}

/// Runs `work`; `None` if a cued panic ended it. Any other panic goes on.
pub fn catch_cue<R>(work: impl FnOnce() -> R) -> Option<R> {
    match catch_unwind(AssertUnwindSafe(work)) {
        Ok(result) => Some(result),
        Err(payload) if payload.is::<Cue>() => None,
        Err(payload) => {
            FUSE.set(None);
            resume_unwind(payload)
        }
    }
}

/// Runs `work` with a panic at its `n`-th [`tick`], counting from 0. Returns whether it came.
pub fn panic_at(n: usize, work: impl FnOnce()) -> bool {
    FUSE.set(Some(n));
    let panicked = catch_cue(work).is_none();
    FUSE.set(None);
    panicked
}

/// The message that `work` panics with. Panics if it does not.
#[track_caller]
pub fn panic_message<R>(work: impl FnOnce() -> R) -> String {
    let Err(payload) = catch_unwind(AssertUnwindSafe(work)) else { panic!("expected a panic") };
    match payload.downcast::<String>() {
        Ok(message) => *message,
        Err(payload) => payload.downcast_ref::<&str>().copied().unwrap_or_default().to_owned(),
    }
}
