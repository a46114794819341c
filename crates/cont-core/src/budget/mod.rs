//! A byte ceiling that containers share.

mod global;
mod shared;

use core::alloc::Layout;
use core::ptr::NonNull;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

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
#[derive(Debug)]
pub struct Budget {
    limit: usize,
    /// At most `limit`.
    used: AtomicUsize,
    peak: AtomicUsize,
}

impl Budget {
    /// A ceiling of `bytes`, with nothing used.
    #[must_use]
    pub const fn new(bytes: usize) -> Self {
        Self { limit: bytes, used: AtomicUsize::new(0), peak: AtomicUsize::new(0) }
    }

    /// The ceiling in bytes.
    pub const fn limit(&self) -> usize {
        self.limit
    }

    /// The bytes in use now.
    pub fn used(&self) -> usize {
        self.used.load(Relaxed)
    }

    /// The bytes still to be had.
    pub fn remaining(&self) -> usize {
        self.limit - self.used()
    }

    /// The most bytes that were ever in use at once.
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

    /// Books `bytes` before `request` runs, so that racing threads cannot pass the ceiling together.
    fn charged(
        &self,
        bytes: usize,
        request: impl FnOnce() -> Result<NonNull<[u8]>, AllocError>,
    ) -> Result<NonNull<[u8]>, AllocError> {
        let book = |used: usize| used.checked_add(bytes).filter(|&total| total <= self.limit);
        let before = self.used.fetch_update(Relaxed, Relaxed, book).map_err(|_| AllocError)?;
        let block = request().inspect_err(|_| self.refund(bytes))?;
        self.peak.fetch_max(before + bytes, Relaxed);
        Ok(block)
    }

    fn refund(&self, bytes: usize) {
        self.used.fetch_sub(bytes, Relaxed);
    }
}

// SAFETY: every block comes from `Global` and goes back to it with the caller's layouts. `Global`
// returns exactly the size asked for, so the layout given back is the one that was charged.
unsafe impl Allocator for Budget {
    fn allocate(&self, layout: Layout) -> Result<NonNull<[u8]>, AllocError> {
        self.charged(layout.size(), || Global.allocate(layout))
    }

    fn allocate_zeroed(&self, layout: Layout) -> Result<NonNull<[u8]>, AllocError> {
        self.charged(layout.size(), || Global.allocate_zeroed(layout))
    }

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
