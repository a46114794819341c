//! Putting the elements of a slice in place, so that a failure or a panic half way loses none.

use core::alloc::Layout;
use core::mem::{self, ManuallyDrop};
use core::ptr::{self, NonNull};

use cont_core::raw::{Absorb, Allocator, Fit, RawBuffer, overflow};
use cont_core::{Doubling, Error};

use crate::Boxed;

pub(crate) fn array_layout<T>(len: usize) -> Result<Layout, Error> {
    Layout::array::<T>(len).map_err(|_| overflow())
}

/// Hands out `items` one by one, to a caller that knows their number.
pub(crate) fn in_turn<T>(
    items: impl IntoIterator<Item = T>,
) -> impl FnMut(usize) -> Result<T, Error> {
    let mut items = items.into_iter();
    move |_| Ok(items.next().expect("no more are asked for than there are"))
}

/// Writes what `make` returns for each position, and leaves that to the caller. If it fails or panics, the
/// elements so far are dropped. Going by position lets the optimiser turn a clone of plain data into one copy.
///
/// # Safety
/// There is room for `len` elements at `first`.
#[inline]
pub(crate) unsafe fn try_write<T>(
    first: NonNull<T>,
    len: usize,
    mut make: impl FnMut(usize) -> Result<T, Error>,
) -> Result<NonNull<[T]>, Error> {
    /// Owns the first `len` elements.
    struct Written<T> {
        first: NonNull<T>,
        len: usize,
    }

    impl<T> Drop for Written<T> {
        fn drop(&mut self) {
            // SAFETY: they have been written, and have no other owner.
            unsafe { NonNull::slice_from_raw_parts(self.first, self.len).drop_in_place() }
        }
    }

    let mut written = Written { first, len: 0 };
    for position in 0..len {
        let element = make(position)?;
        // SAFETY: `position` is below `len`.
        unsafe { first.add(position).write(element) };
        written.len += 1;
    }
    mem::forget(written);
    Ok(NonNull::slice_from_raw_parts(first, len))
}

/// Elements whose number is not known beforehand. The vectors build on this crate, so it cannot use one.
pub(crate) struct Gathered<T, A: Allocator> {
    buffer: RawBuffer<T, A, Doubling>,
    /// That many of the buffer's first slots hold elements.
    len: usize,
}

impl<T, A: Allocator> Gathered<T, A> {
    pub(crate) const fn new(alloc: A) -> Self {
        Self { buffer: RawBuffer::new(Doubling, alloc), len: 0 }
    }

    pub(crate) fn try_collect(mut items: impl Iterator<Item = T>, alloc: A) -> Result<Self, Error> {
        let mut gathered = Self::new(alloc);
        // A hint may be false, so it is no reason to fail.
        gathered.try_make_room(items.size_hint().0, Fit::Exact).absorb();
        items.try_for_each(|item| gathered.try_push(item)).map(|()| gathered)
    }

    pub(crate) fn try_make_room(&mut self, additional: usize, fit: Fit) -> Result<(), Error> {
        if additional > self.buffer.capacity() - self.len {
            self.buffer.try_grow(self.len, additional, fit)?;
        }
        Ok(())
    }

    pub(crate) fn try_push(&mut self, item: T) -> Result<(), Error> {
        self.try_make_room(1, Fit::Policy)?;
        // SAFETY: the slot after the elements has just been made sure of.
        unsafe { self.buffer.ptr().add(self.len).write(item) };
        self.len += 1;
        Ok(())
    }

    pub(crate) fn try_into_boxed(mut self) -> Result<Boxed<[T], A>, Error> {
        self.buffer.try_resize(self.len)?;
        let this = ManuallyDrop::new(self);
        // SAFETY: `this` is never dropped, and its block has exactly the slots of its `len` elements.
        unsafe {
            let (block, _, alloc) = ptr::read(&this.buffer).into_parts();
            let elements = ptr::slice_from_raw_parts_mut(block.ptr.as_ptr().cast(), this.len);
            Ok(Boxed::from_raw_in(elements, alloc))
        }
    }
}

impl<T, A: Allocator> Drop for Gathered<T, A> {
    fn drop(&mut self) {
        // SAFETY: the first `len` slots hold elements, which the buffer never drops.
        unsafe { NonNull::slice_from_raw_parts(self.buffer.ptr(), self.len).drop_in_place() }
    }
}

#[cfg(target_has_atomic = "ptr")]
impl<T, A: Allocator> Gathered<T, A> {
    pub(crate) const fn len(&self) -> usize {
        self.len
    }

    pub(crate) const fn allocator(&self) -> &A {
        self.buffer.allocator()
    }

    /// Leaves the elements to the caller, and returns what is left to free.
    ///
    /// # Safety
    /// There is room for them at `first`, in another block.
    pub(crate) unsafe fn move_to(mut self, first: NonNull<T>) -> Self {
        // SAFETY: the caller's promise, and `len` no longer covers them.
        unsafe { self.buffer.ptr().copy_to_nonoverlapping(first, mem::take(&mut self.len)) };
        self
    }
}
