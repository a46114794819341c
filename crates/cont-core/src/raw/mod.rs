//! The machinery that the container crates share. It is not public API: it changes without notice,
//! and those crates pin this one's exact version.

#[allow(unsafe_code)]
mod block;
mod bounds;
#[allow(unsafe_code)]
mod buffer;
#[cfg(feature = "serde")]
pub mod deserialize;
mod forward;
#[allow(unsafe_code)]
mod hint;
mod raise;
mod shape;

pub use block::{Block, detach};
pub use bounds::{check_index, check_position, resolve_range};
pub use buffer::RawBuffer;
pub use hint::{cold_path, prefetch, prefetch_bytes};
pub use raise::{OrRaise, raise};
pub use shape::{Fit, Shape, check_cap, foreign_reserve_error};
