//! The UTF-8 string itself. Only this module and its children can change its bytes.

mod borrowed;
#[allow(unsafe_code)]
mod drain;
#[allow(unsafe_code)]
mod edit;
#[allow(unsafe_code)]
mod view;

use cont_core::{DeepClone, Error, HeapSize};

pub use self::drain::Drain;
use crate::{CloneStorage, Storage};

/// The methods that [`Str`](crate::Str) and [`ArrayStr`](crate::ArrayStr) share. Those of `str` are
/// reached through `Deref`. Lengths, indices and caps count bytes.
///
/// A method that adds text panics at the cap or if its allocator refuses; only a refusal by the
/// global one aborts. Its `try_` form returns the [`Error`] and leaves the text as it was. After a removal the policy may
/// shrink the storage; that never fails.
///
/// ```
/// use cont_str::{ArrayStr, Storage, Str, StrBase};
///
/// fn shout<S: Storage>(text: &mut StrBase<S>) {
///     text.push('!');
/// }
/// let (mut small, mut fixed) = (Str::from("hi"), ArrayStr::<4>::new());
/// shout(&mut small);
/// shout(&mut fixed);
/// assert!(small == "hi!" && fixed == "!");
/// ```
///
/// # Controlling memory
/// ```
/// use cont_core::Budget;
/// use cont_str::{Capped, Error, Str};
///
/// let budget = Budget::new(32);
/// let mut name = Str::try_from_str_in("short enough for inline", &budget)?;
/// assert_eq!((name.heap_bytes(), budget.used()), (0, 0));
/// assert!(name.try_push_str(", but this is over the budget").is_err());
///
/// let mut code = Str::with_growth(Capped::<2>);
/// assert_eq!(code.try_push_str("abc"), Err(Error::CapacityExceeded { required: 3, max: 2 }));
/// # Ok::<(), cont_str::Error>(())
/// ```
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

    /// No safe method of a storage leaves anything but UTF-8 in it.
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
        self.storage.static_text().map_or_else(|| self.storage.room(), str::len)
    }

    /// This string, which is empty, with `text` in it and no room to spare.
    #[inline]
    pub(crate) fn try_holding(mut self, text: &str) -> Result<Self, Error> {
        self.try_reserve_exact(text.len())?;
        self.try_push_str(text).map(|()| self)
    }

    cont_core::capacity_methods!(S::Alloc, storage);
}

impl<S: CloneStorage> StrBase<S> {
    /// A copy with the same allocator and policy. O(1) for inline and static text, otherwise O(n).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// If the allocator refuses.
    #[inline]
    pub fn try_clone(&self) -> Result<Self, Error> {
        if self.heap_bytes() == 0 { Ok(self.clone()) } else { self.try_sibling(self) }
    }

    /// A string of `text` with the same allocator and policy, and no room to spare.
    fn try_sibling(&self, text: &str) -> Result<Self, Error> {
        Self::on(self.storage.sibling()).try_holding(text)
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

impl<S: CloneStorage> DeepClone for StrBase<S> {
    fn try_deep_clone(&self) -> Result<Self, Error> {
        self.try_clone()
    }
}

impl<S: Storage> HeapSize for StrBase<S> {
    fn deep_heap_bytes(&self) -> usize {
        self.heap_bytes()
    }
}
