//! Orders as values.

use core::borrow::Borrow;
use core::cmp::Ordering;
use core::ops::{Bound, RangeBounds};

use cont_core::raw::compare_keys;

/// A total order on `T`, which can also place a `Q` among the `T`s.
///
/// [`Natural`] and [`Reversed`] take any borrowed form as `Q`, such as `str` for `String`. A closure
/// `Fn(&T, &T) -> Ordering` takes only `T`, and needs the types of its parameters written out. For
/// lookups by another type under an order of your own, implement the trait once for each:
///
/// ```
/// use cont_ord::{Compare, SortedSet};
/// use std::cmp::Ordering;
///
/// struct CaseBlind;
///
/// impl<T: AsRef<str> + ?Sized, Q: AsRef<str> + ?Sized> Compare<T, Q> for CaseBlind {
///     fn compare(&self, element: &T, query: &Q) -> Ordering {
///         let lower = |byte: u8| byte.to_ascii_lowercase();
///         element.as_ref().bytes().map(lower).cmp(query.as_ref().bytes().map(lower))
///     }
/// }
///
/// let mut headers = SortedSet::with_order(CaseBlind);
/// headers.insert(String::from("Accept"));
/// assert!(headers.contains("ACCEPT"));
///
/// let mut by_length = SortedSet::with_order(|a: &&str, b: &&str| a.len().cmp(&b.len()));
/// by_length.extend(["three", "one", "four"]);
/// assert_eq!(by_length.get(&"six"), Some(&"one"));
/// ```
///
/// # Faulty orders
/// An order that contradicts itself gives wrong answers, and may make `collect`, or a bulk insertion
/// into a [`SortedVector`](crate::SortedVector), panic. Every call still ends, and memory stays safe.
///
/// An order that panics leaves a map or a set in order. A heap, or a sorted vector in a bulk
/// insertion, may be left out of order, and stays safe to use and to drop.
pub trait Compare<T: ?Sized, Q: ?Sized = T> {
    /// Where `element` stands in relation to `query`.
    fn compare(&self, element: &T, query: &Q) -> Ordering;

    /// Whether `element` comes before `query`. The heaps ask only this; override it if that is
    /// cheaper than a full comparison.
    #[inline]
    fn less(&self, element: &T, query: &Q) -> bool {
        self.compare(element, query).is_lt()
    }
}

/// The order of [`Ord`].
///
/// ```
/// use cont_ord::{Natural, SortedSet};
///
/// let mut words = SortedSet::with_order(Natural); // what `new` takes
/// words.extend(["b", "a"]);
/// assert_eq!(words.first(), Some(&"a"));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Natural;

/// The opposite of [`Ord`]. It makes a [`Heap`](crate::Heap) yield its least element first.
///
/// ```
/// use cont_ord::{Heap, Reversed};
///
/// let mut deadlines = Heap::with_order(Reversed);
/// deadlines.extend([30, 10, 20]);
/// assert_eq!(deadlines.pop(), Some(10));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Reversed;

impl<T: Borrow<Q> + ?Sized, Q: Ord + ?Sized> Compare<T, Q> for Natural {
    #[inline]
    fn compare(&self, element: &T, query: &Q) -> Ordering {
        compare_keys(element.borrow(), query)
    }

    #[inline]
    fn less(&self, element: &T, query: &Q) -> bool {
        element.borrow() < query
    }
}

impl<T: Borrow<Q> + ?Sized, Q: Ord + ?Sized> Compare<T, Q> for Reversed {
    #[inline]
    fn compare(&self, element: &T, query: &Q) -> Ordering {
        compare_keys(query, element.borrow())
    }

    #[inline]
    fn less(&self, element: &T, query: &Q) -> bool {
        query < element.borrow()
    }
}

impl<T: ?Sized, F: Fn(&T, &T) -> Ordering> Compare<T> for F {
    #[inline]
    fn compare(&self, element: &T, query: &T) -> Ordering {
        self(element, query)
    }
}

/// `order` as the closure that the heap algorithms take.
#[inline]
pub(crate) fn less<T>(order: &impl Compare<T>) -> impl Fn(&T, &T) -> bool + Copy {
    move |left, right| order.less(left, right)
}

/// How a container's order relates to [`Ord`], which `min` and `max` go by.
#[derive(Clone, Copy, Default)]
pub(crate) enum Ranking {
    Ascending,
    Descending,
    #[default]
    Unknown,
}

impl Ranking {
    #[inline]
    pub(crate) fn of<C>() -> Self {
        match typeid::of::<C>() {
            order if order == typeid::of::<Natural>() => Self::Ascending,
            order if order == typeid::of::<Reversed>() => Self::Descending,
            _ => Self::Unknown,
        }
    }

    /// The least of `items`, which are distinct and come in the container's order.
    #[inline]
    pub(crate) fn min<T: Ord>(self, mut items: impl Iterator<Item = T>) -> Option<T> {
        match self {
            Self::Ascending => items.next(),
            Self::Descending => items.last(),
            Self::Unknown => items.min_by(T::cmp),
        }
    }

    /// As [`min`](Self::min), the greatest.
    #[inline]
    pub(crate) fn max<T: Ord>(self, mut items: impl Iterator<Item = T>) -> Option<T> {
        match self {
            Self::Ascending => items.last(),
            Self::Descending => items.next(),
            Self::Unknown => items.max_by(T::cmp),
        }
    }
}

/// Whether `append` should go on in the other container's memory, given each one's length and capacity.
///
/// That needs all containers with these parameters to have the same order, allocator and policy. Room
/// that was reserved is not traded for memory that would have to grow.
#[inline]
pub(crate) fn should_trade<C, A, G>(
    (len, capacity): (usize, usize),
    (other_len, other_capacity): (usize, usize),
) -> bool {
    let interchangeable = size_of::<(C, G)>() == 0 && cont_core::raw::is_global::<A>();
    interchangeable
        && len < other_len
        && (capacity - len < other_len || other_capacity - other_len >= len)
}

/// A place in a sorted sequence, between two elements or at an end.
pub(crate) enum Cut<'q, Q: ?Sized> {
    Start,
    /// Before every element that equals the value.
    Before(&'q Q),
    /// After every element that equals the value.
    After(&'q Q),
    End,
}

impl<'q, Q: ?Sized> Cut<'q, Q> {
    /// Where a range with this start begins.
    #[inline]
    pub(crate) fn lower(bound: Bound<&'q Q>) -> Self {
        match bound {
            Bound::Included(value) => Self::Before(value),
            Bound::Excluded(value) => Self::After(value),
            Bound::Unbounded => Self::Start,
        }
    }

    /// Where a range with this end stops.
    #[inline]
    pub(crate) fn upper(bound: Bound<&'q Q>) -> Self {
        match bound {
            Bound::Included(value) => Self::After(value),
            Bound::Excluded(value) => Self::Before(value),
            Bound::Unbounded => Self::End,
        }
    }

    /// The two ends of `range`, each read once, or `None` if they are the wrong way round.
    #[inline]
    pub(crate) fn checked_ends(
        range: &'q impl RangeBounds<Q>,
        order: &impl Compare<Q>,
    ) -> Option<[Self; 2]> {
        let ends = [Self::lower(range.start_bound()), Self::upper(range.end_bound())];
        let crossed = match ends {
            [Self::After(start), Self::Before(end)] => order.compare(start, end).is_ge(),
            [Self::Before(start) | Self::After(start), Self::Before(end) | Self::After(end)] => {
                order.compare(start, end).is_gt()
            }
            _ => false,
        };
        (!crossed).then_some(ends)
    }

    /// As [`checked_ends`](Self::checked_ends), with a panic in place of `None`.
    #[inline]
    #[track_caller]
    pub(crate) fn ends(range: &'q impl RangeBounds<Q>, order: &impl Compare<Q>) -> [Self; 2] {
        let Some(ends) = Self::checked_ends(range, order) else {
            panic!("invalid range: its start comes after its end in the container's order")
        };
        ends
    }
}

/// Whether a `T` is likely to point elsewhere, so that comparing it waits for memory: it owns something, or
/// has a word that is never null.
pub(crate) const fn is_indirect<T>() -> bool {
    core::mem::needs_drop::<T>()
        || (align_of::<T>() == align_of::<usize>() && size_of::<Option<T>>() == size_of::<T>())
}
