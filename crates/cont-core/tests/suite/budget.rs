use std::alloc::Layout;
use std::cell::Cell;

use cont_core::raw::{Fit, Room};
use cont_core::{Allocator, Budget, Exact, SharedBudget};

use crate::slots::Slots;
use cont_testkit::unless_miri;

#[test]
fn containers_share_one_ceiling() {
    let budget = Budget::new(100);
    let mut first = Slots::<u8, _, _>::try_with_room(40, Exact, &budget).unwrap();
    let second = Slots::<u8, _, _>::try_with_room(30, Exact, &budget).unwrap();
    assert!(first.holding(40).try_make_room(31, Fit::Exact).is_err());
    first.holding(40).try_make_room(30, Fit::Exact).unwrap();
    assert_eq!((budget.used(), budget.remaining(), budget.limit()), (100, 0, 100));
    first.holding(0).shrink_to(10);
    drop(second);
    assert_eq!((budget.used(), budget.remaining(), budget.peak()), (10, 90, 100));
}

#[test]
fn racing_threads_never_pass_it() {
    let budget = Budget::new(1000);
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| {
                for _ in 0..unless_miri(2000, 20) {
                    let held = Slots::<u8, _, _>::try_with_room(400, Exact, &budget);
                    assert!(budget.used() <= 800);
                    drop(held);
                }
            });
        }
    });
    assert!(budget.used() == 0 && [400, 800].contains(&budget.peak()));
}

#[test]
fn a_scope_works_while_its_thread_ends() {
    struct Farewell(SharedBudget, std::sync::mpsc::Sender<usize>);
    impl Drop for Farewell {
        fn drop(&mut self) {
            self.1.send(self.0.scope(|| SharedBudget::default().limit())).unwrap();
        }
    }
    thread_local!(static FIRST: Cell<Option<Farewell>> = const { Cell::new(None) });
    thread_local!(static LAST: Cell<Option<Farewell>> = const { Cell::new(None) });

    let (budget, (sender, limits)) = (SharedBudget::new(7), std::sync::mpsc::channel());
    // One on each side of the scope's own thread-local, whichever order the system drops them in.
    let work = move || {
        FIRST.set(Some(Farewell(budget.clone(), sender.clone())));
        budget.scope(|| LAST.set(Some(Farewell(budget.clone(), sender))));
    };
    std::thread::spawn(work).join().unwrap();
    assert!(limits.iter().eq([7, 7]));
}

#[test]
#[allow(unsafe_code)]
fn growing_zeroed_is_charged_the_difference() {
    fn check(alloc: impl Allocator, budget: &Budget) {
        let (old, new) = (Layout::new::<[u8; 60]>(), Layout::new::<[u8; 100]>());
        let block = alloc.allocate(old).unwrap().cast::<u8>();
        // SAFETY: each call gets the allocator's current block with its layout.
        unsafe {
            block.write_bytes(1, 60);
            let block = alloc.grow_zeroed(block, old, new).unwrap();
            assert_eq!(block.as_ref(), [&[1; 60][..], &[0; 40]].concat());
            alloc.deallocate(block.cast(), new);
        }
        assert_eq!((budget.peak(), budget.used()), (100, 0));
    }
    cont_core::static_budget!(Hundred = 100);
    let (plain, shared) = (Budget::new(100), SharedBudget::new(100));
    check(&plain, &plain);
    check(shared.clone(), &shared);
    check(Hundred, Hundred::budget());
}
