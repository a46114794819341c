//! Reading and changing the capacity and the policy.

use core::fmt::Debug;

use cont_core::raw::{Fit, OrRaise, Shape, check_cap};
use cont_core::{Allocator, Doubling, Error, Growth};

use super::VectorBase;
use crate::SmallVector;
use crate::storage::{GrowableStorage, Storage};

impl<T, S: Storage<T>> VectorBase<T, S> {
    /// How many elements fit before the vector must grow. It never passes the cap.
    #[inline]
    #[must_use]
    pub fn capacity(&self) -> usize {
        self.storage.capacity()
    }

    /// How many more elements fit before the vector must grow.
    #[inline]
    #[must_use]
    pub fn spare_capacity(&self) -> usize {
        self.capacity() - self.len()
    }

    /// The cap: the policy's, or the size of a storage that cannot grow.
    #[inline]
    #[must_use]
    pub fn max_capacity(&self) -> usize {
        self.storage.max_capacity()
    }

    /// The bytes held from the allocator, without those that the elements own.
    #[inline]
    #[must_use]
    pub fn heap_bytes(&self) -> usize {
        self.storage.heap_bytes()
    }

    /// Shows the length, the capacity, the bytes held and the policy, in place of the elements.
    ///
    /// ```
    /// let numbers = cont_vec::vector![1_u16, 2];
    /// assert_eq!(
    ///     format!("{:?}", numbers.debug_storage()),
    ///     "Vector { len: 2, capacity: 2, heap_bytes: 4, growth: Doubling }",
    /// );
    /// ```
    #[must_use]
    pub fn debug_storage(&self) -> impl Debug
    where
        S: Debug,
    {
        &self.storage
    }

    /// Makes room for `additional` more elements, and as many beyond as the policy likes. O(n) if
    /// the vector moves.
    ///
    /// # Panics
    /// If the vector [cannot grow](Self#growing).
    #[inline]
    #[track_caller]
    pub fn reserve(&mut self, additional: usize) {
        if additional > self.spare_capacity() {
            self.storage.grow(additional);
        }
    }

    /// The fallible form of [`reserve`](Self::reserve).
    ///
    /// # Errors
    /// If the vector [cannot grow](Self#growing).
    #[inline]
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), Error> {
        self.try_reserve_as(additional, Fit::Policy)
    }

    /// Makes room for `additional` more elements, and no more. O(n) if the vector moves.
    ///
    /// # Panics
    /// If the vector [cannot grow](Self#growing).
    #[inline]
    #[track_caller]
    pub fn reserve_exact(&mut self, additional: usize) {
        self.try_reserve_exact(additional).or_raise();
    }

    /// The fallible form of [`reserve_exact`](Self::reserve_exact).
    ///
    /// # Errors
    /// If the vector [cannot grow](Self#growing).
    #[inline]
    pub fn try_reserve_exact(&mut self, additional: usize) -> Result<(), Error> {
        self.try_reserve_as(additional, Fit::Exact)
    }

    /// On success there are `len + additional` slots, whatever `capacity` says afterwards.
    #[inline]
    fn try_reserve_as(&mut self, additional: usize, fit: Fit) -> Result<(), Error> {
        if additional > self.spare_capacity() {
            self.storage.try_grow(additional, fit)?;
        }
        Ok(())
    }

    /// Makes room for one element and, if it can, for `hint` after that. Returns a number of free
    /// slots that is at least 1.
    #[inline]
    pub(super) fn try_reserve_hinted(&mut self, hint: usize) -> Result<usize, Error> {
        if hint == 0 || self.try_reserve(hint.saturating_add(1)).is_err() {
            self.try_reserve(1)?;
        }
        Ok(self.spare_capacity().max(1))
    }

    /// Grows or shrinks to exactly `capacity`. Inline and borrowed slots stay, so the result can be
    /// larger. O(n).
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
    /// [`Error::CapacityExceeded`] if `capacity` is below the length, since no element is dropped to
    /// fit. Otherwise as for [growing](Self#growing); the allocator may also refuse to shrink.
    #[inline(always)]
    pub fn try_set_capacity(&mut self, capacity: usize) -> Result<(), Error> {
        const { Shape::of::<T>() }.admit(capacity, &Doubling)?;
        check_cap(capacity, self.max_capacity())?;
        check_cap(self.len(), capacity)?;
        self.storage.try_resize(capacity)
    }

    /// As [`set_capacity`](Self::set_capacity), to leave room for exactly `spare` more elements.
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
    /// As for [growing](Self#growing); the allocator may also refuse to shrink.
    pub fn try_set_spare_capacity(&mut self, spare: usize) -> Result<(), Error> {
        self.try_set_capacity(self.len().checked_add(spare).ok_or(Error::CapacityOverflow)?)
    }

    /// Gives back all spare capacity, unless the allocator refuses. A `SmallVector` moves inline
    /// again if it can. O(n).
    pub fn shrink_to_fit(&mut self) {
        self.shrink_to(0);
    }

    /// As [`shrink_to_fit`](Self::shrink_to_fit), keeping room for `min_capacity` elements.
    #[inline]
    pub fn shrink_to(&mut self, min_capacity: usize) {
        if min_capacity.max(self.len()) < self.capacity() {
            let _ = self.storage.try_resize(min_capacity);
        }
    }
}

impl<T, S: Storage<T> + GrowableStorage> VectorBase<T, S> {
    /// The allocator.
    #[inline]
    #[must_use]
    pub fn allocator(&self) -> &S::Allocator {
        self.storage.allocator()
    }

    /// The growth policy.
    #[inline]
    #[must_use]
    pub fn growth(&self) -> &S::Growth {
        self.storage.growth()
    }

    /// Replaces the growth policy, first shrinking to its cap if need be.
    ///
    /// # Errors
    /// [`Error::CapacityExceeded`] if the cap is below the length, and [`Error::AllocFailed`] if the
    /// allocator refuses to shrink.
    pub fn set_growth(&mut self, growth: S::Growth) -> Result<(), Error> {
        self.storage.set_growth(growth)
    }
}

impl<T, const N: usize, A: Allocator, G: Growth> SmallVector<T, N, A, G> {
    /// Whether the elements lie inside the vector, and not on the heap.
    #[inline]
    #[must_use]
    pub const fn is_inline(&self) -> bool {
        self.storage.block().is_none()
    }
}
