//! The hash maps behind one trait, so that each map workload is written once.

use std::collections::{HashMap as StdMap, hash_map as std_map};
use std::hash::Hash;

use cont_map::{FlatMap, StableMap, SteadyMap};

use crate::race::{Clock, Race, Role};

pub(super) type Hashbrown<K, V> = hashbrown::HashMap<K, V>;
pub(super) type IndexMap<K, V> = indexmap::IndexMap<K, V, foldhash::fast::RandomState>;
pub(super) type Griddle<K, V> = griddle::HashMap<K, V, foldhash::fast::RandomState>;

/// Each operation by the map's own best call.
pub(super) trait Map<K, V: 'static>: Default + Clone + 'static {
    fn count(&self) -> usize;
    fn put(&mut self, key: K, value: V);
    fn find(&self, key: &K) -> Option<&V>;
    fn delete(&mut self, key: &K);
    /// The value under `key`, inserted as the default if absent.
    fn value_of(&mut self, key: K) -> &mut V
    where
        V: Default;
    /// Inserts `key` if it is absent and removes it otherwise; returns whether it inserted.
    fn toggle(&mut self, key: K, value: V) -> bool;
    fn all_values(&self) -> impl Iterator<Item = &V>;
}

macro_rules! impl_map {
    ($map:ident, $entry:path, $remove:ident) => {
        impl<K: Hash + Eq + Clone + 'static, V: Clone + 'static> Map<K, V> for $map<K, V> {
            #[inline(always)]
            fn count(&self) -> usize {
                self.len()
            }

            #[inline(always)]
            fn put(&mut self, key: K, value: V) {
                self.insert(key, value);
            }

            #[inline(always)]
            fn find(&self, key: &K) -> Option<&V> {
                self.get(key)
            }

            #[inline(always)]
            fn delete(&mut self, key: &K) {
                self.$remove(key);
            }

            #[inline(always)]
            fn value_of(&mut self, key: K) -> &mut V
            where
                V: Default,
            {
                self.entry(key).or_default()
            }

            #[inline(always)]
            fn toggle(&mut self, key: K, value: V) -> bool {
                use $entry as Entry;
                match self.entry(key) {
                    Entry::Occupied(entry) => {
                        entry.$remove();
                        false
                    }
                    Entry::Vacant(entry) => {
                        entry.insert(value);
                        true
                    }
                }
            }

            #[inline(always)]
            fn all_values(&self) -> impl Iterator<Item = &V> {
                self.values()
            }
        }
    };
}

impl_map!(StableMap, cont_map::Entry, remove);
impl_map!(FlatMap, cont_map::Entry, remove);
impl_map!(SteadyMap, cont_map::Entry, remove);
impl_map!(Griddle, griddle::hash_map::Entry, remove);
impl_map!(Hashbrown, hashbrown::hash_map::Entry, remove);
impl_map!(IndexMap, indexmap::map::Entry, swap_remove);
impl_map!(StdMap, std_map::Entry, remove);

/// A workload that any of the maps can run.
pub(super) trait MapTask: Clone + 'static {
    type Key: Hash + Eq + Clone + 'static;
    type Value: Clone + 'static;

    /// The map that the runs start from; empty by default.
    fn build<M: Map<Self::Key, Self::Value>>(&self) -> M {
        M::default()
    }

    fn run<M: Map<Self::Key, Self::Value>>(&self, map: &mut M, clock: &mut Clock) -> u64;

    fn enter<M: Map<Self::Key, Self::Value>>(
        &self,
        race: Race,
        role: Role,
        name: &'static str,
    ) -> Race {
        let (builder, runner) = (self.clone(), self.clone());
        race.enter(
            role,
            name,
            move || builder.build::<M>(),
            move |map, clock| runner.run(map, clock),
        )
    }

    /// Our maps against hashbrown and indexmap, both on foldhash.
    fn race(&self, operations: usize) -> Race {
        let race = self.enter::<StableMap<_, _>>(Race::new(operations), Role::Ours, "StableMap");
        let race = self.enter::<FlatMap<_, _>>(race, Role::Ours, "FlatMap");
        let race = self.enter::<Hashbrown<_, _>>(race, Role::Peer, "hashbrown");
        self.enter::<IndexMap<_, _>>(race, Role::Peer, "indexmap")
    }

    /// The same, and std's map on its own hasher.
    fn race_with_std(&self, operations: usize) -> Race {
        self.enter::<StdMap<_, _>>(self.race(operations), Role::Reference, "std HashMap (SipHash)")
    }
}
