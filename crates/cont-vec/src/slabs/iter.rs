//! Passes over the occupied slots, in the order of their keys.

use core::iter::{Enumerate, FusedIterator};
use core::ops::Range;
use core::{fmt, slice};

use cont_core::raw::{Allocator, Global, step};
use cont_core::{Doubling, Exact, Growth};

use super::{Entry, Slab};
use crate::storage::HeapStorage;

/// The keys and elements of a [`Slab`].
#[must_use = "iterators are lazy"]
pub struct Iter<'a, T> {
    slots: Enumerate<slice::Iter<'a, Entry<T>>>,
    remaining: usize,
}

/// The keys of a [`Slab`], with its elements to change.
#[must_use = "iterators are lazy"]
pub struct IterMut<'a, T> {
    slots: Enumerate<slice::IterMut<'a, Entry<T>>>,
    remaining: usize,
}

/// The keys and elements of a [`Slab`], by value.
pub struct IntoIter<T, A: Allocator = Global> {
    slots: Enumerate<crate::IntoIter<Entry<T>, HeapStorage<Entry<T>, A, Exact>>>,
    remaining: usize,
}

/// `$value` turns an item of the field `slots` into its element, if it has one.
macro_rules! occupied_slots {
    ([$($generics:tt)*] $name:ty, $label:literal, $element:ty, $value:path) => {
        impl<$($generics)*> Iterator for $name {
            type Item = (usize, $element);

            #[inline]
            fn next(&mut self) -> Option<Self::Item> {
                // The first slot is tried apart, so that a pass without gaps is one short loop.
                let (key, entry) = self.slots.next()?;
                let found = keyed(key, $value(entry))
                    .or_else(|| self.slots.find_map(|(key, entry)| keyed(key, $value(entry))))?;
                self.remaining -= 1;
                Some(found)
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                (self.remaining, Some(self.remaining))
            }

            #[inline]
            fn fold<Acc, F: FnMut(Acc, Self::Item) -> Acc>(self, init: Acc, fold: F) -> Acc {
                self.slots.filter_map(|(key, entry)| keyed(key, $value(entry))).fold(init, fold)
            }

            cont_core::iterator_shortcuts!(exact);
        }

        impl<$($generics)*> DoubleEndedIterator for $name {
            #[inline]
            fn next_back(&mut self) -> Option<Self::Item> {
                let found = self.slots.by_ref().rev().find_map(|(key, entry)| keyed(key, $value(entry)))?;
                self.remaining -= 1;
                Some(found)
            }
        }

        impl<$($generics)*> ExactSizeIterator for $name {}

        impl<$($generics)*> FusedIterator for $name {}

        impl<$($generics)*> fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct($label).field("remaining", &self.remaining).finish()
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
        Self { slots: self.slots.clone(), remaining: self.remaining }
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
    /// The keys and elements, by ascending key. O(the highest key) in all.
    #[inline]
    pub fn iter(&self) -> Iter<'_, T> {
        Iter { remaining: self.len(), slots: self.arena.slots.iter().enumerate() }
    }

    /// As [`iter`](Self::iter), with the elements to change.
    #[inline]
    pub fn iter_mut(&mut self) -> IterMut<'_, T> {
        IterMut { remaining: self.len(), slots: self.arena.slots.iter_mut().enumerate() }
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
        IntoIter { remaining: self.len(), slots: self.arena.slots.into_iter().enumerate() }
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
