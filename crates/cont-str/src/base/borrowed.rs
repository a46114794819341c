//! Removals from static text, which copy only what they keep.

use core::ops::Range;

use cont_core::Error;
use cont_core::raw::Absorb;
use scopeguard::{ScopeGuard, guard};

use super::StrBase;
use crate::Storage;

impl<S: Storage> StrBase<S> {
    /// Puts `text` in the place of the whole characters `range` of `borrowed`, which is this string's
    /// static text. A failure or a panic leaves the borrow.
    #[cold]
    pub(super) fn try_replace_borrowed(
        &mut self,
        borrowed: &'static str,
        range: Range<usize>,
        text: &str,
    ) -> Result<(), Error> {
        let (head, tail) = (&borrowed[..range.start], &borrowed[range.end..]);
        let mut string = guard(self, |string| string.storage.borrow_static(borrowed));
        string.storage.borrow_static(head);
        if !(text.is_empty() && tail.is_empty()) {
            string.try_reserve_exact(text.len() + tail.len())?;
            string.try_push_str(text)?;
            string.try_push_str(tail)?;
        }
        ScopeGuard::into_inner(string);
        Ok(())
    }

    /// `retain` on `borrowed`, which is this string's static text. A failure leaves the borrow.
    #[cold]
    pub(super) fn try_retain_borrowed(
        &mut self,
        borrowed: &'static str,
        mut keep: impl FnMut(char) -> bool,
    ) -> Result<(), Error> {
        let mut refused = borrowed.match_indices(|ch| !keep(ch));
        let Some((index, ch)) = refused.next() else { return Ok(()) };
        self.storage.borrow_static(&borrowed[..index]);
        // The text from `start` on has not been refused, and so stays if `keep` panics.
        let mut state = guard((self, index + ch.len()), |(string, start)| {
            string.try_keep_run(borrowed, start..borrowed.len()).absorb();
        });
        let outcome = refused.try_for_each(|(index, ch)| {
            let (string, start) = &mut *state;
            string.try_keep_run(borrowed, *start..index).map(|()| *start = index + ch.len())
        });
        let (string, start) = ScopeGuard::into_inner(state);
        outcome?;
        string.try_keep_run(borrowed, start..borrowed.len())?;
        string.shrink_to_fit();
        Ok(())
    }

    /// Appends `run` of `borrowed`, or fails and goes back to borrowing it all. The room doubles, but
    /// never beyond what can still come.
    fn try_keep_run(&mut self, borrowed: &'static str, run: Range<usize>) -> Result<(), Error> {
        let can_come = borrowed.len() - run.start;
        let room = if run.len() > self.storage.room() - self.len() {
            self.try_reserve_exact(self.len().clamp(run.len(), can_come))
        } else {
            Ok(())
        };
        room.and_then(|()| self.try_push_str(&borrowed[run]))
            .inspect_err(|_| self.storage.borrow_static(borrowed))
    }
}
