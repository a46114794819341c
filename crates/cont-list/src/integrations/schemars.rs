//! JSON schemas of the serde forms.

use core::num::NonZeroU64;

use cont_core::raw::Allocator;
use cont_core::raw::integrations::schemars::{Vec, cap_of};
use cont_core::{Growth, impl_schema};
use schemars::JsonSchema;

use crate::{Handle, List};

impl_schema! {
    [T: JsonSchema, A: Allocator, G: Growth + Default] List<T, A, G> => Vec<T>, cap_of::<G>();
    [] Handle => (u32, NonZeroU64);
}
