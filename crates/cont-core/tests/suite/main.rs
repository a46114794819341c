//! The tests of cont-core, in one binary.

mod budget;
mod buffer;
mod errors;
mod growth;
mod slots;
mod traits;
#[cfg(all(unix, target_arch = "x86_64"))]
// It starts a process.
#[cfg(not(miri))]
mod unwinding;
