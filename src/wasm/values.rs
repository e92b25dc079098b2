//! Values and refusals, to and from JavaScript.

use js_sys::{Array, Object};
use serde::Serialize;
use serde_json::Value;
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::{JsCast, JsValue};

use crate::base::Error;

/// Takes the plain data that `www/api/boundary.ts` makes. It stays untyped, so that every surface shares
/// one reader and gives the same refusals.
///
/// `serde_wasm_bindgen::from_value` cannot see a struct's unknown fields. Into a `Value` it can, but
/// then took 12 µs longer than JSON text for one bond.
pub(super) fn from_js(value: &JsValue) -> Value {
    if value.is_string() {
        value.as_string().into()
    } else if !value.is_object() {
        match value.as_bool() {
            Some(flag) => flag.into(),
            None if value.is_null_or_undefined() => Value::Null,
            None => number(value.unchecked_into_f64()),
        }
    } else if Array::is_array(value) {
        value.unchecked_ref::<Array>().iter().map(|item| from_js(&item)).collect()
    } else {
        let object: &Object = value.unchecked_ref();
        let values = Object::values(object);
        let mut fields = serde_json::Map::new();
        fields.extend(names(object).into_iter().zip(values.iter().map(|value| from_js(&value))));
        fields.into()
    }
}

/// Most of the cost of text is in the crossing, so all the names cross at once.
fn names(object: &Object) -> Vec<String> {
    let keys = Object::keys(object);
    let names: Vec<_> = String::from(keys.join("\0")).split('\0').map(String::from).collect();
    if names.len() == keys.length() as usize {
        return names;
    }
    keys.iter().filter_map(|key| key.as_string()).collect()
}

/// A whole number stays one, so that a refusal quotes it as it was given.
fn number(value: f64) -> Value {
    let is_whole = value.fract() == 0.0 && value.abs() < 9e18;
    if is_whole { (value as i64).into() } else { value.into() }
}

pub(super) fn to_js(value: &impl Serialize) -> JsValue {
    value.serialize(&Serializer::json_compatible()).expect("results have only text for keys")
}

/// A refusal is thrown as a plain object, which a worker can pass on whole.
impl From<Error> for JsValue {
    fn from(refusal: Error) -> Self {
        to_js(&refusal)
    }
}
