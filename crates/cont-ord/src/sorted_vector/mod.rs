//! The sorted vector and its iterators.

#[allow(unsafe_code)]
mod merge;

use alloc::vec::Vec;
use core::ops::{Deref, Range, RangeBounds};

use cont_core::raw::{Allocator, Global, OrRaise};
use cont_core::{Doubling, Error, Growth, Rejected};
use cont_vec::Vector;

use crate::order::Cut;

use crate::support::vector_backed::vector_backed;
pub use crate::support::vector_backed::{Drain, IntoIter, Iter};
use crate::{Compare, Natural};

/// A vector that is always in ascending order, and may hold equal elements. It dereferences to a
/// slice, which cannot be written to.
///
/// Lookups take O(log n), and one insertion O(n). Adding k elements at once sorts those, and merges
/// them in place in O((n + k) log k), through 4 KiB of stack. New elements go after the equal ones already
/// there; the order of equal ones that come together is not kept, since a stable sort would allocate.
///
/// ```
/// use cont_ord::SortedVector;
///
/// let mut times = SortedVector::from([40, 10, 30]);
/// times.extend([30, 20]);
/// assert_eq!(times.insert(35), 4);
/// assert_eq!(times.range(20..=30), [20, 30, 30]);
/// assert_eq!((times.count_of(&30), times[0]), (2, 10));
/// ```
///
/// # Controlling memory
/// ```
/// use cont_core::Budget;
/// use cont_ord::{Capped, Reversed, SortedVector};
///
/// let budget = Budget::new(1024);
/// let mut scores = SortedVector::with_growth_and_order_in(Capped::<2>, Reversed, &budget);
/// scores.try_extend([10, 12])?;
/// assert_eq!(scores.try_insert(11).unwrap_err().value, 11); // at the cap
/// assert_eq!((scores.as_slice(), scores.heap_bytes()), (&[12, 10][..], budget.used()));
/// # Ok::<(), cont_ord::Error>(())
/// ```
pub struct SortedVector<T, C = Natural, A: Allocator = Global, G: Growth = Doubling> {
    pub(crate) elements: Vector<T, A, G>,
    order: C,
}

vector_backed!(SortedVector, arrange);
cont_core::compare_by_items!(SortedVector<T>, C);

fn arrange<T>(elements: &mut [T], ordered: usize, order: &impl Compare<T>) {
    elements[ordered..].sort_unstable_by(|left, right| order.compare(left, right));
    merge::merge(elements, ordered, order);
}

impl<T, C, A: Allocator, G: Growth> SortedVector<T, C, A, G> {
    #[inline]
    fn index_at<Q: ?Sized>(&self, cut: Cut<'_, Q>) -> usize
    where
        C: Compare<T, Q>,
    {
        let order = &self.order;
        match cut {
            Cut::Start => 0,
            Cut::Before(value) => self.partition_point(|e| order.compare(e, value).is_lt()),
            Cut::After(value) => self.partition_point(|e| order.compare(e, value).is_le()),
            Cut::End => self.len(),
        }
    }

    /// The number of elements that come before `value`. O(log n).
    ///
    /// ```
    /// use cont_ord::SortedVector;
    ///
    /// let latencies = SortedVector::from([30, 10, 20, 20]);
    /// assert_eq!((latencies.lower_bound(&20), latencies.upper_bound(&20)), (1, 3)); // below, and up to
    /// ```
    #[inline]
    #[must_use]
    pub fn lower_bound<Q: ?Sized>(&self, value: &Q) -> usize
    where
        C: Compare<T, Q>,
    {
        self.index_at(Cut::Before(value))
    }

    /// The number of elements that do not come after `value`. O(log n).
    #[inline]
    #[must_use]
    pub fn upper_bound<Q: ?Sized>(&self, value: &Q) -> usize
    where
        C: Compare<T, Q>,
    {
        self.index_at(Cut::After(value))
    }

    /// The indices of the elements that the order holds equal to `value`. O(log n).
    ///
    /// ```
    /// use cont_ord::SortedVector;
    ///
    /// let marks = SortedVector::from([3, 1, 3, 5]);
    /// assert_eq!((marks.equal_range(&3), marks.count_of(&3)), (1..3, 2));
    /// assert_eq!((marks.index_of(&3), marks.last_index_of(&3)), (Some(1), Some(2)));
    /// ```
    #[must_use]
    pub fn equal_range<Q: ?Sized>(&self, value: &Q) -> Range<usize>
    where
        C: Compare<T, Q>,
    {
        let start = self.lower_bound(value);
        start..self.upper_bound(value).max(start)
    }

    /// How many elements the order holds equal to `value`. O(log n).
    #[must_use]
    pub fn count_of<Q: ?Sized>(&self, value: &Q) -> usize
    where
        C: Compare<T, Q>,
    {
        self.equal_range(value).len()
    }

    /// The index of the first element equal to `value`, or as the error the index where it would
    /// go. Unlike the slice's method it follows this vector's order. O(log n).
    ///
    /// # Errors
    /// If there is no such element.
    #[inline]
    pub fn binary_search<Q: ?Sized>(&self, value: &Q) -> Result<usize, usize>
    where
        C: Compare<T, Q>,
    {
        let index = self.lower_bound(value);
        match self.get(index) {
            Some(element) if self.order.compare(element, value).is_eq() => Ok(index),
            _ => Err(index),
        }
    }

    /// The index of the first element that the order holds equal to `value`. O(log n).
    #[inline]
    #[must_use]
    pub fn index_of<Q: ?Sized>(&self, value: &Q) -> Option<usize>
    where
        C: Compare<T, Q>,
    {
        self.binary_search(value).ok()
    }

    /// The index of the last element that the order holds equal to `value`. O(log n).
    #[must_use]
    pub fn last_index_of<Q: ?Sized>(&self, value: &Q) -> Option<usize>
    where
        C: Compare<T, Q>,
    {
        self.equal_range(value).next_back()
    }

    /// Whether the order holds some element equal to `value`. O(log n).
    #[inline]
    #[must_use]
    pub fn contains<Q: ?Sized>(&self, value: &Q) -> bool
    where
        C: Compare<T, Q>,
    {
        self.binary_search(value).is_ok()
    }

    /// The elements whose values lie in `range`. O(log n).
    ///
    /// ```
    /// use cont_ord::SortedVector;
    ///
    /// assert_eq!(SortedVector::from([1999, 2012, 2004]).range(2000..2010), [2004]);
    /// ```
    ///
    /// # Panics
    /// If the range starts after its end in this order, or excludes the same value at both ends.
    #[must_use]
    #[track_caller]
    pub fn range<Q: ?Sized, R: RangeBounds<Q>>(&self, range: R) -> &[T]
    where
        C: Compare<T, Q> + Compare<Q>,
    {
        let [start, end] = Cut::ends(&range, &self.order).map(|cut| self.index_at(cut));
        &self[start..end.max(start)]
    }

    /// Removes the first element that the order holds equal to `value`. O(n).
    ///
    /// ```
    /// use cont_ord::SortedVector;
    ///
    /// let mut window = SortedVector::from([4, 9, 4]);
    /// assert_eq!((window.remove_item(&4), window.as_slice()), (Some(4), &[4, 9][..]));
    /// ```
    pub fn remove_item<Q: ?Sized>(&mut self, value: &Q) -> Option<T>
    where
        C: Compare<T, Q>,
    {
        self.index_of(value).map(|index| self.remove(index))
    }

    /// Removes the element at `index`. O(n − `index`).
    ///
    /// # Panics
    /// If there is no such element.
    #[track_caller]
    pub fn remove(&mut self, index: usize) -> T {
        self.elements.remove(index)
    }

    /// The fallible form of [`remove`](Self::remove).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::IndexOutOfBounds`].
    pub fn try_remove(&mut self, index: usize) -> Result<T, Error> {
        self.elements.try_remove(index)
    }

    /// Removes the least element. O(n).
    pub fn pop_first(&mut self) -> Option<T> {
        self.try_remove(0).ok()
    }

    /// Removes the greatest element. O(1).
    #[inline]
    pub fn pop_last(&mut self) -> Option<T> {
        self.elements.pop()
    }

    /// Drops all but the `len` least elements. O(the number dropped).
    pub fn truncate(&mut self, len: usize) {
        self.elements.truncate(len);
    }

    /// Keeps only the elements that `keep` accepts, asking in ascending order. O(n).
    pub fn retain<F: FnMut(&T) -> bool>(&mut self, keep: F) {
        self.elements.retain(keep);
    }

    /// Removes the elements at the indices in `range`, and yields them. O(n − the range's start).
    ///
    /// # Panics
    /// If the range is invalid.
    #[track_caller]
    pub fn drain<R: RangeBounds<usize>>(&mut self, range: R) -> Drain<'_, T, A, G> {
        self.elements.drain(range)
    }

    /// The fallible form of [`drain`](Self::drain).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::InvalidRange`].
    pub fn try_drain<R: RangeBounds<usize>>(
        &mut self,
        range: R,
    ) -> Result<Drain<'_, T, A, G>, Error> {
        self.elements.try_drain(range)
    }
}

impl<T, C: Clone, A: Allocator + Clone, G: Growth + Clone> SortedVector<T, C, A, G> {
    /// Moves the elements from the index `at` onwards to a new vector. O(n − `at`).
    ///
    /// # Panics
    /// If `at` is beyond the length.
    #[track_caller]
    #[must_use = "use `truncate` if the tail is not needed"]
    pub fn split_off(&mut self, at: usize) -> Self {
        self.try_split_off(at).or_raise_for::<A>()
    }

    /// The fallible form of [`split_off`](Self::split_off).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::IndexOutOfBounds`] or [`Error::AllocFailed`].
    pub fn try_split_off(&mut self, at: usize) -> Result<Self, Error> {
        Ok(Self { order: self.order.clone(), elements: self.elements.try_split_off(at)? })
    }
}

impl<T, C: Compare<T>, A: Allocator, G: Growth> SortedVector<T, C, A, G> {
    fn try_take_in(&mut self, other: &mut Self) -> Result<(), Error> {
        self.add_with(|elements| elements.try_append(&mut other.elements))
    }

    /// Adds `value` after any equal elements, and returns its index. O(n).
    ///
    /// ```
    /// use cont_ord::SortedVector;
    ///
    /// let mut times = SortedVector::from([58, 63]);
    /// assert_eq!(times.insert(60), 1); // second place
    /// ```
    ///
    /// # Panics
    /// If the vector [cannot grow](cont_vec::VectorBase#growing).
    #[inline]
    #[track_caller]
    pub fn insert(&mut self, value: T) -> usize {
        self.try_insert(value).or_raise_for::<A>()
    }

    /// The fallible form of [`insert`](Self::insert).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands `value` back if the vector [cannot grow](cont_vec::VectorBase#growing).
    #[inline]
    pub fn try_insert(&mut self, value: T) -> Result<usize, Rejected<T>> {
        let index = self.upper_bound(&value);
        self.elements.try_insert(index, value).map(|_| index)
    }

    /// Adds `value` unless an equal element is there. Returns the index of either, and whether it
    /// was added. O(n).
    ///
    /// ```
    /// use cont_ord::SortedVector;
    ///
    /// let mut ids = SortedVector::from([10, 30]);
    /// assert_eq!([30, 20].map(|id| ids.insert_unique(id)), [(1, false), (1, true)]);
    /// ```
    ///
    /// # Panics
    /// If the value is new and the vector [cannot grow](cont_vec::VectorBase#growing).
    #[track_caller]
    pub fn insert_unique(&mut self, value: T) -> (usize, bool) {
        self.try_insert_unique(value).or_raise_for::<A>()
    }

    /// The fallible form of [`insert_unique`](Self::insert_unique).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands `value` back if it is new and the vector [cannot grow](cont_vec::VectorBase#growing).
    pub fn try_insert_unique(&mut self, value: T) -> Result<(usize, bool), Rejected<T>> {
        match self.binary_search(&value) {
            Ok(index) => Ok((index, false)),
            Err(index) => self.elements.try_insert(index, value).map(|_| (index, true)),
        }
    }

    /// Keeps only the first of the elements that the order holds equal. O(n).
    pub fn dedup(&mut self) {
        self.elements.dedup_by(|element, kept| self.order.compare(kept, element).is_eq());
    }
}

impl<T, C, A: Allocator, G: Growth> Deref for SortedVector<T, C, A, G> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.elements
    }
}

impl<T, C, A: Allocator, G: Growth> AsRef<[T]> for SortedVector<T, C, A, G> {
    fn as_ref(&self) -> &[T] {
        self
    }
}
