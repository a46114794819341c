//! The five vectors, and the constructors that each needs of its own to be `const`.

use core::mem::MaybeUninit;

use cont_core::raw::{Allocator, Global};
use cont_core::{Doubling, Growth};

use crate::VectorBase;
use crate::storage::{ArrayStorage, HeapStorage, SliceStorage, SmallStorage, ThinStorage};

/// The table of methods on an alias's page: its own rows, and then those of all the vectors.
macro_rules! methods {
    ($($own:tt)*) => {
        cont_core::method_table! {
            VectorBase: $($own)*
            "Add": push insert extend_from_slice extend_from_within append resize splice;
            "Add, or get an error": try_push try_insert try_extend try_extend_from_slice try_append try_resize;
            "Remove": pop pop_if remove swap_remove truncate clear drain retain extract_if dedup split_off;
            "Read, also as a slice": len as_slice as_mut_slice;
            "Room": capacity spare_capacity max_capacity heap_bytes reserve try_reserve set_capacity shrink_to_fit;
        }
    };
}

/// A vector on the heap, like `Vec`: three words, also in an `Option`. With the default allocator
/// it converts to and from `Vec` in O(1).
///
#[doc = methods! {
    "Make": new with_capacity from_elem from_iter new_in with_growth with_growth_in try_from_iter_in;
    "Copy, convert": try_clone clone_range into_vec try_into_boxed map_in_place leak;
    "Settings": allocator growth set_growth;
}]
///
/// [`VectorBase`] has every method. [`SliceExt`](crate::SliceExt) and [`VecExt`](crate::VecExt) add searches, sorted
/// edits and heaps.
///
/// ```
/// use cont_core::Capped;
/// use cont_vec::Vector;
///
/// let mut pair = Vector::with_growth(Capped::<2>);
/// pair.extend(['a', 'b']);
/// assert_eq!(pair.try_push('c').unwrap_err().value, 'c');
/// assert_eq!(pair, ['a', 'b']);
/// ```
pub type Vector<T, A = Global, G = Doubling> = VectorBase<T, HeapStorage<T, A, G>>;

/// A vector that holds up to `N` elements inside itself, and moves to the heap for more. It is one
/// word larger than those elements, and at least three words.
///
#[doc = methods! {
    "Make": new with_capacity from_elem from_iter new_in with_growth with_growth_in try_from_iter_in;
    "Copy, convert": try_clone clone_range into_vec;
    "Settings": allocator growth set_growth is_inline;
}]
///
/// [`VectorBase`] has every method. [`SliceExt`](crate::SliceExt) and [`VecExt`](crate::VecExt) add searches, sorted
/// edits and heaps.
///
/// ```
/// use cont_vec::SmallVector;
///
/// let mut path = SmallVector::<u32, 4>::from([1, 2, 3, 4]);
/// assert!(path.is_inline());
/// path.push(5);
/// assert_eq!(path.heap_bytes(), 32);
/// ```
pub type SmallVector<T, const N: usize, A = Global, G = Doubling> =
    VectorBase<T, SmallStorage<T, N, A, G>>;

/// A vector of at most `N` elements, held inside itself. It never allocates.
///
#[doc = methods! {
    "Make": new from_iter;
    "Copy, convert": try_clone clone_range into_vec;
}]
///
/// [`VectorBase`] has every method. [`SliceExt`](crate::SliceExt) and [`VecExt`](crate::VecExt) add searches, sorted
/// edits and heaps. The cap is `N`.
///
/// ```
/// use cont_vec::{ArrayVector, Error};
///
/// let mut bytes = ArrayVector::<u8, 4>::new();
/// let refusal = bytes.try_extend_from_slice(b"hello");
/// assert_eq!(refusal, Err(Error::CapacityExceeded { required: 5, max: 4 }));
/// ```
pub type ArrayVector<T, const N: usize> = VectorBase<T, ArrayStorage<T, N>>;

/// A vector of one word, also in an `Option`: its length and capacity lie on the heap before the
/// elements. It suits vectors that are many and mostly empty.
///
#[doc = methods! {
    "Make": new with_capacity from_elem from_iter new_in with_growth with_growth_in try_from_iter_in;
    "Copy, convert": try_clone clone_range into_vec;
    "Settings": allocator growth set_growth;
}]
///
/// [`VectorBase`] has every method. [`SliceExt`](crate::SliceExt) and [`VecExt`](crate::VecExt) add searches, sorted
/// edits and heaps. An allocator or policy that has a size adds it to the
/// word, and zero-sized elements need the header too.
///
/// ```
/// use cont_vec::ThinVector;
///
/// let mut children = ThinVector::new();
/// assert_eq!((size_of_val(&children), children.heap_bytes()), (size_of::<usize>(), 0));
/// children.push("first");
/// assert_eq!(children, ["first"]);
/// ```
pub type ThinVector<T, A = Global, G = Doubling> = VectorBase<T, ThinStorage<T, A, G>>;

/// A vector in a buffer that the caller lends. It never allocates, and drops its elements.
///
#[doc = methods! {
    "Make, convert": new into_vec leak;
}]
///
/// [`VectorBase`] has every method. [`SliceExt`](crate::SliceExt) and [`VecExt`](crate::VecExt) add searches, sorted
/// edits and heaps. The cap is the buffer's length.
///
/// ```
/// use core::mem::MaybeUninit;
/// use cont_vec::SliceVector;
///
/// let mut buffer = [MaybeUninit::uninit(); 16];
/// let mut squares = SliceVector::new(&mut buffer);
/// squares.extend((1..4).map(|n| n * n));
/// assert_eq!(squares, [1, 4, 9]);
/// ```
pub type SliceVector<'a, T> = VectorBase<T, SliceStorage<'a, T>>;

const _: () = {
    const WORD: usize = size_of::<usize>();
    assert!(size_of::<Vector<u8>>() == 3 * WORD);
    assert!(size_of::<Option<Vector<u8>>>() == 3 * WORD);
    assert!(size_of::<ThinVector<u8>>() == WORD);
    assert!(size_of::<Option<ThinVector<u8>>>() == WORD);
    assert!(size_of::<SmallVector<u8, 1>>() == 3 * WORD);
    assert!(size_of::<SmallVector<u8, { 2 * WORD }>>() == 3 * WORD);
    assert!(size_of::<SmallVector<usize, 8>>() == 9 * WORD);
    assert!(size_of::<ArrayVector<usize, 8>>() == 9 * WORD);
};

/// A trait method cannot be `const`, so these four are repeated for each growable storage.
macro_rules! const_constructors {
    ($vector:ident<T $(, $inline:ident)?>, $storage:ident) => {
        impl<T $(, const $inline: usize)?> $vector<T $(, $inline)?> {
            /// An empty vector. It does not allocate.
            #[inline]
            #[must_use]
            pub const fn new() -> Self {
                Self::with_growth_in(Doubling, Global)
            }
        }

        impl<T $(, const $inline: usize)?, A: Allocator> $vector<T $(, $inline)?, A> {
            /// An empty vector that will take its memory from `alloc`.
            ///
            /// See the [example](Self#controlling-memory).
            #[inline]
            pub const fn new_in(alloc: A) -> Self {
                Self::with_growth_in(Doubling, alloc)
            }
        }

        impl<T $(, const $inline: usize)?, G: Growth> $vector<T $(, $inline)?, Global, G> {
            /// An empty vector that will grow as `growth` says.
            ///
            /// See the [example](Self#controlling-memory).
            #[inline]
            pub const fn with_growth(growth: G) -> Self {
                Self::with_growth_in(growth, Global)
            }
        }

        impl<T $(, const $inline: usize)?, A: Allocator, G: Growth> $vector<T $(, $inline)?, A, G> {
            /// An empty vector that will grow as `growth` says, with memory from `alloc`.
            ///
            /// See the [example](Self#controlling-memory).
            #[inline]
            pub const fn with_growth_in(growth: G, alloc: A) -> Self {
                Self::on_empty($storage::new(growth, alloc))
            }
        }
    };
}

const_constructors!(Vector<T>, HeapStorage);
const_constructors!(SmallVector<T, N>, SmallStorage);
const_constructors!(ThinVector<T>, ThinStorage);

impl<T, const N: usize> ArrayVector<T, N> {
    /// An empty vector.
    #[inline]
    #[must_use]
    pub const fn new() -> Self {
        Self::on_empty(ArrayStorage::new())
    }
}

impl<'a, T> SliceVector<'a, T> {
    /// An empty vector that will keep its elements in `buffer`.
    #[inline]
    #[must_use]
    pub const fn new(buffer: &'a mut [MaybeUninit<T>]) -> Self {
        Self::on_empty(SliceStorage::new(buffer))
    }
}

impl<T> Vector<T> {
    /// Unlike `From`, this lets the expected element type reach the array, so that elements coerce.
    #[doc(hidden)]
    #[inline]
    pub fn from_macro<const N: usize>(array: [T; N]) -> Self {
        Self::from(array)
    }
}

/// Makes a [`Vector`] as `vec!` makes a `Vec`.
///
/// ```
/// use cont_vec::vector;
///
/// assert_eq!(vector![1, 2, 3], [1, 2, 3]);
/// assert_eq!(vector!["ho"; 2], ["ho", "ho"]);
/// ```
#[macro_export]
macro_rules! vector {
    () => {
        $crate::Vector::new()
    };
    ($value:expr; $len:expr) => {
        $crate::Vector::from_elem($value, $len)
    };
    ($($value:expr),+ $(,)?) => {
        $crate::Vector::from_macro([$($value),+])
    };
}
