//! Every order in which threads can use one value, by loom. In this build the counts are loom's atomics.

use core::alloc::Layout;
use core::ptr::NonNull;
use std::rc::Rc;

use cont_core::{AllocError, Allocator, Global};
use loom::cell::Cell;
use loom::thread::spawn;

use super::Shared;

/// Stands for a block. loom fails a test if a write to it is not ordered with every other access.
#[derive(Default)]
struct Life {
    drops: Cell<u8>,
    frees: Cell<u8>,
}

/// loom runs all its threads on one real thread, and asks for no `Send`.
#[derive(Clone)]
struct Watcher(Rc<Life>);

// SAFETY: the blocks are `Global`'s.
unsafe impl Allocator for Watcher {
    fn allocate(&self, layout: Layout) -> Result<NonNull<[u8]>, AllocError> {
        Global.allocate(layout)
    }

    unsafe fn deallocate(&self, block: NonNull<u8>, layout: Layout) {
        assert_eq!(self.0.drops.replace(1), 1, "freed before the value was dropped");
        self.0.frees.set(self.0.frees.get() + 1);
        // SAFETY: the caller's promise.
        unsafe { Global.deallocate(block, layout) }
    }
}

struct Value(Rc<Life>);

impl Value {
    fn read(&self) {
        assert_eq!(self.0.drops.get(), 0);
    }

    fn write(&mut self) {
        assert_eq!(self.0.drops.replace(0), 0);
    }
}

impl Drop for Value {
    fn drop(&mut self) {
        self.0.drops.set(self.0.drops.get() + 1);
    }
}

type Pointer = Shared<Value, Watcher>;

/// Runs `here` and `there` at once, each with what it is given, and checks one drop and one free.
fn race<P: 'static>(share: fn(&Pointer) -> P, here: fn(Pointer), there: fn(P)) {
    loom::model(move || {
        let life = Rc::new(Life::default());
        let mine = Shared::new_in(Value(life.clone()), Watcher(life.clone()));
        let theirs = share(&mine);
        let thread = spawn(move || there(theirs));
        here(mine);
        thread.join().unwrap();
        assert_eq!((life.drops.get(), life.frees.get()), (1, 1));
    });
}

fn write_if_unique(mut pointer: Pointer) {
    if let Some(value) = Shared::get_mut(&mut pointer) {
        value.write();
    }
}

fn read_if_alive(weak: super::WeakShared<Value, Watcher>) {
    let strong = weak.upgrade();
    drop(weak);
    strong.inspect(|value| value.read());
}

#[test]
fn the_last_two_strong_pointers() {
    race(Shared::clone, |mine| mine.read(), |theirs| theirs.clone().read());
}

#[test]
fn the_last_strong_and_the_last_weak_pointer() {
    race(Shared::downgrade, |mine| mine.read(), |weak| drop(weak.clone()));
    race(Shared::downgrade, |mine| mine.read(), read_if_alive);
}

#[test]
fn get_mut_against_a_drop_and_an_upgrade() {
    race(Shared::clone, write_if_unique, |theirs| theirs.read());
    race(Shared::clone, write_if_unique, write_if_unique);
    race(Shared::downgrade, write_if_unique, read_if_alive);
}

#[test]
fn get_mut_against_a_pointer_that_turns_weak_and_back() {
    race(Shared::clone, write_if_unique, |theirs| {
        let weak = Shared::downgrade(&theirs);
        drop(theirs);
        read_if_alive(weak);
    });
}

#[test]
fn try_unwrap_against_a_drop_and_an_upgrade() {
    // The watcher expects a drop before the free, so the block is kept until the value has gone.
    fn unwrap(mine: Pointer) {
        let _block = Shared::downgrade(&mine);
        drop(Shared::try_unwrap(mine));
    }
    race(Shared::clone, unwrap, |theirs| theirs.read());
    race(Shared::downgrade, unwrap, read_if_alive);
}

#[test]
fn into_inner_gives_the_value_to_exactly_one() {
    loom::model(|| {
        let mine = Shared::new(7);
        let theirs = mine.clone();
        let thread = spawn(move || Shared::into_inner(theirs));
        assert_eq!(Shared::into_inner(mine).xor(thread.join().unwrap()), Some(7));
    });
}

#[test]
fn make_mut_never_writes_what_an_upgrade_reads() {
    struct Number(Rc<Cell<u8>>);

    impl Clone for Number {
        fn clone(&self) -> Self {
            Self(Rc::new(Cell::new(self.0.get())))
        }
    }

    loom::model(|| {
        let mut mine = Shared::new(Number(Rc::new(Cell::new(1))));
        let weak = Shared::downgrade(&mine);
        let thread = spawn(move || weak.upgrade().map(|number| number.0.get()));
        Shared::make_mut(&mut mine).0.set(2);
        assert!(matches!(thread.join().unwrap(), None | Some(1)) && mine.0.get() == 2);
    });
}
