//! The rules of memory that every container follows: how far it grows, when it shrinks, how it takes
//! a new policy, and what a failed call gives back. A container supplies only its layout.

use core::ops::RangeInclusive;

use super::{Absorb, Fit, OrRaise, Shape, absorb_refusal, check_cap};
use crate::{Error, Growth};

/// A container's memory, counted in what its policy counts.
///
/// The required methods describe a layout. The provided ones are the rules, and are overridden only
/// by a faster way to the same result. When one of those that make room succeeds, the layout has
/// either reported `used() + additional` as its room, or accepted at least that in `try_set_room`.
pub trait Room {
    /// Decides how a plain method ends when memory is refused.
    type Alloc;
    /// A layout of a fixed size has a policy that is nothing but a cap.
    type Policy: Growth;

    /// What the policy is told of an element, and how many are an overflow.
    fn shape(&self) -> Shape;

    /// The policy.
    fn policy(&self) -> &Self::Policy;

    /// Stores another policy, and checks nothing.
    fn put_policy(&mut self, policy: Self::Policy);

    /// The length.
    fn used(&self) -> usize;

    /// How many elements fit as it is: never fewer than are used.
    fn room(&self) -> usize;

    /// The bytes held from the allocator.
    fn heap_bytes(&self) -> usize;

    /// Comes as near to `capacity` as the layout and the length allow, without asking the policy.
    ///
    /// # Errors
    /// An overflow or the allocator. The contents are kept, and no more bytes are held than before
    /// unless the allocator also refuses to shrink.
    fn try_set_room(&mut self, capacity: usize) -> Result<(), Error>;

    /// Lowers the room to a new cap that the length is within.
    ///
    /// # Errors
    /// The allocator, unless the layout can leave some of its memory out of the count.
    #[inline]
    fn try_obey_cap(&mut self, max: usize) -> Result<(), Error> {
        self.try_set_room(max)
    }

    /// The places held. There are more than the room if some could not be given back.
    #[inline]
    fn held(&self) -> usize {
        self.room()
    }

    /// The cap.
    #[inline]
    fn max_capacity(&self) -> usize {
        self.policy().max_capacity()
    }

    /// Makes room for `additional` more elements, for a caller that found too little.
    ///
    /// # Errors
    /// An overflow, the cap or the allocator.
    #[inline(always)]
    fn try_grow(&mut self, additional: usize, fit: Fit) -> Result<(), Error> {
        try_grow_by(self, self.used(), additional, fit, Self::try_set_room)
    }

    /// The room that [`try_grow`](Self::try_grow) asks for first.
    ///
    /// # Errors
    /// An overflow or the cap.
    #[inline(always)]
    fn grown_room(&self, additional: usize, fit: Fit) -> Result<usize, Error> {
        self.shape().grown_capacity(self.room(), self.used(), additional, fit, self.policy())
    }

    /// [`try_grow`](Self::try_grow) by the policy, raising its error.
    #[inline]
    #[track_caller]
    fn grow(&mut self, additional: usize) {
        self.try_grow(additional, Fit::Policy).or_raise_for::<Self::Alloc>();
    }

    /// Grows unless `additional` more elements fit.
    ///
    /// # Errors
    /// An overflow, the cap or the allocator.
    #[inline]
    fn try_make_room(&mut self, additional: usize, fit: Fit) -> Result<(), Error> {
        if additional > self.room() - self.used() {
            super::cold_path();
            self.try_grow(additional, fit)?;
        }
        Ok(())
    }

    /// Makes room as the policy proposes.
    ///
    /// # Errors
    /// An overflow, the cap or the allocator.
    #[inline]
    fn try_reserve(&mut self, additional: usize) -> Result<(), Error> {
        self.try_make_room(additional, Fit::Policy)
    }

    /// Makes no more room than is needed.
    ///
    /// # Errors
    /// An overflow, the cap or the allocator.
    #[inline]
    fn try_reserve_exact(&mut self, additional: usize) -> Result<(), Error> {
        self.try_make_room(additional, Fit::Exact)
    }

    /// [`try_reserve`](Self::try_reserve), raising its error.
    #[inline]
    #[track_caller]
    fn reserve(&mut self, additional: usize) {
        if additional > self.room() - self.used() {
            self.grow(additional);
        }
    }

    /// Makes room for what a size hint promises, within the cap. A hint may be false, so it is never
    /// a reason to fail.
    #[inline]
    fn reserve_for_hint(&mut self, hint: usize) {
        if hint != 0 {
            self.try_reserve(hint.min(self.max_capacity().saturating_sub(self.used()))).absorb();
        }
    }

    /// Makes room for one element that has come and, if it can, for the `hint` that may follow.
    ///
    /// # Errors
    /// If even the one does not fit.
    #[inline]
    fn try_reserve_hinted(&mut self, hint: usize) -> Result<(), Error> {
        if hint == 0 || self.try_reserve(hint.saturating_add(1)).absorb().is_none() {
            self.try_reserve(1)?;
        }
        Ok(())
    }

    /// Comes before each item of a `collect`, which needs room for `more`. If the policy would grow beyond
    /// the `rest` that can still follow, this takes only that. It does so once, while `pending`, so that a false
    /// bound cannot make every step a small one.
    #[inline(always)]
    fn grow_for_last(
        &mut self,
        more: usize,
        pending: &mut bool,
        rest: impl FnOnce() -> Option<usize>,
    ) where
        Self: Sized,
    {
        if more > self.room() - self.used() && *pending && self.room() != 0 {
            super::cold_path();
            let least = self.policy().min_capacity().saturating_sub(self.used());
            if let Some(all) =
                rest().and_then(|rest| rest.checked_add(more)).map(|all| all.max(least))
                && self
                    .grown_room(more, Fit::Policy)
                    .absorb()
                    .is_some_and(|room| all < room - self.used())
            {
                *pending = false;
                self.try_reserve_exact(all).absorb();
            }
        }
    }

    /// Makes room for the next item of a `collect`, as [`grow_for_last`](Self::grow_for_last) says.
    ///
    /// # Errors
    /// An overflow, the cap or the allocator.
    #[inline(always)]
    fn try_reserve_next(
        &mut self,
        pending: &mut bool,
        rest: impl FnOnce() -> Option<usize>,
    ) -> Result<(), Error>
    where
        Self: Sized,
    {
        if self.used() != self.room() {
            return Ok(());
        }
        super::cold_path();
        self.grow_for_last(1, pending, rest);
        self.try_reserve(1)
    }

    /// Makes room for each of `items` in turn and hands it to `put`, until one is refused.
    ///
    /// # Errors
    /// An overflow, the cap or the allocator.
    #[inline]
    fn try_put_each<T>(
        &mut self,
        mut items: impl Iterator<Item = T>,
        mut put: impl FnMut(&mut Self, T),
    ) -> Result<(), Error>
    where
        Self: Sized,
    {
        let mut collecting = self.used() == 0;
        self.reserve_for_hint(items.size_hint().0);
        while let Some(item) = items.next() {
            self.try_reserve_next(&mut collecting, || items.size_hint().1)?;
            put(self, item);
        }
        Ok(())
    }

    /// Gives back the room beyond `capacity`. If the allocator refuses, the larger block is kept.
    #[inline]
    fn shrink_to(&mut self, capacity: usize) {
        if capacity < self.held() {
            self.try_set_room(capacity.max(self.used()).min(self.room())).absorb();
        }
    }

    /// The smaller room that the policy wants if the first `kept` places have to stay.
    #[inline]
    fn shrunk_room(&self, kept: usize) -> Option<usize> {
        self.shape().shrunk_capacity(kept, self.held(), self.policy())
    }

    /// Lets the policy give memory back. Every removal ends with it.
    #[inline]
    fn shrink_by_policy(&mut self) {
        if let Some(capacity) = self.shrunk_room(self.used()) {
            self.shrink_to(capacity);
        }
    }

    /// Replaces the policy, first coming down to its cap.
    ///
    /// # Errors
    /// The cap is below the length, or the allocator refuses to shrink.
    #[inline]
    fn set_growth(&mut self, policy: Self::Policy) -> Result<(), Error> {
        let max = policy.max_capacity();
        check_cap(self.used(), max)?;
        if self.room() > max {
            self.try_obey_cap(max)?;
        }
        self.put_policy(policy);
        Ok(())
    }
}

/// [`Room::try_grow`] after `used` places, with `set_room` as the way to move.
///
/// # Errors
/// An overflow, the cap or the allocator.
#[inline(always)]
pub fn try_grow_by<R: Room + ?Sized>(
    memory: &mut R,
    used: usize,
    additional: usize,
    fit: Fit,
    set_room: impl Fn(&mut R, usize) -> Result<(), Error>,
) -> Result<(), Error> {
    let proposed =
        memory.shape().grown_capacity(memory.room(), used, additional, fit, memory.policy())?;
    match set_room(memory, proposed) {
        Ok(()) => Ok(()),
        Err(refusal) => {
            let required = memory.room().max(used + additional);
            retry_with_less(
                required..=proposed,
                refusal,
                #[inline(always)]
                |room| set_room(memory, room),
            )
        }
    }
}

/// Goes on after the `refusal` of the highest of `rooms`: `set_room` is given the lowest, which is required, and
/// then ever half the surplus until that is granted. So a call that cannot succeed makes two requests, and
/// one that can takes at least half of what there is.
///
/// # Errors
/// The refusal of the required room.
#[inline(always)]
pub fn retry_with_less(
    rooms: RangeInclusive<usize>,
    refusal: Error,
    mut set_room: impl FnMut(usize) -> Result<(), Error>,
) -> Result<(), Error> {
    super::cold_path();
    let (required, proposed) = rooms.into_inner();
    if required >= proposed {
        return Err(refusal);
    }
    absorb_refusal();
    let (mut room, mut surplus) = (required, proposed - required);
    loop {
        match set_room(room) {
            Err(refusal) if room == required => return Err(refusal),
            Ok(()) if room != required => return Ok(()),
            Err(_) => absorb_refusal(),
            Ok(()) => {}
        }
        if surplus == 1 {
            return Ok(());
        }
        surplus /= 2;
        room = required + surplus;
    }
}

/// Memory that can make more like itself, as cloning and splitting need.
pub trait Sibling: Room<Policy: Clone> + Sized {
    /// Empty memory with the same allocator and policy.
    #[must_use]
    fn sibling(&self) -> Self;

    /// A [`sibling`](Self::sibling) with exactly the room for `capacity` elements.
    ///
    /// # Errors
    /// An overflow, the cap or the allocator.
    #[inline]
    fn try_sibling(&self, capacity: usize) -> Result<Self, Error> {
        let mut sibling = self.sibling();
        sibling.try_reserve_exact(capacity).map(|()| sibling)
    }
}

/// Runs `add`. If that fails, `cut` takes the container back to its old length, and its `memory`
/// goes back to its old room.
///
/// A plain `extend` runs the same `add` without this, and so keeps what fitted.
///
/// # Errors
/// That of `add`.
#[inline]
pub fn all_or_nothing<C, R: Room, E>(
    container: &mut C,
    memory: impl Fn(&mut C) -> &mut R,
    cut: impl FnOnce(&mut C, usize),
    add: impl FnOnce(&mut C) -> Result<(), E>,
) -> Result<(), E> {
    let (len, room) = (memory(container).used(), memory(container).room());
    add(container).inspect_err(|_| {
        cut(container, len);
        if memory(container).room() > room {
            memory(container).shrink_to(room);
        }
    })
}

/// The methods of [`Room`] that reach the policy, for a layout that keeps it in the given field.
#[doc(hidden)]
#[macro_export]
macro_rules! policy_field {
    ($($field:tt).+) => {
        #[inline]
        fn policy(&self) -> &Self::Policy {
            &self.$($field).+
        }

        #[inline]
        fn put_policy(&mut self, policy: Self::Policy) {
            self.$($field).+ = policy;
        }
    };
}

/// The part of [`Room`] that is alike in all layouts of `$slots` inline elements.
#[doc(hidden)]
#[macro_export]
macro_rules! inline_room {
    ($element:ty, $slots:ident) => {
        type Alloc = ();
        type Policy = $crate::Capped<$slots>;

        #[inline]
        fn shape(&self) -> $crate::raw::Shape {
            const { $crate::raw::Shape::of::<$element>() }
        }

        #[inline]
        fn policy(&self) -> &Self::Policy {
            &$crate::Capped
        }

        #[inline]
        fn put_policy(&mut self, _: Self::Policy) {}

        #[inline]
        fn room(&self) -> usize {
            $slots
        }

        #[inline]
        fn heap_bytes(&self) -> usize {
            0
        }

        #[inline]
        fn try_set_room(&mut self, capacity: usize) -> Result<(), $crate::Error> {
            $crate::raw::check_cap(capacity, $slots)
        }
    };
}
