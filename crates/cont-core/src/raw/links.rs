//! The algorithms on a doubly linked chain of numbered nodes.

/// No node: before the first, and after the last.
pub const NO_NODE: u32 = u32::MAX;

/// A chain that closes into a ring through [`NO_NODE`].
pub trait Links {
    /// The node after `node`. The first one follows `NO_NODE`.
    fn after(&self, node: u32) -> u32;

    /// The node before `node`. The last one precedes `NO_NODE`.
    fn before(&self, node: u32) -> u32;

    /// Sets what [`after`](Self::after) answers.
    fn set_after(&mut self, node: u32, next: u32);

    /// Sets what [`before`](Self::before) answers.
    fn set_before(&mut self, node: u32, prev: u32);

    /// Makes `second` follow `first`. Either may be `NO_NODE`.
    #[inline]
    fn join(&mut self, first: u32, second: u32) {
        self.set_after(first, second);
        self.set_before(second, first);
    }

    /// Moves the nodes from `first` to `last` in front of `next`, which is `first` or outside them.
    #[inline]
    fn relink(&mut self, first: u32, last: u32, next: u32) {
        let after = self.after(last);
        if next != first && next != after {
            self.join(self.before(first), after);
            self.join(self.before(next), first);
            self.join(last, next);
        }
    }

    /// A stable sort of all `len` nodes. The chain is whole whenever `less` runs, so a panic loses none.
    fn sort_links(&mut self, len: usize, mut less: impl FnMut(&Self, u32, u32) -> bool) {
        if len != 0 {
            merge_sort(self, self.after(NO_NODE), len, &mut less);
        }
    }
}

/// Sorts the `len` nodes from `first` on, and returns the first of them and the node after them.
fn merge_sort<L: Links + ?Sized>(
    links: &mut L,
    first: u32,
    len: usize,
    less: &mut impl FnMut(&L, u32, u32) -> bool,
) -> (u32, u32) {
    if len == 1 {
        return (first, links.after(first));
    }
    let before = links.before(first);
    let (mut left, middle) = merge_sort(links, first, len / 2, less);
    let (mut right, end) = merge_sort(links, middle, len - len / 2, less);
    while left != right && right != end {
        if less(links, right, left) {
            let moved = right;
            right = links.after(moved);
            links.relink(moved, moved, left);
        } else {
            left = links.after(left);
        }
    }
    (links.after(before), end)
}
