//! A module for each family, with all that its crate exports.
//!
//! The items are named for the reference's sake. A whole crate would bring the pages of `Allocator` and
//! `Global` along, whose links lead into crates that may not have been documented.

/// The core's items that each family repeats, and whatever else it exports.
#[allow(unused_macros, reason = "there may be no family")]
macro_rules! with_the_rest {
    ($family:ident) => {
        #[doc(hidden)]
        #[allow(
            unused_imports,
            unreachable_pub,
            reason = "it keeps an item that is not named here within reach"
        )]
        pub use $family::*;

        #[doc(no_inline)]
        pub use crate::{
            Capped, DeepClone, Doubling, Error, Exact, Gradient, Growth, HeapSize, Policy, Rejected,
        };
        #[cfg(feature = "serde")]
        #[doc(no_inline)]
        pub use crate::{DeserializeIn, SeedIn};
        #[cfg(doc)]
        #[doc(no_inline)]
        pub use cont_core::{Allocator, Global};
    };
}

/// The vectors, slice algorithms, `Slab`, `Stack`, `BitSet` and `Grid`.
#[cfg(feature = "vec")]
pub mod vec {
    pub use cont_vec::{
        ArrayVector, BitSet, Drain, ExtractIf, Grid, IntoIter, RecordVector, Records, RecordsMut,
        Slab, SliceExt, SliceVector, SmallVector, SortedMerge, Splice, Stack, SteadyVector,
        ThinVector, VecExt, Vector, VectorBase, bit_set, slabs, steady, storage, vector,
    };
    #[cfg(feature = "rayon")]
    pub use cont_vec::{IntoParIter, ParDrain};

    with_the_rest!(cont_vec);
}

/// The deques and `Queue`.
#[cfg(feature = "deque")]
pub mod deque {
    #[cfg(feature = "rayon")]
    pub use cont_deque::ParDrain;
    pub use cont_deque::{
        ArrayDeque, ArrayStorage, CloneStorage, Deque, DequeBase, Drain, ExtractIf, HeapStorage,
        IntoIter, Iter, IterMut, Queue, Storage,
    };

    with_the_rest!(cont_deque);
}

/// The hash maps and sets, and `LruCache`.
#[cfg(feature = "map")]
pub mod map {
    #[cfg(feature = "rayon")]
    pub use cont_map::parallel;
    #[cfg(feature = "serde")]
    pub use cont_map::serde_indexed;
    pub use cont_map::{
        BiMap, DefaultHashBuilder, DefaultHasher, DefaultTable, Entry, EntryRef, Equivalent,
        ExtractIf, FlatMap, FlatSet, Handle, KeyedBy, Keying, Keys, LinkedMap, LinkedSet, LruCache,
        MapBase, MultiMap, MultiSet, OccupiedEntry, SetBase, Shrink, Stable, StableMap, StableSet,
        SteadyMap, SteadySet, Table, VacantEntry, VacantEntryRef, Values, bi_map, flat, linked,
        lru_caches, map, multi_map, multi_set, set, stable, steady,
    };

    with_the_rest!(cont_map);
}

/// The strings.
#[cfg(feature = "string")]
pub mod string {
    pub use cont_str::{
        ArrayStorage, ArrayStr, ByteStr, CloneStorage, CompactStorage, Drain, Fragment, NulStr,
        Storage, Str, StrBase, Unit, WideStr, format_str,
    };

    with_the_rest!(cont_str);
}

/// The linked list.
#[cfg(feature = "list")]
pub mod list {
    pub use cont_list::{
        Cursor, CursorMut, Drain, ExtractIf, Handle, IntoIter, Iter, IterMut, List,
    };

    with_the_rest!(cont_list);
}

/// The heaps and sorted containers.
#[cfg(feature = "ord")]
pub mod ord {
    pub use cont_ord::{
        Compare, HandleHeap, Heap, HeapHandle, MinMaxHeap, Natural, Reversed, SortedMap, SortedSet,
        SortedVector, handle_heap, heap, sorted_map, sorted_set, sorted_vector,
    };

    with_the_rest!(cont_ord);
}
