//! The slots and their index, kept in step. Nothing here runs a user's `Hash` or policy.

use core::mem::ManuallyDrop;

use cont_core::Error;
use cont_core::raw::{Allocator, prefetch_far};
use cont_vec::steady::__parts::{Blocks, Drain};

use super::index::Index;
use super::iter::Walk;
use super::segment::{Hashes, Segment};
use super::slots::{Slot, Slots};
use crate::lines::line::ShortHash;
use crate::lines::probing::{self, Search};

pub(crate) struct Store<K, V, A: Allocator> {
    /// It is never replaced, so its allocator stays that of `index`.
    pub(crate) slots: Slots<K, V, A>,
    /// Lists each full slot once, under its hash, and no other. Only right answers rest on that.
    index: Index,
}

// SAFETY: it is the only owner of the index, which holds only numbers.
unsafe impl<K: Send, V: Send, A: Allocator + Send> Send for Store<K, V, A> {}
// SAFETY: as above, and `&self` only reads it.
unsafe impl<K: Sync, V: Sync, A: Allocator + Sync> Sync for Store<K, V, A> {}

fn hashes_in<K, V>(blocks: &Blocks<Slot<K, V>, impl Allocator>) -> impl Fn(u32) -> ShortHash {
    |slot| blocks.get(slot as usize).and_then(Slot::hash).expect("a listed slot is full")
}

/// The hash and the number of each of the `len` full slots.
fn listings<K, V>(
    blocks: &Blocks<Slot<K, V>, impl Allocator>,
    len: usize,
) -> impl Iterator<Item = (ShortHash, u32)> {
    let hashes = hashes_in(blocks);
    Walk::new(len, blocks.iter()).map(move |(slot, _)| (hashes(slot as u32), slot as u32))
}

/// Lets `resize` change the index of `len` entries, and lists them again if that has emptied it.
fn resized<K, V, R>(
    index: &mut Index,
    blocks: &Blocks<Slot<K, V>, impl Allocator>,
    len: usize,
    resize: impl FnOnce(&mut Index, Hashes<'_>) -> R,
) -> R {
    let mut index = scopeguard::guard(index, |index| {
        if len != 0 && index.is_empty() {
            listings(blocks, len).for_each(|(hash, slot)| index.segment_mut(hash).list(hash, slot));
        }
    });
    resize(&mut index, &hashes_in(blocks))
}

impl<K, V, A: Allocator> Store<K, V, A> {
    pub(super) const fn new(alloc: A) -> Self {
        Self { slots: Slots::new(alloc), index: Index::EMPTY }
    }

    /// How many entries both the blocks and the index have room for.
    pub(super) fn capacity(&self) -> usize {
        self.slots.blocks.capacity().min(self.index.capacity())
    }

    pub(super) fn heap_bytes(&self) -> usize {
        self.slots.blocks.heap_bytes() + self.index.heap_bytes()
    }

    /// Grows to hold `entries` in `slots`, or changes nothing.
    pub(super) fn try_grow(&mut self, slots: usize, entries: usize) -> Result<(), Error> {
        let len = self.slots.len();
        self.slots.blocks.try_grow(slots, |blocks| {
            // SAFETY: see `slots`.
            resized(&mut self.index, blocks, len, |index, hashes| unsafe {
                index.try_grow(entries, blocks.allocator(), hashes)
            })
        })
    }

    pub(super) fn shrink_to(&mut self, capacity: usize) {
        let (len, blocks) = (self.slots.len(), &mut self.slots.blocks);
        blocks.shrink_to(capacity);
        // SAFETY: see `slots`.
        resized(&mut self.index, blocks, len, |index, hashes| unsafe {
            index.shrink_to(capacity.max(len), blocks.allocator(), hashes)
        });
    }

    /// Whether the index has a place for `hash`.
    #[inline]
    pub(super) fn admits(&self, hash: ShortHash) -> bool {
        self.index.segment(hash).is_some_and(|segment| segment.spare() != 0)
    }

    /// Makes sure of that, in an index that has a segment.
    #[inline]
    pub(super) fn try_admit(&mut self, hash: ShortHash) -> Result<(), Error> {
        if self.admits(hash) {
            return Ok(());
        }
        let blocks = &self.slots.blocks;
        // SAFETY: see `slots`.
        unsafe { self.index.try_admit(hash, blocks.allocator(), &hashes_in(blocks)) }
    }

    #[inline(always)]
    pub(super) fn find(
        &self,
        hash: ShortHash,
        mut eq: impl FnMut(&K) -> bool,
    ) -> Option<(usize, &K, &V)> {
        let (segment, mut found) = (self.index.segment(hash)?, None);
        let accept = |slot: u32| {
            found = self.slots.get(slot as usize);
            found.is_some_and(|(key, _)| eq(key))
        };
        match probing::search_home(segment.home(hash), hash, accept) {
            Search::Found(listing) => found.map(|(key, value)| (listing.slot as usize, key, value)),
            Search::Absent => None,
            Search::Further => {
                let slot = self.find_further(segment, hash, eq)? as usize;
                self.slots.get(slot).map(|(key, value)| (slot, key, value))
            }
        }
    }

    #[cold]
    #[inline(never)]
    fn find_further(
        &self,
        segment: &Segment,
        hash: ShortHash,
        mut eq: impl FnMut(&K) -> bool,
    ) -> Option<u32> {
        let mut accept = |slot: u32| self.slots.get(slot as usize).is_some_and(|(key, _)| eq(key));
        probing::search_further(segment.lines(), hash, &mut accept)
    }

    #[inline]
    pub(super) fn prefetch_line(&self, hash: ShortHash) {
        self.index.segment(hash).into_iter().for_each(|segment| prefetch_far(segment.home(hash)));
    }

    #[inline]
    pub(super) fn prefetch_entry(&self, hash: ShortHash) {
        let likely =
            self.index.segment(hash).map_or(0, |segment| segment.home(hash).likely_slot(hash));
        self.slots.blocks.get(likely).into_iter().for_each(|slot| prefetch_far(slot));
    }

    /// Adds an entry in room that was reserved, and returns its slot.
    #[inline(always)]
    pub(super) fn put(&mut self, hash: ShortHash, key: K, value: V) -> usize {
        let slot = self.slots.put(hash, key, value);
        self.index.segment_mut(hash).list(hash, slot as u32);
        slot
    }

    /// Frees the listing of `slot` and returns its hash, if it is full.
    #[inline]
    fn unlist(&mut self, slot: usize) -> Option<ShortHash> {
        let hash = self.slots.blocks.get(slot)?.hash()?;
        self.index.segment_mut(hash).unlist(hash, slot as u32);
        Some(hash)
    }

    #[inline]
    pub(super) fn take(&mut self, slot: usize) -> Option<(K, V)> {
        self.unlist(slot)?;
        self.slots.take(slot)
    }

    /// Removes the last entry. If no gap was above it, none is left.
    pub(super) fn pop(&mut self) -> Option<(K, V)> {
        let last = self.slots.tight_bound().checked_sub(1)?;
        self.unlist(last)?;
        if last + 1 == self.slots.bound() { self.slots.pop() } else { self.slots.take(last) }
    }

    /// Lists the entry in `slot` under `new`, and lends its key for the caller to overwrite.
    pub(super) fn try_rekey(
        &mut self,
        slot: usize,
        new: ShortHash,
    ) -> Result<Option<&mut K>, Error> {
        if self.slots.get(slot).is_none() {
            return Ok(None);
        }
        let old = hashes_in(&self.slots.blocks)(slot as u32);
        if !self.index.shares_segment(old, new) {
            self.try_admit(new)?;
        }
        self.unlist(slot);
        self.index.segment_mut(new).list(new, slot as u32);
        let Some(Slot::Full { hash, key, .. }) = self.slots.blocks.get_mut(slot) else {
            unreachable!("it is full")
        };
        *hash = new;
        Ok(Some(key))
    }

    /// Slides the entries down over the gaps, telling `moved` after each one.
    pub(super) fn compact(&mut self, mut moved: impl FnMut(usize, usize)) {
        let mut this = scopeguard::guard(self, |this| this.slots.relink());
        let mut from = 0;
        for to in 0..this.slots.len() {
            from = this.slots.first_full(from);
            if from != to
                && let Some(hash) = this.unlist(from)
            {
                this.slots.blocks.swap(from, to);
                this.index.segment_mut(hash).list(hash, to as u32);
                moved(from, to);
            }
            from += 1;
        }
    }

    /// Forgets the entries, and returns the blocks for the caller to empty.
    pub(super) fn forget_all(&mut self) -> &mut Blocks<Slot<K, V>, A> {
        if self.index.is_sparse(self.slots.len()) {
            listings(&self.slots.blocks, self.slots.len())
                .for_each(|(hash, slot)| self.index.segment_mut(hash).unlist(hash, slot));
        } else {
            self.index.segments_mut().iter_mut().for_each(Segment::clear);
        }
        self.slots.forget_all();
        &mut self.slots.blocks
    }

    pub(super) fn clear(&mut self) {
        self.forget_all().truncate(0);
    }

    pub(super) fn drain(&mut self) -> Drain<'_, Slot<K, V>> {
        self.forget_all().drain()
    }

    /// Becomes a copy of `source`. It is empty, and after an error or a panic still is.
    pub(super) fn try_copy_from(
        &mut self,
        source: &Self,
        mut copy: impl FnMut(&K, &V) -> Result<(K, V), Error>,
    ) -> Result<(), Error> {
        self.try_grow(source.slots.bound(), source.slots.len())?;
        let mut this = scopeguard::guard(self, Self::clear);
        for (number, slot) in (0..).zip(source.slots.blocks.iter()) {
            match *slot {
                Slot::Vacant { next, far } => _ = this.slots.append(next, far),
                Slot::Full { hash, ref key, ref value } => {
                    this.try_admit(hash)?;
                    let (key, value) = copy(key, value)?;
                    this.slots.put(hash, key, value);
                    this.index.segment_mut(hash).list(hash, number);
                }
            }
        }
        scopeguard::ScopeGuard::into_inner(this).slots.finish_copy(&source.slots);
        Ok(())
    }

    pub(super) fn into_slots(self) -> Slots<K, V, A> {
        let mut this = ManuallyDrop::new(self);
        this.release_index();
        // SAFETY: `this` is never dropped or used again.
        unsafe { core::ptr::read(&this.slots) }
    }

    fn release_index(&mut self) {
        // SAFETY: see `slots`.
        unsafe { self.index.release(self.slots.blocks.allocator()) }
    }

    /// Asserts the invariant, and that each slot has the hash of its key.
    pub(super) fn check(&self, hash_of: impl Fn(&K) -> u64) {
        self.slots.check();
        self.index.check(self.slots.len(), &hashes_in(&self.slots.blocks));
        for (number, slot) in self.slots.blocks.iter().enumerate() {
            if let Slot::Full { hash, key, .. } = slot {
                assert_eq!(*hash, ShortHash::of(hash_of(key)));
                let found = self.find(*hash, |stored| core::ptr::eq(stored, key));
                assert_eq!(found.map(|found| found.0), Some(number));
            }
        }
    }
}

#[cfg(feature = "zeroize")]
impl<K: zeroize::Zeroize, V: zeroize::Zeroize, A: Allocator> zeroize::Zeroize for Store<K, V, A> {
    fn zeroize(&mut self) {
        self.index.segments_mut().iter_mut().for_each(Segment::clear);
        self.slots.forget_all();
        self.slots.blocks.zeroize();
    }
}

impl<K, V, A: Allocator> Drop for Store<K, V, A> {
    fn drop(&mut self) {
        self.release_index();
    }
}
