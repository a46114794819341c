//! Conversions to and from a vector of bytes, as `String` has them with `Vec<u8>`.

use alloc::string::FromUtf8Error;

use cont_core::Growth;
use cont_core::raw::Global;
use cont_vec::Vector;

use crate::Str;

/// It takes over the block, if the text has one.
impl<G: Growth> From<Str<Global, G>> for Vector<u8> {
    fn from(text: Str<Global, G>) -> Self {
        text.into_bytes().into()
    }
}

/// As [`Str::from_utf8`].
impl<G: Growth> TryFrom<Vector<u8, Global, G>> for Str {
    type Error = FromUtf8Error;

    fn try_from(bytes: Vector<u8, Global, G>) -> Result<Self, FromUtf8Error> {
        Self::from_utf8(bytes.into_vec())
    }
}
