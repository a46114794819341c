//! Containers from a fuzzer's bytes.

use arbitrary::Result;

use crate::Error;
use crate::raw::absorb_refusal;

/// Adds `items` until they end or meet the cap. A full container is as good an input as any, where an
/// error would waste the fuzzer's run.
///
/// # Errors
/// An item's, or `IncorrectFormat` if the allocator refuses.
pub fn fill<C, T>(
    mut container: C,
    items: impl Iterator<Item = Result<T>>,
    mut add: impl FnMut(&mut C, T) -> Result<(), Error>,
) -> Result<C> {
    for item in items {
        match add(&mut container, item?) {
            Ok(()) => {}
            Err(Error::CapacityExceeded { .. }) => {
                absorb_refusal();
                break;
            }
            Err(_) => return Err(arbitrary::Error::IncorrectFormat),
        }
    }
    Ok(container)
}

/// Implements `Arbitrary` by a fallible insertion, reading the bytes as std's collections do.
#[doc(hidden)]
#[macro_export]
macro_rules! impl_arbitrary {
    ($(#[$doc:meta])* [$($generics:tt)*] $container:ty, |$this:ident, $one:pat_param| -> $item:ty { $add:expr }) => {
        $(#[$doc])*
        impl<'data, $($generics)*> arbitrary::Arbitrary<'data> for $container
        where
            Self: Default,
            $item: arbitrary::Arbitrary<'data>,
        {
            fn arbitrary(input: &mut arbitrary::Unstructured<'data>) -> arbitrary::Result<Self> {
                $crate::impl_arbitrary!(@fill input.arbitrary_iter::<$item>()?, $this, $one, $add)
            }

            fn arbitrary_take_rest(input: arbitrary::Unstructured<'data>) -> arbitrary::Result<Self> {
                $crate::impl_arbitrary!(@fill input.arbitrary_take_rest_iter::<$item>()?, $this, $one, $add)
            }
        }
    };
    (@fill $items:expr, $this:ident, $one:pat_param, $add:expr) => {
        $crate::raw::integrations::arbitrary::fill(Self::default(), $items, |$this, $one| {
            $add.map(drop).map_err(Into::into)
        })
    };
}
