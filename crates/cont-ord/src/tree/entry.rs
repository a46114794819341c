//! One place in a tree, found by a search and held with the right to change it.

use core::{fmt, mem};

use cont_core::raw::{Allocator, Global, Room};
use cont_core::{Doubling, Error, Growth, Rejected};

use super::Tree;
use super::view::{Gap, Slot, lend, share};
use crate::Compare;

/// An entry that is in a [`SortedMap`](crate::SortedMap).
///
/// ```
/// use cont_ord::SortedMap;
///
/// let mut orders = SortedMap::from([(10, 5)]);
/// let mut cheapest = orders.first_entry().unwrap();
/// *cheapest.get_mut() -= 5;
/// assert_eq!(cheapest.remove_entry(), (10, 0));
/// ```
pub struct OccupiedEntry<'a, K, V, A: Allocator = Global, G: Growth = Doubling> {
    tree: &'a mut Tree<K, V, A, G>,
    /// Valid in `tree`.
    slot: Slot,
}

/// The place for a key that is absent.
pub(crate) struct Vacancy<'a, K, V, A: Allocator, G> {
    tree: &'a mut Tree<K, V, A, G>,
    /// Valid in `tree`.
    gap: Gap,
}

impl<K, V, A: Allocator, G: Growth> Tree<K, V, A, G> {
    #[inline]
    pub(crate) fn entry<Q: ?Sized>(
        &mut self,
        key: &Q,
        order: &impl Compare<K, Q>,
    ) -> Result<OccupiedEntry<'_, K, V, A, G>, Vacancy<'_, K, V, A, G>> {
        match self.view().search(key, order) {
            Ok((slot, _)) => Ok(OccupiedEntry { tree: self, slot }),
            Err(gap) => Err(Vacancy { tree: self, gap }),
        }
    }

    /// The last entry if `LAST`, else the first.
    #[inline]
    pub(crate) fn end_entry<const LAST: bool>(&mut self) -> Option<OccupiedEntry<'_, K, V, A, G>> {
        let Gap { leaf, index } = self.view().end::<LAST>();
        // No leaf is empty.
        (self.len > 0).then(|| OccupiedEntry {
            tree: self,
            slot: Slot { node: leaf, index: index - usize::from(LAST) },
        })
    }
}

impl<'a, K, V, A: Allocator, G: Growth> Vacancy<'a, K, V, A, G> {
    /// Makes room for the entry.
    #[inline]
    pub(crate) fn try_reserve(&mut self) -> Result<(), Error> {
        self.tree.try_reserve(1)
    }

    /// Stores the entry, after `try_reserve` has succeeded.
    #[inline]
    pub(crate) fn fill(self, key: K, value: V) -> OccupiedEntry<'a, K, V, A, G> {
        assert!(self.tree.len < self.tree.capacity(), "room was reserved");
        // SAFETY: `gap` is valid, which growth does not change, and there is room.
        let slot = unsafe { self.tree.insert_at(self.gap, key, value) };
        OccupiedEntry { tree: self.tree, slot }
    }

    #[inline]
    pub(crate) fn try_fill(
        mut self,
        key: K,
        value: V,
    ) -> Result<OccupiedEntry<'a, K, V, A, G>, Rejected<(K, V)>> {
        match self.try_reserve() {
            Ok(()) => Ok(self.fill(key, value)),
            Err(error) => Err(Rejected { value: (key, value), error }),
        }
    }
}

impl<'a, K, V, A: Allocator, G: Growth> OccupiedEntry<'a, K, V, A, G> {
    #[inline]
    fn pair(&self) -> (&K, &V) {
        // SAFETY: `slot` is valid, and the tree is borrowed through `self`.
        unsafe { share(self.tree.nodes().entry(self.slot)) }
    }

    /// The key in the map.
    #[inline]
    #[must_use]
    pub fn key(&self) -> &K {
        self.pair().0
    }

    /// The value.
    #[inline]
    #[must_use]
    pub fn get(&self) -> &V {
        self.pair().1
    }

    /// The value, to change.
    #[inline]
    #[must_use]
    pub fn get_mut(&mut self) -> &mut V {
        OccupiedEntry { tree: &mut *self.tree, slot: self.slot }.into_mut()
    }

    /// The value, to change for as long as the map is borrowed.
    #[inline]
    #[must_use]
    pub fn into_mut(self) -> &'a mut V {
        // SAFETY: `slot` is valid, and the tree is borrowed exclusively for `'a`.
        unsafe { lend(self.tree.nodes().entry(self.slot)) }.1
    }

    /// Stores `value`, and returns the old one.
    #[inline]
    pub fn insert(&mut self, value: V) -> V {
        mem::replace(self.get_mut(), value)
    }

    /// Stores an equal `key`, and returns the old one.
    pub(crate) fn replace_key(&mut self, key: K) -> K {
        // SAFETY: `slot` is valid, and the tree is borrowed exclusively.
        unsafe { self.tree.nodes().entry(self.slot).0.replace(key) }
    }

    /// Removes the entry, and returns its value. O(log n).
    #[inline]
    #[expect(clippy::must_use_candidate, reason = "it may be called just to remove")]
    pub fn remove(self) -> V {
        let (key, value) = self.remove_entry();
        // Before `value` is on its way out, where a panic would leak it.
        drop(key);
        value
    }

    /// Removes the entry, and returns its key and value. O(log n).
    #[inline]
    #[expect(clippy::must_use_candidate, reason = "it may be called just to remove")]
    pub fn remove_entry(self) -> (K, V) {
        // SAFETY: `slot` is valid.
        unsafe { self.tree.remove_at(self.slot, &mut []) }
    }
}

impl<K: fmt::Debug, V: fmt::Debug, A: Allocator, G: Growth> fmt::Debug
    for OccupiedEntry<'_, K, V, A, G>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("OccupiedEntry").field("key", self.key()).field("value", self.get()).finish()
    }
}
