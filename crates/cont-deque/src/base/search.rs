//! Linear and binary search.

use core::cmp::Ordering;

use crate::{DequeBase, Storage};

impl<T, S: Storage<T>> DequeBase<T, S> {
    /// Whether an element equals `value`. O(n).
    #[must_use]
    pub fn contains(&self, value: &T) -> bool
    where
        T: PartialEq,
    {
        let (first, second) = self.as_slices();
        first.contains(value) || second.contains(value)
    }

    /// The index of an element equal to `value`, in a sorted deque. O(log n).
    ///
    /// # Errors
    /// If there is none: the index at which `value` would keep the order.
    pub fn binary_search(&self, value: &T) -> Result<usize, usize>
    where
        T: Ord,
    {
        self.binary_search_by(|element| element.cmp(value))
    }

    /// [`binary_search`](Self::binary_search), where `compare` orders an element against the target.
    ///
    /// # Errors
    /// If none is equal: the index at which the target would keep the order.
    pub fn binary_search_by<'a, F>(&'a self, mut compare: F) -> Result<usize, usize>
    where
        F: FnMut(&'a T) -> Ordering,
    {
        let (first, second) = self.as_slices();
        if second.first().is_some_and(|element| compare(element).is_le()) {
            let shift = |index| first.len() + index;
            second.binary_search_by(compare).map(shift).map_err(shift)
        } else {
            first.binary_search_by(compare)
        }
    }

    /// [`binary_search`](Self::binary_search) in a deque sorted by `key_of`.
    ///
    /// # Errors
    /// If no element has `key`: the index at which one would keep the order.
    pub fn binary_search_by_key<'a, B, F>(&'a self, key: &B, mut key_of: F) -> Result<usize, usize>
    where
        F: FnMut(&'a T) -> B,
        B: Ord,
    {
        self.binary_search_by(|element| key_of(element).cmp(key))
    }

    /// The number of elements that `predicate` accepts, given that they all come first. O(log n).
    #[must_use]
    pub fn partition_point<P: FnMut(&T) -> bool>(&self, mut predicate: P) -> usize {
        let side = |element| if predicate(element) { Ordering::Less } else { Ordering::Greater };
        self.binary_search_by(side).unwrap_or_else(|index| index)
    }
}
