#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(std_allocator_api, feature(allocator_api))]
#![cfg_attr(std_allocator_api, allow(unused_features))]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[macro_use]
mod leaves;

#[cfg(target_has_atomic = "ptr")]
#[allow(unsafe_code)]
mod budget;
mod deep_clone;
mod delimited;
#[cfg(feature = "serde")]
mod deserialize_in;
mod error;
mod growth;
mod observed;
#[doc(hidden)]
pub mod raw;
mod traits;

pub use allocator_api2::alloc::{AllocError, Allocator, Global};
#[cfg(target_has_atomic = "ptr")]
pub use budget::{Budget, SharedBudget};
pub use deep_clone::DeepClone;
pub use delimited::Delimited;
#[cfg(feature = "serde")]
pub use deserialize_in::{DeserializeIn, SeedIn};
pub use error::{Error, Rejected};
pub use growth::{Capped, Doubling, Exact, Gradient, Growth, Policy};
pub use observed::{Event, Observed};
pub use traits::{Container, Mapping, Sequence};
