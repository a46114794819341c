//! The models, under each kind of policy and element.

use cont_testkit::{Aligned, Probe, ZstProbe, model_tests};

use crate::models::bit_set::BitSetModel;
use crate::models::record::RecordModel;
use crate::models::settings::{Cap, Doubles, Shifts, Shrinks, Tight, Wild};
use crate::models::slab::SlabModel;
use crate::models::stack::StackModel;
use crate::models::steady::SteadyModel;
use crate::models::vector::{Array, Heap, Lent, Small, Thin, VectorModel};

model_tests! {
    heap_wild: VectorModel<Heap<Wild>>,
    small_shrinking_aligned: VectorModel<Small<Shrinks, 6>, Aligned<Probe>>,
    thin: VectorModel<Thin<Doubles>>,
    thin_zero_sized_shrinking: VectorModel<Thin<Shrinks>, ZstProbe>,
    array_plain_long: VectorModel<Array<33>, u32>,
    slice: VectorModel<Lent>,
    steady_wild: SteadyModel<Wild>,
    stack_capped: StackModel<Cap<5>>,
    slab: SlabModel<Doubles, true>,
    bit_set_shrinking: BitSetModel<Shrinks>,
    records_capped: RecordModel<Cap<7>, 5>;

    heap: VectorModel<Heap<Doubles>>,
    heap_plain_exact: VectorModel<Heap<Tight>, u32>,
    heap_capped: VectorModel<Heap<Cap<13>>>,
    heap_shrinking_aligned: VectorModel<Heap<Shrinks>, Aligned<Probe>>,
    heap_zero_sized_capped: VectorModel<Heap<Cap<13>>, ZstProbe>,
    heap_zero_sized_shifting: VectorModel<Heap<Shifts>, ZstProbe>,
    small: VectorModel<Small<Doubles, 4>>,
    small_capped_inline: VectorModel<Small<Cap<5>, 8>>,
    small_plain: VectorModel<Small<Shrinks, 7>, u32>,
    small_wild: VectorModel<Small<Wild, 3>>,
    small_shifting: VectorModel<Small<Shifts, 8>>,
    small_zero_sized_capped: VectorModel<Small<Cap<13>, 2>, ZstProbe>,
    thin_cap_of_one: VectorModel<Thin<Cap<1>>>,
    thin_wild_aligned: VectorModel<Thin<Wild>, Aligned<Probe>>,
    array: VectorModel<Array<16>>,
    array_of_none: VectorModel<Array<0>, Aligned<Probe>>,
    array_zero_sized: VectorModel<Array<9>, ZstProbe>,
    steady_capped_aligned: SteadyModel<Cap<50>, Aligned<Probe>>,
    steady_zero_sized: SteadyModel<Shifts, ZstProbe>,
    stack: StackModel<Doubles>,
    stack_wild: StackModel<Wild>,
    slab_capped: SlabModel<Cap<5>, true>,
    slab_shrinking: SlabModel<Shrinks, false>,
    slab_wild: SlabModel<Wild, false>,
    bit_set: BitSetModel<Doubles>,
    bit_set_capped: BitSetModel<Cap<150>>,
    bit_set_wild: BitSetModel<Wild>,
    bit_set_shifting: BitSetModel<Shifts>,
    records: RecordModel<Doubles, 3>,
    records_shrinking: RecordModel<Shrinks, 1>,
    records_shifting: RecordModel<Shifts, 3>,
    records_empty_capped: RecordModel<Cap<7>, 0>,
}
