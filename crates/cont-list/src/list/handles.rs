//! Handles, and what can be done through them.

use core::num::NonZeroU64;
use core::ops::{Index, IndexMut};

use cont_core::raw::{Allocator, OrRaise};
use cont_core::{Error, Growth, Rejected};

use super::arena::NONE;
use crate::List;

/// Names one element of a [`List`], wherever in it that element moves. Once the element has left the
/// list the handle is *stale*, and finds nothing.
///
/// It is good in the list that issued it and in later clones of that list, also those that `clone_from`
/// makes. It never finds any other element, in any list.
///
/// ```
/// use cont_list::List;
///
/// let mut list = List::new();
/// let old = list.push_back('a');
/// list.remove(old);
/// let new = list.push_back('b'); // in the same node
/// assert_eq!((list.get(old), list.get(new)), (None, Some(&'b')));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Handle {
    pub(crate) node: u32,
    pub(crate) stamp: NonZeroU64,
}

impl<T, A: Allocator, G> List<T, A, G> {
    #[inline]
    pub(crate) fn handle_of(&self, node: u32) -> Option<Handle> {
        self.arena
            .slots
            .get(node as usize)?
            .entry
            .as_ref()
            .map(|&(stamp, _)| Handle { node, stamp })
    }

    #[inline]
    pub(crate) fn node_of(&self, handle: Handle) -> Option<u32> {
        (self.handle_of(handle.node) == Some(handle)).then_some(handle.node)
    }
}

impl<T, A: Allocator, G: Growth> List<T, A, G> {
    /// The element of `handle`. O(1).
    ///
    /// ```
    /// use cont_list::List;
    ///
    /// let mut timers = List::new();
    /// let retry = timers.push_back(30);
    /// *timers.get_mut(retry).unwrap() += 5;
    /// assert_eq!((timers.remove(retry), timers.get(retry)), (Some(35), None));
    /// ```
    #[inline]
    pub fn get(&self, handle: Handle) -> Option<&T> {
        self.value(self.node_of(handle)?)
    }

    /// The element of `handle`, to change. O(1).
    #[inline]
    pub fn get_mut(&mut self, handle: Handle) -> Option<&mut T> {
        self.value_mut(self.node_of(handle)?)
    }

    /// The elements of several handles at once, with `None` for each stale one. O(`N` log `N`).
    ///
    /// ```
    /// use cont_list::List;
    ///
    /// let mut tanks = List::new();
    /// let pair = [30, 10].map(|litres| tanks.push_back(litres));
    /// if let [Some(full), Some(low)] = tanks.get_disjoint_mut(pair) {
    ///     (*full, *low) = (*full - 10, *low + 10);
    /// }
    /// assert_eq!(tanks, [20, 20]);
    /// ```
    ///
    /// # Panics
    /// If two of them name the same element.
    #[track_caller]
    pub fn get_disjoint_mut<const N: usize>(
        &mut self,
        handles: [Handle; N],
    ) -> [Option<&mut T>; N] {
        let mut wanted: [_; N] =
            core::array::from_fn(|which| (self.node_of(handles[which]), which));
        wanted.sort_unstable();
        let (mut nodes, mut passed) = (self.arena.slots.iter_mut(), 0);
        let mut found = [const { None }; N];
        for (node, which) in wanted {
            let Some(node) = node else { continue };
            assert!(node >= passed, "duplicate handles: node {node} is asked for twice");
            let entry = nodes.nth((node - passed) as usize).and_then(|node| node.entry.as_mut());
            (found[which], passed) = (entry.map(|(_, value)| value), node + 1);
        }
        found
    }

    /// Removes the element of `handle`. O(1).
    #[inline]
    pub fn remove(&mut self, handle: Handle) -> Option<T> {
        self.remove_node(self.node_of(handle)?)
    }

    /// The handle of the first element. O(1).
    pub fn front_handle(&self) -> Option<Handle> {
        self.handle_of(self.chain.head)
    }

    /// The handle of the last element. O(1).
    pub fn back_handle(&self) -> Option<Handle> {
        self.handle_of(self.chain.tail)
    }

    /// The handle of the element after `handle`'s. O(1).
    ///
    /// ```
    /// use cont_list::List;
    ///
    /// let stops = List::from(["home", "work"]);
    /// let (first, last) = (stops.front_handle().unwrap(), stops.back_handle().unwrap());
    /// assert_eq!((stops.next_handle(first), stops.prev_handle(first)), (Some(last), None));
    /// ```
    pub fn next_handle(&self, handle: Handle) -> Option<Handle> {
        self.handle_of(self.after(self.node_of(handle)?))
    }

    /// The handle of the element before `handle`'s. O(1).
    pub fn prev_handle(&self, handle: Handle) -> Option<Handle> {
        self.handle_of(self.before(self.node_of(handle)?))
    }

    /// The handle of the element at `index`. O(the distance to the nearer end).
    ///
    /// ```
    /// use cont_list::List;
    ///
    /// let mut steps = List::from(['a', 'b']);
    /// let second = steps.handle_at(1).unwrap();
    /// steps.push_front('z');
    /// assert_eq!(steps[second], 'b'); // its position has changed, and its handle has not
    /// ```
    pub fn handle_at(&self, index: usize) -> Option<Handle> {
        self.handle_of(self.node_at(index))
    }

    /// Adds `value` in front of `handle`'s element, and returns its handle. Amortised O(1).
    ///
    /// ```
    /// use cont_list::List;
    ///
    /// let mut layers = List::new();
    /// let text = layers.push_back("text");
    /// layers.insert_before(text, "shadow");
    /// layers.insert_after(text, "cursor");
    /// assert!(layers.iter().eq(&["shadow", "text", "cursor"]));
    /// ```
    ///
    /// # Panics
    /// Where [`try_insert_before`](Self::try_insert_before) fails.
    #[track_caller]
    pub fn insert_before(&mut self, handle: Handle, value: T) -> Handle {
        self.try_insert_before(handle, value).or_raise_for::<A>()
    }

    /// As [`insert_before`](Self::insert_before).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands `value` back on [`Error::StaleHandle`], an overflow, the cap or the allocator.
    pub fn try_insert_before(&mut self, handle: Handle, value: T) -> Result<Handle, Rejected<T>> {
        match self.node_of(handle) {
            Some(node) => self.try_put(self.before(node), node, value),
            None => Err(Rejected { value, error: Error::StaleHandle }),
        }
    }

    /// Adds `value` behind `handle`'s element, and returns its handle. Amortised O(1).
    ///
    /// # Panics
    /// Where [`try_insert_after`](Self::try_insert_after) fails.
    #[track_caller]
    pub fn insert_after(&mut self, handle: Handle, value: T) -> Handle {
        self.try_insert_after(handle, value).or_raise_for::<A>()
    }

    /// As [`insert_after`](Self::insert_after).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands `value` back on [`Error::StaleHandle`], an overflow, the cap or the allocator.
    pub fn try_insert_after(&mut self, handle: Handle, value: T) -> Result<Handle, Rejected<T>> {
        match self.node_of(handle) {
            Some(node) => self.try_put(node, self.after(node), value),
            None => Err(Rejected { value, error: Error::StaleHandle }),
        }
    }

    /// Moves `handle`'s element to the front; `false` if the handle is stale. O(1).
    ///
    /// ```
    /// use cont_list::List;
    ///
    /// let mut windows = List::from(["mail"]);
    /// let editor = windows.push_back("editor");
    /// assert!(windows.move_to_front(editor));
    /// assert_eq!(windows.front(), Some(&"editor"));
    /// ```
    #[inline]
    pub fn move_to_front(&mut self, handle: Handle) -> bool {
        self.move_node(handle, Some(self.chain.head))
    }

    /// Moves `handle`'s element to the back; `false` if the handle is stale. O(1).
    #[inline]
    pub fn move_to_back(&mut self, handle: Handle) -> bool {
        self.move_node(handle, Some(NONE))
    }

    /// Moves `handle`'s element in front of `target`'s; `false` if either is stale. O(1).
    ///
    /// ```
    /// use cont_list::List;
    ///
    /// let mut tabs = List::new();
    /// let [_, b, c] = ['a', 'b', 'c'].map(|tab| tabs.push_back(tab));
    /// assert!(tabs.move_before(c, b));
    /// assert!(tabs.iter().eq(&['a', 'c', 'b']));
    /// ```
    pub fn move_before(&mut self, handle: Handle, target: Handle) -> bool {
        self.move_node(handle, self.node_of(target))
    }

    /// Moves `handle`'s element behind `target`'s; `false` if either is stale. O(1).
    pub fn move_after(&mut self, handle: Handle, target: Handle) -> bool {
        self.move_node(handle, self.node_of(target).map(|node| self.after(node)))
    }

    #[inline]
    fn move_node(&mut self, handle: Handle, next: Option<u32>) -> bool {
        self.node_of(handle).zip(next).map(|(node, next)| self.relink(node, node, next)).is_some()
    }
}

impl<T, A: Allocator, G: Growth> Index<Handle> for List<T, A, G> {
    type Output = T;

    /// Panics if the handle is stale.
    #[inline]
    #[track_caller]
    fn index(&self, handle: Handle) -> &T {
        self.get(handle).ok_or(Error::StaleHandle).or_raise()
    }
}

impl<T, A: Allocator, G: Growth> IndexMut<Handle> for List<T, A, G> {
    /// Panics if the handle is stale.
    #[inline]
    #[track_caller]
    fn index_mut(&mut self, handle: Handle) -> &mut T {
        self.get_mut(handle).ok_or(Error::StaleHandle).or_raise()
    }
}

cont_core::deep_clone_by_clone!([] Handle);
cont_core::holds_no_heap!([] Handle);
