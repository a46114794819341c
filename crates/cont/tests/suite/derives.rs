//! `#[derive(DeepClone, HeapSize)]` on every shape of type.

use std::marker::PhantomData;

use cont::*;
use cont_testkit::{assert_impl, assert_not_impl, sampled};

#[derive(Debug, DeepClone, HeapSize)]
enum Tree<T, A: Allocator = Global> {
    Empty,
    Leaf(T),
    Pair { left: Boxed<Self, A>, right: Boxed<Tree<T, A>, A> },
    Many(Forest<T, A>),
}

#[derive(Debug, DeepClone, HeapSize)]
struct Forest<T, A>(Vector<Tree<T, A>, A>)
where
    A: Allocator;

fn tree(budget: &SharedBudget) -> Tree<Str<SharedBudget>, SharedBudget> {
    budget.scope(|| {
        let leaf = || Tree::Leaf("x".repeat(30).chars().collect());
        let pair = Tree::Pair { left: leaf().into(), right: Tree::Empty.into() };
        Tree::Many(Forest([pair, leaf()].into_iter().collect()))
    })
}

#[test]
fn a_recursive_type_is_copied_whole_or_not_at_all() {
    let budget = SharedBudget::new(10_000);
    let original = tree(&budget);
    let size = original.deep_heap_bytes();
    assert_eq!(size, budget.used());
    let needed = original.try_deep_clone().unwrap().deep_heap_bytes();
    for room in sampled(0..=needed, needed / 3) {
        let _rest = budget.try_reserve(budget.remaining() - room).unwrap();
        match original.try_deep_clone() {
            Ok(copy) => assert_eq!((format!("{copy:?}"), room), (format!("{original:?}"), needed)),
            Err(error) => assert!(matches!(error, Error::AllocFailed { .. }) && room < needed),
        }
        assert_eq!(budget.remaining(), room);
    }
}

struct Opaque;

#[derive(DeepClone, HeapSize)]
struct Tagged<'a, Tag, R: ?Sized, const N: usize>([u8; N], PhantomData<Tag>, &'a R);

#[derive(DeepClone, HeapSize)]
struct Items<I: Iterator>(Vec<I::Item>, Option<<I as Iterator>::Item>);

#[derive(DeepClone, HeapSize)]
struct Unsized<T: ?Sized>(Shared<T>, Boxed<T>, Option<Boxed<Self>>);

#[derive(DeepClone, HeapSize)]
struct Table<K, S: Keying<K>, A: Allocator, G: Growth>(StableMap<K, u8, S, A, G>);

#[derive(DeepClone, HeapSize)]
struct Owner<A: Allocator>(A, Vector<u8, A>);

#[derive(DeepClone, HeapSize)]
enum Never {}

assert_impl!(Tree<u8>: DeepClone + HeapSize);
assert_not_impl!(Tree<Opaque>: DeepClone);
assert_not_impl!(Tree<Opaque>: HeapSize);
assert_impl!(Tagged<'static, Opaque, Opaque, 3>: DeepClone + HeapSize);
assert_impl!(Items<std::ops::Range<u8>>: DeepClone + HeapSize);
assert_impl!(Unsized<str>: DeepClone + HeapSize);
assert_impl!(Table<u8, std::hash::RandomState, &'static Budget, Policy>: DeepClone + HeapSize);
assert_impl!(Owner<SharedBudget>: DeepClone + HeapSize);
assert_impl!(Never: DeepClone + HeapSize);

#[test]
fn no_name_of_the_users_is_in_the_way() {
    #![allow(dead_code, non_camel_case_types)]
    struct Result;
    struct Ok;
    struct Error;
    struct usize;

    #[derive(Debug, PartialEq, cont::DeepClone, cont::HeapSize)]
    struct Unit;

    macro_rules! declare {
        ($field:ident: $type:ty) => {
            #[derive(Debug, PartialEq, cont::DeepClone, cont::HeapSize)]
            struct Named {
                r#type: Unit,
                #[cfg(any())]
                absent: Opaque,
                $field: $type,
            }
        };
    }
    declare!(text: Box<str>);

    let named = Named { r#type: Unit, text: "four".into() };
    assert_eq!((named.deep_heap_bytes(), named.try_deep_clone().unwrap()), (4, named));
}
