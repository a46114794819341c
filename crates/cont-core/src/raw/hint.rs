//! Hints to the compiler and the processor. None changes what a program computes.

/// Tells the compiler that the calling branch is rare.
#[cold]
#[inline]
pub const fn cold_path() {}

/// Starts to load the cache line at `address`, which may be any address. It does nothing on
/// processors other than x86 and 64-bit ARM.
#[inline(always)]
pub fn prefetch<T>(address: *const T) {
    prefetch_to::<true>(address.cast());
}

/// [`prefetch`] into the second cache only, which can wait for more lines at once than the first.
#[inline(always)]
pub fn prefetch_far<T>(address: *const T) {
    prefetch_to::<false>(address.cast());
}

#[inline(always)]
fn prefetch_to<const NEAREST: bool>(address: *const i8) {
    #[cfg(all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse"))]
    // SAFETY: SSE is enabled, and a prefetch accepts any address.
    unsafe {
        #[cfg(target_arch = "x86")]
        use core::arch::x86 as arch;
        #[cfg(target_arch = "x86_64")]
        use core::arch::x86_64 as arch;
        match NEAREST {
            true => arch::_mm_prefetch::<{ arch::_MM_HINT_T0 }>(address),
            false => arch::_mm_prefetch::<{ arch::_MM_HINT_T1 }>(address),
        }
    }
    // Miri cannot run inline assembly.
    #[cfg(all(target_arch = "aarch64", not(miri)))]
    // SAFETY: a prefetch accepts any address.
    unsafe {
        use core::arch::asm;
        match NEAREST {
            true => {
                asm!("prfm pldl1keep, [{}]", in(reg) address, options(nostack, readonly, preserves_flags))
            }
            false => {
                asm!("prfm pldl2keep, [{}]", in(reg) address, options(nostack, readonly, preserves_flags))
            }
        }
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
