//! The constructors and the control of memory, which are alike on all the containers.

/// Derives them from the container's `with_growth_and_order_in` and from its field `$storage`.
/// `$key` is the type that is compared, and `$item` the one that `$fill` collects.
macro_rules! memory_methods {
    ($name:ident<$key:ident $(, $value:ident)?>, $item:ty, $storage:ident, $fill:ident) => {
        cont_core::constructors!([$key, $($value,)?] $name [$key, $($value,)? Natural,]);
        cont_core::collectors!(
            [$key, $($value,)?] $name [$key, $($value,)? Natural,], [Item = $item], $fill
            where $key: Ord
        );

        impl<$key, $($value,)? A: Allocator, G: Growth> $name<$key, $($value,)? Natural, A, G> {
            /// An empty one that will grow as `growth` says, with memory from `alloc`.
            ///
            /// See the [example](Self#controlling-memory).
            #[inline]
            pub const fn with_growth_in(growth: G, alloc: A) -> Self {
                Self::with_growth_and_order_in(growth, Natural, alloc)
            }
        }

        impl<$key, $($value,)? C> $name<$key, $($value,)? C> {
            /// An empty one in the given [order](Compare). It does not allocate.
            ///
            /// See the [example](Self#controlling-memory).
            #[inline]
            pub const fn with_order(order: C) -> Self {
                Self::with_order_in(order, Global)
            }

            /// An empty one in `order`, with room for `capacity` elements.
            ///
            /// See the [example](Self#controlling-memory).
            ///
            /// # Panics
            /// If it [cannot grow](cont_vec::VectorBase#growing) that far.
            #[track_caller]
            pub fn with_capacity_and_order(capacity: usize, order: C) -> Self {
                Self::with_capacity_and_order_in(capacity, order, Global)
            }
        }

        impl<$key, $($value,)? C, A: Allocator> $name<$key, $($value,)? C, A> {
            /// An empty one in `order`, that will take its memory from `alloc`.
            ///
            /// See the [example](Self#controlling-memory).
            #[inline]
            pub const fn with_order_in(order: C, alloc: A) -> Self {
                Self::with_growth_and_order_in(Doubling, order, alloc)
            }

            /// An empty one in `order`, with room for `capacity` elements from `alloc`.
            ///
            /// See the [example](Self#controlling-memory).
            ///
            /// # Panics
            /// If it [cannot grow](cont_vec::VectorBase#growing) that far.
            #[track_caller]
            pub fn with_capacity_and_order_in(capacity: usize, order: C, alloc: A) -> Self {
                Self::try_with_capacity_and_order_in(capacity, order, alloc).or_raise_for::<A>()
            }

            /// The fallible form of
            /// [`with_capacity_and_order_in`](Self::with_capacity_and_order_in).
            ///
            /// See the [example](Self#controlling-memory).
            ///
            /// # Errors
            /// If it [cannot grow](cont_vec::VectorBase#growing) that far.
            pub fn try_with_capacity_and_order_in(
                capacity: usize,
                order: C,
                alloc: A,
            ) -> Result<Self, Error> {
                let mut empty = Self::with_order_in(order, alloc);
                empty.try_reserve_exact(capacity).map(|()| empty)
            }
        }

        impl<$key, $($value,)? C, G: Growth> $name<$key, $($value,)? C, Global, G> {
            /// An empty one in `order`, that will grow as `growth` says.
            ///
            /// See the [example](Self#controlling-memory).
            #[inline]
            pub const fn with_growth_and_order(growth: G, order: C) -> Self {
                Self::with_growth_and_order_in(growth, order, Global)
            }
        }

        impl<$key, $($value,)? C, A: Allocator, G: Growth> $name<$key, $($value,)? C, A, G> {
            /// How many elements fit without an allocation.
            #[inline]
            #[must_use]
            pub fn capacity(&self) -> usize {
                self.$storage.capacity()
            }

            cont_core::capacity_methods!(A, $storage);

            /// The allocator.
            ///
            /// See the [example](Self#controlling-memory).
            #[inline]
            #[must_use]
            pub fn allocator(&self) -> &A {
                self.$storage.allocator()
            }

            /// The growth policy.
            ///
            /// See the [example](Self#controlling-memory).
            #[inline]
            #[must_use]
            pub fn growth(&self) -> &G {
                self.$storage.growth()
            }

            /// Replaces the growth policy, first shrinking to its cap if need be.
            ///
            /// See the [example](Self#controlling-memory).
            ///
            /// # Errors
            /// [`Error::CapacityExceeded`] if the contents pass the cap, and [`Error::AllocFailed`]
            /// if it depends on a shrink that the allocator refuses.
            pub fn set_growth(&mut self, growth: G) -> Result<(), Error> {
                self.$storage.set_growth(growth)
            }

            /// Drops every element. The capacity stays, unless the policy shrinks it. O(n), and
            /// O(1) for plain data.
            #[inline]
            pub fn clear(&mut self) {
                self.$storage.clear();
            }
        }

        cont_core::impl_container!(
            [$key, $($value,)? C, A: Allocator, G: Growth] $name<$key, $($value,)? C, A, G>
        );

        impl<$key, $($value,)? C: Default, A: Allocator + Default, G: Growth + Default> Default
            for $name<$key, $($value,)? C, A, G>
        {
            #[inline]
            fn default() -> Self {
                Self::with_growth_and_order_in(G::default(), C::default(), A::default())
            }
        }

        impl<$key: Ord, $($value,)? const N: usize> From<[$item; N]> for $name<$key $(, $value)?> {
            fn from(items: [$item; N]) -> Self {
                Self::from_iter(items)
            }
        }
    };
}

pub(crate) use memory_methods;
