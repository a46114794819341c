//! What the models leave out of `Stack`, `BitSet` and `RecordVector`, and all of `Grid`.

use cont_core::{Budget, Capped, Container, Policy};
use cont_testkit::{Probe, TestAlloc, audited, hash_of, panic_at, panic_message};
use cont_vec::{BitSet, Error, Grid, RecordVector, Stack, Vector, vector};

#[test]
fn a_stack_converts_and_compares_from_the_bottom() {
    let mut stack = Stack::with_capacity(2);
    stack.push(1_u8);
    stack.extend(&[2]);
    assert_eq!((stack.capacity(), format!("{stack:?}")), (2, "[1, 2]".into()));
    assert!(stack == Stack::from_iter(1..3) && stack < Stack::from([2]));
    assert_eq!(hash_of(&stack), hash_of(&vec![1_u8, 2]));
    assert!(stack.clone().into_iter().eq([1, 2]));
    assert_eq!(Vector::from(stack), [1, 2]);
}

#[test]
fn a_bit_set_counts_its_cap_in_bits() {
    let mut set = BitSet::with_growth(Policy::new().with_max_capacity(70));
    set.insert(69);
    let refused = set.try_insert(70).unwrap_err();
    assert_eq!(
        (refused.value, refused.error),
        (70, Error::CapacityExceeded { required: 71, max: 70 })
    );
    assert_eq!((set.capacity(), set.heap_bytes()), (70, 16));
    let lower = Policy::new().with_max_capacity(10);
    assert_eq!(set.set_growth(lower), Err(Error::CapacityExceeded { required: 70, max: 10 }));
    assert!(!set.toggle(69) && set.toggle(9));
    set.set_growth(lower).unwrap();
    assert_eq!((set.capacity(), set.heap_bytes(), format!("{set:?}")), (10, 8, "{9}".into()));
    assert!(BitSet::with_growth(Capped::<0>).try_insert(0).is_err());
}

#[test]
fn a_bit_set_takes_wild_values_calmly() {
    let mut set = BitSet::from([3, 200]);
    assert_eq!(set.try_insert(usize::MAX).unwrap_err().error, Error::CapacityOverflow);
    assert_eq!(set.try_insert_range(5..), Err(Error::CapacityOverflow));
    assert_eq!(set.try_reserve(usize::MAX), Err(Error::CapacityOverflow));
    assert!(matches!(set.try_remove_range(..=usize::MAX), Err(Error::InvalidRange { .. })));
    assert!(!set.contains(usize::MAX) && !set.remove(usize::MAX));
    assert_eq!((set.count_range(4..), set.count_range(1000..)), (1, 0));
    set.remove_range(4..);
    assert_eq!(
        (&set, hash_of(&set), set.as_words()),
        (&BitSet::from([3]), hash_of(&BitSet::from([3])), &[8][..])
    );
}

#[test]
fn bit_set_operators_work_past_a_block_of_words() {
    let multiples = |of: usize| BitSet::from_iter((0..20_000).step_by(of));
    let (twos, threes) = (multiples(2), multiples(3));
    assert_eq!(&twos & &threes, multiples(6));
    assert_eq!(&twos ^ &threes, &(&twos | &threes) - &multiples(6));
    assert!(multiples(6).is_subset(&twos) && !BitSet::from([19_997]).is_subset(&twos));
    assert!(
        !twos.is_disjoint(&BitSet::from([19_998])) && twos.is_disjoint(&BitSet::from([19_999]))
    );
    let mut copy = BitSet::from([50_000]);
    copy.clone_from(&threes);
    assert_eq!((copy.count_ones(), copy.iter().last()), (6667, Some(19_998)));
}

#[test]
#[cfg_attr(miri, ignore = "it needs a large size")]
fn bit_sets_and_records_grow_by_the_policy_and_shrink_again() {
    let (alloc, policy) = (TestAlloc::new(), Policy::new().with_shrink());
    let mut set = BitSet::with_growth_in(policy, alloc.clone());
    let mut records = RecordVector::with_growth_in(3, policy, alloc.clone());
    for value in 0..10_000 {
        set.insert(value);
        records.push(b"abc");
    }
    assert!(alloc.allocations() <= 24);
    for value in (0..10_000).rev() {
        assert!(set.remove(value) && records.pop());
    }
    assert!(alloc.allocations() <= 48 && alloc.live_bytes() <= 32);
}

#[test]
fn records_of_the_wrong_size_are_refused() {
    let mut records = RecordVector::with_capacity(2, 3);
    records.extend_from_bytes(b"abcd");
    let mismatch = Err(Error::RecordSizeMismatch { expected: 2, found: 3 });
    assert_eq!(
        [records.try_push(b"xyz"), records.try_insert(0, b"xyz"), records.try_set(0, b"xyz")],
        [mismatch; 3]
    );
    assert_eq!(
        [records.try_write_at(0, b"xyz"), records.try_append(&mut RecordVector::new(3))],
        [mismatch; 2]
    );
    assert_eq!(records.try_insert(3, b"xy"), Err(Error::IndexOutOfBounds { index: 3, len: 2 }));
    assert_eq!(records.try_reserve(usize::MAX / 2), Err(Error::CapacityOverflow));
    assert_eq!(records.try_set_capacity(1), Err(Error::CapacityExceeded { required: 2, max: 1 }));
    assert_eq!(RecordVector::new(usize::MAX).try_resize(1), Err(Error::CapacityOverflow));
    assert_eq!(
        panic_message(|| records[2].len()),
        "index out of bounds: the index is 2, the length is 2"
    );
    assert_eq!((records.as_bytes(), records.capacity(), records.get(2)), (&b"abcd"[..], 3, None));

    assert_eq!(
        format!("{:?}", records.debug_storage()),
        "RecordVector { record_size: 2, len: 2, capacity: 3, heap_bytes: 6, growth: Doubling }"
    );

    records.try_slice_mut(1..).unwrap().fill(0);
    records.iter_mut().for_each(|record| record[0] += 1);
    records[1][1] = 9;
    assert_eq!(format!("{:?}", records.clone()), "[[98, 98], [1, 9]]");
    assert_ne!(records.clone_range(..0), RecordVector::new(3));
}

#[test]
fn a_grid_varies_its_last_index_fastest() {
    let mut grid = Grid::from_fn([2, 3, 4], |[plane, row, column]| plane * 12 + row * 4 + column);
    assert!(grid.iter().copied().eq(0..24));
    assert!(grid.iter_full().all(|(index, &cell)| grid[index] == cell));
    assert!(grid.rows().eq(grid.as_slice().chunks(12)));
    assert_eq!(grid.try_get([0, 3, 0]), Err(Error::IndexOutOfBounds { index: 3, len: 3 }));
    assert_eq!((grid.get_mut([0, 0, 4]).is_none(), grid.row(2)), (true, None));
    assert_eq!(grid.try_reshape([5, 5, 1]), Err(Error::ShapeMismatch { expected: 25, found: 24 }));
    let before = grid.clone();
    grid.reshape([4, 3, 2]);
    assert_ne!(grid, before);
    grid.row_mut(3).unwrap().fill(0);
    assert_eq!((grid[[2, 2, 1]], grid[[3, 0, 0]]), (17, 0));
    Container::clear(&mut grid);
    assert_eq!(grid, Grid::default());
}

#[test]
fn a_grid_checks_its_shape_and_its_memory() {
    let huge = usize::MAX / 2 + 1;
    assert_eq!(Grid::try_new([huge, 2], ()).unwrap_err().error, Error::CapacityOverflow);
    assert_eq!(Grid::try_from_fn([huge], |_| 0_u8), Err(Error::CapacityOverflow));
    let flat = Grid::new([huge, huge, 0], 1);
    assert_eq!((flat.get([huge - 1, huge - 1, 0]), flat.row(7)), (None, Some(&[][..])));
    assert_eq!(Grid::try_from_vector([2, 2], vector![1]).unwrap_err().value, [1]);

    let budget = Budget::new(100);
    assert!(matches!(
        Grid::try_new_in([5, 6], 0_u32, &budget).unwrap_err().error,
        Error::AllocFailed { .. }
    ));
    let zeros = Grid::new_in([5, 5], 0_u32, TestAlloc::new());
    assert_eq!((zeros.heap_bytes(), zeros.as_slice()), (100, &[0; 25][..]));
}

#[test]
fn a_grid_survives_a_panicking_clone() {
    for n in 0..12 {
        audited(|| assert!(panic_at(n, || drop(Grid::new([2, 2], Probe::new(1)).clone()))));
    }
}
