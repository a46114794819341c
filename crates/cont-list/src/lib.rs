#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "rayon")]
extern crate alloc;

mod integrations;
mod list;

cont_core::export_allocator!();
pub use cont_core::{
    Capped, DeepClone, Doubling, Error, Exact, Gradient, Growth, HeapSize, Policy, Rejected,
};
#[cfg(feature = "serde")]
pub use cont_core::{DeserializeIn, SeedIn};
pub use list::{Cursor, CursorMut, Drain, ExtractIf, Handle, IntoIter, Iter, IterMut, List};
