//! The traits of `Shared` and `WeakShared` that need nothing unsafe.

use core::fmt;

use cont_core::HeapSize;
use cont_core::raw::{Allocator, deep_bytes};

use super::{Shared, WeakShared};

pointer_traits!(Shared);

cont_core::deep_clone_by_clone!(
    [T: ?Sized, A: Allocator] Shared<T, A>,
    [T: ?Sized, A: Allocator] WeakShared<T, A>
);
cont_core::holds_no_heap!([T: ?Sized, A: Allocator] WeakShared<T, A>);

/// The whole block, and all that the value holds, however many others share them.
impl<T: HeapSize + ?Sized, A: Allocator> HeapSize for Shared<T, A> {
    fn deep_heap_bytes(&self) -> usize {
        deep_bytes(self.block_bytes(), [&**self])
    }
}

impl<T, A: Allocator> Default for WeakShared<T, A> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: ?Sized, A: Allocator> Unpin for WeakShared<T, A> {}

impl<T: ?Sized, A: Allocator> fmt::Debug for WeakShared<T, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("(Weak)")
    }
}
