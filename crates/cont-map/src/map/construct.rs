//! The constructors. Each leaves the parameters it does not name at their defaults, so that none
//! needs a type annotation.

use core::marker::PhantomData;

use cont_core::raw::{Fit, OrRaise};
use cont_core::{Doubling, Error, Global};

use super::MapBase;
use crate::table::DefaultTable;
use crate::{DefaultHashBuilder, Table};

impl<K, V, T: DefaultTable<K, V>> MapBase<K, V, DefaultHashBuilder, T> {
    /// An empty map. It allocates nothing.
    #[inline]
    #[must_use]
    pub fn new() -> Self {
        Self::with_hasher(DefaultHashBuilder::new())
    }

    /// An empty map with room for `capacity` entries.
    ///
    /// # Panics
    /// On a capacity overflow.
    #[track_caller]
    #[must_use]
    pub fn with_capacity(capacity: usize) -> Self {
        Self::with_capacity_in(capacity, Global)
    }

    /// An empty map with room for `capacity` entries.
    ///
    /// # Errors
    /// An overflow or the allocator.
    pub fn try_with_capacity(capacity: usize) -> Result<Self, Error> {
        Self::try_with_capacity_in(capacity, Global)
    }
}

impl<K, V, S, T: DefaultTable<K, V>> MapBase<K, V, S, T> {
    /// An empty map with a hasher or other [`Keying`](crate::Keying). It allocates nothing.
    #[inline]
    pub const fn with_hasher(hasher: S) -> Self {
        Self::from_parts(T::EMPTY, hasher)
    }

    /// An empty map with a hasher, and room for `capacity` entries.
    ///
    /// # Panics
    /// On a capacity overflow.
    #[track_caller]
    pub fn with_capacity_and_hasher(capacity: usize, hasher: S) -> Self {
        Self::with_capacity_and_hasher_in(capacity, hasher, Global)
    }
}

impl<K, V, T: Table<K, V, Growth = Doubling>> MapBase<K, V, DefaultHashBuilder, T> {
    /// An empty map on `alloc`. It allocates nothing.
    pub fn new_in(alloc: T::Alloc) -> Self {
        Self::with_growth_in(Doubling, alloc)
    }

    /// An empty map on `alloc`, with room for `capacity` entries.
    ///
    /// # Panics
    /// On a capacity overflow.
    #[track_caller]
    pub fn with_capacity_in(capacity: usize, alloc: T::Alloc) -> Self {
        Self::try_with_capacity_in(capacity, alloc).or_raise()
    }

    /// An empty map on `alloc`, with room for `capacity` entries.
    ///
    /// # Errors
    /// An overflow or the allocator.
    pub fn try_with_capacity_in(capacity: usize, alloc: T::Alloc) -> Result<Self, Error> {
        Self::try_with_capacity_and_hasher_in(capacity, DefaultHashBuilder::new(), alloc)
    }
}

impl<K, V, S, T: Table<K, V, Growth = Doubling>> MapBase<K, V, S, T> {
    /// An empty map with a hasher, on `alloc`. It allocates nothing.
    pub fn with_hasher_in(hasher: S, alloc: T::Alloc) -> Self {
        Self::with_growth_and_hasher_in(Doubling, hasher, alloc)
    }

    /// An empty map with a hasher, on `alloc`, with room for `capacity` entries.
    ///
    /// # Panics
    /// On a capacity overflow.
    #[track_caller]
    pub fn with_capacity_and_hasher_in(capacity: usize, hasher: S, alloc: T::Alloc) -> Self {
        Self::try_with_capacity_and_hasher_in(capacity, hasher, alloc).or_raise()
    }

    /// An empty map with a hasher, on `alloc`, with room for `capacity` entries.
    ///
    /// # Errors
    /// An overflow or the allocator.
    pub fn try_with_capacity_and_hasher_in(
        capacity: usize,
        hasher: S,
        alloc: T::Alloc,
    ) -> Result<Self, Error> {
        let mut map = Self::with_hasher_in(hasher, alloc);
        map.table.try_reserve(capacity, Fit::Exact, |_| unreachable!("an empty map has no key"))?;
        Ok(map)
    }
}

impl<K, V, T: Table<K, V>> MapBase<K, V, DefaultHashBuilder, T> {
    /// An empty map with a growth policy. It allocates nothing.
    pub fn with_growth(growth: T::Growth) -> Self
    where
        T: Table<K, V, Alloc = Global>,
    {
        Self::with_growth_in(growth, Global)
    }

    /// An empty map with a growth policy, on `alloc`. It allocates nothing.
    pub fn with_growth_in(growth: T::Growth, alloc: T::Alloc) -> Self {
        Self::with_growth_and_hasher_in(growth, DefaultHashBuilder::new(), alloc)
    }
}

impl<K, V, S, T: Table<K, V>> MapBase<K, V, S, T> {
    /// An empty map with a growth policy and a hasher. It allocates nothing.
    pub fn with_growth_and_hasher(growth: T::Growth, hasher: S) -> Self
    where
        T: Table<K, V, Alloc = Global>,
    {
        Self::with_growth_and_hasher_in(growth, hasher, Global)
    }

    /// An empty map with a growth policy and a hasher, on `alloc`. It allocates nothing.
    pub fn with_growth_and_hasher_in(growth: T::Growth, hasher: S, alloc: T::Alloc) -> Self {
        Self::from_parts(T::new(growth, alloc), hasher)
    }
}

impl<K, V, S, T> MapBase<K, V, S, T> {
    #[inline]
    pub(crate) const fn from_parts(table: T, keying: S) -> Self {
        Self { table, keying, entries: PhantomData }
    }
}
