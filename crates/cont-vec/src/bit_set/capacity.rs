//! The capacity and the policy, counted in bits.

use cont_core::raw::{Fit, OrRaise, Shape, check_cap};
use cont_core::{Allocator, Error, Growth};

use super::{BITS, BitSet};

/// The policy sees a bit as the smallest element there is.
const SHAPE: Shape = Shape::of::<u8>();

impl<A: Allocator, G: Growth> BitSet<A, G> {
    /// How many bits fit before the set must grow.
    #[inline]
    #[must_use]
    pub fn capacity(&self) -> usize {
        self.bits_held().min(self.max_capacity())
    }

    /// The cap, in bits.
    #[inline]
    #[must_use]
    pub fn max_capacity(&self) -> usize {
        self.growth.max_capacity()
    }

    /// The bytes held from the allocator.
    #[inline]
    #[must_use]
    pub fn heap_bytes(&self) -> usize {
        self.words.heap_bytes()
    }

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
        let max = growth.max_capacity();
        check_cap(self.end(), max)?;
        if self.words.capacity() > max.div_ceil(BITS) {
            self.trim();
            self.words.try_set_capacity(max.div_ceil(BITS))?;
        }
        self.growth = growth;
        Ok(())
    }

    /// Makes room for the `additional` values after the greatest, and as many beyond as the policy
    /// likes.
    ///
    /// # Panics
    /// If the set [cannot grow](crate::VectorBase#growing).
    #[track_caller]
    pub fn reserve(&mut self, additional: usize) {
        self.try_reserve(additional).or_raise();
    }

    /// The fallible form of [`reserve`](Self::reserve).
    ///
    /// # Errors
    /// If the set [cannot grow](crate::VectorBase#growing).
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), Error> {
        self.try_reserve_as(self.end(), additional, Fit::Policy)
    }

    /// As [`reserve`](Self::reserve), without the policy's extra room.
    ///
    /// # Panics
    /// If the set [cannot grow](crate::VectorBase#growing).
    #[track_caller]
    pub fn reserve_exact(&mut self, additional: usize) {
        self.try_reserve_exact(additional).or_raise();
    }

    /// The fallible form of [`reserve_exact`](Self::reserve_exact).
    ///
    /// # Errors
    /// If the set [cannot grow](crate::VectorBase#growing).
    pub fn try_reserve_exact(&mut self, additional: usize) -> Result<(), Error> {
        self.try_reserve_as(self.end(), additional, Fit::Exact)
    }

    /// Gives back all spare capacity, unless the allocator refuses. O(n).
    pub fn shrink_to_fit(&mut self) {
        self.shrink_to(0);
    }

    /// As [`shrink_to_fit`](Self::shrink_to_fit), keeping room for `min_capacity` bits.
    pub fn shrink_to(&mut self, min_capacity: usize) {
        self.trim();
        self.words.shrink_to(min_capacity.div_ceil(BITS));
    }

    /// One past the greatest value.
    pub(super) fn end(&self) -> usize {
        self.last().map_or(0, |last| last + 1)
    }

    #[inline]
    fn bits_held(&self) -> usize {
        self.words.capacity() * BITS
    }

    fn trim(&mut self) {
        self.words.truncate(self.as_words().len());
    }

    fn try_reserve_as(&mut self, used: usize, additional: usize, fit: Fit) -> Result<(), Error> {
        let held = self.bits_held();
        if additional <= held - used {
            // The last word may reach past the cap.
            return check_cap(used + additional, self.max_capacity());
        }
        let bits = SHAPE.grown_capacity(held, used, additional, fit, &self.growth)?;
        self.words.try_set_capacity(bits.div_ceil(BITS))
    }

    /// Makes sure that the values below `end` are allowed and have words.
    #[inline(never)]
    pub(super) fn try_cover(&mut self, end: usize) -> Result<(), Error> {
        self.try_reserve_as(0, end, Fit::Policy)?;
        self.words.resize(end.div_ceil(BITS).max(self.words.len()), 0);
        Ok(())
    }

    #[inline]
    pub(super) fn shrink_by_policy(&mut self) {
        // Only a policy that would shrink an empty set pays for finding the end.
        if self.growth.shrink_capacity(0, self.bits_held()).is_some() {
            self.trim();
            if let Some(bits) = SHAPE.shrunk_capacity(self.end(), self.bits_held(), &self.growth) {
                self.shrink_to(bits);
            }
        }
    }
}
