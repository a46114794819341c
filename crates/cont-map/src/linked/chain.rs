//! The order of a linked table: a doubly linked chain through its slots.
//!
//! Links are changed only between calls of user code, so the chain is whole after any panic.

use core::mem;

use cont_core::Growth;
use cont_core::raw::{Allocator, Links, NO_NODE};

use super::LinkedTable;
use crate::map::table::{Occupied, Order};
use crate::stable::order::{SlotOrder, Walk};
use crate::stable::slots::Slots;
use crate::stable::table::entry::{OccupiedSlot, VacantSlot};
use crate::stable::vacancies::Vacancies;

/// A value with the slots of its neighbours.
#[derive(Clone)]
#[allow(missing_debug_implementations, reason = "not nameable outside the crate")]
pub struct Node<V> {
    value: V,
    prev: u32,
    next: u32,
}

/// `next` leads from the front through each occupied slot once to the back, and `prev` the other way.
#[derive(Clone, Copy, Debug)]
pub struct Ends {
    front: u32,
    back: u32,
}

/// The first and the last of the `len` entries that are still to come.
#[derive(Clone, Debug, Default)]
pub struct ChainWalk {
    front: u32,
    back: u32,
    len: usize,
}

impl<V> Walk<Node<V>> for ChainWalk {
    #[inline]
    fn remaining(&self) -> usize {
        self.len
    }

    #[inline]
    fn step<'a, const BACK: bool>(
        &mut self,
        _: Vacancies<'_>,
        node: impl Fn(usize) -> &'a Node<V>,
    ) -> Option<usize>
    where
        V: 'a,
    {
        cont_core::raw::step(1);
        self.len = self.len.checked_sub(1)?;
        let end = if BACK { &mut self.back } else { &mut self.front };
        let &Node { prev, next, .. } = node(*end as usize);
        Some(mem::replace(end, if BACK { prev } else { next }) as usize)
    }
}

// SAFETY: the walk follows the chain for `len` steps, and only this file changes a link.
unsafe impl<V> SlotOrder<Node<V>> for Ends {
    type Value = V;
    type Walk = ChainWalk;
    const KIND: Order = Order::Links;
    const EMPTY: Self = Self { front: NO_NODE, back: NO_NODE };

    #[inline]
    fn walk(&self, len: usize, _bound: usize) -> ChainWalk {
        ChainWalk { front: self.front, back: self.back, len }
    }

    #[inline(always)]
    fn node(&self, value: V) -> Node<V> {
        Node { value, prev: self.back, next: NO_NODE }
    }

    #[inline(always)]
    fn node_like(node: &Node<V>, value: V) -> Node<V> {
        Node { value, prev: node.prev, next: node.next }
    }

    #[inline(always)]
    fn value(node: &Node<V>) -> &V {
        &node.value
    }

    #[inline(always)]
    fn value_mut(node: &mut Node<V>) -> &mut V {
        &mut node.value
    }

    #[inline(always)]
    fn into_value(node: Node<V>) -> V {
        node.value
    }

    #[inline]
    fn added<K, A: Allocator>(&mut self, slots: &mut Slots<K, Node<V>, A>, slot: usize) {
        let back = mem::replace(&mut self.back, slot as u32);
        Chain::of((slots, self)).set_after(back, slot as u32);
    }

    #[inline]
    fn leaving<K, A: Allocator>(&mut self, slots: &mut Slots<K, Node<V>, A>, slot: usize) {
        if let Some((_, &Node { prev, next, .. })) = slots.get(slot) {
            Chain::of((slots, self)).join(prev, next);
        }
    }

    fn moved<K, A: Allocator>(&mut self, slots: &mut Slots<K, Node<V>, A>, to: usize) {
        let (mut chain, to) = (Chain::of((slots, self)), to as u32);
        chain.set_after(chain.before(to), to);
        chain.set_before(chain.after(to), to);
    }
}

/// The links of a table, borrowed to change.
struct Chain<'a, K, V, A: Allocator> {
    slots: &'a mut Slots<K, Node<V>, A>,
    ends: &'a mut Ends,
}

impl<K, V, A: Allocator> Links for Chain<'_, K, V, A> {
    #[inline]
    fn after(&self, slot: u32) -> u32 {
        self.slots.get(slot as usize).map_or(self.ends.front, |(_, node)| node.next)
    }

    #[inline]
    fn before(&self, slot: u32) -> u32 {
        self.slots.get(slot as usize).map_or(self.ends.back, |(_, node)| node.prev)
    }

    #[inline]
    fn set_after(&mut self, slot: u32, next: u32) {
        let entry = self.slots.get_mut(slot as usize);
        *entry.map_or(&mut self.ends.front, |(_, node)| &mut node.next) = next;
    }

    #[inline]
    fn set_before(&mut self, slot: u32, prev: u32) {
        let entry = self.slots.get_mut(slot as usize);
        *entry.map_or(&mut self.ends.back, |(_, node)| &mut node.prev) = prev;
    }
}

impl<'a, K, V, A: Allocator> Chain<'a, K, V, A> {
    #[inline]
    fn of((slots, ends): (&'a mut Slots<K, Node<V>, A>, &'a mut Ends)) -> Self {
        Self { slots, ends }
    }

    /// `relink` to the back, with the fewest visits to nodes. It is most of what a cache does, and checking each
    /// slot would add half to the instructions of a hit.
    ///
    /// # Safety
    /// `slot` is occupied.
    #[inline(always)]
    unsafe fn send_to_back(&mut self, slot: u32) {
        let back = self.ends.back;
        if slot == back {
            return;
        }
        // SAFETY: see `Ends`: the chain has a back, a slot that is not the back has an occupied one after it, and
        // one that is not the front has one before it.
        unsafe {
            let node = self.slots.get_unchecked_mut(slot as usize).1;
            let (prev, next) =
                (mem::replace(&mut node.prev, back), mem::replace(&mut node.next, NO_NODE));
            self.slots.get_unchecked_mut(next as usize).1.prev = prev;
            match prev {
                NO_NODE => self.ends.front = next,
                _ => self.slots.get_unchecked_mut(prev as usize).1.next = next,
            }
            self.slots.get_unchecked_mut(back as usize).1.next = slot;
        }
        self.ends.back = slot;
    }
}

impl<K, V, A: Allocator, G> LinkedTable<K, V, A, G> {
    /// The index of the first entry. Without entries it is vacant.
    #[inline]
    pub(crate) fn front(&self) -> usize {
        self.inner.order().front as usize
    }

    /// The index of the last entry. Without entries it is vacant.
    #[inline]
    pub(crate) fn back(&self) -> usize {
        self.inner.order().back as usize
    }

    /// The indices of the entries before and after the one at `index`.
    #[inline]
    pub(super) fn neighbours(&self, index: usize) -> [Option<usize>; 2] {
        let links = self.inner.slots().get(index).map(|(_, node)| [node.prev, node.next]);
        links.unwrap_or([NO_NODE; 2]).map(|slot| (slot != NO_NODE).then_some(slot as usize))
    }

    /// Moves the entry at `index` in front of the one at `next`, or to the back. Returns whether both exist.
    #[inline]
    pub(super) fn move_before(&mut self, index: usize, next: Option<usize>) -> bool {
        let occupied = |slot: usize| self.inner.slots().get(slot).is_some();
        let exist = occupied(index) && next.is_none_or(occupied);
        if exist {
            let next = next.map_or(NO_NODE, |next| next as u32);
            Chain::of(self.inner.parts_mut()).relink(index as u32, index as u32, next);
        }
        exist
    }

    pub(super) fn sort_by(&mut self, mut less: impl FnMut((&K, &V), (&K, &V)) -> bool) {
        let len = self.inner.slots().len();
        Chain::of(self.inner.parts_mut()).sort_links(len, |chain, left, right| {
            let entry =
                |slot: u32| chain.slots.get(slot as usize).map(|(key, node)| (key, &node.value));
            entry(left).zip(entry(right)).is_some_and(|(left, right)| less(left, right))
        });
    }

    pub(super) fn reverse(&mut self) {
        let (slots, ends) = self.inner.parts_mut();
        slots.for_each_value_mut(|node| mem::swap(&mut node.prev, &mut node.next));
        mem::swap(&mut ends.front, &mut ends.back);
    }
}

impl<K, V, A: Allocator, G: Growth> OccupiedSlot<'_, K, Node<V>, Ends, A, G> {
    #[inline(always)]
    pub(crate) fn move_to_back(&mut self) {
        let slot = self.index() as u32;
        // SAFETY: this entry is in that slot.
        unsafe { Chain::of(self.parts_mut()).send_to_back(slot) };
    }
}

impl<K, V, A: Allocator, G> VacantSlot<'_, K, Node<V>, Ends, A, G> {
    /// Stores the entry in the slot of the first one, which it returns, and makes it the last. So it needs
    /// no room. If there is no entry to replace, it returns the new one.
    #[inline(always)]
    pub(crate) fn replace_front(mut self, key: K, value: V) -> (K, V) {
        let slot = self.table.order().front;
        let Some((old_key, node)) = self.take_over(slot as usize) else { return (key, value) };
        let old = (mem::replace(old_key, key), mem::replace(&mut node.value, value));
        // SAFETY: `take_over` found an entry there.
        unsafe { Chain::of(self.table.parts_mut()).send_to_back(slot) };
        old
    }
}
