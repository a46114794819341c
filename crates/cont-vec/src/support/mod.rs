//! Faster ways for plain numbers, which several containers use.

#[allow(unsafe_code)]
pub(crate) mod primitive;
#[allow(unsafe_code)]
pub(crate) mod wide_loops;
#[allow(unsafe_code)]
pub(crate) mod zeroed;
