//! A walk over the occupied slots, from either end.

use super::vacancies::{Vacancies, WORD_BITS};

/// Yields each slot that was occupied when it was made, once. It does not borrow the bitmap, so the
/// caller may vacate the slots it has been given.
#[derive(Clone, Default)]
pub(super) struct Cursor {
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

impl Cursor {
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
    pub(super) fn next(&mut self, vacancies: &Vacancies) -> Option<usize> {
        self.remaining = self.remaining.checked_sub(1)?;
        if self.gap_free {
            self.front += 1;
            return Some(self.front - 1);
        }
        while self.bits == 0 {
            self.bits = !vacancies.word(self.front);
            self.front += WORD_BITS;
        }
        let slot = self.front - WORD_BITS + self.bits.trailing_zeros() as usize;
        self.bits &= self.bits - 1;
        Some(slot)
    }

    #[inline]
    pub(super) fn next_back(&mut self, vacancies: &Vacancies) -> Option<usize> {
        self.remaining = self.remaining.checked_sub(1)?;
        self.back =
            if self.gap_free { self.back - 1 } else { vacancies.last_occupied(self.back)? };
        Some(self.back)
    }

    #[inline]
    pub(super) fn fold<B>(
        mut self,
        vacancies: &Vacancies,
        mut folded: B,
        mut fold: impl FnMut(B, usize) -> B,
    ) -> B {
        if self.gap_free {
            return (self.front..self.back).fold(folded, fold);
        }
        // A whole word at a time, while all of it lies before `back`.
        while self.front < self.back && self.remaining != 0 {
            let base = self.front.wrapping_sub(WORD_BITS);
            self.remaining -= self.bits.count_ones() as usize;
            if self.bits == u64::MAX {
                folded = (base..self.front).fold(folded, &mut fold);
            } else {
                while self.bits != 0 {
                    folded = fold(folded, base + self.bits.trailing_zeros() as usize);
                    self.bits &= self.bits - 1;
                }
            }
            self.bits = !vacancies.word(self.front);
            self.front += WORD_BITS;
        }
        while let Some(slot) = self.next(vacancies) {
            folded = fold(folded, slot);
        }
        folded
    }

    /// Splits off the later half of the words still to come, if there are enough.
    #[cfg(feature = "rayon")]
    pub(super) fn split(&mut self, vacancies: &Vacancies) -> Option<Self> {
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
