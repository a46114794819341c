//! Comparing text keys without a call. Most are short, and calling `memcmp` costs more than reading them.

use alloc::boxed::Box;
use alloc::string::String;
use core::cmp::Ordering;
use core::mem::transmute_copy;

/// `value` as a `U`, if that is what it is.
///
/// # Safety
/// The test is blind to lifetimes, so any in `U` must be no longer than the borrow, and covariant.
#[inline(always)]
unsafe fn cast<T: ?Sized, U: ?Sized>(value: &T) -> Option<&U> {
    // SAFETY: the two are one type but for lifetimes, which the caller answers for.
    (typeid::of::<T>() == typeid::of::<U>()).then(|| unsafe { transmute_copy::<&T, &U>(&value) })
}

/// The text of `key`, if it is one of std's strings. The optimiser settles that at compile time.
#[inline(always)]
#[must_use]
pub fn text_of<'a, T: ?Sized>(key: &'a T) -> Option<&'a str> {
    // SAFETY: only `&'a str` has a lifetime, and that is the borrow's.
    unsafe {
        cast::<T, str>(key)
            .or(cast::<T, &'a str>(key).copied())
            .or(cast::<T, String>(key).map(String::as_str))
            .or(cast::<T, Box<str>>(key).map(Box::as_ref))
    }
}

/// `left == right`.
#[inline(always)]
#[must_use]
pub fn same_text(left: &str, right: &str) -> bool {
    #[inline(always)]
    fn same_ends<const N: usize>(left: &[u8], right: &[u8]) -> bool {
        (left.first_chunk::<N>() == right.first_chunk())
            & (left.last_chunk::<N>() == right.last_chunk())
    }
    let (left, right, len) = (left.as_bytes(), right.as_bytes(), left.len());
    len == right.len()
        && match len {
            17.. => left == right,
            8.. => same_ends::<8>(left, right),
            4.. => same_ends::<4>(left, right),
            1.. => same_ends::<1>(left, right) & (left[len / 2] == right[len / 2]),
            0 => true,
        }
}

/// `left.cmp(right)`. The first bytes often settle it.
#[inline(always)]
pub fn compare_keys<T: Ord + ?Sized>(left: &T, right: &T) -> Ordering {
    let first_byte = |key| text_of::<T>(key)?.bytes().next();
    match (first_byte(left), first_byte(right)) {
        (Some(first), Some(other)) if first != other => first.cmp(&other),
        _ => left.cmp(right),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_difference_is_seen_at_every_place_of_every_length() {
        for len in 0..=20 {
            let text = "a".repeat(len);
            assert!(same_text(&text, &text.clone()) && !same_text(&text, &"a".repeat(len + 1)));
            for place in 0..len {
                let mut other = text.clone();
                other.replace_range(place..=place, "b");
                assert!(!same_text(&text, &other), "{other}");
            }
        }
    }

    #[test]
    fn keys_compare_as_they_do_themselves() {
        let texts = ["", "a", "ab", "b", "é", "\0"];
        for (left, right) in
            texts.iter().flat_map(|left| texts.iter().map(move |right| (left, right)))
        {
            assert_eq!(
                [compare_keys(left, right), compare_keys(*left, *right)],
                [left.cmp(right); 2]
            );
        }
    }

    #[test]
    fn only_strings_have_text() {
        let owned = String::from("key");
        let boxed = Box::<str>::from("key");
        assert_eq!(
            [text_of("key"), text_of(&&*owned), text_of(&owned), text_of(&boxed)],
            [Some("key"); 4]
        );
        assert_eq!([text_of(&b"key"[..]), text_of(&&owned), text_of(&7)], [None; 3]);
    }
}
