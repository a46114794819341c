//! Parallel iteration, extension and collection with rayon.

use alloc::vec::Vec;

use cont_core::raw::Allocator;
use cont_core::{Growth, impl_parallel_through_vec};
use rayon::iter::{IntoParallelIterator, ParallelDrainFull};

use crate::{Compare, HandleHeap, Heap, MinMaxHeap, SortedMap, SortedSet, SortedVector};

macro_rules! extend {
    ($($name:ident),+) => {$(
        impl_parallel_through_vec!(collect [T, C: Compare<T>, A: Allocator, G: Growth] $name<T, C, A, G>, T);
        impl_parallel_through_vec!(
            extend ['a, T: Copy, C: Compare<T>, A: Allocator, G: Growth] $name<T, C, A, G>, &'a T
        );
    )+};
}
extend!(Heap, MinMaxHeap, HandleHeap, SortedVector, SortedSet);

macro_rules! iterate {
    ($($name:ident),+) => {$(
        impl_parallel_through_vec!(iterate [T, C, A: Allocator, G: Growth] $name<T, C, A, G>, T);
        impl_parallel_through_vec!(iterate ['a, T, C, A: Allocator, G: Growth] &'a $name<T, C, A, G>, &'a T);
    )+};
}
// A `SortedVector` has its slice's iterators, which these would hide.
iterate!(Heap, MinMaxHeap, HandleHeap, SortedSet);

macro_rules! drain {
    ($($name:ident),+) => {$(
        /// The elements move to the global heap at once.
        impl<T: Send, C, A: Allocator, G: Growth> ParallelDrainFull for &mut $name<T, C, A, G> {
            type Item = T;
            type Iter = rayon::vec::IntoIter<T>;

            fn par_drain(self) -> Self::Iter {
                Vec::from_iter(self.drain()).into_par_iter()
            }
        }
    )+};
}
drain!(Heap, MinMaxHeap, HandleHeap);

impl_parallel_through_vec!(iterate [K, V, C, A: Allocator, G: Growth] SortedMap<K, V, C, A, G>, (K, V));
impl_parallel_through_vec!(
    iterate ['a, K, V, C, A: Allocator, G: Growth] &'a SortedMap<K, V, C, A, G>, (&'a K, &'a V)
);
impl_parallel_through_vec!(
    iterate ['a, K, V, C, A: Allocator, G: Growth] &'a mut SortedMap<K, V, C, A, G>, (&'a K, &'a mut V)
);
impl_parallel_through_vec!(
    collect [K, V, C: Compare<K>, A: Allocator, G: Growth] SortedMap<K, V, C, A, G>, (K, V)
);
impl_parallel_through_vec!(
    extend ['a, K: Copy, V: Copy, C: Compare<K>, A: Allocator, G: Growth] SortedMap<K, V, C, A, G>,
    (&'a K, &'a V)
);
