//! The standard and common traits of the NUL-terminated strings.

use alloc::string::String;
use alloc::vec::Vec;
use core::borrow::{Borrow, BorrowMut};
use core::cmp::Ordering;
use core::hash::{Hash, Hasher};
use core::ops::{Deref, DerefMut};
use core::slice;
use core::str::FromStr;

use cont_core::raw::{Allocator, Global, OrRaise};
use cont_core::{DeepClone, Doubling, Error, Growth, HeapSize, Rejected, Sequence, impl_container};

use crate::{NulStr, Storage, Str, StrBase, Unit};

impl<U: Unit, A: Allocator + Default, G: Growth + Default> Default for NulStr<U, A, G> {
    fn default() -> Self {
        Self::with_growth_in(G::default(), A::default())
    }
}

impl<U: Unit, A: Allocator + Clone, G: Growth + Clone> Clone for NulStr<U, A, G> {
    fn clone(&self) -> Self {
        self.try_clone().or_raise_for::<A>()
    }

    /// Keeps the allocator and its block, and takes on the policy of `source`.
    fn clone_from(&mut self, source: &Self) {
        self.cut(0);
        self.set_growth(source.growth().clone()).or_raise_for::<A>();
        self.extend_from_slice(source);
    }
}

impl<U: Unit, A: Allocator, G> Deref for NulStr<U, A, G> {
    type Target = [U];

    #[inline]
    fn deref(&self) -> &[U] {
        self.as_slice()
    }
}

impl<U: Unit, A: Allocator, G> DerefMut for NulStr<U, A, G> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [U] {
        self.as_mut_slice()
    }
}

impl<U: Unit, A: Allocator, G> AsRef<[U]> for NulStr<U, A, G> {
    fn as_ref(&self) -> &[U] {
        self
    }
}

impl<U: Unit, A: Allocator, G> AsMut<[U]> for NulStr<U, A, G> {
    fn as_mut(&mut self) -> &mut [U] {
        self
    }
}

impl<U: Unit, A: Allocator, G> Borrow<[U]> for NulStr<U, A, G> {
    fn borrow(&self) -> &[U] {
        self
    }
}

impl<U: Unit, A: Allocator, G> BorrowMut<[U]> for NulStr<U, A, G> {
    fn borrow_mut(&mut self) -> &mut [U] {
        self
    }
}

macro_rules! equal_to_slices {
    ($([$($generics:tt)*] $other:ty),+ $(,)?) => {$(
        impl<U: Unit, A: Allocator, G, $($generics)*> PartialEq<$other> for NulStr<U, A, G> {
            #[inline]
            fn eq(&self, other: &$other) -> bool {
                self[..] == other[..]
            }
        }
    )+};
}

equal_to_slices! {
    [B: Allocator, H] NulStr<U, B, H>,
    [] Vec<U>,
    [] [U],
    [] &[U],
    [const N: usize] [U; N],
    [const N: usize] &[U; N],
}

impl<U: Unit, A: Allocator, G> Eq for NulStr<U, A, G> {}

/// Equal if the units are the encoding of the text.
impl<U: Unit, A: Allocator, G> PartialEq<str> for NulStr<U, A, G> {
    fn eq(&self, text: &str) -> bool {
        let mut rest = Some(self.as_slice());
        U::encode(text, |units| rest = rest.and_then(|rest| rest.strip_prefix(units)));
        rest.is_some_and(<[U]>::is_empty)
    }
}

impl<U: Unit, A: Allocator, G> PartialEq<&str> for NulStr<U, A, G> {
    fn eq(&self, text: &&str) -> bool {
        self == *text
    }
}

macro_rules! equal_in_reverse {
    ($([$($generics:tt)*] $other:ty),+ $(,)?) => {$(
        impl<U: Unit, A: Allocator, G, $($generics)*> PartialEq<NulStr<U, A, G>> for $other {
            #[inline]
            fn eq(&self, string: &NulStr<U, A, G>) -> bool {
                string == self
            }
        }
    )+};
}

equal_in_reverse! {
    [] Vec<U>,
    [] [U],
    [] &[U],
    [const N: usize] [U; N],
    [const N: usize] &[U; N],
    [] str,
    [] &str,
}

impl<U: Unit, A: Allocator, G> PartialOrd for NulStr<U, A, G> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<U: Unit, A: Allocator, G> Ord for NulStr<U, A, G> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.as_slice().cmp(other)
    }
}

impl<U: Unit, A: Allocator, G> Hash for NulStr<U, A, G> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.as_slice().hash(state);
    }
}

impl<U: Unit> From<&[U]> for NulStr<U> {
    fn from(units: &[U]) -> Self {
        Self::try_from_units(units, Doubling, Global).or_raise_for::<Global>()
    }
}

impl<U: Unit, const N: usize> From<&[U; N]> for NulStr<U> {
    fn from(units: &[U; N]) -> Self {
        units[..].into()
    }
}

impl<U: Unit, const N: usize> From<[U; N]> for NulStr<U> {
    fn from(units: [U; N]) -> Self {
        units[..].into()
    }
}

impl<U: Unit> From<Vec<U>> for NulStr<U> {
    /// Copies the units. O(n).
    fn from(units: Vec<U>) -> Self {
        units[..].into()
    }
}

impl<U: Unit, A: Allocator, G> From<NulStr<U, A, G>> for Vec<U> {
    /// Copies the units, without the terminator. O(n).
    fn from(string: NulStr<U, A, G>) -> Self {
        string.to_vec()
    }
}

impl<U: Unit> From<&str> for NulStr<U> {
    fn from(text: &str) -> Self {
        text.parse().or_raise_for::<Global>()
    }
}

impl<U: Unit> From<String> for NulStr<U> {
    fn from(text: String) -> Self {
        text.as_str().into()
    }
}

impl<U: Unit, S: Storage> From<&StrBase<S>> for NulStr<U> {
    fn from(text: &StrBase<S>) -> Self {
        text.as_str().into()
    }
}

impl<U: Unit, A: Allocator, G: Growth> TryFrom<&NulStr<U, A, G>> for Str {
    type Error = Error;

    fn try_from(string: &NulStr<U, A, G>) -> Result<Self, Error> {
        string.to_str()
    }
}

/// Fails at the cap, or if the allocator refuses.
impl<U: Unit, A: Allocator + Default, G: Growth + Default> FromStr for NulStr<U, A, G> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::default().try_holding(text)
    }
}

impl<U: Unit, A: Allocator, G: Growth> Extend<U> for NulStr<U, A, G> {
    #[track_caller]
    fn extend<I: IntoIterator<Item = U>>(&mut self, units: I) {
        self.try_extend_partly(units.into_iter()).or_raise_for::<A>();
    }
}

impl<'a, U: Unit, A: Allocator, G: Growth> Extend<&'a U> for NulStr<U, A, G> {
    #[track_caller]
    fn extend<I: IntoIterator<Item = &'a U>>(&mut self, units: I) {
        self.extend(units.into_iter().copied());
    }
}

impl<U: Unit, A: Allocator + Default, G: Growth + Default> FromIterator<U> for NulStr<U, A, G> {
    #[track_caller]
    fn from_iter<I: IntoIterator<Item = U>>(units: I) -> Self {
        let mut string = Self::default();
        string.extend(units);
        string
    }
}

impl<'a, U: Unit, A: Allocator, G> IntoIterator for &'a NulStr<U, A, G> {
    type Item = &'a U;
    type IntoIter = slice::Iter<'a, U>;

    fn into_iter(self) -> slice::Iter<'a, U> {
        self.iter()
    }
}

impl<'a, U: Unit, A: Allocator, G> IntoIterator for &'a mut NulStr<U, A, G> {
    type Item = &'a mut U;
    type IntoIter = slice::IterMut<'a, U>;

    fn into_iter(self) -> slice::IterMut<'a, U> {
        self.iter_mut()
    }
}

impl_container!([U: Unit, A: Allocator, G: Growth] NulStr<U, A, G>);

impl<U: Unit, A: Allocator, G: Growth> Sequence<U> for NulStr<U, A, G> {
    fn try_push_back(&mut self, unit: U) -> Result<(), Rejected<U>> {
        self.try_push(unit)
    }

    fn try_push_front(&mut self, unit: U) -> Result<(), Rejected<U>> {
        self.try_insert(0, unit)
    }

    fn pop_back(&mut self) -> Option<U> {
        self.pop()
    }

    fn pop_front(&mut self) -> Option<U> {
        self.try_remove(0).ok()
    }

    fn at(&self, index: usize) -> Option<&U> {
        self.get(index)
    }

    fn at_mut(&mut self, index: usize) -> Option<&mut U> {
        self.get_mut(index)
    }
}

impl<U: Unit, A: Allocator + Clone, G: Growth + Clone> DeepClone for NulStr<U, A, G> {
    fn try_deep_clone(&self) -> Result<Self, Error> {
        self.try_clone()
    }
}

impl<U: Unit, A: Allocator, G: Growth> HeapSize for NulStr<U, A, G> {
    fn deep_heap_bytes(&self) -> usize {
        self.heap_bytes()
    }
}
