//! The shared and the owning iterator.

use core::fmt;
use core::iter::FusedIterator;
use core::mem;
use core::ops::{Range, RangeBounds};

use cont_core::raw::{Allocator, Global, OrRaise, cold_path, resolve_range};
use cont_core::{Doubling, Growth};

use super::arena::{NONE, Node};
use crate::{Handle, List};

/// `len` consecutive elements, from the node `first` to the node `last`.
#[derive(Clone, Copy, Default)]
pub(crate) struct Span {
    pub(crate) first: u32,
    pub(crate) last: u32,
    pub(crate) len: usize,
}

impl Span {
    #[inline]
    pub(crate) fn pop_front(&mut self, after: impl FnOnce(u32) -> u32) -> Option<u32> {
        cont_core::raw::step(1);
        self.len = self.len.checked_sub(1)?;
        let second = after(self.first);
        Some(mem::replace(&mut self.first, second))
    }

    #[inline]
    pub(crate) fn pop_back(&mut self, before: impl FnOnce(u32) -> u32) -> Option<u32> {
        cont_core::raw::step(1);
        self.len = self.len.checked_sub(1)?;
        let last_but_one = before(self.last);
        Some(mem::replace(&mut self.last, last_but_one))
    }
}

impl<T, A: Allocator, G: Growth> List<T, A, G> {
    #[inline]
    pub(crate) fn whole_span(&self) -> Span {
        Span { first: self.chain.head, last: self.chain.tail, len: self.len() }
    }

    /// The elements at the valid positions `range`. Even if there are none, `first` is the node at
    /// its start, and `last` the node before its end.
    pub(crate) fn span(&self, range: Range<usize>) -> Span {
        Span {
            first: self.node_at(range.start),
            last: self.before(self.node_at(range.end)),
            len: range.len(),
        }
    }

    /// The elements, front to back. `last` and `count` are O(1), and `nth` is O(n).
    #[inline]
    pub fn iter(&self) -> Iter<'_, T> {
        Iter::new(&self.arena.slots, self.whole_span())
    }

    /// The elements at the positions `range`. O(n) to find its ends.
    ///
    /// ```
    /// use cont_list::List;
    ///
    /// assert!(List::from([1, 2, 3, 4]).range(1..3).eq(&[2, 3]));
    /// ```
    ///
    /// # Panics
    /// If the range runs backwards or past the end.
    #[track_caller]
    pub fn range(&self, range: impl RangeBounds<usize>) -> Iter<'_, T> {
        Iter::new(&self.arena.slots, self.span(resolve_range(range, self.len()).or_raise()))
    }

    /// The elements with their handles, front to back. O(n) in all.
    ///
    /// ```
    /// use cont_list::List;
    ///
    /// let mut jobs = List::from([4, 9, 2]);
    /// let (longest, _) = jobs.iter_full().max_by_key(|(_, minutes)| **minutes).unwrap();
    /// assert_eq!(jobs.remove(longest), Some(9));
    /// ```
    pub fn iter_full(&self) -> impl Iterator<Item = (Handle, &T)> + Clone {
        let mut node = self.chain.head;
        self.iter().map(move |element| {
            let handle = self.handle_of(node).expect("each element has a node");
            node = self.after(node);
            (handle, element)
        })
    }

    /// Whether an element equals `value`. O(n).
    pub fn contains(&self, value: &T) -> bool
    where
        T: PartialEq,
    {
        self.iter().any(|element| element == value)
    }
}

/// The elements of a [`List`].
#[must_use = "iterators are lazy"]
pub struct Iter<'a, T> {
    nodes: &'a [Node<T>],
    /// `nodes` from the span's first node on.
    ahead: &'a [Node<T>],
    /// Its `first` is not kept up.
    span: Span,
}

impl<'a, T> Iter<'a, T> {
    #[inline]
    pub(crate) fn new(nodes: &'a [Node<T>], span: Span) -> Self {
        Self { nodes, ahead: nodes.get(span.first as usize..).unwrap_or_default(), span }
    }
}

impl<'a, T> Iterator for Iter<'a, T> {
    type Item = &'a T;

    cont_core::iterator_shortcuts!(exact);

    #[inline]
    fn next(&mut self) -> Option<&'a T> {
        cont_core::raw::step(1);
        self.span.len = self.span.len.checked_sub(1)?;
        let (node, behind) = self.ahead.split_first()?;
        // Elements pushed in order lie in order. Guessing so lets the processor run ahead, where
        // following the link would make it wait for each load.
        self.ahead = behind;
        if node.next as usize != self.nodes.len() - behind.len() {
            cold_path();
            self.ahead = self.nodes.get(node.next as usize..).unwrap_or_default();
        }
        node.entry.as_ref().map(|(_, value)| value)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.span.len, Some(self.span.len))
    }
}

impl<'a, T> DoubleEndedIterator for Iter<'a, T> {
    #[inline]
    fn next_back(&mut self) -> Option<&'a T> {
        let node = self
            .span
            .pop_back(|node| self.nodes.get(node as usize).map_or(NONE, |node| node.prev))?;
        self.nodes.get(node as usize)?.entry.as_ref().map(|(_, value)| value)
    }
}

impl<T> ExactSizeIterator for Iter<'_, T> {}
impl<T> FusedIterator for Iter<'_, T> {}

impl<T> Clone for Iter<'_, T> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<T> Default for Iter<'_, T> {
    fn default() -> Self {
        Self::new(&[], Span::default())
    }
}

impl<T: fmt::Debug> fmt::Debug for Iter<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

impl<'a, T, A: Allocator, G: Growth> IntoIterator for &'a List<T, A, G> {
    type Item = &'a T;
    type IntoIter = Iter<'a, T>;

    #[inline]
    fn into_iter(self) -> Iter<'a, T> {
        self.iter()
    }
}

/// The elements of a [`List`], by value.
pub struct IntoIter<T, A: Allocator = Global, G = Doubling>(List<T, A, G>);

impl<T, A: Allocator, G> IntoIterator for List<T, A, G> {
    type Item = T;
    type IntoIter = IntoIter<T, A, G>;

    fn into_iter(self) -> Self::IntoIter {
        IntoIter(self)
    }
}

impl<T, A: Allocator, G> Iterator for IntoIter<T, A, G> {
    type Item = T;

    cont_core::iterator_shortcuts!(exact);

    #[inline]
    fn next(&mut self) -> Option<T> {
        self.0.take(self.0.chain.head)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.0.arena.count(), Some(self.0.arena.count()))
    }
}

impl<T, A: Allocator, G> DoubleEndedIterator for IntoIter<T, A, G> {
    #[inline]
    fn next_back(&mut self) -> Option<T> {
        self.0.take(self.0.chain.tail)
    }
}

impl<T, A: Allocator, G> ExactSizeIterator for IntoIter<T, A, G> {}
impl<T, A: Allocator, G> FusedIterator for IntoIter<T, A, G> {}

impl<T: Clone, A: Allocator + Clone, G: Growth + Clone> Clone for IntoIter<T, A, G> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T: fmt::Debug, A: Allocator, G: Growth> fmt::Debug for IntoIter<T, A, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("IntoIter").field(&self.0).finish()
    }
}

impl<T, A: Allocator + Default, G: Growth + Default> Default for IntoIter<T, A, G> {
    fn default() -> Self {
        Self(List::default())
    }
}
