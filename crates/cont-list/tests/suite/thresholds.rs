//! A list through growth, gaps and shrinking, small enough for Miri to run whole.

use cont_list::{List, Policy};
use cont_testkit::TestAlloc;

#[test]
fn a_list_grows_reuses_its_gaps_and_shrinks() {
    let mut list = List::with_growth_in(Policy::new().with_shrink(), TestAlloc::new());
    let handles = Vec::from_iter((0..20).map(|number| list.push_front(Box::new(number))));
    let top = list.capacity();
    list.retain(|number| **number % 9 == 0);
    list.insert_after(handles[18], Box::new(5));
    list.sort();
    // All the borrows are alive at once, and come from both ends.
    let mut numbers = list.iter_mut();
    let borrows = [numbers.next(), numbers.next_back(), numbers.next(), numbers.next_back()];
    borrows.into_iter().flatten().for_each(|number| **number += 1);
    assert_eq!((list.get(handles[9]), list.get(handles[8])), (Some(&Box::new(10)), None));
    list.compact(|_, _| ());
    assert!(list.capacity() < top);
    assert!(list.into_iter().map(|number| *number).eq([1, 6, 10, 19]));
}
