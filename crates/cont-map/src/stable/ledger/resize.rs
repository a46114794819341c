//! Growing, shrinking and copying. Each unsafe method asks that its `form` and `alloc` are the same in
//! every call.

use cont_core::Error;
use cont_core::raw::{Absorb, Allocator, overflow};

use super::Ledger;
use crate::stable::form::{Form, Plan, Size};
use crate::stable::memory::Memory;

/// An entry in a high slot can keep the slots far above the capacity. The lines still serve one in this
/// many of them, so that a change of their number pays for moving the arrays behind them.
const SLOTS_FOR_EACH_SERVED: usize = 8;

/// A copy takes over an index of up to this many times the lines that it needs, which beats rebuilding.
const COPIED_SURPLUS: usize = 4;

impl Ledger {
    /// Takes the first block, for `capacity` entries. With that a constant, it takes little more than the
    /// allocator's time.
    ///
    /// # Safety
    /// See the module. The ledger has no block, and `capacity` is from 1 to `NO_SLOT`.
    #[inline(always)]
    pub(in crate::stable) unsafe fn try_start(
        &mut self,
        capacity: usize,
        form: &Form,
        alloc: &impl Allocator,
    ) -> Result<(), Error> {
        let size = Size { slots: capacity, lines: form.lines_for(capacity) };
        (self.memory, self.capacity) = (Memory::try_new(size, form, alloc)?, capacity as u32);
        Ok(())
    }

    /// Comes as near to `capacity` as the length allows. Only growth can fail, and then changes nothing.
    ///
    /// # Safety
    /// See the module.
    #[inline(never)]
    pub(in crate::stable) unsafe fn try_set_capacity(
        &mut self,
        capacity: usize,
        form: &Form,
        alloc: &impl Allocator,
    ) -> Result<(), Error> {
        let capacity = capacity.max(self.len());
        if capacity > self.capacity() {
            let new = u32::try_from(capacity).map_err(|_| overflow())?;
            // SAFETY: the caller's promise.
            unsafe {
                self.try_hold(
                    Size { slots: capacity, lines: form.lines_for(capacity) },
                    form,
                    alloc,
                )
            }?;
            self.capacity = new;
            return Ok(());
        }
        self.capacity = capacity as u32;
        let slots = capacity.max(self.bound());
        let lines = form.lines_for(capacity.max(slots / SLOTS_FOR_EACH_SERVED));
        let plan = form.plan(Size { slots, lines: lines.min(self.memory.size().lines) });
        // SAFETY: neither number rises, and the slots in use stay. A refusal leaves a block as it was.
        unsafe {
            self.rearrange(plan, form);
            self.memory.try_set_bytes(plan.bytes(), form, alloc).absorb();
            if self.stamps.len() > slots {
                self.stamps.try_resize(slots, alloc).absorb();
            }
        }
        Ok(())
    }

    /// Lowers the capacity to `most` or the length, and keeps the memory.
    pub(in crate::stable) fn limit(&mut self, most: usize) {
        self.capacity = most.clamp(self.len(), self.capacity()) as u32;
    }

    /// The plan for at least `least`, and no less than is held.
    #[inline]
    fn plan_to_hold(&self, least: Size, form: &Form) -> Plan {
        let held = self.memory.size();
        form.plan(Size { slots: least.slots.max(held.slots), lines: least.lines.max(held.lines) })
    }

    /// The bytes that growth to `capacity` would add.
    pub(in crate::stable) fn bytes_to_reach(&self, capacity: usize, form: &Form) -> usize {
        let plan =
            self.plan_to_hold(Size { slots: capacity, lines: form.lines_for(capacity) }, form);
        plan.bytes().saturating_sub(self.memory.bytes())
    }

    /// Grows to at least `least`.
    ///
    /// # Safety
    /// See the module. The numbers fit a `u32`.
    unsafe fn try_hold(
        &mut self,
        least: Size,
        form: &Form,
        alloc: &impl Allocator,
    ) -> Result<(), Error> {
        let plan = self.plan_to_hold(least, form);
        // SAFETY: neither number falls, and the block has the bytes before the arrays move.
        unsafe {
            if plan.bytes() > self.memory.bytes() {
                self.memory.try_set_bytes(plan.bytes(), form, alloc)?;
            }
            self.rearrange(plan, form);
        }
        Ok(())
    }

    /// # Safety
    /// As [`Memory::rearrange`], for the slots below `bound`. There are the lines for `len`.
    #[inline]
    unsafe fn rearrange(&mut self, plan: Plan, form: &Form) {
        let (old, size) = (self.memory.size(), plan.size);
        if size != old {
            // SAFETY: the caller's promise.
            unsafe { self.memory.rearrange(plan, self.bound(), form) };
        }
        if size.lines != old.lines {
            self.miscounts = 0;
            self.list_all();
        }
    }

    /// Gives a ledger with no slot in use the room for a copy of `source`, unless it has that.
    ///
    /// # Safety
    /// See the module.
    #[inline(never)]
    pub(in crate::stable) unsafe fn try_prepare_copy(
        &mut self,
        source: &Self,
        form: &Form,
        alloc: &impl Allocator,
    ) -> Result<(), Error> {
        let (held, slots, stamps) =
            (self.memory.size(), source.bound(), source.live_stamps().len());
        if slots > held.slots || form.lines_for(source.len()) > held.lines {
            let (needed, lines) =
                (form.lines_for(slots.min(source.capacity())), source.memory.size().lines);
            let lines = if lines <= needed * COPIED_SURPLUS { lines } else { needed };
            // SAFETY: the caller's promise, and `source` has as much.
            unsafe { self.try_hold(Size { slots, lines }, form, alloc) }?;
        }
        if stamps > self.stamps.len() {
            // SAFETY: as above.
            unsafe { self.stamps.try_resize(stamps, alloc) }?;
        }
        Ok(())
    }

    /// The stamps up to the last that a handle can have.
    fn live_stamps(&self) -> &[u64] {
        let stamps = &self.stamps.as_slice()[..self.stamps.len().min(self.bound())];
        &stamps[..stamps.iter().rposition(|&stamp| stamp != 0).map_or(0, |last| last + 1)]
    }

    /// Takes on the slots, the free list and the handles of `source`.
    ///
    /// # Safety
    /// It comes straight after `try_prepare_copy`, and the slots that `source` occupies have been filled.
    #[inline(never)]
    pub(in crate::stable) unsafe fn finish_copy(&mut self, source: &Self, form: &Form) {
        let (held, stamps) = (self.memory.size(), source.live_stamps());
        // SAFETY: `memory` has the slots below `source`'s bound.
        unsafe {
            self.memory.hashes.copy_from_nonoverlapping(source.memory.hashes, source.bound())
        };
        (self.len, self.bound, self.first_vacant) = (source.len, source.bound, source.first_vacant);
        if source.len != source.bound {
            self.memory.vacancies_mut().copy_from(source.memory.vacancies(), source.bound());
        }
        self.stamps.as_mut_slice()[..stamps.len()].copy_from_slice(stamps);
        let capacity = held.slots.min(source.capacity());
        self.capacity =
            if form.lines_for(capacity) <= held.lines { capacity as u32 } else { self.len };
        if held.lines == source.memory.size().lines && !self.is_sparse() {
            self.memory.lines_mut().copy_from_slice(source.memory.lines());
            self.miscounts = source.miscounts;
        } else {
            self.list_all();
        }
    }

    /// Gives back the block and the stamps.
    ///
    /// # Safety
    /// See the module. The ledger is not used again.
    #[inline]
    pub(in crate::stable) unsafe fn release(&mut self, form: &Form, alloc: &impl Allocator) {
        // SAFETY: both are live for `alloc`.
        unsafe {
            self.memory.parts(form).0.release(&form.block, alloc);
            if self.stamps.len() != 0 {
                self.stamps.try_resize(0, alloc).absorb();
            }
        }
    }
}
