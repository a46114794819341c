//! The tests of `cont-str`.

#[allow(unsafe_code)]
mod api;
mod boundary;
mod hazards;
mod memory;
#[path = "../models/mod.rs"]
mod models;
#[allow(unsafe_code)]
mod nul;
#[cfg(feature = "std")]
mod os;
#[cfg(feature = "serde")]
mod stored;
mod thresholds;

use cont_str::{ArrayStorage, Capped, Doubling, Exact};
use cont_testkit::{Shrinking, WildGrowth, model_tests};
use models::nul::NulModel;
use models::text::{Compact, TextModel};

model_tests! {
    capped_at_37: TextModel<Compact<Capped<37>>>,
    shrinking: TextModel<Compact<Shrinking>>,
    array_of_31: TextModel<ArrayStorage<31>>,
    bytes_wild: NulModel<u8, WildGrowth>,
    wide_capped_at_11: NulModel<u16, Capped<11>>;

    doubling: TextModel<Compact<Doubling>>,
    exact: TextModel<Compact<Exact>>,
    capped_at_0: TextModel<Compact<Capped<0>>>,
    capped_at_1: TextModel<Compact<Capped<1>>>,
    capped_at_11: TextModel<Compact<Capped<11>>>,
    capped_at_24: TextModel<Compact<Capped<24>>>,
    wild: TextModel<Compact<WildGrowth>>,
    array_of_0: TextModel<ArrayStorage<0>>,
    bytes_doubling: NulModel<u8, Doubling>,
    bytes_capped_at_0: NulModel<u8, Capped<0>>,
    bytes_capped_at_1: NulModel<u8, Capped<1>>,
    wide_exact: NulModel<u16, Exact>,
    wide_shrinking: NulModel<u16, Shrinking>,
}
