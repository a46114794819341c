//! Each ring across its wrap, small enough for Miri to run whole.

use std::collections::VecDeque;

use cont_deque::{ArrayDeque, Deque, DequeBase, Policy, Queue, Storage};
use cont_testkit::TestAlloc;

/// Edits a ring of 8 slots, which is wrapped before each edit.
fn edit_wrapped<S: Storage<Box<u8>>>(ring: &mut DequeBase<Box<u8>, S>) {
    let mut twin = VecDeque::new();
    macro_rules! both {
        ($($call:tt)+) => {
            ring.$($call)+;
            twin.$($call)+;
            assert!(ring.iter().eq(&twin));
        };
    }
    macro_rules! wrapped {
        ($($call:tt)+) => {
            both!(clear());
            both!(extend((0..4).map(Box::new)));
            for number in 4..7 {
                both!(push_front(Box::new(number)));
            }
            assert!(!ring.as_slices().1.is_empty());
            both!($($call)+);
        };
    }
    wrapped!(insert(3, Box::new(9)));
    wrapped!(drain(2..4));
    wrapped!(rotate_left(5));
    wrapped!(retain(|number| **number % 2 == 0));
    wrapped!(make_contiguous());
}

#[test]
fn an_array_deque_wraps() {
    edit_wrapped(&mut ArrayDeque::<_, 8>::new());
}

#[test]
fn a_deque_wraps_and_grows_and_shrinks_while_wrapped() {
    edit_wrapped(&mut Deque::with_capacity_in(8, TestAlloc::new()));
    // Growth moves whichever run is shorter.
    for in_front in [1, 3] {
        let mut ring = Deque::with_capacity_in(4, TestAlloc::new());
        ring.extend((in_front..4).map(Box::new));
        (0..in_front).rev().for_each(|number| ring.push_front(Box::new(number)));
        ring.push_back(Box::new(4));
        ring.shrink_to_fit();
        assert_eq!(ring.capacity(), 5);
        assert!(ring.into_iter().map(|number| *number).eq(0..5));
    }
}

#[test]
fn a_queue_laps_its_ring() {
    let policy = Policy::new().with_shrink().with_max_capacity(9);
    let mut queue = Queue::with_growth_in(policy, TestAlloc::new());
    (0..21).for_each(|number| drop(queue.force_push(Box::new(number))));
    assert!((12..21).all(|number| queue.pop() == Some(Box::new(number))));
    assert!(queue.capacity() < 9);
}
