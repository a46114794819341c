//! Telling a lack of room from any other failure.

use core::fmt;

use super::SharedBudget;
use crate::Error;
use crate::raw::{refused, watch_refusals};

/// Why the work of a [`try_scope`](SharedBudget::try_scope) failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure<E> {
    /// A container was refused room: by its allocator, by its cap, or because no block can be that large.
    Full(Error),
    /// The work's own error.
    Other(E),
}

impl<E: fmt::Display> fmt::Display for Failure<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Full(error) => error.fmt(f),
            Self::Other(error) => error.fmt(f),
        }
    }
}

impl<E: core::error::Error> core::error::Error for Failure<E> {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        match self {
            Self::Full(_) => None,
            Self::Other(error) => error.source(),
        }
    }
}

impl SharedBudget {
    /// Runs `work` in a [`scope`](Self::scope), and tells "too large" from "malformed", whatever a format
    /// makes of our error.
    ///
    /// ```
    /// use cont_core::{Failure, SharedBudget};
    /// use cont_vec::Vector;
    ///
    /// let tenant = SharedBudget::new(4);
    /// let load = |text: &str| tenant.try_scope(|| {
    ///     let mut bytes = Vector::<u8, SharedBudget>::default();
    ///     for word in text.split(' ') {
    ///         bytes.try_push(word.parse().map_err(|_| "failed")?).map_err(|_| "failed")?;
    ///     }
    ///     Ok(bytes.len())
    /// });
    /// assert_eq!(load("1 2 3"), Ok(3));
    /// assert_eq!(load("1 2 x"), Err(Failure::Other("failed")));
    /// assert!(matches!(load("1 2 3 4 5"), Err(Failure::Full(_))));
    /// ```
    ///
    /// # Errors
    /// If `work` fails. That is [`Failure::Full`], with the first refusal, if meanwhile a loader or a `try_`
    /// call on this thread was refused room, on any allocator and even if `work` went on afterwards. A
    /// refusal does not count if the container got by without: by growing less, ignoring a size hint, or
    /// keeping a block that it could not shrink. Nor does one in an inner `try_scope` that succeeded, nor one
    /// by a `const fn`, which cannot record it.
    pub fn try_scope<T, E>(&self, work: impl FnOnce() -> Result<T, E>) -> Result<T, Failure<E>> {
        let (result, refusal) = watch_refusals(|| self.scope(work));
        // An outer `try_scope` has to learn of it too.
        result.map_err(|error| refusal.map(refused).map_or(Failure::Other(error), Failure::Full))
    }
}
