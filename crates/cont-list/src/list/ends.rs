//! The two ends of the list.

use cont_core::raw::{Allocator, Room, all_or_nothing};
use cont_core::{Error, Growth, Rejected};

use super::arena::NONE;
use crate::{Handle, List};

impl<T, A: Allocator, G: Growth> List<T, A, G> {
    /// The first element. O(1).
    #[inline]
    pub fn front(&self) -> Option<&T> {
        self.value(self.chain.head)
    }

    /// The first element, to change. O(1).
    #[inline]
    pub fn front_mut(&mut self) -> Option<&mut T> {
        self.value_mut(self.chain.head)
    }

    /// The last element. O(1).
    #[inline]
    pub fn back(&self) -> Option<&T> {
        self.value(self.chain.tail)
    }

    /// The last element, to change. O(1).
    #[inline]
    pub fn back_mut(&mut self) -> Option<&mut T> {
        self.value_mut(self.chain.tail)
    }

    /// Adds `value` at the front, and returns its handle. Amortised O(1).
    ///
    /// # Panics
    /// Where [`try_push_front`](Self::try_push_front) fails.
    #[inline]
    #[track_caller]
    pub fn push_front(&mut self, value: T) -> Handle {
        self.arena.reserve(1);
        self.put(NONE, self.chain.head, value)
    }

    /// As [`push_front`](Self::push_front).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands `value` back if an overflow, the cap or the allocator stops growth.
    #[inline]
    pub fn try_push_front(&mut self, value: T) -> Result<Handle, Rejected<T>> {
        self.try_put(NONE, self.chain.head, value)
    }

    /// As [`push_front`](Self::push_front), returning the element in place of its handle.
    #[track_caller]
    #[must_use = "use `push_front` if the element is not needed"]
    pub fn push_front_mut(&mut self, value: T) -> &mut T {
        let handle = self.push_front(value);
        &mut self[handle]
    }

    /// Adds `value` at the back, and returns its handle. Amortised O(1).
    ///
    /// # Panics
    /// Where [`try_push_back`](Self::try_push_back) fails.
    #[inline]
    #[track_caller]
    pub fn push_back(&mut self, value: T) -> Handle {
        self.arena.reserve(1);
        self.put(self.chain.tail, NONE, value)
    }

    /// As [`push_back`](Self::push_back).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands `value` back if an overflow, the cap or the allocator stops growth.
    #[inline]
    pub fn try_push_back(&mut self, value: T) -> Result<Handle, Rejected<T>> {
        self.try_put(self.chain.tail, NONE, value)
    }

    /// As [`push_back`](Self::push_back), returning the element in place of its handle.
    #[track_caller]
    #[must_use = "use `push_back` if the element is not needed"]
    pub fn push_back_mut(&mut self, value: T) -> &mut T {
        let handle = self.push_back(value);
        &mut self[handle]
    }

    /// Adds all of `items` at the back, or none. Amortised O(1) each.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// An overflow, the cap or the allocator. The items taken so far are dropped.
    pub fn try_extend<I: IntoIterator<Item = T>>(&mut self, items: I) -> Result<(), Error> {
        let cut = |this: &mut Self, len| {
            while this.len() > len {
                this.take(this.chain.tail);
            }
        };
        all_or_nothing(
            self,
            |this| &mut this.arena,
            cut,
            |this| this.try_extend_partly(items.into_iter()),
        )
    }

    /// Removes the first element. O(1).
    #[inline]
    pub fn pop_front(&mut self) -> Option<T> {
        self.remove_node(self.chain.head)
    }

    /// Removes the last element. O(1).
    #[inline]
    pub fn pop_back(&mut self) -> Option<T> {
        self.remove_node(self.chain.tail)
    }

    /// Stores `value` between the neighbours `prev` and `next`.
    #[inline]
    pub(crate) fn try_put(
        &mut self,
        prev: u32,
        next: u32,
        value: T,
    ) -> Result<Handle, Rejected<T>> {
        if let Err(error) = self.try_reserve(1) {
            return Err(Rejected { value, error });
        }
        Ok(self.put(prev, next, value))
    }

    /// Adds items at the back until one is refused.
    pub(crate) fn try_extend_partly(
        &mut self,
        mut items: impl Iterator<Item = T>,
    ) -> Result<(), Error> {
        let mut collecting = self.is_empty();
        self.arena.reserve_for_hint(items.size_hint().0);
        while let Some(item) = items.next() {
            self.arena.try_reserve_next(&mut collecting, || items.size_hint().1)?;
            self.put(self.chain.tail, NONE, item);
        }
        Ok(())
    }
}
