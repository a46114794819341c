//! An `LruCache` beside the lru crate's.

use std::num::NonZeroUsize;

use cont_core::Error;
use cont_map::__invariants::Invariants;
use cont_map::lru_caches::{LruCache, Unweighted, Weigher};
use cont_testkit::{Model, Probe, Step, TestAlloc, may_fail, tick};

use super::Hashes;

type Cache<const HASHES: u64, W> = LruCache<Probe, Probe, Hashes<HASHES>, TestAlloc, W>;
type Entries = Vec<(u32, u32)>;

/// An answer of either side, with numbers for its probes.
fn shown(answer: impl std::fmt::Debug) -> String {
    cont_core::raw::keep(format!("{answer:?}"), answer)
}

fn pair((key, value): (&Probe, &Probe)) -> (u32, u32) {
    (key.value(), value.value())
}

fn limit(least: usize) -> NonZeroUsize {
    NonZeroUsize::MIN.saturating_add(least)
}

/// Stores an entry where the allocator may refuse. Returns the outcome, and the entries that were evicted.
fn try_put<const HASHES: u64, W: Weigher<Probe, Probe>>(
    cache: &mut Cache<HASHES, W>,
    (key, value): (u32, u32),
) -> (Result<Option<u32>, Error>, Entries) {
    let mut evicted = Vec::new();
    let note = |key: Probe, value: Probe| {
        tick();
        evicted.push(pair((&key, &value)));
    };
    let outcome = match may_fail(|| cache.try_put_with(key.into(), value.into(), note)) {
        Ok(old) => Ok(old.map(|old| old.value())),
        Err(rejected) => {
            assert_eq!(pair((&rejected.value.0, &rejected.value.1)), (key, value));
            Err(rejected.error)
        }
    };
    (outcome, evicted)
}

pub(crate) struct CacheModel<const HASHES: u64> {
    cache: Cache<HASHES, Unweighted>,
    twin: lru::LruCache<u32, u32>,
}

impl<const HASHES: u64> Model for CacheModel<HASHES> {
    const OPERATIONS: u8 = 16;

    fn new(alloc: TestAlloc) -> Self {
        let cache = LruCache::with_hasher_in(limit(5), Hashes::default(), alloc);
        Self { cache, twin: lru::LruCache::new(limit(5)) }
    }

    #[allow(clippy::useless_conversion, reason = "one side's elements are numbers already")]
    fn apply(&mut self, step: Step) {
        let Self { cache, twin } = self;
        let (key, value) = (step.value % 24, u32::from(step.b));
        let made = || if step.a.is_multiple_of(3) { Err(()) } else { Ok(value) };
        // `$k` is the key as each side's own type.
        macro_rules! both {
            (|$c:ident, $k:ident| $call:expr) => {{
                let ($c, $k) = (&mut *cache, Probe::new(key));
                let ours = shown($call);
                let ($c, $k) = (&mut *twin, key);
                assert_eq!(ours, shown($call));
            }};
        }
        match step.op {
            0..=2 => match try_put(cache, (key, value)) {
                (Ok(old), evicted) => {
                    let is_full = old.is_none() && twin.len() == twin.cap().get();
                    assert!(is_full == (evicted.len() == 1) || cache.allocator().failures() > 0);
                    evicted.into_iter().for_each(|entry| assert_eq!(Some(entry), twin.pop_lru()));
                    assert_eq!(old, twin.put(key, value));
                }
                (Err(error), _) => {
                    assert!(twin.is_empty() && matches!(error, Error::AllocFailed { .. }))
                }
            },
            3 => both!(|c, k| c.put(k, value.into())),
            4 => both!(|c, k| c.push(k, value.into())),
            5 => both!(|c, k| (shown(c.peek(&k)), c.contains(&k), c.get_key_value(&k))),
            6 => both!(|c, k| c.get_mut(&k).map(|found| *found = value.into())),
            7 if step.a.is_multiple_of(2) => both!(|c, k| c.promote(&k)),
            7 => both!(|c, k| c.demote(&k)),
            8 => match step.a % 4 {
                0 => both!(|c, k| c.pop(&k)),
                1 => both!(|c, k| c.pop_entry(&k)),
                2 => both!(|c, _k| c.pop_lru()),
                _ => both!(|c, _k| c.pop_mru()),
            },
            9 => match step.b % 3 {
                0 => both!(|c, k| c.get_or_insert(k, || value.into())),
                1 => both!(|c, k| c.get_or_push_mut_with_key(k, Clone::clone)),
                _ => both!(|c, k| c.get_or_push_ref(&k, || value.into())),
            },
            10 if step.b.is_multiple_of(2) => {
                both!(|c, k| c.try_get_or_push(k, || made().map(Into::into)))
            }
            10 => both!(|c, k| c.try_get_or_insert_mut_ref(&k, || made().map(Into::into))),
            11 => both!(|c, k| c.find_and_promote(|(stored, _)| *stored > k)),
            12 => both!(|c, k| {
                let mut asked = Vec::new();
                c.retain(|stored, _| {
                    asked.push(shown(stored));
                    *stored <= k || asked.len() % 2 == 0
                });
                asked
            }),
            13 => {
                may_fail(|| cache.resize(limit(step.count(20))));
                twin.resize(limit(step.count(20)));
            }
            14 => {
                let copy = may_fail(|| cache.try_clone());
                let Ok(copy) = copy else { return };
                cache.resize(limit(step.count(3)));
                cache.clone_from(&copy);
                let taken = copy.into_iter().map(|(key, value)| pair((&key, &value)));
                assert!(taken.eq(twin.clone()));
            }
            _ if key < 4 => both!(|c, _k| c.clear()),
            _ => both!(|c, _k| c.iter_mut().nth_back(1).map(|(_, found)| *found = value.into())),
        }
    }

    fn check(&self) {
        let Self { cache, twin } = self;
        cache.check();
        assert!(cache.iter().map(pair).eq(twin.iter().map(|(key, value)| (*key, *value))));
        assert_eq!(
            shown((cache, cache.peek_lru(), cache.peek_mru())),
            shown((twin, twin.peek_lru(), twin.peek_mru()))
        );
        assert_eq!(cache.heap_bytes(), cache.allocator().live_bytes());
    }

    fn recover(&mut self) {
        self.twin = lru::LruCache::new(self.cache.cap());
        self.cache.iter().rev().map(pair).for_each(|(key, value)| _ = self.twin.put(key, value));
    }
}

/// Weights are multiples of this, so that sums of them overflow.
const UNIT: usize = usize::MAX / 40;

fn weight_of(value: u32) -> usize {
    [0, 1, 1, 2, 3, 5, 13, 40][value as usize % 8] * UNIT
}

/// The twin has no limit, and is told what to evict.
pub(crate) struct WeightedModel {
    cache: Cache<0, fn(&Probe, &Probe) -> usize>,
    twin: lru::LruCache<u32, u32>,
}

impl WeightedModel {
    fn twins_weight(&self) -> u128 {
        self.twin.iter().map(|(_, value)| weight_of(*value) as u128).sum()
    }

    fn trim_twin(&mut self) -> Entries {
        let limit = self.cache.cap().get() as u128;
        Vec::from_iter(std::iter::from_fn(|| {
            (self.twins_weight() > limit).then(|| self.twin.pop_lru())?
        }))
    }
}

impl Model for WeightedModel {
    const OPERATIONS: u8 = 9;

    fn new(alloc: TestAlloc) -> Self {
        let weigher: fn(&Probe, &Probe) -> usize = |_, value| {
            tick();
            weight_of(value.value())
        };
        let cache = LruCache::with_weigher_and_hasher_in(
            limit(30 * UNIT),
            weigher,
            Hashes::default(),
            alloc,
        );
        Self { cache, twin: lru::LruCache::unbounded() }
    }

    fn apply(&mut self, step: Step) {
        let (key, value) = (step.value % 24, u32::from(step.b));
        let (required, max) = (weight_of(value), self.cache.cap().get());
        match step.op {
            0..=4 => match try_put(&mut self.cache, (key, value)) {
                (Ok(old), evicted) => {
                    assert_eq!(old, self.twin.put(key, value));
                    let mut expected = self.trim_twin();
                    if expected.is_empty()
                        && !evicted.is_empty()
                        && self.cache.allocator().failures() > 0
                    {
                        expected.extend(self.twin.pop_lru());
                    }
                    assert_eq!(evicted, expected);
                }
                (Err(error), _) if required > max => {
                    assert_eq!(error, Error::CapacityExceeded { required, max })
                }
                (Err(error), _) => {
                    assert!(self.twin.is_empty() && matches!(error, Error::AllocFailed { .. }))
                }
            },
            5 if required <= max => {
                let found = self.cache.get_or_insert(key.into(), || value.into()).value();
                assert_eq!(found, *self.twin.get_or_insert(key, || value));
                self.trim_twin();
            }
            6 => assert_eq!(shown(self.cache.pop(&Probe::new(key))), shown(self.twin.pop(&key))),
            7 => {
                may_fail(|| self.cache.resize(limit(step.count(40) * UNIT)));
                self.trim_twin();
            }
            _ => {
                let copy = self.cache.clone();
                self.cache.pop_mru();
                self.cache.clone_from(&copy);
            }
        }
    }

    fn check(&self) {
        self.cache.check();
        assert!(
            self.cache.iter().map(pair).eq(self.twin.iter().map(|(key, value)| (*key, *value)))
        );
        assert_eq!(self.cache.weight() as u128, self.twins_weight());
    }

    fn recover(&mut self) {
        self.twin.clear();
        self.cache.iter().rev().map(pair).for_each(|(key, value)| _ = self.twin.put(key, value));
    }
}
