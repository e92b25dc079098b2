//! Values and refusals, to and from JavaScript.

use serde::Serialize;
use serde_json::Value;
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::JsValue;

use crate::base::{Error, ErrorCode, Result};

/// Untyped, so that every surface shares one reader and gives the same refusals. Read straight into
/// a struct, an unknown field would pass unseen.
pub(super) fn from_js(value: JsValue) -> Result<Value> {
    serde_wasm_bindgen::from_value(value).map_err(|_| {
        let accepted = "only objects, lists, text, numbers and booleans";
        Error::new(ErrorCode::InvalidJson, "", Value::Null, accepted)
    })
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
