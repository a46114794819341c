//! A `Stack` beside a `Vec`.

use cont_testkit::{Liar, Model, Probe, Step, TestAlloc, may_fail};
use cont_vec::Stack;

use super::settings::{Setting, judge};

pub(crate) struct StackModel<P: Setting> {
    stack: Stack<Probe, TestAlloc, P::Growth>,
    twin: Vec<u32>,
}

impl<P: Setting> Model for StackModel<P> {
    const OPERATIONS: u8 = 8;

    fn new(alloc: TestAlloc) -> Self {
        Self { stack: Stack::with_growth_in(P::growth(), alloc), twin: Vec::new() }
    }

    fn apply(&mut self, step: Step) {
        let Self { stack, twin } = self;
        let (len, alloc) = (twin.len(), stack.allocator().clone());
        let allowed = |outcome, required| judge(outcome, required, P::CAP, &alloc).is_some();
        let even = |value: u32| value.is_multiple_of(2);
        may_fail(|| match step.op {
            0 | 1 => {
                if allowed(stack.try_push(Probe::new(step.value)).map_err(|no| no.error), len + 1) {
                    twin.push(step.value);
                }
            }
            2 => {
                let items = Liar::new(step.values(6).map(Probe::new), step.position(9));
                if allowed(stack.try_extend(items), len + step.count(6)) {
                    twin.extend(step.values(6));
                }
            }
            3 => assert_eq!(stack.pop().map(|top| top.value()), twin.pop()),
            4 => assert_eq!(
                stack.pop_if(|top| even(top.value())).map(|top| top.value()),
                twin.pop_if(|top| even(*top))
            ),
            5 => {
                stack.truncate(step.position(2 * len));
                twin.truncate(step.position(2 * len));
            }
            6 => {
                stack.peek_mut().into_iter().for_each(|top| top.set(step.value));
                twin.last_mut().into_iter().for_each(|top| *top = step.value);
            }
            _ => {
                allowed(stack.try_clone().map(|copy| assert_eq!(&copy, stack)), len);
                stack.shrink_to_fit();
            }
        });
    }

    fn check(&self) {
        assert!(self.stack.iter().map(Probe::value).eq(self.twin.iter().copied()));
        assert_eq!(self.stack.peek().map(Probe::value), self.twin.last().copied());
        assert_eq!(self.stack.len(), self.twin.len());
        assert_eq!(self.stack.heap_bytes(), self.stack.allocator().live_bytes());
    }

    fn recover(&mut self) {
        self.twin = self.stack.iter().map(Probe::value).collect();
    }
}
