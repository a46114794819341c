//! Operations on a range of values, a word at a time.

use core::ops::{Bound, Range, RangeBounds};

use cont_core::raw::{Allocator, OrRaise, resolve_range};
use cont_core::{Error, Growth};

use super::{BITS, BitSet, Iter, count_ones};

/// The words that the non-empty `values` touch, and the masks for the first and the last of them.
pub(super) fn masks(values: Range<usize>) -> (Range<usize>, u64, u64) {
    let last = values.end - 1;
    let words = values.start / BITS..last / BITS + 1;
    (words, u64::MAX << (values.start % BITS), u64::MAX >> (BITS - 1 - last % BITS))
}

impl<A: Allocator, G: Growth> BitSet<A, G> {
    /// Adds every value in `range`. O(`range.len()` / 64).
    ///
    /// ```
    /// use cont_vec::BitSet;
    ///
    /// let mut received = BitSet::new();
    /// received.insert_range(100..200); // a word at a time
    /// assert_eq!((received.len(), received.first()), (100, Some(100)));
    /// ```
    ///
    /// # Panics
    /// Where [`try_insert_range`](Self::try_insert_range) fails.
    #[track_caller]
    pub fn insert_range(&mut self, range: impl RangeBounds<usize>) {
        self.try_insert_range(range).or_raise_for::<A>();
    }

    /// The fallible form of [`insert_range`](Self::insert_range).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::InvalidRange`] if it runs backwards or includes `usize::MAX`, or if
    /// the set [cannot grow](crate::VectorBase#growing), as with a range that has no end.
    pub fn try_insert_range(&mut self, range: impl RangeBounds<usize>) -> Result<(), Error> {
        let values = self.try_cover_range(range)?;
        self.update(values, |word, mask| word | mask);
        Ok(())
    }

    /// Removes the values in `range` that are there, and adds the others. O(`range.len()` / 64).
    ///
    /// ```
    /// use cont_vec::BitSet;
    ///
    /// let mut seats = BitSet::from_iter([0, 2]);
    /// seats.toggle_range(..4); // the complement within four seats
    /// assert!(seats.iter().eq([1, 3]));
    /// ```
    ///
    /// # Panics
    /// Where [`try_toggle_range`](Self::try_toggle_range) fails.
    #[track_caller]
    pub fn toggle_range(&mut self, range: impl RangeBounds<usize>) {
        self.try_toggle_range(range).or_raise_for::<A>();
    }

    /// The fallible form of [`toggle_range`](Self::toggle_range).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// As [`try_insert_range`](Self::try_insert_range).
    pub fn try_toggle_range(&mut self, range: impl RangeBounds<usize>) -> Result<(), Error> {
        let values = self.try_cover_range(range)?;
        self.update(values.clone(), |word, mask| word ^ mask);
        self.after_removal(values.len() / BITS + 1);
        Ok(())
    }

    /// Removes every value in `range`, which may reach past the greatest. O(`range.len()` / 64).
    ///
    /// ```
    /// use cont_vec::BitSet;
    ///
    /// let mut pending = BitSet::from_iter([1, 5, 9]);
    /// pending.remove_range(..=5); // acknowledged up to 5
    /// assert!(pending.iter().eq([9]));
    /// ```
    ///
    /// # Panics
    /// Where [`try_remove_range`](Self::try_remove_range) fails.
    #[track_caller]
    pub fn remove_range(&mut self, range: impl RangeBounds<usize>) {
        self.try_remove_range(range).or_raise();
    }

    /// The fallible form of [`remove_range`](Self::remove_range).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::InvalidRange`] if it runs backwards or includes `usize::MAX`.
    pub fn try_remove_range(&mut self, range: impl RangeBounds<usize>) -> Result<(), Error> {
        let values = self.clip(range)?;
        self.update(values.clone(), |word, mask| word & !mask);
        self.after_removal(values.len() / BITS + 1);
        Ok(())
    }

    /// How many values lie in `range`, which may reach past the greatest. O(`range.len()` / 64).
    ///
    /// ```
    /// use cont_vec::BitSet;
    ///
    /// let primes = BitSet::from_iter([2, 3, 5, 7, 11]);
    /// assert_eq!(primes.count_range(..7), 3); // the rank of 7
    /// ```
    ///
    /// # Panics
    /// Where [`try_count_range`](Self::try_count_range) fails.
    #[track_caller]
    #[must_use]
    pub fn count_range(&self, range: impl RangeBounds<usize>) -> usize {
        self.try_count_range(range).or_raise()
    }

    /// The fallible form of [`count_range`](Self::count_range).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::InvalidRange`] if it runs backwards or includes `usize::MAX`.
    pub fn try_count_range(&self, range: impl RangeBounds<usize>) -> Result<usize, Error> {
        let values = self.clip(range)?;
        if values.is_empty() {
            return Ok(0);
        }
        let (span, first_mask, last_mask) = masks(values);
        let before = self.words[span.start] & !first_mask;
        let after = self.words[span.end - 1] & !last_mask;
        Ok(count_ones(&self.words[span]) - (before.count_ones() + after.count_ones()) as usize)
    }

    /// The values that lie in `range`, which may reach past the greatest, in ascending order. O(1) to make, and
    /// O(`range.len()` / 64 + the values) in all.
    ///
    /// ```
    /// use cont_vec::BitSet;
    ///
    /// let free_pages = BitSet::from_iter([3, 70, 200]);
    /// assert_eq!(free_pages.range(4..).next(), Some(70)); // the successor of 3
    /// assert_eq!(free_pages.range(..200).next_back(), Some(70));
    /// ```
    ///
    /// # Panics
    /// If it runs backwards.
    #[inline]
    #[track_caller]
    pub fn range(&self, range: impl RangeBounds<usize>) -> Iter<'_> {
        // No set holds `usize::MAX`, so a bound may stop short of it.
        let start = match range.start_bound() {
            Bound::Excluded(&usize::MAX) => Bound::Included(usize::MAX),
            other => other.cloned(),
        };
        let end = match range.end_bound() {
            Bound::Included(&usize::MAX) => Bound::Unbounded,
            other => other.cloned(),
        };
        let (values, words) = (self.clip((start, end)).or_raise(), self.span.words());
        Iter::within(
            &self.words,
            values.start.max(words.start * BITS)..values.end.min(words.end * BITS),
        )
    }

    /// The part of `range` that has words.
    fn clip(&self, range: impl RangeBounds<usize>) -> Result<Range<usize>, Error> {
        let values = resolve_range(range, usize::MAX)?;
        Ok(values.start..values.end.min(self.words.len() * BITS))
    }

    fn try_cover_range(&mut self, range: impl RangeBounds<usize>) -> Result<Range<usize>, Error> {
        let values = resolve_range(range, usize::MAX)?;
        if !values.is_empty() {
            self.try_cover(values.end)?;
            self.span.include_worked(masks(values.clone()).0);
        }
        Ok(values)
    }

    /// Replaces each word that `values` touch with `apply(word, its bits among them)`.
    #[inline]
    fn update(&mut self, values: Range<usize>, apply: impl Fn(u64, u64) -> u64) {
        if values.is_empty() {
            return;
        }
        let (span, first_mask, last_mask) = masks(values);
        match &mut self.words[span] {
            [] => {}
            [only] => *only = apply(*only, first_mask & last_mask),
            [first, between @ .., last] => {
                *first = apply(*first, first_mask);
                between.iter_mut().for_each(|word| *word = apply(*word, u64::MAX));
                *last = apply(*last, last_mask);
            }
        }
    }
}
