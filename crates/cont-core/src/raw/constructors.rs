//! The constructors and capacity methods that read alike on every growable container.

/// Derives `new`, `with_capacity` and their allocator and policy forms from the container's own
/// `with_growth_in` and `try_reserve_exact`.
///
/// The brackets hold the generics and the type arguments before `A`, each with a trailing comma.
/// `$leading` is an argument that all the constructors take first.
#[doc(hidden)]
#[macro_export]
macro_rules! constructors {
    ([$($generics:tt)*] $name:ident [$($args:tt)*] $(, $leading:ident)?) => {
        impl<$($generics)*> $name<$($args)*> {
            /// An empty one. It does not allocate.
            #[inline]
            #[must_use]
            pub const fn new($($leading: usize)?) -> Self {
                Self::new_in($($leading,)? $crate::raw::Global)
            }

            /// An empty one with room for `capacity` elements, and no more than its layout needs.
            ///
            /// # Panics
            /// Past `isize::MAX` bytes.
            #[inline]
            #[must_use]
            #[track_caller]
            pub fn with_capacity($($leading: usize,)? capacity: usize) -> Self {
                Self::with_capacity_in($($leading,)? capacity, $crate::raw::Global)
            }

            /// The fallible form of [`with_capacity`](Self::with_capacity).
            ///
            /// See the [example](Self#controlling-memory).
            ///
            /// # Errors
            /// An overflow or the allocator.
            #[inline]
            pub fn try_with_capacity(
                $($leading: usize,)?
                capacity: usize,
            ) -> Result<Self, $crate::Error> {
                Self::try_with_capacity_in($($leading,)? capacity, $crate::raw::Global)
            }
        }

        impl<$($generics)* A: $crate::raw::Allocator> $name<$($args)* A> {
            /// An empty one that will take its memory from `alloc`.
            ///
            /// See the [example](Self#controlling-memory).
            #[inline]
            pub const fn new_in($($leading: usize,)? alloc: A) -> Self {
                Self::with_growth_in($($leading,)? $crate::Doubling, alloc)
            }

            /// An empty one with room for `capacity` elements from `alloc`.
            ///
            /// See the [example](Self#controlling-memory).
            ///
            /// # Panics
            /// Where [`try_with_capacity_in`](Self::try_with_capacity_in) fails.
            #[inline]
            #[track_caller]
            pub fn with_capacity_in($($leading: usize,)? capacity: usize, alloc: A) -> Self {
                let made = Self::try_with_capacity_in($($leading,)? capacity, alloc);
                $crate::raw::OrRaise::or_raise_for::<A>(made)
            }

            /// The fallible form of [`with_capacity_in`](Self::with_capacity_in).
            ///
            /// See the [example](Self#controlling-memory).
            ///
            /// # Errors
            /// An overflow or the allocator.
            #[inline]
            pub fn try_with_capacity_in(
                $($leading: usize,)?
                capacity: usize,
                alloc: A,
            ) -> Result<Self, $crate::Error> {
                let mut empty = Self::new_in($($leading,)? alloc);
                empty.try_reserve_exact(capacity).map(|()| empty)
            }
        }

        impl<$($generics)* G: $crate::Growth> $name<$($args)* $crate::raw::Global, G> {
            /// An empty one that will grow as `growth` says. It does not allocate.
            ///
            /// See the [example](Self#controlling-memory).
            #[inline]
            pub const fn with_growth($($leading: usize,)? growth: G) -> Self {
                Self::with_growth_in($($leading,)? growth, $crate::raw::Global)
            }
        }
    };
}

/// The inherent `from_iter` and `try_from_iter_in`, for items that meet `$item`, under any further
/// bounds. The container's method `$fill` takes the items.
#[doc(hidden)]
#[macro_export]
macro_rules! collectors {
    (
        [$($generics:tt)*] $name:ident [$($args:tt)*], [$($item:tt)*], $fill:ident
        $(where $($bounds:tt)*)?
    ) => {
        impl<$($generics)*> $name<$($args)*> {
            /// [`FromIterator::from_iter`] for the default parameters, so that it needs no
            /// annotation.
            #[inline]
            #[track_caller]
            #[allow(clippy::should_implement_trait, reason = "it does, for more types than infer")]
            pub fn from_iter<I: IntoIterator<$($item)*>>(items: I) -> Self $(where $($bounds)*)? {
                FromIterator::from_iter(items)
            }
        }

        impl<$($generics)* A: $crate::raw::Allocator> $name<$($args)* A> {
            /// `collect` on `alloc`, with failure as a value.
            ///
            /// See the [example](Self#controlling-memory).
            ///
            /// # Errors
            /// An overflow or the allocator. The items taken so far are dropped.
            #[inline]
            pub fn try_from_iter_in<I: IntoIterator<$($item)*>>(
                items: I,
                alloc: A,
            ) -> Result<Self, $crate::Error> $(where $($bounds)*)? {
                let mut collected = Self::new_in(alloc);
                collected.$fill(items)?;
                Ok(collected)
            }
        }
    };
}

/// The public methods that reserve and shrink, for a container on the allocator `$alloc`. They follow
/// its own [`Room`](crate::raw::Room), or the methods of the same names on `$field`.
#[doc(hidden)]
#[macro_export]
macro_rules! capacity_methods {
    (@call $this:ident, $method:ident($($argument:expr)?)) => {
        $crate::raw::Room::$method($this $(, $argument)?)
    };
    (@call $this:ident.$field:tt, $method:ident($($argument:expr)?)) => {
        $this.$field.$method($($argument)?)
    };
    ($alloc:ty $(, $field:tt)?) => {
        /// The cap on the length: `usize::MAX` if there is none.
        ///
        /// See the [example](Self#controlling-memory).
        #[inline]
        #[must_use]
        pub fn max_capacity(&self) -> usize {
            $crate::capacity_methods!(@call self $(.$field)?, max_capacity())
        }

        /// The bytes held from the allocator, without those that the elements own.
        ///
        /// See the [example](Self#controlling-memory).
        #[inline]
        #[must_use]
        pub fn heap_bytes(&self) -> usize {
            $crate::capacity_methods!(@call self $(.$field)?, heap_bytes())
        }

        /// Makes room for `additional` more elements, and as many beyond as the policy likes. O(n) if
        /// it grows.
        ///
        /// # Panics
        /// Where [`try_reserve`](Self::try_reserve) fails.
        #[inline]
        #[track_caller]
        pub fn reserve(&mut self, additional: usize) {
            $crate::capacity_methods!(@call self $(.$field)?, reserve(additional));
        }

        /// The fallible form of [`reserve`](Self::reserve).
        ///
        /// See the [example](Self#controlling-memory).
        ///
        /// # Errors
        /// An overflow, the cap or the allocator.
        #[inline]
        pub fn try_reserve(&mut self, additional: usize) -> Result<(), $crate::Error> {
            $crate::capacity_methods!(@call self $(.$field)?, try_reserve(additional))
        }

        /// As [`reserve`](Self::reserve), without the policy's extra room.
        ///
        /// # Panics
        /// Where [`try_reserve_exact`](Self::try_reserve_exact) fails.
        #[inline]
        #[track_caller]
        pub fn reserve_exact(&mut self, additional: usize) {
            $crate::raw::OrRaise::or_raise_for::<$alloc>(self.try_reserve_exact(additional));
        }

        /// The fallible form of [`reserve_exact`](Self::reserve_exact).
        ///
        /// See the [example](Self#controlling-memory).
        ///
        /// # Errors
        /// An overflow, the cap or the allocator.
        #[inline]
        pub fn try_reserve_exact(&mut self, additional: usize) -> Result<(), $crate::Error> {
            $crate::capacity_methods!(@call self $(.$field)?, try_reserve_exact(additional))
        }

        /// Gives back all the memory that the layout can spare, unless the allocator refuses.
        /// Contents that fit inline move there. O(n).
        pub fn shrink_to_fit(&mut self) {
            self.shrink_to(0);
        }

        /// As [`shrink_to_fit`](Self::shrink_to_fit), keeping room for `min_capacity` elements.
        #[inline]
        pub fn shrink_to(&mut self, min_capacity: usize) {
            $crate::capacity_methods!(@call self $(.$field)?, shrink_to(min_capacity));
        }
    };
}
