//! What the model does not reach: errors, memory, odd elements and the type system.

use std::cell::Cell;
use std::collections::LinkedList;
use std::rc::Rc;

use cont_core::{Budget, Capped, Error, Policy};
use cont_list::{Iter, IterMut, List};
use cont_testkit::{Aligned, Fickle, Liar, Probe, TestAlloc, WildGrowth, ZstProbe, unless_miri};
use cont_testkit::{assert_impl, assert_not_impl, audited, hash_of, live_probes, panic_message};

assert_impl!((List<u8>, Iter<'static, u8>, IterMut<'static, u8>): Send + Sync + Default);
assert_not_impl!(List<Rc<u8>>: Send);
assert_not_impl!(List<u8, TestAlloc>: Send);
assert_not_impl!(List<Cell<u8>>: Sync);
assert_not_impl!(Iter<'static, Cell<u8>>: Send);
assert_not_impl!(IterMut<'static, Rc<u8>>: Send);
type Covariant<'a, 's> = (
    List<&'s str>,
    Iter<'a, &'s str>,
    cont_list::IntoIter<&'s str>,
    cont_list::Cursor<'a, &'s str>,
);
const _: for<'a, 's> fn(Covariant<'a, 'static>, &'s ()) -> Covariant<'a, 's> = |long, _| long;

#[test]
fn a_cursor_wraps_through_the_gap() {
    let mut list = List::from([1, 2]);
    let mut cursor = list.cursor_back();
    assert_eq!(
        (cursor.peek_prev(), cursor.current(), cursor.peek_next()),
        (Some(&1), Some(&2), None)
    );
    cursor.move_next();
    assert_eq!(
        (cursor.peek_prev(), cursor.handle(), cursor.peek_next()),
        (Some(&2), None, Some(&1))
    );
    cursor.move_prev();
    assert_eq!(cursor.handle(), list.back_handle());

    let mut cursor = list.cursor_front_mut();
    *cursor.peek_next().unwrap() = 20;
    cursor.move_prev();
    assert_eq!((cursor.remove_current(), cursor.peek_prev().copied()), (None, Some(20)));
    cursor.insert_before(9);
    cursor.insert_after(0);
    *list.push_front_mut(0) -= 1;
    *list.back_mut().unwrap() += 1;
    assert_eq!(list, [-1, 0, 1, 20, 10]);
    assert_eq!(list.prev_handle(list.handle_at(1).unwrap()), list.front_handle());
    assert!(list.range(1..4).eq(&[0, 1, 20]) && list.contains(&20) && list.handle_at(5).is_none());
}

#[test]
fn bad_arguments_change_nothing() {
    let (mut list, mut other) = (List::from([1, 2]), List::from([3]));
    assert_eq!(list.try_split_off(3), Err(Error::IndexOutOfBounds { index: 3, len: 2 }));
    assert_eq!(
        list.try_move_range_from(0, &mut other, 0..2),
        Err(Error::InvalidRange { start: 0, end: 2, len: 1 })
    );
    assert_eq!(
        list.try_copy_range_from(3, &other, ..),
        Err(Error::IndexOutOfBounds { index: 3, len: 2 })
    );
    assert_eq!(list.try_move_range(..1, 2), Err(Error::IndexOutOfBounds { index: 2, len: 1 }));
    assert_eq!(list.try_reserve(usize::MAX), Err(Error::CapacityOverflow));
    assert_eq!(list.try_reserve(u32::MAX as usize), Err(Error::CapacityOverflow));
    let gone = list.push_back(0);
    list.pop_back();
    assert_eq!(panic_message(|| list[gone]), "stale handle: its element has been removed");
    assert!(list == [1, 2] && other == [3]);
    for claimed in [0, 9] {
        list.replace_range(1.., Liar::new([7, 8], claimed));
        assert_eq!(list, [1, 7, 8]);
    }
}

#[test]
#[cfg_attr(miri, ignore = "it needs a large size")]
fn a_capped_list_churns_without_allocating() {
    let alloc = TestAlloc::new();
    let mut list = List::with_growth_in(Capped::<1000>, alloc.clone());
    (0..1000).for_each(|n| _ = list.try_push_back(n).unwrap());
    assert!(alloc.allocations() <= 9 && list.capacity() == 1000);
    assert_eq!(
        list.try_push_back(0).unwrap_err().error,
        Error::CapacityExceeded { required: 1001, max: 1000 }
    );
    alloc.refusing(|| {
        (1000..20_000).for_each(|n| _ = (list.pop_front(), list.try_push_back(n).unwrap()))
    });
    assert_eq!((list.front(), alloc.failures()), (Some(&19_000), 0));
}

#[test]
#[cfg_attr(miri, ignore = "it needs a large size")]
fn memory_comes_back_and_handles_do_not() {
    let budget = Budget::new(1 << 20);
    let mut list = List::with_growth_in(Policy::new().with_shrink(), &budget);
    let handles: Vec<_> = (0..1000_u64).map(|n| list.push_back(n)).collect();
    list.drain(2..);
    assert!(budget.used() <= 4 * 24, "{}", budget.used());
    list.extend(2..1000);
    assert_eq!(handles.iter().filter(|&&handle| list.get(handle).is_some()).count(), 2);

    list.drain(..998);
    assert_eq!(
        list.set_growth(Policy::new().with_max_capacity(1)),
        Err(Error::CapacityExceeded { required: 2, max: 1 })
    );
    list.set_growth(Policy::new().with_max_capacity(2)).unwrap();
    assert!(list.capacity() == 2 && list.try_push_back(0).is_err());
}

#[test]
fn equal_lists_agree_whatever_their_layout() {
    let mut winding = List::from([3, 9, 1, 2]);
    winding.retain(|&n| n != 9);
    winding.sort();
    let straight = List::from_iter(1..=3);
    assert!(winding == straight && winding.cmp(&straight).is_eq());
    assert_eq!(winding.partial_cmp(&List::from([1, 3])), Some(std::cmp::Ordering::Less));
    assert_eq!(
        (hash_of(&winding), format!("{winding:?}")),
        (hash_of(&LinkedList::from([1, 2, 3])), "[1, 2, 3]".into())
    );
}

#[test]
fn odd_elements_orders_and_caps() {
    audited(|| {
        let arena = bumpalo::Bump::new();
        let mut empty = List::new_in(&arena);
        empty.extend((0..9).map(|_| ZstProbe::new()));
        empty.drain(2..5);
        assert_eq!(live_probes(), 6);
        assert!(
            List::from([Aligned(1), Aligned(2)])
                .iter()
                .all(|wide| std::ptr::from_ref(wide).is_aligned())
        );

        let mut fickle = List::with_growth(WildGrowth::with_shifting_cap());
        let mut kept: Vec<u32> = (0..unless_miri(300, 30))
            .filter(|&n| fickle.try_push_back(Fickle(Probe::new(n))).is_ok())
            .collect();
        fickle.sort();
        fickle.iter_mut().for_each(|element| kept.retain(|&n| n != element.0.value()));
        assert!(kept.is_empty() && fickle.len() > unless_miri(100, 0));
    });
}

#[test]
fn several_handles_lend_at_once() {
    let mut list = List::new();
    let [a, gone, c] = [1, 2, 3].map(|number| list.push_back(number));
    list.remove(gone);
    let d = list.push_back(4);
    let lent = list.get_disjoint_mut([c, gone, a, gone, d]);
    assert_eq!(lent, [Some(&mut 3), None, Some(&mut 1), None, Some(&mut 4)]);
    assert!(panic_message(|| _ = list.get_disjoint_mut([c, a, c])).contains("twice"));
}
