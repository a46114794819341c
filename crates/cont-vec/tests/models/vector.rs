//! Every storage beside a `Vec`.

use std::cell::RefCell;
use std::marker::PhantomData;
use std::mem::{self, MaybeUninit};
use std::ops::Range;

use cont_core::{Error, Sequence};
use cont_testkit::{Liar, Model, Probe, ShiftyRange, Step, TestAlloc, allow_leaks, may_fail, tick};
use cont_vec::storage::{ArrayStorage, CloneStorage, GrowableStorage, HeapStorage};
use cont_vec::storage::{SliceStorage, SmallStorage, Storage, ThinStorage};
use cont_vec::{ArrayVector, SliceVector, SmallVector, ThinVector, VecExt, Vector, VectorBase};

use super::settings::{Element, Setting, judge};

/// A kind of vector.
pub(crate) trait Kind<T: Element>: Sized {
    type Storage: Storage<T>;
    /// The cap, or `None` if it shifts.
    const CAP: Option<usize>;

    /// An empty vector, and whatever must outlive it.
    fn make(alloc: TestAlloc) -> (VectorBase<T, Self::Storage>, Self);

    /// Runs one of the operations that not every storage has.
    fn apply_own(model: &mut VectorModel<Self, T>, step: Step);
}

macro_rules! growable_kind {
    ($kind:ident, $vector:ident, $storage:ident $(, $inline:ident)?) => {
        pub(crate) struct $kind<P $(, const $inline: usize)?>(PhantomData<P>);

        impl<T: Element, P: Setting $(, const $inline: usize)?> Kind<T> for $kind<P $(, $inline)?> {
            type Storage = $storage<T, $($inline,)? TestAlloc, P::Growth>;
            const CAP: Option<usize> = P::CAP;

            fn make(alloc: TestAlloc) -> (VectorBase<T, Self::Storage>, Self) {
                ($vector::with_growth_in(P::growth(), alloc), Self(PhantomData))
            }

            fn apply_own(model: &mut VectorModel<Self, T>, step: Step) {
                if step.value % 8 == 0 { model.renew_growth(P::growth()) } else { model.copy(step) }
            }
        }
    };
}

growable_kind!(Heap, Vector, HeapStorage);
growable_kind!(Small, SmallVector, SmallStorage, N);
growable_kind!(Thin, ThinVector, ThinStorage);

pub(crate) struct Array<const N: usize>;

impl<T: Element, const N: usize> Kind<T> for Array<N> {
    type Storage = ArrayStorage<T, N>;
    const CAP: Option<usize> = Some(N);

    fn make(_: TestAlloc) -> (ArrayVector<T, N>, Self) {
        (ArrayVector::new(), Self)
    }

    fn apply_own(model: &mut VectorModel<Self, T>, step: Step) {
        model.copy(step);
    }
}

type Buffer = *mut [MaybeUninit<Probe>];

/// Buffers whose vectors have been dropped. Freeing one while the model that held its loan is still being
/// dropped would break the rules of borrowing, so each waits here for the next model or the thread's end.
#[derive(Default)]
struct Retired(Vec<Buffer>);

#[allow(unsafe_code)]
impl Drop for Retired {
    fn drop(&mut self) {
        // SAFETY: each came from a box, and its borrower is gone.
        self.0.iter().for_each(|&buffer| drop(unsafe { Box::from_raw(buffer) }));
    }
}

thread_local! {
    static RETIRED: RefCell<Retired> = RefCell::default();
}

/// Stands for the buffer that its vector borrows.
pub(crate) struct Lent(Buffer);

#[allow(unsafe_code)]
impl Kind<Probe> for Lent {
    type Storage = SliceStorage<'static, Probe>;
    const CAP: Option<usize> = Some(20);

    fn make(_: TestAlloc) -> (SliceVector<'static, Probe>, Self) {
        RETIRED.take();
        let buffer = Box::into_raw(Box::new_uninit_slice(20));
        // SAFETY: the buffer is freed only after it has been retired, and the vector is dropped before that.
        (SliceVector::new(unsafe { &mut *buffer }), Self(buffer))
    }

    fn apply_own(_: &mut VectorModel<Self, Probe>, _: Step) {}
}

impl Drop for Lent {
    fn drop(&mut self) {
        RETIRED.with_borrow_mut(|retired| retired.0.push(self.0));
    }
}

pub(crate) struct VectorModel<K: Kind<T>, T: Element = Probe> {
    vector: VectorBase<T, K::Storage>,
    twin: Vec<u32>,
    alloc: TestAlloc,
    _kind: K,
}

fn values<'a, T: Element + 'a>(elements: impl IntoIterator<Item = &'a T>) -> Vec<u32> {
    elements.into_iter().map(T::value).collect()
}

fn shifty(range: &Range<usize>) -> ShiftyRange {
    ShiftyRange::new(range.start, range.end)
}

/// Elements for `numbers`, from an iterator whose length is sometimes true.
fn liar<T: Element>(numbers: &[u32], step: Step) -> impl Iterator<Item = T> {
    let len = numbers.len();
    let claims = [len, len, 0, 1, len / 2, len + 3, 1 << 31, usize::MAX];
    let claimed = claims[usize::from(step.a >> 8) % 8];
    Liar::new(numbers.iter().map(|&number| T::new(number)), claimed)
}

/// Takes some items from each end of both, and asserts that they are alike.
fn take_alike<T: Element>(
    ours: &mut (impl DoubleEndedIterator<Item = T> + ExactSizeIterator),
    theirs: &mut (impl DoubleEndedIterator<Item = u32> + ExactSizeIterator),
    step: Step,
) {
    let (front, back) = (step.value as usize % 3, step.value as usize / 3 % 3);
    assert_eq!(ours.next().map(|element| element.value()), theirs.next());
    assert_eq!(ours.nth(front).map(|element| element.value()), theirs.nth(front));
    assert_eq!(ours.nth_back(back).map(|element| element.value()), theirs.nth_back(back));
    assert_eq!(ours.len(), theirs.len());
}

impl<K: Kind<T>, T: Element> VectorModel<K, T> {
    /// Runs a `try_` call that needs room for `required` elements, and on success its twin.
    #[track_caller]
    fn attempt<R, E: Into<Error>>(
        &mut self,
        required: usize,
        ours: impl FnOnce(&mut VectorBase<T, K::Storage>) -> Result<R, E>,
        theirs: impl FnOnce(&mut Vec<u32>, R),
    ) {
        let outcome = may_fail(|| ours(&mut self.vector));
        if let Some(value) = judge(outcome, required, K::CAP, &self.alloc) {
            theirs(&mut self.twin, value);
        }
    }

    fn fits(required: usize) -> bool {
        K::CAP.is_some_and(|cap| required <= cap)
    }

    fn add(&mut self, op: u8, step: Step) {
        let len = self.twin.len();
        let (index, range, value) = (step.position(len), step.range(len), T::kept(step.value));
        let numbers: Vec<u32> = step.values(9).map(T::kept).collect();
        let elements = || numbers.iter().map(|&number| T::new(number)).collect::<Vec<_>>();
        let (count, replaced) = (numbers.len(), len - range.len() + numbers.len());
        match op {
            0 if Self::fits(len + 2) => {
                self.vector.push(T::new(value));
                assert_eq!(self.vector.insert_mut(index, T::new(value)).value(), value);
                self.twin.push(value);
                self.twin.insert(index, value);
            }
            0 | 1 => self.attempt(
                len + 1,
                |ours| {
                    ours.try_push(T::new(value))
                        .inspect_err(|no| assert_eq!(no.value.value(), value))
                },
                |twin, ()| twin.push(value),
            ),
            2 => self.attempt(
                len + 1,
                |ours| ours.try_insert(index, T::new(value)),
                |twin, ()| twin.insert(index, value),
            ),
            3 if Self::fits(len + count) && step.value.is_multiple_of(2) => {
                self.vector.extend_from_slice(&elements());
                self.twin.extend(&numbers);
            }
            3 => self.attempt(
                len + count,
                |ours| ours.try_extend_from_slice(&elements()),
                |twin, ()| twin.extend(&numbers),
            ),
            4 => self.attempt(
                len + count,
                |ours| ours.try_extend(liar(&numbers, step)),
                |twin, ()| twin.extend(&numbers),
            ),
            5 => self.attempt(
                len + range.len(),
                |ours| ours.try_extend_from_within(shifty(&range)),
                |twin, ()| twin.extend_from_within(range.clone()),
            ),
            6 => self.attempt(
                index + count,
                |ours| ours.try_resize(index + count, T::new(value)),
                |twin, ()| twin.resize(index + count, value),
            ),
            7 => self.attempt(
                len + count,
                |ours| ours.try_resize_with(len + count, T::default),
                |twin, ()| twin.resize(len + count, 0),
            ),
            8 if Self::fits(replaced) => {
                let mut ours = self.vector.splice(shifty(&range), liar(&numbers, step));
                take_alike(&mut ours, &mut self.twin.splice(range, numbers.clone()), step);
            }
            8 | 9 => self.attempt(
                len + count,
                |ours| {
                    let removed = ours.try_splice(shifty(&range), liar(&numbers, step));
                    removed.map(|removed| Vec::from_iter(removed.map(|element| element.value())))
                },
                |twin, removed| assert!(twin.splice(range.clone(), numbers.clone()).eq(removed)),
            ),
            10 => self.attempt(
                replaced,
                |ours| ours.try_replace_slice(shifty(&range), &elements()),
                |twin, ()| drop(twin.splice(range.clone(), numbers.clone())),
            ),
            11 => self.attempt(
                len.max(index + count),
                |ours| ours.try_write_at(index, &elements()),
                |twin, ()| drop(twin.splice(index..len.min(index + count), numbers.clone())),
            ),
            12 => self.attempt(
                len + count,
                |ours| {
                    ours.try_insert_defaults(index, count).map(|gap| assert_eq!(gap.len(), count))
                },
                |twin, ()| drop(twin.splice(index..index, vec![0; count])),
            ),
            13 => self.attempt(
                len + 1,
                |ours| ours.try_push_front(T::new(value)),
                |twin, ()| twin.insert(0, value),
            ),
            _ => {
                let mut other = Self::new(TestAlloc::new());
                if other.vector.try_extend(elements()).is_ok() {
                    self.attempt(
                        len + count,
                        |ours| ours.try_append(&mut other.vector),
                        |twin, ()| twin.extend(&numbers),
                    );
                    assert_eq!(self.vector.len() + other.vector.len(), len + count);
                }
            }
        }
    }

    fn remove(&mut self, op: u8, step: Step) {
        let Self { vector, twin, .. } = self;
        let len = twin.len();
        let (index, range) = (step.position(len), step.range(len));
        let picks = |value: u32| (value + step.value).is_multiple_of(3);
        let picked = |element: &T| {
            tick();
            picks(element.value())
        };
        let value_of = |element: T| element.value();
        let absent = Error::IndexOutOfBounds { index, len };
        match op {
            0 => assert_eq!(vector.pop().map(value_of), twin.pop()),
            1 => assert_eq!(
                vector.pop_if(|last| picked(last)).map(value_of),
                twin.pop_if(|last| picks(*last))
            ),
            2 => assert_eq!(
                vector.try_remove(index).map(value_of),
                (index < len).then(|| twin.remove(index)).ok_or(absent)
            ),
            3 => assert_eq!(
                vector.try_swap_remove(index).map(value_of),
                (index < len).then(|| twin.swap_remove(index)).ok_or(absent)
            ),
            4 if step.value.is_multiple_of(4) => {
                vector.clear();
                twin.clear();
            }
            4 => {
                vector.truncate(index + 1);
                twin.truncate(index + 1);
            }
            5 => take_alike(&mut vector.drain(shifty(&range)), &mut twin.drain(range), step),
            6 => {
                vector.retain(|element| !picked(element));
                twin.retain(|&value| !picks(value));
            }
            7 => {
                vector.dedup_by_key(|element| picked(element));
                twin.dedup_by_key(|value| picks(*value));
            }
            8 => {
                let ours = vector.extract_if(shifty(&range), |element| picked(element));
                let theirs = twin.extract_if(range, |value| picks(*value));
                assert_eq!(ours.size_hint(), theirs.size_hint());
                assert!(ours.take(step.count(4)).map(value_of).eq(theirs.take(step.count(4))));
            }
            9 => {
                vector.trim_by(picked);
                while twin.pop_if(|last| picks(*last)).is_some() {}
                twin.drain(..twin.iter().take_while(|&&value| picks(value)).count());
            }
            // Forgetting excuses every leak in the run, so it is kept rare.
            _ if !step.value.is_multiple_of(8) => {
                assert_eq!(vector.pop_front().map(value_of), twin.pop_front())
            }
            _ => {
                allow_leaks();
                twin.truncate(range.start);
                match step.b % 3 {
                    0 => forget_after_one(vector.drain(range)),
                    1 => forget_after_one(vector.splice(range, [])),
                    _ => forget_after_one(vector.extract_if(range, |element| picked(element))),
                }
            }
        }
    }

    fn resize_storage(&mut self, step: Step) {
        let (len, spare) = (self.twin.len(), step.count(20));
        let roomy = |ours: &mut VectorBase<T, K::Storage>| {
            assert!(K::CAP.is_none() || ours.spare_capacity_mut().len() >= spare);
        };
        match step.value % 4 {
            0 => self.attempt(
                len + spare,
                |ours| ours.try_reserve(spare).map(|()| roomy(ours)),
                |_, ()| (),
            ),
            1 => self.attempt(
                len + spare,
                |ours| ours.try_set_spare_capacity(spare).map(|()| roomy(ours)),
                |_, ()| (),
            ),
            2 => may_fail(|| self.vector.shrink_to(spare)),
            _ => may_fail(|| self.vector.shrink_to_fit()),
        }
    }

    fn renew_growth(&mut self, growth: <K::Storage as GrowableStorage>::Growth)
    where
        K::Storage: GrowableStorage,
    {
        self.attempt(self.twin.len(), |ours| ours.set_growth(growth), |_, ()| ());
    }

    /// The operations that make a second vector.
    fn copy(&mut self, step: Step)
    where
        K::Storage: CloneStorage,
    {
        let len = self.twin.len();
        let (index, range) = (step.position(len), step.range(len));
        match step.value % 5 {
            0 => self.attempt(
                len,
                |ours| ours.try_split_off(index),
                |twin, tail| assert_eq!(values(&tail), twin.split_off(index)),
            ),
            1 => self.attempt(
                len,
                |ours| ours.try_clone_range(shifty(&range)),
                |twin, part| assert_eq!(values(&part), twin[range.clone()]),
            ),
            2 if Self::fits(len) => {
                let whole = self.vector.clone();
                self.vector.clone_from(&whole.clone_range(range.clone()));
                assert_eq!(values(&self.vector), self.twin[range]);
                self.vector.clone_from(&whole);
            }
            3 if Self::fits(len) => {
                let mut ours = self.vector.clone().into_iter();
                let mut theirs = self.twin.clone().into_iter();
                take_alike(&mut ours, &mut theirs, step);
                assert_eq!(values(ours.clone().as_slice()), theirs.as_slice());
            }
            _ => self.attempt(
                len,
                |ours| ours.try_clone(),
                |twin, copy| assert_eq!(&values(&copy.into_vec()), twin),
            ),
        }
    }
}

fn forget_after_one(mut guard: impl Iterator) {
    guard.next();
    mem::forget(guard);
}

impl<K: Kind<T>, T: Element> Model for VectorModel<K, T> {
    const OPERATIONS: u8 = 31;

    fn new(alloc: TestAlloc) -> Self {
        let (vector, _kind) = K::make(alloc.clone());
        Self { vector, twin: Vec::new(), alloc, _kind }
    }

    fn apply(&mut self, step: Step) {
        match step.op {
            // Long vectors only make the sweeps slow.
            0..15 if self.twin.len() > 40 => may_fail(|| self.remove(5, step)),
            op @ 0..15 => self.add(op, step),
            op @ 15..26 => may_fail(|| self.remove(op - 15, step)),
            26..28 => self.resize_storage(step),
            _ => K::apply_own(self, step),
        }
    }

    fn check(&self) {
        let vector = &self.vector;
        assert_eq!(values(vector), self.twin);
        assert!(vector.as_ptr().is_aligned());
        assert!((vector.len()..=K::CAP.unwrap_or(usize::MAX)).contains(&vector.capacity()));
        assert_eq!(vector.heap_bytes(), self.alloc.live_bytes());
    }

    fn recover(&mut self) {
        self.twin = values(&self.vector);
    }
}
