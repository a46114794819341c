//! What only the string of bytes can do.

use alloc::ffi::CString;
use core::ffi::CStr;

use cont_core::raw::{Allocator, Global};
use cont_core::{Doubling, Error, Growth};

use crate::NulStr;
use crate::traits::convert::check_utf8;

/// Any bytes, always followed by a NUL. Most of its methods are those of [`NulStr`].
///
#[doc = nul_methods! {
    "Pass to C, or use as text": as_c_str as_ptr as_mut_ptr set_len as_bytes_with_nul as_bytes as_str;
}]
///
/// ```
/// use cont_str::{ByteStr, Error};
///
/// let mut name = ByteStr::from("log");
/// name.extend_from_slice(b".\xFF");
/// assert_eq!(name.as_c_str(), Ok(c"log.\xFF"));
/// assert_eq!(name.to_str(), Err(Error::InvalidUtf8 { index: 4 }));
/// assert_eq!(name.to_str_lossy(), "log.\u{FFFD}");
/// ```
///
/// # `write!` without room
/// What a failed `write!` leaves depends on the trait in scope. Through `fmt::Write` it leaves nothing.
/// Through `io::Write` each part is a `write_all` of its own, so the parts before the one that did
/// not fit stay.
pub type ByteStr<A = Global, G = Doubling> = NulStr<u8, A, G>;

const _: () = assert!(size_of::<Option<ByteStr>>() == 3 * size_of::<usize>());

impl<A: Allocator, G: Growth> ByteStr<A, G> {
    /// The bytes, without the terminator. O(1).
    #[inline]
    #[must_use]
    pub const fn as_bytes(&self) -> &[u8] {
        self.as_slice()
    }

    /// The bytes and the terminator. O(1).
    #[inline]
    #[must_use]
    pub const fn as_bytes_with_nul(&self) -> &[u8] {
        self.as_slice_with_nul()
    }

    /// The whole string as C sees it, without a copy. O(n).
    ///
    /// ```
    /// use cont_str::{ByteStr, Error};
    ///
    /// assert_eq!(ByteStr::from("name").as_c_str()?, c"name");
    /// assert_eq!(ByteStr::from("a\0b").as_c_str(), Err(Error::InteriorNul { index: 1 }));
    /// # Ok::<(), cont_str::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InteriorNul`] if C would see only a part.
    pub fn as_c_str(&self) -> Result<&CStr, Error> {
        let seen = CStr::from_bytes_until_nul(self.as_bytes_with_nul()).expect("a terminator");
        match seen.count_bytes() {
            index if index < self.len() => Err(Error::InteriorNul { index }),
            _ => Ok(seen),
        }
    }

    /// The bytes as text, without a copy. O(n).
    ///
    /// ```
    /// use cont_str::{ByteStr, Error};
    ///
    /// let mut received = ByteStr::from("ok");
    /// assert_eq!(received.as_str()?, "ok");
    /// received.push(0xFF);
    /// assert_eq!(received.as_str(), Err(Error::InvalidUtf8 { index: 2 }));
    /// # Ok::<(), cont_str::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidUtf8`].
    pub fn as_str(&self) -> Result<&str, Error> {
        check_utf8(self)
    }
}

impl From<&CStr> for ByteStr {
    fn from(text: &CStr) -> Self {
        text.to_bytes().into()
    }
}

impl From<CString> for ByteStr {
    fn from(text: CString) -> Self {
        text.to_bytes().into()
    }
}

impl<A: Allocator, G: Growth> TryFrom<&ByteStr<A, G>> for CString {
    type Error = Error;

    fn try_from(bytes: &ByteStr<A, G>) -> Result<Self, Error> {
        bytes.as_c_str().map(Self::from)
    }
}

#[cfg(all(feature = "std", unix))]
mod unix {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;
    use std::path::Path;

    use super::{Allocator, ByteStr, Growth};

    impl From<&OsStr> for ByteStr {
        fn from(name: &OsStr) -> Self {
            name.as_bytes().into()
        }
    }

    impl From<&Path> for ByteStr {
        fn from(path: &Path) -> Self {
            path.as_os_str().into()
        }
    }

    impl<A: Allocator, G: Growth> AsRef<OsStr> for ByteStr<A, G> {
        fn as_ref(&self) -> &OsStr {
            OsStr::from_bytes(self)
        }
    }

    impl<A: Allocator, G: Growth> AsRef<Path> for ByteStr<A, G> {
        fn as_ref(&self) -> &Path {
            OsStr::from_bytes(self).as_ref()
        }
    }
}

#[cfg(feature = "std")]
cont_core::impl_write!([A: Allocator, G: Growth] ByteStr<A, G>);
