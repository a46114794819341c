//! Of keys that are equal but can be told apart, the one that the twin keeps stays.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use arbitrary::{Arbitrary, Unstructured};
use borsh::BorshDeserialize;
use cont::*;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
struct Key(u8);

all_equal!(Key);

impl<'a> Arbitrary<'a> for Key {
    fn arbitrary(input: &mut Unstructured<'a>) -> arbitrary::Result<Self> {
        input.arbitrary().map(Self)
    }
}

/// What is left of two elements or entries, whose bytes are `items`: by serde, borsh and arbitrary.
fn survivors<C>(items: &[u8]) -> [Option<Vec<u8>>; 3]
where
    C: Serialize + DeserializeOwned + BorshDeserialize + for<'a> Arbitrary<'a>,
{
    let (first, second) = items.split_at(items.len() / 2);
    [
        Some(postcard::from_bytes::<C>(&[&[2], items].concat()).unwrap()),
        // The feature `de_strict_order` refuses them.
        borsh::from_slice(&[&[2, 0, 0, 0], items].concat()).ok(),
        Some(Unstructured::new(&[&[1], first, &[1], second].concat()).arbitrary().unwrap()),
    ]
    .map(|made| made.map(|container| postcard::to_allocvec(&container).unwrap()))
}

#[test]
fn in_sets() {
    let items = &[7, 8];
    assert_eq!(survivors::<SortedSet<Key>>(items), survivors::<BTreeSet<Key>>(items));
    let twins = survivors::<HashSet<Key>>(items);
    assert_eq!(survivors::<StableSet<Key>>(items), twins);
    assert_eq!(survivors::<FlatSet<Key>>(items), twins);
    assert_eq!(survivors::<LinkedSet<Key>>(items), [0; 3].map(|_| twins[0].clone()));
}

#[test]
fn in_maps() {
    let items = &[7, 70, 8, 80];
    assert_eq!(survivors::<SortedMap<Key, u8>>(items), survivors::<BTreeMap<Key, u8>>(items));
    let twins = survivors::<HashMap<Key, u8>>(items);
    assert_eq!(survivors::<StableMap<Key, u8>>(items), twins);
    assert_eq!(survivors::<FlatMap<Key, u8>>(items), twins);
    assert_eq!(survivors::<LinkedMap<Key, u8>>(items), [0; 3].map(|_| twins[0].clone()));
}
