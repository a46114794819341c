use std::collections::{BTreeMap, LinkedList, VecDeque};

use cont_core::{Container, Event, Mapping, Observed, Sequence};

fn drive_sequence(numbers: &mut dyn Sequence<u32>) {
    assert_eq!((numbers.pop_front(), numbers.pop_back(), numbers.at(0)), (None, None, None));
    numbers.try_push_back(2).unwrap();
    numbers.try_push_front(1).unwrap();
    numbers.try_push_back(3).unwrap();
    *numbers.at_mut(1).unwrap() = 20;
    assert_eq!((numbers.len(), numbers.at(1)), (3, Some(&20)));
    assert!(numbers.heap_bytes() >= 12);
    assert_eq!((numbers.pop_front(), numbers.pop_back()), (Some(1), Some(3)));
    numbers.clear();
    assert!(numbers.is_empty());
}

fn drive_mapping(map: &mut dyn Mapping<char, u32>) {
    assert_eq!((map.try_insert('a', 1), map.try_insert('a', 2)), (Ok(None), Ok(Some(1))));
    *map.get_mut(&'a').unwrap() += 1;
    map.visit(&mut |&key, &value| assert_eq!((key, value), ('a', 3)));
    assert!(map.contains_key(&'a') && !map.contains_key(&'b') && map.heap_bytes() >= 8);
    assert_eq!((map.remove(&'a'), map.remove(&'a')), (Some(3), None));
}

#[test]
fn std_containers_have_the_traits() {
    drive_sequence(&mut Vec::new());
    drive_sequence(&mut VecDeque::new());
    drive_sequence(&mut LinkedList::new());
    #[cfg(feature = "smallvec")]
    drive_sequence(&mut smallvec::SmallVec::<[u32; 2]>::new());
    drive_mapping(&mut BTreeMap::new());
    #[cfg(feature = "std")]
    drive_mapping(&mut std::collections::HashMap::new());
    assert_eq!(Container::heap_bytes(&String::with_capacity(9)), 9);
}

#[test]
fn an_observer_hears_each_event_once() {
    use Event::{Create, Delete, Read, Resize, Update};
    let mut events = Vec::new();
    drive_sequence(&mut Observed::new(Vec::new(), |event| events.push(event)));
    assert_eq!(
        events,
        [Create, Resize { from: 0, to: 16 }, Create, Create, Update, Read, Delete, Delete, Delete]
    );

    events.clear();
    drive_mapping(&mut Observed::new(BTreeMap::new(), |event| events.push(event)));
    events.retain(|event| !matches!(event, Resize { .. }));
    assert_eq!(events, [Create, Update, Update, Read, Read, Delete]);
}
