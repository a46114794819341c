use cont_core::raw::{Fit, Room};
use cont_core::{Budget, Exact};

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
