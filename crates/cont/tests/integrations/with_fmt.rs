//! Showing a terminated string takes no memory.

use std::io::Write;

use cont::{ByteStr, WideStr};
use cont_testkit::unless_miri;

use crate::heap::peak_of;

#[test]
fn long_and_invalid_strings_are_shown_without_a_copy() {
    let len = unless_miri(5000, 30);
    for (byte, unit) in [(b'a', 0x61), (0xFF, 0xD800)] {
        let (bytes, wide) = (ByteStr::from(vec![byte; len]), WideStr::from(vec![unit; len]));
        let mut out = [0; 1 << 17];
        let peak = peak_of(|| {
            write!(&mut out[..], "{bytes} {bytes:.8} {bytes:^40.30} {bytes:?}").unwrap();
            write!(&mut out[..], "{wide} {wide:.8} {wide:^40.30} {wide:?}").unwrap();
        });
        assert_eq!(peak, 0);
        assert!(peak_of(|| drop(wide.to_str_lossy())) >= len);
    }
}
