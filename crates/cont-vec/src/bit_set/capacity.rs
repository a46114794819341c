//! The capacity and the policy, counted in bits.

use cont_core::raw::{Allocator, Fit, Room, Shape, check_cap};
use cont_core::{Error, Growth};

use super::span::CREDIT_PER_REMOVAL;
use super::{BITS, BitSet};

const REPAID_PER_WORD: usize = 8;

/// Keeps a shrinking policy from giving back the same words over and over.
#[derive(Clone, Copy)]
pub(super) struct Rebound {
    /// Words that removals have cut off, and that have not come back.
    trimmed: u32,
    /// Words that have come back. Nothing is cut off until removals have done as much work.
    debt: u32,
}

impl Rebound {
    pub(super) const NONE: Self = Self { trimmed: 0, debt: 0 };
}

fn saturate(words: usize) -> u32 {
    words.try_into().unwrap_or(u32::MAX)
}

impl<A: Allocator, G: Growth> BitSet<A, G> {
    /// How many bits fit before the set must grow.
    #[inline]
    #[must_use]
    pub fn capacity(&self) -> usize {
        self.room().min(self.max_capacity())
    }

    cont_core::capacity_methods!(A);

    /// The allocator.
    ///
    /// See the [example](Self#controlling-memory).
    #[inline]
    #[must_use]
    pub fn allocator(&self) -> &A {
        self.words.allocator()
    }

    /// The growth policy.
    ///
    /// See the [example](Self#controlling-memory).
    #[inline]
    #[must_use]
    pub fn growth(&self) -> &G {
        &self.growth
    }

    /// Replaces the growth policy, first shrinking to its cap if need be.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::CapacityExceeded`] if the contents pass the cap, and [`Error::AllocFailed`] if the
    /// allocator refuses to shrink.
    pub fn set_growth(&mut self, growth: G) -> Result<(), Error> {
        Room::set_growth(self, growth)
    }

    /// One past the greatest value.
    pub(super) fn end(&self) -> usize {
        self.last().map_or(0, |last| last + 1)
    }

    fn trim(&mut self) {
        self.words.truncate(self.as_words().len());
        self.span.truncate(self.words.len());
    }

    fn try_make_room_after(
        &mut self,
        used: usize,
        additional: usize,
        fit: Fit,
    ) -> Result<(), Error> {
        if additional <= self.room() - used {
            // The last word may reach past the cap.
            return check_cap(used + additional, self.max_capacity());
        }
        cont_core::raw::try_grow_by(self, used, additional, fit, Self::try_set_room)
    }

    /// Makes sure that the values below `end` are allowed and have words.
    #[inline(never)]
    pub(super) fn try_cover(&mut self, end: usize) -> Result<(), Error> {
        self.try_make_room_after(0, end, Fit::Policy)?;
        let added = end.div_ceil(BITS).saturating_sub(self.words.len());
        cont_core::raw::step(added);
        self.words.resize(self.words.len() + added, 0);
        self.span.earn(added);
        let regained = self.rebound.trimmed.min(saturate(added));
        self.rebound.trimmed -= regained;
        self.rebound.debt = self.rebound.debt.saturating_add(regained);
        Ok(())
    }

    /// Ends a removal that went over `words`.
    #[inline]
    pub(super) fn after_removal(&mut self, words: usize) {
        self.tighten(words.saturating_add(CREDIT_PER_REMOVAL));
        self.give_back(words);
    }

    #[inline]
    pub(super) fn tighten(&mut self, credit: usize) {
        self.span.earn(credit);
        self.span.tighten(&self.words);
    }

    /// Lets the policy shrink the set, after a removal that went over `words`.
    #[inline]
    pub(super) fn give_back(&mut self, words: usize) {
        // Only a policy that would shrink an empty set pays for finding the end.
        if self.shrunk_room(0).is_none() {
            return;
        }
        self.rebound.debt =
            self.rebound.debt.saturating_sub(saturate(words.saturating_mul(REPAID_PER_WORD)));
        if self.rebound.debt == 0 {
            let before = self.words.len();
            self.trim();
            self.rebound.trimmed =
                self.rebound.trimmed.saturating_add(saturate(before - self.words.len()));
            self.shrink_by_policy();
        }
    }
}

impl<A: Allocator, G: Growth> Room for BitSet<A, G> {
    type Alloc = A;
    type Policy = G;

    cont_core::policy_field!(growth);

    /// The policy sees a bit as the smallest element there is.
    #[inline]
    fn shape(&self) -> Shape {
        const { Shape::of::<u8>() }
    }

    fn used(&self) -> usize {
        self.end()
    }

    #[inline]
    fn room(&self) -> usize {
        self.words.capacity() * BITS
    }

    #[inline]
    fn heap_bytes(&self) -> usize {
        self.words.heap_bytes()
    }

    fn try_set_room(&mut self, bits: usize) -> Result<(), Error> {
        if bits.div_ceil(BITS) < self.words.len() {
            self.trim();
        }
        self.words.try_set_capacity(bits.div_ceil(BITS).max(self.words.len()))
    }

    fn try_make_room(&mut self, additional: usize, fit: Fit) -> Result<(), Error> {
        self.try_make_room_after(self.end(), additional, fit)
    }
}
