//! The zero-sized policies.

use super::{Growth, first_capacity};

/// The default policy: doubles, through the same capacities as `Vec`. Pushes are amortised O(1).
///
/// ```
/// use cont_core::{Doubling, Growth};
///
/// assert_eq!(Doubling.next_capacity(16, 17, size_of::<u32>()), 32);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Doubling;

impl Growth for Doubling {
    #[inline]
    fn next_capacity(&self, current: usize, required: usize, element_size: usize) -> usize {
        current.saturating_mul(2).max(required).max(first_capacity(element_size))
    }
}

/// Never takes more than was asked for. Not amortised: each push may copy every element.
///
/// ```
/// use cont_core::Exact;
/// use cont_vec::Vector;
///
/// let mut row = Vector::with_growth(Exact);
/// row.extend([1, 2, 3, 4, 5]);
/// row.push(6);
/// assert_eq!(row.capacity(), 6); // nothing to spare
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Exact;

impl Growth for Exact {
    #[inline]
    fn next_capacity(&self, _current: usize, required: usize, _element_size: usize) -> usize {
        required
    }
}

/// Small steps: 1 2 4 6 8 12 16 20 24 28 32 40 48 56 64 80 96 112 128 160 192 224 256, then 64 more
/// each time.
///
/// At most 63 elements of capacity go unused. Not amortised: n pushes can cost O(n²).
///
/// ```
/// use cont_core::{Gradient, Growth};
///
/// let step = |capacity| Gradient.next_capacity(capacity, capacity + 1, 1) - capacity;
/// assert!(step(1000) < 1000); // less to spare than doubling leaves
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Gradient;

impl Growth for Gradient {
    #[inline]
    fn next_capacity(&self, _current: usize, required: usize, _element_size: usize) -> usize {
        let step = match required {
            0..=2 => 1,
            3..=8 => 2,
            9..=32 => 4,
            33..=64 => 8,
            65..=128 => 16,
            129..=256 => 32,
            _ => 64,
        };
        required.checked_next_multiple_of(step).unwrap_or(required)
    }
}

/// [`Doubling`] with a cap of `MAX` elements in the type.
///
/// It is `Default`, so it also bounds `collect` and `Deserialize`.
///
/// ```
/// use cont_core::Capped;
/// use cont_vec::Vector;
///
/// let mut lobby = Vector::with_growth(Capped::<2>);
/// lobby.extend(["ada", "alan"]);
/// assert!(lobby.try_push("grace").is_err());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Capped<const MAX: usize>;

impl<const MAX: usize> Growth for Capped<MAX> {
    #[inline]
    fn next_capacity(&self, current: usize, required: usize, element_size: usize) -> usize {
        Doubling.next_capacity(current, required, element_size).min(MAX)
    }

    #[inline]
    fn max_capacity(&self) -> usize {
        MAX
    }
}
