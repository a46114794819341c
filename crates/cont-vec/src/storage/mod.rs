//! Where a [`VectorBase`](crate::VectorBase) keeps its elements.
//!
//! These names are needed only to write code that takes any kind of vector. The traits are sealed.
//!
//! ```
//! use cont_vec::storage::Storage;
//! use cont_vec::{ArrayVector, Error, VectorBase};
//!
//! fn frame<S: Storage<u8>>(out: &mut VectorBase<u8, S>, body: &[u8]) -> Result<(), Error> {
//!     out.try_extend_from_slice(body)?;
//!     Ok(out.try_push(b'\n')?)
//! }
//!
//! let mut line = ArrayVector::<u8, 8>::new();
//! frame(&mut line, b"ping")?;
//! assert_eq!(line, b"ping\n");
//! # Ok::<(), Error>(())
//! ```

// A crate-private supertrait both seals a trait and keeps its methods out of users' reach.
#![expect(private_bounds)]

#[allow(unsafe_code)]
mod array;
#[allow(unsafe_code)]
mod heap;
#[allow(unsafe_code)]
mod slice;
#[allow(unsafe_code)]
mod slots;
#[allow(unsafe_code)]
mod small;
#[allow(unsafe_code)]
mod thin;

pub use array::ArrayStorage;
use cont_core::raw::{Allocator, Global, Sibling};
use cont_core::{Doubling, Growth};
pub use heap::HeapStorage;
pub use slice::SliceStorage;
pub(crate) use slots::{Basic, Configured, Slots};
pub use small::SmallStorage;
pub use thin::ThinStorage;

/// Any storage for elements of type `T`.
///
/// ```
/// use cont_vec::{storage::Storage, ThinVector, VectorBase, vector};
///
/// fn total<S: Storage<u32>>(numbers: &VectorBase<u32, S>) -> u32 {
///     numbers.iter().sum()
/// }
/// assert_eq!(total(&ThinVector::from([1, 2])), total(&vector![3]));
/// ```
pub trait Storage<T>: Slots<T> {}

/// A storage that has an allocator and a growth policy: that of a `Vector`, `SmallVector` or
/// `ThinVector`.
///
/// ```
/// use cont_vec::{storage::GrowableStorage, storage::Storage, Capped, Growth, Vector, VectorBase};
///
/// fn cap<S: Storage<u8> + GrowableStorage>(bytes: &VectorBase<u8, S>) -> usize {
///     bytes.growth().max_capacity()
/// }
/// assert_eq!(cap(&Vector::with_growth(Capped::<9>)), 9);
/// ```
pub trait GrowableStorage:
    Configured<<Self as GrowableStorage>::Allocator, <Self as GrowableStorage>::Growth>
{
    /// Where its memory comes from.
    type Allocator: Allocator;
    /// What decides its capacity.
    type Growth: Growth;
}

/// A storage that can make another like itself, as `clone` and `split_off` need: all but that of a
/// `SliceVector`, given an allocator and a policy that are `Clone`.
///
/// ```
/// use cont_vec::{storage::CloneStorage, storage::Storage, ArrayVector, VectorBase};
///
/// fn body<S: Storage<u8> + CloneStorage>(packet: &mut VectorBase<u8, S>) -> VectorBase<u8, S> {
///     packet.split_off(1)
/// }
/// assert_eq!(body(&mut ArrayVector::<u8, 4>::from([9, 1, 2])), [1, 2]);
/// ```
pub trait CloneStorage: Sibling {}

/// A storage that leaves nothing to choose: that of an `ArrayVector`, or a growable one on
/// `Global` and [`Doubling`]. Constructors ask for it so that they need no annotation.
///
/// ```
/// use cont_vec::{storage::BasicStorage, storage::Storage, SmallVector, VectorBase};
///
/// fn squares<S: Storage<u32> + BasicStorage>() -> VectorBase<u32, S> {
///     VectorBase::from_iter((1..4).map(|n| n * n))
/// }
/// let small: SmallVector<u32, 4> = squares();
/// assert_eq!(small, [1, 4, 9]);
/// ```
pub trait BasicStorage: Basic + Default {}

impl<T> BasicStorage for HeapStorage<T, Global, Doubling> {}
impl<T> BasicStorage for ThinStorage<T, Global, Doubling> {}
impl<T, const N: usize> BasicStorage for SmallStorage<T, N, Global, Doubling> {}
impl<T, const N: usize> BasicStorage for ArrayStorage<T, N> {}

impl<T> Basic for HeapStorage<T, Global, Doubling> {}
impl<T> Basic for ThinStorage<T, Global, Doubling> {}
impl<T, const N: usize> Basic for SmallStorage<T, N, Global, Doubling> {}
impl<T, const N: usize> Basic for ArrayStorage<T, N> {
    const MOST: usize = N;
}
