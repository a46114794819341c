//! Running out of address space is an error like any other. `.ci/run` runs this under a limit of 1 GB.

use cont::*;

macro_rules! assert_survives {
    ($($container:ty, |$number:ident| $item:expr;)*) => {$({
        let mut container = <$container>::new();
        let item = |$number: u64| $item;
        let at_once = container.try_reserve(2_000_000_000);
        assert!(matches!(at_once, Err(Error::AllocFailed { .. })), "{}: {at_once:?}", stringify!($container));

        let (stored, error) = (0..).find_map(|n| Some((n, Error::from(container.try_extend([item(n)]).err()?)))).unwrap();
        assert!(matches!(error, Error::AllocFailed { .. }) && stored > 1000, stringify!($container));
        assert_eq!(container.iter().count() as u64, stored, stringify!($container));
    })*};
}

#[test]
#[ignore = "without a limit on the address space it would fill the machine's memory"]
#[allow(clippy::useless_conversion, reason = "some containers return a `Rejected`")]
fn containers_refuse_and_keep_their_contents() {
    assert_survives! {
        Vector<[u64; 512]>, |n| [n; 512];
        ThinVector<[u64; 512]>, |n| [n; 512];
        SteadyVector<[u64; 512]>, |n| [n; 512];
        Deque<[u64; 512]>, |n| [n; 512];
        List<[u64; 512]>, |n| [n; 512];
        Heap<[u64; 512]>, |n| [n; 512];
        StableMap<u64, [u64; 512]>, |n| (n, [n; 512]);
        FlatMap<u64, [u64; 512]>, |n| (n, [n; 512]);
        SortedMap<u64, [u64; 512]>, |n| (n, [n; 512]);
    }
    assert!(matches!(Str::try_with_capacity(2_000_000_000), Err(Error::AllocFailed { .. })));
    assert!(matches!(
        BitSet::new().try_insert(usize::MAX / 4),
        Err(Rejected { error: Error::AllocFailed { .. }, .. })
    ));
}
