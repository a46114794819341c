//! The order in which a table yields its entries: all that tells a linked table from a stable one.

use cont_core::raw::Allocator;

use super::slot_walk::SlotWalk;
use super::slots::Slots;
use super::vacancies::Vacancies;
use crate::map::table::Order;

/// An order of the slots, kept in `Self` and in the *node* `N` that each slot has for its value.
///
/// # Safety
/// Given that it is told of every change, its walk yields each occupied slot once and no other, and asks
/// only for the node of the slot that it is about to yield.
pub unsafe trait SlotOrder<N>: Copy {
    type Value;
    type Walk: Walk<N>;
    const KIND: Order;
    const EMPTY: Self;

    /// Over `len` entries below `bound`. The caller may remove those that it has been given.
    fn walk(&self, len: usize, bound: usize) -> Self::Walk;

    /// The node for a value that is about to be added.
    fn node(&self, value: Self::Value) -> N;
    /// A node for another value, in the same place.
    fn node_like(node: &N, value: Self::Value) -> N;
    fn value(node: &N) -> &Self::Value;
    fn value_mut(node: &mut N) -> &mut Self::Value;
    fn into_value(node: N) -> Self::Value;

    #[inline]
    fn added<K, A: Allocator>(&mut self, _slots: &mut Slots<K, N, A>, _slot: usize) {}
    /// Comes before the entry is taken.
    #[inline]
    fn leaving<K, A: Allocator>(&mut self, _slots: &mut Slots<K, N, A>, _slot: usize) {}
    #[inline]
    fn moved<K, A: Allocator>(&mut self, _slots: &mut Slots<K, N, A>, _to: usize) {}
}

/// A pass over the slots from either end. It borrows nothing, and is lent the bitmap and the nodes.
#[allow(unreachable_pub, reason = "a public trait names it, which Rust 1.89 does not see")]
pub trait Walk<N>: Clone + Default {
    fn remaining(&self) -> usize;

    fn step<'a, const BACK: bool>(
        &mut self,
        vacancies: Vacancies<'_>,
        node: impl Fn(usize) -> &'a N,
    ) -> Option<usize>
    where
        N: 'a;

    /// Passes over up to `count` slots if it has a faster way than stepping, and returns how many.
    #[inline]
    fn skip<const BACK: bool>(&mut self, _vacancies: Vacancies<'_>, _count: usize) -> usize {
        0
    }

    #[inline]
    fn fold<'a, B>(
        mut self,
        vacancies: Vacancies<'_>,
        node: impl Fn(usize) -> &'a N,
        init: B,
        fold: impl FnMut(B, usize) -> B,
    ) -> B
    where
        N: 'a,
    {
        core::iter::from_fn(|| self.step::<false>(vacancies, &node)).fold(init, fold)
    }
}

/// The order of a stable table, which needs no record: a node is just its value.
#[derive(Clone, Copy, Debug)]
pub struct ByIndex;

// SAFETY: a `SlotWalk` follows the bitmap, and asks for no node.
unsafe impl<V> SlotOrder<V> for ByIndex {
    type Value = V;
    type Walk = SlotWalk;
    const KIND: Order = Order::Indices;
    const EMPTY: Self = Self;

    #[inline]
    fn walk(&self, len: usize, bound: usize) -> SlotWalk {
        SlotWalk::new(len, bound)
    }

    #[inline(always)]
    fn node(&self, value: V) -> V {
        value
    }

    #[inline(always)]
    fn node_like(_: &V, value: V) -> V {
        value
    }

    #[inline(always)]
    fn value(node: &V) -> &V {
        node
    }

    #[inline(always)]
    fn value_mut(node: &mut V) -> &mut V {
        node
    }

    #[inline(always)]
    fn into_value(node: V) -> V {
        node
    }
}

impl<N> Walk<N> for SlotWalk {
    #[inline]
    fn remaining(&self) -> usize {
        self.len()
    }

    #[inline]
    fn step<'a, const BACK: bool>(
        &mut self,
        vacancies: Vacancies<'_>,
        _: impl Fn(usize) -> &'a N,
    ) -> Option<usize>
    where
        N: 'a,
    {
        if BACK { self.next_back(vacancies) } else { self.next(vacancies) }
    }

    #[inline]
    fn skip<const BACK: bool>(&mut self, vacancies: Vacancies<'_>, count: usize) -> usize {
        if BACK { self.skip_back(count) } else { self.skip_front(vacancies, count) }
    }

    #[inline]
    fn fold<'a, B>(
        self,
        vacancies: Vacancies<'_>,
        _: impl Fn(usize) -> &'a N,
        init: B,
        fold: impl FnMut(B, usize) -> B,
    ) -> B
    where
        N: 'a,
    {
        Self::fold(self, vacancies, init, fold)
    }
}
