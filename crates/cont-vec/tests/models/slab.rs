//! A `Slab` beside the slab crate's.

use cont_testkit::{Model, Probe, Step, TestAlloc, may_fail, tick};
use cont_vec::Slab;

use super::settings::{Setting, judge};

/// Only with `SAME_KEYS` must the two choose alike. A policy that shrinks has an order of its own.
pub(crate) struct SlabModel<P: Setting, const SAME_KEYS: bool> {
    slab: Slab<Probe, TestAlloc, P::Growth>,
    twin: slab::Slab<u32>,
}

fn row((key, element): (usize, &Probe)) -> (usize, u32) {
    (key, element.value())
}

impl<P: Setting, const SAME_KEYS: bool> Model for SlabModel<P, SAME_KEYS> {
    const OPERATIONS: u8 = 14;

    fn new(alloc: TestAlloc) -> Self {
        Self { slab: Slab::with_growth_in(P::growth(), alloc), twin: slab::Slab::new() }
    }

    fn apply(&mut self, step: Step) {
        let Self { slab, twin } = self;
        let (len, alloc, value) = (twin.len(), slab.allocator().clone(), step.value);
        let (key, other) = (step.position(len + 3), step.count(len + 3));
        match step.op {
            0..=4 => {
                let next = slab.vacant_entry().key();
                let outcome = may_fail(|| match step.op {
                    0 => slab.vacant_entry().try_insert(value.into()).map(|_| next),
                    _ => slab.try_insert(value.into()),
                });
                let Some(key) = judge(outcome, len + 1, P::CAP, &alloc) else { return };
                assert!(key == next && !twin.contains(key));
                if SAME_KEYS {
                    assert_eq!(key, twin.insert(value));
                } else {
                    *twin = std::mem::take(twin).into_iter().chain([(key, value)]).collect();
                }
            }
            5 | 6 => assert_eq!(
                may_fail(|| slab.try_remove(key)).map(|element| element.value()),
                twin.try_remove(key)
            ),
            7 => {
                let keep =
                    |key: usize, element: u32| !(key as u32 + element + value).is_multiple_of(3);
                may_fail(|| {
                    slab.retain(|key, element| {
                        tick();
                        keep(key, element.value())
                    });
                });
                twin.retain(|key, element| keep(key, *element));
            }
            8 => {
                let (mut ours, mut theirs) = (Vec::new(), Vec::new());
                may_fail(|| {
                    slab.compact(|element, from, to| {
                        tick();
                        ours.push((element.value(), from, to));
                        ours.len() < step.count(4)
                    });
                });
                twin.compact(|element, from, to| {
                    theirs.push((*element, from, to));
                    theirs.len() < step.count(4)
                });
                assert_eq!(ours, theirs);
            }
            9 if value.is_multiple_of(2) => {
                may_fail(|| slab.shrink_to_fit());
                twin.shrink_to_fit();
            }
            9 => _ = judge(may_fail(|| slab.try_reserve(other)), len + other, P::CAP, &alloc),
            10 => {
                let copy = may_fail(|| slab.try_clone());
                let Some(copy) = judge(copy, len, P::CAP, &alloc) else { return };
                slab.try_remove(key);
                slab.clone_from(&copy);
                assert!(copy == *slab);
                let mut taken = copy.into_iter().map(|(key, element)| (key, element.value()));
                let mut expected = twin.clone().into_iter();
                assert_eq!(
                    (taken.next_back(), taken.next()),
                    (expected.next_back(), expected.next())
                );
                assert_eq!(taken.len(), expected.len());
            }
            11 if value < 60 => {
                let (mut ours, mut theirs) =
                    (slab.drain().map(|element| element.value()), twin.drain());
                assert_eq!((ours.next(), ours.next_back()), (theirs.next(), theirs.next_back()));
                assert_eq!(ours.len(), theirs.len());
                may_fail(|| drop(ours));
            }
            12 => {
                let ours = slab
                    .get_disjoint_mut([key, other])
                    .map(|both| both.map(|element| element.value()));
                let theirs =
                    twin.get_disjoint_mut([key, other]).map(|both| both.map(|element| *element));
                assert_eq!(ours.clone().ok(), theirs.clone().ok());
                assert!(!SAME_KEYS || format!("{ours:?}") == format!("{theirs:?}"));
            }
            _ => {
                slab.iter_mut().for_each(|(key, element)| element.set(key as u32 + value));
                twin.iter_mut().for_each(|(key, element)| *element = key as u32 + value);
            }
        }
    }

    fn check(&self) {
        let Self { slab, twin } = self;
        let expected = || twin.iter().map(|(key, element)| (key, *element));
        assert!(
            slab.iter().map(row).eq(expected()) && slab.iter().rev().map(row).eq(expected().rev())
        );
        assert!(slab.iter().all(|(key, element)| slab.key_of(element) == key));
        assert_eq!((slab.len(), slab.iter().len()), (twin.len(), twin.len()));
        assert!(!SAME_KEYS || slab.vacant_key() == twin.vacant_key());
        assert!(slab.len() <= slab.capacity() && P::CAP.is_none_or(|cap| slab.capacity() <= cap));
        assert_eq!(slab.heap_bytes(), slab.allocator().live_bytes());
    }

    fn recover(&mut self) {
        assert_eq!(self.slab.iter().fold(0, |count, _| count + 1), self.slab.len());
        assert!(!self.slab.contains(self.slab.vacant_key()));
        self.twin = self.slab.iter().map(row).collect();
        // It moves nothing, and gives both the same order of reuse.
        self.slab.compact(|_, _, _| false);
        self.twin.compact(|_, _, _| false);
    }
}
