#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

pub mod handle_heap;
pub mod heap;
mod integrations;
mod order;
pub mod sorted_map;
pub mod sorted_set;
pub mod sorted_vector;
mod support;
mod tree;

cont_core::export_allocator!();
pub use cont_core::{
    Capped, DeepClone, Doubling, Error, Exact, Gradient, Growth, HeapSize, Policy, Rejected,
};
#[cfg(feature = "serde")]
pub use cont_core::{DeserializeIn, SeedIn};
#[doc(inline)]
pub use handle_heap::{HandleHeap, HeapHandle};
#[doc(inline)]
pub use heap::{Heap, MinMaxHeap};
pub use order::{Compare, Natural, Reversed};
#[doc(inline)]
pub use sorted_map::SortedMap;
#[doc(inline)]
pub use sorted_set::SortedSet;
#[doc(inline)]
pub use sorted_vector::SortedVector;
