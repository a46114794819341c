//! Owners of hashbrown's table and iterators that carry on past a `Drop` that panics.
//!
//! hashbrown stops there, and leaks the other entries and its block. In a budget they would stay charged.

use core::mem::{ManuallyDrop, needs_drop};
use core::ops::{Deref, DerefMut};

use cont_core::raw::{Allocator, Trimmed};
use hashbrown::HashTable;

/// A table that is emptied before it is dropped.
pub(crate) struct Entries<T, A: Allocator>(pub(super) HashTable<T, Trimmed<A>>);

impl<T, A: Allocator> Entries<T, A> {
    #[inline]
    pub(super) fn clear(&mut self) {
        if needs_drop::<T>() && !self.is_empty() {
            drop_all(&mut self.drain());
        }
        self.0.clear();
    }

    #[inline]
    pub(crate) fn into_table(self) -> HashTable<T, Trimmed<A>> {
        let this = ManuallyDrop::new(self);
        // SAFETY: `this` is never dropped, so the table is moved out once.
        unsafe { core::ptr::read(&this.0) }
    }
}

impl<T, A: Allocator> Drop for Entries<T, A> {
    #[inline]
    fn drop(&mut self) {
        if needs_drop::<T>() {
            self.clear();
        }
    }
}

impl<T, A: Allocator> Deref for Entries<T, A> {
    type Target = HashTable<T, Trimmed<A>>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<T, A: Allocator> DerefMut for Entries<T, A> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

/// Drops the rest of `entries`.
#[inline]
pub(super) fn drop_all<I: Iterator>(entries: &mut I) {
    if needs_drop::<I::Item>() {
        scopeguard::guard(entries, |rest| rest.for_each(drop)).by_ref().for_each(drop);
    }
}
