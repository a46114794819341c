//! The pointers with the other families, and under serde.

use cont::*;
use cont_testkit::{Aligned, Probe, TestAlloc, ZstProbe, audited, sampled};
use serde::{Deserialize, Serialize};

type B = SharedBudget;

#[test]
fn a_vector_is_boxed_or_handed_back() {
    fn check<T>(make: fn() -> T) {
        for (len, capacity) in [(0, 0), (0, 4), (3, 3), (3, 8)] {
            let alloc = TestAlloc::new();
            let mut vector = Vector::with_capacity_in(capacity, alloc.clone());
            vector.resize_with(len, make);
            let boxed = alloc.refusing(|| vector.try_into_boxed()).unwrap_or_else(|rejected| {
                assert_eq!((rejected.value.len(), rejected.value.capacity()), (3, 8));
                rejected.value.try_into_boxed().unwrap()
            });
            assert_eq!((boxed.len(), alloc.live_bytes()), (len, len * size_of::<T>()));
            assert!(boxed.as_ptr().is_aligned());
        }
    }
    audited(|| {
        check(Probe::default);
        check(ZstProbe::new);
        check(Aligned::<u8>::default);
    });
}

#[test]
fn a_str_is_boxed_or_handed_back_in_each_form() {
    for text in ["", "é", "a text that is longer than the inline bytes"] {
        let alloc = TestAlloc::new();
        let mut roomy = Str::with_capacity_in(100, alloc.clone());
        roomy.push_str(text);
        let fixed = Str::try_from_static_in(text, Doubling, alloc.clone()).unwrap();
        for string in [roomy, fixed, Str::from_str_in(text, alloc.clone())] {
            let others = alloc.live_bytes() - string.heap_bytes();
            let boxed = alloc.refusing(|| string.try_into_boxed());
            let boxed = boxed.unwrap_or_else(|rejected| rejected.value.try_into_boxed().unwrap());
            assert_eq!((&*boxed, alloc.live_bytes()), (text, others + text.len()));
        }
    }
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Node {
    name: Boxed<str, B>,
    kind: Shared<str, B>,
    sizes: Boxed<[u16], B>,
    units: Shared<[()], B>,
    next: Option<Boxed<Node, B>>,
    others: Shared<[Shared<Node, B>], B>,
}

const LEAF: &str = r#"{"name":"é","kind":"","sizes":[],"units":[],"next":null,"others":[]}"#;

fn stored() -> String {
    format!(
        r#"{{"name":"root","kind":"dir","sizes":[1,2,3,4,5],"units":[null],"next":{LEAF},"others":[{LEAF},{LEAF}]}}"#
    )
}

#[test]
fn they_are_stored_as_their_values() {
    B::new(10_000).scope(|| {
        let node: Node = serde_json::from_str(&stored()).unwrap();
        assert_eq!(serde_json::to_string(&node).unwrap(), stored());
        let bytes = postcard::to_allocvec(&node).unwrap();
        assert_eq!(postcard::from_bytes::<Node>(&bytes).unwrap(), node);
    });
    let shared = Shared::new(7);
    let weak = [Shared::downgrade(&shared), WeakShared::new()];
    assert_eq!(serde_json::to_string(&weak).unwrap(), "[7,null]");
    let loaded: [WeakShared<u8>; 2] = serde_json::from_str("[7,null]").unwrap();
    assert!(loaded.iter().all(|weak| weak.upgrade().is_none()));
}

#[test]
fn a_load_that_is_refused_memory_is_full_and_keeps_nothing() {
    let (text, ample) = (stored(), B::new(usize::MAX));
    let node: Node = ample.scope(|| serde_json::from_str(&text)).unwrap();
    for bytes in sampled(0..=ample.peak(), ample.peak() / 3) {
        let budget = B::new(bytes);
        match budget.try_scope(|| serde_json::from_str::<Node>(&text)) {
            Ok(loaded) => assert!(loaded == node && bytes >= ample.used()),
            Err(failure) => assert!(matches!(failure, Failure::Full(_)) && bytes < ample.peak()),
        }
        assert_eq!(budget.used(), 0);
    }
}

#[test]
fn they_load_into_a_borrowed_allocator() {
    type Names<'a> = Boxed<Shared<[Boxed<str, &'a Budget>], &'a Budget>, &'a Budget>;
    let budget = Budget::new(1000);
    let mut json = serde_json::Deserializer::from_str(r#"["ada", "grace"]"#);
    let names = Names::deserialize_in(&mut json, &budget).unwrap();
    assert_eq!((&*names[1], names.deep_heap_bytes()), ("grace", budget.used()));
}

#[test]
fn a_claimed_length_is_not_trusted() {
    use serde::de::value::{Error, SeqDeserializer};

    struct Boast(std::ops::Range<u8>);
    impl Iterator for Boast {
        type Item = u8;

        fn next(&mut self) -> Option<u8> {
            self.0.next()
        }

        fn size_hint(&self) -> (usize, Option<usize>) {
            (usize::MAX / 4, Some(usize::MAX / 4))
        }
    }
    let budget = Budget::new(usize::MAX);
    let input = SeqDeserializer::<_, Error>::new(Boast(0..3));
    assert_eq!(*Boxed::<[u8], _>::deserialize_in(input, &budget).unwrap(), [0, 1, 2]);
    assert!(budget.peak() <= 1 << 20);
}
