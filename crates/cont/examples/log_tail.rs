//! The last few log lines, in a fixed amount of memory and without any allocation.
//!
//! A crash handler can print them, however long the program ran and however long its lines were.

use std::fmt::{self, Write};

use cont::{ArrayDeque, ArrayStr};

const LINE_BYTES: usize = 40;

#[derive(Default)]
struct LogTail<const LINES: usize> {
    lines: ArrayDeque<ArrayStr<LINE_BYTES>, LINES>,
    forgotten: u64,
}

/// Takes as many whole characters as fit.
struct Clipped(ArrayStr<LINE_BYTES>);

impl Write for Clipped {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.chars().try_for_each(|character| self.0.try_push(character)).map_err(|_| fmt::Error)
    }
}

impl<const LINES: usize> LogTail<LINES> {
    fn log(&mut self, message: fmt::Arguments<'_>) {
        let mut line = Clipped(ArrayStr::new());
        // An error only means that the line was cut.
        let _ = line.write_fmt(message);
        self.forgotten += u64::from(self.lines.force_push_back(line.0).is_some());
    }
}

fn main() {
    let mut tail = LogTail::<3>::default();
    for job in 0..1000 {
        tail.log(format_args!("job {job} done"));
    }
    tail.log(format_args!("giving up: {}", "é".repeat(500)));

    assert_eq!(
        (tail.forgotten, tail.lines[0].as_str(), tail.lines[2].len()),
        (998, "job 998 done", 39)
    );
    println!("({} earlier lines; the tail takes {} bytes)", tail.forgotten, size_of_val(&tail));
    tail.lines.iter().for_each(|line| println!("{line}"));
}
