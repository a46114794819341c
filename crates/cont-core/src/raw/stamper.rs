//! The numbers that tell one handle from every other.

use core::num::NonZeroU64;
#[cfg(target_has_atomic = "64")]
use core::sync::atomic::AtomicU64 as Counter;
#[cfg(not(target_has_atomic = "64"))]
use core::sync::atomic::AtomicUsize as Counter;
use core::sync::atomic::Ordering::Relaxed;

/// A batch has 2 to this power of stamps: enough to make drawing one rare, and few enough to leave
/// 2⁵⁴ batches where the counter has 64 bits. With 32, batches recur after 2³² containers.
const BATCH_BITS: u32 = if size_of::<Counter>() >= 8 { 10 } else { 32 };

static BATCHES: Counter = Counter::new(0);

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
    #[allow(clippy::unnecessary_cast, reason = "the counter may be narrower")]
    let batch = batch as u64;
    NonZeroU64::MIN | batch << BATCH_BITS
}
