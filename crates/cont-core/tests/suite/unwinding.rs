//! An allocator that panics. The test runs itself as a child, which an emulated target cannot.

use std::alloc::Layout;
use std::os::unix::process::ExitStatusExt;
use std::process::Command;
use std::ptr::NonNull;

use cont_core::raw::Room;
use cont_core::{AllocError, Allocator, Doubling, Global};

use crate::slots::Slots;

const IN_CHILD: &str = "CONT_TEST_CHILD";
const SIGABRT: i32 = 6;

/// Reports each block that it is given back, and panics. It never frees one.
struct Grudging;

// SAFETY: every block comes from `Global`, and stays valid for ever.
#[allow(unsafe_code)]
unsafe impl Allocator for Grudging {
    fn allocate(&self, layout: Layout) -> Result<NonNull<[u8]>, AllocError> {
        Global.allocate(layout)
    }

    unsafe fn deallocate(&self, _: NonNull<u8>, _: Layout) {
        println!("given back");
        assert!(std::thread::panicking());
    }
}

#[test]
fn a_block_is_not_given_back_twice() {
    if std::env::var_os(IN_CHILD).is_some() {
        return Slots::<u8, _, _>::try_with_room(1, Doubling, Grudging).unwrap().shrink_to(0);
    }
    let child = Command::new(std::env::current_exe().unwrap())
        .args(["--nocapture", "a_block_is_not_given_back_twice"])
        .env(IN_CHILD, "1")
        .output()
        .unwrap();
    assert_eq!(String::from_utf8_lossy(&child.stdout).matches("given back").count(), 1);
    assert_eq!(child.status.signal(), Some(SIGABRT));
}
