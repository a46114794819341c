//! The words that the text workloads run on: the user's own, or built-in ones.

mod builtin;
mod read;

use cont_map::StableMap;
use unicode_segmentation::UnicodeSegmentation;

pub use builtin::generate;
pub use read::{Decoded, read};

/// A text's words in order. They live as long as the program, so that any contestant can borrow them.
pub type Words = &'static [&'static str];

/// Splits `text` at Unicode word boundaries, keeping the pieces that have a letter or digit.
#[must_use]
pub fn split(text: String) -> Words {
    text.leak().unicode_words().collect::<Vec<_>>().leak()
}

/// Every distinct word with its count: the commonest first, and equals in code point order.
#[must_use]
pub fn ranking(words: Words) -> Vec<(&'static str, u64)> {
    let mut counts = StableMap::new();
    counts.entry_batch(words.iter().copied(), |entry| *entry.or_insert(0) += 1);
    let mut ranking: Vec<_> = counts.into_iter().collect();
    ranking.sort_unstable_by_key(|&(word, count)| (std::cmp::Reverse(count), word));
    ranking
}
