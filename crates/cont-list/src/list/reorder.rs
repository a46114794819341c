//! Reordering by links alone: no element moves, nothing is allocated, and every handle stays good.

use core::cmp::Ordering;
use core::mem;
use core::ops::RangeBounds;

use cont_core::raw::{Allocator, Links, OrRaise, check_position, resolve_range};
use cont_core::{Error, Growth};

use super::arena::Relinker;
use crate::List;

impl<T, A: Allocator, G: Growth> List<T, A, G> {
    /// Reverses the order. O(capacity).
    ///
    /// ```
    /// use cont_list::List;
    ///
    /// let mut path = List::from(["goal", "start"]);
    /// path.reverse();
    /// assert_eq!(path.front(), Some(&"start"));
    /// ```
    pub fn reverse(&mut self) {
        for node in self.arena.slots.iter_mut().filter(|node| node.entry.is_some()) {
            mem::swap(&mut node.prev, &mut node.next);
        }
        mem::swap(&mut self.chain.head, &mut self.chain.tail);
    }

    /// Moves the elements in `range` so that the first of them ends up at position `to`. O(n).
    ///
    /// ```
    /// use cont_list::List;
    ///
    /// let mut slides = List::from([1, 2, 3, 4]);
    /// slides.move_range(2.., 0);
    /// assert!(slides.iter().eq(&[3, 4, 1, 2]));
    /// ```
    ///
    /// # Panics
    /// Where [`try_move_range`](Self::try_move_range) fails.
    #[track_caller]
    pub fn move_range(&mut self, range: impl RangeBounds<usize>, to: usize) {
        self.try_move_range(range, to).or_raise();
    }

    /// As [`move_range`](Self::move_range).
    ///
    /// See the [example](Self#controlling-memory).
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
    ///
    /// ```
    /// use cont_list::List;
    ///
    /// let mut scores = List::from([3, 1]);
    /// let mine = scores.push_back(2);
    /// scores.sort();
    /// assert!(scores.iter().eq(&[1, 2, 3]) && scores[mine] == 2);
    /// ```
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
        let len = self.len();
        Relinker(self).sort_links(len, |Relinker(list), left, right| {
            list.value(left)
                .zip(list.value(right))
                .is_some_and(|(left, right)| compare(left, right).is_lt())
        });
    }
}
