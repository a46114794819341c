//! Filling a tree from entries in any order.
//!
//! Sorting them first is several times faster than a search for each, but takes scratch space. That comes
//! from the tree's allocator, and is given up as soon as either it or the tree is refused memory.

use core::marker::PhantomData;
use core::ops::Range;
use core::{iter, slice};

use cont_core::raw::{Absorb, Allocator, Block, Room, Shape};
use cont_core::{Error, Growth};

use super::{Keep, Tree};
use crate::Compare;

/// Sorting larger entries would move more than it saves.
const LARGEST_ENTRY: usize = 128;

/// Fewer entries than this are inserted as they come.
const FEWEST_SORTED: usize = 64;

/// An entry with its turn, which tells the last of equal keys without a stable sort.
type Arrival<K, V> = (K, V, u32);

/// Entries that wait beside a tree which has room for them all.
struct Scratch<'a, K, V, A: Allocator, G> {
    tree: &'a mut Tree<K, V, A, G>,
    /// Live for `SHAPE` and the tree's allocator.
    block: Block,
    /// The slots of `block` that hold an arrival.
    filled: Range<usize>,
    entries: PhantomData<(K, V)>,
}

impl<K, V, A: Allocator, G> Scratch<'_, K, V, A, G> {
    const SHAPE: &'static Shape = &Shape::of::<Arrival<K, V>>().with_limit(u32::MAX as usize);

    fn arrivals(&mut self) -> &mut [Arrival<K, V>] {
        // SAFETY: the slots in `filled` hold arrivals.
        unsafe {
            slice::from_raw_parts_mut(
                self.block.ptr.cast::<Arrival<K, V>>().as_ptr().add(self.filled.start),
                self.filled.len(),
            )
        }
    }

    fn try_resize(&mut self, capacity: usize) -> Result<(), Error> {
        // SAFETY: `block` is live, is replaced by the result, and does not shrink.
        self.block = unsafe {
            self.block.resize(capacity.max(self.block.capacity), Self::SHAPE, self.tree.allocator())
        }?;
        Ok(())
    }
}

impl<K, V, A: Allocator, G: Growth> Scratch<'_, K, V, A, G> {
    /// Takes entries until they end, or returns the first for which memory is refused.
    fn gather(&mut self, mut entries: impl Iterator<Item = (K, V)>) -> Option<(K, V)> {
        let mut collecting = true;
        while let Some((key, value)) = entries.next() {
            let count = self.filled.end;
            self.tree.grow_for_last(count + 1, &mut collecting, || entries.size_hint().1);
            let wanted = |least: usize| entries.size_hint().0.saturating_add(least).max(2 * count);
            let refused = (count == self.block.capacity
                && (self.try_resize(wanted(count + FEWEST_SORTED + 1)).absorb().is_none()))
                || self.tree.try_reserve(count + 1).absorb().is_none();
            if refused {
                return Some((key, value));
            }
            // SAFETY: the block has a free slot after `filled`.
            unsafe {
                self.block.ptr.cast::<Arrival<K, V>>().add(count).write((
                    key,
                    value,
                    count as u32 + 1,
                ))
            };
            self.filled.end += 1;
        }
        None
    }

    /// Takes in the tree's own entries, unless they are many. Then every entry can be appended.
    fn take_back(&mut self) {
        let (count, len) = (self.filled.end, self.tree.len);
        if len <= count && self.try_resize(count + len).absorb().is_some() {
            let (first, filled) = (self.block.ptr.cast::<Arrival<K, V>>(), &mut self.filled);
            self.tree.drain_with(|entries| {
                for (key, value) in entries {
                    // SAFETY: the block has `len` free slots after `filled`.
                    unsafe { first.add(filled.end).write((key, value, 0)) };
                    filled.end += 1;
                }
            });
        }
    }

    /// Moves the arrivals into the tree, which has room for them.
    fn flush(mut self, order: &impl Compare<K>) -> Result<(), Error> {
        let arrivals = self.arrivals();
        arrivals.sort_unstable_by(|left, right| order.compare(&left.0, &right.0));
        for equals in arrivals.chunk_by_mut(|left, right| order.compare(&left.0, &right.0).is_eq())
        {
            if equals.len() > 1 {
                equals.sort_unstable_by_key(|&(_, _, turn)| turn);
            }
        }
        let (first, filled) = (self.block.ptr.cast::<Arrival<K, V>>(), &mut self.filled);
        // SAFETY: each slot is read as it leaves `filled`.
        let entries = filled.map(|index| unsafe { first.add(index).read() });
        self.tree.try_extend(
            entries.map(|(key, value, _)| (key, value)),
            order,
            Keep::NewEntry,
            &mut None,
        )
    }
}

impl<K, V, A: Allocator, G> Drop for Scratch<'_, K, V, A, G> {
    fn drop(&mut self) {
        // SAFETY: `block` is live, and this is its last use.
        let mut this = scopeguard::guard(self, |this| unsafe {
            this.block.release(Self::SHAPE, this.tree.allocator())
        });
        // SAFETY: the arrivals are not used again.
        unsafe { core::ptr::drop_in_place(this.arrivals()) };
    }
}

impl<K, V, A: Allocator, G: Growth> Tree<K, V, A, G> {
    /// Fills an empty tree. Of equal keys, the last one stays with its value.
    pub(crate) fn try_collect(
        &mut self,
        entries: impl Iterator<Item = (K, V)>,
        order: &impl Compare<K>,
    ) -> Result<(), Error> {
        if const { size_of::<(K, V)>() <= LARGEST_ENTRY } {
            return self.try_collect_sorting(entries.fuse(), order);
        }
        self.try_extend(entries, order, Keep::NewEntry, &mut None)
    }

    fn try_collect_sorting(
        &mut self,
        mut entries: impl Iterator<Item = (K, V)>,
        order: &impl Compare<K>,
    ) -> Result<(), Error> {
        self.try_extend(entries.by_ref().take(FEWEST_SORTED), order, Keep::NewEntry, &mut None)?;
        let Some(out_of_order) = self.try_append_ascending(&mut entries, order)? else {
            return Ok(());
        };
        let block = Block::empty(Scratch::<K, V, A, G>::SHAPE);
        let mut scratch = Scratch { tree: self, block, filled: 0..0, entries: PhantomData };
        let refused = scratch.gather(iter::once(out_of_order).chain(&mut entries));
        scratch.take_back();
        scratch.flush(order)?;
        // Equal keys were each given room.
        self.shrink_to(self.len.next_power_of_two());
        self.try_extend(refused.into_iter().chain(entries), order, Keep::NewEntry, &mut None)
    }

    /// Adds entries while each comes after all others, and returns the first that does not.
    #[inline]
    fn try_append_ascending(
        &mut self,
        mut entries: impl Iterator<Item = (K, V)>,
        order: &impl Compare<K>,
    ) -> Result<Option<(K, V)>, Error> {
        let (mut end, mut collecting) = (self.view().end::<true>(), true);
        while let Some((key, value)) = entries.next() {
            // SAFETY: `end` is the last gap.
            if !unsafe { self.comes_last(end, &key, order) } {
                return Ok(Some((key, value)));
            }
            self.try_reserve_next(&mut collecting, || entries.size_hint().1)?;
            // SAFETY: growth keeps the gap valid, and there is room.
            end = unsafe { self.append_at(end, key, value) };
        }
        Ok(None)
    }
}
