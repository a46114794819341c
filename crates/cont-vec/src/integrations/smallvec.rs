//! Conversions with smallvec's `SmallVec`. A heap block passes over in O(1).

use smallvec::{Array, SmallVec};

use crate::{SmallVector, Vector};

impl<T, const N: usize> From<SmallVec<[T; N]>> for SmallVector<T, N> {
    fn from(other: SmallVec<[T; N]>) -> Self {
        if other.spilled() { other.into_vec().into() } else { other.into_iter().collect() }
    }
}

impl<T, const N: usize> From<SmallVector<T, N>> for SmallVec<[T; N]> {
    fn from(vector: SmallVector<T, N>) -> Self {
        if vector.is_inline() {
            vector.into_iter().collect()
        } else {
            Self::from_vec(vector.into_vec())
        }
    }
}

impl<A: Array> From<SmallVec<A>> for Vector<A::Item> {
    fn from(other: SmallVec<A>) -> Self {
        other.into_vec().into()
    }
}

impl<A: Array> From<Vector<A::Item>> for SmallVec<A> {
    fn from(vector: Vector<A::Item>) -> Self {
        Self::from_vec(vector.into_vec())
    }
}
