//! Copying, moving and swapping ranges of positions between lists.

use core::mem;
use core::ops::RangeBounds;

use cont_core::raw::{Allocator, OrRaise, check_position, resolve_range};
use cont_core::{Error, Growth};

use super::iter::Span;
use crate::{Drain, Iter, List};

/// Each of these is O(n). An element that goes to another list leaves its handle stale.
impl<T, A: Allocator, G: Growth> List<T, A, G> {
    /// Moves all of `other` to the back of this list. O(`other`'s length).
    ///
    /// # Panics
    /// Where [`try_append`](Self::try_append) fails.
    #[track_caller]
    pub fn append(&mut self, other: &mut Self) {
        self.try_append(other).or_raise_for::<A>();
    }

    /// As [`append`](Self::append).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// An overflow, the cap or the allocator.
    pub fn try_append(&mut self, other: &mut Self) -> Result<(), Error> {
        self.try_move_range_from(self.len(), other, ..)
    }

    /// Moves the elements from position `at` on into a new list. O(n − `at`).
    ///
    /// # Panics
    /// Where [`try_split_off`](Self::try_split_off) fails.
    #[track_caller]
    #[must_use = "use `drain` to drop the elements"]
    pub fn split_off(&mut self, at: usize) -> Self
    where
        A: Clone,
        G: Clone,
    {
        self.try_split_off(at).or_raise_for::<A>()
    }

    /// As [`split_off`](Self::split_off).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::IndexOutOfBounds`] or the allocator.
    pub fn try_split_off(&mut self, at: usize) -> Result<Self, Error>
    where
        A: Clone,
        G: Clone,
    {
        check_position(at, self.len())?;
        let mut back = Self::with_growth_in(self.arena.growth.clone(), self.allocator().clone());
        back.try_move_range_from(0, self, at..)?;
        Ok(back)
    }

    /// Inserts clones of `source`'s elements in `range` at position `at`.
    /// O(n) to find the place, and O(1) for each element.
    ///
    /// ```
    /// use cont_list::List;
    ///
    /// let (mut mix, album) = (List::from([1, 9]), List::from([2, 3, 4]));
    /// mix.copy_range_from(1, &album, ..2);
    /// assert!(mix.iter().eq(&[1, 2, 3, 9]));
    /// ```
    ///
    /// # Panics
    /// Where [`try_copy_range_from`](Self::try_copy_range_from) fails.
    #[track_caller]
    pub fn copy_range_from(
        &mut self,
        at: usize,
        source: &List<T, impl Allocator, impl Growth>,
        range: impl RangeBounds<usize>,
    ) where
        T: Clone,
    {
        self.try_copy_range_from(at, source, range).or_raise_for::<A>();
    }

    /// As [`copy_range_from`](Self::copy_range_from).
    ///
    /// It uses the elements' plain `Clone`, which panics if their own memory is refused.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// A bad position or range, an overflow, the cap or the allocator.
    pub fn try_copy_range_from(
        &mut self,
        at: usize,
        source: &List<T, impl Allocator, impl Growth>,
        range: impl RangeBounds<usize>,
    ) -> Result<(), Error>
    where
        T: Clone,
    {
        let (next, span) = self.try_make_way(at, source, range)?;
        Iter::new(&source.arena.slots, span)
            .for_each(|value| _ = self.put(self.before(next), next, value.clone()));
        Ok(())
    }

    /// Moves `source`'s elements in `range` to position `at` of this list.
    /// O(n) to find the place, and O(1) for each element.
    ///
    /// ```
    /// use cont_list::List;
    ///
    /// let (mut idle, mut busy) = (List::new(), List::from([1, 2, 3]));
    /// idle.move_range_from(0, &mut busy, 1..);
    /// assert!(idle.iter().eq(&[2, 3]) && busy.iter().eq(&[1]));
    /// ```
    ///
    /// # Panics
    /// Where [`try_move_range_from`](Self::try_move_range_from) fails.
    #[track_caller]
    pub fn move_range_from(
        &mut self,
        at: usize,
        source: &mut List<T, impl Allocator, impl Growth>,
        range: impl RangeBounds<usize>,
    ) {
        self.try_move_range_from(at, source, range).or_raise_for::<A>();
    }

    /// As [`move_range_from`](Self::move_range_from).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// A bad position or range, an overflow, the cap or the allocator.
    pub fn try_move_range_from(
        &mut self,
        at: usize,
        source: &mut List<T, impl Allocator, impl Growth>,
        range: impl RangeBounds<usize>,
    ) -> Result<(), Error> {
        let (next, span) = self.try_make_way(at, source, range)?;
        self.adopt(next, source, span);
        Ok(())
    }

    /// Exchanges this list's elements in `range` with `other`'s in `other_range`. The two ranges may
    /// differ in length. O(n) to find the place, and O(1) for each element.
    ///
    /// ```
    /// use cont_list::List;
    ///
    /// let (mut digits, mut tens) = (List::from([1, 2, 3]), List::from([10, 20, 30]));
    /// digits.swap_ranges(1..2, &mut tens, ..2);
    /// assert_eq!((digits, tens), (List::from([1, 10, 20, 3]), List::from([2, 30])));
    /// ```
    ///
    /// # Panics
    /// Where [`try_swap_ranges`](Self::try_swap_ranges) fails.
    #[track_caller]
    pub fn swap_ranges(
        &mut self,
        range: impl RangeBounds<usize>,
        other: &mut List<T, impl Allocator, impl Growth>,
        other_range: impl RangeBounds<usize>,
    ) {
        self.try_swap_ranges(range, other, other_range).or_raise_for::<A>();
    }

    /// As [`swap_ranges`](Self::swap_ranges).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// A bad range, an overflow, a cap or an allocator.
    pub fn try_swap_ranges(
        &mut self,
        range: impl RangeBounds<usize>,
        other: &mut List<T, impl Allocator, impl Growth>,
        other_range: impl RangeBounds<usize>,
    ) -> Result<(), Error> {
        let mut ours = self.span(resolve_range(range, self.len())?);
        let mut theirs = other.span(resolve_range(other_range, other.len())?);
        self.try_reserve(theirs.len.saturating_sub(ours.len))?;
        other.try_reserve(ours.len.saturating_sub(theirs.len))?;
        for _ in 0..ours.len.min(theirs.len) {
            let our_node = ours.pop_front(|node| self.after(node));
            let their_node = theirs.pop_front(|node| other.after(node));
            if let Some((ours, theirs)) = self.restamp(our_node).zip(other.restamp(their_node)) {
                mem::swap(ours, theirs);
            }
        }
        if ours.len == 0 {
            self.adopt(ours.first, other, theirs)
        } else {
            other.adopt(theirs.first, self, ours)
        }
        Ok(())
    }

    /// Replaces the elements in `range` with `items`. For another list's range, pass
    /// `other.range(..).cloned()`, with `.rev()` to reverse it.
    /// O(n) to find the place, and O(1) for each element.
    ///
    /// ```
    /// use cont_list::List;
    ///
    /// let mut route = List::from(["a", "closed", "d"]);
    /// route.replace_range(1..2, ["b", "c"]);
    /// assert!(route.iter().eq(&["a", "b", "c", "d"]));
    /// ```
    ///
    /// # Panics
    /// Where [`try_replace_range`](Self::try_replace_range) fails.
    #[track_caller]
    pub fn replace_range(
        &mut self,
        range: impl RangeBounds<usize>,
        items: impl IntoIterator<Item = T, IntoIter: ExactSizeIterator>,
    ) {
        self.try_replace_range(range, items).or_raise_for::<A>();
    }

    /// As [`replace_range`](Self::replace_range).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// A bad range, an overflow, the cap or the allocator. The list is then as it was, unless `items`
    /// yields more than its `len` said.
    pub fn try_replace_range(
        &mut self,
        range: impl RangeBounds<usize>,
        items: impl IntoIterator<Item = T, IntoIter: ExactSizeIterator>,
    ) -> Result<(), Error> {
        let (mut old, mut items) =
            (self.span(resolve_range(range, self.len())?), items.into_iter());
        self.try_reserve(items.len().saturating_sub(old.len))?;
        while let Some(node) = old.pop_front(|node| self.after(node)) {
            self.take(node);
        }
        items
            .try_for_each(|item| self.try_put(self.before(old.first), old.first, item).map(drop))?;
        self.after_removal();
        Ok(())
    }

    /// Reserves room for `source`'s `range`, and returns the node at `at` and that range's span.
    fn try_make_way(
        &mut self,
        at: usize,
        source: &List<T, impl Allocator, impl Growth>,
        range: impl RangeBounds<usize>,
    ) -> Result<(u32, Span), Error> {
        check_position(at, self.len())?;
        let range = resolve_range(range, source.len())?;
        self.try_reserve(range.len())?;
        Ok((self.node_at(at), source.span(range)))
    }

    /// Moves `source`'s `span` in front of `next`, in room that was reserved.
    fn adopt(&mut self, next: u32, source: &mut List<T, impl Allocator, impl Growth>, span: Span) {
        Drain { list: source, span }.for_each(|value| _ = self.put(self.before(next), next, value));
    }

    /// The element of `node`, whose handles go stale.
    fn restamp(&mut self, node: Option<u32>) -> Option<&mut T> {
        let (stamp, value) = self.arena.slots.get_mut(node? as usize)?.entry.as_mut()?;
        *stamp = self.stamper.issue();
        Some(value)
    }
}
