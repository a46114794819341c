//! The two widths of code unit.

use core::fmt::Debug;
use core::hash::Hash;

use cont_core::Error;

use crate::Str;

/// The element of a [`NulStr`](crate::NulStr): `u8` or `u16`. Sealed.
///
/// ```
/// use cont_str::{NulStr, Unit};
///
/// fn units<U: Unit>(text: &str) -> usize {
///     NulStr::<U>::from(text).len()
/// }
/// assert_eq!((units::<u8>("é"), units::<u16>("é")), (2, 1));
/// ```
pub trait Unit: Copy + Ord + Hash + Debug + Send + Sync + 'static + sealed::Encoding {}

mod sealed {
    use super::{Error, Str};

    pub trait Encoding: Sized + 'static {
        /// The terminator, at an address that an empty string can point to.
        const NUL: &'static Self;

        fn encoded_len(text: &str) -> usize;

        /// Passes `text` to `sink` in this encoding, in one piece or several.
        fn encode(text: &str, sink: impl FnMut(&[Self]));

        /// `bytes` as they are, if they are units.
        fn from_bytes(_bytes: &[u8]) -> Option<&[Self]> {
            None
        }

        fn decode(units: &[Self]) -> Result<Str, Error>;

        fn decode_lossy(units: &[Self]) -> Str;

        /// The characters of `decode_lossy`, without a copy.
        fn lossy_chars(units: &[Self]) -> impl Iterator<Item = char>;

        /// `units` as they are, if they are UTF-8.
        fn as_utf8(_units: &[Self]) -> Option<&str> {
            None
        }

        fn find(haystack: &[Self], needle: &[Self]) -> Option<usize>;
    }
}

impl Unit for u8 {}

impl sealed::Encoding for u8 {
    const NUL: &'static u8 = &0;

    #[inline]
    fn encoded_len(text: &str) -> usize {
        text.len()
    }

    #[inline]
    fn encode(text: &str, mut sink: impl FnMut(&[u8])) {
        sink(text.as_bytes());
    }

    fn from_bytes(bytes: &[u8]) -> Option<&[u8]> {
        Some(bytes)
    }

    fn decode(units: &[u8]) -> Result<Str, Error> {
        Str::try_from(units)
    }

    fn decode_lossy(units: &[u8]) -> Str {
        Str::from_utf8_lossy(units)
    }

    fn lossy_chars(units: &[u8]) -> impl Iterator<Item = char> {
        units.utf8_chunks().flat_map(|chunk| {
            let replacement = chunk.invalid().first().map(|_| char::REPLACEMENT_CHARACTER);
            chunk.valid().chars().chain(replacement)
        })
    }

    fn as_utf8(units: &[u8]) -> Option<&str> {
        str::from_utf8(units).ok()
    }

    fn find(haystack: &[u8], needle: &[u8]) -> Option<usize> {
        memchr::memmem::find(haystack, needle)
    }
}

impl Unit for u16 {}

impl sealed::Encoding for u16 {
    const NUL: &'static u16 = &0;

    fn encoded_len(text: &str) -> usize {
        text.chars().map(char::len_utf16).sum()
    }

    #[inline]
    fn encode(text: &str, mut sink: impl FnMut(&[u16])) {
        text.encode_utf16().for_each(|unit| sink(&[unit]));
    }

    fn decode(units: &[u16]) -> Result<Str, Error> {
        Str::from_utf16(units)
    }

    fn decode_lossy(units: &[u16]) -> Str {
        Str::from_utf16_lossy(units)
    }

    fn lossy_chars(units: &[u16]) -> impl Iterator<Item = char> {
        char::decode_utf16(units.iter().copied())
            .map(|decoded| decoded.unwrap_or(char::REPLACEMENT_CHARACTER))
    }

    fn find(haystack: &[u16], needle: &[u16]) -> Option<usize> {
        (0..=haystack.len().checked_sub(needle.len())?)
            .find(|&start| haystack[start..].starts_with(needle))
    }
}
