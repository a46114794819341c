//! borsh's form of a collection: a 32-bit length, which is not trusted, and then the items.

use alloc::collections::BTreeSet;
use alloc::format;
use alloc::string::ToString;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt::Display;

use borsh::io::{ErrorKind, Read, Result, Write};
use borsh::{BorshDeserialize, BorshSerialize};

use super::claim::Claim;
use crate::Error;

/// Bytes are read this many at a time.
const RUN: usize = 64;

/// The form of an empty collection.
const EMPTY: [u8; 4] = [0; 4];

/// borsh's error for data that cannot be taken.
pub fn invalid(reason: impl Display) -> borsh::io::Error {
    borsh::io::Error::new(ErrorKind::InvalidData, reason.to_string())
}

/// Writes `items`, of which there are `len`, and whose elements or keys are `K`s.
///
/// # Errors
/// The writer's or an item's, a length beyond 32 bits, or a `K` that takes no bytes.
pub fn write<K: BorshSerialize>(
    len: usize,
    mut items: impl Iterator<Item: BorshSerialize>,
    writer: &mut impl Write,
) -> Result<()> {
    check_gives_bytes::<K>()?;
    u32::try_from(len)
        .map_err(|_| invalid(format!("{len} items, the limit is {}", u32::MAX)))?
        .serialize(writer)?;
    items.try_for_each(|item| item.serialize(writer))
}

/// [`write()`] for a slice, which borsh takes in one call if it is of bytes.
///
/// # Errors
/// As [`write()`].
pub fn write_slice<T: BorshSerialize>(elements: &[T], writer: &mut impl Write) -> Result<()> {
    // Not every version of borsh checks a slice.
    check_gives_bytes::<T>()?;
    elements.serialize(writer)
}

/// [`write()`] in ascending order, so that equal contents give equal bytes.
///
/// # Errors
/// Also if the global allocator refuses the list to sort, which is not needed if they come in order.
pub fn write_sorted<K: BorshSerialize, T: BorshSerialize>(
    items: impl ExactSizeIterator<Item = T> + Clone,
    compare: impl Fn(&T, &T) -> Ordering,
    writer: &mut impl Write,
) -> Result<()> {
    let len = items.len();
    if items.clone().is_sorted_by(|left, right| compare(left, right).is_le()) {
        return write::<K>(len, items, writer);
    }
    let mut sorted = Vec::new();
    sorted
        .try_reserve_exact(len)
        .map_err(|_| invalid(crate::raw::foreign_reserve_error::<T>(0, len)))?;
    sorted.extend(items);
    sorted.sort_unstable_by(compare);
    write::<K>(len, sorted.into_iter(), writer)
}

/// The order of a map's entries for [`write_sorted`].
pub fn by_key<K: Ord, V>(left: &(&K, V), right: &(&K, V)) -> Ordering {
    left.0.cmp(right.0)
}

/// Applies borsh's own rule on writing elements and keys without bytes.
///
/// # Errors
/// If `K` is one.
pub fn check_gives_bytes<K: BorshSerialize>() -> Result<()> {
    Vec::<K>::new().serialize(&mut &mut { EMPTY }[..])
}

/// Applies borsh's own rule on reading elements and keys without bytes.
///
/// # Errors
/// If `K` is one.
pub fn check_takes_bytes<K: BorshDeserialize>() -> Result<()> {
    Vec::<K>::try_from_slice(&EMPTY).map(drop)
}

/// Reads the length of a collection whose elements or keys are `K`s.
///
/// # Errors
/// The reader's, or a `K` that takes no bytes, of which a short input could claim billions.
pub fn read_len<K: BorshDeserialize>(reader: &mut impl Read) -> Result<usize> {
    check_takes_bytes::<K>()?;
    usize::try_from(u32::deserialize_reader(reader)?).map_err(invalid)
}

/// Reads a sequence into `container`.
///
/// # Errors
/// As [`read_len`], an element's, and those of `insert` as messages.
pub fn read<C, T: BorshDeserialize>(
    reader: &mut impl Read,
    mut container: C,
    mut reserve: impl FnMut(&mut C, usize) -> core::result::Result<(), Error>,
    mut insert: impl FnMut(&mut C, T) -> core::result::Result<(), Error>,
) -> Result<C> {
    let mut left = read_len::<T>(reader)?;
    let mut claim = Claim::of::<T>(left);
    let mut add = |item: T| {
        claim.arrive(|room| reserve(&mut container, room));
        insert(&mut container, item).map_err(invalid)
    };
    if const { size_of::<T>() == 1 } {
        left = read_runs(reader, left, &mut add)?;
    }
    for _ in 0..left {
        add(T::deserialize_reader(reader)?)?;
    }
    Ok(container)
}

/// Reads whole runs, each of which borsh takes in one call if they are bytes. Returns how many are left.
fn read_runs<T: BorshDeserialize>(
    reader: &mut impl Read,
    len: usize,
    mut add: impl FnMut(T) -> Result<()>,
) -> Result<usize> {
    for _ in 0..len / RUN {
        <[T; RUN]>::deserialize_reader(reader)?.into_iter().try_for_each(&mut add)?;
    }
    Ok(len % RUN)
}

/// Reads a map or, with values of `()`, a set into `container`, each value through `value`.
///
/// # Errors
/// As [`read`]. With borsh's feature `de_strict_order`, also keys that do not ascend.
pub fn read_keyed<R: Read, C, K: BorshDeserialize + Ord, V>(
    reader: &mut R,
    mut container: C,
    mut value: impl FnMut(&mut R) -> Result<V>,
    mut reserve: impl FnMut(&mut C, usize) -> core::result::Result<(), Error>,
    mut insert: impl FnMut(&mut C, K, V) -> core::result::Result<(), Error>,
) -> Result<C> {
    let len = read_len::<K>(reader)?;
    let mut claim = Claim::of::<(K, V)>(len);
    let mut add = |(key, value): (K, V)| {
        claim.arrive(|room| reserve(&mut container, room));
        insert(&mut container, key, value).map_err(invalid)
    };
    // Each entry waits until the next key has been compared with its own.
    let (mut waiting, mut takes_any_order) = (None::<(K, V)>, false);
    for _ in 0..len {
        let key = K::deserialize_reader(reader)?;
        if let Some(before) = waiting {
            if !takes_any_order && before.0 >= key {
                check_disorder()?;
                takes_any_order = true;
            }
            add(before)?;
        }
        waiting = Some((key, value(reader)?));
    }
    waiting.map_or(Ok(()), add)?;
    Ok(container)
}

/// Fails if std's sets refuse keys out of order. Another crate's feature can be seen in no other way.
fn check_disorder() -> Result<()> {
    BTreeSet::<u8>::try_from_slice(&[2, 0, 0, 0, 1, 0]).map(drop)
}

/// Implements `BorshSerialize` by an expression.
#[doc(hidden)]
#[macro_export]
macro_rules! impl_borsh_write {
    ($(#[$doc:meta])* [$($generics:tt)*] $container:ty, |$this:ident, $writer:ident| $write:expr) => {
        $(#[$doc])*
        impl<$($generics)*> borsh::BorshSerialize for $container {
            fn serialize<Output: borsh::io::Write>(&self, $writer: &mut Output) -> borsh::io::Result<()> {
                let $this = self;
                $write
            }
        }
    };
}

/// Implements `BorshDeserialize` by an expression.
#[doc(hidden)]
#[macro_export]
macro_rules! impl_borsh_read {
    ($(#[$doc:meta])* [$($generics:tt)*] $container:ty, |$reader:ident| $read:expr) => {
        $(#[$doc])*
        impl<$($generics)*> borsh::BorshDeserialize for $container {
            fn deserialize_reader<Input: borsh::io::Read>($reader: &mut Input) -> borsh::io::Result<Self> {
                $read
            }
        }
    };
}

/// The form of a handle with the fields `$place` and `stamp`.
#[doc(hidden)]
#[macro_export]
macro_rules! impl_borsh_handle {
    ($handle:ident, $place:ident) => {
        $crate::impl_borsh_write!(
            /// A pair of numbers. They mean something only to the process that issued the handle.
            [] $handle,
            |handle, writer| borsh::BorshSerialize::serialize(&(handle.$place, handle.stamp), writer)
        );
        $crate::impl_borsh_read!([] $handle, |reader| {
            borsh::BorshDeserialize::deserialize_reader(reader).map(|($place, stamp)| Self { $place, stamp })
        });
    };
}
