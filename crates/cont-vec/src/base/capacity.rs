//! Reading and changing the capacity and the policy.

use core::fmt::Debug;

use cont_core::raw::{Allocator, OrRaise, Shape, check_cap, overflow};
use cont_core::{Doubling, Error, Growth};

use super::VectorBase;
use crate::SmallVector;
use crate::storage::{GrowableStorage, Storage};

impl<T, S: Storage<T>> VectorBase<T, S> {
    /// How many elements fit before the vector must grow. It never passes the cap.
    #[inline]
    #[must_use]
    pub fn capacity(&self) -> usize {
        self.storage.room()
    }

    /// How many more elements fit before the vector must grow.
    ///
    /// ```
    /// use cont_vec::ArrayVector;
    ///
    /// let mut outbox = ArrayVector::<u8, 4>::from([1]);
    /// let fitting = outbox.spare_capacity();
    /// outbox.extend_from_slice(&b"hello"[..fitting]);
    /// assert_eq!(outbox, b"\x01hel");
    /// ```
    #[inline]
    #[must_use]
    pub fn spare_capacity(&self) -> usize {
        self.capacity() - self.len()
    }

    cont_core::capacity_methods!(S::Alloc, storage);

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

    /// Makes room for one element and, if it can, for `hint` after that. Returns a number of free
    /// slots that is at least 1.
    #[inline]
    pub(super) fn try_reserve_hinted(&mut self, hint: usize) -> Result<usize, Error> {
        self.storage.try_reserve_hinted(hint).map(|()| self.spare_capacity().max(1))
    }

    /// Makes room for `hint` more elements if it can, within the cap.
    #[cfg(feature = "rayon")]
    pub(crate) fn reserve_for_hint(&mut self, hint: usize) {
        self.storage.reserve_for_hint(hint);
    }

    /// Grows or shrinks to exactly `capacity`. Inline and borrowed slots stay, so the result can be
    /// larger. O(n).
    ///
    /// ```
    /// use cont_vec::Vector;
    ///
    /// let mut row = Vector::from_iter(0..3);
    /// row.set_capacity(100);
    /// row.set_capacity(5); // up or down, and exactly
    /// assert_eq!(row.capacity(), 5);
    /// ```
    ///
    /// # Panics
    /// Where [`try_set_capacity`](Self::try_set_capacity) fails.
    #[track_caller]
    pub fn set_capacity(&mut self, capacity: usize) {
        self.try_set_capacity(capacity).or_raise_for::<S::Alloc>();
    }

    /// The fallible form of [`set_capacity`](Self::set_capacity).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::CapacityExceeded`] if `capacity` is below the length, since no element is dropped to
    /// fit. Otherwise as for [growing](Self#growing); the allocator may also refuse to shrink.
    #[inline(always)]
    pub fn try_set_capacity(&mut self, capacity: usize) -> Result<(), Error> {
        const { Shape::of::<T>() }.admit(capacity, &Doubling)?;
        check_cap(capacity, self.max_capacity())?;
        check_cap(self.len(), capacity)?;
        self.storage.try_set_room(capacity)
    }

    /// As [`set_capacity`](Self::set_capacity), to leave room for exactly `spare` more elements.
    ///
    /// ```
    /// use cont_vec::Vector;
    ///
    /// let mut received = Vector::from(*b"GET");
    /// received.set_spare_capacity(512); // room for the next read
    /// assert_eq!(received.spare_capacity_mut().len(), 512);
    /// ```
    ///
    /// # Panics
    /// Where [`try_set_spare_capacity`](Self::try_set_spare_capacity) fails.
    #[track_caller]
    pub fn set_spare_capacity(&mut self, spare: usize) {
        self.try_set_spare_capacity(spare).or_raise_for::<S::Alloc>();
    }

    /// The fallible form of [`set_spare_capacity`](Self::set_spare_capacity).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// As for [growing](Self#growing); the allocator may also refuse to shrink.
    pub fn try_set_spare_capacity(&mut self, spare: usize) -> Result<(), Error> {
        self.try_set_capacity(self.len().checked_add(spare).ok_or_else(overflow)?)
    }
}

impl<T, S: Storage<T> + GrowableStorage> VectorBase<T, S> {
    /// The allocator.
    ///
    /// See the [example](Self#controlling-memory).
    #[inline]
    #[must_use]
    pub fn allocator(&self) -> &S::Allocator {
        self.storage.allocator()
    }

    /// The growth policy.
    ///
    /// See the [example](Self#controlling-memory).
    #[inline]
    #[must_use]
    pub fn growth(&self) -> &S::Growth {
        self.storage.policy()
    }

    /// Replaces the growth policy, first shrinking to its cap if need be.
    ///
    /// See the [example](Self#controlling-memory).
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
    ///
    /// ```
    /// use cont_vec::SmallVector;
    ///
    /// let mut digits = SmallVector::<u8, 2>::from([1, 2, 3]);
    /// digits.pop();
    /// assert!(!digits.is_inline());
    /// digits.shrink_to_fit();
    /// assert!(digits.is_inline());
    /// ```
    #[inline]
    #[must_use]
    pub const fn is_inline(&self) -> bool {
        self.storage.block().is_none()
    }
}

impl<T, A: cont_core::raw::Allocator> crate::Vector<T, A, cont_core::Exact> {
    /// Growth by a policy that is not its own.
    #[inline(always)]
    pub(crate) fn try_grow_between(
        &mut self,
        required: usize,
        proposed: usize,
    ) -> Result<(), Error> {
        self.storage.try_grow_between(required, proposed)
    }
}
