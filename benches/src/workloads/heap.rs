//! `Heap` against `BinaryHeap` and dary_heap, and `MinMaxHeap` against min-max-heap.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use cont_ord::{Heap, MinMaxHeap};

use super::Inputs;
use crate::race::{Race, Workload};
use crate::random::numbers;

/// Small heaps are filled with other numbers each round, up to this many in all, so that the
/// processor cannot learn one round's branches by heart.
const LEAST_OPERATIONS: usize = 20_000;

/// Races the same code on several heaps, in which `Queue` names the one in turn. It runs on each `$size`
/// numbers of the input, and returns a checksum.
macro_rules! race {
    (@one_end $size:expr, $operations:expr, $round:expr) => {
        race!(Heap, [
            "BinaryHeap": BinaryHeap<T>,
            "dary_heap, 4": dary_heap::QuaternaryHeap<T>,
            "dary_heap, 8": dary_heap::OctonaryHeap<T>
        ], $size, $operations, $round)
    };
    ($ours:ident, [$($peer_name:literal: $peer:ty),+], $size:expr, $operations:expr, $round:expr) => {{
        let size: usize = $size;
        let input: Rc<[u64]> = numbers(size * LEAST_OPERATIONS.div_ceil(size), 1).into();
        let race = Race::new($operations * input.len());
        let race = {
            type Queue<T> = $ours<T>;
            let input = Rc::clone(&input);
            race.ours(stringify!($ours), move |_| input.chunks(size).map($round).fold(0, mix))
        };
        $(let race = {
            type Queue<T> = $peer;
            let input = Rc::clone(&input);
            race.peer($peer_name, move |_| input.chunks(size).map($round).fold(0, mix))
        };)+
        race
    }};
}

pub(super) fn workloads(inputs: &Inputs) -> Vec<Workload> {
    let (medium, large) =
        (inputs.pick(300, 100_000, 1_000_000), inputs.pick(300, 1_000_000, 1_000_000));
    let mut all = inputs.curve("push then pop", push_then_pop);
    // The targets name a million elements, which a quick curve stops short of.
    if all.iter().all(|point| point.size != Some(large)) {
        all.push(Workload::new(format!("push then pop, {large:e}"), move || push_then_pop(large)));
    }
    all.push(Workload::new("timer queue", move || timer_queue(medium)));
    all.push(Workload::new("collect and sort", move || collect_and_sort(medium)));
    let nodes = inputs.pick(300, 100_000, 100_000);
    all.push(Workload::new(format!("Dijkstra, {nodes:e} nodes"), move || {
        super::dijkstra::race(nodes)
    }));
    for size in [1000, large] {
        all.push(Workload::new(format!("two ends, push then pop, {size:e}"), move || {
            two_ends(size)
        }));
    }
    all
}

/// A checksum that depends on the order.
#[inline(always)]
fn mix(checksum: u64, value: u64) -> u64 {
    checksum.rotate_left(1) ^ value
}

fn push_then_pop(size: usize) -> Race {
    race!(@one_end size, 2, |values: &[u64]| {
        let mut heap = Queue::new();
        values.iter().for_each(|&value| heap.push(value));
        std::iter::from_fn(|| heap.pop()).fold(0, mix)
    })
}

/// A thousand timers: the earliest fires, and is set again for a random later time.
fn timer_queue(size: usize) -> Race {
    race!(@one_end size, 2, |delays: &[u64]| {
        let mut timers = Queue::from_iter((0..1000_u32).map(|id| Reverse((0_u64, id))));
        delays.iter().fold(0, |checksum, delay| {
            let Reverse((now, id)) = timers.pop().expect("each timer is set again");
            timers.push(Reverse((now + (delay >> 40), id)));
            mix(checksum, id.into())
        })
    })
}

fn collect_and_sort(size: usize) -> Race {
    race!(@one_end size, 1, |values: &[u64]| {
        Queue::from_iter(values.iter().copied()).into_sorted_vec().into_iter().fold(0, mix)
    })
}

fn two_ends(size: usize) -> Race {
    race!(MinMaxHeap, ["min-max-heap": min_max_heap::MinMaxHeap<T>], size, 2, |values: &[u64]| {
        let (mut heap, mut checksum) = (Queue::new(), 0);
        for &value in values {
            heap.push(value);
        }
        while let Some(least) = heap.pop_min() {
            checksum = mix(mix(checksum, least), heap.pop_max().unwrap_or(0));
        }
        checksum
    })
}
