//! The pointer that keeps a block, and not its value.

use core::marker::PhantomData;
use core::num::NonZeroUsize;
use core::ptr::{self, NonNull};

use cont_core::raw::{Allocator, Global};

use super::Shared;
use super::block::{free, header};
use super::counts::Counts;

/// The address of no value, since each lies at a multiple of its header's alignment.
const NOWHERE: NonZeroUsize = NonZeroUsize::MAX;

/// A pointer to the value of a [`Shared`] that does not keep it alive, like std's `sync::Weak`.
///
/// It does keep the block, which therefore counts against a budget until the last weak pointer has gone.
///
/// ```
/// use cont_ptr::Shared;
///
/// let session = Shared::new("open");
/// let watcher = Shared::downgrade(&session);
/// assert_eq!(watcher.upgrade().as_deref(), Some(&"open"));
/// drop(session);
/// assert_eq!(watcher.upgrade(), None);
/// ```
pub struct WeakShared<T: ?Sized, A: Allocator = Global> {
    /// `NOWHERE`, or the value's place in a block for `A`, of whose weak count this pointer owns one.
    value: NonNull<T>,
    owns: PhantomData<A>,
}

// SAFETY: it can be upgraded, so it needs what a `Shared` does.
unsafe impl<T: Send + Sync + ?Sized, A: Allocator + Send + Sync> Send for WeakShared<T, A> {}
// SAFETY: as above.
unsafe impl<T: Send + Sync + ?Sized, A: Allocator + Send + Sync> Sync for WeakShared<T, A> {}

impl<T, A: Allocator> WeakShared<T, A> {
    /// A pointer to nothing. It takes no memory, and so no allocator.
    #[must_use]
    pub const fn new() -> Self {
        Self { value: NonNull::without_provenance(NOWHERE), owns: PhantomData }
    }
}

impl<T: ?Sized, A: Allocator> WeakShared<T, A> {
    /// # Safety
    /// `value` meets the invariant of its field, and the caller gives up that weak count.
    #[inline]
    pub(super) unsafe fn from_raw(value: NonNull<T>) -> Self {
        Self { value, owns: PhantomData }
    }

    #[inline]
    fn counts(&self) -> Option<&Counts> {
        // SAFETY: a weak count keeps the block.
        (self.value.addr() != NOWHERE).then(|| unsafe { &(*header::<T, A>(self.value)).counts })
    }

    /// A strong pointer, unless the value has gone.
    #[inline]
    #[must_use]
    pub fn upgrade(&self) -> Option<Shared<T, A>> {
        // SAFETY: a strong count has just been added to one that was not 0, so the value is valid.
        self.counts()?.upgrade().then(|| unsafe { Shared::from_raw(self.value.as_ptr()) })
    }

    /// How many [`Shared`]s point to the value. Another thread may change that at any time.
    #[must_use]
    pub fn strong_count(&self) -> usize {
        self.counts().map_or(0, Counts::strong)
    }

    /// How many weak pointers there are to the value, or 0 if it has gone.
    #[must_use]
    pub fn weak_count(&self) -> usize {
        self.counts().map_or(0, Counts::weak)
    }

    /// Whether the two point to the same block, or both come from [`new`](Self::new).
    #[must_use]
    pub fn ptr_eq(&self, other: &Self) -> bool {
        ptr::addr_eq(self.value.as_ptr(), other.value.as_ptr())
    }
}

impl<T: ?Sized, A: Allocator> Clone for WeakShared<T, A> {
    #[inline]
    fn clone(&self) -> Self {
        if let Some(counts) = self.counts() {
            counts.clone_weak();
        }
        Self { value: self.value, owns: PhantomData }
    }
}

impl<T: ?Sized, A: Allocator> Drop for WeakShared<T, A> {
    #[inline]
    fn drop(&mut self) {
        if self.counts().is_some_and(Counts::drop_weak) {
            // SAFETY: this was the last pointer of any kind.
            unsafe { free::<T, A>(self.value) }
        }
    }
}
