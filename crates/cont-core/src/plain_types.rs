//! The types that own no container, and the helpers that `DeepClone`, `HeapSize` and `DeserializeIn` share.

/// Calls `$apply!` with the types that are `Copy` and have no parts.
macro_rules! for_primitives {
    ($apply:ident) => {
        $apply!(
            (),
            bool,
            char,
            f32,
            f64,
            u8,
            u16,
            u32,
            u64,
            u128,
            usize,
            i8,
            i16,
            i32,
            i64,
            i128,
            isize,
            core::num::NonZeroU8,
            core::num::NonZeroU16,
            core::num::NonZeroU32,
            core::num::NonZeroU64,
            core::num::NonZeroU128,
            core::num::NonZeroUsize,
            core::num::NonZeroI8,
            core::num::NonZeroI16,
            core::num::NonZeroI32,
            core::num::NonZeroI64,
            core::num::NonZeroI128,
            core::num::NonZeroIsize,
            core::time::Duration
        );
    };
}

/// Calls `$apply!` with the parameters and positions of each tuple of 1 to 12 fields.
macro_rules! for_tuples {
    ($apply:ident) => {
        for_tuples!($apply, [] T0 0 T1 1 T2 2 T3 3 T4 4 T5 5 T6 6 T7 7 T8 8 T9 9 T10 10 T11 11);
    };
    ($apply:ident, [$($done:tt)*]) => {};
    ($apply:ident, [$($done:tt)*] $part:ident $position:tt $($rest:tt)*) => {
        $apply!($($done)* $part $position);
        for_tuples!($apply, [$($done)* $part $position] $($rest)*);
    };
}

/// An array of what `make` returns for each position, up to its first error.
pub(crate) fn try_array<T, E, const N: usize>(
    mut make: impl FnMut(usize) -> Result<T, E>,
) -> Result<[T; N], E> {
    let mut items = [const { None }; N];
    for (position, item) in items.iter_mut().enumerate() {
        *item = Some(make(position)?);
    }
    Ok(items.map(|item| item.expect("each has been made")))
}
