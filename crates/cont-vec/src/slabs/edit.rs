//! Adding, removing and moving elements.

use core::fmt;

use cont_core::raw::{Allocator, Global, OrRaise, Pinned, Room, Slot, step};
use cont_core::{Doubling, Growth, Rejected};

use super::access::invalid_key;
use super::{Entry, Slab};
use crate::__arena::Arena;
use crate::Vector;

impl<T, A: Allocator, G: Growth> Slab<T, A, G> {
    /// Adds `value`, and returns its key. Amortised O(1).
    ///
    /// # Panics
    /// Where [`try_insert`](Self::try_insert) fails.
    #[inline(always)]
    #[track_caller]
    pub fn insert(&mut self, value: T) -> usize {
        self.arena.try_reserve(1).or_raise_for::<A>();
        self.arena.put(Entry::Occupied(value)) as usize
    }

    /// The fallible form of [`insert`](Self::insert).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands `value` back if the slab [cannot grow](crate::VectorBase#growing).
    #[inline(always)]
    pub fn try_insert(&mut self, value: T) -> Result<usize, Rejected<T>> {
        match self.arena.try_reserve(1) {
            Ok(()) => Ok(self.arena.put(Entry::Occupied(value)) as usize),
            Err(error) => Err(Rejected { value, error }),
        }
    }

    /// The key that the next element will get. O(1).
    #[inline]
    pub fn vacant_key(&self) -> usize {
        self.arena.next_number()
    }

    /// The place of the next element, for one that has to know its own key. O(1).
    #[inline]
    pub fn vacant_entry(&mut self) -> VacantEntry<'_, T, A, G> {
        VacantEntry { slab: self }
    }

    /// Removes the element of `key`. O(1), amortised under a policy that shrinks.
    ///
    /// # Panics
    /// If there is none.
    #[inline]
    #[track_caller]
    pub fn remove(&mut self, key: usize) -> T {
        let Some(value) = self.try_remove(key) else { invalid_key(key, self.arena.slots.len()) };
        value
    }

    /// Removes the element of `key`, if there is one. As in the slab crate, and unlike the other `try_` methods, it
    /// returns no error.
    #[inline]
    pub fn try_remove(&mut self, key: usize) -> Option<T> {
        let value = self.arena.take(key, Entry::take)?;
        self.arena.after_removal();
        Some(value)
    }

    /// Keeps only the elements that `keep` accepts, asking in the order of their keys. O(the highest key).
    pub fn retain<F: FnMut(usize, &mut T) -> bool>(&mut self, mut keep: F) {
        step(self.arena.slots.len());
        for key in 0..self.arena.slots.len() {
            if self.get_mut(key).is_some_and(|value| !keep(key, value)) {
                self.arena.take(key, Entry::take);
            }
        }
        self.arena.after_removal();
    }

    /// Removes every element, and starts again at key 0. O(the highest key).
    pub fn clear(&mut self) {
        self.arena.clear_with(Vector::clear);
        self.arena.after_removal();
    }

    /// Moves the elements with the highest keys into the lowest gaps, and gives back the memory that is then
    /// spare. O(the highest key).
    ///
    /// Before each move it calls `rekey(element, from, to)`. If that answers `false`, the element stays and
    /// no more are moved. If it panics, the element is dropped, as in the slab crate.
    ///
    /// ```
    /// let mut slab = cont_vec::Slab::from_iter([(0, 'a'), (900, 'z')]);
    /// let mut selected = 900;
    /// slab.compact(|_, from, to| {
    ///     selected = if selected == from { to } else { selected };
    ///     true
    /// });
    /// assert_eq!((slab[selected], slab.capacity()), ('z', 2));
    /// ```
    pub fn compact<F: FnMut(&mut T, usize, usize) -> bool>(&mut self, mut rekey: F) {
        let mut arena = scopeguard::guard(&mut self.arena, Arena::relist_from_lowest);
        let mut to = 0;
        step(arena.slots.len());
        for from in (arena.count()..arena.slots.len()).rev() {
            let leaving = arena.exchange(from, Entry::VACANT).into_value();
            arena.slots.truncate(from);
            let Some(mut value) = leaving else { continue };
            while !arena.slots[to].is_vacant() {
                to += 1;
            }
            if !rekey(&mut value, from, to) {
                arena.slots.push(Entry::VACANT);
                arena.exchange(from, Entry::Occupied(value));
                break;
            }
            arena.exchange(to, Entry::Occupied(value));
        }
        drop(arena);
        self.shrink_to_fit();
    }
}

/// The place that the next element of a [`Slab`] will take.
///
/// ```
/// let mut nodes = cont_vec::Slab::new();
/// let entry = nodes.vacant_entry();
/// let own_key = entry.key();
/// entry.insert(("root", own_key));
/// assert_eq!(nodes[own_key], ("root", 0));
/// ```
pub struct VacantEntry<'a, T, A: Allocator = Global, G = Doubling> {
    slab: &'a mut Slab<T, A, G>,
}

impl<'a, T, A: Allocator, G: Growth> VacantEntry<'a, T, A, G> {
    /// The key that the element will have.
    #[inline]
    #[must_use]
    pub fn key(&self) -> usize {
        self.slab.vacant_key()
    }

    /// Stores `value`, and lends it. Amortised O(1).
    ///
    /// # Panics
    /// Where [`try_insert`](Self::try_insert) fails.
    #[inline]
    #[track_caller]
    pub fn insert(self, value: T) -> &'a mut T {
        let key = self.slab.insert(value);
        &mut self.slab[key]
    }

    /// The fallible form of [`insert`](Self::insert).
    ///
    /// See the [example](Slab#controlling-memory).
    ///
    /// # Errors
    /// Hands `value` back if the slab [cannot grow](crate::VectorBase#growing).
    #[inline]
    pub fn try_insert(self, value: T) -> Result<&'a mut T, Rejected<T>> {
        let key = self.slab.try_insert(value)?;
        Ok(&mut self.slab[key])
    }
}

impl<T: fmt::Debug, A: Allocator, G: Growth> fmt::Debug for VacantEntry<'_, T, A, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("VacantEntry").field("slab", self.slab).field("key", &self.key()).finish()
    }
}
