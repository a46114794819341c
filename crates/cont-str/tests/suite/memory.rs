//! Static text, policies, caps and allocators.

use bumpalo::Bump;
use cont_core::Budget;
use cont_str::{ArrayStr, ByteStr, Capped, Doubling, Error, Global, Policy, Str};
use cont_testkit::{Liar, TestAlloc, panic_message};

use crate::api::LONG;

#[test]
fn static_text_is_shared_until_it_changes() {
    let alloc = TestAlloc::new();
    let text = LONG;
    let mut string = Str::try_from_static_in(text, Doubling, alloc.clone()).unwrap();
    string.pop();
    string.truncate(40);
    string.drain(35..);
    string.push_str("");
    string.shrink_to_fit();
    assert!(string.is_static() && !string.is_inline());
    assert_eq!((string.clone().as_ptr(), alloc.allocations()), (text.as_ptr(), 0));

    let refused = alloc.refusing(|| string.try_remove(0));
    assert!(matches!(refused, Err(Error::AllocFailed { .. })));
    string.make_ascii_uppercase();
    assert_eq!(string, LONG[..35].to_uppercase());
    assert_eq!((string.is_static(), string.heap_bytes()), (false, 35));
}

#[test]
fn every_change_copies_static_text_first() {
    let changes: [fn(&mut Str); 7] = [
        |text| text.push('!'),
        |text| text.insert(0, '!'),
        |text| _ = text.remove(0),
        |text| _ = text.drain(..1),
        |text| text.retain(|ch| ch != 'a'),
        |text| text.extend_from_within(..1),
        |text| text.as_mut_str().make_ascii_uppercase(),
    ];
    for change in changes {
        for text in [&LONG[..5], LONG] {
            let (mut borrowed, mut owned) = (Str::from_static(text), Str::from(text));
            change(&mut borrowed);
            change(&mut owned);
            assert!(borrowed == owned && borrowed != text);
            assert_eq!(borrowed.is_inline(), text.len() == 5);
        }
    }
}

#[test]
fn a_cap_holds_for_inline_and_static_text() {
    let mut inline = Str::with_growth(Capped::<5>);
    assert_eq!((inline.capacity(), inline.max_capacity()), (5, 5));
    inline.push_str("abcd");
    let refused = inline.try_push('é').unwrap_err();
    assert_eq!(refused.error, Error::CapacityExceeded { required: 6, max: 5 });
    let message = "capacity exceeded: 6 elements needed, the maximum is 5";
    assert_eq!(panic_message(|| inline.push_str("ef")), message);

    let too_long = Str::try_from_static_in("abcdef", Capped::<5>, Global);
    assert_eq!(too_long, Err(refused.error));
    let mut borrowed = Str::try_from_static_in("abcde", Capped::<5>, Global).unwrap();
    assert_eq!(borrowed.try_push_str("f"), Err(refused.error));
    assert_eq!("abcdef".parse::<Str<Global, Capped<5>>>(), Err(refused.error));
    assert_eq!(ArrayStr::<5>::try_from("abcdef"), Err(refused.error));
    assert_eq!(ArrayStr::<5>::try_with_capacity(6), Err(refused.error));
}

#[test]
fn a_cap_is_reached_exactly() {
    let mut text = Str::with_growth(Capped::<1000>);
    while text.try_push('x').is_ok() {}
    assert_eq!((text.len(), text.capacity()), (1000, 1000));
}

#[test]
fn a_new_cap_shrinks_the_block_but_never_the_text() {
    let capped = |max| Policy::new().with_max_capacity(max);
    let mut text = Str::with_growth(Policy::new().with_min_capacity(100));
    text.push_str(&LONG[..30]);
    assert_eq!(text.capacity(), 100);
    assert_eq!(text.set_growth(capped(29)), Err(Error::CapacityExceeded { required: 30, max: 29 }));
    text.set_growth(capped(31)).unwrap();
    assert_eq!((text.heap_bytes(), text.growth()), (31, &capped(31)));
    text.truncate(3);
    text.set_growth(capped(10)).unwrap();
    assert_eq!((text.is_inline(), text.capacity(), text.as_str()), (true, 10, &LONG[..3]));

    let mut bytes = ByteStr::with_growth(Policy::new());
    bytes.resize(5, b'x');
    assert_eq!(bytes.set_growth(capped(4)), Err(Error::CapacityExceeded { required: 5, max: 4 }));
    bytes.set_growth(capped(5)).unwrap();
    assert_eq!((bytes.heap_bytes(), bytes.as_bytes_with_nul()), (6, &b"xxxxx\0"[..]));
}

#[test]
fn every_removal_lets_the_policy_shrink() {
    let removals: [fn(&mut Str<Global, Policy>); 8] = [
        |text| while text.pop().is_some() {},
        |text| while text.try_remove(1).is_ok() {},
        |text| text.truncate(2),
        |text| text.clear(),
        |text| text.retain(|_| false),
        |text| _ = text.drain(2..),
        |text| _ = text.split_off(2),
        |text| text.replace_range(1.., "x"),
    ];
    for removal in removals {
        let mut text = Str::with_growth(Policy::new().with_shrink());
        text.extend([LONG; 20]);
        removal(&mut text);
        assert!(text.is_inline(), "{}", text.capacity());
    }
}

#[test]
fn pushes_allocate_logarithmically_and_churn_not_at_all() {
    let alloc = TestAlloc::new();
    let mut text = Str::new_in(alloc.clone());
    (0..24 << 9).for_each(|_| text.try_push('x').unwrap());
    assert_eq!(alloc.allocations(), 9);
    for _ in 0..1000 {
        text.clear();
        text.push_str(LONG);
    }
    text.clone_from(&Str::from_str_in("inline", alloc.clone()));
    assert_eq!((alloc.allocations(), text.as_str()), (9, "inline"));
}

#[test]
fn no_length_makes_a_shrinking_policy_thrash() {
    let alloc = TestAlloc::new();
    let mut text = Str::with_growth_in(Policy::new().with_shrink(), alloc.clone());
    text.extend([LONG; 5]);
    while text.pop().is_some() {
        let before = alloc.allocations();
        (0..20).for_each(|_| (text.push('x'), text.pop()).0);
        assert!(alloc.allocations() - before <= 2, "at length {}", text.len());
    }
}

#[test]
fn a_false_hint_does_not_fail_an_extension() {
    let mut text = Str::with_growth(Capped::<3>);
    text.try_extend(Liar::new("abc".chars(), usize::MAX)).unwrap();
    assert_eq!(text, "abc");
}

#[test]
fn a_budget_refuses_and_is_paid_back() {
    let budget = Budget::new(50);
    let mut text = Str::from_str_in(LONG, &budget);
    assert!(matches!(text.try_push_str("!"), Err(Error::AllocFailed { .. })));
    assert!(matches!(text.try_clone(), Err(Error::AllocFailed { .. })));
    assert!(matches!(Str::try_from_str_in(LONG, &budget), Err(Error::AllocFailed { .. })));
    assert_eq!((text.as_str(), text.allocator().used()), (LONG, LONG.len()));
    drop(text);
    assert_eq!(budget.used(), 0);
}

#[test]
fn lives_in_an_arena() {
    let arena = Bump::new();
    let (mut text, mut bytes) = (Str::new_in(&arena), ByteStr::with_capacity_in(1, &arena));
    for _ in 0..10 {
        text.push_str(LONG);
        bytes.push_str(LONG);
    }
    assert!(arena.allocated_bytes() >= 20 * LONG.len());
    assert_eq!(bytes.as_str(), Ok(text.as_str()));
}

#[test]
fn clone_from_keeps_the_allocator() {
    let (ours, theirs) = (Budget::new(1000), Budget::new(1000));
    let longer = LONG.repeat(2);
    for (old, new) in [("", LONG), (LONG, &longer), (&longer, LONG), (LONG, "x"), ("", "x")] {
        let (mut text, source) = (Str::from_str_in(old, &ours), Str::from_str_in(new, &theirs));
        text.clone_from(&source);
        assert_eq!(text, new);
        assert!(std::ptr::eq(*text.allocator(), &ours));
        assert_eq!((ours.used(), theirs.used()), (text.heap_bytes(), source.heap_bytes()));
    }
}
