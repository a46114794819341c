use std::mem;

use cont_core::Growth;
use cont_ord::heap::PeekMut;
use cont_ord::{Heap, MinMaxHeap, Natural};
use cont_testkit::{Liar, Model, Probe, Step, TestAlloc, allow_leaks, may_fail};

use super::{assert_refusal, number, numbers, spares};

/// The twin of both heaps: ascending numbers.
fn add(twin: &mut Vec<u32>, values: impl IntoIterator<Item = u32>) {
    twin.extend(values);
    twin.sort_unstable();
}

fn take(twin: &mut Vec<u32>, greatest: bool) -> Option<u32> {
    if greatest || twin.is_empty() { twin.pop() } else { Some(twin.remove(0)) }
}

/// Each end is `greatest: pop, peek, peek_mut, push_pop, try_replace`.
macro_rules! heap_model {
    ($model:ident, $heap:ident, $in_order:expr, $(
        $greatest:literal: $pop:ident, $peek:ident, $peek_mut:ident, $push_pop:ident, $replace:ident;
    )+) => {
        pub(crate) struct $model<G: Growth> {
            heap: $heap<Probe, Natural, TestAlloc, G>,
            twin: Vec<u32>,
        }

        impl<G: Growth + Default + Clone> $model<G> {
            fn at_an_end(&mut self, step: Step, greatest: bool) {
                let (Self { heap, twin }, value) = (self, step.value);
                $(if greatest == $greatest {
                    match step.op {
                        1 => assert_eq!(number(may_fail(|| heap.$pop())), take(twin, greatest)),
                        2 => {
                            let left = heap.$push_pop(value.into()).value();
                            add(twin, [value]);
                            assert_eq!(Some(left), take(twin, greatest));
                        }
                        3 => match may_fail(|| heap.$replace(value.into())) {
                            Ok(old) => {
                                assert_eq!(number(old), take(twin, greatest));
                                add(twin, [value]);
                            }
                            Err(refused) => assert_eq!((refused.value.value(), twin.len()), (value, 0)),
                        },
                        _ => {
                            let Some(mut top) = heap.$peek_mut() else { return assert!(twin.is_empty()) };
                            assert_eq!(Some(top.value()), take(twin, greatest));
                            top.set(value);
                            match step.b % 16 {
                                0 => {
                                    allow_leaks();
                                    mem::forget(top);
                                    twin.clear();
                                }
                                1..5 => assert_eq!(PeekMut::pop(top).value(), value),
                                _ => add(twin, [value]),
                            }
                        }
                    }
                })+
            }
        }

        impl<G: Growth + Default + Clone> Model for $model<G> {
            const OPERATIONS: u8 = 13;

            fn new(alloc: TestAlloc) -> Self {
                Self { heap: $heap::with_growth_in(G::default(), alloc), twin: Vec::new() }
            }

            fn apply(&mut self, step: Step) {
                let Self { heap, twin } = self;
                let (value, len, max) = (step.value, twin.len(), heap.max_capacity());
                let batch = || step.values(14).map(|n| n * 37 % 256);
                match step.op {
                    0 => match may_fail(|| heap.try_push(value.into())) {
                        Ok(()) => add(twin, [value]),
                        Err(refused) => assert_refusal(refused.error, len + 1, max),
                    },
                    1..=4 => {
                        let ends = [$($greatest),+];
                        self.at_an_end(step, ends[usize::from(step.a) % ends.len()]);
                    }
                    5 => {
                        let items = Liar::new(batch().map(Probe::new), step.position(40));
                        match may_fail(|| heap.try_extend(items)) {
                            Ok(()) => add(twin, batch()),
                            Err(error) => assert_refusal(error, len + batch().len(), max),
                        }
                    }
                    6 => {
                        let mut other = Self::new(heap.allocator().clone()).heap;
                        batch().take(max).for_each(|n| other.push(n.into()));
                        let moving = other.len();
                        match may_fail(|| heap.try_append(&mut other)) {
                            Ok(()) => add(twin, batch().take(max)),
                            Err(error) => assert_refusal(error, len + moving, max),
                        }
                        assert_eq!(twin.len() + other.len(), len + moving);
                    }
                    7 => {
                        let index = step.position(len);
                        let wanted = twin.get(index).copied().unwrap_or(999);
                        assert_eq!(heap.contains(&wanted.into()), index < len);
                        let query = wanted.into();
                        let removed = number(may_fail(|| heap.remove_item(&query)));
                        assert_eq!(removed, (index < len).then(|| twin.remove(index)));
                    }
                    8 => {
                        may_fail(|| heap.retain(|probe| spares(probe, value)));
                        twin.retain(|n| n % 7 != value % 7);
                    }
                    9 => {
                        if let Ok(clone) = may_fail(|| heap.try_clone()) {
                            heap.clone_from(&clone);
                            assert_eq!(&numbers(&clone.into_sorted_vector()), twin);
                        }
                    }
                    10 => match may_fail(|| heap.try_reserve(step.count(40))) {
                        Ok(()) => assert!(heap.capacity() >= len + step.count(40)),
                        Err(error) => assert_refusal(error, len + step.count(40), max),
                    },
                    11 if value < 48 => {
                        match value % 3 {
                            0 => heap.clear(),
                            1 => assert_eq!(heap.drain().take(3).count(), len.min(3)),
                            _ => {
                                allow_leaks();
                                mem::forget(heap.drain());
                            }
                        }
                        twin.clear();
                    }
                    _ => may_fail(|| heap.shrink_to(step.count(20))),
                }
            }

            fn check(&self) {
                let mut held = numbers(&self.heap);
                let in_order: fn(&[u32], usize) -> bool = $in_order;
                assert!((1..held.len()).all(|index| in_order(&held, index)), "{held:?}");
                held.sort_unstable();
                assert_eq!(held, self.twin);
                $(
                    let end = if $greatest { held.last() } else { held.first() };
                    assert_eq!(self.heap.$peek().map(Probe::value), end.copied());
                )+
                assert!(self.heap.capacity() <= G::default().max_capacity());
            }

            /// A panic in the order may leave the elements out of place, so they go in anew.
            fn recover(&mut self) {
                let held = numbers(&self.heap);
                self.heap.clear();
                self.heap.extend(held.iter().copied().map(Probe::new));
                self.twin.clear();
                add(&mut self.twin, held);
            }
        }
    };
}

heap_model! {
    HeapModel, Heap, |held, index| held[index] <= held[(index - 1) / 2],
    true: pop, peek, peek_mut, push_pop, try_replace;
}

heap_model! {
    MinMaxHeapModel, MinMaxHeap, |held, index| {
        let parent = index.saturating_sub(2) / 4 * 2;
        held[index & !1] <= held[index] && (held[parent]..=held[parent + 1]).contains(&held[index])
    },
    false: pop_min, peek_min, peek_min_mut, push_pop_min, try_replace_min;
    true: pop_max, peek_max, peek_max_mut, push_pop_max, try_replace_max;
}
