#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod base;
pub mod bit_set;

#[doc(hidden)]
#[path = "arena.rs"]
pub mod __arena;
mod ext;
mod grid;
#[doc(hidden)]
pub mod heap;
mod integrations;
mod record;
mod search;
pub mod slabs;
mod stack;
pub mod steady;
pub mod storage;
mod support;
mod vectors;

cont_core::export_allocator!();
pub use base::{Drain, ExtractIf, IntoIter, Splice, VectorBase};
#[doc(inline)]
pub use bit_set::BitSet;
pub use cont_core::{
    Capped, DeepClone, Doubling, Error, Exact, Gradient, Growth, HeapSize, Policy, Rejected,
};
#[cfg(feature = "serde")]
pub use cont_core::{DeserializeIn, SeedIn};
pub use ext::{SliceExt, SortedMerge, VecExt};
pub use grid::Grid;
#[cfg(feature = "rayon")]
pub use integrations::rayon::{IntoParIter, ParDrain};
pub use record::{RecordVector, Records, RecordsMut};
#[doc(inline)]
pub use slabs::Slab;
pub use stack::Stack;
#[doc(inline)]
pub use steady::SteadyVector;
pub use vectors::{ArrayVector, SliceVector, SmallVector, ThinVector, Vector};
