//! Formats that behave differently, behind one way to write and one to read.

use std::error::Error;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

pub(super) type Outcome<T> = Result<T, Box<dyn Error>>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Format {
    Json,
    Postcard,
    Cbor,
    MessagePack,
    Toml,
    Yaml,
    Ron,
    XmlAttribute,
    XmlElement,
    Csv,
    JsonCore,
}

use Format::*;

pub(super) const FORMATS: [Format; 11] =
    [Json, Postcard, Cbor, MessagePack, Toml, Yaml, Ron, XmlAttribute, XmlElement, Csv, JsonCore];

/// Some formats take only a struct at the top.
#[derive(Serialize, Deserialize)]
struct Field<T> {
    a: T,
}

#[derive(Serialize, Deserialize)]
struct Attribute<T> {
    #[serde(rename = "@a")]
    a: T,
}

impl Format {
    pub(super) fn write<T: Serialize>(self, a: &T) -> Outcome<Vec<u8>> {
        let (field, mut bytes) = (Field { a }, Vec::new());
        match self {
            Json => bytes = serde_json::to_vec(a)?,
            Postcard => bytes = postcard::to_allocvec(a).map_err(|error| error.to_string())?,
            Cbor => ciborium::into_writer(a, &mut bytes)?,
            MessagePack => bytes = rmp_serde::to_vec(a)?,
            Toml => bytes = toml::to_string(&field)?.into(),
            Yaml => bytes = yaml_serde::to_string(a)?.into(),
            Ron => bytes = ron::to_string(a)?.into(),
            XmlAttribute => bytes = quick_xml::se::to_string(&Attribute { a })?.into(),
            XmlElement => bytes = quick_xml::se::to_string(&field)?.into(),
            Csv => csv::WriterBuilder::new()
                .has_headers(false)
                .from_writer(&mut bytes)
                .serialize(field)?,
            JsonCore => {
                let mut buffer = [0; 256];
                let len =
                    serde_json_core::to_slice(a, &mut buffer).map_err(|error| error.to_string())?;
                bytes = buffer[..len].into();
            }
        }
        Ok(bytes)
    }

    pub(super) fn read<T: DeserializeOwned>(self, bytes: &[u8]) -> Outcome<T> {
        Ok(match self {
            Json => serde_json::from_slice(bytes)?,
            Postcard => postcard::from_bytes(bytes).map_err(|error| error.to_string())?,
            Cbor => ciborium::from_reader(bytes)?,
            MessagePack => rmp_serde::from_slice(bytes)?,
            Toml => toml::from_slice::<Field<T>>(bytes)?.a,
            Yaml => yaml_serde::from_slice(bytes)?,
            Ron => ron::de::from_bytes(bytes)?,
            XmlAttribute => quick_xml::de::from_str::<Attribute<T>>(str::from_utf8(bytes)?)?.a,
            XmlElement => quick_xml::de::from_str::<Field<T>>(str::from_utf8(bytes)?)?.a,
            Csv => {
                let mut rows = csv::ReaderBuilder::new().has_headers(false).from_reader(bytes);
                rows.deserialize::<Field<T>>().next().ok_or("no row")??.a
            }
            JsonCore => serde_json_core::from_slice(bytes).map_err(|error| error.to_string())?.0,
        })
    }
}
