//! A `BitSet` beside a `BTreeSet`.

use std::collections::BTreeSet;

use cont_testkit::{Model, ShiftyRange, Step, TestAlloc, hash_of, may_fail, tick};
use cont_vec::BitSet;

use super::settings::{Setting, judge};

/// The values lie below this, over five words.
const UNIVERSE: usize = 300;

pub(crate) struct BitSetModel<P: Setting> {
    set: BitSet<TestAlloc, P::Growth>,
    twin: BTreeSet<usize>,
}

impl<P: Setting> BitSetModel<P> {
    /// A second set, of those values that it accepts.
    fn other(step: Step) -> Self {
        let mut other = Self::new(TestAlloc::new());
        let values = step.range(UNIVERSE).step_by(step.value as usize % 9 + 2);
        other.twin = values.filter(|&value| other.set.try_insert(value).is_ok()).collect();
        other
    }

    fn compare(&self, other: &Self) {
        let (ours, theirs) = ((&self.set, &other.set), (&self.twin, &other.twin));
        assert!(ours.0.union(ours.1).eq(theirs.0.union(theirs.1).copied()));
        assert!(ours.0.difference(ours.1).eq(theirs.0.difference(theirs.1).copied()));
        let shared = theirs.0 & theirs.1;
        assert_eq!(ours.0.intersection(ours.1).count(), shared.len());
        assert!(ours.0.intersection(ours.1).eq(shared));
        let unshared = (theirs.0 ^ theirs.1).into_iter();
        assert!(ours.0.symmetric_difference(ours.1).rev().eq(unshared.rev()));
        assert_eq!(ours.0.is_subset(ours.1), theirs.0.is_subset(theirs.1));
        assert_eq!(ours.0.is_superset(ours.1), theirs.0.is_superset(theirs.1));
        assert_eq!(ours.0.is_disjoint(ours.1), theirs.0.is_disjoint(theirs.1));
        assert_eq!(ours.0.cmp(ours.1), theirs.0.cmp(theirs.1));
        assert_eq!(ours.0 == ours.1, theirs.0 == theirs.1);
    }
}

impl<P: Setting> Model for BitSetModel<P> {
    const OPERATIONS: u8 = 16;

    fn new(alloc: TestAlloc) -> Self {
        Self { set: BitSet::with_growth_in(P::growth(), alloc), twin: BTreeSet::new() }
    }

    fn apply(&mut self, step: Step) {
        let other = if (7..12).contains(&step.op) {
            Self::other(step)
        } else {
            Self::new(TestAlloc::new())
        };
        if step.op == 11 {
            return self.compare(&other);
        }
        let Self { set, twin } = self;
        let alloc = set.allocator().clone();
        let allowed = |outcome, required| judge(outcome, required, P::CAP, &alloc).is_some();
        let (value, range) = (step.position(UNIVERSE), step.range(UNIVERSE));
        let shifty = move || ShiftyRange::new(range.start, range.end);
        let range_end = if range.is_empty() { 0 } else { range.end };
        let end = |values: &BTreeSet<usize>| values.last().map_or(0, |last| last + 1);
        may_fail(|| match step.op {
            0 => {
                if let Some(new) = judge(set.try_insert(value), value + 1, P::CAP, &alloc) {
                    assert_eq!(new, twin.insert(value));
                }
            }
            1 => {
                let value =
                    if step.b.is_multiple_of(2) { value } else { end(twin).saturating_sub(1) };
                assert_eq!(set.remove(value), twin.remove(&value));
            }
            2 => {
                if let Some(present) = judge(set.try_toggle(value), value + 1, P::CAP, &alloc) {
                    assert_eq!(present, !twin.remove(&value) && twin.insert(value));
                }
            }
            3 if allowed(set.try_insert_range(shifty()), range_end) => twin.extend(range),
            4 if allowed(set.try_toggle_range(shifty()), range_end) => {
                *twin = &*twin ^ &range.collect()
            }
            5 => {
                assert_eq!(set.count_range(range.clone()), twin.range(range.clone()).count());
                set.remove_range(shifty());
                twin.retain(|value| !range.contains(value));
            }
            6 => {
                let keep = |value: usize| value % 5 < step.count(5);
                set.retain(|value| {
                    if value % 32 == 0 {
                        tick();
                    }
                    keep(value)
                });
                twin.retain(|&value| keep(value));
            }
            7 if allowed(set.try_union_with(&other.set), end(&other.twin)) => {
                twin.extend(&other.twin)
            }
            8 if allowed(set.try_symmetric_difference_with(&other.set), end(&other.twin)) => {
                *twin = &*twin ^ &other.twin;
            }
            9 => {
                *set &= &other.set;
                *twin = &*twin & &other.twin;
            }
            10 => {
                *set -= &other.set;
                *twin = &*twin - &other.twin;
            }
            12 => match step.value % 4 {
                0 => _ = allowed(set.try_reserve(value), end(twin) + value),
                1 => _ = allowed(set.set_growth(P::growth()), end(twin)),
                2 => set.shrink_to(value),
                _ => {
                    set.clear();
                    twin.clear();
                }
            },
            13 => {
                if let Some(copy) = judge(set.try_clone(), 0, P::CAP, &alloc) {
                    assert_eq!((&copy, hash_of(&copy)), (&*set, hash_of(set)));
                    let (mut ours, mut theirs) = (copy.into_iter(), twin.iter().copied());
                    assert_eq!(ours.nth_back(step.count(9)), theirs.nth_back(step.count(9)));
                    assert_eq!(ours.nth(step.count(70)), theirs.nth(step.count(70)));
                    let (least, most) = ours.size_hint();
                    assert!((least..=most.unwrap()).contains(&theirs.len()));
                    ours.for_each(|value| assert_eq!(Some(value), theirs.next()));
                    assert_eq!(theirs.next(), None);
                }
            }
            14 => {
                let (mut ours, mut theirs) = (set.range(shifty()), twin.range(range).copied());
                assert!(
                    ours.clone().eq(theirs.clone())
                        && ours.clone().count() == theirs.clone().count()
                );
                assert_eq!(ours.next(), theirs.next());
                assert!(ours.rev().eq(theirs.rev()));
                assert!(set.range(value..=usize::MAX).eq(twin.range(value..).copied()));
            }
            15 if step.b.is_multiple_of(2) => assert_eq!(set.pop_first(), twin.pop_first()),
            15 => assert_eq!(set.pop_last(), twin.pop_last()),
            _ => {}
        });
    }

    fn check(&self) {
        let Self { set, twin } = self;
        assert!(set.iter().eq(twin.iter().copied()));
        assert_eq!((set.len(), set.is_empty()), (twin.len(), twin.is_empty()));
        assert_eq!((set.first(), set.last()), (twin.first().copied(), twin.last().copied()));
        assert!([0, 63, 64, 200].iter().all(|value| set.contains(*value) == twin.contains(value)));
        assert!(P::CAP.is_none_or(|cap| set.capacity() <= cap));
        assert_eq!(set.heap_bytes(), set.allocator().live_bytes());
    }

    fn recover(&mut self) {
        self.twin = self.set.iter().collect();
    }
}
