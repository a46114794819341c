//! Filling slots with copies of another's entries.

use cont_core::Error;
use cont_core::raw::Allocator;

use super::Slots;

impl<K, V, A: Allocator> Slots<K, V, A> {
    /// Becomes a copy of `source`, with the same free list and handles. After an error or a panic it is
    /// still empty.
    ///
    /// # Panics
    /// Unless it has no slot in use, and as many as `source` uses.
    #[inline]
    pub(in crate::stable) fn try_copy_from(
        &mut self,
        source: &Self,
        mut copy: impl FnMut(&K, &V) -> Result<(K, V), Error>,
    ) -> Result<(), Error> {
        let bound = source.bound();
        assert!(self.bound == 0 && bound <= self.capacity(), "room was made");
        let stamps = &source.stamps.as_slice()[..source.stamps.len().min(bound)];
        let stamps =
            &stamps[..stamps.iter().rposition(|&stamp| stamp != 0).map_or(0, |last| last + 1)];
        if self.stamps.len() < stamps.len() {
            // SAFETY: `stamps` is on `alloc`.
            unsafe { self.stamps.try_resize(stamps.len(), &self.alloc) }?;
        }
        let (from, to, vacancies) = (source.arrays(), self.arrays(), source.vacancies());
        // `self` still has no entry, so the guard drops those made so far.
        let mut made = scopeguard::guard(0, |made: usize| {
            let mut walk = source.walk();
            for slot in core::iter::from_fn(|| walk.next(vacancies)).take(made) {
                // SAFETY: the first `made` occupied slots were filled in `to`.
                drop(unsafe { (to.at(slot).0.read(), to.at(slot).1.read()) });
            }
        });
        let mut walk = source.walk();
        while let Some(slot) = walk.next(vacancies) {
            // SAFETY: the slot is occupied in `from`, and within the slots of `to`.
            unsafe {
                let (key, value) = copy(from.at(slot).0.as_ref(), from.at(slot).1.as_ref())?;
                to.at(slot).0.write(key);
                to.at(slot).1.write(value);
            }
            *made += 1;
        }
        scopeguard::ScopeGuard::into_inner(made);
        if source.len != source.bound {
            // Only the links are copied: another thread may be writing to a key's atomics.
            // SAFETY: a vacant slot holds a link. Both have `bound` slots, and `self` no vacancy.
            unsafe {
                vacancies.for_each(bound, |slot| {
                    to.keys.add(slot).cast::<u32>().write(from.keys.add(slot).cast().read())
                });
                self.blocks.copy_vacancies(source.blocks, bound);
            }
        }
        self.stamps.as_mut_slice()[..stamps.len()].copy_from_slice(stamps);
        (self.len, self.bound, self.first_vacant) = (source.len, source.bound, source.first_vacant);
        Ok(())
    }
}
