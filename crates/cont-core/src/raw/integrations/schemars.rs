//! JSON schemas of the serde forms: each is that of a std twin, with the cap if there is one.

pub use alloc::borrow::Cow;
pub use alloc::collections::{BTreeMap, BTreeSet};
use alloc::format;
pub use alloc::vec::Vec;

use schemars::Schema;

use crate::Growth;

/// The cap of a container that is deserialized with the policy `G`.
#[must_use]
pub fn cap_of<G: Growth + Default>() -> usize {
    G::default().max_capacity()
}

/// A schema's name or id, made to differ for each cap.
#[must_use]
pub fn capped_name(name: Cow<'static, str>, cap: usize) -> Cow<'static, str> {
    if cap == usize::MAX { name } else { format!("{name}_up_to_{cap}").into() }
}

/// The schema of an array or an object, with at most `cap` members.
#[must_use]
pub fn capped(mut schema: Schema, cap: usize) -> Schema {
    if cap != usize::MAX {
        let is_object = schema.get("type").is_some_and(|kind| kind == "object");
        schema.insert(if is_object { "maxProperties" } else { "maxItems" }.into(), cap.into());
    }
    schema
}

/// Implements `JsonSchema` as each container's twin has it, with any cap.
#[doc(hidden)]
#[macro_export]
macro_rules! impl_schema {
    (@cap) => { usize::MAX };
    (@cap $cap:expr) => { $cap };
    ($([$($generics:tt)*] $container:ty => $twin:ty $(, $cap:expr)?;)+) => {$(
        impl<$($generics)*> schemars::JsonSchema for $container {
            fn inline_schema() -> bool {
                <$twin>::inline_schema()
            }

            fn schema_name() -> $crate::raw::integrations::schemars::Cow<'static, str> {
                $crate::raw::integrations::schemars::capped_name(<$twin>::schema_name(), $crate::impl_schema!(@cap $($cap)?))
            }

            fn schema_id() -> $crate::raw::integrations::schemars::Cow<'static, str> {
                $crate::raw::integrations::schemars::capped_name(<$twin>::schema_id(), $crate::impl_schema!(@cap $($cap)?))
            }

            fn json_schema(generator: &mut schemars::SchemaGenerator) -> schemars::Schema {
                $crate::raw::integrations::schemars::capped(<$twin>::json_schema(generator), $crate::impl_schema!(@cap $($cap)?))
            }
        }
    )+};
}
