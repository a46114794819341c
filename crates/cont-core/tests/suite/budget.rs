use cont_core::raw::{Fit, RawBuffer};
use cont_core::{Budget, Exact};

#[test]
fn containers_share_one_ceiling() {
    let budget = Budget::new(100);
    let mut first = RawBuffer::<u8, _, _>::try_with_capacity(40, Exact, &budget).unwrap();
    let second = RawBuffer::<u8, _, _>::try_with_capacity(30, Exact, &budget).unwrap();
    assert!(first.try_reserve(40, 31, Fit::Exact).is_err());
    first.try_reserve(40, 30, Fit::Exact).unwrap();
    assert_eq!((budget.used(), budget.remaining(), budget.limit()), (100, 0, 100));
    first.shrink_to(10);
    drop(second);
    assert_eq!((budget.used(), budget.remaining(), budget.peak()), (10, 90, 100));
}

#[test]
fn racing_threads_never_pass_it() {
    let budget = Budget::new(1000);
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| {
                for _ in 0..2000 {
                    let held = RawBuffer::<u8, _, _>::try_with_capacity(400, Exact, &budget);
                    assert!(budget.used() <= 800);
                    drop(held);
                }
            });
        }
    });
    assert!(budget.used() == 0 && [400, 800].contains(&budget.peak()));
}
