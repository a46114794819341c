//! Caps, allocators and what growth costs.

use cont_core::Budget;
use cont_ord::{
    Capped, Error, Heap, MinMaxHeap, Policy, Reversed, SortedMap, SortedSet, SortedVector,
};
use cont_testkit::{Rng, TestAlloc, panic_message};

/// The same checks on each container of single elements, with its way to add and to remove one.
macro_rules! memory_tests {
    ($($module:ident: $name:ident, $try_add:ident, $remove:ident;)+) => {$(
        mod $module {
            use super::*;

            #[test]
#[cfg_attr(miri, ignore = "it needs a large size")]
            fn a_cap_holds_exactly() {
                let mut full = $name::with_growth(Policy::new().with_max_capacity(1000));
                full.extend(0..1000);
                let refused = full.$try_add(1000).unwrap_err();
                let error = Error::CapacityExceeded { required: 1001, max: 1000 };
                assert_eq!((refused.value, refused.error), (1000, error));
                assert_eq!(panic_message(|| full.extend([1000])), error.to_string());
                assert!(full.set_growth(Policy::new().with_max_capacity(999)).is_err());
                assert_eq!((full.len(), full.capacity(), full.max_capacity()), (1000, 1000, 1000));
                full.$remove();
                full.set_growth(Policy::new().with_max_capacity(999)).unwrap();
                assert_eq!(full.capacity(), 999);
            }

            #[test]
            fn huge_requests_overflow_at_once() {
                let mut one = $name::from([1_u64]);
                assert_eq!(one.try_reserve(usize::MAX), Err(Error::CapacityOverflow));
                assert_eq!(one.try_reserve_exact(usize::MAX / 8), Err(Error::CapacityOverflow));
                assert!($name::<u64>::try_with_capacity(usize::MAX).is_err());
            }

            #[test]
#[cfg_attr(miri, ignore = "it needs a large size")]
            fn growth_is_amortised_and_the_policy_shrinks() {
                let alloc = TestAlloc::new();
                let mut grown = $name::with_growth_in(Policy::new().with_shrink(), alloc.clone());
                assert_eq!(alloc.allocations(), 0);
                (0..10_000_u64).for_each(|n| _ = grown.$try_add(n).unwrap());
                assert_eq!(grown.heap_bytes(), alloc.live_bytes());
                (0..9_990).for_each(|_| _ = grown.$remove().unwrap());
                assert!(alloc.allocations() < 50 && alloc.live_bytes() < 1000);
                grown.clear();
                grown.shrink_to_fit();
                assert_eq!((grown.capacity(), alloc.live_bytes()), (0, 0));
            }

            #[test]
#[cfg_attr(miri, ignore = "it needs a large size")]
            fn removal_needs_no_memory() {
                let alloc = TestAlloc::new();
                let mut grown = $name::with_growth_in(Policy::new().with_shrink(), alloc.clone());
                grown.extend(0..500);
                assert_eq!(alloc.refusing(|| std::iter::from_fn(|| grown.$remove()).count()), 500);
                grown.shrink_to_fit();
                assert_eq!(alloc.live_bytes(), 0);
            }

            #[test]
            fn in_a_budget_and_in_an_arena() {
                let budget = Budget::new(4096);
                let mut bounded = $name::with_order_in(Reversed, &budget);
                let refused = (0_u64..).find_map(|n| bounded.$try_add(n).err()).unwrap();
                assert!(matches!(refused.error, Error::AllocFailed { .. }));
                assert_eq!((refused.value, budget.used()), (bounded.len() as u64, bounded.heap_bytes()));

                let arena = bumpalo::Bump::new();
                let mut scoped = $name::new_in(&arena);
                scoped.extend(0..300);
                assert_eq!(scoped.iter().sum::<u32>(), 299 * 150);
                assert!(arena.allocated_bytes() >= scoped.heap_bytes());
            }
        }
    )+};
}

memory_tests! {
    heap: Heap, try_push, pop;
    min_max: MinMaxHeap, try_push, pop_min;
    sorted_vector: SortedVector, try_insert, pop_last;
    set: SortedSet, try_insert, pop_first;
}

#[test]
fn the_defaults_cost_no_byte() {
    assert_eq!(size_of::<Heap<u8>>(), size_of::<Vec<u8>>());
    assert_eq!(size_of::<Option<SortedVector<u8, Reversed>>>(), size_of::<Vec<u8>>());
}

#[test]
fn a_full_map_overwrites_and_takes_its_own_keys() {
    let mut map = SortedMap::with_growth(Capped::<2>);
    map.extend([(1, 'a'), (2, 'b')]);
    assert_eq!(map.try_insert(2, 'c'), Ok(Some('b')));
    assert_eq!(map.entry(3).or_try_insert('d').unwrap_err().value, (3, 'd'));
    assert_eq!(map.try_append(&mut map.clone()), Ok(()));
}

#[test]
#[cfg_attr(miri, ignore = "it needs a large size")]
fn churn_in_a_full_map_never_allocates() {
    let (alloc, mut rng) = (TestAlloc::new(), Rng::new(2));
    let mut map = SortedMap::new_in(alloc.clone());
    let mut keys: Vec<u64> = (0..1000).collect();
    map.extend(keys.iter().map(|&key| (key, key)));
    map.shrink_to_fit();
    assert!(map.heap_bytes() < 1000 * 16 * 9 / 4);
    let allocations = alloc.allocations();
    for _ in 0..20_000 {
        let key = &mut keys[rng.below(1000)];
        assert_eq!(map.remove(key), Some(*key));
        *key = rng.next_u64();
        map.insert(*key, *key);
    }
    assert_eq!(alloc.allocations(), allocations);
}
