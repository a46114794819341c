//! The algorithms on a run of lines. They know nothing of keys, nor of who owns the lines.
//!
//! An entry goes into the first line with a free lane, starting at its home line. A table of `u32`
//! on hashbrown would keep tags and slot numbers in separate cache lines, and could not prefetch.

use core::ptr::NonNull;
use core::slice;

use super::line::{Line, Mixed, class_of};

static DETOUR: Line = Line::DETOUR;

/// Where an entry is listed.
#[derive(Clone, Copy)]
pub(super) struct Listing {
    pub(super) line: u32,
    pub(super) lane: u32,
}

impl Listing {
    /// For an entry of an index that is not exact.
    pub(super) const NONE: Self = Self { line: u32::MAX, lane: 0 };
}

pub(super) enum Search {
    Found(Listing, u32),
    Absent,
    /// Not in what was searched, but it may be elsewhere.
    Further,
}

/// The address of `count` lines, or of `DETOUR` if that is 0.
#[derive(Clone, Copy)]
pub(super) struct Lines {
    pub(super) first: NonNull<Line>,
    pub(super) count: u32,
}

impl Lines {
    pub(super) const NONE: Self = Self { first: NonNull::from_ref(&DETOUR), count: 0 };

    /// # Safety
    /// The lines are initialised, and not written to during `'a`.
    #[inline]
    pub(super) unsafe fn as_slice<'a>(self) -> &'a [Line] {
        // SAFETY: the caller's promise.
        unsafe { slice::from_raw_parts(self.first.as_ptr(), self.count as usize) }
    }

    /// # Safety
    /// The lines are initialised, and nothing else reaches them during `'a`.
    #[inline]
    pub(super) unsafe fn as_mut_slice<'a>(self) -> &'a mut [Line] {
        // SAFETY: the caller's promise; `DETOUR` is not covered, as `count` is then 0.
        unsafe { slice::from_raw_parts_mut(self.first.as_ptr(), self.count as usize) }
    }

    /// The first `count` of them, at most, made empty.
    ///
    /// # Safety
    /// The lines are allocated, and not borrowed.
    #[inline]
    pub(super) unsafe fn emptied(self, count: usize) -> Self {
        let count = count.min(self.count as usize);
        cont_core::raw::step(count);
        // SAFETY: those lines exist, and all zeros is a valid one. A single line is worth no call.
        unsafe {
            match count {
                0 => return Self::NONE,
                1 => self.first.write_bytes(0, 1),
                _ => self.first.write_bytes(0, count),
            }
        }
        Self { count: count as u32, ..self }
    }
}

#[inline]
fn after(lines: &[Line], at: usize) -> usize {
    if at + 1 >= lines.len() { 0 } else { at + 1 }
}

/// Offers `accept` the slots that may belong to `hash`, from its home line on, until it takes one. It
/// leaves out the home line's first if `skips_first`.
#[inline]
pub(super) fn search(
    lines: &[Line],
    hash: Mixed,
    skips_first: bool,
    mut accept: impl FnMut(u32) -> bool,
) -> Option<(Listing, u32)> {
    let mut at = hash.home(lines.len() as u32);
    // Every line may have overflowed, so one lap is the limit.
    for passed in 0..lines.len() {
        let (line, mut lanes) = (&lines[at], lines[at].candidates(hash));
        if skips_first && passed == 0 {
            lanes.next();
        } else {
            cont_core::raw::step(1);
        }
        if let Some(lane) = lanes.find(|&lane| accept(line.slot(lane))) {
            return Some((Listing { line: at as u32, lane: lane as u32 }, line.slot(lane)));
        }
        if !line.overflowed(hash.class()) {
            break;
        }
        at = after(lines, at);
    }
    None
}

/// Lists `slot` in the first line from `home` on that has a free lane, of which there must be one.
/// Returns its listing, and how many lines it passed.
#[inline(never)]
pub(super) fn insert(lines: &mut [Line], home: usize, tag: u8, slot: u32) -> (Listing, u32) {
    let mut at = home;
    for passed in 0..lines.len() as u32 {
        if let Some(lane) = lines[at].try_put(tag, slot) {
            if passed != 0 {
                lines[at].flag_guest(lane);
            }
            return (Listing { line: at as u32, lane: lane as u32 }, passed);
        }
        lines[at].add_overflow(class_of(tag));
        at = after(lines, at);
    }
    unreachable!("an index has a lane for each entry")
}

/// Frees `listing`, which was found under `hash`, and returns how many stuck counts that left too high.
///
/// Guests move back into the hole, one line each. Otherwise endless churn would leave ever more entries
/// away from home, and each miss would have to follow them.
#[inline(never)]
pub(super) fn remove(lines: &mut [Line], hash: Mixed, listing: Listing) -> u32 {
    let (mut at, mut lane, mut stuck) = (hash.home(lines.len() as u32), listing.lane as usize, 0);
    while at != listing.line as usize {
        stuck += u32::from(lines[at].remove_overflow(hash.class()));
        at = after(lines, at);
    }
    lines[at].free(lane);
    while lines[at].overflowed_at_all() {
        let next = after(lines, at);
        let Some(guest) = lines[next].guest() else { break };
        let (tag, slot) = (lines[next].tag(guest), lines[next].slot(guest));
        lines[next].free(guest);
        lines[at].put(lane, tag, slot);
        stuck += u32::from(lines[at].remove_overflow(class_of(tag)));
        (at, lane) = (next, guest);
    }
    stuck
}

/// Frees the listings whose slot is `gone`, by looking at them all. Their overflow counts stay too high.
pub(super) fn sweep(lines: &mut [Line], gone: impl Fn(u32) -> bool) {
    cont_core::raw::step(lines.len());
    for line in lines {
        for lane in line.used() {
            if gone(line.slot(lane)) {
                line.free(lane);
            }
        }
    }
}

/// How many lanes list a slot that is `kept`.
pub(super) fn count(lines: &[Line], kept: impl Fn(u32) -> bool) -> usize {
    cont_core::raw::step(lines.len());
    lines.iter().map(|line| line.used().filter(|&lane| kept(line.slot(lane))).count()).sum()
}

/// Puts the listings of `source` whose slot is `kept` in `target`, which is empty and has room for them.
///
/// It needs no hashes. A hash's home grows with its top bits, so a listing's line, and the overflow counts
/// before it, confine its home in `target` to a short run. The listing goes to the end of that run, and
/// the other lines of it send a search onwards.
pub(super) fn fold(source: &[Line], target: &mut [Line], kept: impl Fn(u32) -> bool) {
    cont_core::raw::step(source.len());
    let (from, to) = (source.len() as u64, target.len() as u64);
    // For each class, how many lines in a row have overflowed just before this one.
    let mut reach: [u64; 4] = core::array::from_fn(|class| {
        source.iter().rev().take_while(|line| line.overflowed(class)).count() as u64
    });
    for (at, line) in (0..from).zip(source) {
        for lane in line.used().filter(|&lane| kept(line.slot(lane))) {
            let (tag, last) = (line.tag(lane), ((at + 1) * to - 1) / from);
            let doubt = match at.checked_sub(reach[class_of(tag)]) {
                Some(earliest) => last - earliest * to / from,
                None => last + ((reach[class_of(tag)] - at).min(from) * to).div_ceil(from),
            };
            for back in 1..=doubt.min(to - 1) {
                target[((last + to - back) % to) as usize].add_overflow(class_of(tag));
            }
            insert(target, last as usize, tag, line.slot(lane));
        }
        for (class, run) in reach.iter_mut().enumerate() {
            *run = if line.overflowed(class) { *run + 1 } else { 0 };
        }
    }
}
