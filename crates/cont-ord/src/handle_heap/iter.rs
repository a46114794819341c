//! The iterators, which go in no particular order.

use core::iter::FusedIterator;
use core::slice;

use cont_core::raw::{Allocator, Global};
use cont_core::{Doubling, Growth, forward_iterator};

use super::HandleHeap;
use super::arrays::Node;
use super::nodes::Nodes;
use crate::support::iterators::project;

/// The iterator of [`HandleHeap::iter`].
pub struct Iter<'a, T> {
    inner: slice::Iter<'a, Node<T>>,
}

project!(['a, T] Iter<'a, T>, &'a T, |node: &'a Node<T>| &node.element, exact, clone, default);

/// Yields the elements of a [`HandleHeap`] by value.
pub struct IntoIter<T, A: Allocator = Global, G: Growth = Doubling> {
    nodes: Nodes<T, A, G>,
}

/// The iterator of [`HandleHeap::drain`].
pub struct Drain<'a, T, A: Allocator = Global, G: Growth = Doubling> {
    nodes: &'a mut Nodes<T, A, G>,
}

/// Taking from the end leaves a heap, also if the iterator is forgotten.
macro_rules! moving_iterator {
    ($name:ty) => {
        impl<T, A: Allocator, G: Growth> Iterator for $name {
            type Item = T;

            #[inline]
            fn next(&mut self) -> Option<T> {
                self.nodes.take(self.nodes.len())
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                (self.nodes.len(), Some(self.nodes.len()))
            }

            fn count(self) -> usize {
                self.nodes.len()
            }
        }

        impl<T, A: Allocator, G: Growth> FusedIterator for $name {}
        forward_iterator!(@exact [T, A: Allocator, G: Growth] $name);
        forward_iterator!(@opaque [T, A: Allocator, G: Growth] $name);
    };
}
moving_iterator!(IntoIter<T, A, G>);
moving_iterator!(Drain<'_, T, A, G>);

impl<T, A: Allocator, G: Growth> Drop for Drain<'_, T, A, G> {
    fn drop(&mut self) {
        self.nodes.clear();
    }
}

impl<T, C, A: Allocator, G: Growth> HandleHeap<T, C, A, G> {
    /// Visits the elements in no particular order.
    #[inline]
    pub fn iter(&self) -> Iter<'_, T> {
        Iter { inner: self.nodes.as_slice().iter() }
    }

    /// Removes every element, and yields them in no particular order. O(n) in all.
    pub fn drain(&mut self) -> Drain<'_, T, A, G> {
        Drain { nodes: &mut self.nodes }
    }
}

impl<T, C, A: Allocator, G: Growth> IntoIterator for HandleHeap<T, C, A, G> {
    type Item = T;
    type IntoIter = IntoIter<T, A, G>;

    fn into_iter(self) -> Self::IntoIter {
        IntoIter { nodes: self.nodes }
    }
}

impl<'a, T, C, A: Allocator, G: Growth> IntoIterator for &'a HandleHeap<T, C, A, G> {
    type Item = &'a T;
    type IntoIter = Iter<'a, T>;

    fn into_iter(self) -> Iter<'a, T> {
        self.iter()
    }
}
