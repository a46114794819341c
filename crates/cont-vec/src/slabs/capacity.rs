//! Construction, and control of the slots' memory.

use cont_core::raw::{Allocator, Pinned, Room};
use cont_core::{Error, Exact, Growth};

use super::{Entry, Slab};
use crate::__arena::Arena;
use crate::Vector;

cont_core::constructors!([T,] Slab [T,]);

impl<T, A: Allocator, G: Growth> Slab<T, A, G> {
    /// An empty slab with a growth policy, on `alloc`. It allocates nothing.
    ///
    /// See the [example](Self#controlling-memory).
    #[inline]
    pub const fn with_growth_in(growth: G, alloc: A) -> Self {
        Self { arena: Arena::new(growth, alloc) }
    }

    /// The number of elements.
    #[inline]
    pub const fn len(&self) -> usize {
        self.arena.count()
    }

    /// Whether there are no elements.
    #[inline]
    pub const fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// How many elements fit without allocating; never more than the cap.
    #[inline]
    pub const fn capacity(&self) -> usize {
        self.arena.capacity()
    }

    cont_core::capacity_methods!(A, arena);

    /// The allocator.
    ///
    /// See the [example](Self#controlling-memory).
    pub fn allocator(&self) -> &A {
        self.arena.slots.allocator()
    }

    /// The growth policy.
    ///
    /// See the [example](Self#controlling-memory).
    pub const fn growth(&self) -> &G {
        &self.arena.growth
    }

    /// Replaces the growth policy. No memory is given back. O(1).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::CapacityExceeded`] if the new cap is below the length.
    pub fn set_growth(&mut self, growth: G) -> Result<(), Error> {
        self.arena.set_growth(growth)
    }
}

impl<T, A: Allocator + Clone, G: Growth + Clone> Slab<T, A, G> {
    /// The fallible form of `clone`. The copy has the same keys, and gives out the same ones next.
    ///
    /// It uses the elements' plain `Clone`, which may panic; `try_deep_clone` does not.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::AllocFailed`].
    pub fn try_clone(&self) -> Result<Self, Error>
    where
        T: Clone,
    {
        self.try_copy(Vector::try_extend_from_slice)
    }

    pub(super) fn try_copy(
        &self,
        fill: impl FnOnce(&mut Vector<Entry<T>, A, Exact>, &[Entry<T>]) -> Result<(), Error>,
    ) -> Result<Self, Error> {
        let mut copy = Self::with_growth_in(self.growth().clone(), self.allocator().clone());
        copy.arena.try_copy_first(self.arena.slots.len(), &self.arena, fill).map(|()| copy)
    }
}

impl<T, A: Allocator, G: Growth> Arena<Entry<T>, A, G> {
    /// Takes the place of [`Room::shrink_to`] in `capacity_methods!`: a slab's capacity goes on counting the
    /// gaps below its highest key.
    fn shrink_to(&mut self, capacity: usize) {
        if capacity < self.held() {
            let kept = self.trim();
            Room::shrink_to(self, capacity.max(kept));
        }
    }
}
