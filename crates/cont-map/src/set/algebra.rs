//! Operations on two sets.

use core::convert::identity;
use core::iter::Chain;
use core::ops::{BitAnd, BitOr, BitXor, Sub};

use cont_core::forward_iterator;
use cont_core::raw::Absorb;

use super::SetBase;
use super::common::Common;
use super::iter::Elements;
use crate::map::table::Order;
use crate::support::either::Either;
use crate::{Keying, Table};

/// The iterators are lazy, and cost one lookup for each element they pass. A `StableSet` or
/// `LinkedSet` yields its own elements first, in its order.
impl<K, S: Keying<K>, T: Table<K, ()>> SetBase<K, S, T> {
    /// The elements of `self` that `other` lacks. O(n).
    pub fn difference<'a>(&'a self, other: &'a Self) -> Difference<'a, K, S, T> {
        Difference { inner: Filtered { elements: self.elements(), other, keep_shared: false } }
    }

    /// The elements of `self` that `other` has too. O(the shorter length), m; but to keep its order, a
    /// longer `StableSet` takes O(m + m² / 128) where that is less than its own length, and a `LinkedSet` O(n).
    pub fn intersection<'a>(&'a self, other: &'a Self) -> Intersection<'a, K, S, T> {
        Intersection {
            inner: match Common::new(self, other) {
                Some(common) => Either::Right(common),
                None => {
                    Either::Left(Filtered { elements: self.elements(), other, keep_shared: true })
                }
            },
        }
    }

    /// The elements that are in exactly one of the sets. O(n + m).
    pub fn symmetric_difference<'a>(&'a self, other: &'a Self) -> SymmetricDifference<'a, K, S, T> {
        SymmetricDifference { inner: self.difference(other).chain(other.difference(self)) }
    }

    /// The elements that are in either set, once each. O(n + m).
    pub fn union<'a>(&'a self, other: &'a Self) -> Union<'a, K, S, T> {
        Union { inner: self.elements().chain(other.difference(self)) }
    }

    /// Whether the sets share no element. O(the shorter length).
    pub fn is_disjoint(&self, other: &Self) -> bool {
        let (short, long) = if self.len() <= other.len() { (self, other) } else { (other, self) };
        !short.iter().any(|element| long.contains(element))
    }

    /// Whether `other` has every element of `self`. O(n).
    pub fn is_subset(&self, other: &Self) -> bool {
        self.len() <= other.len() && self.difference(other).next().is_none()
    }

    /// Whether `self` has every element of `other`. O(`other.len()`).
    pub fn is_superset(&self, other: &Self) -> bool {
        other.is_subset(self)
    }
}

/// The elements of one set that another has, or lacks.
struct Filtered<'a, K, S, T: Table<K, ()>> {
    elements: Elements<'a, K>,
    other: &'a SetBase<K, S, T>,
    keep_shared: bool,
}

impl<'a, K, S: Keying<K>, T: Table<K, ()>> Iterator for Filtered<'a, K, S, T> {
    type Item = &'a K;

    fn next(&mut self) -> Option<&'a K> {
        self.elements.find(|&element| self.other.contains(element) == self.keep_shared)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let (own, others) = (self.elements.len(), self.other.len());
        (if self.keep_shared { 0 } else { own.saturating_sub(others) }, Some(own))
    }
}

impl<K, S, T: Table<K, ()>> Clone for Filtered<'_, K, S, T> {
    fn clone(&self) -> Self {
        Self { elements: self.elements.clone(), ..*self }
    }
}

/// The iterator of [`SetBase::difference`].
///
/// ```
/// use cont_map::StableSet;
///
/// let (low, high) = (StableSet::from([1, 2]), StableSet::from([2, 3]));
/// assert!(low.difference(&high).eq(&[1]));
/// ```
#[must_use = "iterators are lazy"]
pub struct Difference<'a, K, S, T: Table<K, ()>> {
    inner: Filtered<'a, K, S, T>,
}

/// The iterator of [`SetBase::intersection`].
///
/// ```
/// use cont_map::StableSet;
///
/// let (low, high) = (StableSet::from([1, 2]), StableSet::from([2, 3]));
/// assert!(low.intersection(&high).eq(&[2]));
/// ```
#[must_use = "iterators are lazy"]
pub struct Intersection<'a, K, S, T: Table<K, ()>> {
    inner: Either<Filtered<'a, K, S, T>, Common<'a, K, S, T>>,
}

/// The iterator of [`SetBase::symmetric_difference`].
///
/// ```
/// use cont_map::StableSet;
///
/// let (low, high) = (StableSet::from([1, 2]), StableSet::from([2, 3]));
/// assert!(low.symmetric_difference(&high).eq(&[1, 3]));
/// ```
#[must_use = "iterators are lazy"]
pub struct SymmetricDifference<'a, K, S, T: Table<K, ()>> {
    inner: Chain<Difference<'a, K, S, T>, Difference<'a, K, S, T>>,
}

/// The iterator of [`SetBase::union`].
///
/// ```
/// use cont_map::StableSet;
///
/// let (low, high) = (StableSet::from([1, 2]), StableSet::from([2, 3]));
/// assert!(low.union(&high).eq(&[1, 2, 3]));
/// ```
#[must_use = "iterators are lazy"]
pub struct Union<'a, K, S, T: Table<K, ()>> {
    inner: Chain<Elements<'a, K>, Difference<'a, K, S, T>>,
}

/// At least the number of `elements`, and at most an eighth more.
fn expected(elements: &(impl Iterator + Clone)) -> usize {
    match elements.size_hint() {
        (fewest, Some(most)) if most - fewest <= fewest / 8 => most,
        _ => elements.clone().count(),
    }
}

macro_rules! operator {
    ($operator:ident::$method:ident is $lazy:ident, $iterator:ident) => {
        forward_iterator!(
            ['a, K, S: Keying<K>, T: Table<K, ()>] $iterator<'a, K, S, T>, &'a K, identity, clone
        );

        /// The result is a new set with the left one's hasher, allocator and policy. It panics if it
        /// passes that policy's cap.
        impl<K, S, T> $operator for &SetBase<K, S, T>
        where
            K: Clone,
            S: Keying<K> + Clone,
            T: Table<K, (), Alloc: Clone, Growth: Clone>,
        {
            type Output = SetBase<K, S, T>;

            #[track_caller]
            fn $method(self, other: Self) -> SetBase<K, S, T> {
                let (growth, alloc) = (self.growth().clone(), self.allocator().clone());
                let mut result = SetBase::with_growth_and_hasher_in(growth, self.hasher().clone(), alloc);
                let elements = self.$lazy(other);
                if T::ORDER == Order::Hashes {
                    // They come in the order of their hashes, which would crowd a table that still grows.
                    result.try_reserve(expected(&elements).min(result.max_capacity())).absorb();
                }
                result.extend(elements.cloned());
                result
            }
        }
    };
}

operator!(BitOr::bitor is union, Union);
operator!(BitAnd::bitand is intersection, Intersection);
operator!(BitXor::bitxor is symmetric_difference, SymmetricDifference);
operator!(Sub::sub is difference, Difference);
