//! The borsh form: a sequence from front to back, as `LinkedList`'s.

use borsh::{BorshDeserialize, BorshSerialize};
use cont_core::raw::Allocator;
use cont_core::raw::integrations::borsh::{read, write};
use cont_core::{Growth, impl_borsh_handle, impl_borsh_read, impl_borsh_write};

use crate::{Handle, List};

impl_borsh_write!([T: BorshSerialize, A: Allocator, G: Growth] List<T, A, G>, |list, writer| write::<T>(list.len(), list.iter(), writer));
impl_borsh_read!([T: BorshDeserialize, A: Allocator + Default, G: Growth + Default] List<T, A, G>, |reader| {
    read(reader, Self::default(), Self::try_reserve, |list, element| Ok(list.try_push_back(element).map(drop)?))
});
impl_borsh_handle!(Handle, node);
