//! The invariant as assertions, for the tests and the fuzzer.

use core::iter::successors;

use super::{Ledger, NO_SLOT};
use crate::lines::line::Line;
use crate::lines::probing;
use crate::stable::form::Form;

impl Ledger {
    /// Asserts what the fields say of themselves. It allocates nothing.
    #[inline]
    pub(in crate::stable) fn check(&self, form: &Form) {
        let (size, lines, vacancies) =
            (self.memory.size(), self.memory.lines(), self.memory.vacancies());
        let occupied = || (0..self.bound()).filter(|&slot| !vacancies.contains(slot));
        assert!(self.len() <= self.capacity() && self.capacity().max(self.bound()) <= size.slots);
        assert!(form.lines_for(self.capacity()) <= size.lines);
        assert!(form.plan(size).bytes() <= self.memory.bytes());
        assert_eq!(occupied().count(), self.len());

        let free_list = || {
            let listed = |slot: u32| (slot != NO_SLOT).then_some(slot as usize);
            successors(listed(self.first_vacant), move |&slot| listed(self.hashes()[slot]))
        };
        let vacant = self.bound() - self.len();
        assert!(free_list().take(vacant + 1).count() <= vacant, "the free list has a loop");
        assert!(free_list().all(|slot| vacancies.contains(slot)));
        assert_eq!(self.first_vacant == NO_SLOT, vacant == 0);
        vacancies.check(self.bound(), free_list());

        let mut stamps = self.stamps.as_slice().iter().enumerate();
        assert!(stamps.all(|(slot, &stamp)| stamp == 0 || self.is_occupied(slot)));

        assert_eq!(lines.iter().flat_map(Line::listed).count(), self.len());
        for slot in occupied() {
            let found =
                probing::search(lines, self.hash(slot), false, |listed| listed as usize == slot);
            assert!(found.is_some(), "slot {slot} is not listed");
        }
        probing::check_overflows(lines, |slot| self.hash(slot as usize));
    }
}
