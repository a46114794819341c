//! Where the set bits lie, so that a set which is emptied from either end is not searched anew each time.

use core::ops::Range;

/// What a removal that clears a word may spend on passing zeros.
pub(super) const CREDIT_PER_REMOVAL: usize = 64;

/// Bounds on the words that have a bit set.
///
/// To keep them exact would make one far value that comes and goes cost O(n) each time. So they close
/// in only as far as other work has paid for.
#[derive(Clone, Copy)]
pub(crate) struct Span {
    /// The words before it are zero.
    start: usize,
    /// The words from it on are zero. It is at most their number.
    end: usize,
    /// How many words [`tighten`](Self::tighten) may still pass.
    credit: usize,
}

impl Span {
    pub(crate) const EMPTY: Self = Self { start: usize::MAX, end: 0, credit: 0 };

    #[inline]
    pub(super) fn words(self) -> Range<usize> {
        self.start.min(self.end)..self.end
    }

    /// Notes that `words` may have bits set.
    #[inline]
    pub(super) fn include(&mut self, words: Range<usize>) {
        self.start = self.start.min(words.start);
        self.end = self.end.max(words.end);
    }

    /// The same after work on each of them, which pays for passing them later.
    pub(super) fn include_worked(&mut self, words: Range<usize>) {
        if !words.is_empty() {
            self.earn(words.len());
            self.include(words);
        }
    }

    #[inline]
    pub(super) fn earn(&mut self, words: usize) {
        self.credit = self.credit.saturating_add(words);
    }

    /// Notes that only `len` words are left.
    #[inline]
    pub(super) fn truncate(&mut self, len: usize) {
        self.end = self.end.min(len);
    }

    /// The bounds of a copy of the first `len` words.
    pub(super) fn of_copy(self, len: usize) -> Self {
        Self { start: self.start, end: self.end.min(len), credit: len }
    }

    /// Moves both bounds past the zeros that the credit pays for.
    pub(super) fn tighten(&mut self, words: &[u64]) {
        let mut rest = &words[self.words()];
        let (width, credit) = (rest.len(), self.credit.min(words.len()));
        let leading = rest.iter().take(credit).take_while(|&&word| word == 0).count();
        rest = &rest[leading..];
        let trailing =
            rest.iter().rev().take(credit - leading).take_while(|&&word| word == 0).count();
        cont_core::raw::step(leading + trailing);
        let credit = credit - leading - trailing;
        *self = if leading + trailing == width {
            Self { credit, ..Self::EMPTY }
        } else {
            Self { start: self.start + leading, end: self.end - trailing, credit }
        };
    }
}
