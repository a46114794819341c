//! Inference, conversions, formatting and the errors of bad arguments.

use std::borrow::Cow;
use std::collections::{BTreeSet, HashMap};
use std::fmt::{self, Write};
use std::rc::Rc;
use std::sync::Arc;

use cont_core::Container;
use cont_str::{ArrayStr, Error, Str, format_str};
use cont_testkit::panic_message;

pub(crate) const LONG: &str = "a text that is too long to be stored inline";

#[test]
fn constructors_need_no_annotation() {
    static GREETING: Str = Str::from_static("hello");
    let mut text = Str::new();
    text += "hel";
    assert_eq!(text + "lo", GREETING);
    assert_eq!(Str::from('é'), Str::from_iter(["é"]));
    assert_eq!(Str::with_capacity(3).capacity(), Str::INLINE_CAPACITY);
    assert_eq!(Str::with_capacity(25).capacity(), 25);
}

#[test]
fn a_heap_buffer_changes_hands_without_a_copy() {
    for text in ["", "short", LONG] {
        let mut string = String::with_capacity(50);
        string.push_str(text);
        let start = string.as_ptr();
        let mut ours = Str::from(string);
        ours.push('!');
        assert_eq!((ours.as_ptr(), ours.capacity()), (start, 50));
        let (raw, len, capacity) = Str::from_utf8(ours.into_bytes()).unwrap().into_raw_parts();
        // SAFETY: the parts are those of a `Str`.
        let string = String::from(unsafe { Str::from_raw_parts(raw, len, capacity) });
        assert_eq!((string.as_ptr(), string.capacity()), (start, 50));
        assert_eq!(string, format!("{text}!"));
    }
    assert!(Str::from(String::new()).is_inline());
}

#[test]
fn a_tiny_buffer_from_a_string_grows_and_shrinks() {
    let mut text = Str::from(Box::<str>::from("ab"));
    assert_eq!(text.heap_bytes(), 2);
    text.push_str("cde");
    assert_eq!((text.as_str(), text.heap_bytes()), ("abcde", 8));
    assert!(text.clone().is_inline());
    text.shrink_to_fit();
    assert!(text.is_inline() && text == "abcde");
}

#[test]
fn converts_with_the_types_of_std() {
    for text in ["", "é", LONG] {
        let ours = Str::from(Cow::Borrowed(text));
        assert_eq!(Str::from(Cow::<str>::Owned(text.into())), ours);
        assert_eq!(&*Box::<str>::from(ours.clone()), text);
        assert_eq!(&*ours.clone().into_boxed_str(), text);
        assert_eq!(&*Rc::<str>::from(ours.clone()), text);
        assert_eq!(&*Arc::<str>::from(ours.clone()), text);
        assert_eq!(Vec::from(ours.clone()), text.as_bytes());
        assert_eq!(Cow::from(ours.clone()), Cow::from(&ours));
        assert_eq!(
            Box::<dyn std::error::Error + Send + Sync>::from(ours.clone()).to_string(),
            text
        );
        assert_eq!(String::from(Str::from_static(text)), String::from(&ours));
        let array: ArrayStr<64> = text.parse().unwrap();
        assert_eq!(Str::from(array), String::from(array));
        // SAFETY: the bytes are those of a `str`.
        assert_eq!(unsafe { Str::from_utf8_unchecked(text.into()) }, text);
    }
    assert_eq!(Str::try_from(c"hi").unwrap(), Str::try_from(c"hi".to_owned()).unwrap());
    assert_eq!(Str::new().leak(), "");
}

#[test]
fn compares_with_std_in_both_directions() {
    let (ours, theirs, cow) = (Str::from("x"), String::from("x"), Cow::from("x"));
    assert_eq!([ours == *"x", ours == "x", ours == theirs, ours == cow], [true; 4]);
    assert_eq!([*"x" == ours, "x" == ours, theirs == ours, cow == ours], [true; 4]);
    assert_eq!([ours == "y", "y" == ours], [false; 2]);
}

#[test]
fn is_found_by_str_in_collections() {
    let counts = HashMap::from([(Str::from("a"), 1), (Str::from(LONG), 2)]);
    assert_eq!([counts["a"], counts[LONG]], [1, 2]);
    let set = BTreeSet::from_iter(["b", LONG, "a", "a\0"].map(Str::from));
    assert!(set.contains("a\0") && set.iter().eq(&["a", "a\0", LONG, "b"]));
}

#[test]
fn collects_characters_and_every_kind_of_string() {
    let mut text: Str = "ab".chars().collect();
    text.extend(&['c']);
    text.extend([String::from("d")]);
    text.extend([Box::<str>::from("e")]);
    text.extend([Cow::from("f")]);
    text.extend(&[Str::from("g")]);
    assert_eq!(text, "abcdefg");
    let pair = || [Str::from("x"), Str::from("y")].into_iter();
    assert_eq!(pair().collect::<String>(), pair().collect::<ArrayStr<2>>());
    assert_eq!(&*pair().collect::<Box<str>>(), pair().collect::<Cow<'_, str>>());
}

#[test]
fn invalid_encodings_say_where_and_have_a_lossy_form() {
    let bytes = b"ok\xF0\x90\x80 \xFF";
    let refused = Str::from_utf8(bytes.to_vec()).unwrap_err();
    assert_eq!((refused.utf8_error().valid_up_to(), refused.as_bytes()), (2, &bytes[..]));
    assert_eq!(Str::try_from(&bytes[..]), Err(Error::InvalidUtf8 { index: 2 }));
    assert_eq!(Str::from_utf8_lossy(bytes), String::from_utf8_lossy(bytes));

    let units = [0x61, 0xD83D, 0xDE00, 0xD83D, 0x62, 0xDC00];
    assert_eq!(Str::from_utf16(&units[..3]).unwrap(), "a😀");
    assert_eq!(Str::from_utf16(&units), Err(Error::InvalidUtf16 { index: 3 }));
    assert_eq!(Str::from_utf16_lossy(&units), String::from_utf16_lossy(&units));
}

#[test]
fn an_edit_inside_a_character_is_refused() {
    let calls: [fn(&mut Str); 8] = [
        |text| text.insert(2, 'x'),
        |text| text.insert_str(2, ""),
        |text| _ = text.remove(2),
        |text| text.truncate(2),
        |text| _ = text.split_off(2),
        |text| _ = text.drain(..2),
        |text| text.replace_range(2.., "x"),
        |text| text.extend_from_within(2..),
    ];
    let mut text = Str::from("a€b");
    for call in calls {
        let message = panic_message(|| call(&mut text));
        assert_eq!(message, "not a char boundary: byte 2 is inside a character");
    }
    assert_eq!(text, "a€b");
}

#[test]
fn an_edit_past_the_end_is_refused() {
    let mut text = Str::from("abc");
    assert_eq!(text.try_remove(3), Err(Error::IndexOutOfBounds { index: 3, len: 3 }));
    assert_eq!(text.try_insert_str(4, "x"), Err(Error::IndexOutOfBounds { index: 4, len: 3 }));
    assert_eq!(text.try_split_off(4), Err(Error::IndexOutOfBounds { index: 4, len: 3 }));
    let invalid = Err(Error::InvalidRange { start: 1, end: 4, len: 3 });
    assert_eq!(text.try_replace_range(1..=3, ""), invalid);
    assert_eq!(text.try_extend_from_within(1..4), invalid);
    text.truncate(9);
    assert_eq!(text, "abc");
}

#[test]
fn formats_as_str() {
    let mut text = format_str!("{}\n{:>3}", 'é', 7);
    assert_eq!(format!("{text:?}|{text:-<7}|{text:.1}"), "\"é\\n  7\"|é\n  7--|é");
    assert_eq!(format!("{:?}", text.drain(2..)), "Drain(\"\\n  7\")");
    assert_eq!(format_str!("{LONG}{LONG}"), LONG.repeat(2));
}

#[test]
fn a_write_is_all_or_nothing() {
    struct Swallowing;
    impl fmt::Display for Swallowing {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            let _ = f.write_str(LONG);
            f.write_str("x")
        }
    }

    let mut text = ArrayStr::<4>::try_from("a").unwrap();
    let (two, wide) = (12, '€');
    assert!(write!(text, "{two}{wide}").is_err());
    assert!(write!(text, "{Swallowing}").is_err());
    assert!(text.write_str("abcd").is_err() && text.write_char('😀').is_err());
    write!(text, "{wide}").unwrap();
    assert_eq!(text, "a€");
}

#[test]
fn a_failing_formatter_is_not_taken_for_a_full_string() {
    struct Failing;
    impl fmt::Display for Failing {
        fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
            Err(fmt::Error)
        }
    }

    let mut text = Str::new();
    assert!(write!(text, "before {Failing}").is_err() && text.is_empty());
    assert!(panic_message(|| format_str!("{Failing}")).starts_with("a formatting trait failed"));
}

#[test]
fn works_as_a_dyn_container() {
    let container: &mut dyn Container = &mut Str::from(LONG);
    assert_eq!((container.len(), container.heap_bytes()), (LONG.len(), LONG.len()));
    container.clear();
    assert!(container.is_empty());
}
