//! Going over the entries between two gaps.

use core::marker::PhantomData;
use core::mem;
use core::ptr::NonNull;

use cont_core::raw::Allocator;

use super::node::{Node, NodeId};
use super::view::{Gap, Nodes, lend, share};
use super::{Tree, View};
use crate::Compare;
use crate::order::Cut;
use crate::support::iterators::project;

/// A gap with its leaf's address, so that a step within the leaf computes none.
struct Edge<K, V> {
    leaf: Node<K, V>,
    index: usize,
}

impl<K, V> Edge<K, V> {
    const EMPTY: Self = Self { leaf: Node::NONE, index: 0 };

    /// # Safety
    /// `nodes` is current, and `gap` valid.
    #[inline]
    unsafe fn at(nodes: Nodes<K, V>, gap: Gap) -> Self {
        if gap.leaf == NodeId::NONE {
            return Self::EMPTY;
        }
        // SAFETY: the caller's promise.
        Self { leaf: unsafe { nodes.leaf(gap.leaf) }, index: gap.index }
    }
}

/// Yields the addresses of entries, each at most once. It reads only headers and children.
///
/// A faulty order can put `front` behind `back`. The two then move apart until the tree ends, and
/// still share no entry.
struct Walk<K, V> {
    /// Current, with both edges valid. The holder sees to that.
    nodes: Nodes<K, V>,
    front: Edge<K, V>,
    back: Edge<K, V>,
}

// SAFETY: like `Nodes`, these are only addresses, and each holder has a marker for its rights.
unsafe impl<K, V> Send for Walk<K, V> {}
// SAFETY: as above.
unsafe impl<K, V> Sync for Walk<K, V> {}

impl<K, V> Clone for Walk<K, V> {
    fn clone(&self) -> Self {
        Self { nodes: self.nodes, front: Edge { ..self.front }, back: Edge { ..self.back } }
    }
}

impl<K, V> Default for Walk<K, V> {
    fn default() -> Self {
        Self { nodes: Nodes::EMPTY, front: Edge::EMPTY, back: Edge::EMPTY }
    }
}

/// The step from the end of a leaf, over an entry of a branch and into the next leaf. It takes and
/// returns values, so a walk can stay in registers.
///
/// # Safety
/// `nodes` is current, and `gap` valid and at that end of its leaf.
#[cold]
#[inline(never)]
unsafe fn leave_leaf<K, V, const FORWARD: bool>(
    nodes: Nodes<K, V>,
    mut gap: Gap,
) -> Option<((NonNull<K>, NonNull<V>), Edge<K, V>)> {
    // SAFETY: the caller's promise.
    let (entry, edge) = unsafe { (nodes.step::<FORWARD>(&mut gap)?, Edge::at(nodes, gap)) };
    edge.leaf.prefetch_leaf();
    Some((entry, edge))
}

impl<K, V> Walk<K, V> {
    #[inline(always)]
    fn step<const FORWARD: bool>(&mut self) -> Option<(NonNull<K>, NonNull<V>)> {
        cont_core::raw::step(1);
        if self.front.leaf.id == self.back.leaf.id && self.front.index == self.back.index {
            return None;
        }
        let edge = if FORWARD { &mut self.front } else { &mut self.back };
        // SAFETY: the edges are valid and differ, so neither is `EMPTY`, and the leaf is live.
        if FORWARD && edge.index < unsafe { edge.leaf.len() } {
            edge.index += 1;
            // SAFETY: the old index was below the leaf's length.
            return Some(unsafe { edge.leaf.entry(edge.index - 1) });
        }
        if !FORWARD && edge.index > 0 {
            edge.index -= 1;
            // SAFETY: the old index was at most the leaf's length.
            return Some(unsafe { edge.leaf.entry(edge.index) });
        }
        let gap = Gap { leaf: edge.leaf.id, index: edge.index };
        // SAFETY: `nodes` is current, and the tests above leave only a gap at that end of its leaf.
        let (entry, beyond) = unsafe { leave_leaf::<K, V, FORWARD>(self.nodes, gap) }?;
        *edge = beyond;
        Some(entry)
    }
}

impl<K, V> Iterator for Walk<K, V> {
    type Item = (NonNull<K>, NonNull<V>);

    cont_core::iterator_shortcuts!();

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.step::<true>()
    }

    /// A plain loop over each leaf, which the compiler can unroll or vectorise.
    #[inline]
    fn fold<B, F: FnMut(B, Self::Item) -> B>(mut self, mut folded: B, mut fold: F) -> B {
        while let Some(entry) = self.next() {
            folded = fold(folded, entry);
            let Edge { leaf, index } = self.front;
            // SAFETY: the tree is not empty, and both edges are valid.
            unsafe {
                let end = if leaf.id == self.back.leaf.id { self.back.index } else { leaf.len() };
                cont_core::raw::step(end.saturating_sub(index));
                folded = (index..end).map(|at| leaf.entry(at)).fold(folded, &mut fold);
                self.front.index = end.max(index);
            }
        }
        folded
    }
}

impl<K, V> DoubleEndedIterator for Walk<K, V> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        self.step::<false>()
    }
}

/// A walk whose entries are shared for `'a`.
pub(crate) struct Entries<'a, K, V> {
    inner: Walk<K, V>,
    borrow: PhantomData<&'a (K, V)>,
}

/// A walk whose entries are borrowed exclusively for `'a`.
pub(crate) struct EntriesMut<'a, K, V> {
    inner: Walk<K, V>,
    borrow: PhantomData<&'a mut (K, V)>,
}

project!(['a, K, V] Entries<'a, K, V>, (&'a K, &'a V), |entry| {
    // SAFETY: the entries are shared for `'a`.
    unsafe { share(entry) }
});
project!(['a, K, V] EntriesMut<'a, K, V>, (&'a K, &'a mut V), |entry| {
    // SAFETY: the entries are borrowed exclusively for `'a`, and each is yielded once.
    unsafe { lend(entry) }
});

impl<K, V> Clone for Entries<'_, K, V> {
    fn clone(&self) -> Self {
        Self { inner: self.inner.clone(), borrow: PhantomData }
    }
}

impl<K, V> Default for Entries<'_, K, V> {
    fn default() -> Self {
        Self { inner: Walk::default(), borrow: PhantomData }
    }
}

impl<K, V> Default for EntriesMut<'_, K, V> {
    fn default() -> Self {
        Self { inner: Walk::default(), borrow: PhantomData }
    }
}

impl<K, V> EntriesMut<'_, K, V> {
    /// The entries not yet yielded.
    pub(crate) fn remaining(&self) -> Entries<'_, K, V> {
        Entries { inner: self.inner.clone(), borrow: PhantomData }
    }
}

impl<'a, K, V> View<'a, K, V> {
    /// # Safety
    /// Both gaps are valid.
    #[inline]
    pub(super) unsafe fn between(self, front: Gap, back: Gap) -> Entries<'a, K, V> {
        // SAFETY: the caller's promise, and `nodes` is current.
        let (front, back) = unsafe { (Edge::at(self.nodes, front), Edge::at(self.nodes, back)) };
        Entries { inner: Walk { nodes: self.nodes, front, back }, borrow: PhantomData }
    }

    #[inline]
    pub(crate) fn entries(self) -> Entries<'a, K, V> {
        // SAFETY: the ends are valid.
        unsafe { self.between(self.end::<false>(), self.end::<true>()) }
    }

    #[inline]
    pub(crate) fn range<Q: ?Sized>(
        self,
        [start, end]: [Cut<'_, Q>; 2],
        order: &impl Compare<K, Q>,
    ) -> Entries<'a, K, V> {
        // SAFETY: a search gives valid gaps.
        unsafe { self.between(self.gap_at(start, order), self.gap_at(end, order)) }
    }
}

/// A walk that owns the entries it has not yet yielded. The blocks must outlive it.
pub(super) struct Owned<K, V> {
    inner: Walk<K, V>,
    entries: PhantomData<(K, V)>,
}

impl<K, V> Owned<K, V> {
    #[inline]
    fn take_end<const FORWARD: bool>(&mut self) -> Option<(K, V)> {
        // SAFETY: it owns the entries, and the walk yields each once.
        self.inner.step::<FORWARD>().map(|(key, value)| unsafe { (key.read(), value.read()) })
    }
}

impl<K, V> Iterator for Owned<K, V> {
    type Item = (K, V);

    #[inline]
    fn next(&mut self) -> Option<(K, V)> {
        self.take_end::<true>()
    }
}

impl<K, V> Drop for Owned<K, V> {
    fn drop(&mut self) {
        if mem::needs_drop::<(K, V)>() {
            // If one drop panics, the guard sees to the rest.
            scopeguard::guard(self, |rest| rest.for_each(drop)).by_ref().for_each(drop);
        }
    }
}

/// The entries of a tree, by value.
pub(crate) struct IntoEntries<K, V, A: Allocator, G> {
    /// Declared first, so it is dropped before the blocks it walks.
    owned: Owned<K, V>,
    _emptied: Tree<K, V, A, G>,
}

impl<K, V, A: Allocator, G> IntoEntries<K, V, A, G> {
    /// The entries not yet yielded.
    pub(crate) fn remaining(&self) -> Entries<'_, K, V> {
        Entries { inner: self.owned.inner.clone(), borrow: PhantomData }
    }
}

impl<K, V, A: Allocator, G> Iterator for IntoEntries<K, V, A, G> {
    type Item = (K, V);

    #[inline]
    fn next(&mut self) -> Option<(K, V)> {
        self.owned.next()
    }
}

impl<K, V, A: Allocator, G> DoubleEndedIterator for IntoEntries<K, V, A, G> {
    #[inline]
    fn next_back(&mut self) -> Option<(K, V)> {
        self.owned.take_end::<false>()
    }
}

impl<K, V, A: Allocator, G> Tree<K, V, A, G> {
    #[inline]
    pub(crate) fn entries_mut(&mut self) -> EntriesMut<'_, K, V> {
        EntriesMut { inner: self.view().entries().inner, borrow: PhantomData }
    }

    #[inline]
    pub(crate) fn range_mut<Q: ?Sized>(
        &mut self,
        ends: [Cut<'_, Q>; 2],
        order: &impl Compare<K, Q>,
    ) -> EntriesMut<'_, K, V> {
        EntriesMut { inner: self.view().range(ends, order).inner, borrow: PhantomData }
    }

    /// Makes the tree empty, and hands its entries over where they lie.
    ///
    /// # Safety
    /// The tree is neither changed nor dropped while the result is in use.
    unsafe fn disown(&mut self) -> Owned<K, V> {
        let inner = self.view().entries().inner;
        (self.root, self.len, self.used) = (NodeId::NONE, 0, [0; 2]);
        Owned { inner, entries: PhantomData }
    }

    /// Empties the tree into `consume`, and drops what that leaves.
    pub(super) fn drain_with<R>(&mut self, consume: impl FnOnce(&mut Owned<K, V>) -> R) -> R {
        // SAFETY: the tree stays borrowed until the walk has been dropped.
        consume(&mut unsafe { self.disown() })
    }

    pub(crate) fn drop_entries(&mut self) {
        self.drain_with(|_| ());
    }

    /// Lets `edit` change each key and value where it lies. The order of the keys is the caller's business.
    #[cfg(feature = "zeroize")]
    pub(crate) fn edit_entries(&mut self, mut edit: impl FnMut(&mut K, &mut V)) {
        for (mut key, mut value) in self.view().entries().inner {
            // SAFETY: the tree is borrowed exclusively, and the walk yields each entry once and reads no key.
            unsafe { edit(key.as_mut(), value.as_mut()) };
        }
    }

    pub(crate) fn into_entries(mut self) -> IntoEntries<K, V, A, G> {
        // SAFETY: the tree is only kept, and moving it does not move its blocks.
        IntoEntries { owned: unsafe { self.disown() }, _emptied: self }
    }
}
