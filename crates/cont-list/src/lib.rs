#![doc = include_str!("../README.md")]
#![no_std]

mod integrations;
mod list;

cont_core::export_allocator!();
pub use cont_core::{
    Capped, DeepClone, Doubling, Error, Exact, Gradient, Growth, Policy, Rejected,
};
#[cfg(feature = "serde")]
pub use cont_core::{DeserializeIn, SeedIn};
pub use list::{Cursor, CursorMut, Drain, ExtractIf, Handle, IntoIter, Iter, IterMut, List};
