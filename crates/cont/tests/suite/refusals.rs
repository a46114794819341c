//! `try_scope` says `Full` for each refusal that reaches the user, and for no other.

use std::panic::{AssertUnwindSafe, catch_unwind};

use cont::*;
use cont_testkit::{TestAlloc, unless_miri};
use serde::de::DeserializeOwned;

type B = SharedBudget;
type H = DefaultHashBuilder;

/// Runs `work` and then fails. The verdict has to be the error of `work`, if it has one.
#[track_caller]
fn judged<T>(budget: &B, what: &str, work: impl FnOnce() -> Result<T, Error>) -> Option<T> {
    let mut result = None;
    let verdict = budget.try_scope(|| {
        result = Some(work());
        Err::<(), _>("its own")
    });
    let result = result.unwrap();
    let due =
        result.as_ref().map_or_else(|&error| Failure::Full(error), |_| Failure::Other("its own"));
    assert_eq!(verdict, Err(due), "{what} in {budget:?}");
    result.ok()
}

#[track_caller]
fn absorbed(budget: &B, what: &str, work: impl FnOnce()) {
    judged(budget, what, || {
        work();
        Ok(())
    });
}

fn limits() -> impl Iterator<Item = B> {
    (0..unless_miri(3000, 400)).step_by(unless_miri(37, 399)).map(B::new)
}

/// Promises far more items than it has.
struct Boast<I>(I);

impl<I: Iterator> Iterator for Boast<I> {
    type Item = I::Item;

    fn next(&mut self) -> Option<I::Item> {
        self.0.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (1 << 20, None)
    }
}

/// Takes `$container` to each limit by `$add`, and through the calls that get by without memory.
macro_rules! filled {
    ($item:expr, $add:expr => $($container:ty),+) => {$(
        for budget in limits() {
            let (item, what) = ($item, stringify!($container));
            let add: fn(&mut $container, _) -> Result<(), Error> = $add;
            let mut full = budget.scope(<$container>::default);
            let fits = (0..).take_while(|&n| judged(&budget, what, || add(&mut full, item(n))).is_some()).count();
            judged(&budget, what, || full.try_deep_clone());
            judged(&budget, what, || full.try_reserve(usize::MAX));
            absorbed(&budget, what, || full.shrink_to_fit());
            drop(full);
            // A plain call panics if it is finally refused, and a false hint may cost it some room.
            let items = || (0..fits as u32 / 4).map(item);
            absorbed(&budget, what, || drop(Boast(items()).collect::<$container>()));
            absorbed(&budget, what, || drop(items().filter(|_| true).collect::<$container>()));
            absorbed(&budget, what, || <$container>::default().extend(Boast(items())));
            judged(&budget, what, || <$container>::default().try_extend(Boast((0..fits as u32).map(item))).map_err(Error::from));
        }
    )+};
}

#[test]
fn sequences_and_heaps() {
    filled!(|n: u32| n, |c, n| Ok(c.try_push(n).map(drop)?) =>
        Vector<u32, B>, SmallVector<u32, 2, B>, ThinVector<u32, B>, SteadyVector<u32, B>, Vector<u32, B, Capped<50>>,
        Heap<u32, Natural, B>, MinMaxHeap<u32, Natural, B>, HandleHeap<u32, Natural, B>);
    filled!(|n: u32| n, |c, n| Ok(c.try_push_back(n).map(drop)?) => Deque<u32, B>, List<u32, B>);
    filled!(|_: u32| 'é', |c, ch| Ok(c.try_push(ch)?) => Str<B>);
    filled!(|_: u32| 7_u8, |c, byte| Ok(c.try_push(byte)?) => ByteStr<B>);
}

#[test]
fn maps_and_sets() {
    filled!(|n: u32| (n, n), |c, (key, value)| Ok(c.try_insert(key, value).map(drop)?) =>
        StableMap<u32, u32, H, B>, LinkedMap<u32, u32, H, B>, SteadyMap<u32, u32, H, B>, FlatMap<u32, u32, H, B>,
        BiMap<u32, u32, H, B>, SortedMap<u32, u32, Natural, B>);
    filled!(|n: u32| (n / 3, n), |c, (key, value)| Ok(c.try_insert(key, value).map(drop)?) =>
        MultiMap<u32, u32, H, B>);
    filled!(|n: u32| n, |c, n| Ok(c.try_insert(n).map(drop)?) =>
        StableSet<u32, H, B>, MultiSet<u32, H, B>, SortedVector<u32, Natural, B>);
    filled!(|n: u32| n as usize * 64, |c, n| Ok(c.try_insert(n).map(drop)?) => BitSet<B>);
}

#[test]
fn slabs_and_caches() {
    for budget in limits() {
        let mut slab = Slab::new_in(budget.clone());
        while judged(&budget, "Slab", || Ok(slab.try_insert(0_u32)?)).is_some() {}
        judged(&budget, "Slab", || slab.try_deep_clone());
        drop(slab);
        for keys in [0..9, 99..100, usize::MAX - 1..usize::MAX] {
            judged(&budget, "keys", || Slab::try_from_iter_in(Boast(keys.zip(0_u32..)), &budget));
        }

        // An eviction answers a refusal, so only the entries that are handed back count.
        let limit = 500.try_into().unwrap();
        let mut cache =
            LruCache::with_weigher_in(limit, |_: &usize, weight: &usize| *weight, budget.clone());
        for key in 0..unless_miri(120, 9) {
            judged(&budget, "LruCache", || {
                Ok(cache.try_put(key, if key % 50 == 7 { 501 } else { 1 })?)
            });
        }
        absorbed(&budget, "LruCache", || cache.resize(2.try_into().unwrap()));
    }
}

#[test]
fn a_shrink_that_is_refused() {
    macro_rules! shrunk {
        ($items:expr => $($container:ty),+) => {$(
            let mut container: $container = $items.collect();
            container.reserve(500);
            let alloc = container.allocator().clone();
            absorbed(&B::new(0), stringify!($container), || alloc.refusing(|| container.shrink_to_fit()));
            assert!(alloc.failures() > 0, stringify!($container));
        )+};
    }
    type A = TestAlloc;
    shrunk!((1..30_u8) => Vector<u8, A>, SmallVector<u8, 2, A>, ThinVector<u8, A>, SteadyVector<u8, A>, Deque<u8, A>, List<u8, A>,
        ByteStr<A>, StableSet<u8, H, A>, LinkedSet<u8, H, A>, SteadySet<u8, H, A>, FlatSet<u8, H, A>,
        HandleHeap<u8, Natural, A>, SortedSet<u8, Natural, A>);
    shrunk!(('a'..='z') => Str<A>);
    shrunk!((1..30_usize) => BitSet<A>);
}

/// What a load of `value`'s stored forms says, whole and cut short. Both formats drop our error's type, and
/// postcard its message too.
fn loads<C: DeserializeOwned + borsh::BorshDeserialize>(
    value: impl serde::Serialize + borsh::BorshSerialize,
) {
    let (json, packed) =
        (serde_json::to_vec(&value).unwrap(), postcard::to_allocvec(&value).unwrap());
    let formats: [(_, fn(&[u8]) -> Option<C>); 3] = [
        (json, |bytes| serde_json::from_slice(bytes).ok()),
        (packed, |bytes| postcard::from_bytes(bytes).ok()),
        (borsh::to_vec(&value).unwrap(), |bytes| borsh::from_slice(bytes).ok()),
    ];
    for (bytes, read) in formats {
        for budget in limits().chain([B::new(1 << 20)]) {
            let load = |bytes| budget.try_scope(|| read(bytes).map(drop).ok_or(()));
            let what = format!("{} in {budget:?}", std::any::type_name::<C>());
            match load(&bytes) {
                Ok(()) => {
                    assert_eq!(load(&bytes[..bytes.len() - 1]), Err(Failure::Other(())), "{what}")
                }
                Err(failure) => assert!(
                    matches!(failure, Failure::Full(_)) && budget.limit() < 1 << 20,
                    "{what}"
                ),
            }
        }
    }
}

#[test]
fn a_load_is_too_large_or_malformed() {
    let numbers = Vec::from_iter(0..unless_miri(60_u32, 5));
    loads::<Vector<u32, B>>(&numbers);
    loads::<List<u32, B>>(&numbers);
    loads::<SortedSet<u32, Natural, B>>(&numbers);
    // The claimed length counts the repeats, so room for it may be refused though the set fits.
    loads::<StableSet<u32, H, B>>(vec![7_u32; unless_miri(200, 5)]);
    loads::<Slab<u32, B>>(std::collections::BTreeMap::from([(1_usize, 1_u32), (90, 2)]));
    loads::<LruCache<u32, u32, H, B>>((99_usize, Vec::from_iter(numbers.iter().zip(&numbers))));
    loads::<Str<B>>("x".repeat(200));
    loads::<MultiMap<u8, u32, H, B>>(std::collections::BTreeMap::from([
        (1_u8, &numbers),
        (2, &numbers),
    ]));
}

#[test]
fn a_cap_is_full_and_a_wrong_shape_is_not() {
    fn is_full<C: DeserializeOwned>(json: &str) -> bool {
        let failure = B::new(1000).try_scope(|| serde_json::from_str::<C>(json)).err().unwrap();
        matches!(failure, Failure::Full(_))
    }
    assert!(is_full::<ArrayVector<u8, 2>>("[1, 2, 3]") && is_full::<ArrayStr<2>>(r#""abc""#));
    assert!(is_full::<StableSet<u8, H, Global, Capped<1>>>("[1, 2]"));
    assert!(
        !is_full::<Grid<u8, 2>>("[[1, 1, 1], [0]]") && !is_full::<Grid<u8, 2>>("[[1, 2], [0]]")
    );
    assert!(!is_full::<Grid<u8, 2>>(&format!("[[{0}, {0}], [0]]", usize::MAX)));
    assert!(
        !is_full::<RecordVector>("[1, 1, [0, 0]]")
            && !is_full::<BiMap<u8, u8>>(r#"{"1": 0, "2": 0}"#)
    );
}

#[test]
fn a_scope_answers_for_its_own_work() {
    let budget = B::new(0);
    let refuse = || Boxed::try_new_in(0_u8, B::default()).map(drop).map_err(Error::from);
    let refusal = budget.scope(refuse).unwrap_err();
    absorbed(&budget, "after a refusal", || {});
    absorbed(&budget, "on another thread", || {
        std::thread::scope(|threads| _ = threads.spawn(|| budget.scope(refuse)));
    });
    absorbed(&budget, "an inner success", || {
        budget.try_scope(|| Ok::<_, ()>(refuse().is_err())).map(drop).unwrap()
    });
    judged(&budget, "an inner failure", || budget.try_scope(refuse).map_err(|_| refusal));
    judged(&budget, "before a hint, an inner scope and a panic", || {
        let refused = refuse();
        drop(Boast(0..0).collect::<Vector<u8, B>>());
        absorbed(&budget, "inner", || {});
        let panic = || -> Result<(), ()> { std::panic::resume_unwind(Box::new(())) };
        assert!(catch_unwind(AssertUnwindSafe(|| budget.try_scope(panic))).is_err());
        refused
    });
    judged(&budget, "a reservation", || budget.try_reserve(1));
}
