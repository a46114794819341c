//! Wiping a container's memory.

/// Sets `count` slots to zero bytes, with writes that the optimiser keeps.
///
/// # Safety
/// They are valid to write, and hold nothing that is used again unless zeros are a value of it.
#[cfg(feature = "zeroize")]
pub unsafe fn wipe<T>(first: *mut T, count: usize) {
    use core::{mem::MaybeUninit, slice};
    use zeroize::Zeroize;

    // SAFETY: the caller's promise, and any bytes are a `MaybeUninit`.
    unsafe { slice::from_raw_parts_mut(first.cast::<MaybeUninit<T>>(), count) }.zeroize();
}

/// Wipes slots whose elements have moved to others, where their own `Drop` would not reach the copies.
/// It does nothing without the feature, or for elements that have no `Drop`.
///
/// # Safety
/// The slots are valid to write, and hold no elements.
#[inline(always)]
pub unsafe fn wipe_vacated<T>(first: *mut T, count: usize) {
    #[cfg(feature = "zeroize")]
    if core::mem::needs_drop::<T>() {
        // SAFETY: the caller's promise.
        unsafe { wipe(first, count) }
    }
    let _ = (first, count);
}

/// Implements `Zeroize` by an expression, where the `$part`s implement it.
///
/// With `in place` it is also `ZeroizeOnDrop` if its elements are, as a `Vec` is. That is true only of a
/// container that drops them where they lie, and leaves no copies behind unless it removes some.
#[doc(hidden)]
#[macro_export]
macro_rules! impl_zeroize {
    ($(#[$doc:meta])* [$($generics:tt)*] $container:ty, in place $part:ident, |$this:ident| $wipe:expr) => {
        $crate::impl_zeroize!($(#[$doc])* [$($generics)*] $container, of $part, |$this| $wipe);

        impl<$($generics)*> zeroize::ZeroizeOnDrop for $container where $part: zeroize::ZeroizeOnDrop {}
    };
    ($(#[$doc:meta])* [$($generics:tt)*] $container:ty, of $($part:ident)+, |$this:ident| $wipe:expr) => {
        $(#[$doc])*
        impl<$($generics)*> zeroize::Zeroize for $container where $($part: zeroize::Zeroize),+ {
            fn zeroize(&mut self) {
                let $this = self;
                $wipe
            }
        }
    };
}
