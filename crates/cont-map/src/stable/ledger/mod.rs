//! All of a table that does not depend on its types: which slots are occupied, and under what hash.

mod check;
mod index;
mod resize;

use core::slice;

use cont_core::raw::cold_path;

use super::form::Form;
use super::handles::Stamps;
use super::memory::Memory;
use super::slot_walk::SlotWalk;
use super::vacancies::WORD_BITS;
use crate::lines::line::ShortHash;

/// Slot numbers are below this, which ends the free list.
pub(super) const NO_SLOT: u32 = u32::MAX;

/// A slot below `bound` is *vacant* if its bit is set, and *occupied* otherwise.
///
/// What is said of the lines and the free list rests while slots [`slide`](Self::slide). The lines of
/// `Remains`, which nothing searches, may list vacated slots.
pub(super) struct Ledger {
    /// Its lines list each occupied slot once, under its hash, and no other slot. Its bitmap has no bit
    /// from `bound` on. Below `bound`, its hashes are initialised; that of a vacant slot is a link.
    pub(super) memory: Memory,
    /// Only occupied slots have a stamp.
    pub(super) stamps: Stamps,
    /// At most the slots of `memory`.
    bound: u32,
    /// The number of occupied slots.
    len: u32,
    /// From `len` to the slots of `memory`, which also has the lines for this many.
    capacity: u32,
    /// Starts the *free list*: vacant slots, the last one vacated first. The vacant slots that are not in it
    /// are reused after it, lowest first. It is empty only if no slot is vacant.
    first_vacant: u32,
    /// How often a removal has met a saturated overflow count since the lines were last rebuilt.
    miscounts: u32,
}

impl Ledger {
    #[inline]
    pub(super) const fn new(form: &Form) -> Self {
        let (memory, stamps) = (Memory::none(form), Stamps::new());
        Self { memory, stamps, bound: 0, len: 0, capacity: 0, first_vacant: NO_SLOT, miscounts: 0 }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.len as usize
    }

    #[inline]
    pub(super) fn bound(&self) -> usize {
        self.bound as usize
    }

    #[inline]
    pub(super) fn capacity(&self) -> usize {
        self.capacity as usize
    }

    #[inline]
    pub(super) fn walk(&self) -> SlotWalk {
        SlotWalk::new(self.len(), self.bound())
    }

    /// The slot that the next entry will take.
    #[inline]
    pub(super) fn next_slot(&self) -> usize {
        (if self.first_vacant == NO_SLOT { self.bound } else { self.first_vacant }) as usize
    }

    #[inline]
    pub(super) fn is_occupied(&self, slot: usize) -> bool {
        // SAFETY: the bitmap has a bit for each slot below `bound`.
        let word = || unsafe { self.memory.words.add(slot / WORD_BITS).read() };
        slot < self.bound() && (self.len == self.bound || word() >> (slot % WORD_BITS) & 1 == 0)
    }

    /// The least `bound` that keeps every entry.
    pub(super) fn tight_bound(&self) -> usize {
        self.memory.vacancies().last_occupied(self.bound()).map_or(0, |last| last + 1)
    }

    /// The hash or the link of each slot.
    #[inline]
    fn hashes(&self) -> &[u32] {
        // SAFETY: the hashes below `bound` are initialised.
        unsafe { slice::from_raw_parts(self.memory.hashes.as_ptr(), self.bound()) }
    }

    #[inline]
    fn hashes_mut(&mut self) -> &mut [u32] {
        // SAFETY: as in `hashes`.
        unsafe { slice::from_raw_parts_mut(self.memory.hashes.as_ptr(), self.bound()) }
    }

    #[inline]
    pub(super) fn hash(&self, slot: usize) -> ShortHash {
        ShortHash(self.hashes()[slot])
    }

    /// Flips the bit of `slot` and gives it a new hash or link, returning the old one.
    ///
    /// # Safety
    /// `slot` is below `bound`.
    #[inline]
    unsafe fn turn(&mut self, slot: usize, word: u32) -> u32 {
        // SAFETY: such a slot has a bit, and an initialised hash.
        let (bits, old) = unsafe {
            (
                self.memory.words.add(slot / WORD_BITS).as_mut(),
                self.memory.hashes.add(slot).replace(word),
            )
        };
        let bit = 1 << (slot % WORD_BITS);
        let flipped = *bits ^ bit;
        if flipped | bit == u64::MAX {
            cold_path();
            self.memory.vacancies_mut().set_word(slot, flipped);
        } else {
            *bits = flipped;
        }
        old
    }

    /// Occupies [`next_slot`](Self::next_slot), or with `at_end` the one at `bound`, and returns it.
    ///
    /// # Safety
    /// `memory` has that slot, as it has the next one if `len < capacity`. The caller lists it and fills it.
    #[inline(always)]
    pub(super) unsafe fn occupy(&mut self, hash: ShortHash, at_end: bool) -> usize {
        self.len += 1;
        if at_end || self.first_vacant == NO_SLOT {
            // SAFETY: the caller's promise.
            unsafe { self.memory.hashes.add(self.bound()).write(hash.0) };
            self.bound += 1;
            return self.bound() - 1;
        }
        let slot = self.first_vacant as usize;
        // SAFETY: `first_vacant` is a vacant slot.
        self.first_vacant = unsafe { self.turn(slot, hash.0) };
        self.keep_a_vacancy_listed();
        slot
    }

    /// Makes `slot` vacant, and the next to be reused. It leaves the lines alone.
    ///
    /// # Safety
    /// `slot` is occupied. The caller has unlisted it, or never searches the lines again.
    #[inline]
    pub(super) unsafe fn vacate(&mut self, slot: usize) {
        cont_core::raw::step(1);
        // SAFETY: an occupied slot is below `bound`.
        unsafe { self.turn(slot, self.first_vacant) };
        (self.first_vacant, self.len) = (slot as u32, self.len - 1);
        self.stamps.expire(slot);
    }

    #[inline]
    fn keep_a_vacancy_listed(&mut self) {
        if self.first_vacant == NO_SLOT && self.len != self.bound {
            self.link_lowest();
        }
    }

    #[cold]
    #[inline(never)]
    fn link_lowest(&mut self) {
        let lowest = self.memory.vacancies_mut().lowest();
        self.hashes_mut()[lowest] = NO_SLOT;
        self.first_vacant = lowest as u32;
    }

    /// Empties the free list, whose slots are then reused lowest first.
    fn unlink_all(&mut self) {
        while let Some(&next) = self.hashes().get(self.first_vacant as usize) {
            cont_core::raw::step(1);
            self.memory.vacancies_mut().reopen(self.first_vacant as usize);
            self.first_vacant = next;
        }
    }

    /// Has the slots that are vacant now reused lowest first.
    pub(super) fn sort_vacancies(&mut self) {
        self.unlink_all();
        self.keep_a_vacancy_listed();
    }

    /// Forgets the slot that was vacated last, if that is the highest.
    #[inline]
    pub(super) fn retract(&mut self) {
        if self.first_vacant != NO_SLOT && self.first_vacant + 1 == self.bound {
            // SAFETY: `first_vacant` is a vacant slot.
            self.first_vacant = unsafe { self.turn(self.first_vacant as usize, 0) };
            self.bound -= 1;
            self.keep_a_vacancy_listed();
        }
    }

    /// Forgets the vacant slots at the end, if there are any and at most `most` slots are then left. The
    /// other vacant ones are then reused lowest first.
    pub(super) fn trim(&mut self, most: usize) {
        let (tight, bound) = (self.tight_bound(), self.bound());
        if tight <= most && tight < bound {
            self.unlink_all();
            self.memory.vacancies_mut().clear_tail(tight..bound);
            self.bound = tight as u32;
            self.keep_a_vacancy_listed();
        }
    }

    /// Forgets every slot, without a look at its entry.
    pub(super) fn clear(&mut self) {
        self.unlist_all();
        let bound = self.bound();
        if self.len() != bound {
            self.memory.vacancies_mut().clear_tail(0..bound);
        }
        let stamped = self.stamps.len().min(bound);
        cont_core::raw::step(stamped);
        self.stamps.as_mut_slice()[..stamped].fill(0);
        (self.len, self.bound, self.first_vacant) = (0, 0, NO_SLOT);
    }

    /// Takes the lines and the free list apart, so that [`slide`](Self::slide) may move slots. Nothing
    /// may search or insert until [`finish_sliding`](Self::finish_sliding).
    pub(super) fn start_sliding(&mut self) {
        self.unlist_all();
        self.unlink_all();
    }

    /// Gives the vacant slot `to` the hash of the first occupied one from `start` on, and vacates and
    /// returns that one.
    pub(super) fn slide(&mut self, start: usize, to: usize) -> Option<usize> {
        let from = self.memory.vacancies().first_occupied(start);
        let hash = *self.hashes().get(from)?;
        self.hashes_mut()[to] = hash;
        let mut vacancies = self.memory.vacancies_mut();
        vacancies.set(to, false);
        vacancies.set(from, true);
        vacancies.reopen(from);
        self.stamps.expire(from);
        Some(from)
    }

    pub(super) fn finish_sliding(&mut self) {
        self.trim(usize::MAX);
        self.keep_a_vacancy_listed();
        self.list_all();
    }
}
