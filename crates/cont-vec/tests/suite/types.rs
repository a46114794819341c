//! Auto traits and variance. It is compiling that tests them.

use std::cell::Cell;
use std::iter::Empty;
use std::panic::UnwindSafe;
use std::rc::Rc;

use cont_core::{Budget, Policy};
use cont_testkit::{TestAlloc, assert_impl, assert_not_impl};
use cont_vec::slabs::{self, Slab};
use cont_vec::storage::{HeapStorage, ThinStorage};
use cont_vec::{ArrayVector, BitSet, Drain, ExtractIf, Grid, IntoIter, RecordVector};
use cont_vec::{SliceVector, SmallVector, Splice, Stack, ThinVector, Vector};

/// Asserts that a type is as thread-safe as its element `E`.
macro_rules! follows_its_element {
    ($($subject:ty),*) => {$(
        const _: () = {
            type Of<E> = $subject;
            assert_impl!(Of<u8>: Send + Sync);
            assert_impl!(Of<Cell<u8>>: Send);
            assert_not_impl!(Of<Cell<u8>>: Sync);
            assert_not_impl!(Of<Rc<u8>>: Send);
        };
    )*};
}

follows_its_element!(Vector<E>, SmallVector<E, 2>, ArrayVector<E, 2>, ThinVector<E>);
follows_its_element!(SliceVector<'static, E>, Stack<E>, Grid<E, 2>, IntoIter<E, ThinStorage<E>>);
follows_its_element!(Drain<'static, E>, Splice<'static, Empty<E>>, ExtractIf<'static, E, ()>);
follows_its_element!(Slab<E>, slabs::IntoIter<E>, slabs::IterMut<'static, E>);
follows_its_element!(slabs::Drain<'static, E>, slabs::VacantEntry<'static, E>);

macro_rules! follows_its_allocator {
    ($($subject:ty),*) => {$(
        const _: () = {
            type On<A> = $subject;
            assert_impl!(On<&'static Budget>: Send + Sync);
            assert_not_impl!(On<TestAlloc>: Send);
            assert_not_impl!(On<TestAlloc>: Sync);
        };
    )*};
}

follows_its_allocator!(Vector<u8, A>, SmallVector<u8, 2, A>, ThinVector<u8, A, Policy>);
follows_its_allocator!(Slab<u8, A>, BitSet<A>, RecordVector<A>, Drain<'static, u8, HeapStorage<u8, A>>);

assert_impl!((Vector<u8>, Slab<u8>, SmallVector<u8, 2>, ThinVector<u8>, IntoIter<u8>): UnwindSafe + Unpin);

type Covariant<'a, E> = (
    Vector<E>,
    SmallVector<E, 2>,
    ArrayVector<E, 2>,
    ThinVector<E>,
    Stack<E>,
    Grid<E, 2>,
    IntoIter<E>,
    Drain<'a, E>,
    (Slab<E>, slabs::Iter<'a, E>, slabs::IntoIter<E>),
    cont_vec::Records<'a>,
    cont_vec::bit_set::Iter<'a>,
    cont_vec::bit_set::Combined<'a>,
);

const _: for<'a> fn(Covariant<'static, &'static str>, &'a ()) -> Covariant<'a, &'a str> =
    |all, _| all;
