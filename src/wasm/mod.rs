//! The JavaScript boundary.

#![allow(unreachable_pub, reason = "wasm-bindgen exports only public items")]

mod job;
mod values;

use js_sys::Uint8Array;
use serde_json::Value;
use values::{Flattened, from_js, to_js};
use wasm_bindgen::JsValue;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::Request;
use crate::base::{Within, json};

/// Without this, an internal fault would show only as "unreachable".
#[wasm_bindgen(start)]
pub fn report_faults() {
    std::panic::set_hook(Box::new(|fault| {
        web_sys::console::error_1(&format!("callrisk {fault}").into());
    }));
}

/// The request's result.
#[wasm_bindgen(unchecked_return_type = "unknown")]
pub fn run(request: &Flattened) -> Result<JsValue, JsValue> {
    Ok(to_js(&crate::run(&Request::from_value(&from_js(request))?)?))
}

/// What a file holds.
#[wasm_bindgen(js_name = importFile, unchecked_return_type = "unknown")]
pub fn import_file(file: &Uint8Array, options: &Flattened) -> Result<JsValue, JsValue> {
    let options = json::read(&from_js(options)).within("options")?;
    Ok(to_js(&crate::import::import(&file.to_vec(), &options)?))
}

/// A warning for each field that a request's JSON gives twice.
#[wasm_bindgen(js_name = repeatedKeys, unchecked_return_type = "unknown")]
pub fn repeated_keys(text: &str) -> JsValue {
    to_js(&crate::api::repeated_keys(text))
}

/// Rows of cells, as CSV for a spreadsheet.
#[wasm_bindgen(js_name = toCsv)]
pub fn to_csv(rows: &Flattened) -> Result<String, JsValue> {
    Ok(crate::api::csv::write(&json::read::<Vec<Vec<Value>>>(&from_js(rows))?))
}
