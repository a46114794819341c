//! A seeded stand-in for English prose.

use crate::random::SplitMix;

/// Letters repeated roughly as often as English uses them.
const LETTERS: &[u8] = b"eeeeeetttttaaaaoooiiiinnnnssshhhrrrddllcumwfgypbvk";

/// `count` made-up words. Their frequencies follow Zipf's law, and rarer ones are longer.
#[must_use]
pub fn generate(count: usize) -> String {
    let mut rng = SplitMix::new(7);
    let vocabulary: Vec<String> = (1..=count / 10 + 1)
        .map(|rank| {
            let len = 2 + rng.below(2 + rank.ilog2() as usize * 3 / 4);
            (0..len).map(|_| char::from(LETTERS[rng.below(LETTERS.len())])).collect()
        })
        .collect();
    let mut text = String::new();
    for _ in 0..count {
        // Every octave of ranks is equally likely, which makes frequency fall as 1 / rank.
        let octave = 1 << rng.below(vocabulary.len().ilog2() as usize + 1);
        text.push_str(&vocabulary[(octave - 1 + rng.below(octave)) % vocabulary.len()]);
        text.push(' ');
    }
    text
}
