//! The kit must notice the faults it exists for.

#![allow(unsafe_code, reason = "it commits those faults on purpose, on types that own no memory")]

use std::alloc::Layout;

use cont_core::Allocator;
use cont_testkit::{CountingGlobal, calls, footprint};
use cont_testkit::{Model, Probe, Step, TestAlloc, audited, may_fail, panic_message};
use cont_testkit::{check_model, fuzz, sweep_allocations, sweep_panics};

#[test]
fn a_leak_and_a_double_drop_are_noticed() {
    assert_eq!(panic_message(|| audited(|| std::mem::forget(Probe::new(1)))), "1 probes leaked");
    let drop_twice = || {
        let probe = Probe::new(1);
        // SAFETY: a probe is two numbers, so a copy is valid.
        drop(unsafe { std::ptr::read(&probe) });
    };
    assert!(panic_message(|| audited(drop_twice)).contains("dropped twice"));
}

#[test]
fn a_leaked_block_and_a_wrong_layout_are_noticed() {
    assert_eq!(
        panic_message(|| TestAlloc::new().allocate(Layout::new::<u8>()).is_ok()),
        "1 blocks leaked"
    );
    let alloc = TestAlloc::new();
    let block = alloc.allocate(Layout::new::<u16>()).unwrap();
    // SAFETY: this allocator checks the layout before it frees anything.
    let free_as_a_byte = || unsafe { alloc.deallocate(block.cast(), Layout::new::<u8>()) };
    assert!(panic_message(free_as_a_byte).contains("not this"));
    // The check has struck the block from its books.
    // SAFETY: it came from `Global` with this layout.
    unsafe { cont_core::Global.deallocate(block.cast(), Layout::new::<u16>()) };
}

/// Counts an element before it is stored, which shows only if a clone or an allocation fails.
struct Hasty {
    alloc: TestAlloc,
    items: Vec<Probe>,
    len: usize,
}

impl Model for Hasty {
    const OPERATIONS: u8 = 1;

    fn new(alloc: TestAlloc) -> Self {
        Self { alloc, items: Vec::new(), len: 0 }
    }

    fn apply(&mut self, step: Step) {
        self.len += 1;
        let room = may_fail(|| {
            cont_core::raw::RawBuffer::<u8, _, _>::new(cont_core::Exact, &self.alloc).try_resize(1)
        });
        if room.is_ok() {
            self.items.push(Probe::new(step.value).clone());
        }
    }

    fn check(&self) {
        assert!(self.len == self.items.len(), "miscounted");
    }

    fn recover(&mut self) {}
}

#[test]
fn only_the_sweeps_find_a_fault_that_needs_a_failure() {
    check_model::<Hasty>();
    fuzz::<Hasty>(&[0; 14]);
    assert_eq!(panic_message(sweep_panics::<Hasty>), "miscounted");
    assert_eq!(panic_message(sweep_allocations::<Hasty>), "miscounted");
    for fault in [200, 248] {
        assert_eq!(panic_message(|| fuzz::<Hasty>(&[0, 0, 0, 0, 0, 0, fault])), "miscounted");
    }
}

/// Leaks the item that it is finally refused room for.
struct Forgetful(cont_core::raw::RawBuffer<u8, TestAlloc, cont_core::Doubling>);

impl Model for Forgetful {
    const OPERATIONS: u8 = 1;

    fn new(alloc: TestAlloc) -> Self {
        Self(cont_core::raw::RawBuffer::new(cont_core::Doubling, alloc))
    }

    fn apply(&mut self, _: Step) {
        let (item, len) = (Probe::new(1), self.0.capacity());
        if len < 1000 && may_fail(|| self.0.try_grow(len, 1, cont_core::raw::Fit::Policy)).is_err()
        {
            std::mem::forget(item);
        }
    }

    fn check(&self) {}

    fn recover(&mut self) {}
}

#[test]
fn the_sweep_finds_a_leak_that_a_retry_hides_from_a_single_refusal() {
    fuzz::<Forgetful>(&[0, 0, 0, 0, 0, 0, 248]);
    assert_eq!(panic_message(|| fuzz::<Forgetful>(&[0, 0, 0, 0, 0, 0, 252])), "1 probes leaked");
    assert_eq!(panic_message(sweep_allocations::<Forgetful>), "1 probes leaked");
}

#[global_allocator]
static GLOBAL: CountingGlobal = CountingGlobal;

/// Frees its block only after the elements, and so not if one of them panics.
#[derive(Debug)]
struct Careless {
    items: Vec<Probe>,
    alloc: TestAlloc,
    block: std::ptr::NonNull<u8>,
}

impl Careless {
    fn new(alloc: TestAlloc, len: u32) -> Self {
        let items = cont_testkit::off_the_books(|| (0..len).map(Probe::new).collect());
        Self { items, block: alloc.allocate(Layout::new::<u8>()).unwrap().cast(), alloc }
    }
}

impl Drop for Careless {
    fn drop(&mut self) {
        self.items.clear();
        // SAFETY: `block` came from `alloc` with this layout.
        unsafe { self.alloc.deallocate(self.block, Layout::new::<u8>()) };
    }
}

#[test]
fn memory_from_the_global_allocator_is_noticed() {
    footprint::takes_no_global_memory(&Careless::new, Vec::new());
    let copies = calls!(Careless, [|c| drop(c.items.clone())]);
    let message = panic_message(|| footprint::takes_no_global_memory(&Careless::new, copies));
    assert!(message.contains("1 at length 4 by |c| drop(c.items.clone())"), "{message}");
}

#[test]
fn a_block_or_an_element_that_a_panic_leaves_is_noticed() {
    let message = panic_message(|| footprint::nothing_stays_charged(&Careless::new, Vec::new()));
    assert!(message.contains("(1, 0) at length 4"), "{message}");

    let probes = |_, len| Vec::from_iter((0..len).map(Probe::new));
    footprint::nothing_stays_charged(&probes, Vec::new());
    let stops_at_a_panic = calls!(
        Vec<Probe>,
        [|mut c| {
            let all = [c.pop(), c.pop(), c.pop(), c.pop()];
            std::mem::ManuallyDrop::new(all.into_iter()).by_ref().for_each(drop);
        }]
    );
    let message = panic_message(|| footprint::nothing_stays_charged(&probes, stops_at_a_panic));
    assert!(message.contains("(0, "), "{message}");
}
