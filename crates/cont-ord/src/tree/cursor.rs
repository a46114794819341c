//! Positions between entries that a user holds and moves.

use core::fmt;

use cont_core::raw::{Allocator, Global};
use cont_core::{Doubling, Growth};

use super::view::{Gap, lend, share};
use super::{Tree, View};
use crate::Compare;
use crate::order::Cut;

/// A position in a [`SortedMap`](crate::SortedMap), between two entries or at an end.
///
/// A step takes amortised O(1). At an end it returns `None`, and the cursor stays where it is.
///
/// ```
/// use std::ops::Bound;
/// use cont_ord::SortedMap;
///
/// let curve = SortedMap::from([(0, 1.0), (10, 3.0)]);
/// let mut around = curve.lower_bound(Bound::Included(&4));
/// assert_eq!((around.peek_prev(), around.peek_next()), (Some((&0, &1.0)), Some((&10, &3.0))));
/// assert_eq!(around.next(), around.prev());
/// ```
pub struct Cursor<'a, K, V> {
    view: View<'a, K, V>,
    /// Valid in `view`.
    gap: Gap,
}

impl<'a, K, V> View<'a, K, V> {
    #[inline]
    pub(crate) fn cursor<Q: ?Sized>(
        self,
        cut: Cut<'_, Q>,
        order: &impl Compare<K, Q>,
    ) -> Cursor<'a, K, V> {
        Cursor { view: self, gap: self.gap_at(cut, order) }
    }

    /// The last entry if `LAST`, else the first.
    #[inline]
    pub(crate) fn end_pair<const LAST: bool>(self) -> Option<(&'a K, &'a V)> {
        let mut cursor = Cursor { view: self, gap: self.end::<LAST>() };
        if LAST { cursor.prev() } else { cursor.next() }
    }
}

impl<'a, K, V> Cursor<'a, K, V> {
    #[inline]
    fn step<const FORWARD: bool>(&mut self) -> Option<(&'a K, &'a V)> {
        // SAFETY: `gap` is valid, and the tree is shared for `'a`.
        unsafe { self.view.nodes.step::<FORWARD>(&mut self.gap).map(|entry| share(entry)) }
    }

    /// Moves over the next entry, and returns it. Amortised O(1).
    ///
    /// See the [example](Cursor).
    #[inline]
    #[expect(clippy::should_implement_trait, reason = "a cursor goes both ways, and never ends")]
    pub fn next(&mut self) -> Option<(&'a K, &'a V)> {
        self.step::<true>()
    }

    /// Moves back over the previous entry, and returns it. Amortised O(1).
    ///
    /// See the [example](Cursor).
    #[inline]
    pub fn prev(&mut self) -> Option<(&'a K, &'a V)> {
        self.step::<false>()
    }

    /// The entry after the cursor. O(log n) at worst.
    ///
    /// See the [example](Cursor).
    #[inline]
    #[must_use]
    pub fn peek_next(&self) -> Option<(&'a K, &'a V)> {
        self.clone().next()
    }

    /// The entry before the cursor. O(log n) at worst.
    ///
    /// See the [example](Cursor).
    #[inline]
    #[must_use]
    pub fn peek_prev(&self) -> Option<(&'a K, &'a V)> {
        self.clone().prev()
    }
}

impl<K, V> Clone for Cursor<'_, K, V> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<K: fmt::Debug, V: fmt::Debug> fmt::Debug for Cursor<'_, K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (prev, next) = (self.peek_prev(), self.peek_next());
        f.debug_struct("Cursor").field("prev", &prev).field("next", &next).finish()
    }
}

/// A [`Cursor`] that can change values and remove entries.
///
/// ```
/// use std::ops::Bound;
/// use cont_ord::SortedMap;
///
/// let mut free = SortedMap::from([(0, 8), (8, 4)]); // starts and lengths
/// let mut seam = free.lower_bound_mut(Bound::Included(&8));
/// let (_, merged) = seam.remove_next().unwrap();
/// *seam.peek_prev().unwrap().1 += merged;
/// assert_eq!(free, SortedMap::from([(0, 12)]));
/// ```
pub struct CursorMut<'a, K, V, A: Allocator = Global, G: Growth = Doubling> {
    tree: &'a mut Tree<K, V, A, G>,
    /// Valid in `tree`.
    gap: Gap,
}

impl<K, V, A: Allocator, G: Growth> CursorMut<'_, K, V, A, G> {
    #[inline]
    fn step<const FORWARD: bool>(&mut self, stay: bool) -> Option<(&K, &mut V)> {
        let mut copy = self.gap;
        let gap = if stay { &mut copy } else { &mut self.gap };
        // SAFETY: `gap` is valid, and the tree is borrowed exclusively through `self`.
        unsafe { self.tree.nodes().step::<FORWARD>(gap).map(|entry| lend(entry)) }
    }

    #[inline]
    fn remove<const FORWARD: bool>(&mut self) -> Option<(K, V)> {
        // SAFETY: `gap` is valid, and the removal keeps it so.
        unsafe {
            let slot = self.tree.nodes().slot_beside::<FORWARD>(self.gap)?;
            Some(self.tree.remove_at(slot, core::slice::from_mut(&mut self.gap)))
        }
    }

    /// Moves over the next entry, and returns it. Amortised O(1).
    ///
    /// See the [example](CursorMut).
    #[inline]
    #[expect(clippy::should_implement_trait, reason = "the entry borrows from the cursor")]
    pub fn next(&mut self) -> Option<(&K, &mut V)> {
        self.step::<true>(false)
    }

    /// Moves back over the previous entry, and returns it. Amortised O(1).
    ///
    /// See the [example](CursorMut).
    #[inline]
    pub fn prev(&mut self) -> Option<(&K, &mut V)> {
        self.step::<false>(false)
    }

    /// The entry after the cursor. O(log n) at worst.
    ///
    /// See the [example](CursorMut).
    #[inline]
    #[must_use]
    pub fn peek_next(&mut self) -> Option<(&K, &mut V)> {
        self.step::<true>(true)
    }

    /// The entry before the cursor. O(log n) at worst.
    ///
    /// See the [example](CursorMut).
    #[inline]
    #[must_use]
    pub fn peek_prev(&mut self) -> Option<(&K, &mut V)> {
        self.step::<false>(true)
    }

    /// Removes the entry after the cursor. O(log n), and it compares nothing.
    ///
    /// See the [example](CursorMut).
    pub fn remove_next(&mut self) -> Option<(K, V)> {
        self.remove::<true>()
    }

    /// Removes the entry before the cursor. O(log n), and it compares nothing.
    ///
    /// See the [example](CursorMut).
    pub fn remove_prev(&mut self) -> Option<(K, V)> {
        self.remove::<false>()
    }

    /// A reading cursor at the same position.
    ///
    /// See the [example](CursorMut).
    #[inline]
    #[must_use]
    pub fn as_cursor(&self) -> Cursor<'_, K, V> {
        Cursor { view: self.tree.view(), gap: self.gap }
    }
}

impl<K: fmt::Debug, V: fmt::Debug, A: Allocator, G: Growth> fmt::Debug
    for CursorMut<'_, K, V, A, G>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_cursor().fmt(f)
    }
}

/// Removes chosen entries between two gaps, comparing nothing.
pub(crate) struct Extractor<'a, K, V, A: Allocator, G> {
    tree: &'a mut Tree<K, V, A, G>,
    /// The next position and the end, both valid in `tree`.
    gaps: [Gap; 2],
}

impl<K, V, A: Allocator, G: Growth> Extractor<'_, K, V, A, G> {
    /// Removes the next entry that `pick` accepts. One that makes it panic stays, and is passed.
    #[inline]
    pub(crate) fn extract(&mut self, mut pick: impl FnMut(&K, &mut V) -> bool) -> Option<(K, V)> {
        while self.gaps[0] != self.gaps[1] {
            let nodes = self.tree.nodes();
            // SAFETY: `gaps` are valid.
            let slot = unsafe { nodes.slot_beside::<true>(self.gaps[0]) }?;
            // SAFETY: the slot beside a valid gap is valid.
            self.gaps[0] = unsafe { nodes.gap_beside::<true>(slot) };
            // SAFETY: the tree is borrowed exclusively, and the loan ends with `pick`.
            let (key, value) = unsafe { lend(nodes.entry(slot)) };
            if pick(key, value) {
                // SAFETY: nothing has changed the tree since `slot` was found, and `gaps` stay valid.
                return Some(unsafe { self.tree.remove_at(slot, &mut self.gaps) });
            }
        }
        None
    }

    /// Removes the last entry that is still to come.
    pub(crate) fn take_last(&mut self) -> Option<(K, V)> {
        if self.gaps[0] == self.gaps[1] {
            return None;
        }
        // SAFETY: `gaps` are valid and stay so.
        unsafe {
            let slot = self.tree.nodes().slot_beside::<false>(self.gaps[1])?;
            Some(self.tree.remove_at(slot, &mut self.gaps))
        }
    }

    /// The entry that `extract` would ask about next.
    pub(crate) fn peek(&self) -> Option<(&K, &V)> {
        let [gap, end] = self.gaps;
        Cursor { view: self.tree.view(), gap }.next().filter(|_| gap != end)
    }

    pub(crate) fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.tree.len))
    }
}

impl<K, V, A: Allocator, G: Growth> Tree<K, V, A, G> {
    #[inline]
    pub(crate) fn cursor_mut<Q: ?Sized>(
        &mut self,
        cut: Cut<'_, Q>,
        order: &impl Compare<K, Q>,
    ) -> CursorMut<'_, K, V, A, G> {
        CursorMut { gap: self.view().gap_at(cut, order), tree: self }
    }

    /// An extractor over the entries between `ends`, or over none.
    pub(crate) fn extractor(
        &mut self,
        ends: Option<[Cut<'_, K>; 2]>,
        order: &impl Compare<K>,
    ) -> Extractor<'_, K, V, A, G> {
        let ends = ends.unwrap_or([Cut::Start, Cut::Start]);
        Extractor { gaps: ends.map(|cut| self.view().gap_at(cut, order)), tree: self }
    }

    pub(crate) fn retain(&mut self, mut keep: impl FnMut(&K, &mut V) -> bool) {
        let gaps = [self.view().end::<false>(), self.view().end::<true>()];
        let mut extractor = Extractor { gaps, tree: self };
        while extractor.extract(|key, value| !keep(key, value)).is_some() {}
    }
}
