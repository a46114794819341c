//! Removing chosen elements in one pass.

use core::iter::FusedIterator;
use core::mem;
use core::ops::{Range, RangeBounds};

use cont_core::raw::{OrRaise, Room, resolve_range};

use super::DequeBase;
use crate::{HeapStorage, Storage};

/// The iterator of [`DequeBase::extract_if`].
///
/// ```
/// use cont_deque::Deque;
///
/// let mut numbers = Deque::from([1, 2, 3, 4]);
/// assert!(numbers.extract_if(.., |number| *number > 2).eq([3, 4]));
/// ```
#[must_use = "it removes only what it is asked for"]
pub struct ExtractIf<'a, T, F, S: Storage<T> = HeapStorage<T>> {
    /// Its `len` is at most `gap.start` meanwhile.
    deque: &'a mut DequeBase<T, S>,
    /// Exactly these positions below `old_len` are vacated.
    gap: Range<usize>,
    /// Where the pass stops: from `gap.end` to `old_len`.
    end: usize,
    old_len: usize,
    filter: F,
}

impl<T, S: Storage<T>> DequeBase<T, S> {
    /// Removes and yields the elements in `range` that `filter` picks, front to back. Those it does not
    /// reach stay. If the iterator is forgotten, the deque ends where the range began. O(n).
    ///
    /// ```
    /// let mut waiting = cont_deque::Deque::from([3, 8, 5, 6]);
    /// assert!(waiting.extract_if(.., |ticket| *ticket % 2 == 0).eq([8, 6]));
    /// assert_eq!(waiting, [3, 5]);
    /// ```
    ///
    /// # Panics
    /// If the range runs backwards or past the end.
    #[inline]
    #[track_caller]
    pub fn extract_if<F: FnMut(&mut T) -> bool, R: RangeBounds<usize>>(
        &mut self,
        range: R,
        filter: F,
    ) -> ExtractIf<'_, T, F, S> {
        let Range { start, end } = resolve_range(range, self.len).or_raise();
        ExtractIf {
            old_len: mem::replace(&mut self.len, start),
            deque: self,
            gap: start..start,
            end,
            filter,
        }
    }
}

impl<T, F: FnMut(&mut T) -> bool, S: Storage<T>> Iterator for ExtractIf<'_, T, F, S> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        let (ring, gap) = (self.deque.ring_mut(), &mut self.gap);
        while gap.end < self.end {
            // SAFETY: position `gap.end` holds an element. Once the filter has returned, it is read or
            // moved to the start of the gap, and its position joins the gap.
            unsafe {
                let element = ring.at(gap.end);
                let picked = (self.filter)(&mut *element);
                gap.end += 1;
                if picked {
                    return Some(element.read());
                }
                ring.at(gap.start).copy_from(element, 1);
            }
            gap.start += 1;
        }
        None
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.end - self.gap.end))
    }
}

impl<T, F, S: Storage<T>> Drop for ExtractIf<'_, T, F, S> {
    fn drop(&mut self) {
        if self.gap.is_empty() {
            self.deque.len = self.old_len;
            return;
        }
        // SAFETY: exactly the positions in `gap` are vacated.
        unsafe { self.deque.close_gap(self.gap.clone(), self.old_len) };
        self.deque.shrink_by_policy();
    }
}

impl<T, F: FnMut(&mut T) -> bool, S: Storage<T>> FusedIterator for ExtractIf<'_, T, F, S> {}
cont_core::forward_iterator!(@opaque [T, F, S: Storage<T>] ExtractIf<'_, T, F, S>);
