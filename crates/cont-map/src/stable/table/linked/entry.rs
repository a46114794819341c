//! One place in a linked table.

use core::mem;

use cont_core::raw::{Allocator, Links, NO_NODE};
use cont_core::{Error, Growth};

use super::{Chain, Ends, Node, unwrapped};
use crate::map::table::{Occupied, Vacant};
use crate::stable::line::Mixed;
use crate::stable::table::entry::{StableOccupied, StableVacant};

/// A place in the entries, with the ends of their chain.
#[allow(missing_debug_implementations, reason = "not nameable outside the crate")]
pub struct Linked<'a, P> {
    pub(super) place: P,
    pub(super) ends: &'a mut Ends,
}

pub(super) type LinkedOccupied<'a, K, V, A, G> = Linked<'a, StableOccupied<'a, K, Node<V>, A, G>>;
pub(super) type LinkedVacant<'a, K, V, A, G> = Linked<'a, StableVacant<'a, K, Node<V>, A, G>>;

impl<K, V, A: Allocator, G> LinkedOccupied<'_, K, V, A, G> {
    #[inline]
    fn chain(&mut self) -> Chain<'_, K, V, A> {
        Chain { slots: &mut self.place.table.slots, ends: self.ends }
    }

    #[inline]
    pub(crate) fn move_to_back(&mut self) {
        let slot = self.place.slot as u32;
        self.chain().send_to_back(slot);
    }
}

impl<'a, K, V, A: Allocator, G: Growth> Occupied<'a, K, V> for LinkedOccupied<'a, K, V, A, G> {
    #[inline]
    fn index(&self) -> usize {
        self.place.index()
    }

    #[inline]
    fn get(&self) -> (&K, &V) {
        unwrapped(self.place.get())
    }

    #[inline]
    fn get_mut(&mut self) -> (&mut K, &mut V) {
        let (key, node) = self.place.get_mut();
        (key, &mut node.value)
    }

    #[inline]
    fn into_mut(self) -> (&'a K, &'a mut V) {
        let (key, node) = self.place.into_mut();
        (key, &mut node.value)
    }

    #[inline]
    fn remove(mut self, rehash: impl Fn(&K) -> u64) -> (K, V) {
        let &Node { prev, next, .. } = self.place.get().1;
        self.chain().join(prev, next);
        let (key, node) = self.place.remove(rehash);
        (key, node.value)
    }
}

impl<K, V, A: Allocator, G: Growth> LinkedVacant<'_, K, V, A, G> {
    /// Stores the entry in the slot of the first one, which it returns, and makes it the last. So it needs
    /// no room. If there is no entry to replace, it returns the new one.
    #[inline(always)]
    pub(crate) fn replace_front(self, key: K, value: V, rehash: impl Fn(&K) -> u64) -> (K, V) {
        let (StableVacant { table, hash }, slot) = (self.place, self.ends.front);
        let Some((old_key, _)) = table.slots.get(slot as usize) else { return (key, value) };
        let old_hash = Mixed(rehash(old_key));
        if table.index.is_worn() {
            table.mend(rehash);
        }
        table.index.remove_slot(old_hash, slot);
        table.slots.expire(slot as usize);
        // SAFETY: the slot is occupied. The index is not worn, so it is not offline, and has a lane to spare.
        let old = unsafe {
            table.list(hash, slot as usize);
            let (old_key, node) = table.slots.get_unchecked_mut(slot as usize);
            (mem::replace(old_key, key), mem::replace(&mut node.value, value))
        };
        table.note_wear();
        Chain { slots: &mut table.slots, ends: self.ends }.send_to_back(slot);
        old
    }
}

impl<'a, K, V, A: Allocator, G: Growth> Vacant<K, V> for LinkedVacant<'a, K, V, A, G> {
    type Occupied = LinkedOccupied<'a, K, V, A, G>;

    #[inline]
    fn try_reserve(&mut self, rehash: impl Fn(&K) -> u64) -> Result<(), Error> {
        self.place.try_reserve(rehash)
    }

    #[inline(always)]
    fn insert(self, key: K, value: V, rehash: impl Fn(&K) -> u64) -> Self::Occupied {
        let prev = self.ends.back;
        let place = self.place.insert(key, Node { value, prev, next: NO_NODE }, rehash);
        let (slot, mut entry) = (place.slot as u32, Linked { place, ends: self.ends });
        entry.chain().set_after(prev, slot);
        entry.ends.back = slot;
        entry
    }
}

impl<K, V, A: Allocator, G> crate::map::table::NextIndex for LinkedVacant<'_, K, V, A, G> {
    fn next_index(&self) -> usize {
        self.place.table.next_slot()
    }
}
