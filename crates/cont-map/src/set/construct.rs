//! The constructors. Each leaves the parameters it does not name at their defaults, so that none
//! needs a type annotation.

use cont_core::raw::OrRaise;
use cont_core::{Doubling, Error, Global};

use super::SetBase;
use crate::MapBase;
use crate::table::DefaultTable;
use crate::{DefaultHashBuilder, Table};

impl<K, T: DefaultTable<K, ()>> SetBase<K, DefaultHashBuilder, T> {
    /// An empty set. It allocates nothing.
    #[inline]
    #[must_use]
    pub fn new() -> Self {
        Self::with_hasher(DefaultHashBuilder::new())
    }

    /// An empty set with room for `capacity` elements.
    ///
    /// # Panics
    /// On a capacity overflow.
    #[track_caller]
    #[must_use]
    pub fn with_capacity(capacity: usize) -> Self {
        Self::with_capacity_in(capacity, Global)
    }

    /// An empty set with room for `capacity` elements.
    ///
    /// # Errors
    /// An overflow or the allocator.
    pub fn try_with_capacity(capacity: usize) -> Result<Self, Error> {
        Self::try_with_capacity_in(capacity, Global)
    }
}

impl<K, S, T: DefaultTable<K, ()>> SetBase<K, S, T> {
    /// An empty set with a hasher or other [`Keying`](crate::Keying). It allocates nothing.
    #[inline]
    pub const fn with_hasher(hasher: S) -> Self {
        Self { map: MapBase::with_hasher(hasher) }
    }

    /// An empty set with a hasher, and room for `capacity` elements.
    ///
    /// # Panics
    /// On a capacity overflow.
    #[track_caller]
    pub fn with_capacity_and_hasher(capacity: usize, hasher: S) -> Self {
        Self::with_capacity_and_hasher_in(capacity, hasher, Global)
    }
}

impl<K, T: Table<K, (), Growth = Doubling>> SetBase<K, DefaultHashBuilder, T> {
    /// An empty set on `alloc`. It allocates nothing.
    pub fn new_in(alloc: T::Alloc) -> Self {
        Self::with_growth_in(Doubling, alloc)
    }

    /// An empty set on `alloc`, with room for `capacity` elements.
    ///
    /// # Panics
    /// On a capacity overflow.
    #[track_caller]
    pub fn with_capacity_in(capacity: usize, alloc: T::Alloc) -> Self {
        Self::try_with_capacity_in(capacity, alloc).or_raise()
    }

    /// An empty set on `alloc`, with room for `capacity` elements.
    ///
    /// # Errors
    /// An overflow or the allocator.
    pub fn try_with_capacity_in(capacity: usize, alloc: T::Alloc) -> Result<Self, Error> {
        Self::try_with_capacity_and_hasher_in(capacity, DefaultHashBuilder::new(), alloc)
    }
}

impl<K, S, T: Table<K, (), Growth = Doubling>> SetBase<K, S, T> {
    /// An empty set with a hasher, on `alloc`. It allocates nothing.
    pub fn with_hasher_in(hasher: S, alloc: T::Alloc) -> Self {
        Self::with_growth_and_hasher_in(Doubling, hasher, alloc)
    }

    /// An empty set with a hasher, on `alloc`, with room for `capacity` elements.
    ///
    /// # Panics
    /// On a capacity overflow.
    #[track_caller]
    pub fn with_capacity_and_hasher_in(capacity: usize, hasher: S, alloc: T::Alloc) -> Self {
        Self::try_with_capacity_and_hasher_in(capacity, hasher, alloc).or_raise()
    }

    /// An empty set with a hasher, on `alloc`, with room for `capacity` elements.
    ///
    /// # Errors
    /// An overflow or the allocator.
    pub fn try_with_capacity_and_hasher_in(
        capacity: usize,
        hasher: S,
        alloc: T::Alloc,
    ) -> Result<Self, Error> {
        MapBase::try_with_capacity_and_hasher_in(capacity, hasher, alloc).map(|map| Self { map })
    }
}

impl<K, T: Table<K, ()>> SetBase<K, DefaultHashBuilder, T> {
    /// An empty set with a growth policy. It allocates nothing.
    pub fn with_growth(growth: T::Growth) -> Self
    where
        T: Table<K, (), Alloc = Global>,
    {
        Self::with_growth_in(growth, Global)
    }

    /// An empty set with a growth policy, on `alloc`. It allocates nothing.
    pub fn with_growth_in(growth: T::Growth, alloc: T::Alloc) -> Self {
        Self::with_growth_and_hasher_in(growth, DefaultHashBuilder::new(), alloc)
    }
}

impl<K, S, T: Table<K, ()>> SetBase<K, S, T> {
    /// An empty set with a growth policy and a hasher. It allocates nothing.
    pub fn with_growth_and_hasher(growth: T::Growth, hasher: S) -> Self
    where
        T: Table<K, (), Alloc = Global>,
    {
        Self::with_growth_and_hasher_in(growth, hasher, Global)
    }

    /// An empty set with a growth policy and a hasher, on `alloc`. It allocates nothing.
    pub fn with_growth_and_hasher_in(growth: T::Growth, hasher: S, alloc: T::Alloc) -> Self {
        Self { map: MapBase::with_growth_and_hasher_in(growth, hasher, alloc) }
    }
}
