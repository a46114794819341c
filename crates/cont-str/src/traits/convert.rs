//! Conversions between the UTF-8 strings and those of `core` and `alloc`.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::ffi::{CString, IntoStringError};
use alloc::rc::Rc;
use alloc::string::{FromUtf8Error, String};
use alloc::vec::Vec;
use core::ffi::CStr;
use core::str::FromStr;

use cont_core::raw::Global;
use cont_core::{Error, Growth};

use crate::{ArrayStr, CompactStorage, Storage, Str, StrBase};

/// `bytes` as text, or the position where they stop being UTF-8.
pub(crate) const fn check_utf8(bytes: &[u8]) -> Result<&str, Error> {
    match str::from_utf8(bytes) {
        Ok(text) => Ok(text),
        Err(error) => Err(Error::InvalidUtf8 { index: error.valid_up_to() }),
    }
}

impl From<&str> for Str {
    #[inline]
    fn from(text: &str) -> Self {
        Self::from_str_in(text, Global)
    }
}

impl From<&mut str> for Str {
    #[inline]
    fn from(text: &mut str) -> Self {
        Self::from(&*text)
    }
}

impl From<&String> for Str {
    #[inline]
    fn from(text: &String) -> Self {
        Self::from(text.as_str())
    }
}

impl From<&Self> for Str {
    #[inline]
    fn from(text: &Self) -> Self {
        text.clone()
    }
}

impl From<char> for Str {
    #[inline]
    fn from(ch: char) -> Self {
        Self::from(ch.encode_utf8(&mut [0; 4]))
    }
}

impl From<String> for Str {
    /// Takes over the buffer, even for short text; `shrink_to_fit` moves that inline. O(1).
    #[inline]
    fn from(text: String) -> Self {
        Self::on(CompactStorage::from_string(text))
    }
}

impl From<Box<str>> for Str {
    /// Takes over the buffer. O(1).
    #[inline]
    fn from(text: Box<str>) -> Self {
        text.into_string().into()
    }
}

impl From<Cow<'_, str>> for Str {
    #[inline]
    fn from(text: Cow<'_, str>) -> Self {
        match text {
            Cow::Borrowed(text) => text.into(),
            Cow::Owned(text) => text.into(),
        }
    }
}

impl<const N: usize> From<ArrayStr<N>> for Str {
    fn from(text: ArrayStr<N>) -> Self {
        text.as_str().into()
    }
}

impl TryFrom<Vec<u8>> for Str {
    type Error = FromUtf8Error;

    fn try_from(bytes: Vec<u8>) -> Result<Self, FromUtf8Error> {
        Self::from_utf8(bytes)
    }
}

impl TryFrom<CString> for Str {
    type Error = IntoStringError;

    fn try_from(text: CString) -> Result<Self, IntoStringError> {
        text.into_string().map(Self::from)
    }
}

impl TryFrom<&[u8]> for Str {
    type Error = Error;

    fn try_from(bytes: &[u8]) -> Result<Self, Error> {
        Self::try_from_str_in(check_utf8(bytes)?, Global)
    }
}

impl TryFrom<&CStr> for Str {
    type Error = Error;

    fn try_from(text: &CStr) -> Result<Self, Error> {
        Self::try_from(text.to_bytes())
    }
}

/// Fails at the cap, or if the allocator refuses.
impl<S: Storage + Default> FromStr for StrBase<S> {
    type Err = Error;

    #[inline]
    fn from_str(text: &str) -> Result<Self, Error> {
        Self::default().try_holding(text)
    }
}

/// Conversions that hand a heap buffer on through `String`.
macro_rules! through_string {
    ($($target:ty),+) => {$(
        impl<G: Growth> From<Str<Global, G>> for $target {
            #[inline]
            fn from(text: Str<Global, G>) -> Self {
                text.into_string().into()
            }
        }
    )+};
}

through_string!(String, Box<str>, Vec<u8>, Cow<'_, str>);
through_string!(Box<dyn core::error::Error + '_>, Box<dyn core::error::Error + Send + Sync + '_>);
#[cfg(feature = "std")]
through_string!(std::ffi::OsString, std::path::PathBuf);

impl<const N: usize> From<ArrayStr<N>> for String {
    fn from(text: ArrayStr<N>) -> Self {
        text.as_str().into()
    }
}

impl<S: Storage> From<&StrBase<S>> for String {
    fn from(text: &StrBase<S>) -> Self {
        text.as_str().into()
    }
}

impl<'a, S: Storage> From<&'a StrBase<S>> for Cow<'a, str> {
    fn from(text: &'a StrBase<S>) -> Self {
        Cow::Borrowed(text)
    }
}

impl<S: Storage> From<StrBase<S>> for Rc<str> {
    fn from(text: StrBase<S>) -> Self {
        text.as_str().into()
    }
}

#[cfg(target_has_atomic = "ptr")]
impl<S: Storage> From<StrBase<S>> for alloc::sync::Arc<str> {
    fn from(text: StrBase<S>) -> Self {
        text.as_str().into()
    }
}
