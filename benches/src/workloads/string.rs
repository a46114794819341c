//! `Str` against `String`, compact_str and smol_str, on the words of a text.

use std::hash::Hash;
use std::hint::black_box;
use std::ops::Deref;

use compact_str::CompactString;
use cont_str::Str;
use smol_str::{SmolStr, SmolStrBuilder};

use super::Inputs;
use super::hash_maps::Hashbrown;
use crate::race::{Clock, Race, Workload};
use crate::text::Words;

/// How many strings a batch holds. They stay in cache, so that a row times the strings and not memory.
const BATCH: usize = 1000;
const WORDS_PER_LINE: usize = 12;

/// Each operation by the string's own best call.
trait Text: for<'a> From<&'a str> + Deref<Target = str> + Clone + Ord + Hash + 'static {
    /// Appends each word and a space to an empty string.
    fn joined(words: &[&str]) -> Self;
}

macro_rules! impl_text {
    ($($text:ty: $builder:ty, $finish:expr;)+) => {$(
        impl Text for $text {
            #[inline(always)]
            fn joined(words: &[&str]) -> Self {
                let mut builder = <$builder>::default();
                for word in words {
                    builder.push_str(word);
                    builder.push(' ');
                }
                $finish(builder)
            }
        }
    )+};
}

impl_text! {
    Str: Str, std::convert::identity;
    String: String, std::convert::identity;
    CompactString: CompactString, std::convert::identity;
    SmolStr: SmolStrBuilder, |builder: SmolStrBuilder| builder.finish();
}

/// A workload that runs `$run` for each type of string, on `$words` and that type's copies of them.
macro_rules! row {
    ($name:literal, $words:expr, $run:ident) => {
        Workload::new($name, move || {
            let words: Words = $words;
            let race = Race::new(words.len());
            let race = row!(race.ours_on("Str", Str, words, $run));
            let race = row!(race.peer_on("String", String, words, $run));
            let race = row!(race.peer_on("compact_str", CompactString, words, $run));
            row!(race.peer_on("smol_str", SmolStr, words, $run))
        })
    };
    ($race:ident.$enter:ident($name:literal, $text:ty, $words:ident, $run:ident)) => {
        $race.$enter(
            $name,
            move || Vec::from_iter($words.iter().map(|&word| <$text>::from(word))),
            move |strings, clock| $run::<$text>($words, strings, clock),
        )
    };
}

pub(super) fn workloads(inputs: &Inputs) -> Vec<Workload> {
    let words = inputs.words();
    vec![
        row!("from words", words, from_text),
        row!("clone words", words, clone),
        row!("append two words", words, append_pairs),
        row!("append lines", words, append_lines),
        row!("equality", words, equality),
        row!("map key", words, map_key),
        row!("sort words", words, sort),
        row!("from lines", lines(words), from_text),
        row!("clone lines", lines(words), clone),
        row!("sort lines", lines(words), sort),
    ]
}

/// The text in pieces that are too long to be inline. Like the words, they are never freed.
pub(super) fn lines(words: Words) -> Words {
    Vec::from_iter(words.chunks(WORDS_PER_LINE).map(|line| &*line.join(" ").leak())).leak()
}

/// Makes a string of each item and drops it, a batch at a time.
#[inline(always)]
pub(super) fn in_batches<I, T: Deref<Target = str>>(
    items: &[I],
    make: impl Fn(&I) -> T + Copy,
) -> u64 {
    let (mut batch, mut checksum) = (Vec::with_capacity(BATCH), 0);
    for items in items.chunks(BATCH) {
        batch.extend(items.iter().map(make));
        checksum += black_box(&batch).last().map_or(0, |last| last.bytes().map(u64::from).sum());
        batch.clear();
    }
    checksum
}

fn from_text<T: Text>(words: Words, _: &[T], _: &mut Clock) -> u64 {
    in_batches(words, |&word| T::from(word))
}

fn clone<T: Text>(_: Words, strings: &[T], _: &mut Clock) -> u64 {
    in_batches(strings, T::clone)
}

#[inline(always)]
fn append<T: Text>(words: Words, count: usize) -> u64 {
    words.chunks(count).map(|words| black_box(&T::joined(words)).len() as u64).sum()
}

fn append_pairs<T: Text>(words: Words, _: &[T], _: &mut Clock) -> u64 {
    append::<T>(words, 2)
}

fn append_lines<T: Text>(words: Words, _: &[T], _: &mut Clock) -> u64 {
    append::<T>(words, WORDS_PER_LINE)
}

/// Compares each word with the next.
fn equality<T: Text>(_: Words, strings: &[T], _: &mut Clock) -> u64 {
    strings.windows(2).filter(|pair| pair[0] == pair[1]).count() as u64
}

/// Counts the words, looking each up by a key of its own type and cloning it if it is new.
fn map_key<T: Text>(_: Words, strings: &[T], _: &mut Clock) -> u64 {
    let mut counts = Hashbrown::<T, u64>::default();
    for string in strings {
        match counts.get_mut(string) {
            Some(count) => *count += 1,
            None => _ = counts.insert(string.clone(), 1),
        }
    }
    counts.values().map(|count| count * count).sum()
}

fn sort<T: Text>(_: Words, strings: &[T], clock: &mut Clock) -> u64 {
    let mut sorted = strings.to_vec();
    clock.restart();
    sorted.sort_unstable();
    clock.stop();
    let bytes = sorted.iter().flat_map(|string| string.bytes());
    bytes.fold(0, |checksum: u64, byte| checksum.wrapping_mul(31).wrapping_add(byte.into()))
}
