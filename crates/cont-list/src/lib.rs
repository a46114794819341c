#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(std_allocator_api, feature(allocator_api))]
#![cfg_attr(std_allocator_api, allow(unused_features))]

mod integrations;
mod list;

pub use cont_core::{
    Allocator, Capped, DeepClone, Doubling, Error, Exact, Global, Gradient, Growth, Policy,
    Rejected,
};
#[cfg(feature = "serde")]
pub use cont_core::{DeserializeIn, SeedIn};
pub use list::{Cursor, CursorMut, Drain, ExtractIf, Handle, IntoIter, Iter, IterMut, List};
