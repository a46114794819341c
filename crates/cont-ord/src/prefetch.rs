//! A hint to the processor's cache.

const LINE: usize = 64;

/// Starts to load the `bytes` from `start`, or the first 512 of them. Any address will do.
#[inline(always)]
pub(crate) fn prefetch(start: *const u8, bytes: usize) {
    for line in 0..bytes.div_ceil(LINE).min(8) {
        let _address = start.wrapping_add(LINE * line);
        #[cfg(all(target_arch = "x86_64", target_feature = "sse"))]
        // SAFETY: SSE is enabled, and a prefetch accepts any address.
        unsafe {
            use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
            _mm_prefetch::<_MM_HINT_T0>(_address.cast());
        }
    }
}
