//! A walk over the occupied slots, from either end.

use super::vacancies::{Vacancies, WORD_BITS};

/// How many slots `fold` decodes at a time: as many as a byte can number.
const BLOCK: usize = 256;

/// For each byte: the positions of its set bits, one to a byte from the lowest up, and their count.
static SET_BITS: ([u64; 256], [u8; 256]) = {
    let (mut positions, mut counts) = ([0; 256], [0; 256]);
    let mut byte = 1_usize;
    while byte < 256 {
        let rest = byte & (byte - 1);
        positions[byte] = positions[rest] << 8 | byte.trailing_zeros() as u64;
        counts[byte] = counts[rest] + 1;
        byte += 1;
    }
    (positions, counts)
};

/// Lists the occupied slots of the block from `first` on, and returns their count. Doing so by table
/// leaves the caller a plain loop, where peeling off bits would make each wait for the last.
fn list_occupied(vacancies: Vacancies<'_>, first: usize, offsets: &mut [u8; BLOCK + 8]) -> usize {
    let mut count = 0;
    for start in (0..BLOCK).step_by(WORD_BITS) {
        let occupied = !vacancies.word(first + start);
        if occupied == 0 {
            continue;
        }
        for shift in (0..WORD_BITS).step_by(8) {
            let byte = usize::from((occupied >> shift) as u8);
            let eight = SET_BITS.0[byte] + (start + shift) as u64 * 0x0101_0101_0101_0101;
            offsets[count % BLOCK..][..8].copy_from_slice(&eight.to_le_bytes());
            count += usize::from(SET_BITS.1[byte]);
        }
    }
    count
}

/// The first slot of the first word from `start` on that is not all vacant.
#[cold]
#[inline(never)]
fn skip_gap(vacancies: Vacancies<'_>, start: usize) -> usize {
    vacancies.first_occupied(start) / WORD_BITS * WORD_BITS
}

/// Yields each slot that was occupied when it was made, once. It does not borrow the bitmap, so the
/// caller may vacate the slots it has been given.
#[derive(Clone, Debug, Default)]
pub struct SlotWalk {
    remaining: usize,
    /// With gaps, the first slot of the word after `bits`; without, the next slot.
    front: usize,
    /// The occupied slots of the current word that are still to come.
    bits: u64,
    /// No slot from here on is still to come.
    back: usize,
    /// It never changes, so the compiler can give gap-free maps a plain, vectorisable loop.
    gap_free: bool,
}

impl SlotWalk {
    /// Over the `len` occupied slots below `bound`.
    #[inline]
    pub(super) fn new(len: usize, bound: usize) -> Self {
        Self { remaining: len, front: 0, bits: 0, back: bound, gap_free: len == bound }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.remaining
    }

    #[inline]
    pub(super) fn next(&mut self, vacancies: Vacancies<'_>) -> Option<usize> {
        cont_core::raw::step(1);
        self.remaining = self.remaining.checked_sub(1)?;
        if self.gap_free {
            self.front += 1;
            return Some(self.front - 1);
        }
        while self.bits == 0 {
            self.bits = !vacancies.word(self.front);
            self.front += WORD_BITS;
            if self.bits == 0 {
                self.front = skip_gap(vacancies, self.front);
            }
        }
        let slot = self.front - WORD_BITS + self.bits.trailing_zeros() as usize;
        self.bits &= self.bits - 1;
        Some(slot)
    }

    #[inline]
    pub(super) fn next_back(&mut self, vacancies: Vacancies<'_>) -> Option<usize> {
        cont_core::raw::step(1);
        self.remaining = self.remaining.checked_sub(1)?;
        self.back =
            if self.gap_free { self.back - 1 } else { vacancies.last_occupied(self.back)? };
        Some(self.back)
    }

    /// Passes over `count` of the remaining slots at the front: at once without gaps, and else a word at
    /// a time. Returns `count`.
    #[inline]
    pub(super) fn skip_front(&mut self, vacancies: Vacancies<'_>, count: usize) -> usize {
        let kept = self.remaining - count;
        if self.gap_free {
            (self.front, self.remaining) = (self.front + count, kept);
        }
        while self.remaining > kept {
            let ones = self.bits.count_ones() as usize;
            if (1..=self.remaining - kept).contains(&ones) {
                (self.bits, self.remaining) = (0, self.remaining - ones);
            } else {
                self.next(vacancies);
            }
        }
        count
    }

    /// Passes over `count` of the remaining slots at the back if there are no gaps. Returns how many.
    #[inline]
    pub(super) fn skip_back(&mut self, count: usize) -> usize {
        let count = if self.gap_free { count } else { 0 };
        (self.back, self.remaining) = (self.back - count, self.remaining - count);
        count
    }

    #[inline]
    pub(super) fn fold<B>(
        mut self,
        vacancies: Vacancies<'_>,
        mut folded: B,
        mut fold: impl FnMut(B, usize) -> B,
    ) -> B {
        cont_core::raw::step(self.remaining);
        if self.gap_free {
            return (self.front..self.back).fold(folded, fold);
        }
        while self.bits != 0
            && let Some(slot) = self.next(vacancies)
        {
            folded = fold(folded, slot);
        }
        let mut offsets = [0; BLOCK + 8];
        while self.back.saturating_sub(self.front) >= BLOCK {
            let count = list_occupied(vacancies, self.front, &mut offsets);
            let first = self.front;
            folded = if count == BLOCK {
                (first..first + BLOCK).fold(folded, &mut fold)
            } else {
                offsets[..count]
                    .iter()
                    .map(|&offset| first + usize::from(offset))
                    .fold(folded, &mut fold)
            };
            self.remaining -= count;
            self.front += BLOCK;
            if count == 0 {
                self.front = skip_gap(vacancies, self.front);
            }
        }
        while let Some(slot) = self.next(vacancies) {
            folded = fold(folded, slot);
        }
        folded
    }

    /// Splits off the later half of the words still to come, if there are enough.
    #[cfg(feature = "rayon")]
    pub(super) fn split(&mut self, vacancies: Vacancies<'_>) -> Option<Self> {
        let middle = self.front.midpoint(self.back).next_multiple_of(WORD_BITS);
        if middle <= self.front || middle >= self.back {
            return None;
        }
        let earlier = if self.gap_free {
            middle - self.front
        } else {
            let words = (self.front..middle).step_by(WORD_BITS).map(|slot| !vacancies.word(slot));
            words.chain([self.bits]).map(|word| word.count_ones() as usize).sum()
        };
        let later = Self { remaining: self.remaining - earlier, front: middle, bits: 0, ..*self };
        (self.remaining, self.back) = (earlier, middle);
        Some(later)
    }
}
