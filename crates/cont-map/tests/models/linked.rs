use cont_core::{Error, Growth};
use cont_map::__invariants::Invariants;
use cont_map::LinkedMap;
use cont_testkit::{Liar, Model, Probe, Step, TestAlloc, may_fail, tick};

use super::{Hashes, assert_refusal};

/// An entry of the twin: its index, key and value.
type Row = (usize, u32, u32);

pub(crate) struct LinkedModel<const HASHES: u64, G> {
    map: LinkedMap<Probe, Probe, Hashes<HASHES>, TestAlloc, G>,
    twin: Vec<Row>,
}

fn row((index, key, value): (usize, &Probe, &Probe)) -> Row {
    (index, key.value(), value.value())
}

fn pair((key, value): (Probe, Probe)) -> (u32, u32) {
    (key.value(), value.value())
}

fn without_index((_, key, value): Row) -> (u32, u32) {
    (key, value)
}

impl<const HASHES: u64, G: Growth + Clone + Default> Model for LinkedModel<HASHES, G> {
    const OPERATIONS: u8 = 21;

    fn new(alloc: TestAlloc) -> Self {
        Self {
            map: LinkedMap::with_growth_and_hasher_in(G::default(), Hashes::default(), alloc),
            twin: Vec::new(),
        }
    }

    fn apply(&mut self, step: Step) {
        let Self { map, twin } = self;
        let (key, value, index) =
            (step.value % 96, u32::from(step.b), step.position(map.index_bound()));
        let (len, max) = (twin.len(), map.max_capacity());
        let by_key = twin.iter().position(|row| row.1 == key);
        let by_index = twin.iter().position(|row| row.0 == index);
        match step.op {
            0..=2 => match may_fail(|| map.try_insert_full(key.into(), value.into())) {
                Ok((index, old)) => {
                    assert_eq!(old.map(|old| old.value()), by_key.map(|at| twin[at].2));
                    match by_key {
                        Some(at) => twin[at].2 = value,
                        None => twin.push((index, key, value)),
                    }
                }
                Err(rejected) => assert_refusal(rejected.error, len + 1, max),
            },
            3 | 4 => match may_fail(|| map.try_force_insert(key.into(), value.into())) {
                Ok(evicted) if max == 0 => assert_eq!(evicted.map(pair), Some((key, value))),
                Ok(evicted) => {
                    let kept = by_key.map(|at| twin.remove(at).0);
                    let full = by_key.is_none() && len >= max;
                    assert_eq!(evicted.map(pair), full.then(|| without_index(twin.remove(0))));
                    twin.push((kept.or(map.get_index_of(&Probe::new(key))).unwrap(), key, value));
                }
                Err(rejected) => assert_refusal(rejected.error, len + 1, max),
            },
            5 => match may_fail(|| map.try_insert_before(index, key.into(), value.into())) {
                Ok((stored, _)) => {
                    twin.insert(by_index.unwrap(), (stored, key, value));
                    if let Some(at) = by_key {
                        assert_eq!(
                            twin.remove(at + usize::from(at >= by_index.unwrap())).0,
                            stored
                        );
                    }
                }
                Err(rejected) if by_index.is_some() => assert_refusal(rejected.error, len + 1, max),
                Err(rejected) => assert!(matches!(rejected.error, Error::VacantIndex { .. })),
            },
            6 => assert_eq!(
                may_fail(|| map.remove_entry(&Probe::new(key)).map(pair)),
                by_key.map(|at| without_index(twin.remove(at)))
            ),
            7 => assert_eq!(
                may_fail(|| map.remove_index(index)).map(pair),
                by_index.map(|at| without_index(twin.remove(at)))
            ),
            8 if step.a.is_multiple_of(2) => {
                assert_eq!(may_fail(|| map.pop_back()).map(pair), twin.pop().map(without_index))
            }
            8 => assert_eq!(
                may_fail(|| map.pop_front()).map(pair),
                (len > 0).then(|| without_index(twin.remove(0)))
            ),
            9 => assert_eq!(
                map.move_to_front(index),
                by_index.map(|at| twin[..=at].rotate_right(1)).is_some()
            ),
            10 => assert_eq!(
                map.move_to_back(index),
                by_index.map(|at| twin[at..].rotate_left(1)).is_some()
            ),
            11 => {
                assert_eq!(
                    map.get_refresh(&Probe::new(key)).map(|found| found.value()),
                    by_key.map(|at| twin[at].2)
                );
                by_key.into_iter().for_each(|at| twin[at..].rotate_left(1));
            }
            12 => {
                map.sort_by(|left, _, right, _| {
                    tick();
                    (left.value() % 5).cmp(&(right.value() % 5))
                });
                twin.sort_by_key(|row| row.1 % 5);
            }
            13 => {
                map.reverse();
                twin.reverse();
            }
            14 => {
                let mut pass = map.extract_if(|picked, _| {
                    tick();
                    picked.value() % 3 == key % 3
                });
                for _ in 0..step.count(4) {
                    let at = twin.iter().position(|row| row.1 % 3 == key % 3);
                    assert_eq!(pass.next().map(pair), at.map(|at| without_index(twin.remove(at))));
                }
                if step.a.is_multiple_of(4) {
                    std::mem::forget(pass)
                } else {
                    may_fail(|| drop(pass))
                }
            }
            15 => {
                map.compact(|from, to| {
                    tick();
                    twin.iter_mut().find(|row| row.0 == from).unwrap().0 = to;
                });
                assert_eq!(map.index_bound(), len);
                may_fail(|| map.shrink_to_fit());
            }
            16 if step.a.is_multiple_of(2) => {
                if let Ok(copy) = may_fail(|| map.try_clone()) {
                    *map = copy;
                }
            }
            16 => {
                let copy = map.clone();
                map.pop_front();
                map.clone_from(&copy);
                assert!(
                    copy.into_iter().rev().map(pair).eq(twin
                        .iter()
                        .rev()
                        .copied()
                        .map(without_index))
                );
            }
            17 => {
                let added = || {
                    step.values(12.min(max - len))
                        .map(|n| n + 100)
                        .filter(|&n| twin.iter().all(|row| row.1 != n))
                };
                let added = Vec::from_iter(added());
                map.extend(Liar::new(
                    added.iter().map(|&n| (Probe::new(n), Probe::new(n))),
                    step.position(30),
                ));
                twin.extend(
                    added.iter().map(|&n| (map.get_index_of(&Probe::new(n)).unwrap(), n, n)),
                );
            }
            18 if key < 24 => {
                let mut drain = map.drain();
                assert_eq!(drain.next_back().map(pair), twin.pop().map(without_index));
                if step.a.is_multiple_of(2) {
                    std::mem::forget(drain);
                } else {
                    twin.clear();
                    may_fail(|| drop(drain));
                }
            }
            19 => match (map.replace_key(index, key.into()), by_index) {
                (Ok(old), Some(at)) => {
                    assert!(by_key.is_none_or(|holder| holder == at));
                    assert_eq!(old.value(), std::mem::replace(&mut twin[at].1, key));
                }
                (outcome, Some(_)) => {
                    let first = twin[by_key.unwrap()].0;
                    assert_eq!(
                        outcome.unwrap_err().error,
                        Error::DuplicateKey { first, second: index }
                    );
                }
                (outcome, None) => {
                    assert!(matches!(outcome.unwrap_err().error, Error::VacantIndex { .. }))
                }
            },
            _ => {
                // All the loans at once, from both ends.
                let mut values = map.values_mut();
                let mut loans = Vec::from_iter(values.by_ref().take(len / 2));
                loans.extend(values.rev());
                loans.into_iter().for_each(|loan| *loan = Probe::new(loan.value() + 1));
                twin.iter_mut().for_each(|row| row.2 += 1);
            }
        }
    }

    fn check(&self) {
        self.map.check();
        let Self { map, twin } = self;
        assert_eq!(Vec::from_iter(map.iter_full().map(row)), *twin);
        assert!(map.iter_full().rev().map(row).eq(twin.iter().rev().copied()));
        assert!(map.iter_full().all(|(index, key, _)| map.get_index_of(key) == Some(index)));
        for at in 0..twin.len() {
            let index_at = |at: usize| twin.get(at).map(|row| row.0);
            assert_eq!(map.next_index(twin[at].0), index_at(at + 1));
            assert_eq!(map.prev_index(twin[at].0), index_at(at.wrapping_sub(1)));
        }
        assert_eq!((map.next_index(map.index_bound()), map.prev_index(usize::MAX)), (None, None));
        assert_eq!(map.front().map(|(key, _)| key.value()), twin.first().map(|row| row.1));
    }

    fn recover(&mut self) {
        self.twin = self.map.iter_full().map(row).collect();
    }
}
