use std::alloc::Layout;

use cont_core::raw::{Block, Fit, Room, Shape};
use cont_core::{Capped, Doubling, Error, Global, Growth, Policy};
use cont_testkit::{Aligned, TestAlloc};

use crate::slots::Slots;

/// Gives one answer to every question about capacity.
struct Always(usize);

impl Growth for Always {
    fn next_capacity(&self, _: usize, _: usize, _: usize) -> usize {
        self.0
    }

    fn shrink_capacity(&self, _: usize, _: usize) -> Option<usize> {
        Some(self.0)
    }
}

#[test]
fn a_policy_is_clamped() {
    let mut low = Slots::<u32, _, _>::new(Always(0), TestAlloc::new());
    low.holding(0).reserve(5);
    assert_eq!((low.room(), low.heap_bytes()), (5, 20));
    low.holding(3).shrink_by_policy();
    assert_eq!(low.room(), 3);

    let budget = cont_core::Budget::new(1000);
    let mut high = Slots::<u32, _, _>::try_with_room(2, Always(usize::MAX), &budget).unwrap();
    high.holding(0).shrink_by_policy();
    assert_eq!((high.holding(2).try_make_room(1, Fit::Exact), high.room()), (Ok(()), 3));
    // The proposal is the most that is no overflow, and is halved until it fits.
    assert_eq!(high.holding(3).try_make_room(1, Fit::Policy), Ok(()));
    assert!((125..=250).contains(&high.room()));
    let layout = Layout::array::<u32>(251).unwrap();
    assert_eq!(high.holding(1).try_make_room(250, Fit::Policy), Err(Error::AllocFailed { layout }));
}

#[test]
fn room_that_is_there_is_not_allocated_again() {
    let alloc = TestAlloc::new();
    let mut buffer = Slots::<u32, _, _>::try_with_room(10, Doubling, alloc.clone()).unwrap();
    buffer.holding(4).reserve(6);
    buffer.holding(4).try_make_room(6, Fit::Policy).unwrap();
    buffer.shrink_to(10);
    buffer.shrink_to(11);
    assert_eq!((alloc.allocations(), buffer.room()), (1, 10));
    buffer.holding(4).reserve(7);
    assert_eq!(buffer.room(), 20);
    buffer.holding(4).try_make_room(17, Fit::Policy).unwrap();
    assert_eq!(buffer.room(), 40);
    buffer.holding(0).shrink_to(0);
    assert_eq!(alloc.live_bytes(), 0);
}

#[test]
fn the_last_step_is_the_cap_also_for_zero_sized_elements() {
    let full = Err(Error::CapacityExceeded { required: 11, max: 10 });
    let mut sized = Slots::<u8, _, _>::new(Capped::<10>, Global);
    (0..10).for_each(|len| sized.holding(len).reserve(1));
    assert_eq!((sized.room(), sized.holding(10).try_make_room(1, Fit::Policy)), (10, full));

    let mut empty = Slots::<(), _, _>::new(Capped::<10>, TestAlloc::new());
    empty.holding(0).reserve(1);
    assert_eq!(
        (empty.room(), empty.heap_bytes(), empty.holding(10).try_make_room(1, Fit::Policy)),
        (10, 0, full)
    );
}

#[test]
fn a_new_cap_shrinks_the_buffer_or_changes_nothing() {
    let alloc = TestAlloc::new();
    let capped = |max: usize| Policy::new().with_max_capacity(max);
    let mut buffer = Slots::<u8, _, _>::try_with_room(50, Policy::new(), alloc.clone()).unwrap();
    assert_eq!(
        buffer.holding(5).set_growth(capped(4)),
        Err(Error::CapacityExceeded { required: 5, max: 4 })
    );
    assert!(alloc.refusing(|| buffer.holding(5).set_growth(capped(5))).is_err());
    assert_eq!((buffer.room(), *buffer.policy()), (50, Policy::new()));
    assert_eq!((buffer.holding(5).set_growth(capped(5)), buffer.room()), (Ok(()), 5));
}

#[test]
fn sizes_stop_where_a_layout_does() {
    let shape = Shape::new(Layout::new::<Aligned<u8>>(), Layout::new::<[usize; 2]>());
    assert_eq!((shape.extra_bytes(), shape.bytes(0), shape.bytes(2)), (128, 0, 384));
    assert!(Layout::from_size_align(shape.bytes(shape.limit()), 128).is_ok());
    assert!(Layout::from_size_align(shape.bytes(shape.limit()) + 128, 128).is_err());
    assert_eq!(shape.admit(shape.limit(), &Doubling), Ok(shape.limit()));
    assert_eq!(Block::empty(&shape).ptr.addr().get(), 128);
    assert_eq!(
        Block::allocate(shape.limit() + 1, &shape, &Global).unwrap_err(),
        Error::CapacityOverflow
    );
    assert_eq!([3, usize::MAX].map(|limit| shape.with_limit(limit).limit()), [3, shape.limit()]);

    let mut buffer = Slots::<u16, _, _>::try_with_room(1, Capped::<9>, Global).unwrap();
    for additional in [usize::MAX, usize::MAX - 1, isize::MAX as usize / 2] {
        assert_eq!(
            buffer.holding(1).try_make_room(additional, Fit::Policy),
            Err(Error::CapacityOverflow)
        );
    }
}

#[test]
fn a_shape_refuses_an_extra_part_that_no_block_could_hold() {
    let huge = Layout::from_size_align(isize::MAX as usize, 1).unwrap();
    for element in [Layout::new::<u64>(), Layout::new::<[u64; 0]>()] {
        let message = cont_testkit::panic_message(|| _ = Shape::new(element, huge));
        assert_eq!(message, "the extra part passes isize::MAX bytes");
    }
    assert_eq!(Shape::new(Layout::new::<u8>(), huge).limit(), 0);
}
