//! A count of the work that no element or allocator sees, for the cost tests.
//!
//! It exists only with the `steps` feature in a debug build. Anywhere else it compiles to nothing.

#[cfg(feature = "steps")]
std::thread_local! {
    static STEPS: core::cell::Cell<u64> = const { core::cell::Cell::new(0) };
}

/// Notes that `count` slots, nodes, words or lines are passed or moved.
#[inline(always)]
pub fn step(count: usize) {
    #[cfg(all(feature = "steps", debug_assertions))]
    count_steps(count as isize);
    let _ = count;
}

/// Adds `count` to this thread's steps in any build, and returns the total.
#[cfg(feature = "steps")]
#[allow(clippy::must_use_candidate, reason = "it is mostly called to add")]
pub fn count_steps(count: isize) -> u64 {
    STEPS.set(STEPS.get().wrapping_add_signed(count as i64));
    STEPS.get()
}
