//! The constructors and capacity of a NUL-terminated string.

use cont_core::raw::{Fit, OrRaise};
use cont_core::{Allocator, Doubling, Error, Global, Growth};

use crate::buffer::Buffer;
use crate::{NulStr, Unit};

impl<U: Unit> NulStr<U> {
    /// An empty string. It allocates nothing.
    #[inline]
    #[must_use]
    pub const fn new() -> Self {
        Self::new_in(Global)
    }

    /// An empty string with room for exactly `capacity` units.
    ///
    /// # Panics
    /// Past `isize::MAX` bytes.
    #[must_use]
    #[track_caller]
    pub fn with_capacity(capacity: usize) -> Self {
        Self::with_capacity_in(capacity, Global)
    }

    /// [`with_capacity`](Self::with_capacity), returning its error.
    ///
    /// # Errors
    /// An overflow or the allocator.
    pub fn try_with_capacity(capacity: usize) -> Result<Self, Error> {
        Self::try_with_capacity_in(capacity, Global)
    }

    /// [`FromIterator::from_iter`] for the default allocator and policy, so that they are inferred.
    #[track_caller]
    #[expect(clippy::should_implement_trait, reason = "the trait is implemented too")]
    pub fn from_iter<I: IntoIterator<Item = U>>(units: I) -> Self {
        units.into_iter().collect()
    }
}

impl<U: Unit, A: Allocator> NulStr<U, A> {
    /// An empty string on `alloc`. It allocates nothing.
    #[inline]
    pub const fn new_in(alloc: A) -> Self {
        Self::with_growth_in(Doubling, alloc)
    }

    /// An empty string on `alloc`, with room for exactly `capacity` units.
    ///
    /// # Panics
    /// Past `isize::MAX` bytes.
    #[track_caller]
    pub fn with_capacity_in(capacity: usize, alloc: A) -> Self {
        Self::try_with_capacity_in(capacity, alloc).or_raise()
    }

    /// [`with_capacity_in`](Self::with_capacity_in), returning its error.
    ///
    /// # Errors
    /// An overflow or the allocator.
    pub fn try_with_capacity_in(capacity: usize, alloc: A) -> Result<Self, Error> {
        let mut string = Self::new_in(alloc);
        string.try_reserve_exact(capacity).map(|()| string)
    }
}

impl<U: Unit, G: Growth> NulStr<U, Global, G> {
    /// An empty string with the policy `growth`. It allocates nothing.
    #[inline]
    pub const fn with_growth(growth: G) -> Self {
        Self::with_growth_in(growth, Global)
    }
}

impl<U: Unit, A: Allocator, G: Growth> NulStr<U, A, G> {
    /// The number of units.
    #[inline]
    #[must_use]
    pub const fn len(&self) -> usize {
        self.as_slice().len()
    }

    /// Whether there is only the terminator.
    #[inline]
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// How many units fit without growing. Never more than the cap.
    #[inline]
    #[must_use]
    pub fn capacity(&self) -> usize {
        self.reported_capacity()
    }

    /// The cap: the most units that the string may hold.
    #[inline]
    #[must_use]
    pub fn max_capacity(&self) -> usize {
        Buffer::max_capacity(self)
    }

    /// The bytes held from the allocator, the terminator's included.
    #[inline]
    #[must_use]
    pub fn heap_bytes(&self) -> usize {
        Buffer::heap_bytes(self)
    }

    /// Makes room for `additional` more units, or as many as the policy proposes. O(n) if it grows.
    ///
    /// # Panics
    /// Past the cap, or `isize::MAX` bytes.
    #[track_caller]
    pub fn reserve(&mut self, additional: usize) {
        self.try_reserve(additional).or_raise();
    }

    /// Makes room for `additional` more units and no others. O(n) if it grows.
    ///
    /// # Panics
    /// Past the cap, or `isize::MAX` bytes.
    #[track_caller]
    pub fn reserve_exact(&mut self, additional: usize) {
        self.try_reserve_exact(additional).or_raise();
    }

    /// [`reserve`](Self::reserve), returning its error.
    ///
    /// # Errors
    /// An overflow, the cap or the allocator.
    #[inline]
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), Error> {
        self.try_make_room(additional, Fit::Policy)
    }

    /// [`reserve_exact`](Self::reserve_exact), returning its error.
    ///
    /// # Errors
    /// An overflow, the cap or the allocator.
    pub fn try_reserve_exact(&mut self, additional: usize) -> Result<(), Error> {
        self.try_make_room(additional, Fit::Exact)
    }

    /// Gives back all unused memory, unless the allocator refuses. O(n).
    pub fn shrink_to_fit(&mut self) {
        self.shrink_to(0);
    }

    /// Lowers the capacity to `min_capacity` or the length, whichever is more, unless the allocator
    /// refuses. O(n).
    pub fn shrink_to(&mut self, min_capacity: usize) {
        Buffer::shrink_to(self, min_capacity);
    }

    /// A string of `units`, in a block of just their size.
    pub(super) fn try_from_units(units: &[U], growth: G, alloc: A) -> Result<Self, Error> {
        let mut string = Self::with_growth_in(growth, alloc);
        string.try_reserve_exact(units.len())?;
        string.try_extend_from_slice(units).map(|()| string)
    }
}

impl<U: Unit, A: Allocator + Clone, G: Growth + Clone> NulStr<U, A, G> {
    /// A copy with the same allocator and policy. O(n).
    ///
    /// # Errors
    /// If the allocator refuses.
    pub fn try_clone(&self) -> Result<Self, Error> {
        self.try_sibling(self)
    }

    pub(super) fn try_sibling(&self, units: &[U]) -> Result<Self, Error> {
        Self::try_from_units(units, self.growth().clone(), self.allocator().clone())
    }
}
