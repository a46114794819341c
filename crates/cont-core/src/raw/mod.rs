//! The machinery that the container crates share. It is not public API: it changes without notice,
//! and those crates pin this one's exact version.

#[allow(unsafe_code)]
mod allocation;
#[allow(unsafe_code)]
pub mod allocator;
#[allow(unsafe_code)]
mod block;
mod bounds;
#[allow(unsafe_code)]
mod buffer;
mod constructors;
mod forward;
#[allow(unsafe_code)]
mod hint;
pub mod integrations;
mod iterators;
mod lend;
mod links;
mod method_table;
mod raise;
mod refusals;
mod room;
mod shape;
mod stamper;
mod steps;
#[allow(unsafe_code)]
mod text;
mod vacant;

pub use allocation::Allocation;
pub use allocator::{Allocator, Global, Trimmed};
pub use block::{Block, detach};
pub use bounds::{assert_disjoint, check_index, check_position, resolve_range};
pub use buffer::RawBuffer;
pub use forward::keep;
#[cfg(feature = "std")]
pub use forward::write_error;
pub use hint::{cold_path, prefetch, prefetch_bytes, prefetch_far};
pub use lend::{lend_entry, lent, take_lent};
pub use links::{Links, NO_NODE};
pub use raise::{OrRaise, is_global, raise};
pub use refusals::{Absorb, absorb_refusal, overflow, refused, watch_refusals};
pub use room::{Room, Sibling, all_or_nothing, retry_with_less, try_grow_by};
pub use shape::{Fit, Shape, check_cap, check_more, foreign_reserve_error};
pub use stamper::Stamper;
#[cfg(feature = "steps")]
pub use steps::count_steps;
pub use steps::step;
pub use text::{compare_keys, same_text, text_of};
pub use vacant::{FreeList, Pinned, Slot};

pub use crate::heap_size::{deep_bytes, deep_entry_bytes};
