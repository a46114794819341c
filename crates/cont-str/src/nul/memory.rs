//! The constructors and capacity of a NUL-terminated string.

use cont_core::raw::{Allocator, Room};
use cont_core::{Error, Growth};

use crate::{NulStr, Unit};

cont_core::constructors!([U: Unit,] NulStr [U,]);
cont_core::collectors!([U: Unit,] NulStr [U,], [Item = U], try_extend);

impl<U: Unit, A: Allocator, G: Growth> NulStr<U, A, G> {
    /// The number of units.
    #[inline]
    #[must_use]
    pub const fn len(&self) -> usize {
        self.as_slice().len()
    }

    /// Whether there is only the terminator.
    #[inline]
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// How many units fit without growing. Never more than the cap.
    #[inline]
    #[must_use]
    pub fn capacity(&self) -> usize {
        self.room()
    }

    cont_core::capacity_methods!(A);

    /// A string of `units`, in a block of just their size.
    pub(super) fn try_from_units(units: &[U], growth: G, alloc: A) -> Result<Self, Error> {
        let mut string = Self::with_growth_in(growth, alloc);
        string.try_reserve_exact(units.len())?;
        string.try_extend_from_slice(units).map(|()| string)
    }

    /// This string, which is empty, with `text` in it and no room to spare.
    pub(crate) fn try_holding(mut self, text: &str) -> Result<Self, Error> {
        self.try_reserve_exact(U::encoded_len(text))?;
        self.try_push_str(text).map(|()| self)
    }
}

impl<U: Unit, A: Allocator + Clone, G: Growth + Clone> NulStr<U, A, G> {
    /// A copy with the same allocator and policy. O(n).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// If the allocator refuses.
    pub fn try_clone(&self) -> Result<Self, Error> {
        self.try_sibling(self)
    }

    pub(super) fn try_sibling(&self, units: &[U]) -> Result<Self, Error> {
        Self::try_from_units(units, self.growth().clone(), self.allocator().clone())
    }
}
