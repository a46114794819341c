//! Recognises primitive elements in generic code. The optimiser settles each test at compile time.

use core::alloc::Layout;
use core::mem::MaybeUninit;
use core::ops::Add;
use core::slice;

/// Whether `T` is `P`, apart from lifetimes.
#[inline(always)]
pub(crate) fn is<T, P>() -> bool {
    typeid::of::<T>() == typeid::of::<P>()
}

/// Whether `T` is a primitive whose values are equal exactly when their bytes are.
#[inline(always)]
fn is_integral<T>() -> bool {
    macro_rules! any_of {
        ($($primitive:ty)*) => { $(is::<T, $primitive>())||* };
    }
    any_of!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize bool char)
}

/// Whether `T` is a primitive that is cloned by copying, and has no padding.
#[inline(always)]
pub(crate) fn is_plain<T>() -> bool {
    is_integral::<T>() || is::<T, f32>() || is::<T, f64>()
}

/// Fills the leading slots with all of `source` and returns `true`, if `T` is plain and they suffice.
#[inline(always)]
pub(crate) fn copy_if_plain<T>(slots: &mut [MaybeUninit<T>], source: &[T]) -> bool {
    let copies = is_plain::<T>() && source.len() <= slots.len();
    if copies {
        // SAFETY: a plain type is `Copy`, there is room, and a `&mut` overlaps nothing.
        unsafe { copy_run(source.as_ptr(), slots.as_mut_ptr().cast(), source.len()) };
    }
    copies
}

/// `copy_nonoverlapping`. A few bytes take two copies that overlap, in less time than a call.
///
/// # Safety
/// That of `copy_nonoverlapping`.
#[inline(always)]
pub(crate) unsafe fn copy_run<T>(source: *const T, target: *mut T, count: usize) {
    // SAFETY: the caller's promise, and each `width` is at most `count`.
    unsafe {
        let copy_ends = |width: usize| {
            source.copy_to_nonoverlapping(target, width);
            source.add(count - width).copy_to_nonoverlapping(target.add(count - width), width);
        };
        match (size_of::<T>(), count) {
            (1, 8..=16) => copy_ends(8),
            (1, 4..8) => copy_ends(4),
            _ => source.copy_to_nonoverlapping(target, count),
        }
    }
}

/// `elements` as a slice of `P`, if that is what they are. `P` must have no lifetime parameter.
#[inline(always)]
pub(crate) fn as_slice_of<T, P: Lane>(elements: &[T]) -> Option<&[P]> {
    // SAFETY: the two are one type, since no `Lane` has a lifetime for the test to miss.
    is::<T, P>().then(|| unsafe { slice::from_raw_parts(elements.as_ptr().cast(), elements.len()) })
}

/// `elements` and `needle` as integers of the same size, if those are equal just when they are.
#[inline(always)]
pub(crate) fn as_bits<'a, T, P: Lane>(elements: &'a [T], needle: &T) -> Option<(&'a [P], P)> {
    let alike = is_integral::<T>() && Layout::new::<T>() == Layout::new::<P>();
    // SAFETY: the layouts agree, `T` has no padding, and any bytes are a valid `Lane`.
    alike.then(|| unsafe {
        let bits = slice::from_raw_parts(elements.as_ptr().cast(), elements.len());
        (bits, core::ptr::from_ref(needle).cast::<P>().read())
    })
}

/// An integer that fits a lane of a vector register.
///
/// # Safety
/// It is a primitive integer.
pub(crate) unsafe trait Lane: Copy + Ord + Add<Output = Self> {
    /// 0 or 1.
    fn from_bool(flag: bool) -> Self;

    /// The value of a small count.
    fn to_count(self) -> usize;
}

macro_rules! lanes {
    ($($integer:ty)*) => {$(
        // SAFETY: it is a primitive integer.
        unsafe impl Lane for $integer {
            #[inline(always)]
            fn from_bool(flag: bool) -> Self {
                flag.into()
            }

            #[inline(always)]
            fn to_count(self) -> usize {
                self as usize
            }
        }
    )*};
}

lanes!(u8 u16 u32 u64 usize i8 i16 i32 i64 isize);

/// The elements that `items` has left, if it is a slice's iterator.
#[inline(always)]
pub(crate) fn rest_of_slice<'a, T: 'a, I: Iterator<Item = &'a T>>(items: &I) -> Option<&'a [T]> {
    // SAFETY: the two types differ at most in lifetimes, and the item type settles those.
    is::<I, slice::Iter<'a, T>>()
        .then(|| unsafe { &*core::ptr::from_ref(items).cast::<slice::Iter<'a, T>>() }.as_slice())
}
