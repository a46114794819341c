//! The heap algorithms, on every small input and against a sort.

use cont_testkit::{Fickle, Probe, Rng, audited, panic_at, sampled, unless_miri};
use cont_vec::{VecExt, Vector, heap};

fn sorted(mut values: Vec<u32>) -> Vec<u32> {
    values.sort_unstable();
    values
}

fn random(len: usize, rng: &mut Rng) -> Vec<u32> {
    (0..len).map(|_| rng.below(len + 1) as u32).collect()
}

/// Every sequence of up to 5 values below 3, and one random one of each length up to 70.
fn inputs() -> impl Iterator<Item = Vec<u32>> {
    let digits = |len: u32, code: u32| (0..len).map(|place| code / 3_u32.pow(place) % 3).collect();
    let mut rng = Rng::new(7);
    let small = (0..6).flat_map(move |len| (0..3_u32.pow(len)).map(move |code| digits(len, code)));
    sampled(small, 150)
        .chain(sampled(6..70, 14).take(unless_miri(64, 2)).map(move |len| random(len, &mut rng)))
}

fn heap_of(mut values: Vec<u32>) -> Vec<u32> {
    values.heap_make();
    values
}

#[track_caller]
fn assert_heap(heap: &[u32], taken: Option<u32>, expected: &[u32]) {
    assert!((1..heap.len()).all(|child| heap[child] <= heap[(child - 1) / 2]), "{heap:?}");
    assert_eq!(sorted(heap.iter().copied().chain(taken).collect()), sorted(expected.to_vec()));
}

#[test]
fn pushes_pops_and_sorts() {
    for values in inputs() {
        let mut pushed = Vector::new();
        values.iter().for_each(|&value| pushed.heap_push(value));
        assert_heap(&pushed, None, &values);
        assert!(pushed.is_heap());
        let ascending = sorted(values.clone());
        assert_eq!(ascending.is_heap(), ascending.first() == ascending.last());
        assert!(std::iter::from_fn(|| pushed.heap_pop()).eq(ascending.iter().rev().copied()));
        let mut made = heap_of(values);
        made.heap_sort();
        assert_eq!(made, ascending);
    }
}

#[test]
fn replaces_and_removes() {
    for values in inputs() {
        for value in 0..=values.len() as u32 {
            let greatest = values.iter().copied().max();
            let with_value = [&values[..], &[value]].concat();
            let [mut first, mut second, mut third] = [(); 3].map(|()| heap_of(values.clone()));

            let popped = first.heap_push_pop(value);
            assert_eq!(Some(popped), greatest.max(Some(value)));
            assert_heap(&first, Some(popped), &with_value);

            assert_eq!(second.heap_replace(value), greatest.ok_or(value));
            assert_heap(&second, greatest.or(Some(value)), &with_value);

            let removed = third.heap_remove(&value);
            assert_eq!(removed, values.contains(&value).then_some(value));
            assert_heap(&third, removed, &values);
        }
    }
}

#[test]
fn mends_a_tail_and_a_lowered_element() {
    for values in inputs() {
        for split in 0..=values.len() {
            let mut mixed = [&heap_of(values[..split].to_vec()), &values[split..]].concat();
            heap::make_tail(&mut mixed, split, u32::lt);
            assert_heap(&mixed, None, &values);
            if split < values.len() {
                mixed[split] = 0;
                let expected = mixed.clone();
                let index = heap::sift_down(&mut mixed, split, u32::lt);
                assert_eq!(mixed[index], 0);
                assert_heap(&mixed, None, &expected);
            }
        }
    }
}

#[test]
#[cfg_attr(miri, ignore = "it needs a large size")]
fn a_heap_beyond_the_caches_sorts_in_either_order() {
    let values = random(70_000, &mut Rng::new(1));
    let mut least_first = values.clone();
    least_first.heap_make_by(|left, right| right.cmp(left));
    least_first.heap_sort_by(|left, right| right.cmp(left));
    assert!(least_first.into_iter().rev().eq(sorted(values)));
}

#[test]
fn a_panicking_order_loses_no_element() {
    let values = random(12, &mut Rng::new(3));
    for n in sampled(0.., 9) {
        let mut panicked = false;
        audited(|| {
            let mut probes: Vector<Probe> = values.iter().copied().map(Probe::new).collect();
            panicked = panic_at(n, || {
                probes.heap_make();
                probes.heap_sort();
            });
            assert_eq!(sorted(probes.iter().map(Probe::value).collect()), sorted(values.clone()));
        });
        if !panicked {
            break;
        }
    }
}

#[test]
fn an_inconsistent_order_loses_no_element() {
    let mut fickle = Vector::new();
    (0..unless_miri(200, 30)).for_each(|value| fickle.heap_push(Fickle(value)));
    fickle.heap_make();
    fickle.heap_sort();
    let popped = std::iter::from_fn(|| fickle.heap_pop()).map(|value| value.0).collect();
    assert!(sorted(popped).into_iter().eq(0..unless_miri(200, 30)));
}

#[test]
#[cfg_attr(miri, ignore = "it needs a large size")]
fn a_sort_takes_n_log_n_comparisons_whatever_the_input_or_the_answers() {
    let (len, mut rng) = (4096, Rng::new(3));
    let shapes: [fn(u32) -> u32; 5] = [|n| n, |n| !n, |_| 0, |n| n % 3, |n| n.min(4096 - n)];
    let inputs = shapes.map(|shape| Vec::from_iter((0..len as u32).map(shape)));
    for values in inputs.into_iter().chain([random(len, &mut rng)]) {
        for (answer, most) in [(None, 2), (Some(true), 5), (Some(false), 5)] {
            let (mut heap, mut asked) = (heap_of(values.clone()), 0);
            heap::sort(&mut heap, |left, right| {
                asked += 1;
                answer.unwrap_or(left < right)
            });
            assert!(asked <= most * len * len.ilog2() as usize, "{asked} comparisons");
            assert!(answer.is_some() || heap.is_sorted());
            assert_eq!(sorted(heap), sorted(values.clone()));
        }
    }
}
