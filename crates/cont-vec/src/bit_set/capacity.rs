//! The capacity and the policy, counted in bits.

use cont_core::raw::{Fit, Room, Shape, check_cap};
use cont_core::{Allocator, Error, Growth};

use super::{BITS, BitSet};

impl<A: Allocator, G: Growth> BitSet<A, G> {
    /// How many bits fit before the set must grow.
    #[inline]
    #[must_use]
    pub fn capacity(&self) -> usize {
        self.room().min(self.max_capacity())
    }

    cont_core::capacity_methods!(A);

    /// The allocator.
    #[inline]
    #[must_use]
    pub fn allocator(&self) -> &A {
        self.words.allocator()
    }

    /// The growth policy.
    #[inline]
    #[must_use]
    pub fn growth(&self) -> &G {
        &self.growth
    }

    /// Replaces the growth policy, first shrinking to its cap if need be.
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
        self.try_set_room(self.shape().grown_capacity(
            self.room(),
            used,
            additional,
            fit,
            &self.growth,
        )?)
    }

    /// Makes sure that the values below `end` are allowed and have words.
    #[inline(never)]
    pub(super) fn try_cover(&mut self, end: usize) -> Result<(), Error> {
        self.try_make_room_after(0, end, Fit::Policy)?;
        self.words.resize(end.div_ceil(BITS).max(self.words.len()), 0);
        Ok(())
    }

    #[inline]
    pub(super) fn after_removal(&mut self) {
        // Only a policy that would shrink an empty set pays for finding the end.
        if self.shrunk_room(0).is_some() {
            self.trim();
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
        Shape::of::<u8>()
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
