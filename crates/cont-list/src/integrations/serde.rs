//! The serde form: a sequence from front to back, as `LinkedList`'s. Handles are not stored.

use cont_core::raw::Allocator;
use cont_core::raw::integrations::serde::sequence;
use cont_core::{Growth, impl_deserialize};
use serde::{Serialize, Serializer};

use crate::Handle;
use crate::List;

impl<T: Serialize, A: Allocator, G: Growth> Serialize for List<T, A, G> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self)
    }
}

impl_deserialize!([T, A: Allocator, G: Growth + Default] List<T, A, G>, |input, alloc: A, item: T| {
    let push = |list: &mut Self, item| Ok(list.try_push_back(item).map(drop)?);
    sequence(input, Self::with_growth_in(G::default(), alloc), item, Self::try_reserve, push)
});

cont_core::impl_stored_handle!(Handle, node);
