#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(std_allocator_api, feature(allocator_api))]
#![cfg_attr(std_allocator_api, allow(unused_features))]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod array;
mod base;
mod compare;
mod deque;
#[cfg(feature = "std")]
mod io;
mod iter;
#[cfg(feature = "rayon")]
mod parallel;
mod queue;
#[allow(unsafe_code)]
mod ring;
mod search;
#[allow(unsafe_code)]
mod storage;
#[cfg(feature = "serde")]
mod stored;
mod traits;
#[cfg(feature = "vec")]
mod vector;

pub use array::ArrayDeque;
pub use base::{DequeBase, Drain, ExtractIf, IntoIter};
pub use cont_core::{
    Allocator, Capped, DeepClone, Doubling, Error, Exact, Global, Gradient, Growth, Policy,
    Rejected,
};
#[cfg(feature = "serde")]
pub use cont_core::{DeserializeIn, SeedIn};
pub use deque::Deque;
pub use iter::{Iter, IterMut};
pub use queue::Queue;
pub use storage::{ArrayStorage, CloneStorage, HeapStorage, Storage};
