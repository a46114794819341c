//! The entries of a stable map, by slot number. It knows nothing of hashes.

use core::marker::PhantomData;
use core::mem::{self, ManuallyDrop};
use core::ptr::NonNull;
use core::{array, slice};

use cont_core::raw::{Block, Shape, prefetch};
use cont_core::{Allocator, Error};

use super::cursor::Cursor;
use super::handles::{Handle, Stamps};
use super::vacancies::Vacancies;

/// Slot numbers are below this, which ends the free list.
pub(super) const NO_SLOT: u32 = u32::MAX;

#[repr(C)]
pub(super) union KeySlot<K> {
    key: ManuallyDrop<K>,
    next_vacant: u32,
}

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
    /// Live for `KEYS` and `alloc`, with at least `capacity` slots.
    keys: Block,
    /// Live for `VALUES` and `alloc`, with at least `capacity` slots.
    values: Block,
    /// On `alloc`; covers `capacity` slots, and has no bit set from `bound` on.
    vacancies: Vacancies,
    /// On `alloc`; only occupied slots have a stamp.
    stamps: Stamps,
    /// At most `NO_SLOT`.
    capacity: usize,
    /// At most `capacity`.
    bound: usize,
    /// The number of occupied slots.
    len: usize,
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
    const KEYS: &'static Shape = &Shape::of::<KeySlot<K>>().with_limit(NO_SLOT as usize);
    const VALUES: &'static Shape = &Shape::of::<V>();

    pub(super) const fn new(alloc: A) -> Self {
        Self {
            keys: Block::empty(Self::KEYS),
            values: Block::empty(Self::VALUES),
            vacancies: Vacancies::new(),
            stamps: Stamps::new(),
            capacity: 0,
            bound: 0,
            len: 0,
            first_vacant: NO_SLOT,
            alloc,
            entries: PhantomData,
        }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub(super) fn bound(&self) -> usize {
        self.bound
    }

    #[inline]
    pub(super) fn capacity(&self) -> usize {
        self.capacity
    }

    #[inline]
    pub(super) fn allocator(&self) -> &A {
        &self.alloc
    }

    #[inline]
    pub(super) fn vacancies(&self) -> &Vacancies {
        &self.vacancies
    }

    #[inline]
    pub(super) fn arrays(&self) -> Arrays<K, V> {
        Arrays { keys: self.keys.ptr.cast(), values: self.values.ptr.cast() }
    }

    #[inline]
    pub(super) fn cursor(&self) -> Cursor {
        Cursor::new(self.len, self.bound)
    }

    pub(super) fn heap_bytes(&self) -> usize {
        let words = size_of_val(&*self.vacancies.rest) + size_of_val(&*self.stamps.by_slot);
        Self::KEYS.bytes(self.keys.capacity) + Self::VALUES.bytes(self.values.capacity) + words
    }

    /// The slot that the next insertion will take.
    #[inline]
    pub(super) fn next_slot(&self) -> usize {
        if self.first_vacant == NO_SLOT { self.bound } else { self.first_vacant as usize }
    }

    #[inline]
    pub(super) fn is_occupied(&self, slot: usize) -> bool {
        slot < self.bound && (self.len == self.bound || !self.vacancies.contains(slot))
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
            .then(|| unsafe { slice::from_raw_parts(self.arrays().values.as_ptr(), self.len) })
    }

    #[inline]
    pub(super) fn values_mut(&mut self) -> Option<&mut [V]> {
        // SAFETY: as `values`, with the slots borrowed exclusively.
        (self.len == self.bound)
            .then(|| unsafe { slice::from_raw_parts_mut(self.arrays().values.as_ptr(), self.len) })
    }

    /// Accepts any number.
    #[inline]
    pub(super) fn prefetch(&self, slot: usize) {
        prefetch(self.arrays().keys.as_ptr().wrapping_add(slot));
        if size_of::<V>() != 0 {
            prefetch(self.arrays().values.as_ptr().wrapping_add(slot));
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
            self.vacancies.flip(slot);
            // SAFETY: `first_vacant` is a vacant slot, so it holds a link.
            self.first_vacant = unsafe { self.arrays().keys.add(slot).as_ref().next_vacant };
        }
        // SAFETY: the slot was vacant, or else was `bound == len`, which is below `capacity`.
        unsafe { self.fill(slot, key, value) };
        slot
    }

    /// Adds a slot at `bound`, occupied by `entry` or vacant.
    #[cfg(feature = "serde")]
    pub(super) fn append(&mut self, entry: Option<(K, V)>) {
        let slot = self.bound;
        assert!(slot < self.capacity, "room was reserved");
        self.bound += 1;
        match entry {
            // SAFETY: the slot is below `capacity`, and held nothing.
            Some((key, value)) => unsafe { self.fill(slot, key, value) },
            None => {
                self.vacancies.flip(slot);
                // SAFETY: the slot is vacant, and not yet in the list.
                unsafe { self.link(slot) };
            }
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
        let next = mem::replace(&mut self.first_vacant, slot as u32);
        // SAFETY: a vacant slot is within the arrays and holds no key; the link starts the union.
        unsafe { self.arrays().keys.add(slot).cast::<u32>().write(next) };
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
        self.vacancies.flip(slot);
        self.stamps.expire(slot);
        self.len -= 1;
        // SAFETY: the slot held an entry and now counts as vacant, so that entry is read only here.
        unsafe {
            let (key, value) = self.arrays().at(slot);
            let entry = (key.read(), value.read());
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
                this.vacancies.clear_tail(0..this.bound);
            }
            this.stamps.by_slot.iter_mut().take(this.bound).for_each(|stamp| *stamp = 0);
            (this.len, this.bound, this.first_vacant) = (0, 0, NO_SLOT);
        });
        this.drop_entries();
    }

    /// Vacates the slots one by one, if their entries have anything to drop.
    #[inline]
    fn drop_entries(&mut self) {
        if mem::needs_drop::<(K, V)>() {
            let mut cursor = self.cursor();
            while let Some(slot) = cursor.next(&self.vacancies) {
                // SAFETY: the cursor yields each occupied slot once.
                drop(unsafe { self.take_unchecked(slot) });
            }
        }
    }

    /// The least `bound` that keeps every entry.
    pub(super) fn tight_bound(&self) -> usize {
        self.vacancies.last_occupied(self.bound).map_or(0, |last| last + 1)
    }

    /// Forgets the vacant slots at the end, and links the others anew, lowest first.
    pub(super) fn trim(&mut self) {
        let bound = self.tight_bound();
        self.vacancies.clear_tail(bound..self.bound);
        (self.bound, self.first_vacant) = (bound, NO_SLOT);
        if self.len != bound {
            for slot in (0..bound).rev() {
                if self.vacancies.contains(slot) {
                    // SAFETY: the slot is vacant, and the list was emptied above.
                    unsafe { self.link(slot) };
                }
            }
        }
    }

    /// Slides the entries down over the vacant slots, telling `moved` after each one.
    pub(super) fn compact(&mut self, mut moved: impl FnMut(usize, usize)) {
        // The moves overwrite links, so the list is made anew, also if `moved` panics.
        let mut this = scopeguard::guard(self, Self::trim);
        let first_gap = this.vacancies.first_in(0..this.bound, true);
        let mut to = first_gap;
        for from in first_gap..this.bound {
            if this.vacancies.contains(from) {
                continue;
            }
            // SAFETY: `from` is occupied and `to` is a lower, vacant slot; their bits swap below.
            unsafe {
                let (source, target) = (this.arrays().at(from), this.arrays().at(to));
                source.0.copy_to_nonoverlapping(target.0, 1);
                source.1.copy_to_nonoverlapping(target.1, 1);
            }
            this.vacancies.flip(from);
            this.vacancies.flip(to);
            this.stamps.expire(from);
            moved(from, to);
            to += 1;
        }
    }

    /// Grows to `capacity` slots if `also` succeeds too, given the allocator. After a failure it
    /// gives back exactly what it took: a refused shrink may have left a block larger than needed.
    pub(super) fn try_grow(
        &mut self,
        capacity: usize,
        also: impl FnOnce(&A) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let before = self.block_sizes();
        let wanted = [capacity, capacity, Vacancies::rest_for(capacity)];
        let grown =
            self.try_resize_blocks(array::from_fn(|block| wanted[block].max(before[block])));
        grown
            .and_then(|()| also(&self.alloc))
            .inspect_err(|_| _ = self.try_resize_blocks(before))?;
        self.capacity = self.capacity.max(capacity);
        Ok(())
    }

    /// Shrinks to `capacity` slots, or `bound` if that is more, as far as the allocator agrees.
    pub(super) fn shrink_to(&mut self, capacity: usize) {
        self.capacity = capacity.clamp(self.bound, self.capacity);
        let _ = self.try_resize_blocks([
            self.capacity,
            self.capacity,
            Vacancies::rest_for(self.capacity),
        ]);
        if self.stamps.by_slot.len() > self.capacity {
            // SAFETY: `stamps` is on `alloc`.
            let _ = unsafe { self.stamps.by_slot.try_resize(self.capacity, &self.alloc) };
        }
    }

    /// Of the keys, the values and the bitmap.
    fn block_sizes(&self) -> [usize; 3] {
        [self.keys.capacity, self.values.capacity, self.vacancies.rest.len()]
    }

    /// Every size must cover `self.capacity`, so that each block does whichever step fails.
    fn try_resize_blocks(&mut self, [keys, values, words]: [usize; 3]) -> Result<(), Error> {
        // SAFETY: each block is live for its shape and `alloc`, and is replaced by its result.
        unsafe {
            self.keys = self.keys.resize(keys, Self::KEYS, &self.alloc)?;
            self.values = self.values.resize(values, Self::VALUES, &self.alloc)?;
            self.vacancies.rest.try_resize(words, &self.alloc)
        }
    }

    pub(super) fn try_handle(&mut self, slot: usize) -> Result<Option<Handle>, Error> {
        if !self.is_occupied(slot) {
            return Ok(None);
        }
        if slot >= self.stamps.by_slot.len() {
            // SAFETY: `stamps` is on `alloc`.
            unsafe { self.stamps.by_slot.try_resize(self.capacity, &self.alloc) }?;
        }
        Ok(Some(self.stamps.issue(slot)))
    }

    #[inline]
    pub(super) fn resolve(&self, handle: Handle) -> Option<usize> {
        self.stamps.resolve(handle)
    }
}

impl<K: Clone, V: Clone, A: Allocator> Slots<K, V, A> {
    /// A copy with `bound` slots and the same free list.
    pub(super) fn try_clone_in(&self, alloc: A) -> Result<Self, Error> {
        let mut copy = Self::new(alloc);
        copy.try_grow(self.bound, |_| Ok(()))?;
        let stamped = self.stamps.by_slot.len().min(self.bound);
        // SAFETY: `copy.stamps` is on `copy.alloc`.
        unsafe { copy.stamps.by_slot.try_resize(stamped, &copy.alloc) }?;

        let (source, target) = (self.arrays(), copy.arrays());
        if self.len != self.bound {
            // Only the links are copied: another thread may be writing to a key's atomics.
            self.vacancies.for_each(self.bound, |slot| {
                // SAFETY: a vacant slot holds a link, and is within `target`'s `bound` slots.
                unsafe {
                    let link = source.keys.add(slot).cast::<u32>().read();
                    target.keys.add(slot).cast::<u32>().write(link);
                }
            });
        }
        // `copy` still has no entry, so after a panic the guard drops those made so far.
        let mut made = scopeguard::guard(0, |made: usize| {
            let mut cursor = self.cursor();
            for slot in core::iter::from_fn(|| cursor.next(&self.vacancies)).take(made) {
                // SAFETY: the first `made` occupied slots were filled in `target`.
                drop(unsafe { (target.at(slot).0.read(), target.at(slot).1.read()) });
            }
        });
        let mut cursor = self.cursor();
        while let Some(slot) = cursor.next(&self.vacancies) {
            // SAFETY: the slot is occupied in `source`, and within `target`'s `bound` slots.
            unsafe {
                let (key, value) = source.at(slot);
                let (key, value) = (key.as_ref().clone(), value.as_ref().clone());
                target.at(slot).0.write(key);
                target.at(slot).1.write(value);
            }
            *made += 1;
        }
        scopeguard::ScopeGuard::into_inner(made);

        copy.vacancies.copy_from(&self.vacancies);
        copy.stamps.copy_from(&self.stamps);
        (copy.len, copy.bound, copy.first_vacant) = (self.len, self.bound, self.first_vacant);
        Ok(copy)
    }
}

impl<K, V, A: Allocator> Drop for Slots<K, V, A> {
    fn drop(&mut self) {
        let mut this = scopeguard::guard(self, |this| {
            // SAFETY: everything is live for `alloc`, and this is its last use.
            unsafe {
                this.keys.release(Self::KEYS, &this.alloc);
                this.values.release(Self::VALUES, &this.alloc);
                let _ = this.vacancies.rest.try_resize(0, &this.alloc);
                let _ = this.stamps.by_slot.try_resize(0, &this.alloc);
            }
        });
        if mem::needs_drop::<(K, V)>() {
            this.clear();
        }
    }
}
