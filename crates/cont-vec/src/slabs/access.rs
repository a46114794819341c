//! Finding elements by their keys, and keys by their elements.

use core::ops::{Index, IndexMut};
use core::{fmt, ptr};

use cont_core::raw::Allocator;
use cont_core::{Error, Growth};

use super::{Entry, Slab};

/// Why [`Slab::get_disjoint_mut`] lent nothing.
///
/// ```
/// use cont_vec::slabs::{GetDisjointMutError, Slab};
///
/// let mut slab = Slab::from_iter([(1, 'a')]);
/// assert_eq!(slab.get_disjoint_mut([0, 1]), Err(GetDisjointMutError::IndexVacant));
/// ```
// Exhaustive, since programs match the slab crate's without a wildcard.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum GetDisjointMutError {
    /// A key's slot has no element.
    IndexVacant,
    /// A key is beyond the slots.
    IndexOutOfBounds,
    /// A key was given twice.
    OverlappingIndices,
}

impl fmt::Display for GetDisjointMutError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::IndexVacant => "an index is vacant",
            Self::IndexOutOfBounds => "an index is out of bounds",
            Self::OverlappingIndices => "there were overlapping indices",
        })
    }
}

impl core::error::Error for GetDisjointMutError {}

#[cold]
#[inline(never)]
#[track_caller]
pub(super) fn invalid_key(index: usize, bound: usize) -> ! {
    panic!("invalid key: {}", Error::VacantIndex { index, bound })
}

impl<T, A: Allocator, G: Growth> Slab<T, A, G> {
    /// The element of `key`. O(1).
    #[inline]
    pub fn get(&self, key: usize) -> Option<&T> {
        self.arena.slots.get(key)?.value()
    }

    /// The element of `key`, to change. O(1).
    #[inline]
    pub fn get_mut(&mut self, key: usize) -> Option<&mut T> {
        self.arena.slots.get_mut(key)?.value_mut()
    }

    /// Whether `key` has an element. O(1).
    #[inline]
    pub fn contains(&self, key: usize) -> bool {
        self.get(key).is_some()
    }

    /// The elements of two keys at once, if both have one. O(1).
    ///
    /// # Panics
    /// If the keys are equal.
    #[inline]
    #[track_caller]
    pub fn get2_mut(&mut self, key1: usize, key2: usize) -> Option<(&mut T, &mut T)> {
        assert!(key1 != key2, "duplicate keys: index {key1} is asked for twice");
        self.get_disjoint_mut([key1, key2]).ok().map(Into::into)
    }

    /// The elements of several keys at once. O(`N`²).
    ///
    /// ```
    /// let mut accounts = cont_vec::Slab::from_iter([(0, 50), (1, 5)]);
    /// let [from, to] = accounts.get_disjoint_mut([0, 1]).unwrap();
    /// (*from, *to) = (*from - 20, *to + 20);
    /// assert_eq!((accounts[0], accounts[1]), (30, 25));
    /// ```
    ///
    /// # Errors
    /// If a key is given twice, or else for the first one without an element.
    #[inline]
    pub fn get_disjoint_mut<const N: usize>(
        &mut self,
        keys: [usize; N],
    ) -> Result<[&mut T; N], GetDisjointMutError> {
        if (0..N).any(|position| keys[..position].contains(&keys[position])) {
            return Err(GetDisjointMutError::OverlappingIndices);
        }
        for key in keys {
            let entry = self.arena.slots.get(key).ok_or(GetDisjointMutError::IndexOutOfBounds)?;
            entry.value().ok_or(GetDisjointMutError::IndexVacant)?;
        }
        let entries = self.arena.slots.get_disjoint_mut(keys).expect("the keys were checked");
        Ok(entries.map(|entry| entry.value_mut().expect("the keys were checked")))
    }

    /// The key of an element that this slab has lent. O(1).
    ///
    /// ```
    /// let slab = cont_vec::Slab::from_iter([(2, "same"), (5, "same")]);
    /// assert_eq!(slab.key_of(&slab[5]), 5); // by its address, not by its value
    /// ```
    ///
    /// # Panics
    /// If the reference leads anywhere else.
    #[track_caller]
    pub fn key_of(&self, present_element: &T) -> usize {
        let start = self.arena.slots.as_ptr().addr();
        let key = ptr::from_ref(present_element).addr().wrapping_sub(start) / size_of::<Entry<T>>();
        let is_at = |&key: &usize| self.get(key).is_some_and(|here| ptr::eq(here, present_element));
        // An element without bytes may lie at the very end of its slot.
        [key, key.wrapping_sub(1)]
            .into_iter()
            .find(is_at)
            .expect("the reference points to a value outside this slab")
    }
}

#[allow(unsafe_code, reason = "the slab crate's signatures; the bodies are safe")]
impl<T, A: Allocator, G: Growth> Slab<T, A, G> {
    /// `&slab[key]`.
    ///
    /// # Safety
    /// `key` has an element.
    #[inline]
    pub unsafe fn get_unchecked(&self, key: usize) -> &T {
        &self[key]
    }

    /// `&mut slab[key]`.
    ///
    /// # Safety
    /// `key` has an element.
    #[inline]
    pub unsafe fn get_unchecked_mut(&mut self, key: usize) -> &mut T {
        &mut self[key]
    }

    /// [`get2_mut`](Self::get2_mut) without the `Option`.
    ///
    /// # Safety
    /// The keys differ, and each has an element.
    #[inline]
    pub unsafe fn get2_unchecked_mut(&mut self, key1: usize, key2: usize) -> (&mut T, &mut T) {
        self.get2_mut(key1, key2).expect("each key has an element")
    }
}

/// It panics if the key has no element.
impl<T, A: Allocator, G: Growth> Index<usize> for Slab<T, A, G> {
    type Output = T;

    #[inline]
    #[track_caller]
    fn index(&self, key: usize) -> &T {
        let Some(value) = self.get(key) else { invalid_key(key, self.arena.slots.len()) };
        value
    }
}

impl<T, A: Allocator, G: Growth> IndexMut<usize> for Slab<T, A, G> {
    #[inline]
    #[track_caller]
    fn index_mut(&mut self, key: usize) -> &mut T {
        let bound = self.arena.slots.len();
        let Some(value) = self.get_mut(key) else { invalid_key(key, bound) };
        value
    }
}
