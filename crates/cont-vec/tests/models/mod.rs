//! Each container beside its std twin.

pub(crate) mod bit_set;
pub(crate) mod record;
pub(crate) mod settings;
pub(crate) mod slab;
pub(crate) mod stack;
pub(crate) mod steady;
pub(crate) mod vector;
