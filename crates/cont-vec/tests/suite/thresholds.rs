//! Each container across the sizes at which it changes its ways, small enough for Miri to run whole.

use std::mem::MaybeUninit;

use cont_core::Policy;
use cont_testkit::TestAlloc;
use cont_vec::storage::Storage;
use cont_vec::{
    ArrayVector, BitSet, Grid, RecordVector, SliceVector, SmallVector, Stack, ThinVector, Vector,
    VectorBase,
};

const SHRINKS: Policy = Policy::new().with_shrink();

/// Goes up to 20 elements and down to one, and returns the capacity at the top.
fn swell_and_ebb<S: Storage<Box<u8>>>(vector: &mut VectorBase<Box<u8>, S>) -> usize {
    (0..4).for_each(|number| vector.push(Box::new(number)));
    // The vector grows while its tail is set aside.
    vector.splice(1..1, (4..20).filter(|_| true).map(Box::new));
    assert!(vector.iter().map(|number| **number).eq([0].into_iter().chain(4..20).chain(1..4)));
    let top = vector.capacity();
    vector.retain(|number| **number < 6);
    assert!(vector.drain(..5).map(|number| *number).eq([0, 4, 5, 1, 2]));
    assert_eq!(vector[..], [Box::new(3)]);
    top
}

#[test]
fn a_vector_and_a_thin_one_grow_and_shrink() {
    let mut vector = Vector::with_growth_in(SHRINKS, TestAlloc::new());
    assert!(swell_and_ebb(&mut vector) > vector.capacity());
    let mut thin = ThinVector::with_growth_in(SHRINKS, TestAlloc::new());
    assert!(swell_and_ebb(&mut thin) > thin.capacity());
    thin.clear();
    thin.shrink_to_fit();
    assert_eq!(thin.heap_bytes(), 0);
}

#[test]
fn a_small_vector_spills_and_comes_back() {
    let mut small = SmallVector::<_, 4, _>::new_in(TestAlloc::new());
    swell_and_ebb(&mut small);
    assert!(!small.is_inline());
    small.shrink_to_fit();
    assert!(small.is_inline() && *small[0] == 3);
}

#[test]
fn the_fixed_vectors_fill_to_their_last_slot() {
    assert_eq!(swell_and_ebb(&mut ArrayVector::<_, 20>::new()), 20);
    let mut buffer = [const { MaybeUninit::uninit() }; 20];
    assert_eq!(swell_and_ebb(&mut SliceVector::new(&mut buffer)), 20);
}

#[test]
fn a_stack_and_records_grow_and_shrink() {
    let mut stack = Stack::with_growth_in(SHRINKS, TestAlloc::new());
    let mut records = RecordVector::with_growth_in(3, SHRINKS, TestAlloc::new());
    for number in 0..20 {
        stack.push(Box::new(number));
        records.insert(0, &[number; 3]);
    }
    let top = (stack.capacity(), records.capacity());
    for number in (1..20).rev() {
        assert_eq!((*stack.pop().unwrap(), records.first()), (number, Some(&[number; 3][..])));
        records.remove(0);
    }
    assert!(stack.capacity() < top.0 && records.capacity() < top.1);
}

#[test]
fn a_bit_set_spans_several_words() {
    let mut set = BitSet::with_growth_in(SHRINKS, TestAlloc::new());
    set.extend([63, 64, 700]);
    set.insert_range(126..258);
    set.remove_range(128..256);
    let mut other = set.clone();
    other.toggle_range(62..65);
    assert!(set.symmetric_difference(&other).rev().eq([64, 63, 62]));
    set &= &other;
    assert_eq!((set.len(), set.as_words().len()), (5, 11));
    for (least, greatest) in [(126, 700), (127, 257)] {
        assert_eq!((set.first(), set.last()), (Some(least), Some(greatest)));
        assert!(set.remove(least) && set.remove(greatest));
    }
    assert!(set.into_iter().eq([256]));
}

#[test]
fn a_grid_has_three_dimensions() {
    let mut grid = Grid::from_fn([2, 3, 2], Box::new);
    assert!(grid.iter_full().all(|(index, cell)| index == **cell));
    grid.reshape([3, 2, 2]);
    assert_eq!((*grid[[2, 1, 1]], grid.get([0, 2, 0])), ([1, 2, 1], None));
}
