//! rayon.

use cont_list::List;
use cont_testkit::unless_miri;
use rayon::prelude::*;

#[test]
fn collects_extends_and_iterates_in_order() {
    const LEN: u32 = unless_miri(3000, 20);
    let mut list: List<u32> = (1..LEN).into_par_iter().collect();
    list.push_front(0);
    list.par_extend(&[LEN, LEN + 1]);
    list.par_extend([LEN + 2]);
    list.par_iter_mut().for_each(|value| *value *= 2);
    let expected = Vec::from_iter((0..LEN + 3).map(|value| value * 2));
    assert_eq!(list.par_iter().copied().collect::<Vec<_>>(), expected);
    assert_eq!(list.into_par_iter().collect::<Vec<_>>(), expected);
}
