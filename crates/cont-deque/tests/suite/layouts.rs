//! Every operation that moves elements, on every head, length and capacity up to 9.

use std::collections::VecDeque;
use std::ops::Range;

use cont_deque::{Deque, Policy};
use cont_testkit::{TestAlloc, hash_of, unless_miri};

type Ring = Deque<u32, TestAlloc, Policy>;
type Twin = VecDeque<u32>;

#[derive(Clone, Copy, Debug)]
struct Layout {
    capacity: usize,
    head: usize,
    len: usize,
}

fn layouts() -> impl Iterator<Item = Layout> {
    (0..=9_usize)
        .flat_map(|capacity| {
            (0..capacity.max(1))
                .flat_map(move |head| (0..=capacity).map(move |len| Layout { capacity, head, len }))
        })
        // Miri gets two rings that wrap, one of them full.
        .filter(|layout| {
            unless_miri(
                true,
                matches!((layout.capacity, layout.head, layout.len), (4, 3, 4) | (9, 7, 4)),
            )
        })
}

impl Layout {
    fn build(self) -> (Ring, Twin) {
        let mut ring = Deque::with_growth_in(Policy::new(), TestAlloc::new());
        ring.reserve_exact(self.capacity);
        for _ in 0..self.head {
            ring.push_back(0);
            ring.pop_front();
        }
        let twin = Twin::from_iter(1..=self.len as u32);
        twin.iter().for_each(|&value| ring.push_back(value));
        assert_eq!(ring.as_slices().0.len(), self.len.min(self.capacity - self.head));
        (ring, twin)
    }

    /// Runs `operation` on both sides, and compares them before and after the ring is straightened.
    fn check(self, operation: impl FnOnce(&mut Ring, &mut Twin)) {
        let (mut ring, mut twin) = self.build();
        operation(&mut ring, &mut twin);
        assert!(ring.iter().eq(&twin), "{self:?}: {ring:?} is not {twin:?}");
        ring.set_growth(Policy::new()).unwrap();
        assert!(ring.iter().eq(&twin), "{self:?}");
    }

    fn ranges(self) -> impl Iterator<Item = Range<usize>> {
        (0..=self.len).flat_map(move |start| (start..=self.len).map(move |end| start..end))
    }
}

/// Checks `operation` on every layout with every number up to `most(layout)`.
fn for_each_number(most: fn(Layout) -> usize, operation: impl Fn(&mut Ring, &mut Twin, usize)) {
    for layout in layouts() {
        for number in 0..=most(layout) {
            layout.check(|ring, twin| {
                operation(ring, twin, number);
                ring.push_front(70);
                ring.push_back(80);
                twin.push_front(70);
                twin.push_back(80);
            });
        }
    }
}

#[test]
fn insert_and_remove() {
    for_each_number(|at| at.len, |ring, twin, at| (ring.insert(at, 50), twin.insert(at, 50)).0);
    for_each_number(|at| at.len, |ring, twin, at| assert_eq!(ring.remove(at), twin.remove(at)));
    for_each_number(
        |at| at.len,
        |ring, twin, at| {
            assert_eq!(ring.swap_remove_front(at), twin.swap_remove_front(at));
            assert_eq!(ring.swap_remove_back(at), twin.swap_remove_back(at));
        },
    );
}

#[test]
fn rotate() {
    for_each_number(|at| at.len, |ring, twin, n| (ring.rotate_left(n), twin.rotate_left(n)).0);
    for_each_number(|at| at.len, |ring, twin, n| (ring.rotate_right(n), twin.rotate_right(n)).0);
}

#[test]
fn grow() {
    for_each_number(
        |_| 12,
        |ring, twin, additional| {
            let expected = ring.capacity().max(twin.len() + additional);
            ring.reserve_exact(additional);
            assert_eq!(ring.capacity(), expected);
        },
    );
}

#[test]
fn shrink() {
    for_each_number(
        |at| at.capacity + 1,
        |ring, twin, least| {
            let expected = least.max(twin.len()).min(ring.capacity());
            ring.shrink_to(least);
            assert_eq!(ring.capacity(), expected);
        },
    );
}

#[test]
fn refused_shrink() {
    for_each_number(
        |at| at.capacity,
        |ring, _, least| {
            let capacity = ring.capacity();
            ring.allocator().clone().refusing(|| ring.shrink_to(least + 1));
            assert_eq!(ring.capacity(), capacity);
        },
    );
}

#[test]
fn lowered_cap_and_eviction() {
    for layout in layouts() {
        for cap in layout.len..=layout.capacity {
            layout.check(|ring, twin| {
                ring.set_growth(Policy::new().with_max_capacity(cap)).unwrap();
                assert_eq!(ring.capacity(), cap);
                for value in 20..32 {
                    twin.push_back(value);
                    let evicted = (twin.len() > cap).then(|| twin.pop_front().unwrap());
                    assert_eq!(ring.force_push_back(value), evicted);
                }
                for value in 40..52 {
                    twin.push_front(value);
                    assert_eq!(ring.force_push_front(value), twin.pop_back());
                }
            });
        }
    }
}

#[test]
fn make_contiguous() {
    for layout in layouts() {
        layout.check(|ring, twin| {
            assert_eq!(ring.make_contiguous(), twin.make_contiguous());
            assert!(ring.as_slices().1.is_empty());
        });
    }
}

#[test]
fn bulk_copies() {
    const ITEMS: [u32; 10] = [20, 21, 22, 23, 24, 25, 26, 27, 28, 29];
    for_each_number(
        |_| ITEMS.len(),
        |ring, twin, count| {
            (ring.extend_from_slice(&ITEMS[..count]), twin.extend(&ITEMS[..count])).0
        },
    );
    for_each_number(
        |_| ITEMS.len(),
        |ring, twin, count| (ring.extend(&ITEMS[..count]), twin.extend(&ITEMS[..count])).0,
    );
    for_each_number(
        |_| ITEMS.len(),
        |ring, twin, count| {
            ring.prepend_slice(&ITEMS[..count]);
            ITEMS[..count].iter().rev().for_each(|&item| twin.push_front(item));
        },
    );
    for_each_number(
        |_| ITEMS.len(),
        |ring, twin, count| {
            let mut target = ITEMS;
            let moved = ring.pop_front_into(&mut target[..count]);
            assert!(twin.drain(..count.min(twin.len())).eq(target[..moved].iter().copied()));
            assert_eq!(target[moved..], ITEMS[moved..]);
        },
    );
}

#[test]
fn split_and_truncate() {
    for_each_number(
        |at| at.len,
        |ring, twin, at| assert_eq!(ring.split_off(at), twin.split_off(at)),
    );
    for_each_number(|at| at.len + 1, |ring, twin, len| (ring.truncate(len), twin.truncate(len)).0);
}

#[test]
fn append() {
    for layout in layouts() {
        for source in layouts().filter(|source| source.capacity == 4) {
            layout.check(|ring, twin| {
                let (mut other, mut other_twin) = source.build();
                ring.append(&mut other);
                twin.append(&mut other_twin);
                assert!(other.is_empty());
            });
        }
    }
}

#[test]
fn drain_and_retain() {
    for layout in layouts() {
        for range in layout.ranges() {
            layout.check(|ring, twin| {
                assert!(ring.range(range.clone()).eq(twin.range(range.clone())));
                assert!(ring.range_mut(range.clone()).rev().eq(twin.range(range.clone()).rev()));
                assert!(ring.drain(range.clone()).eq(twin.drain(range.clone())));
            });
            layout.check(|ring, twin| {
                let keep = |&value: &u32| value % 2 == 0 || !range.contains(&(value as usize - 1));
                ring.retain(keep);
                twin.retain(keep);
            });
        }
    }
}

#[test]
fn iterators_skip_and_fold_across_the_wrap() {
    let digits = |number: u64, digit: &u32| number * 10 + u64::from(*digit);
    for_each_number(
        |at| at.len + 1,
        |ring, twin, n| {
            let (mut ours, mut theirs) = (ring.iter(), twin.iter());
            assert_eq!(ours.nth(n), theirs.nth(n));
            assert_eq!(ours.clone().fold(0, digits), theirs.clone().fold(0, digits));
            assert_eq!(ours.next_back(), theirs.next_back());
            assert_eq!(ours.next(), theirs.next());
            assert_eq!(ours.count(), theirs.count());

            let (mut ours, mut theirs) = (ring.iter(), twin.iter());
            assert_eq!(ours.nth_back(n), theirs.nth_back(n));
            assert_eq!(ours.clone().rfold(0, digits), theirs.clone().rfold(0, digits));
            assert_eq!(ours.last(), theirs.last());
        },
    );
}

#[test]
fn search() {
    for_each_number(
        |at| at.len * 2 + 2,
        |ring, twin, target| {
            let target = target as u32;
            let double = |value: &u32| value * 2;
            assert_eq!(ring.contains(&target), twin.contains(&target));
            assert_eq!(ring.binary_search(&target), twin.binary_search(&target));
            assert_eq!(
                ring.binary_search_by_key(&target, double),
                twin.binary_search_by_key(&target, double)
            );
            let below = |&value: &u32| value < target;
            assert_eq!(ring.partition_point(below), twin.partition_point(below));
        },
    );
}

#[test]
fn comparison_ignores_the_wrap() {
    for left in layouts() {
        let (ring, twin) = left.build();
        assert_eq!(hash_of(&ring), hash_of(&twin));
        for right in layouts().filter(|right| right.capacity == 9) {
            let (mut other, _) = right.build();
            assert_eq!(ring == other, left.len == right.len);
            assert_eq!(ring.cmp(&other), left.len.cmp(&right.len));
            for index in (0..right.len).filter(|_| left.len == right.len) {
                other[index] += 1;
                assert!(ring != other && ring < other, "{left:?} {right:?} {index}");
                other[index] -= 1;
            }
        }
    }
}
