//! `ByteStr` and `WideStr`, as C and as Rust see them.

use std::collections::HashSet;
use std::ffi::{CString, c_char};
use std::fmt::Write;

use cont_core::Sequence;
use cont_str::{ByteStr, Capped, Error, Str, WideStr};
use cont_testkit::panic_message;

unsafe extern "C" {
    fn strlen(text: *const c_char) -> usize;
    fn strcpy(target: *mut c_char, source: *const c_char) -> *mut c_char;
}

fn length_in_c(bytes: &ByteStr) -> usize {
    // SAFETY: a `ByteStr` is always terminated.
    unsafe { strlen(bytes.as_ptr().cast()) }
}

#[test]
fn c_finds_the_terminator_after_every_change() {
    let mut bytes = ByteStr::new();
    assert_eq!((length_in_c(&bytes), bytes.heap_bytes()), (0, 0));
    for len in 1..=70 {
        bytes.push(b'x');
        assert_eq!(length_in_c(&bytes), len);
    }
    bytes.remove_range(5..60);
    bytes.shrink_to_fit();
    assert_eq!((length_in_c(&bytes), bytes.heap_bytes()), (15, 16));
    bytes.clear();
    bytes.shrink_to_fit();
    assert_eq!((length_in_c(&bytes), bytes.heap_bytes()), (0, 0));
}

#[test]
fn c_can_fill_the_buffer() {
    let mut bytes = ByteStr::with_capacity(5);
    // SAFETY: five bytes and a NUL fit, and are then initialised.
    unsafe {
        strcpy(bytes.as_mut_ptr().cast(), c"hello".as_ptr());
        bytes.set_len(5);
    }
    assert_eq!(bytes, "hello");
}

#[test]
fn an_empty_wide_string_points_to_an_aligned_nul() {
    static EMPTY: WideStr = WideStr::new();
    assert!(EMPTY.as_ptr().is_aligned());
    assert_eq!((EMPTY.as_slice_with_nul(), EMPTY.heap_bytes()), (&[0][..], 0));
}

#[test]
fn an_interior_nul_is_kept_and_reported() {
    let mut bytes = ByteStr::from(b"ab\0c\0");
    assert_eq!((bytes.len(), length_in_c(&bytes)), (5, 2));
    assert_eq!(bytes.as_c_str(), Err(Error::InteriorNul { index: 2 }));
    bytes.truncate(3);
    assert_eq!(CString::try_from(&bytes), Err(Error::InteriorNul { index: 2 }));
    bytes.pop();
    assert_eq!(bytes.as_c_str(), Ok(c"ab"));
    assert_eq!(ByteStr::from(c"ab"), ByteStr::from(c"ab".to_owned()));
    assert_eq!(ByteStr::new().as_c_str(), Ok(c""));
}

#[test]
fn the_cap_does_not_count_the_terminator() {
    let mut wide = WideStr::with_growth(Capped::<3>);
    wide.push_str("a😀");
    assert_eq!((wide.capacity(), wide.heap_bytes()), (3, 8));
    let message = "capacity exceeded: 4 elements needed, the maximum is 3";
    assert_eq!(panic_message(|| wide.push(0)), message);
    wide.truncate(2);
    assert_eq!(wide.try_push_str("😀"), Err(Error::CapacityExceeded { required: 4, max: 3 }));
    let (one, other) = ('x', 'y');
    assert!(write!(wide, "{one}{other}").is_err());
    assert_eq!(wide.as_slice_with_nul(), [0x61, 0xD83D, 0]);
}

#[test]
fn converts_to_text_checked_or_lossily() {
    let text = Str::from("é\0😀");
    let (mut bytes, mut wide) = (ByteStr::from(&text), WideStr::from(&text));
    assert_eq!((bytes.len(), wide.len()), (7, 4));
    assert_eq!((bytes.to_str(), Str::try_from(&wide)), (Ok(text.clone()), Ok(text.clone())));
    assert!(bytes == *text && wide == *text && wide != "é" && wide != "é\0😀!");

    bytes.pop();
    wide.pop();
    assert_eq!(bytes.as_str(), Err(Error::InvalidUtf8 { index: 3 }));
    assert_eq!(wide.to_str(), Err(Error::InvalidUtf16 { index: 2 }));
    assert_eq!([bytes.to_str_lossy(), wide.to_str_lossy()], ["é\0\u{FFFD}"; 2]);
    assert_eq!(format!("{bytes:>4}{wide}"), " é\0\u{FFFD}é\0\u{FFFD}");
    assert_eq!(format!("{bytes:?} {wide:?}"), r#""\xc3\xa9\x00\xf0\x9f\x98" "é\0\u{d83d}""#);
}

#[test]
fn finds_a_run_of_units() {
    let (bytes, wide) = (ByteStr::from("abcabd"), WideStr::from("abcabd"));
    for needle in ["", "a", "abd", "abcabd", "abcabdx", "x"] {
        assert_eq!(bytes.find(needle.as_bytes()), "abcabd".find(needle));
        assert_eq!(wide.find(&WideStr::from(needle)), "abcabd".find(needle));
    }
}

#[test]
fn behaves_as_its_slice() {
    let mut bytes = ByteStr::from_iter(*b"ab");
    bytes.extend(b"c");
    for byte in &mut bytes {
        *byte += 1;
    }
    assert_eq!(Vec::from(bytes.clone()), b"bcd");
    assert!([ByteStr::from(*b"bc"), bytes.clone(), ByteStr::from(vec![b'c'])].is_sorted());
    assert!(HashSet::from([bytes]).contains(&b"bcd"[..]));
}

#[test]
fn a_bad_index_names_its_numbers() {
    let mut bytes = ByteStr::from("abc");
    // The terminator's place is not an element.
    assert_eq!(bytes.try_remove(3), Err(Error::IndexOutOfBounds { index: 3, len: 3 }));
    assert_eq!(bytes.try_insert_slice(4, b"x"), Err(Error::IndexOutOfBounds { index: 4, len: 3 }));
    assert_eq!(bytes.try_split_off(4), Err(Error::IndexOutOfBounds { index: 4, len: 3 }));
    let message = panic_message(|| bytes.remove_range(2..4));
    assert_eq!(message, "invalid range: the range is 2..4, the length is 3");
}

#[test]
fn works_as_a_dyn_sequence() {
    let mut wide = WideStr::from("b");
    let sequence: &mut dyn Sequence<u16> = &mut wide;
    sequence.try_push_front(1).unwrap();
    sequence.try_push_back(2).unwrap();
    *sequence.at_mut(1).unwrap() += 1;
    assert_eq!([sequence.pop_front(), sequence.pop_back()], [Some(1), Some(2)]);
    assert_eq!(sequence.at(1), None);
    assert_eq!(wide, "c");
}

#[test]
fn is_cut_and_padded_as_its_lossy_text_is() {
    macro_rules! shown {
        ($text:expr) => {
            format!("{0}|{0:.0}|{0:.2}|{0:6}|{0:é>7.3}|{0:*^8}|{0:<2}|{0:^9.4}|{0:05}", $text)
        };
    }
    let long = [b"\xF0\x9F\x98\x80\xFF".repeat(40), b"end".to_vec()].concat();
    for bytes in [&b""[..], b"h\xC3\xA9", b"\xFFa\xF0\x9F\x98b\xC3", &long] {
        let text = String::from_utf8_lossy(bytes);
        assert_eq!(shown!(ByteStr::from(bytes)), shown!(text));
        let units = text.encode_utf16().map(|unit| if unit == 0xFFFD { 0xDC00 } else { unit });
        assert_eq!(shown!(WideStr::from_iter(units)), shown!(text));
    }
}

#[test]
fn debug_escapes_quotes_as_a_str_does() {
    for text in ["'", "it's \"so\"\n\\'", "''"] {
        assert_eq!(format!("{:?}", WideStr::from(text)), format!("{text:?}"));
        assert_eq!(format!("{:?}", ByteStr::from(text)), format!("{text:?}"));
    }
}

#[test]
fn compares_from_either_side() {
    let (bytes, wide) = (ByteStr::from("a"), WideStr::from("a"));
    assert!("a" == bytes && *"a" == bytes && "b" != bytes);
    assert!("a" == wide && *"a" == wide && "b" != wide);
    assert!(b"a" == bytes && *b"a" == bytes && b"a"[..] == bytes && b"b".as_slice() != bytes);
    assert_eq!(vec![0x61], wide);
}

#[test]
#[cfg(feature = "std")]
fn what_a_failed_write_leaves_follows_its_trait() {
    let (mut bytes, [one, other]) = (ByteStr::with_growth(Capped::<3>), ["ab", "cd"]);
    assert!(Write::write_fmt(&mut bytes, format_args!("{one}{other}")).is_err());
    assert_eq!(bytes, "");
    assert!(std::io::Write::write_fmt(&mut bytes, format_args!("{one}{other}")).is_err());
    assert_eq!(bytes, "ab");
}
