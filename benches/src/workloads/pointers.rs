//! `Boxed` and `Shared` against `Box`, `Arc` and smol_str.

use std::hint::black_box;
use std::ops::Deref;
use std::sync::Arc;

use cont_ptr::{Boxed, Shared};
use smol_str::SmolStr;

use super::Inputs;
use super::string::{in_batches, lines};
use crate::race::{Race, Workload};
use crate::text::Words;

/// A full binary tree with a pointer to each node.
trait Tree: Clone + 'static {
    fn build(levels: u32) -> Self;
    fn sum(&self) -> u64;
}

macro_rules! trees {
    ($($tree:ident: $pointer:ident),+) => {$(
        #[derive(Clone)]
        struct $tree(Option<$pointer<(u64, Self, Self)>>);

        impl Tree for $tree {
            fn build(levels: u32) -> Self {
                let node = |below| $pointer::new((levels.into(), Self::build(below), Self::build(below)));
                Self(levels.checked_sub(1).map(node))
            }

            fn sum(&self) -> u64 {
                self.0.as_deref().map_or(0, |(value, left, right)| value + left.sum() + right.sum())
            }
        }
    )+};
}

trees!(BoxedTree: Boxed, BoxTree: Box, SharedTree: Shared, ArcTree: Arc);

pub(super) fn workloads(inputs: &Inputs) -> Vec<Workload> {
    let (levels, words) = (inputs.pick(4, 12, 16), inputs.words());
    let nodes = (1 << levels) - 1;
    vec![
        Workload::new("boxed tree: build, clone, drop", move || {
            Race::new(nodes)
                .ours("Boxed", move |_| life_of::<BoxedTree>(levels))
                .peer("Box", move |_| life_of::<BoxTree>(levels))
        }),
        Workload::new("shared tree: build, clone, drop", move || {
            Race::new(nodes)
                .ours("Shared", move |_| life_of::<SharedTree>(levels))
                .peer("Arc", move |_| life_of::<ArcTree>(levels))
        }),
        Workload::new("clone long text", move || {
            let lines = lines(words);
            Race::new(lines.len())
                .ours_on("Shared", move || texts::<Shared<str>>(lines), |texts, _| clone(texts))
                .peer_on("Arc", move || texts::<Arc<str>>(lines), |texts, _| clone(texts))
                .peer_on("smol_str", move || texts::<SmolStr>(lines), |texts, _| clone(texts))
        }),
    ]
}

/// Cloning a tree of boxes copies every node, and one of shared pointers only counts the root.
fn life_of<T: Tree>(levels: u32) -> u64 {
    let tree = black_box(T::build(black_box(levels)));
    black_box(tree.clone()).sum()
}

fn texts<T: for<'a> From<&'a str>>(lines: Words) -> Vec<T> {
    lines.iter().map(|&line| line.into()).collect()
}

fn clone<T: Clone + Deref<Target = str>>(texts: &[T]) -> u64 {
    in_batches(texts, T::clone)
}
