//! `SortedMap` against `BTreeMap` and brie-tree, and `SortedVector` against a `Vec` kept sorted by hand.

use std::collections::BTreeMap;
use std::rc::Rc;

use brie_tree::nonmax::NonMaxU32;
use cont_ord::{SortedMap, SortedVector};

use super::Inputs;
use crate::race::{Race, Role, Workload};
use crate::random::{numbers, shuffled};

/// Small maps are built from other keys each round, up to this many in all, so that the processor
/// cannot learn one round's branches by heart.
const LEAST_OPERATIONS: usize = 20_000;

/// Races the same code on both maps, in which `Map` names the one in turn. Each gets the `$inputs`.
macro_rules! race {
    ($operations:expr, [$($input:ident),*], $build:expr, $run:expr) => {{
        let race = Race::new($operations);
        let race = {
            type Map<K> = SortedMap<K, u64>;
            $(let $input = Rc::clone(&$input);)*
            race.ours_on("SortedMap", $build, $run)
        };
        type Map<K> = BTreeMap<K, u64>;
        race.peer_on("BTreeMap", $build, $run)
    }};
}

/// A `Map` of each key to its position. It is built by single insertions, as most maps are.
macro_rules! filled {
    ($keys:expr) => {{
        let mut map = Map::new();
        for (position, key) in (0..).zip($keys) {
            map.insert(key, position);
        }
        map
    }};
}

pub(super) fn workloads(inputs: &Inputs) -> Vec<Workload> {
    let size = inputs.pick(300, 100_000, 1_000_000);
    let rows: [(&str, fn(usize) -> Race); 12] = [
        ("insert ascending", insert_ascending),
        ("get", get),
        ("get, 1e3 entries", |size| get_from(size.min(1000), size)),
        ("get by string", get_by_string),
        ("insert u32", small_keys::<false>),
        ("get u32", small_keys::<true>),
        ("range of about 10", |size| range(size, 10)),
        ("range of about 300", |size| range(size, 300)),
        ("remove", remove),
        ("collect ascending", |size| collect((0..size as u64).collect())),
        ("collect at random", |size| collect(numbers(size, 1).into())),
        ("sorted vector, add in batches", add_in_batches),
    ];
    let mut all = inputs.curve("insert", insert);
    all.extend(rows.map(|(name, race)| Workload::new(name, move || race(size))));
    all
}

/// A checksum of a map's two ends and its length.
macro_rules! summary {
    ($map:expr) => {{
        let map = $map;
        let ends = map.first_key_value().into_iter().chain(map.last_key_value());
        ends.fold(map.len() as u64, |sum, (key, value)| sum.rotate_left(7) ^ key ^ value)
    }};
}

fn insert(size: usize) -> Race {
    let keys: Rc<[u64]> = numbers(size * LEAST_OPERATIONS.div_ceil(size), 1).into();
    race!(keys.len(), [keys], || (), move |(), _| {
        keys.chunks(size).fold(0, |sum, keys| sum ^ summary!(filled!(keys.iter().copied())))
    })
}

fn insert_ascending(size: usize) -> Race {
    race!(size, [], || (), move |(), _| summary!(filled!(0..size as u64)))
}

fn collect(keys: Rc<[u64]>) -> Race {
    race!(keys.len(), [keys], || (), move |(), _| {
        summary!(keys.iter().copied().zip(0..).collect::<Map<u64>>())
    })
}

fn get(size: usize) -> Race {
    get_from(size, size)
}

/// Half of the lookups miss.
fn get_from(entries: usize, lookups: usize) -> Race {
    let candidates = numbers(2 * entries, 1).into_iter().cycle().take(2 * lookups);
    let wanted: Rc<[u64]> = shuffled(candidates.collect(), 2).into();
    race!(wanted.len(), [wanted], move || filled!(numbers(entries, 1)), move |map, _| {
        wanted.iter().filter_map(|key| map.get(key)).sum()
    })
}

/// Insertions or lookups of the keys that brie-tree takes: integers below their maximum.
fn small_keys<const GET: bool>(size: usize) -> Race {
    let keys: Rc<[u32]> =
        numbers(size, 1).into_iter().map(|number| (number >> 33) as u32).collect();
    let wanted: Rc<[u32]> = shuffled(keys.to_vec(), 2).into();
    let mut race = Race::new(size);
    macro_rules! enter {
    ($role:ident, $name:literal, $map:ty, $key:expr $(, $by:tt)?) => {
        let (keys, wanted) = (keys.clone(), wanted.clone());
        let fill = move || {
            let mut map = <$map>::new();
            for &key in &*keys {
                map.insert($key(key), u64::from(key));
            }
            map
        };
        let sum = |map: &$map, keys: &[u32]| keys.iter().filter_map(|&key| map.get($($by)? $key(key))).sum();
        race = match GET {
            true => race.enter(Role::$role, $name, fill, move |map, _| sum(map, &wanted)),
            false => race.enter(Role::$role, $name, || (), move |(), _| sum(&fill(), &wanted[..10])),
        };
    };
}
    enter!(Ours, "SortedMap", SortedMap<u32, u64>, u32::from, &);
    enter!(Peer, "BTreeMap", BTreeMap<u32, u64>, u32::from, &);
    enter!(Peer, "brie-tree", brie_tree::BTree<NonMaxU32, u64>, |key| NonMaxU32::new(key).expect("it has 31 bits"));
    race
}

fn get_by_string(size: usize) -> Race {
    let names = move || numbers(size, 1).into_iter().map(|number| format!("user/{number:x}"));
    let wanted: Rc<[String]> = shuffled(names().collect(), 2).into();
    race!(size, [wanted], move || filled!(names()), move |map, _| {
        wanted.iter().filter_map(|name| map.get(name.as_str())).sum()
    })
}

/// An operation is one range, which a `for` loop reads to its end.
fn range(size: usize, expected_len: usize) -> Race {
    let width = u64::MAX / size as u64 * expected_len as u64;
    let starts: Rc<[u64]> = numbers(5 * size / expected_len, 2).into();
    race!(starts.len(), [starts], move || filled!(numbers(size, 1)), move |map, _| {
        let mut checksum = 0_u64;
        for &start in starts.iter() {
            for (key, value) in map.range(start..start.saturating_add(width)) {
                checksum = checksum.rotate_left(1) ^ key ^ value;
            }
        }
        checksum
    })
}

fn remove(size: usize) -> Race {
    let doomed: Rc<[u64]> = shuffled(numbers(size, 1), 2).into();
    race!(size, [doomed], move || numbers(size, 1), move |keys, clock| {
        let mut map = filled!(keys.iter().copied());
        clock.restart();
        doomed.iter().filter_map(|key| map.remove(key)).sum()
    })
}

/// Twenty batches, each followed by as many lookups. The `Vec` uses the stable sort, which finds the
/// sorted run and merges into it, at the price of a scratch buffer.
fn add_in_batches(size: usize) -> Race {
    let values: Rc<[u64]> = numbers(size, 1).into();
    let same = Rc::clone(&values);
    Race::new(size)
        .ours("SortedVector", move |_| {
            let mut sorted = SortedVector::<u64>::new();
            let add = |batch: &[u64]| {
                sorted.extend(batch);
                batch.iter().map(|value| sorted.lower_bound(value) as u64).sum::<u64>()
            };
            values.chunks(size / 20).map(add).sum()
        })
        .peer("Vec", move |_| {
            let mut sorted = Vec::new();
            let add = |batch: &[u64]| {
                sorted.extend_from_slice(batch);
                sorted.sort();
                batch.iter().map(|value| sorted.partition_point(|x| x < value) as u64).sum::<u64>()
            };
            same.chunks(size / 20).map(add).sum()
        })
}
