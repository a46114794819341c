//! The constructors that every growable container has, for those that wrap a `Vector`.

/// Derives them from `with_growth_in` and `try_reserve_exact`. `$leading` is an argument that all
/// of them take first.
macro_rules! constructors {
    ($name:ident $(<$item:ident>)? $(, $leading:ident)?) => {
        impl<$($item)?> $name $(<$item>)? {
            /// An empty one. It does not allocate.
            #[inline]
            #[must_use]
            pub const fn new($($leading: usize)?) -> Self {
                Self::with_growth_in($($leading,)? Doubling, Global)
            }

            /// An empty one with a capacity of at least `capacity`.
            ///
            /// # Panics
            /// If it [cannot grow](crate::VectorBase#growing) that far.
            #[must_use]
            #[track_caller]
            pub fn with_capacity($($leading: usize,)? capacity: usize) -> Self {
                Self::with_capacity_in($($leading,)? capacity, Global)
            }

            /// The fallible form of [`with_capacity`](Self::with_capacity).
            ///
            /// # Errors
            /// If it [cannot grow](crate::VectorBase#growing) that far.
            pub fn try_with_capacity($($leading: usize,)? capacity: usize) -> Result<Self, Error> {
                Self::try_with_capacity_in($($leading,)? capacity, Global)
            }
        }

        impl<$($item,)? A: Allocator> $name<$($item,)? A> {
            /// An empty one that will take its memory from `alloc`.
            #[inline]
            pub const fn new_in($($leading: usize,)? alloc: A) -> Self {
                Self::with_growth_in($($leading,)? Doubling, alloc)
            }

            /// An empty one with a capacity of at least `capacity`, from `alloc`.
            ///
            /// # Panics
            /// If it [cannot grow](crate::VectorBase#growing) that far.
            #[track_caller]
            pub fn with_capacity_in($($leading: usize,)? capacity: usize, alloc: A) -> Self {
                Self::try_with_capacity_in($($leading,)? capacity, alloc).or_raise()
            }

            /// The fallible form of [`with_capacity_in`](Self::with_capacity_in).
            ///
            /// # Errors
            /// If it [cannot grow](crate::VectorBase#growing) that far.
            pub fn try_with_capacity_in(
                $($leading: usize,)?
                capacity: usize,
                alloc: A,
            ) -> Result<Self, Error> {
                let mut empty = Self::new_in($($leading,)? alloc);
                empty.try_reserve_exact(capacity).map(|()| empty)
            }
        }

        impl<$($item,)? G: Growth> $name<$($item,)? Global, G> {
            /// An empty one that will grow as `growth` says.
            #[inline]
            pub const fn with_growth($($leading: usize,)? growth: G) -> Self {
                Self::with_growth_in($($leading,)? growth, Global)
            }
        }
    };
}

pub(crate) use constructors;
