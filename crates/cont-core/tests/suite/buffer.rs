use std::alloc::Layout;

use cont_core::raw::{Block, Fit, RawBuffer, Shape};
use cont_core::{Capped, Doubling, Error, Global, Growth, Policy};
use cont_testkit::{Aligned, TestAlloc};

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
    let mut low = RawBuffer::<u32, _, _>::new(Always(0), TestAlloc::new());
    low.reserve(0, 5);
    assert_eq!((low.capacity(), low.heap_bytes()), (5, 20));
    low.shrink_by_policy(3);
    assert_eq!(low.capacity(), 3);

    let mut high =
        RawBuffer::<u32, _, _>::try_with_capacity(2, Always(usize::MAX), TestAlloc::new()).unwrap();
    high.shrink_by_policy(0);
    let layout = Layout::array::<u32>(isize::MAX as usize / 4).unwrap();
    assert_eq!(high.try_reserve(2, 1, Fit::Policy), Err(Error::AllocFailed { layout }));
    assert_eq!((high.try_reserve(2, 1, Fit::Exact), high.capacity()), (Ok(()), 3));
}

#[test]
fn room_that_is_there_is_not_allocated_again() {
    let alloc = TestAlloc::new();
    let mut buffer =
        RawBuffer::<u32, _, _>::try_with_capacity(10, Doubling, alloc.clone()).unwrap();
    buffer.reserve(4, 6);
    buffer.try_reserve(4, 6, Fit::Policy).unwrap();
    buffer.shrink_to(10);
    buffer.shrink_to(11);
    assert_eq!((alloc.allocations(), buffer.capacity()), (1, 10));
    buffer.reserve(4, 7);
    assert_eq!(buffer.capacity(), 20);
    buffer.try_reserve(4, 17, Fit::Policy).unwrap();
    assert_eq!(buffer.capacity(), 40);
    buffer.shrink_to(0);
    assert_eq!(alloc.live_bytes(), 0);
}

#[test]
fn the_last_step_is_the_cap_also_for_zero_sized_elements() {
    let full = Err(Error::CapacityExceeded { required: 11, max: 10 });
    let mut sized = RawBuffer::<u8, _, _>::new(Capped::<10>, Global);
    (0..10).for_each(|len| sized.reserve(len, 1));
    assert_eq!((sized.reported_capacity(), sized.try_reserve(10, 1, Fit::Policy)), (10, full));

    let mut empty = RawBuffer::<(), _, _>::new(Capped::<10>, TestAlloc::new());
    assert_eq!(empty.reported_capacity(), 10);
    empty.reserve(0, 1);
    assert_eq!(
        (empty.capacity(), empty.heap_bytes(), empty.try_reserve(10, 1, Fit::Policy)),
        (10, 0, full)
    );
}

#[test]
fn a_new_cap_shrinks_the_buffer_or_changes_nothing() {
    let alloc = TestAlloc::new();
    let capped = |max: usize| Policy::new().with_max_capacity(max);
    let mut buffer =
        RawBuffer::<u8, _, _>::try_with_capacity(50, Policy::new(), alloc.clone()).unwrap();
    assert_eq!(
        buffer.set_growth(5, capped(4)),
        Err(Error::CapacityExceeded { required: 5, max: 4 })
    );
    assert!(alloc.refusing(|| buffer.set_growth(5, capped(5))).is_err());
    assert_eq!((buffer.capacity(), *buffer.growth()), (50, Policy::new()));
    assert_eq!((buffer.set_growth(5, capped(5)), buffer.capacity()), (Ok(()), 5));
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

    let mut buffer = RawBuffer::<u16, _, _>::try_with_capacity(1, Capped::<9>, Global).unwrap();
    for additional in [usize::MAX, usize::MAX - 1, isize::MAX as usize / 2] {
        assert_eq!(buffer.try_reserve(1, additional, Fit::Policy), Err(Error::CapacityOverflow));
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
