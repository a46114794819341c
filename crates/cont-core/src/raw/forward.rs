//! Macros for trait impls that only forward. They never define a container's own methods.

/// Implements `Container` through the inherent `len`, `clear` and `heap_bytes`, or a given
/// expression for the bytes.
#[doc(hidden)]
#[macro_export]
macro_rules! impl_container {
    ([$($generics:tt)*] $container:ty) => {
        $crate::impl_container!([$($generics)*] $container, |this| Self::heap_bytes(this));
    };
    ([$($generics:tt)*] $container:ty, |$this:ident| $bytes:expr) => {
        impl<$($generics)*> $crate::Container for $container {
            #[inline]
            fn len(&self) -> usize {
                Self::len(self)
            }

            #[inline]
            fn clear(&mut self) {
                Self::clear(self);
            }

            #[inline]
            fn heap_bytes(&self) -> usize {
                let $this = self;
                $bytes
            }
        }
    };
}

/// The methods of `Mapping` other than `try_insert`, through the inherent ones.
#[doc(hidden)]
#[macro_export]
macro_rules! mapping_lookups {
    ($key:ty, $value:ty) => {
        fn get(&self, key: &$key) -> Option<&$value> {
            Self::get(self, key)
        }

        fn get_mut(&mut self, key: &$key) -> Option<&mut $value> {
            Self::get_mut(self, key)
        }

        fn remove(&mut self, key: &$key) -> Option<$value> {
            Self::remove(self, key)
        }

        fn visit(&self, visitor: &mut dyn FnMut(&$key, &$value)) {
            self.iter().for_each(|(key, value)| visitor(key, value));
        }
    };
}

/// Implements std's traits for `$name<T, A, G>`, which narrows the `$inner<T, A, G>` in `$field`.
#[doc(hidden)]
#[macro_export]
macro_rules! impl_narrowed {
    ($name:ident, $field:ident: $inner:ident) => {
        $crate::impl_container!([T, A: Allocator, G: Growth] $name<T, A, G>);

        /// O(1).
        impl<T, A: Allocator, G: Growth> From<$inner<T, A, G>> for $name<T, A, G> {
            fn from($field: $inner<T, A, G>) -> Self {
                Self { $field }
            }
        }

        /// O(1).
        impl<T, A: Allocator, G: Growth> From<$name<T, A, G>> for $inner<T, A, G> {
            fn from(narrowed: $name<T, A, G>) -> Self {
                narrowed.$field
            }
        }

        impl<T, const N: usize> From<[T; N]> for $name<T> {
            fn from(array: [T; N]) -> Self {
                Self { $field: array.into() }
            }
        }

        impl<T, A: Allocator + Default, G: Growth + Default> Default for $name<T, A, G> {
            fn default() -> Self {
                Self { $field: Default::default() }
            }
        }

        impl<T, A: Allocator + Default, G: Growth + Default> FromIterator<T> for $name<T, A, G> {
            #[track_caller]
            fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
                Self { $field: FromIterator::from_iter(items) }
            }
        }

        impl<T, A: Allocator, G: Growth> Extend<T> for $name<T, A, G> {
            #[track_caller]
            fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
                self.$field.extend(items);
            }
        }

        impl<'a, T: Copy + 'a, A: Allocator, G: Growth> Extend<&'a T> for $name<T, A, G> {
            #[track_caller]
            fn extend<I: IntoIterator<Item = &'a T>>(&mut self, items: I) {
                self.$field.extend(items);
            }
        }

        impl<T, A: Allocator, G: Growth> IntoIterator for $name<T, A, G> {
            type Item = T;
            type IntoIter = <$inner<T, A, G> as IntoIterator>::IntoIter;

            fn into_iter(self) -> Self::IntoIter {
                self.$field.into_iter()
            }
        }

        impl<'a, T, A: Allocator, G: Growth> IntoIterator for &'a $name<T, A, G> {
            type Item = &'a T;
            type IntoIter = <&'a $inner<T, A, G> as IntoIterator>::IntoIter;

            fn into_iter(self) -> Self::IntoIter {
                self.iter()
            }
        }

        impl<T: Clone, A: Allocator + Clone, G: Growth + Clone> Clone for $name<T, A, G> {
            fn clone(&self) -> Self {
                Self { $field: self.$field.clone() }
            }

            fn clone_from(&mut self, source: &Self) {
                self.$field.clone_from(&source.$field);
            }
        }

        impl<T, A, G> $crate::DeepClone for $name<T, A, G>
        where
            T: $crate::DeepClone,
            A: Allocator + Clone,
            G: Growth + Clone,
        {
            fn try_deep_clone(&self) -> Result<Self, $crate::Error> {
                self.$field.try_deep_clone().map(Self::from)
            }
        }

        impl<T: $crate::HeapSize, A: Allocator, G: Growth> $crate::HeapSize for $name<T, A, G> {
            fn deep_heap_bytes(&self) -> usize {
                self.$field.deep_heap_bytes()
            }
        }

        impl<T: core::fmt::Debug, A: Allocator, G: Growth> core::fmt::Debug for $name<T, A, G> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                self.$field.fmt(f)
            }
        }

        impl<T: PartialEq, A: Allocator, G: Growth> PartialEq for $name<T, A, G> {
            fn eq(&self, other: &Self) -> bool {
                self.$field == other.$field
            }
        }

        impl<T: Eq, A: Allocator, G: Growth> Eq for $name<T, A, G> {}

        impl<T: PartialOrd, A: Allocator, G: Growth> PartialOrd for $name<T, A, G> {
            fn partial_cmp(&self, other: &Self) -> Option<core::cmp::Ordering> {
                self.$field.partial_cmp(&other.$field)
            }
        }

        impl<T: Ord, A: Allocator, G: Growth> Ord for $name<T, A, G> {
            fn cmp(&self, other: &Self) -> core::cmp::Ordering {
                self.$field.cmp(&other.$field)
            }
        }

        impl<T: core::hash::Hash, A: Allocator, G: Growth> core::hash::Hash for $name<T, A, G> {
            fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
                self.$field.hash(state);
            }
        }
    };
}

/// `Eq`, `Ord` and `Hash` by the sequence of items, whatever the layout. `$order` is a parameter
/// before `A` that needs no bound.
#[doc(hidden)]
#[macro_export]
macro_rules! compare_by_items {
    ($name:ident<$($item:ident),+> $(, $order:ident)?) => {
        impl<$($item: PartialEq,)+ $($order,)? A: Allocator, G: Growth> PartialEq
            for $name<$($item,)+ $($order,)? A, G>
        {
            fn eq(&self, other: &Self) -> bool {
                self.len() == other.len() && self.iter().eq(other)
            }
        }

        impl<$($item: Eq,)+ $($order,)? A: Allocator, G: Growth> Eq
            for $name<$($item,)+ $($order,)? A, G>
        {
        }

        /// Lexicographic, by the items' own `PartialOrd`.
        impl<$($item: PartialOrd,)+ $($order,)? A: Allocator, G: Growth> PartialOrd
            for $name<$($item,)+ $($order,)? A, G>
        {
            fn partial_cmp(&self, other: &Self) -> Option<core::cmp::Ordering> {
                self.iter().partial_cmp(other)
            }
        }

        impl<$($item: Ord,)+ $($order,)? A: Allocator, G: Growth> Ord
            for $name<$($item,)+ $($order,)? A, G>
        {
            fn cmp(&self, other: &Self) -> core::cmp::Ordering {
                self.iter().cmp(other)
            }
        }

        impl<$($item: core::hash::Hash,)+ $($order,)? A: Allocator, G: Growth> core::hash::Hash
            for $name<$($item,)+ $($order,)? A, G>
        {
            fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
                state.write_usize(self.len());
                self.iter().for_each(|item| item.hash(state));
            }
        }
    };
}

/// Drops `other` first. Were that left until the return, a panic in its `Drop` would leak `kept`.
#[inline]
pub fn keep<T, U>(kept: T, other: U) -> T {
    drop(other);
    kept
}

/// What a writer with memory from `A` returns. An `io::Error` boxes its cause on the global heap, so only
/// a writer that lives there gives one.
#[cfg(feature = "std")]
#[cold]
#[must_use]
pub fn write_error<A>(error: crate::Error) -> std::io::Error {
    if super::is_global::<A>() { error.into() } else { error.io_kind().into() }
}

/// Implements `io::Write` for a container of bytes, through its `try_extend_from_slice`. Its allocator is
/// the one named last, or else that of its `Room`.
#[doc(hidden)]
#[macro_export]
macro_rules! impl_write {
    ([$($generics:tt)*] $container:ty) => {
        $crate::impl_write!([$($generics)*] $container, <Self as $crate::raw::Room>::Alloc);
    };
    ([$($generics:tt)*] $container:ty, $alloc:ty) => {
        /// Appends. Near the cap, `write` takes what fits, while `write_all` takes all or nothing.
        /// The cap gives `StorageFull`, and a failed allocation `OutOfMemory`. The error holds
        /// its cause only for a container on the global allocator: any other takes no global memory.
        impl<$($generics)*> std::io::Write for $container {
            #[inline]
            fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
                let taken = match self.max_capacity().saturating_sub(self.len()) {
                    // Offering them all makes the error name the full request.
                    0 => bytes,
                    room => &bytes[..room.min(bytes.len())],
                };
                self.write_all(taken).map(|()| taken.len())
            }

            fn write_vectored(&mut self, parts: &[std::io::IoSlice<'_>]) -> std::io::Result<usize> {
                let start = self.len();
                let total = parts.iter().fold(0, |sum, part| part.len().saturating_add(sum));
                $crate::raw::Absorb::absorb(self.try_reserve(total));
                for part in parts {
                    // Stopping here spares an error that would only be thrown away.
                    if self.len() > start && self.len() >= self.max_capacity() {
                        break;
                    }
                    match self.write(part) {
                        Ok(taken) if taken == part.len() => {}
                        // An error must mean that nothing was written.
                        Err(error) if self.len() == start => return Err(error),
                        Err(_) => {
                            $crate::raw::absorb_refusal();
                            break;
                        }
                        Ok(_) => break,
                    }
                }
                Ok(self.len() - start)
            }

            #[inline]
            fn write_all(&mut self, bytes: &[u8]) -> std::io::Result<()> {
                self.try_extend_from_slice(bytes).map_err($crate::raw::write_error::<$alloc>)
            }

            #[inline]
            fn flush(&mut self) -> std::io::Result<()> {
                Ok(())
            }
        }
    };
}
