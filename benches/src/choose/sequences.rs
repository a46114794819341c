//! The containers that serve operations by position. Each serves them all, at whatever cost, except that a
//! `SteadyVector` is changed only at its back.

use std::collections::{LinkedList, VecDeque};

use cont_deque::Deque;
use cont_list::List;
use cont_vec::{SmallVector, SteadyVector, ThinVector, Vector};

use super::mix::{Op, Weights};
use super::runner::{Build, Player, Value, sum};
use super::stream::PositionStep::{self, *};
use crate::race::Role;

/// The elements that a `SmallVector` holds inline.
const INLINE: usize = 16;

pub(super) fn entrants<const W: usize>(
    weights: &Weights,
) -> Vec<(Role, &'static str, Build<u64, PositionStep>)> {
    let mut all: Vec<(Role, &str, Build<u64, PositionStep>)> = vec![
        (Role::Ours, "Vector", pushed::<Vector<Value<W>>>),
        (Role::Ours, "SmallVector", pushed::<SmallVector<Value<W>, INLINE>>),
        (Role::Ours, "ThinVector", pushed::<ThinVector<Value<W>>>),
        (Role::Ours, "Deque", pushed::<Deque<Value<W>>>),
        (Role::Ours, "List", pushed::<List<Value<W>>>),
        (Role::Peer, "Vec", pushed::<Vec<Value<W>>>),
        (Role::Peer, "VecDeque", pushed::<VecDeque<Value<W>>>),
        (Role::Peer, "LinkedList", pushed::<LinkedList<Value<W>>>),
    ];
    if ![Op::PushFront, Op::PopFront, Op::InsertAt, Op::RemoveAt].iter().any(|&op| weights.has(op))
    {
        all.insert(3, (Role::Ours, "SteadyVector", pushed::<SteadyVector<Value<W>>>));
    }
    all
}

fn pushed<C: Player<PositionStep> + Default + 'static>(
    values: &[u64],
) -> Box<dyn Player<PositionStep>> {
    let mut container = Box::<C>::default();
    for &value in values {
        container.step(&PushBack(value));
    }
    container
}

macro_rules! vectors {
    ($($vector:ty),+) => {$(
        impl<const W: usize> Player<PositionStep> for $vector {
            #[inline(always)]
            fn step(&mut self, step: &PositionStep) -> u64 {
                match *step {
                    PushBack(value) => self.push([value; W]),
                    PushFront(value) => self.insert(0, [value; W]),
                    InsertAt(at, value) => self.insert(at, [value; W]),
                    PopBack => return sum(&self.pop()),
                    PopFront => return self.remove(0)[0],
                    RemoveAt(at) => return self.remove(at)[0],
                    Index(at) => return self[at][0],
                    Scan => return sum(self.iter()),
                }
                0
            }
        }
    )+};
}

vectors!(Vector<Value<W>>, SmallVector<Value<W>, INLINE>, ThinVector<Value<W>>, Vec<Value<W>>);

impl<const W: usize> Player<PositionStep> for SteadyVector<Value<W>> {
    #[inline(always)]
    fn step(&mut self, step: &PositionStep) -> u64 {
        match *step {
            PushBack(value) => self.push([value; W]),
            PopBack => return sum(&self.pop()),
            Index(at) => return self[at][0],
            Scan => return self.runs().map(sum).fold(0, u64::wrapping_add),
            _ => unreachable!("`entrants` leaves it out"),
        }
        0
    }
}

/// The containers with two ends share those calls, and differ in the middle.
macro_rules! two_ended {
    ($($container:ident),+; |$this:ident, $at:ident, $value:ident| $index:expr, $insert:expr, $remove:expr) => {$(
        impl<const W: usize> Player<PositionStep> for $container<Value<W>> {
            #[inline(always)]
            fn step(&mut self, step: &PositionStep) -> u64 {
                let $this = self;
                match *step {
                    PushBack(value) => _ = $this.push_back([value; W]),
                    PushFront(value) => _ = $this.push_front([value; W]),
                    InsertAt($at, value) => {
                        let $value = [value; W];
                        $insert;
                    }
                    PopBack => return sum(&$this.pop_back()),
                    PopFront => return sum(&$this.pop_front()),
                    RemoveAt($at) => return sum(&$remove),
                    Index($at) => return sum($index),
                    Scan => return sum($this.iter()),
                }
                0
            }
        }
    )+};
}

two_ended!(Deque, VecDeque; |deque, at, value| deque.get(at), deque.insert(at, value), deque.remove(at));

two_ended!(List; |list, at, value|
    list.handle_at(at).and_then(|handle| list.get(handle)),
    match list.handle_at(at) {
        Some(next) => list.insert_before(next, value),
        None => list.push_back(value),
    },
    list.handle_at(at).and_then(|handle| list.remove(handle))
);

// Its cursors are unstable. `split_off` walks from the nearer end, and `append` is O(1).
two_ended!(LinkedList; |list, at, value|
    if at < list.len() / 2 { list.iter().nth(at) } else { list.iter().nth_back(list.len() - 1 - at) },
    {
        let mut tail = list.split_off(at);
        list.push_back(value);
        list.append(&mut tail);
    },
    {
        let mut tail = list.split_off(at);
        let removed = tail.pop_front();
        list.append(&mut tail);
        removed
    }
);
