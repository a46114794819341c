//! Strings from a fuzzer's bytes.

use arbitrary::{Arbitrary, Error, Result, Unstructured};
use cont_core::raw::Allocator;
use cont_core::{Growth, impl_arbitrary};

use crate::{NulStr, Storage, StrBase, Unit};

/// The text that `String` would get, cut off at the cap.
impl<'a, S: Storage + Default> Arbitrary<'a> for StrBase<S> {
    fn arbitrary(input: &mut Unstructured<'a>) -> Result<Self> {
        cut_to_fit(input.arbitrary()?)
    }

    fn arbitrary_take_rest(input: Unstructured<'a>) -> Result<Self> {
        cut_to_fit(<&str>::arbitrary_take_rest(input)?)
    }
}

fn cut_to_fit<S: Storage + Default>(text: &str) -> Result<StrBase<S>> {
    let empty = StrBase::<S>::default();
    let fitting = (0..=text.len().min(empty.max_capacity())).rev().find_map(|len| text.get(..len));
    empty.try_holding(fitting.unwrap_or_default()).map_err(|_| Error::IncorrectFormat)
}

impl_arbitrary!([U: Unit, A: Allocator, G: Growth] NulStr<U, A, G>, |string, unit| -> U { string.try_push(unit) });
