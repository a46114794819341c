#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(std_allocator_api, feature(allocator_api))]
#![cfg_attr(std_allocator_api, allow(unused_features))]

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

pub use array_deque::ArrayDeque;
pub use base::{DequeBase, Drain, ExtractIf, IntoIter, Iter, IterMut};
pub use cont_core::{
    Allocator, Capped, DeepClone, Doubling, Error, Exact, Global, Gradient, Growth, Policy,
    Rejected,
};
#[cfg(feature = "serde")]
pub use cont_core::{DeserializeIn, SeedIn};
pub use deque::Deque;

pub use queue::Queue;
pub use storage::{ArrayStorage, CloneStorage, HeapStorage, Storage};
