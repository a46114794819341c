//! The borsh forms: `String`'s for the UTF-8 strings, and `Vec`'s for the NUL-terminated ones.

use borsh::io::{ErrorKind, Read, Result};
use borsh::{BorshDeserialize, BorshSerialize};
use cont_core::raw::integrations::borsh::{invalid, read, read_len};
use cont_core::raw::{Allocator, check_cap};
use cont_core::{Error, Growth, impl_borsh_read, impl_borsh_write};

use crate::{NulStr, Storage, StrBase, Unit};

/// Text is read this many bytes at a time, so that memory follows the input and not its claimed length.
const PIECE: usize = 256;

impl_borsh_write!([S: Storage] StrBase<S>, |text, writer| text.as_str().serialize(writer));
impl_borsh_read!([S: Storage + Default] StrBase<S>, |reader| read_text(reader));

fn read_text<S: Storage + Default>(reader: &mut impl Read) -> Result<StrBase<S>> {
    let (mut text, len) = (StrBase::<S>::default(), read_len::<u8>(reader)?);
    check_cap(len, text.max_capacity()).map_err(invalid)?;
    // The piece starts with `carried` bytes of a character that the one before cut in two.
    let (mut piece, mut carried) = ([0; PIECE], 0);
    while text.len() < len {
        let end = PIECE.min(len - text.len());
        reader.read_exact(&mut piece[carried..end]).map_err(|error| match error.kind() {
            ErrorKind::UnexpectedEof => {
                invalid(format_args!("the input ends within a text of {len} bytes"))
            }
            _ => error,
        })?;
        let valid = piece[..end].utf8_chunks().next().map_or("", |chunk| chunk.valid());
        carried = end - valid.len();
        if carried > 3 || (carried > 0 && text.len() + end == len) {
            return Err(invalid(Error::InvalidUtf8 { index: text.len() + valid.len() }));
        }
        if valid.len() > text.capacity() - text.len() {
            text.try_reserve_exact(text.len().max(PIECE).min(len - text.len())).map_err(invalid)?;
        }
        text.try_push_str(valid).map_err(invalid)?;
        piece.copy_within(end - carried..end, 0);
    }
    Ok(text)
}

impl_borsh_write!([U: Unit + BorshSerialize, A: Allocator, G: Growth] NulStr<U, A, G>, |string, writer| string.as_slice().serialize(writer));
impl_borsh_read!([U: Unit + BorshDeserialize, A: Allocator + Default, G: Growth + Default] NulStr<U, A, G>, |reader| {
    read(reader, Self::default(), Self::try_reserve, |string, unit| Ok(string.try_push(unit)?))
});
