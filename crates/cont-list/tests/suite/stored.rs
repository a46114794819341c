//! The serde form. The fixtures must be read for ever: add to them, and never change one.

use std::collections::LinkedList;

use cont_core::{Capped, Global};
use cont_list::List;
use cont_testkit::stored::{
    assert_fixture, assert_refuses_forged_length, convert, from_forged_sequence, refusal,
};

#[test]
fn it_is_stored_as_a_linked_list_is() {
    let mut list = List::from([2_u32, 300]);
    list.push_front(1);
    assert_fixture(
        &list,
        include_str!("../fixtures/list.json"),
        include_bytes!("../fixtures/list.bin"),
    );
    let twin = LinkedList::from([1_u32, 2, 300]);
    assert_eq!(convert::<LinkedList<u32>>(&list), [twin.clone(), twin]);
}

#[test]
fn a_cap_and_a_forged_length_are_errors() {
    assert!(
        refusal::<List<u8, Global, Capped<2>>>("[1,2,3]")
            .starts_with("capacity exceeded: 3 elements needed")
    );
    assert_refuses_forged_length::<List<u8>>();
    assert!(from_forged_sequence::<List<u32>>().heap_bytes() <= 1 << 20);
}

#[test]
fn a_handle_is_stored_as_a_pair() {
    let [handle, _] = convert::<cont_list::Handle>(&(3_u32, 300_u64));
    assert_fixture(
        &handle,
        include_str!("../fixtures/handle.json"),
        include_bytes!("../fixtures/handle.bin"),
    );
}
