//! Fields that a request's JSON gives twice. Every JSON reader keeps the last, and says nothing.

use std::collections::BTreeSet;
use std::fmt;

use serde::de::{DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use crate::base::{Warning, WarningCode};

const MOST_WARNINGS: usize = 10;

/// A warning for each field that `json` gives more than once, up to ten.
///
/// ```
/// let warnings = callrisk::api::repeated_keys(r#"{"product": {"coupon": 0.05, "coupon": 0.04}}"#);
/// assert_eq!(warnings[0].field, "product.coupon");
/// ```
pub fn repeated_keys(json: &str) -> Vec<Warning> {
    let (mut path, mut warnings) = (Vec::new(), Vec::new());
    let mut reader = serde_json::Deserializer::from_str(json.trim_start_matches('\u{feff}'));
    // Text that is no JSON is refused elsewhere.
    let _ = Search { path: &mut path, warnings: &mut warnings }.deserialize(&mut reader);
    warnings
}

struct Search<'a> {
    path: &'a mut Vec<String>,
    warnings: &'a mut Vec<Warning>,
}

impl Search<'_> {
    fn within(&mut self, key: String) -> Search<'_> {
        self.path.push(key);
        Search { path: self.path, warnings: self.warnings }
    }
}

impl<'de> DeserializeSeed<'de> for Search<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<(), D::Error> {
        input.deserialize_any(self)
    }
}

macro_rules! pass_over {
    ($($visit:ident($($value:ty)?)),+) => {
        $(fn $visit<E>(self $(, _: $value)?) -> Result<(), E> { Ok(()) })+
    };
}

impl<'de> Visitor<'de> for Search<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("JSON")
    }

    pass_over!(
        visit_unit(),
        visit_bool(bool),
        visit_i64(i64),
        visit_u64(u64),
        visit_f64(f64),
        visit_str(&str)
    );

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut items: A) -> Result<(), A::Error> {
        for index in 0usize.. {
            let item = items.next_element_seed(self.within(index.to_string()))?;
            self.path.pop();
            if item.is_none() {
                break;
            }
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut fields: A) -> Result<(), A::Error> {
        let mut seen = BTreeSet::new();
        while let Some(key) = fields.next_key::<String>()? {
            fields.next_value_seed(self.within(key.clone()))?;
            if !seen.insert(key) && self.warnings.len() < MOST_WARNINGS {
                let field = self.path.join(".");
                let message = format!("{field} is given twice. The last value was used.");
                self.warnings.push(Warning::new(WarningCode::RepeatedKey, field, message));
            }
            self.path.pop();
        }
        Ok(())
    }
}
