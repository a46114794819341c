//! Child budgets, reservations, and scopes that follow a future.

use std::pin::pin;
use std::task::{Context, Poll, Waker};

use cont_core::raw::{Fit, Room};
use cont_core::{Budget, Error, Exact, Reservation, SharedBudget};
use cont_testkit::{assert_impl, panic_message, unless_miri};

use crate::slots::Slots;

assert_impl!(Reservation: Send + Sync);
const _: usize = Budget::new(7).limit();
const _: () = assert!(!std::mem::needs_drop::<Budget>());

#[test]
fn a_request_needs_room_at_every_level_and_counts_at_each() {
    let process = SharedBudget::new(100);
    let tenant = process.child(1000);
    let request = tenant.child(60);
    let used = || [&process, &tenant, &request].map(|level| level.used());
    // Through the `Budget` that the handle lends, too.
    let mut slots = Slots::<u8, _, _>::try_with_room(40, Exact, &*request).unwrap();
    let _sibling = process.try_reserve(50).unwrap();
    assert_eq!((used(), request.remaining(), tenant.remaining()), ([90, 40, 40], 10, 10));
    assert!(slots.holding(40).try_make_room(11, Fit::Exact).is_err());
    assert_eq!((used(), request.peak()), ([90, 40, 40], 40));
    slots.holding(40).try_make_room(10, Fit::Exact).unwrap();
    slots.holding(0).shrink_to(5);
    assert_eq!((used(), process.peak(), tenant.peak()), ([55, 5, 5], 100, 50));
    drop(slots);
    assert_eq!(used(), [50, 0, 0]);
}

#[test]
fn a_refusal_by_the_system_is_refunded_at_every_level() {
    let process = SharedBudget::new(usize::MAX);
    let tenant = process.child(usize::MAX);
    // Miri cannot refuse, and a system of 32 bits might not.
    if cfg!(all(target_pointer_width = "64", not(miri))) {
        assert!(Slots::<u8, _, _>::try_with_room(usize::MAX / 4, Exact, &tenant).is_err());
    }
    assert_eq!([tenant.used(), tenant.peak(), process.used(), process.peak()], [0; 4]);
}

#[test]
fn racing_threads_pass_no_level() {
    let process = SharedBudget::new(1000);
    let tenants = [process.child(700), process.child(700)];
    let held = std::sync::Mutex::new([0; 2]);
    std::thread::scope(|scope| {
        for thread in 0..6 {
            let (tenant, held) = (thread % 2, &held);
            let request = tenants[tenant].child(300);
            scope.spawn(move || {
                for _ in 0..unless_miri(3000, 5) {
                    let Ok(_hold) = request.try_reserve(300) else { continue };
                    let mut now = held.lock().unwrap();
                    now[tenant] += 300;
                    assert!(now[tenant] <= 700 && now[0] + now[1] <= 1000);
                    drop(now);
                    std::thread::yield_now();
                    held.lock().unwrap()[tenant] -= 300;
                }
                assert_eq!(request.used(), 0);
            });
        }
    });
    assert!(process.used() == 0 && (300..=900).contains(&process.peak()));
    assert!(tenants.iter().all(|tenant| tenant.used() == 0 && tenant.peak() <= 600));
}

#[test]
fn a_long_chain_overflows_no_stack() {
    let root = SharedBudget::new(10);
    let leaf = (0..unless_miri(200_000, 20)).fold(root.clone(), |parent, _| parent.child(100));
    let hold = leaf.try_reserve(7).unwrap();
    assert_eq!(format!("{leaf:?}"), "SharedBudget(Budget { limit: 100, used: 7, peak: 7 })");
    assert_eq!((leaf.remaining(), root.used()), (3, 7));
    drop((leaf, hold));
    assert_eq!(root.used(), 0);
}

#[test]
fn a_child_outlives_its_parents_handle() {
    let child = SharedBudget::new(10).child(100);
    let Err(Error::AllocFailed { layout }) = child.try_reserve(11) else { panic!("it fits") };
    assert_eq!(
        (layout.size(), child.try_reserve(usize::MAX).err()),
        (11, Some(Error::CapacityOverflow))
    );
    let _all = (child.try_reserve(10).unwrap(), child.try_reserve(0).unwrap());
    assert_eq!(child.remaining(), 0);
}

#[test]
fn a_future_is_in_its_scope_at_each_poll_and_when_it_is_cancelled() {
    struct Expects(usize);
    impl Drop for Expects {
        fn drop(&mut self) {
            assert_eq!(SharedBudget::default().limit(), self.0);
        }
    }
    let task = |limit| {
        SharedBudget::new(limit).scope_future(async move {
            let _until_cancelled = Expects(limit);
            std::future::poll_fn(|_| {
                drop(Expects(limit));
                Poll::<()>::Pending
            })
            .await;
        })
    };
    let poll = |task: std::pin::Pin<&mut dyn Future<Output = ()>>| {
        assert!(task.poll(&mut Context::from_waker(Waker::noop())).is_pending());
    };
    let (mut first, mut second) = (pin!(task(1)), Box::pin(task(2)));
    poll(first.as_mut());
    poll(second.as_mut());
    poll(first.as_mut());
    std::thread::spawn(move || poll(second.as_mut())).join().unwrap();
    assert!(panic_message(SharedBudget::default).starts_with("no default budget"));
}
