//! What several containers have alike.

pub(crate) mod constructors;
pub(crate) mod iterators;
#[allow(unsafe_code)]
pub(crate) mod pools;
pub(crate) mod vector_backed;
