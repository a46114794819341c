//! `VecExt` gives the same results on every vector that has it.

use std::ops::Deref;

use cont_vec::{ArrayVector, SmallVector, VecExt, Vector};

fn edits(mut vector: impl VecExt<u32> + Deref<Target = [u32]>) {
    vector.insert_slice(0, &[1, 2, 3]);
    vector.write_at(2, &[4, 5]);
    vector.write_at(0, &[6]);
    assert_eq!(*vector, [6, 2, 4, 5]);
    vector.replace_slice(1..2, &[7, 8]);
    vector.replace_slice_reversed(2.., &[1, 2]);
    assert_eq!(*vector, [6, 7, 2, 1]);
    vector.insert_defaults(1, 3)[1] = 9;
    vector.remove_range(..1);
    assert_eq!(
        (vector.push_unique(9), vector.push_unique(0), vector.push_unique(8)),
        (false, false, true)
    );
    assert_eq!((vector.remove_item(&7), vector.remove_item(&7)), (Some(7), None));
    assert_eq!(*vector, [0, 9, 0, 2, 1, 8]);
    let mut asked = 0;
    vector.trim_by(|value| {
        asked += 1;
        value % 2 == 0
    });
    assert_eq!((&*vector, asked), (&[9, 0, 2, 1][..], 4));

    vector.trim_by(|_| true);
    assert_eq!([5, 1, 5, 3].map(|value| vector.insert_sorted(value)), [0, 0, 2, 1]);
    assert_eq!(
        [5, 4, 6].map(|value| vector.insert_sorted_unique(value)),
        [(2, false), (2, true), (5, true)]
    );
    assert_eq!([5, 2, 7].map(|value| vector.remove_sorted(&value)), [Some(5), None, None]);
    assert_eq!(*vector, [1, 3, 4, 5, 6]);

    let least_first = |left: &u32, right: &u32| right.cmp(left);
    assert!(vector.is_heap_by(least_first));
    vector.heap_push_by(2, least_first);
    assert_eq!(vector.heap_push_pop_by(9, least_first), 1);
    assert_eq!(vector.heap_replace_by(0, least_first), Ok(2));
    assert_eq!(vector.heap_remove_by(&4, least_first), Some(4));
    assert!(std::iter::from_fn(|| vector.heap_pop_by(least_first)).eq([0, 3, 5, 6, 9]));
}

#[test]
fn on_ours_and_on_vec() {
    edits(Vector::new());
    edits(SmallVector::<_, 4>::new());
    edits(ArrayVector::<_, 7>::new());
    edits(Vec::new());
}

#[test]
#[cfg(feature = "smallvec")]
fn on_smallvec() {
    edits(smallvec::SmallVec::<[_; 4]>::new());
}
