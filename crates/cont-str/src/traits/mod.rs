//! The standard and common traits of the UTF-8 strings that only forward to inherent methods.

mod compare;
pub(crate) mod convert;
pub(crate) mod format;
pub(crate) mod fragment;
#[cfg(feature = "std")]
mod os;
#[cfg(feature = "vec")]
mod vector;

use core::borrow::{Borrow, BorrowMut};
use core::fmt;
use core::ops::{Add, AddAssign, Deref, DerefMut, Index, IndexMut};
use core::slice::SliceIndex;

use cont_core::impl_container;

use crate::{Storage, StrBase};

impl<S: Storage + Default> Default for StrBase<S> {
    #[inline]
    fn default() -> Self {
        Self::on(S::default())
    }
}

impl<S: Storage> Deref for StrBase<S> {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        self.as_str()
    }
}

impl<S: Storage> DerefMut for StrBase<S> {
    #[inline]
    fn deref_mut(&mut self) -> &mut str {
        self.as_mut_str()
    }
}

impl<S: Storage> AsRef<str> for StrBase<S> {
    #[inline]
    fn as_ref(&self) -> &str {
        self
    }
}

impl<S: Storage> AsRef<[u8]> for StrBase<S> {
    #[inline]
    fn as_ref(&self) -> &[u8] {
        self.as_bytes()
    }
}

impl<S: Storage> AsMut<str> for StrBase<S> {
    #[inline]
    fn as_mut(&mut self) -> &mut str {
        self
    }
}

impl<S: Storage> Borrow<str> for StrBase<S> {
    #[inline]
    fn borrow(&self) -> &str {
        self
    }
}

impl<S: Storage> BorrowMut<str> for StrBase<S> {
    #[inline]
    fn borrow_mut(&mut self) -> &mut str {
        self
    }
}

impl<S: Storage, I: SliceIndex<str>> Index<I> for StrBase<S> {
    type Output = I::Output;

    #[inline]
    fn index(&self, index: I) -> &I::Output {
        &self.as_str()[index]
    }
}

impl<S: Storage, I: SliceIndex<str>> IndexMut<I> for StrBase<S> {
    #[inline]
    fn index_mut(&mut self, index: I) -> &mut I::Output {
        &mut self.as_mut_str()[index]
    }
}

impl<S: Storage> Add<&str> for StrBase<S> {
    type Output = Self;

    #[inline]
    #[track_caller]
    fn add(mut self, text: &str) -> Self {
        self.push_str(text);
        self
    }
}

impl<S: Storage> AddAssign<&str> for StrBase<S> {
    #[inline]
    #[track_caller]
    fn add_assign(&mut self, text: &str) {
        self.push_str(text);
    }
}

impl<S: Storage> fmt::Display for StrBase<S> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self.as_str(), f)
    }
}

impl<S: Storage> fmt::Debug for StrBase<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self.as_str(), f)
    }
}

impl_container!([S: Storage] StrBase<S>);
