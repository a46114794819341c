//! Conversions and comparisons with the vectors, as `VecDeque` has them with `Vec`.

use alloc::vec::Vec;

use cont_core::Growth;
use cont_core::raw::Global;
use cont_vec::{Vector, VectorBase, storage};

use crate::{Deque, DequeBase, Storage};

/// It takes over the block. O(1).
impl<T, G: Growth> From<Vector<T, Global, G>> for Deque<T> {
    fn from(vector: Vector<T, Global, G>) -> Self {
        vector.into_vec().into()
    }
}

/// It takes over the block. O(1) if the elements start at its beginning, and otherwise O(n).
impl<T, G: Growth> From<Deque<T, Global, G>> for Vector<T> {
    fn from(deque: Deque<T, Global, G>) -> Self {
        Vec::from(deque).into()
    }
}

impl<T: PartialEq<U>, U, S: Storage<T>, R: storage::Storage<U>> PartialEq<VectorBase<U, R>>
    for DequeBase<T, S>
{
    fn eq(&self, other: &VectorBase<U, R>) -> bool {
        *self == *other.as_slice()
    }
}

impl<T, U: PartialEq<T>, S: Storage<T>, R: storage::Storage<U>> PartialEq<DequeBase<T, S>>
    for VectorBase<U, R>
{
    fn eq(&self, other: &DequeBase<T, S>) -> bool {
        super::compare::runs_equal((self, &[]), other.as_slices())
    }
}
