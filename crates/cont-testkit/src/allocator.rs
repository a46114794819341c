//! An allocator that fails on cue and checks how it is used.

use std::alloc::Layout;
use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::ptr::NonNull;
use std::rc::Rc;
use std::sync::LazyLock;

use cont_core::{AllocError, Allocator, Global};

use crate::off_the_books;

/// Larger requests are refused without asking the system, which a sanitizer would report.
const LARGEST_BLOCK: usize = 1 << 30;
/// Fills new blocks, so that nothing passes by finding zeros there.
const JUNK: u8 = 0xA5;

/// Filling would hide reads of uninitialised memory from valgrind, so its script turns that off.
static FILLS: LazyLock<bool> = LazyLock::new(|| std::env::var_os("CONT_UNFILLED").is_none());

thread_local! {
    static FAILURE_ALLOWED: Cell<bool> = const { Cell::new(false) };
}

/// Runs `work` as a region in which a cued allocation may fail.
///
/// A plain method aborts when its allocation fails, so only `try_` calls, shrinks and removals
/// belong inside.
pub fn may_fail<R>(work: impl FnOnce() -> R) -> R {
    struct Restore(bool);
    impl Drop for Restore {
        fn drop(&mut self) {
            FAILURE_ALLOWED.set(self.0);
        }
    }
    let _restore = Restore(FAILURE_ALLOWED.replace(true));
    work()
}

#[derive(Debug, Default)]
struct Books {
    /// The blocks that are out, each from `Global` with that layout.
    blocks: HashMap<NonNull<u8>, Layout>,
    allocations: usize,
    failures: usize,
    peak_bytes: usize,
    live_bytes: usize,
    /// The allocations inside `may_fail` that pass before one fails.
    fuse: Option<usize>,
    /// Whether those after it fail too.
    lasting: bool,
    struck: bool,
    refusing: bool,
}

impl Drop for Books {
    fn drop(&mut self) {
        let leaked = self.blocks.len();
        for (ptr, layout) in self.blocks.drain() {
            // SAFETY: `blocks` holds `Global`'s allocations, which die with the last clone.
            unsafe { Global.deallocate(ptr, layout) };
        }
        let excused = std::thread::panicking() || crate::probe::leaks_allowed();
        assert!(leaked == 0 || excused, "{leaked} blocks leaked");
    }
}

/// An allocator that fails on cue. It panics when a block comes back with the wrong layout or to
/// the wrong allocator, or is still out when the last clone is dropped.
///
/// Growing and shrinking always move the block, which exposes stale pointers.
#[derive(Clone, Debug, Default)]
pub struct TestAlloc {
    books: Rc<RefCell<Books>>,
}

impl TestAlloc {
    /// An allocator with nothing out.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// Runs `work`, failing the `n`-th allocation (from 0) that it makes inside [`may_fail`].
    /// Returns whether that one came.
    pub fn fail_at(&self, n: usize, work: impl FnOnce()) -> bool {
        self.fail(n, false, work)
    }

    /// As [`fail_at`](Self::fail_at), and the later ones fail too, so that a retry does not help.
    /// Like a full budget, it still lets blocks shrink.
    pub fn fail_from(&self, n: usize, work: impl FnOnce()) -> bool {
        self.fail(n, true, work)
    }

    fn fail(&self, n: usize, lasting: bool, work: impl FnOnce()) -> bool {
        let mut books = self.books.borrow_mut();
        (books.fuse, books.lasting, books.struck) = (Some(n), lasting, false);
        drop(books);
        work();
        self.books.borrow_mut().fuse = None;
        self.books.borrow().struck
    }

    /// Runs `work` with every allocation failing.
    pub fn refusing<R>(&self, work: impl FnOnce() -> R) -> R {
        self.books.borrow_mut().refusing = true;
        let result = work();
        self.books.borrow_mut().refusing = false;
        result
    }

    /// The allocations that succeeded so far; a grow or shrink is one.
    #[must_use]
    pub fn allocations(&self) -> usize {
        self.books.borrow().allocations
    }

    /// The allocations refused so far.
    #[must_use]
    pub fn failures(&self) -> usize {
        self.books.borrow().failures
    }

    /// The bytes that are out.
    #[must_use]
    pub fn live_bytes(&self) -> usize {
        self.books.borrow().live_bytes
    }

    /// The most bytes that were out at once.
    #[must_use]
    pub fn peak_bytes(&self) -> usize {
        self.books.borrow().peak_bytes
    }
}

// SAFETY: blocks come from `Global`, and stay valid until they are returned or the last clone goes.
unsafe impl Allocator for TestAlloc {
    fn allocate(&self, layout: Layout) -> Result<NonNull<[u8]>, AllocError> {
        assert_ne!(layout.size(), 0, "a container asked for no bytes");
        let books = &mut *self.books.borrow_mut();
        let mut cued = false;
        if FAILURE_ALLOWED.get() {
            cued = books.fuse == Some(0);
            if !(cued && books.lasting) {
                books.fuse = books.fuse.and_then(|left| left.checked_sub(1));
            }
            books.struck |= cued;
        }
        if cued || books.refusing || layout.size() > LARGEST_BLOCK {
            books.failures += 1;
            return Err(AllocError);
        }
        let block = off_the_books(|| Global.allocate(layout))?;
        if *FILLS {
            // SAFETY: `block` is a fresh allocation of that size.
            unsafe { block.cast::<u8>().write_bytes(JUNK, layout.size()) };
        }
        off_the_books(|| books.blocks.insert(block.cast(), layout));
        books.allocations += 1;
        books.live_bytes += layout.size();
        books.peak_bytes = books.peak_bytes.max(books.live_bytes);
        Ok(block)
    }

    unsafe fn shrink(
        &self,
        ptr: NonNull<u8>,
        old: Layout,
        new: Layout,
    ) -> Result<NonNull<[u8]>, AllocError> {
        let may_fail = FAILURE_ALLOWED.get() && !self.books.borrow().lasting;
        let before = FAILURE_ALLOWED.replace(may_fail);
        let block = self.allocate(new);
        FAILURE_ALLOWED.set(before);
        // SAFETY: both blocks have the new size, and the caller gives up the old one.
        unsafe {
            ptr.copy_to_nonoverlapping(block?.cast(), new.size());
            self.deallocate(ptr, old);
        }
        block
    }

    unsafe fn deallocate(&self, ptr: NonNull<u8>, layout: Layout) {
        let books = &mut *self.books.borrow_mut();
        assert_eq!(books.blocks.remove(&ptr), Some(layout), "not this allocator's block");
        books.live_bytes -= layout.size();
        // SAFETY: `blocks` held it as `Global`'s allocation of this layout.
        unsafe { Global.deallocate(ptr, layout) };
    }
}
