#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[macro_use]
mod traits;

mod boxed;
#[allow(unsafe_code)]
mod elements;
mod integrations;
#[cfg(target_has_atomic = "ptr")]
mod shared;
#[allow(unsafe_code)]
mod unsize;

cont_core::export_allocator!();
pub use boxed::Boxed;
pub use cont_core::{DeepClone, Error, HeapSize, Rejected};
#[cfg(feature = "serde")]
pub use cont_core::{DeserializeIn, SeedIn};
#[cfg(target_has_atomic = "ptr")]
pub use shared::{Shared, WeakShared};
#[doc(hidden)]
pub use unsize::{RawParts, Rejoin};
