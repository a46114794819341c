//! Construction, and control of the arena's memory.

use cont_core::raw::{Allocator, Fit, Room, Shape, Stamper};
use cont_core::{Error, Exact, Growth};
use cont_vec::Vector;

use super::arena::{Chain, NONE, Node};
use crate::Handle;
use crate::List;

cont_core::constructors!([T,] List [T,]);
cont_core::collectors!([T,] List [T,], [Item = T], try_extend);

impl<T, A: Allocator, G: Growth> List<T, A, G> {
    /// An empty list with a growth policy, on `alloc`. It allocates nothing.
    ///
    /// See the [example](Self#controlling-memory).
    pub const fn with_growth_in(growth: G, alloc: A) -> Self {
        Self {
            nodes: Vector::with_growth_in(Exact, alloc),
            chain: Chain::EMPTY,
            stamper: Stamper::new(),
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

    cont_core::capacity_methods!(A);

    /// The allocator.
    ///
    /// See the [example](Self#controlling-memory).
    pub fn allocator(&self) -> &A {
        self.nodes.allocator()
    }

    /// The growth policy.
    ///
    /// See the [example](Self#controlling-memory).
    pub const fn growth(&self) -> &G {
        &self.growth
    }

    /// Replaces the growth policy. No memory is given back. O(1).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::CapacityExceeded`] if the new cap is below the length.
    pub fn set_growth(&mut self, growth: G) -> Result<(), Error> {
        Room::set_growth(self, growth)
    }

    /// Moves elements from the end of the arena into its gaps, so that it can shrink to the length. The
    /// order stays. Each element that moves gets a new handle, and `moved(old, new)` is told. O(capacity).
    ///
    /// ```
    /// let mut list = cont_list::List::from_iter(0..1000);
    /// let mut last = list.back_handle().unwrap();
    /// list.retain(|&number| number == 999);
    /// list.compact(|old, new| if old == last { last = new });
    /// list.shrink_to_fit();
    /// assert!(list[last] == 999 && list.heap_bytes() < 100);
    /// ```
    pub fn compact(&mut self, moved: impl FnMut(Handle, Handle)) {
        self.close_gaps(moved);
        self.after_removal();
    }

    /// Lets the policy give back the arena above its last node in use.
    #[inline]
    pub(crate) fn after_removal(&mut self) {
        self.shrink_pinned(|this| {
            this.trim();
            this.nodes.len()
        });
    }

    #[inline(always)]
    fn try_widen(&mut self, capacity: usize) -> Result<(), Error> {
        self.nodes.try_reserve_exact(capacity.saturating_sub(self.nodes.len()))?;
        self.capacity = capacity;
        Ok(())
    }

    /// A copy in which the same handles are good. O(capacity).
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
        A: Clone,
        G: Clone,
    {
        self.try_copy(Vector::try_extend_from_slice)
    }

    pub(crate) fn try_copy(
        &self,
        fill: impl FnOnce(&mut Vector<Node<T>, A, Exact>, &[Node<T>]) -> Result<(), Error>,
    ) -> Result<Self, Error>
    where
        A: Clone,
        G: Clone,
    {
        let mut copy = Self::with_growth_in(self.growth.clone(), self.allocator().clone());
        copy.try_copy_from(self, fill).map(|()| copy)
    }
}

impl<T, A: Allocator, G: Growth> Room for List<T, A, G> {
    type Alloc = A;
    type Policy = G;

    cont_core::policy_field!(growth);

    #[inline]
    fn shape(&self) -> Shape {
        const { Shape::of::<Node<T>>().with_limit(NONE as usize) }
    }

    #[inline]
    fn used(&self) -> usize {
        self.len()
    }

    #[inline]
    fn room(&self) -> usize {
        self.capacity
    }

    #[inline]
    fn held(&self) -> usize {
        self.nodes.capacity()
    }

    #[inline]
    fn heap_bytes(&self) -> usize {
        self.nodes.heap_bytes()
    }

    fn try_set_room(&mut self, capacity: usize) -> Result<(), Error> {
        if capacity > self.capacity {
            return self.try_widen(capacity);
        }
        self.trim();
        self.capacity = capacity.max(self.len());
        self.nodes.shrink_to(capacity);

        Ok(())
    }

    fn try_obey_cap(&mut self, max: usize) -> Result<(), Error> {
        self.capacity = max.clamp(self.len(), self.capacity);
        Ok(())
    }

    /// Inlined, and passes no address of the list on, so that a local one can stay in registers.
    #[inline(always)]
    fn try_grow(&mut self, additional: usize, fit: Fit) -> Result<(), Error> {
        self.try_widen(self.grown_room(additional, fit)?)
    }
}
