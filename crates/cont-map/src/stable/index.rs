//! The index from hashes to slot numbers, and how far it can be trusted.
//!
//! | State | It lists | A lookup |
//! |---|---|---|
//! | *exact* | each occupied slot once, and no other | takes the short way |
//! | *wary* | each occupied slot, and maybe slots since vacated | checks each slot that it is offered |
//! | *offline* | nothing | scans the slots |
//!
//! Removal without the key's hash makes it wary. Whatever rewrites it around calls of user code takes it
//! offline first. So a panic or a forgotten iterator costs speed and no entry.

use core::ptr::NonNull;

use cont_core::raw::prefetch_far;

use super::line::{Line, Mixed};
use super::probing::{self, Lines, Listing, Search};
use super::tags::LANES;

/// From this many lines on (2 MiB), the waits that a batch saves outweigh its queue.
const BATCH_AHEAD_FROM: u32 = 1 << 15;

/// The entries that a line gets in the emptiest of tables.
pub(super) const LEAST_LOAD: usize = 6;

/// The lines that `capacity` entries of `entry_size` bytes need.
///
/// Each overflow of a line costs a mispredicted branch, so lines are kept emptier where memory
/// matters less: in small tables, and beside entries that dwarf their listings.
#[inline]
pub(super) fn lines_for(capacity: usize, entry_size: usize) -> usize {
    if capacity <= LANES {
        return capacity.min(1);
    }
    let small = capacity.min(1 << 12).div_ceil(LEAST_LOAD);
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

/// It owns no memory. Each unsafe method takes the lines that its table *holds*, of which the first
/// `count` are initialised and in use; that they are, and are not borrowed, is their one requirement.
pub(super) struct Index {
    /// With `exact_count`: the lines in use while the index is exact, and otherwise `Lines::NONE`.
    exact_first: NonNull<Line>,
    exact_count: u32,
    /// 0 while it is offline.
    count: u32,
    /// How much more wear it may take before a rebuild has been paid for. Each overflow count that is
    /// left too high costs 1, and so does each insertion while it is wary.
    slack: u32,
}

// SAFETY: the lines are plain numbers, owned by the table that owns the index.
unsafe impl Send for Index {}
// SAFETY: as above, and `&self` only reads.
unsafe impl Sync for Index {}

/// What [`Index::trust_again`] needs to undo [`Index::distrust`].
pub(super) struct Trust {
    slack: u32,
}

impl Index {
    pub(super) const OFFLINE: Self =
        Self { exact_first: Lines::NONE.first, exact_count: 0, count: 0, slack: 0 };

    /// An exact index on `lines`, whose filling passed `overflows` full lines.
    #[inline]
    fn exact_on(lines: Lines, overflows: u32) -> Self {
        let slack = lines.count.saturating_mul(LEAST_LOAD as u32).saturating_add(overflows / 4);
        Self { exact_first: lines.first, exact_count: lines.count, count: lines.count, slack }
    }

    #[inline]
    fn exact(&self) -> Lines {
        Lines { first: self.exact_first, count: self.exact_count }
    }

    #[inline]
    fn in_use(&self, held: Lines) -> Lines {
        debug_assert!(self.count <= held.count);
        Lines { count: self.count, ..held }
    }

    /// The lines in use.
    #[inline]
    pub(super) fn line_count(&self) -> usize {
        self.count as usize
    }

    #[inline]
    pub(super) fn is_exact(&self) -> bool {
        self.exact_count != 0
    }

    #[inline]
    pub(super) fn is_offline(&self) -> bool {
        self.count == 0
    }

    /// Whether a rebuild is due, as it is while the index is offline.
    #[inline]
    pub(super) fn is_worn(&self) -> bool {
        self.slack == 0
    }

    #[inline]
    pub(super) fn wear(&mut self, amount: u32) {
        self.slack = self.slack.saturating_sub(amount);
    }

    #[inline]
    pub(super) fn is_large(&self) -> bool {
        self.exact_count >= BATCH_AHEAD_FROM
    }

    /// Makes an exact index wary, so that slots may be vacated behind its back.
    #[inline]
    pub(super) fn distrust(&mut self) -> Option<Trust> {
        let trust = self.is_exact().then_some(Trust { slack: self.slack })?;
        // Stale listings stay, so the insertions until a rebuild must fit the spare lanes.
        *self = Self { count: self.count, slack: self.slack.min(self.count / 2), ..Self::OFFLINE };
        Some(trust)
    }

    /// Becomes exact again, without the listings whose slot is `gone`. There are `removed` of those.
    ///
    /// # Safety
    /// Also, `trust` came from the last call on this index, and exactly the vacated slots are `gone`.
    pub(super) unsafe fn trust_again(
        &mut self,
        trust: Trust,
        held: Lines,
        removed: usize,
        gone: impl Fn(u32) -> bool,
    ) {
        let lines = self.in_use(held);
        if removed != 0 {
            // SAFETY: the lines are in use.
            probing::sweep(unsafe { lines.as_mut_slice() }, gone);
        }
        *self =
            Self { slack: trust.slack.saturating_sub(removed as u32), ..Self::exact_on(lines, 0) };
    }

    /// How many lanes list the `len` slots that are `occupied`. A wary index may list one twice.
    ///
    /// # Safety
    /// `held` are the lines that the type describes.
    pub(super) unsafe fn listings(
        &self,
        held: Lines,
        len: usize,
        occupied: impl Fn(u32) -> bool,
    ) -> usize {
        if self.is_exact() || self.is_offline() {
            return len;
        }
        // SAFETY: the lines are in use.
        probing::count(unsafe { self.in_use(held).as_slice() }, occupied)
    }

    /// The same index on `target`: copied if it fits, and else folded, which wears it out.
    ///
    /// # Safety
    /// Also, `target` is allocated, lies elsewhere, and has room for the [`listings`](Self::listings).
    #[inline]
    pub(super) unsafe fn carried(
        &self,
        held: Lines,
        target: Lines,
        occupied: impl Fn(u32) -> bool,
    ) -> Self {
        if self.is_offline() || target.count == 0 {
            return Self::OFFLINE;
        }
        // SAFETY: the caller's promise.
        let (lines, slack) = unsafe {
            if self.count <= target.count {
                match self.count {
                    1 => target.first.write(held.first.read()),
                    count => held.first.copy_to_nonoverlapping(target.first, count as usize),
                }
                (self.in_use(target), self.slack)
            } else {
                let lines = target.emptied(usize::MAX);
                probing::fold(self.in_use(held).as_slice(), lines.as_mut_slice(), occupied);
                (lines, 0)
            }
        };
        let exact = if self.is_exact() { lines } else { Lines::NONE };
        Self { exact_first: exact.first, exact_count: exact.count, count: lines.count, slack }
    }

    /// An exact index of no entries, on the first `count` lines.
    ///
    /// # Safety
    /// `held` are allocated, and no other index is on them.
    #[inline]
    pub(super) unsafe fn empty(held: Lines, count: usize) -> Self {
        // SAFETY: the lines are held.
        Self::exact_on(unsafe { held.emptied(count) }, 0)
    }

    /// An exact index of `entries` on the first `count` lines, which `lines_for` must allow.
    ///
    /// Chunks keep this loop out of the code that is compiled for each key type, and let it prefetch
    /// one chunk's lines while it lists the chunk before.
    ///
    /// # Safety
    /// As [`empty`](Self::empty), and `entries` cannot reach them.
    pub(super) unsafe fn filled(held: Lines, count: usize, entries: &mut dyn Source) -> Self {
        // SAFETY: the lines are held, and `entries` cannot reach them.
        let (listed, lines) = unsafe {
            let listed = held.emptied(count);
            (listed, listed.as_mut_slice())
        };
        let mut overflows = 0_u32;
        let mut chunks = [[(Mixed(0), 0); 24]; 2];
        let [mut due, mut ahead] = chunks.each_mut();
        let mut due_len = entries.fill(due);
        while due_len != 0 {
            let ahead_len = if due_len == due.len() { entries.fill(ahead) } else { 0 };
            for (&(hash, slot), &(later, _)) in due[..due_len].iter().zip(&*ahead) {
                prefetch_far(lines.as_ptr().wrapping_add(later.home(listed.count)));
                let home = hash.home(listed.count);
                if lines[home].try_put(hash.tag(), slot).is_none() {
                    overflows =
                        overflows.saturating_add(probing::insert(lines, home, hash.tag(), slot).1);
                }
            }
            (due, ahead, due_len) = (ahead, due, ahead_len);
        }
        Self::exact_on(listed, overflows)
    }

    #[inline]
    fn home(&self, hash: Mixed) -> (usize, &Line) {
        let home = hash.home(self.exact_count);
        // SAFETY: `home` is below `exact_count`, or is 0 with `exact_first` pointing to one line.
        (home, unsafe { self.exact_first.add(home).as_ref() })
    }

    /// Offers `accept` the first slot in the home line that may belong to `hash`. That settles all but a few
    /// lookups in a hundred, and needs no loop. Unless the index is exact, it offers none and answers
    /// `Further`.
    #[inline(always)]
    pub(super) fn search_home(&self, hash: Mixed, mut accept: impl FnMut(u32) -> bool) -> Search {
        cont_core::raw::step(1);
        let (home, line) = self.home(hash);
        match line.candidates(hash).next() {
            Some(lane) if accept(line.slot(lane)) => {
                Search::Found(Listing { line: home as u32, lane: lane as u32 }, line.slot(lane))
            }
            None if !line.overflowed(hash.class()) => Search::Absent,
            _ => Search::Further,
        }
    }

    /// Goes on where [`search_home`](Self::search_home) of an exact index ended with `Further`.
    #[inline]
    pub(super) fn search_beyond(
        &self,
        hash: Mixed,
        accept: impl FnMut(u32) -> bool,
    ) -> Option<(Listing, u32)> {
        // SAFETY: the exact lines are initialised, and shared through `self`.
        probing::search(unsafe { self.exact().as_slice() }, hash, true, accept)
    }

    /// Offers `accept` the slots that a wary index lists under `hash`.
    ///
    /// # Safety
    /// `held` are the lines that the type describes.
    pub(super) unsafe fn search_warily(
        &self,
        held: Lines,
        hash: Mixed,
        accept: impl FnMut(u32) -> bool,
    ) -> Option<u32> {
        // SAFETY: the lines are in use.
        probing::search(unsafe { self.in_use(held).as_slice() }, hash, false, accept)
            .map(|(_, slot)| slot)
    }

    /// Lists `slot` under `hash`.
    ///
    /// # Safety
    /// The index is exact.
    #[inline]
    pub(super) unsafe fn insert(&mut self, hash: Mixed, slot: u32) -> Listing {
        let home = hash.home(self.exact_count);
        // SAFETY: an exact index has lines, so `home` is one of them.
        unsafe {
            match self.exact_first.add(home).as_mut().try_put(hash.tag(), slot) {
                Some(lane) => Listing { line: home as u32, lane: lane as u32 },
                None => probing::insert(self.exact().as_mut_slice(), home, hash.tag(), slot).0,
            }
        }
    }

    /// Lists `slot` under `hash` in a wary index.
    ///
    /// # Safety
    /// `held` are the lines that the type describes. The index is wary.
    pub(super) unsafe fn insert_warily(&mut self, held: Lines, hash: Mixed, slot: u32) {
        // SAFETY: the lines are in use.
        probing::insert(
            unsafe { self.in_use(held).as_mut_slice() },
            hash.home(self.count),
            hash.tag(),
            slot,
        );
        self.wear(1);
    }

    /// Frees `listing`, which was found under `hash`. An index that is not exact is left as it is.
    #[inline]
    pub(super) fn remove(&mut self, hash: Mixed, listing: Listing) {
        // SAFETY: the exact lines are initialised, and borrowed through `self`.
        let lines = unsafe { self.exact().as_mut_slice() };
        let Some(line) = lines.get_mut(listing.line as usize) else { return };
        if line.is_unmarked() && hash.home(self.exact_count) == listing.line as usize {
            line.free_plain(listing.lane as usize);
        } else {
            let stuck = probing::remove(lines, hash, listing);
            self.wear(stuck);
        }
    }

    /// Stops listing `slot`, even if its key no longer hashes as it did.
    #[inline]
    pub(super) fn remove_slot(&mut self, hash: Mixed, slot: u32) {
        match self.search_home(hash, |listed| listed == slot) {
            Search::Found(listing, _) => self.remove(hash, listing),
            _ => self.remove_slot_away(hash, slot),
        }
    }

    #[inline(never)]
    fn remove_slot_away(&mut self, hash: Mixed, slot: u32) {
        // SAFETY: the exact lines are initialised, and borrowed through `self`.
        let lines = unsafe { self.exact().as_mut_slice() };
        if let Some((listing, _)) = probing::search(lines, hash, false, |listed| listed == slot) {
            self.remove(hash, listing);
        } else if self.is_exact() {
            probing::sweep(lines, |listed| listed == slot);
            self.wear(1);
        }
    }

    #[inline]
    pub(super) fn prefetch(&self, hash: Mixed) {
        prefetch_far(self.home(hash).1);
    }

    /// The slot that `hash` most likely stands for, or 0. It is only a hint, found without a branch.
    #[inline]
    pub(super) fn likely_slot(&self, hash: Mixed) -> u32 {
        let (_, line) = self.home(hash);
        let candidates = line.candidates(hash);
        let slot = line.slot(candidates.first_or_last());
        core::hint::select_unpredictable(candidates.is_empty(), 0, slot)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const LISTINGS: u32 = 3 * LANES as u32;

    /// Runs `test` on three lines that are full of one hash.
    fn with_full_index(test: impl FnOnce(&mut Index, Lines, Mixed)) {
        let (mut memory, hash) = ([Line::DETOUR; 3], Mixed(7));
        let held = Lines { first: NonNull::from_mut(&mut memory).cast(), count: 3 };
        // SAFETY: the lines outlive the index, and are reached only through `held`.
        let mut index =
            unsafe { Index::filled(held, 3, &mut (0..LISTINGS).map(|slot| (hash, slot))) };
        test(&mut index, held, hash);
    }

    #[test]
    fn a_search_goes_a_whole_lap_and_removal_leaves_no_trace() {
        with_full_index(|index, _, hash| {
            assert!(index.search_beyond(hash, |slot| slot == LISTINGS - 1).is_some());
            (0..LISTINGS).for_each(|slot| index.remove_slot(hash, slot));
            assert!(matches!(index.search_home(hash, |_| true), Search::Absent));
        });
    }

    #[test]
    fn removals_without_hashes_add_up_to_a_rebuild() {
        with_full_index(|index, held, _| {
            let forget = |index: &mut Index, slots: core::ops::Range<u32>| {
                let trust = index.distrust().unwrap();
                // SAFETY: `held` are the index's lines.
                unsafe {
                    index.trust_again(trust, held, slots.len(), |slot| slots.contains(&slot))
                };
            };
            forget(index, 0..LISTINGS / 2);
            assert!(!index.is_worn());
            forget(index, LISTINGS / 2..LISTINGS);
            assert!(index.is_worn());
        });
    }
}
