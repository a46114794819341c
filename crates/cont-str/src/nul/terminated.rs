//! The block of a NUL-terminated string. Only this module can reach its fields.

use core::alloc::Layout;
use core::marker::PhantomData;
use core::ops::RangeBounds;
use core::ptr::NonNull;
use core::slice;

use cont_core::raw::{Allocator, Block, Global, Room, Shape, detach, resolve_range};
use cont_core::{Doubling, Error, Growth};

use crate::Unit;
use crate::storage::Buffer;

/// The one implementation of [`ByteStr`](crate::ByteStr) and [`WideStr`](crate::WideStr): any code
/// units, always followed by a NUL. The methods of a slice are reached through `Deref`.
///
/// Lengths, capacities and caps count units, and leave out the terminator. An empty string allocates
/// nothing and still points to a NUL. With the defaults it is three words.
///
/// A method that adds units panics at the cap or if its allocator refuses; only a refusal by the
/// global one aborts. Its `try_` form returns the [`Error`] and leaves the units as they were. After a removal the policy
/// may shrink the block; that never fails.
///
/// ```
/// use cont_str::NulStr;
///
/// let mut path = NulStr::<u8>::from("/tmp");
/// path.push(b'/');
/// assert_eq!(path.as_slice_with_nul(), b"/tmp/\0");
/// ```
///
/// # Controlling memory
/// ```
/// use cont_core::Budget;
/// use cont_str::{ByteStr, Capped};
///
/// let budget = Budget::new(1024);
/// let mut name = ByteStr::with_growth_in(Capped::<4>, &budget);
/// name.try_push_str("eth0")?;
/// assert!(name.try_push(b'1').is_err()); // at the cap
/// assert_eq!((name.heap_bytes(), budget.used()), (5, 5));
/// # Ok::<(), cont_str::Error>(())
/// ```
pub struct NulStr<U: Unit, A: Allocator = Global, G = Doubling> {
    /// Live for `SHAPE` and `alloc`. At capacity 0 it points to `U::NUL`, which is never written.
    block: Block,
    /// At most the capacity. That many units are initialised, and a NUL follows them.
    len: usize,
    alloc: A,
    growth: G,
    units: PhantomData<U>,
}

// SAFETY: the string is the only owner of `block`, and units are plain numbers.
unsafe impl<U: Unit, A: Allocator + Send, G: Send> Send for NulStr<U, A, G> {}
// SAFETY: as above; nothing is written through `&self`.
unsafe impl<U: Unit, A: Allocator + Sync, G: Sync> Sync for NulStr<U, A, G> {}

impl<U: Unit, A: Allocator, G> NulStr<U, A, G> {
    /// An array of units, and one more for the terminator.
    const SHAPE: &'static Shape = &Shape::new(Layout::new::<U>(), Layout::new::<U>());
    const NO_BLOCK: Block = Block { ptr: NonNull::from_ref(U::NUL).cast(), capacity: 0 };

    /// Sets the length and writes the terminator, as after C has filled the buffer.
    ///
    /// # Safety
    /// `len` is at most the capacity, and that many units are initialised.
    #[inline]
    pub unsafe fn set_len(&mut self, len: usize) {
        self.len = len;
        if self.block.capacity > 0 {
            // SAFETY: a block has one unit more than its capacity.
            unsafe { self.as_mut_ptr().add(len).write(*U::NUL) }
        }
    }

    /// The first unit, for C to read up to the terminator. It is never null, and lasts until the string
    /// is changed or dropped. C sees an interior NUL as the end.
    #[inline]
    #[must_use]
    pub const fn as_ptr(&self) -> *const U {
        self.block.ptr.as_ptr().cast()
    }

    /// The first unit, for C to write up to the capacity and, unless that is 0, a NUL after it. If that
    /// moves the end of the text, call [`set_len`](Self::set_len) next.
    #[inline]
    #[must_use]
    pub const fn as_mut_ptr(&mut self) -> *mut U {
        self.block.ptr.as_ptr().cast()
    }

    /// The units, without the terminator. O(1).
    #[inline]
    #[must_use]
    pub const fn as_slice(&self) -> &[U] {
        // SAFETY: `len` units are initialised.
        unsafe { slice::from_raw_parts(self.as_ptr(), self.len) }
    }

    /// The units, to change; the terminator is out of reach. O(1).
    #[inline]
    #[must_use]
    pub const fn as_mut_slice(&mut self) -> &mut [U] {
        // SAFETY: `len` units are initialised. Without a block that is none, so `U::NUL` is not covered.
        unsafe { slice::from_raw_parts_mut(self.as_mut_ptr(), self.len) }
    }

    /// The units and the terminator. O(1).
    ///
    /// ```
    /// use cont_str::WideStr;
    ///
    /// assert_eq!(WideStr::from("ok").as_slice_with_nul(), [111, 107, 0]);
    /// ```
    #[inline]
    #[must_use]
    pub const fn as_slice_with_nul(&self) -> &[U] {
        // SAFETY: a NUL follows the `len` units.
        unsafe { slice::from_raw_parts(self.as_ptr(), self.len + 1) }
    }

    /// The allocator.
    ///
    /// See the [example](Self#controlling-memory).
    #[inline]
    pub const fn allocator(&self) -> &A {
        &self.alloc
    }

    /// The policy.
    ///
    /// See the [example](Self#controlling-memory).
    #[inline]
    pub const fn growth(&self) -> &G {
        &self.growth
    }
}

impl<U: Unit, A: Allocator, G: Growth> NulStr<U, A, G> {
    /// An empty string on `alloc`, with the policy `growth`. It allocates nothing.
    ///
    /// See the [example](Self#controlling-memory).
    #[inline]
    pub const fn with_growth_in(growth: G, alloc: A) -> Self {
        Self { block: Self::NO_BLOCK, len: 0, alloc, growth, units: PhantomData }
    }

    /// Replaces the policy, and shrinks to its cap. O(n) if it shrinks.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// If the new cap is below the length, or the allocator refuses to shrink to it.
    pub fn set_growth(&mut self, growth: G) -> Result<(), Error> {
        Room::set_growth(self, growth)
    }

    /// [`replace_range`](Self::replace_range), returning its error.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// If the range is invalid, or the string cannot grow.
    #[inline]
    pub fn try_replace_range<R: RangeBounds<usize>>(
        &mut self,
        range: R,
        units: &[U],
    ) -> Result<(), Error> {
        let range = resolve_range(range, self.len)?;
        // SAFETY: the range is within the length, and any units are allowed.
        unsafe { self.try_splice(range, units) }
    }

    /// [`extend_from_within`](Self::extend_from_within), returning its error.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// If the range is invalid, or the string cannot grow.
    pub fn try_extend_from_within<R: RangeBounds<usize>>(&mut self, range: R) -> Result<(), Error> {
        let range = resolve_range(range, self.len)?;
        // SAFETY: the range is within the length, and any units are allowed.
        unsafe { self.try_append_within(range) }
    }

    /// Keeps at most `len` units, without asking the policy.
    #[inline]
    pub(super) fn cut(&mut self, len: usize) {
        // SAFETY: units below the old length are initialised.
        unsafe { self.set_len(len.min(self.len)) }
    }
}

impl<U: Unit, A: Allocator, G: Growth> Room for NulStr<U, A, G> {
    type Alloc = A;
    type Policy = G;

    cont_core::policy_field!(growth);

    #[inline]
    fn shape(&self) -> Shape {
        *Self::SHAPE
    }

    #[inline]
    fn used(&self) -> usize {
        self.len
    }

    #[inline]
    fn room(&self) -> usize {
        self.block.capacity
    }

    /// The terminator's are included.
    #[inline]
    fn heap_bytes(&self) -> usize {
        Self::SHAPE.bytes(self.block.capacity)
    }

    #[inline(never)]
    fn try_set_room(&mut self, capacity: usize) -> Result<(), Error> {
        // SAFETY: `block` is live, and the result, which keeps the first `len` units, takes its place.
        unsafe {
            let block = self.block.resize(capacity.max(self.len), Self::SHAPE, &self.alloc)?;
            self.block = if block.capacity == 0 { Self::NO_BLOCK } else { block };
            self.set_len(self.len);
        }
        Ok(())
    }
}

// SAFETY: room is granted only within `block`, and resizing keeps the units.
unsafe impl<U: Unit, A: Allocator, G: Growth> Buffer for NulStr<U, A, G> {
    type Unit = U;

    #[inline]
    fn units(&self) -> &[U] {
        self.as_slice()
    }

    #[inline]
    fn base_mut(&mut self) -> *mut U {
        self.as_mut_ptr()
    }

    #[inline]
    unsafe fn lengthen(&mut self, len: usize) {
        // SAFETY: room was made for `len` units, and they are written.
        unsafe { self.set_len(len) }
    }

    #[inline]
    unsafe fn shorten(&mut self, len: usize) {
        self.cut(len);
    }

    #[cfg(feature = "zeroize")]
    fn wipeable(&self) -> usize {
        self.block.capacity
    }
}

impl<U: Unit, A: Allocator, G> Drop for NulStr<U, A, G> {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: `block` is live, and this is its last use.
        unsafe { self.block.release(Self::SHAPE, detach(&self.alloc)) }
    }
}
