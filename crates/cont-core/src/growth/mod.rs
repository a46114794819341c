//! Growth policies: how far a container grows, where it stops, and when it shrinks.

mod fixed;
mod policy;

pub use fixed::{Capped, Doubling, Exact, Gradient};
pub use policy::Policy;

/// Decides a container's capacity. All counts are in elements.
///
/// Containers clamp every answer, so a wrong policy can waste time or memory but cannot break
/// memory safety.
///
/// ```
/// use cont_core::Growth;
///
/// /// Grows one 4 KiB page at a time.
/// struct Paged;
///
/// impl Growth for Paged {
///     fn next_capacity(&self, _current: usize, required: usize, element_size: usize) -> usize {
///         required.next_multiple_of((4096 / element_size.max(1)).max(1))
///     }
/// }
///
/// assert_eq!(Paged.next_capacity(512, 513, 8), 1024);
/// ```
pub trait Growth {
    /// Proposes the capacity that follows `current` when room for `required` elements of
    /// `element_size` bytes is needed. The container raises the answer to `required` and lowers it
    /// to [`max_capacity`](Self::max_capacity).
    fn next_capacity(&self, current: usize, required: usize, element_size: usize) -> usize;

    /// The most elements the container may hold. Unlimited by default.
    #[inline]
    fn max_capacity(&self) -> usize {
        usize::MAX
    }

    /// The least capacity to grow to, and to keep when shrinking after a removal. 0 by default.
    #[inline]
    fn min_capacity(&self) -> usize {
        0
    }

    /// Asked after a removal: the capacity to shrink to, or `None` (the default) to keep it.
    ///
    /// If the allocator refuses the smaller block, the container keeps the one it has.
    #[inline]
    fn shrink_capacity(&self, len: usize, capacity: usize) -> Option<usize> {
        let _ = (len, capacity);
        None
    }
}

/// The smallest block worth asking an allocator for, in elements.
#[inline]
const fn first_capacity(element_size: usize) -> usize {
    match element_size {
        1 => 8,
        0..=1024 => 4,
        _ => 1,
    }
}
