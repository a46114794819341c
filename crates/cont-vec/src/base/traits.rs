//! The traits that make a vector act as a slice, and the common container traits.

use core::borrow::{Borrow, BorrowMut};
use core::fmt;
use core::ops::{Deref, DerefMut, Index, IndexMut};
use core::slice::{self, SliceIndex};

use cont_core::raw::OrRaise;
use cont_core::{Rejected, Sequence, impl_container};

use super::VectorBase;
use crate::storage::Storage;

impl<T, S: Storage<T>> Deref for VectorBase<T, S> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        self.as_slice()
    }
}

impl<T, S: Storage<T>> DerefMut for VectorBase<T, S> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        self.as_mut_slice()
    }
}

/// Implements a pair of borrowing traits by coercion.
macro_rules! borrows_as {
    ($target:ty, $shared:ident::$get:ident, $exclusive:ident::$get_mut:ident) => {
        impl<T, S: Storage<T>> $shared<$target> for VectorBase<T, S> {
            #[inline]
            fn $get(&self) -> &$target {
                self
            }
        }

        impl<T, S: Storage<T>> $exclusive<$target> for VectorBase<T, S> {
            #[inline]
            fn $get_mut(&mut self) -> &mut $target {
                self
            }
        }
    };
}

borrows_as!([T], AsRef::as_ref, AsMut::as_mut);
borrows_as!(Self, AsRef::as_ref, AsMut::as_mut);
borrows_as!([T], Borrow::borrow, BorrowMut::borrow_mut);

impl<T, S: Storage<T>, I: SliceIndex<[T]>> Index<I> for VectorBase<T, S> {
    type Output = I::Output;

    #[inline]
    fn index(&self, index: I) -> &I::Output {
        &self.as_slice()[index]
    }
}

impl<T, S: Storage<T>, I: SliceIndex<[T]>> IndexMut<I> for VectorBase<T, S> {
    #[inline]
    fn index_mut(&mut self, index: I) -> &mut I::Output {
        &mut self.as_mut_slice()[index]
    }
}

impl<'a, T, S: Storage<T>> IntoIterator for &'a VectorBase<T, S> {
    type Item = &'a T;
    type IntoIter = slice::Iter<'a, T>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<'a, T, S: Storage<T>> IntoIterator for &'a mut VectorBase<T, S> {
    type Item = &'a mut T;
    type IntoIter = slice::IterMut<'a, T>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.iter_mut()
    }
}

impl<T, S: Storage<T>> Extend<T> for VectorBase<T, S> {
    #[inline]
    #[track_caller]
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        self.try_extend_partly(items.into_iter()).or_raise_for::<S::Alloc>();
    }
}

impl<'a, T: Copy + 'a, S: Storage<T>> Extend<&'a T> for VectorBase<T, S> {
    #[inline]
    #[track_caller]
    fn extend<I: IntoIterator<Item = &'a T>>(&mut self, items: I) {
        self.extend_copied(items.into_iter());
    }
}

impl<T: fmt::Debug, S: Storage<T>> fmt::Debug for VectorBase<T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_slice().fmt(f)
    }
}

impl_container!([T, S: Storage<T>] VectorBase<T, S>);
#[cfg(feature = "std")]
cont_core::impl_write!([S: Storage<u8>] VectorBase<u8, S>, S::Alloc);

impl<T, S: Storage<T>> Sequence<T> for VectorBase<T, S> {
    #[inline]
    fn try_push_back(&mut self, value: T) -> Result<(), Rejected<T>> {
        self.try_push(value)
    }

    fn try_push_front(&mut self, value: T) -> Result<(), Rejected<T>> {
        self.try_insert(0, value)
    }

    #[inline]
    fn pop_back(&mut self) -> Option<T> {
        self.pop()
    }

    fn pop_front(&mut self) -> Option<T> {
        self.try_remove(0).ok()
    }

    #[inline]
    fn at(&self, index: usize) -> Option<&T> {
        self.get(index)
    }

    #[inline]
    fn at_mut(&mut self, index: usize) -> Option<&mut T> {
        self.get_mut(index)
    }
}
