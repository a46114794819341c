#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[macro_use]
mod support;

#[doc(hidden)]
#[path = "invariants.rs"]
pub mod __invariants;
pub mod bi_map;
pub mod flat;
mod hashing;
mod integrations;
mod lines;
pub mod linked;
pub mod lru_caches;
pub mod map;
pub mod multi_map;
pub mod multi_set;
pub mod set;
pub mod stable;
pub mod steady;

cont_core::export_allocator!();
pub use bi_map::BiMap;
pub use cont_core::{
    Capped, DeepClone, Doubling, Error, Exact, Gradient, Growth, HeapSize, Policy, Rejected,
};
#[cfg(feature = "serde")]
pub use cont_core::{DeserializeIn, SeedIn};
pub use equivalent::Equivalent;
pub use flat::{FlatMap, FlatSet};
pub use hashing::default_hasher::{DefaultHashBuilder, DefaultHasher};
pub use hashing::keying::{KeyedBy, Keying};
pub use linked::{LinkedMap, LinkedSet};
#[doc(inline)]
pub use lru_caches::LruCache;
pub use map::table::{DefaultTable, Shrink, Stable, Table};
pub use map::{
    Entry, EntryRef, ExtractIf, Keys, MapBase, OccupiedEntry, VacantEntry, VacantEntryRef, Values,
};
pub use multi_map::MultiMap;
pub use multi_set::MultiSet;
pub use set::SetBase;
pub use stable::{Handle, StableMap, StableSet};
pub use steady::{SteadyMap, SteadySet};

#[cfg(feature = "rayon")]
#[doc(inline)]
pub use integrations::rayon as parallel;
#[cfg(feature = "serde")]
#[doc(inline)]
pub use integrations::serde_indexed;
