//! The hazards that the models do not reach.

use std::panic::{RefUnwindSafe, UnwindSafe};

use cont_core::Budget;
use cont_str::{ArrayStr, ByteStr, CompactStorage, Drain, Error, Str, WideStr};
use cont_testkit::{
    Rng, TestAlloc, WildGrowth, assert_impl, assert_not_impl, panic_at, tick, unless_miri,
};

assert_impl!(Str: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe);
assert_impl!(ArrayStr<3>: Send + Sync + Copy);
assert_impl!(WideStr: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe);
assert_impl!(Drain<'static>: Send + Sync);
assert_not_impl!(Str<TestAlloc>: Send);
assert_not_impl!(Str<TestAlloc>: Sync);
assert_not_impl!(ByteStr<TestAlloc>: Send);
assert_not_impl!(ByteStr<TestAlloc>: Sync);
assert_not_impl!(Drain<'static, CompactStorage<TestAlloc>>: Send);

type Covariant<'a> = (Str<&'a Budget>, ByteStr<&'a Budget>, Drain<'a>);

const _: for<'a> fn(Covariant<'static>, &'a ()) -> Covariant<'a> = |all, _| all;

#[test]
fn huge_requests_overflow_at_once() {
    let overflow = Err(Error::CapacityOverflow);
    for huge in [usize::MAX, usize::MAX - 1, usize::MAX / 2] {
        for mut text in [Str::from("ab"), Str::from_static("ab"), Str::from(String::from("ab"))] {
            assert_eq!(text.try_reserve(huge), overflow);
            assert_eq!(text.try_reserve_exact(huge), overflow);
            assert_eq!(text, "ab");
        }
        // The terminator counts towards `isize::MAX`.
        assert_eq!(ByteStr::new().try_reserve(huge), overflow);
        assert_eq!(WideStr::new().try_reserve(huge / 2), overflow);
    }
    assert_eq!(ArrayStr::<2>::try_from("a").unwrap().try_reserve(usize::MAX), overflow);
}

#[test]
#[cfg(target_pointer_width = "64")]
fn a_capacity_never_reaches_the_last_byte() {
    let mut text = Str::new_in(TestAlloc::new());
    assert_eq!(text.try_reserve(1 << 56), Err(Error::CapacityOverflow));
    assert!(matches!(text.try_reserve((1 << 56) - 1), Err(Error::AllocFailed { .. })));
}

#[test]
fn a_capacity_beyond_three_bytes_is_kept() {
    let capacity = (1 << 24) + 5;
    assert_eq!(Str::with_capacity(capacity).into_string().capacity(), capacity);
}

#[test]
fn a_panicking_predicate_closes_the_gap() {
    for (text, expected) in [("é-€-😀-é", "é€😀-é"), ("é-€-😀-éééééé", "é€😀-éééééé")]
    {
        let mut string = Str::from(text);
        assert!(panic_at(4, || string.retain(|ch| (tick(), ch != '-').1)));
        assert_eq!(string, Str::from(expected));
    }
    let mut bytes = ByteStr::from("a-b-c-d");
    assert!(panic_at(4, || bytes.retain(|&byte| (tick(), byte != b'-').1)));
    assert_eq!(bytes.as_bytes_with_nul(), b"abc-d\0");
}

#[test]
fn a_shifting_cap_loses_nothing() {
    let mut text = Str::with_growth_in(WildGrowth::with_shifting_cap(), TestAlloc::new());
    let mut bytes = ByteStr::with_growth_in(WildGrowth::with_shifting_cap(), TestAlloc::new());
    let (mut twin, mut rng) = (String::new(), Rng::new(2));
    for _ in 0..unless_miri(5000, 40) {
        let piece = &"0123456789ab"[rng.below(13)..];
        let at = rng.below(twin.len() + 1);
        match rng.below(5) {
            0 if text.try_push_str(piece).is_ok() => twin.push_str(piece),
            1 if text.try_insert_str(at, piece).is_ok() => twin.insert_str(at, piece),
            2 => (text.drain(at / 2..at), twin.drain(at / 2..at)).0.for_each(drop),
            3 => _ = text.set_growth(WildGrowth::with_shifting_cap()),
            _ => assert_eq!(text.pop(), twin.pop()),
        }
        assert_eq!(text, Str::from(&twin));

        let before = bytes.to_vec();
        let replaced = bytes.try_replace_range(.., twin.as_bytes()).is_ok();
        let expected = if replaced { twin.as_bytes() } else { &before };
        assert_eq!(bytes.as_bytes_with_nul().split_last(), Some((&0, expected)));
    }
}
