//! One cache line of the index, and the parts of a hash that address it.

use super::tags::{Control, LANES, Lanes};

/// The low bits of a mark are its overflow count. One that fills them no longer knows its value, and
/// is *stuck* until the index is rebuilt.
const COUNT: u8 = 0x1F;

/// The guest flags in a mark, above its count.
const FLAGS_PER_MARK: usize = 3;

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

/// A hash whose bits are all well mixed: its top bits choose the line, and its low byte is the tag.
#[derive(Clone, Copy)]
pub(super) struct Mixed(pub(super) u64);

impl Mixed {
    /// The first line to look in: below `lines`, or 0 if that is 0. Any count will do, so the index
    /// need not round up to a power of two.
    #[inline]
    pub(super) fn home(self, lines: u32) -> usize {
        if cfg!(target_pointer_width = "64") {
            ((u128::from(self.0) * u128::from(lines)) >> 64) as usize
        } else {
            (((self.0 >> 32) * u64::from(lines)) >> 32) as usize
        }
    }

    #[inline]
    fn pattern(self) -> u32 {
        PATTERNS[usize::from(self.0 as u8)]
    }

    #[inline]
    pub(super) fn tag(self) -> u8 {
        self.pattern() as u8
    }

    #[inline]
    pub(super) fn class(self) -> usize {
        class_of(self.0 as u8)
    }
}

/// Which overflow count applies. With four of them, most misses stop at a line that overflowed.
#[inline]
pub(super) fn class_of(tag: u8) -> usize {
    usize::from(tag) % 4
}

/// Twelve lanes, each free or with a listing: a tag and a slot number. All zeros is an empty line.
///
/// A listing that is flagged as a *guest* is known to have passed the line before, and so can move back
/// there without its hash.
#[derive(Clone, Copy)]
#[repr(C)]
pub(super) struct Line {
    control: Control,
    slots: [u32; LANES],
}

const _: () = assert!(size_of::<Line>() == 64);

impl Line {
    /// Holds nothing, and sends every lookup onwards.
    pub(super) const DETOUR: Self =
        Self { control: Control { tags: [0; LANES], marks: [COUNT; 4] }, slots: [0; LANES] };

    /// The used lanes that may belong to `hash`.
    #[inline]
    pub(super) fn candidates(&self, hash: Mixed) -> Lanes {
        self.control.matching(hash.pattern())
    }

    /// The used lanes.
    #[inline]
    pub(super) fn used(&self) -> Lanes {
        self.control.matching(0).others()
    }

    #[inline]
    pub(super) fn slot(&self, lane: usize) -> u32 {
        self.slots[lane]
    }

    #[inline]
    pub(super) fn tag(&self, lane: usize) -> u8 {
        self.control.tags[lane]
    }

    /// Whether an entry of this class may have passed the line.
    #[inline]
    pub(super) fn overflowed(&self, class: usize) -> bool {
        self.control.marks[class] & COUNT != 0
    }

    #[inline]
    pub(super) fn overflowed_at_all(&self) -> bool {
        u32::from_ne_bytes(self.control.marks) & u32::from_ne_bytes([COUNT; 4]) != 0
    }

    /// Whether nothing has passed the line, and it has no guest.
    #[inline]
    pub(super) fn is_unmarked(&self) -> bool {
        self.control.marks == [0; 4]
    }

    /// Fills a free lane and returns its lane, unless the line is full.
    #[inline]
    pub(super) fn try_put(&mut self, tag: u8, slot: u32) -> Option<usize> {
        let lane = self.control.matching(0).next()?;
        self.put(lane, tag, slot);
        Some(lane)
    }

    #[inline]
    pub(super) fn put(&mut self, lane: usize, tag: u8, slot: u32) {
        self.control.tags[lane] = tag;
        self.slots[lane] = slot;
    }

    /// Frees a listing that is no guest.
    #[inline]
    pub(super) fn free_plain(&mut self, lane: usize) {
        self.control.tags[lane] = 0;
    }

    #[inline]
    pub(super) fn free(&mut self, lane: usize) {
        self.free_plain(lane);
        self.control.marks[lane / FLAGS_PER_MARK] &= !guest_flag(lane);
    }

    #[inline]
    pub(super) fn flag_guest(&mut self, lane: usize) {
        self.control.marks[lane / FLAGS_PER_MARK] |= guest_flag(lane);
    }

    /// The lane of some guest.
    #[inline]
    pub(super) fn guest(&self) -> Option<usize> {
        let flags = u32::from_le_bytes(self.control.marks) & u32::from_le_bytes([!COUNT; 4]);
        let bit = flags.checked_ilog2()? as usize;
        Some(bit / 8 * FLAGS_PER_MARK + bit % 8 - COUNT.count_ones() as usize)
    }

    /// Notes that an entry went past this line.
    #[inline]
    pub(super) fn add_overflow(&mut self, class: usize) {
        let mark = &mut self.control.marks[class];
        *mark += u8::from(*mark & COUNT != COUNT);
    }

    /// Notes that an entry which went past this line is gone, so that removal leaves no tombstone.
    /// Returns whether the count is stuck.
    #[inline]
    pub(super) fn remove_overflow(&mut self, class: usize) -> bool {
        let mark = &mut self.control.marks[class];
        let count = *mark & COUNT;
        // An inconsistent `Hash` can name another class than the one it was counted in.
        *mark -= u8::from(count != COUNT && count != 0);
        count == COUNT
    }
}

#[inline]
fn guest_flag(lane: usize) -> u8 {
    (COUNT + 1) << (lane % FLAGS_PER_MARK)
}
