//! Adding, reaching and removing elements.

use core::iter::repeat_n;

use cont_core::raw::{Allocator, OrRaise, Room, all_or_nothing, check_index, cold_path};
use cont_core::{Error, Growth, Rejected};

use super::{Iter, IterMut, Runs, RunsMut, SteadyVector};

impl<T, A: Allocator, G: Growth> SteadyVector<T, A, G> {
    /// Adds `value` at the end. O(1), and not just on average.
    ///
    /// # Panics
    /// Where [`try_push`](Self::try_push) fails.
    #[inline]
    #[track_caller]
    pub fn push(&mut self, value: T) {
        self.try_push(value).or_raise_for::<A>();
    }

    /// The fallible form of [`push`](Self::push).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands `value` back on an overflow, at the cap, or if the allocator refuses.
    #[inline]
    pub fn try_push(&mut self, value: T) -> Result<(), Rejected<T>> {
        let Err(value) = self.memory.blocks.push_within_capacity(value) else { return Ok(()) };
        cold_path();
        self.try_grow_and_push(value)
    }

    #[inline(never)]
    fn try_grow_and_push(&mut self, value: T) -> Result<(), Rejected<T>> {
        if let Err(error) = self.try_reserve(1) {
            return Err(Rejected { value, error });
        }
        assert!(self.memory.blocks.push_within_capacity(value).is_ok(), "room was reserved");
        Ok(())
    }

    /// Adds the items that fit. A size hint would save nothing, since growth copies nothing.
    #[inline]
    pub(super) fn try_extend_partly(
        &mut self,
        mut items: impl Iterator<Item = T>,
    ) -> Result<(), Error> {
        while !self.memory.blocks.fill(&mut items)
            && let Some(item) = items.next()
        {
            self.try_grow_and_push(item)?;
        }
        Ok(())
    }

    /// Adds all of `items` at the end, or none. O(1) for each.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// An overflow, the cap or the allocator. The items taken so far are dropped.
    pub fn try_extend<I: IntoIterator<Item = T>>(&mut self, items: I) -> Result<(), Error> {
        let add = |this: &mut Self| this.try_extend_partly(items.into_iter());
        all_or_nothing(self, |this| &mut this.memory, Self::truncate, add)
    }

    /// Adds clones of `other` at the end. O(1) for each.
    ///
    /// # Panics
    /// Where [`try_extend_from_slice`](Self::try_extend_from_slice) fails.
    #[inline]
    #[track_caller]
    pub fn extend_from_slice(&mut self, other: &[T])
    where
        T: Clone,
    {
        self.try_extend_from_slice(other).or_raise_for::<A>();
    }

    /// The fallible form of [`extend_from_slice`](Self::extend_from_slice).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// An overflow, the cap or the allocator.
    #[inline]
    pub fn try_extend_from_slice(&mut self, other: &[T]) -> Result<(), Error>
    where
        T: Clone,
    {
        self.memory.try_reserve(other.len())?;
        self.memory.blocks.fill(&mut other.iter().cloned());
        Ok(())
    }

    /// Truncates to `new_len`, or fills up to it with clones of `value`. O(1) for each.
    ///
    /// # Panics
    /// Where [`try_resize`](Self::try_resize) fails.
    #[track_caller]
    pub fn resize(&mut self, new_len: usize, value: T)
    where
        T: Clone,
    {
        self.try_resize(new_len, value).or_raise_for::<A>();
    }

    /// The fallible form of [`resize`](Self::resize).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands `value` back on an overflow, at the cap, or if the allocator refuses.
    pub fn try_resize(&mut self, new_len: usize, value: T) -> Result<(), Rejected<T>>
    where
        T: Clone,
    {
        let more = new_len.saturating_sub(self.len());
        if let Err(error) = self.try_reserve(more) {
            return Err(Rejected { value, error });
        }
        self.truncate(new_len);
        self.memory.blocks.fill(&mut repeat_n(value, more));
        Ok(())
    }

    /// Removes the last element. O(1).
    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        self.memory.blocks.pop()
    }

    /// Drops the elements from `len` on, and keeps the memory. O(1) for each that has a `Drop`.
    #[inline]
    pub fn truncate(&mut self, len: usize) {
        self.memory.blocks.truncate(len);
    }

    /// Drops all the elements, and keeps the memory.
    #[inline]
    pub fn clear(&mut self) {
        self.truncate(0);
    }

    /// The element at `index`. O(1).
    #[inline]
    #[must_use]
    pub fn get(&self, index: usize) -> Option<&T> {
        self.memory.blocks.get(index)
    }

    /// The element at `index`, to change. O(1).
    #[inline]
    #[must_use]
    pub fn get_mut(&mut self, index: usize) -> Option<&mut T> {
        self.memory.blocks.get_mut(index)
    }

    /// The first element. O(1).
    #[inline]
    #[must_use]
    pub fn first(&self) -> Option<&T> {
        self.get(0)
    }

    /// The first element, to change. O(1).
    #[inline]
    #[must_use]
    pub fn first_mut(&mut self) -> Option<&mut T> {
        self.get_mut(0)
    }

    /// The last element. O(1).
    #[inline]
    #[must_use]
    pub fn last(&self) -> Option<&T> {
        self.get(self.len().checked_sub(1)?)
    }

    /// The last element, to change. O(1).
    #[inline]
    #[must_use]
    pub fn last_mut(&mut self) -> Option<&mut T> {
        self.get_mut(self.len().checked_sub(1)?)
    }

    /// Trades the values at two indices. O(1).
    ///
    /// # Panics
    /// If either is out of bounds.
    #[inline]
    #[track_caller]
    pub fn swap(&mut self, a: usize, b: usize) {
        check_index(a, self.len()).and(check_index(b, self.len())).or_raise();
        self.memory.blocks.swap(a, b);
    }

    /// Whether an element equals `value`. O(n).
    #[must_use]
    pub fn contains(&self, value: &T) -> bool
    where
        T: PartialEq,
    {
        self.runs().any(|run| run.contains(value))
    }

    /// The elements, from either end. `nth` is O(1).
    #[inline]
    pub fn iter(&self) -> Iter<'_, T> {
        self.memory.blocks.iter()
    }

    /// The elements, to change.
    #[inline]
    pub fn iter_mut(&mut self) -> IterMut<'_, T> {
        self.memory.blocks.iter_mut()
    }

    /// The elements in order, as one slice for each block. None is empty. O(1) for each.
    ///
    /// ```
    /// use std::io::Write;
    ///
    /// let (bytes, mut file) = (cont_vec::SteadyVector::from(*b"written run by run"), Vec::new());
    /// bytes.runs().try_for_each(|run| file.write_all(run))?;
    /// assert_eq!(file, b"written run by run");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    #[inline]
    pub fn runs(&self) -> Runs<'_, T> {
        Runs(self.iter())
    }

    /// As [`runs`](Self::runs), to change.
    #[inline]
    pub fn runs_mut(&mut self) -> RunsMut<'_, T> {
        RunsMut(self.iter_mut())
    }
}
