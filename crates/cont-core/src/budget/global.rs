//! Budgets that are part of a type.

/// Declares a [`Budget`](crate::Budget) for the whole program, and a zero-sized allocator that draws on it.
///
/// The allocator is `Default` and `Copy`, so containers on it can be collected, derived and deserialized,
/// and are no larger than on the global allocator. `Name::budget()` returns the budget.
///
/// ```
/// #![forbid(unsafe_code)]
/// use cont_core::{Allocator, static_budget};
/// use std::alloc::Layout;
///
/// static_budget!(pub Uploads = 1 << 20);
///
/// assert_eq!((size_of::<Uploads>(), Uploads::budget().remaining()), (0, 1 << 20));
/// assert!(Uploads.allocate(Layout::new::<[u8; 2 << 20]>()).is_err());
/// ```
#[macro_export]
macro_rules! static_budget {
    ($(#[$attribute:meta])* $visibility:vis $name:ident = $bytes:expr $(;)?) => {
        $(#[$attribute])*
        ///
        /// An allocator that draws on one budget for the whole program.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        $visibility struct $name;

        impl $name {
            /// The budget that every value of this type draws on.
            #[must_use]
            $visibility fn budget() -> &'static $crate::Budget {
                static CONT_STATIC_BUDGET: $crate::Budget = $crate::Budget::new($bytes);
                &CONT_STATIC_BUDGET
            }
        }

        $crate::allocate_from!($name, |_this| $name::budget());
    };
}

/// Implements `Allocator` through a `Budget`, which must be the same for a value and all its clones.
#[doc(hidden)]
#[macro_export]
macro_rules! allocate_from {
    ($name:ty, |$this:ident| $budget:expr) => {
        const _: () = {
            // Items are not hygienic, so these have names that `$name` will not.
            use ::core::alloc::Layout as ContLayout;

            type ContStart = ::core::ptr::NonNull<u8>;
            type ContGrant = ::core::result::Result<::core::ptr::NonNull<[u8]>, $crate::AllocError>;

            #[inline]
            fn budget($this: &$name) -> &$crate::Budget {
                $budget
            }

            // SAFETY: every call goes to a `Budget`, whose blocks all come from the global allocator.
            unsafe impl $crate::Allocator for $name {
                #[inline]
                fn allocate(&self, layout: ContLayout) -> ContGrant {
                    $crate::Allocator::allocate(budget(self), layout)
                }

                #[inline]
                fn allocate_zeroed(&self, layout: ContLayout) -> ContGrant {
                    $crate::Allocator::allocate_zeroed(budget(self), layout)
                }

                #[inline]
                unsafe fn deallocate(&self, ptr: ContStart, layout: ContLayout) {
                    // SAFETY: the caller's promise is the same.
                    unsafe { $crate::Allocator::deallocate(budget(self), ptr, layout) }
                }

                #[inline]
                unsafe fn grow(
                    &self,
                    ptr: ContStart,
                    old: ContLayout,
                    new: ContLayout,
                ) -> ContGrant {
                    // SAFETY: the caller's promise is the same.
                    unsafe { $crate::Allocator::grow(budget(self), ptr, old, new) }
                }

                #[inline]
                unsafe fn grow_zeroed(
                    &self,
                    ptr: ContStart,
                    old: ContLayout,
                    new: ContLayout,
                ) -> ContGrant {
                    // SAFETY: the caller's promise is the same.
                    unsafe { $crate::Allocator::grow_zeroed(budget(self), ptr, old, new) }
                }

                #[inline]
                unsafe fn shrink(
                    &self,
                    ptr: ContStart,
                    old: ContLayout,
                    new: ContLayout,
                ) -> ContGrant {
                    // SAFETY: the caller's promise is the same.
                    unsafe { $crate::Allocator::shrink(budget(self), ptr, old, new) }
                }
            }
        };
    };
}
