//! One place in the table, found by a lookup or a pass, and held with the right to change it.

use cont_core::raw::{Allocator, Room};
use cont_core::{Error, Growth};

use super::SteadyTable;
use super::store::Store;
use crate::lines::line::ShortHash;
use crate::map::table::{Extractor, NextIndex, Occupied, Vacant};

const FULL: &str = "an occupied entry's slot is full";

#[allow(missing_debug_implementations, reason = "not nameable outside the crate")]
pub struct SteadyOccupied<'a, K, V, A: Allocator> {
    pub(super) store: &'a mut Store<K, V, A>,
    pub(super) slot: usize,
}

impl<'a, K, V, A: Allocator> Occupied<'a, K, V> for SteadyOccupied<'a, K, V, A> {
    #[inline]
    fn index(&self) -> usize {
        self.slot
    }

    #[inline]
    fn get(&self) -> (&K, &V) {
        self.store.slots.get(self.slot).expect(FULL)
    }

    #[inline]
    fn get_mut(&mut self) -> (&mut K, &mut V) {
        self.store.slots.get_mut(self.slot).expect(FULL)
    }

    #[inline]
    fn into_mut(self) -> (&'a K, &'a mut V) {
        let (key, value) = self.store.slots.get_mut(self.slot).expect(FULL);
        (key, value)
    }

    #[inline]
    fn remove(self) -> (K, V) {
        self.store.take(self.slot).expect(FULL)
    }
}

#[allow(missing_debug_implementations, reason = "not nameable outside the crate")]
pub struct SteadyVacant<'a, K, V, A: Allocator, G> {
    pub(super) table: &'a mut SteadyTable<K, V, A, G>,
    pub(super) hash: ShortHash,
}

impl<'a, K, V, A: Allocator, G: Growth> Vacant<K, V> for SteadyVacant<'a, K, V, A, G> {
    type Occupied = SteadyOccupied<'a, K, V, A>;

    #[inline]
    fn try_reserve(&mut self, _rehash: impl Fn(&K) -> u64) -> Result<(), Error> {
        let memory = &mut self.table.memory;
        if memory.used() < memory.room() && memory.store.admits(self.hash) {
            return Ok(());
        }
        memory.try_make_place(self.hash)
    }

    #[inline(always)]
    fn insert(self, key: K, value: V, _rehash: impl Fn(&K) -> u64) -> Self::Occupied {
        let store = &mut self.table.memory.store;
        SteadyOccupied { slot: store.put(self.hash, key, value), store }
    }
}

impl<K, V, A: Allocator, G> NextIndex for SteadyVacant<'_, K, V, A, G> {
    fn next_index(&self) -> usize {
        self.table.memory.store.slots.next_slot()
    }
}

#[allow(missing_debug_implementations, reason = "not nameable outside the crate")]
pub struct SteadyExtractor<'a, K, V, A: Allocator> {
    pub(super) store: &'a mut Store<K, V, A>,
    pub(super) next: usize,
    pub(super) unvisited: usize,
}

impl<K, V, A: Allocator> Extractor<K, V> for SteadyExtractor<'_, K, V, A> {
    #[inline]
    fn next_matching(&mut self, mut matches: impl FnMut(&K, &mut V) -> bool) -> Option<(K, V)> {
        loop {
            self.unvisited = self.unvisited.checked_sub(1)?;
            let slot = self.store.slots.first_full(self.next);
            self.next = slot + 1;
            let (key, value) = self.store.slots.get_mut(slot)?;
            if matches(key, value) {
                return self.store.take(slot);
            }
        }
    }

    fn unvisited(&self) -> usize {
        self.unvisited
    }
}
