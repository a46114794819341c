//! The one place that reads a user's file.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use anyhow::{Context, bail, ensure};
use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};

const LIMIT: u64 = 1 << 30;
/// This much is looked at before the rest is read, so that a large binary file is refused at once.
const HEAD: u64 = 1 << 16;

/// A file's text.
#[derive(Debug)]
pub struct Decoded {
    /// Without any byte-order mark.
    pub text: String,
    /// What the user should know about how it was read.
    pub notice: Option<String>,
}

/// Reads `path`, or standard input for `-`, as UTF-8, as UTF-16 if it has that byte-order mark, and
/// otherwise as Windows-1252.
pub fn read(path: &Path) -> anyhow::Result<Decoded> {
    if path == Path::new("-") {
        return read_from(io::stdin().lock(), LIMIT).context("cannot read standard input");
    }
    let open_and_read = || {
        let file = match File::open(path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => bail!("no such file"),
            opened => opened?,
        };
        let size = file.metadata()?.len();
        ensure!(
            size <= LIMIT,
            "it is too large: {size} bytes, and the limit is 1 GiB ({LIMIT} bytes)"
        );
        read_from(file, LIMIT)
    };
    open_and_read().with_context(|| format!("cannot read {}", path.display()))
}

fn read_from(mut source: impl Read, limit: u64) -> anyhow::Result<Decoded> {
    let mut bytes = Vec::new();
    source.by_ref().take(HEAD).read_to_end(&mut bytes)?;
    refuse_binary(&decode(&bytes).text)?;
    source.take((limit + 1).saturating_sub(bytes.len() as u64)).read_to_end(&mut bytes)?;
    ensure!(bytes.len() as u64 <= limit, "it is too large: the limit is 1 GiB ({limit} bytes)");
    let decoded = decode(&bytes);
    ensure!(!decoded.text.is_empty(), "it is empty");
    refuse_binary(&decoded.text)?;
    Ok(decoded)
}

fn decode(bytes: &[u8]) -> Decoded {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or((UTF_8, 0));
    let body = &bytes[mark..];
    if encoding != UTF_8 {
        let (text, malformed) = encoding.decode_without_bom_handling(body);
        let notice = malformed
            .then(|| format!("some of it is not valid {}, and was skipped", encoding.name()));
        return Decoded { text: text.into_owned(), notice };
    }
    let first_odd = match str::from_utf8(body) {
        Ok(text) => return Decoded { text: text.to_owned(), notice: None },
        Err(error) => mark + error.valid_up_to(),
    };
    let legacy = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let (text, extent) = if is_mostly_utf8(body) {
        let pieces =
            body.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), legacy(chunk.invalid())]);
        (pieces.collect(), "such bytes are")
    } else {
        (legacy(body).into_owned(), "all of it is")
    };
    let notice = format!("byte {first_odd} is not valid UTF-8, so {extent} read as Windows-1252");
    Decoded { text, notice: Some(notice) }
}

/// Tells UTF-8 with a few stray bytes from Windows-1252, in which a valid sequence is an accident.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut characters, mut strays) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        characters += chunk.valid().chars().filter(|character| !character.is_ascii()).count();
        strays += chunk.invalid().len();
    }
    characters > strays
}

/// Text has no NUL, and few control codes besides white space, escapes and a DOS end-of-file mark.
fn refuse_binary(text: &str) -> anyhow::Result<()> {
    ensure!(
        !text.contains('\0'),
        "it looks binary: it has NUL bytes (UTF-16 needs a byte-order mark, and UTF-32 is not read)"
    );
    let odd = text.bytes().filter(|byte| matches!(byte, 1..=7 | 0x0E..=0x19 | 0x1C..=0x1F)).count();
    ensure!(
        odd <= text.len() / 20,
        "it looks binary: {odd} of {} bytes are control codes",
        text.len()
    );
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_endless_stream_stops_at_the_limit() {
        let error = read_from(io::repeat(b'a'), 100_000).unwrap_err();
        assert!(error.to_string().starts_with("it is too large"), "{error}");
        assert_eq!(read_from(io::repeat(b'a').take(100_000), 100_000).unwrap().text.len(), 100_000);
    }

    #[test]
    fn a_stray_byte_does_not_spoil_utf8_nor_an_accident_windows_1252() {
        let stray = decode(b"Zo\xC3\xAB caf\xC3\xA9 d\xE9j");
        assert_eq!(stray.text, "Zoë café déj");
        assert_eq!(
            stray.notice.unwrap(),
            "byte 12 is not valid UTF-8, so such bytes are read as Windows-1252"
        );
        assert_eq!(decode(b"\x84Fu\xDF\x93").text, "„Fuß“");
    }

    #[test]
    fn a_character_across_the_head_is_not_mistaken() {
        let text = "a".repeat(HEAD as usize - 1) + "é";
        let decoded = read_from(text.as_bytes(), LIMIT).unwrap();
        assert_eq!((decoded.text, decoded.notice), (text, None));
    }
}
