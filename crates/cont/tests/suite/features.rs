//! The facade's features reach the families.

#[test]
#[cfg(feature = "serde")]
fn serde_reaches_every_family() {
    use cont::{Deque, List, SortedSet, StableMap, Str, Vector};
    let json = r#"{"key":[[[[1,2]]]]}"#;
    let nested: StableMap<Str, Vector<Deque<List<SortedSet<u8>>>>> =
        serde_json::from_str(json).unwrap();
    assert_eq!(serde_json::to_string(&nested).unwrap(), json);
}

#[test]
#[cfg(feature = "rayon")]
fn rayon_reaches_vectors_deques_and_maps() {
    use rayon::prelude::*;
    let numbers: cont::Vector<u32> = (0..100_u32).into_par_iter().collect();
    let numbers: cont::Deque<u32> = numbers.into_par_iter().collect();
    let numbers: cont::StableSet<u32> = numbers.into_par_iter().collect();
    assert!(numbers.into_iter().eq(0..100));
}

#[test]
#[cfg(feature = "smallvec")]
fn a_smallvec_gets_our_traits() {
    use cont::prelude::*;
    let mut theirs = smallvec::SmallVec::<[u8; 2]>::from_slice(&[1, 3]);
    assert_eq!((theirs.insert_sorted(2), theirs.at(1)), (1, Some(&2)));
}

#[test]
fn std_reaches_the_byte_containers() {
    let (mut deque, mut vector) = (cont::deque::Deque::from(*b"abc"), cont::vec::Vector::new());
    std::io::copy(&mut deque, &mut vector).unwrap();
    assert_eq!(vector, b"abc");
}
