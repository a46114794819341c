//! Making vectors with room, from iterators and from one another.

use core::ops::RangeBounds;

use cont_core::raw::{OrRaise, resolve_range};
use cont_core::{Doubling, Error};

use super::VectorBase;
use crate::storage::{BasicStorage, CloneStorage, GrowableStorage, Storage};

impl<T, S: Storage<T>> VectorBase<T, S> {
    /// An empty vector on the empty `storage`, with at least `capacity` slots.
    #[inline]
    pub(super) fn try_with_capacity_on(storage: S, capacity: usize) -> Result<Self, Error> {
        let mut vector = Self::on_empty(storage);
        vector.try_set_capacity(capacity)?;
        Ok(vector)
    }
}

impl<T, S: Storage<T> + BasicStorage> VectorBase<T, S> {
    /// An empty vector with room for `capacity` elements.
    ///
    /// # Panics
    /// If the vector [cannot grow](Self#growing) that far.
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn with_capacity(capacity: usize) -> Self {
        Self::try_with_capacity(capacity).or_raise()
    }

    /// The fallible form of [`with_capacity`](Self::with_capacity).
    ///
    /// # Errors
    /// If the vector [cannot grow](Self#growing) that far.
    #[inline]
    pub fn try_with_capacity(capacity: usize) -> Result<Self, Error> {
        Self::try_with_capacity_on(S::default(), capacity)
    }

    /// [`FromIterator::from_iter`] for the default allocator and policy, so that it needs no
    /// annotation.
    ///
    /// # Panics
    /// If the vector [cannot grow](Self#growing).
    #[inline]
    #[track_caller]
    #[expect(clippy::should_implement_trait, reason = "it does, for more types than infer")]
    pub fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        FromIterator::from_iter(items)
    }
}

impl<T, S: Storage<T> + GrowableStorage<Growth = Doubling>> VectorBase<T, S> {
    /// An empty vector with room for `capacity` elements from `alloc`.
    ///
    /// # Panics
    /// If the vector [cannot grow](Self#growing) that far.
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn with_capacity_in(capacity: usize, alloc: S::Allocator) -> Self {
        Self::try_with_capacity_in(capacity, alloc).or_raise()
    }

    /// The fallible form of [`with_capacity_in`](Self::with_capacity_in).
    ///
    /// # Errors
    /// If the vector [cannot grow](Self#growing) that far.
    #[inline]
    pub fn try_with_capacity_in(capacity: usize, alloc: S::Allocator) -> Result<Self, Error> {
        Self::try_with_capacity_on(S::configured(Doubling, alloc), capacity)
    }
}

impl<T, S: Storage<T> + Default> Default for VectorBase<T, S> {
    #[inline]
    fn default() -> Self {
        Self::on_empty(S::default())
    }
}

impl<T, S: Storage<T> + Default> FromIterator<T> for VectorBase<T, S> {
    #[inline]
    #[track_caller]
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let items = items.into_iter();
        let mut vector = Self::default();
        // The hint may be false, so only a real item may fail.
        let _ = vector.try_set_capacity(items.size_hint().0);
        vector.append_items(items).or_raise();
        vector
    }
}

impl<T: Clone, S: Storage<T> + CloneStorage> VectorBase<T, S> {
    /// The fallible form of `clone`. The copy has the same allocator and policy, and no room to
    /// spare. O(n).
    ///
    /// # Errors
    /// [`Error::AllocFailed`].
    #[inline]
    pub fn try_clone(&self) -> Result<Self, Error> {
        Self::try_clones_on(self.storage.sibling(), self)
    }

    /// As `clone`, of the elements in `range` only. O(`range.len()`).
    ///
    /// # Panics
    /// If the range is invalid.
    #[must_use]
    #[track_caller]
    pub fn clone_range(&self, range: impl RangeBounds<usize>) -> Self {
        self.try_clone_range(range).or_raise()
    }

    /// The fallible form of [`clone_range`](Self::clone_range).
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
        self.try_clone().or_raise()
    }

    /// Reuses this vector's memory and elements. It keeps its allocator, and takes on the policy of
    /// `source`.
    #[track_caller]
    fn clone_from(&mut self, source: &Self) {
        self.drop_from(source.len());
        self.storage.copy_growth(&source.storage).or_raise();
        let (shared, rest) = source.split_at(self.len());
        self.clone_from_slice(shared);
        self.extend_from_slice(rest);
    }
}
