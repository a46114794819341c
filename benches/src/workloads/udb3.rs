//! UDB3, the hash table benchmark by Attractive Chaos (github.com/attractivechaos/udb3).
//!
//! Making the keys is part of the time, as it is there. The checksum here is UDB3's own in the low
//! 32 bits, and the final number of entries above them.

use cont_map::{Entry, StableMap};
use hashbrown::hash_map::Entry as HashbrownEntry;
use slab::Slab;

use super::Inputs;
use super::hash_maps::{Hashbrown, Map, MapTask};
use crate::race::{Clock, Race, Role, Workload};
use crate::random::SplitMix;

/// The entries and checksum of count, then of toggle, from UDB3's own programs.
const PUBLISHED: [(usize, [(usize, u64); 2]); 2] = [
    (8_000_000, [(1_665_539, 0x21d_3cf8), (922_936, 0x44_139c)]),
    (80_000_000, [(16_649_205, 0x1522_a082), (9_227_728, 0x2a8_c0e8)]),
];

pub(super) fn workloads(inputs: &Inputs) -> Vec<Workload> {
    let total = inputs.pick(8_000, 8_000_000, 80_000_000);
    let published = move |task: usize, mut race: Race| {
        let answers = PUBLISHED.iter().find(|&&(size, _)| size == total);
        race.checksum = answers.map(|(_, answers)| checksum(answers[task].0, answers[task].1));
        race
    };
    let mut count = Workload::new("count", move || {
        published(
            0,
            Count(total).race(total).ours("StableMap entry_batch", move |_| count_batched(total)),
        )
    });
    let mut toggle = Workload::new("toggle", move || {
        let race =
            Toggle(total).race(total).ours("StableMap entry_batch", move |_| toggle_batched(total));
        published(
            1,
            race.enter(Role::Peer, "hashbrown + slab", || (), move |(), _| toggle_with_slab(total)),
        )
    });
    (count.resident, toggle.resident) = (true, true);
    vec![count, toggle]
}

fn checksum(entries: usize, sum: u64) -> u64 {
    ((entries as u64) << 32) + sum
}

/// The keys of the eleven stages, the first of which ends at an eighth of `total`.
struct Keys {
    rng: SplitMix,
    used: u64,
    stage_end: u64,
    stage_len: u64,
    total: u64,
}

impl Keys {
    fn new(total: usize) -> Self {
        let (total, first) = (total as u64, total as u64 / 8);
        Self {
            rng: SplitMix::new(1),
            used: 0,
            stage_end: first,
            stage_len: (total - first) / 10,
            total,
        }
    }
}

impl Iterator for Keys {
    type Item = u32;

    #[inline(always)]
    fn next(&mut self) -> Option<u32> {
        if self.used == self.stage_end {
            if self.used == self.total {
                return None;
            }
            self.stage_end += self.stage_len;
        }
        self.used += 1;
        Some(((self.rng.next_u64() % (self.stage_end / 4)) as u32).wrapping_mul(0x45D_9F3B))
    }
}

#[derive(Clone)]
struct Count(usize);

impl MapTask for Count {
    type Key = u32;
    type Value = u32;

    fn run<M: Map<u32, u32>>(&self, _: &mut M, _: &mut Clock) -> u64 {
        let (mut map, mut sum) = (M::default(), 0);
        for key in Keys::new(self.0) {
            let counter = map.value_of(key);
            *counter += 1;
            sum += u64::from(*counter);
        }
        checksum(map.count(), sum)
    }
}

#[derive(Clone)]
struct Toggle(usize);

impl MapTask for Toggle {
    type Key = u32;
    type Value = u32;

    fn run<M: Map<u32, u32>>(&self, _: &mut M, _: &mut Clock) -> u64 {
        let (mut map, mut sum) = (M::default(), 0);
        for key in Keys::new(self.0) {
            sum += u64::from(map.toggle(key, key));
        }
        checksum(map.count(), sum)
    }
}

fn count_batched(total: usize) -> u64 {
    let (mut map, mut sum) = (StableMap::<u32, u32>::new(), 0);
    map.entry_batch(Keys::new(total), |entry| {
        let counter = entry.or_default();
        *counter += 1;
        sum += u64::from(*counter);
    });
    checksum(map.len(), sum)
}

fn toggle_batched(total: usize) -> u64 {
    let (mut map, mut sum) = (StableMap::<u32, u32>::new(), 0);
    map.entry_batch(Keys::new(total), |entry| match entry {
        Entry::Occupied(entry) => _ = entry.remove(),
        Entry::Vacant(entry) => {
            let value = *entry.key();
            entry.insert(value);
            sum += 1;
        }
    });
    checksum(map.len(), sum)
}

/// How a hashbrown user gets stable indices: the values in a slab, and their numbers in the map.
fn toggle_with_slab(total: usize) -> u64 {
    let (mut map, mut values, mut sum) = (Hashbrown::<u32, u32>::default(), Slab::new(), 0);
    for key in Keys::new(total) {
        match map.entry(key) {
            HashbrownEntry::Occupied(entry) => _ = values.remove(entry.remove() as usize),
            HashbrownEntry::Vacant(entry) => {
                entry.insert(values.insert(key) as u32);
                sum += 1;
            }
        }
    }
    checksum(values.len(), sum)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_published_answers_come_out_singly_and_batched() {
        let (total, answers) = PUBLISHED[0];
        let [count, toggle] = answers.map(|(entries, sum)| checksum(entries, sum));
        let singly = |race: Race| {
            race.contestants.into_iter().next().map(|mut ours| (ours.name, ours.run().1))
        };
        assert_eq!(singly(Count(total).race(total)), Some(("StableMap", count)));
        assert_eq!(singly(Toggle(total).race(total)), Some(("StableMap", toggle)));
        assert_eq!((count_batched(total), toggle_batched(total)), (count, toggle));
    }
}
