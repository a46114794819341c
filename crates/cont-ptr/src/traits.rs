//! The traits that both pointers have in the same way.

/// Implements them for `$pointer`, through its `Deref` and its constructors.
macro_rules! pointer_traits {
    ($pointer:ident) => {
        const _: () = {
            use alloc::string::String;
            use alloc::vec::Vec;
            use core::borrow::Borrow;
            use core::cmp::Ordering;
            use core::hash::{Hash, Hasher};
            use core::{fmt, slice};

            use cont_core::raw::{Allocator, OrRaise};

            use crate::elements::{Gathered, in_turn};

            impl<T: ?Sized, A: Allocator> AsRef<T> for $pointer<T, A> {
                #[inline]
                fn as_ref(&self) -> &T {
                    self
                }
            }

            impl<T: ?Sized, A: Allocator> Borrow<T> for $pointer<T, A> {
                #[inline]
                fn borrow(&self) -> &T {
                    self
                }
            }

            impl<T: fmt::Debug + ?Sized, A: Allocator> fmt::Debug for $pointer<T, A> {
                fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                    T::fmt(self, f)
                }
            }

            impl<T: fmt::Display + ?Sized, A: Allocator> fmt::Display for $pointer<T, A> {
                fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                    T::fmt(self, f)
                }
            }

            impl<T: ?Sized, A: Allocator> fmt::Pointer for $pointer<T, A> {
                fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                    fmt::Pointer::fmt(&&raw const **self, f)
                }
            }

            impl<T: core::error::Error + ?Sized, A: Allocator> core::error::Error for $pointer<T, A> {
                fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
                    T::source(self)
                }
            }

            impl<T: PartialEq + ?Sized, A: Allocator> PartialEq for $pointer<T, A> {
                #[inline]
                fn eq(&self, other: &Self) -> bool {
                    T::eq(self, other)
                }
            }

            impl<T: Eq + ?Sized, A: Allocator> Eq for $pointer<T, A> {}

            impl<T: PartialOrd + ?Sized, A: Allocator> PartialOrd for $pointer<T, A> {
                #[inline]
                fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                    T::partial_cmp(self, other)
                }
            }

            impl<T: Ord + ?Sized, A: Allocator> Ord for $pointer<T, A> {
                #[inline]
                fn cmp(&self, other: &Self) -> Ordering {
                    T::cmp(self, other)
                }
            }

            impl<T: Hash + ?Sized, A: Allocator> Hash for $pointer<T, A> {
                #[inline]
                fn hash<H: Hasher>(&self, state: &mut H) {
                    T::hash(self, state);
                }
            }

            /// Moving the pointer does not move the value.
            impl<T: ?Sized, A: Allocator> Unpin for $pointer<T, A> {}

            impl<'a, T, A: Allocator> IntoIterator for &'a $pointer<[T], A> {
                type Item = &'a T;
                type IntoIter = slice::Iter<'a, T>;

                fn into_iter(self) -> slice::Iter<'a, T> {
                    self.iter()
                }
            }

            impl<T: Default, A: Allocator + Default> Default for $pointer<T, A> {
                #[track_caller]
                fn default() -> Self {
                    T::default().into()
                }
            }

            impl<T, A: Allocator + Default> Default for $pointer<[T], A> {
                #[track_caller]
                fn default() -> Self {
                    [].into()
                }
            }

            impl<A: Allocator + Default> Default for $pointer<str, A> {
                #[track_caller]
                fn default() -> Self {
                    "".into()
                }
            }

            impl<T, A: Allocator + Default> From<T> for $pointer<T, A> {
                #[inline]
                #[track_caller]
                fn from(value: T) -> Self {
                    Self::new_in(value, A::default())
                }
            }

            impl<T, A: Allocator + Default, const N: usize> From<[T; N]> for $pointer<[T], A> {
                #[track_caller]
                fn from(array: [T; N]) -> Self {
                    Self::try_from_exact(N, in_turn(array), A::default()).or_raise_for::<A>()
                }
            }

            impl<T: Clone, A: Allocator + Default> From<&[T]> for $pointer<[T], A> {
                #[track_caller]
                fn from(elements: &[T]) -> Self {
                    Self::try_from_slice_in(elements, A::default()).or_raise_for::<A>()
                }
            }

            /// The elements move to a new block.
            impl<T, A: Allocator + Default> From<Vec<T>> for $pointer<[T], A> {
                #[track_caller]
                fn from(vec: Vec<T>) -> Self {
                    Self::try_from_exact(vec.len(), in_turn(vec), A::default())
                        .or_raise_for::<A>()
                }
            }

            impl<A: Allocator + Default> From<&str> for $pointer<str, A> {
                #[inline]
                #[track_caller]
                fn from(text: &str) -> Self {
                    Self::try_from_str_in(text, A::default()).or_raise_for::<A>()
                }
            }

            /// The text is copied to a new block.
            impl<A: Allocator + Default> From<String> for $pointer<str, A> {
                #[track_caller]
                fn from(text: String) -> Self {
                    text.as_str().into()
                }
            }

            impl<T, A: Allocator + Clone + Default> FromIterator<T> for $pointer<[T], A> {
                #[track_caller]
                fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
                    Gathered::try_collect(items.into_iter(), A::default())
                        .and_then(Self::try_from_gathered)
                        .or_raise_for::<A>()
                }
            }
        };
    };
}
