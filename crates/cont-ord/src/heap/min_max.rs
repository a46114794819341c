//! The priority queue with two ends.

use alloc::vec::Vec;

use cont_core::raw::{Allocator, Global, OrRaise};
use cont_core::{Doubling, Error, Growth, Rejected};
use cont_vec::{SliceExt, Vector};

use super::interval::{self, arrange, top};
use super::peek_mut::End;
use super::try_join;
use super::{Drain, IntoIter, Iter, PeekMut, remove_with, retain};
use crate::support::vector_backed::vector_backed;
use crate::{Compare, Natural};

/// A priority queue that yields both its least and its greatest element: an interval heap.
///
/// It iterates and prints in no particular order.
///
/// ```
/// use cont_ord::{Capped, MinMaxHeap};
///
/// // A bounded queue that serves the most urgent job, and sheds the least urgent.
/// let mut jobs = MinMaxHeap::with_growth(Capped::<3>);
/// jobs.extend([4, 1, 7]);
/// let refused = jobs.try_push(5).unwrap_err();
/// assert_eq!(jobs.push_pop_min(refused.value), 1);
/// assert_eq!((jobs.pop_max(), jobs.peek_min()), (Some(7), Some(&4)));
/// ```
///
/// # Controlling memory
/// ```
/// use cont_core::Budget;
/// use cont_ord::{Capped, MinMaxHeap, Natural};
///
/// let budget = Budget::new(1024);
/// let mut bids = MinMaxHeap::with_growth_and_order_in(Capped::<2>, Natural, &budget);
/// bids.try_extend([30, 10])?;
/// let refused = bids.try_push(20).unwrap_err(); // at the cap
/// assert_eq!((bids.push_pop_min(refused.value), bids.heap_bytes()), (10, budget.used()));
/// # Ok::<(), cont_ord::Error>(())
/// ```
pub struct MinMaxHeap<T, C = Natural, A: Allocator = Global, G: Growth = Doubling> {
    /// Arranged as the module `interval` describes.
    pub(crate) elements: Vector<T, A, G>,
    order: C,
}

vector_backed!(MinMaxHeap, arrange);

impl<T, C, A: Allocator, G: Growth> MinMaxHeap<T, C, A, G> {
    /// The least element. O(1).
    ///
    /// ```
    /// use cont_ord::MinMaxHeap;
    ///
    /// let readings = MinMaxHeap::from([7, 2, 9]);
    /// assert_eq!((readings.peek_min(), readings.peek_max()), (Some(&2), Some(&9)));
    /// ```
    #[inline]
    #[must_use]
    pub fn peek_min(&self) -> Option<&T> {
        self.elements.first()
    }

    /// The greatest element. O(1).
    #[inline]
    #[must_use]
    pub fn peek_max(&self) -> Option<&T> {
        self.elements.get(top::<true>(self.len()))
    }

    /// Empties the heap, and yields what it held in no particular order. O(n) in all.
    pub fn drain(&mut self) -> Drain<'_, T, A, G> {
        self.elements.drain(..)
    }

    /// Whether `value` equals one of the elements. O(n).
    #[must_use]
    pub fn contains(&self, value: &T) -> bool
    where
        T: PartialEq,
    {
        self.elements.contains(value)
    }
}

impl<T, C: Compare<T>, A: Allocator, G: Growth> MinMaxHeap<T, C, A, G> {
    fn try_take_in(&mut self, other: &mut Self) -> Result<(), Error> {
        let ordered = try_join::<T, C, A, G>(&mut self.elements, &mut other.elements)?;
        arrange(&mut self.elements, ordered, &self.order);
        Ok(())
    }

    /// Adds `item`. Amortised O(log n).
    ///
    /// # Panics
    /// If the heap [cannot grow](cont_vec::VectorBase#growing).
    #[inline]
    #[track_caller]
    pub fn push(&mut self, item: T) {
        self.elements.push(item);
        interval::push(&mut self.elements, &self.order);
    }

    /// The fallible form of [`push`](Self::push).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands `item` back if the heap [cannot grow](cont_vec::VectorBase#growing).
    #[inline]
    pub fn try_push(&mut self, item: T) -> Result<(), Rejected<T>> {
        self.elements.try_push(item).map(|()| interval::push(&mut self.elements, &self.order))
    }

    /// Removes the least element. O(log n).
    ///
    /// ```
    /// use cont_ord::MinMaxHeap;
    ///
    /// let mut marks = MinMaxHeap::from([1, 6, 7, 10]);
    /// assert_eq!((marks.pop_min(), marks.pop_max()), (Some(1), Some(10))); // drop the outliers
    /// ```
    #[inline]
    pub fn pop_min(&mut self) -> Option<T> {
        remove_with(&mut self.elements, |rest, last| End::Min.refill(rest, last, &self.order))
    }

    /// Removes the greatest element. O(log n).
    #[inline]
    pub fn pop_max(&mut self) -> Option<T> {
        remove_with(&mut self.elements, |rest, last| End::Max.refill(rest, last, &self.order))
    }

    /// The least element, to change or to pop. The guard moves it to its new place in O(log n).
    ///
    /// ```
    /// use cont_ord::MinMaxHeap;
    ///
    /// let mut loads = MinMaxHeap::from([2, 5]);
    /// *loads.peek_min_mut().unwrap() += 4; // the idlest worker takes the job
    /// assert_eq!(loads.peek_max(), Some(&6));
    /// ```
    #[inline]
    pub fn peek_min_mut(&mut self) -> Option<PeekMut<'_, T, C, A, G>> {
        PeekMut::new(&mut self.elements, &self.order, End::Min)
    }

    /// As [`peek_min_mut`](Self::peek_min_mut), for the greatest element.
    #[inline]
    pub fn peek_max_mut(&mut self) -> Option<PeekMut<'_, T, C, A, G>> {
        PeekMut::new(&mut self.elements, &self.order, End::Max)
    }

    /// A push and then [`pop_min`](Self::pop_min), in one step that needs no room. O(log n).
    ///
    /// ```
    /// use cont_ord::MinMaxHeap;
    ///
    /// let mut two_best = MinMaxHeap::from([5, 8]);
    /// assert_eq!([1, 9].map(|score| two_best.push_pop_min(score)), [1, 5]);
    /// ```
    #[inline]
    pub fn push_pop_min(&mut self, item: T) -> T {
        interval::push_pop::<T, false>(&mut self.elements, item, &self.order)
    }

    /// A push and then [`pop_max`](Self::pop_max), in one step that needs no room. O(log n).
    #[inline]
    pub fn push_pop_max(&mut self, item: T) -> T {
        interval::push_pop::<T, true>(&mut self.elements, item, &self.order)
    }

    /// [`pop_min`](Self::pop_min) and then a push, in one step. O(log n).
    ///
    /// ```
    /// use cont_ord::MinMaxHeap;
    ///
    /// let mut due = MinMaxHeap::from([10, 25]);
    /// assert_eq!(due.replace_min(40), Some(10)); // fire, and set again
    /// assert_eq!(due.peek_min(), Some(&25));
    /// ```
    ///
    /// # Panics
    /// If the heap is empty and [cannot grow](cont_vec::VectorBase#growing).
    #[track_caller]
    pub fn replace_min(&mut self, item: T) -> Option<T> {
        self.try_replace_min(item).or_raise_for::<A>()
    }

    /// [`pop_max`](Self::pop_max) and then a push, in one step. O(log n).
    ///
    /// # Panics
    /// If the heap is empty and [cannot grow](cont_vec::VectorBase#growing).
    #[track_caller]
    pub fn replace_max(&mut self, item: T) -> Option<T> {
        self.try_replace_max(item).or_raise_for::<A>()
    }

    /// The fallible form of [`replace_min`](Self::replace_min).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands `item` back if the heap is empty and [cannot grow](cont_vec::VectorBase#growing).
    pub fn try_replace_min(&mut self, item: T) -> Result<Option<T>, Rejected<T>> {
        self.try_replace::<false>(item)
    }

    /// The fallible form of [`replace_max`](Self::replace_max).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands `item` back if the heap is empty and [cannot grow](cont_vec::VectorBase#growing).
    pub fn try_replace_max(&mut self, item: T) -> Result<Option<T>, Rejected<T>> {
        self.try_replace::<true>(item)
    }

    fn try_replace<const HIGH: bool>(&mut self, item: T) -> Result<Option<T>, Rejected<T>> {
        if self.is_empty() {
            return self.elements.try_push(item).map(|()| None);
        }
        let index = top::<HIGH>(self.len());
        Ok(Some(interval::replace::<T, HIGH>(&mut self.elements, index, item, &self.order)))
    }

    /// Removes one element that equals `value`: by `==`, not merely in priority. O(n).
    ///
    /// ```
    /// use cont_ord::MinMaxHeap;
    ///
    /// let mut bids = MinMaxHeap::from([7, 9, 8]);
    /// assert_eq!(bids.remove_item(&8), Some(8));
    /// assert!(!bids.contains(&8));
    /// ```
    pub fn remove_item(&mut self, value: &T) -> Option<T>
    where
        T: PartialEq,
    {
        let index = self.elements.index_of(value)?;
        remove_with(&mut self.elements, |rest, mut item| {
            if let Some(slot) = rest.get_mut(index) {
                core::mem::swap(slot, &mut item);
                arrange(rest, index, &self.order);
            }
            item
        })
    }

    /// Drops the elements that `keep` refuses, asking in no particular order. O(n).
    pub fn retain<F: FnMut(&T) -> bool>(&mut self, keep: F) {
        retain(&mut self.elements, keep, |kept, ordered| arrange(kept, ordered, &self.order));
    }

    /// The elements in ascending order, with the allocator and the policy. O(n log n).
    ///
    /// ```
    /// use cont_ord::MinMaxHeap;
    ///
    /// assert_eq!(MinMaxHeap::from([2, 3, 1]).into_sorted_vector(), [1, 2, 3]);
    /// ```
    #[must_use]
    pub fn into_sorted_vector(self) -> Vector<T, A, G> {
        crate::SortedVector::from_vector(self.elements, self.order).into_vector()
    }

    /// The elements in ascending order. O(n log n).
    #[must_use]
    pub fn into_sorted_vec(self) -> Vec<T> {
        self.into_sorted_vector().into_vec()
    }
}
