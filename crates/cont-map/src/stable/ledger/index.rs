//! Finding, listing and unlisting slots. The home line is served inline, and all else by a call.

use cont_core::raw::prefetch_far;

use super::Ledger;
use crate::lines::line::{Line, ShortHash};
use crate::lines::probing::{self, Listing, Search};
use crate::lines::tags::LANES;

/// From this many lines on (2 MiB), the waits that a batch saves outweigh its queue.
const BATCH_AHEAD_FROM: usize = 1 << 15;

/// How many slots ahead a pass over them fetches their lines.
const PASS_AHEAD: usize = 24;

impl Ledger {
    /// See [`probing::search_home`].
    #[inline(always)]
    pub(in crate::stable) fn search_home(
        &self,
        hash: ShortHash,
        accept: impl FnOnce(u32) -> bool,
    ) -> Search {
        probing::search_home(self.memory.home(hash), hash, accept)
    }

    /// Lists a slot that has just been occupied.
    #[inline(always)]
    pub(in crate::stable) fn list(&mut self, hash: ShortHash, slot: usize) -> Listing {
        probing::list(self.memory.lines_mut(), hash, slot as u32)
    }

    /// Frees the listing of a slot that is about to be vacated.
    #[inline(always)]
    pub(in crate::stable) fn unlist(&mut self, hash: ShortHash, Listing { slot, lane }: Listing) {
        let lines = self.memory.lines_mut();
        match lines.get_mut(hash.home(lines.len())) {
            Some(line) if (lane as usize) < LANES => line.free(lane as usize),
            _ => self.unlist_further(slot as usize),
        }
    }

    /// [`unlist`](Self::unlist) by the slot alone.
    #[inline]
    pub(in crate::stable) fn unlist_slot(&mut self, slot: usize) {
        let hash = self.hash(slot);
        match self.search_home(hash, |listed| listed as usize == slot) {
            Search::Found(listing) => self.unlist(hash, listing),
            _ => self.unlist_further(slot),
        }
    }

    #[inline(never)]
    fn unlist_further(&mut self, slot: usize) {
        // By then, walking over saturated counts has paid for the rebuild that cures them.
        if self.miscounts as usize > self.memory.size().lines {
            self.empty_lines();
            self.list_all();
        }
        self.free_listing(slot);
    }

    fn free_listing(&mut self, slot: usize) {
        let hash = self.hash(slot);
        let met = probing::remove(self.memory.lines_mut(), hash, slot as u32);
        self.miscounts = self.miscounts.saturating_add(met);
    }

    /// Lists the occupied `slot` under another hash.
    #[inline]
    pub(in crate::stable) fn relist(&mut self, slot: usize, hash: ShortHash) {
        self.unlist_slot(slot);
        self.hashes_mut()[slot] = hash.0;
        self.list(hash, slot);
    }

    #[cold]
    fn empty_lines(&mut self) {
        cont_core::raw::step(self.memory.size().lines);
        self.memory.lines_mut().fill(Line::EMPTY);
        self.miscounts = 0;
    }

    /// Whether going through the entries is less work than going through the lines.
    pub(super) fn is_sparse(&self) -> bool {
        self.len() < self.memory.size().lines / 4
    }

    /// Frees every listing, in time that follows the length.
    pub(super) fn unlist_all(&mut self) {
        if !self.is_sparse() {
            return self.empty_lines();
        }
        let mut walk = self.walk();
        while let Some(slot) = walk.next(self.memory.vacancies()) {
            self.free_listing(slot);
        }
    }

    /// Lists every occupied slot, in lines that list none.
    pub(super) fn list_all(&mut self) {
        let mut unvisited = 0..self.bound();
        while let Some(run) = self.memory.vacancies().take_run(&mut unvisited) {
            cont_core::raw::step(run.len());
            // SAFETY: the hashes and the lines are different parts of the block.
            let hashes = unsafe { &*core::ptr::from_ref(self.hashes()) };
            let lines = self.memory.lines_mut();
            for (slot, &hash) in run.clone().zip(&hashes[run]) {
                if let Some(&later) = hashes.get(slot + PASS_AHEAD) {
                    prefetch_far(lines.as_ptr().wrapping_add(ShortHash(later).home(lines.len())));
                }
                let hash = ShortHash(hash);
                if lines[hash.home(lines.len())].try_put::<true>(hash, slot as u32).is_none() {
                    probing::insert(lines, hash, slot as u32);
                }
            }
        }
    }

    #[inline]
    pub(in crate::stable) fn is_large(&self) -> bool {
        self.memory.size().lines >= BATCH_AHEAD_FROM
    }

    /// For a pass that has just removed `slot`, and so may well remove later ones.
    #[inline]
    pub(in crate::stable) fn prefetch_after(&self, slot: usize) {
        if let Some(&later) = self.hashes().get(slot + PASS_AHEAD) {
            prefetch_far(self.memory.home(ShortHash(later)));
        }
    }
}
