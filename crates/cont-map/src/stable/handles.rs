//! Handles, and the stamps that tell whether one is still good.

use core::alloc::Layout;
use core::num::NonZeroU64;
use core::ptr::NonNull;
use core::slice;

use cont_core::Error;
use cont_core::raw::{Allocator, Block, Shape, Stamper};

/// Names one entry of a [`StableMap`](super::StableMap) for as long as that entry lives, even if its
/// index is reused afterwards.
///
/// It is good in the map that issued it and in later clones of that map, also those that `clone_from`
/// makes. It never resolves to any other entry, in any map.
///
/// ```
/// use cont_map::StableMap;
///
/// let mut enemies = StableMap::from([("orc", 9)]);
/// let target = enemies.handle(0).unwrap();
/// enemies.remove("orc");
/// enemies.insert("elf", 5); // takes index 0
/// assert_eq!(enemies.get_by_handle(target), None);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Handle {
    slot: u32,
    stamp: NonZeroU64,
}

cont_core::deep_clone_by_clone!([] Handle);
cont_core::holds_no_heap!([] Handle);
#[cfg(feature = "serde")]
cont_core::impl_stored_handle!(Handle, slot);
#[cfg(feature = "borsh")]
cont_core::impl_borsh_handle!(Handle, slot);

const SHAPE: &Shape = &Shape::new(Layout::new::<u64>(), Layout::new::<Stamper>());

/// The stamp of each slot's handle, or 0. It has no memory until the first handle is asked for.
// Packed, so that the slots' other 32-bit fields can follow it.
#[repr(C, packed(4))]
pub(super) struct Stamps {
    /// Unless `len` is 0, a block of that capacity that is live for `SHAPE` and the owner's allocator:
    /// a `Stamper`, and then `len` initialised stamps.
    start: NonNull<Stamper>,
    len: u32,
}

impl Stamps {
    #[inline]
    pub(super) const fn new() -> Self {
        Self { start: NonNull::dangling(), len: 0 }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.len as usize
    }

    pub(super) fn heap_bytes(&self) -> usize {
        SHAPE.bytes(self.len())
    }

    #[inline]
    fn first(&self) -> *mut u64 {
        self.start.as_ptr().wrapping_add(1).cast()
    }

    #[inline]
    pub(super) fn as_slice(&self) -> &[u64] {
        // SAFETY: `len` stamps follow the stamper. With none, the address is aligned and not null.
        unsafe { slice::from_raw_parts(self.first(), self.len()) }
    }

    #[inline]
    pub(super) fn as_mut_slice(&mut self) -> &mut [u64] {
        // SAFETY: as in `as_slice`, and the block has no other owner.
        unsafe { slice::from_raw_parts_mut(self.first(), self.len()) }
    }

    /// Moves to `len` stamps; new ones are zero. A length of 0 frees the block, and cannot fail.
    ///
    /// # Safety
    /// `alloc` is the same allocator in every call, and `len` fits a `u32`.
    #[inline(never)]
    pub(super) unsafe fn try_resize(
        &mut self,
        len: usize,
        alloc: &impl Allocator,
    ) -> Result<(), Error> {
        let old = Block { ptr: self.start.cast(), capacity: self.len() };
        // SAFETY: `old` is live for `alloc`, and what the new block gains is initialised at once.
        unsafe {
            *self = Self { start: old.resize(len, SHAPE, alloc)?.ptr.cast(), len: len as u32 };
            if len > old.capacity {
                if old.capacity == 0 {
                    self.start.write(Stamper::new());
                }
                self.first().add(old.capacity).write_bytes(0, len - old.capacity);
            }
        }
        Ok(())
    }

    /// The handle of an occupied slot below the length.
    pub(super) fn issue(&mut self, slot: usize) -> Handle {
        let issued = NonZeroU64::new(self.as_slice()[slot]);
        // SAFETY: there is a stamp, so there is a block that starts with a stamper.
        let stamp = issued.unwrap_or_else(|| unsafe { &mut *self.start.as_ptr() }.issue());
        self.as_mut_slice()[slot] = stamp.get();
        Handle { slot: slot as u32, stamp }
    }

    #[inline]
    pub(super) fn resolve(&self, handle: Handle) -> Option<usize> {
        let slot = handle.slot as usize;
        (self.as_slice().get(slot) == Some(&handle.stamp.get())).then_some(slot)
    }

    #[inline]
    pub(super) fn expire(&mut self, slot: usize) {
        if let Some(stamp) = self.as_mut_slice().get_mut(slot) {
            *stamp = 0;
        }
    }
}
