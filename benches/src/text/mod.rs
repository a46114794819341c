//! The words that the text workloads run on: the user's own, or built-in ones.

mod builtin;
mod read;

use cont_map::StableMap;
use unicode_normalization::{UnicodeNormalization, is_nfc};
use unicode_segmentation::UnicodeSegmentation;

pub use builtin::generate;
pub use read::{Decoded, read};

/// A text's words in order. They live as long as the program, so that any contestant can borrow them.
pub type Words = &'static [&'static str];

/// Splits `text` at Unicode word boundaries, keeping the pieces that have a letter or digit. An accented
/// letter is the same whether it is written composed or decomposed, and an apostrophe whether straight or curly.
#[must_use]
pub fn split(text: String) -> Words {
    let text = if is_nfc(&text) { text } else { text.nfc().collect() };
    let text = if text.contains('’') { text.replace('’', "'") } else { text };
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

#[cfg(test)]
mod tests {
    #[test]
    fn a_curly_apostrophe_makes_the_same_word() {
        let words = super::split("don’t ‘don't’ dogs’ dogs".into());
        assert_eq!(super::ranking(words), [("dogs", 2), ("don't", 2)]);
    }

    #[test]
    fn composed_and_decomposed_spellings_are_one_word() {
        assert_eq!(
            super::ranking(super::split("caf\u{E9} cafe\u{301}".into())),
            [("caf\u{E9}", 2)]
        );
    }
}
