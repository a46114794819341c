//! Making, lending and dropping a `Shared`.

use core::alloc::Layout;
use core::marker::PhantomData;
use core::mem::{self, ManuallyDrop};
use core::ops::Deref;
use core::panic::{RefUnwindSafe, UnwindSafe};
use core::ptr::{self, NonNull};

use cont_core::raw::{Allocator, Global, OrRaise};
use cont_core::{Error, Rejected};

use super::WeakShared;
use super::block::{Vacant, header, plan_of};
use super::counts::Counts;
use crate::elements::{Gathered, array_layout, try_write};

/// A value with several owners on any threads, like `Arc`, in a block from the allocator `A`. The
/// allocator lies in the block too, so the pointer has `Arc`'s size whatever `A` is.
///
/// ```
/// use cont_core::Budget;
/// use cont_ptr::Shared;
///
/// let budget = Budget::new(150);
/// let mut mine = Shared::try_new_in([0_u8; 100], &budget)?;
/// let yours = mine.clone();
/// assert!(Shared::try_make_mut(&mut mine).is_err()); // no room for a copy
/// drop(yours);
/// Shared::try_make_mut(&mut mine)?[0] = 1; // and now no need of one
/// # Ok::<(), cont_ptr::Error>(())
/// ```
///
/// A call without `try_` panics if it is refused memory, and aborts only if `Global` refuses. More than
/// `isize::MAX` pointers to one value abort too. No pointer can outlive the allocator:
///
/// ```compile_fail,E0597
/// let weak;
/// let budget = cont_core::Budget::new(100);
/// weak = cont_ptr::Shared::downgrade(&cont_ptr::Shared::new_in(1, &budget));
/// ```
pub struct Shared<T: ?Sized, A: Allocator = Global> {
    /// A valid value in a block for `A`, of whose strong count this pointer owns one.
    value: NonNull<T>,
    owns: PhantomData<(A, T)>,
}

const _: () = assert!(size_of::<Option<Shared<u8>>>() == size_of::<usize>());
const _: () = assert!(size_of::<Option<Shared<str>>>() == size_of::<&str>());

// SAFETY: each holder can borrow the value and the allocator, and any may be the one that drops them.
unsafe impl<T: Send + Sync + ?Sized, A: Allocator + Send + Sync> Send for Shared<T, A> {}
// SAFETY: as above, since a reference can be cloned into a holder.
unsafe impl<T: Send + Sync + ?Sized, A: Allocator + Send + Sync> Sync for Shared<T, A> {}
impl<T: RefUnwindSafe + ?Sized, A: Allocator + RefUnwindSafe> UnwindSafe for Shared<T, A> {}

impl<T> Shared<T> {
    /// Moves `value` to the global allocator.
    #[inline]
    #[must_use]
    pub fn new(value: T) -> Self {
        Self::new_in(value, Global)
    }
}

impl<T, A: Allocator> Shared<T, A> {
    /// Moves `value` to a block from `alloc`.
    #[inline]
    #[track_caller]
    pub fn new_in(value: T, alloc: A) -> Self {
        Self::filling(Vacant::try_new(Layout::new::<T>(), alloc).or_raise_for::<A>(), value)
    }

    /// Moves `value` to a block from `alloc`.
    ///
    /// # Errors
    /// [`Error::AllocFailed`], with the value.
    #[inline]
    pub fn try_new_in(value: T, alloc: A) -> Result<Self, Rejected<T>> {
        match Vacant::try_new(Layout::new::<T>(), alloc) {
            Ok(block) => Ok(Self::filling(block, value)),
            Err(error) => Err(Rejected { value, error }),
        }
    }

    /// `block` is for a `T`.
    #[inline]
    fn filling(block: Vacant<A>, value: T) -> Self {
        let place = block.place::<T>();
        // SAFETY: each caller has just made the block for a `T`.
        unsafe { place.write(value) };
        block.occupy();
        Self { value: place, owns: PhantomData }
    }

    /// The value, if this is its only strong pointer. Weak ones then find nothing.
    ///
    /// # Errors
    /// The pointer itself, if there are others.
    #[inline]
    pub fn try_unwrap(this: Self) -> Result<T, Self> {
        if !this.counts().drop_strong_if_last() {
            return Err(this);
        }
        // SAFETY: this was the last strong pointer, and it is not dropped.
        Ok(unsafe { Self::take(ManuallyDrop::new(this).value) })
    }

    /// Gives up the pointer, and returns the value if it was the last. If every holder calls this, exactly
    /// one gets the value, which [`try_unwrap`](Self::try_unwrap) does not promise.
    #[inline]
    #[allow(clippy::must_use_candidate, reason = "giving up the pointer is an effect")]
    pub fn into_inner(this: Self) -> Option<T> {
        let this = ManuallyDrop::new(this);
        // SAFETY: this was the last strong pointer, and it is not dropped.
        this.counts().drop_strong().then(|| unsafe { Self::take(this.value) })
    }

    /// The value if this is its only strong pointer, and otherwise a clone of it.
    #[inline]
    #[must_use]
    pub fn unwrap_or_clone(this: Self) -> T
    where
        T: Clone,
    {
        Self::try_unwrap(this).unwrap_or_else(|shared| T::clone(&shared))
    }

    /// # Safety
    /// The caller has taken the strong count to 0, and so owns the value and one weak count.
    #[inline]
    unsafe fn take(value: NonNull<T>) -> T {
        // SAFETY: the caller's promise. The value is read before the weak count is given up.
        let (value, weak) = unsafe { (value.read(), WeakShared::<T, A>::from_raw(value)) };
        drop(weak);
        value
    }
}

impl<T: Clone, A: Allocator + Clone> Shared<T, A> {
    /// Lends the value for writing, after cloning it into a new block if other strong pointers share it.
    /// If only weak ones do, it moves to a new block, and they find nothing.
    #[inline]
    #[track_caller]
    pub fn make_mut(this: &mut Self) -> &mut T {
        Self::try_make_mut(this).or_raise_for::<A>()
    }

    /// [`make_mut`](Self::make_mut), which answers for the block. The value's own `Clone` can only panic.
    ///
    /// # Errors
    /// [`Error::AllocFailed`]. All pointers are then as they were.
    #[inline]
    pub fn try_make_mut(this: &mut Self) -> Result<&mut T, Error> {
        if !this.counts().is_unique() {
            // The block comes first, since a strong count of 0 cannot be taken back.
            let block = Vacant::try_new(Layout::new::<T>(), Self::allocator(this).clone())?;
            if this.counts().drop_strong_if_last() {
                let old = this.value;
                // SAFETY: `this` owns the value and one weak count. Nothing can unwind until it has been
                // overwritten, without a drop.
                unsafe {
                    ptr::write(this, Self::filling(block, old.read()));
                    drop(WeakShared::<T, A>::from_raw(old));
                }
            } else {
                *this = Self::filling(block, T::clone(this));
            }
        }
        // SAFETY: there is no other pointer, and none can be made while `this` is borrowed.
        Ok(unsafe { this.value.as_mut() })
    }
}

impl<T, A: Allocator> Shared<[T], A> {
    /// Clones `elements` into a block from `alloc`. O(n).
    ///
    /// # Errors
    /// [`Error::AllocFailed`].
    #[inline]
    pub fn try_from_slice_in(elements: &[T], alloc: A) -> Result<Self, Error>
    where
        T: Clone,
    {
        Self::try_from_exact(elements.len(), |at| Ok(elements[at].clone()), alloc)
    }

    #[inline]
    pub(crate) fn try_from_exact(
        len: usize,
        make: impl FnMut(usize) -> Result<T, Error>,
        alloc: A,
    ) -> Result<Self, Error> {
        let block = Vacant::try_new(array_layout::<T>(len)?, alloc)?;
        // SAFETY: the block has room for `len` elements.
        let value = unsafe { try_write(block.place(), len, make) }?;
        block.occupy();
        Ok(Self { value, owns: PhantomData })
    }

    /// The elements move to a second block, since theirs has no room for the header.
    pub(crate) fn try_from_gathered(elements: Gathered<T, A>) -> Result<Self, Error>
    where
        A: Clone,
    {
        let (len, alloc) = (elements.len(), elements.allocator().clone());
        let block = Vacant::try_new(array_layout::<T>(len)?, alloc)?;
        let first = block.place::<T>();
        // SAFETY: the block is new, and has room for all the elements.
        let emptied = unsafe { elements.move_to(first) };
        block.occupy();
        let shared = Self { value: NonNull::slice_from_raw_parts(first, len), owns: PhantomData };
        drop(emptied);
        Ok(shared)
    }
}

impl<A: Allocator> Shared<str, A> {
    /// Copies `text` into a block from `alloc`. O(n).
    ///
    /// # Errors
    /// [`Error::AllocFailed`].
    #[inline]
    pub fn try_from_str_in(text: &str, alloc: A) -> Result<Self, Error> {
        let bytes = Shared::into_raw(Shared::try_from_slice_in(text.as_bytes(), alloc)?);
        // SAFETY: the bytes are UTF-8, and `str` has their layout.
        Ok(unsafe { Self::from_raw(bytes as *const str) })
    }
}

impl<T: ?Sized, A: Allocator> Shared<T, A> {
    #[inline]
    fn counts(&self) -> &Counts {
        // SAFETY: a strong count keeps the block.
        unsafe { &(*header::<T, A>(self.value)).counts }
    }

    pub(super) fn block_bytes(&self) -> usize {
        // SAFETY: a strong count keeps the block, and the value is lent mutably only through `&mut self`.
        unsafe { plan_of::<T, A>(self.value) }.0.size()
    }

    /// The allocator.
    #[inline]
    #[must_use]
    pub fn allocator(this: &Self) -> &A {
        // SAFETY: a strong count keeps the block, whose allocator is only read until it is freed.
        unsafe { &(*header::<T, A>(this.value)).alloc }
    }

    /// A pointer that does not keep the value alive.
    #[inline]
    #[must_use]
    pub fn downgrade(this: &Self) -> WeakShared<T, A> {
        this.counts().downgrade();
        // SAFETY: a weak count has just been added for it.
        unsafe { WeakShared::from_raw(this.value) }
    }

    /// Lends the value for writing, if there is no other pointer to it, strong or weak.
    #[inline]
    pub fn get_mut(this: &mut Self) -> Option<&mut T> {
        if !this.counts().is_unique() {
            return None;
        }
        // SAFETY: there is no other pointer, and none can be made while `this` is borrowed.
        Some(unsafe { this.value.as_mut() })
    }

    /// How many `Shared`s point to the value. Another thread may change that at any time.
    #[inline]
    #[must_use]
    pub fn strong_count(this: &Self) -> usize {
        this.counts().strong()
    }

    /// How many [`WeakShared`]s point to the value. Another thread may change that at any time.
    #[inline]
    #[must_use]
    pub fn weak_count(this: &Self) -> usize {
        this.counts().weak()
    }

    /// Whether the two point to the same block.
    #[inline]
    #[must_use]
    pub fn ptr_eq(this: &Self, other: &Self) -> bool {
        ptr::addr_eq(this.value.as_ptr(), other.value.as_ptr())
    }

    /// The value's address.
    #[inline]
    #[must_use]
    pub fn as_ptr(this: &Self) -> *const T {
        this.value.as_ptr()
    }

    /// Leaves this pointer's strong count to the caller.
    #[inline]
    pub(crate) fn into_raw(this: Self) -> *const T {
        let value = Self::as_ptr(&this);
        mem::forget(this);
        value
    }

    /// # Safety
    /// `value` meets the invariant of its field, and the caller gives up that strong count.
    #[inline]
    pub(crate) unsafe fn from_raw(value: *const T) -> Self {
        // SAFETY: a pointer to a value is not null.
        Self { value: unsafe { NonNull::new_unchecked(value.cast_mut()) }, owns: PhantomData }
    }

    /// Out of line, so that dropping any other pointer is a few instructions.
    ///
    /// # Safety
    /// As [`take`](Shared::take).
    #[inline(never)]
    unsafe fn destroy(value: NonNull<T>) {
        // SAFETY: the caller's promise. The weak count is given up after the drop, also if that panics.
        unsafe {
            let _weak = WeakShared::<T, A>::from_raw(value);
            value.drop_in_place();
        }
    }
}

impl<T: ?Sized, A: Allocator> Deref for Shared<T, A> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        // SAFETY: `value` is valid, and is lent mutably only through the one pointer that is left.
        unsafe { self.value.as_ref() }
    }
}

/// Another pointer to the same value. It takes no memory.
impl<T: ?Sized, A: Allocator> Clone for Shared<T, A> {
    #[inline]
    fn clone(&self) -> Self {
        self.counts().clone_strong();
        Self { value: self.value, owns: PhantomData }
    }
}

impl<T: ?Sized, A: Allocator> Drop for Shared<T, A> {
    #[inline]
    fn drop(&mut self) {
        if self.counts().drop_strong() {
            // SAFETY: this was the last strong pointer.
            unsafe { Self::destroy(self.value) }
        }
    }
}
