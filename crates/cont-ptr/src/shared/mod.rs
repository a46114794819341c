//! The pointer with many owners. `counts` has all the atomics, and `block` all the layout.

#[allow(unsafe_code)]
mod block;
mod counts;
#[cfg(all(test, target_arch = "x86_64", not(miri)))]
#[allow(unsafe_code)]
mod interleavings;
#[allow(unsafe_code)]
mod strong;
mod traits;
#[allow(unsafe_code)]
mod weak;

pub use strong::Shared;
pub use weak::WeakShared;
