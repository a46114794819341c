//! Operations on two sets, many words at a time.

use core::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, Sub, SubAssign};

use cont_core::raw::{Allocator, OrRaise};
use cont_core::{Error, Growth};

use super::iter::Operation;
use super::{BITS, BitSet, Combined};
use crate::support::wide_loops::widest;

/// Combines the words that both have into `target`.
#[inline]
fn combine(target: &mut [u64], source: &[u64], apply: impl Fn(u64, u64) -> u64) {
    cont_core::raw::step(target.len().min(source.len()));
    widest(
        #[inline(always)]
        || {
            target.iter_mut().zip(source).for_each(|(word, &other)| *word = apply(*word, other));
        },
    );
}

/// Whether `apply` gives 0 for all words that both have. It tests a block at a time, to vectorise.
#[inline]
fn all_clear(left: &[u64], right: &[u64], apply: impl Fn(u64, u64) -> u64) -> bool {
    const BLOCK: usize = 64;
    left.chunks(BLOCK).zip(right.chunks(BLOCK)).all(|(left, right)| {
        left.iter().zip(right).fold(0, |seen, (&left, &right)| seen | apply(left, right)) == 0
    })
}

impl<A: Allocator, G: Growth> BitSet<A, G> {
    /// Adds the values of `other`. O(n).
    ///
    /// ```
    /// use cont_vec::BitSet;
    ///
    /// let mut reachable = BitSet::from_iter([1]);
    /// reachable.union_with(&BitSet::from_iter([2, 70]));
    /// assert!(reachable.iter().eq([1, 2, 70]));
    /// ```
    ///
    /// # Panics
    /// If the set [cannot grow](crate::VectorBase#growing).
    #[track_caller]
    pub fn union_with(&mut self, other: &Self) {
        self.try_union_with(other).or_raise_for::<A>();
    }

    /// The fallible form of [`union_with`](Self::union_with).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// If the set [cannot grow](crate::VectorBase#growing).
    pub fn try_union_with(&mut self, other: &Self) -> Result<(), Error> {
        self.try_cover_set(other)?;
        combine(&mut self.words, &other.words, |own, other| own | other);
        Ok(())
    }

    /// Makes room for the values of `other`.
    fn try_cover_set(&mut self, other: &Self) -> Result<(), Error> {
        let end = other.end();
        self.try_cover(end)?;
        self.span.include_worked(other.span.words().start..end.div_ceil(BITS));
        Ok(())
    }

    /// Keeps only the values that `other` has too. O(n).
    ///
    /// ```
    /// use cont_vec::BitSet;
    ///
    /// let mut matches = BitSet::from_iter([1, 2, 3]);
    /// matches.intersect_with(&BitSet::from_iter([2, 3, 4]));
    /// assert!(matches.iter().eq([2, 3]));
    /// ```
    pub fn intersect_with(&mut self, other: &Self) {
        self.words.truncate(other.words.len());
        self.span.truncate(self.words.len());
        combine(&mut self.words, &other.words, |own, other| own & other);
        self.after_removal(usize::MAX);
    }

    /// Removes the values of `other`. O(n).
    ///
    /// ```
    /// use cont_vec::BitSet;
    ///
    /// let mut free = BitSet::from_iter(0..4);
    /// free.difference_with(&BitSet::from_iter([1, 2]));
    /// assert!(free.iter().eq([0, 3]));
    /// ```
    pub fn difference_with(&mut self, other: &Self) {
        combine(&mut self.words, &other.words, |own, other| own & !other);
        self.after_removal(other.words.len());
    }

    /// Keeps the values that are in just one of the two sets. O(n).
    ///
    /// ```
    /// use cont_vec::BitSet;
    ///
    /// let mut changed = BitSet::from_iter([1, 2]);
    /// changed.symmetric_difference_with(&BitSet::from_iter([2, 3]));
    /// assert!(changed.iter().eq([1, 3]));
    /// ```
    ///
    /// # Panics
    /// If the set [cannot grow](crate::VectorBase#growing).
    #[track_caller]
    pub fn symmetric_difference_with(&mut self, other: &Self) {
        self.try_symmetric_difference_with(other).or_raise_for::<A>();
    }

    /// The fallible form of [`symmetric_difference_with`](Self::symmetric_difference_with).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// If the set [cannot grow](crate::VectorBase#growing).
    pub fn try_symmetric_difference_with(&mut self, other: &Self) -> Result<(), Error> {
        self.try_cover_set(other)?;
        combine(&mut self.words, &other.words, |own, other| own ^ other);
        self.after_removal(other.words.len());
        Ok(())
    }

    /// Visits the values in either set, in ascending order. O(n) in all.
    pub fn union<'a>(&'a self, other: &'a Self) -> Combined<'a> {
        Combined::new(&self.words, &other.words, Operation::Union)
    }

    /// Visits the values in both sets, in ascending order. O(n) in all.
    pub fn intersection<'a>(&'a self, other: &'a Self) -> Combined<'a> {
        Combined::new(&self.words, &other.words, Operation::Intersection)
    }

    /// Visits the values in this set only, in ascending order. O(n) in all.
    pub fn difference<'a>(&'a self, other: &'a Self) -> Combined<'a> {
        Combined::new(&self.words, &other.words, Operation::Difference)
    }

    /// Visits the values in just one of the sets, in ascending order. O(n) in all.
    pub fn symmetric_difference<'a>(&'a self, other: &'a Self) -> Combined<'a> {
        Combined::new(&self.words, &other.words, Operation::SymmetricDifference)
    }

    /// Whether `other` has every value of this set. O(n).
    #[must_use]
    pub fn is_subset(&self, other: &Self) -> bool {
        let own = self.as_words();
        own.len() <= other.words.len() && all_clear(own, &other.words, |own, other| own & !other)
    }

    /// Whether this set has every value of `other`. O(n).
    #[must_use]
    pub fn is_superset(&self, other: &Self) -> bool {
        other.is_subset(self)
    }

    /// Whether the sets share no value. O(n).
    #[must_use]
    pub fn is_disjoint(&self, other: &Self) -> bool {
        all_clear(&self.words, &other.words, |own, other| own & other)
    }
}

fn own_words<A: Allocator, G: Growth>(set: &BitSet<A, G>, _: &BitSet<A, G>) -> usize {
    set.words.len()
}

fn shared_words<A: Allocator, G: Growth>(set: &BitSet<A, G>, other: &BitSet<A, G>) -> usize {
    set.words.len().min(other.words.len())
}

macro_rules! operators {
    ($($binary:ident::$make:ident, $assign:ident::$change:ident => $method:ident, $kept:ident;)*) => {$(
        impl<A: Allocator, G: Growth> $assign<&Self> for BitSet<A, G> {
            #[track_caller]
            fn $change(&mut self, other: &Self) {
                self.$method(other);
            }
        }

        impl<A: Allocator + Clone, G: Growth + Clone> $binary for &BitSet<A, G> {
            type Output = BitSet<A, G>;

            #[track_caller]
            fn $make(self, other: Self) -> BitSet<A, G> {
                let mut result = self.try_clone_words($kept(self, other)).or_raise_for::<A>();
                result.$method(other);
                result
            }
        }
    )*};
}

operators! {
    BitOr::bitor, BitOrAssign::bitor_assign => union_with, own_words;
    BitAnd::bitand, BitAndAssign::bitand_assign => intersect_with, shared_words;
    Sub::sub, SubAssign::sub_assign => difference_with, own_words;
    BitXor::bitxor, BitXorAssign::bitxor_assign => symmetric_difference_with, own_words;
}
