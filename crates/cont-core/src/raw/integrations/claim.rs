//! How far a loader believes the length that its input claims.

use core::mem::needs_drop;

use crate::Error;
use crate::raw::Absorb;

/// The most bytes that a claim reserves, so that a container that rounds up stays within 1 MiB.
const MOST_BYTES: usize = 1 << 18;

/// The most that one item earns if items can nest. borsh's own collections take 4 KiB on trust.
const FIRST_NESTED_BYTES: usize = 1 << 10;

/// A claimed length, which turns into room as the items come.
///
/// Nothing is reserved before the first. Items that own memory may hold containers in turn, each with a
/// claim of its own, so their room starts small and doubles. Other items get theirs in one step.
pub(super) struct Claim {
    /// How many of the claimed items may get room ahead.
    believed: usize,
    first_step: usize,
    reserved: usize,
    arrived: usize,
}

impl Claim {
    pub(super) fn of<T>(claimed: usize) -> Self {
        // An item may come with 8 bytes of links or index.
        let items_in = |bytes: usize| bytes / (size_of::<T>() + 8);
        let first_bytes = if needs_drop::<T>() { FIRST_NESTED_BYTES } else { MOST_BYTES };
        Self {
            believed: claimed.min(items_in(MOST_BYTES)),
            first_step: items_in(first_bytes).max(1),
            reserved: 0,
            arrived: 0,
        }
    }

    /// Counts an item that has been read, and passes `reserve` any room that it earns, its own included.
    /// The claim may be false or count duplicates, so a refusal is no failure.
    #[inline]
    pub(super) fn arrive(&mut self, reserve: impl FnOnce(usize) -> Result<(), Error>) {
        if self.arrived < self.believed {
            if self.arrived == self.reserved {
                reserve(self.step()).absorb();
            }
            self.arrived += 1;
        }
    }

    fn step(&mut self) -> usize {
        // Halving from the top makes a container that doubles end near the claim.
        let mut room = self.believed;
        while room > self.first_step.max(2 * self.reserved) {
            room = room.div_ceil(2);
        }
        room - core::mem::replace(&mut self.reserved, room)
    }
}
