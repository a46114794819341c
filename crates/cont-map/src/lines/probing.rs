//! The algorithms on a run of lines. They know nothing of keys, nor of who owns the lines.
//!
//! A listing goes into the first line with a free lane, from its home line on, and raises the overflow
//! count of each line that it passes. Its removal lowers them again, and so leaves no tombstone. A table
//! of `u32` on hashbrown would keep tags and slot numbers in separate cache lines, and could not prefetch.

use super::line::{Line, SATURATED, ShortHash};
use super::tags::LANES;

/// A slot, and where it is listed.
#[derive(Clone, Copy)]
pub(crate) struct Listing {
    pub(crate) slot: u32,
    /// In the home line. `LANES` if it has to be searched for.
    pub(crate) lane: u32,
}

impl Listing {
    #[inline]
    pub(crate) fn somewhere(slot: u32) -> Self {
        Self { slot, lane: LANES as u32 }
    }
}

pub(crate) enum Search {
    Found(Listing),
    Absent,
    /// Only [`search_further`] can tell.
    Further,
}

/// The numbers of all `count` lines, starting at `first`.
#[inline]
fn lap(first: usize, count: usize) -> impl Iterator<Item = usize> {
    (first..first + count).map(move |at| if at < count { at } else { at - count })
}

/// Offers `accept` the first slot in the `home` line that may belong to `hash`. That settles all but a few
/// lookups in a hundred, and needs no loop.
#[inline(always)]
pub(crate) fn search_home(
    home: &Line,
    hash: ShortHash,
    accept: impl FnOnce(u32) -> bool,
) -> Search {
    cont_core::raw::step(1);
    match home.candidates(hash).next() {
        Some(lane) => {
            let listing = Listing { slot: home.slot(lane), lane: lane as u32 };
            if accept(listing.slot) { Search::Found(listing) } else { Search::Further }
        }
        None if home.overflows(hash.class()) == 0 => Search::Absent,
        None => Search::Further,
    }
}

/// Offers `accept` the other slots that may belong to `hash`.
#[inline(never)]
pub(crate) fn search_further(
    lines: &[Line],
    hash: ShortHash,
    accept: &mut dyn FnMut(u32) -> bool,
) -> Option<u32> {
    search(lines, hash, true, accept)
}

/// Offers `accept` the slots that may belong to `hash`, and returns the one it takes. It leaves out the
/// home line's first if that was `tried`.
#[inline]
pub(crate) fn search(
    lines: &[Line],
    hash: ShortHash,
    tried: bool,
    mut accept: impl FnMut(u32) -> bool,
) -> Option<u32> {
    let home = hash.home(lines.len());
    for at in lap(home, lines.len()) {
        let (line, mut lanes) = (&lines[at], lines[at].candidates(hash));
        if tried && at == home {
            lanes.next();
        } else {
            cont_core::raw::step(1);
        }
        let found = lanes.map(|lane| line.slot(lane)).find(|&slot| accept(slot));
        if found.is_some() || line.overflows(hash.class()) == 0 {
            return found;
        }
    }
    None
}

/// [`insert`], with the home line served inline.
#[inline(always)]
pub(crate) fn list(lines: &mut [Line], hash: ShortHash, slot: u32) -> Listing {
    match lines.get_mut(hash.home(lines.len())).and_then(|line| line.try_put::<false>(hash, slot)) {
        Some(lane) => Listing { slot, lane: lane as u32 },
        None => {
            insert(lines, hash, slot);
            Listing::somewhere(slot)
        }
    }
}

/// Lists `slot` under `hash`. Some line has a free lane.
#[inline(never)]
pub(crate) fn insert(lines: &mut [Line], hash: ShortHash, slot: u32) {
    for at in lap(hash.home(lines.len()), lines.len()) {
        if lines[at].try_put::<false>(hash, slot).is_some() {
            return;
        }
        let count = lines[at].overflows_mut(hash.class());
        *count = count.saturating_add(1);
    }
    unreachable!("an index has a lane for each entry")
}

/// Frees the listing of `slot` under `hash`, and returns how many saturated counts it could not lower.
#[inline]
pub(crate) fn remove(lines: &mut [Line], hash: ShortHash, slot: u32) -> u32 {
    let mut saturated = 0;
    for at in lap(hash.home(lines.len()), lines.len()) {
        cont_core::raw::step(1);
        let line = &mut lines[at];
        if let Some(lane) = line.candidates(hash).find(|&lane| line.slot(lane) == slot) {
            line.free(lane);
            return saturated;
        }
        match line.overflows_mut(hash.class()) {
            &mut SATURATED => saturated += 1,
            count => *count -= 1,
        }
    }
    unreachable!("an occupied slot is listed")
}

/// Asserts that each overflow count is saturated or right, given the `hash_of` each listed slot.
pub(crate) fn check_overflows(lines: &[Line], hash_of: impl Fn(u32) -> ShortHash) {
    let count = lines.len();
    for (at, class) in (0..count).flat_map(|at| (0..4).map(move |class| (at, class))) {
        let mut passed = 0;
        for (distance, later) in lap(at, count).enumerate().skip(1) {
            let hashes = lines[later].listed().map(&hash_of).filter(|hash| hash.class() == class);
            passed += hashes
                .filter(|hash| (later + count - hash.home(count)) % count >= distance)
                .count();
            if lines[later].overflows(class) == 0 {
                break;
            }
        }
        let counted = lines[at].overflows(class);
        assert!(counted == SATURATED || usize::from(counted) == passed, "{counted} for {passed}");
    }
}
