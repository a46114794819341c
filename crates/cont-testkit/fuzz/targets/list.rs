#![no_main]

#[path = "../../../cont-list/tests/models/mod.rs"]
mod models;

use cont_core::{Capped, Doubling};
use cont_testkit::WildGrowth;
use models::list::ListModel;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| cont_testkit::fuzz_one_of(bytes, MODELS));

const MODELS: &[fn(&[u8])] = &[
    cont_testkit::fuzz::<ListModel<Doubling>>,
    cont_testkit::fuzz::<ListModel<Capped<9>>>,
    cont_testkit::fuzz::<ListModel<WildGrowth>>,
];
