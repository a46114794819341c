//! What the families' integrations have in common, a file for each feature.

#[cfg(feature = "arbitrary")]
pub mod arbitrary;
#[cfg(feature = "borsh")]
pub mod borsh;
#[cfg(any(feature = "serde", feature = "borsh"))]
mod claim;
#[allow(unsafe_code)]
pub mod rayon;
#[cfg(feature = "schemars")]
pub mod schemars;
#[cfg(feature = "serde")]
pub mod serde;
#[allow(unsafe_code)]
pub mod zeroize;
