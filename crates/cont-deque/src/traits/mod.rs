//! The standard and common traits that only forward to inherent methods.

mod compare;
#[cfg(feature = "std")]
mod io;
#[cfg(feature = "vec")]
mod vector;

use core::fmt;
use core::ops::{Index, IndexMut};

use cont_core::raw::{OrRaise, raise};
use cont_core::{Error, Rejected, Sequence, impl_container};

use crate::{DequeBase, Iter, IterMut, Storage};

impl<T, S: Storage<T> + Default> Default for DequeBase<T, S> {
    #[inline]
    fn default() -> Self {
        Self::on(S::default())
    }
}

impl<T: fmt::Debug, S: Storage<T>> fmt::Debug for DequeBase<T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.iter().fmt(f)
    }
}

/// Takes plain numbers, so that a loop that indexes need not keep an `Error` ready in memory.
#[cold]
#[inline(never)]
#[track_caller]
fn out_of_bounds(index: usize, len: usize) -> ! {
    raise(Error::IndexOutOfBounds { index, len })
}

impl<T, S: Storage<T>> Index<usize> for DequeBase<T, S> {
    type Output = T;

    #[inline]
    fn index(&self, index: usize) -> &T {
        let Some(element) = self.get(index) else { out_of_bounds(index, self.len()) };
        element
    }
}

impl<T, S: Storage<T>> IndexMut<usize> for DequeBase<T, S> {
    #[inline]
    fn index_mut(&mut self, index: usize) -> &mut T {
        let len = self.len();
        let Some(element) = self.get_mut(index) else { out_of_bounds(index, len) };
        element
    }
}

impl<T, S: Storage<T>> Extend<T> for DequeBase<T, S> {
    #[inline]
    #[track_caller]
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        self.try_extend_partly(items.into_iter()).or_raise_for::<S::Alloc>();
    }
}

impl<'a, T: Copy + 'a, S: Storage<T>> Extend<&'a T> for DequeBase<T, S> {
    #[inline]
    #[track_caller]
    fn extend<I: IntoIterator<Item = &'a T>>(&mut self, items: I) {
        self.extend(items.into_iter().copied());
    }
}

impl<T, S: Storage<T> + Default> FromIterator<T> for DequeBase<T, S> {
    #[inline]
    #[track_caller]
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut deque = Self::default();
        deque.extend(items);
        deque
    }
}

impl<'a, T, S: Storage<T>> IntoIterator for &'a DequeBase<T, S> {
    type Item = &'a T;
    type IntoIter = Iter<'a, T>;

    #[inline]
    fn into_iter(self) -> Iter<'a, T> {
        self.iter()
    }
}

impl<'a, T, S: Storage<T>> IntoIterator for &'a mut DequeBase<T, S> {
    type Item = &'a mut T;
    type IntoIter = IterMut<'a, T>;

    #[inline]
    fn into_iter(self) -> IterMut<'a, T> {
        self.iter_mut()
    }
}

impl_container!([T, S: Storage<T>] DequeBase<T, S>);

impl<T, S: Storage<T>> Sequence<T> for DequeBase<T, S> {
    fn try_push_back(&mut self, value: T) -> Result<(), Rejected<T>> {
        Self::try_push_back(self, value)
    }

    fn try_push_front(&mut self, value: T) -> Result<(), Rejected<T>> {
        Self::try_push_front(self, value)
    }

    fn pop_back(&mut self) -> Option<T> {
        Self::pop_back(self)
    }

    fn pop_front(&mut self) -> Option<T> {
        Self::pop_front(self)
    }

    fn at(&self, index: usize) -> Option<&T> {
        self.get(index)
    }

    fn at_mut(&mut self, index: usize) -> Option<&mut T> {
        self.get_mut(index)
    }
}
