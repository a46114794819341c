//! Forged lengths at every level of a type that holds itself.

use std::collections::BTreeMap;

use cont::*;
use cont_testkit::unless_miri;
use serde::Deserialize;

use crate::heap::peak_of;

const LEVELS: usize = unless_miri(2000, 4);

/// The peaks by borsh and by serde for `$container` of `N`, where every level claims a huge length.
/// `$borsh` and `$serde` give the bytes of one level.
macro_rules! peaks {
    ($container:ty, $borsh:expr, $serde:expr) => {{
        #[derive(Deserialize)]
        struct N(#[expect(dead_code)] $container);
        all_equal!(N);

        let (by_borsh, by_serde) = ($borsh.repeat(LEVELS), $serde.repeat(LEVELS));
        let by_borsh = peak_of(|| assert!(borsh::from_slice::<N>(&by_borsh).is_err()));
        (by_borsh, peak_of(|| assert!(postcard::from_bytes::<N>(&by_serde).is_err())))
    }};
}

/// borsh's own collections take 4 KiB for each level. serde's take up to 1 MiB, so borsh's is the bar for both.
macro_rules! assert_within_twin {
    ($twin:ty: $($container:ty),+; $($borsh:expr, $serde:expr;)+) => {
        for (borsh, serde) in [$((&$borsh[..], &$serde[..])),+] {
            let (twins, _) = peaks!($twin, borsh, [0xFF_u8]);
            $(
                let ours = peaks!($container, borsh, serde);
                assert!(ours.0.max(ours.1) <= twins, "{}: {ours:?}, the twin {twins}", stringify!($container));
            )+
        }
    };
}

fn on_a_deep_stack(work: fn()) {
    std::thread::Builder::new().stack_size(LEVELS << 16).spawn(work).unwrap().join().unwrap();
}

// The second input of each test has a whole, empty element before the one that goes deeper.
// postcard passes on no claim that is longer than its input, so these are 1,000.

#[test]
fn sequences_take_no_more_than_their_twin() {
    on_a_deep_stack(|| {
        assert_within_twin!(
            Vec<N>: Vector<N>, ThinVector<N>, SteadyVector<N>, Stack<N>, Deque<N>, Queue<N>, List<N>,
            Heap<N>, MinMaxHeap<N>, HandleHeap<N>, SortedVector<N>,
            StableSet<N>, FlatSet<N>, LinkedSet<N>, SteadySet<N>, SortedSet<N>;
            [0xFF_u8; 4], [0xE8_u8, 7];
            [0xFF_u8, 0xFF, 0xFF, 0xFF, 0, 0, 0, 0], [0xE8_u8, 7, 0];
        );
    });
}

#[test]
fn maps_take_no_more_than_their_twin() {
    on_a_deep_stack(|| {
        assert_within_twin!(
            BTreeMap<u8, N>: StableMap<u8, N>, FlatMap<u8, N>, LinkedMap<u8, N>, SteadyMap<u8, N>, SortedMap<u8, N>, BiMap<u8, N>;
            [0xFF_u8; 5], [0xE8_u8, 7, 1];
            [0xFF_u8, 0xFF, 0xFF, 0xFF, 1, 0, 0, 0, 0, 2], [0xE8_u8, 7, 1, 0, 2];
        );
        assert_within_twin!(BTreeMap<u8, Vec<N>>: MultiMap<u8, N>; [0xFF_u8; 9], [0xE8_u8, 7, 1, 0xE8, 7];);
        assert_within_twin!(BTreeMap<N, usize>: MultiSet<N>; [0xFF_u8; 4], [0xE8_u8, 7];);
    });
}

#[test]
fn a_grid_takes_no_more_than_its_twin() {
    on_a_deep_stack(|| {
        assert_within_twin!((Vec<usize>, Vec<N>): Grid<N, 1>; [0_u8, 0, 0, 0, 0xFF, 0xFF, 0xFF, 0xFF], [0_u8, 0xE8, 7];);
    });
}

#[test]
fn a_true_length_still_gets_an_exact_fit() {
    for len in [1, 33, unless_miri(1000, 70)] {
        let (numbers, names) = (vec![7_u32; len], vec![String::new(); len]);
        let numbers: Deque<u32> = borsh::from_slice(&borsh::to_vec(&numbers).unwrap()).unwrap();
        let names: Vector<Str> = borsh::from_slice(&borsh::to_vec(&names).unwrap()).unwrap();
        assert_eq!([numbers.capacity(), names.capacity()], [len; 2]);
    }
}
