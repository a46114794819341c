//! What the slab's model does not reach: building from keys, capacities, messages and odd elements.

use cont_core::{Budget, Capped, DeepClone, Error, Global, Policy};
use cont_testkit::{Aligned, Liar, Rng, ZstProbe, audited, panic_message, unless_miri};
use cont_vec::Slab;

#[test]
fn one_built_from_keys_goes_on_as_the_twin_does() {
    let mut rng = Rng::new(3);
    for round in 0..unless_miri(300, 4) {
        let mut entries = Vec::from_iter((0..round % 9).map(|value| (rng.below(12), value)));
        if round % 2 == 0 {
            entries.sort_unstable();
        }
        let mut ours = Slab::from_iter(Liar::new(entries.clone(), rng.below(20)));
        let mut twin = slab::Slab::from_iter(entries);
        let mut copy = ours.try_deep_clone().unwrap();
        assert!(ours.iter().eq(&twin) && copy == ours);
        for value in 0..13 {
            assert_eq!([ours.insert(value), copy.insert(value)], [twin.insert(value); 2]);
        }
    }
}

#[test]
fn it_reports_and_prints_what_the_twin_does() {
    macro_rules! transcript {
        ($slab:expr) => {{
            let (mut slab, mut lines) = ($slab, Vec::new());
            for value in 0..9_u64 {
                slab.insert(value);
                lines.push(format!("{slab:?}"));
            }
            slab.retain(|key, _| key % 5 == 1);
            slab.shrink_to_fit();
            lines.push(format!("{slab:?} {slab:#?} {:?}", slab.clone()));
            slab.reserve_exact(9);
            lines.push(format!("{:?}", slab.vacant_entry()));
            slab.reserve(10);
            lines.push(format!("{slab:?} {:?} {:?}", slab.iter(), slab.clone().into_iter()));
            for keys in [[1, 1], [1, 2], [99, 2]] {
                lines.push(format!("{:>40}", slab.get_disjoint_mut(keys).unwrap_err()));
            }
            lines.push(format!("{:?}", slab.drain()));
            lines
        }};
    }
    assert_eq!(transcript!(Slab::new()), transcript!(slab::Slab::new()));
}

#[test]
fn a_wild_key_finds_nothing_or_panics_with_its_number() {
    let mut slab = Slab::with_capacity(8);
    let [gone, kept] = ['a', 'b'].map(|letter| slab.insert(letter));
    slab.remove(gone);
    for key in [gone, 2, 7, u32::MAX as usize, usize::MAX] {
        assert!(slab.get(key).is_none() && slab.try_remove(key).is_none());
        assert!(slab.get2_mut(kept, key).is_none());
        let message = format!("invalid key: {}", Error::VacantIndex { index: key, bound: 2 });
        assert_eq!(panic_message(|| slab[key]), message);
        assert_eq!(panic_message(|| slab[key] = 'c'), message);
        assert_eq!(panic_message(|| slab.remove(key)), message);
    }
    assert!(panic_message(|| slab.get2_mut(kept, kept).is_some()).contains("index 1"));
    assert!(panic_message(|| slab.key_of(&'b')).contains("outside this slab"));
    assert_eq!((slab.insert('c'), slab.insert('d')), (gone, 2));
}

#[test]
fn a_huge_key_meets_the_cap_the_budget_or_the_index_range() {
    let budget = Budget::new(1 << 20);
    let refusal = |key| Slab::try_from_iter_in([(0, 1_u8), (key, 2)], &budget).unwrap_err();
    assert!(matches!(refusal(1 << 24), Error::AllocFailed { .. }));
    assert_eq!([refusal(u32::MAX as usize), refusal(usize::MAX)], [Error::CapacityOverflow; 2]);
    assert_eq!(budget.used(), 0);
    let collect = |key| [(key, 0)].into_iter().collect::<Slab<u8, Global, Capped<4>>>();
    assert_eq!(collect(3).len(), 1);
    assert!(panic_message(|| collect(4)).contains("5 elements needed, the maximum is 4"));
}

#[test]
fn a_lowered_cap_holds_although_slots_are_vacant() {
    let mut slab = Slab::with_growth(Policy::new());
    (0..9).for_each(|value| _ = slab.insert(value));
    slab.retain(|key, _| key == 8);
    slab.set_growth(Policy::new().with_max_capacity(2)).unwrap();
    assert!(slab.try_insert(0).is_ok() && slab.try_insert(1).is_err() && slab[8] == 8);
}

#[test]
fn elements_without_bytes_or_with_a_large_alignment() {
    fn check<T>(make: fn() -> T) {
        let mut slab = Slab::from_iter([0, 2, 3].map(|key| (key, make())));
        slab.remove(2);
        for (key, element) in &slab {
            assert!(slab.key_of(element) == key && std::ptr::from_ref(element).is_aligned());
        }
        slab.compact(|_, _, _| true);
        assert_eq!(slab.drain().count(), 2);
    }
    audited(|| {
        check(ZstProbe::new);
        check(|| Aligned(ZstProbe::new()));
        check(|| Aligned(7_u8));
    });
}

#[test]
fn a_forgotten_drain_leaves_the_rest() {
    let mut slab = Slab::from_iter([(0, 'a'), (2, 'c')]);
    let mut drain = slab.drain();
    drain.next();
    std::mem::forget(drain);
    assert_eq!([slab.insert('x'), slab.insert('y'), slab.insert('z')], [0, 1, 3]);
    assert_eq!((slab.len(), slab[2]), (4, 'c'));
}

#[test]
fn an_empty_one_is_a_constant() {
    static TASKS: std::sync::Mutex<Slab<u8>> = std::sync::Mutex::new(Slab::new());
    assert_eq!(TASKS.lock().unwrap().insert(7), 0);
}
