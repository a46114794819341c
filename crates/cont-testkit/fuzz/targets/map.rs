#![no_main]

#[path = "../../../cont-map/tests/models/mod.rs"]
mod models;

use cont_core::{Capped, Doubling};
use cont_map::stable::StableTable;
use cont_testkit::{Probe, Shrinking, TestAlloc, WildGrowth};
use models::Hashes;
use models::cache::{CacheModel, WeightedModel};
use models::compound::{BiMapModel, MultiMapModel, MultiSetModel};
use models::linked::LinkedModel;
use models::map::{FlatModel, StableModel, SteadyModel};
use models::set::SetModel;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| cont_testkit::fuzz_one_of(bytes, MODELS));

const MODELS: &[fn(&[u8])] = &[
    cont_testkit::fuzz::<StableModel<Hashes<0>, Doubling>>,
    cont_testkit::fuzz::<StableModel<Hashes<3>, Capped<40>>>,
    cont_testkit::fuzz::<StableModel<Hashes<7>, Shrinking>>,
    cont_testkit::fuzz::<StableModel<Hashes<0>, WildGrowth>>,
    cont_testkit::fuzz::<FlatModel<Hashes<0>, Capped<14>>>,
    cont_testkit::fuzz::<SetModel<StableTable<Probe, (), TestAlloc, Shrinking>>>,
    cont_testkit::fuzz::<LinkedModel<0, Shrinking>>,
    cont_testkit::fuzz::<LinkedModel<3, Capped<9>>>,
    cont_testkit::fuzz::<LinkedModel<0, WildGrowth>>,
    cont_testkit::fuzz::<MultiMapModel<WildGrowth>>,
    cont_testkit::fuzz::<MultiSetModel<Capped<12>>>,
    cont_testkit::fuzz::<BiMapModel<WildGrowth>>,
    cont_testkit::fuzz::<CacheModel<3>>,
    cont_testkit::fuzz::<WeightedModel>,
    cont_testkit::fuzz::<SteadyModel<Hashes<0>, WildGrowth>>,
    cont_testkit::fuzz::<SteadyModel<Hashes<3>, Doubling>>,
    cont_testkit::fuzz::<SteadyModel<Hashes<7>, Capped<90>>>,
];
