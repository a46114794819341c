//! The policy that is set at run time.

use super::{Growth, first_capacity};
use crate::Error;

/// Shrinking stops here, so that a push and a pop on an empty container do not each reallocate.
const SHRINK_FLOOR: usize = 4;

/// A growth factor, a minimum, a cap and shrinking, all chosen at run time.
///
/// ```
/// use cont_core::{Growth, Policy};
///
/// let policy = Policy::new().with_factor(1.5)?.with_max_capacity(1000).with_shrink();
/// assert_eq!(policy.next_capacity(100, 101, 8), 150);
/// assert_eq!(policy.shrink_capacity(10, 1000), Some(20));
/// # Ok::<(), cont_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Policy {
    /// Above 1 and at most 10, so never NaN.
    factor: f64,
    min_capacity: usize,
    max_capacity: usize,
    shrinks: bool,
}

impl Eq for Policy {}

impl Policy {
    /// Doubles, has no cap and never shrinks, like [`Doubling`](crate::Doubling).
    #[must_use]
    pub const fn new() -> Self {
        Self { factor: 2.0, min_capacity: 0, max_capacity: usize::MAX, shrinks: false }
    }

    /// Multiplies the capacity by `factor` at each step, rounding up.
    ///
    /// ```
    /// use cont_core::{Growth, Policy};
    ///
    /// let gentle = Policy::new().with_factor(1.25)?;
    /// assert_eq!((gentle.factor(), gentle.next_capacity(100, 101, 8)), (1.25, 125));
    /// assert!(Policy::new().with_factor(0.5).is_err());
    /// # Ok::<(), cont_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidGrowthFactor`] unless 1 < `factor` ≤ 10.
    pub const fn with_factor(self, factor: f64) -> Result<Self, Error> {
        if factor > 1.0 && factor <= 10.0 {
            Ok(Self { factor, ..self })
        } else {
            Err(Error::InvalidGrowthFactor { bits: factor.to_bits() })
        }
    }

    /// Makes the first step at least `min_capacity` elements. The cap wins if it is lower.
    ///
    /// ```
    /// use cont_core::Policy;
    /// use cont_vec::Vector;
    ///
    /// let mut packet = Vector::with_growth(Policy::new().with_min_capacity(1500));
    /// packet.push(0_u8);
    /// assert_eq!(packet.capacity(), 1500); // one allocation for the usual size
    /// ```
    #[must_use]
    pub const fn with_min_capacity(self, min_capacity: usize) -> Self {
        Self { min_capacity, ..self }
    }

    /// Caps the container at `max_capacity` elements.
    ///
    /// ```
    /// use cont_core::Policy;
    /// use cont_vec::Vector;
    ///
    /// let from_settings = 2;
    /// let mut peers = Vector::with_growth(Policy::new().with_max_capacity(from_settings));
    /// assert!(peers.try_extend(0..3).is_err());
    /// ```
    #[must_use]
    pub const fn with_max_capacity(self, max_capacity: usize) -> Self {
        Self { max_capacity, ..self }
    }

    /// Gives memory back after removals.
    ///
    /// Once at most a quarter of the capacity is in use (less, for factors above 2), it drops to
    /// twice the length. The gap between the two keeps pushes and pops amortised O(1).
    ///
    /// ```
    /// use cont_core::Policy;
    /// use cont_vec::Vector;
    ///
    /// let mut burst = Vector::with_growth(Policy::new().with_shrink());
    /// burst.extend(0..1000);
    /// burst.truncate(3);
    /// assert!(burst.growth().shrinks() && burst.capacity() < 100);
    /// ```
    #[must_use]
    pub const fn with_shrink(self) -> Self {
        Self { shrinks: true, ..self }
    }

    /// The growth factor.
    #[must_use]
    pub const fn factor(&self) -> f64 {
        self.factor
    }

    /// Whether memory is given back after removals.
    #[must_use]
    pub const fn shrinks(&self) -> bool {
        self.shrinks
    }
}

impl Default for Policy {
    fn default() -> Self {
        Self::new()
    }
}

/// `f64::ceil` needs std. The cast saturates.
fn round_up(value: f64) -> usize {
    let whole = value as usize;
    whole.saturating_add(usize::from((whole as f64) < value))
}

impl Growth for Policy {
    fn next_capacity(&self, current: usize, required: usize, element_size: usize) -> usize {
        let least = match self.min_capacity {
            0 => first_capacity(element_size),
            chosen => chosen,
        };
        round_up(current as f64 * self.factor).max(required).max(least).min(self.max_capacity)
    }

    #[inline]
    fn max_capacity(&self) -> usize {
        self.max_capacity
    }

    #[inline]
    fn min_capacity(&self) -> usize {
        self.min_capacity
    }

    #[inline]
    fn shrink_capacity(&self, len: usize, capacity: usize) -> Option<usize> {
        if !self.shrinks || len > capacity / 4 {
            return None;
        }
        // A large factor leaves a container mostly empty right after it grew.
        if len as f64 * self.factor * 2.0 > capacity as f64 {
            return None;
        }
        let target = (len * 2).max(self.min_capacity).max(SHRINK_FLOOR);
        (target <= capacity / 2).then_some(target)
    }
}
