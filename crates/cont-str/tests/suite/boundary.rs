//! Every length around the inline capacity, in every form, with characters of every width.

use cont_str::{ArrayStr, Error, Str};
use cont_testkit::{hash_of, sampled};

const CHARACTERS: [char; 8] = ['\0', 'z', '\u{7F}', '\u{80}', '\u{7FF}', '€', '😀', '\u{10FFFF}'];
const LETTERS: &str = "abcdefghijklmnopqrstuvwxyz0123456789";

/// `len` bytes that end in `last`, if it fits.
fn ending_in(last: char, len: usize) -> Option<String> {
    Some(format!("{}{last}", &LETTERS[..len.checked_sub(last.len_utf8())?]))
}

fn texts(lengths: impl Iterator<Item = usize>) -> impl Iterator<Item = String> {
    lengths.flat_map(|len| CHARACTERS.into_iter().filter_map(move |last| ending_in(last, len)))
}

/// The text inline if it fits, and on the heap.
fn forms(text: &str) -> [Str; 2] {
    let mut roomy = Str::with_capacity(40);
    roomy.push_str(text);
    [Str::from(text), roomy]
}

/// Also compares with a fresh string, which only matches if the padding is zero.
#[track_caller]
fn assert_holds(string: &Str, expected: &str) {
    assert_eq!(string.as_bytes(), expected.as_bytes());
    assert_eq!(*string, Str::from(expected));
}

#[test]
fn up_to_24_bytes_are_inline() {
    for text in sampled(texts(1..=33).chain([String::new()]), 17) {
        // An allocation of just this size lets a sanitizer see a load past either end.
        let string = Str::from(&*Box::<str>::from(text.as_str()));
        assert_eq!(string.as_bytes(), text.as_bytes());
        assert_eq!(string.is_inline(), text.len() <= 24);
        assert_eq!(string.capacity(), text.len().max(24));
        assert_holds(&string.clone(), &text);
        let optional = std::hint::black_box(Some(string));
        assert_eq!(optional.as_deref(), Some(&*text));
    }
}

#[test]
fn appends_of_every_length_at_every_length() {
    for len in sampled(0..=26, 12) {
        for added in sampled(texts(1..=26), 31) {
            let expected = format!("{}{added}", &LETTERS[..len]);
            let [mut small, mut roomy] = forms(&LETTERS[..len]);
            small.push_str(&added);
            roomy.push_str(&added);
            assert_holds(&small, &expected);
            assert_holds(&roomy, &expected);
            assert_eq!(small.is_inline(), expected.len() <= 24);
        }
    }
}

#[test]
fn characters_go_in_and_out_everywhere() {
    for text in sampled(texts(19..=26), 23) {
        for ch in sampled(CHARACTERS, 6) {
            for index in sampled((0..=text.len()).filter(|&index| text.is_char_boundary(index)), 7)
            {
                let (mut string, mut twin) = (Str::from(&text), text.clone());
                string.insert(index, ch);
                twin.insert(index, ch);
                assert_holds(&string, &twin);
                assert_eq!(string.remove(index), ch);
                assert_holds(&string, &text);
            }
            let mut string = Str::from(&text);
            string.push(ch);
            assert_holds(&string, &format!("{text}{ch}"));
            assert_eq!(string.pop(), Some(ch));
            assert_holds(&string, &text);
        }
    }
}

#[test]
fn every_range_is_replaced_or_refused() {
    for text in sampled(texts(23..=25), 13) {
        for start in sampled(0..=text.len(), 11) {
            for end in sampled(start..=text.len(), 11) {
                let split = [start, end].into_iter().find(|&index| !text.is_char_boundary(index));
                for replacement in ["", "\0", "é€"] {
                    let (mut string, mut twin) = (Str::from(&text), text.clone());
                    let outcome = string.try_replace_range(start..end, replacement);
                    assert_eq!(outcome.err(), split.map(|index| Error::NotCharBoundary { index }));
                    if outcome.is_ok() {
                        twin.replace_range(start..end, replacement);
                    }
                    assert_holds(&string, &twin);
                }
            }
        }
    }
}

#[test]
fn order_equality_and_hash_are_those_of_str() {
    // Trailing NULs look like padding, and the last byte is either text or a length.
    let lengths = [1, 7, 8, 9, 16, 17, 22, 23, 24, 25];
    let padded =
        (0..=25).flat_map(|nuls| ["", "a"].map(|head| head.to_owned() + &"\0".repeat(nuls)));
    let texts = Vec::from_iter(texts(lengths.into_iter()).chain(padded));
    let strings =
        Vec::from_iter(texts.iter().flat_map(|text| forms(text).map(|form| (form, text))));
    for (left, left_text) in sampled(&strings, 29) {
        assert_eq!(hash_of(left), hash_of(left_text.as_str()));
        let array = ArrayStr::<26>::try_from(left.as_str()).unwrap();
        for (right, right_text) in sampled(&strings, 29) {
            let order = left_text.cmp(right_text);
            assert_eq!(left.cmp(right), order, "{left:?} {right:?}");
            assert_eq!(array.partial_cmp(right), Some(order));
            assert_eq!(
                [left == right, left < right, left <= right, left > right, left >= right],
                [order.is_eq(), order.is_lt(), order.is_le(), order.is_gt(), order.is_ge()],
                "{left:?} {right:?}"
            );
        }
    }
}

#[test]
fn an_earlier_word_outweighs_the_later_ones() {
    let choices = ["aaaaaaaa", "aaaaaaab", "b\0\0\0\0\0\0\0"];
    let texts =
        Vec::from_iter((0..27).map(|n| [n / 9, n / 3 % 3, n % 3].map(|i| choices[i]).concat()));
    for left in sampled(&texts, 3) {
        for right in sampled(&texts, 3) {
            assert_eq!(Str::from(left).lt(&Str::from(right)), left < right);
            assert_eq!(Str::from(left).eq(&Str::from(right)), left == right);
        }
    }
}
