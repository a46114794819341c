//! The traits of other libraries, a file for each feature.

#[cfg(feature = "arbitrary")]
mod arbitrary;
#[cfg(feature = "borsh")]
mod borsh;
#[cfg(feature = "rayon")]
#[allow(unsafe_code)]
pub(crate) mod rayon;
#[cfg(feature = "rayon")]
pub(crate) mod rayon_steady;
#[cfg(feature = "schemars")]
mod schemars;
#[cfg(feature = "serde")]
mod serde;
#[cfg(feature = "smallvec")]
mod smallvec;
#[cfg(any(feature = "serde", feature = "borsh"))]
mod untrusted;
#[cfg(feature = "zeroize")]
mod zeroize;
