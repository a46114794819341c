use cont_core::Growth;
use cont_ord::{Reversed, SortedVector};
use cont_testkit::{Liar, Model, Probe, ShiftyRange, Step, TestAlloc, allow_leaks, may_fail};

use super::{assert_refusal, number, numbers, spares};

/// In descending order, so that a method that used `Ord` directly would show.
pub(crate) struct SortedVectorModel<G: Growth> {
    vector: SortedVector<Probe, Reversed, TestAlloc, G>,
    twin: Vec<u32>,
}

impl<G: Growth + Default + Clone> Model for SortedVectorModel<G> {
    const OPERATIONS: u8 = 13;

    fn new(alloc: TestAlloc) -> Self {
        let vector = SortedVector::with_growth_and_order_in(G::default(), Reversed, alloc);
        Self { vector, twin: Vec::new() }
    }

    fn apply(&mut self, step: Step) {
        let Self { vector, twin } = self;
        let (value, len, max) = (step.value % 32, twin.len(), vector.max_capacity());
        let equal = twin.partition_point(|&n| n > value)..twin.partition_point(|&n| n >= value);
        let batch = || step.values(12).map(|n| n * 11 % 32);
        let probe = Probe::new(value);
        match step.op {
            0 => match may_fail(|| vector.try_insert(probe)) {
                Ok(index) => {
                    assert_eq!(index, equal.end);
                    twin.push(value);
                }
                Err(refused) => assert_refusal(refused.error, len + 1, max),
            },
            1 => {
                let removed = number(may_fail(|| vector.remove_item(&probe)));
                assert_eq!(removed, equal.clone().next().map(|index| twin.remove(index)));
            }
            2 => match may_fail(|| vector.try_insert_unique(probe)) {
                Ok(outcome) => {
                    assert_eq!(outcome, (equal.start, equal.is_empty()));
                    twin.extend(outcome.1.then_some(value));
                }
                Err(refused) => assert_refusal(refused.error, len + 1, max),
            },
            3 | 4 => {
                let items = Liar::new(batch().map(Probe::new), step.position(40));
                match may_fail(|| vector.try_extend(items)) {
                    Ok(()) => twin.extend(batch()),
                    Err(error) => assert_refusal(error, len + batch().len(), max),
                }
            }
            5 => {
                assert_eq!(vector.equal_range(&probe), equal);
                assert_eq!(vector.index_of(&probe), equal.clone().next());
                assert_eq!(vector.last_index_of(&probe), equal.clone().next_back());
                assert_eq!(vector.contains(&probe), !equal.is_empty());
                assert_eq!(numbers(vector.range(probe..)), twin[equal.start..]);
            }
            6 => {
                let index = step.position(len);
                let removed = number(may_fail(|| vector.try_remove(index)).ok());
                assert_eq!(removed, (index < len).then(|| twin.remove(index)));
            }
            7 if value % 2 == 0 => assert_eq!(number(vector.pop_last()), twin.pop()),
            7 => assert_eq!(number(vector.pop_first()), (len > 0).then(|| twin.remove(0))),
            8 if value < 8 => {
                vector.dedup();
                twin.dedup();
            }
            8 => {
                vector.retain(|probe| spares(probe, value));
                twin.retain(|n| n % 7 != value % 7);
            }
            9 => {
                let range = step.range(len);
                let drain = vector.drain(ShiftyRange::new(range.start, range.end));
                if value == 0 {
                    allow_leaks();
                    std::mem::forget(drain);
                    twin.truncate(range.start);
                } else {
                    assert!(drain.map(|probe| probe.value()).eq(twin.drain(range)));
                }
            }
            10 => {
                let at = step.position(len);
                if let Ok(mut tail) = may_fail(|| vector.try_split_off(at)) {
                    assert_eq!(numbers(&tail), twin[at..]);
                    tail.append(vector);
                    *vector = tail;
                }
            }
            11 => {
                vector.truncate(step.count(60));
                twin.truncate(step.count(60));
                may_fail(|| vector.shrink_to_fit());
            }
            _ => {
                if let Ok(clone) = may_fail(|| vector.try_clone()) {
                    assert!(clone == *vector);
                    vector.clone_from(&clone);
                }
            }
        }
        twin.sort_unstable_by(|left, right| right.cmp(left));
    }

    fn check(&self) {
        assert_eq!(numbers(&self.vector), self.twin);
        assert!(self.vector.capacity() <= G::default().max_capacity());
    }

    /// A panic in the order may cut a bulk insertion's sort short, so the elements go in anew.
    fn recover(&mut self) {
        let held = numbers(&self.vector);
        self.vector.clear();
        self.vector.extend(held.into_iter().map(Probe::new));
        self.twin = numbers(&self.vector);
    }
}
