//! The common traits on the containers of std and smallvec.
//!
//! `LinkedList` and `BTreeMap` cannot report a failed allocation: their `try_` methods abort on one.

use alloc::collections::{BTreeMap, BTreeSet, BinaryHeap, LinkedList, VecDeque};
use alloc::string::String;
use alloc::vec::Vec;
#[cfg(feature = "std")]
use core::hash::{BuildHasher, Hash};
#[cfg(feature = "std")]
use std::collections::{HashMap, HashSet};

#[cfg(feature = "smallvec")]
use smallvec::{Array, SmallVec};

use super::{Mapping, Sequence};
use crate::raw::foreign_reserve_error;
use crate::{Rejected, impl_container};

impl_container!([T] Vec<T>, |vec| vec.capacity() * size_of::<T>());
impl_container!([T] VecDeque<T>, |deque| deque.capacity() * size_of::<T>());
impl_container!([T] BinaryHeap<T>, |heap| heap.capacity() * size_of::<T>());
impl_container!([] String, |text| text.capacity());
impl_container!([T] LinkedList<T>, |list| list.len() * size_of::<(T, [usize; 2])>());
impl_container!([K, V] BTreeMap<K, V>, |map| map.len() * (size_of::<K>() + size_of::<V>()));
impl_container!([T] BTreeSet<T>, |set| set.len() * size_of::<T>());
#[cfg(feature = "std")]
impl_container!([K, V, S] HashMap<K, V, S>, |map| table_bytes::<(K, V)>(map.capacity()));
#[cfg(feature = "std")]
impl_container!([T, S] HashSet<T, S>, |set| table_bytes::<T>(set.capacity()));
#[cfg(feature = "smallvec")]
impl_container!([A: Array] SmallVec<A>, |vec| {
    if vec.spilled() { vec.capacity() * size_of::<A::Item>() } else { 0 }
});

/// A table has a power of two of buckets, and a control byte for each.
#[cfg(feature = "std")]
fn table_bytes<T>(capacity: usize) -> usize {
    if capacity == 0 { 0 } else { capacity.next_power_of_two() * (size_of::<T>() + 1) }
}

/// Passes `value` through if room for one more `T` after `len` was `reserved`.
fn admit<T, E>(reserved: Result<(), E>, len: usize, value: T) -> Result<T, Rejected<T>> {
    match reserved {
        Ok(()) => Ok(value),
        Err(_) => Err(Rejected { value, error: foreign_reserve_error::<T>(len, 1) }),
    }
}

macro_rules! vector_sequence {
    ([$($generics:tt)*] $vector:ty, $item:ty) => {
        impl<$($generics)*> Sequence<$item> for $vector {
            fn try_push_back(&mut self, value: $item) -> Result<(), Rejected<$item>> {
                admit(self.try_reserve(1), self.len(), value).map(|value| self.push(value))
            }

            fn try_push_front(&mut self, value: $item) -> Result<(), Rejected<$item>> {
                admit(self.try_reserve(1), self.len(), value).map(|value| self.insert(0, value))
            }

            fn pop_back(&mut self) -> Option<$item> {
                self.pop()
            }

            fn pop_front(&mut self) -> Option<$item> {
                (!Self::is_empty(self)).then(|| self.remove(0))
            }

            fn at(&self, index: usize) -> Option<&$item> {
                self.as_slice().get(index)
            }

            fn at_mut(&mut self, index: usize) -> Option<&mut $item> {
                self.as_mut_slice().get_mut(index)
            }
        }
    };
}

vector_sequence!([T] Vec<T>, T);
#[cfg(feature = "smallvec")]
vector_sequence!([A: Array] SmallVec<A>, A::Item);

impl<T> Sequence<T> for VecDeque<T> {
    fn try_push_back(&mut self, value: T) -> Result<(), Rejected<T>> {
        admit(self.try_reserve(1), Self::len(self), value).map(|value| self.push_back(value))
    }

    fn try_push_front(&mut self, value: T) -> Result<(), Rejected<T>> {
        admit(self.try_reserve(1), Self::len(self), value).map(|value| self.push_front(value))
    }

    fn pop_back(&mut self) -> Option<T> {
        Self::pop_back(self)
    }

    fn pop_front(&mut self) -> Option<T> {
        Self::pop_front(self)
    }

    fn at(&self, index: usize) -> Option<&T> {
        self.get(index)
    }

    fn at_mut(&mut self, index: usize) -> Option<&mut T> {
        self.get_mut(index)
    }
}

/// `LinkedList` cannot report a failed allocation, so a push aborts on one.
impl<T> Sequence<T> for LinkedList<T> {
    fn try_push_back(&mut self, value: T) -> Result<(), Rejected<T>> {
        self.push_back(value);
        Ok(())
    }

    fn try_push_front(&mut self, value: T) -> Result<(), Rejected<T>> {
        self.push_front(value);
        Ok(())
    }

    fn pop_back(&mut self) -> Option<T> {
        Self::pop_back(self)
    }

    fn pop_front(&mut self) -> Option<T> {
        Self::pop_front(self)
    }

    fn at(&self, index: usize) -> Option<&T> {
        self.iter().nth(index)
    }

    fn at_mut(&mut self, index: usize) -> Option<&mut T> {
        self.iter_mut().nth(index)
    }
}

/// `BTreeMap` cannot report a failed allocation, so an insertion aborts on one.
impl<K: Ord, V> Mapping<K, V> for BTreeMap<K, V> {
    fn try_insert(&mut self, key: K, value: V) -> Result<Option<V>, Rejected<(K, V)>> {
        Ok(self.insert(key, value))
    }

    crate::mapping_lookups!(K, V);
}

#[cfg(feature = "std")]
impl<K: Hash + Eq, V, S: BuildHasher> Mapping<K, V> for HashMap<K, V, S> {
    fn try_insert(&mut self, key: K, value: V) -> Result<Option<V>, Rejected<(K, V)>> {
        // `insert` reserves before it looks, even to overwrite.
        if let Some(stored) = Self::get_mut(self, &key) {
            return Ok(Some(core::mem::replace(stored, value)));
        }
        admit(self.try_reserve(1), Self::len(self), (key, value))
            .map(|(key, value)| self.insert(key, value))
    }

    crate::mapping_lookups!(K, V);
}
