//! Elements in blocks that never move: a steady vector without its policy, and a steady map's slots.

use core::marker::PhantomData;
use core::mem;
use core::ops::Range;
use core::ptr::NonNull;

use cont_core::Error;
use cont_core::raw::Allocator;

use super::directory::Directory;
use super::iter::{Drain, IntoIter, Iter, IterMut};
use super::places::{Owned, Places};

/// It is not public API.
#[allow(missing_debug_implementations, reason = "it is hidden")]
pub struct Blocks<T, A: Allocator> {
    /// Always used with the geometry of `T`, and `alloc`. It is empty if `T` has no bytes.
    directory: Directory,
    /// That many leading places hold an element.
    len: usize,
    /// From `len` to the places held.
    capacity: usize,
    /// Places that follow one another in a block, below the capacity: the first, its index, and their number.
    /// A push that falls among them needs no directory.
    tail: (NonNull<T>, usize, usize),
    alloc: A,
    elements: PhantomData<T>,
}

// SAFETY: it is the only owner of its blocks, and of the elements in them.
unsafe impl<T: Send, A: Allocator + Send> Send for Blocks<T, A> {}
// SAFETY: as above, and `&self` gives out only shared references.
unsafe impl<T: Sync, A: Allocator + Sync> Sync for Blocks<T, A> {}

#[allow(missing_docs, clippy::missing_errors_doc, reason = "it is hidden")]
impl<T, A: Allocator> Blocks<T, A> {
    #[inline]
    pub const fn new(alloc: A) -> Self {
        let tail = (NonNull::dangling(), 0, 0);
        Self {
            directory: Directory::EMPTY,
            len: 0,
            capacity: 0,
            tail,
            alloc,
            elements: PhantomData,
        }
    }

    #[inline]
    pub const fn count(&self) -> usize {
        self.len
    }

    #[inline]
    pub const fn capacity(&self) -> usize {
        self.capacity
    }

    /// The places in its blocks.
    #[inline]
    pub fn held(&self) -> usize {
        if size_of::<T>() == 0 { usize::MAX } else { self.directory.places(Places::<T>::GEOMETRY) }
    }

    pub fn heap_bytes(&self) -> usize {
        self.directory.heap_bytes(Places::<T>::GEOMETRY)
    }

    #[inline]
    pub const fn allocator(&self) -> &A {
        &self.alloc
    }

    /// Brings the capacity as near to `most` as the length and the blocks allow.
    #[inline]
    pub fn limit(&mut self, most: usize) {
        self.capacity = most.min(self.held()).max(self.len);
        self.tail.2 = 0;
    }

    /// Takes the blocks for `capacity` elements, and makes all their places its capacity, provided that
    /// `then` succeeds too. Otherwise nothing changes.
    #[inline]
    pub fn try_grow(
        &mut self,
        capacity: usize,
        mut then: impl FnMut(&Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let (geometry, wanted) =
            (Places::<T>::GEOMETRY, if size_of::<T>() == 0 { 0 } else { capacity });
        // SAFETY: see `directory`, which the result replaces.
        self.directory =
            unsafe { self.directory.try_grow(wanted, geometry, &self.alloc, &mut || then(self)) }?;
        self.limit(usize::MAX);
        Ok(())
    }

    /// Gives back the blocks that neither its elements nor `capacity` of them need.
    pub fn shrink_to(&mut self, capacity: usize) {
        if size_of::<T>() != 0 {
            // No more is left than this, also if the allocator panics.
            let (before, kept) = (self.capacity, capacity.max(self.len));
            self.limit(before.min(kept));
            // SAFETY: see `directory`. The blocks for `len` and for the capacity stay.
            unsafe {
                self.directory.shrink(kept.min(self.held()), Places::<T>::GEOMETRY, &self.alloc)
            };
            self.limit(before);
        }
    }

    /// # Safety
    /// `index` is below the capacity.
    #[inline(always)]
    unsafe fn place(&self, index: usize) -> NonNull<T> {
        // SAFETY: the blocks have the places of the capacity.
        unsafe { Places::locate(self.directory.entries(), index, self.len) }
    }

    /// Adds `value` at the end, or hands it back if the capacity is used up.
    #[inline(always)]
    pub fn push_within_capacity(&mut self, value: T) -> Result<&mut T, T> {
        let len = self.len;
        if len.wrapping_sub(self.tail.1) >= self.tail.2 {
            cont_core::raw::cold_path();
            if len == self.capacity {
                return Err(value);
            }
            // SAFETY: checked above.
            unsafe { self.move_tail() };
        }
        // SAFETY: that place is in `tail`, and is empty.
        unsafe {
            let mut place = self.tail.0.add(len - self.tail.1);
            place.write(value);
            self.len = len + 1;
            Ok(place.as_mut())
        }
    }

    /// Makes `tail` the block of the first empty place.
    ///
    /// # Safety
    /// That place is below the capacity.
    #[inline(never)]
    unsafe fn move_tail(&mut self) {
        let Range { start, end } = Places::<T>::neighbours(self.len);
        // SAFETY: `start` is at most `len`.
        self.tail = (unsafe { self.place(start) }, start, end.min(self.capacity) - start);
    }

    /// Takes from `items` until they end, and then returns `true`, or until the capacity is used up.
    #[inline]
    pub fn fill(&mut self, items: &mut impl Iterator<Item = T>) -> bool {
        let mut spare = self.places(self.len..self.capacity);
        // A count on the stack lets the loop be vectorised.
        let mut len = scopeguard::guard(self.len, |len| self.len = len);
        while let Some(run) = spare.next_run() {
            for offset in 0..run.len() {
                let Some(item) = items.next() else { return true };
                // SAFETY: that is the place after the `len` that hold an element.
                unsafe { run.cast::<T>().add(offset).write(item) };
                *len += 1;
            }
        }
        false
    }

    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        // SAFETY: that place held an element, and no longer counts.
        Some(unsafe { self.place(self.len).read() })
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> Option<&T> {
        // SAFETY: the places below `len` hold an element.
        (index < self.len).then(|| unsafe { self.place(index).as_ref() })
    }

    #[inline(always)]
    pub fn get_mut(&mut self, index: usize) -> Option<&mut T> {
        // SAFETY: as in `get`, with the blocks borrowed exclusively.
        (index < self.len).then(|| unsafe { self.place(index).as_mut() })
    }

    /// The elements at the given indices, where there are any.
    ///
    /// # Panics
    /// If an element is asked for twice.
    #[inline]
    #[track_caller]
    pub fn get_disjoint_mut<const N: usize>(
        &mut self,
        indices: [Option<usize>; N],
    ) -> [Option<&mut T>; N] {
        let indices = indices.map(|index| index.filter(|&index| index < self.len));
        cont_core::raw::assert_disjoint(&indices);
        // SAFETY: the places hold an element each, and differ.
        indices.map(|index| index.map(|index| unsafe { self.place(index).as_mut() }))
    }

    /// Trades two elements. It does nothing unless both exist.
    #[inline]
    pub fn swap(&mut self, first: usize, second: usize) {
        if first != second
            && let [Some(first), Some(second)] = self.get_disjoint_mut([Some(first), Some(second)])
        {
            mem::swap(first, second);
        }
    }

    /// The caller keeps the directory unchanged while it uses them.
    #[inline]
    fn places(&self, range: Range<usize>) -> Places<T> {
        assert!(range.start <= range.end && range.end <= self.held());
        // SAFETY: the directory has their blocks.
        unsafe { Places::new(&self.directory, range) }
    }

    /// Gives up the elements from `len` on, with the same condition.
    #[inline]
    fn split_off(&mut self, len: usize) -> Owned<T> {
        let tail = self.places(len.min(self.len)..self.len);
        self.len -= tail.len();
        // SAFETY: those places hold an element each, and no longer count.
        unsafe { Owned::new(tail) }
    }

    #[inline]
    pub fn truncate(&mut self, len: usize) {
        drop(self.split_off(len));
    }

    #[inline]
    pub fn iter(&self) -> Iter<'_, T> {
        // SAFETY: the places hold an element each, and the blocks are shared as long.
        unsafe { Iter::new(self.places(0..self.len)) }
    }

    #[inline]
    pub fn iter_mut(&mut self) -> IterMut<'_, T> {
        // SAFETY: as in `iter`, with the blocks borrowed exclusively.
        unsafe { IterMut::new(self.places(0..self.len)) }
    }

    /// It is empty from now on, also if the result is forgotten.
    pub fn drain(&mut self) -> Drain<'_, T> {
        Drain { elements: self.split_off(0), blocks: PhantomData }
    }

    pub fn into_elements(mut self) -> IntoIter<T, A> {
        IntoIter { elements: self.split_off(0), blocks: self }
    }
}

impl<T, A: Allocator> Drop for Blocks<T, A> {
    fn drop(&mut self) {
        scopeguard::guard(self, |this| this.shrink_to(0)).truncate(0);
    }
}

#[cfg(feature = "zeroize")]
impl<T: zeroize::Zeroize, A: Allocator> zeroize::Zeroize for Blocks<T, A> {
    /// It ends up empty and wiped, also after a panic.
    fn zeroize(&mut self) {
        let wipe = |this: &mut Self| {
            let mut places = this.places(0..if size_of::<T>() == 0 { 0 } else { this.held() });
            while let Some(run) = places.next_run() {
                // SAFETY: the length is 0, so the places hold nothing.
                unsafe {
                    cont_core::raw::integrations::zeroize::wipe(run.cast::<T>().as_ptr(), run.len())
                };
            }
        };
        let mut this = scopeguard::guard(self, |this| scopeguard::guard(this, wipe).truncate(0));
        this.iter_mut().for_each(T::zeroize);
    }
}
