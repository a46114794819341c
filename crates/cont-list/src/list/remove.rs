//! Removing many elements. The iterators take one node at a time, so the list is whole at every
//! step, and a forgotten one leaves the rest in it.

use core::iter::FusedIterator;
use core::ops::RangeBounds;

use cont_core::raw::{Allocator, Global, OrRaise, resolve_range};
use cont_core::{Doubling, Error, Growth, forward_iterator};

use super::iter::Span;
use crate::List;

impl<T, A: Allocator, G: Growth> List<T, A, G> {
    #[inline]
    pub(crate) fn remove_node(&mut self, node: u32) -> Option<T> {
        let value = self.take(node)?;
        self.after_removal();
        Some(value)
    }

    /// Removes every element. The memory is kept, unless the policy shrinks. O(capacity).
    pub fn clear(&mut self) {
        self.clear_with(cont_vec::Vector::clear);
        self.after_removal();
    }

    /// Keeps the elements that `keep` accepts, visiting them in order. O(n).
    pub fn retain<F: FnMut(&T) -> bool>(&mut self, mut keep: F) {
        self.retain_mut(|value| keep(value));
    }

    /// As [`retain`](Self::retain), with the elements to change.
    pub fn retain_mut<F: FnMut(&mut T) -> bool>(&mut self, mut keep: F) {
        self.extract_if(|value| !keep(value)).for_each(drop);
    }

    /// Removes and yields the elements that `matches` accepts. Those not reached stay. O(n).
    pub fn extract_if<F: FnMut(&mut T) -> bool>(
        &mut self,
        matches: F,
    ) -> ExtractIf<'_, T, F, A, G> {
        ExtractIf { unvisited: self.whole_span(), list: self, matches }
    }

    /// Removes and yields the elements at the positions `range`. Dropping the iterator drops those it
    /// did not reach. O(n).
    ///
    /// ```
    /// use cont_list::List;
    ///
    /// let mut queue = List::from([1, 2, 3]);
    /// assert!(queue.drain(..2).eq([1, 2]) && queue.len() == 1);
    /// ```
    ///
    /// # Panics
    /// Where [`try_drain`](Self::try_drain) fails.
    #[track_caller]
    pub fn drain(&mut self, range: impl RangeBounds<usize>) -> Drain<'_, T, A, G> {
        self.try_drain(range).or_raise()
    }

    /// As [`drain`](Self::drain).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::InvalidRange`].
    pub fn try_drain(
        &mut self,
        range: impl RangeBounds<usize>,
    ) -> Result<Drain<'_, T, A, G>, Error> {
        Ok(Drain { span: self.span(resolve_range(range, self.len())?), list: self })
    }
}

/// The iterator of [`List::extract_if`].
///
/// ```
/// use cont_list::List;
///
/// let mut numbers = List::from([1, 2, 3, 4]);
/// assert!(numbers.extract_if(|number| *number > 2).eq([3, 4]));
/// ```
#[must_use = "nothing is removed until the iterator runs; use `retain` to only remove"]
pub struct ExtractIf<'a, T, F, A: Allocator = Global, G: Growth = Doubling> {
    list: &'a mut List<T, A, G>,
    unvisited: Span,
    matches: F,
}

impl<T, F: FnMut(&mut T) -> bool, A: Allocator, G: Growth> Iterator for ExtractIf<'_, T, F, A, G> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        loop {
            let node = self.unvisited.pop_front(|node| self.list.after(node))?;
            if (self.matches)(self.list.value_mut(node)?) {
                return self.list.remove_node(node);
            }
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.unvisited.len))
    }
}

impl<T, F: FnMut(&mut T) -> bool, A: Allocator, G: Growth> FusedIterator
    for ExtractIf<'_, T, F, A, G>
{
}
forward_iterator!(@opaque [T, F, A: Allocator, G: Growth] ExtractIf<'_, T, F, A, G>, T, ());

/// The iterator of [`List::drain`].
pub struct Drain<'a, T, A: Allocator = Global, G: Growth = Doubling> {
    pub(crate) list: &'a mut List<T, A, G>,
    pub(crate) span: Span,
}

impl<T, A: Allocator, G: Growth> Iterator for Drain<'_, T, A, G> {
    type Item = T;

    cont_core::iterator_shortcuts!(exact);

    #[inline]
    fn next(&mut self) -> Option<T> {
        let node = self.span.pop_front(|node| self.list.after(node))?;
        self.list.take(node)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.span.len, Some(self.span.len))
    }
}

impl<T, A: Allocator, G: Growth> DoubleEndedIterator for Drain<'_, T, A, G> {
    #[inline]
    fn next_back(&mut self) -> Option<T> {
        let node = self.span.pop_back(|node| self.list.before(node))?;
        self.list.take(node)
    }
}

impl<T, A: Allocator, G: Growth> Drop for Drain<'_, T, A, G> {
    fn drop(&mut self) {
        // The guard carries on past an element whose drop panics.
        scopeguard::guard(&mut *self, |rest| rest.for_each(drop)).by_ref().for_each(drop);
        self.list.after_removal();
    }
}

impl<T, A: Allocator, G: Growth> ExactSizeIterator for Drain<'_, T, A, G> {}
impl<T, A: Allocator, G: Growth> FusedIterator for Drain<'_, T, A, G> {}
forward_iterator!(@opaque [T, A: Allocator, G: Growth] Drain<'_, T, A, G>, T, ());
