//! One node, reached only through raw pointers: a reference to a whole node would alias the values
//! that an iterator has handed out.
//!
//! A leaf is a header, the keys and the values. A branch is its children and then the same, so what
//! a search reads lies together. The offsets are computed, because the number of entries depends on
//! their size, which an array type cannot express.

use core::alloc::Layout;
use core::cmp::Ordering;
use core::hint::select_unpredictable;
use core::marker::PhantomData;
use core::ptr::NonNull;
use core::slice;

use cont_core::raw::{Shape, prefetch_bytes};

/// About the square root of a node's keys, which makes a scan in two passes shortest.
const SCAN_STRIDE: usize = 5;

/// A node's number in its pool. The top bit marks a branch.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct NodeId(u32);

impl NodeId {
    const BRANCH: u32 = 1 << 31;
    /// The most nodes in a pool.
    const LIMIT: usize = Self::BRANCH as usize - 1;
    /// The parent of the root, and the root of an empty tree. It is not a branch.
    pub(super) const NONE: Self = Self(Self::LIMIT as u32);

    /// `index` is below the limit of a pool's shape.
    #[inline]
    pub(super) fn new(index: usize, branch: bool) -> Self {
        Self(index as u32 | if branch { Self::BRANCH } else { 0 })
    }

    #[inline]
    pub(super) fn is_branch(self) -> bool {
        self.0 >= Self::BRANCH
    }

    #[inline]
    fn index(self) -> usize {
        (self.0 & !Self::BRANCH) as usize
    }
}

#[repr(C)]
struct Header {
    parent: NodeId,
    len: u32,
}

/// A node's address. It is *live* while it lies in its pool's current block and its header is
/// initialised.
pub(super) struct Node<K, V> {
    pub(super) id: NodeId,
    header: NonNull<Header>,
    entries: PhantomData<fn() -> (K, V)>,
}

impl<K, V> Clone for Node<K, V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K, V> Copy for Node<K, V> {}

const fn pool_shape(size: usize, align: usize) -> Shape {
    let Ok(node) = Layout::from_size_align(size, align) else { panic!("the entry is too large") };
    Shape::new(node, Layout::new::<()>()).with_limit(NodeId::LIMIT)
}

impl<K, V> Node<K, V> {
    /// The fewest entries outside the root: one less than a power of two, for `partition_point`.
    /// Larger entries get smaller nodes, since an insertion moves a third of one.
    pub(super) const MIN: usize = match size_of::<K>() + size_of::<V>() {
        0..=40 => 15,
        41..=160 => 7,
        _ => 3,
    };
    pub(super) const MAX: usize = 2 * Self::MIN;

    /// Stands in where an empty tree has no node. It is never live.
    pub(super) const NONE: Self =
        Self { id: NodeId::NONE, header: NonNull::dangling(), entries: PhantomData };

    const ALIGN: usize = align_of::<(Header, K, V)>();
    const KEYS: usize = size_of::<Header>().next_multiple_of(align_of::<K>());
    const VALUES: usize =
        (Self::KEYS + Self::MAX * size_of::<K>()).next_multiple_of(align_of::<V>());
    const LEAF_BYTES: usize =
        (Self::VALUES + Self::MAX * size_of::<V>()).next_multiple_of(Self::ALIGN);
    const CHILD_BYTES: usize =
        ((Self::MAX + 1) * size_of::<NodeId>()).next_multiple_of(Self::ALIGN);
    const BRANCH_BYTES: usize = Self::CHILD_BYTES + Self::LEAF_BYTES;

    /// The shapes of the pool of leaves and the pool of branches.
    pub(super) const POOLS: &'static [Shape; 2] =
        &[pool_shape(Self::LEAF_BYTES, Self::ALIGN), pool_shape(Self::BRANCH_BYTES, Self::ALIGN)];

    /// # Safety
    /// `pool` is the block of leaves, and has room for `id`.
    #[inline]
    pub(super) unsafe fn leaf(pool: NonNull<u8>, id: NodeId) -> Self {
        // SAFETY: the caller's promise.
        let header = unsafe { pool.add(id.0 as usize * Self::LEAF_BYTES) }.cast();
        Self { id, header, entries: PhantomData }
    }

    /// # Safety
    /// `pool` is the block of branches, and has room for `id`.
    #[inline]
    pub(super) unsafe fn branch(pool: NonNull<u8>, id: NodeId) -> Self {
        // SAFETY: the caller's promise.
        let header = unsafe { pool.add(id.index() * Self::BRANCH_BYTES + Self::CHILD_BYTES) };
        Self { id, header: header.cast(), entries: PhantomData }
    }

    /// Starts to load a leaf. The probes of a search depend on each other, and would otherwise miss
    /// the cache one after another.
    #[inline(always)]
    pub(super) fn prefetch_leaf(self) {
        prefetch_bytes(self.header.as_ptr().cast(), Self::LEAF_BYTES);
    }

    /// Starts to load a branch's children and keys.
    #[inline(always)]
    pub(super) fn prefetch_branch(self) {
        let start = self.header.as_ptr().wrapping_byte_sub(Self::CHILD_BYTES);
        prefetch_bytes(start.cast(), Self::CHILD_BYTES + Self::VALUES);
    }

    /// # Safety
    /// The node is live.
    #[inline]
    pub(super) unsafe fn len(self) -> usize {
        // SAFETY: the node is live.
        unsafe { (*self.header.as_ptr()).len as usize }
    }

    /// # Safety
    /// The node lies in its pool's current block.
    #[inline]
    pub(super) unsafe fn set_len(self, len: usize) {
        // SAFETY: the header lies in the block.
        unsafe { (*self.header.as_ptr()).len = len as u32 }
    }

    /// # Safety
    /// The node is live.
    #[inline]
    pub(super) unsafe fn parent(self) -> NodeId {
        // SAFETY: the node is live.
        unsafe { (*self.header.as_ptr()).parent }
    }

    /// # Safety
    /// The node lies in its pool's current block.
    #[inline]
    pub(super) unsafe fn set_parent(self, parent: NodeId) {
        // SAFETY: the header lies in the block.
        unsafe { (*self.header.as_ptr()).parent = parent }
    }

    /// The addresses of an entry.
    ///
    /// # Safety
    /// The node is live, and `index` is at most `MAX`, which is one past the end.
    #[inline]
    pub(super) unsafe fn entry(self, index: usize) -> (NonNull<K>, NonNull<V>) {
        // SAFETY: both arrays lie within `LEAF_BYTES` of the header.
        unsafe {
            let (keys, values) =
                (self.header.byte_add(Self::KEYS), self.header.byte_add(Self::VALUES));
            (keys.cast::<K>().add(index), values.cast::<V>().add(index))
        }
    }

    /// # Safety
    /// The node is live, and the key at `index` is initialised and not written to during `'a`.
    #[inline]
    pub(super) unsafe fn key<'a>(self, index: usize) -> &'a K {
        // SAFETY: the caller's promise.
        unsafe { self.entry(index).0.as_ref() }
    }

    /// Moves an entry out.
    ///
    /// # Safety
    /// The node is live, and the entry at `index` is initialised. The caller counts it as uninitialised after.
    #[inline]
    pub(super) unsafe fn read(self, index: usize) -> (K, V) {
        // SAFETY: the caller's promise.
        unsafe { (self.entry(index).0.read(), self.entry(index).1.read()) }
    }

    /// # Safety
    /// The node is live, and `index` is below `MAX`. What was there is not dropped.
    #[inline]
    pub(super) unsafe fn write(self, index: usize, (key, value): (K, V)) {
        // SAFETY: the index is within the arrays.
        unsafe {
            self.entry(index).0.write(key);
            self.entry(index).1.write(value);
        }
    }

    /// Moves `count` entries from `from` to `target`'s index `to`. The two runs may overlap.
    ///
    /// # Safety
    /// Both nodes are live, and both runs end at or before `MAX`.
    #[inline]
    pub(super) unsafe fn move_entries(self, from: usize, target: Self, to: usize, count: usize) {
        // SAFETY: both runs are within the arrays.
        unsafe {
            self.entry(from).0.copy_to(target.entry(to).0, count);
            self.entry(from).1.copy_to(target.entry(to).1, count);
        }
    }

    /// Adds an uninitialised entry at `index`. A branch's children are the caller's business.
    ///
    /// # Safety
    /// The node is live, and `index <= len < MAX`. The caller fills the new entry before anything reads it.
    #[inline]
    pub(super) unsafe fn open(self, index: usize) {
        // SAFETY: there is room for one more.
        unsafe {
            let len = self.len();
            if index < len {
                self.move_entries(index, self, index + 1, len - index);
            }
            self.set_len(len + 1);
        }
    }

    /// Takes out the entry at `index`. A branch's children are the caller's business.
    ///
    /// # Safety
    /// The node is live, its first `len` entries are initialised, and `index < len`.
    #[inline]
    pub(super) unsafe fn remove(self, index: usize) -> (K, V) {
        // SAFETY: the entry is initialised, and those after it close the hole.
        unsafe {
            let (entry, len) = (self.read(index), self.len() - 1);
            self.move_entries(index + 1, self, index, len - index);
            self.set_len(len);
            entry
        }
    }

    /// The address of a branch's child.
    ///
    /// # Safety
    /// The node is a live branch, and `index` is at most `MAX + 1`, which is one past the end.
    #[inline]
    pub(super) unsafe fn link(self, index: usize) -> NonNull<NodeId> {
        // SAFETY: a branch has `CHILD_BYTES` before its header.
        unsafe { self.header.byte_sub(Self::CHILD_BYTES).cast::<NodeId>().add(index) }
    }

    /// A branch's child.
    ///
    /// # Safety
    /// The node is a live branch, and its child at `index` is initialised.
    #[inline]
    pub(super) unsafe fn child(self, index: usize) -> NodeId {
        // SAFETY: those children are initialised.
        unsafe { self.link(index).read() }
    }

    /// Where a branch has `child`. Searching is cheaper than keeping the answer in each child, which
    /// every change to the branch would have to visit.
    ///
    /// # Safety
    /// The node is a live branch whose first `len + 1` children are initialised, and `child` is one of them.
    #[inline]
    pub(super) unsafe fn index_of_child(self, child: NodeId) -> usize {
        // SAFETY: the first `len + 1` children are initialised.
        let children = unsafe { slice::from_raw_parts(self.link(0).as_ptr(), self.len() + 1) };
        // A sum has no branch to mispredict.
        let found = |(&id, index): (&NodeId, u32)| if id == child { index } else { 0 };
        children.iter().zip(0..).map(found).sum::<u32>() as usize
    }

    /// Copies the whole node over `target`, another of its kind.
    ///
    /// # Safety
    /// The node is live, and `target` is another place in the same pool's block.
    #[inline]
    pub(super) unsafe fn move_onto(self, target: Self) {
        let before = if self.id.is_branch() { Self::CHILD_BYTES } else { 0 };
        // SAFETY: those are the bytes of two different nodes, and the copy is untyped.
        unsafe {
            let [from, to] = [self, target].map(|node| node.header.cast::<u8>().sub(before));
            from.copy_to_nonoverlapping(to, before + Self::LEAF_BYTES);
        }
    }

    /// The index of a key that `compare` calls equal, or else the number that it calls less: at most `len`,
    /// whatever it answers.
    ///
    /// Scanning lets the processor fetch several indirect keys at once, where each probe of a bisection
    /// would wait for the one before.
    ///
    /// # Safety
    /// The node is live, and its first `len` keys are initialised and not being written to.
    #[inline(always)]
    pub(super) unsafe fn scan(self, compare: impl Fn(&K) -> Ordering) -> Result<usize, usize> {
        // SAFETY: the node is live.
        let (mut start, mut end) = (0, unsafe { self.len() });
        for stride in [SCAN_STRIDE, 1] {
            while start + stride <= end {
                let probe = start + stride - 1;
                // SAFETY: `probe` is below `len`.
                match compare(unsafe { self.key(probe) }) {
                    Ordering::Less => start = probe + 1,
                    Ordering::Equal => return Ok(probe),
                    Ordering::Greater => {
                        end = probe;
                        break;
                    }
                }
            }
        }
        Err(start)
    }

    /// The answer of [`scan`](Self::scan), given the number of keys that are less.
    ///
    /// # Safety
    /// As `scan`, and `len` is not 0.
    #[inline(always)]
    pub(super) unsafe fn settle(
        self,
        below: usize,
        compare: impl Fn(&K) -> Ordering,
    ) -> Result<usize, usize> {
        // Clamping spares a branch that is taken at random. The last key is then less, and no match.
        // SAFETY: the node is live, and `probe` is below `len`.
        unsafe {
            let probe = below.min(self.len() - 1);
            if compare(self.key(probe)).is_eq() { Ok(probe) } else { Err(below) }
        }
    }

    /// The number of leading keys that are `before`: at most `len`, whatever it answers. No branch
    /// depends on the answers.
    ///
    /// # Safety
    /// As [`scan`](Self::scan), and `len` is from 1 to `MAX`.
    #[inline(always)]
    pub(super) unsafe fn partition_point(self, before: impl Fn(&K) -> bool) -> usize {
        // SAFETY: the node is live.
        let len = unsafe { self.len() };
        // SAFETY: each probe is below `len`, as the comments at the calls show.
        let pick =
            |probe, yes, no| select_unpredictable(before(unsafe { self.key(probe) }), yes, no);
        if len < Self::MIN {
            // Only the root. `start + size <= len` and `size >= 1` throughout.
            let (mut start, mut size) = (0, len);
            while size > 1 {
                start = pick(start + size / 2, start + size / 2, start);
                size -= size / 2;
            }
            return pick(start, start + 1, start);
        }
        // The answer lies among the first `MIN` keys or the last `MIN`, so `start + MIN <= len`. The steps
        // sum to `MIN`, and their number is a constant, so the loop unrolls.
        let mut start = pick(Self::MIN - 1, len - Self::MIN, 0);
        let mut step = Self::MIN.div_ceil(2);
        while step > 0 {
            start = pick(start + step - 1, start + step, start);
            step /= 2;
        }
        start
    }
}
