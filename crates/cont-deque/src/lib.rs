#![doc = include_str!("../README.md")]
#![no_std]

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

pub use array::ArrayDeque;
pub use base::{DequeBase, Drain, IntoIter};
pub use cont_core::{
    Allocator, Capped, Doubling, Error, Exact, Global, Gradient, Growth, Policy, Rejected,
};
pub use deque::Deque;
pub use iter::{Iter, IterMut};
pub use queue::Queue;
pub use storage::{ArrayStorage, CloneStorage, HeapStorage, Storage};
