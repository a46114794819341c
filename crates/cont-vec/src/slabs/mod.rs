//! [`Slab`], the vector whose elements keep their index, and its companion types.
//!
//! It has every name of the slab crate, so `use cont_vec::slabs as slab;` ports a program.

mod access;
mod capacity;
mod edit;
mod iter;
mod load;
mod traits;

use cont_core::Doubling;
use cont_core::raw::{Allocator, Global, Slot};

pub use access::GetDisjointMutError;
pub use edit::VacantEntry;
pub use iter::{Drain, IntoIter, Iter, IterMut};
#[cfg(any(feature = "serde", feature = "borsh"))]
pub(crate) use load::Loader;

use crate::__arena::Arena;

/// A vector whose elements keep their index, or *key*, until they are removed. Its memory is from the
/// allocator `A`, and sized by the policy `G`.
///
/// It has the methods, results and serde form of the slab crate's `Slab`. Insertion, removal and lookup are
/// O(1), and iteration is O(the highest key).
///
/// - A key is used again after its element has gone, the last one vacated first. While a policy
///   [shrinks](cont_core::Policy::with_shrink), the lowest goes first instead, so that the high slots empty.
/// - Shrinking moves no element, and so keeps the slots up to the highest key in use.
///   [`compact`](Self::compact) closes the gaps.
/// - Keys are below 2³² − 1.
///
/// ```
/// use cont_vec::Slab;
///
/// let mut connections = Slab::new();
/// let [ada, alan] = ["ada", "alan"].map(|user| connections.insert(user));
/// assert_eq!(connections.remove(ada), "ada");
/// assert_eq!(connections[alan], "alan");
/// assert_eq!(connections.insert("grace"), ada);
/// ```
///
/// # Controlling memory
/// ```
/// use cont_core::Budget;
/// use cont_vec::{Policy, Slab};
///
/// let budget = Budget::new(1 << 16);
/// let mut tasks = Slab::with_growth_in(Policy::new().with_shrink().with_max_capacity(1000), &budget);
/// for task in 0..1000_u64 {
///     tasks.try_insert(task)?;
/// }
/// assert_eq!(tasks.try_insert(7).unwrap_err().value, 7); // at the cap
/// tasks.retain(|key, _| key < 3);
/// assert!(budget.used() < 200); // the spike's memory is back
/// # Ok::<(), cont_vec::Error>(())
/// ```
pub struct Slab<T, A: Allocator = Global, G = Doubling> {
    pub(crate) arena: Arena<Entry<T>, A, G>,
}

#[derive(Clone)]
pub(crate) enum Entry<T> {
    /// With the links of the free list.
    Vacant([u32; 2]),
    Occupied(T),
}

impl<T> Entry<T> {
    const VACANT: Self = Self::Vacant([0; 2]);

    #[inline]
    fn value(&self) -> Option<&T> {
        if let Self::Occupied(value) = self { Some(value) } else { None }
    }

    #[inline]
    pub(crate) fn value_mut(&mut self) -> Option<&mut T> {
        if let Self::Occupied(value) = self { Some(value) } else { None }
    }

    #[inline]
    fn into_value(self) -> Option<T> {
        if let Self::Occupied(value) = self { Some(value) } else { None }
    }

    /// Leaves a vacant one as it is, since it is in the free list.
    #[inline]
    fn take(&mut self) -> Option<T> {
        self.value()?;
        core::mem::replace(self, Self::Vacant([0; 2])).into_value()
    }
}

impl<T> Slot for Entry<T> {
    #[inline]
    fn is_vacant(&self) -> bool {
        matches!(self, Self::Vacant(_))
    }

    #[inline]
    fn link(&mut self, side: usize) -> &mut u32 {
        let Self::Vacant(links) = self else { unreachable!("only vacant slots are linked") };
        &mut links[side]
    }
}
