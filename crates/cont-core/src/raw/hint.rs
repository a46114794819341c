//! Hints to the compiler and the processor. None changes what a program computes.

/// Tells the compiler that the calling branch is rare.
#[cold]
#[inline]
pub const fn cold_path() {}

/// Starts to load the cache line at `address`, which may be any address. It does nothing on
/// processors other than x86 and 64-bit ARM.
#[inline(always)]
#[allow(clippy::not_unsafe_ptr_arg_deref, reason = "nothing is read through it")]
pub fn prefetch<T>(address: *const T) {
    #[cfg(all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse"))]
    // SAFETY: SSE is enabled, and a prefetch accepts any address.
    unsafe {
        #[cfg(target_arch = "x86")]
        use core::arch::x86 as arch;
        #[cfg(target_arch = "x86_64")]
        use core::arch::x86_64 as arch;
        arch::_mm_prefetch::<{ arch::_MM_HINT_T0 }>(address.cast());
    }
    // Miri cannot run inline assembly.
    #[cfg(all(target_arch = "aarch64", not(miri)))]
    // SAFETY: a prefetch accepts any address.
    unsafe {
        core::arch::asm!("prfm pldl1keep, [{}]", in(reg) address, options(nostack, readonly, preserves_flags));
    }
    let _ = address;
}

/// [`prefetch`] for the `bytes` from `start` on, or the first 512 of them.
#[inline(always)]
pub fn prefetch_bytes(start: *const u8, bytes: usize) {
    const LINE: usize = 64;
    for line in 0..bytes.div_ceil(LINE).min(8) {
        prefetch(start.wrapping_add(LINE * line));
    }
}
