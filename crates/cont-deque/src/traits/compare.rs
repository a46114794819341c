//! Equality, order and hashing, none of which depends on where the ring wraps.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::hash::{Hash, Hasher};

use crate::{DequeBase, Storage};

type Runs<'a, T> = (&'a [T], &'a [T]);

/// Compares two sequences of two runs each, slice against slice.
pub(crate) fn runs_equal<T: PartialEq<U>, U>(
    mut left: Runs<'_, T>,
    mut right: Runs<'_, U>,
) -> bool {
    if left.0.len() + left.1.len() != right.0.len() + right.1.len() {
        return false;
    }
    // Each round uses up a run, and the two sides' last runs end together.
    for _ in 0..3 {
        let shared = left.0.len().min(right.0.len());
        if left.0[..shared] != right.0[..shared] {
            return false;
        }
        (left, right) = (skip(left, shared), skip(right, shared));
    }
    true
}

/// Drops `count` elements of the first run, and moves the second up if that empties it.
fn skip<T>((first, second): Runs<'_, T>, count: usize) -> Runs<'_, T> {
    if count < first.len() { (&first[count..], second) } else { (second, &[]) }
}

impl<T: PartialEq, S: Storage<T>, R: Storage<T>> PartialEq<DequeBase<T, R>> for DequeBase<T, S> {
    fn eq(&self, other: &DequeBase<T, R>) -> bool {
        runs_equal(self.as_slices(), other.as_slices())
    }
}

impl<T: Eq, S: Storage<T>> Eq for DequeBase<T, S> {}

impl<T: PartialEq<U>, U, S: Storage<T>> PartialEq<VecDeque<U>> for DequeBase<T, S> {
    fn eq(&self, other: &VecDeque<U>) -> bool {
        runs_equal(self.as_slices(), other.as_slices())
    }
}

impl<T: PartialEq<U>, U, S: Storage<U>> PartialEq<DequeBase<U, S>> for VecDeque<T> {
    fn eq(&self, other: &DequeBase<U, S>) -> bool {
        runs_equal(self.as_slices(), other.as_slices())
    }
}

macro_rules! equal_to_slices {
    ($([$($generics:tt)*] $other:ty),+ $(,)?) => {$(
        impl<T: PartialEq<U>, U, S: Storage<T>, $($generics)*> PartialEq<$other> for DequeBase<T, S> {
            fn eq(&self, other: &$other) -> bool {
                runs_equal(self.as_slices(), (&other[..], &[]))
            }
        }
    )+};
}

equal_to_slices! {
    [] Vec<U>,
    [] [U],
    [] &[U],
    [] &mut [U],
    [const N: usize] [U; N],
    [const N: usize] &[U; N],
    [const N: usize] &mut [U; N],
}

impl<T: PartialOrd, S: Storage<T>, R: Storage<T>> PartialOrd<DequeBase<T, R>> for DequeBase<T, S> {
    fn partial_cmp(&self, other: &DequeBase<T, R>) -> Option<Ordering> {
        self.iter().partial_cmp(other)
    }
}

impl<T: Ord, S: Storage<T>> Ord for DequeBase<T, S> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.iter().cmp(other)
    }
}

impl<T: Hash, S: Storage<T>> Hash for DequeBase<T, S> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_usize(self.len());
        // One by one: a hasher may tell two short writes from one long one.
        self.iter().for_each(|element| element.hash(state));
    }
}
