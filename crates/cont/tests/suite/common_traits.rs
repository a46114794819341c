//! One piece of code drives every container of a kind.

use cont::prelude::*;
use cont::*;
use cont::{HandleHeap, LinkedMap};

#[test]
fn sequences_stand_in_for_one_another() {
    let sequences: [Box<dyn Sequence<u32>>; 8] = [
        Box::new(Vector::with_growth(Capped::<3>)),
        Box::new(SmallVector::<_, 2, _, _>::with_growth(Capped::<3>)),
        Box::new(ThinVector::with_growth(Capped::<3>)),
        Box::new(SteadyVector::with_growth(Capped::<3>)),
        Box::new(ArrayVector::<_, 3>::new()),
        Box::new(Deque::with_growth(Capped::<3>)),
        Box::new(ArrayDeque::<_, 3>::new()),
        Box::new(List::with_growth(Capped::<3>)),
    ];
    let full = Err(Rejected { value: 9, error: Error::CapacityExceeded { required: 4, max: 3 } });
    for mut numbers in sequences {
        assert_eq!(
            (numbers.pop_front(), numbers.pop_back(), numbers.heap_bytes()),
            (None, None, 0)
        );
        assert_eq!(
            [numbers.try_push_back(2), numbers.try_push_front(1), numbers.try_push_back(3)],
            [Ok(()); 3]
        );
        assert_eq!((numbers.try_push_back(9), numbers.try_push_front(9)), (full, full));
        *numbers.at_mut(1).unwrap() = 20;
        assert_eq!(
            [0, 1, 2, 3].map(|index| numbers.at(index).copied()),
            [Some(1), Some(20), Some(3), None]
        );
        assert_eq!((numbers.pop_front(), numbers.pop_back(), numbers.len()), (Some(1), Some(3), 1));
        numbers.clear();
        assert!(numbers.is_empty());
    }
}

#[test]
fn maps_stand_in_for_one_another() {
    let maps: [Box<dyn Mapping<char, u32>>; 5] = [
        Box::new(StableMap::with_growth(Capped::<2>)),
        Box::new(LinkedMap::with_growth(Capped::<2>)),
        Box::new(SteadyMap::with_growth(Capped::<2>)),
        Box::new(FlatMap::with_growth(Capped::<2>)),
        Box::new(SortedMap::with_growth(Capped::<2>)),
    ];
    let full =
        Err(Rejected { value: ('c', 9), error: Error::CapacityExceeded { required: 3, max: 2 } });
    for mut map in maps {
        assert_eq!([map.try_insert('a', 1), map.try_insert('b', 2)], [Ok(None); 2]);
        assert_eq!((map.try_insert('c', 9), map.try_insert('a', 10)), (full, Ok(Some(1))));
        *map.get_mut(&'b').unwrap() = 20;
        let mut sum = 0;
        map.visit(&mut |_, value| sum += value);
        assert_eq!((sum, map.remove(&'a'), map.get(&'a'), map.len()), (30, Some(10), None, 1));
        assert!(map.heap_bytes() > 0 && map.contains_key(&'b'));
    }
}

/// Every growable container has the same memory controls, under the same names.
macro_rules! assert_controls {
    ($($container:ty, $one:expr;)*) => {$({
        let budget = Budget::new(1 << 16);
        let mut container = <$container>::with_growth_in(Policy::new().with_max_capacity(500), &budget);
        assert_eq!((budget.used(), container.max_capacity()), (0, 500), stringify!($container));
        assert_eq!(container.try_reserve(501), Err(Error::CapacityExceeded { required: 501, max: 500 }));
        container.try_extend([$one]).unwrap();
        container.reserve(400);
        assert!((400..=500).contains(&container.capacity()), stringify!($container));
        assert_eq!(container.heap_bytes(), container.allocator().used(), stringify!($container));

        let refusal = container.set_growth(container.growth().with_max_capacity(0));
        assert_eq!(refusal, Err(Error::CapacityExceeded { required: 1, max: 0 }), stringify!($container));
        assert_eq!(Container::len(&container.try_clone().unwrap()), 1);
        Container::clear(&mut container);
        container.shrink_to_fit();
        assert_eq!(budget.used(), 0, stringify!($container));
    })*};
}

#[test]
fn every_container_has_the_same_controls() {
    assert_controls! {
        Vector<u8, _, _>, 0;
        SmallVector<u8, 4, _, _>, 0;
        ThinVector<u8, _, _>, 0;
        SteadyVector<u8, _, _>, 0;
        Stack<u8, _, _>, 0;
        BitSet<_, _>, 0;
        Deque<u8, _, _>, 0;
        Queue<u8, _, _>, 0;
        List<u8, _, _>, 0;
        Str<_, _>, 'a';
        ByteStr<_, _>, 0;
        WideStr<_, _>, 0;
        StableMap<u8, u8, _, _, _>, (0, 0);
        LinkedMap<u8, u8, _, _, _>, (0, 0);
        SteadyMap<u8, u8, _, _, _>, (0, 0);
        FlatMap<u8, u8, _, _, _>, (0, 0);
        MultiMap<u8, u8, _, _, _>, (0, 0);
        BiMap<u8, u8, _, _, _>, (0, 0);
        StableSet<u8, _, _, _>, 0;
        FlatSet<u8, _, _, _>, 0;
        MultiSet<u8, _, _, _>, 0;
        Heap<u8, _, _, _>, 0;
        MinMaxHeap<u8, _, _, _>, 0;
        HandleHeap<u8, _, _, _>, 0;
        SortedVector<u8, _, _, _>, 0;
        SortedSet<u8, _, _, _>, 0;
        SortedMap<u8, u8, _, _, _>, (0, 0);
    }
}

#[test]
fn the_prelude_hides_no_slice_method() {
    let numbers = vector![3, 1, 2];
    assert_eq!((numbers.get(1..), numbers.index_of_min()), (Some(&[1, 2][..]), Some(1)));
}

#[test]
fn clone_from_keeps_the_allocator() {
    macro_rules! assert_stays {
        ($($container:ty, $items:expr;)*) => {$({
            let (own, other) = (Budget::new(1 << 16), Budget::new(1 << 16));
            let (mut target, mut source) = (<$container>::new_in(&own), <$container>::new_in(&other));
            source.extend($items);
            target.clone_from(&source);
            assert_eq!(format!("{target:?}"), format!("{source:?}"));
            drop(source);
            assert_eq!((own.used(), other.used()), (target.heap_bytes(), 0), stringify!($container));
        })*};
    }
    assert_stays! {
        Vector<u8, _>, 0..50;
        Deque<u8, _>, 0..50;
        List<u8, _>, 0..50;
        Str<_>, 'A'..'z';
        StableSet<u8, _, _>, 0..50;
        FlatSet<u8, _, _>, 0..50;
        Heap<u8, _, _>, 0..50;
        SortedSet<u8, _, _>, 0..50;
    }
}
