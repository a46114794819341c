//! rayon.

use cont_deque::{ArrayDeque, Deque};
use cont_testkit::unless_miri;
use rayon::prelude::*;

const LEN: u32 = unless_miri(5000, 40);
const ROTATION: u32 = unless_miri(1234, 10);

#[test]
fn iterates_in_order_across_the_wrap() {
    let mut deque = Deque::from_iter(0..LEN);
    deque.rotate_left(ROTATION as usize);
    deque.par_iter_mut().enumerate().for_each(|(index, value)| *value += index as u32);
    let expected = Vec::from_iter((0..LEN).map(|index| (index + ROTATION) % LEN + index));
    assert_eq!(deque.par_iter().copied().collect::<Vec<_>>(), expected);
    assert_eq!(deque.into_par_iter().collect::<Vec<_>>(), expected);
}

#[test]
fn collects_and_extends_in_order() {
    let mut deque: Deque<u32> = (0..3000).into_par_iter().filter(|value| value % 3 == 0).collect();
    deque.par_extend(&[3000, 3003]);
    assert!(deque.into_iter().eq((0..=3003).step_by(3)));
    assert_eq!((0..3).into_par_iter().collect::<ArrayDeque<u8, 3>>(), [0, 1, 2]);
}
