//! The one implementation of all five vectors.

#[allow(unsafe_code)]
mod add;
#[allow(unsafe_code)]
mod bulk;
mod capacity;
#[allow(unsafe_code)]
mod clone;
mod compare;
mod construct;
mod convert;
#[allow(unsafe_code)]
mod drain;
#[allow(unsafe_code)]
mod gap;
#[allow(unsafe_code)]
mod into_iter;
#[allow(unsafe_code)]
mod map;

#[allow(unsafe_code)]
mod raw_parts;
#[allow(unsafe_code)]
mod remove;
mod retain;
mod splice;
#[allow(unsafe_code)]
mod split;
mod traits;
#[allow(unsafe_code)]
mod view;
mod write;

use core::marker::PhantomData;

pub use drain::Drain;
pub use into_iter::IntoIter;
pub use retain::ExtractIf;
pub use splice::Splice;

use crate::storage::Storage;

/// A contiguous, growable sequence on any [`Storage`]. Use it as a [`Vector`](crate::Vector),
/// [`SmallVector`](crate::SmallVector), [`ArrayVector`](crate::ArrayVector),
/// [`ThinVector`](crate::ThinVector) or [`SliceVector`](crate::SliceVector).
///
/// It has the methods of `Vec`, and dereferences to a slice.
///
/// ```
/// use cont_vec::{storage::Storage, ArrayVector, VectorBase, vector};
///
/// fn pad<S: Storage<u8>>(frame: &mut VectorBase<u8, S>) {
///     frame.resize(4, 0);
/// }
/// let (mut on_heap, mut inline) = (vector![1], ArrayVector::<u8, 4>::new());
/// pad(&mut on_heap);
/// pad(&mut inline);
/// assert_eq!((on_heap.len(), inline.len()), (4, 4));
/// ```
///
/// # Growing
/// A call that adds elements can fail in three ways: [`CapacityOverflow`] beyond `isize::MAX`
/// bytes, [`CapacityExceeded`] beyond the cap, and [`AllocFailed`]. Its `try_` form returns that
/// error and leaves the elements as they were. The plain form panics with the error's message; it
/// aborts only if the global allocator refused.
///
/// A removal never fails, and lets the policy give memory back.
///
/// # Differences from `Vec`
/// Stable Rust forces these:
/// - Whatever the elements borrow must outlive the vector, so declare it first.
/// - The constructors are `const`, but `len`, `as_slice` and the like are not.
/// - `into_iter().map(..).collect()` allocates anew; it does not reuse the block.
/// - An `Option` of one costs nothing, but an enum with further variants may take another word.
/// - Methods of slices that return a `Vec`, such as `to_vec` and `concat`, still do.
///
/// ```compile_fail,E0597
/// let mut words = cont_vec::Vector::new();
/// let text = String::from("declared too late");
/// words.push(text.as_str());
/// ```
///
/// # Arenas
/// A vector cannot outlive the allocator that it borrows:
///
/// ```compile_fail,E0515
/// fn escape<'a>() -> cont_vec::Vector<u8, &'a bumpalo::Bump> {
///     let arena = bumpalo::Bump::new();
///     cont_vec::Vector::new_in(&arena)
/// }
/// ```
///
/// # Controlling memory
/// ```
/// use cont_core::Budget;
/// use cont_vec::{Capped, Error, Vector};
///
/// let budget = Budget::new(1024);
/// let mut samples = Vector::with_growth_in(Capped::<2>, &budget);
/// samples.try_extend([0.5, 0.25])?;
/// assert_eq!(samples.try_push(1.0).unwrap_err().value, 1.0); // at the cap
/// assert_eq!(samples.heap_bytes(), budget.used());
///
/// assert!(Vector::<u8, _>::try_with_capacity_in(2000, &budget).is_err());
/// assert_eq!(samples.try_remove(7), Err(Error::IndexOutOfBounds { index: 7, len: 2 }));
/// # Ok::<(), cont_vec::Error>(())
/// ```
///
/// [`CapacityOverflow`]: crate::Error::CapacityOverflow
/// [`CapacityExceeded`]: crate::Error::CapacityExceeded
/// [`AllocFailed`]: crate::Error::AllocFailed
pub struct VectorBase<T, S: Storage<T>> {
    /// Its first `len` slots hold elements, which the vector owns.
    storage: S,
    elements: PhantomData<T>,
}

impl<T, S: Storage<T>> VectorBase<T, S> {
    /// Wraps a storage of length 0, which is all that safe code can make.
    #[inline]
    pub(crate) const fn on_empty(storage: S) -> Self {
        Self { storage, elements: PhantomData }
    }
}
