//! Reordering by links alone: no element moves, nothing is allocated, and every handle stays good.

use core::cmp::Ordering;
use core::mem;
use core::ops::RangeBounds;

use cont_core::raw::{OrRaise, check_position, resolve_range};
use cont_core::{Allocator, Error, Growth};

use crate::List;

impl<T, A: Allocator, G: Growth> List<T, A, G> {
    /// Reverses the order. O(capacity).
    pub fn reverse(&mut self) {
        for node in self.nodes.iter_mut().filter(|node| node.entry.is_some()) {
            mem::swap(&mut node.prev, &mut node.next);
        }
        mem::swap(&mut self.chain.head, &mut self.chain.tail);
    }

    /// Moves the elements in `range` so that the first of them ends up at position `to`. O(n).
    ///
    /// # Panics
    /// Where [`try_move_range`](Self::try_move_range) fails.
    #[track_caller]
    pub fn move_range(&mut self, range: impl RangeBounds<usize>, to: usize) {
        self.try_move_range(range, to).or_raise();
    }

    /// As [`move_range`](Self::move_range).
    ///
    /// # Errors
    /// [`Error::InvalidRange`], or [`Error::IndexOutOfBounds`] if `to` is past the other elements.
    pub fn try_move_range(
        &mut self,
        range: impl RangeBounds<usize>,
        to: usize,
    ) -> Result<(), Error> {
        let range = resolve_range(range, self.len())?;
        check_position(to, self.len() - range.len())?;
        if !range.is_empty() {
            let next = self.node_at(if to <= range.start { to } else { to + range.len() });
            let span = self.span(range);
            self.relink(span.first, span.last, next);
        }
        Ok(())
    }

    /// Sorts the list, keeping equal elements in their order. O(n log n).
    pub fn sort(&mut self)
    where
        T: Ord,
    {
        self.sort_by(T::cmp);
    }

    /// As [`sort`](Self::sort), by the keys that `key` makes.
    pub fn sort_by_key<K: Ord, F: FnMut(&T) -> K>(&mut self, mut key: F) {
        self.sort_by(|a, b| key(a).cmp(&key(b)));
    }

    /// As [`sort`](Self::sort), by `compare`. If that panics or is inconsistent, the list keeps all
    /// its elements in some order.
    pub fn sort_by<F: FnMut(&T, &T) -> Ordering>(&mut self, mut compare: F) {
        if !self.is_empty() {
            self.merge_sort(self.chain.head, self.len(), &mut compare);
        }
    }

    /// Sorts the `len` elements from `first` on, and returns their new first node and the node after
    /// them. The list is whole at each comparison.
    fn merge_sort(
        &mut self,
        first: u32,
        len: usize,
        compare: &mut impl FnMut(&T, &T) -> Ordering,
    ) -> (u32, u32) {
        if len == 1 {
            return (first, self.after(first));
        }
        let before = self.before(first);
        let (mut left, middle) = self.merge_sort(first, len / 2, compare);
        let (mut right, end) = self.merge_sort(middle, len - len / 2, compare);
        while left != right && right != end {
            if self
                .value(right)
                .zip(self.value(left))
                .is_some_and(|(right, left)| compare(right, left).is_lt())
            {
                let moved = right;
                right = self.after(moved);
                self.relink(moved, moved, left);
            } else {
                left = self.after(left);
            }
        }
        (self.after(before), end)
    }
}
