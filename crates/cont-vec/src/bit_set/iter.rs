//! Iterators over the set bits of a run of words.

use core::iter::{Copied, Enumerate, FusedIterator};
use core::ops::Range;
use core::{fmt, slice};

use cont_core::raw::{Allocator, Global};
use cont_core::{Exact, Growth};

use super::{BITS, BitSet};
use crate::storage::HeapStorage;
use crate::support::wide_loops::widest;

/// Clears the lowest bit of a word that has one, and returns its position.
#[inline]
pub(super) fn take_lowest(word: &mut u64) -> usize {
    let offset = word.trailing_zeros();
    *word &= *word - 1;
    offset as usize
}

/// What is left of one word, and the value of its bit 0.
#[derive(Clone, Copy, Default)]
struct Partial {
    bits: u64,
    base: usize,
}

impl Partial {
    #[inline]
    fn new((index, bits): (usize, u64)) -> Self {
        cont_core::raw::step(1);
        Self { bits, base: index * BITS }
    }

    #[inline]
    fn take_lowest(&mut self) -> Option<usize> {
        (self.bits != 0).then(|| self.base + take_lowest(&mut self.bits))
    }

    #[inline]
    fn take_highest(&mut self) -> Option<usize> {
        let offset = self.bits.checked_ilog2()?;
        self.bits ^= 1 << offset;
        Some(self.base + offset as usize)
    }

    #[inline]
    fn fold<Acc>(mut self, mut acc: Acc, fold: &mut impl FnMut(Acc, usize) -> Acc) -> Acc {
        while let Some(value) = self.take_lowest() {
            acc = fold(acc, value);
        }
        acc
    }
}

/// The words that are untouched, between one begun from each end.
#[derive(Clone)]
struct Ones<W> {
    front: Partial,
    words: Enumerate<W>,
    back: Partial,
}

impl<W: Iterator<Item = u64>> Ones<W> {
    #[inline]
    fn new(words: W) -> Self {
        Self { front: Partial::default(), words: words.enumerate(), back: Partial::default() }
    }

    #[inline]
    fn begun(&self) -> usize {
        (self.front.bits.count_ones() + self.back.bits.count_ones()) as usize
    }
}

macro_rules! ones_iterator {
    ([$($generics:tt)*] $name:ty, $label:literal) => {
        impl<$($generics)*> Iterator for $name {
            type Item = usize;

            #[inline]
            fn next(&mut self) -> Option<usize> {
                let Ones { front, words, back } = &mut self.ones;
                while front.bits == 0 {
                    let Some(word) = words.next() else { return back.take_lowest() };
                    *front = Partial::new(word);
                }
                front.take_lowest()
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                let begun = self.ones.begun();
                (begun, Some(begun + self.ones.words.len() * BITS))
            }

            #[inline]
            fn fold<Acc, F: FnMut(Acc, usize) -> Acc>(self, init: Acc, mut fold: F) -> Acc {
                let Ones { front, words, back } = self.ones;
                let acc = front.fold(init, &mut fold);
                let acc = words.fold(acc, |acc, word| Partial::new(word).fold(acc, &mut fold));
                back.fold(acc, &mut fold)
            }

            fn count(self) -> usize {
                let begun = self.ones.begun();
                let counts = self.ones.words.map(|(_, word)| word.count_ones() as usize);
                begun + widest(#[inline(always)] || counts.sum::<usize>())
            }

            #[inline]
            fn last(mut self) -> Option<usize> {
                self.next_back()
            }

            #[inline]
            fn min(mut self) -> Option<usize> {
                self.next()
            }

            #[inline]
            fn max(self) -> Option<usize> {
                self.last()
            }
        }

        impl<$($generics)*> DoubleEndedIterator for $name {
            #[inline]
            fn next_back(&mut self) -> Option<usize> {
                let Ones { front, words, back } = &mut self.ones;
                while back.bits == 0 {
                    let Some(word) = words.next_back() else { return front.take_highest() };
                    *back = Partial::new(word);
                }
                back.take_highest()
            }
        }

        impl<$($generics)*> FusedIterator for $name {}

        impl<$($generics)*> fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct($label).finish_non_exhaustive()
            }
        }
    };
}

/// The iterator of [`BitSet::iter`].
#[derive(Clone)]
#[must_use = "iterators do nothing until they are advanced"]
pub struct Iter<'a> {
    ones: Ones<Copied<slice::Iter<'a, u64>>>,
}

/// Yields the values of a [`BitSet`] that it owns, in ascending order.
#[derive(Clone)]
pub struct IntoIter<A: Allocator = Global> {
    ones: Ones<crate::IntoIter<u64, HeapStorage<u64, A, Exact>>>,
}

/// The iterator of [`BitSet::union`] and its three siblings.
///
/// ```
/// use cont_vec::BitSet;
///
/// let (low, odd) = (BitSet::from_iter(0..4), BitSet::from_iter([1, 3, 5]));
/// assert!(low.intersection(&odd).eq([1, 3])); // no third set is made
/// ```
#[derive(Clone)]
#[must_use = "iterators do nothing until they are advanced"]
pub struct Combined<'a> {
    ones: Ones<CombinedWords<'a>>,
}

ones_iterator!([] Iter<'_>, "Iter");
ones_iterator!([A: Allocator] IntoIter<A>, "IntoIter");
ones_iterator!([] Combined<'_>, "Combined");

impl<A: Allocator, G: Growth> BitSet<A, G> {
    /// Visits the values in ascending order. O(n + the values) in all.
    #[inline]
    pub fn iter(&self) -> Iter<'_> {
        let Range { start, end } = self.span.words();
        let mut ones = Ones::new(self.words[..end].iter().copied());
        if let Some(last_zero) = start.checked_sub(1) {
            ones.words.nth(last_zero);
        }
        Iter { ones }
    }
}

impl<'a, A: Allocator, G: Growth> IntoIterator for &'a BitSet<A, G> {
    type Item = usize;
    type IntoIter = Iter<'a>;

    #[inline]
    fn into_iter(self) -> Iter<'a> {
        self.iter()
    }
}

impl<A: Allocator, G: Growth> IntoIterator for BitSet<A, G> {
    type Item = usize;
    type IntoIter = IntoIter<A>;

    #[inline]
    fn into_iter(self) -> IntoIter<A> {
        IntoIter { ones: Ones::new(self.words.into_iter()) }
    }
}

#[derive(Clone, Copy)]
pub(super) enum Operation {
    Union,
    Intersection,
    Difference,
    SymmetricDifference,
}

#[derive(Clone)]
struct CombinedWords<'a> {
    left: &'a [u64],
    right: &'a [u64],
    operation: Operation,
    indices: Range<usize>,
}

impl<'a> Combined<'a> {
    #[inline]
    pub(super) fn new(left: &'a [u64], right: &'a [u64], operation: Operation) -> Self {
        let len = match operation {
            Operation::Union | Operation::SymmetricDifference => left.len().max(right.len()),
            Operation::Intersection => left.len().min(right.len()),
            Operation::Difference => left.len(),
        };
        Self { ones: Ones::new(CombinedWords { left, right, operation, indices: 0..len }) }
    }
}

impl CombinedWords<'_> {
    #[inline]
    fn word(&self, index: usize) -> u64 {
        let [left, right] = [self.left, self.right].map(|words| *words.get(index).unwrap_or(&0));
        match self.operation {
            Operation::Union => left | right,
            Operation::Intersection => left & right,
            Operation::Difference => left & !right,
            Operation::SymmetricDifference => left ^ right,
        }
    }
}

impl Iterator for CombinedWords<'_> {
    type Item = u64;

    #[inline]
    fn next(&mut self) -> Option<u64> {
        self.indices.next().map(|index| self.word(index))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indices.size_hint()
    }
}

impl DoubleEndedIterator for CombinedWords<'_> {
    #[inline]
    fn next_back(&mut self) -> Option<u64> {
        self.indices.next_back().map(|index| self.word(index))
    }
}

impl ExactSizeIterator for CombinedWords<'_> {}

impl<'a> Iter<'a> {
    /// Over the set bits among `values`, all of which have one of the `words`.
    #[inline]
    pub(super) fn within(words: &'a [u64], values: Range<usize>) -> Self {
        if values.is_empty() {
            return Self { ones: Ones::new([].iter().copied()) };
        }
        let (span, first_mask, last_mask) = super::ranges::masks(values);
        let mut ones = Ones::new(words[..span.end].iter().copied());
        ones.front = ones.words.nth(span.start).map(Partial::new).unwrap_or_default();
        ones.front.bits &= first_mask;
        match ones.words.next_back() {
            Some((index, last)) => ones.back = Partial::new((index, last & last_mask)),
            None => ones.front.bits &= last_mask,
        }
        Self { ones }
    }
}
