//! The priority queue whose elements can be found again, and its iterators.

mod cells;
mod iter;
mod traits;

use alloc::vec::Vec;
use core::num::NonZeroU64;

use cont_core::raw::{OrRaise, Room, all_or_nothing};
use cont_core::{Allocator, Doubling, Error, Global, Growth, Rejected};

use crate::memory::memory_methods;
use crate::order::less;
use crate::{Compare, Natural};
use cells::Cells;
pub use iter::{Drain, IntoIter, Iter};

/// Names one element of a [`HandleHeap`] until that element leaves it. After that the handle is *stale*,
/// and finds nothing.
///
/// It is good in the heap that issued it and in later clones of that heap. It never finds any other
/// element, in any heap.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct HeapHandle {
    pub(crate) slot: u32,
    pub(crate) stamp: NonZeroU64,
}

cont_core::deep_clone_by_clone!([] HeapHandle);

/// A priority queue that yields its greatest element first, and can change or remove any through a handle.
///
/// It iterates and prints in no particular order, and holds at most 2³² − 1 elements. Each takes 16 bytes
/// beside an `Option<T>`. Shrinking keeps every handle good, so it may stop short of the length.
///
/// ```
/// use cont_ord::{HandleHeap, Reversed};
///
/// let mut timers = HandleHeap::with_order(Reversed);
/// let retry = timers.push((30, "retry"));
/// let ping = timers.push((20, "ping"));
///
/// assert_eq!(timers.update(retry, (10, "retry")), Ok((30, "retry")));
/// assert_eq!(timers.remove(ping), Some((20, "ping")));
/// assert_eq!(timers.pop(), Some((10, "retry")));
/// assert_eq!(timers.get(retry), None);
/// ```
pub struct HandleHeap<T, C = Natural, A: Allocator = Global, G: Growth = Doubling> {
    cells: Cells<T, A, G>,
    order: C,
}

memory_methods!(HandleHeap<T>, T, cells, try_extend);

impl<T, C, A: Allocator, G: Growth> HandleHeap<T, C, A, G> {
    /// An empty one in `order`, that will grow as `growth` says, with memory from `alloc`.
    pub const fn with_growth_and_order_in(growth: G, order: C, alloc: A) -> Self {
        Self { cells: Cells::new(growth, alloc), order }
    }

    /// The number of elements.
    #[inline]
    pub const fn len(&self) -> usize {
        self.cells.len
    }

    /// Whether there are no elements.
    #[inline]
    pub const fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The order.
    pub const fn order(&self) -> &C {
        &self.order
    }

    /// The greatest element. O(1).
    #[inline]
    pub fn peek(&self) -> Option<&T> {
        self.cells.cells.first()?.element.as_ref()
    }

    /// The handle of the greatest element. O(1).
    #[inline]
    pub fn peek_handle(&self) -> Option<HeapHandle> {
        self.cells.handle_at(0)
    }

    /// The element of `handle`. O(1).
    #[inline]
    pub fn get(&self, handle: HeapHandle) -> Option<&T> {
        self.cells.cells[self.cells.position_of(handle)?].element.as_ref()
    }

    /// The elements with their handles, in no particular order. O(n) in all.
    pub fn iter_full(&self) -> impl Iterator<Item = (HeapHandle, &T)> + Clone {
        self.iter().enumerate().map(|(position, element)| {
            (self.cells.handle_at(position).expect("each element has a handle"), element)
        })
    }
}

impl<T, C: Clone, A: Allocator + Clone, G: Growth + Clone> HandleHeap<T, C, A, G> {
    /// The fallible form of `clone`, in which the same handles are good. O(capacity).
    ///
    /// It uses the elements' plain `Clone`, which may panic; `try_deep_clone` does not.
    ///
    /// # Errors
    /// [`Error::AllocFailed`].
    pub fn try_clone(&self) -> Result<Self, Error>
    where
        T: Clone,
    {
        self.try_copy(|element| Ok(element.clone()))
    }

    fn try_copy(&self, copy: impl FnMut(&T) -> Result<T, Error>) -> Result<Self, Error> {
        let mut heap = Self::with_growth_and_order_in(
            self.growth().clone(),
            self.order.clone(),
            self.allocator().clone(),
        );
        heap.cells.try_copy_from(&self.cells, copy).map(|()| heap)
    }
}

impl<T, C: Compare<T>, A: Allocator, G: Growth> HandleHeap<T, C, A, G> {
    /// Adds `item`, and returns its handle. Amortised O(log n).
    ///
    /// # Panics
    /// If the heap [cannot grow](cont_vec::VectorBase#growing).
    #[inline]
    #[track_caller]
    pub fn push(&mut self, item: T) -> HeapHandle {
        self.cells.reserve(1);
        self.push_within_capacity(item)
    }

    /// The fallible form of [`push`](Self::push).
    ///
    /// # Errors
    /// Hands `item` back if the heap [cannot grow](cont_vec::VectorBase#growing).
    #[inline]
    pub fn try_push(&mut self, item: T) -> Result<HeapHandle, Rejected<T>> {
        match self.cells.try_reserve(1) {
            Ok(()) => Ok(self.push_within_capacity(item)),
            Err(error) => Err(Rejected { value: item, error }),
        }
    }

    #[inline]
    fn push_within_capacity(&mut self, item: T) -> HeapHandle {
        let handle = self.cells.put(item);
        self.cells.rise(self.len() - 1, less(&self.order));
        handle
    }

    /// Removes the greatest element. O(log n).
    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        self.remove_at(0)
    }

    /// Removes the element of `handle`. O(log n).
    #[inline]
    pub fn remove(&mut self, handle: HeapHandle) -> Option<T> {
        self.remove_at(self.cells.position_of(handle)?)
    }

    /// Puts `item` in place of the element of `handle`, which stays good, and returns the old one. The new
    /// one may be greater or less. O(log n).
    ///
    /// # Errors
    /// Hands `item` back if the handle is stale.
    #[inline]
    pub fn update(&mut self, handle: HeapHandle, item: T) -> Result<T, T> {
        let Some(position) = self.cells.position_of(handle) else { return Err(item) };
        let old = self.cells.cells[position].element.replace(item);
        self.settle(position);
        Ok(old.expect("a handle's position is filled"))
    }

    #[inline]
    fn remove_at(&mut self, position: usize) -> Option<T> {
        let removed = self.cells.take(position)?;
        if position < self.len() {
            self.settle(position);
        }
        self.cells.after_removal();
        Some(removed)
    }

    #[inline]
    fn settle(&mut self, position: usize) {
        if !self.cells.rise(position, less(&self.order)) {
            self.cells.sink(position, less(&self.order));
        }
    }

    /// Keeps only the elements that `keep` accepts, asking in no particular order. O(n).
    pub fn retain<F: FnMut(&T) -> bool>(&mut self, mut keep: F) {
        let (len, order) = (self.len(), &self.order);
        let mut cells = scopeguard::guard(&mut self.cells, |cells| {
            if cells.len < len {
                cells.arrange(0, less(order));
            }
        });
        for position in (0..len).rev() {
            if !keep(cells.cells[position].element()) {
                cells.take(position);
            }
        }
        drop(cells);
        self.cells.after_removal();
    }

    /// The fallible form of `extend`: it adds all items or none. [`iter_full`](Self::iter_full) has their
    /// handles. O(log n) each, and at most O(n) in all.
    ///
    /// # Errors
    /// If the heap [cannot grow](cont_vec::VectorBase#growing) that far.
    pub fn try_extend(&mut self, items: impl IntoIterator<Item = T>) -> Result<(), Error> {
        let cut = |cells: &mut Cells<T, A, G>, len| {
            (len..cells.len).rev().for_each(|last| drop(cells.take(last)))
        };
        self.add_with(|cells| {
            all_or_nothing(cells, |cells| cells, cut, |cells| try_put_all(cells, items))
        })
    }

    /// Arranges what `add` appends, also if it panics.
    fn add_with<R>(&mut self, add: impl FnOnce(&mut Cells<T, A, G>) -> R) -> R {
        let (ordered, order) = (self.len(), &self.order);
        add(&mut scopeguard::guard(&mut self.cells, |cells| cells.arrange(ordered, less(order))))
    }

    /// The elements from the least to the greatest. O(n log n).
    pub fn into_sorted_vec(self) -> Vec<T> {
        let mut sorted = Vec::from_iter(self.into_iter_sorted());
        sorted.reverse();
        sorted
    }
}

fn try_put_all<T, A: Allocator, G: Growth>(
    cells: &mut Cells<T, A, G>,
    items: impl IntoIterator<Item = T>,
) -> Result<(), Error> {
    let mut items = items.into_iter();
    cells.reserve_for_hint(items.size_hint().0);
    items.try_for_each(|item| cells.try_reserve(1).map(|()| _ = cells.put(item)))
}
