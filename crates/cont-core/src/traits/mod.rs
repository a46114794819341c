//! The traits that let one container stand in for another, also as `dyn`.

mod foreign;

use crate::Rejected;

/// What every container can do.
///
/// ```
/// use cont_core::Container;
///
/// let (numbers, names) = (vec![1_u32, 2], std::collections::VecDeque::from(["ada"]));
/// let all: [&dyn Container; 2] = [&numbers, &names];
/// assert_eq!(all.map(|container| container.len()), [2, 1]);
/// ```
pub trait Container {
    /// The number of elements.
    fn len(&self) -> usize;

    /// Whether there are no elements.
    fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Removes every element.
    fn clear(&mut self);

    /// The bytes that the container holds from its allocator, without those its elements own.
    ///
    /// For std's hash tables, trees and list, which do not tell, this is an estimate.
    fn heap_bytes(&self) -> usize;
}

/// A container whose elements have positions from 0 to `len() - 1`.
///
/// Costs are the container's own: the front of a vector and the middle of a list are O(n).
///
/// ```
/// use cont_core::{Error, Sequence};
///
/// fn rotate(turns: &mut impl Sequence<char>) -> Result<(), Error> {
///     turns.pop_front().map_or(Ok(()), |first| Ok(turns.try_push_back(first)?))
/// }
/// let mut turns = vec!['a', 'b'];
/// rotate(&mut turns)?;
/// assert_eq!(turns.at(0), Some(&'b'));
/// # Ok::<(), cont_core::Error>(())
/// ```
pub trait Sequence<T>: Container {
    /// Adds `value` at the back.
    ///
    /// # Errors
    /// Hands `value` back if the container cannot grow.
    fn try_push_back(&mut self, value: T) -> Result<(), Rejected<T>>;

    /// Adds `value` at the front.
    ///
    /// # Errors
    /// Hands `value` back if the container cannot grow.
    fn try_push_front(&mut self, value: T) -> Result<(), Rejected<T>>;

    /// Removes the last element.
    fn pop_back(&mut self) -> Option<T>;

    /// Removes the first element.
    fn pop_front(&mut self) -> Option<T>;

    /// The element at `index`. It is not named `get`, which would hide a slice's `get`.
    fn at(&self, index: usize) -> Option<&T>;

    /// The element at `index`, to change.
    fn at_mut(&mut self, index: usize) -> Option<&mut T>;
}

/// A container with at most one value for each key.
///
/// ```
/// use cont_core::Mapping;
///
/// fn total(prices: &dyn Mapping<char, u32>) -> u32 {
///     let mut sum = 0;
///     prices.visit(&mut |_, price| sum += price);
///     sum
/// }
/// assert_eq!(total(&std::collections::BTreeMap::from([('a', 2), ('b', 3)])), 5);
/// ```
pub trait Mapping<K, V>: Container {
    /// Stores `value` under `key`, and returns the value it replaces.
    ///
    /// # Errors
    /// Hands both back if the key is new and the container cannot grow.
    fn try_insert(&mut self, key: K, value: V) -> Result<Option<V>, Rejected<(K, V)>>;

    /// The value under `key`.
    fn get(&self, key: &K) -> Option<&V>;

    /// The value under `key`, to change.
    fn get_mut(&mut self, key: &K) -> Option<&mut V>;

    /// Removes `key` and returns its value.
    fn remove(&mut self, key: &K) -> Option<V>;

    /// Whether `key` is present.
    fn contains_key(&self, key: &K) -> bool {
        self.get(key).is_some()
    }

    /// Calls `visitor` on every entry, in the container's own order.
    fn visit(&self, visitor: &mut dyn FnMut(&K, &V));
}
