//! The serde form.

use std::collections::VecDeque;

use cont_deque::{ArrayDeque, Capped, Deque, Global, Queue};
use cont_testkit::stored;

use crate::api::wrapped;

const JSON: &str = include_str!("../fixtures/deque.json");
const BINARY: &[u8] = include_bytes!("../fixtures/deque.bin");

#[test]
fn the_fixtures_are_read_and_written() {
    stored::assert_fixture(&wrapped(), JSON, BINARY);
    stored::assert_fixture(&ArrayDeque::from([1_u32, 2, 3]), JSON, BINARY);
    stored::assert_fixture(&Queue::from(wrapped()), JSON, BINARY);
    stored::assert_fixture(&VecDeque::from(wrapped()), JSON, BINARY);
}

#[test]
fn a_passed_cap_is_an_error() {
    let message = "capacity exceeded: 3 elements needed, the maximum is 2";
    assert!(stored::refusal::<Deque<u32, Global, Capped<2>>>(JSON).starts_with(message));
    assert!(stored::refusal::<Queue<u32, Global, Capped<2>>>(JSON).starts_with(message));
    assert!(stored::refusal::<ArrayDeque<u32, 2>>(JSON).starts_with(message));
}

#[test]
fn a_forged_length_is_not_trusted() {
    stored::assert_refuses_forged_length::<Deque<u64>>();
    stored::assert_refuses_forged_length::<Queue<u64>>();
    let deque: Deque<u32> = stored::from_forged_sequence();
    assert!(deque == [1, 2, 3] && deque.heap_bytes() <= 1 << 20);
    assert_eq!(stored::from_forged_sequence::<ArrayDeque<u32, 3>>(), [1, 2, 3]);
}
