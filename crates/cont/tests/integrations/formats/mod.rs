//! Every container in every format: ours comes back wherever its std twin does.

mod format;
mod samples;

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};

use cont::{ByteStr, Global, SliceVector, WideStr};
use serde::Deserialize;
use serde::de::IntoDeserializer;
use serde_json::Value;

use self::format::Format::*;
use self::format::{FORMATS, Format};
use self::samples::{Sample, all_samples, fixture_of};

impl Sample {
    fn twin_comes_back(&self, format: Format) -> bool {
        let Ok(bytes) = &self.twin.written[format as usize] else { return false };
        // serde-json-core panics at a request that it does not support.
        let read = catch_unwind(AssertUnwindSafe(|| (self.twin.read)(format, bytes).ok()));
        read.is_ok_and(|contents| contents.as_ref() == Some(&self.twin.contents))
    }

    #[track_caller]
    fn assert_opens(&self, format: Format, bytes: &[u8]) {
        let case = format!("{} in {format:?}: {}", self.name, bytes.escape_ascii());
        let mut read = (self.ours.read)(format, bytes).expect(&case);
        if let (Value::Array(items), false) = (&mut read, self.in_order) {
            items.sort_by_key(Value::as_u64);
        }
        assert_eq!(read, self.twin.contents, "{case}");
    }
}

#[test]
fn ours_comes_back_wherever_its_twin_does() {
    let samples = all_samples();
    for format in FORMATS {
        let mut checked = 0;
        for sample in samples.iter().filter(|sample| sample.twin_comes_back(format)) {
            let case = format!("{} in {format:?}", sample.name);
            let [ours, twins] = [&sample.ours, &sample.twin]
                .map(|stored| stored.written[format as usize].as_ref().expect(&case));
            assert!(!sample.in_order || ours == twins, "{case}");
            sample.assert_opens(format, ours);
            checked += 1;
        }
        // A format that took nothing would pass.
        assert!(checked >= 40, "{checked} in {format:?}");
    }
    // A release adds this file to the fixtures.
    std::fs::write(concat!(env!("CARGO_TARGET_TMPDIR"), "/formats.csv"), fixture_of(&samples))
        .unwrap();
}

#[test]
fn what_each_release_wrote_opens() {
    let samples = all_samples();
    for (fixture, cases) in [
        (include_str!("../../fixtures/formats_759dde7.csv"), 850),
        (include_str!("../../fixtures/formats_1a65ed6.csv"), 1036),
    ] {
        let mut opened = 0;
        for line in fixture.lines() {
            let [name, format, digits] = Vec::from_iter(line.split(','))[..] else {
                panic!("{line}")
            };
            let sample = samples.iter().find(|sample| sample.name == name).unwrap();
            let format = FORMATS.into_iter().find(|known| format!("{known:?}") == format).unwrap();
            let byte = |start| u8::from_str_radix(&digits[start..][..2], 16).unwrap();
            if sample.twin_comes_back(format) {
                sample
                    .assert_opens(format, &Vec::from_iter((0..digits.len()).step_by(2).map(byte)));
                opened += 1;
            }
        }
        assert!(opened >= cases, "{opened}");
    }
}

#[test]
fn a_slice_vector_is_written_as_a_vec_is() {
    let mut slots = [std::mem::MaybeUninit::uninit(); 3];
    let mut vector = SliceVector::new(&mut slots);
    vector.extend([1_u16, 300]);
    for format in FORMATS {
        assert_eq!(format.write(&vector).unwrap(), format.write(&vec![1_u16, 300]).unwrap());
    }
}

#[test]
fn terminated_strings_read_text_where_it_cannot_be_a_sequence() {
    for format in FORMATS {
        let bytes = format.write(&"104").unwrap();
        let read = format.read::<ByteStr>(&bytes).ok().zip(format.read::<WideStr>(&bytes).ok());
        let expected = match format {
            Json | MessagePack | Toml | Yaml | Ron | Postcard => Some("104"),
            XmlAttribute | XmlElement | Csv => Some("h"),
            Cbor | JsonCore => None,
        };
        assert_eq!(read, expected.map(|text| (text.into(), text.into())), "{format:?}");
    }
}

#[test]
fn text_is_read_behind_serdes_buffers_too() {
    #[derive(Deserialize)]
    struct Flattened {
        #[serde(flatten)]
        rest: BTreeMap<String, ByteStr<Global>>,
    }
    for format in [Json, Cbor, MessagePack, Toml, Yaml] {
        let text = format.write(&BTreeMap::from([("key", "hi")])).unwrap();
        let units = format.write(&BTreeMap::from([("key", ByteStr::from("hi"))])).unwrap();
        for bytes in [text, units] {
            assert_eq!(format.read::<Flattened>(&bytes).unwrap().rest["key"], "hi", "{format:?}");
        }
    }
    let pairs = IntoDeserializer::<serde::de::value::Error>::into_deserializer;
    assert_eq!(
        Flattened::deserialize(pairs(BTreeMap::from([("key", "hi")]))).unwrap().rest["key"],
        "hi"
    );
    // Here the buffer holds the units as text, which must not pass for the contents.
    assert!(quick_xml::de::from_str::<Flattened>(r#"<x key="104 105"/>"#).is_err());
}
