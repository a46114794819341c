//! Parallel iteration, extension and collection with rayon.

use cont_core::raw::Allocator;
use cont_core::{Growth, impl_parallel_through_vec};

use crate::List;

impl_parallel_through_vec!(iterate [T, A: Allocator, G: Growth] List<T, A, G>, T);
impl_parallel_through_vec!(iterate ['a, T, A: Allocator, G: Growth] &'a List<T, A, G>, &'a T);
impl_parallel_through_vec!(iterate ['a, T, A: Allocator, G: Growth] &'a mut List<T, A, G>, &'a mut T);
impl_parallel_through_vec!(collect [T, A: Allocator, G: Growth] List<T, A, G>, T);
impl_parallel_through_vec!(extend ['a, T: Copy, A: Allocator, G: Growth] List<T, A, G>, &'a T);
