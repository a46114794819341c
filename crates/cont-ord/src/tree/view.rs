//! Positions in a tree, and finding them.

use core::cmp::Ordering;
use core::marker::PhantomData;
use core::ptr::NonNull;

use super::node::{Node, NodeId};
use crate::Compare;
use crate::order::{Cut, is_indirect};

/// An entry's place. It is *valid* if the node is in the tree and `index < len`.
#[derive(Clone, Copy)]
pub(super) struct Slot {
    pub(super) node: NodeId,
    pub(super) index: usize,
}

/// A place between two entries or at an end, of which each has exactly one, in a leaf. It is *valid*
/// if the leaf is in the tree and `index <= len`, or if it is `EMPTY` and so is the tree.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Gap {
    pub(super) leaf: NodeId,
    pub(super) index: usize,
}

impl Gap {
    pub(super) const EMPTY: Self = Self { leaf: NodeId::NONE, index: 0 };
}

/// The addresses of a tree. It is *current* until the tree's blocks change. Its `root` lasts only
/// until the tree's does, and no unsafe method here reads it.
pub(super) struct Nodes<K, V> {
    pub(super) leaves: NonNull<u8>,
    pub(super) branches: NonNull<u8>,
    pub(super) root: NodeId,
    pub(super) entries: PhantomData<fn() -> (K, V)>,
}

// SAFETY: these are only addresses. Each holder has a marker that says what it may do with them.
unsafe impl<K, V> Send for Nodes<K, V> {}
// SAFETY: as above.
unsafe impl<K, V> Sync for Nodes<K, V> {}

impl<K, V> Clone for Nodes<K, V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K, V> Copy for Nodes<K, V> {}

impl<K, V> Nodes<K, V> {
    pub(super) const EMPTY: Self = Self {
        leaves: NonNull::dangling(),
        branches: NonNull::dangling(),
        root: NodeId::NONE,
        entries: PhantomData,
    };

    /// # Safety
    /// `self` is current, and `id` is a leaf within its pool.
    #[inline]
    pub(super) unsafe fn leaf(self, id: NodeId) -> Node<K, V> {
        // SAFETY: `id` is a leaf of this tree.
        unsafe { Node::leaf(self.leaves, id) }
    }

    /// # Safety
    /// `self` is current, and `id` is a branch within its pool.
    #[inline]
    pub(super) unsafe fn branch(self, id: NodeId) -> Node<K, V> {
        // SAFETY: `id` is a branch of this tree.
        unsafe { Node::branch(self.branches, id) }
    }

    /// # Safety
    /// `self` is current, and `id` is within its pool.
    #[inline]
    pub(super) unsafe fn node(self, id: NodeId) -> Node<K, V> {
        // SAFETY: `id` is a node of this tree, and tells its kind.
        unsafe { if id.is_branch() { self.branch(id) } else { self.leaf(id) } }
    }

    /// # Safety
    /// `self` is current, and `slot` is valid.
    #[inline]
    pub(super) unsafe fn entry(self, slot: Slot) -> (NonNull<K>, NonNull<V>) {
        // SAFETY: the slot is valid.
        unsafe { self.node(slot.node).entry(slot.index) }
    }

    /// The last gap below `id` if `FORWARD`, else the first.
    ///
    /// # Safety
    /// `self` is current, the shape holds, and `id` is in the tree or is `NONE`.
    #[inline]
    pub(super) unsafe fn far_gap<const FORWARD: bool>(self, mut id: NodeId) -> Gap {
        // SAFETY: by the shape, a branch's children `0..=len` are nodes.
        unsafe {
            while id.is_branch() {
                let branch = self.branch(id);
                id = branch.child(if FORWARD { branch.len() } else { 0 });
            }
            let index = if FORWARD && id != NodeId::NONE { self.leaf(id).len() } else { 0 };
            Gap { leaf: id, index }
        }
    }

    /// The gap after `slot` if `FORWARD`, else the one before.
    ///
    /// # Safety
    /// `self` is current, the shape holds, and `slot` is valid.
    #[inline]
    pub(super) unsafe fn gap_beside<const FORWARD: bool>(self, slot: Slot) -> Gap {
        let index = slot.index + usize::from(FORWARD);
        if !slot.node.is_branch() {
            return Gap { leaf: slot.node, index };
        }
        // SAFETY: a valid slot of a branch has a child on either side.
        unsafe {
            let child = self.branch(slot.node).child(index);
            if FORWARD { self.far_gap::<false>(child) } else { self.far_gap::<true>(child) }
        }
    }

    /// The entry after `gap` if `FORWARD`, else the one before.
    ///
    /// # Safety
    /// `self` is current, the shape holds, and `gap` is valid.
    #[inline]
    pub(super) unsafe fn slot_beside<const FORWARD: bool>(self, gap: Gap) -> Option<Slot> {
        if gap.leaf == NodeId::NONE {
            return None;
        }
        // SAFETY: a valid gap that is not `EMPTY` lies in a leaf of the tree.
        let (mut node, mut index) = (unsafe { self.leaf(gap.leaf) }, gap.index);
        // SAFETY: `node` is that leaf or an ancestor of it, so it is live.
        while index == if FORWARD { unsafe { node.len() } } else { 0 } {
            // SAFETY: as above.
            let parent = unsafe { node.parent() };
            if parent == NodeId::NONE {
                return None;
            }
            // SAFETY: by the shape a node's parent is a branch that has it among its children.
            (node, index) =
                unsafe { (self.branch(parent), self.branch(parent).index_of_child(node.id)) };
        }
        Some(Slot { node: node.id, index: index - usize::from(!FORWARD) })
    }

    /// Moves `gap` over one entry, and returns that entry's addresses.
    ///
    /// # Safety
    /// As [`slot_beside`](Self::slot_beside).
    #[inline]
    pub(super) unsafe fn step<const FORWARD: bool>(
        self,
        gap: &mut Gap,
    ) -> Option<(NonNull<K>, NonNull<V>)> {
        // SAFETY: the gap is valid, so the slot is.
        unsafe {
            let slot = self.slot_beside::<FORWARD>(*gap)?;
            *gap = self.gap_beside::<FORWARD>(slot);
            Some(self.entry(slot))
        }
    }
}

/// A shared borrow of a tree, without its allocator and policy in the type.
pub(crate) struct View<'a, K, V> {
    /// Current and with the root, of a tree whose shape holds and whose keys are not written to during `'a`.
    pub(super) nodes: Nodes<K, V>,
    pub(super) borrow: PhantomData<&'a (K, V)>,
}

impl<K, V> Clone for View<'_, K, V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K, V> Copy for View<'_, K, V> {}

impl<'a, K, V> View<'a, K, V> {
    /// Follows the keys that `compare` calls less, and stops at one that it calls equal. Whatever it answers,
    /// the position is valid.
    #[inline(always)]
    fn descend(self, compare: impl Fn(&K) -> Ordering) -> Result<(Slot, Node<K, V>), Gap> {
        // SAFETY: each node is live, has from 1 to `MAX` entries by the shape, and `self` shares its keys.
        unsafe {
            self.descend_by(
                #[inline(always)]
                |node| {
                    if const { is_indirect::<K>() } {
                        return node.scan(&compare);
                    }
                    node.settle(node.partition_point(|key| compare(key).is_lt()), &compare)
                },
            )
        }
    }

    /// [`descend`](Self::descend) to `needle`, which `compare` compares with.
    ///
    /// # Safety
    /// It came from `lanes::needle`.
    #[cfg(all(feature = "std", any(target_arch = "x86", target_arch = "x86_64")))]
    #[target_feature(enable = "avx2")]
    unsafe fn descend_in_lanes(
        self,
        needle: i32,
        compare: impl Fn(&K) -> Ordering,
    ) -> Result<(Slot, Node<K, V>), Gap> {
        // SAFETY: as in `descend`, and these nodes have lanes.
        unsafe {
            self.descend_by(
                #[inline(always)]
                |node| node.settle(super::lanes::count_below(node, needle), &compare),
            )
        }
    }

    /// The one descent. `find` is called only on nodes of the tree.
    ///
    /// # Safety
    /// It answers with an index below the node's length, or with a gap that is at most that.
    #[inline(always)]
    unsafe fn descend_by(
        self,
        find: impl Fn(Node<K, V>) -> Result<usize, usize>,
    ) -> Result<(Slot, Node<K, V>), Gap> {
        let mut id = self.nodes.root;
        while id.is_branch() {
            // SAFETY: `nodes` is current, and `id` is the root or a child.
            let branch = unsafe { self.nodes.branch(id) };
            branch.prefetch_branch();
            match find(branch) {
                Ok(index) => return Ok((Slot { node: id, index }, branch)),
                // SAFETY: `index` is at most `len`, and by the shape those children are initialised.
                Err(index) => id = unsafe { branch.child(index) },
            }
        }
        if id == NodeId::NONE {
            return Err(Gap::EMPTY);
        }
        // SAFETY: `id` is the root or a child, and is no branch.
        let leaf = unsafe { self.nodes.leaf(id) };
        leaf.prefetch_leaf();
        match find(leaf) {
            Ok(index) => Ok((Slot { node: id, index }, leaf)),
            Err(index) => Err(Gap { leaf: id, index }),
        }
    }

    /// The entry with `key`, or the gap where it belongs.
    #[inline]
    pub(super) fn search<Q: ?Sized>(
        self,
        key: &Q,
        order: &impl Compare<K, Q>,
    ) -> Result<(Slot, Node<K, V>), Gap> {
        #[cfg(all(feature = "std", any(target_arch = "x86", target_arch = "x86_64")))]
        if let Some(needle) = super::lanes::needle::<K, V, Q, _>(key, order) {
            // SAFETY: that is where it came from.
            return unsafe {
                self.descend_in_lanes(needle, move |stored| order.compare(stored, key))
            };
        }
        self.descend(|stored| order.compare(stored, key))
    }

    #[inline]
    pub(super) fn gap_at<Q: ?Sized>(self, cut: Cut<'_, Q>, order: &impl Compare<K, Q>) -> Gap {
        let found = match cut {
            Cut::Start => return self.end::<false>(),
            Cut::End => return self.end::<true>(),
            Cut::Before(key) => self.descend(|k| order.compare(k, key).then(Ordering::Greater)),
            Cut::After(key) => self.descend(|k| order.compare(k, key).then(Ordering::Less)),
        };
        found.err().expect("nothing matches")
    }

    /// The last gap if `LAST`, else the first.
    #[inline]
    pub(super) fn end<const LAST: bool>(self) -> Gap {
        // SAFETY: `nodes` is current.
        unsafe { self.nodes.far_gap::<LAST>(self.nodes.root) }
    }

    #[inline]
    pub(crate) fn get<Q: ?Sized>(
        self,
        key: &Q,
        order: &impl Compare<K, Q>,
    ) -> Option<(&'a K, &'a V)> {
        let (slot, node) = self.search(key, order).ok()?;
        // SAFETY: the slot is valid, and the tree is shared for `'a`.
        Some(unsafe { share(node.entry(slot.index)) })
    }
}

/// # Safety
/// The entry is initialised, and not written to during `'a`.
#[inline]
pub(super) unsafe fn share<'a, K, V>((key, value): (NonNull<K>, NonNull<V>)) -> (&'a K, &'a V) {
    // SAFETY: the caller's promise.
    unsafe { (key.as_ref(), value.as_ref()) }
}

/// # Safety
/// As [`share`], and nothing else reads the value during `'a`.
#[inline]
pub(super) unsafe fn lend<'a, K, V>(
    (key, mut value): (NonNull<K>, NonNull<V>),
) -> (&'a K, &'a mut V) {
    // SAFETY: the caller's promise.
    unsafe { (key.as_ref(), value.as_mut()) }
}
