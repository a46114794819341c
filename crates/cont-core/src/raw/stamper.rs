//! The numbers that tell one handle from every other.

use core::num::NonZeroU64;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// A batch has 2 to this power of stamps: enough to make drawing one rare, and few enough to leave
/// 2⁵⁴ batches where a word can count them.
const BATCH_BITS: u32 = if usize::BITS >= 64 { 10 } else { 32 };

static BATCHES: AtomicUsize = AtomicUsize::new(0);

/// Issues stamps that no other stamper in the program does.
///
/// So a handle cannot find a stranger in another container, nor in its own after `clone_from` has
/// filled that with another's elements. It is not `Clone`: a copy of a container needs a new one.
#[derive(Debug, Default)]
pub struct Stamper {
    /// At a multiple of the batch size, the batch is used up.
    next: u64,
}

impl Stamper {
    /// One that draws its first batch when it is first used.
    #[inline]
    #[must_use]
    pub const fn new() -> Self {
        Self { next: 0 }
    }

    /// A fresh stamp.
    #[inline]
    pub fn issue(&mut self) -> NonZeroU64 {
        let stamp = NonZeroU64::new(self.next).filter(|next| next.get() % (1 << BATCH_BITS) != 0);
        let stamp = stamp.unwrap_or_else(first_of_new_batch);
        self.next = stamp.get().wrapping_add(1);
        stamp
    }
}

#[cold]
#[inline(never)]
fn first_of_new_batch() -> NonZeroU64 {
    #[cfg(target_has_atomic = "ptr")]
    let batch = BATCHES.fetch_add(1, Relaxed);
    // Without an atomic add, an interrupt here can give two containers one batch.
    #[cfg(not(target_has_atomic = "ptr"))]
    let batch = {
        let batch = BATCHES.load(Relaxed);
        BATCHES.store(batch.wrapping_add(1), Relaxed);
        batch
    };
    NonZeroU64::MIN | (batch as u64) << BATCH_BITS
}
