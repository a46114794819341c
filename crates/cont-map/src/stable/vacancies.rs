//! Which slots are vacant.
//!
//! A set bit marks a vacancy, so appending an entry never touches the bitmap. Its words are followed
//! by a summary with a set bit for each word that is all set, then by a summary of that, and so on up
//! to a single word. So a gap of any length is crossed in a few steps.
//!
//! After those comes a second such bitmap, with a bit for each word but the last. It is set if the word is
//! *closed*: known to have no vacancy outside the free list. So the lowest of those is found as quickly.

use core::iter::successors;
use core::ops::Range;

pub(super) const WORD_BITS: usize = u64::BITS as usize;

/// Enough words for the summaries of `leaves` words, of which there are at most five. The bitmap of
/// closed words fits in as many.
#[inline]
fn upper_words(leaves: usize) -> usize {
    if leaves > 1 { leaves / 32 + 5 } else { 0 }
}

/// The words of both bitmaps.
#[inline]
pub(super) fn words_for(slots: usize) -> usize {
    slots.div_ceil(WORD_BITS) + 2 * upper_words(slots.div_ceil(WORD_BITS))
}

/// A bitmap and its summaries, borrowed as `W`.
#[derive(Clone, Copy, Debug, Default)]
#[allow(unreachable_pub, reason = "a public trait names it, which Rust 1.89 does not see")]
pub struct Bitmap<W> {
    words: W,
    /// How many of `words` are the bitmap itself.
    leaves: usize,
}

pub(crate) type Vacancies<'a> = Bitmap<&'a [u64]>;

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

    /// Asserts that no bit is set from `bound` on, that the summaries are true, and that the `free_list` has
    /// every vacancy of a closed word.
    #[inline]
    pub(super) fn check(self, bound: usize, free_list: impl Iterator<Item = usize>) {
        let end = self.leaves * WORD_BITS;
        assert_eq!(self.first_vacant(bound..end), end);
        let closed = Self::new(
            &self.words[self.leaves + upper_words(self.leaves)..],
            self.leaves.saturating_sub(1),
        );
        for bitmap in
            [self, closed].into_iter().flat_map(|first| successors(Some(first), |it| it.summary()))
        {
            let is_true = |summary: Self| {
                (0..bitmap.leaves).all(|at| summary.contains(at) == (bitmap.words[at] == u64::MAX))
            };
            assert!(bitmap.summary().is_none_or(is_true));
        }
        let is_closed =
            |slot: &usize| slot / WORD_BITS + 1 < self.leaves && closed.contains(slot / WORD_BITS);
        let enclosed = (0..bound).filter(is_closed).filter(|&slot| self.contains(slot));
        assert_eq!(enclosed.count(), free_list.filter(is_closed).count());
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

    pub(super) fn set(&mut self, slot: usize, is_set: bool) {
        let others = self.words[slot / WORD_BITS] & !(1 << (slot % WORD_BITS));
        self.set_word(slot, others | u64::from(is_set) << (slot % WORD_BITS));
    }

    fn closed(&mut self) -> Bitmap<&mut [u64]> {
        Bitmap::new(&mut self.words[self.leaves + upper_words(self.leaves)..], self.leaves - 1)
    }

    /// Notes that `slot` is vacant, and not in the free list.
    pub(super) fn reopen(&mut self, slot: usize) {
        if slot / WORD_BITS + 1 < self.leaves {
            self.closed().set(slot / WORD_BITS, false);
        }
    }

    /// The lowest vacant slot, given that there is one and that the free list is empty.
    pub(super) fn lowest(&mut self) -> usize {
        loop {
            let Bitmap { words, leaves } = self.closed();
            let at = Vacancies { words, leaves }.first_occupied(0);
            match self.words[at] {
                0 => self.closed().set(at, true),
                bits => return at * WORD_BITS + bits.trailing_zeros() as usize,
            }
        }
    }

    /// Takes over the vacancies of `source`, which all lie below `bound`. It has none of its own.
    pub(super) fn copy_from(&mut self, source: Vacancies<'_>, bound: usize) {
        for slot in (0..bound).step_by(WORD_BITS).filter(|&slot| source.word(slot) != 0) {
            self.set_word(slot, source.word(slot));
            self.reopen(slot);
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
