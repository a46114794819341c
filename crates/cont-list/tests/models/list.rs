use std::mem;

use cont_core::{Error, Growth};
use cont_list::{Handle, List};
use cont_testkit::{Liar, Model, Probe, ShiftyRange, Step, TestAlloc, may_fail, tick};

/// An element, with its handle once the model has learnt it.
type Item = (u32, Option<Handle>);

pub(crate) struct ListModel<G> {
    list: List<Probe, TestAlloc, G>,
    twin: Vec<Item>,
    stale: Vec<Handle>,
}

fn fresh(values: impl IntoIterator<Item = u32>) -> impl Iterator<Item = Item> {
    values.into_iter().map(|value| (value, None))
}

fn numbers<'a>(probes: impl IntoIterator<Item = &'a Probe>) -> Vec<u32> {
    probes.into_iter().map(Probe::value).collect()
}

fn values(items: &[Item]) -> Vec<u32> {
    items.iter().map(|&(value, _)| value).collect()
}

impl<G: Growth + Clone + Default> ListModel<G> {
    fn run(&mut self, step: Step) {
        let Self { list, twin, stale } = self;
        let (len, value, max) = (twin.len(), step.value, G::default().max_capacity());
        let (at, range) = (step.position(len), step.range(len));
        let shifty = ShiftyRange::new(range.start, range.end);
        let target = twin.get(at).and_then(|&(_, handle)| handle);
        let number = |probe: Option<Probe>| probe.map(|probe| probe.value());
        // Whether a call that needed room for `added` more went through, as it must if it can.
        let admitted = |result: Result<(), Error>, added: usize| match result {
            Ok(()) => (assert!(len + added <= max), true).1,
            Err(Error::CapacityExceeded { .. }) => (assert!(len + added > max), false).1,
            Err(error) => (assert!(matches!(error, Error::AllocFailed { .. }), "{error}"), false).1,
        };
        let other_values = step.values(6);
        let other = || {
            let mut other = List::new_in(TestAlloc::new());
            other.extend(other_values.clone().map(Probe::new));
            other
        };
        match step.op {
            0..6 => {
                let probe = Probe::new(value);
                let (result, position) = may_fail(|| match (step.op, target) {
                    (0, _) => (list.try_push_front(probe), 0),
                    (1, Some(target)) => (list.try_insert_before(target, probe), at),
                    (2, Some(target)) => (list.try_insert_after(target, probe), at + 1),
                    (3, Some(target)) => {
                        (list.cursor_at_mut(target).unwrap().try_insert_before(probe), at)
                    }
                    (4, Some(target)) => {
                        (list.cursor_at_mut(target).unwrap().try_insert_after(probe), at + 1)
                    }
                    _ => (list.try_push_back(probe), len),
                });
                admitted(result.as_ref().map(drop).map_err(|rejected| rejected.error), 1);
                match result {
                    Ok(handle) => twin.insert(position, (value, Some(handle))),
                    Err(rejected) => assert_eq!(rejected.value.value(), value),
                }
            }
            6 => assert_eq!(
                number(may_fail(|| list.pop_front())),
                (len != 0).then(|| twin.remove(0).0)
            ),
            7 => {
                assert_eq!(number(may_fail(|| list.pop_back())), twin.pop().map(|(value, _)| value))
            }
            8 => {
                let removed = target.and_then(|target| may_fail(|| list.remove(target)));
                assert_eq!(number(removed), target.map(|_| twin.remove(at).0));
            }
            9 => {
                let mut cursor = list.cursor_back_mut();
                (at + 1..len).for_each(|_| cursor.move_prev());
                if at < len {
                    assert_eq!(number(cursor.remove_current()), Some(twin.remove(at).0));
                    assert_eq!(cursor.handle(), twin.get(at).and_then(|&(_, handle)| handle));
                }
            }
            10 => {
                let Some(target) = target else { return };
                let anchor = twin[step.count(len - 1)].1.unwrap();
                let item = twin.remove(at);
                let found = twin.iter().position(|&(_, handle)| handle == Some(anchor));
                let (moved, position) = match value % 4 {
                    0 => (list.move_to_front(target), 0),
                    1 => (list.move_to_back(target), len - 1),
                    2 => (list.move_before(target, anchor), found.unwrap_or(at)),
                    _ => (list.move_after(target, anchor), found.map_or(at, |found| found + 1)),
                };
                assert!(moved);
                twin.insert(position, item);
            }
            11 => {
                let Some(&gone) = stale.last() else { return };
                assert!(
                    list.remove(gone).is_none()
                        && !list.move_to_front(gone)
                        && list.cursor_at(gone).is_none()
                );
                assert_eq!(
                    list.try_insert_after(gone, value.into()).unwrap_err().error,
                    Error::StaleHandle
                );
                assert_eq!(
                    list.try_insert_before(gone, value.into()).unwrap_err().error,
                    Error::StaleHandle
                );
            }
            12 => {
                let items = Liar::new(step.values(12).map(Probe::new), [0, 5, usize::MAX][at % 3]);
                if admitted(may_fail(|| list.try_extend(items)), step.count(12)) {
                    twin.extend(fresh(step.values(12)));
                }
            }
            13 => {
                let mut drain = list.drain(shifty);
                let mut expected = twin.drain(range).map(|(value, _)| value);
                assert_eq!(
                    (number(drain.next()), number(drain.next_back())),
                    (expected.next(), expected.next_back())
                );
                drop(expected);
                if value % 4 == 0 {
                    mem::forget(drain);
                    self.recover();
                } else {
                    may_fail(|| drop(drain));
                }
            }
            14 => {
                list.retain(|kept| (tick(), kept.value() % 6 != value % 6).1);
                twin.retain(|(kept, _)| kept % 6 != value % 6);
            }
            15 => {
                list.sort_by_key(|probe| (tick(), probe.value() % 8).1);
                twin.sort_by_key(|(value, _)| value % 8);
            }
            16 => {
                list.reverse();
                twin.reverse();
                let to = value as usize % (len - range.len() + 1);
                list.move_range(shifty, to);
                let moved: Vec<_> = twin.drain(range).collect();
                twin.splice(to..to, moved);
            }
            17 => {
                let mut other = other();
                let result = may_fail(|| match value % 2 {
                    0 => list.try_copy_range_from(at, &other, ..),
                    _ => list.try_move_range_from(at, &mut other, ..),
                });
                let done = admitted(result, other_values.len());
                assert_eq!(
                    other.len(),
                    if done && value % 2 == 1 { 0 } else { other_values.len() }
                );
                if done {
                    twin.splice(at..at, fresh(other_values));
                }
            }
            18 => {
                let mut other = other();
                let added = other.len().saturating_sub(range.len());
                if admitted(may_fail(|| list.try_swap_ranges(shifty, &mut other, ..)), added) {
                    assert_eq!(
                        numbers(&other),
                        values(&twin.splice(range, fresh(other_values)).collect::<Vec<_>>())
                    );
                } else {
                    assert_eq!(numbers(&other), Vec::from_iter(other_values));
                }
            }
            19 => {
                let (other, added) = (other(), other_values.len().saturating_sub(range.len()));
                if admitted(
                    may_fail(|| list.try_replace_range(shifty, other.range(..).rev().cloned())),
                    added,
                ) {
                    twin.splice(range, fresh(other_values.rev()));
                }
            }
            20 => {
                let Ok(mut back) = may_fail(|| list.try_split_off(at)) else { return };
                let moved = twin.split_off(at);
                assert_eq!(numbers(&back), values(&moved));
                assert!(moved.iter().all(|&(_, handle)| back.get(handle.unwrap()).is_none()));
                if may_fail(|| list.try_append(&mut back)).is_ok() {
                    twin.extend(fresh(values(&moved)));
                }
            }
            21 => {
                if let Ok(copy) = may_fail(|| list.try_clone()) {
                    let mut owned = mem::replace(list, copy).into_iter();
                    assert_eq!(
                        number(owned.nth_back(at)),
                        twin.iter().nth_back(at).map(|&(value, _)| value)
                    );
                }
            }
            22 => {
                let (floor, before) = (step.count(10), list.capacity());
                may_fail(|| list.shrink_to(floor));
                assert_eq!(list.capacity(), floor.clamp(len, before));
                if admitted(may_fail(|| list.try_reserve(floor)), floor) {
                    assert!(list.capacity() >= len + floor);
                }
            }
            23 if value < 60 => {
                may_fail(|| list.clear());
                twin.clear();
            }
            _ => {
                let mut elements = list.iter_mut();
                let (front, back): (Vec<_>, Vec<_>) =
                    (elements.by_ref().take(at).collect(), elements.rev().collect());
                front
                    .into_iter()
                    .chain(back.into_iter().rev())
                    .zip(value..)
                    .for_each(|(probe, value)| probe.set(value));
                twin.iter_mut().zip(value..).for_each(|(item, value)| item.0 = value);
            }
        }
    }
}

impl<G: Growth + Clone + Default> Model for ListModel<G> {
    const OPERATIONS: u8 = 25;

    fn new(alloc: TestAlloc) -> Self {
        Self {
            list: List::with_growth_in(G::default(), alloc),
            twin: Vec::new(),
            stale: Vec::new(),
        }
    }

    fn apply(&mut self, step: Step) {
        let before: Vec<Handle> = self.twin.iter().filter_map(|&(_, handle)| handle).collect();
        self.run(step);
        let kept: std::collections::HashSet<_> =
            self.twin.iter().filter_map(|&(_, handle)| handle).collect();
        self.stale.extend(before.into_iter().filter(|handle| !kept.contains(handle)));
        self.stale.drain(..self.stale.len().saturating_sub(20));
        for (item, (handle, _)) in self.twin.iter_mut().zip(self.list.iter_full()) {
            item.1.get_or_insert(handle);
        }
    }

    fn check(&self) {
        let Self { list, twin, stale } = self;
        assert_eq!((numbers(list), list.len()), (values(twin), twin.len()));
        assert!(list.iter().rev().map(Probe::value).eq(values(twin).into_iter().rev()));
        assert!(
            list.iter_full()
                .map(|(handle, probe)| (probe.value(), Some(handle)))
                .eq(twin.iter().copied())
        );
        assert!(stale.iter().all(|&handle| list.get(handle).is_none()));
        assert!((list.len()..=G::default().max_capacity()).contains(&list.capacity()));
        assert_eq!(list.heap_bytes(), list.allocator().live_bytes());
    }

    fn recover(&mut self) {
        self.twin =
            self.list.iter_full().map(|(handle, probe)| (probe.value(), Some(handle))).collect();
    }
}
