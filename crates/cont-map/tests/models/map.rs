use std::collections::BTreeMap;
use std::hash::BuildHasher;
use std::mem;

use cont_core::Growth;
use cont_map::__invariants::Invariants;
use cont_map::flat::FlatTable;
use cont_map::stable::StableTable;
use cont_map::steady::SteadyTable;
use cont_map::{Entry, FlatMap, Handle, MapBase, StableMap, Table};
use cont_testkit::{Liar, Model, Probe, Step, TestAlloc, allow_leaks, may_fail, tick};

use super::assert_refusal;

const SHARED_OPERATIONS: u8 = 20;

/// Any map, and what it should hold.
struct Pair<S, T> {
    map: MapBase<Probe, Probe, S, T>,
    twin: BTreeMap<u32, u32>,
    max: usize,
}

impl<S, T> Pair<S, T>
where
    S: BuildHasher + Clone + Default,
    T: Table<Probe, Probe, Alloc = TestAlloc, Growth: Clone + Default> + Clone,
{
    fn new(alloc: TestAlloc) -> Self {
        let map = MapBase::with_growth_and_hasher_in(Default::default(), S::default(), alloc);
        Self { max: T::Growth::default().max_capacity(), map, twin: BTreeMap::new() }
    }

    fn contents(&self) -> BTreeMap<u32, u32> {
        self.map.iter().map(|(key, value)| (key.value(), value.value())).collect()
    }

    /// A key that is present half the time.
    fn key(&self, step: Step) -> u32 {
        let present = self.twin.keys().nth(step.position(2 * self.twin.len()));
        present.copied().unwrap_or(u32::from(step.a) % 512)
    }

    /// Consecutive keys, as many as the cap is sure to allow.
    fn batch(&self, step: Step) -> std::ops::Range<u32> {
        step.values(24.min(self.max - self.twin.len()))
    }

    fn apply(&mut self, step: Step) {
        let (key, value, len, max) = (self.key(step), step.value, self.twin.len(), self.max);
        let batch = self.batch(step);
        let Self { map, twin, .. } = self;
        let chosen = |key: u32| key.is_multiple_of(2 + u32::from(step.b) % 5);
        let numbers = |(key, value): (Probe, Probe)| (key.value(), value.value());
        let has_room = len < max || twin.contains_key(&key);
        match step.op {
            0 | 1 => match may_fail(|| map.try_insert_full(key.into(), value.into())) {
                Ok((index, old)) => {
                    assert_eq!(old.map(|old| old.value()), twin.insert(key, value));
                    assert_eq!(map[index].value(), value);
                }
                Err(rejected) => {
                    assert!(!twin.contains_key(&key), "overwriting needs no room");
                    assert_refusal(rejected.error, len + 1, max);
                    assert_eq!(numbers(rejected.value), (key, value));
                }
            },
            2 if has_room => {
                map.entry(key.into()).and_modify(|old| old.set(value + 1)).or_insert_with(|| {
                    tick();
                    value.into()
                });
                twin.entry(key).and_modify(|old| *old = value + 1).or_insert(value);
            }
            3 => {
                let query = Probe::new(key);
                match map.entry_ref(&query) {
                    Entry::Occupied(entry) => {
                        assert_eq!(
                            Some(numbers(may_fail(|| entry.remove_entry()))),
                            twin.remove_entry(&key)
                        );
                    }
                    Entry::Vacant(entry) => {
                        match may_fail(|| entry.with_key(key.into()).try_insert(value.into())) {
                            Ok(_) => assert_eq!(twin.insert(key, value), None),
                            Err(rejected) => assert_refusal(rejected.error, len + 1, max),
                        }
                    }
                }
            }
            4 | 5 => {
                let query = Probe::new(key);
                let removed = may_fail(|| map.remove_entry(&query));
                assert_eq!(removed.map(numbers), twin.remove_entry(&key));
            }
            6 => {
                let index = step.position(map.index_bound() + 2);
                let expected =
                    map.get_index(index).and_then(|(key, _)| twin.remove_entry(&key.value()));
                assert_eq!(may_fail(|| map.remove_index(index)).map(numbers), expected);
            }
            7 | 8 => {
                let entries = batch.clone().map(|key| (Probe::new(key), Probe::new(value)));
                map.extend(Liar::new(entries, [0, 3, 100, usize::MAX][usize::from(step.a) % 4]));
                twin.extend(batch.map(|key| (key, value)));
            }
            9 => {
                let entries = step.values(20).map(|key| (Probe::new(key), Probe::new(value)));
                let refused = may_fail(|| map.try_extend(Liar::new(entries, usize::MAX))).err();
                let end = refused.as_ref().map(|rejected| rejected.value.0.value());
                twin.extend(
                    step.values(20).take_while(|&key| Some(key) != end).map(|key| (key, value)),
                );
                refused.inspect(|rejected| assert_refusal(rejected.error, twin.len() + 1, max));
            }
            10 => {
                map.entry_batch(batch.clone().map(Probe::new), |entry| {
                    entry.or_default().set(value)
                });
                twin.extend(batch.map(|key| (key, value)));
            }
            11 => {
                may_fail(|| {
                    map.retain(|key, stored| {
                        tick();
                        stored.set(value);
                        !chosen(key.value())
                    });
                });
                twin.retain(|&key, _| !chosen(key));
                twin.values_mut().for_each(|stored| *stored = value);
            }
            12 => {
                let mut pass = map.extract_if(|key, _| {
                    tick();
                    chosen(key.value())
                });
                for (key, value) in pass.by_ref().take(step.count(6)).map(numbers) {
                    assert!(chosen(key));
                    assert_eq!(twin.remove(&key), Some(value));
                }
                if value % 2 == 0 {
                    mem::forget(pass);
                }
            }
            13 if value % 4 == 0 => {
                let mut drain = map.drain();
                assert_eq!(drain.len(), len);
                for (key, value) in drain.by_ref().take(step.count(len)).map(numbers) {
                    assert_eq!(twin.remove(&key), Some(value));
                }
                if value % 8 == 0 {
                    allow_leaks();
                    mem::forget(drain);
                    twin.retain(|&key, _| map.contains_key(&Probe::new(key)));
                } else {
                    may_fail(|| drop(drain));
                    twin.clear();
                }
            }
            14 if value % 4 == 0 => {
                may_fail(|| map.clear());
                twin.clear();
            }
            15 => {
                let (more, before) = (step.count(70), (map.capacity(), map.heap_bytes()));
                match may_fail(|| map.try_reserve(more)) {
                    Ok(()) => assert!(map.capacity() >= len + more),
                    Err(error) => {
                        assert_refusal(error, len + more, max);
                        assert_eq!((map.capacity(), map.heap_bytes()), before);
                    }
                }
            }
            16 => {
                if let Ok(copy) = may_fail(|| map.try_clone()) {
                    drop(mem::replace(map, copy));
                }
            }
            17 => {
                let mut owned = map.clone().into_iter();
                for (key, value) in owned.by_ref().take(step.count(len)).map(numbers) {
                    assert_eq!(twin.get(&key), Some(&value));
                }
                assert_eq!(owned.len(), len - step.count(len));
            }
            18 => {
                let other = Probe::new(key + 1);
                for (found, key) in
                    map.get_disjoint_mut([&Probe::new(key), &other]).into_iter().zip(key..)
                {
                    assert_eq!(found.as_ref().map(|found| found.value()), twin.get(&key).copied());
                    if let Some(found) = found {
                        found.set(value);
                        twin.insert(key, value);
                    }
                }
            }
            19 => {
                map.iter_mut().for_each(|(key, stored)| stored.set(key.value() ^ value));
                twin.iter_mut().for_each(|(key, stored)| *stored = key ^ value);
            }
            _ => {}
        }
    }

    fn check(&self) {
        self.map.check();
        let map = &self.map;
        assert_eq!(self.contents(), self.twin);
        assert_eq!(map.len(), self.twin.len());
        assert!((map.len()..=self.max).contains(&map.capacity()));
        assert_eq!(map.iter_full().count(), map.len());
        for (index, key, value) in map.iter_full() {
            assert!(index < map.index_bound());
            let (found_index, _, found) = map.get_full(key).expect("every key can be found");
            assert!(
                found_index == index
                    && std::ptr::eq(found, value)
                    && std::ptr::eq(&map[index], value)
            );
        }
        assert!(!map.contains_key(&Probe::new(9999)));
    }
}

pub(crate) struct FlatModel<S, G>(Pair<S, FlatTable<Probe, Probe, TestAlloc, G>>);

impl<S: BuildHasher + Clone + Default, G: Growth + Clone + Default> Model for FlatModel<S, G> {
    const OPERATIONS: u8 = SHARED_OPERATIONS + 1;

    fn new(alloc: TestAlloc) -> Self {
        Self(Pair::new(alloc))
    }

    fn apply(&mut self, step: Step) {
        if step.op < SHARED_OPERATIONS {
            return self.0.apply(step);
        }
        let map: &mut FlatMap<_, _, _, _, _> = &mut self.0.map;
        let before = map.heap_bytes();
        may_fail(|| map.shrink_to(step.count(20)));
        assert!(map.heap_bytes() <= before);
    }

    fn check(&self) {
        self.0.check();
    }

    fn recover(&mut self) {
        self.0.twin = self.0.contents();
    }
}

/// The indices of a map's entries, as last seen.
#[derive(Default)]
struct Indices {
    of_key: BTreeMap<u32, usize>,
    bound: usize,
}

impl Indices {
    /// Asserts that no surviving entry moved and that new ones took vacant indices first. No single
    /// operation both removes and inserts, so a key seen before and after is the same entry.
    fn follow<S, T: Table<Probe, Probe>>(&mut self, map: &MapBase<Probe, Probe, S, T>) {
        let now: BTreeMap<_, _> =
            map.iter_full().map(|(index, key, _)| (key.value(), index)).collect();
        for (key, index) in &now {
            assert_eq!(self.of_key.get(key).unwrap_or(index), index, "key {key} moved");
        }
        if map.index_bound() > self.bound {
            assert_eq!(map.index_bound(), now.len(), "a vacant index was passed over");
        }
        *self = Self { of_key: now, bound: map.index_bound() };
    }

    /// Notes a move by `compact`, and returns the key.
    fn moved(&mut self, from: usize, to: usize) -> u32 {
        let (&key, index) = self.of_key.iter_mut().find(|(_, index)| **index == from).unwrap();
        *index = to;
        key
    }
}

/// Asserts that each way of walking the map meets the occupied indices, and returns them.
fn assert_walks<'a, S, T>(map: &'a MapBase<Probe, Probe, S, T>) -> Vec<usize>
where
    T: Table<Probe, Probe, IterFull<'a>: DoubleEndedIterator>,
{
    let occupied: Vec<usize> =
        (0..map.index_bound() + 70).filter(|&index| map.get_index(index).is_some()).collect();
    let indices = || map.iter_full().map(|(index, _, _)| index);
    assert!(indices().eq(occupied.iter().copied()));
    assert!(indices().rev().eq(occupied.iter().rev().copied()));
    // `fold` has a path of its own, which must resume from either end.
    let mut middle = indices();
    let (_, _) = (middle.nth(1), middle.next_back());
    let mut folded = Vec::new();
    middle.for_each(|index| folded.push(index));
    assert_eq!(folded, occupied.get(2..occupied.len().saturating_sub(1)).unwrap_or_default());
    occupied
}

pub(crate) struct SteadyModel<S, G> {
    pair: Pair<S, SteadyTable<Probe, Probe, TestAlloc, G>>,
    indices: Indices,
}

impl<S: BuildHasher + Clone + Default, G: Growth + Clone + Default> Model for SteadyModel<S, G> {
    const OPERATIONS: u8 = SHARED_OPERATIONS + 4;

    fn new(alloc: TestAlloc) -> Self {
        Self { pair: Pair::new(alloc), indices: Indices::default() }
    }

    fn apply(&mut self, step: Step) {
        let Self { pair: Pair { map, twin, .. }, indices } = self;
        match step.op {
            ..SHARED_OPERATIONS => self.pair.apply(step),
            20 => {
                let (floor, before) = (step.count(20), (map.capacity(), map.heap_bytes()));
                may_fail(|| map.shrink_to(floor));
                assert!(
                    (floor.min(before.0)..=before.0).contains(&map.capacity())
                        && map.heap_bytes() <= before.1
                );
            }
            21 => {
                map.compact(|from, to| {
                    indices.moved(from, to);
                    tick();
                });
                assert_eq!(map.index_bound(), map.len());
            }
            22 => {
                let last = indices.of_key.iter().max_by_key(|&(_, index)| index);
                let popped = map.pop().map(|(key, value)| (key.value(), value.value()));
                assert_eq!(popped, last.and_then(|(key, _)| twin.remove_entry(key)));
            }
            _ => {
                let index = step.position(map.index_bound());
                if let Ok(old) = may_fail(|| map.replace_key(index, step.value.into())) {
                    let value = twin.remove(&old.value()).unwrap();
                    assert_eq!(
                        (twin.insert(step.value, value), indices.of_key[&old.value()]),
                        (None, index)
                    );
                }
            }
        }
        self.indices.follow(&self.pair.map);
    }

    fn check(&self) {
        self.pair.check();
        assert_eq!(self.pair.map.heap_bytes(), self.pair.map.allocator().live_bytes());
        assert_walks(&self.pair.map);
    }

    fn recover(&mut self) {
        self.pair.twin = self.pair.contents();
        self.indices.follow(&self.pair.map);
    }
}

/// Also tracks every entry's index and handle.
pub(crate) struct StableModel<S, G> {
    pair: Pair<S, StableTable<Probe, Probe, TestAlloc, G>>,
    indices: Indices,
    /// Each with its key while that entry lives unmoved.
    handles: Vec<(Handle, Option<u32>)>,
    last_op: u8,
}

impl<S: BuildHasher + Clone + Default, G: Growth + Clone + Default> StableModel<S, G> {
    fn map(&self) -> &StableMap<Probe, Probe, S, TestAlloc, G> {
        &self.pair.map
    }

    fn follow_indices(&mut self) {
        self.indices.follow(&self.pair.map);
        for (_, key) in &mut self.handles {
            *key = key.filter(|key| self.indices.of_key.contains_key(key));
        }
    }
}

impl<S: BuildHasher + Clone + Default, G: Growth + Clone + Default> Model for StableModel<S, G> {
    const OPERATIONS: u8 = SHARED_OPERATIONS + 5;

    fn new(alloc: TestAlloc) -> Self {
        Self {
            pair: Pair::new(alloc),
            indices: Indices::default(),
            handles: Vec::new(),
            last_op: 0,
        }
    }

    fn apply(&mut self, step: Step) {
        self.last_op = step.op;
        let Self { pair: Pair { map, twin, .. }, indices, handles, .. } = self;
        match step.op {
            ..SHARED_OPERATIONS => self.pair.apply(step),
            20 => {
                let (floor, before) = (step.count(20), map.capacity());
                may_fail(|| map.shrink_to(floor));
                assert_eq!(map.capacity(), floor.clamp(map.len(), before));
            }
            21 => {
                map.compact(|from, to| {
                    let key = indices.moved(from, to);
                    handles
                        .iter_mut()
                        .for_each(|(_, held)| *held = held.filter(|&held| held != key));
                    tick();
                });
                assert_eq!(map.index_bound(), map.len());
            }
            22 | 23 => {
                let index = step.position(map.index_bound());
                if let Ok(handle) = may_fail(|| map.try_handle(index)) {
                    let key = map.get_index(index).map(|(key, _)| key.value());
                    assert_eq!(handle.is_some(), key.is_some());
                    handles.extend(handle.map(|handle| (handle, key)));
                    handles.drain(..handles.len().saturating_sub(50));
                }
            }
            _ => {
                for (first, run) in map.value_runs_mut() {
                    run.iter_mut().zip(first..).for_each(|(value, index)| value.set(index as u32));
                }
                twin.iter_mut().for_each(|(key, value)| *value = indices.of_key[key] as u32);
            }
        }
        self.follow_indices();
    }

    fn check(&self) {
        self.pair.check();
        let map = self.map();
        assert_eq!(map.heap_bytes(), map.allocator().live_bytes());
        for &(handle, key) in &self.handles {
            assert_eq!(map.resolve(handle), key.map(|key| self.indices.of_key[&key]));
        }

        let occupied = assert_walks(map);
        let runs = occupied.chunk_by(|a, b| a + 1 == *b).map(|run| (run[0], run.len()));
        assert!(map.value_runs().map(|(first, run)| (first, run.len())).eq(runs));
        assert_eq!(
            map.as_value_slice().map(<[_]>::len),
            (map.len() == map.index_bound()).then_some(map.len())
        );
    }

    fn recover(&mut self) {
        let contents = self.pair.contents();
        let removes = matches!(self.last_op, 3..=6 | 11..=14);
        assert!(
            removes || self.pair.twin.keys().all(|key| contents.contains_key(key)),
            "an entry was lost"
        );
        self.pair.twin = contents;
        self.follow_indices();
    }
}
