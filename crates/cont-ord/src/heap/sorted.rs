//! Emptying a heap from its greatest element down.

use core::iter::FusedIterator;

use cont_core::raw::Allocator;
use cont_core::{Container, Growth};

use crate::{Compare, HandleHeap, Heap, MinMaxHeap};

/// Yields the elements of the heap `H` by value, the greatest first.
///
/// ```
/// use cont_ord::Heap;
///
/// assert!(Heap::from([1, 3, 2]).into_iter_sorted().take(2).eq([3, 2]));
/// ```
#[derive(Clone, Debug)]
pub struct IntoIterSorted<H> {
    heap: H,
}

/// Removes and yields the elements of the heap `H`, the greatest first. Dropping it drops the rest.
///
/// ```
/// use cont_ord::Heap;
///
/// let mut due = Heap::from([1, 3, 2]);
/// assert!(due.drain_sorted().eq([3, 2, 1]));
/// assert!(due.is_empty() && due.capacity() >= 3);
/// ```
#[derive(Debug)]
pub struct DrainSorted<'a, H: Container> {
    heap: &'a mut H,
}

impl<H: Container> Drop for DrainSorted<'_, H> {
    fn drop(&mut self) {
        self.heap.clear();
    }
}

macro_rules! sorted_iterators {
    ($heap:ident, $pop:ident $(, $pop_least:ident)?) => {
        impl<T, C: Compare<T>, A: Allocator, G: Growth> $heap<T, C, A, G> {
            /// Yields the elements from the greatest to the least. O(log n) for each that is taken.
            ///
            /// ```
            #[doc = concat!("let scores = cont_ord::", stringify!($heap), "::from([3, 9, 1, 7]);")]
            /// assert!(scores.into_iter_sorted().take(2).eq([9, 7]));
            /// ```
            pub fn into_iter_sorted(self) -> IntoIterSorted<Self> {
                IntoIterSorted { heap: self }
            }

            /// As [`into_iter_sorted`](Self::into_iter_sorted), but it leaves the heap, empty, with its memory.
            ///
            /// See the [example](DrainSorted).
            pub fn drain_sorted(&mut self) -> DrainSorted<'_, Self> {
                DrainSorted { heap: self }
            }
        }

        sorted_iterators!(@one IntoIterSorted<$heap<T, C, A, G>>, $pop $(, $pop_least)?);
        sorted_iterators!(@one DrainSorted<'_, $heap<T, C, A, G>>, $pop $(, $pop_least)?);
    };
    (@one $name:ty, $pop:ident $(, $pop_least:ident)?) => {
        impl<T, C: Compare<T>, A: Allocator, G: Growth> Iterator for $name {
            type Item = T;

            #[inline]
            fn next(&mut self) -> Option<T> {
                self.heap.$pop()
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                (self.heap.len(), Some(self.heap.len()))
            }

            fn count(self) -> usize {
                self.heap.len()
            }
        }

        $(impl<T, C: Compare<T>, A: Allocator, G: Growth> DoubleEndedIterator for $name {
            #[inline]
            fn next_back(&mut self) -> Option<T> {
                self.heap.$pop_least()
            }
        })?

        impl<T, C: Compare<T>, A: Allocator, G: Growth> ExactSizeIterator for $name {}
        impl<T, C: Compare<T>, A: Allocator, G: Growth> FusedIterator for $name {}
    };
}
sorted_iterators!(Heap, pop);
sorted_iterators!(HandleHeap, pop);
sorted_iterators!(MinMaxHeap, pop_max, pop_min);
