//! Conversions to and from arrays, slices and the types of `alloc`.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::collections::{BinaryHeap, VecDeque};
use alloc::ffi::CString;
use alloc::rc::Rc;
use alloc::string::{FromUtf8Error, String};
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::num::NonZeroU8;

use cont_core::raw::OrRaise;
use cont_core::{Error, Rejected};

use super::VectorBase;
use crate::ArrayVector;
use crate::storage::{ArrayStorage, BasicStorage, GrowableStorage, Storage};

impl<T, S: Storage<T>> VectorBase<T, S> {
    /// Converts to a boxed slice, through [`into_vec`](Self::into_vec), giving up spare capacity.
    /// O(n) if it moves.
    #[must_use]
    pub fn into_boxed_slice(self) -> Box<[T]> {
        self.into_vec().into_boxed_slice()
    }
}

/// An array that is too long for an `ArrayVector` does not compile:
///
/// ```compile_fail,E0080
/// let _ = cont_vec::ArrayVector::<u8, 2>::from([1, 2, 3]);
/// ```
impl<T, S: Storage<T> + BasicStorage, const N: usize> From<[T; N]> for VectorBase<T, S> {
    #[inline]
    #[track_caller]
    fn from(array: [T; N]) -> Self {
        const { assert!(N <= S::MOST, "the array is longer than the ArrayVector") };
        Self::array_on(S::default(), array)
    }
}

/// Implements `From` for the growable vectors with default settings.
macro_rules! growable_from {
    ($([$($generics:tt)*] $source:ty => $item:ty, |$value:ident| $convert:expr;)*) => {$(
        impl<S, $($generics)*> From<$source> for VectorBase<$item, S>
        where
            S: Storage<$item> + BasicStorage + GrowableStorage,
        {
            #[inline]
            #[track_caller]
            fn from($value: $source) -> Self {
                $convert
            }
        }
    )*};
}

growable_from! {
    [T: Clone] &[T] => T, |slice| Self::try_clones_on(S::default(), slice).or_raise_for::<S::Alloc>();
    [T: Clone] &mut [T] => T, |slice| Self::from(&*slice);
    [T: Clone, const N: usize] &[T; N] => T, |array| Self::from(array.as_slice());
    [T: Clone, const N: usize] &mut [T; N] => T, |array| Self::from(array.as_slice());
    [] &str => u8, |text| Self::from(text.as_bytes());
    [T] Vec<T> => T, |vec| Self::try_from_vec(vec).or_raise_for::<S::Alloc>();
    [T] Box<[T]> => T, |boxed| Self::from(boxed.into_vec());
    [T] VecDeque<T> => T, |deque| Self::from(Vec::from(deque));
    [T] BinaryHeap<T> => T, |heap| Self::from(heap.into_vec());
    [] String => u8, |text| Self::from(text.into_bytes());
    [] CString => u8, |text| Self::from(text.into_bytes());
    [T: Clone] Cow<'_, [T]> => T, |cow| match cow {
        Cow::Borrowed(slice) => Self::from(slice),
        Cow::Owned(vec) => Self::from(vec),
    };
}

impl<T, S: Storage<T> + Default> VectorBase<T, S> {
    fn try_from_vec(mut vec: Vec<T>) -> Result<Self, Rejected<Vec<T>>> {
        let mut vector = Self::default();
        match vector.try_append_vec(&mut vec) {
            Ok(()) => Ok(vector),
            Err(error) => Err(Rejected { value: vec, error }),
        }
    }
}

impl<T: Clone, const N: usize> TryFrom<&[T]> for ArrayVector<T, N> {
    type Error = Error;

    fn try_from(slice: &[T]) -> Result<Self, Error> {
        Self::try_clones_on(ArrayStorage::new(), slice)
    }
}

impl<T, const N: usize> TryFrom<Vec<T>> for ArrayVector<T, N> {
    type Error = Rejected<Vec<T>>;

    fn try_from(vec: Vec<T>) -> Result<Self, Self::Error> {
        Self::try_from_vec(vec)
    }
}

/// Implements `From` of any vector for the types that have one of `Vec`.
macro_rules! through_vec {
    ($([$($generics:tt)*] $item:ty => $target:ty;)*) => {$(
        impl<S: Storage<$item>, $($generics)*> From<VectorBase<$item, S>> for $target {
            #[inline]
            fn from(vector: VectorBase<$item, S>) -> Self {
                Self::from(vector.into_vec())
            }
        }
    )*};
}

through_vec! {
    [T] T => Vec<T>;
    [T] T => Box<[T]>;
    [T] T => Rc<[T]>;
    [T] T => VecDeque<T>;
    [T: Ord] T => BinaryHeap<T>;
    [T: Clone] T => Cow<'_, [T]>;
    [] NonZeroU8 => CString;
}

#[cfg(target_has_atomic = "ptr")]
through_vec! {
    [T] T => Arc<[T]>;
}

impl<'a, T: Clone, S: Storage<T>> From<&'a VectorBase<T, S>> for Cow<'a, [T]> {
    fn from(vector: &'a VectorBase<T, S>) -> Self {
        Cow::Borrowed(vector)
    }
}

impl<S: Storage<u8>> TryFrom<VectorBase<u8, S>> for String {
    type Error = FromUtf8Error;

    fn try_from(bytes: VectorBase<u8, S>) -> Result<Self, FromUtf8Error> {
        Self::from_utf8(bytes.into_vec())
    }
}

/// Hands the vector back unless its length is `N`.
impl<T, S: Storage<T>, const N: usize> TryFrom<VectorBase<T, S>> for [T; N] {
    type Error = VectorBase<T, S>;

    fn try_from(vector: VectorBase<T, S>) -> Result<Self, Self::Error> {
        if vector.len() != N {
            return Err(vector);
        }
        let mut elements = vector.into_iter();
        Ok(core::array::from_fn(|_| elements.next().expect("the length is N")))
    }
}

/// Hands the vector back unless its length is `N`.
impl<T, S: Storage<T>, const N: usize> TryFrom<VectorBase<T, S>> for Box<[T; N]> {
    type Error = VectorBase<T, S>;

    fn try_from(vector: VectorBase<T, S>) -> Result<Self, Self::Error> {
        if vector.len() != N {
            return Err(vector);
        }
        Ok(vector.into_boxed_slice().try_into().ok().expect("the length is N"))
    }
}
