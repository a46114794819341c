//! The nodes, and every change of their links. Nothing here runs user code.

use core::num::NonZeroU64;

use cont_core::raw::{Allocator, Global, Links, Slot, Stamper};
use cont_core::{Doubling, Error, Exact};
use cont_vec::__arena::Arena;
use cont_vec::Vector;

use crate::Handle;

/// No node: before the first, and after the last.
pub(crate) const NONE: u32 = cont_core::raw::NO_NODE;

#[derive(Clone)]
pub(crate) struct Node<T> {
    /// In a vacant node, both links belong to the free list.
    pub(crate) prev: u32,
    pub(crate) next: u32,
    /// The element, with a stamp that is never issued again. So a stale handle cannot match, even after
    /// the arena has shrunk and grown, and there is no generation to wrap.
    pub(crate) entry: Option<(NonZeroU64, T)>,
}

impl<T> Slot for Node<T> {
    #[inline]
    fn is_vacant(&self) -> bool {
        self.entry.is_none()
    }

    #[inline]
    fn link(&mut self, side: usize) -> &mut u32 {
        if side == 0 { &mut self.prev } else { &mut self.next }
    }
}

/// A doubly linked list in one arena, from the allocator `A` and sized by the policy `G`.
///
/// It holds at most 2³² − 1 elements. Dropping or clearing it drops them in no set order. Where a
/// method can grow the list, its plain form panics with the message of its `try_` form; it aborts
/// only if the global allocator refuses.
///
/// A node takes 16 bytes beside its element. Shrinking keeps every handle good, and so keeps the arena
/// up to its last node in use; [`compact`](Self::compact) closes the gaps.
///
/// ```
/// use cont_list::List;
///
/// let mut playlist = List::new();
/// let intro = playlist.push_back("intro");
/// let outro = playlist.push_back("outro");
/// playlist.insert_before(outro, "song");
/// playlist.remove(intro);
/// assert!(playlist.iter().eq(&["song", "outro"]));
/// ```
///
/// A list cannot outlive its arena:
///
/// ```compile_fail,E0597
/// let list = {
///     let arena = bumpalo::Bump::new();
///     cont_list::List::<u8, _>::new_in(&arena)
/// };
/// ```
///
/// # Controlling memory
/// ```
/// use cont_core::Budget;
/// use cont_list::{Capped, List};
///
/// let budget = Budget::new(1024);
/// let mut waiters = List::with_growth_in(Capped::<1>, &budget);
/// let first = waiters.try_push_back("ada")?;
/// assert_eq!(waiters.try_insert_after(first, "alan").unwrap_err().value, "alan"); // at the cap
/// assert_eq!(waiters.heap_bytes(), budget.used());
/// # Ok::<(), cont_list::Error>(())
/// ```
pub struct List<T, A: Allocator = Global, G = Doubling> {
    pub(crate) arena: Arena<Node<T>, A, G>,
    pub(crate) chain: Chain,
    pub(crate) stamper: Stamper,
}

/// `next` leads from `head` through each occupied node once to `tail`, and `prev` back.
#[derive(Clone, Copy)]
pub(crate) struct Chain {
    pub(crate) head: u32,
    pub(crate) tail: u32,
}

impl Chain {
    pub(crate) const EMPTY: Self = Self { head: NONE, tail: NONE };
}

impl<T, A: Allocator, G> List<T, A, G> {
    /// The node at `position`, from the nearer end; `NONE` from the length on.
    pub(crate) fn node_at(&self, position: usize) -> u32 {
        let from_back = self.arena.count().saturating_sub(position);
        if position < from_back {
            (0..position).fold(self.chain.head, |node, _| self.after(node))
        } else {
            (0..from_back).fold(NONE, |node, _| self.before(node))
        }
    }

    #[inline]
    pub(crate) fn value(&self, node: u32) -> Option<&T> {
        self.arena.slots.get(node as usize)?.entry.as_ref().map(|(_, value)| value)
    }

    #[inline]
    pub(crate) fn value_mut(&mut self, node: u32) -> Option<&mut T> {
        self.arena.slots.get_mut(node as usize)?.entry.as_mut().map(|(_, value)| value)
    }

    /// Stores `value` between the neighbours `prev` and `next`, in room that was reserved.
    #[inline(always)]
    pub(crate) fn put(&mut self, prev: u32, next: u32, value: T) -> Handle {
        let stamp = self.stamper.issue();
        let index = self.arena.put(Node { prev, next, entry: Some((stamp, value)) });
        self.set_after(prev, index);
        self.set_before(next, index);
        Handle { node: index, stamp }
    }

    /// Vacates `index`, if it is an occupied node.
    #[inline]
    pub(crate) fn take(&mut self, index: u32) -> Option<T> {
        let vacate = |node: &mut Node<T>| Some((node.prev, node.next, node.entry.take()?.1));
        let (prev, next, value) = self.arena.take(index as usize, vacate)?;
        Relinker(self).join(prev, next);
        Some(value)
    }

    /// Makes a list without nodes a copy of `source`, up to its last node in use. `fill` appends copies of
    /// those nodes. After an error or a panic it is still empty.
    pub(crate) fn try_copy_from(
        &mut self,
        source: &Self,
        fill: impl FnOnce(&mut Vector<Node<T>, A, Exact>, &[Node<T>]) -> Result<(), Error>,
    ) -> Result<(), Error> {
        self.arena.try_copy_from(&source.arena, fill).map(|()| self.chain = source.chain)
    }

    /// Drops the elements through `empty`, without asking the policy.
    pub(crate) fn clear_with(&mut self, empty: impl FnOnce(&mut Vector<Node<T>, A, Exact>)) {
        self.chain = Chain::EMPTY;
        self.arena.clear_with(empty);
    }

    /// Moves the nodes beyond the length into the gaps below it, telling `moved` after each one.
    pub(crate) fn close_gaps(&mut self, mut moved: impl FnMut(Handle, Handle)) {
        // The moves disturb the free list, so it is made anew, also if `moved` panics.
        let (mut this, mut to) = (scopeguard::guard(self, |this| this.arena.relist()), 0);
        for from in this.arena.count()..this.arena.slots.len() {
            let Node { prev, next, entry: Some((stamp, _)) } = this.arena.slots[from] else {
                continue;
            };
            while this.arena.slots[to].entry.is_some() {
                to += 1;
            }
            this.arena.slots.swap(from, to);
            this.set_after(prev, to as u32);
            this.set_before(next, to as u32);
            moved(Handle { node: from as u32, stamp }, Handle { node: to as u32, stamp });
        }
        let len = this.arena.count();
        this.arena.slots.truncate(len);
    }
}

impl<T, A: Allocator, G> List<T, A, G> {
    /// The node after `node`. The first one follows `NONE`.
    #[inline]
    pub(crate) fn after(&self, node: u32) -> u32 {
        cont_core::raw::step(1);
        self.arena.slots.get(node as usize).map_or(self.chain.head, |node| node.next)
    }

    /// The node before `node`. The last one precedes `NONE`.
    #[inline]
    pub(crate) fn before(&self, node: u32) -> u32 {
        cont_core::raw::step(1);
        self.arena.slots.get(node as usize).map_or(self.chain.tail, |node| node.prev)
    }

    #[inline]
    fn set_after(&mut self, node: u32, next: u32) {
        if node == NONE {
            self.chain.head = next
        } else {
            self.arena.slots[node as usize].next = next
        }
    }

    #[inline]
    fn set_before(&mut self, node: u32, prev: u32) {
        if node == NONE {
            self.chain.tail = prev
        } else {
            self.arena.slots[node as usize].prev = prev
        }
    }

    /// Moves the nodes from `first` to `last` in front of `next`, which is `first` or outside them.
    #[inline]
    pub(crate) fn relink(&mut self, first: u32, last: u32, next: u32) {
        Relinker(self).relink(first, last, next);
    }
}

/// `IterMut` trusts the links, so the trait that sets them must not be on the public type.
pub(crate) struct Relinker<'a, T, A: Allocator, G>(pub(crate) &'a mut List<T, A, G>);

impl<T, A: Allocator, G> Links for Relinker<'_, T, A, G> {
    #[inline]
    fn after(&self, node: u32) -> u32 {
        self.0.after(node)
    }

    #[inline]
    fn before(&self, node: u32) -> u32 {
        self.0.before(node)
    }

    #[inline]
    fn set_after(&mut self, node: u32, next: u32) {
        self.0.set_after(node, next);
    }

    #[inline]
    fn set_before(&mut self, node: u32, prev: u32) {
        self.0.set_before(node, prev);
    }
}
