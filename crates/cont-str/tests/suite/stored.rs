//! The serde forms.

use cont_str::{ArrayStr, ByteStr, Capped, Global, Str, WideStr};
use cont_testkit::stored;
use serde::Deserialize;
use serde::de::value::{BytesDeserializer, Error};

use crate::api::LONG;

const TEXT: &str = "é\0😀";

macro_rules! assert_fixture {
    ($name:literal: $($value:expr),+) => {$(
        stored::assert_fixture(
            &$value,
            include_str!(concat!("../fixtures/", $name, ".json")),
            include_bytes!(concat!("../fixtures/", $name, ".bin")),
        );
    )+};
}

#[test]
fn the_fixtures_are_read_and_written() {
    let array = ArrayStr::<7>::try_from(TEXT).unwrap();
    assert_fixture!("str": Str::from(TEXT), Str::from_static(TEXT), array, String::from(TEXT));
    assert_fixture!("byte_str": ByteStr::from(TEXT), Vec::from(TEXT));
    assert_fixture!("wide_str": WideStr::from(TEXT), Vec::from_iter(TEXT.encode_utf16()));
}

#[test]
fn short_text_comes_back_inline() {
    assert!(stored::convert::<Str>(&TEXT).iter().all(Str::is_inline));
    assert_eq!(stored::convert::<Str>(&LONG), [LONG; 2]);
}

#[test]
fn bytes_are_read_as_text_if_they_are_utf8() {
    let read =
        |bytes| Str::<Global, Capped<9>>::deserialize(BytesDeserializer::<Error>::new(bytes));
    assert_eq!(read(b"ok").unwrap(), "ok");
    assert_eq!(read(b"ok\xFF").unwrap_err().to_string(), "invalid UTF-8 at byte 2");
}

#[test]
fn a_passed_cap_is_an_error() {
    let messages = [
        stored::refusal::<Str<Global, Capped<2>>>("\"abc\""),
        stored::refusal::<ArrayStr<2>>("\"abc\""),
        stored::refusal::<ByteStr<Global, Capped<2>>>("[1,2,3]"),
        stored::refusal::<WideStr<Global, Capped<2>>>("[1,2,3]"),
    ];
    for message in messages {
        assert!(message.starts_with("capacity exceeded: 3 elements needed, the maximum is 2"));
    }
}

#[test]
fn a_forged_length_is_not_trusted() {
    stored::assert_refuses_forged_length::<Str>();
    stored::assert_refuses_forged_length::<ArrayStr<8>>();
    stored::assert_refuses_forged_length::<ByteStr>();
    let wide: WideStr = stored::from_forged_sequence();
    assert!(wide == [1, 2, 3] && wide.heap_bytes() <= 1 << 20);
}
