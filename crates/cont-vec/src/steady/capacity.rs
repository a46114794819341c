//! Construction, and control of the memory.

use cont_core::raw::{Allocator, Room, Shape};
use cont_core::{Error, Growth};

use super::SteadyVector;
use super::blocks::Blocks;
use super::limits::Limits;

pub(crate) struct Memory<T, A: Allocator, G> {
    /// Its capacity is within the cap.
    pub(crate) blocks: Blocks<T, A>,
    pub(super) limits: Limits<G>,
}

impl<T, A: Allocator, G: Growth> Room for Memory<T, A, G> {
    type Alloc = A;
    type Policy = Limits<G>;

    cont_core::policy_field!(limits);

    #[inline]
    fn shape(&self) -> Shape {
        const { Shape::of::<T>() }
    }

    #[inline]
    fn used(&self) -> usize {
        self.blocks.count()
    }

    #[inline]
    fn room(&self) -> usize {
        self.blocks.capacity()
    }

    #[inline]
    fn held(&self) -> usize {
        self.blocks.held()
    }

    fn heap_bytes(&self) -> usize {
        self.blocks.heap_bytes()
    }

    #[inline(never)]
    fn try_set_room(&mut self, capacity: usize) -> Result<(), Error> {
        if capacity > self.room() {
            let most = self.max_capacity().max(capacity);
            self.blocks.try_grow(capacity, |_| Ok(()))?;
            self.blocks.limit(most);
        } else {
            self.blocks.shrink_to(capacity);
        }
        Ok(())
    }

    fn try_obey_cap(&mut self, max: usize) -> Result<(), Error> {
        self.blocks.limit(max);
        Ok(())
    }
}

cont_core::constructors!([T,] SteadyVector [T,]);
cont_core::collectors!([T,] SteadyVector [T,], [Item = T], try_extend);

impl<T, A: Allocator, G: Growth> SteadyVector<T, A, G> {
    /// An empty one with a growth policy, on `alloc`. It allocates nothing.
    ///
    /// See the [example](Self#controlling-memory).
    #[inline]
    pub const fn with_growth_in(growth: G, alloc: A) -> Self {
        Self { memory: Memory { blocks: Blocks::new(alloc), limits: Limits(growth) } }
    }

    /// The number of elements. O(1).
    #[inline]
    #[must_use]
    pub const fn len(&self) -> usize {
        self.memory.blocks.count()
    }

    /// Whether there are no elements. O(1).
    #[inline]
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// How many elements fit without allocating; never more than the cap. O(1).
    #[inline]
    #[must_use]
    pub fn capacity(&self) -> usize {
        if size_of::<T>() == 0 { self.max_capacity().max(self.len()) } else { self.memory.room() }
    }

    cont_core::capacity_methods!(A, memory);

    /// The allocator.
    ///
    /// See the [example](Self#controlling-memory).
    pub const fn allocator(&self) -> &A {
        self.memory.blocks.allocator()
    }

    /// The growth policy.
    ///
    /// See the [example](Self#controlling-memory).
    pub const fn growth(&self) -> &G {
        &self.memory.limits.0
    }

    /// Replaces the growth policy. No memory is given back. O(1).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::CapacityExceeded`] if the new cap is below the length.
    pub fn set_growth(&mut self, growth: G) -> Result<(), Error> {
        self.memory.set_growth(Limits(growth))
    }
}

impl<T, A: Allocator + Clone, G: Growth + Clone> SteadyVector<T, A, G> {
    /// An empty one with the same allocator and policy, and the room for a copy.
    pub(super) fn try_sibling(&self) -> Result<Self, Error> {
        let mut sibling = Self::with_growth_in(self.growth().clone(), self.allocator().clone());
        sibling.try_reserve_exact(self.len()).map(|()| sibling)
    }

    /// A copy, as `clone` makes. It uses the elements' plain `Clone`; `try_deep_clone` does not. O(n).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::AllocFailed`].
    pub fn try_clone(&self) -> Result<Self, Error>
    where
        T: Clone,
    {
        let mut copy = self.try_sibling()?;
        copy.fill_from(self);
        Ok(copy)
    }

    /// Adds clones of the elements of `source`, in room that was reserved.
    pub(super) fn fill_from(&mut self, source: &Self)
    where
        T: Clone,
    {
        source.runs().for_each(|run| _ = self.memory.blocks.fill(&mut run.iter().cloned()));
    }
}
