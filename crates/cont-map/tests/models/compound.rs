use std::collections::BTreeMap;

use cont_core::Growth;
use cont_map::__invariants::Invariants;
use cont_map::{BiMap, MultiMap, MultiSet};
use cont_testkit::{Model, Probe, Step, TestAlloc, may_fail, tick};

use super::{Hashes, assert_refusal};

fn numbers(probes: &[Probe]) -> Vec<u32> {
    probes.iter().map(Probe::value).collect()
}

/// Rejects one number in five, and counts as user code.
fn keeps(probe: &Probe, step: Step) -> bool {
    tick();
    probe.value() % 5 != step.value % 5
}

pub(crate) struct MultiMapModel<G> {
    map: MultiMap<Probe, Probe, Hashes<0>, TestAlloc, G>,
    twin: BTreeMap<u32, Vec<u32>>,
}

impl<G: Growth> MultiMapModel<G> {
    fn contents(&self) -> BTreeMap<u32, Vec<u32>> {
        self.map.groups().map(|(key, values)| (key.value(), numbers(values))).collect()
    }
}

impl<G: Growth + Clone + Default> Model for MultiMapModel<G> {
    const OPERATIONS: u8 = 12;

    fn new(alloc: TestAlloc) -> Self {
        Self {
            map: MultiMap::with_growth_and_hasher_in(G::default(), Hashes::default(), alloc),
            twin: BTreeMap::new(),
        }
    }

    fn apply(&mut self, step: Step) {
        let Self { map, twin } = self;
        let (key, value, len) = (u32::from(step.a) % 10, step.value % 6, map.len());
        let query = Probe::new(key);
        let group = twin.entry(key).or_default();
        match step.op {
            0..6 => match may_fail(|| map.try_insert(key.into(), value.into())) {
                Ok(()) => group.push(value),
                Err(rejected) => {
                    assert_refusal(rejected.error, len + 1, G::default().max_capacity());
                    assert_eq!((rejected.value.0.value(), rejected.value.1.value()), (key, value));
                }
            },
            6 => assert_eq!(
                numbers(may_fail(|| map.remove(&query)).as_deref().unwrap_or_default()),
                std::mem::take(group)
            ),
            7 => {
                let expected = group
                    .iter()
                    .position(|&held| held == value)
                    .map(|position| group.remove(position));
                assert_eq!(
                    map.remove_item(&query, &value.into()).map(|held| held.value()),
                    expected
                );
            }
            8 => {
                let position = step.count(2);
                let expected = (position < group.len()).then(|| group.remove(position));
                assert_eq!(map.remove_at(&query, position).map(|held| held.value()), expected);
            }
            9 => {
                map.retain(|_, held| keeps(held, step));
                twin.values_mut().for_each(|group| group.retain(|held| held % 5 != step.value % 5));
            }
            10 if step.value < 40 => {
                map.clear();
                twin.clear();
            }
            _ => {
                may_fail(|| map.shrink_to_fit());
                if let Ok(copy) = may_fail(|| map.try_clone()) {
                    assert!(copy == *map && copy.len() == len);
                }
            }
        }
        twin.retain(|_, group| !group.is_empty());
    }

    fn check(&self) {
        self.map.check();
        assert_eq!(self.contents(), self.twin);
        let len: usize = self.twin.values().map(Vec::len).sum();
        assert_eq!(
            (self.map.len(), self.map.iter().count(), self.map.values().len()),
            (len, len, len)
        );
        assert_eq!(self.map.heap_bytes(), self.map.allocator().live_bytes());
        for (&key, group) in &self.twin {
            assert_eq!(self.map.count_of(&Probe::new(key)), group.len());
        }
    }

    fn recover(&mut self) {
        self.twin = self.contents();
        assert!(self.twin.values().all(|group| !group.is_empty()));
    }
}

pub(crate) struct MultiSetModel<G> {
    set: MultiSet<Probe, Hashes<0>, TestAlloc, G>,
    twin: BTreeMap<u32, usize>,
}

impl<G: Growth> MultiSetModel<G> {
    fn contents(&self) -> BTreeMap<u32, usize> {
        self.set.iter().map(|(element, count)| (element.value(), count)).collect()
    }
}

impl<G: Growth + Clone + Default> Model for MultiSetModel<G> {
    const OPERATIONS: u8 = 9;

    fn new(alloc: TestAlloc) -> Self {
        Self {
            set: MultiSet::with_growth_and_hasher_in(G::default(), Hashes::default(), alloc),
            twin: BTreeMap::new(),
        }
    }

    fn apply(&mut self, step: Step) {
        let Self { set, twin } = self;
        let (element, times, len) = (u32::from(step.a) % 16, step.count(3), set.len());
        let count = twin.entry(element).or_default();
        match step.op {
            0..4 => match may_fail(|| set.try_insert_many(element.into(), times)) {
                Ok(new_count) => {
                    *count += times;
                    assert_eq!(new_count, *count);
                }
                Err(rejected) => {
                    assert_refusal(rejected.error, len + times, G::default().max_capacity())
                }
            },
            4 => {
                assert_eq!(
                    may_fail(|| set.remove_many(&Probe::new(element), times)),
                    times.min(*count)
                );
                *count = count.saturating_sub(times);
            }
            5 => assert_eq!(set.remove_all(&Probe::new(element)), std::mem::take(count)),
            6 => {
                set.retain(|held, _| keeps(held, step));
                twin.retain(|held, _| held % 5 != step.value % 5);
            }
            7 if step.value < 40 => {
                set.clear();
                twin.clear();
            }
            _ => {
                may_fail(|| set.shrink_to_fit());
                if let Ok(copy) = may_fail(|| set.try_clone()) {
                    assert!(copy == *set && copy.len() == len);
                }
            }
        }
        twin.retain(|_, count| *count != 0);
    }

    fn check(&self) {
        self.set.check();
        assert_eq!(self.contents(), self.twin);
        let len: usize = self.twin.values().sum();
        assert_eq!((self.set.len(), self.set.occurrences().count()), (len, len));
        assert!(self.twin.iter().all(
            |(&element, &count)| count != 0 && self.set.count_of(&Probe::new(element)) == count
        ));
    }

    fn recover(&mut self) {
        self.twin = self.contents();
    }
}

pub(crate) struct BiMapModel<G> {
    map: BiMap<Probe, Probe, Hashes<0>, TestAlloc, G>,
    twin: BTreeMap<u32, u32>,
}

impl<G: Growth> BiMapModel<G> {
    fn contents(&self) -> BTreeMap<u32, u32> {
        self.map.iter().map(|(left, right)| (left.value(), right.value())).collect()
    }
}

impl<G: Growth + Clone + Default> Model for BiMapModel<G> {
    const OPERATIONS: u8 = 12;

    fn new(alloc: TestAlloc) -> Self {
        Self {
            map: BiMap::with_growth_and_hasher_in(G::default(), Hashes::default(), alloc),
            twin: BTreeMap::new(),
        }
    }

    fn apply(&mut self, step: Step) {
        let Self { map, twin } = self;
        let (left, right, len) = (u32::from(step.a) % 30, step.value % 30, map.len());
        let plain =
            |pair: Option<(Probe, Probe)>| pair.map(|(left, right)| (left.value(), right.value()));
        let owner = twin.iter().find(|&(_, &held)| held == right).map(|(&owner, _)| owner);
        match step.op {
            0..7 => match may_fail(|| map.try_insert(left.into(), right.into())) {
                Ok(displaced) => {
                    assert_eq!(plain(displaced.by_left), twin.remove_entry(&left));
                    assert_eq!(
                        plain(displaced.by_right),
                        owner.and_then(|owner| twin.remove_entry(&owner))
                    );
                    twin.insert(left, right);
                }
                Err(rejected) => {
                    assert!(
                        owner.is_none() && !twin.contains_key(&left),
                        "displacing needs no room"
                    );
                    assert_refusal(rejected.error, len + 1, G::default().max_capacity());
                    assert_eq!(plain(Some(rejected.value)), Some((left, right)));
                }
            },
            7 => assert_eq!(
                may_fail(|| plain(map.remove_by_left(&Probe::new(left)))),
                twin.remove_entry(&left)
            ),
            8 => {
                let expected = owner.and_then(|owner| twin.remove_entry(&owner));
                assert_eq!(may_fail(|| plain(map.remove_by_right(&Probe::new(right)))), expected);
            }
            9 => {
                map.retain(|held, _| keeps(held, step));
                twin.retain(|held, _| held % 5 != step.value % 5);
            }
            10 if step.value < 40 => {
                map.clear();
                twin.clear();
            }
            _ => {
                may_fail(|| map.shrink_to_fit());
                if let Ok(copy) = may_fail(|| map.try_clone()) {
                    assert!(copy == *map);
                    for pair in copy.into_iter().take(step.count(len)) {
                        assert_eq!(twin[&pair.0.value()], pair.1.value());
                    }
                }
            }
        }
    }

    fn check(&self) {
        self.map.check();
        assert_eq!((self.contents(), self.map.len()), (self.twin.clone(), self.twin.len()));
        for number in 0..30 {
            let owner =
                self.twin.iter().find(|&(_, &held)| held == number).map(|(&owner, _)| owner);
            assert_eq!(self.map.get_by_right(&Probe::new(number)).map(Probe::value), owner);
            assert_eq!(
                self.map.get_by_left(&Probe::new(number)).map(Probe::value),
                self.twin.get(&number).copied()
            );
        }
    }

    fn recover(&mut self) {
        self.twin = self.contents();
    }
}
