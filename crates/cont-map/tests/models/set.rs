use std::collections::BTreeSet;

use cont_core::Growth;
use cont_map::__invariants::Invariants;
use cont_map::{SetBase, Table};
use cont_testkit::{Liar, Model, Probe, Step, TestAlloc, may_fail, tick};

use super::{Hashes, assert_refusal};

pub(crate) struct SetModel<T> {
    set: SetBase<Probe, Hashes<0>, T>,
    twin: BTreeSet<u32>,
}

fn numbers<'a>(probes: impl IntoIterator<Item = &'a Probe>) -> Vec<u32> {
    let mut numbers: Vec<u32> = probes.into_iter().map(Probe::value).collect();
    numbers.sort_unstable();
    numbers
}

impl<T: Table<Probe, (), Alloc = TestAlloc, Growth: Clone + Default> + Clone> Model
    for SetModel<T>
{
    const OPERATIONS: u8 = 9;

    fn new(alloc: TestAlloc) -> Self {
        Self {
            set: SetBase::with_growth_and_hasher_in(Default::default(), Hashes::default(), alloc),
            twin: BTreeSet::new(),
        }
    }

    fn apply(&mut self, step: Step) {
        let Self { set, twin } = self;
        let (element, len, max) =
            (step.value % 48, twin.len(), T::Growth::default().max_capacity());
        match step.op {
            0 => match may_fail(|| set.try_insert(element.into())) {
                Ok(added) => assert_eq!(added, twin.insert(element)),
                Err(rejected) => assert_refusal(rejected.error, len + 1, max),
            },
            1 => match may_fail(|| set.try_replace(element.into())) {
                Ok(old) => assert_eq!(old.map(|old| old.value()), twin.replace(element)),
                Err(rejected) => {
                    assert_eq!((rejected.value.value(), twin.contains(&element)), (element, false))
                }
            },
            2 => assert_eq!(may_fail(|| set.remove(&Probe::new(element))), twin.remove(&element)),
            3 => {
                let index = set.get_index_of(&Probe::new(element));
                let taken = index.and_then(|index| set.remove_index(index));
                assert_eq!(taken.map(|taken| taken.value()), twin.take(&element));
            }
            4 => {
                let added = || step.values(12.min(max - len)).map(|n| n % 48);
                set.extend(Liar::new(added().map(Probe::new), step.position(30)));
                twin.extend(added());
            }
            5 => {
                set.retain(|kept| {
                    tick();
                    kept.value() % 7 != element % 7
                });
                twin.retain(|kept| kept % 7 != element % 7);
            }
            6 => {
                let taken: Vec<Probe> =
                    set.extract_if(|taken| taken.value() < element / 4).collect();
                assert!(numbers(&taken).iter().eq(twin.range(..element / 4)));
                twin.retain(|&kept| kept >= element / 4);
            }
            7 if element < 8 => {
                assert!(numbers(&set.drain().collect::<Vec<_>>()).iter().eq(&std::mem::take(twin)));
            }
            _ => {
                let others: BTreeSet<u32> =
                    step.values(10.min(max - len)).map(|n| n % 48).collect();
                let mut other = Self::new(set.allocator().clone()).set;
                other.extend(others.iter().copied().map(Probe::new));
                let (set, other) = (&*set, &other);
                for (ours, expected) in [
                    (set | other, &*twin | &others),
                    (set & other, &*twin & &others),
                    (set ^ other, &*twin ^ &others),
                    (set - other, &*twin - &others),
                ] {
                    assert!(numbers(&ours).iter().eq(&expected));
                }
                assert_eq!(set.union(other).count(), twin.union(&others).count());
                assert_eq!(set.is_subset(other), twin.is_subset(&others));
                assert_eq!(set.is_superset(other), twin.is_superset(&others));
                assert_eq!(set.is_disjoint(other), twin.is_disjoint(&others));
            }
        }
    }

    fn check(&self) {
        self.set.check();
        assert!(numbers(&self.set).iter().eq(&self.twin));
        assert!(self.set.contains_batch(&self.set).all(|present| present));
        assert!(
            self.set
                .iter_full()
                .all(|(index, element)| self.set.get_full(element)
                    == Some((index, &self.set[index])))
        );
    }

    fn recover(&mut self) {
        self.twin = numbers(&self.set).into_iter().collect();
    }
}
