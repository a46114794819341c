//! Tag matching with NEON.

use core::arch::aarch64 as arch;

use super::Control;

pub(crate) const NAME: &str = "neon";
pub(super) const STRIDE: u32 = 4;

#[inline]
pub(super) fn matching(control: &Control, pattern: u32) -> u64 {
    // SAFETY: this file is built only with NEON, and `Control` is 16 bytes without padding.
    let nibbles = unsafe {
        let bytes = arch::vld1q_u8(core::ptr::from_ref(control).cast());
        let equal = arch::vceqq_u8(bytes, arch::vdupq_n_u8(pattern as u8));
        // NEON has no byte mask; a narrowing shift leaves four bits of each byte instead.
        let narrowed = arch::vshrn_n_u16::<4>(arch::vreinterpretq_u16_u8(equal));
        arch::vget_lane_u64::<0>(arch::vreinterpret_u64_u8(narrowed))
    };
    nibbles & 0x1111_1111_1111
}
