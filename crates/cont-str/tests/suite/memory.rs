//! Static text, policies, caps and allocators.

use bumpalo::Bump;
use cont_core::Budget;
use cont_str::{ArrayStr, ByteStr, Capped, Doubling, Error, Global, Policy, Str};
use cont_testkit::{Liar, Rng, TestAlloc, panic_message, unless_miri};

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
fn an_edit_of_static_text_copies_only_what_it_keeps() {
    type Edit = fn(&mut Str<&Budget>);
    let text: &'static str = str::from_utf8(&[b'a'; 300]).unwrap();
    let edits: [(Edit, usize); 8] = [
        (|text| text.replace_range(.., "x"), 1),
        (|text| text.replace_range(20..290, "é"), 32),
        (|text| text.replace_range(30.., "x"), 31),
        (|text| _ = text.drain(..295), 5),
        (|text| assert_eq!(text.drain(15..285).count(), 270), 30),
        (|text| text.retain(|_| false), 0),
        (|text| retain_every(text, 10), 30),
        (|text| _ = text.remove(7), 299),
    ];
    for (edit, len) in edits {
        let (budget, other) = (Budget::new(300), Budget::new(300));
        let mut borrowed = Str::try_from_static_in(text, Doubling, &budget).unwrap();
        let mut owned = Str::from_str_in(text, &other);
        edit(&mut borrowed);
        edit(&mut owned);
        assert!(borrowed == owned && borrowed.len() == len);
        assert_eq!(budget.used(), if len > 24 { len } else { 0 });
        assert!(budget.peak() <= 2 * budget.used(), "{budget:?}");
    }
}

/// The model copies static text before such removals, since they have no `try_` form.
#[test]
fn removals_from_static_text_match_a_strings() {
    const TEXT: &str = "aé€🦀bcdefgh€€€ijklmnop🦀🦀qrstuvwxyzé€🦀0123456789";
    let bounds = Vec::from_iter((0..=TEXT.len()).filter(|&index| TEXT.is_char_boundary(index)));
    let mut rng = Rng::new(1);
    for _ in 0..unless_miri(2000, 3) {
        let mut picks = [0; 3].map(|_| bounds[rng.below(bounds.len())]);
        picks.sort_unstable();
        let (text, range) = (&TEXT[..picks[2]], picks[0]..picks[1]);
        // No edit needs more than a copy of the whole text would.
        let budget = Budget::new(text.len());
        let fresh = || (Str::try_from_static_in(text, Doubling, &budget).unwrap(), text.to_owned());

        let (mut ours, mut twin) = fresh();
        assert!(ours.drain(range.clone()).eq(twin.drain(range)));
        assert_eq!(ours, twin);
        drop(ours);

        let (mut ours, mut twin) = fresh();
        let odds = 1 + rng.below(8);
        let answers = Vec::from_iter(text.chars().map(|_| rng.below(odds) != 0));
        let (mut for_ours, mut for_twin) = (answers.iter(), answers.iter());
        ours.retain(|_| *for_ours.next().unwrap());
        twin.retain(|_| *for_twin.next().unwrap());
        assert_eq!((ours.as_str(), for_ours.len()), (&*twin, 0));
        drop(ours);
        assert_eq!(budget.used(), 0);
    }
}

fn retain_every(text: &mut Str<&Budget>, step: usize) {
    let mut turns = (0..step).cycle();
    text.retain(|_| turns.next() == Some(0));
}

#[test]
fn a_refused_edit_leaves_static_text_borrowed() {
    let budget = Budget::new(0);
    let mut text = Str::try_from_static_in(LONG, Capped::<60>, &budget).unwrap();
    let required = LONG.len() - 1 + 60;
    let too_long = text.try_replace_range(1..2, &"x".repeat(60));
    assert_eq!(too_long, Err(Error::CapacityExceeded { required, max: 60 }));
    assert!(matches!(text.try_replace_range(1..2, ""), Err(Error::AllocFailed { .. })));
    panic_message(|| _ = text.drain(1..2));
    panic_message(|| text.retain(|ch| ch != ' '));
    text.retain(|_| true);
    assert!(text.is_static() && text == LONG);
}

#[test]
fn static_text_outlasts_a_forgotten_drain_and_a_panic_in_retain() {
    let mut text = Str::from_static(LONG);
    std::mem::forget(text.drain(1..LONG.len() - 1));
    assert_eq!(text, LONG);
    let mut answers = [true, false, true, false].into_iter();
    panic_message(|| text.retain(|_| answers.next().unwrap()));
    assert_eq!(text, [&LONG[..1], &LONG[2..3], &LONG[4..]].concat());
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
    let budget = Budget::new(LONG.len());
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
