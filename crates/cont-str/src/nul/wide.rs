//! The string of 16-bit units.

use cont_core::Doubling;
use cont_core::raw::Global;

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
