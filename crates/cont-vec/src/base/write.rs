//! The loops that fill free slots. They trust no length, and count each slot as it is filled, so
//! that a panic loses nothing.
//!
//! A copy of plain data becomes a `memcpy` only if the optimiser knows that the slots overlap no
//! source. A `&mut` argument tells it so, but the fact does not survive inlining, and so the loop
//! for copies from a slice stays a function of its own.

use core::iter::{Cloned, Copied};
use core::mem::MaybeUninit;
use core::ops::ControlFlow;
use core::slice;

use crate::support::primitive;

type Slots<T> = [MaybeUninit<T>];

/// Fills the leading slots with clones of `source`, adding 1 to `count` for each.
#[inline(always)]
pub(super) fn clones<T: Clone>(slots: &mut Slots<T>, source: &[T], count: &mut usize) {
    if primitive::copy_if_plain(slots, source) {
        *count += source.len();
    } else {
        copy_each(slots, source.iter().cloned(), count);
    }
}

/// Fills the leading slots with `items`, adding 1 to `count` for each. If more come than there are
/// slots, it returns the first that found none, and the rest. So it may for one that an exact hint denied.
#[inline(always)]
pub(super) fn items<T, I: Iterator<Item = T>>(
    slots: &mut Slots<T>,
    items: I,
    count: &mut usize,
) -> Option<(T, I)> {
    let copies = primitive::is::<I, Copied<slice::Iter<'_, T>>>()
        || primitive::is::<I, Cloned<slice::Iter<'_, T>>>();
    if copies && items.size_hint().0 <= slots.len() {
        copy_each(slots, items, count);
        return None;
    }
    move_each(slots, items, count)
}

/// For the iterators of a slice, whose length is true.
#[inline(never)]
fn copy_each<T>(slots: &mut Slots<T>, items: impl Iterator<Item = T>, count: &mut usize) {
    for (slot, item) in slots.iter_mut().zip(items) {
        slot.write(item);
        *count += 1;
    }
}

/// Each way out of these loops has a known count, so they vectorise.
#[inline(always)]
fn move_each<T, I: Iterator<Item = T>>(
    slots: &mut Slots<T>,
    mut items: I,
    count: &mut usize,
) -> Option<(T, I)> {
    let mut next = 0;
    // Two words are most likely a slice's iterator. Its own test for the end folds into that of the
    // hint, which leaves one way out, and no need to do the last items one by one.
    if size_of::<I>() == 2 * size_of::<usize>() {
        let exact = matches!(items.size_hint(), (least, Some(most)) if least == most);
        while (next < slots.len()) & (items.size_hint().0 != 0) {
            slots[next].write(items.next()?);
            next += 1;
            *count += 1;
        }
        // Nothing is left unless an exact hint was false, and the caller's slow path takes that.
        if exact {
            return Some((items.next()?, items));
        }
    }
    // `try_for_each` lets a chain or a flattening run its own inner loops.
    let full = next == slots.len()
        || items
            .try_for_each(|item| {
                slots[next].write(item);
                next += 1;
                *count += 1;
                if next < slots.len() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            })
            .is_break();
    if full { Some((items.next()?, items)) } else { None }
}
