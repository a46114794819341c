//! A table's one block, and the moves of the arrays within it.

use core::ptr::NonNull;
use core::slice;

use cont_core::Error;
use cont_core::raw::{Allocator, Block};

use super::form::{Form, Plan, Size, lines_offset};
use super::vacancies::{Bitmap, Vacancies, WORD_BITS, words_for};
use crate::lines::line::{Line, ShortHash};

static NO_LINES: Line = Line::EMPTY;

/// It alone reaches its block, and its owner gives that back. The unsafe methods all ask one thing:
/// that their `form` and `alloc` are the same in every call.
pub(super) struct Memory {
    /// `line_count` initialised lines, or `NO_LINES` if that is 0.
    lines: NonNull<Line>,
    /// Each array lies where `Form::plan` says, in a live block of `bytes`.
    pub(super) keys: NonNull<u8>,
    pub(super) values: NonNull<u8>,
    pub(super) hashes: NonNull<u32>,
    /// `words_for(slots)` initialised words.
    pub(super) words: NonNull<u64>,
    /// More than the plan needs, after a refused shrink.
    bytes: usize,
    slots: u32,
    line_count: u32,
}

impl Memory {
    #[inline]
    pub(super) const fn none(form: &Form) -> Self {
        let (at, lines) = (Block::empty(&form.block).ptr, NonNull::from_ref(&NO_LINES));
        let (hashes, words) = (at.cast(), at.cast());
        Self { lines, keys: at, values: at, hashes, words, bytes: 0, slots: 0, line_count: 0 }
    }

    /// The addresses of `plan` in `block`, which must have its bytes.
    #[inline(always)]
    fn within(block: Block, Plan { size, offsets }: Plan) -> Self {
        let at = |offset: usize| block.ptr.map_addr(|start| start.saturating_add(offset));
        let [keys, values, hashes, words] = offsets.map(at);
        let lines = match size.lines {
            0 => NonNull::from_ref(&NO_LINES),
            count => at(lines_offset(block.ptr.addr().get(), count)).cast(),
        };
        let (hashes, words, bytes) = (hashes.cast(), words.cast(), block.capacity);
        let (slots, line_count) = (size.slots as u32, size.lines as u32);
        Self { lines, keys, values, hashes, words, bytes, slots, line_count }
    }

    #[inline]
    pub(super) fn size(&self) -> Size {
        Size { slots: self.slots as usize, lines: self.line_count as usize }
    }

    #[inline]
    pub(super) fn bytes(&self) -> usize {
        self.bytes
    }

    #[inline]
    pub(super) fn lines(&self) -> &[Line] {
        // SAFETY: that many `lines` are initialised.
        unsafe { slice::from_raw_parts(self.lines.as_ptr(), self.size().lines) }
    }

    #[inline]
    pub(super) fn lines_mut(&mut self) -> &mut [Line] {
        // SAFETY: as in `lines`. The slice is empty where they are `NO_LINES`.
        unsafe { slice::from_raw_parts_mut(self.lines.as_ptr(), self.size().lines) }
    }

    /// The home line of `hash`. Without lines, it is an empty one.
    #[inline]
    pub(super) fn home(&self, hash: ShortHash) -> &Line {
        // SAFETY: a home is below `line_count`, or is 0 where `lines` is `NO_LINES`.
        unsafe { self.lines.add(hash.home(self.size().lines)).as_ref() }
    }

    #[inline]
    pub(super) fn vacancies(&self) -> Vacancies<'_> {
        let slots = self.size().slots;
        // SAFETY: that many `words` are initialised.
        let words = unsafe { slice::from_raw_parts(self.words.as_ptr(), words_for(slots)) };
        Bitmap::new(words, slots)
    }

    #[inline]
    pub(super) fn vacancies_mut(&mut self) -> Bitmap<&mut [u64]> {
        let (first, slots) = (self.words.as_ptr(), self.size().slots);
        // SAFETY: as in `vacancies`.
        Bitmap::new(unsafe { slice::from_raw_parts_mut(first, words_for(slots)) }, slots)
    }

    /// The block, and how it is laid out.
    ///
    /// # Safety
    /// See the type.
    #[inline]
    pub(super) unsafe fn parts(&self, form: &Form) -> (Block, Plan) {
        let (size, keys) = (self.size(), self.keys.addr().get());
        let start = keys - form.plan(size).offsets[0];
        let arrays = [self.keys, self.values, self.hashes.cast(), self.words.cast()];
        let offsets = arrays.map(|array| array.addr().get() - start);
        // SAFETY: `keys` lies that far into the block.
        let ptr = unsafe { self.keys.sub(offsets[0]) };
        (Block { ptr, capacity: self.bytes }, Plan { size, offsets })
    }

    /// A new block with empty lines and no vacancy. Both numbers of `size` fit a `u32`, and neither is 0.
    #[inline(always)]
    pub(super) fn try_new(size: Size, form: &Form, alloc: &impl Allocator) -> Result<Self, Error> {
        let plan = form.plan(size);
        let memory = Self::within(Block::allocate(plan.bytes(), &form.block, alloc)?, plan);
        // SAFETY: the block has those lines and words, and zeros are valid for both.
        unsafe {
            memory.lines.write_bytes(0, size.lines);
            memory.words.write_bytes(0, words_for(size.slots));
        }
        Ok(memory)
    }

    /// Moves to a block of `bytes`, with all its contents.
    ///
    /// # Safety
    /// See the type. The present size fits in `bytes`.
    pub(super) unsafe fn try_set_bytes(
        &mut self,
        bytes: usize,
        form: &Form,
        alloc: &impl Allocator,
    ) -> Result<(), Error> {
        let size = self.size();
        // SAFETY: the block is live, and keeps every byte of `size`. The lines move within their part.
        unsafe {
            let (old, plan) = self.parts(form);
            let new = old.resize(bytes, &form.block, alloc)?;
            *self = Self::within(new, plan);
            let lines = new.ptr.add(lines_offset(old.ptr.addr().get(), size.lines)).cast();
            if size.lines != 0 && lines != self.lines {
                self.lines.copy_from(lines, size.lines);
            }
        }
        Ok(())
    }

    /// Lays the block out by `plan`, keeping the first `kept` slots. If the number of lines changes,
    /// they end up empty.
    ///
    /// # Safety
    /// See the type. `plan` fits the block. Its two numbers fit a `u32`, and do not change in opposite
    /// directions. Both sizes have `kept` slots, and no later one is vacant.
    pub(super) unsafe fn rearrange(&mut self, plan: Plan, kept: usize, form: &Form) {
        cont_core::raw::step(kept);
        let (old, new, kept_words) = (self.size(), plan.size, kept.div_ceil(WORD_BITS));
        let lengths = [
            kept * form.key.size(),
            kept * form.value.size(),
            kept * size_of::<u32>(),
            kept_words * size_of::<u64>(),
        ];
        // SAFETY: both plans fit the block. All arrays move the same way, and the foremost goes first,
        // so none lands on one that is still to move.
        unsafe {
            let (block, Plan { offsets, .. }) = self.parts(form);
            let shift = |part: usize| {
                if offsets[part] != plan.offsets[part] {
                    block
                        .ptr
                        .add(offsets[part])
                        .copy_to(block.ptr.add(plan.offsets[part]), lengths[part]);
                }
            };
            if new.slots > old.slots || new.lines > old.lines {
                (0..4).rev().for_each(shift);
            } else {
                (0..4).for_each(shift);
            }
            *self = Self::within(block, plan);
            if new.lines != old.lines && new.lines != 0 {
                cont_core::raw::step(new.lines);
                self.lines.write_bytes(0, new.lines);
            }
            if words_for(new.slots) > kept_words {
                self.words.add(kept_words).write_bytes(0, words_for(new.slots) - kept_words);
                self.vacancies_mut().summarise();
            }
        }
    }
}
