//! One place in a linked table.

use cont_core::raw::{Links, NO_NODE};
use cont_core::{Allocator, Error, Growth};

use super::{Chain, Ends, Node, unwrapped};
use crate::stable::table::entry::{StableOccupied, StableVacant};
use crate::table::{Occupied, Vacant};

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
        self.chain().relink(slot, slot, NO_NODE);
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
    /// Removes the first entry, and keeps its room whatever the policy says.
    #[inline]
    pub(crate) fn evict(&mut self, rehash: impl Fn(&K) -> u64) -> Option<(K, V)> {
        let (table, slot) = (&mut *self.place.table, self.ends.front as usize);
        let (key, node) = table.take(rehash(table.slots.get(slot)?.0), slot)?;
        table.note_wear();
        Chain { slots: &mut table.slots, ends: self.ends }.join(NO_NODE, node.next);
        Some((key, node.value))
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

impl<K, V, A: Allocator, G> crate::table::NextIndex for LinkedVacant<'_, K, V, A, G> {
    fn next_index(&self) -> usize {
        self.place.table.next_slot()
    }
}
