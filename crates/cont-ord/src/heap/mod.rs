//! The priority queues, with their guard and iterators.

mod binary;
mod interval;
mod min_max;
#[allow(unsafe_code)]
mod peek_mut;
mod sorted;

use cont_core::raw::{Absorb, Allocator};
use cont_core::{Error, Growth};
use cont_vec::Vector;

use crate::order::should_trade;
pub use crate::support::vector_backed::{Drain, IntoIter, Iter};
pub use binary::Heap;
pub use min_max::MinMaxHeap;
pub use peek_mut::PeekMut;
pub use sorted::{DrainSorted, IntoIterSorted};

/// Keeps what `keep` accepts, and then calls `arrange` with the number of elements that did not
/// move, also if `keep` panics.
fn retain<T, A: Allocator, G: Growth>(
    elements: &mut Vector<T, A, G>,
    mut keep: impl FnMut(&T) -> bool,
    arrange: impl FnOnce(&mut [T], usize),
) {
    let Some(unmoved) = elements.iter().position(|element| !keep(element)) else { return };
    let mut seen = 0;
    scopeguard::guard(elements, |elements| arrange(elements, unmoved)).retain(|element| {
        seen += 1;
        seen <= unmoved || (seen > unmoved + 1 && keep(element))
    });
}

/// Takes the last element off and hands it to `refill`, which returns the one that leaves.
///
/// The policy is asked before `refill`, so if it panics the rest is still a heap.
#[inline]
fn remove_with<T, A: Allocator, G: Growth>(
    elements: &mut Vector<T, A, G>,
    refill: impl FnOnce(&mut [T], T) -> T,
) -> Option<T> {
    let last = elements.pop()?;
    Some(refill(elements, last))
}

/// Moves the elements of two heaps into the first, and returns how many at its start form a heap.
fn try_join<T, C, A: Allocator, G: Growth>(
    own: &mut Vector<T, A, G>,
    other: &mut Vector<T, A, G>,
) -> Result<usize, Error> {
    let (len, other_len) = (own.len(), other.len());
    if should_trade::<C, A, G>((len, own.capacity()), (other_len, other.capacity()))
        && other.try_append(own).absorb().is_some()
    {
        core::mem::swap(own, other);
        return Ok(other_len);
    }
    own.try_append(other)?;
    // An order with a state may differ between the two.
    if len < other_len && size_of::<C>() == 0 {
        own.rotate_left(len);
        return Ok(other_len);
    }
    Ok(len)
}
