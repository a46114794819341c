use std::collections::BTreeSet;
use std::ops::Bound;

use cont_core::Growth;
use cont_ord::{Natural, SortedSet};
use cont_testkit::{Liar, Model, Probe, Step, TestAlloc, may_fail};

use super::{assert_refusal, bound, number, numbers, spares};

pub(crate) struct SortedSetModel<G: Growth> {
    set: SortedSet<Probe, Natural, TestAlloc, G>,
    twin: BTreeSet<u32>,
}

/// Also checks the size hint before each item.
fn assert_yields<'a>(mut ours: impl Iterator<Item = &'a Probe>, expected: &BTreeSet<u32>) {
    for (done, &element) in expected.iter().enumerate() {
        let (fewest, most) = ours.size_hint();
        assert!((fewest..=most.unwrap()).contains(&(expected.len() - done)));
        assert_eq!(ours.next().map(Probe::value), Some(element));
    }
    assert!(ours.next().is_none() && ours.next().is_none());
}

impl<G: Growth + Default + Clone> Model for SortedSetModel<G> {
    const OPERATIONS: u8 = 10;

    fn new(alloc: TestAlloc) -> Self {
        Self { set: SortedSet::with_growth_in(G::default(), alloc), twin: BTreeSet::new() }
    }

    fn apply(&mut self, step: Step) {
        let Self { set, twin } = self;
        let (value, len, max) = (step.value % 64, twin.len(), set.max_capacity());
        let probe = Probe::new(value);
        match step.op {
            0 => match may_fail(|| set.try_insert(probe)) {
                Ok(added) => assert_eq!(added, twin.insert(value)),
                Err(refused) => assert_refusal(refused.error, len + 1, max),
            },
            1 => assert_eq!(number(may_fail(|| set.take(&probe))), twin.take(&value)),
            2 => match may_fail(|| set.try_replace(probe)) {
                Ok(old) => assert_eq!(number(old), twin.replace(value)),
                Err(refused) => {
                    assert_eq!((refused.value.value(), twin.get(&value)), (value, None))
                }
            },
            3 => {
                let added = || step.values(24.min(max - len)).map(|n| n % 64);
                set.extend(Liar::new(added().map(Probe::new), usize::MAX));
                twin.extend(added());
            }
            4 => {
                set.retain(|probe| spares(probe, value));
                twin.retain(|n| n % 7 != value % 7);
            }
            5 => {
                let end = value / 4;
                let taken: Vec<Probe> = set.extract_if(..Probe::new(end), |_| true).collect();
                assert!(numbers(&taken).iter().eq(twin.range(..end)));
                *twin = twin.split_off(&end);
            }
            6 => {
                let start = bound(step.a, value);
                let mut after = twin.range((start, Bound::Unbounded)).copied();
                let (first, second) = (after.next(), after.next());
                let mut cursor = set.lower_bound_mut(start.map(Probe::new).as_ref());
                assert_eq!(number(cursor.remove_next()), first);
                assert_eq!(cursor.peek_next().map(Probe::value), second);
                twin.retain(|&n| Some(n) != first);
            }
            7 => {
                if let Ok(mut tail) = may_fail(|| set.try_split_off(&probe)) {
                    assert_eq!(
                        number(tail.pop_last()),
                        twin.range(value..).last().copied().inspect(|n| _ = twin.remove(n))
                    );
                    set.append(&mut tail);
                }
            }
            8 => assert_eq!(number(set.pop_first()), twin.pop_first()),
            _ => {
                // Often so few that the larger set is searched.
                let most = [1, 10][usize::from(step.a % 2)].min(max - len);
                let others: BTreeSet<u32> = step.values(most).map(|n| n % 64).collect();
                let mut other = Self::new(set.allocator().clone()).set;
                other.extend(others.iter().copied().map(Probe::new));
                let mut sides = [(&*set, &*twin), (&other, &others)];
                sides.rotate_left(usize::from(step.a / 2 % 2));
                let [(left, lefts), (right, rights)] = sides;
                assert_yields(left.union(right), &(lefts | rights));
                assert_yields(left.intersection(right), &(lefts & rights));
                assert_yields(left.difference(right), &(lefts - rights));
                assert_yields((left ^ right).iter(), &(lefts ^ rights));
                assert_eq!(
                    [left.is_subset(right), left.is_superset(right), left.is_disjoint(right)],
                    [lefts.is_subset(rights), lefts.is_superset(rights), lefts.is_disjoint(rights)]
                );
            }
        }
    }

    fn check(&self) {
        assert!(numbers(&self.set).iter().eq(&self.twin));
        assert_eq!(self.set.len(), self.twin.len());
        assert_eq!(self.set.first().map(Probe::value), self.twin.first().copied());
    }

    fn recover(&mut self) {
        self.twin = self.set.iter().map(Probe::value).collect();
    }
}
