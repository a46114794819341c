//! Adding entries.

use core::cmp::Ordering;

use cont_core::raw::Room;
use cont_core::{Allocator, Error, Growth, Rejected};

use super::Tree;
use super::node::{Node, NodeId};
use super::view::{Gap, Slot};
use crate::Compare;
use crate::order::Cut;

impl<K, V, A: Allocator, G: Growth> Tree<K, V, A, G> {
    /// Puts `entry` into `gap`, and returns where it ends up. Other positions become invalid, unless
    /// it fails or the policy panics.
    ///
    /// # Safety
    /// `gap` is valid.
    #[inline]
    pub(super) unsafe fn try_insert_at(
        &mut self,
        gap: Gap,
        entry: (K, V),
    ) -> Result<Slot, Rejected<(K, V)>> {
        if let Err(error) = self.try_reserve(1) {
            return Err(Rejected { value: entry, error });
        }
        self.len += 1;
        // SAFETY: the gap is still valid, and the new length is within the capacity.
        unsafe {
            if gap.leaf != NodeId::NONE {
                let leaf = self.nodes().leaf(gap.leaf);
                if leaf.len() < Node::<K, V>::MAX {
                    leaf.insert(gap.index, entry);
                    return Ok(Slot { node: gap.leaf, index: gap.index });
                }
            }
            Ok(self.insert_without_room(gap, entry))
        }
    }

    /// # Safety
    /// `gap` is valid, and empty or in a full leaf. `len` counts `entry`, and is within the capacity.
    #[inline(never)]
    unsafe fn insert_without_room(&mut self, gap: Gap, mut entry: (K, V)) -> Slot {
        let (nodes, min, max) = (self.nodes(), Node::<K, V>::MIN, Node::<K, V>::MAX);
        // SAFETY: each node that is made stays in the tree, and each run moved is within `0..max`.
        // `entry` belongs at `index` in `node`, with `after` as the child behind it in a branch.
        unsafe {
            let (mut node, mut index, mut after) = if gap.leaf == NodeId::NONE {
                let root = self.new_node(false);
                self.root = root.id;
                (root, 0, NodeId::NONE)
            } else {
                let Gap { leaf, index } = self.pack_left(gap);
                (nodes.leaf(leaf), index, NodeId::NONE)
            };
            // The new entry is the first to be placed: until then, it is the one that moves up.
            let mut placed = None;
            let mut place = |node: Node<K, V>, index: usize, entry: (K, V), after: NodeId| {
                if node.id.is_branch() {
                    node.link(index + 1).copy_to(node.link(index + 2), node.len() - index);
                    nodes.adopt(node, index + 1, after);
                }
                node.insert(index, entry);
                *placed.get_or_insert(Slot { node: node.id, index })
            };
            while node.len() == max {
                let right = self.new_node(node.id.is_branch());
                let kept = min + usize::from(index > min);
                node.move_entries(kept, right, 0, max - kept);
                if node.id.is_branch() {
                    let first = if index == min { after } else { node.child(kept) };
                    nodes.adopt(right, 0, first);
                    nodes.move_children(node, kept + 1, right, 1, max - kept);
                }
                right.set_len(max - kept);
                node.set_len(kept);
                if index != min {
                    let median = node.remove(kept - 1);
                    let (half, at) =
                        if index < min { (node, index) } else { (right, index - kept) };
                    place(half, at, entry, after);
                    entry = median;
                }
                if node.parent() == NodeId::NONE {
                    let root = self.new_node(true);
                    nodes.adopt(root, 0, node.id);
                    self.root = root.id;
                }
                let parent = nodes.branch(node.parent());
                (node, index, after) = (parent, parent.index_of_child(node.id), right.id);
            }
            place(node, index, entry, after)
        }
    }

    /// At the end of a full leaf, fills up a left neighbour that is still as its split left it, so
    /// that ascending keys give full leaves and not half-full ones. Returns where the gap is then.
    ///
    /// # Safety
    /// `gap` is valid, and in a full leaf.
    #[inline]
    unsafe fn pack_left(&mut self, gap: Gap) -> Gap {
        let (nodes, mut gaps) = (self.nodes(), [gap]);
        // SAFETY: the two leaves have `MIN + MAX` entries, and end up with the same the other way.
        unsafe {
            let parent = nodes.leaf(gap.leaf).parent();
            if gap.index == Node::<K, V>::MAX && parent != NodeId::NONE {
                let parent = nodes.branch(parent);
                if let Some(left) = parent.index_of_child(gap.leaf).checked_sub(1)
                    && nodes.leaf(parent.child(left)).len() == Node::<K, V>::MIN
                {
                    nodes.redistribute(parent, left, Node::<K, V>::MAX, &mut gaps);
                }
            }
        }
        gaps[0]
    }

    /// Inserts or overwrites each entry in turn. One that comes after all others takes a single
    /// comparison and no search. With `NEW_KEYS`, a key also takes the place of its equal.
    #[inline]
    pub(crate) fn try_extend<const NEW_KEYS: bool>(
        &mut self,
        entries: impl Iterator<Item = (K, V)>,
        order: &impl Compare<K>,
    ) -> Result<(), Rejected<(K, V)>> {
        let mut end = self.view().end::<true>();
        for (key, value) in entries {
            // SAFETY: `end` is the last gap, so the last key is just before it in the same leaf.
            unsafe {
                let last = end.index.checked_sub(1).map(|at| self.nodes().leaf(end.leaf).key(at));
                if last.is_none_or(|last| order.compare(last, &key).is_lt()) {
                    let slot = self.try_insert_at(end, (key, value))?;
                    end = self.nodes().gap_beside::<true>(slot);
                    continue;
                }
            }
            if !NEW_KEYS {
                self.try_insert(key, value, order)?;
            } else {
                match self.entry(&key, order) {
                    Ok(mut entry) => drop((entry.replace_key(key), entry.insert(value))),
                    Err(vacancy) => _ = vacancy.try_fill(key, value)?,
                }
            }
            end = self.view().end::<true>();
        }
        Ok(())
    }

    /// Fills this tree, which is empty, with what `copy` makes of each entry of `source`.
    pub(crate) fn try_copy_from(
        &mut self,
        source: &Self,
        mut copy: impl FnMut(&K, &V) -> Result<(K, V), Error>,
    ) -> Result<(), Error> {
        self.try_reserve_exact(source.len)?;
        let mut outcome = Ok(());
        let entries = source
            .view()
            .entries()
            .map_while(|(key, value)| copy(key, value).map_err(|error| outcome = Err(error)).ok());
        self.try_extend::<false>(entries, &as_given)?;
        outcome
    }

    /// Moves the entries from `key` onwards to a new tree.
    pub(crate) fn try_split_off<Q: ?Sized>(
        &mut self,
        key: &Q,
        order: &impl Compare<K, Q>,
    ) -> Result<Self, Error>
    where
        A: Clone,
        G: Clone,
    {
        let mut gaps = [self.view().gap_at(Cut::Before(key), order)];
        // SAFETY: both gaps are valid.
        let moving = unsafe { self.view().between(gaps[0], self.view().end::<true>()) }.count();
        let mut tail = self.sibling();
        tail.try_reserve_exact(moving)?;
        // SAFETY: each removal keeps the gap valid.
        let entries = core::iter::from_fn(|| unsafe {
            let slot = self.nodes().slot_beside::<true>(gaps[0])?;
            Some(self.take_at(slot, &mut gaps))
        });
        tail.try_extend::<false>(entries, &as_given)?;
        self.shrink_by_policy();
        Ok(tail)
    }

    /// Moves in all of `other`'s entries, or none.
    pub(crate) fn try_append(
        &mut self,
        other: &mut Self,
        order: &impl Compare<K>,
    ) -> Result<(), Error> {
        if self.try_reserve(other.len).is_err() {
            // Keys that are here already need no room.
            let is_new = |(key, _): &(&K, &V)| self.view().get(*key, order).is_none();
            self.try_reserve(other.view().entries().filter(is_new).count())?;
        }
        other.drain_with(|entries| self.try_extend::<false>(entries, order))?;
        other.shrink_by_policy();
        Ok(())
    }
}

/// The order in which each key comes after those before it.
fn as_given<K>(_: &K, _: &K) -> Ordering {
    Ordering::Less
}
