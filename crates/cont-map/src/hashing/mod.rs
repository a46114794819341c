//! How keys are hashed and compared.

pub(crate) mod default_hasher;
pub(crate) mod keying;
#[allow(unsafe_code)]
mod text_keys;
