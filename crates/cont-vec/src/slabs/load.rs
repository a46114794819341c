//! Building a slab from elements that come with their keys.

use cont_core::raw::{Absorb, Allocator, OrRaise, Room, overflow, step};
use cont_core::{Error, Growth};

use super::{Entry, Slab};

/// A slab that has no free list until it is finished.
pub(crate) struct Loader<T, A: Allocator, G> {
    slab: Slab<T, A, G>,
    /// Whether a key has come after a higher one had passed it. The slab crate then reuses the lowest gap first,
    /// and otherwise the highest.
    filled_a_gap: bool,
}

impl<T, A: Allocator, G: Growth> Loader<T, A, G> {
    pub(crate) fn new(empty: Slab<T, A, G>) -> Self {
        Self { slab: empty, filled_a_gap: false }
    }

    pub(crate) fn try_reserve(&mut self, additional: usize) -> Result<(), Error> {
        self.slab.try_reserve_exact(additional)
    }

    /// Stores `value` under `key`, in place of any other. The cap counts the gaps too, or it would not bound
    /// the memory.
    #[inline]
    pub(crate) fn try_place(&mut self, key: usize, value: T) -> Result<(), Error> {
        let (arena, bound) = (&mut self.slab.arena, key.checked_add(1).ok_or_else(overflow)?);
        let is_beyond = bound > arena.slots.len();
        if is_beyond {
            arena.try_reserve(bound - arena.count())?;
            step(bound - arena.slots.len());
            arena.slots.resize_with(bound, || Entry::VACANT);
        }
        let replaced = arena.exchange(key, Entry::Occupied(value)).into_value();
        self.filled_a_gap |= !is_beyond && replaced.is_none();
        Ok(())
    }

    pub(crate) fn finish(self) -> Slab<T, A, G> {
        let Self { mut slab, filled_a_gap } = self;
        if filled_a_gap {
            slab.arena.relist_from_lowest();
        } else {
            slab.arena.relist();
        }
        slab
    }
}

impl<T, A: Allocator, G: Growth> Slab<T, A, G> {
    /// Fills an empty slab.
    fn try_load(self, entries: impl IntoIterator<Item = (usize, T)>) -> Result<Self, Error> {
        let (mut entries, max) = (entries.into_iter(), self.max_capacity());
        let (mut loader, mut collecting) = (Loader::new(self), true);
        loader.try_reserve(entries.size_hint().0.min(max)).absorb();
        while let Some((key, value)) = entries.next() {
            // With gaps, the number of entries to come says nothing of the slots that they need.
            if key == loader.slab.len() {
                loader.slab.arena.grow_for_last(1, &mut collecting, || entries.size_hint().1);
            }
            loader.try_place(key, value)?;
        }
        Ok(loader.finish())
    }
}

impl<T> Slab<T> {
    /// [`FromIterator::from_iter`] for the default parameters, so that it needs no annotation.
    #[track_caller]
    #[allow(clippy::should_implement_trait, reason = "it does, for more types than infer")]
    pub fn from_iter<I: IntoIterator<Item = (usize, T)>>(entries: I) -> Self {
        FromIterator::from_iter(entries)
    }
}

impl<T, A: Allocator> Slab<T, A> {
    /// `collect` on `alloc`, with failure as a value.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// An overflow or the allocator. The elements taken so far are dropped.
    pub fn try_from_iter_in<I: IntoIterator<Item = (usize, T)>>(
        entries: I,
        alloc: A,
    ) -> Result<Self, Error> {
        Self::new_in(alloc).try_load(entries)
    }
}

/// The keys may come in any order, and of equal ones the last counts. It takes a slot for each key up to
/// the highest, and panics if those pass the cap.
impl<T, A: Allocator + Default, G: Growth + Default> FromIterator<(usize, T)> for Slab<T, A, G> {
    #[track_caller]
    fn from_iter<I: IntoIterator<Item = (usize, T)>>(entries: I) -> Self {
        Self::default().try_load(entries).or_raise_for::<A>()
    }
}
