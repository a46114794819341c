//! Nested containers on one allocator: owning it, loading them, copying them and running out.

use std::fmt::Debug;
use std::panic::catch_unwind;

use bumpalo::Bump;
use cont::map::serde_indexed;
use cont::*;
use cont::{HandleHeap, LinkedMap, LinkedSet};
use cont_testkit::{assert_impl, panic_message, unless_miri};
use serde::Serialize;
use serde::de::DeserializeSeed;

assert_impl!(SharedBudget: Allocator + Clone + Send + Sync + 'static);

const LONG: &str = "more than the twenty-four bytes that lie inline";

/// Loads `json` as a `T` under every budget up to enough, and copies it with what is left.
fn check_on_every_budget<T>(json: &str)
where
    T: for<'de> DeserializeIn<'de, SharedBudget>
        + serde::de::DeserializeOwned
        + DeepClone
        + Serialize
        + Debug,
{
    let read = |budget: &SharedBudget| {
        T::deserialize_in(&mut serde_json::Deserializer::from_str(json), budget.clone())
    };
    let as_json = |value: &T| serde_json::to_value(value).unwrap();
    let (ample, expected) =
        (SharedBudget::new(usize::MAX), serde_json::from_str::<serde_json::Value>(json).unwrap());
    assert_eq!(as_json(&read(&ample).unwrap().try_deep_clone().unwrap()), expected);
    assert!(ample.peak() > 0, "{json} took nothing from its budget");
    for bytes in (0..ample.peak()).step_by(unless_miri(7, ample.peak() / 2)) {
        let budget = SharedBudget::new(bytes);
        match read(&budget) {
            Ok(value) => {
                let used = budget.used();
                assert!(
                    matches!(value.try_deep_clone(), Err(Error::AllocFailed { .. })),
                    "{value:?} in {bytes}"
                );
                assert_eq!((budget.used(), as_json(&value)), (used, expected.clone()));
            }
            Err(error) => assert!(error.to_string().starts_with("allocation failed"), "{error}"),
        }
        assert_eq!(budget.used(), 0);
    }
    let scoped: T = ample.scope(|| serde_json::from_str(json)).unwrap();
    let binary = postcard::to_allocvec(&scoped).unwrap();
    let seeded: T =
        SeedIn::new(ample).deserialize(&mut postcard::Deserializer::from_bytes(&binary)).unwrap();
    assert_eq!(as_json(&seeded), expected);
}

#[test]
fn every_container_loads_and_copies_at_any_depth() {
    type B = SharedBudget;
    type S = Str<B>;
    type H = DefaultHashBuilder;
    macro_rules! check {
        ($json:expr; $($container:ty),+) => {
            $(check_on_every_budget::<$container>(&$json.replace('@', LONG));)+
        };
    }
    check!(r#"["@", "@"]"#;
        Vector<S, B>, SmallVector<S, 1, B>, ThinVector<S, B>, ArrayVector<S, 2>, Stack<S, B>, Deque<S, B>,
        ArrayDeque<S, 2>, Queue<S, B>, List<S, B>, Heap<S, Natural, B>, MinMaxHeap<S, Natural, B>,
        HandleHeap<S, Natural, B>, SortedVector<S, Natural, B>, Vec<S>, [S; 2], (S, Option<S>));
    check!(r#"["@"]"#; StableSet<S, H, B>, LinkedSet<S, H, B>, FlatSet<S, H, B>, SortedSet<S, Natural, B>);
    check!(r#"{"@1": "@", "@2": "@@"}"#;
        StableMap<S, S, H, B>, LinkedMap<S, S, H, B>, FlatMap<S, S, H, B>, SortedMap<S, S, Natural, B>, BiMap<S, S, H, B>);
    check!(r#"{"@": ["@", "@"]}"#; MultiMap<S, S, H, B>, StableMap<S, List<S, B>, H, B>);
    check!(r#"{"@": 3}"#; MultiSet<S, H, B>);
    check!("[1, 2, 200]"; BitSet<B>, ByteStr<B>, WideStr<B>);
    check!(r#"[[1, 2], ["@", "@"]]"#; Grid<S, 2, B>);
    check!("[2, 1, [7, 8]]"; RecordVector<B>);
    check!(r#"["@", "short", "@", [null, 1.5, true]]"#; (S, ArrayStr<8>, String, (Option<char>, f64, bool)));
}

#[test]
fn borrowed_allocators_load() {
    let json = serde_json::Deserializer::from_str;
    let (arena, budget) = (Bump::new(), Budget::new(1000));
    let rows =
        Vector::<Vector<u8, &Bump>, &Bump>::deserialize_in(&mut json("[[1], [2, 3]]"), &arena)
            .unwrap();
    assert!(rows[1] == [2, 3] && arena.allocated_bytes() > 0);

    let map: StableMap<Str<&Budget>, u8, DefaultHashBuilder, &Budget> =
        serde_indexed::deserialize_in(&mut json(r#"[null, ["b", 2]]"#), &budget).unwrap();
    assert_eq!((map.get_index_of("b"), budget.used()), (Some(1), map.heap_bytes()));

    let capped = Vector::<u8, _, Capped<1>>::deserialize_in(&mut json("[1, 2]"), &budget);
    assert!(capped.unwrap_err().to_string().starts_with("capacity exceeded"));
    let short = <(u8, [u8; 2])>::deserialize_in(&mut json("[1, [2]]"), &budget);
    assert!(
        short.unwrap_err().to_string().starts_with("invalid length 1, expected a sequence of 2")
    );
}

#[test]
fn every_container_collects_on_an_allocator() {
    macro_rules! check {
        ($($container:ty: $items:expr),+ $(,)?) => {$({
            let (ample, tiny) = (Budget::new(1 << 20), Budget::new(10));
            assert_eq!(<$container>::try_from_iter_in($items, &ample).unwrap().len(), 100);
            let refusal = <$container>::try_from_iter_in($items, &tiny).unwrap_err();
            assert!(matches!(refusal, Error::AllocFailed { .. }) && tiny.used() == 0);
        })+};
    }
    let (numbers, pairs) = (|| 0..100_u8, || (0..100_u8).map(|n| (n, n)));
    check! {
        Vector<_, _>: numbers(), SmallVector<_, 2, _>: numbers(), ThinVector<_, _>: numbers(),
        Stack<_, _>: numbers(), BitSet<_>: 0..100, Deque<_, _>: numbers(), Queue<_, _>: numbers(),
        Str<_>: numbers().map(char::from), ByteStr<_>: numbers(), WideStr<_>: 0..100,
        List<_, _>: numbers(), Heap<_, _, _>: numbers(), MinMaxHeap<_, _, _>: numbers(),
        SortedVector<_, _, _>: numbers(), SortedSet<_, _, _>: numbers(), SortedMap<_, _, _, _>: pairs(),
        StableSet<_, _, _>: numbers(), FlatSet<_, _, _>: numbers(), MultiSet<_, _, _>: numbers(),
        StableMap<_, _, _, _>: pairs(), FlatMap<_, _, _, _>: pairs(), MultiMap<_, _, _, _>: pairs(),
        BiMap<_, _, _, _>: pairs(), LinkedMap<_, _, _, _>: pairs(), LinkedSet<_, _, _>: numbers(),
        HandleHeap<_, _, _>: numbers(),
    }
    assert_eq!(
        RecordVector::try_from_iter_in(2, [b"ab", b"cd"], Global).unwrap().as_bytes(),
        b"abcd"
    );
}

#[test]
fn a_call_that_uses_an_elements_clone_panics() {
    let budget = Budget::new(1000);
    let text = Str::from_str_in(&"x".repeat(600), &budget);
    let mut texts = Vector::try_from_iter_in([text], &budget).unwrap();
    assert!(matches!(texts.try_deep_clone(), Err(Error::AllocFailed { .. })));
    let refusal = "allocation failed: 600 bytes aligned to 1";
    assert_eq!(panic_message(|| texts.try_clone()), refusal);
    assert_eq!(panic_message(|| Vector::new_in(&budget).try_extend_from_slice(&texts)), refusal);
    let text = texts.pop().unwrap();
    assert_eq!(panic_message(|| texts.try_resize(2, text)), refusal);
    assert_eq!(budget.used(), texts.heap_bytes());
}

#[test]
fn a_failed_edit_of_static_text_borrows_it_again() {
    let budget = Budget::new(200);
    let mut text = Str::try_from_static_in(LONG, Doubling, &budget).unwrap();
    assert!(text.try_extend(std::iter::repeat_n("ab", 200)).is_err());
    assert_eq!((text.as_str(), text.is_static(), budget.used()), (LONG, true, 0));
}

#[test]
fn a_scope_ends_on_a_panic_and_stays_on_its_thread() {
    let outside = || assert!(panic_message(SharedBudget::default).contains("scope"));
    let budget = SharedBudget::new(100);
    assert!(
        catch_unwind(|| budget.scope(|| Vector::<u8, SharedBudget>::default().reserve(101)))
            .is_err()
    );
    outside();
    budget.scope(|| std::thread::spawn(outside).join().unwrap());
    let collected: Deque<u8, SharedBudget> = budget.scope(|| (0..10).collect());
    assert_eq!(budget.used(), collected.heap_bytes());
}

#[test]
#[forbid(unsafe_code)]
fn a_static_budget_costs_no_byte() {
    static_budget!(Layout = 100);
    let text: Str<Layout> = serde_json::from_str(&format!("{LONG:?}")).unwrap();
    assert_eq!((size_of_val(&text), Layout::budget().used()), (24, LONG.len()));
    assert!(Vector::<u8, _>::try_with_capacity_in(60, Layout).is_err());
    drop(text);
    assert_eq!(Layout::budget().used(), 0);
}

/// The test runs itself as a child, which an emulated target cannot.
#[test]
#[cfg(all(unix, target_arch = "x86_64"))]
#[cfg_attr(miri, ignore = "it starts a process")]
fn only_the_global_allocator_aborts() {
    use std::os::unix::process::ExitStatusExt;

    const CHILD: &str = "CONT_TEST_CHILD";
    const HUGE: usize = isize::MAX as usize / 2;
    let calls: [fn(); 5] = [
        || Vector::<u8>::new().reserve(HUGE),
        || drop(Deque::<u8>::with_capacity(HUGE)),
        || Str::new().reserve(1 << 55),
        || drop(BitSet::from([HUGE])),
        || FlatSet::<u8>::new().reserve(HUGE / 8),
    ];
    if let Ok(which) = std::env::var(CHILD) {
        return calls[which.parse::<usize>().unwrap()]();
    }
    for which in 0..calls.len() {
        let mut child = std::process::Command::new(std::env::current_exe().unwrap());
        let output =
            child.arg("only_the_global_allocator_aborts").env(CHILD, which.to_string()).output();
        assert_eq!(output.unwrap().status.signal(), Some(6), "call {which}");
    }
    let unlimited = Budget::new(usize::MAX);
    assert!(
        panic_message(|| Vector::<u8, _>::new_in(&unlimited).reserve(HUGE))
            .starts_with("allocation failed")
    );
}
