//! The std and common traits of the handle heap.

use core::fmt;
use core::ops::Index;

use cont_core::raw::{Allocator, OrRaise, deep_bytes};
use cont_core::{DeepClone, Error, Growth, HeapSize};

use super::{HandleHeap, HeapHandle, try_put_all};
use crate::Compare;

impl<T: Clone, C: Clone, A: Allocator + Clone, G: Growth + Clone> Clone for HandleHeap<T, C, A, G> {
    fn clone(&self) -> Self {
        self.try_clone().or_raise_for::<A>()
    }

    /// Reuses this heap's memory, and takes on the order and policy of `source`. After a panic it is empty.
    fn clone_from(&mut self, source: &Self) {
        self.nodes.drop_elements();
        self.order.clone_from(&source.order);
        self.set_growth(source.growth().clone()).or_raise_for::<A>();
        self.nodes.try_copy_from(&source.nodes, |element| Ok(element.clone())).or_raise_for::<A>();
    }
}

impl<T: DeepClone, C: Clone, A: Allocator + Clone, G: Growth + Clone> DeepClone
    for HandleHeap<T, C, A, G>
{
    fn try_deep_clone(&self) -> Result<Self, Error> {
        self.try_copy(T::try_deep_clone)
    }
}

impl<T: HeapSize, C, A: Allocator, G: Growth> HeapSize for HandleHeap<T, C, A, G> {
    fn deep_heap_bytes(&self) -> usize {
        deep_bytes(self.heap_bytes(), self)
    }
}

impl<T: fmt::Debug, C, A: Allocator, G: Growth> fmt::Debug for HandleHeap<T, C, A, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.iter().fmt(f)
    }
}

impl<T, C, A: Allocator, G: Growth> Index<HeapHandle> for HandleHeap<T, C, A, G> {
    type Output = T;

    /// Panics if the handle is stale.
    #[inline]
    #[track_caller]
    fn index(&self, handle: HeapHandle) -> &T {
        self.get(handle).ok_or(Error::StaleHandle).or_raise()
    }
}

impl<T, C: Compare<T>, A: Allocator, G: Growth> Extend<T> for HandleHeap<T, C, A, G> {
    #[track_caller]
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        self.add_with(|nodes| try_put_all(nodes, items)).or_raise_for::<A>();
    }
}

impl<'a, T: Copy + 'a, C: Compare<T>, A: Allocator, G: Growth> Extend<&'a T>
    for HandleHeap<T, C, A, G>
{
    #[track_caller]
    fn extend<I: IntoIterator<Item = &'a T>>(&mut self, items: I) {
        self.extend(items.into_iter().copied());
    }
}

impl<T, C: Compare<T> + Default, A: Allocator + Default, G: Growth + Default> FromIterator<T>
    for HandleHeap<T, C, A, G>
{
    #[track_caller]
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut heap = Self::default();
        heap.extend(items);
        heap
    }
}
