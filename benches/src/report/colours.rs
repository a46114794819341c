//! A contestant's colour and marker. They follow from its name alone, so all charts agree.

use plotters::style::{Color, HSLColor, RGBColor};

/// Those who often share a chart, with colours picked to stay apart there.
const PICKED: [(&str, RGBColor); 23] = [
    ("StableMap", RGBColor(0, 114, 178)),
    ("FlatMap", RGBColor(0, 158, 115)),
    ("hashbrown", RGBColor(213, 94, 0)),
    ("indexmap", RGBColor(204, 121, 167)),
    ("std HashMap (SipHash)", RGBColor(140, 140, 140)),
    ("SortedMap", RGBColor(120, 60, 190)),
    ("SortedVector", RGBColor(86, 180, 233)),
    ("BTreeMap", RGBColor(230, 159, 0)),
    ("Vector, linear search", RGBColor(30, 30, 30)),
    ("Heap", RGBColor(17, 119, 51)),
    ("MinMaxHeap", RGBColor(153, 153, 51)),
    ("BinaryHeap", RGBColor(220, 38, 127)),
    ("Vector", RGBColor(51, 34, 136)),
    ("SmallVector", RGBColor(100, 143, 255)),
    ("ThinVector", RGBColor(170, 68, 153)),
    ("Vec", RGBColor(238, 119, 51)),
    ("Deque", RGBColor(0, 153, 153)),
    ("VecDeque", RGBColor(200, 30, 30)),
    ("List", RGBColor(110, 170, 30)),
    ("LinkedList", RGBColor(130, 90, 50)),
    ("SteadyMap", RGBColor(0, 60, 70)),
    ("SteadyVector", RGBColor(190, 150, 0)),
    ("griddle", RGBColor(150, 100, 220)),
];

/// Sets apart two contestants whose colours are close, or look so to the reader.
#[derive(Clone, Copy)]
pub(super) enum Marker {
    Disc,
    Square,
    Diamond,
    Triangle,
}

pub(super) fn of(name: &str) -> (RGBColor, Marker) {
    const MARKERS: [Marker; 4] = [Marker::Disc, Marker::Square, Marker::Diamond, Marker::Triangle];
    if let Some(position) = PICKED.iter().position(|(picked, _)| *picked == name) {
        return (PICKED[position].1, MARKERS[position % MARKERS.len()]);
    }
    let mix = |hash: u64, byte: u8| crate::random::SplitMix::new(hash ^ u64::from(byte)).next_u64();
    let [hue, lightness, marker, ..] = name.bytes().fold(0, mix).to_le_bytes();
    let lightness = 0.28 + 0.27 * f64::from(lightness) / 256.0;
    let (red, green, blue) = HSLColor(f64::from(hue) / 256.0, 0.7, lightness).rgb();
    (RGBColor(red, green, blue), MARKERS[usize::from(marker) % MARKERS.len()])
}
