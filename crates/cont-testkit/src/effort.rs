//! How much work the tests do: a little under Miri, all with the feature `exhaustive`, and otherwise
//! enough to find most faults quickly.

use std::iter::StepBy;

/// `quick`, or with the feature of that name, `exhaustive`.
pub(crate) const fn by_effort<T: Copy>(quick: T, exhaustive: T) -> T {
    if cfg!(feature = "exhaustive") { exhaustive } else { quick }
}

/// `usual`, or under Miri, which is a thousand times slower, `tiny`.
#[must_use]
pub const fn unless_miri<T: Copy>(usual: T, tiny: T) -> T {
    if cfg!(miri) { tiny } else { usual }
}

/// All the cases of a sweep, or under Miri every `stride`-th.
pub fn sampled<I: IntoIterator>(cases: I, stride: usize) -> StepBy<I::IntoIter> {
    cases.into_iter().step_by(unless_miri(1, stride))
}

/// Keeps its items or statements only in an exhaustive run. Others do not even compile them.
#[cfg(all(feature = "exhaustive", not(miri)))]
#[macro_export]
macro_rules! exhaustive {
    ($($code:tt)*) => { $($code)* };
}

/// Keeps its items or statements only in an exhaustive run. Others do not even compile them.
#[cfg(not(all(feature = "exhaustive", not(miri))))]
#[macro_export]
macro_rules! exhaustive {
    ($($code:tt)*) => {};
}
