//! Extending and collecting strings from characters and from other strings.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::string::String;

use cont_core::Error;
use cont_core::raw::OrRaise;

use crate::{Storage, StrBase};

/// What a string can be extended with or collected from: a `char`, a `str`, a `String`, a `Box<str>`,
/// a `Cow<str>`, one of this crate's UTF-8 strings, or a reference to any of them. Sealed.
///
/// ```
/// use cont_str::{Fragment, Str};
///
/// fn joined(parts: impl IntoIterator<Item: Fragment>) -> Str {
///     parts.into_iter().collect()
/// }
/// assert_eq!(joined(['a', 'b']), joined(["ab"]));
/// ```
pub trait Fragment: sealed::Append {}

mod sealed {
    use super::{Error, Storage, StrBase};

    pub trait Append {
        /// Whether every value has at least one byte, so that a count of them is worth reserving.
        const NEVER_EMPTY: bool = false;

        fn append_to<S: Storage>(&self, string: &mut StrBase<S>) -> Result<(), Error>;
    }
}

impl Fragment for char {}

impl sealed::Append for char {
    const NEVER_EMPTY: bool = true;

    #[inline]
    fn append_to<S: Storage>(&self, string: &mut StrBase<S>) -> Result<(), Error> {
        Ok(string.try_push(*self)?)
    }
}

impl<F: Fragment + ?Sized> Fragment for &F {}

impl<F: Fragment + ?Sized> sealed::Append for &F {
    const NEVER_EMPTY: bool = F::NEVER_EMPTY;

    #[inline]
    fn append_to<S: Storage>(&self, string: &mut StrBase<S>) -> Result<(), Error> {
        F::append_to(self, string)
    }
}

macro_rules! text_fragments {
    ($([$($generics:tt)*] $text:ty),+) => {$(
        impl<$($generics)*> Fragment for $text {}

        impl<$($generics)*> sealed::Append for $text {
            #[inline]
            fn append_to<S: Storage>(&self, string: &mut StrBase<S>) -> Result<(), Error> {
                string.try_push_str(self)
            }
        }
    )+};
}

text_fragments!([] str, [] String, [] Box<str>, [] Cow<'_, str>, [R: Storage] StrBase<R>);

impl<S: Storage> StrBase<S> {
    /// Adds every character or string at the end. The iterator's size hint is only a hint. O(added).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// If the string cannot grow. Nothing is then added.
    #[inline]
    pub fn try_extend<F: Fragment, I: IntoIterator<Item = F>>(
        &mut self,
        fragments: I,
    ) -> Result<(), Error> {
        self.all_or_nothing(|string| string.try_extend_partly(fragments.into_iter()))
    }

    /// Adds fragments until one is refused.
    #[inline]
    fn try_extend_partly<F: Fragment>(
        &mut self,
        mut fragments: impl Iterator<Item = F>,
    ) -> Result<(), Error> {
        if F::NEVER_EMPTY {
            self.storage_mut().reserve_for_hint(fragments.size_hint().0);
        }
        fragments.try_for_each(|fragment| fragment.append_to(self))
    }
}

impl<S: Storage, F: Fragment> Extend<F> for StrBase<S> {
    #[inline]
    #[track_caller]
    fn extend<I: IntoIterator<Item = F>>(&mut self, fragments: I) {
        self.try_extend_partly(fragments.into_iter()).or_raise_for::<S::Alloc>();
    }
}

impl<S: Storage + Default, F: Fragment> FromIterator<F> for StrBase<S> {
    #[inline]
    #[track_caller]
    fn from_iter<I: IntoIterator<Item = F>>(fragments: I) -> Self {
        let mut string = Self::default();
        string.extend(fragments);
        string
    }
}

impl<S: Storage> Extend<StrBase<S>> for String {
    fn extend<I: IntoIterator<Item = StrBase<S>>>(&mut self, strings: I) {
        strings.into_iter().for_each(|string| self.push_str(&string));
    }
}

impl<S: Storage> FromIterator<StrBase<S>> for String {
    fn from_iter<I: IntoIterator<Item = StrBase<S>>>(strings: I) -> Self {
        let mut joined = Self::new();
        joined.extend(strings);
        joined
    }
}

impl<S: Storage> FromIterator<StrBase<S>> for Box<str> {
    fn from_iter<I: IntoIterator<Item = StrBase<S>>>(strings: I) -> Self {
        String::from_iter(strings).into()
    }
}

impl<S: Storage> FromIterator<StrBase<S>> for Cow<'_, str> {
    fn from_iter<I: IntoIterator<Item = StrBase<S>>>(strings: I) -> Self {
        String::from_iter(strings).into()
    }
}
