#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(std_allocator_api, feature(allocator_api))]
#![cfg_attr(std_allocator_api, allow(unused_features))]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[allow(unsafe_code)]
mod array;
#[allow(unsafe_code)]
mod buffer;
mod compact;
mod compare;
mod convert;
mod format;
mod fragment;
mod nul;
#[cfg(feature = "std")]
mod os;
#[cfg(feature = "serde")]
mod stored;
#[allow(unsafe_code)]
mod string;
mod text;
mod traits;
#[cfg(feature = "vec")]
mod vector;

pub use array::{ArrayStorage, ArrayStr};
pub use buffer::{CloneStorage, Storage};
pub use compact::CompactStorage;
pub use cont_core::{
    Allocator, Capped, DeepClone, Doubling, Error, Exact, Global, Gradient, Growth, Policy,
    Rejected,
};
#[cfg(feature = "serde")]
pub use cont_core::{DeserializeIn, SeedIn};
pub use fragment::Fragment;
pub use nul::{ByteStr, NulStr, Unit, WideStr};
pub use string::Str;
pub use text::{Drain, StrBase};
