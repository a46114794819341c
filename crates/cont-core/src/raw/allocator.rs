//! `Allocator` and `Global` as the container crates name them.
//!
//! Any crate in a program can turn on allocator-api2's `nightly`, which makes both std's unstable items.
//! A crate that names those needs a feature gate, and a build script to keep the gate from a stable
//! compiler. These names pass without either, so only this crate has them.

use core::alloc::Layout;
use core::ptr::NonNull;

use crate::AllocError;
#[cfg(not(std_allocator_api))]
pub use crate::{Allocator, Global};

/// Any allocator.
#[cfg(std_allocator_api)]
pub trait Allocator: crate::Allocator {}

#[cfg(std_allocator_api)]
impl<A: crate::Allocator + ?Sized> Allocator for A {}

/// The global allocator's type.
#[cfg(std_allocator_api)]
pub type Global = crate::Global;

/// The global allocator.
#[cfg(std_allocator_api)]
#[allow(non_upper_case_globals, reason = "it stands for a unit struct")]
pub const Global: Global = crate::Global;

/// The items themselves, for re-export by a glob, which needs no gate.
pub mod exports {
    pub use crate::{Allocator, Global};
}

/// The same, for the facade's root.
pub mod error_export {
    pub use crate::AllocError;
}

/// Re-exports `Allocator` and `Global`.
#[doc(hidden)]
#[macro_export]
macro_rules! export_allocator {
    () => {
        #[cfg(doc)]
        #[doc(no_inline)]
        pub use cont_core::{Allocator, Global};
        #[cfg(not(doc))]
        pub use $crate::raw::allocator::exports::*;
    };
}

/// Reports each block as no larger than was asked for.
///
/// hashbrown fills a larger block with more buckets, but its `clone_from` takes the two tables to have
/// the same number, and would read past the end of the source.
#[derive(Clone, Debug, Default)]
pub struct Trimmed<A>(pub A);

// SAFETY: the blocks are `A`'s, and each is freed with the layout that it was asked for with.
unsafe impl<A: Allocator> crate::Allocator for Trimmed<A> {
    #[inline]
    fn allocate(&self, layout: Layout) -> Result<NonNull<[u8]>, AllocError> {
        self.0
            .allocate(layout)
            .map(|block| NonNull::slice_from_raw_parts(block.cast(), layout.size()))
    }

    #[inline]
    unsafe fn deallocate(&self, block: NonNull<u8>, layout: Layout) {
        // SAFETY: the caller's promise.
        unsafe { self.0.deallocate(block, layout) }
    }
}
