#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[macro_use]
mod method_table;

#[allow(unsafe_code)]
mod array_str;
mod base;
mod integrations;
mod nul;
#[allow(unsafe_code)]
mod storage;
#[allow(unsafe_code)]
mod string;
mod traits;

cont_core::export_allocator!();
pub use array_str::{ArrayStorage, ArrayStr};
pub use base::{Drain, StrBase};
pub use cont_core::{
    Capped, DeepClone, Doubling, Error, Exact, Gradient, Growth, HeapSize, Policy, Rejected,
};
#[cfg(feature = "serde")]
pub use cont_core::{DeserializeIn, SeedIn};
pub use nul::{ByteStr, NulStr, Unit, WideStr};
pub use storage::compact::CompactStorage;
pub use storage::{CloneStorage, Storage};
pub use string::Str;
pub use traits::fragment::Fragment;
