//! The hash maps on several kinds of key and value.

use std::hash::Hash;
use std::hint::black_box;
use std::rc::Rc;

use cont_map::StableMap;

use super::Inputs;
use super::hash_maps::{Hashbrown, IndexMap, Map, MapTask};
use crate::race::{Clock, Race, Role, Workload};
use crate::random::{SplitMix, numbers, shuffled};

/// Lookups draw at least this many random queries, so that no branch predictor can learn them.
const LEAST_QUERIES: usize = 100_000;

pub(super) fn workloads(inputs: &Inputs) -> Vec<Workload> {
    let mut all = Vec::new();
    let sizes: &[usize] =
        inputs.pick(&[100], &[1_000, 100_000, 1_000_000], &[1_000, 100_000, 4_000_000]);
    let least = inputs.pick(100, LEAST_QUERIES, LEAST_QUERIES);
    for &size in sizes {
        let keys = move || numbers(size, 1);
        all.extend([
            Workload::new(format!("insert u64, {size:e}"), move || {
                Insert::<_, 1>(keys().into()).race_with_std(size)
            }),
            Workload::new(format!("hit u64, {size:e}"), move || {
                Lookup::hits(keys(), least).race_all()
            }),
            Workload::new(format!("miss u64, {size:e}"), move || {
                Lookup::misses(keys(), least).race_all()
            }),
            Workload::new(format!("hit u64 batched, {size:e}"), move || {
                Lookup::hits(keys(), least).race_batched()
            }),
            Workload::new(format!("value by handle, {size:e}"), move || {
                super::handles::race(size, least)
            }),
        ]);
    }
    let largest = sizes[sizes.len() - 1];
    let size = inputs.pick(200, 100_000, 100_000);
    let keys = move || numbers(size, 1);
    let strided = move |stride: u64| (0..size as u64).map(|n| n * stride).collect::<Vec<_>>();
    all.extend([
        Workload::new(format!("collect u64, {largest:e}"), move || {
            collect(numbers(largest, 1).into())
        }),
        Workload::new("hit sequential u64", move || Lookup::hits(strided(1), least).race(size)),
        Workload::new("hit strided u64", move || Lookup::hits(strided(4096), least).race(size)),
        Workload::new("insert URLs", move || Insert::<_, 1>(urls(size).into()).race(size)),
        Workload::new("hit URLs", move || Lookup::hits(urls(size), least).race(size)),
        Workload::new("insert 128-byte values", move || Insert::<_, 16>(keys().into()).race(size)),
        Workload::new("hit after churn", move || Churned(Lookup::hits(keys(), least)).race(size)),
        Workload::new("miss after churn", move || {
            Churned(Lookup::misses(keys(), least)).race(size)
        }),
        Workload::new("sum values", move || Sum { keys: keys().into(), removed: 0 }.race(size)),
        Workload::new("sum values, 1 in 10 removed", move || {
            Sum { keys: keys().into(), removed: size / 10 }.race(size - size / 10)
        }),
        Workload::new("hit (u32, u32)", move || {
            Lookup::hits((0..size as u32).map(|n| (n / 300, n % 300)).collect(), least).race(size)
        }),
        Workload::new("hit (u64, u64)", move || {
            Lookup::hits(keys().into_iter().zip(0_u64..).collect(), least).race(size)
        }),
        Workload::new("build and drop 0 entries", move || Tiny::<0>::race_on(size / 80)),
        Workload::new("build and drop 3 entries", move || Tiny::<3>::race_on(size / 80)),
        Workload::new("build and drop 8 entries", move || Tiny::<8>::race_on(size / 80)),
        Workload::new("clone", move || Duplicate(keys().into()).race(size)),
    ]);
    all.extend(
        inputs
            .curve("fill and look up", |size| FillAndFind(numbers(size, 1).into()).race(2 * size)),
    );
    all
}

fn urls(count: usize) -> Vec<&'static str> {
    let mut rng = SplitMix::new(3);
    let mut url = |page: usize| {
        format!(
            "https://shop{}.example/catalogue/{}/item-{page}.html",
            rng.below(20),
            rng.below(500)
        )
    };
    (0..count).map(|page| &*url(page).leak()).collect()
}

/// A map of each key to its position.
#[inline(always)]
fn filled<K: Clone, M: Map<K, u64>>(keys: &[K]) -> M {
    let mut map = M::default();
    for (key, position) in keys.iter().zip(0..) {
        map.put(key.clone(), position);
    }
    map
}

#[inline(always)]
fn sum_found<K>(map: &impl Map<K, u64>, queries: &[K]) -> u64 {
    let mut sum = 0;
    for query in queries {
        sum += map.find(query).map_or(1, |value| *value);
    }
    sum
}

/// Fills a new map with values of `WORDS` words, and drops it.
#[derive(Clone)]
pub(super) struct Insert<K, const WORDS: usize>(pub(super) Rc<[K]>);

impl<K: Hash + Eq + Clone + 'static, const WORDS: usize> MapTask for Insert<K, WORDS> {
    type Key = K;
    type Value = [u64; WORDS];

    fn run<M: Map<K, [u64; WORDS]>>(&self, _: &mut M, _: &mut Clock) -> u64 {
        let mut map = M::default();
        for (key, position) in self.0.iter().zip(0..) {
            map.put(key.clone(), [position; WORDS]);
        }
        let last = black_box(&map).find(&self.0[self.0.len() - 1]);
        map.count() as u64 + last.map_or(0, |value| value[0])
    }
}

#[derive(Clone)]
pub(super) struct Lookup<K> {
    keys: Rc<[K]>,
    queries: Rc<[K]>,
}

impl<K: Hash + Eq + Clone + 'static> Lookup<K> {
    /// Queries in random order: insertion order would let the dense maps read memory in sequence.
    pub(super) fn hits(keys: Vec<K>, least: usize) -> Self {
        let queries = keys.iter().cycle().take(keys.len().max(least)).cloned().collect();
        Self { queries: shuffled(queries, 2).into(), keys: keys.into() }
    }

    fn race_all(&self) -> Race {
        self.race_with_std(self.queries.len())
    }
}

impl Lookup<u64> {
    fn misses(keys: Vec<u64>, least: usize) -> Self {
        Self { queries: numbers(keys.len().max(least), 2).into(), keys: keys.into() }
    }

    fn race_batched(&self) -> Race {
        let Self { keys, queries } = self.clone();
        let race = Race::new(queries.len()).ours_on(
            "StableMap get_batch",
            move || filled::<_, StableMap<_, _>>(&keys),
            move |map, _| {
                map.get_batch(&*queries).map(|found| found.map_or(1, |value| *value)).sum()
            },
        );
        let race = self.enter::<StableMap<_, _>>(race, Role::Reference, "StableMap, one by one");
        self.enter::<Hashbrown<_, _>>(race, Role::Peer, "hashbrown")
    }
}

impl<K: Hash + Eq + Clone + 'static> MapTask for Lookup<K> {
    type Key = K;
    type Value = u64;

    fn build<M: Map<K, u64>>(&self) -> M {
        filled(&self.keys)
    }

    fn run<M: Map<K, u64>>(&self, map: &mut M, _: &mut Clock) -> u64 {
        sum_found(map, &self.queries)
    }
}

/// Lookups in a map whose every entry has been replaced six times, in random order.
#[derive(Clone)]
struct Churned(Lookup<u64>);

impl MapTask for Churned {
    type Key = u64;
    type Value = u64;

    fn build<M: Map<u64, u64>>(&self) -> M {
        let keys = &self.0.keys;
        let mut map: M = filled(&keys.iter().map(|key| key ^ 6).collect::<Vec<_>>());
        for generation in (0..6).rev() {
            for position in shuffled((0..keys.len()).collect(), generation) {
                map.delete(&(keys[position] ^ (generation + 1)));
                map.put(keys[position] ^ generation, position as u64);
            }
        }
        map
    }

    fn run<M: Map<u64, u64>>(&self, map: &mut M, clock: &mut Clock) -> u64 {
        self.0.run(map, clock)
    }
}

#[derive(Clone)]
struct Sum {
    keys: Rc<[u64]>,
    /// How many entries are removed first, at random.
    removed: usize,
}

impl MapTask for Sum {
    type Key = u64;
    type Value = u64;

    fn build<M: Map<u64, u64>>(&self) -> M {
        let mut map: M = filled(&self.keys);
        shuffled(self.keys.to_vec(), 4)[..self.removed].iter().for_each(|key| map.delete(key));
        map
    }

    fn run<M: Map<u64, u64>>(&self, map: &mut M, _: &mut Clock) -> u64 {
        map.all_values().sum()
    }
}

/// Builds and drops a map of `LEN` entries for each run of eight keys.
#[derive(Clone)]
struct Tiny<const LEN: usize>(Rc<[u64]>);

impl<const LEN: usize> Tiny<LEN> {
    fn race_on(maps: usize) -> Race {
        Self(numbers(8 * maps, 1).into()).race(maps)
    }
}

impl<const LEN: usize> MapTask for Tiny<LEN> {
    type Key = u64;
    type Value = u64;

    fn run<M: Map<u64, u64>>(&self, _: &mut M, _: &mut Clock) -> u64 {
        self.0
            .chunks_exact(8)
            .map(|keys| black_box(&filled::<_, M>(&keys[..LEN])).count() as u64)
            .sum()
    }
}

#[derive(Clone)]
struct Duplicate(Rc<[u64]>);

impl MapTask for Duplicate {
    type Key = u64;
    type Value = u64;

    fn build<M: Map<u64, u64>>(&self) -> M {
        filled(&self.0)
    }

    fn run<M: Map<u64, u64>>(&self, map: &mut M, _: &mut Clock) -> u64 {
        sum_found(black_box(&map.clone()), &self.0[..10])
    }
}

#[derive(Clone)]
struct FillAndFind(Rc<[u64]>);

impl MapTask for FillAndFind {
    type Key = u64;
    type Value = u64;

    fn run<M: Map<u64, u64>>(&self, _: &mut M, _: &mut Clock) -> u64 {
        let map: M = filled(&self.0);
        // A stride that is coprime to any power of ten visits every key, far from insertion order.
        let stride = (self.0.len() as f64 * 0.618) as usize / 10 * 10 + 1;
        let mut position = 0;
        let mut sum = 0;
        for _ in 0..self.0.len() {
            position += stride;
            position -= if position >= self.0.len() { self.0.len() } else { 0 };
            sum += map.find(&self.0[position]).map_or(0, |value| *value);
        }
        sum
    }
}

fn collect(keys: Rc<[u64]>) -> Race {
    fn run<M: Map<u64, u64> + FromIterator<(u64, u64)>>(
        keys: Rc<[u64]>,
    ) -> impl FnMut(&mut Clock) -> u64 {
        move |_| {
            let map: M = keys.iter().map(|&key| (key, key >> 40)).collect();
            map.count() as u64 + sum_found(black_box(&map), &keys[..10])
        }
    }
    Race::new(keys.len())
        .ours("StableMap", run::<StableMap<_, _>>(keys.clone()))
        .peer("hashbrown", run::<Hashbrown<_, _>>(keys.clone()))
        .peer("indexmap", run::<IndexMap<_, _>>(keys))
}
