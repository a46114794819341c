//! [`SteadyVector`], which grows without a pause, and its iterators.

#[allow(unsafe_code)]
mod blocks;
mod capacity;
#[allow(unsafe_code)]
mod directory;
mod elements;
mod geometry;
#[allow(unsafe_code)]
mod iter;
mod limits;
#[allow(unsafe_code)]
mod places;
mod traits;

use cont_core::raw::{Allocator, Global};
use cont_core::{Doubling, Growth};

#[cfg(feature = "rayon")]
pub use crate::integrations::rayon_steady::ParIter;
pub use iter::{IntoIter, Iter, IterMut, Runs, RunsMut};

/// What the steady maps share with the vector. It is not public API.
#[doc(hidden)]
pub mod __parts {
    pub use super::blocks::Blocks;
    pub use super::iter::Drain;
    pub use super::limits::Limits;
}

/// A vector whose growth moves no element, so that no push has to wait for a copy of the others.
///
/// Its elements lie in blocks behind a small directory. The blocks double up to 32 KiB, and then stay at
/// that size. Beyond a policy's minimum, a push takes at most one, on any allocator. Only the directory, at two words for each block,
/// is ever copied. In return there is no slice of the whole, and indexing takes a second load.
///
/// ```
/// use cont_vec::SteadyVector;
///
/// let mut samples = SteadyVector::new();
/// samples.push(0_u64);
/// let first: *const u64 = &samples[0];
/// samples.extend(1..100);
/// assert!(std::ptr::eq(first, &samples[0]));
/// assert_eq!(samples.runs().map(|run| run.iter().sum::<u64>()).sum::<u64>(), 4950);
/// ```
///
/// # Controlling memory
/// Of a policy, only the cap and the minimum apply. Memory goes back on
/// [`shrink_to_fit`](Self::shrink_to_fit). A refusal leaves less of a budget or an arena unused than a
/// block and a new directory take.
///
/// ```
/// use cont_core::Budget;
/// use cont_vec::SteadyVector;
///
/// let budget = Budget::new(1000);
/// let mut log = SteadyVector::new_in(&budget);
/// let refused = (0..).find_map(|tick: u64| log.try_push(tick).err()).unwrap();
/// assert_eq!((refused.value, log.heap_bytes()), (64, budget.used()));
/// ```
pub struct SteadyVector<T, A: Allocator = Global, G: Growth = Doubling> {
    pub(crate) memory: capacity::Memory<T, A, G>,
}
