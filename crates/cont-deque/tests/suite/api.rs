//! Inference, conversions, formatting and the errors of bad arguments.

use std::collections::VecDeque;

use cont_core::Sequence;
use cont_deque::{ArrayDeque, Deque, Error, IntoIter, Iter, IterMut};
use cont_testkit::panic_message;

/// `[1, 2, 3]`, wrapped after the first element.
pub(crate) fn wrapped() -> Deque<u32> {
    let mut deque = Deque::with_capacity(4);
    deque.extend([2, 3]);
    deque.push_front(1);
    assert_eq!(deque.as_slices(), (&[1][..], &[2, 3][..]));
    deque
}

#[test]
fn constructors_need_no_annotation() {
    static EMPTY: Deque<u8> = Deque::new();
    let mut deque = Deque::new();
    deque.push_back(1);
    assert_eq!(deque, Deque::from([1]));
    assert_eq!(Deque::from_iter(1..3), ArrayDeque::from([1, 2]));
    assert_eq!(Deque::from(&[1, 2][..]), vec![1, 2]);
    assert_eq!((EMPTY.capacity(), EMPTY.heap_bytes()), (0, 0));
}

#[test]
fn std_buffers_change_hands_without_a_copy() {
    let mut vec = Vec::with_capacity(7);
    vec.extend([1, 2, 3]);
    let start = vec.as_ptr();
    let deque = Deque::from(VecDeque::from(Deque::from(vec)));
    assert_eq!((deque.as_slices().0.as_ptr(), deque.capacity()), (start, 7));
    let vec = Vec::from(deque);
    assert_eq!((vec.as_ptr(), vec.capacity(), &vec[..]), (start, 7, &[1, 2, 3][..]));

    assert_eq!(Vec::from(wrapped()), [1, 2, 3]);
    assert_eq!(VecDeque::from(wrapped()), wrapped());
    assert_eq!(Vec::from(Deque::<String>::new()).capacity(), 0);
    assert_eq!(Vec::from(Deque::from(vec![(); 5])).len(), 5);
}

#[test]
fn equals_slices_and_arrays() {
    let deque = wrapped();
    assert_eq!(deque, [1, 2, 3][..]);
    assert_eq!(deque, &[1, 2, 3]);
    assert_eq!(deque, &mut [1, 2, 3][..]);
    assert_ne!(deque, [1, 2, 4]);
    assert_ne!(deque, [1, 2]);
    assert_eq!(Deque::from([f64::NAN]).partial_cmp(&Deque::from([0.0])), None);
}

#[test]
fn debug_lists_what_is_left() {
    let mut deque = wrapped();
    assert_eq!(format!("{deque:?} {:?}", deque.iter()), "[1, 2, 3] [1, 2, 3]");
    assert_eq!(format!("{:?}", deque.range_mut(..2)), "[1, 2]");
    let mut owned = deque.clone().into_iter();
    owned.next();
    assert_eq!(format!("{owned:?}"), "[2, 3]");
    assert_eq!(format!("{:?}", deque.drain(1..)), "[2, 3]");
    assert_eq!(Iter::<u8>::default().len() + IterMut::<u8>::default().len(), 0);
    assert_eq!(IntoIter::<u8>::default().count(), 0);
}

#[test]
fn the_ends_can_be_changed_in_place() {
    let mut deque = wrapped();
    *deque.front_mut().unwrap() += 10;
    *deque.back_mut().unwrap() += 20;
    *deque.insert_mut(1, 5) += 1;
    for value in &mut deque {
        *value *= 2;
    }
    assert_eq!(deque, [22, 12, 4, 46]);
    deque.clear();
    assert!(deque.front_mut().is_none() && deque.back_mut().is_none());
}

#[test]
fn a_bad_index_names_its_numbers() {
    let out_of_bounds = "index out of bounds: the index is 4, the length is 3";
    let calls: [fn(&mut Deque<u32>); 8] = [
        |deque| _ = deque[4],
        |deque| deque[4] = 0,
        |deque| deque.swap(0, 4),
        |deque| deque.swap(4, 0),
        |deque| deque.insert(4, 0),
        |deque| deque.rotate_left(4),
        |deque| deque.rotate_right(4),
        |deque| _ = deque.split_off(4),
    ];
    let mut deque = wrapped();
    for call in calls {
        assert_eq!(panic_message(|| call(&mut deque)), out_of_bounds);
    }
    let invalid = "invalid range: the range is 2..4, the length is 3";
    assert_eq!(panic_message(|| deque.drain(2..4).count()), invalid);
    assert_eq!(panic_message(|| deque.range(2..=3).count()), invalid);
    assert_eq!(panic_message(|| deque.range_mut(2..4).count()), invalid);

    let refused = deque.try_insert(4, 9).unwrap_err();
    assert_eq!((refused.value, refused.error), (9, Error::IndexOutOfBounds { index: 4, len: 3 }));
    // Within the capacity, but not an element.
    assert_eq!(deque.get(3), None);
    assert_eq!(deque.get_mut(usize::MAX), None);
    assert_eq!(deque, [1, 2, 3]);
}

#[test]
fn an_array_deque_refuses_what_does_not_fit() {
    let exceeded = Error::CapacityExceeded { required: 3, max: 2 };
    assert_eq!(ArrayDeque::<u8, 2>::try_from(&[1, 2, 3][..]), Err(exceeded));
    assert_eq!(ArrayDeque::<u8, 2>::try_with_capacity(3), Err(exceeded));
    assert_eq!(panic_message(|| (0..9).collect::<ArrayDeque<u8, 2>>()), exceeded.to_string());
    let mut full = ArrayDeque::from([1, 2]);
    assert!(full.is_full());
    assert_eq!(panic_message(|| full.push_front(0)), exceeded.to_string());
    assert_eq!(full.try_reserve(usize::MAX), Err(Error::CapacityOverflow));
}

#[test]
fn works_as_a_dyn_sequence() {
    let sequences: [&mut dyn Sequence<u8>; 2] = [&mut Deque::new(), &mut ArrayDeque::<_, 3>::new()];
    for sequence in sequences {
        sequence.try_push_back(2).unwrap();
        sequence.try_push_front(1).unwrap();
        sequence.try_push_back(3).unwrap();
        *sequence.at_mut(1).unwrap() = 7;
        assert_eq!((sequence.pop_front(), sequence.pop_back()), (Some(1), Some(3)));
        assert_eq!((sequence.at(0), sequence.len()), (Some(&7), 1));
        sequence.clear();
        assert!(sequence.is_empty());
    }
}
