//! Emptying a table so that nothing of its entries stays in its memory.

use cont_core::Allocator;
use cont_core::raw::integrations::zeroize::wipe;
use zeroize::Zeroize;

use super::StableTable;
use crate::stable::blocks::KeySlot;

impl<K: Zeroize, V, A: Allocator, G> StableTable<K, V, A, G> {
    /// Zeroizes each key and, through `value`, each value, where it lies. Then it drops them without asking
    /// the policy and wipes the memory, also if any of that panics.
    pub(crate) fn zeroize_with(&mut self, mut value: impl FnMut(&mut V)) {
        self.suspend();
        let mut this = scopeguard::guard(self, |this| {
            scopeguard::guard(this, Self::wipe_emptied).slots.clear()
        });
        for slot in 0..this.slots.bound() {
            if let Some((key, stored)) = this.slots.get_mut(slot) {
                key.zeroize();
                value(stored);
            }
        }
    }

    fn wipe_emptied(&mut self) {
        assert!(self.slots.bound() == 0 && self.index.is_offline(), "it has been emptied");
        let (slots, lines) = (self.slots.capacity(), self.slots.lines());
        // SAFETY: the arrays have that many slots, of which none holds an entry or a link. No index is on
        // the lines.
        unsafe {
            let (keys, values) = self.slots.arrays().at(0);
            wipe(keys.cast::<KeySlot<K>>().as_ptr(), slots);
            wipe(values.as_ptr(), slots);
            wipe(lines.first.as_ptr(), lines.count as usize);
        }
    }
}
