//! `Str` and `ArrayStr` beside `String`.

use std::mem;
use std::ops::Range;

use cont_str::{ArrayStorage, ArrayStr, CloneStorage, CompactStorage, Error, Growth, Str, StrBase};
use cont_testkit::{Liar, Model, ShiftyRange, Step, TestAlloc, hash_of, may_fail, tick};

use super::Limits;

/// Characters of every width, with NUL and the highest lead and final bytes.
const SOURCE: &str =
    "a\0é€😀bc\0\0\u{7FF}\u{FFFF}d\u{10FFFF}efghijklm\0nñopqrstuvwxyz\u{7F}0123456789";

/// One way to make a string.
pub(crate) trait Kind: CloneStorage {
    /// A string of `text`, which is within the cap. It is borrowed where that is possible.
    fn make(text: &'static str, alloc: TestAlloc) -> StrBase<Self>;

    /// Sets the policy that the string has already, if it has one.
    fn renew_growth(_: &mut StrBase<Self>) -> Result<(), Error> {
        Ok(())
    }
}

pub(crate) type Compact<G> = CompactStorage<TestAlloc, G>;

impl<G: Growth + Clone + Default> Kind for Compact<G> {
    fn make(text: &'static str, alloc: TestAlloc) -> Str<TestAlloc, G> {
        match text {
            "" => Str::with_growth_in(G::default(), alloc),
            _ => Str::try_from_static_in(text, G::default(), alloc).unwrap(),
        }
    }

    fn renew_growth(string: &mut Str<TestAlloc, G>) -> Result<(), Error> {
        string.set_growth(G::default())
    }
}

impl<const N: usize> Kind for ArrayStorage<N> {
    fn make(text: &'static str, _: TestAlloc) -> ArrayStr<N> {
        text.try_into().unwrap()
    }
}

pub(crate) struct TextModel<K: Kind> {
    string: StrBase<K>,
    twin: String,
    limits: Limits,
}

fn floor(text: &str, index: usize) -> usize {
    (0..=index.min(text.len())).rfind(|&index| text.is_char_boundary(index)).unwrap()
}

/// Up to about `most` bytes of `SOURCE`.
fn piece(step: Step, most: usize) -> &'static str {
    let rest = &SOURCE[floor(SOURCE, step.value as usize % 40)..];
    &rest[..floor(rest, step.count(most))]
}

impl<K: Kind> TextModel<K> {
    fn range(&self, step: Step) -> Range<usize> {
        let range = step.range(self.twin.len());
        floor(&self.twin, range.start)..floor(&self.twin, range.end)
    }

    fn add(&mut self, step: Step) {
        let range = self.range(step);
        let shifty = ShiftyRange::new(range.start, range.end);
        let text = piece(step, if step.a.is_multiple_of(4) { 30 } else { 9 });
        let ch = SOURCE.chars().nth(step.value as usize % 20).unwrap();
        let (string, mut twin) = (&mut self.string, self.twin.clone());
        match step.op {
            0 => twin.push(ch),
            1 => twin.insert(range.start, ch),
            2 => twin.insert_str(range.start, text),
            3 => twin.replace_range(range.clone(), text),
            4 => twin.extend_from_within(range.clone()),
            5 => twin += &format!("{text}{:>3}", step.value),
            _ => twin.push_str(text),
        }
        let claimed = [0, 1, 40, usize::MAX][usize::from(step.a) % 4];
        let outcome = self.limits.attempt(twin.len(), || match step.op {
            0 => Ok(string.try_push(ch).inspect_err(|refused| assert_eq!(refused.value, ch))?),
            1 => Ok(string.try_insert(range.start, ch)?),
            2 => string.try_insert_str(range.start, text),
            3 => string.try_replace_range(shifty, text),
            4 => string.try_extend_from_within(shifty),
            5 => string.try_push_fmt(format_args!("{text}{:>3}", step.value)),
            6 => string.try_extend(Liar::new(text.chars(), claimed)),
            7 => string.try_extend(Liar::new(text.split_inclusive('\0'), claimed)),
            _ => string.try_push_str(text),
        });
        if outcome.is_some() {
            self.twin = twin;
        }
    }

    fn remove(&mut self, step: Step) {
        let range = self.range(step);
        let (string, twin) = (&mut self.string, &mut self.twin);
        // From here on static text must be copied, which only a `try_` call may fail to do.
        if step.op >= 14 && self.limits.attempt(0, || string.try_reserve(0)).is_none() {
            return;
        }
        may_fail(|| match step.op {
            10 => assert_eq!(string.pop(), twin.pop()),
            11 if step.value < 40 => (string.clear(), twin.clear()).0,
            11 => (string.truncate(range.end), twin.truncate(range.end)).0,
            12 if range.start < twin.len() => {
                if let Some(ch) = self.limits.attempt(0, || string.try_remove(range.start)) {
                    assert_eq!(ch, twin.remove(range.start));
                }
            }
            12 | 13 => {
                if let Some(tail) = self.limits.attempt(0, || string.try_split_off(range.end)) {
                    assert_eq!(tail, twin.split_off(range.end));
                }
            }
            14 if step.value < 32 => mem::forget(string.drain(range)),
            14 => {
                let mut ours = string.drain(ShiftyRange::new(range.start, range.end));
                let mut theirs = twin.drain(range);
                assert_eq!((ours.next(), ours.next_back()), (theirs.next(), theirs.next_back()));
                assert_eq!(ours.as_str(), theirs.as_str());
                if step.value.is_multiple_of(2) {
                    ours.for_each(|ch| (tick(), assert_eq!(Some(ch), theirs.next())).0);
                }
            }
            15 => {
                let keep = |ch: char| !(u32::from(ch) + step.value).is_multiple_of(3);
                string.retain(|ch| (tick(), keep(ch)).1);
                twin.retain(keep);
            }
            _ => {
                string[range.clone()].make_ascii_uppercase();
                twin[range].make_ascii_uppercase();
            }
        });
    }

    fn manage(&mut self, step: Step) {
        let (string, limits) = (&mut self.string, &self.limits);
        let (len, count) = (self.twin.len(), step.count(30));
        let other = piece(step, limits.cap.min(50));
        match step.op {
            17 => {
                let reserve = || match step.value % 2 {
                    0 => string.try_reserve(count),
                    _ => string.try_reserve_exact(count),
                };
                if limits.attempt(len + count, reserve).is_some() {
                    assert!(string.capacity() >= len + count);
                }
            }
            18 => may_fail(|| string.shrink_to(step.position(2 * len))),
            19 => _ = limits.attempt(0, || K::renew_growth(string)),
            20 => {
                if let Some(copy) = limits.attempt(0, || string.try_clone()) {
                    *string = copy;
                }
            }
            21 => {
                let mut target = K::make(other, limits.alloc.clone());
                target.reserve(0);
                target.clone_from(string);
                *string = target;
            }
            _ => {
                let other_string = K::make(other, limits.alloc.clone());
                assert_eq!((*string).cmp(&other_string), self.twin.as_str().cmp(other));
                (*string, self.twin) = (other_string, other.into());
            }
        }
    }
}

impl<K: Kind> Model for TextModel<K> {
    const OPERATIONS: u8 = 23;

    fn new(alloc: TestAlloc) -> Self {
        let string = K::make("", alloc.clone());
        Self { limits: Limits { alloc, cap: string.max_capacity() }, string, twin: String::new() }
    }

    fn apply(&mut self, step: Step) {
        match step.op {
            0..10 => self.add(step),
            10..17 => self.remove(step),
            _ => self.manage(step),
        }
    }

    fn check(&self) {
        assert_eq!(self.string.as_bytes(), self.twin.as_bytes());
        assert!((self.twin.len()..=self.limits.cap).contains(&self.string.capacity()));
        assert_eq!(self.string.heap_bytes(), self.limits.alloc.live_bytes());
        // Inline strings compare as words, so this also shows that the padding is still zero.
        let fresh = Str::from(&self.twin);
        assert!(self.string == fresh && self.string <= fresh && self.string >= fresh);
        assert_eq!(hash_of(&self.string), hash_of(&self.twin));
    }

    fn recover(&mut self) {
        self.twin = String::from_utf8(self.string.as_bytes().to_vec()).unwrap();
    }
}
