//! The iterators, which go in no particular order.

use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ptr::NonNull;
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
    /// Borrowed mutably for `'a`; a pointer only to be covariant, which is sound because no element is put in.
    nodes: NonNull<Nodes<T, A, G>>,
    borrow: PhantomData<&'a Nodes<T, A, G>>,
}

// SAFETY: it stands for a `&mut Nodes`, and has the same bounds.
unsafe impl<T: Send, A: Allocator + Send, G: Growth + Send> Send for Drain<'_, T, A, G> {}
// SAFETY: as above.
unsafe impl<T: Sync, A: Allocator + Sync, G: Growth + Sync> Sync for Drain<'_, T, A, G> {}

impl<T, A: Allocator, G: Growth> Drain<'_, T, A, G> {
    fn nodes(&self) -> &Nodes<T, A, G> {
        // SAFETY: `nodes` is borrowed for as long as `self` lives.
        unsafe { self.nodes.as_ref() }
    }

    fn nodes_mut(&mut self) -> &mut Nodes<T, A, G> {
        // SAFETY: `nodes` is borrowed mutably for as long as `self` lives, and the callers only remove.
        unsafe { self.nodes.as_mut() }
    }
}

impl<T, A: Allocator, G: Growth> IntoIter<T, A, G> {
    fn nodes(&self) -> &Nodes<T, A, G> {
        &self.nodes
    }

    fn nodes_mut(&mut self) -> &mut Nodes<T, A, G> {
        &mut self.nodes
    }
}

/// Taking from the end leaves a heap, also if the iterator is forgotten.
macro_rules! moving_iterator {
    ($name:ty) => {
        impl<T, A: Allocator, G: Growth> Iterator for $name {
            type Item = T;

            #[inline]
            fn next(&mut self) -> Option<T> {
                let nodes = self.nodes_mut();
                nodes.take(nodes.len())
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                (self.nodes().len(), Some(self.nodes().len()))
            }

            fn count(self) -> usize {
                self.nodes().len()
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
        self.nodes_mut().clear();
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
        Drain { nodes: NonNull::from(&mut self.nodes), borrow: PhantomData }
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
