//! Handles, and the stamps that tell whether one is still good.

use core::num::NonZeroU64;

use super::words::Words;

/// Names one entry of a [`StableMap`](super::StableMap) for as long as that entry lives, even if its
/// index is reused afterwards.
///
/// It is meaningful in the map that issued it and in later clones of that map. In any other it
/// resolves to some entry or to none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Handle {
    slot: u32,
    stamp: NonZeroU64,
}

/// Each handle gets a number that its map never issues again, so there is no generation to wrap:
/// at a billion a second, the numbers last 584 years.
pub(super) struct Stamps {
    /// The stamp of each slot's handle, or 0. Empty until the first handle is asked for.
    pub(super) by_slot: Words,
    next: NonZeroU64,
}

impl Stamps {
    pub(super) const fn new() -> Self {
        Self { by_slot: Words::new(), next: NonZeroU64::MIN }
    }

    /// The handle of an occupied slot that `by_slot` covers.
    pub(super) fn issue(&mut self, slot: usize) -> Handle {
        let stamp = NonZeroU64::new(self.by_slot[slot]).unwrap_or_else(|| {
            let after = self.next.checked_add(1).expect("2^64 handles were issued");
            core::mem::replace(&mut self.next, after)
        });
        self.by_slot[slot] = stamp.get();
        Handle { slot: slot as u32, stamp }
    }

    #[inline]
    pub(super) fn resolve(&self, handle: Handle) -> Option<usize> {
        let slot = handle.slot as usize;
        (self.by_slot.get(slot) == Some(&handle.stamp.get())).then_some(slot)
    }

    #[inline]
    pub(super) fn expire(&mut self, slot: usize) {
        if let Some(stamp) = self.by_slot.get_mut(slot) {
            *stamp = 0;
        }
    }

    /// Takes over `source`'s stamps, as far as `by_slot` reaches.
    pub(super) fn copy_from(&mut self, source: &Self) {
        self.next = source.next;
        let len = self.by_slot.len();
        self.by_slot.copy_from_slice(&source.by_slot[..len]);
    }
}
