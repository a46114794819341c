//! Counting the words of a text.

use std::collections::BTreeMap;

use cont_map::{FlatMap, StableMap, StableSet};
use cont_ord::SortedMap;
use cont_str::Str;
use string_interner::{DefaultStringInterner, Symbol};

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
        Workload::new("count, sorted", move || count_sorted(words)),
        Workload::new("intern", move || intern(words)),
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
    let race =
        Count(words).enter::<StableMap<_, _>>(race, Role::Reference, "StableMap, one by one");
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

fn count_sorted(words: Words) -> Race {
    macro_rules! run {
        ($map:ident) => {
            move |_| {
                let mut counts = $map::<&str, u64>::new();
                for word in words {
                    *counts.entry(word).or_default() += 1;
                }
                counts.values().fold(0, |sum: u64, count| sum.rotate_left(1) ^ count)
            }
        };
    }
    Race::new(words.len()).ours("SortedMap", run!(SortedMap)).peer("BTreeMap", run!(BTreeMap))
}

/// Both number the words from 0 as they first occur, and own a copy of each.
fn intern(words: Words) -> Race {
    Race::new(words.len())
        .ours("StableSet", move |_| {
            let mut symbols = StableSet::<Str>::new();
            words.iter().map(|&word| symbols.intern(word) as u64).sum()
        })
        .peer("string-interner", move |_| {
            let mut symbols = DefaultStringInterner::default();
            words.iter().map(|&word| symbols.get_or_intern(word).to_usize() as u64).sum()
        })
}
