//! The errors that every container returns.

use core::alloc::Layout;
use core::fmt;

/// Why a container refused a call. The container is as it was before that call.
///
/// ```
/// use cont_core::Error;
/// use cont_vec::ArrayVector;
///
/// let mut pair = ArrayVector::<u8, 2>::new();
/// let error = pair.try_extend([1, 2, 3]).unwrap_err();
/// assert!(matches!(error, Error::CapacityExceeded { max: 2, .. }));
/// assert_eq!(error.to_string(), "capacity exceeded: 3 elements needed, the maximum is 2");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Error {
    /// The request passes `isize::MAX` bytes, or the container's index range.
    CapacityOverflow,
    /// The request passes the container's cap.
    CapacityExceeded {
        /// How many elements the container would have had to hold.
        required: usize,
        /// The cap.
        max: usize,
    },
    /// The allocator refused.
    AllocFailed {
        /// The block that was asked for.
        layout: Layout,
    },
    /// An index lies past the end.
    IndexOutOfBounds {
        /// The index that was given.
        index: usize,
        /// The length at the time.
        len: usize,
    },
    /// A range runs backwards or past the end.
    InvalidRange {
        /// The first position in the range.
        start: usize,
        /// The position after the range, saturated at `usize::MAX`.
        end: usize,
        /// The length at the time.
        len: usize,
    },
    /// A byte index lies inside a character.
    NotCharBoundary {
        /// The index that was given.
        index: usize,
    },
    /// A growth factor is not above 1 and at most 10.
    InvalidGrowthFactor {
        /// The factor as [`f64::to_bits`] gives it, which keeps this type `Eq`.
        bits: u64,
    },
    /// A record's size is not the one its vector holds.
    RecordSizeMismatch {
        /// The vector's record size in bytes.
        expected: usize,
        /// The size that was given.
        found: usize,
    },
    /// A number of elements does not fill a grid's shape.
    ShapeMismatch {
        /// How many elements the shape holds.
        expected: usize,
        /// How many were given.
        found: usize,
    },
    /// Text meant for C has a NUL before its end.
    InteriorNul {
        /// The position of the first NUL.
        index: usize,
    },
    /// Bytes are not UTF-8.
    InvalidUtf8 {
        /// The position of the first bad byte; all before it are valid.
        index: usize,
    },
    /// 16-bit units are not UTF-16.
    InvalidUtf16 {
        /// The position of the first unpaired surrogate.
        index: usize,
    },
    /// A handle's element has been removed.
    StaleHandle,
    /// Stored data has the same key twice, or an entry is given another's key, where that would lose one.
    DuplicateKey {
        /// The position or index of the first occurrence.
        first: usize,
        /// That of the second.
        second: usize,
    },
    /// An index names no entry.
    VacantIndex {
        /// The index that was given.
        index: usize,
        /// A number above every index in use.
        bound: usize,
    },
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::CapacityOverflow => write!(
                f,
                "capacity overflow: more than {} bytes, or than the container can index",
                isize::MAX
            ),
            Self::CapacityExceeded { required, max } => {
                write!(f, "capacity exceeded: {required} elements needed, the maximum is {max}")
            }
            Self::AllocFailed { layout } => {
                write!(
                    f,
                    "allocation failed: {} bytes aligned to {}",
                    layout.size(),
                    layout.align()
                )
            }
            Self::IndexOutOfBounds { index, len } => {
                write!(f, "index out of bounds: the index is {index}, the length is {len}")
            }
            Self::InvalidRange { start, end, len } => {
                write!(f, "invalid range: the range is {start}..{end}, the length is {len}")
            }
            Self::NotCharBoundary { index } => {
                write!(f, "not a char boundary: byte {index} is inside a character")
            }
            Self::InvalidGrowthFactor { bits } => {
                let factor = f64::from_bits(bits);
                write!(f, "invalid growth factor: {factor} is not above 1 and at most 10")
            }
            Self::RecordSizeMismatch { expected, found } => {
                write!(f, "record size mismatch: {found} bytes given, a record has {expected}")
            }
            Self::ShapeMismatch { expected, found } => {
                write!(f, "shape mismatch: {found} elements given, the shape holds {expected}")
            }
            Self::InteriorNul { index } => write!(f, "interior NUL at position {index}"),
            Self::InvalidUtf8 { index } => write!(f, "invalid UTF-8 at byte {index}"),
            Self::InvalidUtf16 { index } => {
                write!(f, "invalid UTF-16: unpaired surrogate at unit {index}")
            }
            Self::VacantIndex { index, bound } => {
                let state = if index < bound { "vacant" } else { "out of bounds" };
                write!(f, "no entry: index {index} is {state}, the index bound is {bound}")
            }
            Self::StaleHandle => f.write_str("stale handle: its element has been removed"),
            Self::DuplicateKey { first, second } => {
                write!(f, "duplicate key: positions {first} and {second} hold the same key")
            }
        }
    }
}

impl core::error::Error for Error {}

#[cfg(feature = "std")]
impl Error {
    pub(crate) fn io_kind(self) -> std::io::ErrorKind {
        use std::io::ErrorKind;
        match self {
            Self::AllocFailed { .. } | Self::CapacityOverflow => ErrorKind::OutOfMemory,
            Self::CapacityExceeded { .. } => ErrorKind::StorageFull,
            _ => ErrorKind::InvalidInput,
        }
    }
}

/// Boxes the error on the global heap, unless it is [`Error::AllocFailed`].
#[cfg(feature = "std")]
impl From<Error> for std::io::Error {
    fn from(error: Error) -> Self {
        match error {
            // Wrapping the error would allocate, just when memory has run out.
            Error::AllocFailed { .. } => error.io_kind().into(),
            _ => Self::new(error.io_kind(), error),
        }
    }
}

/// A value that a container could not take, handed back with the reason.
///
/// `?` turns it into an [`Error`], dropping the value.
///
/// ```
/// use cont_core::{Error, Rejected};
/// use cont_vec::ArrayVector;
///
/// fn send(queue: &mut ArrayVector<String, 1>, job: String) -> Result<(), Error> {
///     Ok(queue.try_push(job)?) // `?` keeps the reason, and drops the value
/// }
/// let mut queue = ArrayVector::new();
/// send(&mut queue, "first".into())?;
/// let Rejected { value, .. } = queue.try_push("second".into()).unwrap_err();
/// assert_eq!(value, "second"); // still ours, to try elsewhere
/// # Ok::<(), cont_core::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Rejected<T> {
    /// The value that was passed in.
    pub value: T,
    /// Why it was refused.
    pub error: Error,
}

impl<T> Rejected<T> {
    /// Converts the value and keeps the reason.
    ///
    /// ```
    /// use cont_core::{Error, Rejected};
    ///
    /// let refused = Rejected { value: ("id", 7), error: Error::CapacityOverflow };
    /// assert_eq!(refused.map(|(key, _)| key).value, "id");
    /// ```
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Rejected<U> {
        Rejected { value: convert(self.value), error: self.error }
    }
}

impl<T> fmt::Debug for Rejected<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rejected").field("error", &self.error).finish_non_exhaustive()
    }
}

impl<T> fmt::Display for Rejected<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.error.fmt(f)
    }
}

impl<T> core::error::Error for Rejected<T> {}

impl<T> From<Rejected<T>> for Error {
    fn from(rejected: Rejected<T>) -> Self {
        rejected.error
    }
}
