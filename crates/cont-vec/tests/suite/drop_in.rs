//! Programs written for `Vec` compile and run with `Vector` in its place.

use std::borrow::Cow;
use std::collections::{BinaryHeap, HashSet, VecDeque};
use std::ffi::CString;
use std::fmt::Display;
use std::num::NonZeroU8;
use std::rc::Rc;
use std::sync::Arc;

use cont_vec::{ArrayVector, SmallVector, ThinVector, Vector, vector};

/// Runs the same text with each pair of names, and compares what the two record.
macro_rules! on_both {
    ($name:ident, |$seen:ident, $V:ident, $v:ident| $body:block) => {
        #[test]
        fn $name() {
            let mut $seen = Vec::<String>::new();
            {
                use std::{vec as $v, vec::Vec as $V};
                $body
            }
            let expected = std::mem::take(&mut $seen);
            {
                use cont_vec::{Vector as $V, vector as $v};
                $body
            }
            assert_eq!($seen, expected);
        }
    };
}

on_both!(constructors_infer, |seen, V, v| {
    let mut numbers = V::new();
    (1..3).for_each(|n| numbers.push(n));
    let mut roomy = V::with_capacity(3);
    roomy.extend_from_slice(&numbers);
    let mut empty = v![];
    empty.append(&mut (4..6).collect());
    let sources = [V::from([1, 2]), V::from(&[3][..]), V::from(&[4]), V::from_iter(0..3)];
    seen.push(format!("{numbers:?} {roomy:?} {} {empty:?} {sources:#?}", roomy.capacity()));
    let shown: V<Box<dyn Display>> = v![Box::new(1), Box::new("two")];
    seen.extend(shown.iter().map(ToString::to_string));
    let nested = v![v![0.0; 2], v![-0.0; 1], V::default()];
    seen.push(format!("{nested:?} {:?} {:?}", nested.concat(), V::from("hi")));
});

on_both!(capacities_follow_the_same_steps, |seen, V, v| {
    let (mut bytes, mut words) = (V::new(), v![7_u64; 3]);
    for n in 0..100 {
        bytes.push(n);
        words.extend_from_slice(&[1, 2, 3]);
        words.insert(0, u64::from(n));
        seen.push(format!("{} {}", V::<u8>::capacity(&bytes), words.capacity()));
    }
    words.truncate(9);
    words.shrink_to(20);
    words.reserve_exact(12);
    seen.push(format!("{} {}", words.capacity(), V::<()>::new().capacity()));
});

on_both!(conversions, |seen, V, v| {
    let text = String::try_from(V::from(String::from("text")));
    let c_text = V::from(CString::from(v![NonZeroU8::MAX]));
    let boxed = V::from(v![1, 2].into_boxed_slice());
    let heap = V::from(BinaryHeap::from(v![1, 3]));
    let deque = V::from(VecDeque::from(v![1, 2]));
    let cows = [V::from(Cow::from(&boxed)), V::from(Cow::from(v![5]))];
    seen.push(format!("{text:?} {c_text:?} {boxed:?} {heap:?} {deque:?} {cows:?}"));
    let shared = (Rc::<[u8]>::from(v![1]), Arc::<[u8]>::from(v![2]), Box::<[u8]>::from(v![3]));
    let arrays = (<[u8; 2]>::try_from(v![1, 2]), <[u8; 2]>::try_from(v![1]));
    let boxes = (Box::<[u8; 1]>::try_from(v![1]), Box::<[u8; 1]>::try_from(v![1, 2]));
    seen.push(format!("{shared:?} {arrays:?} {boxes:?} {:?}", v![[1, 2], [3, 4]].into_flattened()));
});

on_both!(comparisons_and_iterators, |seen, V, v| {
    let pair = v![1, 2];
    let slice = [1, 2].as_slice();
    let equal = [pair == [1, 2], pair == slice, slice == pair, *slice == pair, pair == *slice];
    let (cow, deque) = (Cow::from(slice), VecDeque::from([2, 1]));
    let others = [cow == pair, deque == pair, pair < v![1, 3]];
    let found = HashSet::from([pair]).contains(slice);
    seen.push(format!("{equal:?} {others:?} {found}"));
    let mut letters = V::from_iter('a'..='h');
    seen.push(format!("{:?}", letters.drain(1..3)));
    let mut rest = letters.into_iter();
    rest.as_mut_slice()[1] = 'x';
    seen.push(format!("{:?} {:?} {:?}", rest.nth(1), rest.nth_back(1), rest.clone()));
    seen.push(format!("{:?} {} {:?}", rest.clone().last(), rest.clone().count(), rest.nth(9)));
});

#[test]
fn the_other_storages_infer() {
    static EMPTY: (Vector<u8>, ThinVector<u8>, SmallVector<u8, 2>, ArrayVector<u8, 2>) =
        (Vector::new(), ThinVector::new(), SmallVector::new(), ArrayVector::new());
    assert!(EMPTY.0 == EMPTY.1 && EMPTY.2 == EMPTY.3);
    assert_eq!(ThinVector::from([1, 2]), ThinVector::from_iter(1..3));
    assert_eq!(SmallVector::<_, 1>::from([1, 2]), ArrayVector::<_, 3>::from([1, 2]));
    assert_eq!(SmallVector::<_, 1>::from(vec![1, 2]), vector![1, 2]);
    assert_eq!(ThinVector::from(vec![1, 2]), vec![1, 2]);
}
