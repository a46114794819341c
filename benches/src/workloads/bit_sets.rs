//! `BitSet` against fixedbitset: the last rows of the `vec` group.

use std::hint::black_box;

use cont_vec::BitSet;
use fixedbitset::FixedBitSet;

use super::Inputs;
use crate::race::{Race, Workload};
use crate::random::SplitMix;

/// About one in `odds` of the values below `bits`, and the last of them.
fn members(bits: usize, odds: usize, seed: u64) -> impl Iterator<Item = usize> {
    let mut rng = SplitMix::new(seed);
    (0..bits).filter(move |&value| rng.below(odds) == 0 || value == bits - 1)
}

fn sets<S: FromIterator<usize>>(bits: usize, odds: usize) -> [S; 3] {
    [1, 2, 3].map(|seed| members(bits, odds, seed).collect())
}

pub(super) fn workloads(inputs: &Inputs) -> Vec<Workload> {
    let bits: usize = inputs.pick(1 << 10, 1 << 20, 1 << 22);
    // Each body is written once, and told what the type calls its iterator and its count.
    macro_rules! row {
        ($name:literal, $odds:literal, |$sets:pat_param, $iter:pat_param, $count:pat_param| $body:expr) => {
            Workload::new(concat!("bit set ", $name), move || {
                Race::new(bits)
                    .ours_on(
                        "BitSet",
                        move || sets::<BitSet>(bits, $odds),
                        |sets, _| {
                            let ($sets, $iter, $count) =
                                (sets, <BitSet>::iter, <BitSet>::count_ones);
                            let checksum: usize = $body;
                            checksum as u64
                        },
                    )
                    .peer_on(
                        "fixedbitset",
                        move || sets::<FixedBitSet>(bits, $odds),
                        |sets, _| {
                            let count = |set: &FixedBitSet| set.count_ones(..);
                            let ($sets, $iter, $count) = (sets, FixedBitSet::ones, count);
                            let checksum: usize = $body;
                            checksum as u64
                        },
                    )
            })
        };
    }
    vec![
        row!("algebra", 3, |[target, left, right], _, _| {
            // Whatever it starts from, this ends as `left` without `right`.
            target.union_with(left);
            target.intersect_with(left);
            target.symmetric_difference_with(right);
            target.union_with(left);
            target.difference_with(right);
            (0..64).filter(|&value| black_box(&*target).contains(value)).sum::<usize>()
        }),
        row!("count", 3, |[set, ..], _, count| count(set)),
        row!("iterate, 1 in 3", 3, |[set, ..], iter, _| add_up(iter(set))),
        row!("iterate, 1 in 300", 300, |[set, ..], iter, _| add_up(iter(set))),
        row!("iterate an intersection", 3, |[left, right, _], _, _| add_up(
            left.intersection(right)
        )),
    ]
}

#[inline(always)]
fn add_up(values: impl Iterator<Item = usize>) -> usize {
    let mut sum = 0_usize;
    for value in values {
        sum = sum.wrapping_add(value);
    }
    sum
}
