//! `LruCache` and `LinkedMap` as caches against lru and hashlink, and the latter as an ordered map against hashlink.

use std::hint::black_box;
use std::num::NonZeroUsize;
use std::rc::Rc;

use cont_core::Policy;
use cont_map::{LinkedMap, LruCache};
use hashlink::LinkedHashMap;

use super::Inputs;
use crate::race::{Race, Workload};
use crate::random::{SplitMix, numbers, shuffled};

pub(super) fn workloads(inputs: &Inputs) -> Vec<Workload> {
    let (caps, size): (&[usize], usize) =
        inputs.pick((&[100], 200), (&[1_000, 100_000], 100_000), (&[1_000, 100_000], 100_000));
    let mut all = Vec::new();
    for (name, keys_per_entry) in [("LRU cache", 2), ("LRU cache, only hits", 1)] {
        all.extend(caps.iter().map(|&cap| {
            Workload::new(format!("{name}, {cap:e}"), move || {
                cache(cap, keys_per_entry * cap, 3 * size)
            })
        }));
    }
    all.extend([
        Workload::new("insert", move || insert(size)),
        Workload::new("remove in order", move || remove_in_order(size)),
        Workload::new("iterate", move || iterate(size)),
    ]);
    all
}

/// Each request is looked up, and stored if it misses. With twice as many keys as fit, about half do once
/// the cache is full. Every run goes on with the cache that the last one left.
fn cache(cap: usize, keys: usize, count: usize) -> Race {
    let (keys, mut rng) = (numbers(keys, 1), SplitMix::new(2));
    let requests: Rc<[u64]> = (0..count).map(|_| keys[rng.below(keys.len())]).collect();
    macro_rules! enter {
        ($race:expr, $role:ident, $name:literal, $new:expr, $get:ident, $put:ident) => {{
            let (requests, warm_up) = (requests.clone(), requests.clone());
            let build = move || {
                let mut cache = $new;
                for &key in &*warm_up {
                    cache.$put(key, key >> 40);
                }
                cache
            };
            $race.$role($name, build, move |cache, _| {
                let mut sum = 0;
                for &key in &*requests {
                    match cache.$get(&key) {
                        Some(value) => sum += *value,
                        None => _ = cache.$put(key, key >> 40),
                    }
                }
                sum
            })
        }};
    }
    let (policy, limit) =
        (Policy::new().with_max_capacity(cap), NonZeroUsize::new(cap).expect("it is not 0"));
    let race = enter!(Race::new(count), ours_on, "LruCache", LruCache::new(limit), get, put);
    let race = enter!(
        race,
        ours_on,
        "LinkedMap",
        LinkedMap::with_growth(policy),
        get_refresh,
        force_insert
    );
    let race = enter!(race, peer_on, "lru", lru::LruCache::new(limit), get, put);
    enter!(race, peer_on, "hashlink", hashlink::LruCache::new(cap), get, insert)
}

/// Races the same code on both maps, which `Map` names in turn. Each gets its own `$keys`.
macro_rules! race {
    ($keys:ident, $size:expr, $build:expr, $run:expr) => {{
        let race = {
            type Map = LinkedMap<u64, u64>;
            let $keys = numbers($size, 1);
            Race::new($size).ours_on("LinkedMap", $build, $run)
        };
        type Map = LinkedHashMap<u64, u64>;
        let $keys = numbers($size, 1);
        race.peer_on("hashlink", $build, $run)
    }};
}

macro_rules! filled {
    ($keys:expr) => {{
        let mut map = Map::new();
        for (&key, position) in $keys.iter().zip(0..) {
            map.insert(key, position);
        }
        map
    }};
}

/// A checksum that depends on the order.
fn mix(checksum: u64, (key, value): (u64, u64)) -> u64 {
    checksum.rotate_left(1) ^ key ^ value
}

fn insert(size: usize) -> Race {
    race!(keys, size, || (), move |(), _| black_box(&filled!(keys))
        .back()
        .map_or(0, |(key, value)| key ^ value))
}

fn remove_in_order(size: usize) -> Race {
    race!(keys, size, || (), move |(), clock| {
        let mut map = filled!(keys);
        clock.restart();
        std::iter::from_fn(|| map.pop_front()).fold(0, mix)
    })
}

/// A tenth of the entries were removed and inserted again, so the order is not that of memory.
fn iterate(size: usize) -> Race {
    race!(
        keys,
        size,
        move || {
            let mut map = filled!(keys);
            for &key in &shuffled(keys, 2)[..size / 10] {
                map.remove(&key);
                map.insert(key, 0);
            }
            map
        },
        |map, _| map.iter().map(|(&key, &value)| (key, value)).fold(0, mix)
    )
}
