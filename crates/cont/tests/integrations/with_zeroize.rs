//! No secret stays in a container's memory: not in its elements, nor where removed ones were.

use std::alloc::Layout;
use std::cell::{Cell, RefCell};
use std::mem::MaybeUninit;
use std::ptr::{self, NonNull};

use cont::*;
use cont_testkit::{Probe, assert_not_impl, audited, panic_at, sampled, tick};
use zeroize::{Zeroize, ZeroizeOnDrop, Zeroizing};

use crate::Hasher;

/// Four of these in a row are a secret.
const MARK: u8 = b'S';

thread_local! {
    static FREED_A_SECRET: Cell<bool> = const { Cell::new(false) };
static REFUSING: Cell<bool> = const { Cell::new(false) };
static BLOCKS: RefCell<Vec<NonNull<[u8]>>> = const { RefCell::new(Vec::new()) };
}

/// Lists the thread's live blocks, and hands them out zeroed, unless it is refusing.
#[derive(Clone, Copy, Default)]
struct Spy;

// SAFETY: the blocks are `Global`'s.
unsafe impl Allocator for Spy {
    fn allocate(&self, layout: Layout) -> Result<NonNull<[u8]>, AllocError> {
        if REFUSING.get() {
            return Err(AllocError);
        }

        Global
            .allocate_zeroed(layout)
            .inspect(|&block| BLOCKS.with_borrow_mut(|blocks| blocks.push(block)))
    }

    unsafe fn deallocate(&self, start: NonNull<u8>, layout: Layout) {
        FREED_A_SECRET.set(
            FREED_A_SECRET.get() || has_secret(NonNull::slice_from_raw_parts(start, layout.size())),
        );
        BLOCKS.with_borrow_mut(|blocks| blocks.retain(|block| block.cast() != start));
        // SAFETY: the caller's promise.
        unsafe { Global.deallocate(start, layout) }
    }
}

/// Whether `value` itself, or any live block, has a secret.
fn leaks<T>(value: &T) -> bool {
    let own = NonNull::slice_from_raw_parts(NonNull::from(value).cast::<u8>(), size_of::<T>());
    BLOCKS.with_borrow(Vec::clone).into_iter().chain([own]).any(has_secret)
}

fn has_secret(block: NonNull<[u8]>) -> bool {
    // SAFETY: the bytes are allocated. Some are uninitialised, so the reads are volatile.
    let bytes = (0..block.len())
        .map(|at| unsafe { ptr::read_volatile(block.cast::<u8>().as_ptr().add(at)) });
    Vec::from_iter(bytes).windows(4).any(|run| run == [MARK; 4])
}

/// An element whose `zeroize` leaves its bytes, and one that has to be asked: only the container's own
/// wipe removes the first, and only the element's `zeroize` the second.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Secret {
    number: Probe,
    inline: [u8; 8],
    owned: Vector<u8, Spy>,
}

fn secret(number: u32) -> Secret {
    Secret { number: Probe::new(number), inline: [MARK; 8], owned: [MARK; 8].into_iter().collect() }
}

thread_local! {
    static ASKED: RefCell<usize> = const { RefCell::new(0) };
}

impl Zeroize for Secret {
    fn zeroize(&mut self) {
        tick();
        ASKED.with_borrow_mut(|asked| *asked += 1);
        self.owned.zeroize();
    }
}

/// Fills a container, removes some, and zeroizes it: once whole, and once with each of a few panics.
#[track_caller]
fn assert_wiped<C: Default + Zeroize + Container>(
    count: u32,
    parts: usize,
    add: fn(&mut C, u32),
    remove: fn(&mut C),
) {
    for fuse in [usize::MAX, 0, 1, count as usize * parts] {
        audited(|| {
            let mut container = Box::<C>::default();
            // Its padding is copied from the stack, where an earlier round may have left a secret.
            let born_with_one = leaks(&*container);
            (0..count).for_each(|number| add(&mut container, number));
            remove(&mut container);
            let (len, bytes) = (container.len(), container.heap_bytes());
            assert!(leaks(&*container));
            ASKED.set(0);
            let panicked = panic_at(fuse, || container.zeroize());
            assert!(container.is_empty() && (panicked || ASKED.take() == len * parts));
            let kept_one = if born_with_one { leaks(&()) } else { leaks(&*container) };
            assert!(!kept_one, "with the fuse at {fuse}");
            assert!(
                container.heap_bytes() == bytes || std::any::type_name::<C>().contains("MultiMap")
            );
            add(&mut container, 0);
            assert!(!container.is_empty());
        });
    }
}

/// It would give memory back, unwiped, at any removal that asked it.
type Shrinks = cont_testkit::Shrinking;

macro_rules! each {
    ($count:expr, $add:ident, $remove:ident: $($container:ty),+) => {$(
        assert_wiped::<$container>($count, 1, |this, number| _ = this.$add(secret(number)), |this| drop(this.$remove()));
    )+};
}

#[test]
fn sequences_and_heaps() {
    each!(9, push, pop: Vector<_, Spy, Shrinks>, ThinVector<_, Spy>, SmallVector<_, 4, Spy>, SmallVector<_, 9, Spy>);
    each!(9, push, pop: ArrayVector<_, 9>, SteadyVector<_, Spy>, Stack<_, Spy>, Queue<_, Spy>, Heap<_, Natural, Spy>, HandleHeap<_, Natural, Spy>);
    each!(9, push_back, pop_front: Deque<_, Spy, Shrinks>, ArrayDeque<_, 9>, List<_, Spy>);
    each!(9, push, pop_min: MinMaxHeap<_, Natural, Spy>);
    each!(9, insert, pop_first: SortedVector<_, Natural, Spy>);
    assert_wiped::<Slab<_, Spy, Shrinks>>(
        9,
        1,
        |slab, n| _ = slab.insert(secret(n)),
        |slab| _ = slab.remove(4),
    );
}

#[test]
fn a_cache() {
    let mut cache = LruCache::new_in(5.try_into().unwrap(), Spy);
    cache.extend((0..9).map(|n| (secret(n), secret(n))));
    cache.pop_mru();
    assert!(leaks(&cache));
    cache.zeroize();
    assert!(!leaks(&cache) && (cache.len(), cache.weight()) == (0, 0));
}

#[test]
fn maps_and_sets() {
    for count in [5, 200] {
        each!(count, insert, pop: StableSet<_, Hasher, Spy, Shrinks>, LinkedSet<_, Hasher, Spy>, SteadySet<_, Hasher, Spy>);
        each!(count, insert, pop_first: SortedSet<_, Natural, Spy, Shrinks>);
        macro_rules! maps {
            ($remove:ident: $($map:ty),+) => {$(
                assert_wiped::<$map>(count, 2, |map, n| _ = map.insert(secret(n), secret(n)), |map| _ = map.$remove(&secret(1)));
            )+};
        }
        maps!(remove: StableMap<_, _, Hasher, Spy>, LinkedMap<_, _, Hasher, Spy>, SteadyMap<_, _, Hasher, Spy>, MultiMap<_, _, Hasher, Spy>);
        maps!(remove: SortedMap<_, _, Natural, Spy>);
        maps!(remove_by_left: BiMap<_, _, Hasher, Spy>);
        assert_wiped::<MultiSet<_, Hasher, Spy>>(
            count,
            1,
            |set, n| _ = set.insert(secret(n)),
            |set| _ = set.remove(&secret(1)),
        );
    }
}

#[test]
fn strings_and_bits() {
    for count in [9, 24, 99] {
        assert_wiped::<Str<Spy, Shrinks>>(
            count,
            0,
            |text, _| text.push('S'),
            |text| text.truncate(text.len() - 4),
        );
        assert_wiped::<ArrayStr<99>>(count, 0, |text, _| text.push('S'), |text| text.truncate(4));
        assert_wiped::<ByteStr<Spy>>(count, 0, |text, _| text.push(MARK), |text| text.truncate(4));
    }
    let spell = |set: &mut BitSet<Spy>, byte: u32| {
        set.extend([0, 1, 4, 6].map(|bit| 8 * byte as usize + bit))
    };
    assert_wiped(32, 0, spell, |set| set.remove_range(128..));
    let mut borrowed = Str::from_static("a text that is too long to lie inline");
    borrowed.zeroize();
    assert_eq!(borrowed, "");
}

#[test]
fn lent_buffers_records_and_grids() {
    let mut buffer = [MaybeUninit::new(MARK); 16];
    SliceVector::new(&mut buffer).zeroize();
    assert!(!leaks(&buffer));

    let mut records = RecordVector::new_in(4, Spy);
    records.extend_from_bytes(&[MARK; 16]);
    records.truncate(1);
    records.zeroize();
    assert!(records.is_empty() && !leaks(&records));

    let mut cells = Vector::try_from_iter_in([MARK; 16], Spy).unwrap();
    cells.truncate(4);
    let mut grid = Grid::from_vector([2, 2], cells);
    grid.zeroize();
    assert!(grid.shape() == [2, 2] && !leaks(&grid));
}

#[test]
fn memory_that_a_refused_shrink_has_kept() {
    let mut map = StableMap::new_in(Spy);
    map.extend((0..1000_u32).map(|key| (key, [MARK; 4])));
    map.retain(|&key, _| key < 100);
    REFUSING.set(true);
    map.shrink_to_fit();
    REFUSING.set(false);
    assert!(leaks(&map));
    map.zeroize();
    assert!(!leaks(&map));
}

#[test]
fn the_policy_is_not_asked() {
    struct Ticking;
    impl Growth for Ticking {
        fn next_capacity(&self, _: usize, required: usize, _: usize) -> usize {
            required
        }

        fn max_capacity(&self) -> usize {
            tick();
            usize::MAX
        }
    }
    let mut inline = SmallVector::<u8, 8, _, _>::with_growth(Ticking);
    inline.extend([MARK; 8]);
    assert!(!panic_at(0, || inline.zeroize()) && !leaks(&inline));
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Key(u32, [u8; 8]);

impl Drop for Key {
    fn drop(&mut self) {
        self.1.zeroize();
    }
}

impl ZeroizeOnDrop for Key {}

fn keys(count: u32) -> impl Iterator<Item = Key> {
    (0..count).map(move |number| Key(number * 11 % count, [MARK; 8]))
}

/// A copy left in the memory would show here: the block is read as it is given back.
#[track_caller]
fn assert_drop_wipes<C: ZeroizeOnDrop>(container: C, case: impl std::fmt::Debug) {
    assert!(leaks(&()));
    FREED_A_SECRET.set(false);
    drop(container);
    assert!(!FREED_A_SECRET.get(), "{case:?}");
}

#[test]
fn what_is_marked_wipes_itself_on_drop() {
    macro_rules! each {
        ($($container:ty: [$($edit:expr),*];)+) => {$(
            let edits: &[(&str, fn(&mut $container))] = &[("", |_| ()), $((stringify!($edit), $edit)),*];
            for (name, edit) in edits {
                let mut container = <$container>::with_capacity_in(40, Spy);
                container.extend(keys(9));
                edit(&mut container);
                assert_drop_wipes(container, (stringify!($container), name));
            }
        )+};
    }
    each! {
        Vector<Key, Spy>: [
            |c| c.insert_slice(2, &Vec::from_iter(keys(3))),
            |c| drop(c.splice(2..2, keys(3).filter(|_| true))),
            |c| c.move_item(1, 7),
            |c| c.heap_sort()
        ];
        Stack<Key, Spy>: [];
        Queue<Key, Spy>: [];
        List<Key, Spy>: [|c| c.sort(), |c| c.reverse(), |c| {
            keys(3).for_each(|key| _ = c.push_front(key));
            c.compact(|_, _| ());
        }];
        Heap<Key, Natural, Spy>: [|c| keys(9).for_each(|key| c.push(key))];
        MinMaxHeap<Key, Natural, Spy>: [|c| keys(9).for_each(|key| c.push(key))];
        HandleHeap<Key, Natural, Spy>: [|c| keys(9).for_each(|key| _ = c.push(key))];
        SortedVector<Key, Natural, Spy>: [|c| c.extend(keys(9)), |c| keys(9).for_each(|key| _ = c.insert(key))];
    }
    let mut slab = Slab::with_capacity_in(40, Spy);
    keys(9).for_each(|key| _ = slab.insert(key));
    assert_drop_wipes(slab, "Slab");
}

#[test]
fn a_compacted_list_leaves_no_copy() {
    let mut list = List::with_capacity_in(9, Spy);
    list.extend(keys(9));
    // Plain numbers take the first slots, and leave gaps there.
    list.iter_mut().take(4).for_each(|key| key.1 = [0; 8]);
    list.drain(..4).for_each(drop);
    list.compact(|_, _| ());
    assert_drop_wipes(list, "compact");
}

#[test]
fn a_spilled_small_vector_leaves_no_copy_inline() {
    let mut small = Box::new(SmallVector::<Key, 4, _>::new_in(Spy));
    keys(5).for_each(|key| small.push(key));
    small.clear();
    assert!(!leaks(&*small));
}

#[test]
fn a_ring_leaves_no_copy_in_any_layout() {
    let edits: [fn(&mut Deque<Key, Spy>, usize); 5] = [
        |ring, count| ring.rotate_left(count),
        |ring, _| _ = ring.make_contiguous(),
        |ring, count| ring.insert(count, Key(0, [MARK; 8])),
        |ring, count| ring.reserve_exact(count + 1),
        |ring, count| {
            REFUSING.set(count % 2 == 0);
            ring.shrink_to(count);
            REFUSING.set(false);
        },
    ];
    for (which, edit) in edits.into_iter().enumerate() {
        for (len, wrapped) in sampled((1..=7).flat_map(|len| (0..=len).map(move |at| (len, at))), 9)
        {
            for count in 0..=len {
                let mut ring = Deque::with_capacity_in(7, Spy);
                ring.extend(keys(len - wrapped));
                keys(wrapped).for_each(|key| ring.push_front(key));
                edit(&mut ring, count as usize);
                assert!(ring.iter().all(|key| key.1 == [MARK; 8]));
                assert_drop_wipes(ring, (which, len, wrapped, count));
            }
        }
    }
}

// Their entries move before they are dropped.
assert_not_impl!(StableSet<Zeroizing<u8>>: ZeroizeOnDrop);
assert_not_impl!(SortedSet<Zeroizing<u8>>: ZeroizeOnDrop);
assert_not_impl!(Vector<u8>: ZeroizeOnDrop);
assert_not_impl!(FlatMap<u8, u8>: Zeroize);
