//! When the table grows and shrinks.

use cont_core::raw::{Allocator, Room, Shape};
use cont_core::{Error, Growth};
use cont_vec::steady::__parts::Limits;

use super::slots::{NO_SLOT, Slot};
use super::store::Store;
use crate::lines::line::ShortHash;

pub(crate) struct Memory<K, V, A: Allocator, G> {
    pub(crate) store: Store<K, V, A>,
    /// From the length to the capacity of `store`, and within the cap.
    room: usize,
    pub(super) limits: Limits<G>,
}

impl<K, V, A: Allocator, G> Memory<K, V, A, G> {
    pub(super) const fn new(growth: G, alloc: A) -> Self {
        Self { store: Store::new(alloc), room: 0, limits: Limits(growth) }
    }

    pub(super) fn lower_to(&mut self, capacity: usize) {
        // Were the allocator to panic, no room is counted that has gone.
        let before = core::mem::replace(&mut self.room, self.store.slots.len());
        self.store.shrink_to(capacity);
        self.room = before.min(self.store.capacity());
    }

    /// Becomes a copy of `source`, whose policy it has. It is empty, and after an error or a panic still is.
    pub(super) fn try_copy_from(
        &mut self,
        source: &Self,
        copy: impl FnMut(&K, &V) -> Result<(K, V), Error>,
    ) -> Result<(), Error> {
        // The old room may pass the new cap.
        self.room = 0;
        self.store.try_copy_from(&source.store, copy)?;
        self.room = source.room.min(self.store.capacity());
        Ok(())
    }
}

impl<K, V, A: Allocator, G: Growth> Memory<K, V, A, G> {
    /// Makes room for an entry with `hash`, or changes nothing.
    #[cold]
    #[inline(never)]
    pub(super) fn try_make_place(&mut self, hash: ShortHash) -> Result<(), Error> {
        let room = self.room;
        self.try_reserve(1)?;
        self.store.try_admit(hash).inspect_err(|_| self.shrink_to(room))
    }
}

impl<K, V, A: Allocator, G: Growth> Room for Memory<K, V, A, G> {
    type Alloc = A;
    type Policy = Limits<G>;

    cont_core::policy_field!(limits);

    #[inline]
    fn shape(&self) -> Shape {
        const { Shape::of::<Slot<K, V>>().with_limit(NO_SLOT as usize) }
    }

    #[inline]
    fn used(&self) -> usize {
        self.store.slots.len()
    }

    #[inline]
    fn room(&self) -> usize {
        self.room
    }

    fn heap_bytes(&self) -> usize {
        self.store.heap_bytes()
    }

    #[inline(never)]
    fn try_set_room(&mut self, capacity: usize) -> Result<(), Error> {
        if capacity > self.room {
            let most = self.max_capacity().min(self.shape().limit()).max(capacity);
            self.store.try_grow(capacity, capacity)?;
            self.room = most.min(self.store.capacity());
        } else {
            self.lower_to(capacity);
        }
        Ok(())
    }

    fn try_obey_cap(&mut self, max: usize) -> Result<(), Error> {
        self.room = max;
        Ok(())
    }
}
