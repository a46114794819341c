//! `SliceExt` against plain loops.

use std::cmp::Reverse;
use std::fmt::Debug;

use cont_testkit::{Rng, panic_message, sampled};
use cont_vec::{Error, SliceExt};

#[track_caller]
fn assert_searches<T: Ord + Debug>(elements: &[T], needle: &T) {
    let equal = |element: &T| element == needle;
    assert_eq!(elements.index_of(needle), elements.iter().position(equal));
    assert_eq!(elements.last_index_of(needle), elements.iter().rposition(equal));
    assert_eq!(elements.count_of(needle), elements.iter().filter(|element| equal(element)).count());
    let indexed = elements.iter().enumerate();
    assert_eq!(elements.index_of_min(), indexed.clone().min_by_key(|at| at.1).map(|at| at.0));
    assert_eq!(elements.index_of_max(), indexed.min_by_key(|at| Reverse(at.1)).map(|at| at.0));
}

/// `values` ascend. A lone extreme is put at every position of every length, and then at every
/// offset from the start of the allocation.
fn check_searches<T: Ord + Copy + Debug>(values: [T; 3]) {
    let [low, filler, high] = values;
    let mut elements = [filler; 200];
    for len in sampled(0..140, 67) {
        assert_searches(&elements[..len], &low);
        for hit in sampled(0..len, 33) {
            elements[hit] = if len % 2 == 0 { low } else { high };
            let run = &elements[..len];
            let extreme = if len % 2 == 0 { run.index_of_min() } else { run.index_of_max() };
            assert_eq!(
                [run.index_of(&run[hit]), run.last_index_of(&run[hit]), extreme],
                [Some(hit); 3]
            );
            assert_eq!(run.count_of(&run[hit]), 1);
            elements[hit] = filler;
        }
    }
    let mut rng = Rng::new(5);
    let mut rare = |len, odds| -> Vec<T> {
        (0..len).map(|_| *values.get(rng.below(odds)).unwrap_or(&filler)).collect()
    };
    for offset in sampled(0..64, 64) {
        assert_searches(&rare(200, 40)[offset..], &high);
    }
    if cfg!(miri) {
        return;
    }
    for _ in 0..4 {
        assert_searches(&rare(10_000, 4000), &low);
    }
    assert_eq!([high; 70_000].count_of(&high), 70_000);
}

macro_rules! search_tests {
    ($($integer:ident)*) => {$(
        #[test]
        fn $integer() {
            check_searches([$integer::MIN, $integer::MAX / 2, $integer::MAX]);
        }
    )*};
}

mod searches {
    use super::check_searches;

    search_tests!(u8 u16 u32 u64 usize i8 i16 i32 i64 isize u128);

    #[test]
    fn other_elements() {
        check_searches(['a', 'é', '🦀']);
        check_searches([(0_u8, 1_u16), (1, 0), (1, 1)]);
    }
}

#[test]
fn floats_compare_as_floats() {
    let mut floats = [1.0_f32; 100];
    (floats[70], floats[80]) = (-0.0, f32::NAN);
    assert_eq!((floats.index_of(&0.0), floats.index_of(&f32::NAN)), (Some(70), None));
}

#[test]
fn finds_from_a_start_and_by_address() {
    let words = ["a", "b", "a", "c"];
    let found = [0, 1, 3, 4, 5].map(|start| words[..3].index_of_from(&"a", start));
    assert_eq!(found, [Some(0), Some(2), None, None, None]);
    let indices = [0, 2, 3].map(|index| words[1..3].index_of_ref(&words[index]));
    assert_eq!(indices, [None, Some(1), None]);
    let pairs = [[0_u8; 2]; 2];
    assert_eq!(pairs.index_of_ref(pairs.as_flattened()[1..].first_chunk().unwrap()), None);
    assert_eq!([(); 2].index_of_ref(&()), None);
}

#[test]
fn moves_an_item_between_any_two_places() {
    for (from, to) in (0..5).flat_map(|from| (0..5).map(move |to| (from, to))) {
        let (mut ours, mut theirs) = ([0, 1, 2, 3, 4], vec![0, 1, 2, 3, 4]);
        ours.move_item(from, to);
        theirs.remove(from);
        theirs.insert(to, from);
        assert_eq!(ours[..], theirs);
    }
}

#[test]
fn checked_access_copies_and_resets() {
    let (mut numbers, mut out) = ([1, 2, 3, 4], [0; 2]);
    numbers.read_at(2, &mut out);
    numbers.reset_range(1..3);
    assert_eq!((numbers, out), ([1, 0, 0, 4], [3, 4]));
    assert_eq!((numbers.clone_prefix_from(&out), out.clone_prefix_from(&[7, 8, 9])), (2, 2));
    *numbers.try_get_mut(2).unwrap() = 5;
    numbers.try_swap(0, 2).unwrap();
    assert_eq!(
        (numbers.try_get(0), numbers.try_slice(2..), out),
        (Ok(&5), Ok(&[3, 4][..]), [7, 8])
    );

    let index = Some(Error::IndexOutOfBounds { index: 4, len: 4 });
    assert_eq!(
        [numbers.try_get(4).err(), numbers.try_get_mut(4).err(), numbers.try_swap(4, 0).err()],
        [index; 3]
    );
    assert_eq!([numbers.try_move_item(4, 0).err(), numbers.try_move_item(0, 4).err()], [index; 2]);
    let range = Some(Error::InvalidRange { start: 3, end: 5, len: 4 });
    assert_eq!(
        [numbers.try_reset_range(3..5).err(), numbers.try_read_at(3, &mut out).err()],
        [range; 2]
    );
    assert!(panic_message(|| numbers.read_at(usize::MAX, &mut out)).starts_with("invalid range"));
    assert_eq!(numbers, [5, 4, 3, 4]);
}

#[test]
fn bounds_and_set_operations_count_duplicates() {
    // How often each of the values 0, 1 and 2 occurs.
    let counts = || (0..27_usize).map(|code| [code % 3, code / 3 % 3, code / 9]);
    let spread = |counts: [usize; 3]| -> Vec<usize> {
        (0..3).flat_map(|value| vec![value; counts[value]]).collect()
    };
    for left in counts() {
        let ours = spread(left);
        let ones = left[0]..left[0] + left[1];
        assert_eq!(
            [ours.equal_range(&1), ours.lower_bound(&1)..ours.upper_bound(&1)],
            [ones.clone(), ones]
        );
        for right in counts() {
            let theirs = spread(right);
            let merges = [
                (ours.sorted_union(&theirs), usize::max as fn(usize, usize) -> usize),
                (ours.sorted_intersection(&theirs), usize::min),
                (ours.sorted_difference(&theirs), usize::saturating_sub),
                (ours.sorted_symmetric_difference(&theirs), usize::abs_diff),
            ];
            for (merge, combine) in merges {
                let expected = spread([0, 1, 2].map(|value| combine(left[value], right[value])));
                let (least, most) = merge.size_hint();
                assert!((least..=most.unwrap()).contains(&expected.len()));
                assert!(merge.eq(&expected));
            }
        }
    }
}
