//! What only the string of 16-bit units can do.

use core::fmt::{self, Write};

use cont_core::raw::{Allocator, Global};
use cont_core::{Doubling, Growth};

use crate::NulStr;

/// Any 16-bit units, always followed by a NUL: the wide string of Windows, and C's `char16_t`. Text
/// goes in and out as UTF-16. Its methods are those of [`NulStr`].
///
#[doc = nul_methods! {
    "Pass to C": as_ptr as_mut_ptr set_len as_slice_with_nul;
}]
///
/// ```
/// use cont_str::{Error, WideStr};
///
/// let mut title = WideStr::from("né");
/// assert_eq!(title.as_slice_with_nul(), [0x6E, 0xE9, 0]);
/// title.push(0xD800);
/// assert_eq!(title.to_str(), Err(Error::InvalidUtf16 { index: 2 }));
/// ```
pub type WideStr<A = Global, G = Doubling> = NulStr<u16, A, G>;

/// In quotes, with control characters and unpaired surrogates escaped.
impl<A: Allocator, G: Growth> fmt::Debug for WideStr<A, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        char::decode_utf16(self.iter().copied()).try_for_each(|decoded| match decoded {
            Ok(ch) => write!(f, "{}", ch.escape_debug()),
            Err(error) => write!(f, "\\u{{{:x}}}", error.unpaired_surrogate()),
        })?;
        f.write_char('"')
    }
}
