//! The slots and the index, kept in step.

mod entry;
mod extractor;
mod interface;

use core::fmt;

use cont_core::raw::{Fit, OrRaise, Shape};
use cont_core::{Allocator, Doubling, Error, Global, Growth};

use super::index::{Cell, Index, Search, lines_for};
use super::line::Mixed;
use super::slots::{KeySlot, NO_SLOT, Slots};
use super::{Handle, IterFull, ValueRunsMut};
#[cfg(feature = "serde")]
use crate::Table;

/// The storage of a [`StableMap`](super::StableMap) or [`StableSet`](super::StableSet).
pub struct StableTable<K, V, A: Allocator = Global, G = Doubling> {
    slots: Slots<K, V, A>,
    /// On `slots`' allocator, with at least `lines_for(capacity)` lines. While it is online, it lists
    /// each occupied slot once and no other.
    index: Index,
    /// The entries that fit: from `slots.len()` to `slots.capacity()`, and within the cap.
    capacity: usize,
    /// An insertion needs no preparation while the length is below this. It is 0 or `capacity`, and
    /// 0 while the index is offline.
    ready: usize,
    growth: G,
}

impl<K, V, A: Allocator, G> StableTable<K, V, A, G> {
    const SHAPE: &'static Shape = &Shape::of::<(KeySlot<K>, V)>().with_limit(NO_SLOT as usize);

    fn lines_for(capacity: usize) -> usize {
        lines_for(capacity, size_of::<KeySlot<K>>() + size_of::<V>())
    }

    const fn empty(growth: G, alloc: A) -> Self {
        Self { slots: Slots::new(alloc), index: Index::new(), capacity: 0, ready: 0, growth }
    }

    #[inline]
    pub(super) fn slots(&self) -> &Slots<K, V, A> {
        &self.slots
    }

    /// The slots, to change at will: the index is offline from now on.
    #[inline]
    pub(super) fn detached_slots(&mut self) -> &mut Slots<K, V, A> {
        self.suspend();
        &mut self.slots
    }

    pub(super) fn values_mut(&mut self) -> Option<&mut [V]> {
        self.slots.values_mut()
    }

    pub(super) fn value_runs_mut(&mut self) -> ValueRunsMut<'_, V> {
        ValueRunsMut::new(&mut self.slots)
    }

    pub(super) fn try_handle(&mut self, slot: usize) -> Result<Option<Handle>, Error> {
        self.slots.try_handle(slot)
    }

    #[inline]
    fn suspend(&mut self) -> bool {
        self.ready = 0;
        self.index.suspend()
    }

    fn refresh_ready(&mut self) {
        self.ready = if self.index.needs_rebuild() { 0 } else { self.capacity };
    }

    /// Lists every entry anew. If `rehash` panics, the index stays offline.
    pub(super) fn reindex(&mut self, rehash: impl Fn(&K) -> u64) {
        self.ready = 0;
        let entries = IterFull::new(&self.slots);
        self.index
            .rebuild(&mut entries.map(|(slot, key, _)| (Mixed::new(rehash(key)), slot as u32)));
        self.refresh_ready();
    }

    /// The cell and the occupied slot of the key that `eq` accepts.
    #[inline]
    fn locate(&self, hash: Mixed, mut eq: impl FnMut(&K) -> bool) -> Option<(Cell, usize)> {
        // SAFETY: `index` lists only occupied slots.
        let accept = |slot: u32| eq(unsafe { self.slots.get_unchecked(slot as usize) }.0);
        match self.index.search_home(hash, accept) {
            Search::Found(cell, slot) => Some((cell, slot as usize)),
            Search::Absent => None,
            Search::Further => self.locate_beyond(hash, eq),
        }
    }

    /// Out of line, so that the usual lookup is short and keeps `eq` in registers.
    #[cold]
    #[inline(never)]
    fn locate_beyond(&self, hash: Mixed, mut eq: impl FnMut(&K) -> bool) -> Option<(Cell, usize)> {
        self.search_everywhere_else(hash, &mut eq)
    }

    /// Compiled once for all kinds of lookup.
    #[inline(never)]
    fn search_everywhere_else(
        &self,
        hash: Mixed,
        eq: &mut dyn FnMut(&K) -> bool,
    ) -> Option<(Cell, usize)> {
        // SAFETY: `index` lists only occupied slots.
        let accept = |slot: u32| eq(unsafe { self.slots.get_unchecked(slot as usize) }.0);
        match self.index.search_beyond(hash, accept) {
            Search::Found(cell, slot) => Some((cell, slot as usize)),
            Search::Absent => None,
            Search::Further => IterFull::new(&self.slots)
                .find(|(_, key, _)| eq(key))
                .map(|(slot, _, _)| (Cell::NONE, slot)),
        }
    }

    /// Removes the entry in `slot`, whose key has `hash`. It runs no user code.
    pub(crate) fn take(&mut self, hash: u64, slot: usize) -> Option<(K, V)> {
        let entry = self.slots.take(slot)?;
        self.index.remove_slot(Mixed::new(hash), slot as u32);
        Some(entry)
    }

    /// Removes the entry in `slot` without its hash, which takes the index offline.
    #[inline]
    pub(crate) fn take_unindexed(&mut self, slot: usize) -> Option<(K, V)> {
        self.detached_slots().take(slot)
    }

    /// Adds an entry in room that was reserved, and returns its slot. It runs no user code.
    #[inline]
    pub(crate) fn put(&mut self, hash: u64, key: K, value: V) -> usize {
        self.put_mixed(Mixed::new(hash), key, value).1
    }

    #[inline]
    fn put_mixed(&mut self, hash: Mixed, key: K, value: V) -> (Cell, usize) {
        assert!(self.slots.len() < self.ready, "room was reserved");
        // SAFETY: `ready` is at most `slots.capacity()`, and is not 0, so the index is online.
        unsafe {
            let slot = self.slots.insert(key, value);
            (self.index.insert(hash, slot as u32), slot)
        }
    }

    /// The slot that the next entry will take.
    #[inline]
    pub(crate) fn next_slot(&self) -> usize {
        self.slots.next_slot()
    }

    /// Lowers the capacity, and with it the slots. The index keeps its size.
    fn shrink_slots(&mut self, capacity: usize) {
        self.capacity = capacity.clamp(self.slots.len(), self.capacity);
        self.ready = self.ready.min(self.capacity);
        self.slots.shrink_to(self.capacity);
    }

    fn shrink_index(&mut self, rehash: impl Fn(&K) -> u64) {
        let lines = Self::lines_for(self.capacity);
        // SAFETY: `index` is on `slots`' allocator. `reindex` starts by resetting `ready`.
        let resized = lines < self.index.line_count()
            && unsafe { self.index.try_resize(lines, self.slots.allocator()) }.is_ok();
        if resized {
            self.reindex(rehash);
        }
    }

    fn try_clone_in(&self, alloc: A) -> Result<Self, Error>
    where
        K: Clone,
        V: Clone,
        G: Clone,
    {
        let slots = self.slots.try_clone_in(alloc)?;
        let capacity = self.capacity.min(slots.capacity());
        let mut copy =
            Self { slots, index: Index::new(), capacity, ready: 0, growth: self.growth.clone() };
        // SAFETY: a new index is on any allocator, and the copy has the same occupied slots.
        unsafe { copy.index.try_copy_from(&self.index, copy.slots.allocator()) }?;
        copy.refresh_ready();
        Ok(copy)
    }
}

impl<K, V, A: Allocator, G: Growth> StableTable<K, V, A, G> {
    /// Grows if `more` entries do not fit, and brings the index up to date.
    #[cold]
    #[inline(never)]
    fn prepare(&mut self, more: usize, fit: Fit, rehash: impl Fn(&K) -> u64) -> Result<(), Error> {
        let len = self.slots.len();
        if more > self.capacity - len {
            let capacity =
                Self::SHAPE.grown_capacity(self.capacity, len, more, fit, &self.growth)?;
            let (needed, present) = (Self::lines_for(capacity), self.index.line_count());
            self.slots.try_grow(capacity, |alloc| {
                if needed <= present {
                    return Ok(());
                }
                // Small steps of the policy must not each cost a rebuild.
                let lines = needed.max(present + present / 4);
                // SAFETY: `index` is on `slots`' allocator. Going offline leads to `reindex` below.
                unsafe { self.index.try_resize(lines, alloc) }
            })?;
            self.capacity = capacity;
        }
        if self.index.needs_rebuild() {
            self.reindex(rehash);
        }
        self.refresh_ready();
        Ok(())
    }

    /// Lets the policy shrink the slots, and returns whether it asked to.
    #[inline]
    fn shrink_slots_by_policy(&mut self) -> bool {
        let wanted = Self::SHAPE.shrunk_capacity(self.slots.len(), self.capacity, &self.growth);
        let Some(capacity) = wanted else { return false };
        // Trimming walks every slot, so it waits until it frees half of them.
        if self.slots.tight_bound() <= self.slots.bound() / 2 {
            self.slots.trim();
        }
        self.shrink_slots(capacity);
        true
    }

    #[inline]
    pub(crate) fn shrink_by_policy(&mut self, rehash: impl Fn(&K) -> u64) {
        if self.shrink_slots_by_policy() {
            self.shrink_index(rehash);
        }
    }

    /// Adds a slot at the index bound, with an entry and its hash, or vacant.
    #[cfg(feature = "serde")]
    pub(crate) fn try_append(
        &mut self,
        entry: Option<(u64, K, V)>,
        rehash: impl Fn(&K) -> u64,
    ) -> Result<(), Error> {
        let slot = self.slots.bound();
        self.try_reserve(slot + 1 - self.slots.len(), Fit::Policy, rehash)?;
        let hash = entry.as_ref().map(|&(hash, _, _)| Mixed::new(hash));
        self.slots.append(entry.map(|(_, key, value)| (key, value)));
        if let Some(hash) = hash {
            // SAFETY: reserving room left `ready` above 0, so the index is online.
            unsafe { self.index.insert(hash, slot as u32) };
        }
        Ok(())
    }
}

fn no_key<K>(_: &K) -> u64 {
    unreachable!("the table is empty")
}

impl<K, V, A: Allocator, G> Drop for StableTable<K, V, A, G> {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: `index` is on `slots`' allocator, and this is its last use.
        unsafe { self.index.release(self.slots.allocator()) }
    }
}

impl<K: Clone, V: Clone, A: Allocator + Clone, G: Clone> Clone for StableTable<K, V, A, G> {
    fn clone(&self) -> Self {
        self.try_clone_in(self.slots.allocator().clone()).or_raise_for::<A>()
    }

    fn clone_from(&mut self, source: &Self) {
        *self = source.try_clone_in(self.slots.allocator().clone()).or_raise_for::<A>();
    }
}

impl<K, V, A: Allocator, G> fmt::Debug for StableTable<K, V, A, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("StableTable").finish_non_exhaustive()
    }
}
