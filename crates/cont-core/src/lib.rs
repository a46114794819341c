#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![cfg_attr(std_allocator_api, feature(allocator_api))]
#![cfg_attr(std_allocator_api, allow(unused_features))]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[macro_use]
mod plain_types;

#[cfg(target_has_atomic = "ptr")]
#[allow(unsafe_code)]
mod budget;
mod deep_clone;
mod delimited;
mod error;
mod growth;
mod heap_size;
mod integrations;
mod observed;
#[doc(hidden)]
pub mod raw;
mod traits;

pub use allocator_api2::alloc::{AllocError, Allocator, Global};
#[cfg(all(feature = "std", target_has_atomic = "ptr"))]
pub use budget::Failure;
#[cfg(target_has_atomic = "ptr")]
pub use budget::{Budget, Reservation, SharedBudget};
pub use deep_clone::DeepClone;
pub use delimited::Delimited;
pub use error::{Error, Rejected};
pub use growth::{Capped, Doubling, Exact, Gradient, Growth, Policy};
pub use heap_size::HeapSize;
#[cfg(feature = "serde")]
pub use integrations::serde::{DeserializeIn, SeedIn};
pub use observed::{Event, Observed};
pub use traits::{Container, Mapping, Sequence};
