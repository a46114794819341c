//! Construction, and control of the arena's memory.

use core::num::NonZeroU64;

use cont_core::raw::{Fit, OrRaise, Shape, check_cap, detach};
use cont_core::{Allocator, Doubling, Error, Exact, Global, Growth};
use cont_vec::Vector;

use crate::List;
use crate::arena::{Chain, NONE, Node};

impl<T> List<T> {
    /// An empty list. It allocates nothing.
    #[must_use]
    pub const fn new() -> Self {
        Self::new_in(Global)
    }

    /// An empty list with room for `capacity` elements.
    ///
    /// # Panics
    /// On a capacity overflow.
    #[must_use]
    #[track_caller]
    pub fn with_capacity(capacity: usize) -> Self {
        Self::with_capacity_in(capacity, Global)
    }

    /// An empty list with room for `capacity` elements.
    ///
    /// # Errors
    /// An overflow or the allocator.
    pub fn try_with_capacity(capacity: usize) -> Result<Self, Error> {
        Self::try_with_capacity_in(capacity, Global)
    }

    /// Collects `items` with the default allocator and policy, which need no annotation.
    #[track_caller]
    #[expect(clippy::should_implement_trait, reason = "the trait is implemented too")]
    pub fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        items.into_iter().collect()
    }
}

impl<T, A: Allocator> List<T, A> {
    /// An empty list on `alloc`. It allocates nothing.
    pub const fn new_in(alloc: A) -> Self {
        Self::with_growth_in(Doubling, alloc)
    }

    /// An empty list on `alloc`, with room for `capacity` elements.
    ///
    /// # Panics
    /// On a capacity overflow.
    #[track_caller]
    pub fn with_capacity_in(capacity: usize, alloc: A) -> Self {
        Self::try_with_capacity_in(capacity, alloc).or_raise()
    }

    /// An empty list on `alloc`, with room for `capacity` elements.
    ///
    /// # Errors
    /// An overflow or the allocator.
    pub fn try_with_capacity_in(capacity: usize, alloc: A) -> Result<Self, Error> {
        let mut list = Self::new_in(alloc);
        list.try_grow(capacity, Fit::Exact)?;
        Ok(list)
    }
}

impl<T, G: Growth> List<T, Global, G> {
    /// An empty list with a growth policy. It allocates nothing.
    pub const fn with_growth(growth: G) -> Self {
        Self::with_growth_in(growth, Global)
    }
}

impl<T, A: Allocator, G: Growth> List<T, A, G> {
    const SHAPE: &'static Shape = &Shape::of::<Node<T>>().with_limit(NONE as usize);

    /// An empty list with a growth policy, on `alloc`. It allocates nothing.
    pub const fn with_growth_in(growth: G, alloc: A) -> Self {
        Self {
            nodes: Vector::with_growth_in(Exact, alloc),
            chain: Chain::empty(NonZeroU64::MIN),
            capacity: 0,
            growth,
        }
    }

    /// The number of elements. O(1).
    pub const fn len(&self) -> usize {
        self.chain.len
    }

    /// Whether there are no elements. O(1).
    pub const fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// How many elements fit without allocating; never more than the cap. O(1).
    pub const fn capacity(&self) -> usize {
        self.capacity
    }

    /// The cap on the length: `usize::MAX` if the policy sets none.
    pub fn max_capacity(&self) -> usize {
        self.growth.max_capacity()
    }

    /// The bytes held from the allocator: 16 for each node, beside its element. O(1).
    pub fn heap_bytes(&self) -> usize {
        self.nodes.heap_bytes()
    }

    /// The allocator.
    pub fn allocator(&self) -> &A {
        self.nodes.allocator()
    }

    /// The growth policy.
    pub const fn growth(&self) -> &G {
        &self.growth
    }

    /// Replaces the growth policy. No memory is given back. O(1).
    ///
    /// # Errors
    /// [`Error::CapacityExceeded`] if the new cap is below the length.
    pub fn set_growth(&mut self, growth: G) -> Result<(), Error> {
        let max = growth.max_capacity();
        check_cap(self.len(), max)?;
        self.capacity = self.capacity.min(max);
        self.growth = growth;
        Ok(())
    }

    /// Makes room for `additional` more elements. O(n) if it grows.
    ///
    /// # Panics
    /// Where [`try_reserve`](Self::try_reserve) fails.
    #[track_caller]
    pub fn reserve(&mut self, additional: usize) {
        self.try_reserve(additional).or_raise();
    }

    /// Makes room for `additional` more elements. O(n) if it grows.
    ///
    /// # Errors
    /// An overflow, the cap or the allocator.
    #[inline]
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), Error> {
        if additional <= self.capacity - self.len() {
            Ok(())
        } else {
            self.try_grow(additional, Fit::Policy)
        }
    }

    /// Inlined, and passes no address of the list on, so that a local one can stay in registers.
    #[inline(always)]
    fn try_grow(&mut self, additional: usize, fit: Fit) -> Result<(), Error> {
        let capacity =
            Self::grown_capacity(self.capacity, self.len(), additional, fit, detach(&self.growth))?;
        self.nodes.try_reserve_exact(capacity.saturating_sub(self.nodes.len()))?;
        self.capacity = capacity;
        Ok(())
    }

    #[cold]
    #[inline(never)]
    fn grown_capacity(
        current: usize,
        len: usize,
        additional: usize,
        fit: Fit,
        growth: &G,
    ) -> Result<usize, Error> {
        Self::SHAPE.grown_capacity(current, len, additional, fit, growth)
    }

    /// Gives back as much memory as it can. See [`shrink_to`](Self::shrink_to).
    pub fn shrink_to_fit(&mut self) {
        self.shrink_to(0);
    }

    /// Gives back memory, keeping room for `min_capacity` elements. O(capacity).
    ///
    /// Handles stay good, so the arena is kept up to its last node in use. If the allocator refuses,
    /// all of it is kept.
    pub fn shrink_to(&mut self, min_capacity: usize) {
        self.trim();
        self.lower_capacity(min_capacity);
    }

    fn lower_capacity(&mut self, capacity: usize) {
        self.capacity = capacity.clamp(self.len(), self.capacity);
        self.nodes.shrink_to(self.capacity);
    }

    #[inline]
    pub(crate) fn shrink_by_policy(&mut self) {
        if let Some(capacity) = Self::SHAPE.shrunk_capacity(self.len(), self.capacity, &self.growth)
        {
            // Trimming walks every node, so it waits until it frees half of them.
            if self.tight_len() <= self.nodes.len() / 2 {
                self.trim();
            }
            self.lower_capacity(capacity);
        }
    }

    /// A copy in which the same handles are good. O(capacity).
    ///
    /// # Errors
    /// [`Error::AllocFailed`].
    pub fn try_clone(&self) -> Result<Self, Error>
    where
        T: Clone,
        A: Clone,
        G: Clone,
    {
        self.try_clone_in(self.allocator().clone())
    }

    pub(crate) fn try_clone_in(&self, alloc: A) -> Result<Self, Error>
    where
        T: Clone,
        G: Clone,
    {
        let mut nodes = Vector::with_growth_in(Exact, alloc);
        nodes.try_extend_from_slice(&self.nodes)?;
        Ok(Self {
            capacity: self.capacity.min(nodes.len()),
            nodes,
            chain: self.chain,
            growth: self.growth.clone(),
        })
    }
}
