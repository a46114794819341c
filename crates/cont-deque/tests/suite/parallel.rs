//! rayon.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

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

#[test]
fn drains_a_range_across_the_wrap() {
    let mut deque = Deque::from_iter(ROTATION..LEN);
    deque.reserve_exact(ROTATION as usize + 3);
    (0..ROTATION).rev().for_each(|value| deque.push_front(value));
    assert!(!deque.as_slices().1.is_empty());
    let drained: Vec<u32> = deque.par_drain(2..LEN as usize - 1).collect();
    assert!(drained.into_iter().eq(2..LEN - 1));
    assert_eq!(deque, [0, 1, LEN - 1]);

    let mut inline = ArrayDeque::<u8, 4>::from_iter([1, 2, 3]);
    inline.push_front(0);
    assert_eq!(
        format!("{:?}", inline.par_drain(3..)),
        format!("ParDrain({:?})", Deque::from([3]).iter())
    );
    assert_eq!(inline.par_drain(..2).rev().collect::<Vec<_>>(), [1, 0]);
    assert_eq!(inline, [2]);
}

#[test]
fn a_drain_that_ends_early_drops_its_range_once() {
    let ends: [fn(cont_deque::ParDrain<'_, Arc<()>>); 3] = [
        |drain| drop(drain),
        |drain| drain.take(3).for_each(drop),
        |drain| drain.for_each(|_| std::panic::resume_unwind(Box::new(()))),
    ];
    for end in ends {
        let owner = Arc::new(());
        let mut deque = Deque::from_iter((0..30).map(|_| owner.clone()));
        deque.rotate_left(7);
        let _ = catch_unwind(AssertUnwindSafe(|| end(deque.par_drain(5..25))));
        assert_eq!((deque.len(), Arc::strong_count(&owner)), (10, 11));
    }
}
