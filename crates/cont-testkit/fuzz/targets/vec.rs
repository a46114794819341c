#![no_main]

#[path = "../../../cont-vec/tests/models/mod.rs"]
mod models;

use cont_testkit::{Aligned, Probe, ZstProbe};
use models::bit_set::BitSetModel;
use models::record::RecordModel;
use models::settings::{Cap, Doubles, Shifts, Shrinks, Tight, Wild};
use models::slab::SlabModel;
use models::stack::StackModel;
use models::steady::SteadyModel;
use models::vector::{Array, Heap, Lent, Small, Thin, VectorModel};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| cont_testkit::fuzz_one_of(bytes, MODELS));

const MODELS: &[fn(&[u8])] = &[
    cont_testkit::fuzz::<VectorModel<Heap<Doubles>>>,
    cont_testkit::fuzz::<VectorModel<Heap<Tight>, u32>>,
    cont_testkit::fuzz::<VectorModel<Heap<Shifts>, ZstProbe>>,
    cont_testkit::fuzz::<VectorModel<Small<Wild, 3>>>,
    cont_testkit::fuzz::<VectorModel<Small<Shifts, 8>>>,
    cont_testkit::fuzz::<VectorModel<Small<Shrinks, 6>, Aligned<Probe>>>,
    cont_testkit::fuzz::<VectorModel<Thin<Wild>, Aligned<Probe>>>,
    cont_testkit::fuzz::<VectorModel<Array<16>>>,
    cont_testkit::fuzz::<VectorModel<Lent>>,
    cont_testkit::fuzz::<StackModel<Cap<5>>>,
    cont_testkit::fuzz::<BitSetModel<Wild>>,
    cont_testkit::fuzz::<RecordModel<Shifts, 3>>,
    cont_testkit::fuzz::<SlabModel<Doubles, true>>,
    cont_testkit::fuzz::<SlabModel<Wild, false>>,
    cont_testkit::fuzz::<SteadyModel<Wild>>,
    cont_testkit::fuzz::<SteadyModel<Cap<50>, Aligned<Probe>>>,
    cont_testkit::fuzz::<SteadyModel<Shifts, ZstProbe>>,
];
