//! `Deque` against `VecDeque`.

use std::collections::VecDeque;
use std::hint::black_box;
use std::io::{Read, Write};

use cont_deque::{Deque, Policy};

use super::Inputs;
use crate::race::{Race, Workload};
use crate::random::SplitMix;

/// How many elements wait in a queue in its steady state.
const BACKLOG: u64 = 1000;

/// Races the same code on both deques, in which `Ring` names the one in turn.
macro_rules! race {
    ($operations:expr, $run:expr) => {
        race!($operations, || (), move |(), _| $run)
    };
    ($operations:expr, $build:expr, $run:expr) => {{
        let race = {
            type Ring<T> = Deque<T>;
            Race::new($operations).ours_on("Deque", $build, $run)
        };
        type Ring<T> = VecDeque<T>;
        race.peer_on("VecDeque", $build, $run)
    }};
}

/// A `Ring` of the numbers below `$len`, wrapped a third of the way in.
macro_rules! wrapped {
    ($len:expr) => {{
        let len = $len as u32;
        let mut ring = Ring::<u32>::new();
        (len / 3..len).for_each(|value| ring.push_back(value));
        (0..len / 3).rev().for_each(|value| ring.push_front(value));
        ring
    }};
}

pub(super) fn workloads(inputs: &Inputs) -> Vec<Workload> {
    let size = inputs.pick(300, 100_000, 1_000_000);
    let rows: [(&str, fn(usize) -> Race); 12] = [
        ("FIFO", fifo),
        ("FIFO behind a reference", fifo_in_memory),
        ("both ends", both_ends),
        ("STC's mix", stc_mix),
        ("sliding window", sliding_window),
        ("index in order", index_in_order),
        ("index at random", index_at_random),
        ("iterate, fold", fold),
        ("iterate, for loop", for_loop),
        ("bulk copy", bulk_copy),
        ("extend and drain", extend_and_drain),
        ("clone", clone),
    ];
    let mut all = Vec::from(rows.map(|(name, race)| Workload::new(name, move || race(size))));
    all.extend(inputs.curve("fill and empty", fill_and_empty));
    all
}

/// Folds `value` into a checksum that depends on the order.
#[inline(always)]
fn mix(checksum: u64, value: Option<u64>) -> u64 {
    checksum.rotate_left(1) ^ value.unwrap_or(u64::MAX)
}

fn fifo(size: usize) -> Race {
    race!(2 * size, {
        let mut ring = Ring::new();
        for value in 0..BACKLOG {
            ring.push_back(value);
        }
        let mut checksum = 0;
        for value in 0..size as u64 {
            ring.push_back(value);
            checksum = mix(checksum, ring.pop_front());
        }
        checksum
    })
}

/// As a field of a long-lived struct is used: the deque is in memory between the calls.
fn fifo_in_memory(size: usize) -> Race {
    race!(2 * size, {
        let mut ring = Ring::from_iter(0..BACKLOG);
        (0..size as u64).fold(0, |checksum, value| {
            black_box(&mut ring).push_back(value);
            mix(checksum, black_box(&mut ring).pop_front())
        })
    })
}

fn both_ends(size: usize) -> Race {
    race!(4 * size, {
        let mut ring = Ring::new();
        for value in 0..size as u64 {
            ring.push_back(value);
            ring.push_front(!value);
        }
        let mut checksum = 0;
        while !ring.is_empty() {
            checksum = mix(mix(checksum, ring.pop_back()), ring.pop_front());
        }
        checksum
    })
}

/// A third each: push at the front; push at the back and pop the front; push at the back.
fn stc_mix(size: usize) -> Race {
    race!(size, {
        let (mut ring, mut checksum, third) = (Ring::new(), 0, size as u64 / 3);
        for value in 0..third {
            ring.push_front(value);
        }
        for value in 0..third {
            ring.push_back(value);
            checksum = mix(checksum, ring.pop_front());
        }
        for value in 0..third {
            ring.push_back(value);
        }
        mix(checksum, black_box(ring).pop_back())
    })
}

fn sliding_window(size: usize) -> Race {
    Race::new(size)
        .ours("Deque", move |_| {
            let width = black_box(100);
            let mut window = Deque::with_growth(Policy::new().with_max_capacity(width));
            (0..size as u64).fold(0, |checksum, value| mix(checksum, window.force_push_back(value)))
        })
        .peer("VecDeque", move |_| {
            let width = black_box(100);
            let mut window = VecDeque::new();
            (0..size as u64).fold(0, |checksum, value| {
                let evicted = if window.len() == width { window.pop_front() } else { None };
                window.push_back(value);
                mix(checksum, evicted)
            })
        })
}

fn index_in_order(size: usize) -> Race {
    race!(size, move || wrapped!(size), |ring, _| {
        (0..ring.len()).map(|index| u64::from(ring[index])).sum()
    })
}

fn index_at_random(size: usize) -> Race {
    let indices = move || {
        let mut rng = SplitMix::new(5);
        Vec::from_iter((0..size).map(|_| rng.below(size)))
    };
    race!(size, move || (wrapped!(size), indices()), |(ring, indices), _| {
        indices.iter().map(|&index| u64::from(ring[index])).sum()
    })
}

fn fold(size: usize) -> Race {
    race!(size, move || wrapped!(size), |ring, _| ring.iter().map(|&value| u64::from(value)).sum())
}

fn for_loop(size: usize) -> Race {
    race!(size, move || wrapped!(size), |ring, _| {
        let mut sum = 0;
        for &value in &*ring {
            sum += u64::from(value);
        }
        sum
    })
}

/// Packets through a pipe of bytes. `Read` and `Write` are the only bulk copies that std has both ways.
fn bulk_copy(size: usize) -> Race {
    let packets = size / 20;
    race!(packets, {
        let packet: [u8; 1500] = std::array::from_fn(|index| (index % 251) as u8);
        let (mut pipe, mut received, mut checksum) = (Ring::from(vec![1; 5000]), [0; 1500], 0);
        for turn in 0..packets {
            let len = 1500 - turn % 8 * 200;
            pipe.write_all(black_box(&packet[..len])).expect("the pipe grows");
            pipe.read_exact(&mut received[..len]).expect("the pipe has a backlog");
            checksum = mix(checksum, Some(black_box(&received)[len - 1].into()));
        }
        checksum
    })
}

fn extend_and_drain(size: usize) -> Race {
    race!(2 * size, {
        let (mut ring, mut checksum) = (Ring::from_iter(0..BACKLOG), 0);
        for batch in 0..size as u64 / 100 {
            let count = black_box(100);
            ring.extend((0..count as u64).map(|value| value ^ batch));
            checksum = mix(checksum, Some(ring.drain(..count).sum()));
        }
        checksum
    })
}

fn clone(size: usize) -> Race {
    race!(size, move || wrapped!(size), move |ring, _| black_box(ring.clone())[size / 2].into())
}

fn fill_and_empty(size: usize) -> Race {
    // Small sizes repeat, so that a run is long enough to time.
    let rounds = (30_000 / size).max(1);
    race!(2 * size * rounds, {
        let mut checksum = 0;
        for _ in 0..rounds {
            let mut ring = Ring::new();
            for value in 0..size as u64 {
                ring.push_back(value);
            }
            while let Some(value) = ring.pop_front() {
                checksum = mix(checksum, Some(value));
            }
        }
        checksum
    })
}
