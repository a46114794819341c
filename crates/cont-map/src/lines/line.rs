//! One cache line of the index, and the parts of a hash that address it.

use super::tags::{Control, LANES, Lanes};

/// An overflow count that has reached this no longer knows its value, and stays until a rebuild.
pub(crate) const SATURATED: u8 = u8::MAX;

/// Each byte as a tag, repeated four times; 0 marks a free lane, so it maps to another. One load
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

/// For each lane, every bit of its tag and no other.
static ONE_LANE: [Control; LANES] = {
    let (mut masks, mut lane) = ([Control([0; 16]); LANES], 0);
    while lane < LANES {
        masks[lane].0[lane] = u8::MAX;
        lane += 1;
    }
    masks
};

/// All that the table keeps of a hash. Its top bits choose the line, and its low byte is the tag.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ShortHash(pub(crate) u32);

impl ShortHash {
    /// The upper half, which a multiplication mixes best.
    #[inline]
    pub(crate) fn of(hash: u64) -> Self {
        Self((hash >> 32) as u32)
    }

    /// The first line to look in: below `lines`, or 0 if that is 0. Any count will do, so the index
    /// need not round up to a power of two.
    #[inline]
    pub(crate) fn home(self, lines: usize) -> usize {
        ((u64::from(self.0) * lines as u64) >> 32) as usize
    }

    #[inline]
    fn pattern(self) -> u32 {
        PATTERNS[usize::from(self.0 as u8)]
    }

    /// Which overflow count applies. With four of them, most misses stop at a line that overflowed.
    #[inline]
    pub(crate) fn class(self) -> usize {
        self.0 as usize % 4
    }
}

/// Twelve lanes, each free or with a *listing*: a tag and a slot number. All zeros is an empty line.
#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct Line {
    control: Control,
    slots: [u32; LANES],
}

const _: () = assert!(size_of::<Line>() == 64);

impl Line {
    pub(crate) const EMPTY: Self = Self { control: Control([0; 16]), slots: [0; LANES] };

    /// The used lanes that may belong to `hash`.
    #[inline]
    pub(crate) fn candidates(&self, hash: ShortHash) -> Lanes {
        self.control.matching(hash.pattern())
    }

    /// The slot that `hash` most likely stands for, or 0. It is only a hint, found without a branch.
    #[inline]
    pub(crate) fn likely_slot(&self, hash: ShortHash) -> usize {
        let candidates = self.candidates(hash);
        let slot = self.slot(candidates.first_or_last());
        core::hint::select_unpredictable(candidates.is_empty(), 0, slot) as usize
    }

    /// The slots that it lists.
    pub(crate) fn listed(&self) -> impl Iterator<Item = u32> {
        self.control.0.into_iter().zip(self.slots).filter(|lane| lane.0 != 0).map(|lane| lane.1)
    }

    #[inline]
    pub(crate) fn slot(&self, lane: usize) -> u32 {
        self.slots[lane]
    }

    /// How many listings of this class lie beyond the line because it was full.
    #[inline]
    pub(crate) fn overflows(&self, class: usize) -> u8 {
        self.control.0[LANES + class]
    }

    #[inline]
    pub(crate) fn overflows_mut(&mut self, class: usize) -> &mut u8 {
        &mut self.control.0[LANES + class]
    }

    /// Fills a free lane and returns it, unless the line is full. `IN_BULK` suits a loop that does nothing else.
    #[inline]
    pub(crate) fn try_put<const IN_BULK: bool>(
        &mut self,
        hash: ShortHash,
        slot: u32,
    ) -> Option<usize> {
        let lane = self.control.matching(0).next()?;
        if IN_BULK {
            self.blend(lane, hash.pattern());
        } else {
            self.control.0[lane] = hash.pattern() as u8;
        }
        self.slots[lane] = slot;
        Some(lane)
    }

    #[inline]
    pub(crate) fn free(&mut self, lane: usize) {
        self.blend(lane, 0);
    }

    /// Sets a tag by storing all 16 bytes. The address of one alone would be known only once the line has
    /// arrived, and the next line's load would wait for that.
    #[inline]
    fn blend(&mut self, lane: usize, pattern: u32) {
        let (old, mask) = (self.control.0, &ONE_LANE[lane].0);
        let word = |bytes: &[u8; 16], at: usize| u32::from_ne_bytes(bytes.as_chunks().0[at]);
        for (at, new) in self.control.0.as_chunks_mut().0.iter_mut().enumerate() {
            *new = (word(&old, at) & !word(mask, at) | pattern & word(mask, at)).to_ne_bytes();
        }
    }
}
