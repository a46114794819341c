//! Cursors. One rests on an element or on the *gap* between the back and the front, through which
//! it wraps around.

use core::fmt;

use cont_core::raw::{Allocator, Global, OrRaise};
use cont_core::{Doubling, Growth, Rejected};

use crate::{Handle, List};

/// A position in a [`List`]: an element, or the gap between its back and its front. Every step is O(1).
///
/// ```
/// use cont_list::List;
///
/// let stops = List::from(["home", "work"]);
/// let mut bus = stops.cursor_front();
/// bus.move_next();
/// assert_eq!((bus.peek_prev(), bus.current(), bus.peek_next()), (Some(&"home"), Some(&"work"), None));
/// assert_eq!(bus.handle(), stops.back_handle());
/// ```
pub struct Cursor<'a, T, A: Allocator = Global, G = Doubling> {
    list: &'a List<T, A, G>,
    node: u32,
}

/// A [`Cursor`] that can change the list.
///
/// ```
/// let mut list = cont_list::List::from([1, 2, 3]);
/// let mut cursor = list.cursor_front_mut();
/// cursor.move_next();
/// assert_eq!(cursor.remove_current(), Some(2));
/// cursor.insert_before(20);
/// assert_eq!(list, [1, 20, 3]);
/// ```
pub struct CursorMut<'a, T, A: Allocator = Global, G = Doubling> {
    list: &'a mut List<T, A, G>,
    node: u32,
}

impl<T, A: Allocator, G: Growth> List<T, A, G> {
    /// A cursor on the first element, or on the gap if there is none.
    pub const fn cursor_front(&self) -> Cursor<'_, T, A, G> {
        Cursor { node: self.chain.head, list: self }
    }

    /// A cursor on the last element, or on the gap if there is none.
    pub const fn cursor_back(&self) -> Cursor<'_, T, A, G> {
        Cursor { node: self.chain.tail, list: self }
    }

    /// A cursor on `handle`'s element. O(1).
    ///
    /// ```
    /// use cont_list::List;
    ///
    /// let mut pages = List::from([1]);
    /// let bookmark = pages.push_back(2);
    /// assert_eq!(pages.cursor_at(bookmark).unwrap().peek_prev(), Some(&1));
    /// assert_eq!((pages.cursor_front().current(), pages.cursor_back().current()), (Some(&1), Some(&2)));
    /// ```
    pub fn cursor_at(&self, handle: Handle) -> Option<Cursor<'_, T, A, G>> {
        Some(Cursor { node: self.node_of(handle)?, list: self })
    }

    /// As [`cursor_front`](Self::cursor_front), to change the list.
    pub const fn cursor_front_mut(&mut self) -> CursorMut<'_, T, A, G> {
        CursorMut { node: self.chain.head, list: self }
    }

    /// As [`cursor_back`](Self::cursor_back), to change the list.
    pub const fn cursor_back_mut(&mut self) -> CursorMut<'_, T, A, G> {
        CursorMut { node: self.chain.tail, list: self }
    }

    /// As [`cursor_at`](Self::cursor_at), to change the list.
    ///
    /// ```
    /// use cont_list::List;
    ///
    /// let mut lines = List::new();
    /// let typo = lines.push_back("helo");
    /// let mut cursor = lines.cursor_at_mut(typo).unwrap();
    /// cursor.insert_before("hello");
    /// cursor.remove_current();
    /// assert!(lines.iter().eq(&["hello"]));
    /// ```
    pub fn cursor_at_mut(&mut self, handle: Handle) -> Option<CursorMut<'_, T, A, G>> {
        Some(CursorMut { node: self.node_of(handle)?, list: self })
    }
}

impl<'a, T, A: Allocator, G> Cursor<'a, T, A, G> {
    /// The element here; `None` on the gap.
    ///
    /// See the [example](Cursor).
    #[must_use]
    pub fn current(&self) -> Option<&'a T> {
        self.list.value(self.node)
    }

    /// The handle of the element here; `None` on the gap.
    ///
    /// See the [example](Cursor).
    #[must_use]
    pub fn handle(&self) -> Option<Handle> {
        self.list.handle_of(self.node)
    }

    /// The element that [`move_next`](Self::move_next) would reach.
    ///
    /// See the [example](Cursor).
    #[must_use]
    pub fn peek_next(&self) -> Option<&'a T> {
        self.list.value(self.list.after(self.node))
    }

    /// The element that [`move_prev`](Self::move_prev) would reach.
    ///
    /// See the [example](Cursor).
    #[must_use]
    pub fn peek_prev(&self) -> Option<&'a T> {
        self.list.value(self.list.before(self.node))
    }

    /// Steps towards the back.
    ///
    /// See the [example](Cursor).
    pub fn move_next(&mut self) {
        self.node = self.list.after(self.node);
    }

    /// Steps towards the front.
    ///
    /// See the [example](Cursor).
    pub fn move_prev(&mut self) {
        self.node = self.list.before(self.node);
    }
}

impl<T, A: Allocator, G: Growth> CursorMut<'_, T, A, G> {
    /// A read-only cursor at the same position.
    ///
    /// See the [example](CursorMut).
    #[must_use]
    pub const fn as_cursor(&self) -> Cursor<'_, T, A, G> {
        Cursor { list: self.list, node: self.node }
    }

    /// The element here, to change; `None` on the gap.
    ///
    /// See the [example](CursorMut).
    pub fn current(&mut self) -> Option<&mut T> {
        self.list.value_mut(self.node)
    }

    /// The handle of the element here; `None` on the gap.
    ///
    /// See the [example](CursorMut).
    #[must_use]
    pub fn handle(&self) -> Option<Handle> {
        self.as_cursor().handle()
    }

    /// The element that [`move_next`](Self::move_next) would reach, to change.
    ///
    /// See the [example](CursorMut).
    pub fn peek_next(&mut self) -> Option<&mut T> {
        self.list.value_mut(self.list.after(self.node))
    }

    /// The element that [`move_prev`](Self::move_prev) would reach, to change.
    ///
    /// See the [example](CursorMut).
    pub fn peek_prev(&mut self) -> Option<&mut T> {
        self.list.value_mut(self.list.before(self.node))
    }

    /// Steps towards the back.
    ///
    /// See the [example](CursorMut).
    pub fn move_next(&mut self) {
        self.node = self.list.after(self.node);
    }

    /// Steps towards the front.
    ///
    /// See the [example](CursorMut).
    pub fn move_prev(&mut self) {
        self.node = self.list.before(self.node);
    }

    /// Removes the element here, and steps to the next; `None` on the gap, where it stays.
    ///
    /// See the [example](CursorMut).
    pub fn remove_current(&mut self) -> Option<T> {
        let node = self.handle()?.node;
        self.move_next();
        self.list.remove_node(node)
    }

    /// Adds `value` in front of this position (on the gap: at the back), and stays.
    ///
    /// See the [example](CursorMut).
    ///
    /// # Panics
    /// Where [`try_insert_before`](Self::try_insert_before) fails.
    #[track_caller]
    pub fn insert_before(&mut self, value: T) -> Handle {
        self.try_insert_before(value).or_raise_for::<A>()
    }

    /// As [`insert_before`](Self::insert_before).
    ///
    /// See the [example](CursorMut).
    ///
    /// # Errors
    /// Hands `value` back if an overflow, the cap or the allocator stops growth.
    pub fn try_insert_before(&mut self, value: T) -> Result<Handle, Rejected<T>> {
        self.list.try_put(self.list.before(self.node), self.node, value)
    }

    /// Adds `value` behind this position (on the gap: at the front), and stays.
    ///
    /// See the [example](CursorMut).
    ///
    /// # Panics
    /// Where [`try_insert_after`](Self::try_insert_after) fails.
    #[track_caller]
    pub fn insert_after(&mut self, value: T) -> Handle {
        self.try_insert_after(value).or_raise_for::<A>()
    }

    /// As [`insert_after`](Self::insert_after).
    ///
    /// See the [example](CursorMut).
    ///
    /// # Errors
    /// Hands `value` back if an overflow, the cap or the allocator stops growth.
    pub fn try_insert_after(&mut self, value: T) -> Result<Handle, Rejected<T>> {
        self.list.try_put(self.node, self.list.after(self.node), value)
    }
}

impl<T, A: Allocator, G> Clone for Cursor<'_, T, A, G> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<T: fmt::Debug, A: Allocator, G> fmt::Debug for Cursor<'_, T, A, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Cursor").field(&self.current()).finish()
    }
}

impl<T: fmt::Debug, A: Allocator, G> fmt::Debug for CursorMut<'_, T, A, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("CursorMut").field(&self.list.value(self.node)).finish()
    }
}
