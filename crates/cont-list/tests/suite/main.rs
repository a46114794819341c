//! The tests of cont-list, in one binary.

mod api;
#[path = "../models/mod.rs"]
mod models;
#[cfg(feature = "rayon")]
mod parallel;
#[cfg(feature = "serde")]
mod stored;
mod thresholds;

use cont_core::{Capped, Doubling};
use cont_testkit::{Model, Rng, Shrinking, Step, WildGrowth, long_run, model_tests};
use models::list::ListModel;

model_tests! {
    capped: ListModel<Capped<9>>,
    shrinking: ListModel<Shrinking>;

    doubling: ListModel<Doubling>,
    capped_at_one: ListModel<Capped<1>>,
    capped_at_zero: ListModel<Capped<0>>,
    wild: ListModel<WildGrowth>,
}

#[test]
fn a_long_run_of_growth_and_near_emptying() {
    let mut rng = Rng::new(8);
    long_run::<ListModel<Shrinking>>((0..6000).map(|done| {
        let step = rng.step(ListModel::<Shrinking>::OPERATIONS);
        let usual = if done / 600 % 2 == 0 { step.op % 6 } else { 6 + step.op % 4 };
        if rng.below(30) == 0 { step } else { Step { op: usual, ..step } }
    }));
}
