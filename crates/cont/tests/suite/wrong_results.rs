//! Inputs on which a container must give what its twin does, or a clear error.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::{self, Write};
use std::hash::{BuildHasher, Hasher, RandomState};
use std::mem::MaybeUninit;

use cont::*;
use cont_testkit::stored::refusal;
use cont_testkit::{Probe, audited, panic_at};
use serde::Deserialize;
use serde::de::value::BytesDeserializer;

#[test]
fn a_display_that_ignores_an_error_leaves_no_hole() {
    struct Careless;

    impl fmt::Display for Careless {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            let _ = f.write_str("too long");
            f.write_str("!")
        }
    }

    let (mut bytes, mut wide) =
        (ByteStr::with_growth(Capped::<4>), WideStr::with_growth(Capped::<4>));
    assert!(write!(bytes, "a{Careless}").is_err() && write!(wide, "a{Careless}").is_err());
    assert_eq!((bytes.heap_bytes(), wide.heap_bytes()), (0, 0));
}

#[test]
fn collecting_keeps_the_last_of_equal_keys() {
    let twins = [String::from("a"), String::from("a")];
    let keys = || ["z", &twins[0], "b", &twins[1]];
    let least = |first: Option<&&str>| first.map(|key| key.as_ptr());
    let expected = least(BTreeSet::from(keys()).first());
    assert_eq!(expected, Some(twins[1].as_ptr()));
    assert_eq!(least(SortedSet::from(keys()).first()), expected);
    assert_eq!(least(SortedSet::try_from_iter_in(keys(), Global).unwrap().first()), expected);
    let map = SortedMap::from_iter(keys().into_iter().zip(0..));
    assert_eq!((least(map.keys().next()), map["a"]), (expected, 3));

    // Extending keeps the first, as inserting does.
    let (mut ours, mut theirs) = (SortedMap::new(), BTreeMap::new());
    ours.extend(keys().map(|key| (key, ())));
    theirs.extend(keys().map(|key| (key, ())));
    assert_eq!(least(ours.keys().next()), least(theirs.keys().next()));
}

#[test]
fn iterators_know_their_length() {
    fn check(mut items: impl Iterator) {
        for left in (0..=6).rev() {
            assert_eq!(items.size_hint(), (left, Some(left)));
            assert_eq!(items.next().is_some(), left > 0);
        }
    }
    check(MultiMap::from([1, 1, 1, 2, 2, 3].map(|key| (key, 0))).iter_mut());
    check(MultiSet::from([1, 1, 1, 2, 2, 3]).occurrences());
    check(List::from([0; 6]).iter_full());
}

#[test]
fn the_hash_of_a_set_is_keyed_by_the_callers_hasher() {
    /// Records what a set writes, and answers as the hasher under it does.
    struct Recorder(std::hash::DefaultHasher, Vec<u8>);

    impl Hasher for Recorder {
        fn write(&mut self, bytes: &[u8]) {
            self.0.write(bytes);
            self.1.extend(bytes);
        }

        fn finish(&self) -> u64 {
            self.0.finish()
        }
    }

    let written = |state: &RandomState, set: &FlatSet<u128>| {
        let mut recorder = Recorder(state.build_hasher(), Vec::new());
        std::hash::Hash::hash(set, &mut recorder);
        recorder.1
    };
    let (one, other) = (RandomState::new(), RandomState::new());
    assert_eq!(written(&one, &FlatSet::from([1, 2, 3])), written(&one, &FlatSet::from([3, 2, 1])));
    assert_ne!(written(&one, &FlatSet::from([1])), written(&other, &FlatSet::from([1])));
}

#[test]
fn a_few_bytes_cannot_claim_endless_empty_rows() {
    let limit = "the limit is 16777216";
    assert!(refusal::<RecordVector>("[0, 4294967295, []]").contains(limit));
    assert!(refusal::<Grid<u8, 2>>("[[4294967295, 0], []]").contains(limit));
    assert!(refusal::<Grid<u8, 3>>("[[65536, 0, 65536], []]").contains(limit));
    assert_eq!(serde_json::from_str::<RecordVector>("[0, 16777216, []]").unwrap().len(), 1 << 24);
    assert_eq!(serde_json::from_str::<Grid<u8, 2>>("[[9, 0], []]").unwrap().rows().len(), 9);
}

#[test]
fn terminated_strings_read_text_and_bytes() {
    assert_eq!(serde_json::from_str::<ByteStr>(r#""hé""#).unwrap(), "hé");
    assert_eq!(serde_json::from_str::<WideStr>(r#""hé""#).unwrap(), "hé");
    let bytes = BytesDeserializer::<serde::de::value::Error>::new;
    assert_eq!(ByteStr::<Global>::deserialize(bytes(b"h\xFF")).unwrap(), b"h\xFF");
    assert!(WideStr::<Global>::deserialize(bytes(b"h\xFF")).is_err());
    assert!(refusal::<ByteStr<Global, Capped<1>>>(r#""hi""#).starts_with("capacity exceeded"));
    assert_eq!(serde_json::to_string(&ByteStr::from("hi")).unwrap(), "[104,105]");
}

#[test]
#[allow(unsafe_code)]
fn a_pointer_into_a_slice_vector_outlasts_a_push() {
    let mut buffer = [MaybeUninit::uninit(); 4];
    let mut numbers = SliceVector::new(&mut buffer);
    numbers.push(7);
    let first = numbers.as_mut_ptr();
    numbers.push(1);
    // SAFETY: the slots lie outside the vector, and its capacity has not changed.
    assert_eq!(unsafe { *first }, 7);
}

#[test]
#[cfg(feature = "smallvec")]
fn a_panicking_clone_costs_a_small_vec_no_element() {
    for n in 0..3 {
        audited(|| {
            let mut vec: smallvec::SmallVec<[Probe; 2]> = (0..4).map(Probe::new).collect();
            let new = [10, 11, 12].map(Probe::new);
            assert!(panic_at(n, || vec.insert_slice(1, &new)));
            let expected = [0].into_iter().chain((10..).take(n)).chain(1..4);
            assert!(vec.iter().map(Probe::value).eq(expected));
        });
    }
}

#[test]
fn zeros_of_arrays_and_tuples_are_not_written() {
    /// Counts the requests for zeroed memory.
    #[derive(Default)]
    struct Counting(std::cell::Cell<usize>);

    // SAFETY: every block comes from `Global`, and goes back to it.
    #[allow(unsafe_code)]
    unsafe impl Allocator for Counting {
        fn allocate(
            &self,
            layout: std::alloc::Layout,
        ) -> Result<std::ptr::NonNull<[u8]>, AllocError> {
            Global.allocate(layout)
        }

        fn allocate_zeroed(
            &self,
            layout: std::alloc::Layout,
        ) -> Result<std::ptr::NonNull<[u8]>, AllocError> {
            self.0.set(self.0.get() + 1);
            Global.allocate_zeroed(layout)
        }

        unsafe fn deallocate(&self, ptr: std::ptr::NonNull<u8>, layout: std::alloc::Layout) {
            // SAFETY: the block came from `Global`.
            unsafe { Global.deallocate(ptr, layout) }
        }
    }

    fn comes_zeroed<T: Clone + fmt::Debug>(value: T) -> bool {
        let alloc = Counting::default();
        let grid = Grid::new_in([20_000], value.clone(), &alloc);
        assert_eq!(format!("{:?}", grid[[19_999]]), format!("{value:?}"));
        alloc.0.get() == 1
    }
    assert!(
        comes_zeroed([0_u8; 4])
            && comes_zeroed([[0.0_f32; 4]; 4])
            && comes_zeroed((0_u8, 0_u64))
            && comes_zeroed((0, 0, 0))
    );
    assert!(
        !comes_zeroed([0_u8, 0, 0, 1])
            && !comes_zeroed((0_u8, 1_u64))
            && !comes_zeroed((1_u8, 0_u64))
            && !comes_zeroed([-0.0_f32; 2])
    );
}

#[test]
#[allow(unsafe_code)]
fn a_flat_map_is_cloned_whole_on_an_allocator_that_gives_more() {
    use std::alloc::Layout;
    use std::ptr::NonNull;

    #[derive(Clone)]
    struct Generous;
    fn page(layout: Layout) -> Layout {
        layout.align_to(4096).unwrap().pad_to_align()
    }
    // SAFETY: the blocks are `Global`'s, and any size that fits one rounds up to the same layout.
    unsafe impl cont::Allocator for Generous {
        fn allocate(&self, layout: Layout) -> Result<NonNull<[u8]>, cont::AllocError> {
            cont::Global.allocate(page(layout))
        }

        unsafe fn deallocate(&self, block: NonNull<u8>, layout: Layout) {
            // SAFETY: the caller's promise.
            unsafe { cont::Global.deallocate(block, page(layout)) }
        }
    }
    for len in [3, 100, 1000] {
        let mut map = cont::FlatMap::new_in(Generous);
        map.extend((0..len).map(|n: u64| (n, n)));
        let mut copy = cont::FlatMap::new_in(Generous);
        copy.clone_from(&map);
        assert!(map == copy && map == map.clone(), "{len}");
    }
}
