//! Each failure has its own error, with the numbers in it, and changes nothing.

use std::alloc::Layout;
use std::mem::MaybeUninit;

use cont_core::{Capped, Policy};
use cont_testkit::{TestAlloc, panic_message};
use cont_vec::storage::Storage;
use cont_vec::{
    ArrayVector, Error, SliceVector, SmallVector, ThinVector, VecExt, Vector, VectorBase, vector,
};

/// Checks an empty vector whose cap is 4.
fn refuses<S: Storage<u16>>(mut vector: VectorBase<u16, S>) {
    vector.extend([1, 2, 3]);
    let index = Some(Error::IndexOutOfBounds { index: 4, len: 3 });
    assert_eq!(
        vector.try_insert(4, 9).err().map(|no| (no.value, Some(no.error))),
        Some((9, index))
    );
    assert_eq!(vector.try_remove(4).err(), index);
    assert_eq!(vector.try_insert_slice(4, &[]).err(), index);
    assert_eq!(vector.try_write_at(4, &[]).err(), index);
    assert_eq!(vector.try_insert_defaults(4, 0).err(), index);

    let range = Some(Error::InvalidRange { start: 1, end: 4, len: 3 });
    assert_eq!(vector.try_drain(1..4).err(), range);
    assert_eq!(vector.try_splice(1..=3, []).err(), range);
    assert_eq!(vector.try_extract_if(1..4, |_| true).err(), range);
    assert_eq!(vector.try_extend_from_within(1..4).err(), range);
    assert_eq!(vector.try_remove_range(1..4).err(), range);
    assert_eq!(vector.try_replace_slice_reversed(1..4, &[]).err(), range);

    let overflow = Some(Error::CapacityOverflow);
    assert_eq!(vector.try_reserve(usize::MAX).err(), overflow);
    assert_eq!(vector.try_reserve_exact(usize::MAX / 4).err(), overflow);
    assert_eq!(vector.try_set_capacity(usize::MAX).err(), overflow);
    assert_eq!(vector.try_set_spare_capacity(usize::MAX).err(), overflow);
    assert_eq!(vector.try_resize_with(usize::MAX, || 0).err(), overflow);
    assert_eq!(vector.try_insert_defaults(0, usize::MAX).err(), overflow);

    let full = Error::CapacityExceeded { required: 5, max: 4 };
    assert_eq!(vector.try_extend(0..), Err(full));
    assert_eq!(vector.try_set_capacity(5), Err(full));
    assert_eq!(vector.try_set_capacity(2), Err(Error::CapacityExceeded { required: 3, max: 2 }));
    vector.push(4);
    assert_eq!(vector.try_push_unique(5).unwrap_err().error, full);
    assert_eq!(vector.try_push_unique(4), Ok(false));
    assert_eq!(vector.try_insert_sorted(0).unwrap_err().error, full);
    assert_eq!(vector.try_heap_push(0).unwrap_err().error, full);
    let message = "capacity exceeded: 5 elements needed, the maximum is 4";
    assert_eq!(panic_message(|| vector.push(5)), message);
    assert_eq!(panic_message(|| vector.extend([5])), message);
    assert_eq!(panic_message(|| drop(vector.splice(1..1, [5]))), message);
    assert_eq!(
        (vector.as_slice(), vector.capacity(), vector.max_capacity()),
        (&[1, 2, 3, 4][..], 4, 4)
    );
}

#[test]
fn every_storage_refuses_alike() {
    refuses(Vector::with_growth(Policy::new().with_max_capacity(4)));
    refuses(ThinVector::with_growth(Capped::<4>));
    refuses(SmallVector::<_, 2, _, _>::with_growth(Capped::<4>));
    refuses(SmallVector::<_, 9, _, _>::with_growth(Capped::<4>));
    refuses(ArrayVector::<_, 4>::new());
    refuses(SliceVector::new(&mut [MaybeUninit::uninit(); 4]));
}

#[test]
fn a_cap_of_zero_holds_nothing() {
    let full = Error::CapacityExceeded { required: 1, max: 0 };
    assert_eq!(Vector::with_growth(Capped::<0>).try_push(()).unwrap_err().error, full);
    assert_eq!(ThinVector::with_growth(Capped::<0>).try_push(1).unwrap_err().error, full);
    assert_eq!(
        SmallVector::<_, 2, _, _>::with_growth(Capped::<0>).try_push(1).unwrap_err().error,
        full
    );
    assert_eq!(SliceVector::new(&mut []).try_push(1).unwrap_err().error, full);
    assert_eq!(ArrayVector::<u8, 0>::try_with_capacity(1), Err(full));
}

#[test]
fn zero_sized_elements_overflow_only_past_the_last_length() {
    #[allow(unsafe_code)]
    fn check<S: Storage<()>>(mut vector: VectorBase<(), S>) {
        vector.reserve(usize::MAX);
        // SAFETY: the capacity is there, and `()` needs no initialising.
        unsafe { vector.set_len(usize::MAX - 1) };
        vector.push(());
        assert_eq!(vector.try_push(()).unwrap_err().error, Error::CapacityOverflow);
        assert_eq!(vector.drain(5..).len(), usize::MAX - 5);
        assert_eq!(vector.len(), 5);
    }
    check(Vector::new());
    check(SmallVector::<_, 2>::new());
    check(ThinVector::new());
    let pairs = vector![[(); usize::MAX]; 2];
    assert!(panic_message(|| pairs.into_flattened()).starts_with("capacity overflow"));
}

#[test]
fn oversized_requests_fail_at_once() {
    for value in [0_u32, 1] {
        assert_eq!(
            Vector::try_from_elem(value, usize::MAX / 2).unwrap_err().error,
            Error::CapacityOverflow
        );
    }
    let past_the_header = isize::MAX as usize - 1;
    assert_eq!(ThinVector::<u8>::try_with_capacity(past_the_header), Err(Error::CapacityOverflow));
    assert_eq!(vec![1_u8].try_insert_defaults(0, usize::MAX), Err(Error::CapacityOverflow));
}

#[test]
fn a_refused_allocation_names_its_layout() {
    let alloc = TestAlloc::new();
    let refusal = alloc.refusing(|| Vector::<u32, _>::try_with_capacity_in(5, alloc.clone()));
    assert_eq!(refusal, Err(Error::AllocFailed { layout: Layout::new::<[u32; 5]>() }));
}

#[test]
fn plain_forms_panic_with_the_numbers() {
    let mut vector = vector![1, 2];
    assert_eq!(
        panic_message(|| vector.remove(2)),
        "index out of bounds: the index is 2, the length is 2"
    );
    assert_eq!(
        panic_message(|| vector.split_off(3)),
        "index out of bounds: the index is 3, the length is 2"
    );
    assert_eq!(
        panic_message(|| vector.remove_range(..3)),
        "invalid range: the range is 0..3, the length is 2"
    );
    assert_eq!(vector, [1, 2]);
}

#[test]
fn conversions_to_an_array_vector_check_the_length() {
    let full = Error::CapacityExceeded { required: 3, max: 2 };
    assert_eq!(ArrayVector::<u8, 2>::try_from(&b"abc"[..]), Err(full));
    let refused = ArrayVector::<u8, 2>::try_from(vec![1, 2, 3]).unwrap_err();
    assert_eq!((refused.value, refused.error), (vec![1, 2, 3], full));
    assert_eq!(ArrayVector::<u8, 2>::try_from(vec![1]).unwrap(), [1]);
}

#[test]
#[cfg(feature = "std")]
fn a_writer_stops_at_the_cap() {
    use std::io::{ErrorKind, IoSlice, Write};

    let mut line = ArrayVector::<u8, 8>::new();
    write!(line, "{:03}", 7).unwrap();
    assert_eq!(line.write_all(b"too long").unwrap_err().kind(), ErrorKind::StorageFull);
    let parts = [IoSlice::new(b"ab"), IoSlice::new(b"cdef"), IoSlice::new(b"g")];
    assert_eq!(line.write_vectored(&parts).unwrap(), 5);
    assert_eq!(line.write(b"x").unwrap_err().kind(), ErrorKind::StorageFull);
    assert_eq!(line.write_vectored(&parts).unwrap_err().kind(), ErrorKind::StorageFull);
    assert_eq!((line.write(b"").unwrap(), line.as_slice()), (0, &b"007abcde"[..]));
}

#[test]
#[cfg(feature = "std")]
fn a_writer_on_the_global_allocator_gives_the_cause() {
    use std::io::Write;

    let mut line = cont_vec::Vector::with_growth(cont_vec::Capped::<1>);
    let cause = line.write_all(b"ab").unwrap_err().downcast::<Error>().unwrap();
    assert_eq!(cause, Error::CapacityExceeded { required: 2, max: 1 });
}
