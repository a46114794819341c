//! The default hasher.
//!
//! It is seeded here, because ahash's own seeding allocates on first use and `new` must not.

use core::fmt;
use core::hash::{BuildHasher, Hash, Hasher};

use ahash::RandomState;
use siphasher::sip::SipHasher13;

/// 2⁶⁴ divided by the golden ratio. Of the multipliers tried it spreads strided keys most evenly.
const GOLDEN: u64 = 0x9E37_79B9_7F4A_7C15;

/// The maps' default hasher: fast, one word in size, and seeded differently for each instance.
///
/// Text and other runs of bytes go to ahash, or to foldhash where that is faster. Integers take one multiplication for each 64 bits. The
/// algorithm may change in any release, so never store its hashes. With the `std` feature the seeds
/// come from the operating system. Without it they come from memory addresses and a counter, which an
/// attacker may be able to guess.
///
/// ```
/// use cont_map::DefaultHashBuilder;
///
/// let mut ages = std::collections::HashMap::with_hasher(DefaultHashBuilder::new());
/// ages.insert("ada", 36); // it serves any map
/// assert_eq!(ages["ada"], 36);
/// ```
#[derive(Clone)]
pub struct DefaultHashBuilder {
    seed: u64,
}

impl DefaultHashBuilder {
    /// A hasher with a fresh seed. It allocates nothing.
    #[inline]
    #[must_use]
    pub fn new() -> Self {
        Self { seed: fresh_seed() }
    }
}

#[cfg(feature = "std")]
#[inline]
fn fresh_seed() -> u64 {
    use core::cell::Cell;

    std::thread_local! {
        /// A counter from a secret start, and a secret odd key; or zeros before the first use.
        static SECRETS: [Cell<u64>; 2] = const { [Cell::new(0), Cell::new(0)] };
    }
    #[cold]
    fn draw([counter, key]: &[Cell<u64>; 2]) {
        let system = std::hash::RandomState::new();
        counter.set(system.hash_one(0));
        key.set(system.hash_one(1) | 1);
    }
    SECRETS.with(|secrets @ [counter, key]| {
        if key.get() == 0 {
            draw(secrets);
        }
        counter.set(counter.get().wrapping_add(GOLDEN));
        fold(counter.get(), counter.get() ^ key.get())
    })
}

#[cfg(not(feature = "std"))]
fn fresh_seed() -> u64 {
    use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

    static USED: AtomicUsize = AtomicUsize::new(0);
    // Some targets have no atomic add. Threads that race here differ in their stack address.
    let ticket = USED.load(Relaxed);
    USED.store(ticket.wrapping_add(1), Relaxed);
    let (data, stack) = ((&raw const USED).addr() as u64, (&raw const ticket).addr() as u64);
    RandomState::with_seeds(data, stack, !data, !stack).hash_one(ticket)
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

#[inline(always)]
fn is_default<S>() -> bool {
    typeid::of::<S>() == typeid::of::<DefaultHashBuilder>()
}

/// Mixes a hash from `S` until, by its top bits, keys at any stride are spread as random ones are.
///
/// A multiplication alone maps some strides onto a few lines, and a user's hasher may be no more than
/// that, or the identity. The default one has made the first step itself; without the second, about one
/// seed and stride in a thousand would crowd the index.
#[inline(always)]
pub(crate) fn spread<S>(hash: u64) -> u64 {
    let folded = if is_default::<S>() { hash } else { fold(hash, 0xD6E8_FEB8_6659_FD93) };
    folded.wrapping_mul(GOLDEN)
}

/// [`spread`] for hashbrown, which also reads the low bits. The default hasher's serve it as they are.
#[inline(always)]
pub(crate) fn spread_to_both_ends<S>(hash: u64) -> u64 {
    let mixed = spread::<S>(hash);
    if is_default::<S>() { hash } else { mixed ^ mixed >> 32 }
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

    #[inline(always)]
    #[expect(
        clippy::manual_hash_one,
        reason = "the provided one is not inlined, which costs a short word a third more"
    )]
    fn hash_one<T: Hash>(&self, value: T) -> u64 {
        let mut hasher = self.build_hasher();
        value.hash(&mut hasher);
        hasher.finish()
    }

    #[inline]
    fn build_hasher(&self) -> DefaultHasher {
        DefaultHasher {
            seed: self.seed,
            state: self.seed,
            pending: 0,
            pending_bits: 0,
            after_bytes: false,
        }
    }
}

/// The [`Hasher`] that [`DefaultHashBuilder`] builds.
#[derive(Clone)]
pub struct DefaultHasher {
    seed: u64,
    state: u64,
    /// Small integers are packed into one word before they are mixed in. For a key of a fixed shape the
    /// compiler works out `pending_bits` and `after_bytes`, so neither costs anything.
    pending: u64,
    pending_bits: u32,
    /// Whether `state` comes straight from a run of bytes.
    after_bytes: bool,
}

impl DefaultHasher {
    /// The state with `pending` mixed in. The rotation tells leading zeros from none.
    #[inline(always)]
    fn absorbed(&self) -> u64 {
        if self.pending_bits == 0 {
            self.state
        } else {
            fold(self.state.rotate_left(self.pending_bits) ^ self.pending, GOLDEN)
        }
    }

    #[inline(always)]
    fn push(&mut self, value: u64, bits: u32) {
        if self.pending_bits + bits > u64::BITS {
            *self = Self {
                state: self.absorbed(),
                pending: 0,
                pending_bits: 0,
                after_bytes: false,
                ..*self
            };
        }
        self.pending |= value << self.pending_bits;
        self.pending_bits += bits;
    }
}

impl fmt::Debug for DefaultHasher {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("DefaultHasher").finish_non_exhaustive()
    }
}

/// foldhash, keyed by `state` and a secret of the process. With its own fixed one, some text would hash alike
/// under every seed.
#[cfg(feature = "std")]
#[inline(always)]
fn hash_long_text(state: u64, bytes: &[u8]) -> u64 {
    use foldhash::{SharedSeed, fast::FoldHasher};

    static SECRET: std::sync::OnceLock<SharedSeed> = std::sync::OnceLock::new();
    let secret =
        SECRET.get_or_init(|| SharedSeed::from_u64(std::hash::RandomState::new().hash_one(0)));
    let mut hasher = FoldHasher::with_seed(state, secret);
    hasher.write(bytes);
    hasher.finish()
}

/// ahash, keyed by `state` and `seed`, wherever foldhash is not faster.
#[inline(always)]
fn hash_bytes(state: u64, seed: u64, bytes: &[u8]) -> u64 {
    // On 32 bits, foldhash gives some runs of one byte the same hash under every seed.
    #[cfg(feature = "std")]
    if bytes.len() > 16
        && cfg!(target_pointer_width = "64")
        && !cfg!(all(target_feature = "aes", any(target_arch = "x86", target_arch = "x86_64")))
    {
        return hash_long_text(state, bytes);
    }
    // ahash xors its keys with these digits of π. Doing so here too leaves neither step in the code.
    const PI: [u64; 4] = [
        0x4528_21E6_38D0_1377,
        0xBE54_66CF_34E9_0C6C,
        0xC0AC_29B7_C97C_50DD,
        0x3F84_D5B5_B547_0917,
    ];
    // Keys that differed by a known amount would let blocks trade places whatever the seed.
    let key = |lane: usize, bits: u32| seed.rotate_left(bits) ^ PI[lane];
    let mut hasher =
        RandomState::with_seeds(state ^ PI[0], key(1, 17), key(2, 29), key(3, 42)).build_hasher();
    hasher.write(bytes);
    hasher.finish()
}

macro_rules! integer_writes {
    ($($write:ident($input:ty)),*) => {$(
        #[inline(always)]
        fn $write(&mut self, input: $input) {
            self.push(input as u64, <$input>::BITS);
        }
    )*};
}

impl Hasher for DefaultHasher {
    integer_writes!(
        write_u8(u8),
        write_u16(u16),
        write_u32(u32),
        write_u64(u64),
        write_usize(usize)
    );

    #[inline(always)]
    fn write_u128(&mut self, input: u128) {
        self.write_u64(input as u64);
        self.write_u64((input >> 64) as u64);
    }

    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) {
        let state = hash_bytes(self.absorbed(), self.seed, bytes);
        *self = Self { state, pending: 0, pending_bits: 0, after_bytes: true, ..*self };
    }

    #[inline(always)]
    fn finish(&self) -> u64 {
        match (self.after_bytes, self.pending_bits) {
            // The byte 0xFF that ends a string is worth no work.
            (true, u8::BITS) => self.state ^ (self.pending ^ 0xFF).wrapping_mul(GOLDEN),
            _ => self.absorbed(),
        }
    }
}
