//! Removing chosen entries in one pass.

use cont_core::Growth;
use cont_core::raw::Allocator;

use super::SlotTable;
use crate::map::table::Extractor;
use crate::stable::order::{SlotOrder, Walk};

#[allow(missing_debug_implementations, reason = "not nameable outside the crate")]
pub struct Pass<'a, K, N, O: SlotOrder<N>, A: Allocator, G: Growth> {
    table: &'a mut SlotTable<K, N, O, A, G>,
    walk: O::Walk,
    len_before: usize,
}

impl<K, N, O: SlotOrder<N>, A: Allocator, G: Growth> SlotTable<K, N, O, A, G> {
    pub(crate) fn pass(&mut self) -> Pass<'_, K, N, O, A, G> {
        Pass { walk: self.walk(), len_before: self.slots.len(), table: self }
    }
}

impl<K, N, O: SlotOrder<N>, A: Allocator, G: Growth> Extractor<K, O::Value>
    for Pass<'_, K, N, O, A, G>
{
    #[inline]
    fn next_matching(
        &mut self,
        mut matches: impl FnMut(&K, &mut O::Value) -> bool,
    ) -> Option<(K, O::Value)> {
        loop {
            let slots = &mut self.table.slots;
            let node = |slot: usize| slots.get(slot).expect("a walk meets no vacant slot").1;
            let slot = self.walk.step::<false>(slots.view().vacancies, node)?;
            let (key, node) = slots.get_mut(slot)?;
            if matches(key, O::value_mut(node)) {
                return self.table.take_in_pass(slot).map(|(key, node)| (key, O::into_value(node)));
            }
        }
    }

    fn unvisited(&self) -> usize {
        self.walk.remaining()
    }
}

impl<K, N, O: SlotOrder<N>, A: Allocator, G: Growth> Drop for Pass<'_, K, N, O, A, G> {
    fn drop(&mut self) {
        if self.table.slots.len() != self.len_before {
            self.table.after_removal();
        }
    }
}
