#![no_main]

#[path = "../../../cont-str/tests/models/mod.rs"]
mod models;

use cont_core::{Capped, Doubling};
use cont_str::ArrayStorage;
use cont_testkit::WildGrowth;
use models::nul::NulModel;
use models::text::{Compact, TextModel};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| cont_testkit::fuzz_one_of(bytes, MODELS));

const MODELS: &[fn(&[u8])] = &[
    cont_testkit::fuzz::<TextModel<Compact<Doubling>>>,
    cont_testkit::fuzz::<TextModel<Compact<Capped<37>>>>,
    cont_testkit::fuzz::<TextModel<Compact<WildGrowth>>>,
    cont_testkit::fuzz::<TextModel<ArrayStorage<31>>>,
    cont_testkit::fuzz::<NulModel<u8, WildGrowth>>,
    cont_testkit::fuzz::<NulModel<u16, Capped<11>>>,
];
