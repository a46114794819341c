use std::sync::{Arc, Weak};

use cont_core::SharedBudget;
use cont_ptr::{DeepClone, Shared, WeakShared};
use cont_testkit::{Probe, Rng, TestAlloc, audited, unless_miri};

type Ours = Shared<Probe, TestAlloc>;

/// One call on a pair of pointers that have had the same history.
fn step(
    choice: usize,
    (mut ours, mut theirs): (Ours, Arc<u32>),
    strong: &mut Vec<(Ours, Arc<u32>)>,
    weak: &mut Vec<(WeakShared<Probe, TestAlloc>, Weak<u32>)>,
) {
    assert_eq!(
        (ours.value(), Shared::strong_count(&ours), Shared::weak_count(&ours)),
        (*theirs, Arc::strong_count(&theirs), Arc::weak_count(&theirs))
    );
    let value = |probe: Probe| probe.value();
    match choice {
        0 => return,
        1 => return assert_eq!(Shared::into_inner(ours).map(value), Arc::into_inner(theirs)),
        2 => {
            return assert_eq!(
                Shared::try_unwrap(ours).map(value).ok(),
                Arc::try_unwrap(theirs).ok()
            );
        }
        3 => return assert_eq!(value(Shared::unwrap_or_clone(ours)), Arc::unwrap_or_clone(theirs)),
        4 => assert_eq!(Shared::get_mut(&mut ours).is_some(), Arc::get_mut(&mut theirs).is_some()),
        5 => {
            *Arc::make_mut(&mut theirs) += 1;
            Shared::make_mut(&mut ours).set(*theirs);
        }
        6 | 7 => weak.push((Shared::downgrade(&ours), Arc::downgrade(&theirs))),
        _ => strong.push((ours.clone(), theirs.clone())),
    }
    strong.push((ours, theirs));
}

#[test]
fn it_agrees_with_arc() {
    audited(|| {
        let (mut rng, alloc) = (Rng::new(1), TestAlloc::new());
        let (mut strong, mut weak) = (Vec::new(), Vec::new());
        for _ in 0..unless_miri(20_000, 60) {
            if strong.is_empty() {
                strong.push((Shared::new_in(Probe::new(0), alloc.clone()), Arc::new(0)));
            }
            let pair = strong.swap_remove(rng.below(strong.len()));
            step(rng.below(10), pair, &mut strong, &mut weak);
            if !weak.is_empty() && rng.below(3) == 0 {
                let (ours, theirs) = weak.swap_remove(rng.below(weak.len()));
                assert_eq!(
                    (ours.strong_count(), ours.weak_count()),
                    (theirs.strong_count(), theirs.weak_count())
                );
                assert_eq!(
                    ours.clone().upgrade().map(|ours| ours.value()),
                    theirs.upgrade().map(|theirs| *theirs)
                );
            }
        }
    });
}

#[test]
fn a_refused_make_mut_changes_no_pointer() {
    let alloc = TestAlloc::new();
    let mut shared = Shared::new_in(1, alloc.clone());
    let weak = Shared::downgrade(&shared);
    alloc.refusing(|| {
        assert!(Shared::try_make_mut(&mut shared).is_err());
        let other = weak.upgrade().unwrap();
        assert!(Shared::try_make_mut(&mut shared).is_err() && Shared::ptr_eq(&shared, &other));
        assert!(Shared::ptr_eq(&shared, &shared.try_deep_clone().unwrap()));
        assert_eq!(Shared::try_new_in(2, alloc.clone()).unwrap_err().value, 2);
        assert!(Shared::try_from_str_in("", alloc.clone()).is_err());
    });
}

#[test]
fn the_block_and_its_allocator_last_until_the_last_weak_pointer() {
    let process = SharedBudget::new(1000);
    let shared = Shared::try_from_str_in("text", process.child(100)).unwrap();
    let weak = Shared::downgrade(&shared);
    assert_eq!(Shared::allocator(&shared).limit(), 100);
    drop(shared);
    assert_eq!((weak.upgrade(), process.used()), (None, 3 * size_of::<usize>() + 4));
    drop(weak);
    assert_eq!(process.used(), 0);
}

#[test]
fn a_weak_pointer_to_nothing() {
    let nothing = WeakShared::<u8>::default();
    assert_eq!(
        (nothing.clone().upgrade(), nothing.strong_count(), nothing.weak_count()),
        (None, 0, 0)
    );
    assert!(
        nothing.ptr_eq(&WeakShared::new()) && !nothing.ptr_eq(&Shared::downgrade(&Shared::new(0)))
    );
}

#[test]
fn a_value_may_hold_the_last_weak_pointer_to_itself() {
    struct Selfish(std::cell::OnceCell<WeakShared<Selfish, TestAlloc>>);
    impl Drop for Selfish {
        fn drop(&mut self) {
            assert!(self.0.take().unwrap().upgrade().is_none());
        }
    }
    let alloc = TestAlloc::new();
    let shared = Shared::new_in(Selfish(Default::default()), alloc.clone());
    shared.0.set(Shared::downgrade(&shared)).unwrap();
    drop(shared);
    assert_eq!(alloc.live_bytes(), 0);
}

#[test]
fn threads_free_it_once() {
    let budget = SharedBudget::new(1000);
    for _ in 0..unless_miri(200, 3) {
        let mut shared = Shared::new_in(String::from("text"), budget.clone());
        let (other, weak) = (shared.clone(), Shared::downgrade(&shared));
        std::thread::scope(|scope| {
            scope.spawn(move || assert_eq!(*other, "text"));
            scope.spawn(move || assert!(weak.upgrade().is_none_or(|text| *text == "text")));
            Shared::make_mut(&mut shared).clear();
            drop(shared);
        });
        assert_eq!(budget.used(), 0);
    }
}
