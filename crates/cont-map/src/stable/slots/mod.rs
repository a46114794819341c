//! The entries of a stable map, by slot number. It knows nothing of hashes.

use core::marker::PhantomData;
use core::ptr::NonNull;
use core::{mem, slice};

use cont_core::Error;
use cont_core::raw::{Allocator, cold_path, prefetch_far};

use super::blocks::{Blocks, KeySlot, NO_SLOT};
use super::handles::{Handle, Stamps};
use super::probing::Lines;
use super::slot_walk::SlotWalk;
use super::vacancies::{Bitmap, Vacancies, WORD_BITS};

mod copy;
mod resize;

/// Where the two arrays start.
pub(super) struct Arrays<K, V> {
    keys: NonNull<KeySlot<K>>,
    pub(super) values: NonNull<V>,
}

impl<K, V> Arrays<K, V> {
    pub(super) const DANGLING: Self =
        Self { keys: NonNull::dangling(), values: NonNull::dangling() };

    /// # Safety
    /// `slot` is within the arrays.
    #[inline]
    pub(super) unsafe fn at(self, slot: usize) -> (NonNull<K>, NonNull<V>) {
        // SAFETY: `slot` is in bounds, and a `repr(C)` union's fields start where it does.
        unsafe { (self.keys.add(slot).cast(), self.values.add(slot)) }
    }
}

impl<K, V> Clone for Arrays<K, V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K, V> Copy for Arrays<K, V> {}

// SAFETY: these are only addresses. Whoever reads through them states its own bounds with a marker.
unsafe impl<K, V> Send for Arrays<K, V> {}
// SAFETY: as above.
unsafe impl<K, V> Sync for Arrays<K, V> {}

/// A slot below `bound` is *vacant* if its bit is set and *occupied* otherwise. An occupied slot
/// holds a key and a value; a vacant one holds a link of the free list.
pub(super) struct Slots<K, V, A: Allocator> {
    /// Live for `alloc`. The bitmap has no bit set from `bound` on.
    blocks: Blocks<K, V>,
    /// On `alloc`; only occupied slots have a stamp.
    stamps: Stamps,
    /// At most the slots of `blocks`.
    bound: u32,
    /// The number of occupied slots.
    len: u32,
    /// Starts a list of exactly the vacant slots, ended by `NO_SLOT`.
    first_vacant: u32,
    alloc: A,
    entries: PhantomData<(K, V)>,
}

// SAFETY: the slots are the only owner of their blocks and of the entries in them.
unsafe impl<K: Send, V: Send, A: Allocator + Send> Send for Slots<K, V, A> {}
// SAFETY: as above, and `&self` gives out only shared references.
unsafe impl<K: Sync, V: Sync, A: Allocator + Sync> Sync for Slots<K, V, A> {}

impl<K, V, A: Allocator> Slots<K, V, A> {
    pub(super) const fn new(alloc: A) -> Self {
        Self {
            blocks: Blocks::NONE,
            stamps: Stamps::new(),
            bound: 0,
            len: 0,
            first_vacant: NO_SLOT,
            alloc,
            entries: PhantomData,
        }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.len as usize
    }

    #[inline]
    pub(super) fn bound(&self) -> usize {
        self.bound as usize
    }

    #[inline]
    pub(super) fn capacity(&self) -> usize {
        self.blocks.slots()
    }

    #[inline]
    pub(super) fn allocator(&self) -> &A {
        &self.alloc
    }

    #[inline]
    pub(super) fn vacancies(&self) -> Vacancies<'_> {
        // SAFETY: `blocks` is live, and shared through `self`.
        unsafe { self.blocks.vacancies() }
    }

    #[inline]
    fn vacancies_mut(&mut self) -> Bitmap<&mut [u64]> {
        // SAFETY: `blocks` is live, and borrowed through `self`.
        unsafe { self.blocks.vacancies_mut() }
    }

    /// The lines that are held for the index.
    #[inline]
    pub(super) fn lines(&self) -> Lines {
        // SAFETY: `blocks` is live.
        unsafe { self.blocks.lines() }
    }

    #[inline]
    pub(super) fn line_count(&self) -> usize {
        self.blocks.line_count()
    }

    /// Marks an occupied slot vacant, or a vacant one occupied.
    ///
    /// # Safety
    /// `slot` is below the capacity.
    #[inline]
    unsafe fn flip(&mut self, slot: usize) {
        // SAFETY: `blocks` is live, and has the slot.
        let word = unsafe { self.blocks.word(slot).as_mut() };
        let bit = 1 << (slot % WORD_BITS);
        let flipped = *word ^ bit;
        if flipped | bit == u64::MAX {
            cold_path();
            self.vacancies_mut().set_word(slot, flipped);
        } else {
            *word = flipped;
        }
    }

    #[inline]
    pub(super) fn arrays(&self) -> Arrays<K, V> {
        Arrays { keys: self.blocks.keys.cast(), values: self.blocks.values.cast() }
    }

    #[inline]
    pub(super) fn walk(&self) -> SlotWalk {
        SlotWalk::new(self.len(), self.bound())
    }

    pub(super) fn heap_bytes(&self) -> usize {
        // SAFETY: `blocks` is live.
        self.stamps.heap_bytes() + unsafe { self.blocks.heap_bytes() }
    }

    /// The slot that the next insertion will take.
    #[inline]
    pub(super) fn next_slot(&self) -> usize {
        (if self.first_vacant == NO_SLOT { self.bound } else { self.first_vacant }) as usize
    }

    #[inline]
    pub(super) fn is_occupied(&self, slot: usize) -> bool {
        // SAFETY: `blocks` is live, and has the slots below `bound`.
        let word = || unsafe { self.blocks.word(slot).read() };
        slot < self.bound() && (self.len == self.bound || word() >> (slot % WORD_BITS) & 1 == 0)
    }

    #[inline]
    pub(super) fn get(&self, slot: usize) -> Option<(&K, &V)> {
        // SAFETY: the slot is occupied.
        self.is_occupied(slot).then(|| unsafe { self.get_unchecked(slot) })
    }

    #[inline]
    pub(super) fn get_mut(&mut self, slot: usize) -> Option<(&mut K, &mut V)> {
        // SAFETY: the slot is occupied.
        self.is_occupied(slot).then(|| unsafe { self.get_unchecked_mut(slot) })
    }

    /// # Safety
    /// `slot` is occupied.
    #[inline]
    pub(super) unsafe fn get_unchecked(&self, slot: usize) -> (&K, &V) {
        debug_assert!(self.is_occupied(slot));
        // SAFETY: an occupied slot is within the arrays, and holds a key and a value.
        unsafe {
            let (key, value) = self.arrays().at(slot);
            (key.as_ref(), value.as_ref())
        }
    }

    /// # Safety
    /// `slot` is occupied.
    #[inline]
    pub(super) unsafe fn get_unchecked_mut(&mut self, slot: usize) -> (&mut K, &mut V) {
        debug_assert!(self.is_occupied(slot));
        // SAFETY: as `get_unchecked`, with the slots borrowed exclusively.
        unsafe {
            let (mut key, mut value) = self.arrays().at(slot);
            (key.as_mut(), value.as_mut())
        }
    }

    /// The values of the given slots, where those are occupied.
    #[track_caller]
    pub(super) fn get_disjoint_mut<const N: usize>(
        &mut self,
        slots: [Option<usize>; N],
    ) -> [Option<&mut V>; N] {
        let slots = slots.map(|slot| slot.filter(|&slot| self.is_occupied(slot)));
        for (position, slot) in slots.iter().enumerate() {
            if let Some(index) = slot {
                assert!(
                    !slots[..position].contains(slot),
                    "duplicate keys: index {index} is asked for twice"
                );
            }
        }
        // SAFETY: the slots are occupied and distinct.
        slots.map(|slot| slot.map(|slot| unsafe { self.arrays().at(slot).1.as_mut() }))
    }

    /// All values, if no slot is vacant.
    #[inline]
    pub(super) fn values(&self) -> Option<&[V]> {
        // SAFETY: with `len == bound`, the first `len` slots are occupied.
        (self.len == self.bound)
            .then(|| unsafe { slice::from_raw_parts(self.arrays().values.as_ptr(), self.len()) })
    }

    #[inline]
    pub(super) fn values_mut(&mut self) -> Option<&mut [V]> {
        // SAFETY: as `values`, with the slots borrowed exclusively.
        (self.len == self.bound).then(|| unsafe {
            slice::from_raw_parts_mut(self.arrays().values.as_ptr(), self.len())
        })
    }

    /// Accepts any number.
    #[inline]
    pub(super) fn prefetch(&self, slot: usize) {
        prefetch_far(self.arrays().keys.as_ptr().wrapping_add(slot));
        if size_of::<V>() != 0 {
            prefetch_far(self.arrays().values.as_ptr().wrapping_add(slot));
        }
    }

    /// Fills [`next_slot`](Self::next_slot), and returns it.
    ///
    /// # Safety
    /// `len < capacity`.
    #[inline]
    pub(super) unsafe fn insert(&mut self, key: K, value: V) -> usize {
        let slot = self.next_slot();
        if self.first_vacant == NO_SLOT {
            self.bound += 1;
        } else {
            // SAFETY: there is a vacant slot.
            unsafe { self.unlink_first() };
        }
        // SAFETY: the slot was vacant, or else was `bound == len`, which is below `capacity`.
        unsafe { self.fill(slot, key, value) };
        slot
    }

    /// Adds a slot at `bound`, occupied by `entry` or vacant.
    #[cfg(feature = "serde")]
    pub(super) fn append(&mut self, entry: Option<(K, V)>) {
        let slot = self.bound();
        assert!(slot < self.capacity(), "room was reserved");
        self.bound += 1;
        match entry {
            // SAFETY: the slot is below `capacity`, and held nothing.
            Some((key, value)) => unsafe { self.fill(slot, key, value) },
            // SAFETY: the slot is below `capacity`, and is vacant and unlisted once its bit is set.
            None => unsafe {
                self.flip(slot);
                self.link(slot);
            },
        }
    }

    /// # Safety
    /// `slot` holds nothing, and `bound` and `vacancies` already call it occupied.
    #[inline]
    unsafe fn fill(&mut self, slot: usize, key: K, value: V) {
        // SAFETY: a slot below `bound` is within the arrays.
        unsafe {
            let (key_place, value_place) = self.arrays().at(slot);
            key_place.write(key);
            value_place.write(value);
        }
        self.len += 1;
    }

    /// Puts `slot` at the head of the free list.
    ///
    /// # Safety
    /// `slot` is vacant and not in the list.
    #[inline]
    unsafe fn link(&mut self, slot: usize) {
        cont_core::raw::step(1);
        let next = mem::replace(&mut self.first_vacant, slot as u32);
        // SAFETY: a vacant slot is within the arrays and holds no key; the link starts the union.
        unsafe { self.arrays().keys.add(slot).cast::<u32>().write(next) };
    }

    /// Takes the head off the free list, and clears its bit.
    ///
    /// # Safety
    /// There is a vacant slot. The caller fills that one, or lowers `bound` to it.
    #[inline]
    unsafe fn unlink_first(&mut self) {
        let slot = self.first_vacant as usize;
        // SAFETY: `first_vacant` is a vacant slot, so it holds a link.
        unsafe {
            self.first_vacant = self.arrays().keys.add(slot).as_ref().next_vacant;
            self.flip(slot);
        }
    }

    /// Forgets the slot that was vacated last, if that is the highest.
    #[inline]
    pub(super) fn retract(&mut self) {
        if self.first_vacant != NO_SLOT && self.first_vacant + 1 == self.bound {
            // SAFETY: there is a vacant slot, and `bound` comes down to it.
            unsafe { self.unlink_first() };
            self.bound -= 1;
        }
    }

    /// Vacates `slot`, and returns what it held.
    #[inline]
    pub(super) fn take(&mut self, slot: usize) -> Option<(K, V)> {
        // SAFETY: the slot is occupied.
        self.is_occupied(slot).then(|| unsafe { self.take_unchecked(slot) })
    }

    /// # Safety
    /// `slot` is occupied.
    #[inline]
    pub(super) unsafe fn take_unchecked(&mut self, slot: usize) -> (K, V) {
        debug_assert!(self.is_occupied(slot));
        self.stamps.expire(slot);
        self.len -= 1;
        // SAFETY: the slot held an entry and now counts as vacant, so that entry is read only here.
        unsafe {
            let (key, value) = self.arrays().at(slot);
            let entry = (key.read(), value.read());
            self.flip(slot);
            self.link(slot);
            entry
        }
    }

    /// Drops every entry, carrying on past one that panics, and starts again at slot 0.
    #[inline]
    pub(super) fn clear(&mut self) {
        let mut this = scopeguard::guard(self, |this| {
            this.drop_entries();
            if this.len != this.bound {
                let bound = this.bound();
                this.vacancies_mut().clear_tail(0..bound);
            }
            let stamped = this.stamps.len().min(this.bound());
            cont_core::raw::step(stamped);
            this.stamps.as_mut_slice()[..stamped].fill(0);
            (this.len, this.bound, this.first_vacant) = (0, 0, NO_SLOT);
        });
        this.drop_entries();
    }

    /// Sets the memory of slots that have been cleared, and their lines, to zero bytes.
    ///
    /// # Safety
    /// No index is on the lines.
    #[cfg(feature = "zeroize")]
    pub(super) unsafe fn wipe(&mut self) {
        assert_eq!(self.bound, 0, "it has been cleared");
        // SAFETY: `blocks` is live, and no slot holds an entry or a link.
        unsafe { self.blocks.wipe() }
    }

    /// Vacates the slots one by one, if their entries have anything to drop.
    #[inline]
    fn drop_entries(&mut self) {
        if mem::needs_drop::<(K, V)>() {
            let mut walk = self.walk();
            while let Some(slot) = walk.next(self.vacancies()) {
                // SAFETY: the walk yields each occupied slot once.
                drop(unsafe { self.take_unchecked(slot) });
            }
        }
    }

    /// The least `bound` that keeps every entry.
    pub(super) fn tight_bound(&self) -> usize {
        self.vacancies().last_occupied(self.bound()).map_or(0, |last| last + 1)
    }

    /// Forgets the vacant slots at the end, and links the others anew, lowest first.
    pub(super) fn trim(&mut self) {
        let (bound, old_bound) = (self.tight_bound(), self.bound());
        self.vacancies_mut().clear_tail(bound..old_bound);
        (self.bound, self.first_vacant) = (bound as u32, NO_SLOT);
        if self.len() != bound {
            for slot in (0..bound).rev() {
                if !self.is_occupied(slot) {
                    // SAFETY: the slot is vacant, and the list was emptied above.
                    unsafe { self.link(slot) };
                }
            }
        }
    }

    /// Slides the entries down over the vacant slots, telling `moved` after each one.
    pub(super) fn compact(&mut self, mut moved: impl FnMut(&mut Self, usize, usize)) {
        // The moves overwrite links, so the list is made anew, also if `moved` panics.
        let mut this = scopeguard::guard(self, Self::trim);
        let mut to = this.vacancies().first_vacant(0..this.bound());
        let mut from = this.vacancies().first_occupied(to);
        while from < this.bound() {
            // SAFETY: `from` is occupied and `to` is a lower, vacant slot; their bits swap.
            unsafe {
                let (source, target) = (this.arrays().at(from), this.arrays().at(to));
                source.0.copy_to_nonoverlapping(target.0, 1);
                source.1.copy_to_nonoverlapping(target.1, 1);
                this.flip(from);
                this.flip(to);
            }
            this.stamps.expire(from);
            moved(&mut this, from, to);
            (to, from) = (to + 1, this.vacancies().first_occupied(from + 1));
        }
    }

    pub(super) fn try_handle(&mut self, slot: usize) -> Result<Option<Handle>, Error> {
        if !self.is_occupied(slot) {
            return Ok(None);
        }
        if slot >= self.stamps.len() {
            // SAFETY: `stamps` is on `alloc`.
            unsafe { self.stamps.try_resize(self.capacity(), &self.alloc) }?;
        }
        Ok(Some(self.stamps.issue(slot)))
    }

    #[inline]
    pub(super) fn resolve(&self, handle: Handle) -> Option<usize> {
        self.stamps.resolve(handle)
    }

    /// Expires the handle of `slot`, whose entry is about to be another.
    #[inline]
    pub(super) fn expire(&mut self, slot: usize) {
        self.stamps.expire(slot);
    }
}

impl<K, V, A: Allocator> Drop for Slots<K, V, A> {
    #[inline]
    fn drop(&mut self) {
        // Many maps stay empty, and should not pay for a call.
        if self.capacity() == 0 && self.stamps.len() == 0 {
            return;
        }
        let mut this = scopeguard::guard(self, |this| {
            // SAFETY: everything is live for `alloc`, and this is its last use.
            unsafe {
                this.blocks.release(&this.alloc);
                if this.stamps.len() != 0 {
                    let _ = this.stamps.try_resize(0, &this.alloc);
                }
            }
        });
        if mem::needs_drop::<(K, V)>() {
            this.clear();
        }
    }
}
