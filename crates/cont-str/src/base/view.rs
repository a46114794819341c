//! The bytes as a `str`.

use core::slice;

use super::StrBase;
use crate::Storage;

impl<S: Storage> StrBase<S> {
    /// The text. O(1).
    #[inline]
    #[must_use]
    pub fn as_str(&self) -> &str {
        // SAFETY: `storage` holds UTF-8.
        unsafe { str::from_utf8_unchecked(self.storage.units()) }
    }

    /// The text, to change in place. O(1), except that static text is copied first.
    #[inline]
    #[must_use]
    pub fn as_mut_str(&mut self) -> &mut str {
        self.reserve(0);
        let len = self.len();
        // SAFETY: making room left the text writable, and a `&mut str` keeps it UTF-8.
        unsafe {
            str::from_utf8_unchecked_mut(slice::from_raw_parts_mut(self.storage.base_mut(), len))
        }
    }
}
