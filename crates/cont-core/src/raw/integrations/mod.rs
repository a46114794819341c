//! What the families' integrations have in common, a file for each feature.

#[cfg(feature = "serde")]
pub mod serde;
