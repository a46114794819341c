//! Emptying a table so that nothing of its entries stays in its memory.

use cont_core::raw::Allocator;

use zeroize::Zeroize;

use super::StableTable;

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
        assert!(self.index.is_offline(), "it has been suspended");
        // SAFETY: an offline index is on no lines.
        unsafe { self.slots.wipe() }
    }
}
