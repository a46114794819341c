//! A stable table whose entries are also a doubly linked chain.
//!
//! Links are changed only between calls of user code, so the chain is whole after any panic.

pub(crate) mod drain;
mod entry;
mod interface;
pub(crate) mod iter;

use core::{fmt, mem};

use cont_core::Doubling;
use cont_core::raw::{Allocator, Global, Links, NO_NODE};

use super::StableTable;
use crate::stable::slots::Slots;

/// A value with the slots of its neighbours.
#[derive(Clone)]
#[allow(missing_debug_implementations, reason = "not nameable outside the crate")]
pub struct Node<V> {
    value: V,
    prev: u32,
    next: u32,
}

/// The slots of the first and the last entry.
#[derive(Clone, Copy)]
struct Ends {
    front: u32,
    back: u32,
}

impl Ends {
    const NONE: Self = Self { front: NO_NODE, back: NO_NODE };
}

/// The storage of a [`LinkedMap`](crate::LinkedMap) or [`LinkedSet`](crate::LinkedSet).
///
/// ```
/// use cont_map::{linked::LinkedTable, LinkedMap, MapBase};
///
/// let map: MapBase<char, i32, _, LinkedTable<char, i32>> = LinkedMap::from([('a', 1)]);
/// assert_eq!(map[&'a'], 1);
/// ```
pub struct LinkedTable<K, V, A: Allocator = Global, G = Doubling> {
    entries: StableTable<K, Node<V>, A, G>,
    /// `next` leads from the front through each occupied slot once to the back, and `prev` the other way.
    ends: Ends,
}

/// The links of a table, borrowed to change.
pub(crate) struct Chain<'a, K, V, A: Allocator> {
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
        *self
            .slots
            .get_mut(slot as usize)
            .map_or(&mut self.ends.front, |(_, node)| &mut node.next) = next;
    }

    #[inline]
    fn set_before(&mut self, slot: u32, prev: u32) {
        *self
            .slots
            .get_mut(slot as usize)
            .map_or(&mut self.ends.back, |(_, node)| &mut node.prev) = prev;
    }
}

impl<K, V, A: Allocator> Chain<'_, K, V, A> {
    /// Joins the neighbours of an occupied slot, which must then be vacated or linked again.
    #[inline]
    fn unlink(&mut self, slot: u32) {
        self.join(self.before(slot), self.after(slot));
    }

    /// `relink` to the back, with the fewest visits to nodes: it is most of what a cache does.
    #[inline(always)]
    fn send_to_back(&mut self, slot: u32) {
        let back = self.ends.back;
        if slot != back
            && let Some((_, node)) = self.slots.get_mut(slot as usize)
        {
            let (prev, next) =
                (mem::replace(&mut node.prev, back), mem::replace(&mut node.next, NO_NODE));
            self.join(prev, next);
            self.set_after(back, slot);
            self.ends.back = slot;
        }
    }

    /// Makes the neighbours that an occupied slot names point to it.
    #[inline]
    fn introduce(&mut self, slot: u32) {
        let (prev, next) = (self.before(slot), self.after(slot));
        self.set_after(prev, slot);
        self.set_before(next, slot);
    }
}

impl<K, V, A: Allocator, G> LinkedTable<K, V, A, G> {
    pub(crate) const fn empty(growth: G, alloc: A) -> Self {
        Self { entries: StableTable::empty(growth, alloc), ends: Ends::NONE }
    }

    #[inline]
    fn chain(&mut self) -> Chain<'_, K, V, A> {
        Chain { slots: &mut self.entries.slots, ends: &mut self.ends }
    }

    /// The index of the last entry if `BACK`, else of the first. Without entries it is vacant.
    #[inline]
    pub(crate) fn end<const BACK: bool>(&self) -> usize {
        (if BACK { self.ends.back } else { self.ends.front }) as usize
    }

    /// Moves the entry at `index` in front of the one at `next`, or to the back. Returns whether both exist.
    #[inline]
    pub(crate) fn move_before(&mut self, index: usize, next: Option<usize>) -> bool {
        let occupied = |slot: usize| self.entries.slots.is_occupied(slot);
        let exist = occupied(index) && next.is_none_or(occupied);
        if exist {
            self.chain().relink(
                index as u32,
                index as u32,
                next.map_or(NO_NODE, |next| next as u32),
            );
        }
        exist
    }

    pub(crate) fn sort_by(&mut self, mut less: impl FnMut((&K, &V), (&K, &V)) -> bool) {
        let len = self.entries.slots.len();
        self.chain().sort_links(len, |chain, left, right| {
            let [left, right] =
                [left, right].map(|slot| chain.slots.get(slot as usize).map(unwrapped));
            left.zip(right).is_some_and(|(left, right)| less(left, right))
        });
    }

    pub(crate) fn reverse(&mut self) {
        for (_, node) in crate::stable::IterMut::new(&mut self.entries.slots) {
            mem::swap(&mut node.prev, &mut node.next);
        }
        mem::swap(&mut self.ends.front, &mut self.ends.back);
    }

    /// Empties the table as [`StableTable::zeroize_with`] does.
    #[cfg(feature = "zeroize")]
    pub(crate) fn zeroize_with(&mut self, mut value: impl FnMut(&mut V))
    where
        K: zeroize::Zeroize,
    {
        // The entries end up empty, also after a panic.
        self.ends = Ends::NONE;
        self.entries.zeroize_with(|node| value(&mut node.value));
    }

    /// Removes the last entry if `BACK`, else the first, without its hash.
    #[inline]
    fn take_end<const BACK: bool>(&mut self) -> Option<(K, V)> {
        let slot = self.end::<BACK>();
        let (key, node) = self.entries.take_unindexed(slot)?;
        self.chain().join(node.prev, node.next);
        Some((key, node.value))
    }
}

#[inline]
fn unwrapped<'a, K, V>((key, node): (&'a K, &'a Node<V>)) -> (&'a K, &'a V) {
    (key, &node.value)
}

impl<K: Clone, V: Clone, A: Allocator + Clone, G: Clone> Clone for LinkedTable<K, V, A, G> {
    fn clone(&self) -> Self {
        Self { entries: self.entries.clone(), ends: self.ends }
    }

    fn clone_from(&mut self, source: &Self) {
        // After a panic the table is empty.
        self.ends = Ends::NONE;
        self.entries.clone_from(&source.entries);
        self.ends = source.ends;
    }
}

impl<K, V, A: Allocator, G> fmt::Debug for LinkedTable<K, V, A, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LinkedTable").finish_non_exhaustive()
    }
}
