//! The constructors and the control of memory, which are alike on all five containers.

/// Derives them from the container's `with_growth_and_order_in` and from its field `$storage`.
/// `$key` is the type that is compared, and `$item` the one that is collected.
macro_rules! memory_methods {
    ($name:ident<$key:ident $(, $value:ident)?>, $item:ty, $storage:ident) => {
        impl<$key $(, $value)?> $name<$key $(, $value)?> {
            /// An empty one in the natural order. It does not allocate.
            #[inline]
            #[must_use]
            pub const fn new() -> Self {
                Self::new_in(Global)
            }

            /// An empty one with room for `capacity` elements.
            ///
            /// # Panics
            /// If it [cannot grow](cont_vec::VectorBase#growing) that far.
            #[must_use]
            #[track_caller]
            pub fn with_capacity(capacity: usize) -> Self {
                Self::with_capacity_in(capacity, Global)
            }

            /// The fallible form of [`with_capacity`](Self::with_capacity).
            ///
            /// # Errors
            /// If it [cannot grow](cont_vec::VectorBase#growing) that far.
            pub fn try_with_capacity(capacity: usize) -> Result<Self, Error> {
                Self::try_with_capacity_in(capacity, Global)
            }

            /// [`FromIterator::from_iter`] for the default parameters, so that it needs no
            /// annotation.
            #[track_caller]
            #[expect(clippy::should_implement_trait, reason = "it does, for more types than infer")]
            pub fn from_iter<I: IntoIterator<Item = $item>>(items: I) -> Self
            where
                $key: Ord,
            {
                FromIterator::from_iter(items)
            }
        }

        impl<$key, $($value,)? A: Allocator> $name<$key, $($value,)? Natural, A> {
            /// An empty one that will take its memory from `alloc`.
            #[inline]
            pub const fn new_in(alloc: A) -> Self {
                Self::with_growth_in(Doubling, alloc)
            }

            /// An empty one with room for `capacity` elements, from `alloc`.
            ///
            /// # Panics
            /// If it [cannot grow](cont_vec::VectorBase#growing) that far.
            #[track_caller]
            pub fn with_capacity_in(capacity: usize, alloc: A) -> Self {
                Self::with_capacity_and_order_in(capacity, Natural, alloc)
            }

            /// The fallible form of [`with_capacity_in`](Self::with_capacity_in).
            ///
            /// # Errors
            /// If it [cannot grow](cont_vec::VectorBase#growing) that far.
            pub fn try_with_capacity_in(capacity: usize, alloc: A) -> Result<Self, Error> {
                Self::try_with_capacity_and_order_in(capacity, Natural, alloc)
            }
        }

        impl<$key, $($value,)? G: Growth> $name<$key, $($value,)? Natural, Global, G> {
            /// An empty one that will grow as `growth` says.
            #[inline]
            pub const fn with_growth(growth: G) -> Self {
                Self::with_growth_in(growth, Global)
            }
        }

        impl<$key, $($value,)? A: Allocator, G: Growth> $name<$key, $($value,)? Natural, A, G> {
            /// An empty one that will grow as `growth` says, with memory from `alloc`.
            #[inline]
            pub const fn with_growth_in(growth: G, alloc: A) -> Self {
                Self::with_growth_and_order_in(growth, Natural, alloc)
            }
        }

        impl<$key, $($value,)? C> $name<$key, $($value,)? C> {
            /// An empty one in the given [order](Compare). It does not allocate.
            #[inline]
            pub const fn with_order(order: C) -> Self {
                Self::with_order_in(order, Global)
            }

            /// An empty one in `order`, with room for `capacity` elements.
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
            #[inline]
            pub const fn with_order_in(order: C, alloc: A) -> Self {
                Self::with_growth_and_order_in(Doubling, order, alloc)
            }

            /// An empty one in `order`, with room for `capacity` elements from `alloc`.
            ///
            /// # Panics
            /// If it [cannot grow](cont_vec::VectorBase#growing) that far.
            #[track_caller]
            pub fn with_capacity_and_order_in(capacity: usize, order: C, alloc: A) -> Self {
                Self::try_with_capacity_and_order_in(capacity, order, alloc).or_raise()
            }

            /// The fallible form of
            /// [`with_capacity_and_order_in`](Self::with_capacity_and_order_in).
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

            /// The cap, in elements.
            #[inline]
            #[must_use]
            pub fn max_capacity(&self) -> usize {
                self.$storage.max_capacity()
            }

            /// The bytes held from the allocator.
            #[inline]
            #[must_use]
            pub fn heap_bytes(&self) -> usize {
                self.$storage.heap_bytes()
            }

            /// The allocator.
            #[inline]
            #[must_use]
            pub fn allocator(&self) -> &A {
                self.$storage.allocator()
            }

            /// The growth policy.
            #[inline]
            #[must_use]
            pub fn growth(&self) -> &G {
                self.$storage.growth()
            }

            /// Replaces the growth policy, first shrinking to its cap if need be.
            ///
            /// # Errors
            /// [`Error::CapacityExceeded`] if the contents pass the cap, and [`Error::AllocFailed`]
            /// if it depends on a shrink that the allocator refuses.
            pub fn set_growth(&mut self, growth: G) -> Result<(), Error> {
                self.$storage.set_growth(growth)
            }

            /// Makes room for `additional` more elements, and as many beyond as the policy likes.
            ///
            /// # Panics
            /// If it [cannot grow](cont_vec::VectorBase#growing) that far.
            #[track_caller]
            pub fn reserve(&mut self, additional: usize) {
                self.try_reserve(additional).or_raise();
            }

            /// The fallible form of [`reserve`](Self::reserve).
            ///
            /// # Errors
            /// If it [cannot grow](cont_vec::VectorBase#growing) that far.
            pub fn try_reserve(&mut self, additional: usize) -> Result<(), Error> {
                self.$storage.try_reserve(additional)
            }

            /// As [`reserve`](Self::reserve), without the policy's extra room.
            ///
            /// # Panics
            /// If it [cannot grow](cont_vec::VectorBase#growing) that far.
            #[track_caller]
            pub fn reserve_exact(&mut self, additional: usize) {
                self.try_reserve_exact(additional).or_raise();
            }

            /// The fallible form of [`reserve_exact`](Self::reserve_exact).
            ///
            /// # Errors
            /// If it [cannot grow](cont_vec::VectorBase#growing) that far.
            pub fn try_reserve_exact(&mut self, additional: usize) -> Result<(), Error> {
                self.$storage.try_reserve_exact(additional)
            }

            /// Gives back all spare capacity, unless the allocator refuses. O(n).
            pub fn shrink_to_fit(&mut self) {
                self.shrink_to(0);
            }

            /// As [`shrink_to_fit`](Self::shrink_to_fit), keeping room for `min_capacity` elements.
            pub fn shrink_to(&mut self, min_capacity: usize) {
                self.$storage.shrink_to(min_capacity);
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
