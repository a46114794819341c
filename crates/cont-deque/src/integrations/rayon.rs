//! Parallel iteration, extension and collection with rayon.

use alloc::vec::Vec;

use cont_core::Growth;
use cont_core::raw::{Global, Room};
use rayon::iter::Chain;
use rayon::prelude::*;
use rayon::{slice, vec};

use crate::{Deque, DequeBase, Storage};

impl<'a, T: Sync, S: Storage<T>> IntoParallelIterator for &'a DequeBase<T, S> {
    type Item = &'a T;
    type Iter = Chain<slice::Iter<'a, T>, slice::Iter<'a, T>>;

    fn into_par_iter(self) -> Self::Iter {
        let (first, second) = self.as_slices();
        first.into_par_iter().chain(second)
    }
}

impl<'a, T: Send, S: Storage<T>> IntoParallelIterator for &'a mut DequeBase<T, S> {
    type Item = &'a mut T;
    type Iter = Chain<slice::IterMut<'a, T>, slice::IterMut<'a, T>>;

    fn into_par_iter(self) -> Self::Iter {
        let (first, second) = self.as_mut_slices();
        first.into_par_iter().chain(second)
    }
}

/// Only on the global allocator, whose buffer rayon can take over as a `Vec`.
impl<T: Send, G: Growth> IntoParallelIterator for Deque<T, Global, G> {
    type Item = T;
    type Iter = vec::IntoIter<T>;

    fn into_par_iter(self) -> Self::Iter {
        Vec::from(self).into_par_iter()
    }
}

/// The threads gather their items on the global heap before the deque takes them. Like `extend`, it
/// panics past the cap.
impl<T: Send, S: Storage<T>> ParallelExtend<T> for DequeBase<T, S> {
    fn par_extend<I: IntoParallelIterator<Item = T>>(&mut self, items: I) {
        let pieces = items.into_par_iter().collect_vec_list();
        self.reserve_for_hint(pieces.iter().map(Vec::len).fold(0, usize::saturating_add));
        pieces.into_iter().for_each(|piece| self.extend(piece));
    }
}

impl<'a, T: Copy + Send + Sync + 'a, S: Storage<T>> ParallelExtend<&'a T> for DequeBase<T, S> {
    fn par_extend<I: IntoParallelIterator<Item = &'a T>>(&mut self, items: I) {
        self.par_extend(items.into_par_iter().copied());
    }
}

impl<T: Send, S: Storage<T> + Default> FromParallelIterator<T> for DequeBase<T, S> {
    fn from_par_iter<I: IntoParallelIterator<Item = T>>(items: I) -> Self {
        let mut deque = Self::default();
        deque.par_extend(items);
        deque
    }
}
