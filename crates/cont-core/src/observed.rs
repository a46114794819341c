//! A wrapper that reports what happens to a container.

use core::cell::RefCell;
use core::fmt;

use crate::{Container, Mapping, Rejected, Sequence};

/// What an [`Observed`] container reports. A call that fails or finds nothing reports nothing.
///
/// ```
/// use cont_core::{Event, Observed, Sequence};
///
/// let mut resizes = 0;
/// let mut log = Observed::new(Vec::new(), |event| resizes += u32::from(matches!(event, Event::Resize { .. })));
/// (0..4_u32).try_for_each(|line| log.try_push_back(line))?;
/// assert_eq!(resizes, 1);
/// # Ok::<(), cont_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Event {
    /// An element was added.
    Create,
    /// An element was handed out to read.
    Read,
    /// An element was overwritten, or handed out to change.
    Update,
    /// An element was removed. `clear` reports one for each.
    Delete,
    /// The container's [`heap_bytes`](Container::heap_bytes) changed. It follows the event that
    /// caused it.
    Resize {
        /// The bytes held before.
        from: usize,
        /// The bytes held now.
        to: usize,
    },
}

/// A container that tells a closure about each use made of it through the common traits.
///
/// Reads reach the closure through `&self`, so the wrapper is not `Sync`, and the closure must not
/// read the same wrapper (that panics).
///
/// ```
/// use cont_core::{Event, Observed, Sequence};
///
/// let mut events = Vec::new();
/// let mut numbers = Observed::new(Vec::with_capacity(4), |event| events.push(event));
/// numbers.try_push_back(7)?;
/// numbers.pop_back();
/// assert_eq!(events, [Event::Create, Event::Delete]);
/// # Ok::<(), cont_core::Error>(())
/// ```
pub struct Observed<C, F> {
    container: C,
    observer: RefCell<F>,
}

impl<C, F> Observed<C, F> {
    /// The container, to read without being reported.
    pub const fn get_ref(&self) -> &C {
        &self.container
    }

    /// Ends the observation and returns the container.
    ///
    /// ```
    /// use cont_core::Observed;
    ///
    /// let mut events = 0;
    /// let watched = Observed::new(vec![1, 2], |_| events += 1);
    /// assert_eq!(watched.get_ref()[0], 1);
    /// assert_eq!((watched.into_inner(), events), (vec![1, 2], 0));
    /// ```
    pub fn into_inner(self) -> C {
        self.container
    }
}

impl<C: Container, F: FnMut(Event)> Observed<C, F> {
    /// Wraps `container`; `observer` hears of each event once it has happened.
    pub const fn new(container: C, observer: F) -> Self {
        Self { container, observer: RefCell::new(observer) }
    }

    /// Runs `change`, then reports the events that `describe` makes of its result, and any resize.
    fn change<R, E: IntoIterator<Item = Event>>(
        &mut self,
        change: impl FnOnce(&mut C) -> R,
        describe: impl FnOnce(&R) -> E,
    ) -> R {
        let from = self.container.heap_bytes();
        let result = change(&mut self.container);
        let to = self.container.heap_bytes();
        let resize = (from != to).then_some(Event::Resize { from, to });
        describe(&result).into_iter().chain(resize).for_each(self.observer.get_mut());
        result
    }

    fn add<T>(
        &mut self,
        add: impl FnOnce(&mut C) -> Result<(), Rejected<T>>,
    ) -> Result<(), Rejected<T>> {
        self.change(add, |added| added.is_ok().then_some(Event::Create))
    }

    fn take<T>(&mut self, take: impl FnOnce(&mut C) -> Option<T>) -> Option<T> {
        self.change(take, |taken| taken.is_some().then_some(Event::Delete))
    }

    fn report_read(&self) {
        self.observer.borrow_mut()(Event::Read);
    }
}

impl<C: Container, F: FnMut(Event)> Container for Observed<C, F> {
    fn len(&self) -> usize {
        self.container.len()
    }

    fn clear(&mut self) {
        let len = self.container.len();
        self.change(C::clear, |()| core::iter::repeat_n(Event::Delete, len));
    }

    fn heap_bytes(&self) -> usize {
        self.container.heap_bytes()
    }
}

impl<T, C: Sequence<T>, F: FnMut(Event)> Sequence<T> for Observed<C, F> {
    fn try_push_back(&mut self, value: T) -> Result<(), Rejected<T>> {
        self.add(|container| container.try_push_back(value))
    }

    fn try_push_front(&mut self, value: T) -> Result<(), Rejected<T>> {
        self.add(|container| container.try_push_front(value))
    }

    fn pop_back(&mut self) -> Option<T> {
        self.take(C::pop_back)
    }

    fn pop_front(&mut self) -> Option<T> {
        self.take(C::pop_front)
    }

    fn at(&self, index: usize) -> Option<&T> {
        self.container.at(index).inspect(|_| self.report_read())
    }

    fn at_mut(&mut self, index: usize) -> Option<&mut T> {
        self.container.at_mut(index).inspect(|_| self.observer.get_mut()(Event::Update))
    }
}

impl<K, V, C: Mapping<K, V>, F: FnMut(Event)> Mapping<K, V> for Observed<C, F> {
    fn try_insert(&mut self, key: K, value: V) -> Result<Option<V>, Rejected<(K, V)>> {
        self.change(
            |container| container.try_insert(key, value),
            |inserted| match inserted {
                Ok(None) => Some(Event::Create),
                Ok(Some(_)) => Some(Event::Update),
                Err(_) => None,
            },
        )
    }

    fn get(&self, key: &K) -> Option<&V> {
        self.container.get(key).inspect(|_| self.report_read())
    }

    fn get_mut(&mut self, key: &K) -> Option<&mut V> {
        self.container.get_mut(key).inspect(|_| self.observer.get_mut()(Event::Update))
    }

    fn remove(&mut self, key: &K) -> Option<V> {
        self.take(|container| container.remove(key))
    }

    fn visit(&self, visitor: &mut dyn FnMut(&K, &V)) {
        self.container.visit(&mut |key, value| {
            visitor(key, value);
            self.report_read();
        });
    }
}

impl<C: fmt::Debug, F> fmt::Debug for Observed<C, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Observed").field(&self.container).finish()
    }
}
