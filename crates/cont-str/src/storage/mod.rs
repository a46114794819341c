//! What every string needs from its memory, and the edits that are written once on top of that.

// A crate-private supertrait both seals a trait and keeps its methods out of users' reach.
#![expect(private_bounds)]

pub(crate) mod compact;

use cont_core::raw::Sibling;
pub(crate) use sealed::{Buffer, Text};

/// The bytes of a [`StrBase`](crate::StrBase). Sealed: name it to write code for every UTF-8 string.
///
/// ```
/// use cont_str::{ArrayStr, Storage, Str, StrBase};
///
/// fn is_blank<S: Storage>(text: &StrBase<S>) -> bool {
///     text.trim().is_empty()
/// }
/// assert!(is_blank(&Str::from(" ")) && is_blank(&ArrayStr::<4>::new()));
/// ```
///
/// Its bytes are out of reach:
///
/// ```compile_fail,E0624
/// fn len<S: cont_str::Storage>(storage: &S) -> usize {
///     storage.units().len()
/// }
/// ```
pub trait Storage: Text {}

/// A [`Storage`] that can make another like itself, as cloning and splitting need. Sealed.
///
/// ```
/// use cont_str::{CloneStorage, Str, StrBase};
///
/// fn tail<S: CloneStorage>(text: &mut StrBase<S>) -> StrBase<S> {
///     text.split_off(1)
/// }
/// assert_eq!(tail(&mut Str::from("-v")), "v");
/// ```
pub trait CloneStorage: Storage + Clone + Sibling {}

mod sealed {
    use core::ops::Range;

    use cont_core::Error;
    use cont_core::raw::{Fit, Room};

    use super::compact::Parked;

    /// A run of code units that can change its length.
    ///
    /// An *edit* is a write through `base_mut`, and then `lengthen` or `shorten`, with no other call
    /// between them. A buffer that is also [`Text`] must be written in whole characters, and hold
    /// UTF-8 after every edit.
    ///
    /// # Safety
    /// After `try_make_room(n)` succeeds, `base_mut` is valid to read the units and to write them and
    /// `n` more. No safe method but `borrow_static`, `park` and `wipe` changes the units, whether it
    /// succeeds, fails or unwinds. While there are none, `base_mut` is valid to write `wipeable` zeros.
    pub(crate) unsafe trait Buffer: Room {
        type Unit: Copy;

        fn units(&self) -> &[Self::Unit];

        fn base_mut(&mut self) -> *mut Self::Unit;

        /// Ends an edit that did not make the run shorter.
        ///
        /// # Safety
        /// Room was made for `len` units. They are written, and nothing after them was.
        unsafe fn lengthen(&mut self, len: usize);

        /// Keeps the first `len` units. It needs no room to have been made.
        ///
        /// # Safety
        /// `len` is at most the length, and the rule for [`Text`] is kept.
        unsafe fn shorten(&mut self, len: usize);

        /// How many units an empty buffer owns, all of which may be set to zero.
        #[cfg(feature = "zeroize")]
        fn wipeable(&self) -> usize;

        /// Empties the buffer without asking the policy, and sets its units to zero.
        #[cfg(feature = "zeroize")]
        fn wipe(&mut self) {
            // SAFETY: no text is UTF-8, and the trait vouches for `wipeable`.
            unsafe {
                self.shorten(0);
                let count = self.wipeable();
                cont_core::raw::integrations::zeroize::wipe(self.base_mut(), count);
            }
        }

        /// Adds `units` at the end.
        ///
        /// # Safety
        /// The rule for [`Text`] is kept.
        #[inline]
        unsafe fn try_append(&mut self, units: &[Self::Unit]) -> Result<(), Error> {
            let len = self.units().len();
            // SAFETY: the empty range at the end is within the length.
            unsafe { self.try_splice(len..len, units) }
        }

        /// Puts `units` in the place of `range`. Cutting off the end never fails.
        ///
        /// # Safety
        /// `range` is within the length, and the rule for [`Text`] is kept.
        #[inline]
        unsafe fn try_splice(
            &mut self,
            range: Range<usize>,
            units: &[Self::Unit],
        ) -> Result<(), Error> {
            let (old_len, removed) = (self.units().len(), range.end - range.start);
            let tail = old_len - range.end;
            if !units.is_empty() || (removed > 0 && tail > 0) {
                self.try_make_room(units.len().saturating_sub(removed), Fit::Policy)?;
                // SAFETY: there is room for the longer of the old and the new run, and `units` cannot
                // borrow from `self`.
                unsafe {
                    let start = self.base_mut().add(range.start);
                    if tail > 0 {
                        start.add(units.len()).copy_from(start.add(removed), tail);
                    }
                    start.copy_from_nonoverlapping(units.as_ptr(), units.len());
                }
            }
            let len = old_len - removed + units.len();
            if len > old_len {
                // SAFETY: exactly the first `len` units are written.
                unsafe { self.lengthen(len) };
            } else if len < old_len {
                // SAFETY: the first `len` units are the new run.
                unsafe { self.shorten(len) };
                self.shrink_by_policy();
            }
            Ok(())
        }

        /// Adds a copy of `range` at the end.
        ///
        /// # Safety
        /// As `try_splice`.
        unsafe fn try_append_within(&mut self, range: Range<usize>) -> Result<(), Error> {
            let (len, count) = (self.units().len(), range.end - range.start);
            if count > 0 {
                self.try_make_room(count, Fit::Policy)?;
                // SAFETY: the source lies below `len`, and there is room for the copy above it.
                unsafe {
                    let base = self.base_mut();
                    base.add(len).copy_from_nonoverlapping(base.add(range.start), count);
                    self.lengthen(len + count);
                }
            }
            Ok(())
        }
    }

    /// A buffer whose bytes are UTF-8.
    pub(crate) trait Text: Buffer<Unit = u8> {
        /// The three little-endian words of a `Str` that is inline, for comparison.
        #[inline]
        fn inline_words(&self) -> Option<[u64; 3]> {
            None
        }

        /// The text of a `Str` that still borrows it.
        #[inline]
        fn static_text(&self) -> Option<&'static str> {
            None
        }

        /// Makes a `Str` borrow `text`, and gives back its memory.
        fn borrow_static(&mut self, _text: &'static str) {}

        /// Makes a `Str` borrow `text`, and hands over the text and the memory that it had.
        fn park(&mut self, _text: &'static str) -> Option<Parked> {
            None
        }

        /// Takes back what `park` handed over.
        ///
        /// # Safety
        /// `parked` came from this very storage, whose allocator has not been replaced since.
        unsafe fn unpark(&mut self, _parked: Parked) {}
    }
}
