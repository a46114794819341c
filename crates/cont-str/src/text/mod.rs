//! The UTF-8 string itself. Only this module and its children can change its bytes.

mod drain;
#[allow(unsafe_code)]
mod edit;
#[allow(unsafe_code)]
mod view;

use cont_core::Error;
use cont_core::raw::{Fit, OrRaise};

pub use self::drain::Drain;
use crate::{CloneStorage, Storage};

/// The methods that [`Str`](crate::Str) and [`ArrayStr`](crate::ArrayStr) share. Those of `str` are
/// reached through `Deref`. Lengths, indices and caps count bytes.
///
/// A method that adds text panics at the cap, and calls `handle_alloc_error` if the allocator refuses.
/// Its `try_` form returns the [`Error`] and leaves the text as it was. After a removal the policy may
/// shrink the storage; that never fails.
pub struct StrBase<S> {
    /// Holds UTF-8, as every `Storage` does.
    storage: S,
}

impl<S> StrBase<S> {
    #[inline]
    pub(crate) const fn on(storage: S) -> Self {
        Self { storage }
    }

    #[inline]
    pub(crate) const fn storage(&self) -> &S {
        &self.storage
    }

    /// No safe method of a storage changes its text.
    #[inline]
    pub(crate) const fn storage_mut(&mut self) -> &mut S {
        &mut self.storage
    }

    #[inline]
    pub(crate) fn into_storage(self) -> S {
        self.storage
    }
}

impl<S: Storage> StrBase<S> {
    /// The bytes of the text. O(1).
    #[inline]
    #[must_use]
    pub fn as_bytes(&self) -> &[u8] {
        self.storage.units()
    }

    /// The length in bytes.
    #[inline]
    #[must_use]
    pub fn len(&self) -> usize {
        self.as_bytes().len()
    }

    /// Whether there is no text.
    #[inline]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// How many bytes fit without growing. Never more than the cap.
    #[inline]
    #[must_use]
    pub fn capacity(&self) -> usize {
        self.storage.reported_capacity()
    }

    /// The cap: the most bytes that the string may hold.
    #[inline]
    #[must_use]
    pub fn max_capacity(&self) -> usize {
        self.storage.max_capacity()
    }

    /// The bytes held from the allocator.
    #[inline]
    #[must_use]
    pub fn heap_bytes(&self) -> usize {
        self.storage.heap_bytes()
    }

    /// Makes room for `additional` more bytes, or as many as the policy proposes. Static text is
    /// copied even for 0. O(n) if it grows.
    ///
    /// # Panics
    /// Past the cap, or `isize::MAX` bytes.
    #[inline]
    #[track_caller]
    pub fn reserve(&mut self, additional: usize) {
        self.try_reserve(additional).or_raise();
    }

    /// [`reserve`](Self::reserve), for `additional` more bytes and no others.
    ///
    /// # Panics
    /// Past the cap, or `isize::MAX` bytes.
    #[track_caller]
    pub fn reserve_exact(&mut self, additional: usize) {
        self.try_reserve_exact(additional).or_raise();
    }

    /// [`reserve`](Self::reserve), returning its error.
    ///
    /// # Errors
    /// An overflow, the cap or the allocator.
    #[inline]
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), Error> {
        self.storage.try_make_room(additional, Fit::Policy)
    }

    /// [`reserve_exact`](Self::reserve_exact), returning its error.
    ///
    /// # Errors
    /// An overflow, the cap or the allocator.
    pub fn try_reserve_exact(&mut self, additional: usize) -> Result<(), Error> {
        self.storage.try_make_room(additional, Fit::Exact)
    }

    /// Gives back all unused memory, unless the allocator refuses. Text that fits moves inline. O(n).
    pub fn shrink_to_fit(&mut self) {
        self.shrink_to(0);
    }

    /// Lowers the capacity to `min_capacity`, the length or the inline capacity, whichever is most,
    /// unless the allocator refuses. O(n).
    pub fn shrink_to(&mut self, min_capacity: usize) {
        self.storage.shrink_to(min_capacity);
    }
}

impl<S: CloneStorage> StrBase<S> {
    /// A copy with the same allocator and policy. O(1) for inline and static text, otherwise O(n).
    ///
    /// # Errors
    /// If the allocator refuses.
    #[inline]
    pub fn try_clone(&self) -> Result<Self, Error> {
        self.storage.try_duplicate().map(Self::on)
    }
}

impl<S: CloneStorage> Clone for StrBase<S> {
    #[inline]
    fn clone(&self) -> Self {
        Self::on(self.storage.clone())
    }

    #[inline]
    fn clone_from(&mut self, source: &Self) {
        self.storage.clone_from(&source.storage);
    }
}
