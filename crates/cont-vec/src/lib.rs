#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod aliases;
mod base;
mod ext;
#[doc(hidden)]
pub mod heap;
#[allow(unsafe_code)]
mod primitive;
mod search;
#[allow(unsafe_code)]
pub mod storage;
#[allow(unsafe_code)]
mod wide;

pub use aliases::{ArrayVector, SliceVector, SmallVector, ThinVector, Vector};
pub use base::{Drain, ExtractIf, IntoIter, Splice, VectorBase};
pub use cont_core::{Error, Rejected};
pub use ext::{SliceExt, SortedMerge, VecExt};
