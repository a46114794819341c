//! Shared test equipment for the `cont` containers.
//!
//! A container's tests describe it once, as a [`Model`]: the container, its std twin, and the
//! operations to run on both. [`model_tests!`] then derives a property test, a sweep that panics at
//! every call of user code and one that fails every allocation, and [`fuzz`] makes a fuzz target.
//! Faults are per thread, so tests run in parallel.

#[allow(unsafe_code)]
mod allocator;
pub mod ceiling;
pub mod contract;
pub mod cost;
mod effort;
pub mod footprint;
mod fuse;
#[allow(unsafe_code)]
mod global;
mod liars;
#[allow(unsafe_code)]
mod meter;
mod model;
mod probe;
mod runners;
pub mod stored;

pub use allocator::{TestAlloc, may_fail};
pub use effort::{sampled, unless_miri};
pub use fuse::{catch_cue, panic_at, panic_message, tick};
pub use global::{CountingGlobal, global_allocations, off_the_books};
pub use liars::{Fickle, Liar, ShiftyRange, WildGrowth};
pub use meter::{Metered, Unit, uncounted, work_of};
pub use model::{Model, Rng, Shrinking, Step};
pub use probe::{Aligned, Probe, ZstProbe, allow_leaks, audited, live_probes};
pub use runners::{check_model, fuzz, fuzz_one_of, long_run, sweep_allocations, sweep_panics};

/// The hash of `value` under a fixed hasher, to compare with another's.
pub fn hash_of<T: std::hash::Hash + ?Sized>(value: &T) -> u64 {
    use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
    BuildHasherDefault::<DefaultHasher>::default().hash_one(value)
}

/// Fails to compile if the type implements the trait: `assert_not_impl!(Vector<Rc<u8>>: Send)`.
#[macro_export]
macro_rules! assert_not_impl {
    ($subject:ty: $bound:path) => {
        const _: fn() = || {
            // With the bound met both impls apply, and the marker cannot be inferred.
            trait Lacks<Marker> {
                fn holds() {}
            }
            impl<T: ?Sized> Lacks<()> for T {}
            impl<T: ?Sized + $bound> Lacks<u8> for T {}
            <$subject as Lacks<_>>::holds();
        };
    };
}

/// Fails to compile unless the type implements the traits: `assert_impl!(Vector<u8>: Send + Sync)`.
#[macro_export]
macro_rules! assert_impl {
    ($subject:ty: $($bounds:tt)+) => {
        const _: fn() = || {
            fn meets<T: ?Sized + $($bounds)+>() {}
            meets::<$subject>();
        };
    };
}
