//! A byte ceiling that containers share.

#[cfg(feature = "std")]
mod failure;
mod global;
mod reservation;
#[cfg(feature = "std")]
mod scope;
mod shared;

use core::alloc::Layout;
use core::mem::ManuallyDrop;
use core::ptr::NonNull;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use core::{fmt, iter};

#[cfg(feature = "std")]
pub use failure::Failure;
pub use reservation::Reservation;
pub use shared::SharedBudget;

use crate::{AllocError, Allocator, Global};

/// A thread-safe ceiling on the bytes that a group of containers take from the global allocator.
///
/// Pass `&budget` wherever an allocator is asked for. A request that would pass the ceiling fails,
/// which `try_` methods report as [`Error::AllocFailed`](crate::Error::AllocFailed). Plain methods
/// panic with that error's message, and leave the container usable. To own a budget, see
/// [`SharedBudget`]; for one that needs no handle, [`static_budget!`](crate::static_budget).
///
/// It counts the bytes asked for, without the global allocator's own overhead. Growing a block is
/// charged the difference.
///
/// ```
/// use cont_core::{Allocator, Budget};
/// use std::alloc::Layout;
///
/// let budget = Budget::new(100);
/// assert!(budget.allocate(Layout::new::<[u8; 101]>()).is_err());
/// assert_eq!((budget.used(), budget.remaining()), (0, 100));
/// ```
pub struct Budget {
    limit: usize,
    /// At most `limit`.
    used: AtomicUsize,
    peak: AtomicUsize,
    /// Only a `SharedBudget` has one, and drops it. A destructor here would bar a `Budget` from constants.
    parent: ManuallyDrop<Option<SharedBudget>>,
}

impl Budget {
    /// A ceiling of `bytes`, with nothing used.
    #[must_use]
    pub const fn new(bytes: usize) -> Self {
        Self {
            limit: bytes,
            used: AtomicUsize::new(0),
            peak: AtomicUsize::new(0),
            parent: ManuallyDrop::new(None),
        }
    }

    /// The ceiling in bytes.
    pub const fn limit(&self) -> usize {
        self.limit
    }

    /// The bytes in use now, those of its children included.
    #[inline]
    pub fn used(&self) -> usize {
        self.used.load(Relaxed)
    }

    /// The bytes still to be had: for a [`child`](SharedBudget::child), the least at any level.
    #[inline]
    pub fn remaining(&self) -> usize {
        self.levels().fold(usize::MAX, |least, level| least.min(level.limit - level.used()))
    }

    /// The most bytes that were ever in use at once. Where threads race through children, it can miss a
    /// peak that ended before the request that made it had returned.
    ///
    /// ```
    /// use cont_core::Budget;
    /// use cont_vec::Vector;
    ///
    /// let budget = Budget::new(1000);
    /// drop(Vector::<u8, _>::with_capacity_in(600, &budget));
    /// let _kept = Vector::<u8, _>::with_capacity_in(100, &budget);
    /// assert_eq!((budget.limit(), budget.used(), budget.remaining(), budget.peak()), (1000, 100, 900, 600));
    /// ```
    pub fn peak(&self) -> usize {
        self.peak.load(Relaxed)
    }

    /// This budget, and then each one above it.
    #[inline]
    fn levels(&self) -> impl Iterator<Item = &Self> {
        iter::successors(Some(self), |level| level.parent.as_deref())
    }

    /// Books `bytes` before `request` runs, so that racing threads cannot pass a ceiling together.
    /// The counters guard no other memory, so each access is `Relaxed`.
    #[inline]
    fn charged<R>(
        &self,
        bytes: usize,
        request: impl FnOnce() -> Result<R, AllocError>,
    ) -> Result<R, AllocError> {
        if self.parent.is_some() {
            return self.charged_at_each_level(bytes, request);
        }
        let total = self.book(bytes)?;
        let granted = request().inspect_err(|_| self.refund(bytes))?;
        self.raise_peak(total);
        Ok(granted)
    }

    /// A booking that is taken back may meanwhile have turned another thread away. So nothing is booked
    /// unless all levels seem to have the room, and the child goes first, where it troubles no sibling.
    fn charged_at_each_level<R>(
        &self,
        bytes: usize,
        request: impl FnOnce() -> Result<R, AllocError>,
    ) -> Result<R, AllocError> {
        if bytes > self.remaining() {
            return Err(AllocError);
        }
        for (booked, level) in self.levels().enumerate() {
            let undo = || self.levels().take(booked).for_each(|level| level.unbook(bytes));
            level.book(bytes).inspect_err(|_| undo())?;
        }
        let granted = request().inspect_err(|_| self.refund(bytes))?;
        self.levels().for_each(|level| level.raise_peak(level.used()));
        Ok(granted)
    }

    #[inline]
    fn refund(&self, bytes: usize) {
        self.levels().for_each(|level| level.unbook(bytes));
    }

    /// Counts `bytes` at this level alone, and returns the new total.
    #[inline]
    fn book(&self, bytes: usize) -> Result<usize, AllocError> {
        let add = |used: usize| (bytes <= self.limit - used).then(|| used + bytes);
        Ok(self.used.fetch_update(Relaxed, Relaxed, add).map_err(|_| AllocError)? + bytes)
    }

    #[inline]
    fn unbook(&self, bytes: usize) {
        self.used.fetch_sub(bytes, Relaxed);
    }

    #[inline]
    fn raise_peak(&self, total: usize) {
        // A new peak is rare, and a load costs far less than an update.
        if total > self.peak.load(Relaxed) {
            self.peak.fetch_max(total, Relaxed);
        }
    }
}

impl fmt::Debug for Budget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Budget")
            .field("limit", &self.limit)
            .field("used", &self.used)
            .field("peak", &self.peak)
            .finish()
    }
}

// SAFETY: every block comes from `Global` and goes back to it with the caller's layouts. `Global`
// returns exactly the size asked for, so the layout given back is the one that was charged.
unsafe impl Allocator for Budget {
    #[inline]
    fn allocate(&self, layout: Layout) -> Result<NonNull<[u8]>, AllocError> {
        self.charged(layout.size(), || Global.allocate(layout))
    }

    fn allocate_zeroed(&self, layout: Layout) -> Result<NonNull<[u8]>, AllocError> {
        self.charged(layout.size(), || Global.allocate_zeroed(layout))
    }

    #[inline]
    unsafe fn deallocate(&self, ptr: NonNull<u8>, layout: Layout) {
        // SAFETY: the caller's block came from `Global`, through this budget.
        unsafe { Global.deallocate(ptr, layout) };
        self.refund(layout.size());
    }

    unsafe fn grow(
        &self,
        ptr: NonNull<u8>,
        old: Layout,
        new: Layout,
    ) -> Result<NonNull<[u8]>, AllocError> {
        // SAFETY: the caller's block came from `Global`, through this budget.
        self.charged(new.size() - old.size(), || unsafe { Global.grow(ptr, old, new) })
    }

    unsafe fn grow_zeroed(
        &self,
        ptr: NonNull<u8>,
        old: Layout,
        new: Layout,
    ) -> Result<NonNull<[u8]>, AllocError> {
        // SAFETY: the caller's block came from `Global`, through this budget.
        self.charged(new.size() - old.size(), || unsafe { Global.grow_zeroed(ptr, old, new) })
    }

    unsafe fn shrink(
        &self,
        ptr: NonNull<u8>,
        old: Layout,
        new: Layout,
    ) -> Result<NonNull<[u8]>, AllocError> {
        // SAFETY: the caller's block came from `Global`, through this budget.
        let block = unsafe { Global.shrink(ptr, old, new) }?;
        self.refund(old.size() - new.size());
        Ok(block)
    }
}
