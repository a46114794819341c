//! Cloning that can fail at any depth.

use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;
use core::cmp::Reverse;
use core::marker::PhantomData;

use crate::Error;
use crate::plain_types::try_array;
use crate::raw::foreign_reserve_error;

/// A clone that returns a refusal of memory as an error, also when it is an element that is refused.
///
/// A container's `try_clone` clones its elements with `Clone`, which can only panic. For a type of your
/// own, derive it (the feature `derive` of `cont`), or clone each field:
///
/// ```
/// use cont_core::{DeepClone, Error};
///
/// struct Order {
///     note: String,
///     amounts: Vec<u32>,
/// }
///
/// impl DeepClone for Order {
///     fn try_deep_clone(&self) -> Result<Self, Error> {
///         Ok(Self { note: self.note.try_deep_clone()?, amounts: self.amounts.try_deep_clone()? })
///     }
/// }
///
/// let order = Order { note: "by noon".into(), amounts: vec![2, 1] };
/// assert_eq!(order.try_deep_clone()?.amounts, [2, 1]);
/// # Ok::<(), Error>(())
/// ```
///
/// References, `Shared`, `Rc` and `Arc` share what they point to, as their `Clone` does. Hashers, orders, policies
/// and allocators are cloned with `Clone`.
pub trait DeepClone: Sized {
    /// A copy on the same allocators.
    ///
    /// # Errors
    /// [`Error::AllocFailed`]. All that was copied until then has been given back.
    fn try_deep_clone(&self) -> Result<Self, Error>;
}

/// Implements `DeepClone` for a type whose `Clone` takes no memory.
#[doc(hidden)]
#[macro_export]
macro_rules! deep_clone_by_clone {
    ($([$($generics:tt)*] $type:ty),+) => {$(
        impl<$($generics)*> $crate::DeepClone for $type {
            #[inline]
            fn try_deep_clone(&self) -> Result<Self, $crate::Error> {
                Ok(Self::clone(self))
            }
        }
    )+};
}

macro_rules! primitives {
    ($($primitive:ty),+) => {
        deep_clone_by_clone!($([] $primitive),+);
    };
}

for_primitives!(primitives);
deep_clone_by_clone!([T: ?Sized] &T, [T: ?Sized] Rc<T>, [T: ?Sized] PhantomData<T>);
#[cfg(target_has_atomic = "ptr")]
deep_clone_by_clone!([T: ?Sized] alloc::sync::Arc<T>, [] crate::SharedBudget);

macro_rules! tuple {
    ($($part:ident $position:tt)+) => {
        impl<$($part: DeepClone),+> DeepClone for ($($part,)+) {
            #[inline]
            fn try_deep_clone(&self) -> Result<Self, Error> {
                Ok(($(self.$position.try_deep_clone()?,)+))
            }
        }
    };
}

for_tuples!(tuple);

impl<T: DeepClone, const N: usize> DeepClone for [T; N] {
    fn try_deep_clone(&self) -> Result<Self, Error> {
        try_array(|position| self[position].try_deep_clone())
    }
}

impl<T: DeepClone> DeepClone for Option<T> {
    #[inline]
    fn try_deep_clone(&self) -> Result<Self, Error> {
        self.as_ref().map(T::try_deep_clone).transpose()
    }
}

impl<T: DeepClone, E: DeepClone> DeepClone for Result<T, E> {
    fn try_deep_clone(&self) -> Result<Self, Error> {
        match self {
            Ok(value) => value.try_deep_clone().map(Ok),
            Err(error) => error.try_deep_clone().map(Err),
        }
    }
}

impl<T: DeepClone> DeepClone for Reverse<T> {
    fn try_deep_clone(&self) -> Result<Self, Error> {
        self.0.try_deep_clone().map(Self)
    }
}

fn try_vec_of<T: DeepClone>(items: &[T]) -> Result<Vec<T>, Error> {
    let mut copy = Vec::new();
    copy.try_reserve_exact(items.len()).map_err(|_| foreign_reserve_error::<T>(0, items.len()))?;
    for item in items {
        copy.push(item.try_deep_clone()?);
    }
    Ok(copy)
}

fn try_string_of(text: &str) -> Result<String, Error> {
    let mut copy = String::new();
    copy.try_reserve_exact(text.len()).map_err(|_| foreign_reserve_error::<u8>(0, text.len()))?;
    Ok(copy + text)
}

impl<T: DeepClone> DeepClone for Vec<T> {
    fn try_deep_clone(&self) -> Result<Self, Error> {
        try_vec_of(self)
    }
}

impl<T: DeepClone> DeepClone for Box<[T]> {
    fn try_deep_clone(&self) -> Result<Self, Error> {
        try_vec_of(self).map(Self::from)
    }
}

impl DeepClone for String {
    fn try_deep_clone(&self) -> Result<Self, Error> {
        try_string_of(self)
    }
}

impl DeepClone for Box<str> {
    fn try_deep_clone(&self) -> Result<Self, Error> {
        try_string_of(self).map(Self::from)
    }
}
