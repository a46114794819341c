//! Removing entries, and moving them between neighbours. Each function takes the gaps that someone
//! still holds, and keeps them between the same entries.

use cont_core::raw::Room;
use cont_core::{Allocator, Growth};

use super::Tree;
use super::node::{Node, NodeId};
use super::view::{Gap, Nodes, Slot};

impl<K, V> Nodes<K, V> {
    /// Makes `child` the branch's child at `index`.
    #[inline]
    pub(super) unsafe fn adopt(self, branch: Node<K, V>, index: usize, child: NodeId) {
        // SAFETY: both nodes are live.
        unsafe {
            branch.link(index).write(child);
            self.node(child).set_parent(branch.id);
        }
    }

    /// Gives `count` children of `source` to `target`. The two runs must not overlap in part.
    #[inline]
    pub(super) unsafe fn move_children(
        self,
        source: Node<K, V>,
        from: usize,
        target: Node<K, V>,
        to: usize,
        count: usize,
    ) {
        // SAFETY: those children are initialised.
        (0..count).for_each(|n| unsafe { self.adopt(target, to + n, source.child(from + n)) });
    }

    /// Moves entries between the children on either side of `parent`'s entry `at`, through that
    /// entry, until the left one has `new_len`. If that is all of them, the right child and the
    /// parent's entry are left as husks for the caller to unlink.
    ///
    /// # Safety
    /// `new_len` differs from the left child's length, and leaves neither child above `MAX`.
    #[inline]
    pub(super) unsafe fn redistribute(
        self,
        parent: Node<K, V>,
        at: usize,
        new_len: usize,
        gaps: &mut [Gap],
    ) {
        // SAFETY: think of the left entries, the parent's and the right ones as one run, cut anew
        // at `new_len`. Each entry and child moves once, to a place that has been vacated.
        unsafe {
            let (left, right) = (self.node(parent.child(at)), self.node(parent.child(at + 1)));
            let (left_len, right_len, branches) = (left.len(), right.len(), left.id.is_branch());
            if new_len > left_len {
                let count = new_len - left_len;
                parent.move_entries(at, left, left_len, 1);
                right.move_entries(0, left, left_len + 1, count - 1);
                if branches {
                    self.move_children(right, 0, left, left_len + 1, count);
                }
                if let Some(rest) = right_len.checked_sub(count) {
                    right.move_entries(count - 1, parent, at, 1);
                    right.move_entries(count, right, 0, rest);
                    if branches {
                        right.link(count).copy_to(right.link(0), rest + 1);
                    }
                    right.set_len(rest);
                }
            } else {
                let count = left_len - new_len;
                right.move_entries(0, right, count, right_len);
                parent.move_entries(at, right, count - 1, 1);
                left.move_entries(new_len + 1, right, 0, count - 1);
                left.move_entries(new_len, parent, at, 1);
                if branches {
                    right.link(0).copy_to(right.link(count), right_len + 1);
                    self.move_children(left, new_len + 1, right, 0, count);
                }
                right.set_len(right_len + count);
            }
            left.set_len(new_len);
            for gap in gaps.iter_mut().filter(|gap| gap.leaf == left.id || gap.leaf == right.id) {
                let offset = gap.index + if gap.leaf == left.id { 0 } else { left_len + 1 };
                *gap = match offset.checked_sub(new_len + 1) {
                    Some(index) => Gap { leaf: right.id, index },
                    None => Gap { leaf: left.id, index: offset },
                };
            }
        }
    }
}

impl<K, V, A: Allocator, G: Growth> Tree<K, V, A, G> {
    /// Removes the entry at `slot`, and lets the policy shrink the tree.
    ///
    /// # Safety
    /// `slot` and `gaps` are valid. The gaps stay so, also if the policy panics.
    #[inline]
    pub(super) unsafe fn remove_at(&mut self, slot: Slot, gaps: &mut [Gap]) -> (K, V) {
        // SAFETY: the caller's promise is the same.
        let entry = unsafe { self.take_at(slot, gaps) };
        self.shrink_by_policy();
        entry
    }

    /// As [`remove_at`](Self::remove_at), without asking the policy.
    #[inline]
    pub(super) unsafe fn take_at(&mut self, slot: Slot, gaps: &mut [Gap]) -> (K, V) {
        let nodes = self.nodes();
        self.len -= 1;
        // SAFETY: the slot is valid, and by the shape no leaf is empty.
        unsafe {
            let (leaf, entry) = if slot.node.is_branch() {
                // The entry before it, which ends a leaf, takes its place.
                let (branch, before) = (nodes.branch(slot.node), nodes.gap_beside::<false>(slot));
                for gap in gaps.iter_mut().filter(|gap| **gap == before) {
                    *gap = nodes.gap_beside::<true>(slot);
                }
                let (leaf, entry) = (nodes.leaf(before.leaf), branch.read(slot.index));
                branch.write(slot.index, leaf.remove(before.index - 1));
                (leaf, entry)
            } else {
                for gap in gaps.iter_mut().filter(|gap| gap.leaf == slot.node) {
                    gap.index -= usize::from(gap.index > slot.index);
                }
                let leaf = nodes.leaf(slot.node);
                (leaf, leaf.remove(slot.index))
            };
            if leaf.len() < Node::<K, V>::MIN {
                self.refill(leaf, gaps);
            }
            entry
        }
    }

    /// Restores the shape.
    ///
    /// # Safety
    /// The shape holds, but that `node` may be one entry short.
    #[inline(never)]
    unsafe fn refill(&mut self, mut node: Node<K, V>, gaps: &mut [Gap]) {
        let nodes = self.nodes();
        // SAFETY: a node with a parent has a neighbour of at least `MIN` entries. Together they
        // either fill two nodes to `MIN`, or fit one along with the entry between them.
        unsafe {
            while node.len() < Node::<K, V>::MIN && node.parent() != NodeId::NONE {
                let parent = nodes.branch(node.parent());
                let at = parent.index_of_child(node.id).saturating_sub(1);
                let right = parent.child(at + 1);
                let total = nodes.node(parent.child(at)).len() + nodes.node(right).len();
                let merging = total < Node::<K, V>::MAX;
                nodes.redistribute(parent, at, if merging { total + 1 } else { total / 2 }, gaps);
                if !merging {
                    return;
                }
                let behind = parent.len() - at - 1;
                parent.move_entries(at + 1, parent, at, behind);
                parent.link(at + 2).copy_to(parent.link(at + 1), behind);
                parent.set_len(at + behind);
                let moved = self.release(right, gaps);
                node = if moved == parent.id { nodes.branch(right) } else { parent };
            }
            if node.len() == 0 {
                if node.id.is_branch() {
                    self.root = node.child(0);
                    nodes.node(self.root).set_parent(NodeId::NONE);
                } else {
                    self.root = NodeId::NONE;
                    gaps.fill(Gap::EMPTY);
                }
                self.release(node.id, gaps);
            }
        }
    }

    /// Frees a node by moving the pool's last one onto it, and returns that one's old id.
    ///
    /// # Safety
    /// `id` is in use, holds no entry, and is the only such node that the root does not reach.
    unsafe fn release(&mut self, id: NodeId, gaps: &mut [Gap]) -> NodeId {
        let (nodes, used) = (self.nodes(), &mut self.used[usize::from(id.is_branch())]);
        *used -= 1;
        let last = NodeId::new(*used as usize, id.is_branch());
        if last == id {
            return last;
        }
        // SAFETY: `last` is in the tree, and all that named it comes to name `id`.
        unsafe {
            let node = nodes.node(id);
            nodes.node(last).move_onto(node);
            if node.parent() == NodeId::NONE {
                self.root = id;
            } else {
                let parent = nodes.branch(node.parent());
                parent.link(parent.index_of_child(last)).write(id);
            }
            if id.is_branch() {
                nodes.move_children(node, 0, node, 0, node.len() + 1);
            }
        }
        gaps.iter_mut().filter(|gap| gap.leaf == last).for_each(|gap| gap.leaf = id);
        last
    }
}
