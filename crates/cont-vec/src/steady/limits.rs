//! What a steady container heeds of a policy.

use cont_core::Growth;

/// The cap and the minimum of `G`. It asks for no surplus, since blocks bring their own, and never shrinks.
/// It is not public API.
#[derive(Clone, Debug)]
pub struct Limits<G>(pub G);

impl<G: Growth> Growth for Limits<G> {
    #[inline]
    fn next_capacity(&self, _current: usize, required: usize, _element_size: usize) -> usize {
        required
    }

    #[inline]
    fn max_capacity(&self) -> usize {
        self.0.max_capacity()
    }

    #[inline]
    fn min_capacity(&self) -> usize {
        self.0.min_capacity()
    }
}
