//! rayon. Probes belong to one thread, so `Arc`s count the drops here.

use std::sync::Arc;

use cont_core::{Capped, Global};
use cont_testkit::panic_message;
use cont_vec::storage::Storage;
use cont_vec::{ArrayVector, SmallVector, ThinVector, Vector, VectorBase};
use rayon::prelude::*;

fn agrees<S: Storage<u32> + Default + Send>() {
    let mut vector: VectorBase<u32, S> = (0..500_u32).into_par_iter().collect();
    vector.par_extend((500..1500_u32).into_par_iter().filter(|&n| n < 999));
    vector.par_extend(&[999]);
    vector.par_iter_mut().for_each(|n| *n += 1);
    assert_eq!(vector.par_iter().sum::<u32>(), 500_500);
    assert!(vector.par_drain(10..990).rev().collect::<Vec<_>>().into_iter().eq((11..991).rev()));
    drop(vector.par_drain(..10));
    assert!(vector.into_par_iter().collect::<Vec<_>>().into_iter().eq(991..=1000));
}

#[test]
fn every_storage_collects_and_iterates_in_order() {
    use cont_vec::storage::{ArrayStorage, HeapStorage, SmallStorage, ThinStorage};

    agrees::<HeapStorage<u32>>();
    agrees::<SmallStorage<u32, 4>>();
    agrees::<ThinStorage<u32>>();
    agrees::<ArrayStorage<u32, 1000>>();
}

#[test]
fn each_element_is_dropped_once() {
    let shared = Arc::new(());
    let owners = || std::iter::repeat_n(&shared, 200).cloned();
    let inline: ArrayVector<_, 200> = owners().collect();
    assert_eq!(inline.into_par_iter().skip(7).take(50).count(), 50);
    drop(owners().collect::<ThinVector<_>>().into_par_iter());
    let mut small: SmallVector<_, 2> = owners().collect();
    let stop = |(index, _owner)| assert!(index != 77, "stop");
    assert_eq!(panic_message(|| small.par_drain(50..150).enumerate().for_each(stop)), "stop");
    assert_eq!((small.len(), Arc::strong_count(&shared)), (100, 101));
}

#[test]
fn collecting_keeps_to_the_cap() {
    let collect = |len| (0..len).into_par_iter().collect::<Vector<u8, Global, Capped<3>>>();
    assert_eq!(collect(3).capacity(), 3);
    assert!(panic_message(|| collect(4)).starts_with("capacity exceeded: 4 elements"));
}

#[test]
fn a_slab_keeps_its_keys() {
    let mut slab: cont_vec::Slab<usize> =
        (0..9_usize).into_par_iter().map(|n| (2 * n, n)).collect();
    slab.par_iter_mut().for_each(|(key, element)| *element += key);
    assert_eq!(slab.par_iter().map(|(_, element)| element).sum::<usize>(), 108);
    assert_eq!(slab.into_par_iter().max(), Some((16, 24)));
}
