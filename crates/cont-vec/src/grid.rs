//! An array of several dimensions in one allocation.

use core::hash::{Hash, Hasher};
use core::ops::{Index, IndexMut, Range};
use core::{fmt, slice};

use cont_core::raw::{Allocator, Global, OrRaise, check_index, overflow};
use cont_core::{DeepClone, Error, HeapSize, Rejected, impl_container};

use crate::storage::HeapStorage;
use crate::{IntoIter, Vector};

/// An array of `D >= 1` dimensions whose extents are chosen at run time, indexed by `[usize; D]`.
///
/// The cells lie in one allocation, with the last index varying fastest. A grid does not grow, so it
/// has an allocator and no policy.
///
/// ```
/// use cont_vec::Grid;
///
/// let mut board = Grid::new([2, 3], '.');
/// board[[1, 2]] = 'x';
/// assert_eq!(board.row(1), Some(['.', '.', 'x'].as_slice()));
/// assert_eq!(board.get([0, 3]), None);
/// ```
///
/// # Controlling memory
/// ```
/// use cont_core::Budget;
/// use cont_vec::Grid;
///
/// let budget = Budget::new(1024);
/// assert!(Grid::try_new_in([100, 100], 0_u8, &budget).is_err());
/// let board = Grid::try_new_in([8, 8], 0_u8, &budget)?;
/// assert_eq!((board.heap_bytes(), budget.used()), (64, 64));
/// assert!(board.try_get([8, 0]).is_err());
/// # Ok::<(), cont_vec::Error>(())
/// ```
pub struct Grid<T, const D: usize, A: Allocator = Global> {
    shape: [usize; D],
    /// As many as the product of `shape`.
    pub(crate) cells: Vector<T, A>,
}

fn cell_count<const D: usize>(shape: [usize; D]) -> Result<usize, Error> {
    const { assert!(D > 0, "a grid has at least one dimension") };
    if shape.contains(&0) {
        return Ok(0);
    }
    shape.into_iter().try_fold(1, usize::checked_mul).ok_or_else(overflow)
}

fn check_shape<const D: usize>(shape: [usize; D], found: usize) -> Result<(), Error> {
    let expected = cell_count(shape)?;
    if expected == found { Ok(()) } else { Err(Error::ShapeMismatch { expected, found }) }
}

/// Returns each index of `shape` in turn, in the order of the cells.
fn counter<const D: usize>(shape: [usize; D]) -> impl FnMut() -> [usize; D] {
    let mut next = [0; D];
    move || {
        let current = next;
        for (position, &extent) in next.iter_mut().zip(&shape).rev() {
            *position += 1;
            if *position < extent {
                break;
            }
            *position = 0;
        }
        current
    }
}

impl<T, const D: usize> Grid<T, D> {
    /// A grid of clones of `fill`. O(cells).
    ///
    /// # Panics
    /// If the cells pass `isize::MAX` bytes.
    #[must_use]
    #[track_caller]
    pub fn new(shape: [usize; D], fill: T) -> Self
    where
        T: Clone,
    {
        Self::new_in(shape, fill, Global)
    }

    /// The fallible form of [`new`](Self::new).
    ///
    /// It uses the elements' plain `Clone`, which panics if their own memory is refused.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands `fill` back with [`Error::CapacityOverflow`] or [`Error::AllocFailed`].
    pub fn try_new(shape: [usize; D], fill: T) -> Result<Self, Rejected<T>>
    where
        T: Clone,
    {
        Self::try_new_in(shape, fill, Global)
    }

    /// A grid of what `make` returns for each index, in the order of the cells. O(cells).
    ///
    /// ```
    /// use cont_vec::Grid;
    ///
    /// let identity = Grid::from_fn([2, 2], |[row, column]| u8::from(row == column));
    /// assert_eq!(identity.as_slice(), [1, 0, 0, 1]);
    /// ```
    ///
    /// # Panics
    /// If the cells pass `isize::MAX` bytes.
    #[must_use]
    #[track_caller]
    pub fn from_fn(shape: [usize; D], make: impl FnMut([usize; D]) -> T) -> Self {
        Self::try_from_fn(shape, make).or_raise_for::<Global>()
    }

    /// The fallible form of [`from_fn`](Self::from_fn).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::CapacityOverflow`] or [`Error::AllocFailed`].
    pub fn try_from_fn(
        shape: [usize; D],
        mut make: impl FnMut([usize; D]) -> T,
    ) -> Result<Self, Error> {
        let (count, mut next_index) = (cell_count(shape)?, counter(shape));
        let mut cells = Vector::try_with_capacity(count)?;
        cells.resize_with(count, || make(next_index()));
        Ok(Self { shape, cells })
    }
}

impl<T, const D: usize, A: Allocator> Grid<T, D, A> {
    /// As [`new`](Grid::new), with memory from `alloc`.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Panics
    /// If the cells pass `isize::MAX` bytes.
    #[track_caller]
    pub fn new_in(shape: [usize; D], fill: T, alloc: A) -> Self
    where
        T: Clone,
    {
        Self::try_new_in(shape, fill, alloc).or_raise_for::<A>()
    }

    /// The fallible form of [`new_in`](Self::new_in).
    ///
    /// It uses the elements' plain `Clone`, which panics if their own memory is refused.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands `fill` back with [`Error::CapacityOverflow`] or [`Error::AllocFailed`].
    pub fn try_new_in(shape: [usize; D], fill: T, alloc: A) -> Result<Self, Rejected<T>>
    where
        T: Clone,
    {
        match cell_count(shape) {
            Ok(count) => Ok(Self { shape, cells: Vector::try_from_elem_in(fill, count, alloc)? }),
            Err(error) => Err(Rejected { value: fill, error }),
        }
    }

    /// Gives `cells` a shape. O(1).
    ///
    /// ```
    /// use cont_vec::{Grid, Vector};
    ///
    /// let image = Grid::from_vector([2, 3], Vector::from(*b"abcdef"));
    /// assert_eq!((image.shape(), image[[1, 0]]), ([2, 3], b'd'));
    /// assert_eq!(image.into_vector(), b"abcdef");
    /// ```
    ///
    /// # Panics
    /// If the shape holds another number of cells.
    #[must_use]
    #[track_caller]
    pub fn from_vector(shape: [usize; D], cells: Vector<T, A>) -> Self {
        Self::try_from_vector(shape, cells).or_raise()
    }

    /// The fallible form of [`from_vector`](Self::from_vector).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// Hands `cells` back with [`Error::ShapeMismatch`] or [`Error::CapacityOverflow`].
    pub fn try_from_vector(
        shape: [usize; D],
        cells: Vector<T, A>,
    ) -> Result<Self, Rejected<Vector<T, A>>> {
        match check_shape(shape, cells.len()) {
            Ok(()) => Ok(Self { shape, cells }),
            Err(error) => Err(Rejected { value: cells, error }),
        }
    }

    /// The cells, without their shape. O(1).
    #[must_use]
    pub fn into_vector(self) -> Vector<T, A> {
        self.cells
    }

    /// The extent of each dimension.
    #[inline]
    #[must_use]
    pub const fn shape(&self) -> [usize; D] {
        self.shape
    }

    /// Gives the same cells, in the same order, another shape. O(1).
    ///
    /// ```
    /// use cont_vec::{Grid, vector};
    ///
    /// let mut cards = Grid::from_vector([1, 4], vector![1, 2, 3, 4]);
    /// cards.reshape([2, 2]);
    /// assert_eq!(cards[[1, 0]], 3);
    /// ```
    ///
    /// # Panics
    /// If the shape holds another number of cells.
    #[track_caller]
    pub fn reshape(&mut self, shape: [usize; D]) {
        self.try_reshape(shape).or_raise();
    }

    /// The fallible form of [`reshape`](Self::reshape).
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`] or [`Error::CapacityOverflow`].
    pub fn try_reshape(&mut self, shape: [usize; D]) -> Result<(), Error> {
        check_shape(shape, self.len()).map(|()| self.shape = shape)
    }

    /// The number of cells.
    #[inline]
    #[must_use]
    pub fn len(&self) -> usize {
        self.cells.len()
    }

    /// Whether some extent is 0.
    #[inline]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    /// Drops every cell, and sets every extent to 0. O(n), and O(1) for plain data.
    pub fn clear(&mut self) {
        self.shape = [0; D];
        self.cells.clear();
    }

    /// The bytes held from the allocator.
    ///
    /// See the [example](Self#controlling-memory).
    #[must_use]
    pub fn heap_bytes(&self) -> usize {
        self.cells.heap_bytes()
    }

    /// The allocator.
    ///
    /// See the [example](Self#controlling-memory).
    #[must_use]
    pub fn allocator(&self) -> &A {
        self.cells.allocator()
    }

    #[inline]
    fn offset(&self, index: [usize; D]) -> Result<usize, Error> {
        // The sum can overflow only on the way to an extent of 0, which refuses the index.
        index.into_iter().zip(self.shape).try_fold(0_usize, |offset, (position, extent)| {
            check_index(position, extent)
                .map(|()| offset.wrapping_mul(extent).wrapping_add(position))
        })
    }

    /// The cell at `index`. O(D).
    #[inline]
    #[must_use]
    pub fn get(&self, index: [usize; D]) -> Option<&T> {
        self.try_get(index).ok()
    }

    /// The cell at `index`, to change. O(D).
    #[inline]
    #[must_use]
    pub fn get_mut(&mut self, index: [usize; D]) -> Option<&mut T> {
        self.try_get_mut(index).ok()
    }

    /// As [`get`](Self::get), with an error.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::IndexOutOfBounds`], with the first position that passes its extent.
    #[inline]
    pub fn try_get(&self, index: [usize; D]) -> Result<&T, Error> {
        self.offset(index).map(|offset| &self.cells[offset])
    }

    /// As [`get_mut`](Self::get_mut), with an error.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// As [`try_get`](Self::try_get).
    #[inline]
    pub fn try_get_mut(&mut self, index: [usize; D]) -> Result<&mut T, Error> {
        self.offset(index).map(|offset| &mut self.cells[offset])
    }

    #[inline]
    fn row_span(&self, row: usize) -> Option<Range<usize>> {
        let width = (row < self.shape[0]).then(|| self.len() / self.shape[0])?;
        Some(row * width..(row + 1) * width)
    }

    /// The cells whose first index is `row`: in three dimensions, a whole plane. O(1).
    #[inline]
    #[must_use]
    pub fn row(&self, row: usize) -> Option<&[T]> {
        self.row_span(row).map(|span| &self.cells[span])
    }

    /// As [`row`](Self::row), to change.
    ///
    /// ```
    /// use cont_vec::Grid;
    ///
    /// let mut screen = Grid::new([2, 3], b'.');
    /// screen.row_mut(1).unwrap().fill(b'#');
    /// assert_eq!(screen.row(1), Some(&b"###"[..]));
    /// ```
    #[inline]
    #[must_use]
    pub fn row_mut(&mut self, row: usize) -> Option<&mut [T]> {
        self.row_span(row).map(|span| &mut self.cells[span])
    }

    /// Visits each [`row`](Self::row) in order.
    ///
    /// ```
    /// use cont_vec::{Grid, vector};
    ///
    /// let sales = Grid::from_vector([2, 2], vector![1, 2, 3, 4]);
    /// assert!(sales.rows().map(|row| row.iter().sum::<i32>()).eq([3, 7]));
    /// ```
    pub fn rows(&self) -> impl DoubleEndedIterator<Item = &[T]> + ExactSizeIterator + Clone {
        let (cells, width) = (self.as_slice(), self.row(0).map_or(0, <[T]>::len));
        (0..self.shape[0]).map(move |row| &cells[row * width..][..width])
    }

    /// All cells, with the last index varying fastest.
    #[inline]
    #[must_use]
    pub fn as_slice(&self) -> &[T] {
        &self.cells
    }

    /// All cells, to change.
    #[inline]
    #[must_use]
    pub fn as_mut_slice(&mut self) -> &mut [T] {
        &mut self.cells
    }

    /// Visits the cells in order.
    #[inline]
    pub fn iter(&self) -> slice::Iter<'_, T> {
        self.cells.iter()
    }

    /// Visits the cells in order, to change them.
    #[inline]
    pub fn iter_mut(&mut self) -> slice::IterMut<'_, T> {
        self.cells.iter_mut()
    }

    /// Visits the cells in order, each with its index.
    ///
    /// ```
    /// use cont_vec::{Grid, Vector};
    ///
    /// let maze = Grid::from_vector([2, 2], Vector::from(*b"..S."));
    /// assert_eq!(maze.iter_full().find(|(_, cell)| **cell == b'S').unwrap().0, [1, 0]);
    /// ```
    pub fn iter_full(&self) -> impl ExactSizeIterator<Item = ([usize; D], &T)> {
        let mut next_index = counter(self.shape);
        self.iter().map(move |cell| (next_index(), cell))
    }

    /// Sets every cell to a clone of `value`. O(cells).
    pub fn fill(&mut self, value: T)
    where
        T: Clone,
    {
        self.cells.fill(value);
    }

    /// The fallible form of `clone`.
    ///
    /// It uses the elements' plain `Clone`, which may panic; `try_deep_clone` does not.
    ///
    /// See the [example](Self#controlling-memory).
    ///
    /// # Errors
    /// [`Error::AllocFailed`].
    pub fn try_clone(&self) -> Result<Self, Error>
    where
        T: Clone,
        A: Clone,
    {
        Ok(Self { shape: self.shape, cells: self.cells.try_clone()? })
    }
}

impl_container!([T, const D: usize, A: Allocator] Grid<T, D, A>);

impl<T, const D: usize, A: Allocator> Index<[usize; D]> for Grid<T, D, A> {
    type Output = T;

    #[inline]
    fn index(&self, index: [usize; D]) -> &T {
        self.try_get(index).or_raise()
    }
}

impl<T, const D: usize, A: Allocator> IndexMut<[usize; D]> for Grid<T, D, A> {
    #[inline]
    fn index_mut(&mut self, index: [usize; D]) -> &mut T {
        self.try_get_mut(index).or_raise()
    }
}

impl<T, const D: usize, A: Allocator + Default> Default for Grid<T, D, A> {
    fn default() -> Self {
        Self::from_vector([0; D], Vector::default())
    }
}

impl<T: Clone, const D: usize, A: Allocator + Clone> Clone for Grid<T, D, A> {
    fn clone(&self) -> Self {
        self.try_clone().or_raise_for::<A>()
    }
}

impl<T: fmt::Debug, const D: usize, A: Allocator> fmt::Debug for Grid<T, D, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Grid").field("shape", &self.shape).field("cells", &self.cells).finish()
    }
}

impl<T: PartialEq, const D: usize, A: Allocator> PartialEq for Grid<T, D, A> {
    fn eq(&self, other: &Self) -> bool {
        self.shape == other.shape && self.cells == other.cells
    }
}

impl<T: Eq, const D: usize, A: Allocator> Eq for Grid<T, D, A> {}

impl<T: Hash, const D: usize, A: Allocator> Hash for Grid<T, D, A> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.shape, &self.cells).hash(state);
    }
}

impl<T, const D: usize, A: Allocator> IntoIterator for Grid<T, D, A> {
    type Item = T;
    type IntoIter = IntoIter<T, HeapStorage<T, A>>;

    fn into_iter(self) -> Self::IntoIter {
        self.cells.into_iter()
    }
}

impl<'a, T, const D: usize, A: Allocator> IntoIterator for &'a Grid<T, D, A> {
    type Item = &'a T;
    type IntoIter = slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<'a, T, const D: usize, A: Allocator> IntoIterator for &'a mut Grid<T, D, A> {
    type Item = &'a mut T;
    type IntoIter = slice::IterMut<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter_mut()
    }
}

impl<T: DeepClone, const D: usize, A: Allocator + Clone> DeepClone for Grid<T, D, A> {
    fn try_deep_clone(&self) -> Result<Self, Error> {
        Ok(Self { shape: self.shape, cells: self.cells.try_deep_clone()? })
    }
}

impl<T: HeapSize, const D: usize, A: Allocator> HeapSize for Grid<T, D, A> {
    fn deep_heap_bytes(&self) -> usize {
        self.cells.deep_heap_bytes()
    }
}
