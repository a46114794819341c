use std::alloc::Layout;
use std::ops::Bound;

use cont_core::raw::{OrRaise, check_index, check_position, foreign_reserve_error, resolve_range};
use cont_core::{Error, Rejected};
use cont_testkit::{ShiftyRange, panic_message};

#[test]
fn messages_carry_the_numbers() {
    for (error, message) in [
        (
            Error::CapacityExceeded { required: 1001, max: 1000 },
            "capacity exceeded: 1001 elements needed, the maximum is 1000",
        ),
        (
            Error::AllocFailed { layout: Layout::new::<[u16; 5]>() },
            "allocation failed: 10 bytes aligned to 2",
        ),
        (
            Error::IndexOutOfBounds { index: 5, len: 3 },
            "index out of bounds: the index is 5, the length is 3",
        ),
        (
            Error::InvalidRange { start: 2, end: 1, len: 3 },
            "invalid range: the range is 2..1, the length is 3",
        ),
        (
            Error::InvalidGrowthFactor { bits: 0.5_f64.to_bits() },
            "invalid growth factor: 0.5 is not above 1 and at most 10",
        ),
    ] {
        assert_eq!(error.to_string(), message);
    }
}

#[test]
fn a_rejected_value_needs_no_traits() {
    struct Opaque;
    let rejected = || Rejected { value: Opaque, error: Error::StaleHandle };
    let propagate = || -> Result<(), Error> { Err(rejected())? };
    assert_eq!(propagate(), Err(Error::StaleHandle));
    let boxed: Box<dyn std::error::Error> = rejected().into();
    assert_eq!(format!("{boxed:?}"), "Rejected { error: StaleHandle, .. }");
    assert_eq!(panic_message(|| Err::<(), _>(rejected()).or_raise()), boxed.to_string());
}

#[test]
fn indices_and_ranges_are_checked() {
    assert_eq!((check_index(2, 3), check_position(3, 3)), (Ok(()), Ok(())));
    assert_eq!(check_index(3, 3), Err(Error::IndexOutOfBounds { index: 3, len: 3 }));
    assert_eq!(check_position(4, 3), Err(Error::IndexOutOfBounds { index: 4, len: 3 }));
    assert_eq!((resolve_range(.., 3), resolve_range(1..=1, 3)), (Ok(0..3), Ok(1..2)));
    assert_eq!(resolve_range((Bound::Excluded(0), Bound::Unbounded), 3), Ok(1..3));
    assert_eq!(resolve_range(ShiftyRange::new(1, 2), 3), Ok(1..2));
    assert_eq!(resolve_range(4.., 3), Err(Error::InvalidRange { start: 4, end: 3, len: 3 }));
    assert_eq!(resolve_range(..4, 3), Err(Error::InvalidRange { start: 0, end: 4, len: 3 }));
    assert!(resolve_range(..=usize::MAX, usize::MAX).is_err());
}

#[test]
fn another_librarys_refusal_is_classified() {
    let layout = Layout::new::<[u32; 5]>();
    assert_eq!(foreign_reserve_error::<u32>(4, 1), Error::AllocFailed { layout });
    assert_eq!(foreign_reserve_error::<u32>(4, usize::MAX / 2), Error::CapacityOverflow);
}
