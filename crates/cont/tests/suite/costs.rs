//! Every family under the cost test.

use std::ops::Bound;

use cont::{
    BiMap, BitSet, ByteStr, DefaultHashBuilder, Deque, FlatMap, FlatSet, Heap, List, MinMaxHeap,
    MultiMap, MultiSet, Natural, Queue, RecordVector, SmallVector, SortedMap, SortedSet,
    SortedVector, StableMap, StableSet, Stack, Str, ThinVector, VecExt, Vector, WideStr,
};
use cont::{HandleHeap, LinkedMap, LinkedSet, LruCache, Slab, SteadyMap, SteadySet, SteadyVector};
use cont_testkit::cost::{self, Case, Cost, survives};
use cont_testkit::{Unit, cost_tests, uncounted};

/// A copy for a call that consumes its container.
fn spare<C: Clone>(container: &mut C) -> C {
    uncounted(|| container.clone())
}

/// Adds 20 numbers from `n` on, and takes them out again.
fn burst<C, R, S>(
    c: &mut C,
    n: usize,
    add: fn(&mut C, usize) -> R,
    remove: fn(&mut C, usize) -> S,
) {
    (n..n + 20).for_each(|number| drop(add(c, number)));
    (n..n + 20).for_each(|number| drop(remove(c, number)));
}

cost_tests! {
    vector: Vector<Unit, A, G>,
    small_vector: SmallVector<Unit, 4, A, G>,
    thin_vector: ThinVector<Unit, A, G>;
    {
        |c, few, n|
        add: c.push(Unit(n)),
        thin: c.retain(|unit| survives(unit.0, n)),
        Constant: [
            c.swap_remove(0),
            c.write_at(0, &[Unit(0)]),
            c.contains(&Unit(0)),
            c == few,
            c.truncate(1),
            c.drain(..).nth(n - 2),
            c.drain(..).nth_back(n - 2),
            c.drain(..).last(),
            c.drain(..).count(),
            c.splice(.., []).last(),
            spare(c).into_iter().nth(n - 2),
            spare(c).into_iter().nth_back(n - 2),
            spare(c).into_iter().last(),
            c.extract_if(.., |_| true).next(),
        ],
        Amortised: [
            burst(c, n, |c, n| c.push(Unit(n)), |c, _| c.pop()),
            (c.extend_from_slice(few), c.split_off(c.len() - 3)),
            c.shrink_to_fit(),
        ],
        Linear: [c.clone(), c.dedup(), few.append(c), c.insert(0, Unit(0))],
    }
}

cost_tests! {
    steady_vector: SteadyVector<Unit, A, G>;
    {
        |c, few, n|
        add: c.push(Unit(n)),
        thin: c.truncate(9),
        Constant: [c.iter().nth(n - 2), c.iter_mut().last(), spare(c).into_iter().nth(n - 2), c == few],
        Amortised: [burst(c, n, |c, n| c.push(Unit(n)), |c, _| c.pop()), c.shrink_to_fit()],
        Linear: [c.clone(), few.extend(c.iter().cloned())],
    }
}

cost_tests! {
    stack: Stack<Unit, A, G>;
    {
        |c, few, n|
        add: c.push(Unit(n)),
        thin: c.truncate(9),
        Constant: [c.peek(), c.iter().nth(n - 2), c.iter().last()],
        Amortised: [burst(c, n, |c, n| c.push(Unit(n)), |c, _| c.pop())],
        Linear: [c.clone()],
    }
}

cost_tests! {
    records: RecordVector<A, G> = new(8);
    {
        |c, few, n|
        add: c.push(&(n as u64).to_le_bytes()),
        thin: c.truncate(9),
        Constant: [
            c.iter().nth(n - 2),
            c.iter().skip(n - 2).next_back(),
            c.iter_mut().nth_back(n - 2),
            c.iter().last(),
            c.iter().count(),
            c.swap_remove(0),
        ],
        Amortised: [burst(c, n, |c, _| c.push(&[0; 8]), |c, _| c.pop())],
        Linear: [c.clone(), c.iter().for_each(drop)],
    }
}

cost_tests! {
    bit_set: BitSet<A, G>;
    {
        |c, few, n|
        add: c.insert(64 * n),
        thin: c.retain(|value| survives(value / 64, n)),
        Constant: [
            c.iter().min(),
            c.iter().max(),
            c.iter().last(),
            spare(c).into_iter().max(),
            c.union(few).min(),
            c.intersection(few).count(),
            &*c & &*few,
            c.union_with(few),
            c.difference_with(few),
            few.intersect_with(c),
            (c.is_disjoint(few), c.is_subset(few), few.is_subset(c)),
        ],
        Amortised: [(c.insert(640 * n), c.remove(640 * n)), (c.toggle(640 * n), c.toggle(640 * n)), c.range(64..200).count()],
        Peak: [c.clone(), c.iter().for_each(drop), few.union_with(c)],
    }
}

#[test]
fn a_sparse_bit_set_is_popped_empty_in_linear_work() {
    let cases: &[Case<BitSet>] = &[
        ("pop_first", Cost::Peak, |c, _, _| while c.pop_first().is_some() {}),
        ("pop_last", Cost::Peak, |c, _, _| while c.pop_last().is_some() {}),
    ];
    cost::check(|len| (0..len / 10).map(|n| n * 64 * 500).collect(), |_, _| (), cases);
}

cost_tests! {
    deque: Deque<Unit, A, G>;
    {
        |c, few, n|
        add: c.push_front(Unit(n)),
        thin: c.retain(|unit| survives(unit.0, n)),
        Constant: [
            c.iter().nth(n - 2),
            c.iter_mut().nth_back(n - 2),
            c.drain(..).nth(n - 2),
            c.drain(..).nth_back(n - 2),
            c.drain(..).last(),
            spare(c).into_iter().nth_back(n - 2),
            spare(c).into_iter().last(),
            c.rotate_left(2),
            c.truncate_front(c.len() - 1),
            c.extract_if(.., |_| true).next(),
            c.rotate_left(c.len() - 2),
            c == few,
        ],
        Amortised: [
            burst(c, n, |c, n| c.push_back(Unit(n)), |c, _| c.pop_front()),
            burst(c, n, |c, n| c.push_front(Unit(n)), |c, _| c.pop_back()),
            burst(c, n, |c, n| c.insert(1, Unit(n)), |c, _| c.remove(c.len() - 2)),
            (c.push_back(Unit(0)), c.drain(1..2).count()),
            c.shrink_to_fit(),
        ],
        Linear: [c.clone(), c.make_contiguous().len(), few.append(c)],
    }
}

cost_tests! {
    slab: Slab<Unit, A, G>;
    {
        |c, few, n|
        add: c.insert(Unit(n)),
        thin: c.retain(|key, _| survives(key, n)),
        Constant: [(c.get(n - 1), c.key_of(&c[7]), c.vacant_key()), c.iter().count(), c.iter_mut().last(), c == few],
        Amortised: [
            [(); 20].map(|()| c.insert(Unit(n))).map(|key| c.remove(key)),
            c.try_remove(n - 1).map(|unit| c.insert(unit)),
            c.shrink_to_fit(),
        ],
        Peak: [
            c.clone(),
            c.iter().for_each(drop),
            c.retain(|_, _| true),
            c.compact(|_, _, _| true),
            Slab::from_iter(c.iter()),
            Slab::from_iter(c.iter().rev()),
        ],
    }
}

cost_tests! {
    queue: Queue<Unit, A, G>;
    {
        |c, few, n|
        add: c.push(Unit(n)),
        thin: (9..n).for_each(|_| _ = c.pop()),
        Constant: [c.peek(), c.iter().last(), c.drain().last()],
        Amortised: [burst(c, n, |c, n| c.push(Unit(n)), |c, _| c.pop())],
        Linear: [c.clone()],
    }
}

cost_tests! {
    string: Str<A, G>;
    {
        |c, few, n|
        add: c.push('x'),
        thin: c.truncate(40),
        Constant: [c.drain(..).last(), c.truncate(1), c.clear()],
        Amortised: [burst(c, n, |c, _| c.push('é'), |c, _| c.pop()), c.shrink_to_fit()],
        Linear: [c.clone(), few.push_str(c)],
    }
}

cost_tests! {
    byte_str: ByteStr<A, G>,
    wide_str: WideStr<A, G>;
    {
        |c, few, n|
        add: c.push(1),
        thin: c.truncate(40),
        Constant: [c.truncate(1), c.clear()],
        Amortised: [burst(c, n, |c, _| c.push(1), |c, _| c.pop()), c.shrink_to_fit()],
        Linear: [c.clone()],
    }
}

cost_tests! {
    list: List<Unit, A, G>;
    {
        |c, few, n|
        add: c.push_back(Unit(n)),
        thin: c.retain(|unit| survives(unit.0, n)),
        Constant: [
            c.iter().last(),
            c.iter().count(),
            c.iter_mut().last(),
            spare(c).into_iter().last(),
            c.handle_at(c.len() - 2),
            c.range(1..3).count(),
            c.extract_if(|_| true).next(),
            c.drain(..2).count(),
            c == few,
        ],
        Amortised: [
            burst(c, n, |c, n| c.push_front(Unit(n)), |c, _| c.pop_front()),
            (c.append(few), *few = c.split_off(c.len() - 3)),
            c.shrink_to_fit(),
        ],
        Linear: [c.iter().for_each(drop), c.retain(|_| true), c.contains(&Unit(n)), c.reverse()],
        Sorting: [c.sort()],
        Peak: [c.clone(), few.append(c)],
    }
}

cost_tests! {
    stable_map: StableMap<Unit, usize, DefaultHashBuilder, A, G>;
    {
        |c, few, n|
        add: c.insert(Unit(n), n),
        thin: c.retain(|key, _| survives(key.0, n)),
        Constant: [
            (c.first(), c.last()),
            c.iter().nth(n - 2),
            c.keys().nth_back(n - 2),
            c.iter_full().skip(n - 2).count(),
            c.values_mut().last(),
            c.iter().count(),
            spare(c).into_iter().nth(n - 2),
            spare(c).into_values().last(),
            c.value_runs_mut().size_hint(),
            c == few,
        ],
        Amortised: [
            (c.get(&Unit(7)), c.get(&Unit(n))),
            burst(c, n, |c, n| c.insert(Unit(n), n), |c, n| c.remove(&Unit(n))),
            c.pop().map(|(key, value)| c.insert(key, value)),
            { let taken = c.extract_if(|_, _| true).next(); c.extend(taken) },
            (std::mem::forget(c.extract_if(|_, _| true)), c.insert(Unit(0), 0), c.get(&Unit(n))),
            (c.clear(), c.extend([(Unit(0), 0), (Unit(1), 1), (Unit(2), 2)])),
            (c.drain().count(), c.insert(Unit(0), 0)),
            c.clone_from(few),
            (c.remove(&Unit(0)), c.insert(Unit(0), 0), c.shrink_to(c.len() + 1)),
            c.handle(0),
        ],
        Linear: [c.iter().for_each(drop), c.values().rev().for_each(drop), c.value_runs().count(), c.retain(|_, _| true)],
        Peak: [c.clone(), c.compact(|_, _| ()), c.shrink_to_fit(), c.retain(|_, _| false)],
    }
}

cost_tests! {
    steady_map: SteadyMap<Unit, usize, DefaultHashBuilder, A, G>;
    {
        |c, few, n|
        add: c.insert(Unit(n), n),
        thin: c.retain(|key, _| survives(key.0, n)),
        Constant: [(c.first(), c.last()), c.iter().nth(n - 2), c.keys().nth_back(n - 2), c.iter().count(), c == few],
        Amortised: [
            (c.get(&Unit(7)), c.get(&Unit(n))),
            burst(c, n, |c, n| c.insert(Unit(n), n), |c, n| c.remove(&Unit(n))),
            c.pop().map(|(key, value)| c.insert(key, value)),
            { let taken = c.extract_if(|_, _| true).next(); c.extend(taken) },
            (c.clear(), c.extend([(Unit(0), 0), (Unit(1), 1), (Unit(2), 2)])),
            (c.drain().count(), c.insert(Unit(0), 0)),
            c.clone_from(few),
            (c.remove(&Unit(0)), c.insert(Unit(0), 0), c.shrink_to(c.len() + 1)),
        ],
        Linear: [c.iter().for_each(drop), c.values().rev().for_each(drop), c.retain(|_, _| true)],
        Peak: [c.clone(), c.compact(|_, _| ()), (c.retain(|key, _| key.0 < 9), c.shrink_to_fit())],
    }
}

/// No single insertion or removal of a steady container gets dearer with its length. Those of the others do.
#[test]
fn the_worst_single_call() {
    use cont_testkit::Metered;
    use cont_testkit::cost::is_steady;

    macro_rules! steady {
        ($($container:ident: $add:expr, $remove:expr;)+) => {
            [$(is_steady(|| $container::new_in(Metered::default()), $add, $remove)),+]
        };
    }
    let steady = steady! {
        SteadyVector: |c, n| c.push(Unit(n)), |c, _| _ = c.pop();
        SteadyMap: |c, n| _ = c.insert(Unit(n), n), |c, n| _ = c.remove(&Unit(n));
        SteadySet: |c, n| _ = c.insert(Unit(n)), |c, _| _ = c.pop();
    };
    assert_eq!(steady, [true; 3]);
    let others = steady! {
        Vector: |c, n| c.push(Unit(n)), |c, _| _ = c.pop();
        Deque: |c, n| c.push_back(Unit(n)), |c, _| _ = c.pop_front();
        StableMap: |c, n| _ = c.insert(Unit(n), n), |c, n| _ = c.remove(&Unit(n));
        FlatMap: |c, n| _ = c.insert(Unit(n), n), |c, n| _ = c.remove(&Unit(n));
    };
    assert_eq!(others, [false; 4]);
}

cost_tests! {
    flat_map: FlatMap<Unit, usize, DefaultHashBuilder, A, G>;
    {
        |c, few, n|
        add: c.insert(Unit(n), n),
        thin: c.retain(|key, _| survives(key.0, n)),
        Constant: [c.keys().count(), c.extract_if(|_, _| true).next(), c == few],
        Amortised: [
            (c.get(&Unit(7)), c.get(&Unit(n))),
            burst(c, n, |c, n| c.insert(Unit(n), n), |c, n| c.remove(&Unit(n))),
            c.shrink_to_fit(),
        ],
        Peak: [c.clone()],
    }
}

cost_tests! {
    stable_set: StableSet<Unit, DefaultHashBuilder, A, G>,
    steady_set: SteadySet<Unit, DefaultHashBuilder, A, G>,
    flat_set: FlatSet<Unit, DefaultHashBuilder, A, G>;
    {
        |c, few, n|
        add: c.insert(Unit(n)),
        thin: c.retain(|unit| survives(unit.0, n)),
        Amortised: [
            (c.intersection(few).count(), few.intersection(c).count(), few.difference(c).count()),
            (&*c & &*few, &*few & &*c, &*few - &*c),
            (c.is_disjoint(few), few.is_disjoint(c), c.is_subset(few), c.is_superset(few)),
            (c.union(few).next(), few.union(c).next()),
            burst(c, n, |c, n| c.insert(Unit(n)), |c, n| c.remove(&Unit(n))),
        ],
        Peak: [&*c - &*few, &*few | &*c, &*c ^ &*few],
    }
}

cost_tests! {
    multi_set: MultiSet<Unit, DefaultHashBuilder, A, G>;
    {
        |c, few, n|
        add: c.insert_many(Unit(n), 2),
        thin: c.retain(|unit, _| survives(unit.0, n)),
        Constant: [c.iter().nth(n - 2), c.iter().last(), c.occurrences().count()],
        Amortised: [
            (c.intersection(few).count(), few.intersection(c).count(), c.is_disjoint(few), c.is_subset(few)),
            burst(c, n, |c, n| c.insert(Unit(n)), |c, n| c.remove(&Unit(n))),
        ],
        Linear: [c.union(few).count()],
    }
}

cost_tests! {
    multi_map: MultiMap<Unit, usize, DefaultHashBuilder, A, G>;
    {
        |c, few, n|
        add: c.insert(Unit(n / 2), n),
        thin: c.retain(|_, &mut value| survives(value, n)),
        Constant: [c.iter().count(), c.keys().last(), c.groups().nth(n / 2 - 2)],
        Amortised: [
            burst(c, n, |c, n| c.insert(Unit(n), n), |c, n| c.remove_at(&Unit(n), 0)),
            burst(c, n, |c, n| c.insert(Unit(0), n), |c, _| c.remove_at(&Unit(0), 2)),
        ],
        Linear: [c.iter().for_each(drop)],
    }
}

cost_tests! {
    bi_map: BiMap<Unit, Unit, DefaultHashBuilder, A, G>;
    {
        |c, few, n|
        add: c.insert(Unit(n), Unit(n)),
        thin: c.retain(|left, _| survives(left.0, n)),
        Constant: [c.iter().nth(n - 2), c.iter().last(), c.iter().count()],
        Amortised: [burst(c, n, |c, n| c.insert(Unit(n), Unit(n)), |c, n| c.remove_by_right(&Unit(n)))],
        Linear: [c.iter().for_each(drop)],
    }
}

cost_tests! {
    heap: Heap<Unit, Natural, A, G>;
    {
        |c, few, n|
        add: c.push(Unit(n)),
        thin: c.retain(|unit| survives(unit.0, n)),
        Constant: [c.peek(), c.drain().last()],
        Logarithmic: [
            burst(c, n, |c, n| c.push(Unit(n)), |c, _| c.pop()),
            c.peek_mut().map(|mut top| top.0 /= 2),
            (c.append(&mut spare(few)), [c.pop(), c.pop(), c.pop()]),
        ],
        Linear: [c.clone(), c.retain(|unit| unit.0 % 2 == 0), few.append(c)],
        Sorting: [spare(c).into_sorted_vector()],
    }
}

cost_tests! {
    min_max_heap: MinMaxHeap<Unit, Natural, A, G>;
    {
        |c, few, n|
        add: c.push(Unit(n)),
        thin: c.retain(|unit| survives(unit.0, n)),
        Constant: [c.peek_min(), c.peek_max()],
        Logarithmic: [
            burst(c, n, |c, n| c.push(Unit(n)), |c, _| c.pop_min()),
            (c.append(&mut spare(few)), [c.pop_max(), c.pop_max(), c.pop_max()]),
        ],
        Linear: [c.clone(), c.retain(|unit| unit.0 % 2 == 0), few.append(c)],
    }
}

cost_tests! {
    sorted_vector: SortedVector<Unit, Natural, A, G>;
    {
        |c, few, n|
        add: c.insert(Unit(n)),
        thin: c.retain(|unit| survives(unit.0, n)),
        Constant: [c.iter().last(), c.pop_last()],
        Logarithmic: [c.count_of(&Unit(7)), c.range(Unit(1)..).len(), burst(c, n, |c, n| c.insert(Unit(n)), |c, _| c.pop_last())],
        Linear: [c.clone(), c.append(few)],
        Sorting: [few.append(c)],
    }
}

cost_tests! {
    sorted_map: SortedMap<Unit, usize, Natural, A, G>;
    {
        |c, few, n|
        add: c.insert(Unit(n), n),
        thin: c.retain(|key, _| survives(key.0, n)),
        Constant: [spare(c).into_keys().max(), spare(c).into_values().last(), c == few],
        Logarithmic: [
            (c.iter().min(), c.iter().max(), c.keys().min(), c.keys().max(), c.values().last(), c.iter().count()),
            (c.iter_mut().max().is_some(), c.range_mut(Unit(1)..).min().is_some()),
            (c.range(Unit(1)..).max(), c.range(Unit(1)..).last(), c.lower_bound(Bound::Included(&Unit(5))).next()),
            burst(c, n, |c, n| c.insert(Unit(n), n), |c, n| c.remove(&Unit(n))),
            c.pop_first().map(|(key, value)| c.insert(key, value)),
            { let taken = c.extract_if(.., |_, _| true).next(); c.extend(taken) },
            c.append(&mut spare(few)),
            { let mut tail = c.split_off(&Unit(n - 2)); c.append(&mut tail) },
            c.drain(Unit(1)..Unit(3)).count(),
            c.shrink_to_fit(),
        ],
        Linear: [c.clone(), c.iter().for_each(drop), c.retain(|key, _| key.0 % 2 == 0)],
        Sorting: [few.append(c)],
    }
}

cost_tests! {
    sorted_set: SortedSet<Unit, Natural, A, G>;
    {
        |c, few, n|
        add: c.insert(Unit(n)),
        thin: c.retain(|unit| survives(unit.0, n)),
        Logarithmic: [
            (c.iter().min(), c.iter().max(), c.range(Unit(1)..).max(), c.iter().last()),
            (c.intersection(few).count(), few.intersection(c).count(), few.difference(c).count()),
            (c.is_disjoint(few), c.is_subset(few), c.is_superset(few)),
            (c.union(few).min(), c.symmetric_difference(few).min(), c.intersection(c).min()),
            (&*c & &*few, &*few - &*c),
        ],
        Linear: [c.union(few).count(), &spare(c) - &*c, c.is_subset(c)],
        Peak: [&*c | &*few],
    }
}

cost_tests! {
    linked_map: LinkedMap<Unit, usize, DefaultHashBuilder, A, G>;
    {
        |c, few, n|
        add: c.insert(Unit(n), n),
        thin: c.retain(|key, _| survives(key.0, n)),
        Constant: [(c.front(), c.back()), c.values_mut().last(), c.iter().count(), spare(c).into_iter().last()],
        Amortised: [
            (c.get_refresh(&Unit(7)).is_some(), c.move_to_front(7), c.move_to_back(0)),
            (c.next_index(7), c.prev_index(7), c.replace_key(7, Unit(n)), c.replace_key(7, Unit(7))),
            burst(c, n, |c, n| c.force_insert(Unit(n), n), |c, n| c.remove(&Unit(n))),
            c.pop_front().map(|(key, value)| c.insert(key, value)),
            c.pop_back().map(|(key, value)| c.insert_before(c.iter_full().next().unwrap().0, key, value)),
            { let taken = c.extract_if(|_, _| true).next(); c.extend(taken) },
            (c.clear(), c.insert(Unit(0), 0)),
        ],
        Linear: [c.iter().rev().for_each(drop), c.reverse(), c.retain(|_, _| true)],
        Sorting: [c.sort_by(|left, _, right, _| right.cmp(left))],
        Peak: [c.clone(), c.compact(|_, _| ())],
    }
}

cost_tests! {
    linked_set: LinkedSet<Unit, DefaultHashBuilder, A, G>;
    {
        |c, few, n|
        add: c.insert(Unit(n)),
        thin: c.retain(|unit| survives(unit.0, n)),
        Amortised: [
            (few.intersection(c).count(), c.is_disjoint(few), c.is_subset(few)),
            c.pop_front().map(|unit| c.force_insert(unit)),
        ],
        Linear: [c.intersection(few).count()],
    }
}

cost_tests! {
    handle_heap: HandleHeap<Unit, Natural, A, G>;
    {
        |c, few, n|
        add: c.push(Unit(n)),
        thin: c.retain(|unit| survives(unit.0, n)),
        Constant: [c.peek_handle().map(|top| c.get(top))],
        Logarithmic: [
            burst(c, n, |c, n| c.push(Unit(n)), |c, _| c.pop()),
            c.peek_handle().map(|top| c.update(top, Unit(c[top].0 / 2))),
            c.peek_handle().map(|top| c.modify(top, |unit| unit.0 /= 2)),
            { let low = c.push(Unit(0)); c.remove(low) },
            (c.extend([Unit(n)]), c.pop()),
        ],
        Linear: [c.retain(|unit| unit.0 % 2 == 1), few.extend(c.iter().cloned())],
        Sorting: [uncounted(|| { let mut copy = c.clone(); copy.pop(); copy }).into_sorted_vec()],
        // Once the highest slot is vacant, a shrinking policy has the vacant ones below it dropped.
        Peak: [c.clone(), c.retain(|unit| unit.0 % 2 == 0)],
    }
}

/// A cache has a limit in place of a policy, so it is named by hand. Each is full.
#[test]
fn caches() {
    use cont::map::lru_caches::Weigher;
    use cont::{Budget, Global};

    type Cache<A, W> = LruCache<Unit, usize, DefaultHashBuilder, A, W>;

    fn check<A: cont::Allocator + Clone, W: Weigher<Unit, usize> + Clone>(
        new: impl Fn(usize) -> Cache<A, W>,
    ) {
        let cases: &[Case<Cache<A, W>>] = &[
            ("ends", Cost::Constant, |c, _, _| {
                _ = (c.peek_lru(), c.iter().last(), c.iter().count(), c.weight())
            }),
            ("use", Cost::Amortised, |c, _, n| {
                _ = (c.promote(&Unit(7)), c.demote(&Unit(n - 1)), c.peek(&Unit(n)))
            }),
            ("evict", Cost::Amortised, |c, _, n| _ = c.put(Unit(c.peek_mru().unwrap().0.0 + n), n)),
            ("overwrite", Cost::Amortised, |c, _, n| _ = c.put(Unit(n - 1), n)),
            ("pop", Cost::Amortised, |c, _, _| {
                _ = c.pop_lru().map(|(key, value)| c.put(key, value))
            }),
            ("resize", Cost::Amortised, |c, _, _| c.resize(c.cap())),
            ("retain", Cost::Linear, |c, _, _| c.retain(|_, _| true)),
            ("find", Cost::Linear, |c, _, _| _ = c.find_and_promote(|_| false)),
            ("shrink", Cost::Peak, |c, _, _| c.resize(std::num::NonZeroUsize::MIN)),
            ("clear", Cost::Peak, |c, _, _| c.clear()),
        ];
        let fill = |len| {
            let mut cache = new(len);
            cache.extend((0..len).map(|n| (Unit(n), n)));
            cache
        };
        cost::check(fill, |c, n| c.retain(|key, _| survives(key.0, n)), cases);
    }
    let limit = |len: usize| len.try_into().unwrap();
    check(|len| LruCache::new_in(limit(len), Global));
    check(|len| LruCache::with_weigher(limit(2 * len), |_: &Unit, value: &usize| 1 + value % 3));
    let budgets = [3, 500, 5000].map(|len| (len, Budget::new(30 * len + 200)));
    check(|len| {
        LruCache::new_in(limit(usize::MAX), &budgets.iter().find(|row| row.0 == len).unwrap().1)
    });
}
