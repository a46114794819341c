//! The two reference counts, and the reason for each memory ordering.

use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
#[cfg(not(all(test, target_arch = "x86_64", not(miri))))]
use core::{
    hint::spin_loop,
    sync::atomic::{AtomicUsize, fence},
};

#[cfg(all(test, target_arch = "x86_64", not(miri)))]
use loom::{
    hint::spin_loop,
    sync::atomic::{AtomicUsize, fence},
};

/// Only forgotten pointers can take a count past this. The thread that does so aborts, and there cannot be
/// enough other threads to wrap the count meanwhile.
const MOST: usize = isize::MAX as usize;

/// In place of a weak count of 1, while `is_unique` looks at the strong one.
const LOCKED: usize = usize::MAX;

/// It is nothing but atomics, so a reference to it may still be in scope when another thread frees it.
pub(super) struct Counts {
    /// The `Shared`s. Once it is 0 it stays so, and the value is gone or going.
    strong: AtomicUsize,
    /// The `WeakShared`s, and one more for all the `Shared`s together. At 0 the block is freed.
    weak: AtomicUsize,
}

impl Counts {
    /// Those of one `Shared`.
    #[inline]
    pub(super) fn new() -> Self {
        Self { strong: AtomicUsize::new(1), weak: AtomicUsize::new(1) }
    }

    /// `Relaxed`, like the next: the number may be stale at once, and nothing rests on it.
    #[inline]
    pub(super) fn strong(&self) -> usize {
        self.strong.load(Relaxed)
    }

    /// The `WeakShared`s, or 0 once the value is gone.
    #[inline]
    pub(super) fn weak(&self) -> usize {
        match self.weak.load(Relaxed) {
            weak if weak == LOCKED || self.strong() == 0 => 0,
            weak => weak - 1,
        }
    }

    /// For the holder of a `Shared`. `Relaxed`: that one keeps the value alive, and whatever hands the new
    /// one to another thread synchronizes by itself.
    #[inline]
    pub(super) fn clone_strong(&self) {
        check(self.strong.fetch_add(1, Relaxed));
    }

    /// For the holder of a `WeakShared`, which rules out `LOCKED`. `Relaxed` for the same reason.
    #[inline]
    pub(super) fn clone_weak(&self) {
        check(self.weak.fetch_add(1, Relaxed));
    }

    /// Adds a weak pointer for the holder of a strong one.
    ///
    /// `Acquire` pairs with the unlocking in `is_unique`: its look at the strong count then comes before
    /// this thread's later drop of its `Shared`, and cannot see that.
    #[inline]
    pub(super) fn downgrade(&self) {
        let add = |weak| (weak != LOCKED).then(|| check(weak) + 1);
        while self.weak.fetch_update(Acquire, Relaxed, add).is_err() {
            spin_loop();
        }
    }

    /// Adds a strong pointer, unless the last has gone.
    ///
    /// `Relaxed`: the value is lent mutably only while no weak pointer exists, so each such write came
    /// before the caller's pointer was made.
    #[inline]
    pub(super) fn upgrade(&self) -> bool {
        let add = |strong| (strong != 0).then(|| check(strong) + 1);
        self.strong.fetch_update(Relaxed, Relaxed, add).is_ok()
    }

    /// Whether that was the last strong pointer, whose holder now owns the value and one weak count.
    #[inline]
    pub(super) fn drop_strong(&self) -> bool {
        count_down(&self.strong)
    }

    /// Whether that was the last pointer of any kind, whose holder now owns the block.
    #[inline]
    pub(super) fn drop_weak(&self) -> bool {
        count_down(&self.weak)
    }

    /// `drop_strong`, but only if the pointer is the last. `Acquire` is as in `count_down`.
    #[inline]
    pub(super) fn drop_strong_if_last(&self) -> bool {
        self.strong.compare_exchange(1, 0, Acquire, Relaxed).is_ok()
    }

    /// Whether the caller's `Shared`, which it has borrowed mutably, is the only pointer of any kind.
    ///
    /// Two plain loads would not do: between them another thread could turn its strong pointer into a weak
    /// one, or the reverse, and be missed by both.
    #[inline]
    pub(super) fn is_unique(&self) -> bool {
        // `Acquire` pairs with the drop of the last `WeakShared`, so any upgrade of that is seen below.
        if self.weak.compare_exchange(1, LOCKED, Acquire, Relaxed).is_err() {
            return false;
        }
        // `Acquire` pairs with the drops of the other `Shared`s, so their reads precede the caller's writes.
        let unique = self.strong.load(Acquire) == 1;
        // `Release` pairs with `downgrade`.
        self.weak.store(1, Release);
        unique
    }
}

/// Each holder publishes its uses with `Release`, and the last takes them all in with `Acquire` before it
/// destroys what they used.
#[inline]
fn count_down(count: &AtomicUsize) -> bool {
    let last = count.fetch_sub(1, Release) == 1;
    if last {
        fence(Acquire);
    }
    last
}

#[inline]
fn check(count: usize) -> usize {
    if count > MOST {
        overflow();
    }
    count
}

/// A panic cannot leave a function of this ABI, so it aborts, also without std. One that could be caught
/// would let the count go on rising.
#[cold]
extern "C" fn overflow() -> ! {
    panic!("reference count overflow: more than {MOST} pointers to one value")
}

#[cfg(all(test, target_arch = "x86_64", not(miri)))]
mod tests {
    use std::process::Command;
    use std::string::String;

    use super::*;

    /// Runs itself again for each way to raise a count, since each must end its process.
    #[test]
    fn a_count_aborts_before_it_wraps() {
        let raises: [fn(&Counts); 4] =
            [Counts::clone_strong, Counts::clone_weak, Counts::downgrade, |counts| {
                _ = counts.upgrade()
            }];
        if let Ok(chosen) = std::env::var("CONT_RAISE") {
            let raise = raises[chosen.parse::<usize>().unwrap()];
            return loom::model(move || {
                let counts =
                    Counts { strong: AtomicUsize::new(MOST), weak: AtomicUsize::new(MOST) };
                raise(&counts);
                std::println!("the last that fits");
                raise(&counts);
            });
        }
        for chosen in ["0", "1", "2", "3"] {
            let mut test = Command::new(std::env::current_exe().unwrap());
            test.args(["a_count_aborts", "--nocapture"]).env("CONT_RAISE", chosen);
            let output = test.env("RUST_BACKTRACE", "0").output().unwrap();
            assert!(String::from_utf8_lossy(&output.stdout).contains("the last that fits"));
            assert!(String::from_utf8_lossy(&output.stderr).contains("reference count overflow"));
            // 101 is a test that failed by a panic.
            assert!(!matches!(output.status.code(), Some(0 | 101)), "{chosen}: {}", output.status);
        }
    }
}
