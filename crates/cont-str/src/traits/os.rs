//! The UTF-8 strings as the operating system's names.

use std::ffi::{OsStr, OsString};
use std::io;
use std::net::ToSocketAddrs;
use std::path::Path;

use cont_core::Error;

use crate::{Storage, Str, StrBase};

impl<S: Storage> AsRef<OsStr> for StrBase<S> {
    #[inline]
    fn as_ref(&self) -> &OsStr {
        self.as_str().as_ref()
    }
}

impl<S: Storage> AsRef<Path> for StrBase<S> {
    #[inline]
    fn as_ref(&self) -> &Path {
        self.as_str().as_ref()
    }
}

/// The index of [`Error::InvalidUtf8`] counts in [`OsStr::as_encoded_bytes`].
impl TryFrom<&OsStr> for Str {
    type Error = Error;

    fn try_from(name: &OsStr) -> Result<Self, Error> {
        Self::try_from(name.as_encoded_bytes())
    }
}

impl TryFrom<&Path> for Str {
    type Error = Error;

    fn try_from(path: &Path) -> Result<Self, Error> {
        Self::try_from(path.as_os_str())
    }
}

/// Takes over the buffer, or hands back a name that is not Unicode.
impl TryFrom<OsString> for Str {
    type Error = OsString;

    fn try_from(name: OsString) -> Result<Self, OsString> {
        name.into_string().map(Self::from)
    }
}

impl<S: Storage> ToSocketAddrs for StrBase<S> {
    type Iter = <str as ToSocketAddrs>::Iter;

    fn to_socket_addrs(&self) -> io::Result<Self::Iter> {
        self.as_str().to_socket_addrs()
    }
}
