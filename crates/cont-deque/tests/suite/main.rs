//! The tests of `cont-deque`.

mod api;
mod hazards;
#[cfg(feature = "std")]
mod io;
mod layouts;
mod memory;
#[path = "../models/mod.rs"]
mod models;
#[cfg(feature = "rayon")]
mod parallel;
mod queue;
#[cfg(feature = "serde")]
mod stored;
mod thresholds;

use cont_deque::{Capped, Doubling, Exact};
use cont_testkit::{Shrinking, WildGrowth, model_tests};
use models::deque::{DequeModel, Inline, OnHeap};

model_tests! {
    shrinking: DequeModel<OnHeap<Shrinking>>,
    array_of_13: DequeModel<Inline<13>>;

    doubling: DequeModel<OnHeap<Doubling>>,
    exact: DequeModel<OnHeap<Exact>>,
    capped_at_0: DequeModel<OnHeap<Capped<0>>>,
    capped_at_1: DequeModel<OnHeap<Capped<1>>>,
    capped_at_11: DequeModel<OnHeap<Capped<11>>>,
    wild: DequeModel<OnHeap<WildGrowth>>,
    array_of_0: DequeModel<Inline<0>>,
    array_of_1: DequeModel<Inline<1>>,
}
