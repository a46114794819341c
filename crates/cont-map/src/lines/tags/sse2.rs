//! Tag matching with SSE2.

#[cfg(target_arch = "x86")]
use core::arch::x86 as arch;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64 as arch;

use super::{Control, LANES};

pub(crate) const NAME: &str = "sse2";
pub(super) const STRIDE: u32 = 1;

#[inline]
pub(super) fn matching(control: &Control, pattern: u32) -> u64 {
    // SAFETY: this file is built only with SSE2, and `Control` is 16 aligned bytes without padding.
    let mask = unsafe {
        let bytes = arch::_mm_load_si128(core::ptr::from_ref(control).cast());
        arch::_mm_movemask_epi8(arch::_mm_cmpeq_epi8(bytes, arch::_mm_set1_epi32(pattern as i32)))
    };
    u64::from(mask as u32 & ((1 << LANES) - 1))
}
