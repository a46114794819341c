//! Set operations on two sorted slices.

use core::cmp::Ordering;
use core::iter::FusedIterator;

/// Which elements a merge yields.
#[derive(Clone, Copy, Debug)]
pub(super) struct Keep {
    left_only: bool,
    both: bool,
    right_only: bool,
}

impl Keep {
    pub(super) const UNION: Self = Self { left_only: true, both: true, right_only: true };
    pub(super) const INTERSECTION: Self = Self { left_only: false, both: true, right_only: false };
    pub(super) const DIFFERENCE: Self = Self { left_only: true, both: false, right_only: false };
    pub(super) const SYMMETRIC: Self = Self { left_only: true, both: false, right_only: true };
}

/// The iterator of [`sorted_union`](crate::SliceExt::sorted_union) and its three siblings. It
/// yields in ascending order.
///
/// Equal elements are paired off one to one, and of a pair it is the left one that is yielded.
#[derive(Debug)]
#[must_use = "iterators do nothing until they are advanced"]
pub struct SortedMerge<'a, T> {
    left: &'a [T],
    right: &'a [T],
    keep: Keep,
}

impl<'a, T> SortedMerge<'a, T> {
    pub(super) fn new(left: &'a [T], right: &'a [T], keep: Keep) -> Self {
        Self { left, right, keep }
    }
}

impl<T> Clone for SortedMerge<'_, T> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<'a, T: Ord> Iterator for SortedMerge<'a, T> {
    type Item = &'a T;

    #[inline]
    fn next(&mut self) -> Option<&'a T> {
        loop {
            let order = match (self.left.first(), self.right.first()) {
                (Some(left), Some(right)) => left.cmp(right),
                (Some(_), None) if self.keep.left_only => Ordering::Less,
                (None, Some(_)) if self.keep.right_only => Ordering::Greater,
                _ => return None,
            };
            let (element, kept) = match order {
                Ordering::Less => (self.left.split_off_first(), self.keep.left_only),
                Ordering::Greater => (self.right.split_off_first(), self.keep.right_only),
                Ordering::Equal => {
                    self.right = &self.right[1..];
                    (self.left.split_off_first(), self.keep.both)
                }
            };
            if kept {
                return element;
            }
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        // The count is linear in the number of pairs, so it is extreme at none and at the most.
        let count = |pairs: usize| {
            let left = usize::from(self.keep.left_only) * (self.left.len() - pairs);
            let right = usize::from(self.keep.right_only) * (self.right.len() - pairs);
            (left + usize::from(self.keep.both) * pairs).checked_add(right)
        };
        let paired = count(self.left.len().min(self.right.len())).unwrap_or(usize::MAX);
        let unpaired = count(0);
        (paired.min(unpaired.unwrap_or(usize::MAX)), unpaired.map(|count| count.max(paired)))
    }
}

impl<T: Ord> FusedIterator for SortedMerge<'_, T> {}
