#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[cfg(target_has_atomic = "ptr")]
#[allow(unsafe_code)]
mod budget;
mod delimited;
mod error;
mod growth;
mod observed;
#[doc(hidden)]
pub mod raw;
mod traits;

pub use allocator_api2::alloc::{AllocError, Allocator, Global};
#[cfg(target_has_atomic = "ptr")]
pub use budget::Budget;
pub use delimited::Delimited;
pub use error::{Error, Rejected};
pub use growth::{Capped, Doubling, Exact, Gradient, Growth, Policy};
pub use observed::{Event, Observed};
pub use traits::{Container, Mapping, Sequence};
