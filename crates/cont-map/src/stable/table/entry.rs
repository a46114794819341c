//! One place in the table, found by a lookup and held with the right to change it.

use cont_core::raw::{Allocator, Room, cold_path};
use cont_core::{Error, Growth};

use super::SlotTable;
use crate::lines::line::ShortHash;
use crate::lines::probing::Listing;
use crate::map::table::{NextIndex, Occupied, Vacant};
use crate::stable::order::SlotOrder;
use crate::stable::slots::Slots;

#[allow(missing_debug_implementations, reason = "not nameable outside the crate")]
pub struct OccupiedSlot<'a, K, N, O, A: Allocator, G> {
    table: &'a mut SlotTable<K, N, O, A, G>,
    hash: ShortHash,
    /// Of an entry with `hash`, in `table` as it is.
    listing: Listing,
}

#[allow(missing_debug_implementations, reason = "not nameable outside the crate")]
pub struct VacantSlot<'a, K, N, O, A: Allocator, G> {
    pub(crate) table: &'a mut SlotTable<K, N, O, A, G>,
    hash: ShortHash,
}

impl<K, N, O, A: Allocator, G> VacantSlot<'_, K, N, O, A, G> {
    /// Makes the entry in `slot`, if there is one, that of this place, for the caller to overwrite.
    #[inline(always)]
    pub(crate) fn take_over(&mut self, slot: usize) -> Option<(&mut K, &mut N)> {
        self.table.slots.relist(slot, self.hash)
    }
}

impl<K, N, O: SlotOrder<N>, A: Allocator, G> SlotTable<K, N, O, A, G> {
    #[inline(always)]
    pub(crate) fn probe(
        &mut self,
        hash: ShortHash,
        eq: impl FnMut(&K) -> bool,
    ) -> Result<OccupiedSlot<'_, K, N, O, A, G>, VacantSlot<'_, K, N, O, A, G>> {
        match self.slots.locate(hash, eq) {
            Some(listing) => Ok(OccupiedSlot { table: self, hash, listing }),
            None => Err(VacantSlot { table: self, hash }),
        }
    }

    /// The place of a key that a probe has not found, and that has not been added since.
    #[inline(always)]
    pub(crate) fn place_of_new(&mut self, hash: ShortHash) -> VacantSlot<'_, K, N, O, A, G> {
        VacantSlot { table: self, hash }
    }

    /// Adds an entry whose key is new, in room that was reserved. It runs no user code.
    #[inline(always)]
    pub(crate) fn put(
        &mut self,
        hash: ShortHash,
        key: K,
        value: O::Value,
    ) -> OccupiedSlot<'_, K, N, O, A, G> {
        let listing = self.slots.put(hash, key, self.order.node(value), false);
        self.order.added(&mut self.slots, listing.slot as usize);
        OccupiedSlot { table: self, hash, listing }
    }
}

#[cfg(feature = "serde")]
impl<K, V, A: Allocator, G: Growth> SlotTable<K, V, crate::stable::order::ByIndex, A, G> {
    /// Adds a slot at the index bound, with an entry and its hash, or vacant.
    pub(crate) fn try_append(&mut self, entry: Option<(u64, K, V)>) -> Result<(), Error> {
        self.try_reserve(self.bound() + 1 - self.used())?;
        match entry {
            Some((hash, key, value)) => _ = self.slots.put(ShortHash::of(hash), key, value, true),
            None => self.slots.put_vacancy(),
        }
        Ok(())
    }
}

impl<K, N, O, A: Allocator, G> OccupiedSlot<'_, K, N, O, A, G> {
    /// For changing entries in place, or the order together with their links.
    #[inline]
    pub(crate) fn parts_mut(&mut self) -> (&mut Slots<K, N, A>, &mut O) {
        (&mut self.table.slots, &mut self.table.order)
    }

    #[inline]
    pub(crate) fn entry_mut(&mut self) -> (&mut K, &mut N, &G) {
        // SAFETY: `listing` is of an occupied slot.
        let (key, node) = unsafe { self.table.slots.get_unchecked_mut(self.listing.slot as usize) };
        (key, node, &self.table.growth)
    }
}

impl<'a, K, N, O: SlotOrder<N>, A: Allocator, G: Growth> Occupied<'a, K, O::Value>
    for OccupiedSlot<'a, K, N, O, A, G>
{
    #[inline]
    fn index(&self) -> usize {
        self.listing.slot as usize
    }

    #[inline]
    fn get(&self) -> (&K, &O::Value) {
        // SAFETY: `listing` is of an occupied slot.
        let (key, node) = unsafe { self.table.slots.get_unchecked(self.index()) };
        (key, O::value(node))
    }

    #[inline]
    fn get_mut(&mut self) -> (&mut K, &mut O::Value) {
        let (key, node, _) = self.entry_mut();
        (key, O::value_mut(node))
    }

    #[inline]
    fn into_mut(self) -> (&'a K, &'a mut O::Value) {
        // SAFETY: `listing` is of an occupied slot.
        let (key, node) = unsafe { self.table.slots.get_unchecked_mut(self.listing.slot as usize) };
        (key, O::value_mut(node))
    }

    #[inline(always)]
    fn remove(self) -> (K, O::Value) {
        let Self { table, hash, listing } = self;
        table.order.leaving(&mut table.slots, listing.slot as usize);
        // SAFETY: see `listing`; an order changes only nodes.
        let (key, node) = unsafe { table.slots.take_listed(hash, listing) };
        table.after_removal();
        (key, O::into_value(node))
    }
}

impl<'a, K, N, O: SlotOrder<N>, A: Allocator, G: Growth> Vacant<K, O::Value>
    for VacantSlot<'a, K, N, O, A, G>
{
    type Occupied = OccupiedSlot<'a, K, N, O, A, G>;

    #[inline]
    fn try_reserve(&mut self, _rehash: impl Fn(&K) -> u64) -> Result<(), Error> {
        if self.table.used() < self.table.room() {
            return Ok(());
        }
        cold_path();
        self.table.try_grow_by_one()
    }

    #[inline(always)]
    fn insert(self, key: K, value: O::Value, _rehash: impl Fn(&K) -> u64) -> Self::Occupied {
        self.table.put(self.hash, key, value)
    }
}

impl<K, N, O: SlotOrder<N>, A: Allocator, G> NextIndex for VacantSlot<'_, K, N, O, A, G> {
    fn next_index(&self) -> usize {
        self.table.next_slot()
    }
}
