//! Which slots are vacant.
//!
//! A set bit marks a vacancy, so appending an entry never touches the bitmap. The first word is
//! inline, which saves small maps an allocation.

use core::ops::Range;

use super::words::Words;

pub(super) const WORD_BITS: usize = u64::BITS as usize;

pub(super) struct Vacancies {
    first: u64,
    /// The words after the first.
    pub(super) rest: Words,
}

pub(super) static NO_VACANCIES: Vacancies = Vacancies::new();

impl Vacancies {
    pub(super) const fn new() -> Self {
        Self { first: 0, rest: Words::new() }
    }

    /// How many words `rest` needs for `slots` slots.
    #[inline]
    pub(super) fn rest_for(slots: usize) -> usize {
        slots.saturating_sub(1) / WORD_BITS
    }

    /// The word that holds `slot`'s bit.
    #[inline]
    pub(super) fn word(&self, slot: usize) -> u64 {
        if slot < WORD_BITS { self.first } else { self.rest[slot / WORD_BITS - 1] }
    }

    #[inline]
    fn word_mut(&mut self, slot: usize) -> &mut u64 {
        if slot < WORD_BITS { &mut self.first } else { &mut self.rest[slot / WORD_BITS - 1] }
    }

    #[inline]
    pub(super) fn contains(&self, slot: usize) -> bool {
        self.word(slot) >> (slot % WORD_BITS) & 1 != 0
    }

    /// Marks an occupied slot vacant, or a vacant one occupied.
    #[inline]
    pub(super) fn flip(&mut self, slot: usize) {
        *self.word_mut(slot) ^= 1 << (slot % WORD_BITS);
    }

    /// Clears the bits of `slots`, given that none after them is set.
    pub(super) fn clear_tail(&mut self, slots: Range<usize>) {
        let mut slot = slots.start;
        while slot < slots.end {
            *self.word_mut(slot) &= (1 << (slot % WORD_BITS)) - 1;
            slot += WORD_BITS - slot % WORD_BITS;
        }
    }

    /// Takes over `source`'s bits, as far as this bitmap reaches.
    pub(super) fn copy_from(&mut self, source: &Self) {
        self.first = source.first;
        let len = self.rest.len();
        self.rest.copy_from_slice(&source.rest[..len]);
    }

    /// Visits each vacant slot, given that none is at or beyond `bound`.
    #[inline]
    pub(super) fn for_each(&self, bound: usize, mut visit: impl FnMut(usize)) {
        for base in (0..bound).step_by(WORD_BITS) {
            let mut bits = self.word(base);
            while bits != 0 {
                visit(base + bits.trailing_zeros() as usize);
                bits &= bits - 1;
            }
        }
    }

    /// The first of `slots` that is vacant (or occupied), or their end.
    #[inline]
    pub(super) fn first_in(&self, slots: Range<usize>, vacant: bool) -> usize {
        let mut slot = slots.start;
        while slot < slots.end {
            let word = if vacant { self.word(slot) } else { !self.word(slot) };
            let ahead = word >> (slot % WORD_BITS);
            if ahead != 0 {
                return slots.end.min(slot + ahead.trailing_zeros() as usize);
            }
            slot += WORD_BITS - slot % WORD_BITS;
        }
        slots.end
    }

    /// The last occupied slot below `end`.
    #[inline]
    pub(super) fn last_occupied(&self, mut end: usize) -> Option<usize> {
        loop {
            let last = end.checked_sub(1)?;
            let behind = !self.word(last) << (WORD_BITS - 1 - last % WORD_BITS);
            if behind != 0 {
                return Some(last - behind.leading_zeros() as usize);
            }
            end = last - last % WORD_BITS;
        }
    }

    /// Takes the first gap-free run of occupied slots off the front of `slots`.
    #[inline]
    pub(super) fn take_run(&self, slots: &mut Range<usize>) -> Option<Range<usize>> {
        let start = self.first_in(slots.clone(), false);
        slots.start = self.first_in(start..slots.end, true);
        (start < slots.start).then_some(start..slots.start)
    }
}
