//! The entries in their numbered slots, and the vacant slots between them.

use core::mem;

use cont_core::raw::Allocator;
use cont_vec::steady::__parts::Blocks;

use crate::lines::line::ShortHash;

/// Slot numbers are below this, which ends the free list.
pub(super) const NO_SLOT: u32 = u32::MAX;

#[derive(Clone)]
pub(crate) enum Slot<K, V> {
    Full {
        hash: ShortHash,
        key: K,
        value: V,
    },
    /// A *gap* is a longest run of these.
    Vacant {
        /// The slot that was vacated before this one.
        next: u32,
        /// A slot of the same gap. At an end of the gap it is the other end, so a walk leaps over it at once.
        /// Elsewhere it is left as it was, and the lesser of it and the slot is where the gap started just after
        /// this slot was vacated. Slots are reused in the reverse order, so that is true again at this one's turn.
        far: u32,
    },
}

impl<K, V> Slot<K, V> {
    #[inline]
    pub(super) fn hash(&self) -> Option<ShortHash> {
        if let Self::Full { hash, .. } = self { Some(*hash) } else { None }
    }

    #[inline]
    fn far(&self) -> Option<usize> {
        if let Self::Vacant { far, .. } = self { Some(*far as usize) } else { None }
    }
}

/// A slot, borrowed or owned.
pub(crate) trait Open {
    type Entry;

    /// The entry, or the `far` of a vacant slot.
    fn open(self) -> Result<Self::Entry, usize>;
}

macro_rules! impl_open {
    ($([$($lifetime:tt)?] $slot:ty => $entry:ty;)+) => {$(
        impl<$($lifetime,)? K, V> Open for $slot {
            type Entry = $entry;

            #[inline(always)]
            fn open(self) -> Result<$entry, usize> {
                match self {
                    Slot::Full { key, value, .. } => Ok((key, value)),
                    Slot::Vacant { far, .. } => Err(far.clone() as usize),
                }
            }
        }
    )+};
}

impl_open! {
    [] Slot<K, V> => (K, V);
    ['a] &'a Slot<K, V> => (&'a K, &'a V);
    ['a] &'a mut Slot<K, V> => (&'a mut K, &'a mut V);
}

pub(crate) struct Slots<K, V, A: Allocator> {
    pub(crate) blocks: Blocks<Slot<K, V>, A>,
    /// How many of `blocks` are full.
    len: usize,
    /// Starts the list of all vacant slots, the last one vacated first.
    first_vacant: u32,
}

impl<K, V, A: Allocator> Slots<K, V, A> {
    pub(super) const fn new(alloc: A) -> Self {
        Self { blocks: Blocks::new(alloc), len: 0, first_vacant: NO_SLOT }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub(super) fn bound(&self) -> usize {
        self.blocks.count()
    }

    #[inline(always)]
    pub(super) fn get(&self, slot: usize) -> Option<(&K, &V)> {
        self.blocks.get(slot)?.open().ok()
    }

    #[inline(always)]
    pub(super) fn get_mut(&mut self, slot: usize) -> Option<(&mut K, &mut V)> {
        self.blocks.get_mut(slot)?.open().ok()
    }

    /// The slot that the next entry will take.
    #[inline]
    pub(super) fn next_slot(&self) -> usize {
        if self.first_vacant == NO_SLOT { self.bound() } else { self.first_vacant as usize }
    }

    #[inline]
    fn far(&self, slot: usize) -> Option<usize> {
        self.blocks.get(slot)?.far()
    }

    /// The first full slot from `slot` on, or the bound.
    #[inline]
    pub(super) fn first_full(&self, mut slot: usize) -> usize {
        while let Some(far) = self.far(slot) {
            cont_core::raw::step(1);
            slot = far.max(slot) + 1;
        }
        slot
    }

    /// The least bound that keeps every entry.
    #[inline]
    pub(super) fn tight_bound(&self) -> usize {
        self.far(self.bound().wrapping_sub(1)).unwrap_or(self.bound())
    }

    /// Tells each end of a gap of the other.
    #[inline]
    fn mark_gap(&mut self, first: usize, last: usize) {
        for (end, other) in [(first, last), (last, first)] {
            if let Some(Slot::Vacant { far, .. }) = self.blocks.get_mut(end) {
                *far = other as u32;
            }
        }
    }

    /// Fills [`next_slot`](Self::next_slot), in room that was reserved, and returns it.
    #[inline(always)]
    pub(super) fn put(&mut self, hash: ShortHash, key: K, value: V) -> usize {
        let slot = self.next_slot();
        // In two steps, since unoptimised code copies an entry at each call that it passes through.
        let place =
            if self.first_vacant == NO_SLOT { self.append(NO_SLOT, 0) } else { self.reuse(slot) };
        *place = Slot::Full { hash, key, value };
        self.len += 1;
        slot
    }

    /// Adds a vacant slot at the end, in room that was reserved. The caller fills it, or vouches for its links.
    #[inline]
    pub(super) fn append(&mut self, next: u32, far: u32) -> &mut Slot<K, V> {
        let Ok(place) = self.blocks.push_within_capacity(Slot::Vacant { next, far }) else {
            panic!("room was reserved")
        };
        place
    }

    /// Takes the first vacant slot out of the free list and out of its gap, for the caller to fill.
    #[inline]
    fn reuse(&mut self, slot: usize) -> &mut Slot<K, V> {
        let first = self.far(slot).map_or(slot, |far| far.min(slot));
        let last = self.far(first).unwrap_or(slot);
        if first < slot {
            self.mark_gap(first, slot - 1);
        }
        if slot < last {
            self.mark_gap(slot + 1, last);
        }
        let place = self.blocks.get_mut(slot).expect("a listed slot exists");
        if let Slot::Vacant { next, .. } = place {
            self.first_vacant = *next;
        }
        place
    }

    /// Makes `slot` vacant and the next to be reused, and returns what it held.
    #[inline]
    fn vacate(&mut self, slot: usize, first: usize) -> Option<Slot<K, V>> {
        let last = self.far(slot + 1).unwrap_or(slot);
        let vacant = Slot::Vacant { next: self.first_vacant, far: first as u32 };
        let held = mem::replace(self.blocks.get_mut(slot)?, vacant);
        self.first_vacant = slot as u32;
        if first != last {
            self.mark_gap(first, last);
        }
        Some(held)
    }

    /// Removes the entry in `slot`, which is full.
    #[inline]
    pub(super) fn take(&mut self, slot: usize) -> Option<(K, V)> {
        self.len -= 1;
        self.vacate(slot, self.far(slot.wrapping_sub(1)).unwrap_or(slot))?.open().ok()
    }

    /// Removes the highest slot, which is full.
    #[inline]
    pub(super) fn pop(&mut self) -> Option<(K, V)> {
        self.len -= 1;
        self.blocks.pop()?.open().ok()
    }

    /// Forgets the entries, for a caller that is about to empty `blocks`.
    pub(super) fn forget_all(&mut self) {
        (self.len, self.first_vacant) = (0, NO_SLOT);
    }

    /// Takes on the count and the free list of `source`, once `blocks` is a copy of its own.
    pub(super) fn finish_copy(&mut self, source: &Self) {
        (self.len, self.first_vacant) = (source.len, source.first_vacant);
    }

    /// Forgets the vacant slots at the end, and has the others reused lowest first. It trusts no link.
    pub(super) fn relink(&mut self) {
        cont_core::raw::step(self.bound());
        let tight = self.blocks.iter().rposition(|slot| slot.hash().is_some());
        self.blocks.truncate(tight.map_or(0, |last| last + 1));
        self.first_vacant = NO_SLOT;
        for slot in (0..self.bound()).rev() {
            if self.far(slot).is_some() {
                self.vacate(slot, slot);
            }
        }
    }

    /// Asserts what the fields say. It allocates nothing.
    pub(super) fn check(&self) {
        assert_eq!(self.blocks.iter().filter_map(Slot::hash).count(), self.len);
        let link = |slot: u32| match self.blocks.get(slot as usize) {
            Some(Slot::Vacant { next, .. }) => Some((slot as usize, *next)),
            _ => None,
        };
        let free_list = core::iter::successors(link(self.first_vacant), |&(_, next)| link(next));
        let vacant = self.bound() - self.len;
        assert_eq!(free_list.take(vacant + 1).count(), vacant);

        let mut first = 0;
        while first < self.bound() {
            let end = (first..).find(|&slot| self.far(slot).is_none()).unwrap_or(first);
            if end > first {
                assert_eq!((self.far(first), self.far(end - 1)), (Some(end - 1), Some(first)));
                assert!(
                    (first..end)
                        .all(|slot| self.far(slot).is_some_and(|far| (first..end).contains(&far)))
                );
            }
            first = end + 1;
        }
    }
}

#[cfg(feature = "zeroize")]
impl<K: zeroize::Zeroize, V: zeroize::Zeroize> zeroize::Zeroize for Slot<K, V> {
    fn zeroize(&mut self) {
        if let Ok((key, value)) = self.open() {
            key.zeroize();
            value.zeroize();
        }
    }
}
