//! The quality of the default hasher. Each bound is far beyond what a random function would reach.

use std::collections::HashSet;
use std::hash::{BuildHasher, Hash};

use cont_map::{DefaultHashBuilder, FlatSet, StableMap, StableSet};
use cont_testkit::{TestAlloc, Unit, work_of};

#[test]
fn each_instance_has_its_own_seed_in_one_word() {
    let draw = || Vec::from_iter((0..1000).map(|_| DefaultHashBuilder::new().hash_one(0_u64)));
    let hashes = [draw(), std::thread::spawn(draw).join().unwrap()].concat();
    assert_eq!(HashSet::<_>::from_iter(hashes).len(), 2000);
    assert_eq!(size_of::<DefaultHashBuilder>(), 8);
}

#[test]
fn a_small_stable_map_is_96_bytes_and_one_block() {
    assert!(size_of::<StableMap<u64, u64>>() <= 96);
    let alloc = TestAlloc::new();
    let mut map = StableMap::new_in(alloc.clone());
    map.extend([(1, 1), (2, 2), (3, 3)]);
    assert_eq!(alloc.allocations(), 1);
}

/// Flipping any bit of a key must change the bits that choose a place, and those of the tag.
fn check_bits<K: Hash>(bits: u32, key: impl Fn(u128) -> K) {
    for bit in 0..bits {
        let (mut same_low, mut same_high) = (0, 0);
        for sample in 0..200_u128 {
            let hasher = DefaultHashBuilder::new();
            let change = hasher.hash_one(key(sample)) ^ hasher.hash_one(key(sample ^ 1 << bit));
            assert_ne!(change, 0);
            same_low += u32::from(change as u16 == 0);
            same_high += u32::from(change >> 48 == 0);
        }
        assert!(same_low.max(same_high) <= 5, "bit {bit} of {bits}: {same_low}, {same_high}");
    }
}

#[test]
fn every_bit_of_a_key_matters() {
    check_bits(32, |n| n as u32);
    check_bits(64, |n| n as u64);
    check_bits(128, |n| n);
    check_bits(56, |n| (n as u8, (n >> 8) as u16, (n >> 24) as u32));
    check_bits(96, |n| (n as u32, (n >> 32) as u64));
    check_bits(128, u128::to_le_bytes);
    check_bits(72, |n| (format!("{:x}", n as u64), (n >> 64) as u8));
    check_bits(64, |n| format!("https://example.org/{n:016x}/view"));
    check_bits(64, |n| format!("{n:016x}{:300}", ""));
}

#[test]
fn keys_of_like_parts_do_not_collide() {
    let (hasher, mut seen) = (DefaultHashBuilder::new(), HashSet::new());
    for (a, b) in (0..100_u64).flat_map(|a| (0..100).map(move |b| (a, b))) {
        assert!(seen.insert(hasher.hash_one((a, b))), "{a}, {b}");
    }
    assert!((0..400).all(|len| seen.insert(hasher.hash_one("\0".repeat(len)))));
    for split in 0..=40 {
        assert!(seen.insert(hasher.hash_one("\0".repeat(40).split_at(split))), "{split}");
    }
}

#[test]
fn strided_keys_are_compared_about_once() {
    let strides =
        (0..usize::BITS - 12).map(|power| 1 << power).chain([3, 1000, 3001, 3368, 832_040]);
    for stride in strides {
        let keys = || (0..2000).map(move |n| Unit(n * stride));
        let (flat, stable) = (FlatSet::<_>::from_iter(keys()), StableSet::<_>::from_iter(keys()));
        // A hit is one hash and one comparison, and in a stable set one line.
        assert!(work_of(|| keys().all(|key| flat.contains(&key))) < 2000 * 6, "{stride}");
        assert!(work_of(|| keys().all(|key| stable.contains(&key))) < 2000 * 7 / 2, "{stride}");
    }
}

#[test]
fn refilling_one_map_from_another_costs_no_more_than_filling_it() {
    let (mut first, mut second) = (FlatSet::new(), FlatSet::new());
    let filling = work_of(|| (0..100_000).for_each(|n| _ = first.insert(Unit(n))));
    let refilling = work_of(|| first.drain().for_each(|unit| _ = second.insert(unit)));
    assert!(refilling < filling * 5 / 4, "{refilling} against {filling}");
}
