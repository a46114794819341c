//! Making vectors with room, and from iterators.

use cont_core::raw::{Global, OrRaise};
use cont_core::{Doubling, Error, Rejected};

use super::VectorBase;
use crate::Vector;
use crate::storage::HeapStorage;
use crate::storage::{BasicStorage, GrowableStorage, Storage};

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
        Self::try_with_capacity(capacity).or_raise_for::<S::Alloc>()
    }

    /// The fallible form of [`with_capacity`](Self::with_capacity).
    ///
    /// See the [example](Self#controlling-memory).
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
    /// See the [example](Self#controlling-memory).
    ///
    /// # Panics
    /// If the vector [cannot grow](Self#growing) that far.
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn with_capacity_in(capacity: usize, alloc: S::Allocator) -> Self {
        Self::try_with_capacity_in(capacity, alloc).or_raise_for::<S::Alloc>()
    }

    /// The fallible form of [`with_capacity_in`](Self::with_capacity_in).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// If the vector [cannot grow](Self#growing) that far.
    #[inline]
    pub fn try_with_capacity_in(capacity: usize, alloc: S::Allocator) -> Result<Self, Error> {
        Self::try_with_capacity_on(S::configured(Doubling, alloc), capacity)
    }

    /// `collect` on `alloc`, with failure as a value.
    ///
    /// # Errors
    /// If the vector [cannot grow](Self#growing). The items taken so far are dropped.
    ///
    /// ```
    /// use cont_core::Budget;
    /// use cont_vec::Vector;
    ///
    /// let budget = Budget::new(100);
    /// assert_eq!(Vector::try_from_iter_in(0..3_u32, &budget)?, [0, 1, 2]);
    /// assert!(Vector::try_from_iter_in(0..30_u32, &budget).is_err());
    /// # Ok::<(), cont_core::Error>(())
    /// ```
    #[inline]
    pub fn try_from_iter_in<I: IntoIterator<Item = T>>(
        items: I,
        alloc: S::Allocator,
    ) -> Result<Self, Error> {
        Self::try_items_on(S::configured(Doubling, alloc), items.into_iter())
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
        Self::items_on(S::default(), items.into_iter())
    }
}

impl<T, S: Storage<T> + BasicStorage + GrowableStorage> VectorBase<T, S> {
    /// `len` clones of `value`. In a `Vector`, zeros of plain types come from the allocator unwritten. O(n).
    ///
    /// ```
    /// use cont_vec::SmallVector;
    ///
    /// let visited = SmallVector::<bool, 64>::from_elem(false, 10);
    /// assert!(visited.is_inline() && visited == [false; 10]);
    /// ```
    ///
    /// # Panics
    /// Past `isize::MAX` bytes.
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn from_elem(value: T, len: usize) -> Self
    where
        T: Clone,
    {
        Self::try_from_elem(value, len).or_raise_for::<Global>()
    }

    /// The fallible form of [`from_elem`](Self::from_elem).
    ///
    /// It uses the elements' plain `Clone`, which panics if their own memory is refused.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands `value` back on an overflow, or if the allocator refuses.
    #[inline]
    pub fn try_from_elem(value: T, len: usize) -> Result<Self, Rejected<T>>
    where
        T: Clone,
    {
        if crate::support::primitive::is::<S, HeapStorage<T>>() {
            return Vector::try_from_elem_in(value, len, Global)
                .map(|vector| vector.into_vec().into());
        }
        Self::default().try_filled(value, len)
    }
}

impl<T: Clone, S: Storage<T>> VectorBase<T, S> {
    /// Gives an empty vector `len` clones of `value`, and no more room.
    pub(super) fn try_filled(mut self, value: T, len: usize) -> Result<Self, Rejected<T>> {
        match self.try_reserve_exact(len) {
            Ok(()) => self.try_resize(len, value).map(|()| self),
            Err(error) => Err(Rejected { value, error }),
        }
    }
}
