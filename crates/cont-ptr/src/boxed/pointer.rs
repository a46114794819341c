//! Making, taking apart and dropping a `Boxed`.

use core::alloc::Layout;
use core::marker::PhantomData;
use core::mem::ManuallyDrop;
use core::ops::{Deref, DerefMut};
use core::panic::UnwindSafe;
use core::pin::Pin;
use core::ptr::{self, NonNull};

use cont_core::raw::{Allocation, Allocator, Global, OrRaise};
use cont_core::{Error, Rejected};

use crate::elements::{Gathered, array_layout, try_write};

/// A value in a block from the allocator `A`, like `Box`, and of the same size if `A` has none.
///
/// ```
/// use cont_core::Budget;
/// use cont_ptr::Boxed;
///
/// let budget = Budget::new(10);
/// let first = Boxed::try_new_in(1_u64, &budget)?;
/// assert_eq!(Boxed::try_new_in(2_u64, &budget).unwrap_err().value, 2);
/// assert_eq!((Boxed::into_inner(first), budget.used()), (1, 0));
/// # Ok::<(), cont_ptr::Error>(())
/// ```
///
/// A call without `try_` panics if it is refused memory, and aborts only if `Global` refuses. A value of
/// no bytes takes no block. The box cannot outlive its allocator:
///
/// ```compile_fail,E0597
/// let boxed;
/// let budget = cont_core::Budget::new(10);
/// boxed = cont_ptr::Boxed::new_in(1, &budget);
/// ```
pub struct Boxed<T: ?Sized, A: Allocator = Global> {
    /// A value that only this owns. It fills an allocation of `alloc` with its own layout, unless it has no bytes.
    value: NonNull<T>,
    /// Taken out only when the box ends.
    alloc: ManuallyDrop<A>,
    owns: PhantomData<T>,
}

const _: () = assert!(size_of::<Option<Boxed<u8>>>() == size_of::<usize>());
const _: () = assert!(size_of::<Option<Boxed<str>>>() == size_of::<&str>());

// SAFETY: the box is the only owner of `value`, so it is as thread-safe as its parts.
unsafe impl<T: Send + ?Sized, A: Allocator + Send> Send for Boxed<T, A> {}
// SAFETY: as above; `&self` gives out only shared references.
unsafe impl<T: Sync + ?Sized, A: Allocator + Sync> Sync for Boxed<T, A> {}
impl<T: UnwindSafe + ?Sized, A: Allocator + UnwindSafe> UnwindSafe for Boxed<T, A> {}

impl<T> Boxed<T> {
    /// Moves `value` to the global allocator.
    #[inline]
    #[must_use]
    pub fn new(value: T) -> Self {
        Self::new_in(value, Global)
    }

    /// Moves `value` to the global allocator, where it stays until it is dropped.
    #[must_use]
    pub fn pin(value: T) -> Pin<Self> {
        Self::into_pin(Self::new(value))
    }
}

impl<T, A: Allocator> Boxed<T, A> {
    /// Moves `value` to a block from `alloc`.
    #[inline]
    #[track_caller]
    pub fn new_in(value: T, alloc: A) -> Self {
        Self::filling(Allocation::try_new(Layout::new::<T>(), alloc).or_raise_for::<A>(), value)
    }

    /// Moves `value` to a block from `alloc`.
    ///
    /// # Errors
    /// [`Error::AllocFailed`], with the value.
    #[inline]
    pub fn try_new_in(value: T, alloc: A) -> Result<Self, Rejected<T>> {
        match Allocation::try_new(Layout::new::<T>(), alloc) {
            Ok(block) => Ok(Self::filling(block, value)),
            Err(error) => Err(Rejected { value, error }),
        }
    }

    /// Asks for the block first, so that the value can be made where it will stay.
    #[inline]
    pub(crate) fn try_make_in(
        make: impl FnOnce() -> Result<T, Error>,
        alloc: A,
    ) -> Result<Self, Error> {
        let block = Allocation::try_new(Layout::new::<T>(), alloc)?;
        Ok(Self::filling(block, make()?))
    }

    /// `block` has the layout of a `T`.
    #[inline]
    fn filling(block: Allocation<A>, value: T) -> Self {
        let place = block.start().cast::<T>();
        // SAFETY: each caller has just made the block for a `T`, and it passes to the box.
        unsafe {
            place.write(value);
            Self::from_raw_in(place.as_ptr(), block.into_allocator())
        }
    }

    /// Moves the value out and frees the block, as `*` does with a `Box`.
    #[inline]
    pub fn into_inner(this: Self) -> T {
        let (value, alloc) = Self::into_raw_with_allocator(this);
        // SAFETY: the value is read once, and its block is then freed without a drop.
        unsafe {
            let block = Allocation::from_parts(
                NonNull::new_unchecked(value).cast(),
                Layout::new::<T>(),
                alloc,
            );
            let value = value.read();
            // Were it left to the end, a panic in the allocator would leak the value.
            drop(block);
            value
        }
    }
}

impl<T, A: Allocator> Boxed<[T], A> {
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
        let block = Allocation::try_new(array_layout::<T>(len)?, alloc)?;
        // SAFETY: the block has the layout of `len` elements, and passes to the box once they are there.
        unsafe {
            let elements = try_write(block.start().cast(), len, make)?;
            Ok(Self::from_raw_in(elements.as_ptr(), block.into_allocator()))
        }
    }

    pub(crate) fn try_from_gathered(elements: Gathered<T, A>) -> Result<Self, Error> {
        elements.try_into_boxed()
    }
}

impl<A: Allocator> Boxed<str, A> {
    /// Copies `text` into a block from `alloc`. O(n).
    ///
    /// # Errors
    /// [`Error::AllocFailed`].
    #[inline]
    pub fn try_from_str_in(text: &str, alloc: A) -> Result<Self, Error> {
        let (bytes, alloc) =
            Boxed::into_raw_with_allocator(Boxed::try_from_slice_in(text.as_bytes(), alloc)?);
        // SAFETY: the bytes are UTF-8, and `str` has their layout.
        Ok(unsafe { Self::from_raw_in(bytes as *mut str, alloc) })
    }
}

impl<T: ?Sized> Boxed<T> {
    /// Gives up the value and its block, which [`from_raw`](Self::from_raw) or `Box::from_raw` can take back.
    #[inline]
    #[must_use = "the value leaks unless it is taken back"]
    pub fn into_raw(this: Self) -> *mut T {
        Self::into_raw_with_allocator(this).0
    }

    /// Takes over a value and its block.
    ///
    /// # Safety
    /// `value` would be valid for `Box::from_raw`.
    #[inline]
    pub unsafe fn from_raw(value: *mut T) -> Self {
        // SAFETY: the caller's promise.
        unsafe { Self::from_raw_in(value, Global) }
    }
}

impl<T: ?Sized, A: Allocator> Boxed<T, A> {
    /// The allocator.
    #[inline]
    pub fn allocator(this: &Self) -> &A {
        &this.alloc
    }

    /// Gives up the value, never to be dropped or freed. Nor is the allocator dropped.
    #[inline]
    pub fn leak<'a>(this: Self) -> &'a mut T
    where
        A: 'a,
    {
        // SAFETY: `value` has no other owner, and a block lasts as long as an allocator that is never dropped.
        unsafe { ManuallyDrop::new(this).value.as_mut() }
    }

    /// Pins the value where it is. A borrowed allocator will not do: if the box were forgotten, that could
    /// reuse the block with no drop.
    pub fn into_pin(this: Self) -> Pin<Self>
    where
        A: 'static,
    {
        // SAFETY: `value` stays in its block until it is dropped, and the block lasts as long as `alloc`.
        unsafe { Pin::new_unchecked(this) }
    }

    /// Gives up the value and its block, which [`from_raw_in`](Self::from_raw_in) can take back.
    #[inline]
    #[must_use = "the value leaks unless it is taken back"]
    pub fn into_raw_with_allocator(this: Self) -> (*mut T, A) {
        let this = ManuallyDrop::new(this);
        // SAFETY: `this` is never dropped, so the allocator is moved out once.
        (this.value.as_ptr(), unsafe { ptr::read(&*this.alloc) })
    }

    /// Takes over a value and its block.
    ///
    /// # Safety
    /// `value` points to a valid `T` that has no other owner. Unless that has no bytes, it is at the start
    /// of a block that `alloc` has allocated with the value's layout.
    #[inline]
    pub unsafe fn from_raw_in(value: *mut T, alloc: A) -> Self {
        // SAFETY: a pointer to a value is not null.
        let value = unsafe { NonNull::new_unchecked(value) };
        Self { value, alloc: ManuallyDrop::new(alloc), owns: PhantomData }
    }
}

impl<T: ?Sized, A: Allocator> Deref for Boxed<T, A> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        // SAFETY: `value` is valid, and only this box owns it.
        unsafe { self.value.as_ref() }
    }
}

impl<T: ?Sized, A: Allocator> DerefMut for Boxed<T, A> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        // SAFETY: `value` is valid, and only this box owns it.
        unsafe { self.value.as_mut() }
    }
}

impl<T: ?Sized, A: Allocator> Drop for Boxed<T, A> {
    #[inline]
    fn drop(&mut self) {
        let layout = Layout::for_value::<T>(self);
        // SAFETY: this is the last use of `value`, its block and `alloc`. The block is freed after the
        // value's drop, also if that panics.
        unsafe {
            let alloc = ManuallyDrop::take(&mut self.alloc);
            let _block = Allocation::from_parts(self.value.cast(), layout, alloc);
            self.value.drop_in_place();
        }
    }
}
