//! Enums that JSON tells apart by a field such as `kind`.

use std::fmt;
use std::marker::PhantomData;

use serde::de::{self, MapAccess, Visitor};
use serde_json::{Map, Value};

use super::json::Reader;

/// Declares a public enum with one struct in each variant, tagged in JSON by the given field.
macro_rules! tagged_enum {
    (
        $(#[$meta:meta])*
        pub enum $name:ident by $tag:literal {
            $($(#[$variant_meta:meta])* $label:literal => $variant:ident($body:ty),)+
        }
    ) => {
        $(#[$meta])*
        #[derive(Clone, Debug, PartialEq, serde::Serialize)]
        #[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
        #[serde(tag = $tag)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$variant_meta])* #[serde(rename = $label)] $variant($body),)+
        }

        $(impl From<$body> for $name {
            fn from(body: $body) -> Self {
                Self::$variant(body)
            }
        })+

        const _: () = {
            use serde::de::{Deserialize, Deserializer, MapAccess, value::MapAccessDeserializer};
            use $crate::base::tagged::{Tagged, TaggedVisitor};

            #[derive(serde::Deserialize)]
            enum Label {
                $(#[serde(rename = $label)] $variant,)+
            }

            impl Tagged for $name {
                const TAG: &'static str = $tag;

                fn read<'de, A: MapAccess<'de>>(mut map: A) -> std::result::Result<Self, A::Error> {
                    match map.next_value()? {
                        $(Label::$variant => {
                            <$body>::deserialize(MapAccessDeserializer::new(map)).map(Self::$variant)
                        })+
                    }
                }
            }

            impl<'de> Deserialize<'de> for $name {
                fn deserialize<D: Deserializer<'de>>(input: D) -> std::result::Result<Self, D::Error> {
                    input.deserialize_map(TaggedVisitor(std::marker::PhantomData))
                }
            }
        };
    };
}

pub(crate) use tagged_enum;

pub(crate) trait Tagged: de::DeserializeOwned {
    const TAG: &'static str;

    /// Reads the tag's value, which is next in `map`, and then the variant that it names.
    fn read<'de, A: MapAccess<'de>>(map: A) -> Result<Self, A::Error>;
}

pub(crate) struct TaggedVisitor<T>(pub(crate) PhantomData<T>);

impl<'de, T: Tagged> Visitor<'de> for TaggedVisitor<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "an object with a \"{}\"", T::TAG)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<T, A::Error> {
        let mut key = map.next_key::<String>()?;
        if key.as_deref() == Some(T::TAG) {
            return T::read(map);
        }
        // A caller's own deserializer may bring the tag later.
        let mut fields = Map::new();
        while let Some(name) = key {
            fields.insert(name, map.next_value()?);
            key = map.next_key()?;
        }
        if !fields.contains_key(T::TAG) {
            return Err(de::Error::missing_field(T::TAG));
        }
        if T::TAG != "task" && fields.contains_key("task") {
            // The reader would put this first again, and never arrive at the tag.
            return Err(de::Error::custom("an object without a \"task\""));
        }
        T::deserialize(Reader(&Value::Object(fields))).map_err(de::Error::custom)
    }
}
