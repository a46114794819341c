//! A pointer is stored as its value is. A refusal of memory is the format's error.

use core::fmt;

use cont_core::raw::integrations::serde::sequence;
use cont_core::raw::{Allocator, Fit};
use cont_core::{Error, impl_deserialize};
use serde::de::{self, DeserializeSeed, Deserializer, Error as _, Unexpected, Visitor};
use serde::{Serialize, Serializer};

use crate::Boxed;
use crate::elements::Gathered;

fn gather<'de, D: Deserializer<'de>, S: DeserializeSeed<'de> + Clone, A: Allocator>(
    input: D,
    item: S,
    alloc: A,
) -> Result<Gathered<S::Value, A>, D::Error> {
    let reserve = |elements: &mut Gathered<_, _>, more| elements.try_make_room(more, Fit::Exact);
    sequence(input, Gathered::new(alloc), item, reserve, Gathered::try_push)
}

/// Passes what a `String` would accept to its function.
struct TextVisitor<F>(F);

impl<P, F: FnOnce(&str) -> Result<P, Error>> Visitor<'_> for TextVisitor<F> {
    type Value = P;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<P, E> {
        self.0(text).map_err(E::custom)
    }

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<P, E> {
        match str::from_utf8(bytes) {
            Ok(text) => self.visit_str(text),
            Err(_) => Err(E::invalid_value(Unexpected::Bytes(bytes), &self)),
        }
    }
}

macro_rules! stored_as_its_value {
    ($pointer:ident) => {
        impl<T: Serialize + ?Sized, A: Allocator> Serialize for $pointer<T, A> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                T::serialize(self, serializer)
            }
        }

        impl_deserialize!([T, A: Allocator] $pointer<T, A>, |input, alloc: A, value: T| {
            Self::try_new_in(value.deserialize(input)?, alloc).map_err(Input::Error::custom)
        });

        impl_deserialize!([T, A: Allocator + Clone] $pointer<[T], A>, |input, alloc: A, item: T| {
            Self::try_from_gathered(gather(input, item, alloc)?).map_err(Input::Error::custom)
        });

        impl_deserialize!([A: Allocator] $pointer<str, A>, |input, alloc: A| {
            input.deserialize_string(TextVisitor(|text: &str| Self::try_from_str_in(text, alloc)))
        });
    };
}

stored_as_its_value!(Boxed);

#[cfg(target_has_atomic = "ptr")]
const _: () = {
    use cont_core::DeserializeIn;
    use serde::Deserialize;

    use crate::{Shared, WeakShared};

    stored_as_its_value!(Shared);

    /// An `Option` of the value.
    impl<T: Serialize + ?Sized, A: Allocator> Serialize for WeakShared<T, A> {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            self.upgrade().serialize(serializer)
        }
    }

    /// A pointer to nothing, since no strong one would keep the value that is read.
    impl<'de, T: Deserialize<'de>, A: Allocator> Deserialize<'de> for WeakShared<T, A> {
        fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
            Option::<T>::deserialize(input).map(|_| Self::new())
        }
    }

    impl<'de, T: DeserializeIn<'de, A>, A: Allocator> DeserializeIn<'de, A> for WeakShared<T, A> {
        fn deserialize_in<D: Deserializer<'de>>(input: D, alloc: A) -> Result<Self, D::Error> {
            Option::<T>::deserialize_in(input, alloc).map(|_| Self::new())
        }
    }
};
