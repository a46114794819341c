#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(std_allocator_api, feature(allocator_api))]
#![cfg_attr(std_allocator_api, allow(unused_features))]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[macro_use]
mod compound;
#[macro_use]
mod remaining;

pub mod bi_map;
pub mod flat;
mod hasher;
mod keying;
pub mod linked;
pub mod map;
pub mod multi_map;
pub mod multi_set;
#[cfg(feature = "rayon")]
pub mod parallel;
#[cfg(feature = "serde")]
mod serde_forms;
#[cfg(feature = "serde")]
pub mod serde_indexed;
pub mod set;
pub mod stable;
mod table;
#[allow(unsafe_code)]
mod text_keys;

pub use bi_map::BiMap;
pub use cont_core::{
    Allocator, Capped, DeepClone, Doubling, Error, Exact, Global, Gradient, Growth, Policy,
    Rejected,
};
#[cfg(feature = "serde")]
pub use cont_core::{DeserializeIn, SeedIn};
pub use equivalent::Equivalent;
pub use flat::{FlatMap, FlatSet};
pub use hasher::{DefaultHashBuilder, DefaultHasher};
pub use keying::{KeyedBy, Keying};
pub use linked::{LinkedMap, LinkedSet};
pub use map::{
    Entry, EntryRef, ExtractIf, Keys, MapBase, OccupiedEntry, VacantEntry, VacantEntryRef, Values,
};
pub use multi_map::MultiMap;
pub use multi_set::MultiSet;
pub use set::SetBase;
pub use stable::{Handle, StableMap, StableSet};
pub use table::{DefaultTable, Shrink, Stable, Table};
