//! rayon.

use cont_map::{FlatMap, FlatSet, LinkedMap, LinkedSet, StableMap, StableSet};
use cont_testkit::sampled;
use rayon::prelude::*;

#[test]
fn a_stable_map_keeps_its_order_with_any_gaps() {
    for len in sampled([0, 1, 63, 64, 65, 129, 5000], 5) {
        for step in sampled([1, 2, 7, 200], 2) {
            let mut map: StableMap<u32, u32> =
                (0..len).into_par_iter().map(|key| (key, 0)).collect();
            map.retain(|key, _| key % step == 0);
            map.par_iter_mut().for_each(|(key, value)| *value += key + 1);
            let expected: Vec<_> =
                (0..len).step_by(step as usize).map(|key| (key, key + 1)).collect();
            assert_eq!(
                map.par_iter().map(|(&key, &value)| (key, value)).collect::<Vec<_>>(),
                expected
            );
            assert_eq!(map.into_par_iter().collect::<Vec<_>>(), expected);
        }
    }
}

#[test]
fn flat_maps_and_both_sets() {
    let mut map: FlatMap<u64, u64> = (0..1000_u64).into_par_iter().map(|n| (n % 100, n)).collect();
    map.par_iter_mut().for_each(|(key, value)| *value -= key);
    assert!(map.par_iter().all(|(_, &value)| value == 900), "the last value of each key wins");
    assert_eq!(map.into_par_iter().count(), 100);

    let mut stable: StableSet<u64> = (0..50_u64).into_par_iter().collect();
    stable.par_extend(40..100_u64);
    let flat: FlatSet<u64> = stable.par_iter().copied().collect();
    assert_eq!((flat.par_iter().sum::<u64>(), stable.into_par_iter().sum::<u64>()), (4950, 4950));
    assert_eq!(flat.into_par_iter().max(), Some(99));
}

#[test]
fn draining_keeps_the_room_and_references_extend() {
    macro_rules! check {
        ($($map:ident $set:ident),+) => {$(
            let source = $map::from([(1, 'a'), (2, 'b'), (3, 'c')]);
            let (mut map, mut set) = ($map::<u8, char>::new(), $set::<u8>::new());
            map.par_extend(&source);
            set.par_extend(&[3, 1, 3]);
            assert_eq!((&map, &set), (&source, &$set::from([1, 3])));

            let (entries, elements) = (Vec::from_iter(map.clone()), Vec::from_iter(set.clone()));
            let bytes = (map.heap_bytes(), set.heap_bytes());
            assert_eq!(map.par_drain().collect::<Vec<_>>(), entries);
            assert_eq!(set.par_drain().collect::<Vec<_>>(), elements);
            assert!(map.is_empty() && set.is_empty());
            assert_eq!((map.heap_bytes(), set.heap_bytes()), bytes);
        )+};
    }
    check!(StableMap StableSet, FlatMap FlatSet, LinkedMap LinkedSet);
}

#[test]
fn a_cache_is_filled_in_order() {
    let mut cache = cont_map::LruCache::new(3.try_into().unwrap());
    cache.par_extend((0..9_u32).into_par_iter().map(|n| (n, n)));
    cache.par_iter_mut().for_each(|(key, value)| *value += key);
    assert_eq!(cache.par_iter().map(|(_, value)| *value).collect::<Vec<_>>(), [16, 14, 12]);
    assert_eq!(cache.into_par_iter().min(), Some((6, 12)));
}
