#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[macro_use]
mod method_table;

mod array_deque;
mod base;
mod deque;
mod integrations;
mod queue;
#[allow(unsafe_code)]
mod storage;
mod traits;

cont_core::export_allocator!();
pub use array_deque::ArrayDeque;
pub use base::{DequeBase, Drain, ExtractIf, IntoIter, Iter, IterMut};
pub use cont_core::{
    Capped, DeepClone, Doubling, Error, Exact, Gradient, Growth, HeapSize, Policy, Rejected,
};
#[cfg(feature = "serde")]
pub use cont_core::{DeserializeIn, SeedIn};
pub use deque::Deque;
#[cfg(feature = "rayon")]
pub use integrations::rayon::ParDrain;
pub use queue::Queue;
pub use storage::{ArrayStorage, CloneStorage, HeapStorage, Storage};
