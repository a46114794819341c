//! `Slab` against the slab crate.

use std::hint::black_box;

use super::Inputs;
use crate::race::{Race, Workload};
use crate::random::{SplitMix, shuffled};

pub(super) fn workloads(inputs: &Inputs) -> Vec<Workload> {
    let size: usize = inputs.pick(200, 100_000, 100_000);
    vec![
        Workload::new("insert", move || insert(size)),
        Workload::new("get", move || get(size)),
        Workload::new("churn", move || churn(size)),
        Workload::new("sum", move || sum(size, false)),
        Workload::new("sum, half vacant", move || sum(size, true)),
        Workload::new("for loop", move || for_loop(size, false)),
        Workload::new("for loop, half vacant", move || for_loop(size, true)),
    ]
}

/// Races the same code on both slabs, which `Slab` names in turn.
macro_rules! race {
    ($size:expr, $build:expr, $run:expr) => {{
        let race = {
            type Slab = cont_vec::Slab<u64>;
            Race::new($size).ours_on("Slab", $build, $run)
        };
        type Slab = slab::Slab<u64>;
        race.peer_on("slab", $build, $run)
    }};
}

/// With `$gaps`, a random half of the elements is then removed.
macro_rules! filled {
    ($size:expr, $gaps:expr) => {{
        let (mut slab, mut rng) = (Slab::new(), SplitMix::new(1));
        for value in 0..$size as u64 {
            slab.insert(value);
        }
        if $gaps {
            slab.retain(|_, _| rng.below(2) == 0);
        }
        slab
    }};
}

fn keys(size: usize) -> Vec<usize> {
    shuffled(Vec::from_iter(0..size), 2)
}

fn insert(size: usize) -> Race {
    race!(size, || (), move |(), _| black_box(&filled!(size, false))[size - 1])
}

fn get(size: usize) -> Race {
    race!(size, move || (filled!(size, false), keys(size)), |(slab, keys), _| {
        keys.iter().map(|&key| slab[key]).sum()
    })
}

/// Four elements at random leave, and four come. The checksum depends on which keys those get.
fn churn(size: usize) -> Race {
    race!(size, move || (filled!(size, false), keys(size)), |(slab, keys), _| {
        let mut checksum = 0_u64;
        for leaving in keys.as_chunks::<4>().0 {
            for value in leaving.map(|key| slab.remove(key)).into_iter().rev() {
                checksum = checksum.rotate_left(1) ^ slab.insert(value) as u64;
            }
        }
        checksum
    })
}

fn sum(size: usize, gaps: bool) -> Race {
    race!(size, move || filled!(size, gaps), |slab, _| slab.iter().map(|(_, value)| value).sum())
}

fn for_loop(size: usize, gaps: bool) -> Race {
    race!(size, move || filled!(size, gaps), |slab, _| {
        let mut checksum = 0;
        for (key, value) in &*slab {
            checksum += key as u64 + value;
        }
        checksum
    })
}
