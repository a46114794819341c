//! Lists from a fuzzer's bytes.

use cont_core::raw::Allocator;
use cont_core::{Growth, impl_arbitrary};

use crate::List;

impl_arbitrary!([T, A: Allocator, G: Growth] List<T, A, G>, |list, element| -> T { list.try_push_back(element) });
