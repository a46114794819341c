//! The mutable iterator. It needs `unsafe` because the borrow checker cannot see that following the
//! links never reaches a node twice.

use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ptr::NonNull;

use cont_core::raw::Allocator;
use cont_core::{Growth, forward_iterator};

use super::arena::Node;
use super::iter::Span;
use crate::List;

/// The elements of a [`List`], to change.
///
/// It is invariant, so a shorter-lived element cannot be written into the list:
///
/// ```compile_fail
/// use cont_list::IterMut;
/// fn shorten<'i, 's>(items: IterMut<'i, &'static str>) -> IterMut<'i, &'s str> {
///     items
/// }
/// ```
#[must_use = "iterators are lazy"]
pub struct IterMut<'a, T> {
    /// The arena of a list that is borrowed exclusively for `'a`.
    nodes: NonNull<Node<T>>,
    /// The nodes not yet handed out: part of the list's chain, so in the arena and all different.
    span: Span,
    elements: PhantomData<&'a mut T>,
}

// SAFETY: it stands for the `&mut T` that it has yet to yield.
unsafe impl<T: Send> Send for IterMut<'_, T> {}
// SAFETY: as above, and `&self` reaches none of them.
unsafe impl<T: Sync> Sync for IterMut<'_, T> {}

impl<T, A: Allocator, G: Growth> List<T, A, G> {
    /// The elements, front to back, to change. `last` and `count` are O(1), and `nth` is O(n).
    #[inline]
    pub fn iter_mut(&mut self) -> IterMut<'_, T> {
        let span = self.whole_span();
        IterMut {
            nodes: NonNull::from(self.arena.slots.as_mut_slice()).cast(),
            span,
            elements: PhantomData,
        }
    }
}

impl<'a, T> Iterator for IterMut<'a, T> {
    type Item = &'a mut T;

    cont_core::iterator_shortcuts!(exact);

    #[inline]
    fn next(&mut self) -> Option<&'a mut T> {
        // SAFETY: the node is in `span`, which it leaves here, so nothing else refers to it.
        unsafe {
            let node = self.span.pop_front(|node| self.nodes.add(node as usize).as_ref().next)?;
            self.nodes.add(node as usize).as_mut().entry.as_mut().map(|(_, value)| value)
        }
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.span.len, Some(self.span.len))
    }
}

impl<'a, T> DoubleEndedIterator for IterMut<'a, T> {
    #[inline]
    fn next_back(&mut self) -> Option<&'a mut T> {
        // SAFETY: as in `next`.
        unsafe {
            let node = self.span.pop_back(|node| self.nodes.add(node as usize).as_ref().prev)?;
            self.nodes.add(node as usize).as_mut().entry.as_mut().map(|(_, value)| value)
        }
    }
}

impl<T> ExactSizeIterator for IterMut<'_, T> {}
impl<T> FusedIterator for IterMut<'_, T> {}
forward_iterator!(@opaque [T] IterMut<'_, T>, T, ());

impl<T> Default for IterMut<'_, T> {
    fn default() -> Self {
        Self { nodes: NonNull::dangling(), span: Span::default(), elements: PhantomData }
    }
}

impl<'a, T, A: Allocator, G: Growth> IntoIterator for &'a mut List<T, A, G> {
    type Item = &'a mut T;
    type IntoIter = IterMut<'a, T>;

    #[inline]
    fn into_iter(self) -> IterMut<'a, T> {
        self.iter_mut()
    }
}
