//! The coercion to a slice or a trait object, which stable Rust has only for its own pointers.

use cont_core::raw::Allocator;

use crate::Boxed;

/// Turns a [`Boxed`] or [`Shared`](crate::Shared) into one of a trait object or a slice, in O(1) and
/// without allocating. It accepts what a `Box` would be coerced to.
///
/// ```
/// #![forbid(unsafe_code)]
/// use cont_ptr::{Boxed, Shared, unsize};
///
/// let shown = unsize!(Boxed::new(7), dyn std::fmt::Display);
/// let bytes = unsize!(Shared::new([1_u8, 2]), [u8]);
/// assert_eq!((shown.to_string().as_str(), bytes.len()), ("7", 2));
/// ```
///
/// It is no cast, follows no `Deref`, and lengthens no lifetime:
///
/// ```compile_fail,E0308
/// cont_ptr::unsize!(cont_ptr::Boxed::new(7_u8), u64);
/// ```
/// ```compile_fail,E0308
/// cont_ptr::unsize!(cont_ptr::Boxed::new(String::new()), str);
/// ```
/// ```compile_fail,E0597
/// let local = 7;
/// cont_ptr::unsize!(cont_ptr::Shared::new(&local), dyn std::fmt::Debug + 'static);
/// ```
#[macro_export]
macro_rules! unsize {
    ($pointer:expr, $target:ty $(,)?) => {
        match $crate::RawParts::into_raw_parts($pointer) {
            (value, rest) => {
                let value: *const $target = value;
                // SAFETY: a coercion between raw pointers keeps the address and the value's layout.
                unsafe { $crate::Rejoin::rejoin(rest, value) }
            }
        }
    };
}

/// A pointer that `unsize!` can take apart. It is not public API.
pub trait RawParts: Sized + Sealed {
    /// What it points to.
    type Value: ?Sized;
    /// All but the address.
    type Rest: Rejoin;

    /// Gives up the value, which leaks unless the parts are joined again.
    fn into_raw_parts(this: Self) -> (*const Self::Value, Self::Rest);
}

/// The way back from [`RawParts`]. It is not public API. `unsize!` calls it by its path, since a method
/// call could reach a user's `unsafe fn` of the same name.
pub trait Rejoin: Sealed {
    /// The same kind of pointer, to a `T`.
    type Pointer<T: ?Sized>;

    /// # Safety
    /// `value` is the address that came with this, at most coerced.
    unsafe fn rejoin<T: ?Sized>(self, value: *const T) -> Self::Pointer<T>;
}

#[allow(unreachable_pub, reason = "it seals the two traits that `unsize!` trusts")]
pub trait Sealed {}

/// A `Boxed` without its address.
#[derive(Debug)]
pub struct BoxedRest<A>(A);

impl<T: ?Sized, A: Allocator> Sealed for Boxed<T, A> {}

impl<T: ?Sized, A: Allocator> RawParts for Boxed<T, A> {
    type Value = T;
    type Rest = BoxedRest<A>;

    #[inline]
    fn into_raw_parts(this: Self) -> (*const T, BoxedRest<A>) {
        let (value, alloc) = Self::into_raw_with_allocator(this);
        (value, BoxedRest(alloc))
    }
}

impl<A> Sealed for BoxedRest<A> {}

impl<A: Allocator> Rejoin for BoxedRest<A> {
    type Pointer<T: ?Sized> = Boxed<T, A>;

    #[inline]
    unsafe fn rejoin<T: ?Sized>(self, value: *const T) -> Boxed<T, A> {
        // SAFETY: the caller's promise.
        unsafe { Boxed::from_raw_in(value.cast_mut(), self.0) }
    }
}

#[cfg(target_has_atomic = "ptr")]
mod shared {
    use core::marker::PhantomData;

    use super::{Allocator, RawParts, Rejoin, Sealed};
    use crate::Shared;

    /// A `Shared` without its address.
    #[derive(Debug)]
    pub struct SharedRest<A>(PhantomData<A>);

    impl<T: ?Sized, A: Allocator> Sealed for Shared<T, A> {}

    impl<T: ?Sized, A: Allocator> RawParts for Shared<T, A> {
        type Value = T;
        type Rest = SharedRest<A>;

        #[inline]
        fn into_raw_parts(this: Self) -> (*const T, SharedRest<A>) {
            (Self::into_raw(this), SharedRest(PhantomData))
        }
    }

    impl<A> Sealed for SharedRest<A> {}

    impl<A: Allocator> Rejoin for SharedRest<A> {
        type Pointer<T: ?Sized> = Shared<T, A>;

        #[inline]
        unsafe fn rejoin<T: ?Sized>(self, value: *const T) -> Shared<T, A> {
            // SAFETY: the caller's promise.
            unsafe { Shared::from_raw(value) }
        }
    }
}
