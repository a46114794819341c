//! The vacant slots of an array whose elements stay where they are, and the memory rules of such an array.

use core::mem;

use super::{NO_NODE, Room, step};
use crate::Error;

/// One place in the array. While it is vacant, it lends two numbers to the [`FreeList`].
pub trait Slot {
    /// Whether it has no element.
    fn is_vacant(&self) -> bool;

    /// Its link to lower slots (0) or to higher ones (1).
    fn link(&mut self, side: usize) -> &mut u32;
}

/// All the vacant slots, in the order of their reuse.
///
/// First comes a stack, with the last slot vacated on top. A stacked slot's lower link is its own number, and
/// its higher one leads on. Below the stack lie the *sorted* slots, as a splay tree with the lowest at its
/// root: that needs no memory of its own, and is quickest at the ends, where it is used.
#[derive(Clone, Copy, Debug)]
pub struct FreeList {
    first: u32,
}

#[inline]
fn link(slots: &mut [impl Slot], slot: u32, side: usize) -> &mut u32 {
    slots[slot as usize].link(side)
}

impl FreeList {
    /// No slot is vacant.
    pub const EMPTY: Self = Self { first: NO_NODE };

    /// The vacant ones of `slots`, with the highest to be reused first.
    pub fn of(slots: &mut [impl Slot]) -> Self {
        let mut list = Self::EMPTY;
        for (number, slot) in (0..).zip(slots).filter(|(_, slot)| slot.is_vacant()) {
            list.push(number, slot);
        }
        list
    }

    /// The slot to fill next, or [`NO_NODE`].
    #[inline]
    #[must_use]
    pub const fn first(self) -> u32 {
        self.first
    }

    /// Adds `slot`, which has that `number` and has just been vacated.
    #[inline]
    pub fn push(&mut self, number: u32, slot: &mut impl Slot) {
        *slot.link(0) = number;
        *slot.link(1) = mem::replace(&mut self.first, number);
    }

    /// Takes off the first slot, which the caller then fills.
    #[inline]
    pub fn pop(&mut self, slots: &mut [impl Slot]) {
        let (slot, next) = (self.first, *link(slots, self.first, 1));
        self.first = if *link(slots, slot, 0) == slot { next } else { splay(slots, next, 0) };
    }

    /// Has the slots that are vacant now reused lowest first. Amortised O(log n) for each that was pushed.
    pub fn sort(&mut self, slots: &mut [impl Slot]) {
        let mut root = self.first;
        while root != NO_NODE && *link(slots, root, 0) == root {
            root = *link(slots, root, 1);
        }
        let (mut slot, bottom) = (self.first, root);
        while slot != bottom {
            root = splay(slots, root, slot);
            let (side, next) = (usize::from(slot > root), *link(slots, slot, 1));
            *link(slots, slot, side) = match root {
                NO_NODE => NO_NODE,
                _ => mem::replace(link(slots, root, side), NO_NODE),
            };
            *link(slots, slot, 1 - side) = root;
            (root, slot) = (slot, next);
        }
        self.first = splay(slots, root, 0);
    }

    /// Forgets the vacant slots at the end, and returns how many slots are left. If there were such, it
    /// also sorts the others.
    pub fn trim(&mut self, slots: &mut [impl Slot]) -> usize {
        let kept = slots.iter().rposition(|slot| !slot.is_vacant()).map_or(0, |last| last + 1);
        step(slots.len() - kept);
        if kept == 0 {
            *self = Self::EMPTY;
        } else if kept < slots.len() {
            self.sort(slots);
            let lowest_gone = splay(slots, self.first, kept as u32);
            let rest = *link(slots, lowest_gone, 0);
            self.first = splay(slots, rest, 0);
        }
        kept
    }
}

/// Turns the tree at `root` until `wanted`, or a slot next to it in order, is at the top, and returns that.
#[cold]
#[inline(never)]
fn splay(slots: &mut [impl Slot], mut root: u32, wanted: u32) -> u32 {
    // The slots that were passed form two trees, of the lower ones and of the higher.
    let (mut tops, mut inner_ends) = ([NO_NODE; 2], [NO_NODE; 2]);
    while root != NO_NODE && root != wanted {
        step(1);
        let side = usize::from(wanted > root);
        let mut child = *link(slots, root, side);
        if child != NO_NODE && child != wanted && usize::from(wanted > child) == side {
            *link(slots, root, side) = mem::replace(link(slots, child, 1 - side), root);
            (root, child) = (child, *link(slots, child, side));
        }
        if child == NO_NODE {
            break;
        }
        match mem::replace(&mut inner_ends[1 - side], root) {
            NO_NODE => tops[1 - side] = root,
            end => *link(slots, end, side) = root,
        }
        root = child;
    }
    for side in (0..2).filter(|&side| inner_ends[side] != NO_NODE) {
        *link(slots, inner_ends[side], 1 - side) =
            mem::replace(link(slots, root, side), tops[side]);
    }
    root
}

/// Memory whose elements keep their slots, so that one in a high slot *pins* all those below it. Its room is
/// a number of its own, which a cap or a shrink can lower beneath the slots that it holds.
pub trait Pinned: Room + Sized {
    /// The places of its array.
    type Slot: Slot;

    /// The slots in use, with the list of the vacant ones.
    fn slots_mut(&mut self) -> (&mut [Self::Slot], &mut FreeList);

    /// Drops the slots from `count` on, which are vacant and in no list.
    fn truncate_slots(&mut self, count: usize);

    /// Holds at least `count` slots.
    ///
    /// # Errors
    /// An overflow or the allocator.
    fn try_hold(&mut self, count: usize) -> Result<(), Error>;

    /// Holds no more than `count` slots or those in use, if the allocator agrees.
    fn hold_at_most(&mut self, count: usize);

    /// Stores the room.
    fn put_room(&mut self, room: usize);

    /// Forgets the vacant slots at the end, and returns how many slots are left.
    fn trim(&mut self) -> usize {
        let (slots, vacant) = self.slots_mut();
        let kept = vacant.trim(slots);
        self.truncate_slots(kept);
        kept
    }

    /// Ends every removal. While the policy would shrink, new elements take the lowest slots, so that the
    /// high ones empty.
    #[inline]
    fn after_removal(&mut self) {
        if self.shrunk_room(self.used()).is_some() {
            let (slots, vacant) = self.slots_mut();
            vacant.sort(slots);
            let kept = self.trim();
            if let Some(capacity) = self.shrunk_room(kept) {
                self.shrink_to(capacity);
            }
        }
    }
}

/// The methods of [`Room`] that are alike in all that is [`Pinned`].
#[doc(hidden)]
#[macro_export]
macro_rules! pinned_room {
    () => {
        fn try_set_room(&mut self, capacity: usize) -> Result<(), $crate::Error> {
            if capacity > self.room() {
                return self.try_hold(capacity).map(|()| self.put_room(capacity));
            }
            self.trim();
            self.put_room(capacity.max(self.used()));
            self.hold_at_most(capacity);
            Ok(())
        }

        fn try_obey_cap(&mut self, max: usize) -> Result<(), $crate::Error> {
            self.put_room(max.clamp(self.used(), self.room()));
            Ok(())
        }
    };
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;
    use std::vec::Vec;

    use super::*;

    impl Slot for Option<[u32; 2]> {
        fn is_vacant(&self) -> bool {
            self.is_some()
        }

        fn link(&mut self, side: usize) -> &mut u32 {
            &mut self.as_mut().expect("only vacant slots are linked")[side]
        }
    }

    #[test]
    fn it_is_a_stack_on_top_of_a_sorted_set() {
        let mut rng = cont_testkit::Rng::new(7);
        let (mut slots, mut list) = (Vec::<Option<[u32; 2]>>::new(), FreeList::EMPTY);
        let (mut stacked, mut sorted) = (Vec::new(), BTreeSet::new());
        for turn in 0..cont_testkit::unless_miri(40_000, 100) {
            let fills = if turn / 2000 % 2 == 0 { 14 } else { 3 };
            match rng.below(20) {
                choice if choice < fills || slots.is_empty() => {
                    let expected = stacked.pop().or_else(|| sorted.pop_first());
                    assert_eq!(list.first(), expected.unwrap_or(NO_NODE));
                    if let Some(slot) = expected {
                        list.pop(&mut slots);
                        slots[slot as usize] = None;
                    } else {
                        slots.push(None);
                    }
                }
                18 => {
                    list.sort(&mut slots);
                    sorted.extend(stacked.drain(..));
                }
                19 if slots[slots.len() - 1].is_vacant() => {
                    let kept = list.trim(&mut slots);
                    slots.truncate(kept);
                    sorted.extend(stacked.drain(..));
                    sorted.retain(|&slot| (slot as usize) < kept);
                }
                _ => {
                    let slot = rng.below(slots.len() + 9).min(slots.len() - 1);
                    if !slots[slot].is_vacant() {
                        slots[slot] = Some([0; 2]);
                        list.push(slot as u32, &mut slots[slot]);
                        stacked.push(slot as u32);
                    }
                }
            }
        }
    }
}
