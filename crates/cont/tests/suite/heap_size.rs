//! `deep_heap_bytes` agrees with the allocator's own count, for every container.

use std::rc::Rc;
use std::sync::Arc;

use cont::*;
use cont_testkit::unless_miri;

type B = SharedBudget;
type Text = Str<B>;
type H = DefaultHashBuilder;

fn texts() -> impl Iterator<Item = Text> {
    (0..unless_miri(40, 3)).map(|n| Str::from_str_in(&"x".repeat(23 + n), B::default()))
}

fn pairs() -> impl Iterator<Item = (Text, Text)> {
    texts().zip(texts())
}

#[track_caller]
fn check<C: HeapSize>(make: impl FnOnce() -> C) {
    let budget = SharedBudget::new(usize::MAX);
    let value = budget.scope(make);
    assert!(budget.used() > 0);
    assert_eq!(value.deep_heap_bytes(), budget.used(), "{}", std::any::type_name::<C>());
}

macro_rules! check_collected {
    ($items:expr => $($container:ty),+) => {$(check(|| $items.collect::<$container>());)+};
}

#[test]
fn containers() {
    check_collected!(texts() =>
        Vector<_, B>, SmallVector<_, 2, B>, ThinVector<_, B>, SteadyVector<_, B>, ArrayVector<_, 40>, Stack<_, B>,
        Deque<_, B>, ArrayDeque<_, 40>, Queue<_, B>, List<_, B>, Boxed<[_], B>, Shared<[_], B>,
        StableSet<_, H, B>, LinkedSet<_, H, B>, SteadySet<_, H, B>, FlatSet<_, H, B>, MultiSet<_, H, B>,
        Heap<_, Natural, B>, MinMaxHeap<_, Natural, B>, HandleHeap<_, Natural, B>,
        SortedVector<_, Natural, B>, SortedSet<_, Natural, B>);
    check_collected!(pairs() =>
        StableMap<_, _, H, B>, LinkedMap<_, _, H, B>, SteadyMap<_, _, H, B>, FlatMap<_, _, H, B>, BiMap<_, _, H, B>,
        SortedMap<_, _, Natural, B>);
    check_collected!(pairs().chain(pairs()).chain(pairs()) => MultiMap<_, _, H, B>);
    check_collected!((3..).zip(texts()) => Slab<_, B>);
    check(|| {
        let mut cache = LruCache::new_in(30.try_into().unwrap(), B::default());
        cache.extend(pairs());
        cache
    });
    check_collected!((1..100_u8) => ByteStr<B>);
    check_collected!((1..100_usize) => BitSet<B>);
    check(|| Grid::try_from_vector([1, 3], texts().take(3).collect::<Vector<_, B>>()).unwrap());
    check(|| {
        let mut records = RecordVector::new_in(3, B::default());
        records.push(b"abc");
        records
    });
}

#[test]
fn values_around_containers() {
    let text = || texts().last().unwrap();
    check(|| (7, Some(text()), [text(), text()], Err::<u8, _>(text()), std::cmp::Reverse(text())));
    check(|| Boxed::<_, B>::from(Shared::<_, B>::from(text())));
    check(|| (Boxed::<str, B>::from("boxed"), Shared::<str, B>::from("shared")));
}

#[test]
fn stds_types() {
    let word = size_of::<usize>();
    let mut names = Vec::with_capacity(3);
    names.push(String::with_capacity(10));
    assert_eq!(names.deep_heap_bytes(), 9 * word + 10);
    assert_eq!((&names, "text").deep_heap_bytes(), 0);
    assert_eq!(Box::<[Box<str>]>::from(["ab".into()]).deep_heap_bytes(), 2 * word + 2);
    assert_eq!((Rc::new(1_u8), Arc::<str>::from("a")).deep_heap_bytes(), 6 * word);
}

#[test]
fn each_holder_counts_in_full_up_to_the_largest_number() {
    let shared = Shared::new(7_usize);
    let holders = (shared.clone(), Shared::downgrade(&shared), shared);
    assert_eq!(holders.deep_heap_bytes(), 6 * size_of::<usize>());

    struct Vast;
    impl HeapSize for Vast {
        fn deep_heap_bytes(&self) -> usize {
            usize::MAX - 1
        }
    }
    assert_eq!(vector![(Vast, Vast), (Vast, Vast)].deep_heap_bytes(), usize::MAX);
}
