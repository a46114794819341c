//! The slots and the index, kept in step.

mod entry;
mod extractor;
mod interface;

pub(crate) mod linked;
mod memory;
#[cfg(feature = "zeroize")]
mod wipe;

use core::fmt;

use cont_core::Doubling;
use cont_core::raw::{Allocator, Global};

use super::blocks::KeySlot;
use super::index::{Index, LEAST_LOAD, Trust, lines_for};
use super::line::Mixed;
use super::probing::{Listing, Search};
use super::slots::Slots;
use super::{IterFull, IterMut, ValueRunsMut};

/// The storage of a [`StableMap`](super::StableMap) or [`StableSet`](super::StableSet).
///
/// ```
/// use cont_map::{stable::StableTable, MapBase, StableMap};
///
/// let map: MapBase<char, i32, _, StableTable<char, i32>> = StableMap::from([('a', 1)]);
/// assert_eq!(map[&'a'], 1);
/// ```
pub struct StableTable<K, V, A: Allocator = Global, G = Doubling> {
    slots: Slots<K, V, A>,
    /// On the lines of `slots`, of which there are at least `lines_for(capacity)`. Its state is true of
    /// the slots.
    index: Index,
    /// The entries that fit: from `slots.len()` to `slots.capacity()`, and within the cap.
    capacity: u32,
    /// An insertion needs no preparation while the length is below this. It is at most `capacity`, and
    /// 0 while the index is offline.
    ready: u32,
    growth: G,
}

impl<K, V, A: Allocator, G> StableTable<K, V, A, G> {
    #[inline]
    fn lines_for(capacity: usize) -> usize {
        lines_for(capacity, size_of::<KeySlot<K>>() + size_of::<V>())
    }

    pub(crate) const fn empty(growth: G, alloc: A) -> Self {
        Self { slots: Slots::new(alloc), index: Index::OFFLINE, capacity: 0, ready: 0, growth }
    }

    #[inline]
    pub(super) fn slots(&self) -> &Slots<K, V, A> {
        &self.slots
    }

    pub(super) fn values_mut(&mut self) -> Option<&mut [V]> {
        self.slots.values_mut()
    }

    pub(crate) fn iter_mut_with_growth(&mut self) -> (IterMut<'_, K, V>, &G) {
        (IterMut::new(&mut self.slots), &self.growth)
    }

    pub(super) fn value_runs_mut(&mut self) -> ValueRunsMut<'_, V> {
        ValueRunsMut::new(&mut self.slots)
    }

    #[inline]
    fn suspend(&mut self) {
        (self.index, self.ready) = (Index::OFFLINE, 0);
    }

    /// The entries that the lines in use are good for.
    #[inline]
    fn indexed(&self) -> usize {
        let (capacity, lines) = (self.capacity as usize, self.index.line_count());
        if lines >= Self::lines_for(capacity) { capacity } else { capacity.min(lines * LEAST_LOAD) }
    }

    #[inline]
    fn refresh_ready(&mut self) {
        self.ready = if self.index.is_worn() { 0 } else { self.indexed() as u32 };
    }

    /// Lists every entry anew, on `lines` or as many as are held. If `rehash` panics, the index stays
    /// offline.
    #[inline]
    fn reindex(&mut self, lines: usize, rehash: impl Fn(&K) -> u64) {
        self.suspend();
        let mut entries =
            IterFull::new(&self.slots).map(|(slot, key, _)| (Mixed(rehash(key)), slot as u32));
        // SAFETY: the lines are the slots', and no index is on them.
        self.index = unsafe {
            match self.slots.len() {
                0 => Index::empty(self.slots.lines(), lines),
                len => {
                    Index::filled(self.slots.lines(), lines.max(Self::lines_for(len)), &mut entries)
                }
            }
        };
        self.refresh_ready();
    }

    #[cold]
    #[inline(never)]
    fn mend(&mut self, rehash: impl Fn(&K) -> u64) {
        self.reindex(self.index.line_count(), rehash);
    }

    /// Lets a lookup in an index that is not exact pay towards a rebuild, and makes that once it is due.
    #[cold]
    #[inline(never)]
    fn mend_and_locate(
        &mut self,
        hash: Mixed,
        mut eq: impl FnMut(&K) -> bool,
        rehash: impl Fn(&K) -> u64,
    ) -> Option<(Listing, usize)> {
        self.index.wear(1);
        if self.index.is_worn() {
            self.mend(rehash);
        }
        self.locate(hash, &mut eq as &mut dyn FnMut(&K) -> bool)
    }

    /// Slides the entries down over the gaps.
    pub(super) fn compact(
        &mut self,
        moved: impl FnMut(&mut Slots<K, V, A>, usize, usize),
        rehash: impl Fn(&K) -> u64,
    ) {
        let lines =
            self.index.line_count().min(Self::lines_for(self.slots.bound().saturating_mul(4)));
        self.suspend();
        self.slots.compact(moved);
        self.reindex(lines, rehash);
    }

    /// Closes any gaps, and tells `moved` each value that moves and its new slot.
    pub(crate) fn compact_with(
        &mut self,
        mut moved: impl FnMut(&V, usize),
        rehash: impl Fn(&K) -> u64,
    ) {
        if self.slots.len() != self.slots.bound() {
            self.compact(
                |slots, _, to| slots.get(to).into_iter().for_each(|(_, value)| moved(value, to)),
                rehash,
            );
        }
    }

    #[inline]
    fn locate_at_home(&self, hash: Mixed, mut eq: impl FnMut(&K) -> bool) -> Search {
        // SAFETY: `search_home` offers only the slots of an exact index, which are occupied.
        self.index
            .search_home(hash, |slot| eq(unsafe { self.slots.get_unchecked(slot as usize) }.0))
    }

    /// The listing and the occupied slot of the key that `eq` accepts.
    #[inline]
    fn locate(&self, hash: Mixed, mut eq: impl FnMut(&K) -> bool) -> Option<(Listing, usize)> {
        match self.locate_at_home(hash, &mut eq) {
            Search::Found(listing, slot) => Some((listing, slot as usize)),
            Search::Absent => None,
            Search::Further => self.locate_beyond(hash, eq),
        }
    }

    /// Out of line, so that the usual lookup is short and keeps `eq` in registers.
    #[cold]
    #[inline(never)]
    fn locate_beyond(
        &self,
        hash: Mixed,
        mut eq: impl FnMut(&K) -> bool,
    ) -> Option<(Listing, usize)> {
        self.search_everywhere_else(hash, &mut eq)
    }

    /// Compiled once for all kinds of lookup.
    #[inline(never)]
    fn search_everywhere_else(
        &self,
        hash: Mixed,
        eq: &mut dyn FnMut(&K) -> bool,
    ) -> Option<(Listing, usize)> {
        if self.index.is_exact() {
            // SAFETY: an exact index lists only occupied slots.
            let accept = |slot: u32| eq(unsafe { self.slots.get_unchecked(slot as usize) }.0);
            return self
                .index
                .search_beyond(hash, accept)
                .map(|(listing, slot)| (listing, slot as usize));
        }
        let slot = if self.index.is_offline() {
            IterFull::new(&self.slots).find(|(_, key, _)| eq(key))?.0
        } else {
            let accept = |slot: u32| self.slots.get(slot as usize).is_some_and(|(key, _)| eq(key));
            // SAFETY: `index` is on those lines.
            (unsafe { self.index.search_warily(self.slots.lines(), hash, accept) })? as usize
        };
        Some((Listing::NONE, slot))
    }

    /// Removes the entry in `slot`, whose key has `hash`. It runs no user code.
    pub(crate) fn take(&mut self, hash: u64, slot: usize) -> Option<(K, V)> {
        let entry = self.slots.take(slot)?;
        self.index.remove_slot(Mixed(hash), slot as u32);
        Some(entry)
    }

    /// Removes the entry in `slot` without its hash, which makes the index wary.
    #[inline]
    pub(crate) fn take_unindexed(&mut self, slot: usize) -> Option<(K, V)> {
        self.distrust();
        self.slots.take(slot)
    }

    #[inline]
    fn distrust(&mut self) -> Option<Trust> {
        self.ready = 0;
        self.index.distrust()
    }

    /// Adds an entry in room that was reserved, and returns its slot. It runs no user code.
    #[inline]
    pub(crate) fn put(&mut self, hash: u64, key: K, value: V) -> usize {
        self.put_mixed(Mixed(hash), key, value).1
    }

    #[inline]
    fn put_mixed(&mut self, hash: Mixed, key: K, value: V) -> (Listing, usize) {
        assert!(self.slots.len() < self.ready as usize, "room was reserved");
        // SAFETY: `ready` is at most `slots.capacity()`, and is not 0, so the index is not offline.
        unsafe {
            let slot = self.slots.insert(key, value);
            (self.list(hash, slot), slot)
        }
    }

    /// # Safety
    /// The index is not offline, and `slot` has just been filled.
    #[inline]
    unsafe fn list(&mut self, hash: Mixed, slot: usize) -> Listing {
        // SAFETY: each arm knows the index's state.
        unsafe {
            if self.index.is_exact() {
                self.index.insert(hash, slot as u32)
            } else {
                self.list_warily(hash, slot)
            }
        }
    }

    /// # Safety
    /// The index is wary.
    #[cold]
    #[inline(never)]
    unsafe fn list_warily(&mut self, hash: Mixed, slot: usize) -> Listing {
        // SAFETY: `index` is on those lines.
        unsafe { self.index.insert_warily(self.slots.lines(), hash, slot as u32) };
        self.refresh_ready();
        Listing::NONE
    }

    /// The slot that the next entry will take.
    #[inline]
    pub(crate) fn next_slot(&self) -> usize {
        self.slots.next_slot()
    }
}

impl<K, V, A: Allocator, G> fmt::Debug for StableTable<K, V, A, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("StableTable").finish_non_exhaustive()
    }
}
