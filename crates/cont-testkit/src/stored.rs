//! Checks of the serde forms, in a text format (JSON) and a binary one (postcard).

use std::fmt::Debug;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde::de::value::{Error, MapDeserializer, SeqDeserializer};

use crate::Liar;

/// Asserts that `value` is stored as the committed fixtures have it, and read back from them.
#[track_caller]
pub fn assert_fixture<T>(value: &T, json: &str, binary: &[u8])
where
    T: Serialize + DeserializeOwned + PartialEq + Debug,
{
    assert_eq!(serde_json::to_string(value).unwrap(), json.trim_end());
    assert_eq!(postcard::to_allocvec(value).unwrap(), binary);
    assert_eq!(&serde_json::from_str::<T>(json).unwrap(), value);
    assert_eq!(&postcard::from_bytes::<T>(binary).unwrap(), value);
}

/// Stores `value` in both formats, and returns what each reads back as a `U`.
#[track_caller]
pub fn convert<U: DeserializeOwned>(value: &impl Serialize) -> [U; 2] {
    let json = serde_json::to_string(value).unwrap();
    let binary = postcard::to_allocvec(value).unwrap();
    [serde_json::from_str(&json).unwrap(), postcard::from_bytes(&binary).unwrap()]
}

/// The message with which `T` refuses `json`.
#[must_use]
#[track_caller]
pub fn refusal<T: DeserializeOwned + Debug>(json: &str) -> String {
    serde_json::from_str::<T>(json).unwrap_err().to_string()
}

/// Asserts that a few bytes that claim a huge length are an error.
#[track_caller]
pub fn assert_refuses_forged_length<T: DeserializeOwned + Debug>() {
    let mut bytes = postcard::to_allocvec(&(usize::MAX >> 4)).unwrap();
    bytes.extend([1, 1, 1]);
    postcard::from_bytes::<T>(&bytes).unwrap_err();
}

/// Reads the numbers 1, 2, 3 from a sequence whose length hint is huge. Check its `heap_bytes`.
#[must_use]
pub fn from_forged_sequence<T: DeserializeOwned>() -> T {
    T::deserialize(SeqDeserializer::<_, Error>::new(Liar::new(1..=3_u32, usize::MAX >> 4))).unwrap()
}

/// As [`from_forged_sequence`], from a map of each number to itself.
#[must_use]
pub fn from_forged_map<T: DeserializeOwned>() -> T {
    let entries = Liar::new((1..=3_u32).map(|n| (n, n)), usize::MAX >> 4);
    T::deserialize(MapDeserializer::<_, Error>::new(entries)).unwrap()
}
