//! Copies of a vector.

use core::ops::RangeBounds;
use core::ptr;

use cont_core::raw::{OrRaise, deep_bytes, resolve_range};
use cont_core::{DeepClone, Error, HeapSize};

use super::VectorBase;
use crate::storage::{CloneStorage, Storage};
use crate::support::primitive;

impl<T: Clone, S: Storage<T> + CloneStorage> VectorBase<T, S> {
    /// So few inline slots are copied whole, used or not: it saves a call.
    const SHORT: bool = S::LEAST_SLOTS * size_of::<T>() <= 128;

    /// Fills this vector, which is empty, with clones of the elements of `source`.
    #[inline]
    fn try_fill_from(&mut self, source: &Self) -> Result<(), Error> {
        let (len, run) = (source.len(), S::LEAST_SLOTS);
        if primitive::is_plain::<T>() && Self::SHORT && (1..=run).contains(&len) {
            // SAFETY: both have `run` slots, and a copy of a plain element is its clone.
            unsafe {
                ptr::copy_nonoverlapping(source.as_ptr(), self.as_mut_ptr(), run);
                self.storage.set_len(len);
            }
            return Ok(());
        }
        self.try_set_capacity(len)?;
        // SAFETY: the slots have just been made.
        unsafe { self.append_clones(source) };
        Ok(())
    }

    /// The fallible form of `clone`. The copy has the same allocator and policy, and no room to
    /// spare. O(n).
    ///
    /// It uses the elements' plain `Clone`, which may panic; `try_deep_clone` does not.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::AllocFailed`].
    #[inline]
    pub fn try_clone(&self) -> Result<Self, Error> {
        let mut copy = Self::on_empty(self.storage.sibling());
        copy.try_fill_from(self).map(|()| copy)
    }

    /// As `clone`, of the elements in `range` only. O(`range.len()`).
    ///
    /// ```
    /// use cont_vec::vector;
    ///
    /// let page = vector!["a", "b", "c"].clone_range(1..);
    /// assert_eq!((page.capacity(), page), (2, vector!["b", "c"]));
    /// ```
    ///
    /// # Panics
    /// If the range is invalid.
    #[must_use]
    #[track_caller]
    pub fn clone_range(&self, range: impl RangeBounds<usize>) -> Self {
        self.try_clone_range(range).or_raise_for::<S::Alloc>()
    }

    /// The fallible form of [`clone_range`](Self::clone_range).
    ///
    /// It uses the elements' plain `Clone`, which panics if their own memory is refused.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::InvalidRange`] or [`Error::AllocFailed`].
    pub fn try_clone_range(&self, range: impl RangeBounds<usize>) -> Result<Self, Error> {
        Self::try_clones_on(self.storage.sibling(), &self[resolve_range(range, self.len())?])
    }
}

impl<T: Clone, S: Storage<T> + CloneStorage> Clone for VectorBase<T, S> {
    #[inline]
    #[track_caller]
    fn clone(&self) -> Self {
        // One copy of everything beats one of the elements and another to return them.
        if S::SELF_CONTAINED
            && primitive::is_plain::<T>()
            && (Self::SHORT || self.len() >= S::LEAST_SLOTS / 2)
        {
            // SAFETY: the storage owns nothing outside itself, and the elements are `Copy`.
            return unsafe { ptr::read(self) };
        }
        // Passing it through a `Result` would copy inline slots once more.
        let mut copy = Self::on_empty(self.storage.sibling());
        copy.try_fill_from(self).or_raise_for::<S::Alloc>();
        copy
    }

    /// Reuses this vector's memory and elements. It keeps its allocator, and takes on the policy of
    /// `source`.
    #[track_caller]
    fn clone_from(&mut self, source: &Self) {
        self.drop_from(source.len());
        self.storage.set_growth(source.storage.policy().clone()).or_raise_for::<S::Alloc>();
        let (shared, rest) = source.split_at(self.len());
        self.clone_from_slice(shared);
        self.extend_from_slice(rest);
    }
}

impl<T: DeepClone, S: Storage<T> + CloneStorage> DeepClone for VectorBase<T, S> {
    fn try_deep_clone(&self) -> Result<Self, Error> {
        Self::try_copies_on(self.storage.sibling(), self, T::try_deep_clone)
    }
}

impl<T: HeapSize, S: Storage<T>> HeapSize for VectorBase<T, S> {
    fn deep_heap_bytes(&self) -> usize {
        deep_bytes(self.heap_bytes(), self)
    }
}
