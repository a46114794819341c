//! `Deque` and `ArrayDeque` beside `VecDeque`.

use std::collections::VecDeque;
use std::marker::PhantomData;
use std::mem;

use cont_deque::{
    ArrayDeque, ArrayStorage, CloneStorage, Deque, DequeBase, Error, Growth, HeapStorage, Rejected,
};
use cont_testkit::{
    Liar, Model, Probe, ShiftyRange, Step, TestAlloc, allow_leaks, hash_of, may_fail, tick,
};

/// One way to make a deque.
pub(crate) trait Kind {
    type Storage: CloneStorage<Probe>;

    fn make(alloc: TestAlloc) -> DequeBase<Probe, Self::Storage>;

    /// Sets the policy that the deque has already, if it has one.
    fn renew_growth(_: &mut DequeBase<Probe, Self::Storage>) -> Result<(), Error> {
        Ok(())
    }
}

pub(crate) struct OnHeap<G>(PhantomData<G>);

impl<G: Growth + Clone + Default> Kind for OnHeap<G> {
    type Storage = HeapStorage<Probe, TestAlloc, G>;

    fn make(alloc: TestAlloc) -> Deque<Probe, TestAlloc, G> {
        Deque::with_growth_in(G::default(), alloc)
    }

    fn renew_growth(deque: &mut Deque<Probe, TestAlloc, G>) -> Result<(), Error> {
        deque.set_growth(G::default())
    }
}

pub(crate) struct Inline<const N: usize>;

impl<const N: usize> Kind for Inline<N> {
    type Storage = ArrayStorage<Probe, N>;

    fn make(_: TestAlloc) -> ArrayDeque<Probe, N> {
        ArrayDeque::new()
    }
}

pub(crate) struct DequeModel<K: Kind> {
    deque: DequeBase<Probe, K::Storage>,
    twin: VecDeque<u32>,
    alloc: TestAlloc,
    cap: usize,
}

fn number(probe: Option<Probe>) -> Option<u32> {
    probe.map(|probe| probe.value())
}

fn numbers<'a>(probes: impl IntoIterator<Item = &'a Probe>) -> VecDeque<u32> {
    probes.into_iter().map(Probe::value).collect()
}

/// Keeps the reason of a refusal, once it has shown that `value` came back.
fn returned<R>(outcome: Result<R, Rejected<Probe>>, value: u32) -> Result<R, Error> {
    outcome.inspect_err(|rejected| assert_eq!(rejected.value.value(), value)).map_err(Error::from)
}

impl<K: Kind> DequeModel<K> {
    fn room(&self) -> usize {
        self.cap - self.twin.len()
    }

    /// Runs a `try_` call that adds `count` elements, and checks that any refusal had a reason.
    fn attempt<R>(
        &mut self,
        count: usize,
        call: impl FnOnce(&mut DequeBase<Probe, K::Storage>) -> Result<R, Error>,
    ) -> Option<R> {
        let (fits, failures) = (count <= self.room(), self.alloc.failures());
        let outcome = may_fail(|| call(&mut self.deque));
        match outcome {
            Ok(_) => assert!(fits),
            Err(Error::CapacityExceeded { required, max }) => {
                assert!(!fits && max == self.cap && required > max);
            }
            Err(Error::AllocFailed { .. }) => assert!(self.alloc.failures() > failures),
            Err(other) => panic!("unexpected {other}"),
        }
        outcome.ok()
    }

    fn add_one(&mut self, step: Step) {
        let (value, index) = (step.value, step.position(self.twin.len()));
        let probe = Probe::new(value);
        match step.op {
            0 if self.room() > 0 => {
                assert_eq!(self.deque.push_back_mut(probe).value(), value);
                self.twin.push_back(value);
            }
            1 if self.room() > 0 => {
                assert_eq!(self.deque.push_front_mut(probe).value(), value);
                self.twin.push_front(value);
            }
            0 | 2 => {
                if self.attempt(1, |deque| returned(deque.try_push_back(probe), value)).is_some() {
                    self.twin.push_back(value);
                }
            }
            1 | 3 => {
                if self.attempt(1, |deque| returned(deque.try_push_front(probe), value)).is_some() {
                    self.twin.push_front(value);
                }
            }
            4 => {
                let insert = |deque: &mut DequeBase<_, _>| deque.try_insert(index, probe);
                if self.attempt(1, |deque| returned(insert(deque), value)).is_some() {
                    self.twin.insert(index, value);
                }
            }
            5 => {
                let force = |deque: &mut DequeBase<_, _>| deque.try_force_push_back(probe);
                if let Some(evicted) = self.attempt(0, |deque| returned(force(deque), value)) {
                    self.twin.push_back(value);
                    let excess = self.twin.len() > self.cap;
                    assert_eq!(number(evicted), excess.then(|| self.twin.pop_front().unwrap()));
                }
            }
            _ => {
                let force = |deque: &mut DequeBase<_, _>| deque.try_force_push_front(probe);
                if let Some(evicted) = self.attempt(0, |deque| returned(force(deque), value)) {
                    self.twin.push_front(value);
                    let excess = self.twin.len() > self.cap;
                    assert_eq!(number(evicted), excess.then(|| self.twin.pop_back().unwrap()));
                }
            }
        }
    }

    fn add_many(&mut self, step: Step) {
        let values = step.values(9);
        let (count, probes) = (values.len(), values.clone().map(Probe::new));
        let added = match step.op {
            7 => {
                let claimed = [0, 1, count, count + 7, usize::MAX][usize::from(step.a) % 5];
                self.attempt(count, |deque| deque.try_extend(Liar::new(probes, claimed)))
            }
            8 => {
                let items = Vec::from_iter(probes);
                self.attempt(count, |deque| deque.try_extend_from_slice(&items))
            }
            9 => {
                let items = Vec::from_iter(probes);
                if self.attempt(count, |deque| deque.try_prepend_slice(&items)).is_some() {
                    values.rev().for_each(|value| self.twin.push_front(value));
                }
                return;
            }
            10 if count <= self.cap => {
                let mut other = K::make(self.alloc.clone());
                probes.rev().for_each(|probe| other.push_front(probe));
                let added = self.attempt(count, |deque| deque.try_append(&mut other));
                assert_eq!(other.len(), if added.is_some() { 0 } else { count });
                added
            }
            _ => {
                let (new_len, mut probes) = (self.twin.len() + count, probes);
                let next = || (tick(), probes.next().unwrap()).1;
                self.attempt(count, |deque| deque.try_resize_with(new_len, next))
            }
        };
        if added.is_some() {
            self.twin.extend(values);
        }
    }

    fn remove_one(&mut self, step: Step) {
        let (deque, twin) = (&mut self.deque, &mut self.twin);
        let index = step.position(twin.len());
        let even = |probe: &mut Probe| (tick(), probe.value().is_multiple_of(2)).1;
        let (ours, theirs) = may_fail(|| match step.op {
            12 => (deque.pop_front(), twin.pop_front()),
            13 => (deque.pop_back(), twin.pop_back()),
            14 => (deque.remove(index), twin.remove(index)),
            15 => (deque.swap_remove_front(index), twin.swap_remove_front(index)),
            16 => (deque.swap_remove_back(index), twin.swap_remove_back(index)),
            17 => {
                let due = twin.front().is_some_and(|value| value.is_multiple_of(2));
                (deque.pop_front_if(even), due.then(|| twin.pop_front().unwrap()))
            }
            _ => {
                let due = twin.back().is_some_and(|value| value.is_multiple_of(2));
                (deque.pop_back_if(even), due.then(|| twin.pop_back().unwrap()))
            }
        });
        assert_eq!(number(ours), theirs);
    }

    fn remove_many(&mut self, step: Step) {
        let (deque, twin) = (&mut self.deque, &mut self.twin);
        let range = step.range(twin.len());
        may_fail(|| match step.op {
            19 if step.value < 32 => (deque.clear(), twin.clear()).0,
            19 => (deque.truncate(range.end), twin.truncate(range.end)).0,
            20 => {
                let mut ours = deque.drain(ShiftyRange::new(range.start, range.end));
                let mut theirs = twin.drain(range);
                assert_eq!(number(ours.next()), theirs.next());
                assert_eq!(number(ours.next_back()), theirs.next_back());
                assert_eq!(ours.len(), theirs.len());
                if step.value.is_multiple_of(2) {
                    ours.for_each(|probe| assert_eq!(Some(probe.value()), theirs.next()));
                    assert_eq!(theirs.len(), 0);
                }
            }
            // Rare, since it turns off the audit of leaks.
            21 if step.value < 8 => {
                allow_leaks();
                let mut drain = deque.drain(range.clone());
                drain.next();
                mem::forget(drain);
                twin.truncate(range.start);
            }
            21 => {
                let mut target = Vec::from_iter((0..step.count(5)).map(|_| Probe::new(999)));
                let count = deque.pop_front_into(&mut target);
                let mut expected = VecDeque::from_iter(twin.drain(..target.len().min(twin.len())));
                assert_eq!(count, expected.len());
                expected.resize(target.len(), 999);
                assert_eq!(numbers(&target), expected);
            }
            _ => {
                let keep = |value: u32| !(value + step.value).is_multiple_of(4);
                deque.retain_mut(|probe| {
                    tick();
                    probe.set(probe.value() + 1);
                    keep(probe.value())
                });
                twin.retain_mut(|value| (*value += 1, keep(*value)).1);
            }
        });
    }

    fn rearrange(&mut self, step: Step) {
        let (deque, twin) = (&mut self.deque, &mut self.twin);
        let range = step.range(twin.len());
        match step.op {
            23 => (deque.rotate_left(range.start), twin.rotate_left(range.start)).0,
            24 => (deque.rotate_right(range.start), twin.rotate_right(range.start)).0,
            25 => assert_eq!(&numbers(&*deque.make_contiguous()), twin),
            26 if !range.is_empty() => {
                deque.swap(range.start, range.end - 1);
                twin.swap(range.start, range.end - 1);
            }
            _ => {
                let shifty = ShiftyRange::new(range.start, range.end);
                deque.range_mut(shifty).for_each(|probe| probe.set(step.value));
                twin.range_mut(range).for_each(|value| *value = step.value);
            }
        }
    }

    fn manage(&mut self, step: Step) {
        let (len, count) = (self.twin.len(), step.count(12));
        match step.op {
            28 => {
                let reserve = match step.value % 2 {
                    0 => DequeBase::try_reserve,
                    _ => DequeBase::try_reserve_exact,
                };
                if self.attempt(count, |deque| reserve(deque, count)).is_some() {
                    assert!(self.deque.capacity() >= len + count);
                }
            }
            29 => may_fail(|| self.deque.shrink_to(step.position(2 * len))),
            30 => _ = self.attempt(0, K::renew_growth),
            31 => {
                let (new_len, value) = (step.position(len) + count, step.value);
                let resize = |deque: &mut DequeBase<_, _>| deque.try_resize(new_len, value.into());
                let added = new_len.saturating_sub(len);
                if self.attempt(added, |deque| returned(resize(deque), value)).is_some() {
                    self.twin.resize(new_len, value);
                }
            }
            32 => {
                let at = step.position(len);
                if let Some(tail) = self.attempt(0, |deque| deque.try_split_off(at)) {
                    assert_eq!(numbers(&tail), self.twin.split_off(at));
                }
            }
            33 => {
                let mut other = K::make(self.alloc.clone());
                (0..count.min(self.cap)).for_each(|_| other.push_front(Probe::new(0)));
                other.clone_from(&self.deque);
                assert!(other == self.deque);
                assert_eq!(hash_of(&other), hash_of(&self.twin));
                self.deque = other;
            }
            _ => {
                let Some(copy) = self.attempt(0, |deque| deque.try_clone()) else { return };
                let mut ours = mem::replace(&mut self.deque, copy).into_iter();
                let mut theirs = self.twin.clone().into_iter();
                assert_eq!(number(ours.nth(count / 4)), theirs.nth(count / 4));
                assert_eq!(number(ours.next_back()), theirs.next_back());
                ours.clone().for_each(|probe| assert_eq!(Some(probe.value()), theirs.next()));
                assert_eq!(theirs.len(), 0);
            }
        }
    }
}

impl<K: Kind> Model for DequeModel<K> {
    const OPERATIONS: u8 = 35;

    fn new(alloc: TestAlloc) -> Self {
        let deque = K::make(alloc.clone());
        Self { cap: deque.max_capacity(), deque, twin: VecDeque::new(), alloc }
    }

    fn apply(&mut self, step: Step) {
        match step.op {
            0..7 => self.add_one(step),
            7..12 => self.add_many(step),
            12..19 => self.remove_one(step),
            19..23 => self.remove_many(step),
            23..28 => self.rearrange(step),
            _ => self.manage(step),
        }
    }

    fn check(&self) {
        assert_eq!(numbers(&self.deque), self.twin);
        assert_eq!(self.deque.len(), self.twin.len());
        assert_eq!(self.deque.front().map(Probe::value), self.twin.front().copied());
        assert_eq!(self.deque.back().map(Probe::value), self.twin.back().copied());
        assert!(self.deque.get(self.twin.len()).is_none());
        assert!((self.twin.len()..=self.cap).contains(&self.deque.capacity()));
        assert_eq!(self.deque.heap_bytes(), self.alloc.live_bytes());
    }

    fn recover(&mut self) {
        self.twin = numbers(&self.deque);
    }
}
