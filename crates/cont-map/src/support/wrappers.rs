//! The constructors that the containers built on `StableMap` have in common.

/// Derives `new`, `with_capacity`, their allocator, policy and hasher forms, `Default`,
/// `FromIterator` and `From<[_; N]>` from the container's own `with_growth_and_hasher_in`,
/// `try_reserve` and `Extend`. `$key` lists the parameters that are hashed.
macro_rules! wrapper_constructors {
    ($name:ident<$($param:ident),+>, keys: [$($key:ident),+], item: $item:ty) => {
        impl<$($param),+> $name<$($param),+> {
            /// An empty container. It allocates nothing.
            #[must_use]
            pub fn new() -> Self {
                Self::new_in(Global)
            }

            /// An empty container with room for `capacity` keys.
            ///
            /// # Panics
            /// On a capacity overflow.
            #[must_use]
            #[track_caller]
            pub fn with_capacity(capacity: usize) -> Self where $($key: Hash + Eq),+ {
                Self::with_capacity_in(capacity, Global)
            }

            /// An empty container with room for `capacity` keys.
            ///
            /// See the [example](Self#controlling-memory).
            ///
            /// # Errors
            /// An overflow or the allocator.
            pub fn try_with_capacity(capacity: usize) -> Result<Self, Error> where $($key: Hash + Eq),+ {
                Self::try_with_capacity_in(capacity, Global)
            }
        }

        impl<$($param),+, A: Allocator + Clone> $name<$($param),+, DefaultHashBuilder, A> {
            /// An empty container on `alloc`. It allocates nothing.
            ///
            /// See the [example](Self#controlling-memory).
            pub fn new_in(alloc: A) -> Self {
                Self::with_growth_in(Doubling, alloc)
            }

            /// An empty container on `alloc`, with room for `capacity` keys.
            ///
            /// See the [example](Self#controlling-memory).
            ///
            /// # Panics
            /// On a capacity overflow.
            #[track_caller]
            pub fn with_capacity_in(capacity: usize, alloc: A) -> Self where $($key: Hash + Eq),+ {
                Self::try_with_capacity_in(capacity, alloc).or_raise_for::<A>()
            }

            /// An empty container on `alloc`, with room for `capacity` keys.
            ///
            /// See the [example](Self#controlling-memory).
            ///
            /// # Errors
            /// An overflow or the allocator.
            pub fn try_with_capacity_in(capacity: usize, alloc: A) -> Result<Self, Error> where $($key: Hash + Eq),+ {
                let mut container = Self::new_in(alloc);
                container.try_reserve(capacity)?;
                Ok(container)
            }

            /// `collect` on `alloc`, with failure as a value.
            ///
            /// See the [example](Self#controlling-memory).
            ///
            /// # Errors
            /// An overflow or the allocator. The items taken so far are dropped.
            pub fn try_from_iter_in<I: IntoIterator<Item = $item>>(items: I, alloc: A) -> Result<Self, Error> where $($key: Hash + Eq),+ {
                let mut container = Self::new_in(alloc);
                container.try_extend(items)?;
                Ok(container)
            }
        }

        impl<$($param),+, G: Growth + Clone> $name<$($param),+, DefaultHashBuilder, Global, G> {
            /// An empty container with a growth policy. It allocates nothing.
            ///
            /// See the [example](Self#controlling-memory).
            pub fn with_growth(growth: G) -> Self {
                Self::with_growth_in(growth, Global)
            }
        }

        impl<$($param),+, A: Allocator + Clone, G: Growth + Clone> $name<$($param),+, DefaultHashBuilder, A, G> {
            /// An empty container with a growth policy, on `alloc`. It allocates nothing.
            ///
            /// See the [example](Self#controlling-memory).
            pub fn with_growth_in(growth: G, alloc: A) -> Self {
                Self::with_growth_and_hasher_in(growth, DefaultHashBuilder::new(), alloc)
            }
        }

        impl<$($param),+, S, A, G> Default for $name<$($param),+, S, A, G>
        where
            S: Clone + Default,
            A: Allocator + Clone + Default,
            G: Growth + Clone + Default,
        {
            fn default() -> Self {
                Self::with_growth_and_hasher_in(G::default(), S::default(), A::default())
            }
        }

        impl<$($param),+, S, A: Allocator, G> FromIterator<$item> for $name<$($param),+, S, A, G>
        where
            Self: Default + Extend<$item>,
        {
            #[track_caller]
            fn from_iter<I: IntoIterator<Item = $item>>(items: I) -> Self {
                let mut container = Self::default();
                container.extend(items);
                container
            }
        }

        impl<$($param),+, const N: usize> From<[$item; N]> for $name<$($param),+> where $($key: Hash + Eq),+ {
            fn from(items: [$item; N]) -> Self {
                items.into_iter().collect()
            }
        }
    };
}

/// The accessors of memory that forward to the field `$map`.
macro_rules! wrapper_accessors {
    ($map:ident) => {
        /// Whether the length is 0. O(1).
        pub fn is_empty(&self) -> bool {
            self.len() == 0
        }

        /// The cap on the length: `usize::MAX` if the policy sets none.
        ///
        /// See the [example](Self#controlling-memory).
        pub fn max_capacity(&self) -> usize {
            self.$map.max_capacity()
        }

        /// The hasher, or other [`Keying`].
        pub const fn hasher(&self) -> &S {
            self.$map.hasher()
        }

        /// The allocator.
        ///
        /// See the [example](Self#controlling-memory).
        pub fn allocator(&self) -> &A {
            self.$map.allocator()
        }

        /// The growth policy.
        ///
        /// See the [example](Self#controlling-memory).
        pub fn growth(&self) -> &G {
            self.$map.growth()
        }
    };
}

/// Runs `$add` for each of `$items`. If `$this` starts empty, the last step of its growth takes only what can
/// still come. A closure would put large items on the stack once more.
macro_rules! collect_each {
    ($this:ident $(.$table:ident)*, $items:expr, |$one:pat_param| $add:expr) => {
        let (mut items, mut collecting) = ($items.into_iter(), $this.is_empty());
        while let Some($one) = items.next() {
            $this$(.$table)*.grow_for_last(&mut collecting, || items.size_hint().1);
            $add;
        }
    };
}

/// `reserve` and `try_extend`, from `try_reserve` and a fallible insertion of one item. In brackets
/// are the fields that lead to a `grow_for_last`.
macro_rules! wrapper_bulk {
    ($item:ty, [$($table:ident).*], |$this:ident, $one:pat_param| $try_insert:expr) => {
        /// Makes room for `additional` more keys. O(n) if it grows.
        ///
        /// # Panics
        /// Where [`try_reserve`](Self::try_reserve) fails.
        #[track_caller]
        pub fn reserve(&mut self, additional: usize) {
            self.try_reserve(additional).or_raise_for::<A>();
        }

        /// Inserts each item in turn, up to the first that does not fit. Those before it stay.
        /// Amortised O(1) each.
        ///
        /// See the [example](Self#controlling-memory).
        ///
        /// # Errors
        /// Hands back the item that [`try_insert`](Self::try_insert) refused.
        pub fn try_extend<I: IntoIterator<Item = $item>>(
            &mut self,
            items: I,
        ) -> Result<(), Rejected<$item>> {
            let $this = self;
            collect_each!($this$(.$table)*, items, |$one| $try_insert?);
            Ok(())
        }
    };
}
