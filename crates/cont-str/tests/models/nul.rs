//! `ByteStr` and `WideStr` beside `Vec`.

use cont_str::{Growth, NulStr, Unit};
use cont_testkit::{Liar, Model, ShiftyRange, Step, TestAlloc, may_fail, tick};

use super::Limits;

pub(crate) struct NulModel<U: Unit, G> {
    string: NulStr<U, TestAlloc, G>,
    twin: Vec<U>,
    limits: Limits,
}

impl<U: Unit + From<u8>, G: Growth + Clone + Default> NulModel<U, G> {
    fn add(&mut self, step: Step) {
        let range = step.range(self.twin.len());
        let shifty = ShiftyRange::new(range.start, range.end);
        // Every seventh unit is a NUL.
        let unit_of = |value: u32| U::from((value % 7 * 42) as u8);
        let (unit, units) = (unit_of(step.value), Vec::from_iter(step.values(9).map(unit_of)));
        let (string, mut twin) = (&mut self.string, self.twin.clone());
        match step.op {
            0 => twin.push(unit),
            1 => twin.insert(range.start, unit),
            2 => _ = twin.splice(range.start..range.start, units.clone()),
            3 => _ = twin.splice(range.clone(), units.clone()),
            4 => twin.extend_from_within(range.clone()),
            5 => twin.resize(range.start + units.len(), unit),
            6 => twin.extend(b"a\0c".map(U::from)),
            _ => twin.extend(&units),
        }
        let claimed = [0, 1, 40, usize::MAX][usize::from(step.a) % 4];
        let outcome = self.limits.attempt(twin.len(), || match step.op {
            0 => {
                Ok(string.try_push(unit).inspect_err(|refused| assert_eq!(refused.value, unit))?)
            }
            1 => Ok(string.try_insert(range.start, unit)?),
            2 => string.try_insert_slice(range.start, &units),
            3 => string.try_replace_range(shifty, &units),
            4 => string.try_extend_from_within(shifty),
            5 => Ok(string.try_resize(range.start + units.len(), unit)?),
            6 => string.try_push_str("a\0c"),
            7 => string.try_extend(Liar::new(units, claimed)),
            _ => string.try_extend_from_slice(&units),
        });
        if outcome.is_some() {
            self.twin = twin;
        }
    }

    fn remove_or_manage(&mut self, step: Step) {
        let (string, twin, limits) = (&mut self.string, &mut self.twin, &self.limits);
        let range = step.range(twin.len());
        may_fail(|| match step.op {
            9 => assert_eq!(string.pop(), twin.pop()),
            10 if step.value < 64 => (string.clear(), twin.clear()).0,
            10 => (string.truncate(range.end), twin.truncate(range.end)).0,
            11 if range.start < twin.len() => {
                assert_eq!(string.remove(range.start), twin.remove(range.start));
            }
            11 | 12 => (string.remove_range(range.clone()), twin.drain(range)).0,
            13 => {
                let keep = |unit: &U| *unit != U::from((step.value % 7 * 42) as u8);
                string.retain(|unit| (tick(), keep(unit)).1);
                twin.retain(keep);
            }
            14 => (string.reverse(), twin.reverse()).0,
            15 => {
                if let Some(tail) = limits.attempt(0, || string.try_split_off(range.end)) {
                    assert_eq!(tail.as_slice_with_nul().last(), Some(&U::from(0)));
                    assert!(tail == twin.split_off(range.end));
                }
            }
            16 => {
                let wanted = twin.len() + step.count(20);
                if limits.attempt(wanted, || string.try_reserve_exact(step.count(20))).is_some() {
                    assert!(string.capacity() >= wanted);
                }
            }
            17 => string.shrink_to(step.position(2 * twin.len())),
            18 => _ = limits.attempt(0, || string.set_growth(G::default())),
            _ => {
                if let Some(mut copy) = limits.attempt(0, || string.try_clone()) {
                    copy.reverse();
                    copy.clone_from(string);
                    *string = copy;
                }
            }
        });
    }
}

impl<U: Unit + From<u8>, G: Growth + Clone + Default> Model for NulModel<U, G> {
    const OPERATIONS: u8 = 20;

    fn new(alloc: TestAlloc) -> Self {
        let string = NulStr::with_growth_in(G::default(), alloc.clone());
        Self { limits: Limits { alloc, cap: string.max_capacity() }, string, twin: Vec::new() }
    }

    fn apply(&mut self, step: Step) {
        if step.op < 9 { self.add(step) } else { self.remove_or_manage(step) }
    }

    fn check(&self) {
        let expected = Some((&U::from(0), &self.twin[..]));
        assert_eq!(self.string.as_slice_with_nul().split_last(), expected);
        assert!((self.twin.len()..=self.limits.cap).contains(&self.string.capacity()));
        assert_eq!(self.string.heap_bytes(), self.limits.alloc.live_bytes());
    }

    fn recover(&mut self) {
        self.twin = self.string.to_vec();
    }
}
