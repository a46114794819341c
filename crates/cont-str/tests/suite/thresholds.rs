//! One tiny walk for each string across every change of form, whole also under Miri.

use cont_str::{ArrayStr, Error, NulStr, Str, Unit};

use crate::api::LONG;

#[test]
fn a_str_goes_between_inline_heap_and_static() {
    let (mut text, mut twin) = (Str::new(), String::new());
    // Each word of the inline form, its last byte, the first block and a larger one.
    for piece in ["1234567", "é", "1234567", "1234567", "8", "🦀", LONG] {
        text.push_str(piece);
        twin.push_str(piece);
        assert_eq!((text.clone(), text.is_inline()), (Str::from(&*twin), twin.len() <= 24));
    }
    for len in [29, 24, 23, 0] {
        text.truncate(len);
        text.shrink_to_fit();
        assert_eq!((text.as_str(), text.is_inline()), (&twin[..len], len <= 24));
    }
    for kept in [0, 24, 25] {
        let (mut text, cut) = (Str::from_static(LONG), LONG.len() - kept);
        assert_eq!(text.drain(..cut).as_str(), &LONG[..cut]);
        assert_eq!((text.heap_bytes() > 0, String::from(text)), (kept > 24, LONG[cut..].into()));
    }
}

#[test]
fn an_array_str_is_made_filled_and_emptied() {
    const START: ArrayStr<4> = ArrayStr::const_new("é");
    let mut text = START;
    text.insert_str(0, "ab");
    assert_eq!(Ok(text), ArrayStr::from_byte_string(b"ab\xC3\xA9"));
    let full = Error::CapacityExceeded { required: 5, max: 4 };
    assert_eq!(text.try_push_str("c"), Err(full));
    text.retain(|ch| ch != 'a');
    assert_eq!(Ok(text), ArrayStr::try_from_utf8("bé".as_bytes()));
    assert!(text.drain(..).eq(['b', 'é']) && text.is_empty());

    assert_eq!(ArrayStr::<4>::try_from_utf8(b"abcde"), Err(full));
    assert_eq!(ArrayStr::<4>::try_from_utf8(b"a\xC3"), Err(Error::InvalidUtf8 { index: 1 }));
    assert_eq!(ArrayStr::from_byte_string(b"a\xC3").unwrap_err().valid_up_to(), 1);
}

/// From the shared terminator through several blocks, and back.
fn walk_terminated<U: Unit + From<u8> + std::fmt::Debug>() {
    let (mut string, mut twin) = (NulStr::<U>::new(), vec![U::from(0)]);
    for unit in (1..=20).map(U::from) {
        string.insert(0, unit);
        twin.insert(0, unit);
        assert_eq!(string.as_slice_with_nul(), twin);
    }
    for cut in [19, 1] {
        string.remove_range(..cut);
        twin.drain(..cut);
        string.shrink_to_fit();
        assert_eq!(string.clone().as_slice_with_nul(), twin);
    }
    assert_eq!(string.heap_bytes(), 0);
}

#[test]
fn a_byte_str_leaves_and_regains_its_empty_form() {
    walk_terminated::<u8>();
}

#[test]
fn a_wide_str_leaves_and_regains_its_empty_form() {
    walk_terminated::<u16>();
}
