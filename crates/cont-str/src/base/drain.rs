//! The iterator that removes a range.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Range, RangeBounds};

use cont_core::raw::OrRaise;

use super::StrBase;
use crate::storage::compact::Parked;
use crate::{CompactStorage, Storage};

/// Yields the characters of a range, and removes it when dropped. Made by [`StrBase::drain`].
///
/// ```
/// use cont_str::Str;
///
/// let mut line = Str::from("key=value");
/// assert_eq!(line.drain(..3).as_str(), "key");
/// assert_eq!(line, "=value");
/// ```
pub struct Drain<'a, S: Storage = CompactStorage> {
    string: &'a mut StrBase<S>,
    range: Range<usize>,
    /// The whole characters of `range` that have not been yielded.
    remaining: Range<usize>,
    /// What is to be left of static text, parked by `string`, which cannot change while this lives.
    kept: Option<Parked>,
}

impl<S: Storage> StrBase<S> {
    /// Removes the bytes in `range` and yields their characters. If the iterator is forgotten, nothing
    /// is removed, and the copy of what was to stay of static text leaks. O(n).
    ///
    /// # Panics
    /// If the range is invalid or splits a character.
    #[track_caller]
    pub fn drain<R: RangeBounds<usize>>(&mut self, range: R) -> Drain<'_, S> {
        let range = self.whole_characters(range).or_raise();
        // What stays of static text is copied now, so that the destructor needs no memory.
        let kept = self.storage.static_text().and_then(|borrowed| {
            self.replace_range(range.clone(), "");
            self.storage.park(borrowed)
        });
        Drain { string: self, remaining: range.clone(), range, kept }
    }
}

impl<S: Storage> Drain<'_, S> {
    /// The text that has not been yielded.
    #[inline]
    #[must_use]
    pub fn as_str(&self) -> &str {
        &self.string[self.remaining.clone()]
    }
}

impl<S: Storage> Iterator for Drain<'_, S> {
    type Item = char;

    #[inline]
    fn next(&mut self) -> Option<char> {
        self.as_str().chars().next().inspect(|ch| self.remaining.start += ch.len_utf8())
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.as_str().chars().size_hint()
    }

    #[inline]
    fn last(mut self) -> Option<char> {
        self.next_back()
    }

    #[inline]
    fn fold<B, F: FnMut(B, char) -> B>(self, init: B, fold: F) -> B {
        self.as_str().chars().fold(init, fold)
    }
}

impl<S: Storage> DoubleEndedIterator for Drain<'_, S> {
    #[inline]
    fn next_back(&mut self) -> Option<char> {
        self.as_str().chars().next_back().inspect(|ch| self.remaining.end -= ch.len_utf8())
    }
}

impl<S: Storage> FusedIterator for Drain<'_, S> {}

impl<S: Storage> Drop for Drain<'_, S> {
    fn drop(&mut self) {
        match self.kept.take() {
            // SAFETY: `kept` was parked by `string`.
            Some(kept) => unsafe { self.string.storage.unpark(kept) },
            None => self.string.replace_range(self.range.clone(), ""),
        }
    }
}

impl<S: Storage> AsRef<str> for Drain<'_, S> {
    fn as_ref(&self) -> &str {
        self.as_str()
    }
}

impl<S: Storage> AsRef<[u8]> for Drain<'_, S> {
    fn as_ref(&self) -> &[u8] {
        self.as_str().as_bytes()
    }
}

impl<S: Storage> fmt::Debug for Drain<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Drain").field(&self.as_str()).finish()
    }
}

impl<S: Storage + core::panic::RefUnwindSafe> core::panic::UnwindSafe for Drain<'_, S> {}
