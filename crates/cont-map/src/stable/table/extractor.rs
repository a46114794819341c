//! Removing chosen entries in one pass.

use cont_core::Growth;
use cont_core::raw::Allocator;

use super::StableTable;
use crate::map::table::Extractor;
use crate::stable::index::Trust;
use crate::stable::slot_walk::SlotWalk;

/// A pass sweeps the index only if it has visited an entry for every so many lines.
const LINES_PER_VISIT: usize = 8;

/// Vacates slots with the index wary, so it needs no hashes. A long pass then sweeps the index, and a
/// short one leaves that to a later rebuild.
pub(super) struct Pass<'a, K, V, A: Allocator, G: Growth> {
    /// Its slots may be vacated, and not filled.
    pub(super) table: &'a mut StableTable<K, V, A, G>,
    len_before: usize,
    pub(super) unvisited: usize,
    /// What `distrust` returned; the index has not been touched since.
    trust: Option<Trust>,
}

impl<'a, K, V, A: Allocator, G: Growth> Pass<'a, K, V, A, G> {
    pub(super) fn new(table: &'a mut StableTable<K, V, A, G>) -> Self {
        let len_before = table.slots.len();
        Self { trust: table.distrust(), table, len_before, unvisited: len_before }
    }
}

/// A [`Pass`] in index order.
#[allow(missing_debug_implementations, reason = "not nameable outside the crate")]
pub struct StableExtractor<'a, K, V, A: Allocator, G: Growth> {
    pass: Pass<'a, K, V, A, G>,
    walk: SlotWalk,
}

impl<'a, K, V, A: Allocator, G: Growth> StableExtractor<'a, K, V, A, G> {
    pub(super) fn new(table: &'a mut StableTable<K, V, A, G>) -> Self {
        Self { walk: table.slots.walk(), pass: Pass::new(table) }
    }
}

impl<K, V, A: Allocator, G: Growth> Extractor<K, V> for StableExtractor<'_, K, V, A, G> {
    #[inline]
    fn next_matching(&mut self, mut matches: impl FnMut(&K, &mut V) -> bool) -> Option<(K, V)> {
        let slots = &mut self.pass.table.slots;
        loop {
            let slot = self.walk.next(slots.vacancies())?;
            self.pass.unvisited = self.walk.len();
            let (key, value) = slots.get_mut(slot)?;
            if matches(key, value) {
                return slots.take(slot);
            }
        }
    }

    fn unvisited(&self) -> usize {
        self.pass.unvisited
    }
}

impl<K, V, A: Allocator, G: Growth> Drop for Pass<'_, K, V, A, G> {
    fn drop(&mut self) {
        let table = &mut *self.table;
        let (removed, visited) =
            (self.len_before - table.slots.len(), self.len_before - self.unvisited);
        let paid_for = removed == 0 || visited >= table.index.line_count() / LINES_PER_VISIT;
        if let Some(trust) = self.trust.take().filter(|_| paid_for) {
            let gone = |slot: u32| !table.slots.is_occupied(slot as usize);
            // SAFETY: `index` is on those lines, and only this pass has changed the slots.
            unsafe { table.index.trust_again(trust, table.slots.lines(), removed, gone) };
        }
        table.refresh_ready();
        if removed != 0 {
            table.after_blind_removal();
        }
    }
}
