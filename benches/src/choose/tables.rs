//! The containers that serve operations by key, and which of those each serves.

use std::borrow::Borrow;
use std::cmp::{Ordering, Reverse};
use std::collections::{BTreeMap, BinaryHeap, HashMap};
use std::hash::Hash;

use cont_map::{FlatMap, StableMap, SteadyMap};
use cont_ord::{Heap, MinMaxHeap, Natural, SortedMap, SortedVector};
use cont_vec::Vector;

use super::mix::{Op, Weights};
use super::runner::{Build, Player, Value, sum};
use super::stream::KeyStep::{self, *};
use crate::race::Role;

pub(super) trait Key: Clone + Ord + Hash + 'static {}

impl Key for u64 {}
impl Key for String {}

/// Those that serve every operation of `weights`.
pub(super) fn entrants<K: Key, const W: usize>(
    weights: &Weights,
) -> Vec<(Role, &'static str, Build<(K, u64), KeyStep<K>>)> {
    let lacks = |ops: &[Op]| !ops.iter().any(|&op| weights.has(op));
    let hashes = lacks(&[Op::PopMin, Op::Range]);
    let heaps = lacks(&[Op::Get, Op::Miss, Op::Remove, Op::Range]);
    let all: [(bool, Role, &str, Build<(K, u64), KeyStep<K>>); 12] = [
        (true, Role::Ours, "Vector, linear search", |pairs| Box::new(entries::<K, W>(pairs))),
        (true, Role::Ours, "SortedVector", |pairs| {
            Box::new(SortedVector::from_vector(entries::<K, W>(pairs), Natural))
        }),
        (true, Role::Ours, "SortedMap", inserted::<K, SortedMap<K, Value<W>>>),
        (hashes, Role::Ours, "StableMap", inserted::<K, StableMap<K, Value<W>>>),
        (hashes, Role::Ours, "FlatMap", inserted::<K, FlatMap<K, Value<W>>>),
        (hashes, Role::Ours, "SteadyMap", inserted::<K, SteadyMap<K, Value<W>>>),
        (heaps, Role::Ours, "Heap", inserted::<K, Heap<Reverse<Entry<K, W>>>>),
        (heaps, Role::Ours, "MinMaxHeap", inserted::<K, MinMaxHeap<Entry<K, W>>>),
        (true, Role::Peer, "BTreeMap", inserted::<K, BTreeMap<K, Value<W>>>),
        (hashes, Role::Peer, "hashbrown", inserted::<K, hashbrown::HashMap<K, Value<W>>>),
        (hashes, Role::Reference, "std HashMap (SipHash)", inserted::<K, HashMap<K, Value<W>>>),
        (heaps, Role::Peer, "BinaryHeap", inserted::<K, BinaryHeap<Reverse<Entry<K, W>>>>),
    ];
    let serving = all.into_iter().filter(|entrant| entrant.0);
    serving.map(|(_, role, name, build)| (role, name, build)).collect()
}

fn inserted<K: Key, C: Player<KeyStep<K>> + Default + 'static>(
    pairs: &[(K, u64)],
) -> Box<dyn Player<KeyStep<K>>> {
    let mut container = Box::<C>::default();
    for (key, value) in pairs {
        container.step(&Insert(key.clone(), *value));
    }
    container
}

/// Pushed one by one, so that it has the spare capacity of a container that grew.
fn entries<K: Key, const W: usize>(pairs: &[(K, u64)]) -> Vector<Entry<K, W>> {
    let mut entries = Vector::new();
    for (key, value) in pairs {
        entries.push(Entry::new(key, *value));
    }
    entries
}

/// A key with its value, compared by the key alone.
struct Entry<K, const W: usize> {
    key: K,
    value: Value<W>,
}

impl<K: Key, const W: usize> Entry<K, W> {
    #[inline(always)]
    fn new(key: &K, value: u64) -> Self {
        Self { key: key.clone(), value: [value; W] }
    }
}

impl<K: Key, const W: usize> PartialEq for Entry<K, W> {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

impl<K: Key, const W: usize> Eq for Entry<K, W> {}

impl<K: Key, const W: usize> PartialOrd for Entry<K, W> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<K: Key, const W: usize> Ord for Entry<K, W> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.key.cmp(&other.key)
    }
}

impl<K: Key, const W: usize> Borrow<K> for Entry<K, W> {
    fn borrow(&self) -> &K {
        &self.key
    }
}

#[inline(always)]
fn sum_entries<'a, K: Key, const W: usize>(
    entries: impl IntoIterator<Item = &'a Entry<K, W>>,
) -> u64 {
    sum(entries.into_iter().map(|entry| &entry.value))
}

fn unserved() -> ! {
    unreachable!("`entrants` leaves out a container that cannot take a step")
}

impl<K: Key, const W: usize> Player<KeyStep<K>> for Vector<Entry<K, W>> {
    #[inline(always)]
    fn step(&mut self, step: &KeyStep<K>) -> u64 {
        let position = |key: &K| self.iter().position(|entry| entry.key == *key);
        let doomed = match step {
            Get(key) => return sum_entries(self.iter().find(|entry| entry.key == *key)),
            Insert(key, value) => {
                // A map must look first, though the stream's key is always new.
                match position(key) {
                    Some(at) => self[at].value = [*value; W],
                    None => self.push(Entry::new(key, *value)),
                }
                return 0;
            }
            Range(first, last) => {
                return sum_entries(
                    self.iter().filter(|entry| (first..=last).contains(&&entry.key)),
                );
            }
            Scan => return sum_entries(self.iter()),
            Remove(key) => position(key),
            PopMin => self.iter().enumerate().min_by_key(|&(_, entry)| entry).map(|(at, _)| at),
        };
        doomed.map_or(0, |at| self.swap_remove(at).value[0])
    }
}

impl<K: Key, const W: usize> Player<KeyStep<K>> for SortedVector<Entry<K, W>> {
    #[inline(always)]
    fn step(&mut self, step: &KeyStep<K>) -> u64 {
        match step {
            Get(key) => sum_entries(self.index_of(key).map(|at| &self[at])),
            Insert(key, value) => u64::from(!self.insert_unique(Entry::new(key, *value)).1),
            Remove(key) => sum_entries(&self.remove_item(key)),
            PopMin => sum_entries(&self.pop_first()),
            Range(first, last) => sum_entries(self.range::<K, _>(first..=last)),
            Scan => sum_entries(self.iter()),
        }
    }
}

/// The maps share four calls. `$ordered` takes the other steps.
macro_rules! maps {
    ($($map:ident)::+; |$this:ident, $step:ident| $ordered:expr) => {
        impl<K: Key, const W: usize> Player<KeyStep<K>> for $($map)::+<K, Value<W>> {
            #[inline(always)]
            fn step(&mut self, $step: &KeyStep<K>) -> u64 {
                let $this = self;
                match $step {
                    Get(key) => sum($this.get(key)),
                    Insert(key, value) => sum(&$this.insert(key.clone(), [*value; W])),
                    Remove(key) => sum(&$this.remove(key)),
                    Scan => sum($this.values()),
                    PopMin | Range(..) => $ordered,
                }
            }
        }
    };
    (hashed: $($($map:ident)::+),+) => {$(maps!($($map)::+; |map, step| unserved());)+};
    (sorted: $($map:ident),+) => {$(
        maps!($map; |map, step| match step {
            Range(first, last) => sum(map.range::<K, _>(first..=last).map(|(_, value)| value)),
            _ => map.pop_first().map_or(0, |(_, value)| value[0]),
        });
    )+};
}

maps!(hashed: StableMap, SteadyMap, FlatMap, hashbrown::HashMap, HashMap);
maps!(sorted: SortedMap, BTreeMap);

/// `$wrap` makes an element of an entry, and the pattern `$element` finds `$entry` in it again.
macro_rules! heap {
    ($heap:ty, $pop_min:ident, $wrap:path, $element:pat => $entry:ident) => {
        impl<K: Key, const W: usize> Player<KeyStep<K>> for $heap {
            #[inline(always)]
            fn step(&mut self, step: &KeyStep<K>) -> u64 {
                match step {
                    Insert(key, value) => {
                        self.push($wrap(Entry::new(key, *value)));
                        0
                    }
                    PopMin => self.$pop_min().map_or(0, |$element| $entry.value[0]),
                    Scan => sum(self.iter().map(|$element| &$entry.value)),
                    Get(_) | Remove(_) | Range(..) => unserved(),
                }
            }
        }
    };
}

heap!(Heap<Reverse<Entry<K, W>>>, pop, Reverse, Reverse(entry) => entry);
heap!(BinaryHeap<Reverse<Entry<K, W>>>, pop, Reverse, Reverse(entry) => entry);
heap!(MinMaxHeap<Entry<K, W>>, pop_min, std::convert::identity, entry => entry);
