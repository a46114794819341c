//! JSON schemas of the serde form.

use cont_core::raw::Allocator;
use cont_core::raw::integrations::schemars::{Vec, cap_of};
use cont_core::{Growth, impl_schema};
use schemars::JsonSchema;

use crate::{ArrayDeque, Deque, Queue};

impl_schema! {
    [T: JsonSchema, A: Allocator, G: Growth + Default] Deque<T, A, G> => Vec<T>, cap_of::<G>();
    [T: JsonSchema, const N: usize] ArrayDeque<T, N> => Vec<T>, N;
    [T: JsonSchema, A: Allocator, G: Growth + Default] Queue<T, A, G> => Vec<T>, cap_of::<G>();
}
