//! Safe implementations of std's and our traits that break their contracts.

use std::cell::Cell;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::ops::{Bound, RangeBounds};

use cont_core::Growth;

use crate::{Rng, tick};

thread_local! {
    static WHIM: Cell<Rng> = const { Cell::new(Rng::new(1)) };
}

fn whim(below: usize) -> usize {
    let mut rng = WHIM.get();
    let answer = rng.below(below);
    WHIM.set(rng);
    answer
}

/// An iterator that claims an exact length, true or not, and calls [`tick`] for each item.
#[derive(Clone, Debug)]
pub struct Liar<I> {
    items: I,
    claimed: usize,
}

impl<I: Iterator> Liar<I> {
    /// Yields `items`, while claiming that `claimed` are to come.
    pub fn new(items: impl IntoIterator<IntoIter = I>, claimed: usize) -> Self {
        Self { items: items.into_iter(), claimed }
    }
}

impl<I: Iterator> Iterator for Liar<I> {
    type Item = I::Item;

    fn next(&mut self) -> Option<I::Item> {
        tick();
        self.claimed = self.claimed.saturating_sub(1);
        self.items.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.claimed, Some(self.claimed))
    }
}

impl<I: Iterator> ExactSizeIterator for Liar<I> {}

/// A range that gives each true bound once, and a wild one after that.
#[derive(Debug)]
pub struct ShiftyRange {
    bounds: [usize; 2],
    asked: [Cell<bool>; 2],
}

impl ShiftyRange {
    /// Is `start..end` the first time.
    #[must_use]
    pub fn new(start: usize, end: usize) -> Self {
        Self { bounds: [start, end], asked: Default::default() }
    }

    fn bound(&self, side: usize) -> &usize {
        if self.asked[side].replace(true) { &(usize::MAX / 2) } else { &self.bounds[side] }
    }
}

impl RangeBounds<usize> for ShiftyRange {
    fn start_bound(&self) -> Bound<&usize> {
        Bound::Included(self.bound(0))
    }

    fn end_bound(&self) -> Bound<&usize> {
        Bound::Excluded(self.bound(1))
    }
}

/// A value whose `Eq`, `Ord` and `Hash` answer at random.
#[derive(Clone, Debug)]
pub struct Fickle<T>(pub T);

impl<T> PartialEq for Fickle<T> {
    fn eq(&self, _: &Self) -> bool {
        whim(2) == 0
    }
}

impl<T> Eq for Fickle<T> {}

impl<T> PartialOrd for Fickle<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T> Ord for Fickle<T> {
    fn cmp(&self, _: &Self) -> Ordering {
        whim(9).cmp(&4)
    }
}

impl<T> Hash for Fickle<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_usize(whim(16));
    }
}

/// A policy that proposes too little or too much, shrinks to anything, and calls [`tick`].
///
/// By default it has no cap, so that a model can predict every result.
#[derive(Clone, Copy, Debug, Default)]
pub struct WildGrowth {
    shifting_cap: bool,
}

impl WildGrowth {
    /// Also names another cap each time it is asked. Any call that adds may then be refused.
    #[must_use]
    pub fn with_shifting_cap() -> Self {
        Self { shifting_cap: true }
    }
}

impl Growth for WildGrowth {
    fn next_capacity(&self, current: usize, required: usize, _element_size: usize) -> usize {
        tick();
        [0, current, required.saturating_sub(1), required.saturating_add(whim(70))][whim(4)]
    }

    fn max_capacity(&self) -> usize {
        tick();
        if self.shifting_cap { [0, whim(40), usize::MAX][whim(3)] } else { usize::MAX }
    }

    fn min_capacity(&self) -> usize {
        whim(3)
    }

    fn shrink_capacity(&self, len: usize, capacity: usize) -> Option<usize> {
        tick();
        [None, Some(0), Some(len / 2), Some(len + 1), Some(capacity), Some(usize::MAX)][whim(6)]
    }
}

/// Makes the liars repeat their answers, so that a failing run can be replayed.
pub(crate) fn reset_whims() {
    WHIM.set(Rng::new(1));
}
