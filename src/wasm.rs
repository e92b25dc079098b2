//! The JavaScript boundary. JSON text crosses it, so that every surface shares one reader and
//! gives the same refusals.

#![allow(unreachable_pub, reason = "wasm-bindgen exports only public items")]

use wasm_bindgen::prelude::wasm_bindgen;

use crate::base::job::{AnyJob, Round};
use crate::base::{Error, Within, json};
use crate::{Request, Response};

/// A result as JSON. A refusal is thrown as JSON.
#[wasm_bindgen]
pub fn run(request: &str) -> Result<String, String> {
    crate::run_json(request).map_err(thrown)
}

/// What a file holds, as JSON.
#[wasm_bindgen(js_name = importFile)]
pub fn import_file(file: &[u8], options: &str) -> Result<String, String> {
    let options = json::parse(options)
        .and_then(|value| json::read(&value))
        .within("options")
        .map_err(thrown)?;
    crate::import::import(file, &options).map(|imported| json::write(&imported)).map_err(thrown)
}

/// A table, given as JSON rows of cells, as CSV for a spreadsheet.
#[wasm_bindgen(js_name = toCsv)]
pub fn to_csv(rows: &str) -> Result<String, String> {
    let rows = json::parse(rows).map_err(thrown)?;
    let rows = rows.as_array().into_iter().flatten().filter_map(|row| row.as_array().cloned());
    Ok(crate::api::csv::write(&rows.collect::<Vec<_>>()))
}

/// One copy of a long request. See [`crate::base::job`].
#[wasm_bindgen]
pub struct Job(AnyJob<Response>);

#[wasm_bindgen]
impl Job {
    /// Checks the request.
    #[wasm_bindgen(constructor)]
    pub fn new(request: &str) -> Result<Self, String> {
        Request::from_json(request).and_then(|request| request.job()).map(Self).map_err(thrown)
    }

    /// The first part, the end of the parts, and then the context. Nothing when the work is done.
    #[wasm_bindgen(js_name = nextRound)]
    pub fn next_round(&mut self) -> Result<Option<Vec<f64>>, String> {
        let flat = |Round { parts, context }| {
            [vec![parts.start.into(), parts.end.into()], context].concat()
        };
        Ok(self.0.next_round().map_err(thrown)?.map(flat))
    }

    /// One part's answer.
    pub fn compute(&self, context: &[f64], part: u32) -> Vec<u8> {
        self.0.compute(context, part)
    }

    /// Takes the next part's answer.
    pub fn absorb(&mut self, answer: &[u8]) {
        self.0.absorb(answer);
    }

    /// The share of the work that is done.
    pub fn progress(&self) -> f64 {
        self.0.progress()
    }

    /// The result so far as JSON, if there is one.
    pub fn output(&self) -> Result<Option<String>, String> {
        Ok(self.0.output().map_err(thrown)?.map(|response| json::write(&response)))
    }
}

fn thrown(error: Error) -> String {
    json::write(&error)
}
