//! Allocators, policies, and who owns which block.

use std::mem::MaybeUninit;

use bumpalo::Bump;
use cont_core::{Budget, Capped, Container, Exact, Gradient, Policy, Sequence};
use cont_testkit::{Aligned, Liar, Probe, TestAlloc, audited, hash_of};
use cont_vec::storage::Storage;
use cont_vec::{
    ArrayVector, Error, SliceVector, SmallVector, ThinVector, VecExt, Vector, VectorBase, vector,
};

/// Calls a generic function on an empty vector of each growable kind.
macro_rules! on_each_growable {
    ($check:ident, $growth:expr, $alloc:expr $(, $extra:expr)?) => {
        $check(Vector::with_growth_in($growth, $alloc) $(, $extra)?);
        $check(SmallVector::<_, 4, _, _>::with_growth_in($growth, $alloc) $(, $extra)?);
        $check(ThinVector::with_growth_in($growth, $alloc) $(, $extra)?);
    };
}

#[test]
#[cfg_attr(miri, ignore = "it needs a large size")]
fn growth_is_amortised_and_churn_allocates_nothing() {
    fn check<S: Storage<u32>>(mut vector: VectorBase<u32, S>, alloc: &TestAlloc) {
        let before = alloc.allocations();
        (0..4096).for_each(|n| vector.try_push(n).unwrap());
        (0..4096).for_each(|n| vector.extend([n]));
        vector.splice(1..1, (0..8192).map(|n| n + 1).filter(|&n| n > 0));
        assert!(alloc.allocations() - before <= 13);
        // Each length on the way down may be a threshold for shrinking.
        while vector.pop().is_some() {
            let before = alloc.allocations();
            for _ in 0..3 {
                vector.push(0);
                vector.pop();
            }
            assert_eq!(alloc.allocations(), before);
        }
        assert!(alloc.allocations() - before <= 26);
        assert!(vector.capacity() <= 4);
    }
    let alloc = TestAlloc::new();
    on_each_growable!(check, Policy::new().with_shrink(), alloc.clone(), &alloc);
}

#[test]
fn every_removal_lets_the_policy_shrink() {
    type Shrinking = Vector<u32, cont_core::Global, Policy>;
    let removals: [fn(&mut Shrinking); 9] = [
        |vector| vector.clear(),
        |vector| vector.truncate(1),
        |vector| vector.retain(|&n| n == 0),
        |vector| vector.dedup_by(|_, _| true),
        |vector| drop(vector.drain(1..)),
        |vector| drop(vector.splice(.., [1])),
        |vector| drop(vector.split_off(1)),
        |vector| vector.extract_if(.., |_| true).for_each(drop),
        |vector| (0..98).for_each(|_| _ = vector.swap_remove(0)),
    ];
    for remove in removals {
        let mut vector = Vector::with_growth(Policy::new().with_shrink());
        vector.reserve(100);
        vector.splice(.., 0..1);
        assert_eq!(vector.capacity(), 100, "an insertion must not undo a reservation");
        vector.extend(1..100);
        remove(&mut vector);
        assert!(vector.capacity() < 8);
    }
}

#[test]
fn a_budget_refuses_and_gets_its_bytes_back() {
    fn check<S: Storage<u64>>(mut vector: VectorBase<u64, S>, budget: &Budget) {
        vector.extend(0..10);
        let used = budget.used();
        assert!(matches!(
            vector.try_extend((0..).filter(|_| true)),
            Err(Error::AllocFailed { .. })
        ));
        assert_eq!((vector.len(), vector.heap_bytes(), budget.used()), (10, used, used));
    }
    let budget = Budget::new(4096);
    on_each_growable!(check, Policy::new(), &budget, &budget);
    assert_eq!(budget.used(), 0);
}

#[test]
fn an_arena_holds_the_elements() {
    fn check<S: Storage<u64>>(mut vector: VectorBase<u64, S>, arena: &Bump) {
        let before = arena.allocated_bytes();
        vector.extend(0..before as u64 + 100);
        assert!(arena.allocated_bytes() > before && vector[99] == 99);
    }
    let arena = Bump::new();
    on_each_growable!(check, Exact, &arena, &arena);

    let (mut heap, mut thin) = (Vector::new_in(&arena), ThinVector::with_capacity_in(1, &arena));
    let (mut inline, mut spilled) =
        (SmallVector::<_, 2, _>::new_in(&arena), SmallVector::<_, 0, _>::new_in(&arena));
    let pushed = [heap.try_push(1), thin.try_push(2), inline.try_push(3), spilled.try_push(4)];
    assert_eq!(pushed, [Ok(()); 4]);
    assert_eq!([heap.leak(), thin.leak(), inline.leak(), spilled.leak()], [[1], [2], [3], [4]]);
}

#[test]
fn policies_set_the_steps_and_can_be_changed() {
    let mut vector = Vector::with_growth(Gradient);
    let mut steps: Vec<usize> = (0..33).map(|n| (vector.push(n), vector.capacity()).1).collect();
    steps.dedup();
    assert_eq!(steps, [1, 2, 4, 6, 8, 12, 16, 20, 24, 28, 32, 40]);

    let capped = |max| Policy::new().with_max_capacity(max);
    macro_rules! check {
        ($vector:expr) => {
            let mut vector = $vector;
            vector.extend(0..3);
            vector.set_capacity(50);
            assert_eq!(vector.capacity(), 50);
            assert_eq!(
                vector.set_growth(capped(2)),
                Err(Error::CapacityExceeded { required: 3, max: 2 })
            );
            let uncapped = vector.clone();
            for max in [20, 3] {
                vector.set_growth(capped(max)).unwrap();
                assert_eq!((vector.capacity(), vector.growth()), (max, &capped(max)));
            }
            vector.clone_from(&uncapped);
            vector.set_spare_capacity(7);
            assert_eq!((vector.as_slice(), vector.spare_capacity()), (&[0, 1, 2][..], 7));
        };
    }
    check!(Vector::with_growth(Policy::new()));
    check!(ThinVector::with_growth(Policy::new()));
    check!(SmallVector::<_, 8, _, _>::with_growth(Policy::new()));
}

#[test]
fn a_false_hint_does_not_make_collect_fail() {
    let items = || Liar::new(0..3, usize::MAX);
    assert_eq!(items().collect::<Vector<u32>>(), [0, 1, 2]);
    assert_eq!(items().collect::<ArrayVector<u32, 3>>(), [0, 1, 2]);
    assert_eq!(items().collect::<ThinVector<u32, TestAlloc, Capped<3>>>(), [0, 1, 2]);
    assert_eq!(Vector::from_iter(0..5).capacity(), 5);
}

/// These iterators take loops of their own.
#[test]
fn slices_and_two_word_iterators_fill_the_right_slots() {
    struct TwoWords(usize, usize);
    impl Iterator for TwoWords {
        type Item = usize;

        fn next(&mut self) -> Option<usize> {
            self.0 = self.0.checked_sub(1)?;
            Some(self.0)
        }

        fn size_hint(&self) -> (usize, Option<usize>) {
            (self.1.min(self.0 + 3), None)
        }
    }
    for (len, claimed) in (0..12).flat_map(|len| (0..15).map(move |claimed| (len, claimed))) {
        let expected: Vec<usize> = (0..len).rev().collect();
        let mut vector = SmallVector::<_, 4>::from_iter(TwoWords(len, claimed));
        vector.extend(&expected);
        vector.insert_slice(len, &expected);
        vector.splice(..0, expected.iter().copied());
        assert_eq!(vector, expected.repeat(4));
        let outcome = ArrayVector::<_, 5>::new().try_extend(expected.iter().copied());
        assert_eq!(outcome.is_ok(), len <= 5);
    }
}

#[test]
fn extending_stops_at_the_first_none() {
    let mut calls = 0;
    let mut flicker = std::iter::from_fn(|| {
        calls += 1;
        (calls % 5 != 0).then_some(calls)
    });
    let mut vector = Vector::with_capacity(4);
    vector.extend(&mut flicker);
    vector.splice(..1, &mut flicker);
    assert_eq!(vector, [6, 7, 8, 9, 2, 3, 4]);
}

#[test]
#[allow(unsafe_code)]
fn blocks_pass_to_and_from_vec() {
    audited(|| {
        let vec: Vec<Probe> = (0..5).map(Probe::new).collect();
        let address = vec.as_ptr();
        let (ptr, len, capacity) = Vector::from(vec).into_raw_parts();
        // SAFETY: the parts have just been taken apart.
        let vec = Vec::from(unsafe { Vector::from_raw_parts(ptr, len, capacity) });
        let vec = SmallVector::<_, 4>::from(vec).into_vec();
        assert_eq!((vec.as_ptr(), vec.len()), (address, 5));
        let inline = SmallVector::<_, 5>::from(vec);
        assert!(inline.is_inline());
        assert!(ThinVector::from(inline.into_vec()).into_vec().iter().map(Probe::value).eq(0..5));
    });
    assert_eq!(Vector::from(vec![(); 3]).into_vec().len(), 3);
    assert_eq!(vector![[0_u8; 0]; 3].into_flattened().capacity(), 0);
    assert_eq!(vector![[(); 2]; 3].into_flattened().len(), 6);
}

#[test]
#[cfg(feature = "smallvec")]
fn blocks_pass_to_and_from_smallvec() {
    use smallvec::SmallVec;

    let spilled = SmallVec::<[u32; 2]>::from_iter(0..9);
    let address = spilled.as_ptr();
    let back = SmallVec::from(SmallVector::from(spilled));
    let back = SmallVec::<[u32; 2]>::from(Vector::from(back));
    assert_eq!((back.as_ptr(), back.len()), (address, 9));
    let inline = SmallVec::from(SmallVector::from(SmallVec::from([1, 2])));
    assert_eq!((inline.spilled(), inline.as_slice()), (false, &[1, 2][..]));
}

#[test]
fn a_small_vector_moves_out_and_back() {
    let mut small = SmallVector::<u8, 3>::from([1, 2, 3]);
    let inline = small.clone();
    small.reserve(1);
    assert!(inline.is_inline() && !small.is_inline());
    assert_eq!((&small, hash_of(&small)), (&inline, hash_of(&vec![1_u8, 2, 3])));
    assert!(small.cmp(&inline).is_eq() && small.clone().is_inline());
    small.shrink_to_fit();
    assert_eq!(
        format!("{:?}", small.debug_storage()),
        "SmallVector { len: 3, capacity: 3, heap_bytes: 0, growth: Doubling }"
    );
    // The iterator carries the inline slots with it.
    let mut moved = vec![small.into_iter()];
    moved[0].next();
    assert!(moved.remove(0).eq([2, 3]));
}

#[test]
fn an_empty_thin_vector_is_never_written() {
    fn check<T: Clone + PartialEq>() {
        let mut empty = ThinVector::<T>::new();
        empty.clear();
        empty.extend(None::<T>);
        empty.extend_from_slice(&[]);
        empty.splice(.., []);
        empty.append(&mut ThinVector::with_capacity(0));
        empty.clone_from(&empty.clone().split_off(0));
        assert!(empty.spare_capacity_mut().as_ptr().is_aligned());
        assert_eq!((empty.heap_bytes(), empty.into_vec().len()), (0, 0));
    }
    check::<u8>();
    check::<u128>();
    check::<Aligned<u8>>();
    check::<Aligned<()>>();
}

#[test]
#[allow(unsafe_code)]
fn a_lent_buffer_can_be_filled_split_and_kept() {
    let mut buffer = [MaybeUninit::uninit(); 6];
    let mut head = SliceVector::new(&mut buffer);
    head.spare_capacity_mut()[..3].fill(MaybeUninit::new(7));
    // SAFETY: those three have just been written.
    unsafe { head.set_len(3) };
    assert_eq!(head.try_split_off(4).err(), Some(Error::IndexOutOfBounds { index: 4, len: 3 }));
    let mut tail = head.split_off(1);
    tail.push(8);
    assert_eq!((head.capacity(), tail.capacity()), (1, 5));
    assert_eq!((&*head.leak(), &*tail.leak()), (&[7][..], &[7, 7, 8][..]));
}

#[test]
fn any_vector_is_a_sequence() {
    let (mut thin, mut array) = (ThinVector::from([2]), ArrayVector::<_, 3>::from([2]));
    for sequence in [&mut thin as &mut dyn Sequence<i32>, &mut array] {
        sequence.try_push_back(3).unwrap();
        sequence.try_push_front(1).unwrap();
        *sequence.at_mut(1).unwrap() = 5;
        assert_eq!((sequence.pop_front(), sequence.pop_back()), (Some(1), Some(3)));
        assert_eq!((sequence.at(0), sequence.at(1), Container::len(sequence)), (Some(&5), None, 1));
    }
}
