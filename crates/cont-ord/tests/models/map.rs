use std::collections::BTreeMap;
use std::mem;
use std::ops::Bound;

use cont_core::Growth;
use cont_ord::sorted_map::Entry;
use cont_ord::{Natural, SortedMap};
use cont_testkit::{Liar, Model, Probe, Step, TestAlloc, may_fail};

use super::{assert_refusal, bound, spares};

/// A value with `PAD` more bytes. Large ones make nodes small, and so the tree deep.
#[derive(Clone)]
struct Padded<const PAD: usize>(Probe, [u8; PAD]);

fn entry<const PAD: usize>(key: u32, value: u32) -> (Probe, Padded<PAD>) {
    (key.into(), Padded(value.into(), [value as u8; PAD]))
}

fn pair<const PAD: usize>(key: &Probe, value: &Padded<PAD>) -> (u32, u32) {
    assert_eq!(value.1, [value.0.value() as u8; PAD]);
    (key.value(), value.0.value())
}

fn owned<const PAD: usize>((key, value): (Probe, Padded<PAD>)) -> (u32, u32) {
    pair(&key, &value)
}

fn copied((key, value): (&u32, &u32)) -> (u32, u32) {
    (*key, *value)
}

/// Keys lie below `KEYS`.
pub(crate) struct MapModel<G: Growth, const PAD: usize, const KEYS: u32> {
    map: SortedMap<Probe, Padded<PAD>, Natural, TestAlloc, G>,
    twin: BTreeMap<u32, u32>,
}

impl<G: Growth + Default + Clone, const PAD: usize, const KEYS: u32> MapModel<G, PAD, KEYS> {
    /// Walks a cursor as the bits of `step.b` say, beside the index of its gap.
    fn wander(&mut self, step: Step, key: u32) {
        let Self { map, twin } = self;
        let start = bound(step.value as u16, key);
        let (mut cursor, mut gap) = if step.value & 4 == 0 {
            let after = twin.range((start, Bound::Unbounded)).count();
            (map.lower_bound_mut(start.map(Probe::new).as_ref()), twin.len() - after)
        } else {
            let before = twin.range((Bound::Unbounded, start)).count();
            (map.upper_bound_mut(start.map(Probe::new).as_ref()), before)
        };
        for choice in (0..16).step_by(2).map(|shift| step.b >> shift & 3) {
            let next = twin.iter().nth(gap).map(copied);
            let prev = gap.checked_sub(1).and_then(|at| twin.iter().nth(at)).map(copied);
            assert_eq!(cursor.peek_next().map(|(key, value)| pair(key, value)), next);
            assert_eq!(cursor.as_cursor().peek_prev().map(|(key, value)| pair(key, value)), prev);
            let (met, expected) = match choice {
                0 => (cursor.next().map(|(key, value)| pair(key, value)), next),
                1 => (cursor.prev().map(|(key, value)| pair(key, value)), prev),
                2 => (may_fail(|| cursor.remove_next()).map(owned), next),
                _ => (may_fail(|| cursor.remove_prev()).map(owned), prev),
            };
            assert_eq!(met, expected);
            let Some((key, _)) = met else { continue };
            gap = gap + usize::from(choice == 0) - usize::from(choice % 2);
            if choice >= 2 {
                twin.remove(&key);
            }
        }
    }
}

impl<G: Growth + Default + Clone, const PAD: usize, const KEYS: u32> Model
    for MapModel<G, PAD, KEYS>
{
    const OPERATIONS: u8 = 16;

    fn new(alloc: TestAlloc) -> Self {
        Self { map: SortedMap::with_growth_in(G::default(), alloc), twin: BTreeMap::new() }
    }

    fn apply(&mut self, step: Step) {
        let Self { map, twin } = self;
        let (key, value) = (u32::from(step.a) % KEYS, step.value);
        let (len, max) = (twin.len(), G::default().max_capacity());
        let ends = (bound(step.b, key), bound(step.b / 4, key + 1 + value % 40));
        let probed_ends = || (ends.0.map(Probe::new), ends.1.map(Probe::new));
        let stride = [1, 29][value as usize % 2];
        let batch = || (0..step.count(20) as u32).map(|n| ((key + n * stride) % KEYS, value));
        let (stored, padded) = entry::<PAD>(key, value);
        match step.op {
            0 => match may_fail(|| map.try_insert(stored, padded)) {
                Ok(old) => assert_eq!(old.map(|old| old.0.value()), twin.insert(key, value)),
                Err(refused) => {
                    assert_refusal(refused.error, len + 1, max);
                    assert_eq!((owned(refused.value), twin.get(&key)), ((key, value), None));
                }
            },
            1 => {
                // Mostly a key that is there.
                let key = twin.range(key..).next().filter(|_| value > 20).map_or(key, |e| *e.0);
                let query = Probe::new(key);
                let removed = may_fail(|| map.remove(&query));
                assert_eq!(removed.map(|old| old.0.value()), twin.remove(&key));
            }
            2 => match map.entry(stored) {
                Entry::Occupied(found) => {
                    assert_eq!(Some(owned(found.remove_entry())), twin.remove_entry(&key));
                }
                Entry::Vacant(vacant) => match may_fail(|| vacant.try_insert_entry(padded)) {
                    Ok(added) => {
                        assert_eq!(pair(added.key(), added.get()), (key, value));
                        assert_eq!(twin.insert(key, value), None);
                    }
                    Err(refused) => assert_refusal(refused.error, len + 1, max),
                },
            },
            3 | 4 => {
                let items = Liar::new(batch().map(|(k, v)| entry(k, v)), usize::from(step.a));
                let refused = may_fail(|| map.try_extend(items)).err();
                let stop = refused.as_ref().map(|refused| refused.value.0.value());
                twin.extend(batch().take_while(|&(key, _)| Some(key) != stop));
                if let Some(refused) = refused {
                    assert_refusal(refused.error, twin.len() + 1, max);
                }
            }
            5 if value % 2 == 0 => assert_eq!(map.pop_first().map(owned), twin.pop_first()),
            5 => assert_eq!(map.pop_last().map(owned), twin.pop_last()),
            6 => self.wander(step, key),
            7 => {
                let (mut ours, mut theirs) = (map.range_mut(probed_ends()), twin.range_mut(ends));
                // All are held at once, so that one yielded twice would show.
                let mut held = Vec::new();
                for turn in 0..step.count(12) {
                    held.push(match value >> (turn % 8) & 1 {
                        0 => (ours.next(), theirs.next()),
                        _ => (ours.next_back(), theirs.next_back()),
                    });
                }
                ours.for_each(|entry| held.push((Some(entry), theirs.next())));
                assert_eq!(theirs.next(), None);
                for (ours, theirs) in held {
                    assert_eq!(ours.is_some(), theirs.is_some());
                    let Some((ours, theirs)) = ours.zip(theirs) else { continue };
                    assert_eq!(pair(ours.0, ours.1), (*theirs.0, *theirs.1));
                    ours.1.0.set(value);
                    (ours.1.1, *theirs.1) = ([value as u8; PAD], value);
                }
            }
            8 => {
                may_fail(|| map.retain(|key, _| spares(key, value)));
                twin.retain(|key, _| key % 7 != value % 7);
            }
            9 => {
                let picks = |(key, _): &(u32, u32)| key % 7 != value % 7;
                let due: Vec<_> = twin.range(ends).map(copied).filter(picks).collect();
                let most = step.count(24);
                let taken = map.extract_if(probed_ends(), |key, _| spares(key, value)).take(most);
                assert!(taken.map(owned).eq(due.iter().copied().take(most)));
                due.iter().take(most).for_each(|(key, _)| _ = twin.remove(key));
            }
            10 => {
                if let Ok(mut tail) = may_fail(|| map.try_split_off(&stored)) {
                    assert!(tail.iter().map(|(k, v)| pair(k, v)).eq(twin.range(key..).map(copied)));
                    assert_eq!(map.len() + tail.len(), len);
                    if value % 2 == 0 {
                        mem::swap(map, &mut tail);
                    }
                    map.append(&mut tail);
                }
            }
            11 => {
                let mut other = Self::new(map.allocator().clone()).map;
                other.extend(batch().take(max).map(|(k, v)| entry(k, v)));
                let mut joined = twin.clone();
                joined.extend(batch().take(max));
                let moving = other.len();
                match may_fail(|| map.try_append(&mut other)) {
                    Ok(()) => {
                        assert!(other.is_empty());
                        *twin = joined;
                    }
                    Err(error) => {
                        assert_refusal(error, joined.len(), max);
                        assert_eq!(other.len(), moving);
                    }
                }
            }
            12 => {
                if let Ok(clone) = may_fail(|| map.try_clone()) {
                    let mut old = mem::replace(map, clone).into_iter();
                    assert_eq!(old.next_back().map(owned), twin.last_key_value().map(copied));
                    let rest = twin.iter().take(len.saturating_sub(1).min(5)).map(copied);
                    assert!(old.by_ref().take(5).map(owned).eq(rest));
                }
            }
            13 => {
                let bytes = map.heap_bytes();
                match may_fail(|| map.try_reserve(step.count(50))) {
                    Ok(()) => assert!(map.capacity() >= len + step.count(50)),
                    Err(error) => {
                        assert_refusal(error, len + step.count(50), max);
                        assert_eq!(map.heap_bytes(), bytes);
                    }
                }
            }
            14 if value < 24 => {
                may_fail(|| map.clear());
                twin.clear();
            }
            _ => may_fail(|| map.shrink_to(step.count(20))),
        }
    }

    fn check(&self) {
        let Self { map, twin } = self;
        assert_eq!((map.len(), map.iter().len()), (twin.len(), twin.len()));
        assert!(map.iter().map(|(k, v)| pair(k, v)).eq(twin.iter().map(copied)));
        assert!(map.keys().rev().map(Probe::value).eq(twin.keys().rev().copied()));
        assert!(map.iter().step_by(5).all(|(key, value)| std::ptr::eq(&map[key], value)));
        assert_eq!(
            map.last_key_value().map(|(k, v)| pair(k, v)),
            twin.last_key_value().map(copied)
        );
        assert!((map.len()..=G::default().max_capacity()).contains(&map.capacity()));
    }

    /// The twin sorts itself, so `check` shows that the order survived.
    fn recover(&mut self) {
        self.twin = self.map.iter().map(|(key, value)| pair(key, value)).collect();
    }
}
