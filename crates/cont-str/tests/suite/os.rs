//! Paths, the operating system's strings and `io`.

use std::ffi::{OsStr, OsString};
use std::io::{ErrorKind, Write};
use std::net::{SocketAddr, ToSocketAddrs};
use std::path::{Path, PathBuf};

use cont_str::{ByteStr, Capped, Str};

#[test]
fn a_string_names_a_file() {
    let name = Str::from("dir/é.txt");
    let path = Path::new(&name);
    assert_eq!(path.extension(), Some(OsStr::new("txt")));
    assert_eq!(name, *path);
    assert_eq!(PathBuf::from(name.clone()), name);
    assert_eq!(Str::try_from(path), Ok(name.clone()));
    assert_eq!(Str::try_from(OsString::from(name.clone())), Ok(name));
}

#[test]
fn a_literal_address_is_parsed() {
    let parsed = Str::from("127.0.0.1:80").to_socket_addrs().unwrap();
    assert!(parsed.eq([SocketAddr::from(([127, 0, 0, 1], 80))]));
}

#[test]
#[cfg(unix)]
fn bytes_name_any_file() {
    let bytes = ByteStr::from(b"a/\xFF");
    let path: &Path = bytes.as_ref();
    assert_eq!(ByteStr::from(path), bytes);
    assert_eq!(Str::try_from(path), Err(cont_str::Error::InvalidUtf8 { index: 2 }));
}

#[test]
fn bytes_take_what_fits() {
    let mut bytes = ByteStr::with_growth(Capped::<4>);
    assert_eq!(bytes.write(b"a").unwrap(), 1);
    assert_eq!(bytes.write_all(b"bcde").unwrap_err().kind(), ErrorKind::StorageFull);
    assert_eq!(bytes.write(b"bcde").unwrap(), 3);
    assert_eq!(bytes.write(b"e").unwrap_err().kind(), ErrorKind::StorageFull);
    assert_eq!(bytes.as_bytes_with_nul(), b"abcd\0");
}
