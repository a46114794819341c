//! A set of small integers, one bit each, and its iterators.

mod algebra;
mod capacity;
mod iter;
mod ranges;
mod span;
mod traits;

use cont_core::raw::{Allocator, Global, OrRaise};
use cont_core::{Doubling, Error, Exact, Growth, Rejected};
pub use iter::{Combined, IntoIter, Iter};
pub(crate) use span::Span;

use crate::Vector;

use crate::support::wide_loops::widest;

/// The bits in a word.
const BITS: usize = u64::BITS as usize;

/// The index of `value`'s word, and its bit there.
#[inline]
const fn locate(value: usize) -> (usize, u64) {
    (value / BITS, 1 << (value % BITS))
}

/// `words` up to the last that has a bit set.
fn without_zeros(words: &[u64]) -> &[u64] {
    let used = words.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1);
    cont_core::raw::step(words.len() - used);
    &words[..used]
}

fn count_ones(words: &[u64]) -> usize {
    widest(
        #[inline(always)]
        || words.iter().map(|word| word.count_ones() as usize).sum(),
    )
}

/// A set of `usize` values that takes one bit for each number up to its greatest.
///
/// Capacities and the policy count bits: under a cap of 1000 it accepts the values 0 to 999. No
/// value reaches `isize::MAX`. In the costs, n is the greatest value divided by 64; after removals, the
/// greatest that it held since it was last cleared or shrunk. Under a shrinking policy, words that were
/// given back and needed again stay for a while, so that one large value coming and going costs O(1).
///
/// It serves as a worklist: to fill it, and then take its first or last value until it is empty, costs
/// O(n + the values) in all.
///
/// ```
/// use cont_vec::BitSet;
///
/// let mut primes = BitSet::new();
/// primes.insert_range(2..12);
/// primes -= &BitSet::from([4, 6, 8, 9, 10]);
/// assert!(primes.contains(7));
/// assert!(primes.iter().eq([2, 3, 5, 7, 11]));
/// ```
///
/// # Controlling memory
/// ```
/// use cont_core::Budget;
/// use cont_vec::{BitSet, Capped};
///
/// let budget = Budget::new(1024);
/// let mut ports = BitSet::with_growth_in(Capped::<1024>, &budget);
/// assert_eq!(ports.try_insert(80), Ok(true));
/// assert!(ports.try_insert(8080).is_err()); // the cap bounds the values
/// assert_eq!(ports.heap_bytes(), budget.used());
/// ```
pub struct BitSet<A: Allocator = Global, G: Growth = Doubling> {
    /// It may end in zeros: trimming them at once would make each insertion and removal of a large
    /// value O(n).
    pub(crate) words: Vector<u64, A, Exact>,
    pub(crate) span: Span,
    growth: G,
    rebound: capacity::Rebound,
}

cont_core::constructors!([] BitSet []);
cont_core::collectors!([] BitSet [], [Item = usize], try_extend);

impl<A: Allocator, G: Growth> BitSet<A, G> {
    /// An empty one that will grow as `growth` says, with memory from `alloc`.
    ///
    /// See the [example](Self#controlling-memory).
    #[inline]
    pub const fn with_growth_in(growth: G, alloc: A) -> Self {
        Self {
            words: Vector::with_growth_in(Exact, alloc),
            span: Span::EMPTY,
            growth,
            rebound: capacity::Rebound::NONE,
        }
    }

    /// The number of values. O(n).
    ///
    /// ```
    /// use cont_vec::BitSet;
    ///
    /// assert_eq!(BitSet::from_iter([3, 64, 900]).count_ones(), 3);
    /// ```
    #[inline]
    #[must_use]
    pub fn count_ones(&self) -> usize {
        count_ones(&self.words[self.span.words()])
    }

    /// The same as [`count_ones`](Self::count_ones), and so O(n).
    #[inline]
    #[must_use]
    pub fn len(&self) -> usize {
        self.count_ones()
    }

    /// Whether there are no values. O(n) at worst.
    #[inline]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.as_words().is_empty()
    }

    /// Whether `value` is in the set. O(1).
    #[inline]
    #[must_use]
    pub fn contains(&self, value: usize) -> bool {
        let (index, bit) = locate(value);
        self.words.get(index).is_some_and(|word| word & bit != 0)
    }

    /// The least value. O(n) at worst.
    #[inline]
    #[must_use]
    pub fn first(&self) -> Option<usize> {
        self.iter().next()
    }

    /// The greatest value. O(n) at worst.
    #[inline]
    #[must_use]
    pub fn last(&self) -> Option<usize> {
        self.iter().next_back()
    }

    /// The bits, up to the last word that has one set. Value v is bit `v % 64` of word `v / 64`.
    ///
    /// ```
    /// use cont_vec::BitSet;
    ///
    /// assert_eq!(BitSet::from_iter([0, 2, 64]).as_words(), [0b101, 1]);
    /// ```
    #[inline]
    #[must_use]
    pub fn as_words(&self) -> &[u64] {
        without_zeros(&self.words[..self.span.words().end])
    }

    /// Adds `value`, and returns whether it was new. O(1), besides zeroing the words up to it.
    ///
    /// # Panics
    /// If the set [cannot grow](crate::VectorBase#growing).
    #[inline]
    #[track_caller]
    pub fn insert(&mut self, value: usize) -> bool {
        self.try_insert(value).or_raise_for::<A>()
    }

    /// The fallible form of [`insert`](Self::insert).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands `value` back if the set [cannot grow](crate::VectorBase#growing).
    #[inline]
    pub fn try_insert(&mut self, value: usize) -> Result<bool, Rejected<usize>> {
        let (index, bit) = locate(value);
        let max = self.max_capacity();
        // Without a cap the second test folds away.
        if index >= self.words.len() || (max < usize::MAX && value >= max) {
            self.try_cover(value.saturating_add(1)).map_err(|error| Rejected { value, error })?;
        }
        let word = &mut self.words[index];
        let new = *word & bit == 0;
        if *word == 0 {
            self.span.include(index..index + 1);
        }
        *word |= bit;
        Ok(new)
    }

    /// Takes `value` out, and returns whether it was there. Amortised O(1).
    #[inline]
    pub fn remove(&mut self, value: usize) -> bool {
        let (index, bit) = locate(value);
        let Some(word) = self.words.get_mut(index) else { return false };
        let present = *word & bit != 0;
        *word &= !bit;
        if present && *word == 0 {
            self.tighten(span::CREDIT_PER_REMOVAL);
        }
        self.give_back(1);
        present
    }

    /// Removes the least value. Emptying a set this way takes O(n + the values) in all.
    ///
    /// ```
    /// use cont_vec::BitSet;
    ///
    /// let mut free_ids = BitSet::from_iter([4, 9, 300]);
    /// assert_eq!((free_ids.pop_first(), free_ids.pop_last()), (Some(4), Some(300)));
    /// assert!(free_ids.iter().eq([9]));
    /// ```
    #[inline]
    pub fn pop_first(&mut self) -> Option<usize> {
        let first = self.first()?;
        Some(self.take_found(first, first / BITS - self.span.words().start))
    }

    /// Removes the greatest value, at the cost of [`pop_first`](Self::pop_first).
    #[inline]
    pub fn pop_last(&mut self) -> Option<usize> {
        let last = self.last()?;
        Some(self.take_found(last, self.span.words().end - 1 - last / BITS))
    }

    /// Removes a value that was found behind `passed` empty words, which the next search is then spared.
    #[inline]
    fn take_found(&mut self, value: usize, passed: usize) -> usize {
        if passed != 0 {
            self.tighten(passed);
        }
        self.remove(value);
        value
    }

    /// Removes `value` if it is there and adds it if not. Returns whether it is there now. O(1).
    ///
    /// ```
    /// use cont_vec::BitSet;
    ///
    /// let mut selected = BitSet::new();
    /// assert!(selected.toggle(7) && !selected.toggle(7));
    /// ```
    ///
    /// # Panics
    /// If the set [cannot grow](crate::VectorBase#growing).
    #[inline]
    #[track_caller]
    pub fn toggle(&mut self, value: usize) -> bool {
        self.try_toggle(value).or_raise_for::<A>()
    }

    /// The fallible form of [`toggle`](Self::toggle).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands `value` back if the set [cannot grow](crate::VectorBase#growing).
    #[inline]
    pub fn try_toggle(&mut self, value: usize) -> Result<bool, Rejected<usize>> {
        if self.contains(value) { Ok(!self.remove(value)) } else { self.try_insert(value) }
    }

    /// The fallible form of `extend`.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// If the set [cannot grow](crate::VectorBase#growing). The values before that one stay in the set.
    pub fn try_extend(&mut self, values: impl IntoIterator<Item = usize>) -> Result<(), Error> {
        for value in values {
            self.try_insert(value)?;
        }
        Ok(())
    }

    /// Keeps only the values that `keep` accepts, asking in ascending order. O(n + the values).
    pub fn retain(&mut self, mut keep: impl FnMut(usize) -> bool) {
        for (index, word) in self.words.iter_mut().enumerate() {
            let mut unseen = *word;
            while unseen != 0 {
                let offset = iter::take_lowest(&mut unseen);
                *word ^= u64::from(!keep(index * BITS + offset)) << offset;
            }
        }
        self.after_removal(usize::MAX);
    }

    /// Removes every value. The capacity stays, unless the policy shrinks it. O(1).
    #[inline]
    pub fn clear(&mut self) {
        self.words.clear();
        self.span = Span::EMPTY;
        self.after_removal(usize::MAX);
    }

    /// The fallible form of `clone`.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::AllocFailed`].
    pub fn try_clone(&self) -> Result<Self, Error>
    where
        A: Clone,
        G: Clone,
    {
        self.try_clone_words(self.words.len())
    }

    /// A copy of the values in the first `count` words.
    fn try_clone_words(&self, count: usize) -> Result<Self, Error>
    where
        A: Clone,
        G: Clone,
    {
        let words = self.words.try_clone_range(..without_zeros(&self.words[..count]).len())?;
        let span = self.span.of_copy(words.len());
        Ok(Self { words, span, growth: self.growth.clone(), rebound: capacity::Rebound::NONE })
    }
}
