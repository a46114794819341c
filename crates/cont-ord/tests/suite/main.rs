//! The tests of cont-ord, in one binary.

mod api;
mod hazards;
mod memory;
mod merges;
#[path = "../models/mod.rs"]
mod models;
#[cfg(feature = "rayon")]
mod parallel;
#[cfg(feature = "serde")]
mod stored;
mod thresholds;
mod trees;

use cont_core::{Capped, Doubling, Exact};
use cont_testkit::{Model, Rng, Shrinking, Step, WildGrowth, long_run, model_tests};
use models::handle_heap::HandleHeapModel;
use models::heap::{HeapModel, MinMaxHeapModel};
use models::map::MapModel;
use models::set::SortedSetModel;
use models::sorted_vector::SortedVectorModel;

model_tests! {
    heap_wild: HeapModel<WildGrowth>,
    handle_heap: HandleHeapModel<Shrinking>,
    min_max: MinMaxHeapModel<Shrinking>,
    sorted_vector: SortedVectorModel<Shrinking>,
    map_deep: MapModel<Shrinking, 160, 120>,
    set: SortedSetModel<Exact>;

    heap: HeapModel<Doubling>,
    heap_capped: HeapModel<Capped<3>>,
    heap_capped_at_zero: HeapModel<Capped<0>>,
    handle_heap_capped: HandleHeapModel<Capped<7>>,
    handle_heap_wild: HandleHeapModel<WildGrowth>,
    min_max_capped: MinMaxHeapModel<Capped<3>>,
    min_max_capped_at_one: MinMaxHeapModel<Capped<1>>,
    min_max_wild: MinMaxHeapModel<WildGrowth>,
    sorted_vector_capped: SortedVectorModel<Capped<3>>,
    sorted_vector_wild: SortedVectorModel<WildGrowth>,
    map: MapModel<Doubling, 0, 90>,
    map_capped: MapModel<Capped<23>, 160, 40>,
    map_capped_at_one: MapModel<Capped<1>, 0, 3>,
    map_capped_at_zero: MapModel<Capped<0>, 0, 3>,
    map_wild: MapModel<WildGrowth, 160, 50>,
    set_capped: SortedSetModel<Capped<3>>,
}

/// Operation 0 adds and operation 1 removes. Each has its turn, with any other now and then.
fn swell_and_ebb<M: Model>(phase: usize) {
    let mut rng = Rng::new(9);
    long_run::<M>((0..6 * phase).map(|done| match rng.step(M::OPERATIONS) {
        step if rng.below(60) == 0 => step,
        step => Step { op: u8::from(done / phase % 2 == 1), ..step },
    }));
}

#[test]
fn long_runs_of_growth_and_near_emptying() {
    swell_and_ebb::<HeapModel<Shrinking>>(600);
    swell_and_ebb::<MinMaxHeapModel<Shrinking>>(600);
    swell_and_ebb::<SortedVectorModel<Doubling>>(400);
    swell_and_ebb::<SortedSetModel<Shrinking>>(300);
    swell_and_ebb::<MapModel<Shrinking, 0, 9000>>(2500);
    swell_and_ebb::<MapModel<Exact, 40, 9000>>(1200);
    swell_and_ebb::<MapModel<Shrinking, 160, 9000>>(1200);
}
