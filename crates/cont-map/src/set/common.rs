//! The elements that a set shares with a much smaller one, found from the smaller one's side.

use super::SetBase;
use super::iter::Elements;
use crate::map::table::Order;
use crate::{Keying, Table};

/// How many indices an ordered search holds. Each pass settles at least half as many.
const BATCH: usize = 256;

/// Yields `set`'s own elements, and in index order if its table promises that.
pub(super) struct Common<'a, K, S, T: Table<K, ()>> {
    set: &'a SetBase<K, S, T>,
    /// The smaller set. An ordered search goes over it once for each batch.
    few: Elements<'a, K>,
    /// The lowest shared indices that are still to come, descending, in the first `pending` places.
    batch: [u32; BATCH],
    pending: usize,
    /// The lowest index that no batch has covered.
    resume: Option<u32>,
}

impl<'a, K, S: Keying<K>, T: Table<K, ()>> Common<'a, K, S, T> {
    /// `None` if going over `set` itself takes no more lookups, or is the only way to keep its order.
    pub(super) fn new(set: &'a SetBase<K, S, T>, few: &'a SetBase<K, S, T>) -> Option<Self> {
        let passes = match T::ORDER {
            Order::Hashes => 1,
            Order::Indices => few.len() / (BATCH / 2) + 1,
            Order::Links => return None,
        };
        (few.len().saturating_mul(passes) < set.len()).then(|| Self {
            set,
            few: few.elements(),
            batch: [0; BATCH],
            pending: 0,
            resume: Some(0),
        })
    }

    /// Finds the lowest shared indices from `start` on. The iterator may own no memory to sort them all
    /// in: a destructor would lengthen its borrow of the sets.
    fn refill(&mut self, start: u32) {
        self.resume = None;
        for index in self.few.clone().filter_map(|element| self.set.get_index_of(element)) {
            let index = index as u32;
            if index >= start && self.resume.is_none_or(|end| index < end) {
                self.batch[self.pending] = index;
                self.pending += 1;
                if self.pending == BATCH {
                    self.pending = BATCH / 2;
                    // Past `start` even if a faulty `Eq` finds one index many times.
                    self.resume =
                        Some((*self.batch.select_nth_unstable(BATCH / 2).1).max(start + 1));
                }
            }
        }
        self.batch[..self.pending].sort_unstable_by(|left, right| right.cmp(left));
    }
}

impl<'a, K, S: Keying<K>, T: Table<K, ()>> Iterator for Common<'a, K, S, T> {
    type Item = &'a K;

    fn next(&mut self) -> Option<&'a K> {
        if T::ORDER == Order::Hashes {
            return self.few.find_map(|element| self.set.get(element));
        }
        if self.pending == 0 {
            self.refill(self.resume?);
        }
        self.pending = self.pending.checked_sub(1)?;
        self.set.get_index(self.batch[self.pending] as usize)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.few.len()))
    }
}

impl<K, S, T: Table<K, ()>> Clone for Common<'_, K, S, T> {
    fn clone(&self) -> Self {
        Self { few: self.few.clone(), ..*self }
    }
}
