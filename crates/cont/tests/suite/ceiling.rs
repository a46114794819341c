//! What happens at a memory limit, beyond the rows of the contract.

use cont::{
    BiMap, Budget, Error, HandleHeap, LinkedMap, List, MultiMap, MultiSet, Policy, SortedMap,
    StableMap, Vector,
};
use cont_testkit::{TestAlloc, unless_miri};

#[test]
fn a_vector_of_bytes_fills_its_budget_to_the_last() {
    let limit = unless_miri(1000, 23);
    let (plain, fallible) = (Budget::new(limit), Budget::new(limit));
    let (mut bytes, mut tried) = (Vector::new_in(&plain), Vector::new_in(&fallible));
    (0..limit).for_each(|_| bytes.push(0_u8));
    let refused = (0..).find_map(|_| tried.try_push(0_u8).err()).unwrap();
    assert!(matches!(refused.error, Error::AllocFailed { layout } if layout.size() == limit + 1));
    assert_eq!(tried.len(), limit);
}

#[test]
fn a_call_that_cannot_succeed_makes_two_requests() {
    macro_rules! requests {
        ($($container:ident.$add:ident($($argument:expr),+)),+) => { [$({
            let alloc = TestAlloc::new();
            let mut container = $container::with_capacity_in(unless_miri(4096, 8), alloc.clone());
            let mut next = (0_u32..).map(|n| [$(($argument)(n)),+]);
            let mut add = |container: &mut _| requests!(@call $container, container, $add, next.next().unwrap(), $($argument),+);
            let mut before = 0;
            alloc.refusing(|| while add(&mut container) { before = alloc.failures() });
            alloc.failures() - before
        }),+] };
        (@call $type:ident, $c:ident, $add:ident, $item:expr, $one:expr) => { $type::$add($c, $item[0]).is_ok() };
        (@call $type:ident, $c:ident, $add:ident, $item:expr, $one:expr, $two:expr) => {{
            let [key, value] = $item;
            $type::$add($c, key, value).is_ok()
        }};
    }
    let same = |n: u32| n;
    let counts = requests!(
        Vector.try_push(same),
        List.try_push_back(same),
        HandleHeap.try_push(same),
        MultiSet.try_insert(same),
        StableMap.try_insert(same, same),
        BiMap.try_insert(same, same),
        SortedMap.try_insert(same, same)
    );
    assert_eq!(counts, [2; 7]);
}

#[test]
#[cfg_attr(miri, ignore = "it needs a large size")]
fn a_spike_of_a_million_leaves_under_16_kb() {
    const SPIKE: u32 = 1_000_000;
    let policy = Policy::new().with_shrink();
    let (mut map, mut list) = (StableMap::with_growth(policy), List::with_growth(policy));
    for number in 0..SPIKE + 30 {
        map.insert(number, number);
        list.push_back(number);
        while number >= SPIKE && list.len() > 10 {
            map.remove(&list.pop_front().unwrap());
        }
    }
    assert!(map.heap_bytes().max(list.heap_bytes()) < 16_000);
}

#[test]
fn compact_ends_as_a_removal_does() {
    const LEN: u32 = unless_miri(5000, 40);
    macro_rules! held {
        ($policy:expr, $container:ident, $item:expr, $keep:expr $(, $moved:expr)?) => {{
            let alloc = TestAlloc::new();
            let mut container = $container::with_growth_in($policy, alloc.clone());
            container.extend((0..LEN).map($item));
            container.retain($keep);
            let before = (alloc.live_bytes(), alloc.allocations());
            container.compact($($moved)?);
            (alloc.live_bytes() * 3 < before.0, alloc.allocations() == before.1)
        }};
    }
    for (policy, expected) in
        [(Policy::new().with_shrink(), (true, false)), (Policy::new(), (false, true))]
    {
        let outcomes = [
            held!(policy, StableMap, |n| (n, n), |&n, _| n == LEN - 1, |_, _| ()),
            held!(policy, LinkedMap, |n| (n, n), |&n, _| n == LEN - 1, |_, _| ()),
            held!(policy, List, |n| n, |&n| n == LEN - 1, |_, _| ()),
            held!(policy, BiMap, |n| (n, n), |&n, _| n == LEN - 1),
            held!(policy, MultiMap, |n| (n, n), |&n, _| n == LEN - 1),
            held!(policy, MultiSet, |n| n, |&n, _| n == LEN - 1),
        ];
        assert_eq!(outcomes, [expected; 6]);
    }
}

#[test]
fn only_a_policy_that_would_shrink_reuses_the_lowest_slot() {
    for (policy, expected) in
        [(Policy::new().with_shrink(), [0, 1, 2]), (Policy::new(), [62, 61, 60])]
    {
        let mut map = StableMap::with_growth(policy);
        map.extend((0..64).map(|key| (key, ())));
        (0..63).for_each(|key| _ = map.remove(&key));
        assert_eq!([100, 101, 102].map(|key| map.insert_full(key, ()).0), expected);
    }
}

#[test]
#[cfg_attr(miri, ignore = "it needs a large size")]
fn an_exact_size_gets_an_exact_fit_and_equal_items_take_little() {
    let budget = Budget::new(usize::MAX);
    let sorted = SortedMap::try_from_iter_in((0..600_000_u64).map(|n| (n, n)), &budget).unwrap();
    assert!(sorted.heap_bytes() < 20_500_000 && budget.peak() < 22_000_000, "{}", budget.peak());

    let equal = || (0..50_000).map(|n| (n % 3, n % 3));
    let held = [
        SortedMap::<_, _>::from_iter(equal()).heap_bytes(),
        BiMap::<_, _>::from_iter(equal()).heap_bytes(),
        MultiSet::<_>::from_iter(equal()).heap_bytes(),
    ];
    assert!(held.iter().all(|&bytes| bytes < 4000), "{held:?}");
}
