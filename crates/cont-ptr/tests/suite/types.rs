//! Sizes, auto traits and variance.

use std::cell::Cell;
use std::fmt::Debug;
use std::marker::PhantomPinned;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::rc::Rc;
use std::sync::{Arc, MutexGuard};

use cont_core::{Budget, SharedBudget};
use cont_ptr::{Boxed, Shared, WeakShared};
use cont_testkit::{TestAlloc, assert_impl, assert_not_impl};

assert_impl!(Boxed<str, SharedBudget>: Send + Sync + UnwindSafe + RefUnwindSafe);
assert_impl!(Boxed<Cell<u8>>: Send + UnwindSafe);
assert_impl!(Boxed<PhantomPinned>: Unpin);
assert_not_impl!(Boxed<Cell<u8>>: Sync);
assert_not_impl!(Boxed<Rc<u8>>: Send);
assert_not_impl!(Boxed<u8, TestAlloc>: Send);
assert_not_impl!(Boxed<u8, TestAlloc>: Sync);

macro_rules! needs_send_and_sync {
    ($($pointer:ident),+) => {$(
        assert_impl!($pointer<str, SharedBudget>: Send + Sync + UnwindSafe + RefUnwindSafe);
        assert_impl!($pointer<PhantomPinned>: Unpin);
        assert_not_impl!($pointer<Cell<u8>>: Send);
        assert_not_impl!($pointer<Cell<u8>>: Sync);
        assert_not_impl!($pointer<Cell<u8>>: UnwindSafe);
        assert_not_impl!($pointer<MutexGuard<'static, u8>>: Send);
        assert_not_impl!($pointer<MutexGuard<'static, u8>>: Sync);
        assert_not_impl!($pointer<u8, TestAlloc>: Send);
        assert_not_impl!($pointer<u8, TestAlloc>: Sync);
    )+};
}

needs_send_and_sync!(Shared, WeakShared);

type All<'a> =
    (Boxed<&'a str, &'a Budget>, Shared<&'a str, &'a Budget>, WeakShared<&'a str, &'a Budget>);

#[expect(dead_code, reason = "it only has to compile")]
fn they_are_covariant<'a>(all: All<'static>) -> All<'a> {
    all
}

#[test]
fn they_have_the_sizes_of_stds() {
    fn check<T: ?Sized>() {
        assert_eq!(size_of::<Option<Boxed<T>>>(), size_of::<Box<T>>());
        assert_eq!(size_of::<Option<Shared<T, SharedBudget>>>(), size_of::<Arc<T>>());
        assert_eq!(size_of::<Option<WeakShared<T, SharedBudget>>>(), size_of::<Arc<T>>());
    }
    check::<u8>();
    check::<[u8]>();
    check::<dyn Debug>();
}
