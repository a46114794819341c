//! How keys are hashed and compared.

pub(crate) mod default_hasher;
pub(crate) mod keying;
