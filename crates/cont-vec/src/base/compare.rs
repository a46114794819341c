//! Equality, order and hashing: all as the slice has them.

use alloc::borrow::Cow;
use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::hash::{Hash, Hasher};

use super::VectorBase;
use crate::storage::Storage;

macro_rules! equal_as_slices {
    ($([$($generics:tt)*] $left:ty, $right:ty;)*) => {$(
        impl<T: PartialEq<U>, U, $($generics)*> PartialEq<$right> for $left {
            #[inline]
            fn eq(&self, other: &$right) -> bool {
                self[..] == other[..]
            }
        }
    )*};
}

equal_as_slices! {
    [S: Storage<T>, R: Storage<U>] VectorBase<T, S>, VectorBase<U, R>;
    [S: Storage<T>] VectorBase<T, S>, Vec<U>;
    [S: Storage<T>] VectorBase<T, S>, [U];
    [S: Storage<T>] VectorBase<T, S>, &[U];
    [S: Storage<T>] VectorBase<T, S>, &mut [U];
    [S: Storage<T>, const N: usize] VectorBase<T, S>, [U; N];
    [S: Storage<T>, const N: usize] VectorBase<T, S>, &[U; N];
    [S: Storage<U>] Vec<T>, VectorBase<U, S>;
    [S: Storage<U>] [T], VectorBase<U, S>;
    [S: Storage<U>] &[T], VectorBase<U, S>;
    [S: Storage<U>] &mut [T], VectorBase<U, S>;
}

impl<T: PartialEq<U> + Clone, U, S: Storage<U>> PartialEq<VectorBase<U, S>> for Cow<'_, [T]> {
    #[inline]
    fn eq(&self, other: &VectorBase<U, S>) -> bool {
        **self == **other
    }
}

impl<T: PartialEq<U>, U, S: Storage<U>> PartialEq<VectorBase<U, S>> for VecDeque<T> {
    #[inline]
    fn eq(&self, other: &VectorBase<U, S>) -> bool {
        *self == other.as_slice()
    }
}

impl<T: Eq, S: Storage<T>> Eq for VectorBase<T, S> {}

impl<T: PartialOrd, S: Storage<T>, R: Storage<T>> PartialOrd<VectorBase<T, R>>
    for VectorBase<T, S>
{
    #[inline]
    fn partial_cmp(&self, other: &VectorBase<T, R>) -> Option<Ordering> {
        self.as_slice().partial_cmp(other.as_slice())
    }
}

impl<T: Ord, S: Storage<T>> Ord for VectorBase<T, S> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.as_slice().cmp(other.as_slice())
    }
}

impl<T: Hash, S: Storage<T>> Hash for VectorBase<T, S> {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.as_slice().hash(state);
    }
}
