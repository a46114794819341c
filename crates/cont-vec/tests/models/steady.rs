//! A `SteadyVector` beside a `Vec`.

use std::mem;

use cont_core::Sequence;
use cont_testkit::{Liar, Model, Probe, Step, TestAlloc, may_fail};
use cont_vec::SteadyVector;

use super::settings::{Element, Setting, judge};

pub(crate) struct SteadyModel<P: Setting, T = Probe> {
    vector: SteadyVector<T, TestAlloc, P::Growth>,
    twin: Vec<u32>,
    /// Where each place was when it was last seen with an element.
    addresses: Vec<*const T>,
}

/// Takes items from both ends as `step` says, and asserts that both iterators answer alike.
fn walk_alike<I: DoubleEndedIterator + ExactSizeIterator>(
    ours: &mut I,
    value: impl Fn(I::Item) -> u32,
    twin: &[u32],
    step: Step,
) {
    let mut twin = twin.iter().copied();
    for turn in 0..step.count(8) {
        let skipped = usize::from(step.a) >> (2 * turn) & 3;
        match step.value >> turn & 1 {
            0 => assert_eq!(ours.nth(skipped * skipped).map(&value), twin.nth(skipped * skipped)),
            _ => assert_eq!(ours.nth_back(skipped).map(&value), twin.nth_back(skipped)),
        }
        assert_eq!(ours.len(), twin.len());
    }
}

impl<P: Setting, T: Element> Model for SteadyModel<P, T> {
    const OPERATIONS: u8 = 16;

    fn new(alloc: TestAlloc) -> Self {
        let vector = SteadyVector::with_growth_in(P::growth(), alloc);
        Self { vector, twin: Vec::new(), addresses: Vec::new() }
    }

    fn apply(&mut self, step: Step) {
        let Self { vector, twin, addresses } = self;
        let (len, alloc, kept) = (twin.len(), vector.allocator().clone(), T::kept(step.value));
        let allowed = |outcome, required| judge(outcome, required, P::CAP, &alloc).is_some();
        let (new, more) = (|| T::new(step.value), step.count(40));
        match step.op {
            0 | 1
                if allowed(may_fail(|| vector.try_push(new())).map_err(|no| no.error), len + 1) =>
            {
                twin.push(kept)
            }
            2 => {
                let items = Liar::new(step.values(40).map(T::new), step.position(90));
                if allowed(may_fail(|| vector.try_extend(items)), len + more) {
                    twin.extend(step.values(40).map(T::kept));
                }
            }
            3 => {
                let items = Vec::from_iter(step.values(40).map(T::new));
                if allowed(may_fail(|| vector.try_extend_from_slice(&items)), len + more) {
                    twin.extend(step.values(40).map(T::kept));
                }
            }
            4 => {
                let resized = step.position(len + 20);
                let outcome = may_fail(|| vector.try_resize(resized, new())).map_err(|no| no.error);
                if allowed(outcome, resized) {
                    twin.resize(resized, kept);
                }
            }
            5 => assert_eq!(vector.pop().map(|last| last.value()), twin.pop()),
            6 => {
                vector.truncate(step.position(2 * len));
                twin.truncate(step.position(2 * len));
            }
            7 if len > 0 => {
                vector.swap(step.position(len - 1), step.count(len - 1));
                twin.swap(step.position(len - 1), step.count(len - 1));
            }
            8 => {
                let before = vector.heap_bytes();
                if allowed(may_fail(|| vector.try_reserve(more)), len + more) {
                    assert!(P::CAP.is_none() || vector.capacity() >= len + more);
                } else {
                    assert_eq!(vector.heap_bytes(), before);
                }
            }
            9 => may_fail(|| vector.shrink_to(more)),
            10 => {
                _ = allowed(
                    may_fail(|| vector.try_clone()).map(|copy| assert_eq!(&copy, vector)),
                    len,
                )
            }
            11 => {
                walk_alike(&mut vector.iter(), T::value, twin, step);
                walk_alike(&mut vector.iter_mut(), |element| element.value(), twin, step);
            }
            12 if step.a.is_multiple_of(3) => {
                let empty = SteadyVector::with_growth_in(P::growth(), alloc.clone());
                addresses.clear();
                let mut owned = mem::replace(vector, empty).into_iter();
                walk_alike(&mut owned, |element| element.value(), &mem::take(twin), step);
                assert!(
                    owned.clone().eq(owned.clone().rev().collect::<Vec<_>>().into_iter().rev())
                );
            }
            13 => {
                vector
                    .runs_mut()
                    .next_back()
                    .into_iter()
                    .flatten()
                    .for_each(|element| *element = new());
                let changed = vector.runs().last().map_or(0, <[T]>::len);
                twin[len - changed..].fill(kept);
            }
            14 if allowed(
                may_fail(|| vector.try_push_front(new())).map_err(|no| no.error),
                len + 1,
            ) =>
            {
                twin.insert(0, kept)
            }
            15 => assert_eq!(
                vector.pop_front().map(|first| first.value()),
                (len > 0).then(|| twin.remove(0))
            ),
            _ => {}
        }
        let now = Vec::from_iter(vector.iter().map(std::ptr::from_ref));
        assert!(now.iter().zip(&*addresses).all(|(now, before)| now == before), "an element moved");
        *addresses = now;
    }

    fn check(&self) {
        let Self { vector, twin, .. } = self;
        assert!(vector.iter().map(T::value).eq(twin.iter().copied()));
        assert!((0..twin.len()).all(|index| vector[index].value() == twin[index]));
        assert!(vector.get(twin.len()).is_none());
        assert!(vector.runs().flatten().map(T::value).eq(twin.iter().copied()));
        assert!(vector.runs().rev().flat_map(|run| run.iter().rev()).eq(vector.iter().rev()));
        assert_eq!(
            vector.runs().len(),
            vector.runs().filter(|run| !run.is_empty() && run.as_ptr().is_aligned()).count()
        );
        assert!(P::CAP.is_none_or(|cap| (twin.len()..=cap).contains(&vector.capacity())));
        assert_eq!(vector.heap_bytes(), vector.allocator().live_bytes());
    }

    fn recover(&mut self) {
        self.twin = self.vector.iter().map(T::value).collect();
        self.addresses.truncate(self.twin.len());
    }
}
