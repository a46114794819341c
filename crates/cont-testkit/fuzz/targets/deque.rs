#![no_main]

#[path = "../../../cont-deque/tests/models/mod.rs"]
mod models;

use cont_core::{Capped, Doubling, Exact};
use cont_testkit::WildGrowth;
use models::deque::{DequeModel, Inline, OnHeap};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| cont_testkit::fuzz_one_of(bytes, MODELS));

const MODELS: &[fn(&[u8])] = &[
    cont_testkit::fuzz::<DequeModel<OnHeap<Doubling>>>,
    cont_testkit::fuzz::<DequeModel<OnHeap<Exact>>>,
    cont_testkit::fuzz::<DequeModel<OnHeap<Capped<11>>>>,
    cont_testkit::fuzz::<DequeModel<OnHeap<WildGrowth>>>,
    cont_testkit::fuzz::<DequeModel<Inline<13>>>,
];
