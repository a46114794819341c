//! The first-in, first-out face.

use cont_core::Container;
use cont_deque::{Deque, Error, Policy, Queue};
use cont_testkit::{Rng, TestAlloc, hash_of, unless_miri};

#[test]
fn agrees_with_a_vec_deque() {
    let mut queue = Queue::with_growth(Policy::new().with_max_capacity(6).with_shrink());
    let mut twin = std::collections::VecDeque::new();
    let mut rng = Rng::new(9);
    for value in 0..unless_miri(2000_u32, 40) {
        let full = twin.len() == 6;
        assert_eq!(queue.is_full(), full);
        match rng.below(5) {
            0 => {
                assert_eq!(queue.try_push(value).is_err(), full);
                twin.extend((!full).then_some(value));
            }
            1 => {
                assert_eq!(queue.force_push(value), full.then(|| twin.pop_front().unwrap()));
                twin.push_back(value);
            }
            2 if queue.try_extend([value; 2]).is_ok() => twin.extend([value; 2]),
            3 => assert_eq!(queue.pop_if(|_| false), None),
            _ => assert_eq!(queue.pop(), twin.pop_front()),
        }
        assert_eq!((queue.peek(), queue.back()), (twin.front(), twin.back()));
        assert_eq!(queue.as_deque(), &twin);
    }
}

#[test]
fn has_the_traits_of_a_collection() {
    let mut queue = Queue::from([1, 2]);
    queue.extend(&[3]);
    *queue.peek_mut().unwrap() = 0;
    assert_eq!(format!("{queue:?}"), "[0, 2, 3]");
    assert_eq!(queue.clone(), Queue::from_iter([0, 2, 3]));
    assert!(queue < Queue::from([1]) && queue > Queue::default());
    assert_eq!(hash_of(&queue), hash_of(&Deque::from(queue.clone())));
    assert!(queue.clone().into_iter().eq(queue.drain()));
    assert!(Container::is_empty(&queue));
}

#[test]
fn manages_its_memory() {
    let alloc = TestAlloc::new();
    let mut queue = Queue::with_capacity_in(5, alloc.clone());
    queue.push(1_u16);
    assert_eq!((queue.capacity(), queue.heap_bytes()), (5, 10));
    assert!(matches!(alloc.refusing(|| queue.try_clone()), Err(Error::AllocFailed { .. })));
    assert_eq!(queue.try_reserve(usize::MAX), Err(Error::CapacityOverflow));
    queue.reserve_exact(5);
    assert_eq!(queue.capacity(), 6);
    queue.shrink_to(3);
    assert_eq!(queue.capacity(), 3);
    queue.shrink_to_fit();
    assert_eq!(queue.allocator().live_bytes(), 2);
}
