//! Wiping a list.

use cont_core::raw::Allocator;
use cont_core::{Growth, impl_zeroize};
use zeroize::Zeroize;

use crate::List;
use crate::list::arena::Node;

impl<T: Zeroize> Zeroize for Node<T> {
    fn zeroize(&mut self) {
        self.entry.iter_mut().for_each(|(_, element)| element.zeroize());
    }
}

impl_zeroize!(
    /// Zeroizes and drops the elements, and wipes all the memory held. The capacity stays.
    [T, A: Allocator, G: Growth] List<T, A, G>, in place T,
    |list| {
        // The nodes end up empty, also after a panic.
        list.clear_with(Zeroize::zeroize);
    }
);
