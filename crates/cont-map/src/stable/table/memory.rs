//! Growing, shrinking and copying the table.

use cont_core::raw::{Allocator, Fit, OrRaise, Room, Shape};
use cont_core::{Error, Growth};

use super::StableTable;
use crate::map::table::clone_entry;
use crate::stable::blocks::{KeySlot, NO_SLOT};
use crate::stable::index::Index;

/// A clone of an index with this many times the lines that it needs is folded.
const FOLD_CLONES_FROM: usize = 8;

/// A fold blurs the index and leaves it worn. Folding it again by less than this would blur it ever more.
const FOLD_AGAIN_FROM: usize = 4;

impl<K, V, A: Allocator, G> StableTable<K, V, A, G> {
    /// Whether the index may be carried to `lines`.
    fn fits_on(&self, lines: usize) -> bool {
        let used = self.index.line_count();
        used <= lines || !self.index.is_worn() || used / FOLD_AGAIN_FROM >= lines || lines <= 1
    }

    /// How many listings the index needs to list the entries as it does now.
    fn listings(&self) -> usize {
        let occupied = |slot: u32| self.slots.is_occupied(slot as usize);
        // SAFETY: `index` is on those lines.
        unsafe { self.index.listings(self.slots.lines(), self.slots.len(), occupied) }
    }

    /// Lowers the capacity, and the memory with it. The index is folded, so no hash is needed.
    fn lower_capacity(&mut self, capacity: usize) {
        let capacity = capacity.clamp(self.slots.len(), self.capacity as usize);
        (self.capacity, self.ready) = (capacity as u32, 0);
        let mut lines = Self::lines_for(capacity);
        if lines < self.index.line_count() {
            lines = lines.max(Self::lines_for(self.listings()));
        }
        if !self.fits_on(lines) {
            lines = self.index.line_count();
        }
        // SAFETY: `index` is on the slots' lines, and those that stay have room for its listings.
        unsafe { self.slots.shrink_to(capacity, lines, &mut self.index) };
        self.refresh_ready();
    }

    /// As `lower_capacity`, but it lists the entries anew, which needs no second block and wears nothing.
    pub(super) fn lower_and_reindex(&mut self, capacity: usize, rehash: impl Fn(&K) -> u64) {
        let lines = Self::lines_for(capacity.clamp(self.slots.len(), self.capacity as usize));
        if lines < self.index.line_count() {
            self.suspend();
        }
        self.lower_capacity(capacity);
        if self.index.is_offline() {
            self.reindex(lines, rehash);
        }
    }

    /// Forgets the vacant slots at the end, if no more than `most` slots are then left.
    pub(super) fn trim_to(&mut self, most: usize) -> bool {
        let tight = self.slots.tight_bound();
        let trims = tight <= most && tight < self.slots.bound();
        if trims {
            self.slots.trim();
        }
        trims
    }

    /// Drops the entries, and keeps only as many lines in use as were worth it for them.
    pub(super) fn drop_entries(&mut self) {
        if self.slots.bound() != 0 {
            let lines =
                self.index.line_count().min(Self::lines_for(self.slots.bound().saturating_mul(4)));
            self.suspend();
            self.slots.clear();
            self.reindex(lines, |_| unreachable!("the table is empty"));
        }
    }

    /// Makes a table that is empty and offline a copy of `source`, in its own memory if that suffices.
    /// After an error or a panic it is still empty.
    #[inline]
    pub(super) fn try_copy_from(
        &mut self,
        source: &Self,
        copy: impl FnMut(&K, &V) -> Result<(K, V), Error>,
    ) -> Result<(), Error> {
        let bound = source.slots.bound();
        let needed = Self::lines_for(source.listings());
        let held = self.slots.line_count();
        if bound > self.slots.capacity() || needed > held || !source.fits_on(held) {
            let (used, fitting) =
                (source.index.line_count(), Self::lines_for(bound).max(needed).max(held));
            let lines = if used / FOLD_CLONES_FROM < fitting { used.max(needed) } else { fitting };
            // SAFETY: the index is offline.
            unsafe { self.slots.try_grow(bound, lines, &mut self.index) }?;
        }
        self.slots.try_copy_from(&source.slots, copy)?;
        let capacity = self.slots.capacity().min(source.capacity as usize);
        let has_lines = Self::lines_for(capacity) <= self.slots.line_count();
        self.capacity = if has_lines { capacity } else { self.slots.len() } as u32;
        if self.slots.len() != 0 {
            let occupied = |slot: u32| source.slots.is_occupied(slot as usize);
            // SAFETY: the two have the same slots occupied, and there are `needed` lines.
            self.index =
                unsafe { source.index.carried(source.slots.lines(), self.slots.lines(), occupied) };
        }
        self.refresh_ready();
        Ok(())
    }
}

impl<K, V, A: Allocator, G: Growth> Room for StableTable<K, V, A, G> {
    type Alloc = A;
    type Policy = G;

    cont_core::policy_field!(growth);

    #[inline]
    fn shape(&self) -> Shape {
        const { Shape::of::<(KeySlot<K>, V)>().with_limit(NO_SLOT as usize) }
    }

    #[inline]
    fn used(&self) -> usize {
        self.slots.len()
    }

    #[inline]
    fn room(&self) -> usize {
        self.capacity as usize
    }

    #[inline]
    fn held(&self) -> usize {
        self.slots.capacity()
    }

    fn heap_bytes(&self) -> usize {
        self.slots.heap_bytes()
    }

    /// Growth may take the index offline, until `prepare` has a way to hash.
    #[inline]
    fn try_set_room(&mut self, capacity: usize) -> Result<(), Error> {
        if capacity <= self.room() {
            self.lower_capacity(capacity);
            return Ok(());
        }
        let new_capacity = u32::try_from(capacity).map_err(|_| Error::CapacityOverflow)?;
        let (needed, present) = (Self::lines_for(capacity), self.slots.line_count());
        // Small steps of the policy must not each cost a rebuild.
        let lines = if needed > present { needed.max(present + present / 4) } else { present };
        self.ready = 0;
        // SAFETY: `index` is on the slots' lines, and their number does not fall.
        unsafe { self.slots.try_grow(capacity, lines, &mut self.index) }?;
        self.capacity = new_capacity;
        Ok(())
    }

    fn try_obey_cap(&mut self, max: usize) -> Result<(), Error> {
        self.capacity = max.clamp(self.used(), self.room()) as u32;
        self.refresh_ready();
        Ok(())
    }
}

impl<K, V, A: Allocator, G: Growth> StableTable<K, V, A, G> {
    /// Grows if `more` entries do not fit, and brings the index up to date.
    #[cold]
    #[inline(never)]
    pub(super) fn prepare(
        &mut self,
        more: usize,
        fit: Fit,
        rehash: impl Fn(&K) -> u64,
    ) -> Result<(), Error> {
        let len = self.slots.len();
        let lines = if more > self.room() - len {
            self.try_grow(more, fit)?;
            self.slots.line_count()
        } else if len + more > self.indexed() {
            Self::lines_for((len + more).saturating_mul(2)).min(self.slots.line_count())
        } else {
            0
        };
        if lines > self.index.line_count() || self.index.is_worn() {
            self.reindex(lines.max(self.index.line_count()), rehash);
        } else {
            self.refresh_ready();
        }
        Ok(())
    }

    /// `prepare` for one entry. Most maps never outgrow their first block, and with its size a constant,
    /// getting that takes little more than the allocator's time.
    #[inline(never)]
    pub(super) fn prepare_one(&mut self, rehash: impl Fn(&K) -> u64) -> Result<(), Error> {
        if self.slots.capacity() != 0 {
            return self.prepare(1, Fit::Policy, rehash);
        }
        let capacity = self.shape().grown_capacity(0, 0, 1, Fit::Policy, &self.growth)?;
        let lines = Self::lines_for(capacity);
        // SAFETY: there are no slots, and the shape's limit fits a `u32`. The new lines have no index.
        self.index = unsafe { Index::empty(self.slots.try_start(capacity, lines)?, lines) };
        (self.capacity, self.ready) = (capacity as u32, capacity as u32);
        Ok(())
    }

    /// Has the next insertion rebuild an index that removals have worn out.
    #[inline]
    pub(super) fn note_wear(&mut self) {
        if self.index.is_worn() {
            self.ready = 0;
        }
    }

    /// Ends a removal by key or index.
    #[inline]
    pub(crate) fn after_removal(&mut self, rehash: impl Fn(&K) -> u64) {
        self.note_wear();
        if let Some(capacity) = self.capacity_after_removal() {
            self.lower_and_reindex(capacity, rehash);
        }
    }

    /// Ends a removal that has no way to hash.
    pub(super) fn after_blind_removal(&mut self) {
        if let Some(capacity) = self.capacity_after_removal() {
            self.lower_capacity(capacity);
        }
    }

    /// The capacity to come down to, if the policy wants memory back and there is some to give.
    ///
    /// An entry in a high slot can hold the slots far above the capacity. Once it has gone they can
    /// follow, though the policy has nothing against the capacity.
    #[inline]
    fn capacity_after_removal(&mut self) -> Option<usize> {
        self.shrunk_room(self.used())?;
        // Trimming walks every slot that stays, so it waits until it frees half of them.
        let trimmed = self.trim_to(self.slots.bound() / 2);
        let wanted = self.shape().shrunk_capacity(self.used(), self.room(), &self.growth);
        wanted.or(trimmed.then_some(self.room()))
    }

    /// Removes the entry with the highest index. If no gap was above it, none is left.
    pub(in crate::stable) fn remove_highest(
        &mut self,
        rehash: impl Fn(&K) -> u64,
    ) -> Option<(K, V)> {
        let slot = self.slots.tight_bound().checked_sub(1)?;
        let entry = self.take(rehash(self.slots.get(slot)?.0), slot);
        self.slots.retract();
        self.after_removal(rehash);
        entry
    }

    /// Adds a slot at the index bound, with an entry and its hash, or vacant.
    #[cfg(feature = "serde")]
    pub(crate) fn try_append(
        &mut self,
        entry: Option<(u64, K, V)>,
        rehash: impl Fn(&K) -> u64,
    ) -> Result<(), Error> {
        let slot = self.slots.bound();
        crate::Table::try_reserve(self, slot + 1 - self.slots.len(), Fit::Policy, rehash)?;
        let hash = entry.as_ref().map(|&(hash, _, _)| super::Mixed(hash));
        self.slots.append(entry.map(|(_, key, value)| (key, value)));
        if let Some(hash) = hash {
            // SAFETY: reserving room left `ready` above 0, so the index is not offline.
            unsafe { self.list(hash, slot) };
        }
        Ok(())
    }
}

impl<K: Clone, V: Clone, A: Allocator + Clone, G: Clone> Clone for StableTable<K, V, A, G> {
    fn clone(&self) -> Self {
        let mut copy = Self::empty(self.growth.clone(), self.slots.allocator().clone());
        copy.try_copy_from(self, clone_entry).or_raise_for::<A>();
        copy
    }

    fn clone_from(&mut self, source: &Self) {
        self.suspend();
        self.slots.clear();
        // The old capacity may pass the new cap.
        self.capacity = 0;
        self.growth = source.growth.clone();
        self.try_copy_from(source, clone_entry).or_raise_for::<A>();
    }
}
