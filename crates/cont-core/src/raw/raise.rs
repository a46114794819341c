//! How a plain method ends when its `try_` form fails.

use crate::Error;

/// Calls `handle_alloc_error` for a failed allocation, and otherwise panics at the caller's line.
#[cold]
#[inline(never)]
#[track_caller]
pub fn raise(error: Error) -> ! {
    match error {
        Error::AllocFailed { layout } => alloc::alloc::handle_alloc_error(layout),
        other => panic!("{other}"),
    }
}

/// Turns the result of a `try_` method into the plain method's.
pub trait OrRaise<T> {
    /// The value, or [`raise`].
    fn or_raise(self) -> T;
}

impl<T, E: Into<Error>> OrRaise<T> for Result<T, E> {
    #[inline(always)]
    #[track_caller]
    fn or_raise(self) -> T {
        match self {
            Ok(value) => value,
            Err(error) => raise(error.into()),
        }
    }
}
