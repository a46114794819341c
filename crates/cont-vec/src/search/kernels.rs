//! Searches over integers, shaped so that the compiler turns them into vector instructions.
//!
//! A loop that can stop at any element does not vectorise, so these test a whole block without a
//! branch and look closer only at the block that matters. Intrinsics would need a copy for each
//! instruction set and lane width.

use crate::support::primitive::Lane;

/// Elements that are tested together on the way to a match, and then inside the block that has one.
const BLOCK: usize = 64;
const STEP: usize = 8;

/// Bytes whose extreme is found together. The winning run is read twice.
const RUN_BYTES: usize = 4096;

#[inline(always)]
fn has<L: Lane, const N: usize>(block: &[L; N], needle: L) -> bool {
    block.iter().fold(false, |found, &lane| found | (lane == needle))
}

/// How many leading elements lie in whole blocks of `N` without `needle`.
#[inline(always)]
fn clear_prefix<L: Lane, const N: usize>(lanes: &[L], needle: L) -> usize {
    let mut rest = lanes;
    while let Some((block, after)) = rest.split_first_chunk::<N>()
        && !has(block, needle)
    {
        rest = after;
    }
    lanes.len() - rest.len()
}

/// `lanes` without its trailing whole blocks of `N` that lack `needle`.
#[inline(always)]
fn without_clear_suffix<L: Lane, const N: usize>(mut lanes: &[L], needle: L) -> &[L] {
    while let Some((before, block)) = lanes.split_last_chunk::<N>()
        && !has(block, needle)
    {
        lanes = before;
    }
    lanes
}

#[inline(always)]
pub(super) fn first<L: Lane>(lanes: &[L], needle: L) -> Option<usize> {
    let mut skipped = clear_prefix::<L, BLOCK>(lanes, needle);
    skipped += clear_prefix::<L, STEP>(&lanes[skipped..], needle);
    lanes[skipped..].iter().position(|&lane| lane == needle).map(|index| skipped + index)
}

#[inline(always)]
pub(super) fn last<L: Lane>(lanes: &[L], needle: L) -> Option<usize> {
    let lanes = without_clear_suffix::<L, BLOCK>(lanes, needle);
    without_clear_suffix::<L, STEP>(lanes, needle).iter().rposition(|&lane| lane == needle)
}

#[inline(always)]
pub(super) fn count<L: Lane>(lanes: &[L], needle: L) -> usize {
    // Counting in the lanes' own width saves widening each match. No run can overflow 16 bits.
    const { assert!(size_of::<L>() >= 2) };
    let mut total = 0;
    for run in lanes.chunks(1 << 14) {
        let matches = run.iter().map(|&lane| L::from_bool(lane == needle));
        total += matches.fold(L::from_bool(false), L::add).to_count();
    }
    total
}

/// The index of the first element that `pick`, which is `min` or `max`, prefers to all others.
#[inline(always)]
pub(super) fn extreme<L: Lane>(lanes: &[L], pick: impl Fn(L, L) -> L) -> Option<usize> {
    let run_len = RUN_BYTES / size_of::<L>();
    let (mut best, mut best_start) = (*lanes.first()?, 0);
    for (number, run) in lanes.chunks(run_len).enumerate() {
        let picked = run.iter().fold(best, |so_far, &lane| pick(so_far, lane));
        if picked != best {
            (best, best_start) = (picked, number * run_len);
        }
    }
    first(&lanes[best_start..], best).map(|index| best_start + index)
}

/// The suite reaches these through the widest instructions; here they run on the baseline ones.
#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use cont_testkit::sampled;

    #[test]
    fn the_baseline_agrees_with_plain_loops() {
        for len in sampled(0..200, 75) {
            for hit in sampled(0..len, 37) {
                let lanes: Vec<u32> =
                    (0..len).map(|n| u32::from(n != hit && n != hit + 70)).collect();
                assert_eq!(super::first(&lanes, 0), Some(hit));
                assert_eq!(super::last(&lanes, 0), lanes.iter().rposition(|&lane| lane == 0));
                assert_eq!(super::count(&lanes, 0), 1 + usize::from(hit + 70 < len));
                assert_eq!(super::extreme(&lanes, Ord::min), Some(hit));
                assert_eq!((super::first(&lanes, 2), super::last(&lanes, 2)), (None, None));
            }
        }
    }
}
