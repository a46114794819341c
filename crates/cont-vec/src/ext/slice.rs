//! Further operations on slices.

use core::ops::{Range, RangeBounds};
use core::ptr;

use cont_core::Error;
use cont_core::raw::{OrRaise, check_index, resolve_range};

use super::merge::{Keep, SortedMerge};
use crate::search;

/// Reaches the slice, and seals [`SliceExt`].
pub(crate) trait Elements<T> {
    fn elements(&self) -> &[T];

    fn elements_mut(&mut self) -> &mut [T];
}

impl<T> Elements<T> for [T] {
    #[inline]
    fn elements(&self) -> &[T] {
        self
    }

    #[inline]
    fn elements_mut(&mut self) -> &mut [T] {
        self
    }
}

impl<T> SliceExt<T> for [T] {}

/// Searches, checked access and set operations for slices, and so for arrays and every vector. It is
/// sealed.
///
/// For primitive integers of up to 64 bits, the linear searches run on vector instructions: AVX2 if
/// std finds it at run time, and else those that the target always has.
///
/// ```
/// use cont_vec::SliceExt;
///
/// let scores = [7, 3, 9, 3];
/// assert_eq!((scores.index_of(&3), scores.count_of(&3)), (Some(1), 2));
/// assert_eq!(scores.index_of_max(), Some(2));
/// assert!([1, 2, 2, 3].sorted_difference(&[2, 3]).eq(&[1, 2]));
/// ```
pub trait SliceExt<T>: Elements<T> {
    /// The index of the first element equal to `value`. O(n).
    ///
    /// ```
    /// use cont_vec::SliceExt;
    ///
    /// assert_eq!(b"key=value".index_of(&b'='), Some(3));
    /// ```
    #[inline]
    #[must_use]
    fn index_of(&self, value: &T) -> Option<usize>
    where
        T: PartialEq,
    {
        search::first(self.elements(), value)
    }

    /// As [`index_of`](Self::index_of), from `start` onwards. Past the end there is none.
    ///
    /// ```
    /// use cont_vec::SliceExt;
    ///
    /// assert_eq!(b"a,b,c".index_of_from(&b',', 2), Some(3));
    /// ```
    #[inline]
    #[must_use]
    fn index_of_from(&self, value: &T, start: usize) -> Option<usize>
    where
        T: PartialEq,
    {
        search::first(self.elements().get(start..)?, value).map(|index| start + index)
    }

    /// The index of the last element equal to `value`. O(n).
    ///
    /// ```
    /// use cont_vec::SliceExt;
    ///
    /// assert_eq!(b"a.tar.gz".last_index_of(&b'.'), Some(5));
    /// ```
    #[inline]
    #[must_use]
    fn last_index_of(&self, value: &T) -> Option<usize>
    where
        T: PartialEq,
    {
        search::last(self.elements(), value)
    }

    /// How many elements equal `value`. O(n).
    ///
    /// ```
    /// use cont_vec::SliceExt;
    ///
    /// assert_eq!(b"one\ntwo\n".count_of(&b'\n'), 2);
    /// ```
    #[inline]
    #[must_use]
    fn count_of(&self, value: &T) -> usize
    where
        T: PartialEq,
    {
        search::count(self.elements(), value)
    }

    /// The index of the first least element. O(n).
    ///
    /// ```
    /// use cont_vec::SliceExt;
    ///
    /// let load_by_worker = [7, 2, 9, 2];
    /// assert_eq!(load_by_worker.index_of_min(), Some(1));
    /// ```
    #[inline]
    #[must_use]
    fn index_of_min(&self) -> Option<usize>
    where
        T: Ord,
    {
        search::extreme::<T, false>(self.elements())
    }

    /// The index of the first greatest element; `Iterator::max` finds the last. O(n).
    ///
    /// ```
    /// use cont_vec::SliceExt;
    ///
    /// let votes = [3, 8, 8];
    /// assert_eq!(votes.index_of_max(), Some(1));
    /// ```
    #[inline]
    #[must_use]
    fn index_of_max(&self) -> Option<usize>
    where
        T: Ord,
    {
        search::extreme::<T, true>(self.elements())
    }

    /// The index of the very element that `element` refers to, judged by its address. Zero-sized
    /// elements have none. O(1).
    ///
    /// ```
    /// use cont_vec::SliceExt;
    ///
    /// let words = ["to", "be", "to"];
    /// assert_eq!(words.index_of_ref(words.last().unwrap()), Some(2));
    /// ```
    #[inline]
    #[must_use]
    fn index_of_ref(&self, element: &T) -> Option<usize> {
        let elements = self.elements();
        let offset = ptr::from_ref(element).addr().wrapping_sub(elements.as_ptr().addr());
        let index = offset.checked_div(size_of::<T>())?;
        ptr::eq(elements.get(index)?, element).then_some(index)
    }

    /// The element at `index`.
    ///
    /// ```
    /// use cont_vec::{Error, SliceExt};
    ///
    /// let header = [4, 0, 9];
    /// assert_eq!(header.try_slice(1..)?, [0, 9]);
    /// assert_eq!(header.try_get(5), Err(Error::IndexOutOfBounds { index: 5, len: 3 }));
    /// # Ok::<(), cont_vec::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::IndexOutOfBounds`].
    #[inline]
    fn try_get(&self, index: usize) -> Result<&T, Error> {
        let elements = self.elements();
        check_index(index, elements.len()).map(|()| &elements[index])
    }

    /// The element at `index`, to change.
    ///
    /// # Errors
    /// [`Error::IndexOutOfBounds`].
    #[inline]
    fn try_get_mut(&mut self, index: usize) -> Result<&mut T, Error> {
        let elements = self.elements_mut();
        check_index(index, elements.len()).map(|()| &mut elements[index])
    }

    /// The elements in `range`.
    ///
    /// # Errors
    /// [`Error::InvalidRange`].
    #[inline]
    fn try_slice(&self, range: impl RangeBounds<usize>) -> Result<&[T], Error> {
        let elements = self.elements();
        Ok(&elements[resolve_range(range, elements.len())?])
    }

    /// The elements in `range`, to change.
    ///
    /// # Errors
    /// [`Error::InvalidRange`].
    #[inline]
    fn try_slice_mut(&mut self, range: impl RangeBounds<usize>) -> Result<&mut [T], Error> {
        let elements = self.elements_mut();
        let range = resolve_range(range, elements.len())?;
        Ok(&mut elements[range])
    }

    /// The fallible form of `swap`.
    ///
    /// # Errors
    /// [`Error::IndexOutOfBounds`].
    #[inline]
    fn try_swap(&mut self, first: usize, second: usize) -> Result<(), Error> {
        let elements = self.elements_mut();
        check_index(first.max(second), elements.len()).map(|()| elements.swap(first, second))
    }

    /// Moves the element at `from` to `to`, shifting those between by one. O(the distance).
    ///
    /// ```
    /// use cont_vec::SliceExt;
    ///
    /// let mut tabs = ['a', 'b', 'c', 'd'];
    /// tabs.move_item(3, 1);
    /// assert_eq!(tabs, ['a', 'd', 'b', 'c']);
    /// ```
    ///
    /// # Panics
    /// If either index is out of bounds.
    #[track_caller]
    fn move_item(&mut self, from: usize, to: usize) {
        self.try_move_item(from, to).or_raise();
    }

    /// The fallible form of [`move_item`](Self::move_item).
    ///
    /// # Errors
    /// [`Error::IndexOutOfBounds`].
    fn try_move_item(&mut self, from: usize, to: usize) -> Result<(), Error> {
        let elements = self.elements_mut();
        check_index(from, elements.len())?;
        check_index(to, elements.len())?;
        if from < to {
            elements[from..=to].rotate_left(1);
        } else {
            elements[to..=from].rotate_right(1);
        }
        Ok(())
    }

    /// Sets the elements in `range` to their default, which for numbers is zero. O(`range.len()`).
    ///
    /// ```
    /// use cont_vec::SliceExt;
    ///
    /// let mut counters = [4, 5, 6];
    /// counters.reset_range(1..);
    /// assert_eq!(counters, [4, 0, 0]);
    /// ```
    ///
    /// # Panics
    /// If the range is invalid.
    #[track_caller]
    fn reset_range(&mut self, range: impl RangeBounds<usize>)
    where
        T: Default,
    {
        self.try_reset_range(range).or_raise();
    }

    /// The fallible form of [`reset_range`](Self::reset_range).
    ///
    /// # Errors
    /// [`Error::InvalidRange`].
    fn try_reset_range(&mut self, range: impl RangeBounds<usize>) -> Result<(), Error>
    where
        T: Default,
    {
        self.try_slice_mut(range).map(|elements| elements.fill_with(T::default))
    }

    /// Fills all of `target` with clones of the elements from `start` onwards. O(`target.len()`).
    ///
    /// ```
    /// use cont_vec::SliceExt;
    ///
    /// let mut field = [0; 2];
    /// [9, 1, 0, 9].read_at(1, &mut field);
    /// assert_eq!(u16::from_le_bytes(field), 1);
    /// ```
    ///
    /// # Panics
    /// If there are too few.
    #[track_caller]
    fn read_at(&self, start: usize, target: &mut [T])
    where
        T: Clone,
    {
        self.try_read_at(start, target).or_raise();
    }

    /// The fallible form of [`read_at`](Self::read_at).
    ///
    /// # Errors
    /// [`Error::InvalidRange`].
    fn try_read_at(&self, start: usize, target: &mut [T]) -> Result<(), Error>
    where
        T: Clone,
    {
        let (end, len) = (start.checked_add(target.len()), self.elements().len());
        let end = end.ok_or(Error::InvalidRange { start, end: usize::MAX, len })?;
        self.try_slice(start..end).map(|source| target.clone_from_slice(source))
    }

    /// Overwrites the leading elements with clones from `source`, as far as the shorter of the two
    /// goes, and returns how many that is. O(the number cloned).
    ///
    /// ```
    /// use cont_vec::SliceExt;
    ///
    /// let mut label = [b' '; 4];
    /// assert_eq!(label.clone_prefix_from(b"a long name"), 4);
    /// assert_eq!(&label, b"a lo");
    /// ```
    fn clone_prefix_from(&mut self, source: &[T]) -> usize
    where
        T: Clone,
    {
        let count = self.elements().len().min(source.len());
        self.elements_mut()[..count].clone_from_slice(&source[..count]);
        count
    }

    /// In a sorted slice, the index of the first element not less than `value`. O(log n).
    ///
    /// ```
    /// use cont_vec::SliceExt;
    ///
    /// assert_eq!([10, 20, 20, 30].lower_bound(&20), 1);
    /// ```
    #[inline]
    #[must_use]
    fn lower_bound(&self, value: &T) -> usize
    where
        T: Ord,
    {
        self.elements().partition_point(|element| element < value)
    }

    /// In a sorted slice, the index of the first element greater than `value`. O(log n).
    ///
    /// ```
    /// use cont_vec::SliceExt;
    ///
    /// let thresholds = [50, 70, 90];
    /// assert_eq!(["F", "C", "B", "A"][thresholds.upper_bound(&70)], "B");
    /// ```
    #[inline]
    #[must_use]
    fn upper_bound(&self, value: &T) -> usize
    where
        T: Ord,
    {
        self.elements().partition_point(|element| element <= value)
    }

    /// In a sorted slice, where the elements equal to `value` lie, or would. O(log n).
    ///
    /// ```
    /// use cont_vec::SliceExt;
    ///
    /// assert_eq!([10, 20, 20, 30].equal_range(&20), 1..3);
    /// ```
    #[inline]
    #[must_use]
    fn equal_range(&self, value: &T) -> Range<usize>
    where
        T: Ord,
    {
        let start = self.lower_bound(value);
        start..start + self.elements()[start..].upper_bound(value)
    }

    /// Of two sorted slices, the elements in either. O(n + m) in all.
    ///
    /// ```
    /// use cont_vec::SliceExt;
    ///
    /// assert!([1, 4].sorted_union(&[2, 4]).eq(&[1, 2, 4]));
    /// ```
    fn sorted_union<'a>(&'a self, other: &'a [T]) -> SortedMerge<'a, T>
    where
        T: Ord,
    {
        SortedMerge::new(self.elements(), other, Keep::UNION)
    }

    /// Of two sorted slices, the elements in both. O(n + m) in all.
    ///
    /// ```
    /// use cont_vec::SliceExt;
    ///
    /// let (with_rust, with_fast) = ([3, 8, 12], [8, 9, 12]);
    /// assert!(with_rust.sorted_intersection(&with_fast).eq(&[8, 12]));
    /// ```
    fn sorted_intersection<'a>(&'a self, other: &'a [T]) -> SortedMerge<'a, T>
    where
        T: Ord,
    {
        SortedMerge::new(self.elements(), other, Keep::INTERSECTION)
    }

    /// Of two sorted slices, the elements in this one only. O(n + m) in all.
    ///
    /// ```
    /// use cont_vec::SliceExt;
    ///
    /// let (wanted, cached) = ([1, 2, 3], [2]);
    /// assert!(wanted.sorted_difference(&cached).eq(&[1, 3]));
    /// ```
    fn sorted_difference<'a>(&'a self, other: &'a [T]) -> SortedMerge<'a, T>
    where
        T: Ord,
    {
        SortedMerge::new(self.elements(), other, Keep::DIFFERENCE)
    }

    /// Of two sorted slices, the elements in just one. O(n + m) in all.
    ///
    /// ```
    /// use cont_vec::SliceExt;
    ///
    /// let (before, after) = ([1, 2], [2, 3]);
    /// assert!(before.sorted_symmetric_difference(&after).eq(&[1, 3]));
    /// ```
    fn sorted_symmetric_difference<'a>(&'a self, other: &'a [T]) -> SortedMerge<'a, T>
    where
        T: Ord,
    {
        SortedMerge::new(self.elements(), other, Keep::SYMMETRIC)
    }
}
