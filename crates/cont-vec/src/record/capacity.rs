//! The capacity and the policy, counted in records.

use core::alloc::Layout;
use core::fmt;

use cont_core::raw::{Fit, OrRaise, Shape, check_cap};
use cont_core::{Allocator, Error, Growth};

use super::RecordVector;

impl<A: Allocator, G: Growth> RecordVector<A, G> {
    /// How many records fit before the vector must grow.
    #[inline]
    #[must_use]
    pub fn capacity(&self) -> usize {
        let records = self.bytes.capacity().checked_div(self.record_size);
        records.unwrap_or_else(|| self.max_capacity().max(self.len))
    }

    /// The cap, in records.
    #[inline]
    #[must_use]
    pub fn max_capacity(&self) -> usize {
        self.growth.max_capacity()
    }

    /// The bytes held from the allocator.
    #[inline]
    #[must_use]
    pub fn heap_bytes(&self) -> usize {
        self.bytes.heap_bytes()
    }

    /// The allocator.
    #[inline]
    #[must_use]
    pub fn allocator(&self) -> &A {
        self.bytes.allocator()
    }

    /// The growth policy.
    #[inline]
    #[must_use]
    pub fn growth(&self) -> &G {
        &self.growth
    }

    /// Shows the sizes and the policy, in place of the records.
    #[must_use]
    pub fn debug_storage(&self) -> impl fmt::Debug
    where
        G: fmt::Debug,
    {
        StorageView(self)
    }

    /// Replaces the growth policy, first shrinking to its cap if need be.
    ///
    /// # Errors
    /// [`Error::CapacityExceeded`] if the contents pass the cap, and [`Error::AllocFailed`] if the
    /// allocator refuses to shrink.
    pub fn set_growth(&mut self, growth: G) -> Result<(), Error> {
        let max = growth.max_capacity();
        check_cap(self.len, max)?;
        if self.capacity() > max {
            self.bytes.try_set_capacity(max * self.record_size)?;
        }
        self.growth = growth;
        Ok(())
    }

    /// Makes room for `additional` more records, and as many beyond as the policy likes.
    ///
    /// # Panics
    /// If the vector [cannot grow](crate::VectorBase#growing).
    #[track_caller]
    pub fn reserve(&mut self, additional: usize) {
        self.try_reserve(additional).or_raise();
    }

    /// The fallible form of [`reserve`](Self::reserve).
    ///
    /// # Errors
    /// If the vector [cannot grow](crate::VectorBase#growing).
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), Error> {
        self.try_reserve_as(additional, Fit::Policy)
    }

    /// As [`reserve`](Self::reserve), without the policy's extra room.
    ///
    /// # Panics
    /// If the vector [cannot grow](crate::VectorBase#growing).
    #[track_caller]
    pub fn reserve_exact(&mut self, additional: usize) {
        self.try_reserve_exact(additional).or_raise();
    }

    /// The fallible form of [`reserve_exact`](Self::reserve_exact).
    ///
    /// # Errors
    /// If the vector [cannot grow](crate::VectorBase#growing).
    pub fn try_reserve_exact(&mut self, additional: usize) -> Result<(), Error> {
        self.try_reserve_as(additional, Fit::Exact)
    }

    /// Gives back all spare capacity, unless the allocator refuses. O(n).
    pub fn shrink_to_fit(&mut self) {
        self.shrink_to(0);
    }

    /// As [`shrink_to_fit`](Self::shrink_to_fit), keeping room for `min_capacity` records.
    pub fn shrink_to(&mut self, min_capacity: usize) {
        self.bytes.shrink_to(min_capacity.saturating_mul(self.record_size));
    }

    /// Grows or shrinks to exactly `capacity` records. O(n).
    ///
    /// # Panics
    /// Where [`try_set_capacity`](Self::try_set_capacity) fails.
    #[track_caller]
    pub fn set_capacity(&mut self, capacity: usize) {
        self.try_set_capacity(capacity).or_raise();
    }

    /// The fallible form of [`set_capacity`](Self::set_capacity).
    ///
    /// # Errors
    /// [`Error::CapacityExceeded`] if `capacity` is below the length. Otherwise as for
    /// [growing](crate::VectorBase#growing); the allocator may also refuse to shrink.
    pub fn try_set_capacity(&mut self, capacity: usize) -> Result<(), Error> {
        self.shape()?.admit(capacity, &self.growth)?;
        check_cap(self.len, capacity)?;
        self.bytes.try_set_capacity(capacity * self.record_size)
    }

    /// As [`set_capacity`](Self::set_capacity), to leave room for exactly `spare` more records.
    ///
    /// # Panics
    /// Where [`try_set_spare_capacity`](Self::try_set_spare_capacity) fails.
    #[track_caller]
    pub fn set_spare_capacity(&mut self, spare: usize) {
        self.try_set_spare_capacity(spare).or_raise();
    }

    /// The fallible form of [`set_spare_capacity`](Self::set_spare_capacity).
    ///
    /// # Errors
    /// As for [growing](crate::VectorBase#growing); the allocator may also refuse to shrink.
    pub fn try_set_spare_capacity(&mut self, spare: usize) -> Result<(), Error> {
        self.try_set_capacity(self.len.checked_add(spare).ok_or(Error::CapacityOverflow)?)
    }

    fn shape(&self) -> Result<Shape, Error> {
        let record = Layout::array::<u8>(self.record_size).map_err(|_| Error::CapacityOverflow)?;
        Ok(Shape::new(record, Layout::new::<()>()))
    }

    #[inline]
    fn try_reserve_as(&mut self, additional: usize, fit: Fit) -> Result<(), Error> {
        // Empty records always have the bytes, but must still be counted against the cap.
        let bytes = additional.saturating_mul(self.record_size);
        if additional == 0 || (1..=self.bytes.spare_capacity()).contains(&bytes) {
            return Ok(());
        }
        self.try_grow(additional, fit)
    }

    #[cold]
    fn try_grow(&mut self, additional: usize, fit: Fit) -> Result<(), Error> {
        let capacity = self.shape()?.grown_capacity(
            self.capacity(),
            self.len,
            additional,
            fit,
            &self.growth,
        )?;
        self.bytes.try_set_capacity(capacity * self.record_size)
    }

    #[inline]
    pub(super) fn shrink_by_policy(&mut self) {
        if let Ok(shape) = self.shape()
            && let Some(capacity) = shape.shrunk_capacity(self.len, self.capacity(), &self.growth)
        {
            self.shrink_to(capacity);
        }
    }
}

struct StorageView<'a, A: Allocator, G: Growth>(&'a RecordVector<A, G>);

impl<A: Allocator, G: Growth + fmt::Debug> fmt::Debug for StorageView<'_, A, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RecordVector")
            .field("record_size", &self.0.record_size)
            .field("len", &self.0.len)
            .field("capacity", &self.0.capacity())
            .field("heap_bytes", &self.0.heap_bytes())
            .field("growth", &self.0.growth)
            .finish()
    }
}
