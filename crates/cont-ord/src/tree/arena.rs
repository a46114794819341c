//! The tree's memory.
//!
//! Its capacity counts entries, and the pools always have the nodes that so many entries need at the
//! least fill allowed. So an insertion below the capacity cannot run out halfway, and churn never
//! allocates. The price is room that a fuller tree leaves untouched.

use core::alloc::Layout;
use core::marker::PhantomData;

use cont_core::raw::{Block, Fit, Shape, check_cap};
use cont_core::{Allocator, Error, Growth};

use super::node::{Node, NodeId};
use super::view::{Nodes, View};

/// The blocks, which are freed even if dropping an entry panics.
struct Pools<A: Allocator> {
    /// Of the leaves and the branches, each live for its shape and `alloc`.
    blocks: [Block; 2],
    shapes: &'static [Shape; 2],
    alloc: A,
}

// SAFETY: it is the only owner of `blocks`, and the tree's marker speaks for their contents.
unsafe impl<A: Allocator + Send> Send for Pools<A> {}
// SAFETY: as above.
unsafe impl<A: Allocator + Sync> Sync for Pools<A> {}

impl<A: Allocator> Pools<A> {
    fn try_resize(&mut self, pool: usize, nodes: usize) -> Result<(), Error> {
        // SAFETY: the block is live, and is replaced by the result.
        self.blocks[pool] =
            unsafe { self.blocks[pool].resize(nodes, &self.shapes[pool], &self.alloc) }?;
        Ok(())
    }

    /// Makes each pool hold at least that many nodes.
    fn try_grow(&mut self, nodes: [usize; 2]) -> Result<(), Error> {
        let before = self.blocks.map(|block| block.capacity);
        // The branches go first, being the cheaper ones to put back.
        let grown = [1, 0]
            .into_iter()
            .filter(|&pool| nodes[pool] > before[pool])
            .try_for_each(|pool| self.try_resize(pool, nodes[pool]));
        grown.inspect_err(|_| self.shrink_to(before))
    }

    /// A refusal keeps the larger block, which is harmless.
    fn shrink_to(&mut self, nodes: [usize; 2]) {
        for (pool, nodes) in nodes.into_iter().enumerate() {
            if nodes < self.blocks[pool].capacity {
                let _ = self.try_resize(pool, nodes);
            }
        }
    }
}

impl<A: Allocator> Drop for Pools<A> {
    fn drop(&mut self) {
        for (block, shape) in self.blocks.into_iter().zip(self.shapes) {
            // SAFETY: the block is live, and this is its last use.
            unsafe { block.release(shape, &self.alloc) }
        }
    }
}

/// Owns entries in a B-tree, and knows nothing of their order.
pub(crate) struct Tree<K, V, A: Allocator, G> {
    /// They hold at least `nodes_for(capacity)`.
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
        let Ok(entry) = Layout::array::<u8>(if size == 0 { 1 } else { size }) else {
            panic!("the entry is too large")
        };
        let most = Node::<K, V>::POOLS[0].limit().saturating_mul(Node::<K, V>::MIN + 1);
        Shape::new(entry, Layout::new::<()>()).with_limit(most)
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
        let shapes = Node::<K, V>::POOLS;
        let blocks = [Block::empty(&shapes[0]), Block::empty(&shapes[1])];
        Self {
            pools: Pools { blocks, shapes, alloc },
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
        let [leaves, branches] = &self.pools.blocks;
        Nodes { leaves: leaves.ptr, branches: branches.ptr, root: self.root, entries: PhantomData }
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
        debug_assert!(index < self.pools.blocks[pool].capacity);
        self.used[pool] += 1;
        // SAFETY: `pools` holds the nodes of any such tree.
        unsafe {
            let node = self.nodes().node(NodeId::new(index, branch));
            node.set_parent(NodeId::NONE);
            node.set_len(0);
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

    pub(crate) fn heap_bytes(&self) -> usize {
        let Pools { blocks, shapes, .. } = &self.pools;
        shapes[0].bytes(blocks[0].capacity) + shapes[1].bytes(blocks[1].capacity)
    }

    #[inline]
    pub(crate) fn allocator(&self) -> &A {
        &self.pools.alloc
    }

    #[inline]
    pub(crate) fn growth(&self) -> &G {
        &self.growth
    }

    pub(crate) fn shrink_to(&mut self, capacity: usize) {
        self.capacity = capacity.clamp(self.len, self.capacity);
        self.pools.shrink_to(Self::nodes_for(self.capacity));
    }

    /// An empty tree with the same allocator and policy.
    pub(crate) fn sibling(&self) -> Self
    where
        A: Clone,
        G: Clone,
    {
        Self::new(self.growth.clone(), self.pools.alloc.clone())
    }
}

impl<K, V, A: Allocator, G: Growth> Tree<K, V, A, G> {
    #[inline]
    pub(crate) fn max_capacity(&self) -> usize {
        self.growth.max_capacity()
    }

    pub(crate) fn set_growth(&mut self, growth: G) -> Result<(), Error> {
        let max = growth.max_capacity();
        check_cap(self.len, max)?;
        self.shrink_to(max);
        self.growth = growth;
        Ok(())
    }

    #[inline]
    pub(crate) fn try_reserve(&mut self, additional: usize) -> Result<(), Error> {
        self.try_reserve_as(additional, Fit::Policy)
    }

    pub(crate) fn try_reserve_exact(&mut self, additional: usize) -> Result<(), Error> {
        self.try_reserve_as(additional, Fit::Exact)
    }

    #[inline]
    fn try_reserve_as(&mut self, additional: usize, fit: Fit) -> Result<(), Error> {
        if additional > self.capacity - self.len { self.try_grow(additional, fit) } else { Ok(()) }
    }

    #[cold]
    #[inline(never)]
    fn try_grow(&mut self, additional: usize, fit: Fit) -> Result<(), Error> {
        let capacity =
            Self::ENTRY.grown_capacity(self.capacity, self.len, additional, fit, &self.growth)?;
        self.pools.try_grow(Self::nodes_for(capacity))?;
        self.capacity = capacity;
        Ok(())
    }

    #[inline]
    pub(super) fn shrink_by_policy(&mut self) {
        if let Some(capacity) = Self::ENTRY.shrunk_capacity(self.len, self.capacity, &self.growth) {
            self.shrink_to(capacity);
        }
    }

    pub(crate) fn clear(&mut self) {
        self.drop_entries();
        self.shrink_by_policy();
    }
}

impl<K, V, A: Allocator, G> Drop for Tree<K, V, A, G> {
    fn drop(&mut self) {
        self.drop_entries();
    }
}
