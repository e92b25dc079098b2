//! The JavaScript boundary. JSON text crosses it, so that every surface shares one reader and
//! gives the same refusals.

#![allow(unreachable_pub, reason = "wasm-bindgen exports only public items")]

use wasm_bindgen::prelude::wasm_bindgen;

use crate::base::json;

/// A result as JSON. A refusal is thrown as JSON.
#[wasm_bindgen]
pub fn run(request: &str) -> Result<String, String> {
    crate::run_json(request).map_err(|error| json::write(&error))
}
