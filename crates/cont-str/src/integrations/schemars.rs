//! JSON schemas of the serde forms.

use alloc::string::String;

use cont_core::raw::Allocator;
use cont_core::raw::integrations::schemars::{Vec, cap_of};
use cont_core::{Growth, impl_schema};
use schemars::JsonSchema;

use crate::{NulStr, Storage, StrBase, Unit};

impl_schema! {
    // A schema counts characters and a cap bytes, so as for arrayvec's string no length is stated.
    [S: Storage] StrBase<S> => String;
    [U: Unit + JsonSchema, A: Allocator, G: Growth + Default] NulStr<U, A, G> => Vec<U>, cap_of::<G>();
}
