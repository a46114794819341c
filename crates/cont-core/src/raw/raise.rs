//! How a plain method ends when its `try_` form fails.

use crate::{Error, Global};

/// Panics with the error's message, at the caller's line.
#[cold]
#[inline(never)]
#[track_caller]
pub fn raise(error: Error) -> ! {
    panic!("{error}")
}

/// As std's containers do, it aborts when the whole process is out of memory.
#[cold]
#[inline(never)]
#[track_caller]
fn raise_for_global(error: Error) -> ! {
    match error {
        Error::AllocFailed { layout } => alloc::alloc::handle_alloc_error(layout),
        other => raise(other),
    }
}

/// Whether `A` is the global allocator. It is settled at compile time.
#[inline(always)]
#[must_use]
pub fn is_global<A>() -> bool {
    typeid::of::<A>() == typeid::of::<Global>()
}

/// Turns the result of a `try_` method into the plain method's.
pub trait OrRaise<T> {
    /// The value, or a panic. It is for calls that take no memory.
    fn or_raise(self) -> T;

    /// The same for a call that takes memory from `A`, but a refusal by [`Global`] aborts. Any other
    /// allocator is one corner of a program, which can go on without it.
    fn or_raise_for<A>(self) -> T;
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

    #[inline(always)]
    #[track_caller]
    fn or_raise_for<A>(self) -> T {
        match self {
            Ok(value) => value,
            Err(error) if is_global::<A>() => raise_for_global(error.into()),
            Err(error) => raise(error.into()),
        }
    }
}
