//! Per-frame scratch containers in a bump arena.
//!
//! Each frame sorts particles into grid cells to find the crowded ones. Everything it builds comes
//! from the arena, and one `reset` frees it all, so no frame calls the system allocator.

use std::fmt::Write;

use bumpalo::Bump;
use cont::{MultiMap, Str, Vector};

const PARTICLES: i32 = 500;

fn describe_frame(frame: i32, arena: &Bump) -> Str<&Bump> {
    let mut cells = MultiMap::new_in(arena);
    for particle in 0..PARTICLES {
        let (x, y) =
            ((particle * 37 + frame * (particle % 7)) % 200, (particle * 91 + frame) % 200);
        cells.insert((x / 20, y / 20), particle);
    }
    let mut crowds = Vector::new_in(arena);
    crowds.extend(cells.groups().map(|(&cell, particles)| (particles.len(), cell)));
    crowds.sort_unstable();
    assert_eq!(crowds.iter().map(|&(count, _)| count).sum::<usize>(), PARTICLES as usize);

    let mut label = Str::new_in(arena);
    if let Some((count, cell)) = crowds.last() {
        write!(label, "frame {frame}: {count} particles in cell {cell:?}")
            .expect("the arena can grow");
    }
    label
}

fn main() {
    let mut arena = Bump::with_capacity(256 * 1024);
    let reserved = arena.allocated_bytes();
    for frame in 0..120 {
        let label = describe_frame(frame, &arena);
        if frame % 40 == 0 {
            println!("{label}");
        }
        // The borrow checker allows the reset only once the frame's containers are gone.
        drop(label);
        assert_eq!(arena.allocated_bytes(), reserved);
        arena.reset();
    }
}
