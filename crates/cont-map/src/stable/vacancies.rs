//! Which slots are vacant.
//!
//! A set bit marks a vacancy, so appending an entry never touches the bitmap. Its words are followed
//! by a summary with a set bit for each word that is all set, then by a summary of that, and so on up
//! to a single word. So a gap of any length is crossed in a few steps.

use core::ops::Range;

pub(super) const WORD_BITS: usize = u64::BITS as usize;

/// Enough words for a bitmap of `slots` and its summaries, of which there are at most five.
#[inline]
pub(super) fn words_for(slots: usize) -> usize {
    let leaves = slots.div_ceil(WORD_BITS);
    if leaves > 1 { leaves + leaves / 32 + 5 } else { leaves }
}

/// A bitmap and its summaries, borrowed as `W`.
#[derive(Clone, Copy, Default)]
pub(super) struct Bitmap<W> {
    words: W,
    /// How many of `words` are the bitmap itself.
    leaves: usize,
}

pub(super) type Vacancies<'a> = Bitmap<&'a [u64]>;

impl<W> Bitmap<W> {
    /// There are `words_for(slots)` of `words`.
    #[inline]
    pub(super) fn new(words: W, slots: usize) -> Self {
        Self { words, leaves: slots.div_ceil(WORD_BITS) }
    }
}

impl Vacancies<'_> {
    /// The word that holds `slot`'s bit.
    #[inline]
    pub(super) fn word(self, slot: usize) -> u64 {
        cont_core::raw::step(1);
        self.words[slot / WORD_BITS]
    }

    #[inline]
    pub(super) fn contains(self, slot: usize) -> bool {
        self.word(slot) >> (slot % WORD_BITS) & 1 != 0
    }

    fn summary(self) -> Option<Self> {
        (self.leaves > 1).then(|| Self::new(&self.words[self.leaves..], self.leaves))
    }

    /// Visits each vacant slot, given that none is at or beyond `bound`.
    #[inline]
    pub(super) fn for_each(self, bound: usize, mut visit: impl FnMut(usize)) {
        for base in (0..bound).step_by(WORD_BITS) {
            let mut bits = self.word(base);
            while bits != 0 {
                visit(base + bits.trailing_zeros() as usize);
                bits &= bits - 1;
            }
        }
    }

    /// The first of `slots` that is vacant, or their end.
    #[inline]
    pub(super) fn first_vacant(self, slots: Range<usize>) -> usize {
        let mut slot = slots.start;
        while slot < slots.end {
            let ahead = self.word(slot) >> (slot % WORD_BITS);
            if ahead != 0 {
                return slots.end.min(slot + ahead.trailing_zeros() as usize);
            }
            slot += WORD_BITS - slot % WORD_BITS;
        }
        slots.end
    }

    /// The first slot from `start` on that is not vacant. It may lie beyond those in use.
    #[inline]
    pub(super) fn first_occupied(self, start: usize) -> usize {
        if start / WORD_BITS >= self.leaves {
            return start;
        }
        match !self.word(start) >> (start % WORD_BITS) {
            0 => self.first_after_word(start / WORD_BITS),
            ahead => start + ahead.trailing_zeros() as usize,
        }
    }

    #[inline(never)]
    fn first_after_word(self, word: usize) -> usize {
        let next = self.summary().map_or(1, |summary| summary.first_occupied(word + 1));
        self.first_occupied(next * WORD_BITS)
    }

    /// The last occupied slot below `end`.
    #[inline]
    pub(super) fn last_occupied(self, end: usize) -> Option<usize> {
        let last = end.checked_sub(1)?;
        match !self.word(last) << (WORD_BITS - 1 - last % WORD_BITS) {
            0 => self.last_before_word(last / WORD_BITS),
            behind => Some(last - behind.leading_zeros() as usize),
        }
    }

    #[inline(never)]
    fn last_before_word(self, word: usize) -> Option<usize> {
        self.last_occupied((self.summary()?.last_occupied(word)? + 1) * WORD_BITS)
    }

    /// Takes the first gap-free run of occupied slots off the front of `slots`.
    #[inline]
    pub(super) fn take_run(self, slots: &mut Range<usize>) -> Option<Range<usize>> {
        let start = self.first_occupied(slots.start).min(slots.end);
        slots.start = self.first_vacant(start..slots.end);
        (start < slots.start).then_some(start..slots.start)
    }
}

impl Bitmap<&mut [u64]> {
    /// Stores the word that holds `slot`'s bit, and keeps the summaries true.
    #[inline(never)]
    pub(super) fn set_word(&mut self, slot: usize, bits: u64) {
        cont_core::raw::step(1);
        let at = slot / WORD_BITS;
        let old = core::mem::replace(&mut self.words[at], bits);
        if self.leaves > 1 && (old == u64::MAX) != (bits == u64::MAX) {
            let mut summary = Bitmap::new(&mut self.words[self.leaves..], self.leaves);
            summary.set_word(at, summary.words[at / WORD_BITS] ^ 1 << (at % WORD_BITS));
        }
    }

    /// Clears the bits of `slots`, given that none after them is set.
    pub(super) fn clear_tail(&mut self, slots: Range<usize>) {
        let mut slot = slots.start;
        while slot < slots.end {
            self.set_word(slot, self.words[slot / WORD_BITS] & ((1 << (slot % WORD_BITS)) - 1));
            slot += WORD_BITS - slot % WORD_BITS;
        }
    }

    /// Makes the summaries of words that are all zero there.
    pub(super) fn summarise(&mut self) {
        if self.leaves > 1 {
            let (leaves, rest) = self.words.split_at_mut(self.leaves);
            let mut summary = Bitmap::new(rest, self.leaves);
            for (at, _) in leaves.iter().enumerate().filter(|&(_, &word)| word == u64::MAX) {
                summary.set_word(at, summary.words[at / WORD_BITS] | 1 << (at % WORD_BITS));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::vec;

    use super::*;

    #[test]
    fn summaries_lead_to_the_same_slots_as_a_scan() {
        let mut rng = cont_testkit::Rng::new(3);
        for slots in [1, 64, 65, 128, 4096, 4097, 300_000] {
            let mut words = vec![0; words_for(slots)];
            let mut bitmap = Bitmap::new(&mut words[..], slots);
            (0..slots).step_by(WORD_BITS).for_each(|slot| bitmap.set_word(slot, u64::MAX));
            let mut occupied = std::collections::BTreeSet::new();
            for _ in 0..40 {
                let slot = occupied
                    .first()
                    .copied()
                    .filter(|_| rng.below(3) == 0)
                    .unwrap_or(rng.below(slots));
                if !occupied.remove(&slot) {
                    occupied.insert(slot);
                }
                let flipped = words[slot / WORD_BITS] ^ 1 << (slot % WORD_BITS);
                Bitmap::new(&mut words[..], slots).set_word(slot, flipped);
                let (vacancies, from) = (Vacancies::new(&words, slots), rng.below(slots + 1));
                let first = occupied.range(from..).next().map_or(slots, |&slot| slot);
                assert_eq!(vacancies.first_occupied(from).min(slots), first);
                assert_eq!(
                    vacancies.last_occupied(from),
                    occupied.range(..from).next_back().copied()
                );
            }
            let mut anew = words.clone();
            anew[slots.div_ceil(WORD_BITS)..].fill(0);
            Bitmap::new(&mut anew[..], slots).summarise();
            assert_eq!(anew, words);
        }
    }
}
