//! The standard and common traits.

use core::fmt;

use cont_core::raw::{Allocator, OrRaise, deep_bytes};
use cont_core::{DeepClone, Error, Growth, HeapSize, Rejected, Sequence};

use cont_vec::Vector;

use super::arena::Node;
use crate::List;

impl<T, A: Allocator + Default, G: Growth + Default> Default for List<T, A, G> {
    fn default() -> Self {
        Self::with_growth_in(G::default(), A::default())
    }
}

/// The same handles are good in the clone.
impl<T: Clone, A: Allocator + Clone, G: Growth + Clone> Clone for List<T, A, G> {
    fn clone(&self) -> Self {
        self.try_clone().or_raise_for::<A>()
    }

    /// Reuses this list's memory. It keeps its allocator, and takes on the policy of `source`.
    fn clone_from(&mut self, source: &Self) {
        self.clear_with(Vector::clear);
        self.set_growth(source.arena.growth.clone()).or_raise();
        self.try_copy_from(source, Vector::try_extend_from_slice).or_raise_for::<A>();
    }
}

impl<T: fmt::Debug, A: Allocator, G: Growth> fmt::Debug for List<T, A, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.iter().fmt(f)
    }
}

cont_core::compare_by_items!(List<T>);

impl<T: PartialEq<U>, U, A: Allocator, G: Growth, const N: usize> PartialEq<[U; N]>
    for List<T, A, G>
{
    fn eq(&self, other: &[U; N]) -> bool {
        self.iter().eq(other)
    }
}

impl<T, A: Allocator, G: Growth> Extend<T> for List<T, A, G> {
    #[track_caller]
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        self.try_extend_partly(items.into_iter()).or_raise_for::<A>();
    }
}

impl<'a, T: Copy, A: Allocator, G: Growth> Extend<&'a T> for List<T, A, G> {
    #[track_caller]
    fn extend<I: IntoIterator<Item = &'a T>>(&mut self, items: I) {
        self.extend(items.into_iter().copied());
    }
}

impl<T, A: Allocator + Default, G: Growth + Default> FromIterator<T> for List<T, A, G> {
    #[track_caller]
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut list = Self::default();
        list.extend(items);
        list
    }
}

impl<T, const N: usize> From<[T; N]> for List<T> {
    fn from(items: [T; N]) -> Self {
        items.into_iter().collect()
    }
}

cont_core::impl_container!([T, A: Allocator, G: Growth] List<T, A, G>);

impl<T, A: Allocator, G: Growth> Sequence<T> for List<T, A, G> {
    fn try_push_back(&mut self, value: T) -> Result<(), Rejected<T>> {
        Self::try_push_back(self, value).map(drop)
    }

    fn try_push_front(&mut self, value: T) -> Result<(), Rejected<T>> {
        Self::try_push_front(self, value).map(drop)
    }

    fn pop_back(&mut self) -> Option<T> {
        Self::pop_back(self)
    }

    fn pop_front(&mut self) -> Option<T> {
        Self::pop_front(self)
    }

    fn at(&self, index: usize) -> Option<&T> {
        self.value(self.node_at(index))
    }

    fn at_mut(&mut self, index: usize) -> Option<&mut T> {
        self.value_mut(self.node_at(index))
    }
}

impl<T: DeepClone, A: Allocator + Clone, G: Growth + Clone> DeepClone for List<T, A, G> {
    fn try_deep_clone(&self) -> Result<Self, Error> {
        self.try_copy(|nodes, source| {
            source.iter().try_for_each(|node| {
                Ok(nodes.try_push(Node {
                    prev: node.prev,
                    next: node.next,
                    entry: node.entry.try_deep_clone()?,
                })?)
            })
        })
    }
}

impl<T: HeapSize, A: Allocator, G: Growth> HeapSize for List<T, A, G> {
    fn deep_heap_bytes(&self) -> usize {
        deep_bytes(self.heap_bytes(), self)
    }
}
