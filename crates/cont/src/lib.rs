// The README's example needs the vectors.
#![cfg_attr(feature = "vec", doc = include_str!("../README.md"))]
#![cfg_attr(not(feature = "vec"), doc = "The `cont` containers, each family behind a feature.")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

cont_core::export_allocator!();
#[cfg(doc)]
pub use cont_core::AllocError;
#[cfg(all(feature = "std", target_has_atomic = "ptr"))]
pub use cont_core::Failure;
#[cfg(not(doc))]
pub use cont_core::raw::allocator::error_export::*;
#[cfg(target_has_atomic = "ptr")]
pub use cont_core::{Budget, Reservation, SharedBudget, static_budget};
pub use cont_core::{
    Capped, Container, DeepClone, Delimited, Doubling, Error, Event, Exact, Gradient, Growth,
    HeapSize, Mapping, Observed, Policy, Rejected, Sequence,
};
#[cfg(feature = "serde")]
pub use cont_core::{DeserializeIn, SeedIn};
#[cfg(feature = "deque")]
pub use cont_deque::{ArrayDeque, Deque, Queue};
#[cfg(feature = "derive")]
pub use cont_derive::{DeepClone, HeapSize};
#[cfg(feature = "list")]
pub use cont_list::List;
#[cfg(feature = "map")]
pub use cont_map::{
    BiMap, DefaultHashBuilder, Equivalent, FlatMap, FlatSet, KeyedBy, Keying, LinkedMap, LinkedSet,
    LruCache, MultiMap, MultiSet, StableMap, StableSet, SteadyMap, SteadySet,
};
#[cfg(feature = "ord")]
pub use cont_ord::{
    Compare, HandleHeap, Heap, HeapHandle, MinMaxHeap, Natural, Reversed, SortedMap, SortedSet,
    SortedVector,
};
#[cfg(feature = "ptr")]
pub use cont_ptr::{Boxed, unsize};
#[cfg(all(feature = "ptr", target_has_atomic = "ptr"))]
pub use cont_ptr::{Shared, WeakShared};
#[cfg(feature = "string")]
pub use cont_str::{ArrayStr, ByteStr, Str, WideStr, format_str};
#[cfg(feature = "vec")]
pub use cont_vec::{
    ArrayVector, BitSet, Grid, RecordVector, Slab, SliceExt, SliceVector, SmallVector, Stack,
    SteadyVector, ThinVector, VecExt, Vector, vector,
};

mod families;

#[allow(unused_imports, unreachable_pub, reason = "there may be no family")]
pub use families::*;

/// The traits whose methods a program calls: `use cont::prelude::*`.
pub mod prelude {
    #[cfg(feature = "ord")]
    pub use crate::Compare;
    pub use crate::{Container, DeepClone, Growth, HeapSize, Mapping, Sequence};
    #[cfg(feature = "vec")]
    pub use crate::{SliceExt, VecExt};
}

/// Compiles and runs the code in the repository's README and manual.
#[cfg(all(
    doctest,
    feature = "ptr",
    feature = "vec",
    feature = "deque",
    feature = "map",
    feature = "string"
))]
mod manual {
    #[doc = include_str!("../../../README.md")]
    struct Readme;
    #[doc = include_str!("../../../docs/memory.md")]
    struct Memory;
    #[doc = include_str!("../../../docs/from-std.md")]
    struct FromStd;
}
