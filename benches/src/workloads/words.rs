//! Counting the words of a text.

use cont_map::{FlatMap, StableMap};

use super::Inputs;
use super::hash_maps::{Hashbrown, IndexMap, Map, MapTask};
use crate::race::{Clock, Race, Role, Workload};
use crate::text::Words;

pub(super) fn workloads(inputs: &Inputs) -> Vec<Workload> {
    let words = inputs.words();
    vec![
        Workload::new("count, borrowed keys", move || Count(words).race_with_std(words.len())),
        Workload::new("count, owned keys", move || count_owned(words)),
        Workload::new("count, batched", move || count_batched(words)),
        Workload::new("whole pipeline", move || super::pipeline::race(words)),
    ]
}

/// Depends on the number of distinct words and on every count, in whatever order.
fn checksum<K>(counts: &impl Map<K, u64>) -> u64 {
    counts.all_values().fold(counts.count() as u64, |sum, count| sum.wrapping_add(count * count))
}

#[derive(Clone)]
struct Count(Words);

impl MapTask for Count {
    type Key = &'static str;
    type Value = u64;

    fn run<M: Map<&'static str, u64>>(&self, _: &mut M, _: &mut Clock) -> u64 {
        let mut counts = M::default();
        for word in self.0 {
            *counts.value_of(word) += 1;
        }
        checksum(&counts)
    }
}

fn count_batched(words: Words) -> Race {
    let race = Race::new(words.len()).ours("StableMap entry_batch", move |_| {
        let mut counts = StableMap::new();
        counts.entry_batch(words.iter().copied(), |entry| *entry.or_default() += 1);
        checksum(&counts)
    });
    Count(words).enter::<Hashbrown<_, _>>(race, Role::Peer, "hashbrown")
}

/// Each map makes a `String` only for a new word.
fn count_owned(words: Words) -> Race {
    use indexmap::map::RawEntryApiV1;

    fn run<M: Map<String, u64>>(
        words: Words,
        add: impl Fn(&mut M, &str),
    ) -> impl FnMut(&mut Clock) -> u64 {
        move |_| {
            let mut counts = M::default();
            for word in words {
                add(&mut counts, word);
            }
            checksum(&counts)
        }
    }
    Race::new(words.len())
        .ours(
            "StableMap",
            run(words, |counts: &mut StableMap<_, _>, word| {
                *counts.entry_ref(word).or_default() += 1
            }),
        )
        .ours(
            "FlatMap",
            run(words, |counts: &mut FlatMap<_, _>, word| {
                *counts.entry_ref(word).or_default() += 1
            }),
        )
        .peer(
            "hashbrown",
            run(words, |counts: &mut Hashbrown<_, _>, word| {
                *counts.entry_ref(word).or_default() += 1
            }),
        )
        .peer(
            "indexmap",
            run(words, |counts: &mut IndexMap<_, _>, word| {
                *counts
                    .raw_entry_mut_v1()
                    .from_key(word)
                    .or_insert_with(|| (word.to_owned(), 0))
                    .1 += 1;
            }),
        )
}
