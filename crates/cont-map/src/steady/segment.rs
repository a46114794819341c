//! One part of the index: a block of lines, which is probed as a stable table's whole index is.

use core::alloc::Layout;
use core::ptr::NonNull;
use core::slice;

use cont_core::Error;
use cont_core::raw::{Allocator, Block, Shape};

use crate::lines::line::{Line, ShortHash};
use crate::lines::probing;
use crate::lines::tags::LANES;

/// Gives the stored hash of a listed slot.
pub(super) type Hashes<'a> = &'a dyn Fn(u32) -> ShortHash;

const SHAPE: &Shape = match Layout::from_size_align(size_of::<Line>(), size_of::<Line>()) {
    Ok(line) => &Shape::new(line, Layout::new::<()>()).with_limit(u32::MAX as usize),
    Err(_) => panic!("a line's size is a power of two"),
};

/// How many lines' hashes are fetched in one go, so that the waits for them overlap.
const GATHERED_LINES: usize = 8;

/// It alone reaches its lines, and its owner gives them back.
pub(super) struct Segment {
    /// A live block of `line_count` initialised lines, which is not 0.
    lines: NonNull<Line>,
    line_count: u32,
    /// How many listings it has.
    len: u32,
}

/// The most listings in `lines`. One lane in each stays free, so that searches stay short.
pub(super) const fn most_listings(lines: usize) -> usize {
    lines * (LANES - 1) + 1
}

impl Segment {
    pub(super) fn try_new(line_count: usize, alloc: &impl Allocator) -> Result<Self, Error> {
        assert_ne!(line_count, 0);
        // All zeros is an empty line.
        let lines = Block::allocate_zeroed(line_count, SHAPE, alloc)?.ptr.cast();
        cont_core::raw::step(line_count);
        Ok(Self { lines, line_count: line_count as u32, len: 0 })
    }

    fn block(&self) -> Block {
        Block { ptr: self.lines.cast(), capacity: self.line_count as usize }
    }

    /// Moves to `line_count` empty lines, or changes nothing.
    ///
    /// # Safety
    /// It was made with `alloc`.
    pub(super) unsafe fn try_renew(
        &mut self,
        line_count: usize,
        alloc: &impl Allocator,
    ) -> Result<(), Error> {
        assert_ne!(line_count, 0);
        // SAFETY: the block is live, and the result takes its place. All zeros is an empty line.
        unsafe {
            let lines = self.block().resize(line_count, SHAPE, alloc)?.ptr.cast();
            *self = Self { lines, line_count: line_count as u32, len: 0 };
            lines.write_bytes(0, line_count);
        }
        cont_core::raw::step(line_count);
        Ok(())
    }

    /// # Safety
    /// It was made with `alloc`.
    pub(super) unsafe fn release(self, alloc: &impl Allocator) {
        // SAFETY: the block is live, and goes with `self`.
        unsafe { self.block().release(SHAPE, alloc) }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.len as usize
    }

    /// How many more listings it takes.
    #[inline]
    pub(super) fn spare(&self) -> usize {
        most_listings(self.lines().len()) - self.len()
    }

    #[inline]
    pub(super) fn lines(&self) -> &[Line] {
        // SAFETY: that many `lines` are initialised.
        unsafe { slice::from_raw_parts(self.lines.as_ptr(), self.line_count as usize) }
    }

    #[inline]
    fn lines_mut(&mut self) -> &mut [Line] {
        // SAFETY: as in `lines`.
        unsafe { slice::from_raw_parts_mut(self.lines.as_ptr(), self.line_count as usize) }
    }

    #[inline]
    pub(super) fn home(&self, hash: ShortHash) -> &Line {
        // SAFETY: a home is below `line_count`, as that is not 0.
        unsafe { self.lines.add(hash.home(self.line_count as usize)).as_ref() }
    }

    /// It has a listing to [`spare`](Self::spare).
    #[inline]
    pub(super) fn list(&mut self, hash: ShortHash, slot: u32) {
        probing::list(self.lines_mut(), hash, slot);
        self.len += 1;
    }

    #[inline]
    pub(super) fn unlist(&mut self, hash: ShortHash, slot: u32) {
        let saturated = probing::remove(self.lines_mut(), hash, slot);
        self.len -= 1;
        // Counts that colliding keys have saturated only lengthen misses, within this segment.
        if saturated != 0 && self.len == 0 {
            self.clear();
        }
    }

    pub(super) fn clear(&mut self) {
        cont_core::raw::step(self.lines().len());
        self.lines_mut().fill(Line::EMPTY);
        self.len = 0;
    }

    /// Each listing's hash and slot.
    pub(super) fn listings(&self, hashes: Hashes<'_>) -> impl Iterator<Item = (ShortHash, u32)> {
        let lines = if self.len == 0 { &[] } else { self.lines() };
        cont_core::raw::step(lines.len() + self.len());
        lines.iter().flat_map(Line::listed).map(move |slot| (hashes(slot), slot))
    }

    /// Moves the listings that `leaves` picks to `twin`. Those that stay come as near their home as they can.
    pub(super) fn split(
        &mut self,
        twin: &mut Self,
        hashes: Hashes<'_>,
        leaves: impl Fn(ShortHash) -> bool,
    ) {
        let line_count = if self.len == 0 { 0 } else { self.lines().len() };
        for first in (0..line_count).step_by(GATHERED_LINES) {
            let (mut gathered, mut count) = ([(0, 0, ShortHash(0)); GATHERED_LINES * LANES], 0);
            for (at, line) in self.lines().iter().enumerate().skip(first).take(GATHERED_LINES) {
                for slot in line.listed() {
                    (gathered[count].0, gathered[count].1) = (at, slot);
                    count += 1;
                }
            }
            cont_core::raw::step(count);
            gathered[..count].iter_mut().for_each(|(_, slot, hash)| *hash = hashes(*slot));
            for &(at, slot, hash) in &gathered[..count] {
                if leaves(hash) || hash.home(line_count) != at {
                    self.unlist(hash, slot);
                    if leaves(hash) { &mut *twin } else { &mut *self }.list(hash, slot);
                }
            }
        }
    }
}
