//! The footprint of what `contract.rs` leaves out: containers of a fixed size, caches, bytes as `io`, and calls that
//! only one of a family has.

use std::fmt::Write as _;
use std::io::{self, BufRead, ErrorKind, IoSlice, Read};
use std::mem::MaybeUninit;
use std::num::NonZeroUsize;

use cont::{
    ArrayDeque, ArrayStr, ArrayVector, ByteStr, Capped, DefaultHashBuilder, Deque, Grid, LinkedMap,
    LruCache, SliceVector, SmallVector, ThinVector, VecExt, Vector,
};
use cont_testkit::footprint::{self, show};
use cont_testkit::{Liar, Probe, TestAlloc, calls, footprint_tests, hash_of, tick};

/// Takes two items, and drops the iterator with the rest.
pub(crate) fn few(items: impl Iterator) {
    items.take(2).for_each(drop);
}

pub(crate) fn is_odd(element: &Probe) -> bool {
    tick();
    element.value() % 2 == 1
}

/// No more than a fixed size of 16 has room for.
fn probes(len: u32) -> impl Iterator<Item = Probe> {
    (0..len.min(12)).map(Probe::new)
}

/// Checks that a call was refused, and formats its error.
fn refused<T>(outcome: Result<T, impl std::error::Error>) {
    let error = outcome.err().expect("it is refused");
    show(format_args!("{error} {error:?}"));
}

type Cache<W = cont::map::lru_caches::Unweighted> =
    LruCache<Probe, Probe, DefaultHashBuilder, TestAlloc, W>;
type Scales = fn(&Probe, &Probe) -> usize;

const SCALES: Scales = |key, _| 1 + usize::from(is_odd(key));

fn limit(most: u32) -> NonZeroUsize {
    NonZeroUsize::new(most as usize).unwrap()
}

fn entries(keys: std::ops::Range<u32>) -> impl Iterator<Item = (Probe, Probe)> {
    keys.map(|key| (Probe::new(key), Probe::new(key)))
}

/// Up to its limit, and beyond.
fn filled<W: cont::map::lru_caches::Weigher<Probe, Probe>>(mut cache: Cache<W>) -> Cache<W> {
    cache.extend(entries(0..cache.cap().get() as u32 + 1));
    cache
}

footprint_tests! {
    cache: Cache = |alloc, len| filled(LruCache::new_in(limit(len), alloc)),
    weighted_cache: Cache<Scales> = |alloc, len| filled(LruCache::with_weigher_in(limit(len), SCALES, alloc));
    [
        |c| few(c.into_iter()),
        |mut c| c.clone_from(&c.clone()),
        |mut c| c.extend(entries(3..9)),
        |mut c| drop(c.put(c.peek_lru().unwrap().0.clone(), Probe::new(0))),
        |mut c| drop(c.try_put_with(Probe::new(9001), Probe::new(0), |_, _| tick())),
        |mut c| _ = c.get_or_insert_ref(&Probe::new(9001), Probe::default),
        |mut c| drop(c.pop(&c.peek_mru().unwrap().0.clone())),
        |mut c| c.retain(|key, _| is_odd(key)),
        |mut c| c.resize(limit(2)),
        |mut c| c.clear(),
        |mut c| {
            c.resize(NonZeroUsize::MAX);
            c.allocator().clone().refusing(|| c.extend(entries(9000..9009)));
        },
    ]
}

footprint_tests! {
    pushing_cache: Cache = |alloc, len| filled(LruCache::new_in(limit(len), alloc));
    [
        |mut c| drop(c.push(Probe::new(9000), Probe::new(0))),
        |mut c| drop(c.push(Probe::new(3), Probe::new(0))),
        |mut c| drop(c.get_or_push(Probe::new(9000), Probe::default)),
    ]
}

footprint_tests! {
    array_vector: ArrayVector<Probe, 16> = |_, len| probes(len).collect();
    [
        |c| few(c.into_iter()),
        |mut c| c.clone_from(&c.clone()),
        |c| _ = (c.cmp(&c.clone()), hash_of(&c)),
        |mut c| refused(c.try_extend(Liar::new((0..20).map(Probe::new), 2))),
        |mut c| refused(c.try_insert(99, Probe::new(0))),
        |mut c| few(c.drain(1..)),
        |mut c| few(c.splice(1..3, Liar::new(probes(4), 1))),
        |mut c| c.retain(is_odd),
        |mut c| drop(c.split_off(1)),
    ]
}

footprint_tests! {
    array_deque: ArrayDeque<Probe, 16> = |_, len| {
        let mut ring = ArrayDeque::from_iter(probes(len));
        ring.push_front(Probe::new(0));
        ring
    };
    [
        |c| few(c.into_iter()),
        |mut c| c.clone_from(&c.clone()),
        |c| _ = (c.cmp(&c.clone()), hash_of(&c)),
        |mut c| refused(c.try_extend(Liar::new((0..20).map(Probe::new), 2))),
        |mut c| (0..20).for_each(|number| drop(c.force_push_back(Probe::new(number)))),
        |mut c| few(c.drain(1..)),
        |mut c| c.retain(is_odd),
        |mut c| _ = c.make_contiguous(),
        |mut c| drop(c.split_off(1)),
    ]
}

/// Lends a vector with the container's elements to `call`.
fn lent(elements: ArrayVector<Probe, 16>, call: fn(SliceVector<'_, Probe>)) {
    let mut buffer = [const { MaybeUninit::uninit() }; 16];
    let mut vector = SliceVector::new(&mut buffer);
    vector.extend(elements);
    call(vector);
}

footprint_tests! {
    slice_vector: ArrayVector<Probe, 16> = |_, len| probes(len).collect();
    [
        |c| lent(c, |c| few(c.into_iter())),
        |c| lent(c, |c| show(format_args!("{c:?}"))),
        |c| lent(c, |mut c| refused(c.try_resize(17, Probe::new(0)))),
        |c| lent(c, |mut c| few(c.drain(1..))),
        |c| lent(c, |mut c| c.retain(is_odd)),
        |c| lent(c, |mut c| c.insert_slice(1, &[Probe::new(0), Probe::new(1)])),
    ]
}

footprint_tests! {
    array_str: ArrayStr<16> = |_, _| ArrayStr::from_iter("größer".chars());
    [
        |c| show(format_args!("{c} {c:>20} {c:.3}")),
        |mut c| refused(c.try_push_str("more than has room")),
        |mut c| refused(c.try_insert_str(3, "inside")),
        |mut c| refused(write!(c, "{:20}", 1)),
        |mut c| c.replace_range(..1, "G"),
        |mut c| few(c.drain(1..)),
        |mut c| c.retain(|letter| {
            tick();
            letter.is_ascii()
        }),
    ]
}

footprint_tests! {
    grid: Grid<Probe, 2, TestAlloc> = |alloc, len| Grid::new_in([2, len as usize / 2], Probe::new(1), alloc);
    [
        |c| few(c.into_iter()),
        |mut c| c.clone_from(&c.clone()),
        |c| _ = (c == c.clone(), hash_of(&c)),
        |mut c| c.fill(Probe::new(2)),
        |mut c| refused(c.try_reshape([1, 1])),
        |c| refused(c.try_get([2, 0])),
        |c| refused(Grid::try_from_vector([1], c.into_vector())),
        |c| few(c.rows().chain(c.row(1))),
    ]
}

footprint_tests! {
    mapped_vector: Vector<Probe, TestAlloc> = |alloc, len| {
        Vector::try_from_iter_in((0..len).map(Probe::new), alloc).unwrap()
    };
    [
        |c| drop(c.map_in_place(|element| (is_odd(&element), element).1)),
        |c| drop(c.map_in_place(|element| [element.clone(), element])),
    ]
}

footprint_tests! {
    linked_map: LinkedMap<Probe, Probe, DefaultHashBuilder, TestAlloc> = |alloc, len| {
        LinkedMap::try_from_iter_in((0..len).map(|n| (Probe::new(n), Probe::new(n))), alloc).unwrap()
    };
    [
        |mut c| c.sort_by(|left, _, right, _| right.cmp(left)),
        |mut c| c.reverse(),
        |mut c| drop(c.force_insert(Probe::new(9000), Probe::new(0))),
    ]
}

/// Writes in every way to a writer with room for 8 bytes, until it is full and refuses.
fn write_beyond_the_cap(writer: &mut impl io::Write) {
    let full = |error: io::Error| assert_eq!(error.kind(), ErrorKind::StorageFull);
    let parts = [b"abc", b"def", b"ghi"].map(|part| IoSlice::new(part));
    full(writer.write_all(b"nine long").unwrap_err());
    write!(writer, "{}", 12).unwrap();
    assert_eq!(writer.write_vectored(&parts).unwrap(), 6);
    full(writer.write_vectored(&parts).unwrap_err());
    full(writer.write(b"x").unwrap_err());
    full(write!(writer, "{}", 3).unwrap_err());
}

fn pipe_through(mut pipe: impl BufRead + io::Write) {
    write_beyond_the_cap(&mut pipe);
    pipe.read_exact(&mut [0; 3]).unwrap();
    pipe.consume(1);
    assert_eq!(io::copy(&mut (&mut pipe).take(2), &mut io::sink()).unwrap(), 2);
    assert_eq!(pipe.read_exact(&mut [0; 3]).unwrap_err().kind(), ErrorKind::UnexpectedEof);
}

#[test]
fn io_takes_no_global_memory() {
    const CAP: Capped<8> = Capped;
    let calls = calls!(
        TestAlloc,
        [
            |_| write_beyond_the_cap(&mut ArrayVector::<u8, 8>::new()),
            |_| write_beyond_the_cap(&mut SliceVector::new(&mut [MaybeUninit::uninit(); 8])),
            |a| write_beyond_the_cap(&mut Vector::with_growth_in(CAP, a)),
            |a| write_beyond_the_cap(&mut SmallVector::<u8, 4, _, _>::with_growth_in(CAP, a)),
            |a| write_beyond_the_cap(&mut ThinVector::with_growth_in(CAP, a)),
            |a| write_beyond_the_cap(&mut ByteStr::with_growth_in(CAP, a)),
            |_| pipe_through(ArrayDeque::<u8, 8>::new()),
            |a| pipe_through(Deque::with_growth_in(CAP, a)),
            |a| {
                let refusal = a.refusing(|| io::Write::write(&mut Deque::new_in(&a), b"x"));
                assert_eq!(refusal.unwrap_err().kind(), ErrorKind::OutOfMemory);
            },
        ]
    );
    footprint::takes_no_global_memory(&|alloc, _| alloc, calls);
}
