//! Charging a budget for memory that it does not hand out.

use super::SharedBudget;
use crate::Error;
use crate::raw::foreign_reserve_error;

/// Bytes that count against a budget, at every level, until this is dropped. It comes from
/// [`SharedBudget::try_reserve`].
#[derive(Debug)]
#[must_use = "the bytes are given back when it is dropped"]
pub struct Reservation {
    budget: SharedBudget,
    bytes: usize,
}

impl SharedBudget {
    /// Charges `bytes` that are held elsewhere, such as in another library's buffer. It allocates nothing.
    ///
    /// ```
    /// use cont_core::SharedBudget;
    ///
    /// let (tenant, body) = (SharedBudget::new(1000), vec![0_u8; 600]);
    /// let hold = tenant.try_reserve(body.capacity())?;
    /// assert!(tenant.try_reserve(401).is_err());
    /// drop((body, hold));
    /// assert_eq!(tenant.used(), 0);
    /// # Ok::<(), cont_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::AllocFailed`] if some level lacks the room, or [`Error::CapacityOverflow`] if `bytes` is
    /// also more than any block can have.
    pub fn try_reserve(&self, bytes: usize) -> Result<Reservation, Error> {
        self.charged(bytes, || Ok(())).map_err(|_| foreign_reserve_error::<u8>(0, bytes))?;
        Ok(Reservation { budget: self.clone(), bytes })
    }
}

impl Drop for Reservation {
    fn drop(&mut self) {
        self.budget.refund(self.bytes);
    }
}
