//! Wiping the strings.

use cont_core::Growth;
use cont_core::raw::Allocator;
use zeroize::Zeroize;

use crate::storage::Buffer;
use crate::{NulStr, Storage, StrBase, Unit};

/// Empties the string, and wipes all the memory held. The capacity stays. Static text is only let go of.
impl<S: Storage> Zeroize for StrBase<S> {
    fn zeroize(&mut self) {
        self.storage_mut().wipe();
    }
}

/// Empties the string, and wipes all the memory held. The capacity stays.
impl<U: Unit, A: Allocator, G: Growth> Zeroize for NulStr<U, A, G> {
    fn zeroize(&mut self) {
        self.wipe();
    }
}
