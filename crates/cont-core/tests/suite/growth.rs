use cont_core::{Capped, Doubling, Error, Exact, Gradient, Growth, Policy};

/// The capacities that pushing `count` elements of `size` bytes goes through.
fn steps(growth: &impl Growth, size: usize, count: usize) -> Vec<usize> {
    let next = |&current: &usize| {
        (current < count).then(|| growth.next_capacity(current, current + 1, size))
    };
    std::iter::successors(Some(0), next).skip(1).collect()
}

#[test]
fn doubling_follows_vec() {
    fn check<const SIZE: usize>() {
        let mut vec = Vec::new();
        let mut expected: Vec<_> =
            (0..100).map(|_| (vec.push([0_u8; SIZE]), vec.capacity()).1).collect();
        expected.dedup();
        assert_eq!(steps(&Doubling, SIZE, 100), expected);
        assert_eq!(steps(&Policy::default(), SIZE, 100), expected);
    }
    _ = (check::<1>(), check::<8>(), check::<1024>(), check::<1025>());
    assert_eq!(Doubling.next_capacity(4, 100, 8), 100);
}

#[test]
fn gradient_follows_its_table() {
    let table =
        [1, 2, 4, 6, 8, 12, 16, 20, 24, 28, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224];
    assert_eq!(
        steps(&Gradient, 4, 1024),
        Vec::from_iter(table.into_iter().chain((256..=1024).step_by(64)))
    );
    assert_eq!(Gradient.next_capacity(0, usize::MAX, 1), usize::MAX);
}

#[test]
fn exact_and_capped() {
    assert_eq!(steps(&Exact, 4, 3), [1, 2, 3]);
    assert_eq!(steps(&Capped::<20>, 4, 20), [4, 8, 16, 20]);
    assert_eq!(size_of::<(Doubling, Exact, Gradient, Capped<5>)>(), 0);
}

#[test]
fn a_policy_has_a_factor_a_minimum_and_a_cap() {
    let policy = Policy::new().with_factor(1.5).unwrap().with_min_capacity(3).with_max_capacity(15);
    assert_eq!(steps(&policy, 4, 15), [3, 5, 8, 12, 15]);
    assert_eq!((policy.factor(), policy.shrinks(), policy.min_capacity()), (1.5, false, 3));
    assert_eq!(
        Policy::new().with_factor(10.0).unwrap().next_capacity(usize::MAX / 2, 1, 1),
        usize::MAX
    );
    for factor in [1.0, 0.0, -2.0, 10.01, f64::NAN, f64::INFINITY] {
        assert_eq!(
            Policy::new().with_factor(factor),
            Err(Error::InvalidGrowthFactor { bits: factor.to_bits() })
        );
    }
}

#[test]
fn shrinking_has_hysteresis() {
    let policy = Policy::new().with_shrink();
    assert_eq!([17, 16, 0].map(|len| policy.shrink_capacity(len, 64)), [None, Some(32), Some(4)]);
    assert_eq!(policy.shrink_capacity(0, 4), None);
    assert_eq!(policy.with_min_capacity(20).shrink_capacity(0, 64), Some(20));
    assert_eq!(Policy::new().shrink_capacity(0, 64), None);
    // Just after growing tenfold from 40, a pop must not undo it.
    assert_eq!(policy.with_factor(10.0).unwrap().shrink_capacity(40, 400), None);
}
