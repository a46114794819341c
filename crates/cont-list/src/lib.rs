#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(std_allocator_api, feature(allocator_api))]
#![cfg_attr(std_allocator_api, allow(unused_features))]

mod arena;
mod capacity;
mod cursor;
mod ends;
mod handles;
mod iter;
#[allow(unsafe_code)]
mod iter_mut;
mod ranges;
mod remove;
mod reorder;
#[cfg(feature = "serde")]
mod stored;
mod traits;

pub use arena::List;
pub use cont_core::{
    Allocator, Capped, DeepClone, Doubling, Error, Exact, Global, Gradient, Growth, Policy,
    Rejected,
};
#[cfg(feature = "serde")]
pub use cont_core::{DeserializeIn, SeedIn};
pub use cursor::{Cursor, CursorMut};
pub use handles::Handle;
pub use iter::{IntoIter, Iter};
pub use iter_mut::IterMut;
pub use remove::{Drain, ExtractIf};
