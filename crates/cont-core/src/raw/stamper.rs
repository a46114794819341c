//! The numbers that tell one handle from every other.

use core::num::NonZeroU64;
#[cfg(target_has_atomic = "64")]
use core::sync::atomic::AtomicU64 as Counter;
#[cfg(not(target_has_atomic = "64"))]
use core::sync::atomic::AtomicUsize as Counter;
use core::sync::atomic::Ordering::Relaxed;

/// A batch has 2 to this power of stamps, which makes drawing one rare.
const BATCH_BITS: u32 = 10;

/// How many batches have been drawn. Where it has only 32 bits, they recur after 2³².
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
    NonZeroU64::MIN | first_batch().wrapping_add(batch) << BATCH_BITS
}

/// A random number for each process, so that a handle which another has stored finds nothing here.
///
/// Stamps start below 2⁵², and so stay below 2⁵³ for 2⁴² batches. JavaScript would round a larger one.
#[cfg(feature = "std")]
fn first_batch() -> u64 {
    use std::hash::{BuildHasher, RandomState};

    static FIRST: std::sync::OnceLock<u64> = std::sync::OnceLock::new();
    *FIRST.get_or_init(|| RandomState::new().hash_one(()) % (1 << (52 - BATCH_BITS)))
}

#[cfg(not(feature = "std"))]
fn first_batch() -> u64 {
    0
}
