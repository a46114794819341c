//! Tells when zeroed memory is a run of clones of a value, so that it need not be written.
//!
//! Stable Rust cannot ask a type what it is made of, only whether it is some given type. So arrays and
//! tuples are looked up in a list, which is worth it only where pages stay untouched.

use core::any::TypeId;
use core::mem::offset_of;
use core::ops::Range;
use core::slice;

use crate::support::primitive::is_plain;

/// Below this many bytes an allocator writes the zeros itself.
const LOOK_UP_FROM: usize = 1 << 15;

/// Runs of bytes within a value.
type Spans = [Range<usize>; 2];

/// The first `Some` that `$look_up` gives with `$name` as each primitive type.
macro_rules! first_of_primitives {
    (|$name:ident| $look_up:expr) => {
        first_of_primitives!(
            $name, $look_up, u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64 bool char
        )
    };
    ($name:ident, $look_up:expr, $($primitive:ty)+) => {
        None$(.or_else(|| {
            type $name = $primitive;
            $look_up
        }))+
    };
}

/// Whether `len` zeroed slots are clones of `value`.
#[inline]
pub(crate) fn is_zero<T>(value: &T, len: usize) -> bool {
    let spans = if is_plain::<T>() {
        Some([0..size_of::<T>(), 0..0])
    } else if !core::mem::needs_drop::<T>() && len.saturating_mul(size_of::<T>()) >= LOOK_UP_FROM {
        plain_spans(typeid::of::<T>(), size_of::<T>())
    } else {
        None
    };
    spans.is_some_and(|spans| {
        spans.into_iter().all(|span| {
            // SAFETY: those bytes of `value` are primitives, so initialised, and not written to.
            let bytes = unsafe {
                slice::from_raw_parts(
                    core::ptr::from_ref(value).cast::<u8>().add(span.start),
                    span.len(),
                )
            };
            bytes.iter().all(|&byte| byte == 0)
        })
    })
}

/// The bytes that are not padding, if the type `id` of `size` bytes is a listed one of primitives.
#[inline(never)]
fn plain_spans(id: TypeId, size: usize) -> Option<Spans> {
    first_of_primitives!(|P| starting_with::<P>(id, size))
}

/// Arrays of up to 16 `P`s and some larger ones, small matrices, tuples of up to four, and the pairs of a
/// `P` and any primitive.
fn starting_with<P: 'static>(id: TypeId, size: usize) -> Option<Spans> {
    macro_rules! arrays {
        ($($len:literal)+) => { [$((TypeId::of::<[P; $len]>(), $len)),+] };
    }
    let others = [
        (TypeId::of::<[[P; 2]; 2]>(), 4),
        (TypeId::of::<[[P; 3]; 3]>(), 9),
        (TypeId::of::<[[P; 4]; 4]>(), 16),
        (TypeId::of::<(P,)>(), 1),
        (TypeId::of::<(P, P, P)>(), 3),
        (TypeId::of::<(P, P, P, P)>(), 4),
    ];
    let arrays = arrays!(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 20 24 32 64 128 256 512 1024 4096);
    if arrays
        .iter()
        .chain(&others)
        .any(|&(listed, count)| listed == id && count * size_of::<P>() == size)
    {
        return Some([0..size, 0..0]);
    }
    first_of_primitives!(|Q| pair::<P, Q>(id))
}

fn pair<P: 'static, Q: 'static>(id: TypeId) -> Option<Spans> {
    let (first, second) = (offset_of!((P, Q), 0), offset_of!((P, Q), 1));
    (id == TypeId::of::<(P, Q)>())
        .then_some([first..first + size_of::<P>(), second..second + size_of::<Q>()])
}
