//! Values and refusals, to and from JavaScript.

use serde::Serialize;
use serde_json::{Map, Value};
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::JsValue;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::base::Error;

const BOOLEAN: u8 = 1;
const NUMBER: u8 = 2;
const TEXT: u8 = 3;
const LIST: u8 = 4;
const OBJECT: u8 = 5;
const EARLIER_TEXT: u8 = 6;

#[wasm_bindgen]
extern "C" {
    /// What `flatten` in `www/api/boundary.ts` makes, which describes it. Read value by value with
    /// `serde_wasm_bindgen`, a bond took 12 µs longer to cross than as JSON text.
    #[wasm_bindgen(typescript_type = "{ entries: number[], text: string }")]
    pub type Flattened;

    #[wasm_bindgen(method, getter)]
    fn entries(this: &Flattened) -> Vec<f64>;

    #[wasm_bindgen(method, getter)]
    fn text(this: &Flattened) -> String;
}

/// It stays untyped, so that every surface shares one reader and gives the same refusals.
pub(super) fn from_js(flattened: &Flattened) -> Value {
    let (entries, text) = (flattened.entries(), flattened.text());
    Unread { entries: entries.as_chunks().0.iter(), text: &text, earlier: Vec::new() }.value()
}

struct Unread<'a> {
    entries: std::slice::Iter<'a, [f64; 2]>,
    text: &'a str,
    earlier: Vec<&'a str>,
}

impl Unread<'_> {
    fn value(&mut self) -> Value {
        let Some(&[kind, detail]) = self.entries.next() else { return Value::Null };
        match kind as u8 {
            BOOLEAN => (detail != 0.0).into(),
            // A whole number stays one, so that a refusal quotes it as it was given.
            NUMBER if detail.fract() == 0.0 && detail.abs() <= js_sys::Number::MAX_SAFE_INTEGER => {
                (detail as i64).into()
            }
            NUMBER => detail.into(),
            TEXT => self.text(detail as usize).into(),
            EARLIER_TEXT => self.earlier.get(detail as usize).copied().into(),
            LIST => (0..detail as usize).map(|_| self.value()).collect(),
            OBJECT => {
                let mut fields = Map::new();
                for _ in 0..detail as usize {
                    if let Value::String(name) = self.value() {
                        fields.insert(name, self.value());
                    }
                }
                fields.into()
            }
            _ => Value::Null,
        }
    }

    /// JavaScript counts its `length` in UTF-16.
    fn text(&mut self, mut length: usize) -> String {
        let is_past_end = |next: char| {
            let is_past = length == 0;
            length = length.saturating_sub(next.len_utf16());
            is_past
        };
        let (taken, rest) =
            self.text.split_at(self.text.find(is_past_end).unwrap_or(self.text.len()));
        self.text = rest.strip_prefix(' ').unwrap_or(rest);
        self.earlier.push(taken);
        taken.into()
    }
}

pub(super) fn to_js(value: &impl Serialize) -> JsValue {
    value
        .serialize(&Serializer::json_compatible())
        .expect("keys are text, and whole numbers are safe")
}

/// A refusal is thrown as a plain object, which a worker can pass on whole.
impl From<Error> for JsValue {
    fn from(refusal: Error) -> Self {
        to_js(&refusal)
    }
}
