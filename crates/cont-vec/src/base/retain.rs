//! Removing the elements that a predicate picks.

use core::fmt;
use core::marker::PhantomData;
use core::ops::RangeBounds;

use cont_core::Error;
use cont_core::raw::{OrRaise, resolve_range};

use super::VectorBase;
use super::gap::Gap;
use crate::storage::{HeapStorage, Storage};

impl<T, S: Storage<T>> VectorBase<T, S> {
    /// Keeps only the elements that `keep` accepts, asking once for each, in order. O(n).
    #[inline]
    pub fn retain<F: FnMut(&T) -> bool>(&mut self, mut keep: F) {
        self.retain_mut(|element| keep(element));
    }

    /// As [`retain`](Self::retain), and `keep` may change the elements.
    #[inline]
    pub fn retain_mut<F: FnMut(&mut T) -> bool>(&mut self, mut keep: F) {
        if let Some(refused) = self.iter_mut().position(|element| !keep(element)) {
            self.sieve_after(refused, |element, _| keep(element));
        }
    }

    /// Keeps only the first of each run of equal elements. O(n).
    #[inline]
    pub fn dedup(&mut self)
    where
        T: PartialEq,
    {
        self.dedup_by(|element, kept| element == kept);
    }

    /// Keeps only the first of each run of elements with equal keys. O(n).
    #[inline]
    pub fn dedup_by_key<F: FnMut(&mut T) -> K, K: PartialEq>(&mut self, mut key: F) {
        self.dedup_by(|element, kept| key(element) == key(kept));
    }

    /// Removes each element for which `same(element, the last one kept)` holds. O(n).
    #[inline]
    pub fn dedup_by<F: FnMut(&mut T, &mut T) -> bool>(&mut self, mut same: F) {
        let elements = self.as_mut_slice();
        let repeated = (1..elements.len()).find(|&index| {
            let (before, after) = elements.split_at_mut(index);
            same(&mut after[0], &mut before[index - 1])
        });
        if let Some(repeated) = repeated {
            self.sieve_after(repeated, |element, kept| {
                kept.is_none_or(|kept| !same(element, kept))
            });
        }
    }

    /// Drops the element at `refused`, and sieves those after it. The ones before are not written.
    #[inline]
    fn sieve_after(&mut self, refused: usize, keep: impl FnMut(&mut T, Option<&mut T>) -> bool) {
        self.drain(refused..refused + 1).finish().sieve(keep);
    }

    /// Yields the elements in `range` that `filter` picks, removing each as it goes. Those that the
    /// iterator does not reach stay. O(n − the range's start).
    ///
    /// # Panics
    /// If the range is invalid.
    #[track_caller]
    pub fn extract_if<F, R>(&mut self, range: R, filter: F) -> ExtractIf<'_, T, F, S>
    where
        F: FnMut(&mut T) -> bool,
        R: RangeBounds<usize>,
    {
        self.try_extract_if(range, filter).or_raise()
    }

    /// The fallible form of [`extract_if`](Self::extract_if).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::InvalidRange`].
    pub fn try_extract_if<F, R>(
        &mut self,
        range: R,
        filter: F,
    ) -> Result<ExtractIf<'_, T, F, S>, Error>
    where
        F: FnMut(&mut T) -> bool,
        R: RangeBounds<usize>,
    {
        let range = resolve_range(range, self.len())?;
        let gap = Gap::open(self, range.start..range.start);
        Ok(ExtractIf { gap, limit: range.end, filter, invariant: PhantomData })
    }
}

/// The iterator of [`VectorBase::extract_if`].
///
/// ```
/// use cont_vec::vector;
///
/// let mut numbers = vector![1, 2, 3, 4];
/// assert!(numbers.extract_if(.., |number| *number % 2 == 0).eq([2, 4]));
/// assert_eq!(numbers, [1, 3]);
/// ```
///
/// Its filter can write to the elements, so it cannot pass for one over shorter-lived ones:
///
/// ```compile_fail
/// use cont_vec::ExtractIf;
///
/// fn shorten<'a, F>(picks: ExtractIf<'a, &'static str, F>) -> ExtractIf<'a, &'a str, F> {
///     picks
/// }
/// ```
#[must_use = "nothing is removed until the iterator is advanced"]
pub struct ExtractIf<'a, T, F, S: Storage<T> = HeapStorage<T>> {
    gap: Gap<'a, T, S>,
    /// The slot after the range.
    limit: usize,
    filter: F,
    invariant: PhantomData<&'a mut VectorBase<T, S>>,
}

impl<T, F: FnMut(&mut T) -> bool, S: Storage<T>> Iterator for ExtractIf<'_, T, F, S> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        self.gap.extract(self.limit, &mut self.filter)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.gap.tail_before(self.limit).len()))
    }
}

impl<T: fmt::Debug, F, S: Storage<T>> fmt::Debug for ExtractIf<'_, T, F, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let unseen = self.gap.tail_before(self.limit);
        f.debug_struct("ExtractIf").field("unseen", &unseen).finish_non_exhaustive()
    }
}
