//! Removing entries, and moving them between neighbours. Each function takes the gaps that someone
//! still holds, and keeps them between the same entries.

use cont_core::Growth;
use cont_core::raw::{Allocator, Room};

use super::Tree;
use super::node::{Node, NodeId};
use super::view::{Gap, Nodes, Slot};

impl<K, V> Nodes<K, V> {
    /// Makes `child` the branch's child at `index`.
    ///
    /// # Safety
    /// `self` is current, `branch` and `child` are live, and `index` is at most `MAX`.
    #[inline]
    pub(super) unsafe fn adopt(self, branch: Node<K, V>, index: usize, child: NodeId) {
        // SAFETY: both nodes are live.
        unsafe {
            branch.link(index).write(child);
            self.node(child).set_parent(branch.id);
        }
    }

    /// Gives `count` children of `source` to `target`.
    ///
    /// # Safety
    /// `self` is current, and both are live branches. The first run is initialised, the second ends at or
    /// before `MAX + 1`, and the two are the same or do not overlap.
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
    /// `self` is current, `parent` has an entry `at`, and `gaps` are valid. `new_len` differs from the left
    /// child's length, is at most the entries of both and the one between, and leaves neither above `MAX`.
    #[inline]
    pub(super) unsafe fn redistribute(
        self,
        parent: Node<K, V>,
        at: usize,
        new_len: usize,
        gaps: &mut [Gap],
    ) {
        // SAFETY: an entry of a branch has a live child on either side.
        let (left, right) =
            unsafe { (self.node(parent.child(at)), self.node(parent.child(at + 1))) };
        // SAFETY: both are live.
        let (left_len, right_len) = unsafe { (left.len(), right.len()) };
        let branches = left.id.is_branch();
        if new_len > left_len {
            let count = new_len - left_len;
            // SAFETY: the left child has room for the parent's entry and the right one's first `count - 1`.
            unsafe {
                parent.move_entries(at, left, left_len, 1);
                right.move_entries(0, left, left_len + 1, count - 1);
            }
            if branches {
                // SAFETY: each of those entries brings the child behind it; `count <= right_len + 1`.
                unsafe { self.move_children(right, 0, left, left_len + 1, count) };
            }
            if let Some(rest) = right_len.checked_sub(count) {
                // SAFETY: the next entry fills the parent's place, and the `rest` close the hole.
                unsafe {
                    right.move_entries(count - 1, parent, at, 1);
                    right.move_entries(count, right, 0, rest);
                    right.set_len(rest);
                }
                if branches {
                    // SAFETY: `rest + 1` children are left, and keep their parent.
                    unsafe { right.link(count).copy_to(right.link(0), rest + 1) };
                }
            }
        } else {
            let count = left_len - new_len;
            // SAFETY: the right child has room for `count` more, and makes way for them at its start.
            unsafe {
                right.move_entries(0, right, count, right_len);
                right.set_len(right_len + count);
            }
            // SAFETY: the parent's entry and the left one's last `count - 1` fill that hole, and the one
            // before those fills the parent's place.
            unsafe {
                parent.move_entries(at, right, count - 1, 1);
                left.move_entries(new_len + 1, right, 0, count - 1);
                left.move_entries(new_len, parent, at, 1);
            }
            if branches {
                // SAFETY: the right children make way, and the left one's last `count` fill the hole.
                unsafe {
                    right.link(0).copy_to(right.link(count), right_len + 1);
                    self.move_children(left, new_len + 1, right, 0, count);
                }
            }
        }
        // SAFETY: `left` is live, and now has that many entries.
        unsafe { left.set_len(new_len) };
        for gap in gaps.iter_mut().filter(|gap| gap.leaf == left.id || gap.leaf == right.id) {
            let offset = gap.index + if gap.leaf == left.id { 0 } else { left_len + 1 };
            *gap = match offset.checked_sub(new_len + 1) {
                Some(index) => Gap { leaf: right.id, index },
                None => Gap { leaf: left.id, index: offset },
            };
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
    ///
    /// # Safety
    /// `slot` and `gaps` are valid. The gaps stay so.
    #[inline]
    pub(super) unsafe fn take_at(&mut self, slot: Slot, gaps: &mut [Gap]) -> (K, V) {
        let nodes = self.nodes();
        self.len -= 1;
        let (leaf, entry) = if slot.node.is_branch() {
            // The entry before it, which ends a leaf, takes its place.
            // SAFETY: the slot is valid.
            let (branch, before) =
                unsafe { (nodes.branch(slot.node), nodes.gap_beside::<false>(slot)) };
            for gap in gaps.iter_mut().filter(|gap| **gap == before) {
                // SAFETY: as above; no node has changed yet.
                *gap = unsafe { nodes.gap_beside::<true>(slot) };
            }
            // SAFETY: `before` lies in a leaf, and the entry that is read is overwritten next.
            let (leaf, entry) = unsafe { (nodes.leaf(before.leaf), branch.read(slot.index)) };
            // SAFETY: `before` is at the leaf's end, and by the shape no leaf is empty.
            unsafe { branch.write(slot.index, leaf.remove(before.index - 1)) };
            (leaf, entry)
        } else {
            for gap in gaps.iter_mut().filter(|gap| gap.leaf == slot.node) {
                gap.index -= usize::from(gap.index > slot.index);
            }
            // SAFETY: the slot is valid, and in a leaf.
            unsafe {
                let leaf = nodes.leaf(slot.node);
                (leaf, leaf.remove(slot.index))
            }
        };
        // SAFETY: the leaf is live.
        if unsafe { leaf.len() } < Node::<K, V>::MIN {
            // SAFETY: only this leaf has lost an entry, and just one.
            unsafe { self.refill(leaf, gaps) };
        }
        entry
    }

    /// Restores the shape.
    ///
    /// # Safety
    /// The shape holds, but that `node` may be one entry short. `gaps` are valid.
    #[inline(never)]
    unsafe fn refill(&mut self, mut node: Node<K, V>, gaps: &mut [Gap]) {
        let nodes = self.nodes();
        // SAFETY: `node` is live: the caller's, or the parent that the round before went up to.
        while unsafe { node.len() < Node::<K, V>::MIN && node.parent() != NodeId::NONE } {
            // SAFETY: by the shape its parent is a branch that has it among its children.
            let (parent, at) = unsafe {
                let parent = nodes.branch(node.parent());
                (parent, parent.index_of_child(node.id).saturating_sub(1))
            };
            // SAFETY: the parent has an entry `at`, with `node` on one side and a neighbour on the other.
            let (right, total) = unsafe {
                let right = parent.child(at + 1);
                (right, nodes.node(parent.child(at)).len() + nodes.node(right).len())
            };
            let merging = total < Node::<K, V>::MAX;
            // SAFETY: the two have `MIN - 1` entries and at least `MIN`. So they fit one node along with the
            // entry between them, or else each half has from `MIN` to `MAX` and differs from what it had.
            unsafe {
                nodes.redistribute(parent, at, if merging { total + 1 } else { total / 2 }, gaps)
            };
            if !merging {
                return;
            }
            // SAFETY: the parent's entry `at` and the child behind it are husks, which the later ones cover.
            unsafe {
                let behind = parent.len() - at - 1;
                parent.move_entries(at + 1, parent, at, behind);
                parent.link(at + 2).copy_to(parent.link(at + 1), behind);
                parent.set_len(at + behind);
            }
            // SAFETY: `right` has given up its entries, and has just been unlinked.
            let moved = unsafe { self.release(right, gaps) };
            // SAFETY: if it was the parent that moved, it now lies where `right` did.
            node = if moved == parent.id { unsafe { nodes.branch(right) } } else { parent };
        }
        // SAFETY: `node` is live. Only the root can have no entry here.
        if unsafe { node.len() } == 0 {
            if node.id.is_branch() {
                // SAFETY: a branch without entries still has one live child.
                unsafe {
                    self.root = node.child(0);
                    nodes.node(self.root).set_parent(NodeId::NONE);
                }
            } else {
                self.root = NodeId::NONE;
                gaps.fill(Gap::EMPTY);
            }
            // SAFETY: the old root is empty, and the new one does not reach it.
            unsafe { self.release(node.id, gaps) };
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
        // SAFETY: the two are different nodes of one pool, and `id` holds nothing to overwrite.
        let (node, parent) = unsafe {
            let node = nodes.node(id);
            nodes.node(last).move_onto(node);
            (node, node.parent())
        };
        if parent == NodeId::NONE {
            self.root = id;
        } else {
            // SAFETY: `last` was in the tree, so its parent is a branch that still names it.
            unsafe {
                let parent = nodes.branch(parent);
                parent.link(parent.index_of_child(last)).write(id);
            }
        }
        if id.is_branch() {
            // SAFETY: the two runs are the same: the children stay, and learn their parent's new id.
            unsafe { nodes.move_children(node, 0, node, 0, node.len() + 1) };
        }
        gaps.iter_mut().filter(|gap| gap.leaf == last).for_each(|gap| gap.leaf = id);
        last
    }
}
