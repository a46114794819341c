//! The tenants example, under every limit from nothing to enough.

use cont::{Failure, SharedBudget};
use cont_testkit::{sampled, unless_miri};
use tokio::runtime::{Builder, Runtime};

#[expect(dead_code, reason = "its `main` is not called")]
#[path = "../../examples/tenants.rs"]
mod example;

const WITH_ENOUGH: [&str; 4] = ["served", "full", "malformed", "served"];

/// What each tenant was told. A lack of memory is the only thing that may change that.
fn verdicts(runtime: &Runtime, process: &SharedBudget) -> Vec<&'static str> {
    let outcomes = runtime.block_on(example::serve(process));
    assert!(process.used() == 0 && process.peak() <= process.limit(), "{process:?}");
    let verdicts = outcomes.into_iter().zip(WITH_ENOUGH).map(|((name, budget, outcome), due)| {
        assert!(budget.used() == 0 && budget.peak() <= budget.limit(), "{name}: {budget:?}");
        let verdict = match outcome {
            Ok(_) => "served",
            Err(Failure::Full(_)) => "full",
            Err(Failure::Other(_)) => "malformed",
        };
        assert!([due, "full"].contains(&verdict), "{name} is {verdict} in {process:?}");
        verdict
    });
    verdicts.collect()
}

#[test]
fn no_limit_aborts_it_or_keeps_a_byte() {
    let runtime = Builder::new_current_thread().build().unwrap();
    let ample = SharedBudget::new(usize::MAX);
    assert_eq!(verdicts(&runtime, &ample), WITH_ENOUGH);
    assert_eq!(verdicts(&runtime, &SharedBudget::new(0)), ["full"; 4]);
    assert_eq!(verdicts(&runtime, &SharedBudget::new(ample.peak())), WITH_ENOUGH);
    for bytes in sampled(0..ample.peak(), ample.peak() / 2) {
        verdicts(&runtime, &SharedBudget::new(bytes));
    }
}

#[test]
fn nor_on_several_threads() {
    let runtime = Builder::new_multi_thread().worker_threads(2).build().unwrap();
    assert_eq!(verdicts(&runtime, &SharedBudget::new(usize::MAX)), WITH_ENOUGH);
    for bytes in (0..5000).step_by(unless_miri(17, 4000)) {
        verdicts(&runtime, &SharedBudget::new(bytes));
    }
}
