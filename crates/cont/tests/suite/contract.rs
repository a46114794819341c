//! Every growable container, under the one contract of memory.

use std::ops::Range;

use cont::{
    Allocator, BiMap, BitSet, ByteStr, DefaultHashBuilder, Deque, Error, FlatMap, FlatSet, Heap,
    List, MinMaxHeap, MultiMap, MultiSet, Natural, Queue, RecordVector, SmallVector, SortedMap,
    SortedSet, SortedVector, StableMap, StableSet, Stack, Str, ThinVector, VecExt, Vector, WideStr,
};
use cont::{HandleHeap, LinkedMap, LinkedSet, Slab, SliceExt, SteadyMap, SteadySet, SteadyVector};
use cont_testkit::footprint::{Ticking, show};
use cont_testkit::{Liar, Probe, contract_tests, hash_of, off_the_books, tick};

use crate::footprint::{few, is_odd};

fn probe(number: u32) -> Probe {
    Probe::new(number)
}

fn probes(numbers: Range<u32>) -> Vec<Probe> {
    off_the_books(|| numbers.map(probe).collect())
}

fn pair(number: u32) -> (Probe, Probe) {
    (probe(number), probe(number))
}

fn ascii(number: u32) -> char {
    char::from(number as u8 % 128)
}

/// The number as the kind of unit that `_view` shows.
fn unit<C, U: From<u8>>(number: u32, _view: fn(&C) -> &[U]) -> U {
    U::from(number as u8 % 128)
}

fn text(numbers: Range<u32>) -> String {
    off_the_books(|| numbers.map(ascii).collect())
}

fn keep_first<T>(items: impl Iterator<Item = T>, keep: usize) -> Vec<T> {
    let mut kept = off_the_books(|| Vec::with_capacity(keep));
    kept.extend(items.take(keep));
    kept
}

fn below(element: &Probe, keep: usize) -> bool {
    tick();
    (element.value() as usize) < keep
}

/// The keys from `keep` up to `len`, the greatest first.
fn excess(keep: usize, len: usize) -> impl Iterator<Item = Probe> {
    (keep as u32..len as u32).rev().map(probe)
}

fn repeat<R>(times: usize, mut call: impl FnMut() -> R) {
    (0..times).for_each(|_| drop(call()));
}

/// Turns the outcome of any `try_` call into that of an addition.
fn done<T>(outcome: Result<T, impl Into<Error>>) -> Result<(), Error> {
    outcome.map(drop).map_err(Into::into)
}

contract_tests! {
    vector: Vector<Probe, A, Ticking>,
    small_vector: SmallVector<Probe, 4, A, Ticking>,
    thin_vector: ThinVector<Probe, A, Ticking>;
    {
        item: probe,
        holds: |c, n| c.contains(&probe(n)),
        additions: [
            |c, new| done(c.try_push(probe(new.start))),
            |c, new| done(c.try_insert(0, probe(new.start))),
            |c, new| c.try_reserve(new.len()),
            |c, new| c.try_extend_from_slice(&probes(new)),
            |c, new| c.try_insert_slice(0, &probes(new)),
            |c, new| done(c.try_resize(new.end as usize, probe(0))),
            |c, new| done(c.try_splice(..0, new.map(probe).filter(|_| true))),
            |c, _| done(c.try_split_off(0)),
        ],
        removals: [
            |c, keep, len| repeat(len - keep, || c.pop()),
            |c, keep, len| repeat(len - keep, || c.swap_remove(keep)),
            |c, keep, len| (keep..len).rev().for_each(|index| drop(c.remove(index))),
            |c, keep, _| c.truncate(keep),
            |c, keep, _| c.resize(keep, probe(0)),
            |c, keep, _| drop(c.drain(keep..)),
            |c, keep, _| drop(c.splice(keep.., [])),
            |c, keep, _| c.replace_slice(keep.., &[]),
            |c, keep, _| drop(c.split_off(keep)),
            |c, keep, _| c.retain(|element| below(element, keep)),
            |c, keep, _| c.extract_if(.., |element| !below(element, keep)).for_each(drop),
        ],
        calls: [
            |c| few(c.into_iter()),
            |c| _ = (c.cmp(&c.clone()), hash_of(&c)),
            |mut c| c.shrink_to_fit(),
            |mut c| {
                let mut other = c.clone();
                c.append(&mut other);
            },
            |mut c| few(c.drain(1..)),
            |c| drop(c.into_iter().clone()),
            |mut c| few(c.splice(1..3, Liar::new((0..9).map(probe), 2))),
            |mut c| c.extend_from_within(1..),
            |mut c| c.resize_with(c.len() + 9, Probe::default),
            |mut c| c.dedup_by_key(|element| is_odd(element)),
            |mut c| c.sort_unstable_by_key(is_odd),
            |mut c| c.heap_sort(),
            |mut c| c.move_item(0, 3),
            |mut c| _ = c.insert_sorted(probe(1)),
            |c| show(format_args!("{:?}", c.debug_storage())),
        ],
    }
}

contract_tests! {
    steady_vector: SteadyVector<Probe, A, Ticking>;
    {
        item: probe,
        holds: |c, n| c.contains(&probe(n)),
        additions: [
            |c, new| done(c.try_push(probe(new.start))),
            |c, new| c.try_reserve(new.len()),
            |c, new| c.try_extend_from_slice(&probes(new)),
            |c, new| done(c.try_resize(new.end as usize, probe(0))),
        ],
        removals: [|c, keep, len| repeat(len - keep, || c.pop()), |c, keep, _| c.truncate(keep)],
        calls: [
            |c| few(c.into_iter()),
            |c| drop(c.into_iter().nth(2)),
            |c| _ = (c.cmp(&c.clone()), hash_of(&c)),
            |mut c| c.shrink_to_fit(),
            |c| drop(c.into_iter().clone()),
        ],
        except: [NeverShrinks],
    }
}

contract_tests! {
    stack: Stack<Probe, A, Ticking>;
    {
        item: probe,
        holds: |c, n| c.as_slice().contains(&probe(n)),
        additions: [|c, new| done(c.try_push(probe(new.start)))],
        removals: [|c, keep, len| repeat(len - keep, || c.pop()), |c, keep, _| c.truncate(keep)],
        calls: [
            |c| few(c.into_iter()),
            |c| _ = (c.cmp(&c.clone()), hash_of(&c)),
        ],
    }
}

/// A slab has no `Extend`, since a caller needs the keys.
trait ExtendSlab {
    fn extend(&mut self, elements: impl Iterator<Item = Probe>);
    fn try_extend(&mut self, elements: impl Iterator<Item = Probe>) -> Result<(), Error>;
}

impl<A: Allocator> ExtendSlab for Slab<Probe, A, Ticking> {
    fn extend(&mut self, elements: impl Iterator<Item = Probe>) {
        elements.for_each(|element| _ = self.insert(element));
    }

    fn try_extend(&mut self, mut elements: impl Iterator<Item = Probe>) -> Result<(), Error> {
        elements.try_for_each(|element| done(self.try_insert(element)))
    }
}

contract_tests! {
    slab: Slab<Probe, A, Ticking>;
    {
        item: probe,
        holds: |c, n| c.iter().any(|(_, element)| element.value() == n),
        additions: [
            |c, new| done(c.try_insert(probe(new.start))),
            |c, new| done(c.vacant_entry().try_insert(probe(new.start))),
            |c, new| c.try_reserve(new.len()),
            |c, _| done(c.try_clone()),
        ],
        removals: [
            |c, keep, len| (keep..len).for_each(|key| drop(c.remove(key))),
            |c, keep, _| c.retain(|_, element| below(element, keep)),
            |c, keep, _| {
                let kept = keep_first(c.drain(), keep);
                c.extend(kept.into_iter());
            },
        ],
        calls: [
            |c| few(c.into_iter()),
            |c| _ = (c.cmp(&c.clone()), hash_of(&c)),
            |mut c| c.shrink_to_fit(),
            |mut c| few(c.drain()),
            |mut c| {
                c.remove(0);
                c.compact(|element, _, _| is_odd(element));
            },
            |c| drop(Slab::try_from_iter_in([5, 1, 5].map(|key| (key, probe(0))), c.allocator())),
        ],
        keep_from: |c, first| c.retain(|_, element| !below(element, first as usize)),
        except: [KeepsEarlierItems, IgnoresUpperBounds],
    }
}

contract_tests! {
    bit_set: BitSet<A, Ticking>;
    {
        item: |n| n as usize,
        holds: |c, n| c.contains(n as usize),
        additions: [
            |c, new| done(c.try_insert(new.end as usize)),
            |c, new| c.try_insert_range(new.start as usize..new.end as usize),
        ],
        removals: [
            |c, keep, len| (keep..len).for_each(|value| _ = c.remove(value)),
            |c, keep, len| (keep..len).rev().for_each(|value| _ = c.toggle(value)),
            |c, keep, len| c.remove_range(keep..len),
            |c, keep, len| c.toggle_range(keep..len),
            |c, keep, _| c.retain(|value| value < keep),
            |c, keep, _| {
                let mut mask = c.clone();
                mask.remove_range(..keep);
                c.difference_with(&mask);
            },
        ],
        calls: [
            |c| few(c.into_iter()),
            |c| _ = (c.cmp(&c.clone()), hash_of(&c)),
            |mut c| c.shrink_to_fit(),
            |c| {
                let other = c.clone();
                few(c.union(&other).chain(c.symmetric_difference(&other)));
                _ = (&c | &other, &c & &other, &c - &other, c.is_subset(&other));
            },
        ],
        except: [KeepsEarlierItems, IgnoresUpperBounds],
    }
}

/// Records come as slices of bytes, so their vector has no `Extend` of its own.
trait ExtendRecords {
    fn extend(&mut self, records: impl Iterator<Item = [u8; 4]>);
    fn try_extend(&mut self, records: impl Iterator<Item = [u8; 4]>) -> Result<(), Error>;
}

impl<A: Allocator> ExtendRecords for RecordVector<A, Ticking> {
    fn extend(&mut self, records: impl Iterator<Item = [u8; 4]>) {
        records.for_each(|record| self.push(&record));
    }

    fn try_extend(&mut self, records: impl Iterator<Item = [u8; 4]>) -> Result<(), Error> {
        self.try_extend_from_bytes(&off_the_books(|| Vec::from_iter(records.flatten())))
    }
}

contract_tests! {
    records: RecordVector<A, Ticking> = new(4);
    {
        item: u32::to_le_bytes,
        holds: |c, n| c.iter().any(|record| record == n.to_le_bytes()),
        additions: [|c, _| c.try_insert(0, &[0; 4]), |c, new| c.try_resize(new.end as usize)],
        removals: [
            |c, keep, len| repeat(len - keep, || c.pop()),
            |c, keep, len| repeat(len - keep, || c.swap_remove(keep)),
            |c, keep, _| c.remove_range(keep..),
            |c, keep, _| drop(c.split_off(keep)),
            |c, keep, _| c.retain(|record| record[1] == 0 && usize::from(record[0]) < keep),
        ],
        calls: [
            |mut c| c.shrink_to_fit(),
            |mut c| {
                let mut other = c.clone();
                c.append(&mut other);
            },
            |mut c| c.reverse(),
            |mut c| c.swap(0, 3),
            |c| _ = (c == c.clone_range(1..), hash_of(&c)),
        ],
        except: [AssignsClone, IgnoresUpperBounds],
    }
}

contract_tests! {
    deque: Deque<Probe, A, Ticking>;
    {
        item: probe,
        holds: |c, n| c.contains(&probe(n)),
        additions: [
            |c, new| done(c.try_push_front(probe(new.start))),
            |c, new| done(c.try_insert(0, probe(new.start))),
            |c, new| c.try_prepend_slice(&probes(new)),
            |c, new| done(c.try_resize(new.end as usize, probe(0))),
            |c, _| done(c.try_split_off(0)),
        ],
        removals: [
            |c, keep, len| repeat(len - keep, || c.pop_back()),
            |c, keep, len| {
                c.rotate_left(keep);
                repeat(len - keep, || c.pop_front());
            },
            |c, keep, len| repeat(len - keep, || c.remove(keep)),
            |c, keep, len| repeat(len - keep, || c.swap_remove_back(keep)),
            |c, keep, len| {
                c.rotate_left(keep);
                c.pop_front_into(&mut probes(keep as u32..len as u32));
            },
            |c, keep, _| {
                c.rotate_left(keep);
                c.truncate_front(keep);
            },
            |c, keep, _| c.truncate(keep),
            |c, keep, _| drop(c.drain(keep..)),
            |c, keep, _| drop(c.split_off(keep)),
            |c, keep, _| c.retain(|element| below(element, keep)),
        ],
        calls: [
            |c| few(c.into_iter()),
            |c| _ = (c.cmp(&c.clone()), hash_of(&c)),
            |mut c| c.shrink_to_fit(),
            |mut c| {
                let mut other = c.clone();
                c.append(&mut other);
            },
            |mut c| few(c.drain(1..)),
            |c| drop(c.into_iter().clone()),
            |mut c| {
                c.push_front(probe(0));
                c.make_contiguous();
            },
            |mut c| few(c.extract_if(.., |element| is_odd(element))),
        ],
    }
}

contract_tests! {
    queue: Queue<Probe, A, Ticking>;
    {
        item: probe,
        holds: |c, n| c.as_deque().contains(&probe(n)),
        additions: [|c, new| done(c.try_push(probe(new.start)))],
        removals: [
            |c, keep, len| {
                repeat(len, || c.pop());
                c.extend(probes(0..keep as u32));
            },
            |c, keep, _| {
                let kept = keep_first(c.drain(), keep);
                c.extend(kept);
            },
        ],
        calls: [
            |c| few(c.into_iter()),
            |c| _ = (c.cmp(&c.clone()), hash_of(&c)),
            |mut c| drop(c.force_push(probe(0))),
        ],
    }
}

contract_tests! {
    string: Str<A, Ticking>;
    {
        item: ascii,
        holds: |c, n| c.contains(ascii(n)),
        additions: [
            |c, new| done(c.try_push(ascii(new.start))),
            |c, new| c.try_insert_str(0, &text(new)),
            |c, new| c.try_push_fmt(format_args!("{0}{0}", text(new))),
            |c, _| done(c.try_split_off(0)),
        ],
        removals: [
            |c, keep, len| repeat(len - keep, || c.pop()),
            |c, keep, len| repeat(len - keep, || c.remove(keep)),
            |c, keep, _| c.truncate(keep),
            |c, keep, _| drop(c.drain(keep..)),
            |c, keep, _| c.replace_range(keep.., ""),
            |c, keep, _| drop(c.split_off(keep)),
            |c, keep, _| {
                let mut positions = 0..;
                c.retain(|_| positions.next() < Some(keep));
            },
        ],
        calls: [
            |c| _ = (c.cmp(&c.clone()), hash_of(&c)),
            |mut c| c.shrink_to_fit(),
            |c| show(format_args!("{c} {c:>700} {c:.3}")),
            |mut c| few(c.drain(1..)),
            |mut c| c.extend_from_within(1..),
            |mut c| c.replace_range(1..2, "longer"),
        ],
        except: [IgnoresUpperBounds],
    }
}

contract_tests! {
    byte_str: ByteStr<A, Ticking>,
    wide_str: WideStr<A, Ticking>;
    {
        item: |n| unit(n, On::<A>::as_slice),
        holds: |c, n| c.contains(&unit(n, On::<A>::as_slice)),
        additions: [
            |c, new| c.try_push_str(&text(new)),
            |c, new| done(c.try_resize(new.end as usize, 0)),
            |c, new| {
                use std::fmt::Write;
                write!(c, "{0}{0}", text(new)).or(Err(Error::CapacityOverflow))
            },
        ],
        removals: [
            |c, keep, len| repeat(len - keep, || c.pop()),
            |c, keep, len| repeat(len - keep, || c.remove(keep)),
            |c, keep, _| c.truncate(keep),
            |c, keep, _| c.remove_range(keep..),
            |c, keep, _| drop(c.split_off(keep)),
            |c, keep, _| {
                let mut positions = 0..;
                c.retain(|_| positions.next() < Some(keep));
            },
        ],
        calls: [
            |c| _ = (c.cmp(&c.clone()), hash_of(&c)),
            |mut c| c.shrink_to_fit(),
            |c| show(format_args!("{c} {c:>700} {c:.3}")),
            |mut c| {
                c.as_mut_slice().fill(!0);
                show(format_args!("{c} {c:>700} {c:.3} {c:?}"));
            },
            |mut c| c.extend_from_within(1..),
        ],
    }
}

contract_tests! {
    list: List<Probe, A, Ticking>;
    {
        item: probe,
        holds: |c, n| c.contains(&probe(n)),
        additions: [
            |c, new| done(c.try_push_front(probe(new.start))),
            |c, new| c.try_replace_range(..0, probes(new)),
            |c, new| c.try_copy_range_from(0, &off_the_books(|| List::from_iter(probes(new))), ..),
            |c, _| done(c.try_split_off(0)),
        ],
        removals: [
            |c, keep, len| repeat(len - keep, || c.pop_back()),
            |c, keep, len| repeat(len - keep, || c.remove(c.handle_at(keep).unwrap())),
            |c, keep, _| {
                let mut cursor = c.cursor_at_mut(c.handle_at(keep).unwrap()).unwrap();
                while cursor.remove_current().is_some() {}
            },
            |c, keep, _| drop(c.drain(keep..)),
            |c, keep, _| c.replace_range(keep.., []),
            |c, keep, _| {
                let mut other = List::new_in(c.allocator().clone());
                c.swap_ranges(keep.., &mut other, ..);
            },
            |c, keep, _| drop(c.split_off(keep)),
            |c, keep, _| c.retain(|element| below(element, keep)),
        ],
        calls: [
            |c| few(c.into_iter()),
            |c| _ = (c.cmp(&c.clone()), hash_of(&c)),
            |mut c| c.shrink_to_fit(),
            |mut c| {
                let mut other = c.clone();
                c.append(&mut other);
            },
            |mut c| few(c.drain(1..)),
            |mut c| few(c.extract_if(|element| is_odd(element))),
            |mut c| c.sort_by_key(is_odd),
            |mut c| c.reverse(),
            |mut c| c.move_range(..2, 1),
            |mut c| {
                c.pop_front();
                c.compact(|_, _| tick());
            },
        ],
        keep_from: |c, first| c.retain(|element| !below(element, first as usize)),
        watch_last: |c| {
            let handle = c.back_handle().unwrap();
            Box::new(move |c| c.get(handle).is_some())
        },
    }
}

contract_tests! {
    stable_map: StableMap<Probe, Probe, DefaultHashBuilder, A, Ticking>,
    linked_map: LinkedMap<Probe, Probe, DefaultHashBuilder, A, Ticking>;
    {
        item: pair,
        holds: |c, n| c.get(&probe(n)) == Some(&probe(n)),
        additions: [
            |c, new| done(c.try_insert(probe(new.start), probe(0))),
            |c, new| c.try_reserve(new.len()),
            |c, _| done(c.try_handle(0)),
            |c, _| done(c.try_clone()),
        ],
        removals: [
            |c, keep, len| excess(keep, len).for_each(|key| drop(c.remove(&key))),
            |c, keep, len| (keep..len).for_each(|index| drop(c.remove_index(index))),
            |c, keep, len| repeat(len - keep, || c.pop()),
            |c, keep, _| c.retain(|key, _| below(key, keep)),
            |c, keep, len| {
                repeat(len - keep, || drop(c.extract_if(|key, _| !below(key, keep)).next()));
            },
            |c, keep, _| {
                let kept = keep_first(c.drain(), keep);
                c.extend(kept);
            },
        ],
        calls: [
            |c| few(c.into_iter()),
            |c| _ = c == c.clone(),
            |mut c| c.shrink_to_fit(),
            |mut c| few(c.drain()),
            |c| few(c.into_keys()),
            |c| few(c.into_values()),
            |mut c| _ = c.entry(probe(9000)).or_default(),
            |mut c| drop(c.replace_key(0, probe(9000))),
            |mut c| {
                c.remove(&probe(0));
                c.compact(|_, _| tick());
            },
        ],
        keep_from: |c, first| c.retain(|key, _| !below(key, first as usize)),
        watch_last: |c| {
            let handle = c.handle(c.index_bound() - 1).unwrap();
            Box::new(move |c| c.resolve(handle).is_some())
        },
        except: [KeepsEarlierItems],
    }
}

contract_tests! {
    stable_set: StableSet<Probe, DefaultHashBuilder, A, Ticking>,
    linked_set: LinkedSet<Probe, DefaultHashBuilder, A, Ticking>;
    {
        item: probe,
        holds: |c, n| c.contains(&probe(n)),
        additions: [
            |c, new| done(c.try_replace(probe(new.start))),
            |c, new| done(c.try_get_or_insert_with(&probe(new.start), Probe::clone)),
        ],
        removals: [
            |c, keep, len| excess(keep, len).for_each(|element| drop(c.take(&element))),
            |c, keep, _| c.extract_if(|element| !below(element, keep)).for_each(drop),
        ],
        calls: [
            |c| few(c.into_iter()),
            |c| _ = c == c.clone(),
            |mut c| few(c.drain()),
            |c| {
                let other = c.clone();
                few(c.union(&other).chain(c.symmetric_difference(&other)));
                _ = (&c | &other, &c & &other, &c - &other, c.is_subset(&other));
            },
        ],
        keep_from: |c, first| c.retain(|element| !below(element, first as usize)),
        watch_last: |c| {
            let handle = c.handle(c.index_bound() - 1).unwrap();
            Box::new(move |c| c.resolve(handle).is_some())
        },
        except: [KeepsEarlierItems],
    }
}

contract_tests! {
    steady_map: SteadyMap<Probe, Probe, DefaultHashBuilder, A, Ticking>;
    {
        item: pair,
        holds: |c, n| c.get(&probe(n)) == Some(&probe(n)),
        additions: [
            |c, new| done(c.try_insert(probe(new.start), probe(0))),
            |c, new| c.try_reserve(new.len()),
            |c, _| done(c.try_clone()),
        ],
        removals: [
            |c, keep, len| repeat(len - keep, || c.pop()),
            |c, keep, _| c.retain(|key, _| below(key, keep)),
        ],
        calls: [
            |c| few(c.into_iter()),
            |c| _ = c == c.clone(),
            |mut c| c.shrink_to_fit(),
            |mut c| few(c.drain()),
            |c| few(c.into_keys()),
            |mut c| few(c.extract_if(|key, _| is_odd(key))),
            |mut c| _ = c.entry(probe(9000)).or_default(),
            |mut c| {
                c.remove(&probe(0));
                c.compact(|_, _| tick());
            },
        ],
        except: [KeepsEarlierItems, NeverShrinks],
    }
}

contract_tests! {
    steady_set: SteadySet<Probe, DefaultHashBuilder, A, Ticking>;
    {
        item: probe,
        holds: |c, n| c.contains(&probe(n)),
        additions: [|c, new| done(c.try_replace(probe(new.start)))],
        removals: [|c, keep, len| excess(keep, len).for_each(|element| drop(c.take(&element)))],
        calls: [|c| _ = (&c | &c.clone(), &c & &c.clone(), &c - &c.clone())],
        except: [KeepsEarlierItems, NeverShrinks],
    }
}

contract_tests! {
    flat_map: FlatMap<Probe, Probe, DefaultHashBuilder, A, Ticking>;
    {
        item: pair,
        holds: |c, n| c.get(&probe(n)) == Some(&probe(n)),
        additions: [
            |c, new| done(c.try_insert(probe(new.start), probe(0))),
            |c, new| c.try_reserve(new.len()),
        ],
        removals: [|c, keep, _| c.retain(|key, _| below(key, keep))],
        calls: [
            |c| few(c.into_iter()),
            |c| _ = c == c.clone(),
            |mut c| c.shrink_to_fit(),
            |mut c| few(c.drain()),
            |c| few(c.into_keys()),
            |c| few(c.into_values()),
            |mut c| few(c.extract_if(|key, _| is_odd(key))),
            |mut c| _ = c.entry(probe(9000)).or_default(),
        ],
        except: [KeepsEarlierItems, ReusesOnlyItsTwin, NeverShrinks, GrowsBesideItself, IgnoresUpperBounds],
    }
}

contract_tests! {
    flat_set: FlatSet<Probe, DefaultHashBuilder, A, Ticking>;
    {
        item: probe,
        holds: |c, n| c.contains(&probe(n)),
        additions: [|c, new| done(c.try_insert(probe(new.start)))],
        removals: [|c, keep, _| c.retain(|element| below(element, keep))],
        calls: [
            |c| few(c.into_iter()),
            |c| _ = c == c.clone(),
            |mut c| few(c.drain()),
            |c| {
                let other = c.clone();
                few(c.union(&other).chain(c.symmetric_difference(&other)));
                _ = (&c | &other, &c & &other, &c - &other, c.is_subset(&other));
            },
        ],
        except: [KeepsEarlierItems, ReusesOnlyItsTwin, NeverShrinks, GrowsBesideItself, IgnoresUpperBounds],
    }
}

contract_tests! {
    multi_map: MultiMap<Probe, Probe, DefaultHashBuilder, A, Ticking>;
    {
        // Every other value belongs to the first key.
        item: |n| (probe(n * (n % 2)), probe(n)),
        holds: |c, n| c.get(&probe(n * (n % 2))).is_some_and(|values| values.contains(&probe(n))),
        additions: [
            |c, new| done(c.try_insert(probe(0), probe(new.start))),
            |c, new| done(c.try_insert(probe(new.end), probe(0))),
            |c, new| c.try_reserve(new.len()),
        ],
        removals: [
            |c, keep, _| c.retain(|_, value| below(value, keep)),
            |c, keep, len| {
                for n in (keep as u32..len as u32).rev() {
                    c.remove_at(&probe(n * (n % 2)), (n / 2 * (1 - n % 2)) as usize);
                }
            },
        ],
        calls: [
            |c| few(c.into_iter()),
            |c| _ = c == c.clone(),
            |mut c| c.shrink_to_fit(),
            |mut c| drop(c.remove(&probe(0))),
            |mut c| {
                c.remove(&probe(1));
                c.compact();
            },
        ],
        keep_from: |c, first| c.retain(|_, value| !below(value, first as usize)),
        except: [KeepsEarlierItems, AssignsClone],
    }
}

contract_tests! {
    multi_set: MultiSet<Probe, DefaultHashBuilder, A, Ticking>;
    {
        item: probe,
        holds: |c, n| c.contains(&probe(n)),
        additions: [|c, new| done(c.try_insert_many(probe(new.start), 2))],
        removals: [
            |c, keep, len| excess(keep, len).for_each(|element| _ = c.remove(&element)),
            |c, keep, _| c.retain(|element, _| below(element, keep)),
        ],
        calls: [
            |c| few(c.into_iter()),
            |c| _ = c == c.clone(),
            |mut c| c.shrink_to_fit(),
            |c| few(c.union(&c).chain(c.sum(&c))),
        ],
        keep_from: |c, first| c.retain(|element, _| !below(element, first as usize)),
        except: [KeepsEarlierItems, AssignsClone],
    }
}

contract_tests! {
    bi_map: BiMap<Probe, Probe, DefaultHashBuilder, A, Ticking>;
    {
        item: pair,
        holds: |c, n| c.get_by_left(&probe(n)).is_some() && c.get_by_right(&probe(n)).is_some(),
        additions: [
            |c, new| done(c.try_insert(probe(new.start), probe(new.start))),
            |c, new| c.try_reserve(new.len()),
        ],
        removals: [
            |c, keep, len| excess(keep, len).for_each(|key| drop(c.remove_by_right(&key))),
            |c, keep, _| c.retain(|left, _| below(left, keep)),
        ],
        calls: [
            |c| few(c.into_iter()),
            |c| _ = c == c.clone(),
            |mut c| c.shrink_to_fit(),
            |mut c| drop(c.insert(probe(0), probe(1))),
        ],
        keep_from: |c, first| c.retain(|left, _| !below(left, first as usize)),
        except: [KeepsEarlierItems, AssignsClone, SpendsAnArena],
    }
}

contract_tests! {
    heap: Heap<Probe, Natural, A, Ticking>;
    {
        item: probe,
        holds: |c, n| c.contains(&probe(n)),
        additions: [|c, new| done(c.try_push(probe(new.start)))],
        removals: [
            |c, keep, len| repeat(len - keep, || c.pop()),
            |c, keep, len| repeat(len - keep, || c.peek_mut().map(cont::ord::heap::PeekMut::pop)),
            |c, keep, _| c.retain(|element| below(element, keep)),
        ],
        calls: [
            |c| few(c.into_iter()),
            |mut c| c.shrink_to_fit(),
            |mut c| {
                let mut other = c.clone();
                c.append(&mut other);
            },
            |mut c| few(c.drain()),
            |mut c| few(c.drain_sorted()),
            |c| few(c.into_iter_sorted()),
            |c| drop(c.into_sorted_vector()),
        ],
    }
}

contract_tests! {
    min_max_heap: MinMaxHeap<Probe, Natural, A, Ticking>;
    {
        item: probe,
        holds: |c, n| c.contains(&probe(n)),
        additions: [|c, new| done(c.try_push(probe(new.start)))],
        removals: [
            |c, keep, len| repeat(len - keep, || c.pop_max()),
            |c, keep, _| c.retain(|element| below(element, keep)),
        ],
        calls: [
            |c| few(c.into_iter()),
            |mut c| {
                let mut other = c.clone();
                c.append(&mut other);
            },
            |mut c| few(c.drain()),
            |mut c| few(c.drain_sorted()),
            |c| drop(c.into_sorted_vector()),
        ],
    }
}

contract_tests! {
    sorted_vector: SortedVector<Probe, Natural, A, Ticking>;
    {
        item: probe,
        holds: |c, n| c.contains(&probe(n)),
        additions: [|c, new| done(c.try_insert(probe(new.start)))],
        removals: [
            |c, keep, len| excess(keep, len).for_each(|element| drop(c.remove_item(&element))),
            |c, keep, _| drop(c.drain(keep..)),
            |c, keep, _| drop(c.split_off(keep)),
        ],
        calls: [
            |c| few(c.into_iter()),
            |c| _ = (c.cmp(&c.clone()), hash_of(&c)),
            |mut c| {
                let mut other = c.clone();
                c.append(&mut other);
            },
            |mut c| c.dedup(),
            |mut c| c.extend((0..c.len() as u32).rev().map(probe)),
        ],
    }
}

contract_tests! {
    sorted_map: SortedMap<Probe, Probe, Natural, A, Ticking>;
    {
        item: pair,
        holds: |c, n| c.get(&probe(n)) == Some(&probe(n)),
        additions: [
            |c, new| done(c.try_insert(probe(new.start), probe(0))),
            |c, new| c.try_reserve(new.len()),
            |c, _| done(c.try_split_off(&probe(0))),
        ],
        removals: [
            |c, keep, len| excess(keep, len).for_each(|key| drop(c.remove(&key))),
            |c, keep, len| repeat(len - keep, || c.pop_last()),
            |c, keep, _| c.retain(|key, _| below(key, keep)),
            |c, keep, _| c.extract_if(probe(keep as u32).., |_, _| true).for_each(drop),
            |c, keep, _| drop(c.split_off(&probe(keep as u32))),
            |c, keep, _| drop(c.drain(probe(keep as u32)..)),
        ],
        calls: [
            |c| few(c.into_iter()),
            |c| _ = (c.cmp(&c.clone()), hash_of(&c)),
            |mut c| c.shrink_to_fit(),
            |mut c| {
                let mut other = c.clone();
                c.append(&mut other);
            },
            |c| few(c.into_keys()),
            |c| few(c.into_values()),
            |mut c| few(c.drain(probe(1)..)),
            |mut c| _ = c.entry(probe(9000)).or_default(),
        ],
        except: [KeepsEarlierItems],
    }
}

contract_tests! {
    sorted_set: SortedSet<Probe, Natural, A, Ticking>;
    {
        item: probe,
        holds: |c, n| c.contains(&probe(n)),
        additions: [|c, new| done(c.try_replace(probe(new.start)))],
        removals: [|c, keep, len| excess(keep, len).for_each(|element| drop(c.take(&element)))],
        calls: [
            |c| few(c.into_iter()),
            |c| _ = (c.cmp(&c.clone()), hash_of(&c)),
            |mut c| {
                let mut other = c.clone();
                c.append(&mut other);
            },
            |c| {
                let other = c.clone();
                few(c.union(&other).chain(c.symmetric_difference(&other)));
                _ = (&c | &other, &c & &other, &c - &other, c.is_subset(&other));
            },
        ],
        except: [KeepsEarlierItems],
    }
}

contract_tests! {
    handle_heap: HandleHeap<Probe, Natural, A, Ticking>;
    {
        item: probe,
        holds: |c, n| c.iter().any(|element| element.value() == n),
        additions: [|c, new| done(c.try_push(probe(new.start))), |c, _| done(c.try_clone())],
        removals: [
            |c, keep, len| repeat(len - keep, || c.pop()),
            |c, keep, len| repeat(len - keep, || c.remove(c.peek_handle().unwrap())),
            |c, keep, _| c.retain(|element| below(element, keep)),
        ],
        calls: [
            |c| few(c.into_iter()),
            |mut c| c.shrink_to_fit(),
            |mut c| few(c.drain()),
            |mut c| few(c.drain_sorted()),
            |mut c| drop(c.update(c.peek_handle().unwrap(), probe(0))),
            |mut c| drop(c.modify(c.peek_handle().unwrap(), std::mem::take)),
        ],
        keep_from: |c, first| c.retain(|element| !below(element, first as usize)),
        watch_last: |c| {
            let handle = c.peek_handle().unwrap();
            Box::new(move |c| c.get(handle).is_some())
        },
    }
}
