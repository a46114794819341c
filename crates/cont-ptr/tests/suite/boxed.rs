use std::collections::HashSet;
use std::fmt::Display;
use std::hash::{DefaultHasher, Hasher};
use std::io::{BufRead, Cursor, Read, Seek, Write};
use std::task::{Context, Poll, Waker};

use cont_core::Budget;
use cont_ptr::{Boxed, DeepClone, Error, unsize};
use cont_testkit::{Probe, TestAlloc, audited, hash_of, panic_message};

#[test]
fn it_holds_exactly_its_value() {
    audited(|| {
        let alloc = TestAlloc::new();
        let mut boxed = Boxed::new_in(Probe::new(1), alloc.clone());
        boxed.set(2);
        assert_eq!(Boxed::allocator(&boxed).live_bytes(), size_of::<Probe>());
        assert_eq!((Boxed::into_inner(boxed).value(), alloc.live_bytes()), (2, 0));
    });
}

#[test]
fn a_refusal_is_an_error_or_a_panic_with_its_numbers() {
    let budget = Budget::new(10);
    let boxed = Boxed::try_from_str_in("sixsix", &budget).unwrap();
    assert!(
        matches!(boxed.try_deep_clone(), Err(Error::AllocFailed { layout }) if layout.size() == 6)
    );
    assert_eq!(panic_message(|| boxed.clone()), "allocation failed: 6 bytes aligned to 1");
    assert!(panic_message(|| Boxed::new_in([0_u8; 5], &budget)).contains("5 bytes"));
    assert!(Boxed::try_from_slice_in(&[0_u8; 5], &budget).is_err());
    assert_eq!(budget.used(), 6);
}

#[test]
fn clone_from_keeps_the_allocator_and_a_block_that_fits() {
    let (ours, theirs) = (TestAlloc::new(), TestAlloc::new());
    let slice = |elements: &[u8], alloc: &TestAlloc| {
        Boxed::try_from_slice_in(elements, alloc.clone()).unwrap()
    };
    let mut target = slice(&[1, 2], &ours);
    target.clone_from(&slice(&[3, 4], &theirs));
    assert_eq!((&*target, ours.allocations()), (&[3, 4][..], 1));
    target.clone_from(&slice(&[5], &theirs));
    assert_eq!((&*target, ours.live_bytes(), theirs.live_bytes()), (&[5][..], 1, 0));
}

#[test]
#[allow(unsafe_code)]
fn its_block_can_pass_to_and_from_a_box() {
    // SAFETY: each pointer has just been given up, by a box on the global allocator.
    let back = unsafe {
        let theirs = Box::from_raw(Boxed::into_raw(Boxed::<str>::from("text")));
        Boxed::from_raw(Box::into_raw(theirs))
    };
    let leaked: *mut str = Boxed::leak(back);
    // SAFETY: as above.
    assert_eq!(&*unsafe { Boxed::from_raw(leaked) }, "text");
}

#[test]
fn it_compares_hashes_and_prints_as_its_value() {
    let [a, b] = ["a", "b"].map(Boxed::<str>::from);
    assert!(a < b && a == a.clone() && hash_of(&a) == hash_of("a"));
    assert_eq!(format!("{a:>2} {b:?} {a:p}"), format!(" a \"b\" {:p}", &*a));
    assert!(HashSet::from([a]).contains("a"));
    let nan = Boxed::new(f32::NAN);
    assert!(nan.ne(&nan) && nan.partial_cmp(&nan).is_none());
}

#[test]
fn it_is_made_from_what_a_box_is() {
    let made: [Boxed<[u8]>; 4] =
        [[1, 2].into(), vec![1, 2].into(), (&[1, 2][..]).into(), (1..3).collect()];
    assert!(made.iter().all(|boxed| boxed.into_iter().eq(&[1, 2])));
    let (number, slice, text) = <(Boxed<u8>, Boxed<[u8]>, Boxed<str>)>::default();
    assert_eq!((*number, slice.len(), text), (0, 0, String::new().into()));
}

#[test]
fn a_trait_object_is_still_an_iterator_a_stream_a_hasher_or_a_future() {
    let mut numbers = unsize!(Boxed::new(0..5), dyn DoubleEndedIterator<Item = u8>);
    assert_eq!(
        (numbers.nth(1), numbers.next_back(), numbers.size_hint()),
        (Some(1), Some(4), (2, Some(2)))
    );

    let mut file = Boxed::new(Cursor::new(Vec::new()));
    write!(file, "one\ntwo").and_then(|()| file.rewind()).unwrap();
    let (mut file, mut text) = (unsize!(file, dyn BufRead), String::new());
    assert_eq!(
        (file.read_line(&mut text).unwrap(), file.read_to_string(&mut text).unwrap()),
        (4, 3)
    );

    let mut hasher = unsize!(Boxed::new(DefaultHasher::new()), dyn Hasher);
    std::hash::Hash::hash(&7_u32, &mut hasher);
    assert_eq!(hasher.finish(), hash_of(&7_u32));

    let mut task = Boxed::into_pin(unsize!(Boxed::new(async { 7 }), dyn Future<Output = u8>));
    assert_eq!(task.as_mut().poll(&mut Context::from_waker(Waker::noop())), Poll::Ready(7));

    let error = unsize!(Boxed::new(Error::StaleHandle), dyn std::error::Error);
    assert_eq!(unsize!(error, dyn Display).to_string(), Error::StaleHandle.to_string());
}
