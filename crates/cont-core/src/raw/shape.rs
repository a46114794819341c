//! Size arithmetic, and the clamping of what a policy answers.

use core::alloc::Layout;

use super::{overflow, refused};
use crate::{Error, Growth};

/// Whether a reservation may take more than it needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fit {
    /// As much as the policy proposes.
    Policy,
    /// Only what is needed.
    Exact,
}

/// How a capacity turns into bytes, with the element type erased.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    element_size: usize,
    /// A power of two.
    align: usize,
    /// Bytes beside the elements: a header or a terminator.
    extra_bytes: usize,
    /// No capacity up to this one passes `isize::MAX` bytes, once rounded up to `align`.
    limit: usize,
}

impl Shape {
    /// An array of `T`.
    #[must_use]
    pub const fn of<T>() -> Self {
        Self::new(Layout::new::<T>(), Layout::new::<()>())
    }

    /// An array of `element`, and room for one `extra` (a header or a terminator), padded to the
    /// larger of the two alignments.
    ///
    /// # Panics
    /// If the padded `extra` alone passes `isize::MAX` bytes.
    #[must_use]
    pub const fn new(element: Layout, extra: Layout) -> Self {
        let align = if extra.align() > element.align() { extra.align() } else { element.align() };
        let extra_bytes = extra.size().next_multiple_of(align);
        let most_bytes = isize::MAX as usize - (align - 1);
        assert!(extra_bytes <= most_bytes, "the extra part passes isize::MAX bytes");
        let limit = match element.size() {
            0 => usize::MAX,
            size => (most_bytes - extra_bytes) / size,
        };
        Self { element_size: element.size(), align, extra_bytes, limit }
    }

    /// The same, for a container that cannot index more than `limit` elements.
    #[must_use]
    pub const fn with_limit(self, limit: usize) -> Self {
        if limit < self.limit { Self { limit, ..self } } else { self }
    }

    /// An array of elements whose size is chosen at run time. None fits if that is too large.
    #[inline]
    #[must_use]
    pub const fn of_bytes(element_size: usize) -> Self {
        let limit = match (isize::MAX as usize).checked_div(element_size) {
            Some(limit) => limit,
            None => usize::MAX,
        };
        Self { element_size, align: 1, extra_bytes: 0, limit }
    }

    /// The largest capacity that is not an overflow.
    #[inline]
    #[must_use]
    pub const fn limit(&self) -> usize {
        self.limit
    }

    /// The alignment of a block.
    #[inline]
    #[must_use]
    pub const fn align(&self) -> usize {
        self.align
    }

    /// The padded size of the extra part, which is where the elements start after a header.
    #[inline]
    #[must_use]
    pub const fn extra_bytes(&self) -> usize {
        self.extra_bytes
    }

    /// The size of a block of `capacity <= limit` elements. A capacity of 0 has no block at all.
    #[inline]
    #[must_use]
    pub const fn bytes(&self, capacity: usize) -> usize {
        if capacity == 0 { 0 } else { self.extra_bytes + capacity * self.element_size }
    }

    /// Accepts `required` elements, and returns the most that both the shape and the cap allow.
    ///
    /// # Errors
    /// [`Error::CapacityOverflow`] beyond the limit, else [`Error::CapacityExceeded`] beyond the cap.
    #[inline]
    pub fn admit<G: Growth + ?Sized>(&self, required: usize, growth: &G) -> Result<usize, Error> {
        if required > self.limit {
            return Err(overflow());
        }
        let max = growth.max_capacity();
        check_cap(required, max)?;
        Ok(max.min(self.limit))
    }

    /// The capacity to move to from `current`, to hold `len + additional`. It is never less than
    /// either, and never past the limit, whatever the policy answers.
    ///
    /// # Errors
    /// As [`admit`](Self::admit).
    #[inline]
    pub fn grown_capacity<G: Growth + ?Sized>(
        &self,
        current: usize,
        len: usize,
        additional: usize,
        fit: Fit,
        growth: &G,
    ) -> Result<usize, Error> {
        let required = len.checked_add(additional).ok_or_else(overflow)?;
        let most = self.admit(required, growth)?;
        let proposed = match fit {
            _ if self.element_size == 0 => most,
            Fit::Exact => required,
            Fit::Policy => growth
                .next_capacity(current, required, self.element_size)
                .max(growth.min_capacity()),
        };
        Ok(proposed.clamp(required, most).max(current))
    }

    /// The capacity in `len..capacity` that the policy wants after a removal, if any.
    #[inline]
    pub fn shrunk_capacity<G: Growth + ?Sized>(
        &self,
        len: usize,
        capacity: usize,
        growth: &G,
    ) -> Option<usize> {
        let target = growth.shrink_capacity(len, capacity)?.max(len).max(growth.min_capacity());
        (target < capacity && self.element_size != 0).then_some(target)
    }
}

/// Accepts `required` elements under a cap of `max`.
///
/// # Errors
/// [`Error::CapacityExceeded`].
#[inline]
pub fn check_cap(required: usize, max: usize) -> Result<(), Error> {
    if required <= max { Ok(()) } else { Err(refused(Error::CapacityExceeded { required, max })) }
}

/// Accepts `additional` elements after `len` under a cap of `max`.
///
/// # Errors
/// [`Error::CapacityOverflow`] or [`Error::CapacityExceeded`].
#[inline]
pub fn check_more(len: usize, additional: usize, max: usize) -> Result<(), Error> {
    check_cap(len.checked_add(additional).ok_or_else(overflow)?, max)
}

/// The error for another library's failed `try_reserve`, which does not say what it asked for. The
/// layout reported is the least that would have done.
#[must_use]
pub fn foreign_reserve_error<T>(len: usize, additional: usize) -> Error {
    match len.checked_add(additional).map(Layout::array::<T>) {
        Some(Ok(layout)) => refused(Error::AllocFailed { layout }),
        _ => overflow(),
    }
}
