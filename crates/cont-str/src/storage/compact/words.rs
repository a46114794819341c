//! Reads short text into little-endian words, padded with zeros.
//!
//! A `memcpy` would cost a call, and its odd-sized stores would stall the word loads that follow.
//! Overlapping loads cost neither, and never touch a byte outside the text.

use core::hint::select_unpredictable;

/// Entry `4 + n` multiplies a number up by `n` bytes, in fewer instructions than a variable shift.
/// The zeros before them also stand in for a text that is too short for a load.
const PLACES: &[u64; 12] =
    &[0, 0, 0, 0, 1, 1 << 8, 1 << 16, 1 << 24, 1 << 32, 1 << 40, 1 << 48, 1 << 56];

/// The word of 1 to 8 bytes. It does not branch, because the lengths of words in real text defeat a
/// branch predictor.
///
/// # Safety
/// `text` has 1 to 8 bytes.
#[inline(always)]
pub(super) unsafe fn short_word(text: &[u8]) -> u64 {
    let (start, len) = (text.as_ptr(), text.len());
    // SAFETY: each load is at an end of a text that is long enough for it, or within the zeros of
    // `PLACES`. The indices are at most 11.
    unsafe {
        let zeros = PLACES.as_ptr().cast::<u8>().add(4);
        let pair = select_unpredictable(len >= 2, start, zeros);
        let quads = select_unpredictable(len >= 4, start, zeros);
        let quad = |at: *const u8| u64::from(u32::from_le_bytes(at.cast::<[u8; 4]>().read()));
        // The first two parts cover 1 to 3 bytes, and the other two 4 to 8. Overlaps agree.
        u64::from(u16::from_le_bytes(pair.cast::<[u8; 2]>().read()))
            | (u64::from(start.add(len - 1).read()) * PLACES.get_unchecked(len + 3))
            | quad(quads)
            | (quad(quads.add(len).sub(4)) * PLACES.get_unchecked(len))
    }
}

/// The word at `start`, in a text of at least 8 bytes that has 1 or more from there on.
#[inline(always)]
fn word_at(text: &[u8], start: usize) -> u64 {
    let end = text.len().min(start + 8);
    let loaded = u64::from_le_bytes(*text[..end].last_chunk().expect("8 bytes"));
    loaded >> ((start + 8 - end) * 8)
}

/// The two words of `text`, if it has 1 to 16 bytes, as nearly every word of a language has.
#[inline(always)]
pub(super) fn two_words(text: &[u8]) -> Option<[u64; 2]> {
    if (1..=8).contains(&text.len()) {
        // SAFETY: the length was just checked.
        return Some([unsafe { short_word(text) }, 0]);
    }
    (9..=16).contains(&text.len()).then(|| [word_at(text, 0), word_at(text, 8)])
}

/// The three words of `text`, if it has at most 24 bytes.
#[inline(always)]
pub(super) fn three_words(text: &[u8]) -> Option<[u64; 3]> {
    match text.len() {
        25.. => None,
        17.. => Some([word_at(text, 0), word_at(text, 8), word_at(text, 16)]),
        _ => Some(two_words(text).map_or([0; 3], |[first, second]| [first, second, 0])),
    }
}
