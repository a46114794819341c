//! The keys and the values, kept in step with the ledger.

use core::marker::PhantomData;
use core::ptr::NonNull;
use core::{mem, slice};

use cont_core::Error;
use cont_core::raw::{Allocator, OrRaise, prefetch_far};

use super::form::Form;
use super::handles::Handle;
use super::ledger::Ledger;
use super::slot_walk::SlotWalk;
use super::vacancies::Vacancies;
use crate::lines::line::ShortHash;
use crate::lines::probing::{self, Listing, Search};
use crate::map::table::clone_entry;

/// Each occupied slot holds a key and a value. In a linked table, `V` includes the links.
#[allow(missing_debug_implementations, reason = "not nameable outside the crate")]
pub struct Slots<K, V, A: Allocator> {
    /// Always used with `FORM` and `alloc`.
    ledger: Ledger,
    alloc: A,
    entries: PhantomData<(K, V)>,
}

// SAFETY: the slots are the only owner of their block and of the entries in it.
unsafe impl<K: Send, V: Send, A: Allocator + Send> Send for Slots<K, V, A> {}
// SAFETY: as above, and `&self` gives out only shared references.
unsafe impl<K: Sync, V: Sync, A: Allocator + Sync> Sync for Slots<K, V, A> {}

/// The addresses of the entries of slots that are borrowed for `'a`.
pub(crate) struct View<'a, K, V> {
    keys: NonNull<K>,
    pub(super) values: NonNull<V>,
    pub(super) vacancies: Vacancies<'a>,
}

// SAFETY: these are only addresses. Whoever reads through them states its own bounds with a marker.
unsafe impl<K, V> Send for View<'_, K, V> {}
// SAFETY: as above.
unsafe impl<K, V> Sync for View<'_, K, V> {}

impl<K, V> View<'_, K, V> {
    /// # Safety
    /// The block has `slot`.
    #[inline]
    pub(super) unsafe fn at(&self, slot: usize) -> (NonNull<K>, NonNull<V>) {
        // SAFETY: both arrays have a place for each slot.
        unsafe { (self.keys.add(slot), self.values.add(slot)) }
    }
}

impl<K, V> Clone for View<'_, K, V> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<K, V> Default for View<'_, K, V> {
    fn default() -> Self {
        Self {
            keys: NonNull::dangling(),
            values: NonNull::dangling(),
            vacancies: Vacancies::default(),
        }
    }
}

impl<K, V, A: Allocator> Slots<K, V, A> {
    const FORM: &'static Form = &Form::of::<K, V>();

    pub(super) const fn new(alloc: A) -> Self {
        Self { ledger: Ledger::new(Self::FORM), alloc, entries: PhantomData }
    }

    #[inline]
    pub(super) fn ledger(&self) -> &Ledger {
        &self.ledger
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.ledger.len()
    }

    #[inline]
    pub(crate) fn allocator(&self) -> &A {
        &self.alloc
    }

    #[inline]
    pub(super) fn view(&self) -> View<'_, K, V> {
        let memory = &self.ledger.memory;
        View {
            keys: memory.keys.cast(),
            values: memory.values.cast(),
            vacancies: memory.vacancies(),
        }
    }

    #[inline]
    pub(crate) fn get(&self, slot: usize) -> Option<(&K, &V)> {
        // SAFETY: the slot is occupied.
        self.ledger.is_occupied(slot).then(|| unsafe { self.get_unchecked(slot) })
    }

    #[inline]
    pub(crate) fn get_mut(&mut self, slot: usize) -> Option<(&mut K, &mut V)> {
        // SAFETY: the slot is occupied.
        self.ledger.is_occupied(slot).then(|| unsafe { self.get_unchecked_mut(slot) })
    }

    /// # Safety
    /// `slot` is occupied.
    #[inline]
    pub(super) unsafe fn get_unchecked(&self, slot: usize) -> (&K, &V) {
        debug_assert!(self.ledger.is_occupied(slot));
        // SAFETY: an occupied slot holds a key and a value.
        unsafe {
            let (key, value) = self.view().at(slot);
            (key.as_ref(), value.as_ref())
        }
    }

    /// # Safety
    /// `slot` is occupied.
    #[inline]
    pub(crate) unsafe fn get_unchecked_mut(&mut self, slot: usize) -> (&mut K, &mut V) {
        debug_assert!(self.ledger.is_occupied(slot));
        // SAFETY: as `get_unchecked`, with the slots borrowed exclusively.
        unsafe {
            let (mut key, mut value) = self.view().at(slot);
            (key.as_mut(), value.as_mut())
        }
    }

    /// The values of the given slots, where those are occupied.
    #[track_caller]
    pub(crate) fn get_disjoint_mut<const N: usize>(
        &mut self,
        slots: [Option<usize>; N],
    ) -> [Option<&mut V>; N] {
        let slots = slots.map(|slot| slot.filter(|&slot| self.ledger.is_occupied(slot)));
        cont_core::raw::assert_disjoint(&slots);
        // SAFETY: the slots are occupied and distinct.
        slots.map(|slot| slot.map(|slot| unsafe { self.view().at(slot).1.as_mut() }))
    }

    /// All values, if no slot is vacant.
    #[inline]
    pub(super) fn values(&self) -> Option<&[V]> {
        // SAFETY: with `len == bound`, the first `len` slots are occupied.
        let all = || unsafe { slice::from_raw_parts(self.view().values.as_ptr(), self.len()) };
        (self.len() == self.ledger.bound()).then(all)
    }

    #[inline]
    pub(super) fn values_mut(&mut self) -> Option<&mut [V]> {
        // SAFETY: as `values`, with the slots borrowed exclusively.
        let all = || unsafe { slice::from_raw_parts_mut(self.view().values.as_ptr(), self.len()) };
        (self.len() == self.ledger.bound()).then(all)
    }

    pub(crate) fn for_each_value_mut(&mut self, mut visit: impl FnMut(&mut V)) {
        super::ValueRunsMut::new(self).for_each(|(_, run)| run.iter_mut().for_each(&mut visit));
    }

    /// The listing of the key that `eq` accepts.
    #[inline(always)]
    pub(super) fn locate(
        &self,
        hash: ShortHash,
        mut eq: impl FnMut(&K) -> bool,
    ) -> Option<Listing> {
        // SAFETY: the ledger lists only occupied slots.
        let accept = |slot: u32| eq(unsafe { self.get_unchecked(slot as usize) }.0);
        match self.ledger.search_home(hash, accept) {
            Search::Found(listing) => Some(listing),
            Search::Absent => None,
            Search::Further => self.locate_further(hash, eq).map(Listing::somewhere),
        }
    }

    /// Out of line, so that the usual lookup is short and keeps `eq` in registers.
    #[cold]
    #[inline(never)]
    fn locate_further(&self, hash: ShortHash, mut eq: impl FnMut(&K) -> bool) -> Option<u32> {
        // SAFETY: the ledger lists only occupied slots.
        let mut accept = |slot: u32| eq(unsafe { self.get_unchecked(slot as usize) }.0);
        probing::search_further(self.ledger.memory.lines(), hash, &mut accept)
    }

    #[inline(always)]
    pub(crate) fn find(
        &self,
        hash: ShortHash,
        eq: impl FnMut(&K) -> bool,
    ) -> Option<(usize, &K, &V)> {
        let slot = self.locate(hash, eq)?.slot as usize;
        // SAFETY: the ledger lists only occupied slots.
        let (key, value) = unsafe { self.get_unchecked(slot) };
        Some((slot, key, value))
    }

    /// Fetches the entry that `hash` most likely stands for.
    #[inline]
    pub(crate) fn prefetch_entry(&self, hash: ShortHash) {
        let (view, slot) = (self.view(), self.ledger.memory.home(hash).likely_slot(hash));
        prefetch_far(view.keys.as_ptr().wrapping_add(slot));
        if size_of::<V>() != 0 {
            prefetch_far(view.values.as_ptr().wrapping_add(slot));
        }
    }

    /// Adds an entry in room that was reserved: in the next slot, or `at_end` in a new one.
    #[inline(always)]
    pub(super) fn put(&mut self, hash: ShortHash, key: K, value: V, at_end: bool) -> Listing {
        let needed = if at_end { self.ledger.bound() } else { self.len() };
        assert!(needed < self.ledger.capacity(), "room was reserved");
        // SAFETY: the block has the slots of the capacity, and the new one is filled and listed here.
        unsafe {
            let slot = self.ledger.occupy(hash, at_end);
            let (key_place, value_place) = self.view().at(slot);
            key_place.write(key);
            value_place.write(value);
            self.ledger.list(hash, slot)
        }
    }

    /// Adds a vacant slot at the end, in room that was reserved.
    #[cfg(feature = "serde")]
    pub(super) fn put_vacancy(&mut self) {
        assert!(self.ledger.bound() < self.ledger.capacity(), "room was reserved");
        // SAFETY: the block has the slot, which is vacant again before anything looks at it.
        unsafe {
            let slot = self.ledger.occupy(ShortHash(0), true);
            self.ledger.vacate(slot);
        }
    }

    /// Makes the entry in `slot` a new one under `hash`, for the caller to overwrite.
    #[inline]
    pub(super) fn relist(&mut self, slot: usize, hash: ShortHash) -> Option<(&mut K, &mut V)> {
        self.ledger.stamps.expire(slot);
        self.rekey(slot, hash)
    }

    /// Lists the entry in `slot` under `hash`, for the caller to overwrite its key. Its handle stays good.
    #[inline(always)]
    pub(crate) fn rekey(&mut self, slot: usize, hash: ShortHash) -> Option<(&mut K, &mut V)> {
        self.ledger.is_occupied(slot).then(|| self.ledger.relist(slot, hash))?;
        // SAFETY: it is occupied.
        Some(unsafe { self.get_unchecked_mut(slot) })
    }

    /// Removes the entry in `slot`.
    #[inline]
    pub(super) fn take(&mut self, slot: usize) -> Option<(K, V)> {
        self.ledger.is_occupied(slot).then(|| self.ledger.unlist_slot(slot))?;
        // SAFETY: the slot is occupied, and has been unlisted.
        Some(unsafe { self.take_unlisted(slot) })
    }

    /// # Safety
    /// `listing` came from `locate` or `put` with this hash, and the ledger has not changed since.
    #[inline(always)]
    pub(super) unsafe fn take_listed(&mut self, hash: ShortHash, listing: Listing) -> (K, V) {
        self.ledger.unlist(hash, listing);
        // SAFETY: the slot is occupied, and has been unlisted.
        unsafe { self.take_unlisted(listing.slot as usize) }
    }

    /// # Safety
    /// As [`Ledger::vacate`].
    #[inline]
    unsafe fn take_unlisted(&mut self, slot: usize) -> (K, V) {
        // SAFETY: the slot held an entry and now counts as vacant, so that entry is read only here.
        unsafe {
            let (key, value) = self.view().at(slot);
            let entry = (key.read(), value.read());
            self.ledger.vacate(slot);
            entry
        }
    }

    /// Drops the entries in the first `count` slots of `walk`, carrying on past one that panics.
    ///
    /// # Safety
    /// Those slots hold entries that nothing uses again.
    #[inline]
    unsafe fn drop_entries(view: &View<'_, K, V>, mut walk: SlotWalk, count: usize) {
        let slots = (0..count).map_while(|_| walk.next(view.vacancies));
        let drop_each = |slots: &mut _| {
            for slot in slots {
                // SAFETY: the caller's promise, and a walk yields no slot twice.
                unsafe {
                    let (key, value) = view.at(slot);
                    let _value = scopeguard::guard(value, |value| value.drop_in_place());
                    key.drop_in_place();
                }
            }
        };
        if mem::needs_drop::<(K, V)>() {
            drop_each(&mut *scopeguard::guard(slots, |mut rest| drop_each(&mut rest)));
        }
    }

    /// Drops every entry, and starts again at slot 0.
    #[inline]
    pub(super) fn clear(&mut self) {
        let this = scopeguard::guard(self, |this| this.ledger.clear());
        // SAFETY: the ledger forgets the occupied slots afterwards, also after a panic.
        unsafe { Self::drop_entries(&this.view(), this.ledger.walk(), this.len()) };
    }

    /// Sets every byte of the block to zero. No slot is in use.
    #[cfg(feature = "zeroize")]
    pub(super) fn wipe(&mut self) {
        assert_eq!(self.ledger.bound(), 0, "it has been cleared");
        // SAFETY: the block holds no entry, and zeros are empty lines and a bitmap without vacancies.
        unsafe {
            let (block, _) = self.ledger.memory.parts(Self::FORM);
            cont_core::raw::integrations::zeroize::wipe(block.ptr.as_ptr(), block.capacity);
        }
    }

    /// Slides the entries down over the vacant slots, telling `moved` after each one. It is lent the slots
    /// only to reach entries by their number.
    pub(super) fn compact(&mut self, mut moved: impl FnMut(&mut Self, usize, usize)) {
        self.ledger.start_sliding();
        let mut this = scopeguard::guard(self, |this| this.ledger.finish_sliding());
        let mut to = this.view().vacancies.first_vacant(0..this.ledger.bound());
        let mut start = to;
        while let Some(from) = this.ledger.slide(start, to) {
            // SAFETY: `from` was occupied and `to` vacant, and the ledger now says the opposite.
            unsafe {
                let (source, target) = (this.view().at(from), this.view().at(to));
                source.0.copy_to_nonoverlapping(target.0, 1);
                source.1.copy_to_nonoverlapping(target.1, 1);
            }
            moved(&mut this, from, to);
            (start, to) = (from + 1, to + 1);
        }
    }

    /// See [`Ledger::retract`].
    #[inline]
    pub(super) fn retract(&mut self) {
        self.ledger.retract();
    }

    /// See [`Ledger::trim`].
    pub(super) fn trim(&mut self) {
        self.ledger.trim(usize::MAX);
    }

    /// The same, and the vacant slots are reused lowest first in any case.
    pub(super) fn sort_and_trim(&mut self, most: usize) {
        self.ledger.sort_vacancies();
        self.ledger.trim(most);
    }

    pub(super) fn bytes_to_reach(&self, capacity: usize) -> usize {
        self.ledger.bytes_to_reach(capacity, Self::FORM)
    }

    /// See [`Ledger::limit`].
    pub(super) fn limit(&mut self, most: usize) {
        self.ledger.limit(most);
    }

    /// See [`Ledger::try_set_capacity`].
    #[inline(always)]
    pub(super) fn try_set_capacity(&mut self, capacity: usize) -> Result<(), Error> {
        // SAFETY: `ledger` is always used with these.
        unsafe { self.ledger.try_set_capacity(capacity, Self::FORM, &self.alloc) }
    }

    /// [`try_set_capacity`](Self::try_set_capacity) for slots without a block, inlined.
    #[inline(always)]
    pub(super) fn try_start(&mut self, capacity: u32) -> Result<(), Error> {
        assert!(self.ledger.memory.bytes() == 0 && capacity != 0);
        // SAFETY: checked above, and `ledger` is always used with these.
        unsafe { self.ledger.try_start(capacity as usize, Self::FORM, &self.alloc) }
    }

    /// Becomes a copy of `source`, in its own block if that has the room. It has no slot in use, and after
    /// an error or a panic still has none.
    #[inline]
    pub(super) fn try_copy_from(
        &mut self,
        source: &Self,
        mut copy: impl FnMut(&K, &V) -> Result<(K, V), Error>,
    ) -> Result<(), Error> {
        assert_eq!(self.ledger.bound(), 0, "it has been cleared");
        // SAFETY: once prepared, the block has each slot that `source` occupies. The ledger learns of the
        // copies only when all are made, so until then the guard drops those in the first `made` slots.
        unsafe {
            self.ledger.try_prepare_copy(&source.ledger, Self::FORM, &self.alloc)?;
            let (from, mut walk) = (source.view(), source.ledger.walk());
            let to = View { vacancies: from.vacancies, ..self.view() };
            let mut made =
                scopeguard::guard(0, |made| Self::drop_entries(&to, source.ledger.walk(), made));
            while let Some(slot) = walk.next(from.vacancies) {
                let (key, value) = copy(from.at(slot).0.as_ref(), from.at(slot).1.as_ref())?;
                to.at(slot).0.write(key);
                to.at(slot).1.write(value);
                *made += 1;
            }
            scopeguard::ScopeGuard::into_inner(made);
            self.ledger.finish_copy(&source.ledger, Self::FORM);
        }
        Ok(())
    }

    pub(crate) fn try_handle(&mut self, slot: usize) -> Result<Option<Handle>, Error> {
        if !self.ledger.is_occupied(slot) {
            return Ok(None);
        }
        if slot >= self.ledger.stamps.len() {
            // SAFETY: `ledger` is always used with `alloc`, and its slots fit a `u32`.
            unsafe { self.ledger.stamps.try_resize(self.ledger.memory.size().slots, &self.alloc) }?;
        }
        Ok(Some(self.ledger.stamps.issue(slot)))
    }

    #[inline]
    pub(crate) fn by_handle(&self, handle: Handle) -> Option<(usize, &K, &V)> {
        let slot = self.ledger.stamps.resolve(handle)?;
        // SAFETY: only occupied slots have a stamp.
        let (key, value) = unsafe { self.get_unchecked(slot) };
        Some((slot, key, value))
    }

    #[inline]
    pub(crate) fn by_handle_mut(&mut self, handle: Handle) -> Option<(&mut K, &mut V)> {
        // SAFETY: only occupied slots have a stamp.
        self.ledger.stamps.resolve(handle).map(|slot| unsafe { self.get_unchecked_mut(slot) })
    }

    /// Asserts the invariant, and that each slot has the hash of its key.
    pub(super) fn check(&self, hash_of: impl Fn(&K) -> u64) {
        self.ledger.check(Self::FORM);
        for (slot, (key, _)) in
            (0..self.ledger.bound()).filter_map(|slot| Some((slot, self.get(slot)?)))
        {
            assert_eq!(self.ledger.hash(slot), ShortHash::of(hash_of(key)));
        }
    }
}

impl<K, V, A: Allocator> Drop for Slots<K, V, A> {
    #[inline]
    fn drop(&mut self) {
        // Many maps stay empty, and should not pay for a call.
        if self.ledger.memory.bytes() == 0 && self.ledger.stamps.len() == 0 {
            return;
        }
        // SAFETY: this is the last use of the entries, and then of the ledger.
        unsafe {
            let this = scopeguard::guard(self, |this| this.ledger.release(Self::FORM, &this.alloc));
            Self::drop_entries(&this.view(), this.ledger.walk(), this.len());
        }
    }
}

/// Slots that are being emptied for good. Nothing can search them, so their lines are left as they are.
pub(crate) struct Remains<K, V, A: Allocator>(Slots<K, V, A>);

impl<K, V, A: Allocator> Remains<K, V, A> {
    pub(crate) fn new(slots: Slots<K, V, A>) -> Self {
        Self(slots)
    }

    #[inline]
    pub(super) fn view(&self) -> View<'_, K, V> {
        self.0.view()
    }

    #[inline]
    pub(crate) fn take(&mut self, slot: usize) -> Option<(K, V)> {
        // SAFETY: the slot is occupied, and the lines are never searched.
        self.0.ledger.is_occupied(slot).then(|| unsafe { self.0.take_unlisted(slot) })
    }
}

impl<K: Clone, V: Clone, A: Allocator + Clone> Clone for Remains<K, V, A> {
    fn clone(&self) -> Self {
        let mut copy = Slots::new(self.0.alloc.clone());
        copy.try_copy_from(&self.0, clone_entry).or_raise_for::<A>();
        Self(copy)
    }
}
