//! One place in the table, found by a lookup and held with the right to change it.

use cont_core::raw::{Allocator, cold_path};
use cont_core::{Error, Growth};

use super::StableTable;
use crate::map::table::{Occupied, Vacant};
use crate::stable::line::Mixed;
use crate::stable::probing::Listing;

#[allow(missing_debug_implementations, reason = "not nameable outside the crate")]
pub struct StableOccupied<'a, K, V, A: Allocator, G> {
    pub(super) table: &'a mut StableTable<K, V, A, G>,
    pub(super) hash: Mixed,
    /// Lists `slot`, or is `Listing::NONE` unless the index is exact.
    pub(super) listing: Listing,
    /// Occupied.
    pub(super) slot: usize,
}

impl<K, V, A: Allocator, G> StableOccupied<'_, K, V, A, G> {
    pub(crate) fn value_mut_with_growth(&mut self) -> (&mut V, &G) {
        // SAFETY: `slot` is occupied.
        (unsafe { self.table.slots.get_unchecked_mut(self.slot) }.1, &self.table.growth)
    }
}

impl<'a, K, V, A: Allocator, G: Growth> Occupied<'a, K, V> for StableOccupied<'a, K, V, A, G> {
    #[inline]
    fn index(&self) -> usize {
        self.slot
    }

    #[inline]
    fn get(&self) -> (&K, &V) {
        // SAFETY: `slot` is occupied.
        unsafe { self.table.slots.get_unchecked(self.slot) }
    }

    #[inline]
    fn get_mut(&mut self) -> (&mut K, &mut V) {
        // SAFETY: `slot` is occupied.
        unsafe { self.table.slots.get_unchecked_mut(self.slot) }
    }

    #[inline]
    fn into_mut(self) -> (&'a K, &'a mut V) {
        // SAFETY: `slot` is occupied.
        let (key, value) = unsafe { self.table.slots.get_unchecked_mut(self.slot) };
        (key, value)
    }

    #[inline(always)]
    fn remove(self, rehash: impl Fn(&K) -> u64) -> (K, V) {
        self.table.index.remove(self.hash, self.listing);
        // SAFETY: `slot` is occupied, and with `listing` freed an exact index no longer lists it.
        let entry = unsafe { self.table.slots.take_unchecked(self.slot) };
        self.table.after_removal(rehash);
        entry
    }
}

#[allow(missing_debug_implementations, reason = "not nameable outside the crate")]
pub struct StableVacant<'a, K, V, A: Allocator, G> {
    pub(in crate::stable) table: &'a mut StableTable<K, V, A, G>,
    pub(super) hash: Mixed,
}

impl<K, V, A: Allocator, G> StableTable<K, V, A, G> {
    /// The place for `hash`, given what `locate` has just `found`.
    #[inline]
    pub(super) fn place(
        &mut self,
        hash: Mixed,
        found: Option<(Listing, usize)>,
    ) -> Result<StableOccupied<'_, K, V, A, G>, StableVacant<'_, K, V, A, G>> {
        match found {
            Some((listing, slot)) => Ok(StableOccupied { table: self, hash, listing, slot }),
            None => Err(StableVacant { table: self, hash }),
        }
    }
}

impl<K, V, A: Allocator, G> StableVacant<'_, K, V, A, G> {
    pub(crate) fn allocator(&self) -> &A {
        self.table.slots.allocator()
    }
}

impl<'a, K, V, A: Allocator, G: Growth> Vacant<K, V> for StableVacant<'a, K, V, A, G> {
    type Occupied = StableOccupied<'a, K, V, A, G>;

    #[inline]
    fn try_reserve(&mut self, rehash: impl Fn(&K) -> u64) -> Result<(), Error> {
        let table = &mut *self.table;
        if table.slots.len() < table.ready as usize {
            Ok(())
        } else {
            cold_path();
            table.prepare_one(rehash)
        }
    }

    #[inline(always)]
    fn insert(self, key: K, value: V, _rehash: impl Fn(&K) -> u64) -> Self::Occupied {
        let (listing, slot) = self.table.put_mixed(self.hash, key, value);
        StableOccupied { table: self.table, hash: self.hash, listing, slot }
    }
}

impl<K, V, A: Allocator, G> crate::map::table::NextIndex for StableVacant<'_, K, V, A, G> {
    fn next_index(&self) -> usize {
        self.table.next_slot()
    }
}
