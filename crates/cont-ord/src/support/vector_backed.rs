//! What the two heaps and the sorted vector share: each is a `Vector` in some arrangement.

use cont_core::Doubling;
use cont_core::raw::Global;
use cont_vec::storage::HeapStorage;

/// Visits the elements of a heap or a sorted vector.
pub type Iter<'a, T> = core::slice::Iter<'a, T>;

/// Yields the elements of a heap or a sorted vector by value.
pub type IntoIter<T, A = Global, G = Doubling> = cont_vec::IntoIter<T, HeapStorage<T, A, G>>;

/// Removes and yields elements of a heap or a sorted vector.
pub type Drain<'a, T, A = Global, G = Doubling> = cont_vec::Drain<'a, T, HeapStorage<T, A, G>>;

/// For a struct of `elements` and `order`. `$arrange(elements, ordered, order)` restores the
/// arrangement, given that the first `ordered` elements have it.
macro_rules! vector_backed {
    ($name:ident, $arrange:path) => {
        crate::support::constructors::memory_methods!($name<T>, T, elements, try_extend);

        impl<T, C, A: Allocator, G: Growth> $name<T, C, A, G> {
            /// An empty one in `order`, that will grow as `growth` says, with memory from `alloc`.
            ///
            /// See the [example](Self#controlling-memory).
            #[inline]
            pub const fn with_growth_and_order_in(growth: G, order: C, alloc: A) -> Self {
                Self { elements: Vector::with_growth_in(growth, alloc), order }
            }

            /// The number of elements.
            #[inline]
            #[must_use]
            pub fn len(&self) -> usize {
                self.elements.len()
            }

            /// Whether there are no elements.
            #[inline]
            #[must_use]
            pub fn is_empty(&self) -> bool {
                self.elements.is_empty()
            }

            /// The order.
            ///
            /// See the [example](Self#controlling-memory).
            #[inline]
            #[must_use]
            pub const fn order(&self) -> &C {
                &self.order
            }

            /// The elements as they lie in memory.
            #[inline]
            #[must_use]
            pub fn as_slice(&self) -> &[T] {
                &self.elements
            }

            /// Visits the elements as they lie in memory.
            #[inline]
            pub fn iter(&self) -> Iter<'_, T> {
                self.elements.iter()
            }

            /// The elements as they lie in memory, with the allocator and the policy. O(1).
            #[inline]
            #[must_use]
            pub fn into_vector(self) -> Vector<T, A, G> {
                self.elements
            }

            /// The elements as they lie in memory. O(1) on the global allocator, and otherwise O(n).
            #[must_use]
            pub fn into_vec(self) -> Vec<T> {
                self.elements.into_vec()
            }

            /// The fallible form of `clone`. O(n).
            ///
            /// It uses the elements' plain `Clone`, which may panic; `try_deep_clone` does not.
            ///
            /// See the [example](Self#controlling-memory).
            ///
            /// # Errors
            /// [`Error::AllocFailed`].
            pub fn try_clone(&self) -> Result<Self, Error>
            where
                T: Clone,
                C: Clone,
                A: Clone,
                G: Clone,
            {
                Ok(Self { elements: self.elements.try_clone()?, order: self.order.clone() })
            }
        }

        impl<T, C: Compare<T>, A: Allocator, G: Growth> $name<T, C, A, G> {
            /// Takes over a vector and its memory, and arranges it by `order`: O(n) for a heap, and
            /// O(n log n) to sort.
            ///
            /// ```
            /// use cont_ord::{Heap, Natural, Reversed, SortedVector};
            ///
            /// let heap = Heap::from_vector(cont_vec::vector![2, 1, 3], Reversed); // in the vector's own block
            /// let sorted = SortedVector::from_vector(heap.into_vector(), Natural);
            /// assert_eq!(sorted.as_slice(), [1, 2, 3]);
            /// ```
            pub fn from_vector(mut elements: Vector<T, A, G>, order: C) -> Self {
                $arrange(&mut elements, 0, &order);
                Self { elements, order }
            }

            /// Moves in all elements of `other`, and arranges them at once. A heap compares as if it were
            /// the larger one that took in the smaller; with the default allocator and policy it also
            /// moves only the smaller. A sorted vector takes O((n + m) log m).
            ///
            /// # Panics
            /// If it [cannot grow](cont_vec::VectorBase#growing) that far.
            #[track_caller]
            pub fn append(&mut self, other: &mut Self) {
                self.try_append(other).or_raise_for::<A>();
            }

            /// The fallible form of [`append`](Self::append): it moves all elements or none.
            ///
            /// See the [example](Self#controlling-memory).
            ///
            /// # Errors
            /// If it [cannot grow](cont_vec::VectorBase#growing) that far.
            pub fn try_append(&mut self, other: &mut Self) -> Result<(), Error> {
                self.try_take_in(other)
            }

            /// The fallible form of `extend`: it adds all items or none, and arranges them at once.
            ///
            /// See the [example](Self#controlling-memory).
            ///
            /// # Errors
            /// If it [cannot grow](cont_vec::VectorBase#growing) that far.
            pub fn try_extend(&mut self, items: impl IntoIterator<Item = T>) -> Result<(), Error> {
                self.add_with(|elements| elements.try_extend(items))
            }

            /// Arranges what `add` appends, also if it panics.
            fn add_with<R>(&mut self, add: impl FnOnce(&mut Vector<T, A, G>) -> R) -> R {
                let (ordered, order) = (self.len(), &self.order);
                add(&mut scopeguard::guard(&mut self.elements, |elements| {
                    $arrange(elements, ordered, order);
                }))
            }
        }

        impl<T: Clone, C: Clone, A: Allocator + Clone, G: Growth + Clone> Clone
            for $name<T, C, A, G>
        {
            #[track_caller]
            fn clone(&self) -> Self {
                self.try_clone().or_raise_for::<A>()
            }

            /// Reuses the memory. After a panic it is empty, since half a copy has no order.
            fn clone_from(&mut self, source: &Self) {
                let mut elements = scopeguard::guard(&mut self.elements, Vector::clear);
                elements.clone_from(&source.elements);
                self.order.clone_from(&source.order);
                scopeguard::ScopeGuard::into_inner(elements);
            }
        }

        impl<T, C: Clone, A: Allocator + Clone, G: Growth + Clone> cont_core::DeepClone
            for $name<T, C, A, G>
        where
            T: cont_core::DeepClone,
        {
            fn try_deep_clone(&self) -> Result<Self, Error> {
                Ok(Self { elements: self.elements.try_deep_clone()?, order: self.order.clone() })
            }
        }

        impl<T, C, A: Allocator, G: Growth> cont_core::HeapSize for $name<T, C, A, G>
        where
            T: cont_core::HeapSize,
        {
            fn deep_heap_bytes(&self) -> usize {
                self.elements.deep_heap_bytes()
            }
        }

        impl<T: core::fmt::Debug, C, A: Allocator, G: Growth> core::fmt::Debug
            for $name<T, C, A, G>
        {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                self.elements.fmt(f)
            }
        }

        impl<T, C: Compare<T>, A: Allocator, G: Growth> Extend<T> for $name<T, C, A, G> {
            #[track_caller]
            fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
                self.add_with(|elements| elements.extend(items));
            }
        }

        impl<'a, T: Copy + 'a, C: Compare<T>, A: Allocator, G: Growth> Extend<&'a T>
            for $name<T, C, A, G>
        {
            #[track_caller]
            fn extend<I: IntoIterator<Item = &'a T>>(&mut self, items: I) {
                self.extend(items.into_iter().copied());
            }
        }

        impl<T, C, A, G> FromIterator<T> for $name<T, C, A, G>
        where
            C: Compare<T> + Default,
            A: Allocator + Default,
            G: Growth + Default,
        {
            #[track_caller]
            fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
                Self::from_vector(FromIterator::from_iter(items), C::default())
            }
        }

        impl<T: Ord> From<Vec<T>> for $name<T> {
            fn from(elements: Vec<T>) -> Self {
                Self::from_vector(elements.into(), Natural)
            }
        }

        impl<T: Ord, A: Allocator, G: Growth> From<Vector<T, A, G>> for $name<T, Natural, A, G> {
            fn from(elements: Vector<T, A, G>) -> Self {
                Self::from_vector(elements, Natural)
            }
        }

        impl<T, C, A: Allocator, G: Growth> From<$name<T, C, A, G>> for Vec<T> {
            fn from(container: $name<T, C, A, G>) -> Self {
                container.into_vec()
            }
        }

        impl<T, C, A: Allocator, G: Growth> From<$name<T, C, A, G>> for Vector<T, A, G> {
            fn from(container: $name<T, C, A, G>) -> Self {
                container.elements
            }
        }

        impl<T, C, A: Allocator, G: Growth> IntoIterator for $name<T, C, A, G> {
            type Item = T;
            type IntoIter = IntoIter<T, A, G>;

            fn into_iter(self) -> Self::IntoIter {
                self.elements.into_iter()
            }
        }

        impl<'a, T, C, A: Allocator, G: Growth> IntoIterator for &'a $name<T, C, A, G> {
            type Item = &'a T;
            type IntoIter = Iter<'a, T>;

            fn into_iter(self) -> Iter<'a, T> {
                self.iter()
            }
        }
    };
}

pub(crate) use vector_backed;
