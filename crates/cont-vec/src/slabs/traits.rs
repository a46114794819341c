//! The standard and common traits.

use core::fmt;

use cont_core::raw::{Allocator, OrRaise, deep_bytes};
use cont_core::{DeepClone, Error, Growth, HeapSize};

use super::{Entry, Slab};
use crate::Vector;

impl<T, A: Allocator + Default, G: Growth + Default> Default for Slab<T, A, G> {
    fn default() -> Self {
        Self::with_growth_in(G::default(), A::default())
    }
}

impl<T: Clone, A: Allocator + Clone, G: Growth + Clone> Clone for Slab<T, A, G> {
    fn clone(&self) -> Self {
        self.try_clone().or_raise_for::<A>()
    }

    /// Reuses this slab's memory. It keeps its allocator, and takes on the policy of `source`.
    fn clone_from(&mut self, source: &Self) {
        self.arena.clear_with(Vector::clear);
        self.set_growth(source.growth().clone()).or_raise();
        self.arena
            .try_copy_first(source.arena.slots.len(), &source.arena, Vector::try_extend_from_slice)
            .or_raise_for::<A>();
    }
}

/// As the slab crate's: `{:?}` shows the length and the capacity, and `{:#?}` the keys and elements.
impl<T: fmt::Debug, A: Allocator, G: Growth> fmt::Debug for Slab<T, A, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.alternate() {
            return f.debug_map().entries(self).finish();
        }
        f.debug_struct("Slab").field("len", &self.len()).field("cap", &self.capacity()).finish()
    }
}

cont_core::compare_by_items!(Slab<T>);
cont_core::impl_container!([T, A: Allocator, G: Growth] Slab<T, A, G>);

impl<T: DeepClone, A: Allocator + Clone, G: Growth + Clone> DeepClone for Slab<T, A, G> {
    fn try_deep_clone(&self) -> Result<Self, Error> {
        self.try_copy(|copies, entries| {
            entries.iter().try_for_each(|entry| {
                Ok(copies.try_push(match entry {
                    Entry::Vacant(links) => Entry::Vacant(*links),
                    Entry::Occupied(value) => Entry::Occupied(value.try_deep_clone()?),
                })?)
            })
        })
    }
}

impl<T: HeapSize, A: Allocator, G: Growth> HeapSize for Slab<T, A, G> {
    fn deep_heap_bytes(&self) -> usize {
        deep_bytes(self.heap_bytes(), self.iter().map(|(_, value)| value))
    }
}
