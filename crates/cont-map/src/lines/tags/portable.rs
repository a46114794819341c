//! Tag matching four bytes to a word, for any processor.

use super::Control;

pub(crate) const NAME: &str = "portable";
pub(super) const STRIDE: u32 = 1;

#[inline]
pub(super) fn matching(control: &Control, pattern: u32) -> u64 {
    const LOW_SEVEN: u32 = 0x7F7F_7F7F;
    let words = control.0[..super::LANES].as_chunks().0.iter().rev();
    words.fold(0, |lanes, &bytes| {
        let difference = u32::from_le_bytes(bytes) ^ pattern;
        // The top bit of exactly the bytes that are zero. No carry crosses a byte.
        let zeros = !(((difference & LOW_SEVEN) + LOW_SEVEN) | difference | LOW_SEVEN);
        // The product lines those four bits up at the top.
        lanes << 4 | u64::from(zeros.wrapping_mul(0x0020_4081) >> 28)
    })
}
