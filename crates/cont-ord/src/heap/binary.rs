//! The priority queue with one end.

use alloc::vec::Vec;

use cont_core::raw::{Allocator, Global, OrRaise};
use cont_core::{Doubling, Error, Growth, Rejected};
use cont_vec::{SliceExt, Vector, heap};

use super::peek_mut::End;
use super::try_join;
use super::{Drain, IntoIter, Iter, PeekMut, remove_with, retain};
use crate::order::less;
use crate::support::vector_backed::vector_backed;
use crate::{Compare, Natural};

/// A priority queue that yields its greatest element first, with the methods of `BinaryHeap`.
///
/// It iterates and prints in no particular order. Adding k elements at once takes O(k + log² n).
///
/// ```
/// use cont_ord::{Heap, Reversed};
///
/// // The three greatest of a stream, with the least of them on top.
/// let mut best = Heap::with_order(Reversed);
/// best.extend([5, 1, 8]);
/// for score in [7, 2, 9] {
///     best.push_pop(score);
/// }
/// assert_eq!(best.into_sorted_vec(), [9, 8, 7]);
/// ```
///
/// # Controlling memory
/// ```
/// use cont_core::Budget;
/// use cont_ord::{Capped, Heap, Reversed};
///
/// let budget = Budget::new(1024);
/// let mut deadlines = Heap::with_growth_and_order_in(Capped::<2>, Reversed, &budget);
/// deadlines.try_extend([30, 10])?;
/// assert_eq!(deadlines.try_push(20).unwrap_err().value, 20); // at the cap
/// assert_eq!((deadlines.peek(), deadlines.heap_bytes()), (Some(&10), budget.used()));
/// # Ok::<(), cont_ord::Error>(())
/// ```
pub struct Heap<T, C = Natural, A: Allocator = Global, G: Growth = Doubling> {
    /// None is less than its children, which for index i are at 2i + 1 and 2i + 2.
    pub(crate) elements: Vector<T, A, G>,
    order: C,
}

vector_backed!(Heap, arrange);

fn arrange<T>(elements: &mut [T], ordered: usize, order: &impl Compare<T>) {
    heap::make_tail(elements, ordered, less(order));
}

impl<T, C, A: Allocator, G: Growth> Heap<T, C, A, G> {
    /// The greatest element. O(1).
    #[inline]
    #[must_use]
    pub fn peek(&self) -> Option<&T> {
        self.elements.first()
    }

    /// Removes every element, and yields them in no particular order. O(n) in all.
    pub fn drain(&mut self) -> Drain<'_, T, A, G> {
        self.elements.drain(..)
    }

    /// Whether an element equals `value`. O(n).
    #[must_use]
    pub fn contains(&self, value: &T) -> bool
    where
        T: PartialEq,
    {
        self.elements.contains(value)
    }
}

impl<T, C: Compare<T>, A: Allocator, G: Growth> Heap<T, C, A, G> {
    fn try_take_in(&mut self, other: &mut Self) -> Result<(), Error> {
        let ordered = try_join::<T, C, A, G>(&mut self.elements, &mut other.elements)?;
        arrange(&mut self.elements, ordered, &self.order);
        Ok(())
    }

    /// Adds `item`. Amortised O(log n), and O(1) on average for items in random order.
    ///
    /// # Panics
    /// If the heap [cannot grow](cont_vec::VectorBase#growing).
    #[inline]
    #[track_caller]
    pub fn push(&mut self, item: T) {
        let index = self.len();
        self.elements.push(item);
        heap::sift_up(&mut self.elements, index, less(&self.order));
    }

    /// The fallible form of [`push`](Self::push).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands `item` back if the heap [cannot grow](cont_vec::VectorBase#growing).
    #[inline]
    pub fn try_push(&mut self, item: T) -> Result<(), Rejected<T>> {
        let index = self.len();
        self.elements.try_push(item)?;
        heap::sift_up(&mut self.elements, index, less(&self.order));
        Ok(())
    }

    /// Removes the greatest element. O(log n).
    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        remove_with(&mut self.elements, |rest, last| heap::pop(rest, last, less(&self.order)))
    }

    /// The greatest element, to change or to pop. The guard moves it to its new place in O(log n).
    #[inline]
    pub fn peek_mut(&mut self) -> Option<PeekMut<'_, T, C, A, G>> {
        PeekMut::new(&mut self.elements, &self.order, End::Top)
    }

    /// A push and then a pop, in one step that needs no room: returns the greatest of `item` and
    /// the elements. O(log n).
    ///
    /// ```
    /// use cont_ord::Heap;
    ///
    /// let mut two_cheapest = Heap::from([8, 5]);
    /// assert_eq!([9, 1].map(|price| two_cheapest.push_pop(price)), [9, 8]);
    /// ```
    #[inline]
    pub fn push_pop(&mut self, item: T) -> T {
        heap::push_pop(&mut self.elements, item, less(&self.order))
    }

    /// A pop and then a push, in one step: returns the greatest element from before `item` came.
    /// O(log n).
    ///
    /// ```
    /// use cont_ord::Heap;
    ///
    /// let mut shares = Heap::from([8, 5]);
    /// assert_eq!(shares.replace(4), Some(8)); // halve the largest
    /// assert_eq!(shares.peek(), Some(&5));
    /// ```
    ///
    /// # Panics
    /// If the heap is empty and [cannot grow](cont_vec::VectorBase#growing).
    #[inline]
    #[track_caller]
    pub fn replace(&mut self, item: T) -> Option<T> {
        self.try_replace(item).or_raise_for::<A>()
    }

    /// The fallible form of [`replace`](Self::replace).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands `item` back if the heap is empty and [cannot grow](cont_vec::VectorBase#growing).
    #[inline]
    pub fn try_replace(&mut self, item: T) -> Result<Option<T>, Rejected<T>> {
        match heap::replace(&mut self.elements, item, less(&self.order)) {
            Ok(greatest) => Ok(Some(greatest)),
            Err(item) => self.elements.try_push(item).map(|()| None),
        }
    }

    /// Removes one element that equals `value`: by `==`, not merely in priority. O(n).
    ///
    /// ```
    /// use cont_ord::Heap;
    ///
    /// let mut alarms = Heap::from([7, 9, 8]);
    /// assert_eq!(alarms.remove_item(&8), Some(8));
    /// assert!(!alarms.contains(&8));
    /// ```
    pub fn remove_item(&mut self, value: &T) -> Option<T>
    where
        T: PartialEq,
    {
        let index = self.elements.index_of(value)?;
        remove_with(&mut self.elements, |rest, last| {
            heap::remove_at(rest, index, last, less(&self.order))
        })
    }

    /// Keeps only the elements that `keep` accepts, asking in no particular order. O(n).
    pub fn retain<F: FnMut(&T) -> bool>(&mut self, keep: F) {
        retain(&mut self.elements, keep, |kept, ordered| arrange(kept, ordered, &self.order));
    }

    /// The elements from the least to the greatest, with the allocator and the policy. O(n log n).
    ///
    /// ```
    /// use cont_ord::Heap;
    ///
    /// assert_eq!(Heap::from([2, 3, 1]).into_sorted_vector(), [1, 2, 3]);
    /// ```
    #[must_use]
    pub fn into_sorted_vector(mut self) -> Vector<T, A, G> {
        heap::sort(&mut self.elements, less(&self.order));
        self.elements
    }

    /// The elements from the least to the greatest. O(n log n).
    #[must_use]
    pub fn into_sorted_vec(self) -> Vec<T> {
        self.into_sorted_vector().into_vec()
    }
}
