//! Reads typed values from JSON, and turns each fault into a refusal with the field's path.
//!
//! `serde_path_to_error` loses the path inside a tagged enum, and most of a request is inside one.
//! This reader hands over the tag first, so that [`tagged`](super::tagged) need not buffer.

use std::fmt;

use serde::de::value::StrDeserializer;
use serde::de::{self, DeserializeOwned, DeserializeSeed, Expected, Unexpected, Visitor};
use serde_json::{Map, Value};

use super::{Error, ErrorCode, Result};

const TAGS: [&str; 2] = ["task", "kind"];

/// What a date's visitor says it expects, so that a bad date gets its own code.
pub(crate) const A_DATE: &str = "a date as YYYY-MM-DD, from 1900 to 2199";

pub(crate) fn parse(text: &str) -> Result<Value> {
    serde_json::from_str(text.trim_start_matches('\u{feff}')).map_err(|error| {
        Error::new(ErrorCode::InvalidJson, "", Value::Null, format!("valid JSON ({error})"))
    })
}

pub(crate) fn read<T: DeserializeOwned>(value: &Value) -> Result<T> {
    T::deserialize(Reader(value)).map_err(|Fault(error)| error)
}

pub(crate) fn write(value: &impl serde::Serialize) -> String {
    serde_json::to_string(value).expect("results have only text for keys")
}

/// What JSON calls a choice.
pub(crate) fn name(choice: &impl serde::Serialize) -> String {
    write(choice).trim_matches('"').into()
}

/// Keeps serde's error trait off the public [`Error`].
#[derive(Debug)]
pub(crate) struct Fault(Error);

impl Fault {
    fn unplaced(code: ErrorCode, accepted: String) -> Self {
        Self(Error::new(code, "", Value::Null, accepted))
    }

    fn under(self, key: impl fmt::Display, value: &Value) -> Self {
        let Self(error) = self;
        let error = if error.field().is_empty() { error.with_value(value.clone()) } else { error };
        Self(error.within(key))
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl std::error::Error for Fault {}

fn one_of(names: &[&str]) -> String {
    format!("one of {}", names.join(", "))
}

impl de::Error for Fault {
    fn custom<T: fmt::Display>(accepted: T) -> Self {
        Self::unplaced(ErrorCode::WrongType, accepted.to_string())
    }

    fn invalid_type(_: Unexpected, expected: &dyn Expected) -> Self {
        let expected = expected.to_string();
        let plain = match expected.as_str() {
            A_DATE => return Self::unplaced(ErrorCode::InvalidDate, expected),
            "f64" => "a finite number",
            "u32" => "a whole number, zero or more",
            "a boolean" => "true or false",
            "a sequence" => "a list",
            other if other.starts_with("struct") => "an object",
            other if other.starts_with("enum") => "the name of a choice",
            other => other,
        };
        Self::custom(plain)
    }

    fn invalid_value(unexpected: Unexpected, expected: &dyn Expected) -> Self {
        Self::invalid_type(unexpected, expected)
    }

    fn unknown_variant(_: &str, choices: &'static [&'static str]) -> Self {
        Self::unplaced(ErrorCode::UnknownChoice, one_of(choices))
    }

    fn unknown_field(_: &str, fields: &'static [&'static str]) -> Self {
        Self::unplaced(ErrorCode::UnknownField, one_of(fields))
    }

    fn missing_field(field: &'static str) -> Self {
        Self(Error::missing(field, "a value"))
    }
}

type Read<T> = std::result::Result<T, Fault>;

pub(crate) struct Reader<'a>(pub(crate) &'a Value);

impl<'de> de::Deserializer<'de> for Reader<'_> {
    type Error = Fault;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Read<V::Value> {
        match self.0 {
            Value::Null => visitor.visit_unit(),
            Value::Bool(flag) => visitor.visit_bool(*flag),
            Value::Number(number) => match number.as_u64() {
                Some(whole) => visitor.visit_u64(whole),
                None => visitor.visit_f64(number.as_f64().unwrap_or(f64::NAN)),
            },
            Value::String(text) => visitor.visit_str(text),
            Value::Array(items) => visitor.visit_seq(Items(items.iter().enumerate())),
            Value::Object(fields) => visitor.visit_map(Fields::new(fields)),
        }
    }

    fn deserialize_u32<V: Visitor<'de>>(self, visitor: V) -> Read<V::Value> {
        match self.0.as_f64() {
            // Some languages write 12 as 12.0.
            Some(number) if number >= 0.0 && number.fract() == 0.0 => {
                visitor.visit_u64(number as u64)
            }
            _ => self.deserialize_any(visitor),
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Read<V::Value> {
        if self.0.is_null() { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Read<V::Value> {
        match self.0 {
            Value::Object(fields) => visitor.visit_map(Fields::new(fields)),
            _ => Err(de::Error::custom("an object")),
        }
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        choices: &'static [&'static str],
        visitor: V,
    ) -> Read<V::Value> {
        match self.0 {
            Value::String(name) => visitor.visit_enum(StrDeserializer::new(name)),
            _ => Err(de::Error::unknown_variant("", choices)),
        }
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u64 f32 f64 char str string bytes byte_buf unit unit_struct
        newtype_struct seq tuple tuple_struct map identifier ignored_any
    }
}

struct Items<'a>(std::iter::Enumerate<std::slice::Iter<'a, Value>>);

impl<'de> de::SeqAccess<'de> for Items<'_> {
    type Error = Fault;

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Read<Option<S::Value>> {
        let Some((index, item)) = self.0.next() else { return Ok(None) };
        seed.deserialize(Reader(item)).map(Some).map_err(|fault| fault.under(index, item))
    }
}

struct Fields<'a> {
    tag: Option<(&'a String, &'a Value)>,
    tag_name: Option<&'a String>,
    rest: serde_json::map::Iter<'a>,
    current: (&'a str, &'a Value),
}

impl<'a> Fields<'a> {
    fn new(fields: &'a Map<String, Value>) -> Self {
        let tag = TAGS.iter().find_map(|name| fields.get_key_value(*name));
        let tag_name = tag.map(|(name, _)| name);
        Self { tag, tag_name, rest: fields.iter(), current: ("", &Value::Null) }
    }
}

impl<'de> de::MapAccess<'de> for Fields<'_> {
    type Error = Fault;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Read<Option<S::Value>> {
        let next =
            self.tag.take().or_else(|| self.rest.find(|(name, _)| Some(*name) != self.tag_name));
        let Some((name, value)) = next else { return Ok(None) };
        self.current = (name, value);
        let key = seed.deserialize(StrDeserializer::<Fault>::new(name));
        key.map(Some).map_err(|fault| fault.under(name, value))
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Read<S::Value> {
        let (name, value) = self.current;
        seed.deserialize(Reader(value)).map_err(|fault| fault.under(name, value))
    }
}
