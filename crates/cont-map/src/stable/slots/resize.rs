//! Changing how many slots and lines there are. The entries keep their slots, and the index goes along.

use cont_core::Error;
use cont_core::raw::Allocator;

use super::Slots;
use crate::stable::blocks::{Blocks, JOINT_SLOTS};
use crate::stable::index::Index;
use crate::stable::probing::Lines;

/// Each method needs `index` to be on these slots' lines, and leaves it so: offline if it has lost them.
/// The numbers fit a `u32`, and `lines` has room for the index's listings.
impl<K, V, A: Allocator> Slots<K, V, A> {
    /// Grows to at least `slots` and `lines`. A failure changes nothing.
    ///
    /// # Safety
    /// `index` is on these lines, and the numbers are as this `impl` asks.
    #[inline]
    pub(in crate::stable) unsafe fn try_grow(
        &mut self,
        slots: usize,
        lines: usize,
        index: &mut Index,
    ) -> Result<(), Error> {
        let (old_slots, old_lines) = (self.capacity(), self.line_count());
        if slots <= old_slots && lines <= old_lines {
            return Ok(());
        }
        // SAFETY: `blocks` is live for `alloc`, and the index is offline once its lines have moved.
        unsafe {
            if !self.blocks.is_split() {
                return self.try_move(slots.max(old_slots), lines.max(old_lines), index);
            }
            self.blocks.try_grow_split(slots, lines, &self.alloc)?;
        }
        if lines > old_lines {
            *index = Index::OFFLINE;
        }
        Ok(())
    }

    /// Shrinks to `slots`, or `bound` if that is more, and to `lines`, as far as the allocator agrees.
    ///
    /// # Safety
    /// As [`try_grow`](Self::try_grow).
    pub(in crate::stable) unsafe fn shrink_to(
        &mut self,
        slots: usize,
        lines: usize,
        index: &mut Index,
    ) {
        let (slots, lines) =
            (slots.clamp(self.bound(), self.capacity()), lines.min(self.line_count()));
        // SAFETY: `blocks` and `stamps` are on `alloc`, and keep the slots below `bound`.
        unsafe {
            if self.stamps.len() > slots {
                let _ = self.stamps.try_resize(slots, &self.alloc);
            }
            let unchanged = (slots, lines) == (self.capacity(), self.line_count());
            let joint =
                slots <= JOINT_SLOTS && (unchanged || self.try_move(slots, lines, index).is_ok());
            if !joint && self.blocks.is_split() {
                self.shrink_split(slots.max(JOINT_SLOTS + 1), lines, index);
            }
        }
    }

    /// # Safety
    /// Also, the blocks are split, and `slots` lies from `bound` and above `JOINT_SLOTS` to their number.
    unsafe fn shrink_split(&mut self, slots: usize, lines: usize, index: &mut Index) {
        // SAFETY: the caller's promise. Lines that are in use are not resized, but carried to a new block.
        unsafe {
            let in_place = if index.is_offline() { lines } else { usize::MAX };
            self.blocks.shrink_split(slots, in_place, &self.alloc);
            if !index.is_offline() && lines < self.line_count() {
                let (held, vacancies, bound) = (self.lines(), self.blocks.vacancies(), self.bound);
                self.blocks.replace_lines(lines, &self.alloc, |target| {
                    *index = index.carried(held, target, |slot| {
                        slot < bound && !vacancies.contains(slot as usize)
                    });
                });
            }
        }
    }

    /// Moves everything to new blocks.
    ///
    /// # Safety
    /// Also, `slots` is at least `bound`.
    #[inline]
    unsafe fn try_move(
        &mut self,
        slots: usize,
        lines: usize,
        index: &mut Index,
    ) -> Result<(), Error> {
        let (old, new) = (self.blocks, Blocks::try_new(slots, lines, &self.alloc)?);
        if old.slots() == 0 {
            self.blocks = new;
            return Ok(());
        }
        // SAFETY: both are live and have `bound` slots, whose bytes move before the old ones are freed.
        unsafe {
            *index =
                index.carried(old.lines(), new.lines(), |slot| self.is_occupied(slot as usize));
            let source = self.arrays();
            self.blocks = new;
            source.keys.copy_to_nonoverlapping(self.arrays().keys, self.bound());
            source.values.copy_to_nonoverlapping(self.arrays().values, self.bound());
            if self.len != self.bound {
                new.copy_vacancies(old, self.bound());
            }
            old.release(&self.alloc);
        }
        Ok(())
    }
}

impl<K, V, A: Allocator> Slots<K, V, A> {
    /// Takes the first memory, and returns its lines.
    ///
    /// # Safety
    /// The capacity is 0, and the numbers fit a `u32`.
    #[inline(always)]
    pub(in crate::stable) unsafe fn try_start(
        &mut self,
        slots: usize,
        lines: usize,
    ) -> Result<Lines, Error> {
        self.blocks = Blocks::try_new(slots, lines, &self.alloc)?;
        Ok(self.lines())
    }
}
