//! What a program needs that renames all its std containers at once.

use std::collections::BTreeMap;
use std::hash::{BuildHasherDefault, DefaultHasher};
use std::panic::UnwindSafe;
use std::sync::Mutex;

use cont::map::{flat, set, stable};
use cont::{
    BiMap, BitSet, Capped, Deque, FlatMap, FlatSet, Global, HandleHeap, List, MinMaxHeap, MultiMap,
    MultiSet, SmallVector, SortedMap, StableMap, StableSet, Str, ThinVector, Vector, vector,
};
use cont_testkit::{Rng, assert_impl, unless_miri};

#[test]
fn the_families_convert_and_compare() {
    let numbers = vector![1, 2, 3];
    let block = numbers.as_ptr();
    let mut deque = Deque::from(numbers);
    assert_eq!(deque.as_slices().0.as_ptr(), block);
    deque.rotate_left(1);
    assert!(deque == vector![2, 3, 1] && vector![2, 3, 1] == deque && deque != vector![2, 3]);
    assert_eq!(Vector::from(deque), [2, 3, 1]);

    let bytes = Vector::<u8>::from(Str::from("né"));
    assert_eq!(Str::try_from(bytes).unwrap(), "né");
    assert_eq!(Str::try_from(vector![0xFF]).unwrap_err().into_bytes(), [0xFF]);
}

#[test]
fn what_is_returned_has_a_name() {
    let (map, mut flat_map) = (StableMap::from([(1, 'a')]), FlatMap::from([(1, 'a')]));
    let entry: flat::FlatEntry<'_, i32, char> = flat_map.entry(1);
    assert_eq!(entry.key(), &1);
    let keys: stable::IntoKeys<i32, char> = map.into_keys();
    let values: flat::IntoValues<i32, char> = flat_map.into_values();
    assert!(keys.clone().zip(values).eq([(1, 'a')]));

    let (mut elements, flat_set) = (StableSet::from([4, 5]), FlatSet::from([4]));
    let full: set::IterFull<stable::IterFull<'_, i32, ()>> = elements.iter_full();
    assert!(full.rev().eq([(1, &5), (0, &4)]));
    let _: (set::Iter<'_, i32>, flat::SetIter<'_, i32>) = (elements.iter(), flat_set.iter());
    let _: set::Drain<'_, i32> = elements.drain();
    let _: (set::IntoIter<i32>, flat::SetIntoIter<i32>) =
        (elements.into_iter(), flat_set.into_iter());
}

assert_impl!(cont::list::IntoIter<u8>: Default);
assert_impl!(cont::vec::Splice<'_, std::ops::Range<u8>>: UnwindSafe);
assert_impl!(cont::string::Drain<'_>: UnwindSafe);
assert_impl!(stable::Drain<'_, u8, u8>: UnwindSafe);
assert_impl!(stable::SetDrain<'_, u8>: UnwindSafe);
assert_impl!(cont::map::linked::Drain<'_, u8, u8>: UnwindSafe);

#[test]
fn owning_iterators_are_cloned_where_they_stand() {
    let (mut entries, mut bits) =
        (StableMap::from([(1, 1), (2, 2), (3, 3)]).into_iter(), BitSet::from([1, 70]).into_iter());
    assert_eq!((entries.nth(1), bits.next()), (Some((2, 2)), Some(1)));
    assert!(entries.clone().eq([(3, 3)]) && bits.clone().eq([70]));
}

#[test]
fn handles_are_stored_as_pairs() {
    let (mut map, mut list, mut heap) = (StableMap::from([(1, 1)]), List::new(), HandleHeap::new());
    let handles = (map.handle(0).unwrap(), list.push_back(1), heap.push(1));
    let json = serde_json::to_string(&handles).unwrap();
    assert!(json.starts_with("[[0,"), "{json}");
    assert_eq!(handles, serde_json::from_str(&json).unwrap());
    assert_eq!(map.resolve(serde_json::from_str("[4000000000,1]").unwrap()), None);
}

#[test]
fn maps_can_be_statics() {
    type Fixed = BuildHasherDefault<DefaultHasher>;
    static CAPPED: Mutex<StableMap<u8, u8, Fixed, Global, Capped<1>>> =
        Mutex::new(StableMap::const_in(Capped, Fixed::new(), Global));
    static COMPOUND: Mutex<(MultiMap<u8, u8, Fixed>, MultiSet<u8, Fixed>, BiMap<u8, u8, Fixed>)> =
        Mutex::new((
            MultiMap::with_hasher(Fixed::new()),
            MultiSet::with_hasher(Fixed::new()),
            BiMap::with_hasher(Fixed::new()),
        ));
    assert!(CAPPED.lock().unwrap().try_extend([(1, 1), (2, 2)]).is_err());
    let pairs = &mut COMPOUND.lock().unwrap().2;
    pairs.insert(1, 2);
    assert_eq!(pairs.get_by_right(&2), Some(&1));
}

#[test]
fn every_vector_is_made_from_one_element() {
    let by_base: Vector<u8> = cont::vec::VectorBase::from_elem(7, 3);
    assert_eq!(by_base, [7; 3]);
    assert_eq!(SmallVector::<_, 2>::from_elem(7, 3), [7; 3]);
    assert_eq!(ThinVector::from_elem(7, 3), [7; 3]);
    assert_eq!(ThinVector::try_from_elem(7, usize::MAX).unwrap_err().value, 7);
}

#[test]
#[cfg_attr(miri, ignore = "it needs a large size")]
fn compacting_keeps_the_contents_and_lets_memory_go() {
    let kept = |number: &u32| number % 97 == 96;
    let expected = Vec::from_iter((0..2000).filter(kept));

    let mut list = List::new();
    let mut handles = Vec::from_iter((0..2000).map(|number| list.push_back(number)));
    list.retain(kept);
    handles.retain(|&handle| list.get(handle).is_some());
    let mut expired = Vec::new();
    list.compact(|old, new| {
        *handles.iter_mut().find(|handle| **handle == old).unwrap() = new;
        expired.push(old);
    });
    list.shrink_to_fit();
    assert!(list.heap_bytes() < 1000 && list.iter().rev().eq(expected.iter().rev()));
    list.extend(0..2000);
    assert!(
        handles.iter().map(|&handle| &list[handle]).eq(&expected)
            && expired.iter().all(|&old| list.get(old).is_none())
    );

    let mut pairs = BiMap::<_, _>::from_iter((0..2000_u32).map(|number| (number, !number)));
    pairs.retain(|left, _| kept(left));
    pairs.compact();
    pairs.shrink_to_fit();
    assert!(pairs.heap_bytes() < 2000 && pairs.left_keys().eq(&expected));
    assert!(
        expected.iter().all(|left| pairs.get_by_right(&!left) == Some(left)
            && pairs.get_by_left(left) == Some(&!left))
    );
}

#[test]
fn draining_a_range_agrees_with_std() {
    let mut rng = Rng::new(1);
    for _ in 0..unless_miri(40, 1) {
        let mut twin =
            BTreeMap::from_iter((0..unless_miri(400, 40)).map(|_| (rng.next_u64() % 1000, ())));
        let mut map = SortedMap::<_, _>::from_iter(twin.clone());
        let start = rng.next_u64() % 1000;
        let range = start..start + rng.next_u64() % 600;
        let mut expected = Deque::from_iter(twin.range(range.clone()).map(|(&key, ())| (key, ())));
        twin.retain(|key, ()| !range.contains(key));
        let mut drain = map.drain(range);
        for _ in 0..unless_miri(50, 4) {
            assert_eq!(
                (drain.next(), drain.next_back()),
                (expected.pop_front(), expected.pop_back())
            );
        }
        drop(drain);
        assert!(map.iter().eq(&twin));
    }
}

#[test]
fn a_deque_keeps_what_a_pass_does_not_reach() {
    for head in 0..8 {
        let mut deque = Deque::with_capacity(8);
        (0..head).for_each(|_| deque.push_front(0));
        deque.truncate(0);
        deque.extend(0..8);
        assert!(deque.extract_if(1..7, |number| *number % 2 == 0).take(2).eq([2, 4]));
        assert_eq!(deque, [0, 1, 3, 5, 6, 7]);
    }
}

#[test]
fn a_heap_with_two_ends_is_drained_from_both() {
    let mut heap = MinMaxHeap::from([3, 1, 4, 5]);
    let mut drain = heap.drain_sorted();
    assert_eq!((drain.next(), drain.next_back(), drain.len()), (Some(5), Some(1), 2));
    drop(drain);
    assert!(heap.is_empty());
}
