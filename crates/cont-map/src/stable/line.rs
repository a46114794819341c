//! One cache line of the index, and the parts of a hash that address it.

use super::tags::{Control, LANES, Lanes};

/// An overflow count that reaches this no longer knows its value, and stays.
const STUCK: u8 = u8::MAX;

/// Each byte as a tag, repeated four times; 0 marks a free cell, so it maps to another. One load
/// here replaces a comparison and the shuffles that SSE2 needs to repeat a byte.
static PATTERNS: [u32; 256] = {
    let mut patterns = [0x8080_8080; 256];
    let mut tag = 1;
    while tag < 256 {
        patterns[tag] = tag as u32 * 0x0101_0101;
        tag += 1;
    }
    patterns
};

/// A hash, mixed so that its top 42 bits depend on its low ones too. Without that, an identity or
/// 32-bit hash would send every key to the first line.
#[derive(Clone, Copy)]
pub(super) struct Mixed(u64);

impl Mixed {
    #[inline]
    pub(super) fn new(hash: u64) -> Self {
        Self(hash.wrapping_mul(0x9E37_79B9_7F4A_7C15))
    }

    /// The first line to look in: below `lines`, or 0 if that is 0. Any count will do, so the index
    /// need not round up to a power of two.
    #[inline]
    pub(super) fn home(self, lines: u32) -> usize {
        (((self.0 >> 32) * u64::from(lines)) >> 32) as usize
    }

    #[inline]
    fn pattern(self) -> u32 {
        PATTERNS[(self.0 as u32 >> 24) as usize]
    }

    /// Which overflow count applies. With four of them, most misses stop at a line that overflowed.
    #[inline]
    fn class(self) -> usize {
        (self.0 as u32 >> 24) as usize % 4
    }
}

/// Twelve cells, each a tag and a slot number. All zeros is an empty line.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub(super) struct Line {
    control: Control,
    slots: [u32; LANES],
}

const _: () = assert!(size_of::<Line>() == 64);

impl Line {
    /// Holds nothing, and sends every lookup onwards.
    pub(super) const DETOUR: Self =
        Self { control: Control { tags: [0; LANES], overflow: [STUCK; 4] }, slots: [0; LANES] };

    /// The used cells that may belong to `hash`.
    #[inline]
    pub(super) fn candidates(&self, hash: Mixed) -> Lanes {
        self.control.matching(hash.pattern())
    }

    /// The used cells.
    pub(super) fn used(&self) -> impl Iterator<Item = usize> + use<> {
        let tags = self.control.tags;
        (0..LANES).filter(move |&lane| tags[lane] != 0)
    }

    #[inline]
    pub(super) fn slot(&self, lane: usize) -> u32 {
        self.slots[lane]
    }

    /// Whether an entry with this hash may lie in a later line.
    #[inline]
    pub(super) fn overflowed(&self, hash: Mixed) -> bool {
        self.control.overflow[hash.class()] != 0
    }

    /// Fills a free cell and returns its lane, unless the line is full.
    #[inline]
    pub(super) fn try_put(&mut self, hash: Mixed, slot: u32) -> Option<usize> {
        let lane = self.control.matching(0).next()?;
        self.control.tags[lane] = hash.pattern() as u8;
        self.slots[lane] = slot;
        Some(lane)
    }

    #[inline]
    pub(super) fn free(&mut self, lane: usize) {
        self.control.tags[lane] = 0;
    }

    /// Notes that an entry went past this line.
    #[inline]
    pub(super) fn add_overflow(&mut self, hash: Mixed) {
        let count = &mut self.control.overflow[hash.class()];
        *count = count.saturating_add(1);
    }

    /// Notes that an entry which went past this line is gone. So removal leaves no tombstone.
    #[inline]
    pub(super) fn remove_overflow(&mut self, hash: Mixed) {
        let count = &mut self.control.overflow[hash.class()];
        if *count != STUCK {
            // An inconsistent `Hash` can name another class than the one it was counted in.
            *count = count.saturating_sub(1);
        }
    }
}
