//! JSON schemas of the serde forms: each is that of a std twin, with the cap if there is one.

pub use alloc::borrow::Cow;
pub use alloc::collections::{BTreeMap, BTreeSet};
use alloc::format;
pub use alloc::vec::Vec;
use core::marker::PhantomData;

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

/// The schema of an array or an object with at most `cap` members, or of a number up to `cap`.
#[must_use]
pub fn capped(mut schema: Schema, cap: usize) -> Schema {
    if cap != usize::MAX {
        let keyword = match schema.get("type").and_then(|kind| kind.as_str()) {
            Some("object") => "maxProperties",
            Some("integer") => "maximum",
            _ => "maxItems",
        };
        schema.insert(keyword.into(), cap.into());
    }
    schema
}

/// Stands for a `T` within a container, which alone cannot pass the cap of the policy `G`.
#[derive(Debug)]
pub struct UpToCap<T, G>(PhantomData<(T, G)>);

crate::impl_schema! {
    [T: schemars::JsonSchema, G: Growth + Default] UpToCap<T, G> => T, cap_of::<G>();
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

            // What schemars merges into the parent of a flattened field. There a map's cap would count
            // the parent's own properties too, and no keyword counts only the others.
            fn _schemars_private_non_optional_json_schema(generator: &mut schemars::SchemaGenerator) -> schemars::Schema {
                let mut schema = Self::json_schema(generator);
                schema.remove("maxProperties");
                schema
            }
        }
    )+};
}
