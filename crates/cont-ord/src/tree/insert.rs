//! Adding entries.

use core::cmp::Ordering;

use cont_core::raw::{Absorb, Allocator, Room};
use cont_core::{Error, Growth};

use super::Tree;
use super::node::{Node, NodeId};
use super::view::{Gap, Nodes, Slot};
use crate::Compare;
use crate::order::Cut;
use crate::order::should_trade;

impl<K, V> Nodes<K, V> {
    /// Opens a slot at `index`, and fills it from the last place of `parked_in`, if there is such a node. In
    /// a branch, `after` becomes the child behind it.
    ///
    /// # Safety
    /// `self` is current, the nodes are live, and `node` has `index <= len < MAX`. That last place holds an
    /// entry, which the caller gives up. For a branch, `after` is live.
    #[inline]
    unsafe fn place(
        self,
        node: Node<K, V>,
        index: usize,
        after: NodeId,
        parked_in: Option<Node<K, V>>,
    ) {
        if node.id.is_branch() {
            // SAFETY: there is room for one more child, and the later ones make way first.
            unsafe {
                node.link(index + 1).copy_to(node.link(index + 2), node.len() - index);
                self.adopt(node, index + 1, after);
            }
        }
        // SAFETY: there is room for one more entry.
        unsafe { node.open(index) };
        if let Some(source) = parked_in {
            // SAFETY: the parked entry moves once, into the slot just opened.
            unsafe { source.move_entries(Node::<K, V>::MAX - 1, node, index, 1) };
        }
    }
}

impl<K, V, A: Allocator, G: Growth> Tree<K, V, A, G> {
    /// Puts an entry into `gap`, and returns where it ends up. Other positions become invalid.
    ///
    /// # Safety
    /// `gap` is valid, and the length is below the capacity.
    #[inline]
    pub(super) unsafe fn insert_at(&mut self, gap: Gap, key: K, value: V) -> Slot {
        self.len += 1;
        // SAFETY: a valid gap that is not `EMPTY` lies in a leaf of the tree.
        let leaf = (gap.leaf != NodeId::NONE).then(|| unsafe { self.nodes().leaf(gap.leaf) });
        // SAFETY: that leaf is live.
        let (node, index) = match leaf.filter(|leaf| unsafe { leaf.len() } < Node::<K, V>::MAX) {
            Some(leaf) => {
                // SAFETY: the leaf has room, and a valid gap's index is at most its length.
                unsafe { leaf.open(gap.index) };
                (leaf, gap.index)
            }
            // SAFETY: the gap is empty or in a full leaf, and `len` counts the new entry.
            None => unsafe { self.open_without_room(gap) },
        };
        // SAFETY: the slot has just been opened, and no code has run since.
        unsafe {
            let (key_place, value_place) = node.entry(index);
            key_place.write(key);
            value_place.write(value);
        }
        Slot { node: node.id, index }
    }

    /// Whether `key` comes after all others.
    ///
    /// # Safety
    /// `end` is the last gap.
    #[inline(always)]
    pub(super) unsafe fn comes_last(&self, end: Gap, key: &K, order: &impl Compare<K>) -> bool {
        // SAFETY: the last key is just before the last gap, in the same leaf.
        let last =
            end.index.checked_sub(1).map(|at| unsafe { self.nodes().leaf(end.leaf).key(at) });
        last.is_none_or(|last| order.compare(last, key).is_lt())
    }

    /// Adds an entry after all others, and returns the new last gap.
    ///
    /// # Safety
    /// `end` is the last gap, and the length is below the capacity.
    #[inline(always)]
    pub(super) unsafe fn append_at(&mut self, end: Gap, key: K, value: V) -> Gap {
        // SAFETY: the caller's promise, and the new slot is valid.
        unsafe {
            let slot = self.insert_at(end, key, value);
            self.nodes().gap_beside::<true>(slot)
        }
    }

    /// Splits nodes until there is a slot for `gap`, and returns that, uninitialised. No entry passes
    /// through the stack, since one may be large.
    ///
    /// # Safety
    /// `gap` is valid, and empty or in a full leaf. `len` counts the new slot, and is within the capacity.
    #[inline(never)]
    unsafe fn open_without_room(&mut self, gap: Gap) -> (Node<K, V>, usize) {
        let (nodes, min, max) = (self.nodes(), Node::<K, V>::MIN, Node::<K, V>::MAX);
        // What rises is due at `index` in `node`, with `after` as the child behind it in a branch.
        let (mut node, mut index, mut after) = if gap.leaf == NodeId::NONE {
            // SAFETY: the node becomes the root.
            let root = unsafe { self.new_node(false) };
            self.root = root.id;
            (root, 0, NodeId::NONE)
        } else {
            // SAFETY: the gap is valid and in a full leaf, and so is valid where it is moved to.
            unsafe {
                let Gap { leaf, index } = self.pack_left(gap);
                (nodes.leaf(leaf), index, NodeId::NONE)
            }
        };
        // The new slot is the first to be placed. After that a median rises, which is parked in the last
        // place of the node that it came from.
        let (mut opened, mut parked_in) = (None, None::<Node<K, V>>);
        // SAFETY: `node` is live: the leaf, or the parent that the round before went up to.
        while unsafe { node.len() } == max {
            // SAFETY: the new node is adopted by a parent in the next round, or after the last.
            let right = unsafe { self.new_node(node.id.is_branch()) };
            let kept = min + usize::from(index > min);
            // SAFETY: `node` is full and `right` empty, and they part the entries between them.
            unsafe {
                node.move_entries(kept, right, 0, max - kept);
                right.set_len(max - kept);
                node.set_len(kept);
            }
            if node.id.is_branch() {
                // SAFETY: the `max + 1` children are still in place. If what rises is the median itself, its
                // `after` leads the right half; otherwise the child behind the new median does.
                unsafe {
                    nodes.adopt(right, 0, if index == min { after } else { node.child(kept) });
                    nodes.move_children(node, kept + 1, right, 1, max - kept);
                }
            }
            if index != min {
                // SAFETY: the last kept entry is the median, and the last place was vacated above.
                unsafe {
                    node.move_entries(kept - 1, node, max - 1, 1);
                    node.set_len(kept - 1);
                }
                let (half, at) = if index < min { (node, index) } else { (right, index - kept) };
                // SAFETY: that half has `min - 1` entries, so it has room and leaves its last place alone.
                unsafe { nodes.place(half, at, after, parked_in.replace(node)) };
                opened.get_or_insert((half, at));
            }
            // SAFETY: `node` is live.
            if unsafe { node.parent() } == NodeId::NONE {
                // SAFETY: the new branch becomes the root, and gets its entry and `right` below.
                self.root = unsafe {
                    let root = self.new_node(true);
                    nodes.adopt(root, 0, node.id);
                    root.id
                };
            }
            // SAFETY: `node` now has a parent, among whose children it is.
            (node, index) = unsafe {
                let parent = nodes.branch(node.parent());
                (parent, parent.index_of_child(node.id))
            };
            after = right.id;
        }
        // SAFETY: the loop has ended at a node with room.
        unsafe { nodes.place(node, index, after, parked_in) };
        opened.unwrap_or((node, index))
    }

    /// At the end of a full leaf, fills up a left neighbour that is still as its split left it, so
    /// that ascending keys give full leaves and not half-full ones. Returns where the gap is then.
    ///
    /// # Safety
    /// `gap` is valid, and in a full leaf.
    #[inline]
    unsafe fn pack_left(&mut self, gap: Gap) -> Gap {
        let (nodes, mut gaps) = (self.nodes(), [gap]);
        // SAFETY: the gap lies in a leaf of the tree.
        let parent = unsafe { nodes.leaf(gap.leaf).parent() };
        if gap.index != Node::<K, V>::MAX || parent == NodeId::NONE {
            return gap;
        }
        // SAFETY: by the shape a leaf's parent is a branch that has it among its children.
        let (parent, at) =
            unsafe { (nodes.branch(parent), nodes.branch(parent).index_of_child(gap.leaf)) };
        // SAFETY: all leaves are equally deep, so the child before a leaf is one.
        if at > 0 && unsafe { nodes.leaf(parent.child(at - 1)).len() } == Node::<K, V>::MIN {
            // SAFETY: the two leaves have `MIN` and `MAX` entries, and end up with the same the other way.
            unsafe { nodes.redistribute(parent, at - 1, Node::<K, V>::MAX, &mut gaps) };
        }
        gaps[0]
    }

    /// Inserts or overwrites each entry in turn. One that comes after all others takes a single
    /// comparison and no search. `on_equal` decides what becomes of one whose key is there already.
    /// One that does not fit is left in `refused`.
    #[inline]
    pub(crate) fn try_extend(
        &mut self,
        mut entries: impl Iterator<Item = (K, V)>,
        order: &impl Compare<K>,
        on_equal: Keep,
        refused: &mut Option<(K, V)>,
    ) -> Result<(), Error> {
        let (mut end, mut collecting) = (self.view().end::<true>(), self.len == 0);
        loop {
            *refused = entries.next();
            let Some((key, value)) = refused else { return Ok(()) };
            // SAFETY: `end` is the last gap.
            let at_end = unsafe { self.comes_last(end, key, order) };
            let gap = match if at_end { Err(end) } else { self.view().search(key, order) } {
                Err(gap) => gap,
                Ok((slot, node)) => {
                    // SAFETY: the slot is valid, and the tree is borrowed exclusively.
                    let (old_key, old_value) = unsafe {
                        let (mut key, mut value) = node.entry(slot.index);
                        (key.as_mut(), value.as_mut())
                    };
                    if on_equal != Keep::NewValue {
                        core::mem::swap(old_key, key);
                    }
                    core::mem::swap(old_value, value);
                    *refused = None;
                    continue;
                }
            };
            self.try_reserve_next(&mut collecting, || entries.size_hint().1)?;
            if let Some((key, value)) = refused.take() {
                // SAFETY: growth keeps the gap valid, and there is room. The new slot is valid.
                end = unsafe {
                    let slot = self.insert_at(gap, key, value);
                    if at_end {
                        self.nodes().gap_beside::<true>(slot)
                    } else {
                        self.view().end::<true>()
                    }
                };
            }
        }
    }

    /// Fills this tree, which is empty, with what `copy` makes of each entry of `source`.
    pub(crate) fn try_copy_from(
        &mut self,
        source: &Self,
        mut copy: impl FnMut(&K, &V) -> Result<(K, V), Error>,
    ) -> Result<(), Error> {
        assert_eq!(self.len, 0, "it is empty");
        self.try_reserve_exact(source.len)?;
        let mut end = Gap::EMPTY;
        for (key, value) in source.view().entries() {
            let (key, value) = copy(key, value)?;
            // SAFETY: `end` is the last gap, and there is room for all of `source`.
            end = unsafe { self.append_at(end, key, value) };
        }
        Ok(())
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
        tail.try_extend(entries, &as_given, Keep::NewValue, &mut None)?;
        self.shrink_by_policy();
        Ok(tail)
    }

    /// Moves in all of `other`'s entries, or none.
    pub(crate) fn try_append<C: Compare<K>>(
        &mut self,
        other: &mut Self,
        order: &C,
    ) -> Result<(), Error> {
        if should_trade::<C, A, G>((self.len, self.room()), (other.len, other.room()))
            && other.try_reserve(self.len).absorb().is_some()
        {
            // Each entry stays where it is until its place is found, so a panic in the order loses none.
            while let Some(own) = self.end_entry::<false>() {
                let place = other.entry(own.key(), order);
                let (key, value) = own.remove_entry();
                match place {
                    Ok(mut equal) => drop((equal.replace_key(key), value)),
                    Err(vacancy) => _ = vacancy.fill(key, value),
                }
            }
            core::mem::swap(self, other);
            return Ok(());
        }
        if self.try_reserve(other.len).absorb().is_none() {
            // Keys that are here already need no room.
            let is_new = |(key, _): &(&K, &V)| self.view().get(*key, order).is_none();
            self.try_reserve(other.view().entries().filter(is_new).count())?;
        }
        other.drain_with(|entries| self.try_extend(entries, order, Keep::NewValue, &mut None))?;
        other.shrink_by_policy();
        Ok(())
    }
}

/// The order in which each key comes after those before it.
fn as_given<K>(_: &K, _: &K) -> Ordering {
    Ordering::Less
}

/// What is kept of an entry that meets an equal key.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Keep {
    NewValue,

    NewEntry,
}
