//! The tree's memory.
//!
//! Its capacity counts entries, and the pools always have the nodes that so many entries need at the
//! least fill allowed. So an insertion below the capacity cannot run out halfway, and churn never
//! allocates. The price is room that a fuller tree leaves untouched.

use core::marker::PhantomData;

use cont_core::raw::{Allocator, Fit, Room, Shape};
use cont_core::{Error, Growth};

use super::node::{Node, NodeId};
use super::view::{Nodes, View};
use crate::support::pools::{PoolShapes, Pools};

/// Owns entries in a B-tree, and knows nothing of their order.
pub(crate) struct Tree<K, V, A: Allocator, G> {
    /// Of the leaves and the branches. They hold at least `nodes_for(capacity)`.
    pools: Pools<A>,
    /// How many leaves and branches are in use, at the start of each pool.
    pub(super) used: [u32; 2],
    /// `NONE` if `len` is 0.
    pub(super) root: NodeId,
    /// At most `capacity`.
    pub(super) len: usize,
    capacity: usize,
    growth: G,
    entries: PhantomData<(K, V)>,
}

impl<K, V, A: Allocator, G> Tree<K, V, A, G> {
    /// What the policy is told about an entry. It is never zero-sized, since its node is not.
    const ENTRY: &'static Shape = &{
        let size = size_of::<K>() + size_of::<V>();
        let most = Node::<K, V>::POOLS[0].limit().saturating_mul(Node::<K, V>::MIN + 1);
        Shape::of_bytes(if size == 0 { 1 } else { size }).with_limit(most)
    };

    /// The most leaves and branches in any tree of up to `entries`.
    fn nodes_for(entries: usize) -> [usize; 2] {
        let min = Node::<K, V>::MIN;
        // Each leaf has `min` entries, and all but one have another after them.
        let leaves = ((entries + 1) / (min + 1)).max(entries.min(1));
        // The root has two children, and each further branch brings `min` more leaves.
        [leaves, (leaves + min - 2) / min]
    }

    #[inline]
    pub(crate) const fn new(growth: G, alloc: A) -> Self {
        Self {
            pools: Pools::new(const { &PoolShapes::new(*Node::<K, V>::POOLS) }, alloc),
            used: [0; 2],
            root: NodeId::NONE,
            len: 0,
            capacity: 0,
            growth,
            entries: PhantomData,
        }
    }

    #[inline]
    pub(super) fn nodes(&self) -> Nodes<K, V> {
        let [leaves, branches] = self.pools.starts();
        Nodes { leaves, branches, root: self.root, entries: PhantomData }
    }

    #[inline]
    pub(crate) fn view(&self) -> View<'_, K, V> {
        View { nodes: self.nodes(), borrow: PhantomData }
    }

    /// Takes the next node of a pool, without entries or a parent.
    ///
    /// # Safety
    /// The caller makes it part of a tree of at most `capacity` entries.
    #[inline]
    pub(super) unsafe fn new_node(&mut self, branch: bool) -> Node<K, V> {
        let pool = usize::from(branch);
        let index = self.used[pool] as usize;
        debug_assert!(index < self.pools.capacities()[pool]);
        self.used[pool] += 1;
        // SAFETY: `pools` holds the nodes of any such tree.
        unsafe {
            let node = self.nodes().node(NodeId::new(index, branch));
            node.set_parent(NodeId::NONE);
            node.set_len(0);
            #[cfg(all(feature = "std", any(target_arch = "x86", target_arch = "x86_64")))]
            if super::lanes::has_lanes::<K, V>() {
                node.entry(0).0.write_bytes(0, Node::<K, V>::MAX);
            }
            node
        }
    }

    #[inline]
    pub(crate) const fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub(crate) fn capacity(&self) -> usize {
        self.capacity
    }

    #[inline]
    pub(crate) fn allocator(&self) -> &A {
        self.pools.allocator()
    }

    #[inline]
    pub(crate) fn growth(&self) -> &G {
        &self.growth
    }

    /// An empty tree with the same allocator and policy.
    pub(crate) fn sibling(&self) -> Self
    where
        A: Clone,
        G: Clone,
    {
        Self::new(self.growth.clone(), self.allocator().clone())
    }
}

impl<K, V, A: Allocator, G: Growth> Tree<K, V, A, G> {
    pub(crate) fn clear(&mut self) {
        self.drop_entries();
        self.shrink_by_policy();
    }

    /// Drops the entries without asking the policy, and sets both pools to zero bytes.
    #[cfg(feature = "zeroize")]
    pub(crate) fn drop_and_wipe(&mut self) {
        // SAFETY: `drop_entries` leaves no node in use, even if it panics.
        let mut this = scopeguard::guard(self, |this| unsafe { this.pools.wipe() });
        this.drop_entries();
    }
}

impl<K, V, A: Allocator, G: Growth> Room for Tree<K, V, A, G> {
    type Alloc = A;
    type Policy = G;

    cont_core::policy_field!(growth);

    #[inline]
    fn shape(&self) -> Shape {
        *Self::ENTRY
    }

    #[inline]
    fn used(&self) -> usize {
        self.len
    }

    #[inline]
    fn room(&self) -> usize {
        self.capacity
    }

    fn heap_bytes(&self) -> usize {
        self.pools.heap_bytes()
    }

    /// If the allocator refuses to shrink the pools, they have bytes to spare, so that is no error.
    fn try_set_room(&mut self, capacity: usize) -> Result<(), Error> {
        let capacity = capacity.max(self.len);
        if capacity > self.capacity {
            self.pools.try_grow(Self::nodes_for(capacity))?;
            self.capacity = capacity;
        } else {
            self.capacity = capacity;
            self.pools.shrink(Self::nodes_for(capacity));
        }
        Ok(())
    }

    #[cold]
    #[inline(never)]
    fn try_grow(&mut self, additional: usize, fit: Fit) -> Result<(), Error> {
        cont_core::raw::try_grow_by(self, self.used(), additional, fit, Self::try_set_room)
    }
}

impl<K, V, A: Allocator, G> Drop for Tree<K, V, A, G> {
    fn drop(&mut self) {
        self.drop_entries();
    }
}
