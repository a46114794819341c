//! The standard traits of a `BitSet`. Comparisons and hashes ignore words of zeros at the end.

use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};

use cont_core::raw::{Allocator, OrRaise};
use cont_core::{DeepClone, Error, Growth, HeapSize, impl_container};

use super::{BitSet, Span};

impl_container!([A: Allocator, G: Growth] BitSet<A, G>);

impl<A: Allocator + Default, G: Growth + Default> Default for BitSet<A, G> {
    fn default() -> Self {
        Self::with_growth_in(G::default(), A::default())
    }
}

impl<A: Allocator + Clone, G: Growth + Clone> Clone for BitSet<A, G> {
    fn clone(&self) -> Self {
        self.try_clone().or_raise_for::<A>()
    }

    fn clone_from(&mut self, source: &Self) {
        self.words.clear();
        self.span = Span::EMPTY;
        self.set_growth(source.growth.clone()).or_raise_for::<A>();
        self.words.extend_from_slice(source.as_words());
        self.span = source.span.of_copy(self.words.len());
    }
}

impl<A: Allocator, G: Growth> Extend<usize> for BitSet<A, G> {
    #[track_caller]
    fn extend<I: IntoIterator<Item = usize>>(&mut self, values: I) {
        self.try_extend(values).or_raise_for::<A>();
    }
}

impl<'a, A: Allocator, G: Growth> Extend<&'a usize> for BitSet<A, G> {
    #[track_caller]
    fn extend<I: IntoIterator<Item = &'a usize>>(&mut self, values: I) {
        self.extend(values.into_iter().copied());
    }
}

impl<A: Allocator + Default, G: Growth + Default> FromIterator<usize> for BitSet<A, G> {
    #[track_caller]
    fn from_iter<I: IntoIterator<Item = usize>>(values: I) -> Self {
        let mut set = Self::default();
        set.extend(values);
        set
    }
}

impl<const N: usize> From<[usize; N]> for BitSet {
    #[track_caller]
    fn from(values: [usize; N]) -> Self {
        Self::from_iter(values)
    }
}

impl<A: Allocator, G: Growth> fmt::Debug for BitSet<A, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self).finish()
    }
}

impl<A: Allocator, G: Growth> PartialEq for BitSet<A, G> {
    fn eq(&self, other: &Self) -> bool {
        self.as_words() == other.as_words()
    }
}

impl<A: Allocator, G: Growth> Eq for BitSet<A, G> {}

impl<A: Allocator, G: Growth> PartialOrd for BitSet<A, G> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// By the ascending values, as a `BTreeSet` is ordered.
impl<A: Allocator, G: Growth> Ord for BitSet<A, G> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.iter().cmp(other)
    }
}

impl<A: Allocator, G: Growth> Hash for BitSet<A, G> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.as_words().hash(state);
    }
}

impl<A: Allocator + Clone, G: Growth + Clone> DeepClone for BitSet<A, G> {
    fn try_deep_clone(&self) -> Result<Self, Error> {
        self.try_clone()
    }
}

impl<A: Allocator, G: Growth> HeapSize for BitSet<A, G> {
    fn deep_heap_bytes(&self) -> usize {
        self.heap_bytes()
    }
}
