//! Construction, and control of the arena's memory.

use cont_core::raw::{Allocator, Pinned, Room, Stamper};
use cont_core::{Error, Exact, Growth};
use cont_vec::__arena::Arena;
use cont_vec::Vector;

use super::arena::{Chain, Node};
use crate::Handle;
use crate::List;

cont_core::constructors!([T,] List [T,]);
cont_core::collectors!([T,] List [T,], [Item = T], try_extend);

impl<T, A: Allocator, G: Growth> List<T, A, G> {
    /// An empty list with a growth policy, on `alloc`. It allocates nothing.
    ///
    /// See the [example](Self#controlling-memory).
    pub const fn with_growth_in(growth: G, alloc: A) -> Self {
        Self { arena: Arena::new(growth, alloc), chain: Chain::EMPTY, stamper: Stamper::new() }
    }

    /// The number of elements. O(1).
    pub const fn len(&self) -> usize {
        self.arena.count()
    }

    /// Whether there are no elements. O(1).
    pub const fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// How many elements fit without allocating; never more than the cap. O(1).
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

    #[inline]
    pub(crate) fn after_removal(&mut self) {
        self.arena.after_removal();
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
        let mut copy = Self::with_growth_in(self.arena.growth.clone(), self.allocator().clone());
        copy.try_copy_from(self, fill).map(|()| copy)
    }
}
