use cont_core::Growth;
use cont_ord::{HandleHeap, HeapHandle, Natural};
use cont_testkit::{Liar, Model, Probe, Step, TestAlloc, may_fail};

use super::{assert_refusal, number, numbers, spares};

pub(crate) struct HandleHeapModel<G: Growth> {
    heap: HandleHeap<Probe, Natural, TestAlloc, G>,
    twin: Vec<(HeapHandle, u32)>,
    /// Handles whose element has left, and one of another heap.
    stale: Vec<HeapHandle>,
}

impl<G: Growth> HandleHeapModel<G> {
    /// Takes the handles of new elements from the heap.
    fn adopt(&mut self) {
        self.twin = self.heap.iter_full().map(|(handle, probe)| (handle, probe.value())).collect();
    }

    fn sorted(&self) -> Vec<u32> {
        let mut sorted = Vec::from_iter(self.twin.iter().map(|&(_, value)| value));
        sorted.sort_unstable();
        sorted
    }
}

impl<G: Growth + Clone + Default> Model for HandleHeapModel<G> {
    const OPERATIONS: u8 = 13;

    fn new(alloc: TestAlloc) -> Self {
        let foreign = HandleHeap::new().push(0);
        Self {
            heap: HandleHeap::with_growth_in(G::default(), alloc),
            twin: Vec::new(),
            stale: vec![foreign],
        }
    }

    fn apply(&mut self, step: Step) {
        let mut sorted = self.sorted();
        let Self { heap, twin, stale } = self;
        let (len, max, value) = (twin.len(), heap.max_capacity(), step.value);
        let (at, dead) = (step.position(len), stale[step.position(stale.len() - 1)]);
        match step.op {
            0..=2 => match may_fail(|| heap.try_push(value.into())) {
                Ok(handle) => twin.push((handle, value)),
                Err(rejected) => assert_refusal(rejected.error, len + 1, max),
            },
            3 => {
                let top = heap.peek_handle();
                assert_eq!(number(may_fail(|| heap.pop())), sorted.pop());
                twin.retain(|&(handle, _)| Some(handle) != top);
                stale.extend(top);
            }
            4 if at < len => {
                let (handle, old) = twin.swap_remove(at);
                assert_eq!(number(may_fail(|| heap.remove(handle))), Some(old));
                stale.push(handle);
            }
            6 if at < len => {
                let old = heap.modify(twin[at].0, |probe| std::mem::replace(probe, value.into()));
                assert_eq!(number(old), Some(std::mem::replace(&mut twin[at].1, value)));
            }
            5 if at < len => {
                let old = std::mem::replace(&mut twin[at].1, value);
                assert_eq!(number(heap.update(twin[at].0, value.into()).ok()), Some(old));
            }
            7 => {
                let items = Liar::new(step.values(20).map(Probe::new), step.position(30));
                if may_fail(|| heap.try_extend(items)).is_ok() {
                    assert!(twin.iter().all(|&(handle, value)| heap[handle].value() == value));
                    sorted.extend(step.values(20));
                    sorted.sort_unstable();
                    self.adopt();
                    assert_eq!(self.sorted(), sorted);
                }
            }
            8 => {
                may_fail(|| heap.retain(|probe| spares(probe, value)));
                stale.extend(
                    twin.extract_if(.., |(_, kept)| *kept % 7 == value % 7)
                        .map(|(handle, _)| handle),
                );
            }
            9 => {
                let Ok(copy) = may_fail(|| heap.try_clone()) else { return };
                stale.extend(may_fail(|| heap.try_push(value.into())).ok());
                heap.clone_from(&copy);
                assert!(
                    numbers(&Vec::from_iter(copy.into_iter_sorted()))
                        .iter()
                        .eq(sorted.iter().rev())
                );
            }
            10 => may_fail(|| heap.shrink_to_fit()),
            11 if value < 40 => {
                stale.extend(twin.drain(..).map(|(handle, _)| handle));
                match step.a % 2 {
                    0 => assert_eq!(number(may_fail(|| heap.drain_sorted().next())), sorted.pop()),
                    _ => assert_eq!(
                        may_fail(|| heap.drain().map(|probe| probe.value()).max()),
                        sorted.pop()
                    ),
                }
            }
            _ => {
                assert_eq!(number(heap.update(dead, value.into()).err()), Some(value));
                assert!(heap.remove(dead).is_none() && heap.modify(dead, |_| ()).is_none());
            }
        }
    }

    fn check(&self) {
        let Self { heap, twin, stale } = self;
        assert_eq!((heap.len(), heap.peek().map(Probe::value)), (twin.len(), self.sorted().pop()));
        assert!(
            twin.iter().all(|&(handle, value)| heap.get(handle).map(Probe::value) == Some(value))
        );
        assert!(stale.iter().all(|&handle| heap.get(handle).is_none()));
    }

    /// A panic in the order may leave the heap out of order, but each element with its handle.
    fn recover(&mut self) {
        assert!(
            self.heap.iter_full().all(|(handle, probe)| std::ptr::eq(&self.heap[handle], probe))
        );
        let elements = Vec::from_iter(self.heap.drain());
        self.heap.extend(elements);
        self.adopt();
    }
}
