//! The index from hashes to slot numbers. It knows nothing of keys.
//!
//! An entry goes into the first line with a free cell, starting at its home line. A table of `u32`
//! on hashbrown would keep tags and slot numbers in separate cache lines, and could not prefetch.
//!
//! An index can be *offline*: it then lists nothing and answers every search with
//! [`Search::Further`], on which the table scans its slots. Whatever rewrites the index around calls
//! of user code takes it offline first, so a panic or a forgotten iterator costs speed and no entry.

use core::alloc::Layout;
use core::ptr::NonNull;
use core::slice;

use cont_core::raw::{Block, Shape, cold_path, prefetch};
use cont_core::{Allocator, Error};

use super::line::{Line, Mixed};
use super::tags::LANES;

/// Lines are aligned by hand within a loosely aligned block, which an allocator can grow in place.
const SHAPE: &Shape = &Shape::new(
    Layout::new::<[u8; size_of::<Line>()]>(),
    Layout::new::<[u8; align_of::<Line>() - 1]>(),
)
.with_limit(u32::MAX as usize);

/// From this many lines on (2 MiB), the waits that a batch saves outweigh its queue.
const BATCH_AHEAD_FROM: u32 = 1 << 15;

static OFFLINE: Line = Line::DETOUR;

/// The lines that `capacity` entries of `entry_size` bytes need.
///
/// Each overflow of a line costs a mispredicted branch, so lines are kept emptier where memory
/// matters less: in small tables, and beside entries that dwarf their cells.
pub(super) fn lines_for(capacity: usize, entry_size: usize) -> usize {
    if capacity <= LANES {
        return capacity.min(1);
    }
    let small = capacity.min(1 << 12).div_ceil(6);
    let medium = capacity.min(1 << 17).div_ceil(8);
    capacity.div_ceil(if entry_size <= 8 { 10 } else { 8 }).max(medium).max(small)
}

/// Hashes with their slots, on their way into a rebuilt index.
pub(super) trait Source {
    /// Writes the next ones into `chunk`, and returns how many.
    fn fill(&mut self, chunk: &mut [(Mixed, u32)]) -> usize;
}

impl<I: Iterator<Item = (Mixed, u32)>> Source for I {
    fn fill(&mut self, chunk: &mut [(Mixed, u32)]) -> usize {
        chunk.iter_mut().zip(self).map(|(place, entry)| *place = entry).count()
    }
}

/// Where an entry is listed.
#[derive(Clone, Copy)]
pub(super) struct Cell {
    line: u32,
    lane: u32,
}

impl Cell {
    /// For an entry that was found while the index was offline.
    pub(super) const NONE: Self = Self { line: u32::MAX, lane: 0 };
}

pub(super) enum Search {
    Found(Cell, u32),
    Absent,
    /// Not in what was searched, but it may be elsewhere.
    Further,
}

#[inline]
fn search_line(at: usize, line: &Line, hash: Mixed, mut accept: impl FnMut(u32) -> bool) -> Search {
    for lane in line.candidates(hash) {
        if accept(line.slot(lane)) {
            return Search::Found(Cell { line: at as u32, lane: lane as u32 }, line.slot(lane));
        }
    }
    if line.overflowed(hash) { Search::Further } else { Search::Absent }
}

/// A run of lines, as lookups see it.
#[derive(Clone, Copy)]
struct Lines {
    /// `count` initialised lines, or `OFFLINE` if `count` is 0.
    first: NonNull<Line>,
    count: u32,
}

impl Lines {
    const OFFLINE: Self = Self { first: NonNull::from_ref(&OFFLINE), count: 0 };

    #[inline]
    fn home(&self, hash: Mixed) -> (usize, &Line) {
        let home = hash.home(self.count);
        // SAFETY: `home` is below `count`, or is 0 with `first` pointing to `OFFLINE`.
        (home, unsafe { self.first.add(home).as_ref() })
    }

    #[inline]
    fn as_mut_slice(&mut self) -> &mut [Line] {
        // SAFETY: `first` has `count` initialised lines; `OFFLINE` is not covered, as `count` is 0.
        unsafe { slice::from_raw_parts_mut(self.first.as_ptr(), self.count as usize) }
    }

    #[inline]
    fn after(&self, line: usize) -> usize {
        if line + 1 >= self.count as usize { 0 } else { line + 1 }
    }

    /// # Safety
    /// The lines are online.
    #[inline]
    unsafe fn insert(&mut self, hash: Mixed, slot: u32) -> Cell {
        let home = hash.home(self.count);
        // SAFETY: online, `count` is not 0, so `home` is below it.
        match unsafe { self.first.add(home).as_mut() }.try_put(hash, slot) {
            Some(lane) => Cell { line: home as u32, lane: lane as u32 },
            None => self.insert_beyond(home, hash, slot),
        }
    }

    /// Ends because `lines_for` gives each entry a cell.
    #[inline(never)]
    fn insert_beyond(mut self, mut line: usize, hash: Mixed, slot: u32) -> Cell {
        loop {
            self.as_mut_slice()[line].add_overflow(hash);
            line = self.after(line);
            if let Some(lane) = self.as_mut_slice()[line].try_put(hash, slot) {
                return Cell { line: line as u32, lane: lane as u32 };
            }
        }
    }
}

pub(super) struct Index {
    /// Either all the lines of `block`, or offline.
    lines: Lines,
    /// Live for `SHAPE` and the table's allocator.
    block: Block,
    /// Entries removed without their hash, each of which may have left overflow counts too high.
    drift: usize,
}

// SAFETY: the index is the only owner of `block`, which holds plain numbers.
unsafe impl Send for Index {}
// SAFETY: as above, and `&self` only reads.
unsafe impl Sync for Index {}

impl Index {
    pub(super) const fn new() -> Self {
        Self { lines: Lines::OFFLINE, block: Block::empty(SHAPE), drift: 0 }
    }

    /// The lines allocated, online or not.
    #[inline]
    pub(super) fn line_count(&self) -> usize {
        self.block.capacity
    }

    pub(super) fn heap_bytes(&self) -> usize {
        SHAPE.bytes(self.block.capacity)
    }

    #[inline]
    pub(super) fn is_online(&self) -> bool {
        self.lines.count != 0
    }

    /// Whether it is offline, or has drifted enough to pay for a rebuild.
    #[inline]
    pub(super) fn needs_rebuild(&self) -> bool {
        !self.is_online() || self.drift > self.line_count().saturating_mul(LANES / 2)
    }

    #[inline]
    pub(super) fn is_large(&self) -> bool {
        self.lines.count >= BATCH_AHEAD_FROM
    }

    /// Takes the index offline, and returns whether it was online. The lines are left as they are.
    #[inline]
    pub(super) fn suspend(&mut self) -> bool {
        core::mem::replace(&mut self.lines, Lines::OFFLINE).count != 0
    }

    /// All the lines of `block`, which may be uninitialised.
    #[inline]
    fn own_lines(&self) -> Lines {
        if self.block.capacity == 0 {
            return Lines::OFFLINE;
        }
        let padding = self.block.ptr.addr().get().wrapping_neg() % align_of::<Line>();
        // SAFETY: `SHAPE` has extra bytes for the largest padding.
        let first = unsafe { self.block.ptr.add(padding) }.cast();
        Lines { first, count: self.block.capacity as u32 }
    }

    /// Goes online again, without the cells whose slot is `gone`. There are `removed` of those.
    ///
    /// # Safety
    /// The last call on this index was a `suspend` that returned `true`.
    pub(super) unsafe fn resume(&mut self, removed: usize, gone: impl Fn(u32) -> bool) {
        self.lines = self.own_lines();
        if removed != 0 {
            self.forget(removed, gone);
        }
    }

    /// Frees the cells whose slot is `gone`, by looking at them all.
    fn forget(&mut self, removed: usize, gone: impl Fn(u32) -> bool) {
        self.drift = self.drift.saturating_add(removed);
        for line in self.lines.as_mut_slice() {
            for lane in line.used() {
                if gone(line.slot(lane)) {
                    line.free(lane);
                }
            }
        }
    }

    /// Moves to `count` lines, and goes offline. A failure changes nothing.
    ///
    /// # Safety
    /// `alloc` is the table's allocator.
    pub(super) unsafe fn try_resize(
        &mut self,
        count: usize,
        alloc: &impl Allocator,
    ) -> Result<(), Error> {
        // SAFETY: `block` is live for `alloc`; `lines` stops pointing into it on the next line.
        self.block = unsafe { self.block.resize(count, SHAPE, alloc) }?;
        self.suspend();
        Ok(())
    }

    /// # Safety
    /// `alloc` is the table's allocator, and the index is not used again.
    #[inline]
    pub(super) unsafe fn release(&mut self, alloc: &impl Allocator) {
        // SAFETY: `block` is live for `alloc`.
        unsafe { self.block.release(SHAPE, alloc) }
    }

    /// Becomes a copy of `source`, on `alloc`.
    ///
    /// # Safety
    /// `alloc` is the table's allocator.
    pub(super) unsafe fn try_copy_from(
        &mut self,
        source: &Self,
        alloc: &impl Allocator,
    ) -> Result<(), Error> {
        // SAFETY: the caller's promise is the same.
        unsafe { self.try_resize(source.line_count(), alloc) }?;
        if source.is_online() {
            let lines = self.own_lines();
            // SAFETY: both have `line_count` lines, in blocks of their own.
            unsafe { source.lines.first.copy_to_nonoverlapping(lines.first, source.line_count()) };
            (self.lines, self.drift) = (lines, source.drift);
        }
        Ok(())
    }

    /// Lists exactly `entries`, which `lines_for` must allow. It stays offline if they panic.
    ///
    /// Chunks keep this loop out of the code that is compiled for each key type, and let it prefetch
    /// one chunk's lines while it lists the chunk before.
    pub(super) fn rebuild(&mut self, entries: &mut dyn Source) {
        self.suspend();
        let mut lines = self.own_lines();
        if lines.count == 0 {
            return;
        }
        // SAFETY: these are `block`'s lines, and all zeros is a valid line.
        unsafe { lines.first.write_bytes(0, lines.count as usize) };
        let mut chunks = [[(Mixed::new(0), 0); 24]; 2];
        let [mut due, mut ahead] = chunks.each_mut();
        let mut due_len = entries.fill(due);
        while due_len != 0 {
            let ahead_len = if due_len == due.len() { entries.fill(ahead) } else { 0 };
            for (&(hash, slot), &(later, _)) in due[..due_len].iter().zip(&*ahead) {
                prefetch(lines.home(later).1);
                // SAFETY: `lines.count` is not 0.
                unsafe { lines.insert(hash, slot) };
            }
            (due, ahead, due_len) = (ahead, due, ahead_len);
        }
        (self.lines, self.drift) = (lines, 0);
    }

    /// Offers `accept` the slots in the home line that may belong to `hash`, until it takes one.
    #[inline]
    pub(super) fn search_home(&self, hash: Mixed, accept: impl FnMut(u32) -> bool) -> Search {
        let (home, line) = self.lines.home(hash);
        search_line(home, line, hash, accept)
    }

    /// Goes on where [`search_home`](Self::search_home) ended with `Further`. It answers `Further`
    /// itself only when offline.
    #[inline]
    pub(super) fn search_beyond(&self, hash: Mixed, mut accept: impl FnMut(u32) -> bool) -> Search {
        let mut at = hash.home(self.lines.count);
        // Every line may have overflowed, so one lap is the limit.
        for _ in 1..self.lines.count {
            at = self.lines.after(at);
            // SAFETY: `after` is below `count`.
            match search_line(at, unsafe { self.lines.first.add(at).as_ref() }, hash, &mut accept) {
                Search::Further => {}
                ended => return ended,
            }
        }
        if self.is_online() { Search::Absent } else { Search::Further }
    }

    /// Lists `slot` under `hash`.
    ///
    /// # Safety
    /// The index is online.
    #[inline]
    pub(super) unsafe fn insert(&mut self, hash: Mixed, slot: u32) -> Cell {
        // SAFETY: the caller's promise is the same.
        unsafe { self.lines.insert(hash, slot) }
    }

    /// Frees `cell`, which was found under `hash`.
    #[inline]
    pub(super) fn remove(&mut self, hash: Mixed, cell: Cell) {
        let mut passed = hash.home(self.lines.count);
        let Some(line) = self.lines.as_mut_slice().get_mut(cell.line as usize) else { return };
        line.free(cell.lane as usize);
        while passed != cell.line as usize {
            cold_path();
            self.lines.as_mut_slice()[passed].remove_overflow(hash);
            passed = self.lines.after(passed);
        }
    }

    /// Stops listing `slot`, even if its key no longer hashes as it did.
    pub(super) fn remove_slot(&mut self, hash: Mixed, slot: u32) {
        let is_it = |listed: u32| listed == slot;
        let search = match self.search_home(hash, is_it) {
            Search::Further => self.search_beyond(hash, is_it),
            ended => ended,
        };
        match search {
            Search::Found(cell, _) => self.remove(hash, cell),
            Search::Absent => self.forget(1, is_it),
            Search::Further => {}
        }
    }

    #[inline]
    pub(super) fn prefetch(&self, hash: Mixed) {
        prefetch(self.lines.home(hash).1);
    }

    /// The slot that `hash` most likely stands for, or 0. It is only a hint, found without a branch.
    #[inline]
    pub(super) fn likely_slot(&self, hash: Mixed) -> u32 {
        let (_, line) = self.lines.home(hash);
        let candidates = line.candidates(hash);
        let slot = line.slot(candidates.first_or_last());
        core::hint::select_unpredictable(candidates.is_empty(), 0, slot)
    }
}

#[cfg(test)]
mod tests {
    use cont_core::Global;

    use super::*;

    const CELLS: u32 = 3 * LANES as u32;

    /// Runs `test` on three lines that are full of one hash.
    fn with_full_index(test: impl FnOnce(&mut Index, Mixed)) {
        let (mut index, hash) = (Index::new(), Mixed::new(7));
        // SAFETY: `Global` is the only allocator that this index sees.
        unsafe { index.try_resize(3, &Global) }.unwrap();
        index.rebuild(&mut (0..CELLS).map(|slot| (hash, slot)));
        test(&mut index, hash);
        // SAFETY: as above, and this is its last use.
        unsafe { index.release(&Global) };
    }

    #[test]
    fn a_search_goes_a_whole_lap_and_removal_leaves_no_trace() {
        with_full_index(|index, hash| {
            assert!(matches!(
                index.search_beyond(hash, |slot| slot == CELLS - 1),
                Search::Found(..)
            ));
            (0..CELLS).for_each(|slot| index.remove_slot(hash, slot));
            assert!(matches!(index.search_home(hash, |_| true), Search::Absent));
        });
    }

    #[test]
    fn removals_without_hashes_add_up_to_a_rebuild() {
        with_full_index(|index, _| {
            index.forget(CELLS as usize / 2, |slot| slot < CELLS / 2);
            assert!(!index.needs_rebuild());
            index.forget(1, |slot| slot == CELLS / 2);
            assert!(index.needs_rebuild());
        });
    }
}
