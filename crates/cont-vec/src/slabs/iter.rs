//! Passes over the occupied slots, in the order of their keys.

use core::iter::FusedIterator;
use core::ops::Range;
use core::{fmt, slice};

use cont_core::raw::{Allocator, Global, Slot, step};
use cont_core::{Doubling, Exact, Growth};

use super::{Entry, Slab};
use crate::storage::HeapStorage;

/// Where a pass stands.
#[derive(Clone)]
struct Progress {
    /// The key of the first slot that is left.
    key: usize,
    remaining: usize,
    /// A bit for each of the next slots that is known to be occupied, unless the pass has left it from the back.
    /// Testing slots one by one would mispredict at each gap.
    ahead: u64,
    /// It never changes, so the compiler can give a slab without gaps a plain loop.
    gap_free: bool,
}

impl Progress {
    #[inline]
    fn new(len: usize, slots: usize) -> Self {
        Self { key: 0, remaining: len, ahead: 0, gap_free: len == slots }
    }

    /// How many of `slots`, which are those that are left, come before the next element.
    #[inline(always)]
    fn gap<T>(&mut self, slots: &[Entry<T>]) -> Option<usize> {
        self.remaining = self.remaining.checked_sub(1)?;
        if self.gap_free {
            return Some(0);
        }
        let mut passed = 0;
        if self.ahead == 0 {
            (passed, self.ahead) = look_ahead(slots);
        }
        let vacant = self.ahead.trailing_zeros();
        self.ahead = self.ahead >> vacant >> 1;
        Some(passed + vacant as usize)
    }
}

/// The first of `slots` that is occupied, and a bit for each such among those from it on.
#[inline(never)]
fn look_ahead<T>(slots: &[Entry<T>]) -> (usize, u64) {
    let first = slots.iter().position(|slot| !slot.is_vacant()).unwrap_or(slots.len());
    let next = &slots[first..slots.len().min(first + u64::BITS as usize)];
    step(first + next.len());
    (first, next.iter().rfold(0, |bits, slot| bits << 1 | u64::from(!slot.is_vacant())))
}

/// The keys and elements of a [`Slab`].
#[must_use = "iterators are lazy"]
pub struct Iter<'a, T> {
    slots: slice::Iter<'a, Entry<T>>,
    progress: Progress,
}

/// The keys of a [`Slab`], with its elements to change.
#[must_use = "iterators are lazy"]
pub struct IterMut<'a, T> {
    slots: slice::IterMut<'a, Entry<T>>,
    progress: Progress,
}

/// The keys and elements of a [`Slab`], by value.
pub struct IntoIter<T, A: Allocator = Global> {
    slots: crate::IntoIter<Entry<T>, HeapStorage<Entry<T>, A, Exact>>,
    progress: Progress,
}

/// `$value` turns an item of the field `slots` into its element, if it has one.
macro_rules! occupied_slots {
    ([$($generics:tt)*] $name:ty, $label:literal, $element:ty, $value:path) => {
        impl<$($generics)*> Iterator for $name {
            type Item = (usize, $element);

            #[inline]
            fn next(&mut self) -> Option<Self::Item> {
                let gap = self.progress.gap(self.slots.as_slice())?;
                self.progress.key += gap + 1;
                keyed(self.progress.key - 1, $value(self.slots.nth(gap)?))
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                (self.progress.remaining, Some(self.progress.remaining))
            }

            #[inline]
            fn fold<Acc, F: FnMut(Acc, Self::Item) -> Acc>(mut self, init: Acc, fold: F) -> Acc {
                if !self.progress.gap_free {
                    return core::iter::from_fn(|| self.next()).fold(init, fold);
                }
                let slots = self.slots.enumerate();
                slots.filter_map(|(at, entry)| keyed(self.progress.key + at, $value(entry))).fold(init, fold)
            }

            cont_core::iterator_shortcuts!(exact);
        }

        impl<$($generics)*> DoubleEndedIterator for $name {
            #[inline]
            fn next_back(&mut self) -> Option<Self::Item> {
                self.progress.remaining = self.progress.remaining.checked_sub(1)?;
                let mut slots = self.slots.by_ref().enumerate().rev();
                slots.find_map(|(at, entry)| keyed(self.progress.key + at, $value(entry)))
            }
        }

        impl<$($generics)*> ExactSizeIterator for $name {}

        impl<$($generics)*> FusedIterator for $name {}

        impl<$($generics)*> fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct($label).field("remaining", &self.progress.remaining).finish()
            }
        }
    };
}

#[inline]
fn keyed<T>(key: usize, value: Option<T>) -> Option<(usize, T)> {
    step(1);
    value.map(|value| (key, value))
}

occupied_slots!(['a, T] Iter<'a, T>, "Iter", &'a T, Entry::value);
occupied_slots!(['a, T] IterMut<'a, T>, "IterMut", &'a mut T, Entry::value_mut);
occupied_slots!([T, A: Allocator] IntoIter<T, A>, "IntoIter", T, Entry::into_value);

impl<T> Clone for Iter<'_, T> {
    fn clone(&self) -> Self {
        Self { slots: self.slots.clone(), progress: self.progress.clone() }
    }
}

/// The elements that [`Slab::drain`] takes. Dropping it drops the rest.
pub struct Drain<'a, T, A: Allocator = Global, G: Growth = Doubling> {
    slab: &'a mut Slab<T, A, G>,
    unvisited: Range<usize>,
}

impl<T, A: Allocator, G: Growth> Iterator for Drain<'_, T, A, G> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        self.unvisited.find_map(|key| self.slab.arena.take(key, Entry::take))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.slab.len(), Some(self.slab.len()))
    }

    cont_core::iterator_shortcuts!(exact);
}

impl<T, A: Allocator, G: Growth> DoubleEndedIterator for Drain<'_, T, A, G> {
    #[inline]
    fn next_back(&mut self) -> Option<T> {
        self.unvisited.by_ref().rev().find_map(|key| self.slab.arena.take(key, Entry::take))
    }
}

impl<T, A: Allocator, G: Growth> ExactSizeIterator for Drain<'_, T, A, G> {}

impl<T, A: Allocator, G: Growth> FusedIterator for Drain<'_, T, A, G> {}

impl<T, A: Allocator, G: Growth> fmt::Debug for Drain<'_, T, A, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Drain")
    }
}

impl<T, A: Allocator, G: Growth> Drop for Drain<'_, T, A, G> {
    fn drop(&mut self) {
        self.slab.clear();
    }
}

impl<T, A: Allocator, G: Growth> Slab<T, A, G> {
    #[inline]
    fn progress(&self) -> Progress {
        Progress::new(self.len(), self.arena.slots.len())
    }

    /// The keys and elements, by ascending key. O(the highest key) in all.
    #[inline]
    pub fn iter(&self) -> Iter<'_, T> {
        Iter { progress: self.progress(), slots: self.arena.slots.iter() }
    }

    /// As [`iter`](Self::iter), with the elements to change.
    #[inline]
    pub fn iter_mut(&mut self) -> IterMut<'_, T> {
        IterMut { progress: self.progress(), slots: self.arena.slots.iter_mut() }
    }

    /// Takes every element, by ascending key, and then starts again at key 0. O(the highest key) in all.
    pub fn drain(&mut self) -> Drain<'_, T, A, G> {
        Drain { unvisited: 0..self.arena.slots.len(), slab: self }
    }
}

impl<T, A: Allocator, G: Growth> IntoIterator for Slab<T, A, G> {
    type Item = (usize, T);
    type IntoIter = IntoIter<T, A>;

    #[inline]
    fn into_iter(self) -> IntoIter<T, A> {
        IntoIter { progress: self.progress(), slots: self.arena.slots.into_iter() }
    }
}

impl<'a, T, A: Allocator, G: Growth> IntoIterator for &'a Slab<T, A, G> {
    type Item = (usize, &'a T);
    type IntoIter = Iter<'a, T>;

    #[inline]
    fn into_iter(self) -> Iter<'a, T> {
        self.iter()
    }
}

impl<'a, T, A: Allocator, G: Growth> IntoIterator for &'a mut Slab<T, A, G> {
    type Item = (usize, &'a mut T);
    type IntoIter = IterMut<'a, T>;

    #[inline]
    fn into_iter(self) -> IterMut<'a, T> {
        self.iter_mut()
    }
}
