//! When the table grows and shrinks.

use cont_core::raw::{Absorb, Allocator, Fit, Room, Shape, retry_with_less};
use cont_core::{Error, Growth};

use super::SlotTable;
use crate::stable::ledger::NO_SLOT;

/// A key as a policy is told of it: at least a `u32`, since a slot takes memory even if its entry does not.
#[repr(C)]
union Counted<K> {
    key: core::mem::ManuallyDrop<K>,
    least: u32,
}

impl<K, N, O, A: Allocator, G: Growth> Room for SlotTable<K, N, O, A, G> {
    type Alloc = A;
    type Policy = G;

    cont_core::policy_field!(growth);

    #[inline]
    fn shape(&self) -> Shape {
        const { Shape::of::<(Counted<K>, N)>().with_limit(NO_SLOT as usize) }
    }

    #[inline]
    fn used(&self) -> usize {
        self.slots.len()
    }

    #[inline]
    fn room(&self) -> usize {
        self.slots.ledger().capacity()
    }

    #[inline]
    fn held(&self) -> usize {
        self.slots.ledger().memory.size().slots
    }

    fn heap_bytes(&self) -> usize {
        self.slots.ledger().memory.bytes() + self.slots.ledger().stamps.heap_bytes()
    }

    #[inline]
    fn try_set_room(&mut self, capacity: usize) -> Result<(), Error> {
        self.slots.try_set_capacity(capacity)
    }

    fn try_obey_cap(&mut self, max: usize) -> Result<(), Error> {
        self.slots.limit(max);
        Ok(())
    }
}

impl<K, N, O, A: Allocator, G> SlotTable<K, N, O, A, G> {
    pub(crate) fn lower_to(&mut self, capacity: usize) {
        self.slots.try_set_capacity(capacity.min(self.slots.ledger().capacity())).absorb();
    }

    pub(crate) fn trim_and_lower_to(&mut self, capacity: usize) {
        self.slots.trim();
        self.lower_to(capacity);
    }
}

impl<K, N, O, A: Allocator, G: Growth> SlotTable<K, N, O, A, G> {
    /// Makes room for one more entry in a full table. Most maps never outgrow their first block, so that
    /// has a way of its own.
    #[inline(never)]
    pub(super) fn try_grow_by_one(&mut self) -> Result<(), Error> {
        if self.held() != 0 {
            return self.try_grow(1, Fit::Policy);
        }
        let capacity = self.shape().grown_capacity(0, 0, 1, Fit::Policy, &self.growth)?;
        let retry = |refusal, this: &mut Self| {
            retry_with_less(1..=capacity, refusal, |room| this.try_set_room(room))
        };
        self.slots.try_start(capacity as u32).or_else(|refusal| retry(refusal, self))
    }

    /// Lets the policy give memory back. While it wants to, new entries take the lowest slots.
    ///
    /// An entry in a high slot can hold the slots far above the capacity. Once it has gone they can
    /// follow, though the policy has nothing against the capacity.
    #[inline]
    pub(crate) fn after_removal(&mut self) {
        if self.shrunk_room(self.used()).is_some() {
            // Moving the slots that stay is paid for once half of them go.
            self.slots.sort_and_trim(self.slots.ledger().bound() / 2);
            let unpinned = self.slots.ledger().bound().max(self.room()) <= self.held() / 2;
            let wanted = self.shape().shrunk_capacity(self.used(), self.room(), &self.growth);
            if let Some(capacity) = wanted.or(unpinned.then_some(self.room())) {
                self.lower_to(capacity);
            }
        }
    }

    /// The bytes that growth to `capacity` would add.
    pub(crate) fn bytes_to_reach(&self, capacity: usize) -> usize {
        self.slots.bytes_to_reach(capacity)
    }
}
