//! Operations on two sets.

use core::cmp::Ordering;
use core::convert::identity;
use core::iter::Take;
use core::mem;
use core::ops::{BitAnd, BitOr, BitXor, Sub};

use cont_core::Growth;
use cont_core::raw::Allocator;

use super::{Iter, SortedSet, key};
use crate::order::Ranking;
use crate::support::iterators::project_keyed;
use crate::tree::View;
use crate::{Compare, Natural, SortedMap};

/// A set this many times the size of the other is searched rather than walked.
const SEARCH_RATIO: usize = 16;

/// A set's first elements, with a look at the next. A `Peekable` would not be covariant.
struct Rest<'a, T> {
    first: Option<&'a T>,
    later: Take<Iter<'a, T>>,
}

impl<'a, T> Rest<'a, T> {
    fn new(mut later: Take<Iter<'a, T>>) -> Self {
        Self { first: later.next(), later }
    }

    fn len(&self) -> usize {
        usize::from(self.first.is_some()) + self.later.len()
    }

    #[inline]
    fn next(&mut self) -> Option<&'a T> {
        mem::replace(&mut self.first, self.later.next())
    }

    #[inline]
    fn next_if(&mut self, due: bool) -> Option<&'a T> {
        if due { self.next() } else { None }
    }
}

/// One operand of a merge.
struct Side<'a, T> {
    rest: Rest<'a, T>,
    /// Whether its elements that the other set lacks are yielded.
    keeps_own: bool,
    /// If set, `rest` stands still, and the other side's elements are looked up here.
    searched: Option<View<'a, T, ()>>,
    /// Whether only the other side's first element can be found, so that one lookup is enough.
    touches: bool,
}

impl<'a, T> Side<'a, T> {
    fn search(&mut self) -> Option<View<'a, T, ()>> {
        if self.touches { self.searched.take() } else { self.searched }
    }
}

impl<T> Clone for Side<'_, T> {
    fn clone(&self) -> Self {
        Self { rest: Rest { later: self.rest.later.clone(), ..self.rest }, ..*self }
    }
}

/// Yields in ascending order. Of two equal elements it is the left one that is yielded.
struct Merge<'a, T, C> {
    left: Side<'a, T>,
    right: Side<'a, T>,
    keeps_common: bool,
    order: &'a C,
}

impl<T, C> Clone for Merge<'_, T, C> {
    fn clone(&self) -> Self {
        Self { left: self.left.clone(), right: self.right.clone(), ..*self }
    }
}

impl<'a, T, C: Compare<T>> Merge<'a, T, C> {
    fn ranking(&self) -> Ranking {
        Ranking::of::<C>()
    }

    /// The next element of either set, and its match in the other; `None` once none can be kept.
    #[inline]
    fn next_pair(&mut self) -> Option<(Option<&'a T>, Option<&'a T>)> {
        let Self { left, right, order, .. } = self;
        if let Some(searched) = right.search() {
            let element = left.rest.next()?;
            return Some((Some(element), searched.get(element, *order).map(key)));
        }
        if let Some(searched) = left.search() {
            let element = right.rest.next()?;
            return Some((searched.get(element, *order).map(key), Some(element)));
        }
        let first = match (left.rest.first, right.rest.first) {
            (Some(left), Some(right)) => order.compare(left, right),
            (Some(_), None) if left.keeps_own => Ordering::Less,
            (None, Some(_)) if right.keeps_own => Ordering::Greater,
            _ => return None,
        };
        Some((left.rest.next_if(first.is_le()), right.rest.next_if(first.is_ge())))
    }
}

impl<'a, T, C: Compare<T>> Iterator for Merge<'a, T, C> {
    type Item = &'a T;

    #[inline]
    fn next(&mut self) -> Option<&'a T> {
        loop {
            match self.next_pair()? {
                (Some(element), Some(_)) if self.keeps_common => return Some(element),
                (Some(element), None) if self.left.keeps_own => return Some(element),
                (None, Some(element)) if self.right.keeps_own => return Some(element),
                _ => {}
            }
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let most_common = self.left.rest.len().min(self.right.rest.len());
        let [fewest, most] = [0, most_common].map(|common| {
            let own =
                |side: &Side<'_, T>| if side.keeps_own { side.rest.len() - common } else { 0 };
            own(&self.left) + own(&self.right) + if self.keeps_common { common } else { 0 }
        });
        (fewest.min(most), Some(fewest.max(most)))
    }
}

impl<T, C: Compare<T>, A: Allocator, G: Growth> SortedSet<T, C, A, G> {
    /// Where this set's last element stands to `other`'s first. An empty set comes before any.
    fn end_against_start(&self, other: &Self) -> Ordering {
        self.last()
            .zip(other.first())
            .map_or(Ordering::Less, |(last, first)| self.order().compare(last, first))
    }

    /// The flags say whether to keep what is only here, in both, and only in `other`.
    fn merge<'a>(&'a self, other: &'a Self, [own, common, others]: [bool; 3]) -> Merge<'a, T, C> {
        let side = |set: &'a Self, keeps_own: bool, facing: &Self| {
            // A set whose own elements are not kept matters only where the two ranges meet.
            let (walked, searched) = match keeps_own {
                true => (usize::MAX, false),
                false => match (facing.end_against_start(set), set.end_against_start(facing)) {
                    (Ordering::Less, _) | (_, Ordering::Less) => (0, false),
                    (Ordering::Equal, _) => (1, false),
                    (_, Ordering::Equal) => (1, true),
                    _ => (usize::MAX, set.len() / SEARCH_RATIO > facing.len()),
                },
            };
            Side {
                rest: Rest::new(set.iter().take(walked)),
                keeps_own,
                searched: searched.then(|| set.map.tree.view()),
                touches: walked == 1,
            }
        };
        let (left, right) = (side(self, own, other), side(other, others, self));
        Merge { left, right, keeps_common: common, order: self.order() }
    }

    /// Visits the elements of either set in ascending order. O(n + m).
    pub fn union<'a>(&'a self, other: &'a Self) -> Union<'a, T, C> {
        Union { inner: self.merge(other, [true, true, true]) }
    }

    /// Visits the elements that both sets have, in ascending order. O(n + m), or a lookup for each
    /// element of a much smaller set.
    pub fn intersection<'a>(&'a self, other: &'a Self) -> Intersection<'a, T, C> {
        Intersection { inner: self.merge(other, [false, true, false]) }
    }

    /// Visits the elements that `other` lacks, in ascending order. O(n + m), or O(n log m) if
    /// `other` is much larger.
    pub fn difference<'a>(&'a self, other: &'a Self) -> Difference<'a, T, C> {
        Difference { inner: self.merge(other, [true, false, false]) }
    }

    /// Visits the elements that just one of the sets has, in ascending order. O(n + m).
    pub fn symmetric_difference<'a>(&'a self, other: &'a Self) -> SymmetricDifference<'a, T, C> {
        SymmetricDifference { inner: self.merge(other, [true, false, true]) }
    }

    /// Whether the sets share no element. At most the cost of their intersection, and O(log n) if
    /// their ranges do not overlap.
    #[must_use]
    pub fn is_disjoint(&self, other: &Self) -> bool {
        self.intersection(other).next().is_none()
    }

    /// Whether `other` has every element of this set. At most the cost of their difference, and
    /// O(log n) if this set reaches beyond either end of `other`.
    #[must_use]
    pub fn is_subset(&self, other: &Self) -> bool {
        let outside = |own: Option<&T>, others: Option<&T>, side: Ordering| {
            own.zip(others).is_some_and(|(own, others)| self.order().compare(own, others) == side)
        };
        self.len() <= other.len()
            && !outside(self.first(), other.first(), Ordering::Less)
            && !outside(self.last(), other.last(), Ordering::Greater)
            && self.difference(other).next().is_none()
    }

    /// Whether this set has every element of `other`. It costs what [`is_subset`](Self::is_subset) does.
    #[must_use]
    pub fn is_superset(&self, other: &Self) -> bool {
        other.is_subset(self)
    }
}

/// The iterator type of an operation, and its operator.
macro_rules! operations {
    ($($name:ident, $method:ident, $operator:ident::$apply:ident, $example:expr;)+) => {$(
        #[doc = concat!(" The iterator of [`SortedSet::", stringify!($method), "`].")]
        ///
        /// ```
        /// let (low, high) = (cont_ord::SortedSet::from([1, 2]), cont_ord::SortedSet::from([2, 3]));
        #[doc = concat!(" assert!(low.", stringify!($method), "(&high).eq(&", stringify!($example), "));")]
        /// ```
        #[must_use = "iterators do nothing until they are advanced"]
        pub struct $name<'a, T, C = Natural> {
            inner: Merge<'a, T, C>,
        }

        project_keyed!(@forward ['a, T, C: Compare<T>] $name<'a, T, C>, &'a T, identity, clone);

        /// A new set with the left one's order, allocator and policy. Panics if it passes the cap.
        impl<T: Clone, C, A, G> $operator<&SortedSet<T, C, A, G>> for &SortedSet<T, C, A, G>
        where
            C: Compare<T> + Clone,
            A: Allocator + Clone,
            G: Growth + Clone,
        {
            type Output = SortedSet<T, C, A, G>;

            #[track_caller]
            fn $apply(self, other: &SortedSet<T, C, A, G>) -> Self::Output {
                let map = SortedMap { tree: self.map.tree.sibling(), order: self.order().clone() };
                let mut result = SortedSet { map };
                result.extend(self.$method(other).cloned());
                result
            }
        }
    )+};
}

operations! {
    Union, union, BitOr::bitor, [1, 2, 3];
    Intersection, intersection, BitAnd::bitand, [2];
    Difference, difference, Sub::sub, [1];
    SymmetricDifference, symmetric_difference, BitXor::bitxor, [1, 3];
}
