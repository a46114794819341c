//! Further operations on vectors.

use core::cmp::Ordering;
use core::ops::RangeBounds;

use cont_core::raw::{OrRaise, check_position, resolve_range};
use cont_core::{Error, Rejected};

use super::SliceExt;
use super::editable::Editable;
use crate::heap;

/// The `less` of the heap functions.
#[inline]
fn less<T>(mut compare: impl FnMut(&T, &T) -> Ordering) -> impl FnMut(&T, &T) -> bool {
    move |left, right| compare(left, right).is_lt()
}

/// Range edits, sorted insertion and heaps in place, for our vectors, `Vec` and (with the feature
/// `smallvec`) `SmallVec`. It is sealed.
///
/// A method that can fail has a `try_` form, which leaves the elements as they were; see
/// [growing](crate::VectorBase#growing).
///
/// The `heap_` methods keep the greatest element first. All but `heap_make` expect the elements to be
/// in that order already. For the least first, reverse the comparison in the `_by` forms.
///
/// ```
/// use cont_vec::VecExt;
///
/// let mut numbers = vec![1, 5];
/// numbers.insert_slice(1, &[2, 3]);
/// assert_eq!(numbers.insert_sorted(4), 3);
/// assert_eq!(numbers, [1, 2, 3, 4, 5]);
///
/// numbers.heap_make();
/// assert_eq!((numbers.heap_pop(), numbers.heap_pop()), (Some(5), Some(4)));
/// ```
pub trait VecExt<T>: Editable<T> {
    /// Puts clones of `items` at `index`, moving the later elements up. O(n − `index` + m).
    ///
    /// ```
    /// use cont_vec::{VecExt, Vector};
    ///
    /// let mut line = Vector::from(*b"ad");
    /// line.insert_slice(1, b"bc");
    /// assert_eq!(line, b"abcd");
    /// ```
    ///
    /// # Panics
    /// If `index` is past the length, or the vector cannot grow.
    #[inline]
    #[track_caller]
    fn insert_slice(&mut self, index: usize, items: &[T])
    where
        T: Clone,
    {
        self.try_insert_slice(index, items).or_raise_for::<Self::Alloc>();
    }

    /// The fallible form of [`insert_slice`](Self::insert_slice).
    ///
    /// ```
    /// use cont_vec::{ArrayVector, Error, VecExt};
    ///
    /// let mut line = ArrayVector::<u8, 3>::from(*b"ad");
    /// assert_eq!(line.try_insert_slice(1, b"bc"), Err(Error::CapacityExceeded { required: 4, max: 3 }));
    /// assert_eq!(line, b"ad");
    /// ```
    ///
    /// # Errors
    /// [`Error::IndexOutOfBounds`], or if the vector cannot grow.
    #[inline]
    fn try_insert_slice(&mut self, index: usize, items: &[T]) -> Result<(), Error>
    where
        T: Clone,
    {
        check_position(index, self.len())?;
        self.replace_run(index..index, items.iter().cloned())
    }

    /// Overwrites the elements from `index` onwards with clones of `items`, and appends those that
    /// reach past the end. O(m).
    ///
    /// ```
    /// use cont_vec::{VecExt, Vector};
    ///
    /// let mut file = Vector::from(*b"abc");
    /// file.write_at(2, b"XYZ");
    /// assert_eq!(file, b"abXYZ");
    /// ```
    ///
    /// # Panics
    /// If `index` is past the length, or the vector cannot grow.
    #[inline]
    #[track_caller]
    fn write_at(&mut self, index: usize, items: &[T])
    where
        T: Clone,
    {
        self.try_write_at(index, items).or_raise_for::<Self::Alloc>();
    }

    /// The fallible form of [`write_at`](Self::write_at).
    ///
    /// # Errors
    /// [`Error::IndexOutOfBounds`], or if the vector cannot grow.
    #[inline]
    fn try_write_at(&mut self, index: usize, items: &[T]) -> Result<(), Error>
    where
        T: Clone,
    {
        check_position(index, self.len())?;
        let end = self.len().min(index.saturating_add(items.len()));
        self.replace_run(index..end, items.iter().cloned())
    }

    /// Replaces `range` with clones of `items`, which may be more or fewer. O(n + m).
    ///
    /// ```
    /// use cont_vec::{VecExt, Vector};
    ///
    /// let mut line = Vector::from(*b"a\tb");
    /// line.replace_slice(1..2, b"    ");
    /// assert_eq!(line, b"a    b");
    /// ```
    ///
    /// # Panics
    /// If the range is invalid, or the vector cannot grow.
    #[inline]
    #[track_caller]
    fn replace_slice(&mut self, range: impl RangeBounds<usize>, items: &[T])
    where
        T: Clone,
    {
        self.try_replace_slice(range, items).or_raise_for::<Self::Alloc>();
    }

    /// The fallible form of [`replace_slice`](Self::replace_slice).
    ///
    /// # Errors
    /// [`Error::InvalidRange`], or if the vector cannot grow.
    #[inline]
    fn try_replace_slice(
        &mut self,
        range: impl RangeBounds<usize>,
        items: &[T],
    ) -> Result<(), Error>
    where
        T: Clone,
    {
        self.replace_run(resolve_range(range, self.len())?, items.iter().cloned())
    }

    /// As [`replace_slice`](Self::replace_slice), with `items` from last to first.
    ///
    /// ```
    /// use cont_vec::{VecExt, Vector};
    ///
    /// let mut text = Vector::from(*b"n=?");
    /// text.replace_slice_reversed(2.., b"521"); // digits come lowest first
    /// assert_eq!(text, b"n=125");
    /// ```
    ///
    /// # Panics
    /// If the range is invalid, or the vector cannot grow.
    #[inline]
    #[track_caller]
    fn replace_slice_reversed(&mut self, range: impl RangeBounds<usize>, items: &[T])
    where
        T: Clone,
    {
        self.try_replace_slice_reversed(range, items).or_raise_for::<Self::Alloc>();
    }

    /// The fallible form of [`replace_slice_reversed`](Self::replace_slice_reversed).
    ///
    /// # Errors
    /// [`Error::InvalidRange`], or if the vector cannot grow.
    #[inline]
    fn try_replace_slice_reversed(
        &mut self,
        range: impl RangeBounds<usize>,
        items: &[T],
    ) -> Result<(), Error>
    where
        T: Clone,
    {
        self.replace_run(resolve_range(range, self.len())?, items.iter().rev().cloned())
    }

    /// Makes a gap of `count` default values at `index`, and returns it. O(n − `index` + `count`).
    ///
    /// ```
    /// use cont_vec::{VecExt, Vector};
    ///
    /// let mut packet = Vector::from(*b"body");
    /// packet.insert_defaults(0, 2)[1] = 4;
    /// assert_eq!(packet, b"\0\x04body");
    /// ```
    ///
    /// # Panics
    /// If `index` is past the length, or the vector cannot grow.
    #[inline]
    #[track_caller]
    fn insert_defaults(&mut self, index: usize, count: usize) -> &mut [T]
    where
        T: Default,
    {
        self.try_insert_defaults(index, count).or_raise_for::<Self::Alloc>()
    }

    /// The fallible form of [`insert_defaults`](Self::insert_defaults).
    ///
    /// # Errors
    /// [`Error::IndexOutOfBounds`], or if the vector cannot grow.
    #[inline]
    fn try_insert_defaults(&mut self, index: usize, count: usize) -> Result<&mut [T], Error>
    where
        T: Default,
    {
        check_position(index, self.len())?;
        self.replace_run(index..index, (0..count).map(|_| T::default()))?;
        Ok(&mut self[index..index + count])
    }

    /// Drops the elements in `range`, moving the later ones down. O(n − the range's start).
    ///
    /// ```
    /// use cont_vec::{VecExt, Vector};
    ///
    /// let mut unread = Vector::from(*b"GET /");
    /// unread.remove_range(..4);
    /// assert_eq!(unread, b"/");
    /// ```
    ///
    /// # Panics
    /// If the range is invalid.
    #[inline]
    #[track_caller]
    fn remove_range(&mut self, range: impl RangeBounds<usize>) {
        self.try_remove_range(range).or_raise();
    }

    /// The fallible form of [`remove_range`](Self::remove_range).
    ///
    /// # Errors
    /// [`Error::InvalidRange`].
    #[inline]
    fn try_remove_range(&mut self, range: impl RangeBounds<usize>) -> Result<(), Error> {
        resolve_range(range, self.len()).map(|range| self.remove_run(range))
    }

    /// Removes the first element equal to `value`. O(n).
    ///
    /// ```
    /// use cont_vec::{VecExt, vector};
    ///
    /// let mut guests = vector!["ada", "alan"];
    /// assert_eq!((guests.remove_item(&"ada"), guests.remove_item(&"ada")), (Some("ada"), None));
    /// ```
    fn remove_item(&mut self, value: &T) -> Option<T>
    where
        T: PartialEq,
    {
        self.index_of(value).map(|index| self.remove_one(index))
    }

    /// Adds `value` at the back unless an element equals it, and returns whether it did. O(n).
    ///
    /// ```
    /// use cont_vec::{VecExt, vector};
    ///
    /// let mut tags = vector!["new"];
    /// assert!(tags.push_unique("sale") && !tags.push_unique("new"));
    /// ```
    ///
    /// # Panics
    /// If the vector cannot grow.
    #[inline]
    #[track_caller]
    fn push_unique(&mut self, value: T) -> bool
    where
        T: PartialEq,
    {
        self.try_push_unique(value).or_raise_for::<Self::Alloc>()
    }

    /// The fallible form of [`push_unique`](Self::push_unique).
    ///
    /// # Errors
    /// Hands `value` back if the vector cannot grow.
    #[inline]
    fn try_push_unique(&mut self, value: T) -> Result<bool, Rejected<T>>
    where
        T: PartialEq,
    {
        if self.index_of(&value).is_some() {
            return Ok(false);
        }
        self.insert_one(self.len(), value).map(|()| true)
    }

    /// Drops the elements at both ends that `predicate` accepts. O(n).
    ///
    /// ```
    /// use cont_vec::{VecExt, vector};
    ///
    /// let mut signal = vector![0, 0, 3, 0, 1, 0];
    /// signal.trim_by(|&sample| sample == 0);
    /// assert_eq!(signal, [3, 0, 1]);
    /// ```
    fn trim_by(&mut self, mut predicate: impl FnMut(&T) -> bool) {
        let end = self.iter().rposition(|element| !predicate(element)).map_or(0, |last| last + 1);
        // The last one kept has been asked about already.
        let start =
            self[..end.saturating_sub(1)].iter().take_while(|&element| predicate(element)).count();
        self.remove_run(end..self.len());
        self.remove_run(0..start);
    }

    /// Adds `value` to a sorted vector, after any equal elements, and returns its index. O(n).
    ///
    /// ```
    /// use cont_vec::{VecExt, vector};
    ///
    /// let mut times = vector![10, 30];
    /// assert_eq!(times.insert_sorted(20), 1);
    /// ```
    ///
    /// # Panics
    /// If the vector cannot grow.
    #[inline]
    #[track_caller]
    fn insert_sorted(&mut self, value: T) -> usize
    where
        T: Ord,
    {
        self.try_insert_sorted(value).or_raise_for::<Self::Alloc>()
    }

    /// The fallible form of [`insert_sorted`](Self::insert_sorted).
    ///
    /// # Errors
    /// Hands `value` back if the vector cannot grow.
    #[inline]
    fn try_insert_sorted(&mut self, value: T) -> Result<usize, Rejected<T>>
    where
        T: Ord,
    {
        let index = self.upper_bound(&value);
        self.insert_one(index, value).map(|()| index)
    }

    /// Adds `value` to a sorted vector unless an element equals it. Returns the index of the one or
    /// the other, and whether `value` was added. O(n).
    ///
    /// ```
    /// use cont_vec::{VecExt, vector};
    ///
    /// let mut ids = vector![10, 30];
    /// assert_eq!([30, 20].map(|id| ids.insert_sorted_unique(id)), [(1, false), (1, true)]);
    /// ```
    ///
    /// # Panics
    /// If the vector cannot grow.
    #[inline]
    #[track_caller]
    fn insert_sorted_unique(&mut self, value: T) -> (usize, bool)
    where
        T: Ord,
    {
        self.try_insert_sorted_unique(value).or_raise_for::<Self::Alloc>()
    }

    /// The fallible form of [`insert_sorted_unique`](Self::insert_sorted_unique).
    ///
    /// # Errors
    /// Hands `value` back if the vector cannot grow.
    #[inline]
    fn try_insert_sorted_unique(&mut self, value: T) -> Result<(usize, bool), Rejected<T>>
    where
        T: Ord,
    {
        let index = self.lower_bound(&value);
        if self.get(index) == Some(&value) {
            return Ok((index, false));
        }
        self.insert_one(index, value).map(|()| (index, true))
    }

    /// Removes the first element equal to `value` from a sorted vector. O(n).
    ///
    /// ```
    /// use cont_vec::{VecExt, vector};
    ///
    /// let mut ids = vector![10, 20, 30];
    /// assert_eq!((ids.remove_sorted(&20), ids.len()), (Some(20), 2));
    /// ```
    fn remove_sorted(&mut self, value: &T) -> Option<T>
    where
        T: Ord,
    {
        let index = self.lower_bound(value);
        (self.get(index) == Some(value)).then(|| self.remove_one(index))
    }

    /// Whether the elements are in heap order. O(n).
    #[inline]
    #[must_use]
    fn is_heap(&self) -> bool
    where
        T: Ord,
    {
        self.is_heap_by(T::cmp)
    }

    /// As [`is_heap`](Self::is_heap), in the order of `compare`.
    #[inline]
    #[must_use]
    fn is_heap_by(&self, compare: impl FnMut(&T, &T) -> Ordering) -> bool {
        heap::is_heap(self, less(compare))
    }

    /// Puts the elements in heap order. O(n).
    ///
    /// ```
    /// use cont_vec::{VecExt, vector};
    ///
    /// let mut scores = vector![1, 9, 4];
    /// assert!(!scores.is_heap());
    /// scores.heap_make();
    /// assert!(scores.is_heap() && scores[0] == 9);
    /// ```
    #[inline]
    fn heap_make(&mut self)
    where
        T: Ord,
    {
        self.heap_make_by(T::cmp);
    }

    /// As [`heap_make`](Self::heap_make), in the order of `compare`.
    ///
    /// ```
    /// use cont_vec::{VecExt, vector};
    ///
    /// let nearest_first = |left: &f64, right: &f64| right.total_cmp(left);
    /// let mut distances = vector![2.5, 0.5];
    /// distances.heap_make_by(nearest_first);
    /// distances.heap_push_by(1.5, nearest_first); // every call takes the same order
    /// assert_eq!(distances.heap_pop_by(nearest_first), Some(0.5));
    /// ```
    #[inline]
    fn heap_make_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering) {
        heap::make(self, less(compare));
    }

    /// Adds `value` to the heap. O(log n).
    ///
    /// ```
    /// use cont_vec::{ArrayVector, VecExt};
    ///
    /// let mut urgent = ArrayVector::<u8, 4>::new(); // a priority queue without an allocator
    /// urgent.heap_push(2);
    /// urgent.heap_push(7);
    /// assert_eq!(urgent.heap_pop(), Some(7));
    /// ```
    ///
    /// # Panics
    /// If the vector cannot grow.
    #[inline]
    #[track_caller]
    fn heap_push(&mut self, value: T)
    where
        T: Ord,
    {
        self.heap_push_by(value, T::cmp);
    }

    /// As [`heap_push`](Self::heap_push), in the order of `compare`.
    ///
    /// # Panics
    /// If the vector cannot grow.
    #[inline]
    #[track_caller]
    fn heap_push_by(&mut self, value: T, compare: impl FnMut(&T, &T) -> Ordering) {
        self.try_heap_push_by(value, compare).or_raise_for::<Self::Alloc>();
    }

    /// The fallible form of [`heap_push`](Self::heap_push).
    ///
    /// # Errors
    /// Hands `value` back if the vector cannot grow.
    #[inline]
    fn try_heap_push(&mut self, value: T) -> Result<(), Rejected<T>>
    where
        T: Ord,
    {
        self.try_heap_push_by(value, T::cmp)
    }

    /// As [`try_heap_push`](Self::try_heap_push), in the order of `compare`.
    ///
    /// # Errors
    /// Hands `value` back if the vector cannot grow.
    #[inline]
    fn try_heap_push_by(
        &mut self,
        value: T,
        compare: impl FnMut(&T, &T) -> Ordering,
    ) -> Result<(), Rejected<T>> {
        let index = self.len();
        self.insert_one(index, value)?;
        heap::sift_up(self, index, less(compare));
        Ok(())
    }

    /// Removes the heap's greatest element. O(log n).
    #[inline]
    fn heap_pop(&mut self) -> Option<T>
    where
        T: Ord,
    {
        self.heap_pop_by(T::cmp)
    }

    /// As [`heap_pop`](Self::heap_pop), in the order of `compare`.
    #[inline]
    fn heap_pop_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering) -> Option<T> {
        self.remove_last().map(|last| heap::pop(self, last, less(compare)))
    }

    /// A push and then a pop, in one step that never grows the vector. O(log n).
    ///
    /// ```
    /// use cont_vec::{VecExt, vector};
    ///
    /// let mut two_least = vector![8, 5];
    /// assert_eq!([9, 1].map(|value| two_least.heap_push_pop(value)), [9, 8]);
    /// ```
    #[inline]
    fn heap_push_pop(&mut self, value: T) -> T
    where
        T: Ord,
    {
        self.heap_push_pop_by(value, T::cmp)
    }

    /// As [`heap_push_pop`](Self::heap_push_pop), in the order of `compare`.
    #[inline]
    fn heap_push_pop_by(&mut self, value: T, compare: impl FnMut(&T, &T) -> Ordering) -> T {
        heap::push_pop(self, value, less(compare))
    }

    /// A pop and then a push, in one step that never grows the vector. O(log n).
    ///
    /// ```
    /// use cont_vec::{VecExt, vector};
    ///
    /// let mut heap = vector![8, 5];
    /// assert_eq!((heap.heap_replace(9), heap[0]), (Ok(8), 9));
    /// ```
    ///
    /// # Errors
    /// Hands `value` back if there is nothing to pop.
    #[inline]
    fn heap_replace(&mut self, value: T) -> Result<T, T>
    where
        T: Ord,
    {
        self.heap_replace_by(value, T::cmp)
    }

    /// As [`heap_replace`](Self::heap_replace), in the order of `compare`.
    ///
    /// # Errors
    /// Hands `value` back if there is nothing to pop.
    #[inline]
    fn heap_replace_by(
        &mut self,
        value: T,
        compare: impl FnMut(&T, &T) -> Ordering,
    ) -> Result<T, T> {
        heap::replace(self, value, less(compare))
    }

    /// Removes an element equal to `value` from the heap. O(n).
    ///
    /// ```
    /// use cont_vec::{VecExt, vector};
    ///
    /// let mut timers = vector![9, 5, 7];
    /// assert_eq!(timers.heap_remove(&9), Some(9));
    /// assert!(timers.is_heap());
    /// ```
    #[inline]
    fn heap_remove(&mut self, value: &T) -> Option<T>
    where
        T: Ord,
    {
        self.heap_remove_by(value, T::cmp)
    }

    /// As [`heap_remove`](Self::heap_remove), in the order of `compare`.
    #[inline]
    fn heap_remove_by(&mut self, value: &T, compare: impl FnMut(&T, &T) -> Ordering) -> Option<T>
    where
        T: PartialEq,
    {
        let index = self.index_of(value)?;
        self.remove_last().map(|last| heap::remove_at(self, index, last, less(compare)))
    }

    /// Turns the heap into an ascending run. O(n log n).
    ///
    /// ```
    /// use cont_vec::{VecExt, vector};
    ///
    /// let mut heap = vector![9, 5, 7];
    /// heap.heap_sort();
    /// assert_eq!(heap, [5, 7, 9]);
    /// ```
    #[inline]
    fn heap_sort(&mut self)
    where
        T: Ord,
    {
        self.heap_sort_by(T::cmp);
    }

    /// As [`heap_sort`](Self::heap_sort), in the order of `compare`.
    #[inline]
    fn heap_sort_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering) {
        heap::sort(self, less(compare));
    }
}
