//! The default hasher.
//!
//! It is seeded here, because ahash's own seeding allocates on first use and `new` must not.

use core::fmt;
use core::hash::{BuildHasher, Hash, Hasher};

use ahash::{AHasher, RandomState};
use siphasher::sip::SipHasher13;

/// The maps' default hasher: fast, and seeded differently for each instance.
///
/// The algorithm (ahash at present) may change in any release, so never store its hashes. With the
/// `std` feature the seeds come from the operating system. Without it they come from memory
/// addresses and a counter, which an attacker may be able to guess.
#[derive(Clone)]
pub struct DefaultHashBuilder(RandomState);

impl DefaultHashBuilder {
    /// A hasher with fresh seeds. It allocates nothing.
    #[inline]
    #[must_use]
    pub fn new() -> Self {
        let (source, ticket) = seed_source();
        let [a, b, c, d] = [0_u8, 1, 2, 3].map(|lane| source.hash_one((ticket, lane)));
        Self(RandomState::with_seeds(a, b, c, d))
    }
}

/// A secret, and a number that has not been used with it.
#[cfg(feature = "std")]
#[inline]
fn seed_source() -> (RandomState, usize) {
    use core::cell::Cell;

    std::thread_local! {
        static SOURCE: (RandomState, Cell<usize>) = {
            let system = std::hash::RandomState::new();
            let [a, b, c, d] = [0_u8, 1, 2, 3].map(|lane| system.hash_one(lane));
            (RandomState::with_seeds(a, b, c, d), Cell::new(0))
        };
    }
    SOURCE.with(|(source, used)| (source.clone(), used.replace(used.get().wrapping_add(1))))
}

#[cfg(not(feature = "std"))]
#[inline]
fn seed_source() -> (RandomState, usize) {
    use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

    static USED: AtomicUsize = AtomicUsize::new(0);
    // Some targets have no atomic add. Threads that race here differ in their stack address.
    let ticket = USED.load(Relaxed);
    USED.store(ticket.wrapping_add(1), Relaxed);
    let (data, stack) = ((&raw const USED).addr() as u64, (&raw const ticket).addr() as u64);
    (RandomState::with_seeds(data, stack, !data, !stack), ticket)
}

/// Feeds `state` a digest of `items` that does not depend on their order.
///
/// Each item's part is keyed by what `state` gives so far, so it is as hard to aim at as `state` is.
pub(crate) fn hash_unordered(items: impl ExactSizeIterator<Item: Hash>, state: &mut impl Hasher) {
    state.write_usize(items.len());
    let first_key = state.finish();
    state.write_u8(0);
    let keyed = SipHasher13::new_with_keys(first_key, state.finish());
    state.write_u64(items.fold(0, |sum: u64, item| {
        let mut hasher = keyed;
        item.hash(&mut hasher);
        sum.wrapping_add(hasher.finish())
    }));
}

/// The two halves of the full product, folded together: each bit depends on most bits of both.
#[inline(always)]
fn fold(left: u64, right: u64) -> u64 {
    let product = u128::from(left) * u128::from(right);
    product as u64 ^ (product >> 64) as u64
}

/// Mixes a hash from `S` until keys at any stride are spread as random ones are.
///
/// A multiplication alone maps some strides onto a few lines, and a user's hasher may be no more than
/// that, or the identity. The default one has made the first step itself.
#[inline(always)]
pub(crate) fn spread<S>(hash: u64) -> u64 {
    let is_default = typeid::of::<S>() == typeid::of::<DefaultHashBuilder>();
    let folded = if is_default { hash } else { fold(hash, 0xD6E8_FEB8_6659_FD93) };
    folded.wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

impl Default for DefaultHashBuilder {
    #[inline]
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for DefaultHashBuilder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("DefaultHashBuilder").finish_non_exhaustive()
    }
}

impl BuildHasher for DefaultHashBuilder {
    type Hasher = DefaultHasher;

    #[inline]
    fn build_hasher(&self) -> DefaultHasher {
        DefaultHasher(self.0.build_hasher())
    }
}

/// The [`Hasher`] that [`DefaultHashBuilder`] builds.
#[derive(Clone)]
pub struct DefaultHasher(AHasher);

impl fmt::Debug for DefaultHasher {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("DefaultHasher").finish_non_exhaustive()
    }
}

macro_rules! forward_writes {
    ($($write:ident($input:ty)),*) => {$(
        #[inline]
        fn $write(&mut self, input: $input) {
            self.0.$write(input);
        }
    )*};
}

impl Hasher for DefaultHasher {
    forward_writes!(
        write(&[u8]),
        write_u8(u8),
        write_u16(u16),
        write_u32(u32),
        write_u64(u64),
        write_u128(u128),
        write_usize(usize)
    );

    #[inline]
    fn finish(&self) -> u64 {
        self.0.finish()
    }
}
