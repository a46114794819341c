//! A deque of bytes as a reader and a writer.

use std::io::{BufRead, ErrorKind, IoSlice, Read, Write};

use cont_deque::{ArrayDeque, Deque};
use cont_testkit::TestAlloc;

fn wrapped_text() -> Deque<u8> {
    let mut pipe = Deque::with_capacity(16);
    write!(pipe, "e\ntwo\n{}", 3).unwrap();
    pipe.prepend_slice(b"on");
    assert_eq!(pipe.fill_buf().unwrap(), b"on");
    pipe
}

#[test]
fn reads_across_the_wrap() {
    let lines: Vec<String> = wrapped_text().lines().map(Result::unwrap).collect();
    assert_eq!(lines, ["one", "two", "3"]);

    let (mut pipe, mut word, mut rest) = (wrapped_text(), [0; 3], vec![b'>']);
    pipe.read_exact(&mut word).unwrap();
    assert_eq!(&word, b"one");
    pipe.push_front(b'!');
    pipe.push_front(b'!');
    assert_eq!(pipe.read_to_end(&mut rest).unwrap(), 8);
    assert_eq!(rest, b">!!\ntwo\n3");
    assert_eq!(pipe.read(&mut word).unwrap(), 0);
    assert_eq!(pipe.read_exact(&mut word).unwrap_err().kind(), ErrorKind::UnexpectedEof);
}

#[test]
fn writes_what_fits() {
    let mut pipe = ArrayDeque::<u8, 4>::new();
    assert_eq!(pipe.write_all(b"hello").unwrap_err().kind(), ErrorKind::StorageFull);
    assert_eq!(pipe.write(b"hello").unwrap(), 4);
    assert_eq!(pipe.write(b"").unwrap(), 0);
    let full = pipe.write(b"o!").unwrap_err();
    assert_eq!(full.to_string(), "no storage space");

    let pieces = [b"ab", b"cd"].map(|piece| IoSlice::new(piece));
    assert_eq!(pipe.write_vectored(&pieces).unwrap_err().kind(), ErrorKind::StorageFull);
    for (room, expected) in [(2, b"llab"), (3, b"babc"), (4, b"abcd")] {
        pipe.consume(room);
        assert_eq!(pipe.write_vectored(&pieces).unwrap(), room);
        assert_eq!(pipe, expected);
    }
}

#[test]
fn a_failed_allocation_is_an_error() {
    let alloc = TestAlloc::new();
    let mut pipe = Deque::new_in(alloc.clone());
    assert_eq!(alloc.refusing(|| pipe.write(b"x")).unwrap_err().kind(), ErrorKind::OutOfMemory);
    assert!(pipe.is_empty());
}

#[test]
fn a_frame_written_to_an_emptied_pipe_is_in_one_piece() {
    const FRAME: [u8; 6] = *b"frame!";
    let removals: [fn(&mut Deque<u8>); 9] = [
        |pipe| pipe.read_exact(&mut [0; 6]).unwrap(),
        |pipe| pipe.consume(6),
        |pipe| drop(pipe.drain(..)),
        |pipe| pipe.truncate(0),
        |pipe| pipe.truncate_front(0),
        |pipe| pipe.retain(|_| false),
        |pipe| pipe.clear(),
        |pipe| drop(pipe.split_off(0)),
        |pipe| Deque::new().append(pipe),
    ];
    for (which, empty) in removals.into_iter().enumerate() {
        let mut pipe = Deque::with_capacity(8);
        pipe.write_all(b"old").unwrap();
        pipe.consume(2);
        pipe.write_all(&FRAME[1..]).unwrap();
        for _ in 0..3 {
            empty(&mut pipe);
            pipe.write_all(&FRAME).unwrap();
            assert_eq!(pipe.fill_buf().unwrap(), FRAME, "removal {which}");
        }
    }
}
