//! The operations that docs/from-c.md promises, one test for each of its tables.

use std::mem::MaybeUninit;

use cont::prelude::*;
use cont::*;

#[test]
fn contlib() -> Result<(), Error> {
    let mut numbers = Vector::with_growth(Policy::new().with_factor(1.5)?);
    numbers.set_growth(numbers.growth().with_max_capacity(9))?;
    numbers.try_extend_from_slice(&[3, 4])?;
    numbers.try_insert_slice(0, &[1, 2])?;
    numbers.try_write_at(3, &[40, 50, 60])?;
    numbers.try_remove_range(1..2)?;
    numbers.try_reset_range(..1)?;
    assert_eq!(
        (numbers.try_split_off(4)?.as_slice(), numbers.try_clone_range(1..3)?.as_slice()),
        (&[60][..], &[3, 40][..])
    );
    let mut copied = [9; 2];
    numbers.try_read_at(0, &mut copied)?;
    numbers.try_set_spare_capacity(1)?;
    assert_eq!((copied, numbers.capacity()), ([0, 3], 5));
    numbers.try_set_capacity(7)?;
    assert!(format!("{:?}", numbers.debug_storage()).contains("capacity: 7"));

    let mut records = RecordVector::new(3);
    assert_eq!(records.try_push(b"ab"), Err(Error::RecordSizeMismatch { expected: 3, found: 2 }));
    Ok(())
}

#[test]
fn libobs_darray() {
    let mut letters = vector!['a', 'b', 'a'];
    assert_eq!(letters.index_of_from(&'a', 1), Some(2));
    *letters.push_mut(char::default()) = 'd';
    letters.insert_defaults(0, 1)[0] = 'z';
    letters.remove_item(&'a');
    letters.move_item(0, 2);
    letters.swap(0, 1);
    let mut back = letters.split_off(2);
    back.append(&mut letters);
    assert_eq!((back.heap_bytes(), &*back), (4 * back.capacity(), &['z', 'd', 'a', 'b'][..]));
}

#[test]
fn ctnr() {
    let (bytes, wide, list) = (ByteStr::from("abca"), WideStr::from("é"), List::from([1, 2, 3]));
    assert_eq!((bytes.count_of(&b'a'), wide.as_slice_with_nul()), (2, &[0xE9, 0][..]));
    assert!(list.iter().rev().filter(|&n| n % 2 == 1).eq(&[3, 1]));
}

#[test]
#[allow(unsafe_code, reason = "committing spare capacity is unsafe, as on `Vec`")]
fn array_h() {
    let mut numbers = vector![0, 1, 2, 3, 0];
    numbers.trim_by(|&n| n == 0);
    numbers.swap_remove(0);
    numbers.replace_slice(..1, &[7, 8]);
    numbers.retain(|&n| n != 7);
    numbers.reserve(1);
    numbers.spare_capacity_mut()[0].write(5);
    // SAFETY: the third element was just written.
    unsafe { numbers.set_len(3) };
    assert_eq!((numbers.index_of_ref(&numbers[2]), &*numbers), (Some(2), &[8, 2, 5][..]));
    assert_eq!(Stack::from([1, 2]).peek(), Some(&2));
}

#[test]
fn one_pointer_vectors() {
    let mut numbers = ThinVector::from([1_u8, 2]);
    numbers.insert_defaults(1, 2).fill(9);
    numbers.insert_defaults(4, 1);
    assert!(numbers.try_reserve(usize::MAX).is_err());
    assert_eq!(numbers.clone_prefix_from(&[7]), 1);
    assert_eq!((size_of_val(&numbers), &*numbers), (size_of::<usize>(), &[7, 9, 9, 2, 0][..]));
}

#[test]
fn dmap() {
    let mut map: StableMap<Str, u32> = StableMap::with_capacity(4);
    map.extend([("a".into(), 1), ("b".into(), 2)]);
    assert_eq!((map.get_index_of("b"), map.as_value_slice()), (Some(1), Some(&[1, 2][..])));
    assert_eq!(map.remove_full("a").map(|(index, _, _)| index), Some(0));
    assert_eq!((map.index_bound(), map[1]), (2, 2));
}

#[test]
fn tiny_hash_map() {
    fn letters(text: &str) -> impl Iterator<Item = u8> {
        text.bytes()
            .filter(|byte| !byte.is_ascii_whitespace())
            .map(|byte| byte.to_ascii_lowercase())
    }
    let blind = KeyedBy::new(
        |text: &str| letters(text).map(u64::from).sum(),
        |a: &str, b: &str| letters(a).eq(letters(b)),
    );
    let mut map = FlatMap::with_hasher(blind);
    map.try_reserve(30).unwrap();
    *map.entry("New York").or_default() += 1;
    let position = map.get_index_of("newyork").unwrap();
    assert_eq!(map.get_index(position), Some((&"New York", &1)));
}

#[test]
fn dast() {
    let mut scoped = ArrayStr::<8>::new();
    assert!(
        scoped.try_push_fmt(format_args!("{}", 1234)).is_ok()
            && scoped.try_push_str("56789").is_err()
    );
    assert_eq!(ByteStr::from(format_str!("{scoped}!").as_str()).as_c_str(), Ok(c"1234!"));
    let by_bytes =
        FlatMap::from([(ByteStr::from("k"), 1), (ByteStr::from(&7_u64.to_le_bytes()[..]), 2)]);
    assert_eq!(by_bytes.get(&b"k"[..]), Some(&1));
}

#[test]
fn stc() {
    let mut grid = Grid::new([2, 3, 4], 0);
    grid[[1, 2, 3]] = 7;
    assert_eq!(grid.as_slice().last(), Some(&7));
    assert_eq!((Heap::from([1, 3, 2]).pop(), Queue::from([1, 2]).pop()), (Some(3), Some(1)));
    assert_eq!(SortedMap::from([(2, 'b'), (1, 'a')]).first_key_value(), Some((&1, &'a')));
    let mut counts = FlatMap::<Str, u8>::new();
    *counts.entry_ref("built once").or_default() += 1;
    assert_eq!((counts["built once"], BitSet::from_iter([3, 70]).count_ones()), (1, 2));
}

#[test]
fn c_macro_collections() {
    let mut interval = MinMaxHeap::from([2, 9, 4]);
    assert_eq!((interval.pop_min(), interval.pop_max()), (Some(2), Some(9)));
    let sorted = SortedVector::from([3, 1, 3]);
    assert_eq!(Delimited::new(&sorted, ", ").enclosed("[ ", " ]").to_string(), "[ 1, 3, 3 ]");
    assert_eq!(BiMap::from([(1, 'a')]).get_by_right(&'a'), Some(&1));
    assert_eq!(
        (MultiMap::from([(1, 1), (1, 2)]).count_of(&1), MultiSet::from([5, 5]).count_of(&5)),
        (2, 2)
    );

    let mut events = Vec::new();
    Observed::new(ArrayDeque::<u8, 2>::new(), |event| events.push(event)).try_push_back(1).unwrap();
    assert_eq!(events, [Event::Create]);
    assert_eq!(std::thread::spawn(move || sorted.len()).join().unwrap(), 3);
}

#[test]
fn ctl_vector_and_list() {
    let mut numbers = vector![1, 2, 3];
    numbers.replace_slice_reversed(1..2, &[7, 8]);
    assert_eq!(numbers, [1, 8, 7, 3]);

    let (mut left, mut right) = (List::from([1, 2]), List::from([10, 20, 30]));
    left.copy_range_from(1, &right, ..1);
    left.move_range_from(0, &mut right, 2..);
    left.swap_ranges(3.., &mut right, 1..);
    left.replace_range(..1, right.range(..).rev().copied());
    left.cursor_back_mut().insert_after(0);
    assert_eq!(left, [2, 10, 1, 10, 20, 0]);
}

#[test]
fn ctl_array_and_string() {
    let sorted = [1, 2, 2, 5];
    assert_eq!(
        (sorted.count_of(&2), sorted.index_of(&5), sorted.equal_range(&2)),
        (2, Some(3), 1..3)
    );
    assert!(
        sorted.sorted_difference(&[2, 5]).eq(&[1, 2])
            && sorted.sorted_union(&[3]).eq(&[1, 2, 2, 3, 5])
    );
    let mut text = Str::from("a-b");
    text.insert(0, '-');
    text.retain(|character| character != '-');
    assert_eq!(text, "ab");
}

#[test]
fn ulib() {
    let mut buffer = [MaybeUninit::uninit(); 8];
    let mut numbers = SliceVector::new(&mut buffer);
    assert!(numbers.push_unique(5) && !numbers.push_unique(5));
    assert_eq!(
        (numbers.insert_sorted(1), numbers.insert_sorted_unique(5), numbers.index_of_max()),
        (0, (1, false), Some(1))
    );
    numbers.heap_make();
    assert_eq!(
        (numbers.heap_push_pop(3), numbers.heap_replace(0), numbers.heap_remove(&1)),
        (5, Ok(3), Some(1))
    );

    let mut map = FlatMap::from([('a', 1)]);
    map.entry('a').or_insert(2);
    assert_eq!(map.get_mut(&'a').map(|old| std::mem::replace(old, 3)), Some(1));
    let (mut set, other) = (FlatSet::from([1, 2]), FlatSet::from([2, 3]));
    set.extend(&other);
    assert!(set.is_superset(&other));
    set.retain(|element| other.contains(element));
    assert!(FlatSet::from([set]).contains(&other));
}

#[test]
fn plain_vectors() {
    let arena = bumpalo::Bump::new();
    let mut rows = Vector::with_growth_in(Policy::new().with_min_capacity(2).with_shrink(), &arena);
    rows.resize_with(64, || Vector::<u8, _>::new_in(&arena));
    rows.truncate(2);
    rows.try_push_front(Vector::new_in(&arena)).unwrap();
    assert_eq!(
        (rows.capacity(), rows.try_get(3)),
        (4, Err(Error::IndexOutOfBounds { index: 3, len: 3 }))
    );

    let mut stepped = Vector::with_growth(Gradient);
    stepped.resize(10, 0);
    assert_eq!(stepped.capacity(), 12);
}
