//! The constructors of the maps and the sets. Each leaves the parameters it does not name at their
//! defaults, so that none needs a type annotation.

use core::hash::Hash;
use core::marker::PhantomData;

use cont_core::raw::{Absorb, Allocator, Fit, Global, OrRaise};
use cont_core::{Doubling, Error};

use super::MapBase;
use crate::map::table::DefaultTable;
use crate::{DefaultHashBuilder, Keying, SetBase, Table};
use crate::{flat::FlatTable, linked::LinkedTable, stable::StableTable, steady::SteadyTable};

/// `$stored` is what the table keeps beside each key.
macro_rules! constructors {
    ($name:ident<K $(, $value:ident)?>, $stored:ty, $item:ty) => {
        impl<K, $($value,)? T: DefaultTable<K, $stored>> $name<K, $($value,)? DefaultHashBuilder, T> {
            /// An empty one. It allocates nothing.
            #[inline]
            #[must_use]
            pub fn new() -> Self {
                Self::with_hasher(DefaultHashBuilder::new())
            }

            /// An empty one with room for `capacity` keys.
            ///
            /// # Panics
            /// On a capacity overflow.
            #[track_caller]
            #[must_use]
            pub fn with_capacity(capacity: usize) -> Self {
                Self::with_capacity_in(capacity, Global)
            }

            /// An empty one with room for `capacity` keys.
            ///
            /// See the [example](Self#controlling-memory).
            ///
            /// # Errors
            /// An overflow or the allocator.
            pub fn try_with_capacity(capacity: usize) -> Result<Self, Error> {
                Self::try_with_capacity_in(capacity, Global)
            }
        }

        impl<K, $($value,)? S, T: DefaultTable<K, $stored>> $name<K, $($value,)? S, T> {
            /// An empty one with a hasher or other [`Keying`]. It allocates nothing.
            #[inline]
            pub const fn with_hasher(hasher: S) -> Self {
                Self::from_parts(T::EMPTY, hasher)
            }

            /// An empty one with a hasher, and room for `capacity` keys.
            ///
            /// # Panics
            /// On a capacity overflow.
            #[track_caller]
            pub fn with_capacity_and_hasher(capacity: usize, hasher: S) -> Self {
                Self::with_capacity_and_hasher_in(capacity, hasher, Global)
            }
        }

        impl<K, $($value,)? T: Table<K, $stored, Growth = Doubling>> $name<K, $($value,)? DefaultHashBuilder, T> {
            /// An empty one on `alloc`. It allocates nothing.
            ///
            /// See the [example](Self#controlling-memory).
            pub fn new_in(alloc: T::Alloc) -> Self {
                Self::with_growth_in(Doubling, alloc)
            }

            /// An empty one on `alloc`, with room for `capacity` keys.
            ///
            /// See the [example](Self#controlling-memory).
            ///
            /// # Panics
            /// On a capacity overflow.
            #[track_caller]
            pub fn with_capacity_in(capacity: usize, alloc: T::Alloc) -> Self {
                Self::try_with_capacity_in(capacity, alloc).or_raise_for::<T::Alloc>()
            }

            /// An empty one on `alloc`, with room for `capacity` keys.
            ///
            /// See the [example](Self#controlling-memory).
            ///
            /// # Errors
            /// An overflow or the allocator.
            pub fn try_with_capacity_in(capacity: usize, alloc: T::Alloc) -> Result<Self, Error> {
                Self::try_with_capacity_and_hasher_in(capacity, DefaultHashBuilder::new(), alloc)
            }
        }

        impl<K: Hash + Eq, $($value,)? T: Table<K, $stored, Growth = Doubling>>
            $name<K, $($value,)? DefaultHashBuilder, T>
        {
            /// `collect` on `alloc`, with failure as a value.
            ///
            /// See the [example](Self#controlling-memory).
            ///
            /// # Errors
            /// An overflow or the allocator. The items taken so far are dropped.
            pub fn try_from_iter_in<I: IntoIterator<Item = $item>>(
                items: I,
                alloc: T::Alloc,
            ) -> Result<Self, Error> {
                let (mut collected, items) = (Self::new_in(alloc), items.into_iter());
                // The hint may be false, so it is never a reason to fail.
                collected.try_reserve(items.size_hint().0).absorb();
                collected.try_extend(items)?;
                Ok(collected)
            }
        }

        impl<K, $($value,)? S, T: Table<K, $stored, Growth = Doubling>> $name<K, $($value,)? S, T> {
            /// An empty one with a hasher, on `alloc`. It allocates nothing.
            ///
            /// See the [example](Self#controlling-memory).
            pub fn with_hasher_in(hasher: S, alloc: T::Alloc) -> Self {
                Self::with_growth_and_hasher_in(Doubling, hasher, alloc)
            }

            /// An empty one with a hasher, on `alloc`, with room for `capacity` keys.
            ///
            /// See the [example](Self#controlling-memory).
            ///
            /// # Panics
            /// On a capacity overflow.
            #[track_caller]
            pub fn with_capacity_and_hasher_in(capacity: usize, hasher: S, alloc: T::Alloc) -> Self {
                Self::try_with_capacity_and_hasher_in(capacity, hasher, alloc).or_raise_for::<T::Alloc>()
            }

            /// An empty one with a hasher, on `alloc`, with room for `capacity` keys.
            ///
            /// See the [example](Self#controlling-memory).
            ///
            /// # Errors
            /// An overflow or the allocator.
            pub fn try_with_capacity_and_hasher_in(
                capacity: usize,
                hasher: S,
                alloc: T::Alloc,
            ) -> Result<Self, Error> {
                let mut table = T::new(Doubling, alloc);
                table.try_reserve(capacity, Fit::Exact, |_| unreachable!("it has no key"))?;
                Ok(Self::from_parts(table, hasher))
            }
        }

        impl<K, $($value,)? T: Table<K, $stored>> $name<K, $($value,)? DefaultHashBuilder, T> {
            /// An empty one with a growth policy. It allocates nothing.
            ///
            /// See the [example](Self#controlling-memory).
            pub fn with_growth(growth: T::Growth) -> Self
            where
                T: Table<K, $stored, Alloc = Global>,
            {
                Self::with_growth_in(growth, Global)
            }

            /// An empty one with a growth policy, on `alloc`. It allocates nothing.
            ///
            /// See the [example](Self#controlling-memory).
            pub fn with_growth_in(growth: T::Growth, alloc: T::Alloc) -> Self {
                Self::with_growth_and_hasher_in(growth, DefaultHashBuilder::new(), alloc)
            }
        }

        impl<K, $($value,)? S, T: Table<K, $stored>> $name<K, $($value,)? S, T> {
            /// An empty one with a growth policy and a hasher. It allocates nothing.
            ///
            /// See the [example](Self#controlling-memory).
            pub fn with_growth_and_hasher(growth: T::Growth, hasher: S) -> Self
            where
                T: Table<K, $stored, Alloc = Global>,
            {
                Self::with_growth_and_hasher_in(growth, hasher, Global)
            }

            /// An empty one with a growth policy and a hasher, on `alloc`. It allocates nothing.
            ///
            /// See the [example](Self#controlling-memory).
            pub fn with_growth_and_hasher_in(growth: T::Growth, hasher: S, alloc: T::Alloc) -> Self {
                Self::from_parts(T::new(growth, alloc), hasher)
            }
        }

        impl<K, $($value,)? S: Default, T: Table<K, $stored, Alloc: Default, Growth: Default>> Default
            for $name<K, $($value,)? S, T>
        {
            #[inline]
            fn default() -> Self {
                Self::with_growth_and_hasher_in(Default::default(), S::default(), Default::default())
            }
        }

        impl<K, $($value,)? S: Keying<K> + Default, T: Table<K, $stored, Alloc: Default, Growth: Default>>
            FromIterator<$item> for $name<K, $($value,)? S, T>
        {
            #[track_caller]
            fn from_iter<I: IntoIterator<Item = $item>>(items: I) -> Self {
                let mut collected = Self::default();
                collected.extend(items);
                collected
            }
        }

        impl<K: Hash + Eq, $($value,)? T: DefaultTable<K, $stored>, const N: usize> From<[$item; N]>
            for $name<K, $($value,)? DefaultHashBuilder, T>
        {
            fn from(items: [$item; N]) -> Self {
                items.into_iter().collect()
            }
        }
    };
}

constructors!(MapBase<K, V>, V, (K, V));
constructors!(SetBase<K>, (), K);

impl<K, V, S, T> MapBase<K, V, S, T> {
    #[inline]
    pub(crate) const fn from_parts(table: T, keying: S) -> Self {
        Self { table, keying, entries: PhantomData }
    }
}

impl<K, S, T> SetBase<K, S, T> {
    #[inline]
    const fn from_parts(table: T, keying: S) -> Self {
        Self { map: MapBase::from_parts(table, keying) }
    }
}

/// A `const fn` cannot call a trait's methods, so each table has its own.
macro_rules! const_constructors {
    ($($table:ident),+) => {$(
        impl<K, V, S, A: Allocator, G> MapBase<K, V, S, $table<K, V, A, G>> {
            /// [`with_growth_and_hasher_in`](Self::with_growth_and_hasher_in), for a `const` or a `static`.
            ///
            /// ```
            /// use std::hash::{BuildHasherDefault, DefaultHasher};
            /// use std::sync::Mutex;
            /// use cont_map::{Doubling, Global, StableMap};
            ///
            /// static HITS: Mutex<StableMap<u16, u32, BuildHasherDefault<DefaultHasher>>> =
            ///     Mutex::new(StableMap::const_in(Doubling, BuildHasherDefault::new(), Global));
            /// assert_eq!(HITS.lock().unwrap().insert(404, 1), None);
            /// ```
            pub const fn const_in(growth: G, hasher: S, alloc: A) -> Self {
                Self::from_parts($table::empty(growth, alloc), hasher)
            }
        }

        impl<K, S, A: Allocator, G> SetBase<K, S, $table<K, (), A, G>> {
            /// [`with_growth_and_hasher_in`](Self::with_growth_and_hasher_in), for a `const` or a `static`.
            pub const fn const_in(growth: G, hasher: S, alloc: A) -> Self {
                Self::from_parts($table::empty(growth, alloc), hasher)
            }
        }
    )+};
}
const_constructors!(StableTable, FlatTable, LinkedTable, SteadyTable);
