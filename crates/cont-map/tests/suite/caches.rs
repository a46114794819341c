//! What the cache's models do not reach: budgets, memory, weighers and the type system.

use std::cell::Cell;
use std::num::NonZeroUsize;
use std::panic::UnwindSafe;
use std::rc::Rc;

use cont_core::{Budget, DeepClone, Error};
use cont_map::lru_caches::{IntoIter, Iter, IterMut};
use cont_map::{DefaultHashBuilder, LinkedMap, LruCache};
use cont_testkit::{TestAlloc, assert_impl, assert_not_impl, panic_message, unless_miri};

assert_impl!((LruCache<u8, u8>, Iter<'static, u8, u8>, IntoIter<u8, u8>): Send + Sync + Unpin + UnwindSafe);
assert_impl!((LruCache<Cell<u8>, Cell<u8>>, IterMut<'static, u8, Cell<u8>>): Send);
assert_not_impl!(LruCache<u8, Rc<u8>>: Send);
assert_not_impl!(LruCache<u8, Cell<u8>>: Sync);
assert_not_impl!(LruCache<u8, u8, DefaultHashBuilder, TestAlloc>: Send);
assert_not_impl!(Iter<'static, u8, Cell<u8>>: Send);
const _: for<'a> fn(
    Iter<'static, &'static str, &'static str>,
    &'a (),
) -> Iter<'a, &'a str, &'a str> = |long, _| long;

fn limit(most: usize) -> NonZeroUsize {
    NonZeroUsize::new(most).unwrap()
}

#[test]
fn in_a_budget_it_evicts_and_fails_only_when_empty() {
    const PUTS: u64 = unless_miri(3000, 12);
    for bytes in unless_miri::<&[usize]>(&[0, 60, 150, 1000, 40_000], &[0, 200]).iter().copied() {
        let budget = Budget::new(bytes);
        let fits = |count: &usize| {
            LinkedMap::<u64, u64, _, _>::try_with_capacity_in(*count, &budget).is_ok()
        };
        let most = (1..).take_while(fits).count();

        let mut cache = LruCache::new_in(NonZeroUsize::MAX, &budget);
        for key in 0..PUTS {
            match cache.try_put(key, key) {
                Ok(_) => assert_eq!(cache.peek_mru(), Some((&key, &key))),
                Err(rejected) => assert!(most == 0 && rejected.value == (key, key)),
            }
        }
        assert!(cache.len() * 10 >= most * 9, "{} of {most}", cache.len());
        assert!(cache.iter().map(|(key, _)| *key).eq((0..PUTS).rev().take(cache.len())));
        if let Some((&oldest, _)) = cache.peek_lru() {
            assert_eq!(cache.push(PUTS, 0), Some((oldest, oldest)));
            assert_eq!(*cache.get_or_insert(PUTS + 1, || 7), 7);
        } else {
            assert!(panic_message(|| cache.put(0, 0)).starts_with("allocation failed"));
        }
    }
}

#[test]
fn an_entry_that_outweighs_the_limit_changes_nothing() {
    let mut cache = LruCache::with_weigher(limit(10), |_: &u8, weight: &usize| *weight);
    cache.extend([(1, 4), (2, 6)]);
    for (key, required) in [(1, 11), (3, 11), (3, usize::MAX)] {
        let error = Error::CapacityExceeded { required, max: 10 };
        assert_eq!(cache.try_put(key, required).unwrap_err().error, error);
        assert_eq!(panic_message(|| cache.put(key, required)), error.to_string());
    }
    assert!(panic_message(|| *cache.get_or_insert(3, || 11)).starts_with("capacity exceeded"));
    assert!(cache.iter().eq([(&2, &6), (&1, &4)]) && cache.weight() == 10);
}

#[test]
fn an_entry_is_weighed_once() {
    let weighed = Cell::new(0);
    let mut cache = LruCache::with_weigher(limit(10), |_: &u8, text: &String| {
        weighed.set(weighed.get() + 1);
        text.len()
    });
    cache.put(1, "abc".into());
    cache.get_or_insert_mut(1, String::new).push_str("far beyond the limit");
    let mut copy = cache.try_deep_clone().unwrap();
    assert_eq!((cache.weight(), copy.weight()), (3, 3));
    assert!(copy.pop(&1).as_ref() == cache.peek(&1) && copy.weight() == 0);
    cache.put(2, "abcdefgh".into());
    assert_eq!((cache.len(), cache.weight(), weighed.get()), (1, 8, 2));
}

#[test]
fn a_full_cache_allocates_nothing_and_a_lower_limit_gives_memory_back() {
    const MOST: usize = unless_miri(3000, 40);
    let alloc = TestAlloc::new();
    let mut cache = LruCache::new_in(limit(MOST), alloc.clone());
    let mut put = |keys: std::ops::Range<usize>| cache.extend(keys.map(|key| (key, key)));
    put(0..MOST);
    let (allocations, peak) = (alloc.allocations(), alloc.live_bytes());
    put(MOST..3 * MOST - 1);
    assert_eq!(alloc.allocations(), allocations);
    assert!(peak <= LinkedMap::<usize, usize>::with_capacity(MOST + MOST / 8).heap_bytes());

    cache.resize(limit(3));
    assert_eq!(alloc.live_bytes(), LinkedMap::<usize, usize>::with_capacity(3).heap_bytes());
    assert!(cache.iter().map(|(key, _)| 3 * MOST - key).eq([2, 3, 4]));
}

#[test]
fn a_limit_that_moves_by_one_seldom_moves_the_table() {
    const MOST: usize = unless_miri(3000, 20);
    let alloc = TestAlloc::new();
    let mut cache = LruCache::new_in(limit(1), alloc.clone());
    for most in (1..MOST).chain((1..MOST).rev()) {
        cache.resize(limit(most));
        cache.put((most, cache.len()), ());
    }
    assert!(alloc.allocations() < 200, "{}", alloc.allocations());
}

#[test]
fn it_drops_and_borrows_as_the_twin_does() {
    struct Noisy<'a>(u8, &'a Cell<u64>);
    impl Drop for Noisy<'_> {
        fn drop(&mut self) {
            self.1.set(self.1.get() * 10 + u64::from(self.0));
        }
    }
    macro_rules! drops {
        ($cache:ty) => {{
            let order = Cell::new(0);
            let mut cache = <$cache>::new(limit(4));
            (1..=6).for_each(|n| _ = cache.put(n.to_string(), Noisy(n, &order)));
            cache.get("3");
            cache.get_or_insert_ref("7", || Noisy(7, &order));
            cache.clear();
            order.get()
        }};
    }
    assert_eq!(drops!(LruCache<_, _>), drops!(lru::LruCache<_, _>));
}
