//! Passing an entry to an insertion by reference.
//!
//! Unoptimised code copies a value at each call and into each `Result`, so a few layers over a large one
//! would overflow the stack. Optimised code is the same either way.

use crate::{Error, Rejected};

/// Lends a key and a value to `store`, which takes both out to add an entry, swaps the value to overwrite
/// one, and leaves both if it fails. Returns its answer, and the value that was replaced.
///
/// # Errors
/// That of `store`, with the key and the value.
#[inline(always)]
pub fn lend_entry<K, V, R>(
    key: K,
    value: V,
    store: impl FnOnce(&mut Option<K>, &mut Option<V>) -> Result<R, Error>,
) -> Result<(R, Option<V>), Rejected<(K, V)>> {
    let (mut key, mut value) = (Some(key), Some(value));
    match store(&mut key, &mut value) {
        Ok(answer) => {
            // First, since a panic here would leak a value that is being returned.
            drop(key);
            Ok((answer, value))
        }
        Err(error) => Err(Rejected { value: (take_lent(&mut key), take_lent(&mut value)), error }),
    }
}

/// What is lent in `place`.
#[inline(always)]
pub fn lent<T>(place: &mut Option<T>) -> &mut T {
    place.as_mut().expect("it is lent")
}

/// Takes what is lent in `place`.
#[inline]
pub fn take_lent<T>(place: &mut Option<T>) -> T {
    place.take().expect("it is lent")
}
