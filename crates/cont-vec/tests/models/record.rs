//! A `RecordVector` beside a `Vec` of arrays.

use cont_core::Error;
use cont_testkit::{Model, ShiftyRange, Step, TestAlloc, may_fail, tick};
use cont_vec::RecordVector;

use super::settings::{Setting, judge};

pub(crate) struct RecordModel<P: Setting, const SIZE: usize> {
    records: RecordVector<TestAlloc, P::Growth>,
    twin: Vec<[u8; SIZE]>,
}

fn record<const SIZE: usize>(value: u32) -> [u8; SIZE] {
    std::array::from_fn(|offset| (value as usize * 7 + offset) as u8)
}

impl<P: Setting, const SIZE: usize> Model for RecordModel<P, SIZE> {
    const OPERATIONS: u8 = 16;

    fn new(alloc: TestAlloc) -> Self {
        Self { records: RecordVector::with_growth_in(SIZE, P::growth(), alloc), twin: Vec::new() }
    }

    fn apply(&mut self, step: Step) {
        let Self { records, twin } = self;
        let (len, alloc) = (twin.len(), records.allocator().clone());
        let allowed = |outcome, required| judge(outcome, required, P::CAP, &alloc).is_some();
        let (index, range, one) = (step.position(len), step.range(len), record::<SIZE>(step.value));
        // No run of bytes stands for several empty records.
        let many: Vec<[u8; SIZE]> = step.values(SIZE.min(1) * 6).map(record).collect();
        let (bytes, count) = (many.as_flattened(), many.len());
        let in_bounds = |outcome: Result<(), Error>| {
            assert_eq!(
                outcome.err(),
                (index == len).then_some(Error::IndexOutOfBounds { index, len })
            );
            index < len
        };
        may_fail(|| match step.op {
            0 if allowed(records.try_push(&one), len + 1) => twin.push(one),
            1 if allowed(records.try_insert(index, &one), len + 1) => twin.insert(index, one),
            2 if allowed(records.try_extend_from_bytes(bytes), len + count) => twin.extend(&many),
            3 if allowed(records.try_insert_bytes(index, bytes), len + count) => {
                twin.splice(index..index, many.clone());
            }
            4 if allowed(records.try_write_at(index, bytes), len.max(index + count)) => {
                twin.splice(index..len.min(index + count), many.clone());
            }
            5 if allowed(records.try_resize(index + 3), index + 3) => {
                twin.resize(index + 3, [0; SIZE])
            }
            6 if in_bounds(records.try_set(index, &one)) => twin[index] = one,
            7 if in_bounds(records.try_remove(index)) => _ = twin.remove(index),
            8 if in_bounds(records.try_swap_remove(index)) => _ = twin.swap_remove(index),
            9 if in_bounds(records.try_swap(index, index / 2)) => twin.swap(index, index / 2),
            10 => {
                assert_eq!(
                    records.try_slice(range.clone()),
                    Ok(twin[range.clone()].as_flattened())
                );
                records.remove_range(ShiftyRange::new(range.start, range.end));
                twin.drain(range);
            }
            11 => {
                let keep = |record: &[u8]| {
                    !record.first().map_or(step.value, |&byte| byte.into()).is_multiple_of(3)
                };
                records.retain(|record| {
                    tick();
                    keep(record)
                });
                twin.retain(|record| keep(record));
            }
            12 => {
                records.reverse();
                twin.reverse();
                assert_eq!(records.pop(), twin.pop().is_some());
            }
            13 => {
                if let Some(mut tail) = judge(records.try_split_off(index), len, P::CAP, &alloc) {
                    assert!(tail.iter().eq(&twin[index..]));
                    if !allowed(records.try_append(&mut tail), len) {
                        twin.truncate(index);
                    }
                    assert_eq!(records.len() + tail.len(), len);
                }
            }
            14 if allowed(records.try_set_spare_capacity(count), len + count) => {
                assert!(SIZE == 0 || records.capacity() == len + count);
            }
            15 => {
                allowed(records.set_growth(P::growth()), len);
                records.shrink_to(count);
            }
            _ => {}
        });
    }

    fn check(&self) {
        let Self { records, twin } = self;
        assert_eq!((records.len(), records.as_bytes()), (twin.len(), twin.as_flattened()));
        assert!(records.iter().rev().eq(twin.iter().rev()));
        assert_eq!(records.last(), twin.last().map(|last| last.as_slice()));
        assert!((twin.len()..=P::CAP.unwrap_or(usize::MAX)).contains(&records.capacity()));
        assert_eq!(records.heap_bytes(), records.allocator().live_bytes());
    }

    fn recover(&mut self) {
        self.twin = self.records.iter().map(|record| record.try_into().unwrap()).collect();
    }
}
