//! Deserialization into an allocator that has no `Default`.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use serde::de::{self, Deserialize, DeserializeSeed, Deserializer, SeqAccess, Visitor};

use crate::plain_types::try_array;
use crate::raw::foreign_reserve_error;
use crate::raw::integrations::serde::{Parts, next_part, sequence};

/// `Deserialize` with every container, at any depth, on the allocator `alloc`.
///
/// It is for allocators that are borrowed, such as `&Bump` and `&Budget`, and reads the same forms as
/// `Deserialize`. Types without an allocator, such as numbers and `String`, ignore it.
///
/// ```
/// use cont_core::{Budget, DeserializeIn};
///
/// let budget = Budget::new(1000);
/// let mut json = serde_json::Deserializer::from_str(r#"["north", [3, 4]]"#);
/// let reading = <(&str, [u8; 2])>::deserialize_in(&mut json, &budget)?;
/// assert_eq!(reading, ("north", [3, 4]));
/// # Ok::<(), serde_json::Error>(())
/// ```
pub trait DeserializeIn<'de, A>: Sized {
    /// Reads a value.
    ///
    /// # Errors
    /// The format's, and as its messages a cap or a refusal by the allocator.
    fn deserialize_in<D: Deserializer<'de>>(deserializer: D, alloc: A) -> Result<Self, D::Error>;
}

/// The `DeserializeSeed` that reads a `T` through [`DeserializeIn`].
///
/// ```
/// use cont_core::{Budget, SeedIn};
/// use serde::de::DeserializeSeed;
///
/// let budget = Budget::new(1000);
/// let mut json = serde_json::Deserializer::from_str("[1, null]");
/// let levels: Vec<Option<u8>> = SeedIn::new(&budget).deserialize(&mut json)?;
/// assert_eq!(levels, [Some(1), None]);
/// # Ok::<(), serde_json::Error>(())
/// ```
pub struct SeedIn<T, A> {
    alloc: A,
    value: PhantomData<fn() -> T>,
}

impl<T, A> SeedIn<T, A> {
    /// A seed that puts what it reads on `alloc`.
    pub const fn new(alloc: A) -> Self {
        Self { alloc, value: PhantomData }
    }
}

impl<T, A: Clone> Clone for SeedIn<T, A> {
    fn clone(&self) -> Self {
        Self::new(self.alloc.clone())
    }
}

impl<T, A: Copy> Copy for SeedIn<T, A> {}

impl<T, A> fmt::Debug for SeedIn<T, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SeedIn").finish_non_exhaustive()
    }
}

impl<'de, T: DeserializeIn<'de, A>, A> DeserializeSeed<'de> for SeedIn<T, A> {
    type Value = T;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<T, D::Error> {
        T::deserialize_in(deserializer, self.alloc)
    }
}

macro_rules! without_allocator {
    ($($leaf:ty),+) => {$(
        impl<'de, A> DeserializeIn<'de, A> for $leaf {
            fn deserialize_in<D: Deserializer<'de>>(deserializer: D, _: A) -> Result<Self, D::Error> {
                Deserialize::deserialize(deserializer)
            }
        }
    )+};
}

for_primitives!(without_allocator);
without_allocator!(String, Box<str>, &'de str, &'de [u8]);

macro_rules! tuple {
    ($($part:ident $position:tt)+) => {
        impl<'de, A: Clone, $($part: DeserializeIn<'de, A>),+> DeserializeIn<'de, A> for ($($part,)+) {
            fn deserialize_in<D: Deserializer<'de>>(deserializer: D, alloc: A) -> Result<Self, D::Error> {
                Parts(($(SeedIn::<$part, A>::new(alloc.clone()),)+)).deserialize(deserializer)
            }
        }
    };
}

for_tuples!(tuple);

impl<'de, T: DeserializeIn<'de, A>, A: Clone> DeserializeIn<'de, A> for Vec<T> {
    fn deserialize_in<D: Deserializer<'de>>(deserializer: D, alloc: A) -> Result<Self, D::Error> {
        let reserve = |vec: &mut Self, more| {
            vec.try_reserve(more).map_err(|_| foreign_reserve_error::<T>(vec.len(), more))
        };
        sequence(deserializer, Self::new(), SeedIn::new(alloc), reserve, |vec, item| {
            reserve(vec, 1).map(|()| vec.push(item))
        })
    }
}

impl<'de, T: DeserializeIn<'de, A>, A> DeserializeIn<'de, A> for Box<T> {
    fn deserialize_in<D: Deserializer<'de>>(deserializer: D, alloc: A) -> Result<Self, D::Error> {
        T::deserialize_in(deserializer, alloc).map(Self::new)
    }
}

struct OptionVisitor<T, A>(SeedIn<T, A>);

impl<'de, T: DeserializeIn<'de, A>, A> Visitor<'de> for OptionVisitor<T, A> {
    type Value = Option<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an option")
    }

    fn visit_none<E: de::Error>(self) -> Result<Option<T>, E> {
        Ok(None)
    }

    fn visit_unit<E: de::Error>(self) -> Result<Option<T>, E> {
        Ok(None)
    }

    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<Option<T>, D::Error> {
        self.0.deserialize(deserializer).map(Some)
    }
}

impl<'de, T: DeserializeIn<'de, A>, A> DeserializeIn<'de, A> for Option<T> {
    fn deserialize_in<D: Deserializer<'de>>(deserializer: D, alloc: A) -> Result<Self, D::Error> {
        deserializer.deserialize_option(OptionVisitor(SeedIn::new(alloc)))
    }
}

struct ArrayVisitor<T, A, const N: usize>(SeedIn<T, A>);

impl<'de, T: DeserializeIn<'de, A>, A: Clone, const N: usize> Visitor<'de>
    for ArrayVisitor<T, A, N>
{
    type Value = [T; N];

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "an array of {N} elements")
    }

    fn visit_seq<S: SeqAccess<'de>>(self, mut items: S) -> Result<[T; N], S::Error> {
        try_array(|position| next_part(&mut items, self.0.clone(), position, N))
    }
}

impl<'de, T: DeserializeIn<'de, A>, A: Clone, const N: usize> DeserializeIn<'de, A> for [T; N] {
    fn deserialize_in<D: Deserializer<'de>>(deserializer: D, alloc: A) -> Result<Self, D::Error> {
        deserializer.deserialize_tuple(N, ArrayVisitor(SeedIn::new(alloc)))
    }
}
