//! Every container beside its std twin. The fixtures hold these values by name, so none may change.

use std::collections::{BTreeMap, BTreeSet};

use cont::*;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Value, from_value, json, to_value};

use super::format::{FORMATS, Format, Outcome};

/// A value without its type, so that the checks are compiled once.
pub(super) struct Stored {
    pub(super) contents: Value,
    /// In each of `FORMATS`.
    pub(super) written: [Outcome<Vec<u8>>; FORMATS.len()],
    pub(super) read: fn(Format, &[u8]) -> Outcome<Value>,
}

fn stored<T: Serialize + DeserializeOwned>(value: T) -> Stored {
    Stored {
        contents: to_value(&value).unwrap(),
        written: FORMATS.map(|format| format.write(&value)),
        read: |format, bytes| Ok(to_value(format.read::<T>(bytes)?)?),
    }
}

pub(super) struct Sample {
    pub(super) name: String,
    pub(super) ours: Stored,
    pub(super) twin: Stored,
    /// Whether it holds its elements in the twin's order.
    pub(super) in_order: bool,
}

#[derive(Serialize, Deserialize)]
#[serde(transparent)]
struct Indexed(#[serde(with = "cont::map::serde_indexed")] StableMap<Str, u16>);

/// Each container with `len` elements.
fn samples(len: usize) -> Vec<Sample> {
    let items = || [1_u16, 2, 300].into_iter().take(len);
    let keys = || ["a", "b", "c"].into_iter().take(len);
    let entries = || keys().map(Str::from).zip(items());
    let text = String::from_iter("hé🦀".chars().take(len));
    let mut records = RecordVector::new(2);
    records.extend_from_bytes(&b"abcdef"[..2 * len]);
    let mut indexed = StableMap::from_iter(entries());
    indexed.remove("b");
    let slots = keys().zip(items()).map(|(key, item)| (key != "b").then(|| (key.to_owned(), item)));
    let spaced = || (1_usize..).step_by(3).zip(items());
    let mut cache = LruCache::new(5.try_into().unwrap());
    cache.extend(entries());

    let sequence = || Vec::from_iter(items());
    let set = || BTreeSet::from_iter(items());
    let map = || BTreeMap::from_iter(keys().map(String::from).zip(items()));
    let handle = (len as u32, (1_u64 << 53) - 1);

    let mut all = Vec::new();
    macro_rules! add {
        ($in_order:literal, $($name:ident: $ours:expr, $twin:expr;)+) => {$(
            let name = format!("{} of {len}", stringify!($name));
            all.push(Sample { name, ours: stored($ours), twin: stored($twin), in_order: $in_order });
        )+};
    }
    add! { true,
        Vector: Vector::<_>::from_iter(items()), sequence();
        SmallVector: SmallVector::<_, 2>::from_iter(items()), sequence();
        ThinVector: ThinVector::<_>::from_iter(items()), sequence();
        ArrayVector: ArrayVector::<_, 3>::from_iter(items()), sequence();
        Stack: Stack::<_>::from_iter(items()), sequence();
        SteadyVector: SteadyVector::<_>::from_iter(items()), sequence();
        Deque: Deque::<_>::from_iter(items()), sequence();
        ArrayDeque: ArrayDeque::<_, 3>::from_iter(items()), sequence();
        Queue: Queue::<_>::from_iter(items()), sequence();
        List: List::<_>::from_iter(items()), sequence();
        SortedVector: SortedVector::<_>::from_iter(items()), sequence();
        StableSet: StableSet::<_>::from_iter(items()), set();
        LinkedSet: LinkedSet::<_>::from_iter(items()), set();
        SteadySet: SteadySet::<_>::from_iter(items()), set();
        SortedSet: SortedSet::<_>::from_iter(items()), set();
        BitSet: <BitSet>::from_iter(items().map(usize::from)), BTreeSet::from_iter(items().map(usize::from));
        StableMap: StableMap::<_, _>::from_iter(entries()), map();
        LinkedMap: LinkedMap::<_, _>::from_iter(entries()), map();
        SteadyMap: SteadyMap::<_, _>::from_iter(entries()), map();
        SortedMap: SortedMap::<_, _>::from_iter(entries()), map();
        BiMap: BiMap::<_, _>::from_iter(entries()), map();
        MultiMap: MultiMap::<_, _>::from_iter(entries().chain(entries())), BTreeMap::from_iter(map().into_iter().map(|(key, item)| (key, vec![item; 2])));
        MultiSet: MultiSet::<_>::from_iter(keys().chain(keys()).map(Str::from)), BTreeMap::from_iter(keys().map(|key| (key.to_owned(), 2_usize)));
        Indexed: Indexed(indexed), Vec::from_iter(slots);
        Str: Str::from(&*text), text.clone();
        ArrayStr: ArrayStr::<7>::try_from(&*text).unwrap(), text.clone();
        ByteStr: ByteStr::from(&*text), Vec::from(&*text);
        WideStr: WideStr::from(&*text), Vec::from_iter(text.encode_utf16());
        Grid: Grid::from_vector([1, len], Vector::<_>::from_iter(items())), (vec![1, len], sequence());
        RecordVector: records, (2_usize, len, b"abcdef"[..2 * len].to_vec());
        Slab: Slab::from_iter(spaced()), BTreeMap::from_iter(spaced());
        LruCache: cache, (5_usize, Vec::from_iter(map()));
        MapHandle: from_value::<map::Handle>(json!(handle)).unwrap(), handle;
        ListHandle: from_value::<list::Handle>(json!(handle)).unwrap(), handle;
        HeapHandle: from_value::<HeapHandle>(json!(handle)).unwrap(), handle;
    }
    add! { false,
        Heap: Heap::<_>::from_iter(items()), sequence();
        MinMaxHeap: MinMaxHeap::<_>::from_iter(items()), sequence();
        HandleHeap: HandleHeap::<_>::from_iter(items()), sequence();
        FlatSet: FlatSet::<_>::from_iter(items()), set();
        FlatMap: FlatMap::<_, _>::from_iter(entries()), map();
    }
    all
}

/// Every sample. One element is a case of its own, since XML and csv write it as they write a number.
pub(super) fn all_samples() -> Vec<Sample> {
    [0, 1, 3].into_iter().flat_map(samples).collect()
}

/// A fixture: a line for each sample and each format that takes it, with the bytes in hexadecimal.
pub(super) fn fixture_of(samples: &[Sample]) -> String {
    let mut lines = String::new();
    for sample in samples {
        for (format, written) in FORMATS.iter().zip(&sample.ours.written) {
            if let Ok(bytes) = written {
                let digits = String::from_iter(bytes.iter().map(|byte| format!("{byte:02x}")));
                lines += &format!("{},{format:?},{digits}\n", sample.name);
            }
        }
    }
    lines
}
