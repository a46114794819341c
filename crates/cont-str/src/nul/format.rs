//! Formatting a NUL-terminated string, and formatting into one. Neither takes a copy on the heap.

use core::fmt::{self, Alignment, Write};
use core::iter;

use cont_core::Growth;
use cont_core::raw::{Absorb, Allocator};

use crate::traits::format::push_formatted;
use crate::{ArrayStr, ByteStr, NulStr, Unit, WideStr};

/// The text of [`to_str_lossy`](NulStr::to_str_lossy), cut and padded as a `str` is. It allocates nothing.
impl<U: Unit, A: Allocator, G: Growth> fmt::Display for NulStr<U, A, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(text) = U::as_utf8(self) {
            return f.pad(text);
        }
        let (width, most) = (f.width().unwrap_or(0), f.precision().unwrap_or(usize::MAX));
        let shown = || U::lossy_chars(self).take(most);
        let padding = width - shown().take(width).count();
        let before = match f.align() {
            None | Some(Alignment::Left) => 0,
            Some(Alignment::Center) => padding / 2,
            Some(Alignment::Right) => padding,
        };
        let fill = |count| iter::repeat_n(f.fill(), count);
        write_chars(fill(before).chain(shown()).chain(fill(padding - before)), f)
    }
}

/// Writes many characters at a time, since each write may be a system call.
fn write_chars(chars: impl Iterator<Item = char>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let mut piece = ArrayStr::<256>::new();
    for ch in chars {
        if piece.try_push(ch).absorb().is_none() {
            f.write_str(&piece)?;
            piece.clear();
            piece.push(ch);
        }
    }
    f.write_str(&piece)
}

/// In quotes, with all but printable ASCII escaped.
impl<A: Allocator, G: Growth> fmt::Debug for ByteStr<A, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        // `escape_ascii` would escape an apostrophe, which needs none between double quotes.
        for (position, run) in self.split(|&byte| byte == b'\'').enumerate() {
            write!(f, "{}{}", if position == 0 { "" } else { "'" }, run.escape_ascii())?;
        }
        f.write_char('"')
    }
}

/// As a `str` is shown, with unpaired surrogates escaped.
impl<A: Allocator, G: Growth> fmt::Debug for WideStr<A, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        char::decode_utf16(self.iter().copied()).try_for_each(|decoded| match decoded {
            Ok('\'') => f.write_char('\''),
            Ok(ch) => write!(f, "{}", ch.escape_debug()),
            Err(error) => write!(f, "\\u{{{:x}}}", error.unpaired_surrogate()),
        })?;
        f.write_char('"')
    }
}

/// Each call, and so each `write!`, adds all of its text or none. A `write!` through `io::Write`
/// [differs](ByteStr#write-without-room).
impl<U: Unit, A: Allocator, G: Growth> Write for NulStr<U, A, G> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.try_push_str(text).map_err(|_| fmt::Error)
    }

    fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> fmt::Result {
        self.all_or_nothing(|string| push_formatted(arguments, |text| string.try_push_str(text)))
            .map_err(|_| fmt::Error)
    }
}
