//! The public surface, as a user writes against it.

use std::collections::HashMap;

use cont_map::{
    BiMap, Entry, EntryRef, Equivalent, FlatMap, FlatSet, KeyedBy, MultiMap, MultiSet, StableMap,
    StableSet,
};
use cont_testkit::{Rng, hash_of, panic_message, sampled, unless_miri};

/// Tests that read the same for both kinds of map.
macro_rules! for_both {
    ($module:ident, $map:ident, $set:ident) => {
        mod $module {
            use super::*;

            #[test]
            fn constructors_need_no_annotation() {
                let mut map = $map::new();
                map.insert(1, 2);
                assert_eq!(map, $map::from([(1, 2)]));
                assert_eq!(format!("{map:?} {:?}", $set::from([7])), "{1: 2} {7}");
                const EMPTY: $map<u8, u8, std::hash::BuildHasherDefault<std::hash::DefaultHasher>> =
                    $map::with_hasher(std::hash::BuildHasherDefault::new());
                assert_eq!((EMPTY.capacity(), EMPTY.heap_bytes(), EMPTY.index_bound()), (0, 0, 0));
                assert!($set::<u8>::with_capacity(9).capacity() >= 9);
            }

            #[test]
            fn an_overwrite_keeps_the_first_key_and_replace_swaps_it() {
                let keying =
                    KeyedBy::new(|word: &str| word.len() as u64, str::eq_ignore_ascii_case);
                let mut map = $map::with_hasher(keying);
                map.insert("Rust", 1);
                assert_eq!(map.insert("RUST", 2), Some(1));
                assert_eq!(map.get_key_value("rust"), Some((&"Rust", &2)));
                let mut set = $set::with_hasher(keying);
                set.insert("Rust");
                assert_eq!((set.replace("RUST"), set.get("rust")), (Some("Rust"), Some(&"RUST")));
            }

            #[test]
            fn iterators_print_what_is_left() {
                let mut map = $map::from([(1, 'a')]);
                let shown = [
                    format!("{:?}", map.keys()),
                    format!("{:?}", map.values_mut()),
                    format!("{:?}", map.clone().into_iter()),
                    format!("{:?}", $set::from([7]).drain()),
                ];
                assert_eq!(shown, ["[1]", "['a']", "[(1, 'a')]", "[7]"]);
                let mut entries = map.iter_mut();
                let taken = entries.next();
                assert_eq!((format!("{entries:?}"), taken), ("[]".into(), Some((&1, &mut 'a'))));
            }

            #[test]
            fn lookups_take_an_equivalent_type() {
                #[derive(Hash)]
                struct Parts<'a>(&'a str, u8);
                impl Equivalent<(String, u8)> for Parts<'_> {
                    fn equivalent(&self, key: &(String, u8)) -> bool {
                        (self.0, self.1) == (&key.0, key.1)
                    }
                }
                let mut map = $map::from([((String::from("a"), 1), 'x')]);
                map[&Parts("a", 1)] = 'y';
                assert_eq!(map.remove(&Parts("a", 1)), Some('y'));
            }

            #[test]
            fn entry_ref_builds_a_key_only_when_absent() {
                let mut map: $map<String, u8> = $map::new();
                *map.entry_ref("a").or_default() += 1;
                let stored = map.keys().next().unwrap().as_ptr();
                *map.entry_ref("a").or_insert_with_key(|_| unreachable!()) += 1;
                assert_eq!((map.keys().next().unwrap().as_ptr(), map["a"]), (stored, 2));
                let EntryRef::Vacant(vacant) = map.entry_ref("b") else { panic!() };
                assert_eq!(vacant.into_key(), "b");
                assert_eq!(format!("{:?}", map.entry("b".into())), r#"Entry(VacantEntry("b"))"#);
                assert_eq!(map.entry("a".into()).insert_entry(9).remove_entry(), ("a".into(), 9));
            }

            #[test]
            fn batches_equal_loops_in_a_map_large_enough_to_prefetch() {
                let mut rng = Rng::new(9);
                let keys: Vec<u32> =
                    (0..unless_miri(400_000, 40)).map(|_| rng.below(900_000) as u32).collect();
                let (mut batched, mut looped) = ($map::new(), $map::new());
                let mut turns = [0_u32; 2];
                macro_rules! toggle {
                    ($entry:expr, $turn:expr) => {{
                        $turn += 1;
                        match $entry {
                            Entry::Occupied(entry) if $turn % 3 == 0 => _ = entry.remove(),
                            entry => *entry.or_insert(0) ^= $turn,
                        }
                    }};
                }
                batched.entry_batch(keys.iter().copied(), |entry| toggle!(entry, turns[0]));
                keys.iter().for_each(|&key| toggle!(looped.entry(key), turns[1]));
                assert_eq!(batched, looped);
                for count in [0, 1, 31, 32, 33, unless_miri(5000, 40)] {
                    assert!(
                        batched
                            .get_batch(&keys[..count])
                            .eq(keys[..count].iter().map(|key| looped.get(key)))
                    );
                }
                let pairs = || keys.iter().copied().zip(0_u32..);
                let (ours, theirs): ($map<_, _>, HashMap<_, _>) =
                    (pairs().collect(), pairs().collect());
                assert_eq!(ours.into_iter().collect::<HashMap<_, _>>(), theirs);
                let large: $map<u32, [u8; 200]> =
                    (0..50).map(|key| (key % 40, [key as u8; 200])).collect();
                assert_eq!((large.len(), large[&3][0]), (40, 43));
            }

            #[test]
            fn equal_maps_hash_alike_whatever_their_history() {
                let straight: $map<u32, u32> = (0..20).map(|n| (n, n)).collect();
                let mut winding: $map<u32, u32> = (0..60).rev().map(|n| (n, n)).collect();
                winding.retain(|&key, _| key < 20);
                assert_eq!((&straight, hash_of(&straight)), (&winding, hash_of(&winding)));
                winding[&3] = 4;
                assert!(straight != winding && hash_of(&straight) != hash_of(&winding));
                assert_eq!(hash_of(&$set::from([1, 2, 3])), hash_of(&$set::from([3, 1, 2])));
            }

            #[test]
            fn wild_and_repeated_positions_are_refused() {
                let mut map = $map::from([('a', 1)]);
                assert_eq!(
                    (map.get_index(usize::MAX), map.get_index(map.index_bound())),
                    (None, None)
                );
                assert_eq!(map.remove_index(usize::MAX), None);
                assert_eq!(panic_message(|| map[&'b']), "key not found in the map");
                assert!(
                    panic_message(|| map[99]).starts_with("no entry: index 99 is out of bounds")
                );
                assert!(
                    panic_message(|| _ = map.get_disjoint_mut([&'a', &'a'])).contains("duplicate")
                );
                assert_eq!(map.get_disjoint_mut([&'b', &'b', &'a']), [None, None, Some(&mut 1)]);
            }
        }
    };
}

for_both!(stable, StableMap, StableSet);
for_both!(flat, FlatMap, FlatSet);

#[test]
fn indices_follow_insertion_and_are_known_beforehand() {
    let mut map = StableMap::new();
    for number in 0..100_usize {
        assert_eq!(map.entry(number).index(), number);
        assert_eq!(map.insert_full(number, ()), (number, None));
    }
    assert_eq!(map.remove_full(&40), Some((40, 40, ())));
    assert_eq!(panic_message(|| map[40]), "no entry: index 40 is vacant, the index bound is 100");
    assert_eq!((map.entry(500).index(), map.entry(7).index()), (40, 7));
    assert_eq!(map.clone().insert_full(500, ()).0, 40);
    assert!(map.into_keys().rev().take(2).eq([99, 98]));
}

#[test]
fn values_change_through_their_slice() {
    let mut map = StableMap::from([('a', 1), ('b', 2)]);
    map.as_value_slice_mut().unwrap().swap(0, 1);
    assert_eq!((map[&'a'], map[&'b']), (2, 1));
    map.remove(&'a');
    assert_eq!(map.as_value_slice_mut(), None);
}

#[test]
fn a_stable_set_has_handles_and_compacts() {
    let mut set = StableSet::from(['a', 'b', 'c']);
    let handles = [0, 2].map(|index| set.handle(index).unwrap());
    assert_eq!(set.handle(0), Some(handles[0]));
    set.remove(&'b');
    set.compact(|from, to| assert_eq!((from, to), (2, 1)));
    assert_eq!(handles.map(|handle| set.resolve(handle)), [Some(0), None]);
    assert_eq!(set[1], 'c');
}

#[test]
fn multi_set_algebra_works_on_counts() {
    let (left, right): (MultiSet<char>, MultiSet<char>) =
        ("aaabc".chars().collect(), "abbd".chars().collect());
    let spell = |counts: &mut dyn Iterator<Item = (&char, usize)>| -> String {
        counts.map(|(letter, count)| letter.to_string().repeat(count)).collect()
    };
    assert_eq!(spell(&mut left.union(&right)), "aaabbcd");
    assert_eq!(spell(&mut left.intersection(&right)), "ab");
    assert_eq!(spell(&mut left.difference(&right)), "aac");
    assert_eq!(spell(&mut left.symmetric_difference(&right)), "aacbd");
    assert_eq!(spell(&mut left.sum(&right)), "aaaabbbcd");
    assert!(
        left.is_superset(&MultiSet::from(['a', 'a']))
            && !right.is_superset(&MultiSet::from(['a', 'a']))
    );
    assert!(!left.is_disjoint(&right) && left.is_disjoint(&MultiSet::from(['d'])));
}

#[test]
fn compound_containers_print_and_iterate() {
    let mut multi = MultiMap::from([(1, 'a'), (2, 'b'), (1, 'c')]);
    multi.iter_mut().for_each(|(_, letter)| letter.make_ascii_uppercase());
    multi.get_mut(&1).unwrap().reverse();
    assert_eq!(format!("{multi:?}"), "{1: ['C', 'A'], 2: ['B']}");
    let pairs = BiMap::from([(1, 'a'), (2, 'b')]);
    assert_eq!(format!("{pairs:?}"), "{1: 'a', 2: 'b'}");
    assert!(pairs.left_keys().zip(pairs.right_keys()).eq(&pairs));
    assert_ne!(pairs, BiMap::from([(1, 'b'), (2, 'a')]));
}

#[test]
fn folding_agrees_with_stepping_over_any_gaps() {
    let mut rng = Rng::new(4);
    for removed_in_100 in sampled([0, 1, 10, 50, 99], 5) {
        let mut map: StableMap<usize, ()> =
            (0..unless_miri(2100, 300)).map(|key| (key, ())).collect();
        // One whole block stays, and one goes.
        map.retain(|key, ()| {
            (256..512).contains(key)
                || !(768..1024).contains(key) && rng.below(100) >= removed_in_100
        });
        for (front, back) in
            [(0, 0), (1, 1), (70, 3), (3, 270), (map.len() - 1, 1), (5, map.len() - 6)]
        {
            let mut keys = map.keys().copied();
            (0..front).for_each(|_| _ = keys.next());
            (0..back).for_each(|_| _ = keys.next_back());
            let mut folded = Vec::new();
            keys.clone().for_each(|key| folded.push(key));
            assert!(std::iter::from_fn(|| keys.next()).eq(folded));
        }
    }
}

#[test]
fn a_forgotten_linked_drain_has_removed_what_it_passed() {
    let mut map = cont_map::LinkedMap::<u32, u32>::from_iter((0..10).map(|key| (key, key)));
    let mut drain = map.drain();
    assert_eq!((drain.nth(4), drain.nth_back(1)), (Some((4, 4)), Some((8, 8))));
    std::mem::forget(drain);
    assert!(map.keys().eq(&[5, 6, 7]));
}

/// Compiles only while the aliases name what the methods return.
#[expect(dead_code, reason = "compiling it is the test")]
fn aliases(
    mut stable: StableMap<u8, u8>,
    mut flat: FlatMap<u8, u8>,
    mut linked: cont_map::LinkedMap<u8, u8>,
) {
    macro_rules! check {
        ($($map:ident),+) => {$(
            let _: cont_map::$map::Keys<'_, u8, u8> = $map.keys();
            let _: cont_map::$map::Values<'_, u8, u8> = $map.values();
            let _: cont_map::$map::ValuesMut<'_, u8, u8> = $map.values_mut();
            let _: cont_map::$map::ExtractIf<'_, u8, u8, _> = $map.extract_if(|_, _| true);
            let _: cont_map::$map::IntoKeys<u8, u8> = $map.clone().into_keys();
            let _: cont_map::$map::IntoValues<u8, u8> = $map.into_values();
        )+};
    }
    check!(stable, flat, linked);
}

#[test]
fn a_handle_outlives_a_new_key_and_lends_beside_others() {
    let mut map = cont_map::StableMap::from([('a', 1), ('b', 2), ('c', 3)]);
    let [a, b, c] = [0, 1, 2].map(|index| map.handle(index).unwrap());
    assert_eq!((map.replace_key(0, 'z'), map.replace_key(0, 'z')), (Ok('a'), Ok('z')));
    assert_eq!((map.get_by_handle(a), map.get(&'a')), (Some((&'z', &1)), None));
    map.remove(&'b');
    map.insert('d', 4);
    assert_eq!(
        map.get_disjoint_by_handle_mut([c, b, a, b]),
        [Some(&mut 3), None, Some(&mut 1), None]
    );
    let message = cont_testkit::panic_message(|| _ = map.get_disjoint_by_handle_mut([c, c]));
    assert!(message.contains("index 2 is asked for twice"), "{message}");
}
