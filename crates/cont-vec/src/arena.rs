//! A vector whose elements keep their slots. It is not public API.

use cont_core::raw::{Allocator, Fit, FreeList, NO_NODE, Pinned, Room, Shape, Slot};
use cont_core::{Error, Exact, Growth};

use crate::Vector;

/// Slots of the type `S`, each with an element or vacant.
#[allow(missing_debug_implementations, reason = "not public API")]
pub struct Arena<S, A: Allocator, G> {
    /// Its owner changes only what is in the occupied ones.
    pub slots: Vector<S, A, Exact>,
    vacant: FreeList,
    len: usize,
    /// The elements that fit: from `len` to `slots.capacity()`, and within the cap.
    capacity: usize,
    /// No invariant rests on it.
    pub growth: G,
}

impl<S: Slot, A: Allocator, G> Arena<S, A, G> {
    /// No slots, and no memory.
    #[inline]
    pub const fn new(growth: G, alloc: A) -> Self {
        Self {
            slots: Vector::with_growth_in(Exact, alloc),
            vacant: FreeList::EMPTY,
            len: 0,
            capacity: 0,
            growth,
        }
    }

    /// The number of occupied slots.
    #[inline]
    pub const fn count(&self) -> usize {
        self.len
    }

    /// How many elements fit.
    #[inline]
    pub const fn capacity(&self) -> usize {
        self.capacity
    }

    /// The number that [`put`](Self::put) returns next.
    #[inline]
    pub(crate) fn next_number(&self) -> usize {
        self.slots.len().min(self.vacant.first() as usize)
    }

    /// Stores an occupied slot in room that was reserved, and returns its number.
    #[inline(always)]
    pub fn put(&mut self, slot: S) -> u32 {
        let mut number = self.vacant.first();
        if (number as usize) < self.slots.len() {
            self.vacant.pop(&mut self.slots);
            // The vacant one has nothing to drop.
            core::mem::forget(core::mem::replace(&mut self.slots[number as usize], slot));
        } else {
            number = self.slots.len() as u32;
            // Saying so leaves the vector's own way to grow out of the code.
            assert!(self.slots.len() < self.slots.capacity(), "room was reserved");
            self.slots.push(slot);
        }
        self.len += 1;
        number
    }

    /// Lets `vacate` take the element out of a slot. It answers `None` if there was none.
    #[inline(always)]
    pub fn take<T>(
        &mut self,
        number: usize,
        vacate: impl FnOnce(&mut S) -> Option<T>,
    ) -> Option<T> {
        let slot = self.slots.get_mut(number)?;
        let taken = vacate(slot)?;
        self.vacant.push(number as u32, slot);
        self.len -= 1;
        Some(taken)
    }

    /// Forgets every element, and lets `empty` clear the slots, which it does also if it panics.
    #[inline]
    pub fn clear_with(&mut self, empty: impl FnOnce(&mut Vector<S, A, Exact>)) {
        (self.vacant, self.len) = (FreeList::EMPTY, 0);
        empty(&mut self.slots);
    }

    /// Makes the free list anew, after slots have moved.
    pub fn relist(&mut self) {
        self.vacant = FreeList::of(&mut self.slots);
    }

    /// The same, with the lowest slot to be reused first.
    pub(crate) fn relist_from_lowest(&mut self) {
        self.vacant = FreeList::EMPTY;
        let gaps = self.slots.len() - self.len;
        let slots = self.slots.iter_mut().enumerate().rev();
        for (number, slot) in slots.filter(|(_, slot)| slot.is_vacant()).take(gaps) {
            self.vacant.push(number as u32, slot);
        }
    }

    /// Puts `slot` in the place of the one at `number`, and returns that. The caller relists afterwards.
    #[inline]
    pub(crate) fn exchange(&mut self, number: usize, slot: S) -> S {
        let place = &mut self.slots[number];
        self.len = self.len + usize::from(place.is_vacant()) - usize::from(slot.is_vacant());
        core::mem::replace(place, slot)
    }

    /// Makes an arena without slots a copy of `source`, up to its last occupied one. `fill` appends copies of
    /// those slots.
    ///
    /// # Errors
    /// The allocator's, or that of `fill`. After one, or a panic, it is still empty.
    pub fn try_copy_from(
        &mut self,
        source: &Self,
        fill: impl FnOnce(&mut Vector<S, A, Exact>, &[S]) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let used =
            source.slots.iter().rposition(|slot| !slot.is_vacant()).map_or(0, |last| last + 1);
        self.try_copy_first(used, source, fill)
    }

    /// [`try_copy_from`](Self::try_copy_from) for the first `used` slots, after which all are vacant. A copy
    /// of them all keeps the order of reuse.
    #[inline]
    pub(crate) fn try_copy_first(
        &mut self,
        used: usize,
        source: &Self,
        fill: impl FnOnce(&mut Vector<S, A, Exact>, &[S]) -> Result<(), Error>,
    ) -> Result<(), Error> {
        self.slots.try_reserve_exact(used)?;
        let mut slots = scopeguard::guard(&mut self.slots, Vector::clear);
        fill(&mut slots, &source.slots[..used])?;
        scopeguard::ScopeGuard::into_inner(slots);
        (self.vacant, self.len) = (source.vacant, source.len);
        self.capacity = self.capacity.max(source.capacity.min(self.slots.capacity()));
        if used < source.slots.len() {
            self.relist();
        }
        Ok(())
    }
}

impl<S: Slot, A: Allocator, G: Growth> Room for Arena<S, A, G> {
    type Alloc = A;
    type Policy = G;

    cont_core::policy_field!(growth);
    cont_core::pinned_room!();

    #[inline]
    fn shape(&self) -> Shape {
        const { Shape::of::<S>().with_limit(NO_NODE as usize) }
    }

    #[inline]
    fn used(&self) -> usize {
        self.len
    }

    #[inline]
    fn room(&self) -> usize {
        self.capacity
    }

    #[inline]
    fn held(&self) -> usize {
        self.slots.capacity()
    }

    #[inline]
    fn heap_bytes(&self) -> usize {
        self.slots.heap_bytes()
    }

    /// Inlined, and passes no address of the arena on, so that a local one can stay in registers.
    #[inline(always)]
    fn try_grow(&mut self, additional: usize, fit: Fit) -> Result<(), Error> {
        let proposed = self.grown_room(additional, fit)?;
        self.slots.try_grow_between(self.len + additional, proposed)?;
        self.capacity = proposed.min(self.slots.capacity());
        Ok(())
    }
}

impl<S: Slot, A: Allocator, G: Growth> Pinned for Arena<S, A, G> {
    type Slot = S;

    fn slots_mut(&mut self) -> (&mut [S], &mut FreeList) {
        (&mut self.slots, &mut self.vacant)
    }

    fn truncate_slots(&mut self, count: usize) {
        self.slots.truncate(count);
    }

    fn try_hold(&mut self, count: usize) -> Result<(), Error> {
        self.slots.try_reserve_exact(count.saturating_sub(self.slots.len()))
    }

    fn hold_at_most(&mut self, count: usize) {
        self.slots.shrink_to(count);
    }

    fn put_room(&mut self, room: usize) {
        self.capacity = room;
    }
}
