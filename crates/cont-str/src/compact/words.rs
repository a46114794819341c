//! Reads short text into little-endian words, padded with zeros.
//!
//! A `memcpy` would cost a call, and its odd-sized stores would stall the word loads that follow.
//! Overlapping loads cost neither, and never touch a byte outside the text.

use core::hint::select_unpredictable;

/// Where the 4-byte loads of a shorter text go instead.
static ZEROS: [u8; 8] = [0; 8];

/// By length: which of the three bytes that are loaded singly belong in the word.
static SINGLE_BYTE_MASKS: [u32; 9] = [0, 0xFF, 0xFFFF, 0xFF_FFFF, 0, 0, 0, 0, 0];

/// The word of 1 to 8 bytes. It does not branch, because the lengths of words in real text defeat a
/// branch predictor.
///
/// # Safety
/// `text` has 1 to 8 bytes.
#[inline(always)]
pub(super) unsafe fn short_word(text: &[u8]) -> u64 {
    let (start, len) = (text.as_ptr(), text.len());
    // SAFETY: the single bytes are at indices below `len`, which is within the table. The two 4-byte
    // loads are the ends of a text of at least 4, or start 1 to 4 bytes into `ZEROS`.
    unsafe {
        let byte = |index: usize| u32::from(start.add(index).read());
        let singles = byte(0) | byte(len / 2) << 8 | byte(len - 1) << 16;
        let singles = singles & SINGLE_BYTE_MASKS.get_unchecked(len);

        let source = select_unpredictable(len >= 4, start, ZEROS.as_ptr().add(4));
        let quad = |at: *const u8| u32::from_le_bytes(at.cast::<[u8; 4]>().read());
        let shift = (len as u32).wrapping_sub(4).wrapping_mul(8);
        u64::from(singles | quad(source))
            | u64::from(quad(source.add(len).sub(4))).wrapping_shl(shift)
    }
}

/// The three words of `text`, or `None` if it has more than 24 bytes.
#[inline(always)]
pub(super) fn padded_words(text: &[u8]) -> Option<[u64; 3]> {
    let len = text.len();
    if (1..=8).contains(&len) {
        // SAFETY: the length was just checked.
        return Some([unsafe { short_word(text) }, 0, 0]);
    }
    let word = |start: usize| u64::from_le_bytes(*text[start..].first_chunk().expect("8 bytes"));
    // The last 8 bytes, without those that an earlier word holds.
    let last_word = || word(len - 8) >> (len.wrapping_neg() % 8 * 8);
    match len {
        9..=16 => Some([word(0), last_word(), 0]),
        17..=24 => Some([word(0), word(8), last_word()]),
        0 => Some([0; 3]),
        _ => None,
    }
}
