//! A whole program on one set of containers: it makes each word an owned string, counts it, notes
//! whether it repeats one of the last few, and ranks the words by count.

use std::cmp::Reverse;
use std::collections::{HashMap, VecDeque};

use compact_str::CompactString;
use cont_deque::Deque;
use cont_map::StableMap;
use cont_str::Str;
use cont_vec::Vector;
use smol_str::SmolStr;

use super::hash_maps::Hashbrown;
use crate::race::{Race, Role};
use crate::text::Words;

const WINDOW: usize = 8;

/// The containers share their method names, so the program is the same text for each set.
macro_rules! program {
    ($words:expr, $string:ty, $map:ty, $deque:ident, $vector:ident) => {{
        let mut counts = <$map>::default();
        let mut window: $deque<$string> = $deque::new();
        let mut repeats = 0;
        for &word in $words {
            let token = <$string>::from(word);
            repeats += u64::from(window.contains(&token));
            match counts.get_mut(&token) {
                Some(count) => *count += 1,
                None => _ = counts.insert(token.clone(), 1),
            }
            if window.len() == WINDOW {
                window.pop_front();
            }
            window.push_back(token);
        }
        let mut ranking: $vector<_> =
            counts.into_iter().map(|(word, count)| (Reverse(count), word)).collect();
        ranking.sort_unstable();
        ranking.iter().fold(repeats, |digest, (Reverse(count), word)| {
            digest.rotate_left(5) ^ count ^ word.len() as u64
        })
    }};
}

pub(super) fn race(words: Words) -> Race {
    Race::new(words.len())
        .ours("cont", move |_| program!(words, Str, StableMap<Str, u64>, Deque, Vector))
        .peer("std + foldhash", move |_| program!(words, String, HashMap<String, u64, foldhash::fast::RandomState>, VecDeque, Vec))
        .peer("hashbrown + compact_str", move |_| program!(words, CompactString, Hashbrown<CompactString, u64>, VecDeque, Vec))
        .peer("hashbrown + smol_str", move |_| program!(words, SmolStr, Hashbrown<SmolStr, u64>, VecDeque, Vec))
        .enter(Role::Reference, "std (SipHash)", || (), move |(), _| program!(words, String, HashMap<String, u64>, VecDeque, Vec))
}
