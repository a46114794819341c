//! Removing chosen entries in one pass.

use cont_core::{Allocator, Growth};

use super::{StableTable, no_key};
use crate::stable::cursor::Cursor;
use crate::table::Extractor;

/// Vacates slots with the index offline, then sweeps it once. So it needs no hashes.
#[allow(missing_debug_implementations, reason = "not nameable outside the crate")]
pub struct StableExtractor<'a, K, V, A: Allocator, G: Growth> {
    table: &'a mut StableTable<K, V, A, G>,
    cursor: Cursor,
    len_before: usize,
    /// What `suspend` returned; the index has not been touched since.
    was_online: bool,
}

impl<'a, K, V, A: Allocator, G: Growth> StableExtractor<'a, K, V, A, G> {
    pub(super) fn new(table: &'a mut StableTable<K, V, A, G>) -> Self {
        let (cursor, len_before) = (table.slots.cursor(), table.slots.len());
        Self { was_online: table.suspend(), table, cursor, len_before }
    }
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
