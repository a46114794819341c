//! What steadiness costs on average. [`latency`](crate::latency) shows what it buys.

use std::hint::black_box;
use std::rc::Rc;

use cont_map::{StableMap, SteadyMap};
use cont_vec::SteadyVector;

use super::Inputs;
use super::hash_maps::{Griddle, Hashbrown, MapTask};
use super::map::{Insert, Lookup};
use crate::race::{Race, Role, Workload};
use crate::random::{SplitMix, numbers};

/// Races the same code on both vectors, in which `Vector` names the one in turn. Each gets the `$input`s.
macro_rules! race {
    ($operations:expr, [$($input:ident),*], $build:expr, $run:expr) => {{
        let race = {
            type Vector = SteadyVector<u64>;
            $(let $input = Rc::clone(&$input);)*
            Race::new($operations).ours_on("SteadyVector", $build, $run)
        };
        type Vector = Vec<u64>;
        race.peer_on("Vec", $build, $run)
    }};
}

macro_rules! pushed {
    ($len:expr) => {{
        let mut vector = Vector::new();
        for number in 0..$len as u64 {
            vector.push(number);
        }
        vector
    }};
}

pub(super) fn workloads(inputs: &Inputs) -> Vec<Workload> {
    let (medium, large) =
        (inputs.pick(100, 100_000, 100_000), inputs.pick(5000, 1_000_000, 10_000_000));
    let mut all = vec![Workload::new(format!("fill, {large:e}"), move || fill(large))];
    for size in [medium, large.min(4_000_000)] {
        all.push(Workload::new(format!("hit, {size:e}"), move || hit(size)));
    }
    let rows: [(&str, fn(usize) -> Race); 3] =
        [("push all", push_all), ("index at random", index), ("sum", sum)];
    for (name, race) in rows {
        all.extend(
            [medium, large]
                .map(|size| Workload::new(format!("{name}, {size:e}"), move || race(size))),
        );
    }
    all
}

fn fill(size: usize) -> Race {
    let task = Insert::<u64, 1>(numbers(size, 1).into());
    let race = task.enter::<SteadyMap<_, _>>(Race::new(size), Role::Ours, "SteadyMap");
    let race = task.enter::<Griddle<_, _>>(race, Role::Peer, "griddle");
    let race = task.enter::<StableMap<_, _>>(race, Role::Reference, "StableMap");
    task.enter::<Hashbrown<_, _>>(race, Role::Reference, "hashbrown")
}

/// Our stable map is a yardstick here, since it is what a user would give up.
fn hit(size: usize) -> Race {
    let task = Lookup::hits(numbers(size, 1), size);
    let race = task.enter::<SteadyMap<_, _>>(Race::new(size), Role::Ours, "SteadyMap");
    let race = task.enter::<StableMap<_, _>>(race, Role::Peer, "StableMap");
    task.enter::<Griddle<_, _>>(race, Role::Peer, "griddle")
}

fn push_all(size: usize) -> Race {
    race!(size, [], || (), move |(), _| black_box(&pushed!(size))[size / 2])
}

fn index(size: usize) -> Race {
    let mut rng = SplitMix::new(2);
    let indices: Rc<[u32]> = (0..size).map(|_| rng.below(size) as u32).collect();
    race!(size, [indices], move || pushed!(size), move |vector, _| {
        indices.iter().map(|&index| vector[index as usize]).sum()
    })
}

fn sum(size: usize) -> Race {
    race!(size, [], move || pushed!(size), |vector, _| vector.iter().sum())
}
