//! A table's one block, and the moves of the arrays within it.

use core::ptr::NonNull;
use core::slice;

use cont_core::Error;
use cont_core::raw::{Allocator, Block};

use super::form::{Form, Size, lines_offset};
use super::line::{Line, ShortHash};
use super::vacancies::{Bitmap, Vacancies, WORD_BITS, words_for};

static NO_LINES: Line = Line::EMPTY;

/// It alone reaches its block, and its owner gives that back. The unsafe methods all ask one thing:
/// that their `form` and `alloc` are the same in every call.
pub(super) struct Memory {
    /// `line_count` initialised lines, or `NO_LINES` if that is 0.
    lines: NonNull<Line>,
    /// Each array lies where `Form::offsets` says, in a live block of `bytes`.
    pub(super) keys: NonNull<u8>,
    pub(super) values: NonNull<u8>,
    pub(super) hashes: NonNull<u32>,
    /// `words_for(slots)` initialised words.
    pub(super) words: NonNull<u64>,
    /// More than the offsets need, after a refused shrink.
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

    /// The addresses of `size` in `block`, which must have its bytes.
    #[inline(always)]
    fn within(block: Block, size: Size, form: &Form) -> Self {
        let at = |offset: usize| block.ptr.map_addr(|start| start.saturating_add(offset));
        let [keys, values, hashes, words, _] = form.offsets(size).map(at);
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

    /// # Safety
    /// See the type.
    #[inline]
    pub(super) unsafe fn block(&self, form: &Form) -> Block {
        // SAFETY: `keys` lies that far into the block.
        Block { ptr: unsafe { self.keys.sub(form.offsets(self.size())[0]) }, capacity: self.bytes }
    }

    /// A new block with empty lines and no vacancy. Both numbers of `size` fit a `u32`, and neither is 0.
    #[inline(always)]
    pub(super) fn try_new(size: Size, form: &Form, alloc: &impl Allocator) -> Result<Self, Error> {
        let block = Block::allocate(form.offsets(size)[4], &form.block, alloc)?;
        let memory = Self::within(block, size, form);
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
            let old = self.block(form);
            let new = old.resize(bytes, &form.block, alloc)?;
            *self = Self::within(new, size, form);
            let lines = new.ptr.add(lines_offset(old.ptr.addr().get(), size.lines)).cast();
            if size.lines != 0 && lines != self.lines {
                self.lines.copy_from(lines, size.lines);
            }
        }
        Ok(())
    }

    /// Lays the block out for `size`, keeping the first `kept` slots. If the number of lines changes,
    /// they end up empty.
    ///
    /// # Safety
    /// See the type. `size` fits the block and a `u32`, and its two numbers do not change in opposite
    /// directions. Both sizes have `kept` slots, and no later one is vacant.
    pub(super) unsafe fn rearrange(&mut self, size: Size, kept: usize, form: &Form) {
        cont_core::raw::step(kept);
        let (old, kept_words) = (self.size(), kept.div_ceil(WORD_BITS));
        let lengths = [
            kept * form.key.size(),
            kept * form.value.size(),
            kept * size_of::<u32>(),
            kept_words * size_of::<u64>(),
        ];
        let (from, to) = (form.offsets(old), form.offsets(size));
        let grows = size.slots > old.slots || size.lines > old.lines;
        // SAFETY: both sizes fit the block. All arrays move the same way, and the foremost goes first,
        // so none lands on one that is still to move.
        unsafe {
            let block = self.block(form);
            for part in if grows { [3, 2, 1, 0] } else { [0, 1, 2, 3] } {
                if from[part] != to[part] {
                    block.ptr.add(from[part]).copy_to(block.ptr.add(to[part]), lengths[part]);
                }
            }
            *self = Self::within(block, size, form);
            self.words.add(kept_words).write_bytes(0, words_for(size.slots) - kept_words);
            if size.lines != old.lines && size.lines != 0 {
                cont_core::raw::step(size.lines);
                self.lines.write_bytes(0, size.lines);
            }
        }
        self.vacancies_mut().summarise();
    }
}
