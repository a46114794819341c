//! Linear searches: on vector instructions for primitive integers, and plain loops otherwise.

mod kernels;

use crate::support::primitive::{Lane, as_bits, as_slice_of};
use crate::support::wide_loops::widest;

/// Shorter slices are searched before a call could pay off.
const SHORT: usize = 8;

/// Returns from the function with `$bytes` or a kernel, if the elements compare as integers.
macro_rules! return_if_integers {
    ($elements:ident, $needle:ident, $bytes:expr, $kernel:path) => {
        if $elements.len() >= SHORT {
            if let Some((bytes, byte)) = as_bits::<T, u8>($elements, $needle) {
                return $bytes(byte, bytes);
            }
            return_if_integers!(@lanes $elements, $needle, $kernel, u16 u32 u64);
        }
    };
    (@lanes $elements:ident, $needle:ident, $kernel:path, $($lane:ty)*) => {$(
        if let Some((lanes, needle)) = as_bits::<T, $lane>($elements, $needle) {
            return $kernel(lanes, needle);
        }
    )*};
}

#[inline]
pub(crate) fn first<T: PartialEq>(elements: &[T], needle: &T) -> Option<usize> {
    return_if_integers!(elements, needle, memchr::memchr, first_lane);
    elements.iter().position(|element| element == needle)
}

#[inline]
pub(crate) fn last<T: PartialEq>(elements: &[T], needle: &T) -> Option<usize> {
    return_if_integers!(elements, needle, memchr::memrchr, last_lane);
    elements.iter().rposition(|element| element == needle)
}

#[inline]
pub(crate) fn count<T: PartialEq>(elements: &[T], needle: &T) -> usize {
    return_if_integers!(elements, needle, count_bytes, count_lanes);
    elements.iter().filter(|&element| element == needle).count()
}

/// The index of the first greatest element if `GREATEST`, and else of the first least.
#[inline]
pub(crate) fn extreme<T: Ord, const GREATEST: bool>(elements: &[T]) -> Option<usize> {
    macro_rules! return_if_one_of {
        ($($lane:ty)*) => {$(
            if let Some(lanes) = as_slice_of::<T, $lane>(elements) {
                return extreme_lane::<$lane, GREATEST>(lanes);
            }
        )*};
    }
    if elements.len() >= SHORT {
        return_if_one_of!(u8 u16 u32 u64 usize i8 i16 i32 i64 isize);
    }
    let beats = |next: &T, best: &T| if GREATEST { next > best } else { next < best };
    let indexed = elements.iter().enumerate();
    indexed.reduce(|best, next| if beats(next.1, best.1) { next } else { best }).map(|best| best.0)
}

fn count_bytes(byte: u8, bytes: &[u8]) -> usize {
    memchr::memchr_iter(byte, bytes).count()
}

#[inline(never)]
fn first_lane<L: Lane>(lanes: &[L], needle: L) -> Option<usize> {
    widest(
        #[inline(always)]
        || kernels::first(lanes, needle),
    )
}

#[inline(never)]
fn last_lane<L: Lane>(lanes: &[L], needle: L) -> Option<usize> {
    widest(
        #[inline(always)]
        || kernels::last(lanes, needle),
    )
}

#[inline(never)]
fn count_lanes<L: Lane>(lanes: &[L], needle: L) -> usize {
    widest(
        #[inline(always)]
        || kernels::count(lanes, needle),
    )
}

#[inline(never)]
fn extreme_lane<L: Lane, const GREATEST: bool>(lanes: &[L]) -> Option<usize> {
    let pick = |left: L, right: L| if GREATEST { left.max(right) } else { left.min(right) };
    widest(
        #[inline(always)]
        || kernels::extreme(lanes, pick),
    )
}
