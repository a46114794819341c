#![no_main]

#[path = "../../../cont-ord/tests/models/mod.rs"]
mod models;

use cont_core::{Capped, Doubling};
use cont_testkit::{Shrinking, WildGrowth};
use models::handle_heap::HandleHeapModel;
use models::heap::{HeapModel, MinMaxHeapModel};
use models::map::MapModel;
use models::set::SortedSetModel;
use models::sorted_vector::SortedVectorModel;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| cont_testkit::fuzz_one_of(bytes, MODELS));

const MODELS: &[fn(&[u8])] = &[
    cont_testkit::fuzz::<HeapModel<WildGrowth>>,
    cont_testkit::fuzz::<MinMaxHeapModel<Shrinking>>,
    cont_testkit::fuzz::<HandleHeapModel<Shrinking>>,
    cont_testkit::fuzz::<HandleHeapModel<WildGrowth>>,
    cont_testkit::fuzz::<SortedVectorModel<WildGrowth>>,
    cont_testkit::fuzz::<MapModel<Doubling, 0, 900>>,
    cont_testkit::fuzz::<MapModel<Shrinking, 160, 400>>,
    cont_testkit::fuzz::<MapModel<Capped<23>, 160, 40>>,
    cont_testkit::fuzz::<MapModel<WildGrowth, 40, 200>>,
    cont_testkit::fuzz::<SortedSetModel<Shrinking>>,
];
