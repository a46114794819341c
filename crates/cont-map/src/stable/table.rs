//! The slots and the index, kept in step.

use core::fmt;

use cont_core::raw::{Fit, OrRaise, Shape, check_cap};
use cont_core::{Allocator, Doubling, Error, Global, Growth};

use super::cursor::Cursor;
use super::index::{Cell, Index, Search, lines_for};
use super::line::Mixed;
use super::slots::{KeySlot, NO_SLOT, Slots};
use super::{Drain, Handle, Iter, IterFull, IterMut, ValueRunsMut};
use crate::table::{DefaultTable, Extractor, Occupied, Sealed, Shrink, Table, Vacant};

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
        let entries = IterFull::new(&self.slots).map(|(slot, key, _)| (rehash(key), slot as u32));
        self.index.rebuild(entries);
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

    /// Out of line, so that the usual lookup is short and keeps its registers.
    #[cold]
    #[inline(never)]
    fn locate_beyond(&self, hash: Mixed, mut eq: impl FnMut(&K) -> bool) -> Option<(Cell, usize)> {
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
            let (old_slots, old_lines) = (self.slots.capacity(), self.index.line_count());
            self.slots.try_grow(capacity)?;
            if Self::lines_for(capacity) > old_lines {
                // Small steps of the policy must not each cost a rebuild.
                let lines = Self::lines_for(capacity).max(old_lines + old_lines / 4);
                // SAFETY: `index` is on `slots`' allocator. Going offline leads to `reindex` below.
                let resized = unsafe { self.index.try_resize(lines, self.slots.allocator()) };
                resized.inspect_err(|_| self.slots.shrink_to(old_slots))?;
            }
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
        self.try_clone_in(self.slots.allocator().clone()).or_raise()
    }

    fn clone_from(&mut self, source: &Self) {
        *self = source.try_clone_in(self.slots.allocator().clone()).or_raise();
    }
}

impl<K, V, A: Allocator, G> fmt::Debug for StableTable<K, V, A, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("StableTable").finish_non_exhaustive()
    }
}

impl<K, V, A: Allocator, G> Sealed for StableTable<K, V, A, G> {}

impl<K, V> DefaultTable<K, V> for StableTable<K, V> {
    const EMPTY: Self = Self::empty(Doubling, Global);
}

impl<K, V, A: Allocator, G> Shrink<K> for StableTable<K, V, A, G> {
    fn shrink_to(&mut self, capacity: usize, rehash: impl Fn(&K) -> u64) {
        self.slots.trim();
        self.shrink_slots(capacity);
        self.shrink_index(rehash);
    }
}

impl<K, V, A: Allocator, G: Growth> Table<K, V> for StableTable<K, V, A, G> {
    type Alloc = A;
    type Growth = G;
    type Iter<'a>
        = Iter<'a, K, V>
    where
        Self: 'a;
    type IterMut<'a>
        = IterMut<'a, K, V>
    where
        Self: 'a;
    type IterFull<'a>
        = IterFull<'a, K, V>
    where
        Self: 'a;
    type Drain<'a>
        = Drain<'a, K, V, A, G>
    where
        Self: 'a;
    type Extractor<'a>
        = StableExtractor<'a, K, V, A, G>
    where
        Self: 'a;
    type Occupied<'a>
        = StableOccupied<'a, K, V, A, G>
    where
        Self: 'a;
    type Vacant<'a>
        = StableVacant<'a, K, V, A, G>
    where
        Self: 'a;

    #[inline]
    fn new(growth: G, alloc: A) -> Self {
        Self::empty(growth, alloc)
    }

    fn allocator(&self) -> &A {
        self.slots.allocator()
    }

    fn growth(&self) -> &G {
        &self.growth
    }

    fn set_growth(&mut self, growth: G) -> Result<(), Error> {
        let max = growth.max_capacity();
        check_cap(self.slots.len(), max)?;
        self.capacity = self.capacity.min(max);
        self.refresh_ready();
        self.growth = growth;
        Ok(())
    }

    #[inline]
    fn count(&self) -> usize {
        self.slots.len()
    }

    #[inline]
    fn capacity(&self) -> usize {
        self.capacity
    }

    #[inline]
    fn index_bound(&self) -> usize {
        self.slots.bound()
    }

    fn heap_bytes(&self) -> usize {
        self.slots.heap_bytes() + self.index.heap_bytes()
    }

    #[inline]
    fn try_reserve(
        &mut self,
        more: usize,
        fit: Fit,
        rehash: impl Fn(&K) -> u64,
    ) -> Result<(), Error> {
        let prepared = self.ready.checked_sub(self.slots.len()).is_some_and(|room| more <= room);
        if prepared { Ok(()) } else { self.prepare(more, fit, rehash) }
    }

    fn try_clone(&self, _rehash: impl Fn(&K) -> u64) -> Result<Self, Error>
    where
        K: Clone,
        V: Clone,
        A: Clone,
        G: Clone,
    {
        self.try_clone_in(self.allocator().clone())
    }

    #[inline]
    fn find(&self, hash: u64, eq: impl FnMut(&K) -> bool) -> Option<(usize, &K, &V)> {
        let (_, slot) = self.locate(Mixed::new(hash), eq)?;
        // SAFETY: `locate` returns an occupied slot.
        let (key, value) = unsafe { self.slots.get_unchecked(slot) };
        Some((slot, key, value))
    }

    #[inline]
    fn probe(
        &mut self,
        hash: u64,
        eq: impl FnMut(&K) -> bool,
    ) -> Result<Self::Occupied<'_>, Self::Vacant<'_>> {
        let hash = Mixed::new(hash);
        match self.locate(hash, eq) {
            Some((cell, slot)) => Ok(StableOccupied { table: self, hash, cell, slot }),
            None => Err(StableVacant { table: self, hash }),
        }
    }

    #[track_caller]
    fn find_disjoint<const N: usize>(
        &mut self,
        hashes: [u64; N],
        mut eq: impl FnMut(usize, &K) -> bool,
    ) -> [Option<&mut V>; N] {
        let slots =
            core::array::from_fn(|which| Some(self.find(hashes[which], |key| eq(which, key))?.0));
        self.slots.get_disjoint_mut(slots)
    }

    #[inline]
    fn at(&self, index: usize) -> Option<(&K, &V)> {
        self.slots.get(index)
    }

    #[inline]
    fn at_mut(&mut self, index: usize) -> Option<(&K, &mut V)> {
        self.slots.get_mut(index).map(|(key, value)| (&*key, value))
    }

    fn remove_at(&mut self, index: usize, rehash: impl Fn(&K) -> u64) -> Option<(K, V)> {
        let entry = self.take(rehash(self.slots.get(index)?.0), index);
        self.shrink_by_policy(rehash);
        entry
    }

    #[inline]
    fn iter(&self) -> Iter<'_, K, V> {
        Iter::new(&self.slots)
    }

    #[inline]
    fn iter_mut(&mut self) -> IterMut<'_, K, V> {
        IterMut::new(&mut self.slots)
    }

    #[inline]
    fn iter_full(&self) -> IterFull<'_, K, V> {
        IterFull::new(&self.slots)
    }

    fn drain(&mut self) -> Drain<'_, K, V, A, G> {
        Drain::new(self)
    }

    fn extractor(&mut self) -> Self::Extractor<'_> {
        let (cursor, len_before, was_online) =
            (self.slots.cursor(), self.slots.len(), self.suspend());
        StableExtractor { table: self, cursor, len_before, was_online }
    }

    fn retain(&mut self, mut keep: impl FnMut(&K, &mut V) -> bool) {
        let mut pass = self.extractor();
        while pass.next_matching(|key, value| !keep(key, value)).is_some() {}
    }

    fn clear(&mut self) {
        if self.slots.bound() != 0 {
            self.detached_slots().clear();
            self.reindex(no_key);
        }
        self.shrink_by_policy(no_key);
    }

    #[inline]
    fn gains_from_prefetch(&self) -> bool {
        self.index.is_large()
    }

    #[inline]
    fn prefetch_index(&self, hash: u64) {
        self.index.prefetch(Mixed::new(hash));
    }

    #[inline]
    fn prefetch_entry(&self, hash: u64) {
        self.slots.prefetch(self.index.likely_slot(Mixed::new(hash)) as usize);
    }
}

#[allow(missing_debug_implementations, reason = "not nameable outside the crate")]
pub struct StableOccupied<'a, K, V, A: Allocator, G> {
    table: &'a mut StableTable<K, V, A, G>,
    hash: Mixed,
    /// Lists `slot`, or is `Cell::NONE` while the index is offline.
    cell: Cell,
    /// Occupied.
    slot: usize,
}

impl<'a, K, V, A: Allocator, G: Growth> Occupied<'a, K, V> for StableOccupied<'a, K, V, A, G> {
    #[inline]
    fn index(&self) -> usize {
        self.slot
    }

    #[inline]
    fn get(&self) -> (&K, &V) {
        // SAFETY: `slot` is occupied.
        unsafe { self.table.slots.get_unchecked(self.slot) }
    }

    #[inline]
    fn get_mut(&mut self) -> (&mut K, &mut V) {
        // SAFETY: `slot` is occupied.
        unsafe { self.table.slots.get_unchecked_mut(self.slot) }
    }

    #[inline]
    fn into_mut(self) -> (&'a K, &'a mut V) {
        // SAFETY: `slot` is occupied.
        let (key, value) = unsafe { self.table.slots.get_unchecked_mut(self.slot) };
        (key, value)
    }

    #[inline]
    fn remove(self, rehash: impl Fn(&K) -> u64) -> (K, V) {
        self.table.index.remove(self.hash, self.cell);
        // SAFETY: `slot` is occupied, and with `cell` freed the index no longer lists it.
        let entry = unsafe { self.table.slots.take_unchecked(self.slot) };
        self.table.shrink_by_policy(rehash);
        entry
    }
}

#[allow(missing_debug_implementations, reason = "not nameable outside the crate")]
pub struct StableVacant<'a, K, V, A: Allocator, G> {
    pub(super) table: &'a mut StableTable<K, V, A, G>,
    hash: Mixed,
}

impl<'a, K, V, A: Allocator, G: Growth> Vacant<K, V> for StableVacant<'a, K, V, A, G> {
    type Occupied = StableOccupied<'a, K, V, A, G>;

    #[inline]
    fn try_reserve(&mut self, rehash: impl Fn(&K) -> u64) -> Result<(), Error> {
        let table = &mut *self.table;
        if table.slots.len() < table.ready { Ok(()) } else { table.prepare(1, Fit::Policy, rehash) }
    }

    #[inline]
    fn insert(self, key: K, value: V, _rehash: impl Fn(&K) -> u64) -> Self::Occupied {
        let (cell, slot) = self.table.put_mixed(self.hash, key, value);
        StableOccupied { table: self.table, hash: self.hash, cell, slot }
    }
}

/// Vacates slots with the index offline, then sweeps it once. So it needs no hashes.
#[allow(missing_debug_implementations, reason = "not nameable outside the crate")]
pub struct StableExtractor<'a, K, V, A: Allocator, G: Growth> {
    table: &'a mut StableTable<K, V, A, G>,
    cursor: Cursor,
    len_before: usize,
    /// What `suspend` returned; the index has not been touched since.
    was_online: bool,
}

impl<K, V, A: Allocator, G: Growth> Extractor<K, V> for StableExtractor<'_, K, V, A, G> {
    #[inline]
    fn next_matching(&mut self, mut matches: impl FnMut(&K, &mut V) -> bool) -> Option<(K, V)> {
        let slots = &mut self.table.slots;
        loop {
            let slot = self.cursor.next(slots.vacancies())?;
            let (key, value) = slots.get_mut(slot)?;
            if matches(key, value) {
                return slots.take(slot);
            }
        }
    }

    fn unvisited(&self) -> usize {
        self.cursor.len()
    }
}

impl<K, V, A: Allocator, G: Growth> Drop for StableExtractor<'_, K, V, A, G> {
    fn drop(&mut self) {
        let table = &mut *self.table;
        let removed = self.len_before - table.slots.len();
        if self.was_online {
            // SAFETY: `was_online` says so. The sweep drops exactly the slots that were vacated.
            unsafe {
                table.index.resume(removed, |slot| table.slots.vacancies().contains(slot as usize))
            };
        }
        table.refresh_ready();
        if removed != 0 && table.shrink_slots_by_policy() && table.slots.len() == 0 {
            table.shrink_index(no_key);
        }
    }
}
