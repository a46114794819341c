//! The tests of cont-core, in one binary.

mod budget;
mod budget_tree;
mod buffer;
mod errors;
mod growth;
mod slots;
mod traits;

// These start a process, which an emulator cannot do.
#[cfg(all(target_arch = "x86_64", not(miri)))]
mod stamps;
#[cfg(all(unix, target_arch = "x86_64", not(miri)))]
mod unwinding;
