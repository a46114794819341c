//! The tests of cont-map, in one binary.

mod api;
mod caches;
// Its statistics need large samples.
#[cfg(not(miri))]
mod default_hasher;
mod hazards;
mod memory;
#[path = "../models/mod.rs"]
mod models;
#[cfg(feature = "rayon")]
mod parallel;
mod steady;
#[cfg(feature = "serde")]
mod stored;

use cont_core::{Capped, Doubling, Exact};
use cont_map::flat::FlatTable;
use cont_map::stable::StableTable;
use cont_testkit::{
    Model, Probe, Rng, Shrinking, Step, TestAlloc, WildGrowth, long_run, model_tests,
};
use models::Hashes;
use models::cache::{CacheModel, WeightedModel};
use models::compound::{BiMapModel, MultiMapModel, MultiSetModel};
use models::linked::LinkedModel;
use models::map::{FlatModel, StableModel, SteadyModel};
use models::set::SetModel;

model_tests! {
    stable_shrinking: StableModel<Hashes<0>, Shrinking>,
    linked_colliding: LinkedModel<3, Capped<9>>,
    steady_wild: SteadyModel<Hashes<0>, WildGrowth>,
    flat_capped: FlatModel<Hashes<0>, Capped<14>>,
    stable_set: SetModel<StableTable<Probe, (), TestAlloc, Exact>>,
    cache: CacheModel<0>,
    cache_weighted: WeightedModel,
    multi_map: MultiMapModel<Capped<12>>,
    multi_set: MultiSetModel<Capped<12>>,
    bi_map: BiMapModel<Capped<7>>;

    stable: StableModel<Hashes<0>, Doubling>,
    stable_colliding: StableModel<Hashes<3>, Capped<40>>,
    stable_capped_at_one: StableModel<Hashes<0>, Capped<1>>,
    stable_capped_at_zero: StableModel<Hashes<0>, Capped<0>>,
    stable_wild: StableModel<Hashes<0>, WildGrowth>,
    linked: LinkedModel<0, Shrinking>,
    linked_capped_at_zero: LinkedModel<0, Capped<0>>,
    linked_wild: LinkedModel<0, WildGrowth>,
    linked_set: SetModel<cont_map::linked::LinkedTable<Probe, (), TestAlloc, Capped<20>>>,
    cache_colliding: CacheModel<3>,
    steady_colliding: SteadyModel<Hashes<3>, Capped<40>>,
    steady_set: SetModel<cont_map::steady::SteadyTable<Probe, (), TestAlloc, Capped<20>>>,
    flat: FlatModel<Hashes<0>, Doubling>,
    flat_wild: FlatModel<Hashes<0>, WildGrowth>,
    flat_set: SetModel<FlatTable<Probe, (), TestAlloc, Capped<20>>>,
    multi_map_wild: MultiMapModel<WildGrowth>,
    multi_set_wild: MultiSetModel<WildGrowth>,
    bi_map_wild: BiMapModel<WildGrowth>,
}

/// Phases of mostly insertion and mostly removal, with any other operation now and then.
fn swell_and_ebb<M: Model>(insert: u8, remove: u8) {
    let mut rng = Rng::new(5);
    long_run::<M>((0..12_000).map(|done| {
        let step = rng.step(M::OPERATIONS);
        let usual = if done / 1500 % 2 == 0 { insert } else { remove };
        if rng.below(40) == 0 { step } else { Step { op: usual, ..step } }
    }));
}

#[test]
fn long_runs_of_growth_and_near_emptying() {
    swell_and_ebb::<StableModel<Hashes<0>, Shrinking>>(0, 4);
    swell_and_ebb::<FlatModel<Hashes<0>, Doubling>>(0, 4);
    swell_and_ebb::<MultiMapModel<Shrinking>>(0, 8);
    swell_and_ebb::<MultiSetModel<Shrinking>>(0, 4);
    swell_and_ebb::<BiMapModel<Shrinking>>(0, 7);
}
