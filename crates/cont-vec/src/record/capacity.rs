//! The capacity and the policy, counted in records.

use core::fmt;

use cont_core::raw::{Allocator, Fit, OrRaise, Room, Shape, check_cap, overflow};
use cont_core::{Error, Growth};

use super::RecordVector;

impl<A: Allocator, G: Growth> RecordVector<A, G> {
    /// How many records fit before the vector must grow.
    #[inline]
    #[must_use]
    pub fn capacity(&self) -> usize {
        self.room()
    }

    cont_core::capacity_methods!(A);

    /// The allocator.
    ///
    /// See the [example](Self#controlling-memory).
    #[inline]
    #[must_use]
    pub fn allocator(&self) -> &A {
        self.bytes.allocator()
    }

    /// The growth policy.
    ///
    /// See the [example](Self#controlling-memory).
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
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::CapacityExceeded`] if the contents pass the cap, and [`Error::AllocFailed`] if the
    /// allocator refuses to shrink.
    pub fn set_growth(&mut self, growth: G) -> Result<(), Error> {
        Room::set_growth(self, growth)
    }

    /// Grows or shrinks to exactly `capacity` records. O(n).
    ///
    /// ```
    /// use cont_vec::RecordVector;
    ///
    /// let mut rows = RecordVector::new(16);
    /// rows.set_capacity(10);
    /// assert_eq!(rows.heap_bytes(), 160);
    /// rows.set_spare_capacity(2);
    /// assert!(format!("{:?}", rows.debug_storage()).contains("capacity: 2"));
    /// ```
    ///
    /// # Panics
    /// Where [`try_set_capacity`](Self::try_set_capacity) fails.
    #[track_caller]
    pub fn set_capacity(&mut self, capacity: usize) {
        self.try_set_capacity(capacity).or_raise_for::<A>();
    }

    /// The fallible form of [`set_capacity`](Self::set_capacity).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::CapacityExceeded`] if `capacity` is below the length. Otherwise as for
    /// [growing](crate::VectorBase#growing); the allocator may also refuse to shrink.
    pub fn try_set_capacity(&mut self, capacity: usize) -> Result<(), Error> {
        self.shape().admit(capacity, &self.growth)?;
        check_cap(self.len, capacity)?;
        self.try_set_room(capacity)
    }

    /// As [`set_capacity`](Self::set_capacity), to leave room for exactly `spare` more records.
    ///
    /// # Panics
    /// Where [`try_set_spare_capacity`](Self::try_set_spare_capacity) fails.
    #[track_caller]
    pub fn set_spare_capacity(&mut self, spare: usize) {
        self.try_set_spare_capacity(spare).or_raise_for::<A>();
    }

    /// The fallible form of [`set_spare_capacity`](Self::set_spare_capacity).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// As for [growing](crate::VectorBase#growing); the allocator may also refuse to shrink.
    pub fn try_set_spare_capacity(&mut self, spare: usize) -> Result<(), Error> {
        self.try_set_capacity(self.len.checked_add(spare).ok_or_else(overflow)?)
    }
}

impl<A: Allocator, G: Growth> Room for RecordVector<A, G> {
    type Alloc = A;
    type Policy = G;

    cont_core::policy_field!(growth);

    #[inline]
    fn shape(&self) -> Shape {
        Shape::of_bytes(self.record_size)
    }

    #[inline]
    fn used(&self) -> usize {
        self.len
    }

    #[inline]
    fn room(&self) -> usize {
        let records = self.bytes.capacity().checked_div(self.record_size);
        records.unwrap_or_else(|| self.max_capacity().max(self.len))
    }

    #[inline]
    fn heap_bytes(&self) -> usize {
        self.bytes.heap_bytes()
    }

    #[inline(never)]
    fn try_set_room(&mut self, capacity: usize) -> Result<(), Error> {
        self.bytes.try_set_capacity(capacity.max(self.len).saturating_mul(self.record_size))
    }

    /// It compares bytes, which spares a push the division in `room`.
    #[inline]
    fn try_make_room(&mut self, additional: usize, fit: Fit) -> Result<(), Error> {
        // Empty records always have the bytes, but must still be counted against the cap.
        let bytes = additional.saturating_mul(self.record_size);
        if additional == 0 || (1..=self.bytes.spare_capacity()).contains(&bytes) {
            return Ok(());
        }
        self.try_grow(additional, fit)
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
