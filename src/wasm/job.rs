//! A long request, driven from JavaScript. [`crate::base::job`] describes the rounds.

use js_sys::Reflect;
use serde::Serialize;
use wasm_bindgen::prelude::wasm_bindgen;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::Performance;

use super::values::{Flattened, from_js, to_js};
use crate::base::job::{AnyJob, Round};
use crate::{Request, Response};

/// One copy of a long request.
#[wasm_bindgen]
pub struct Job {
    job: AnyJob<Response>,
    /// The leader's round, less the parts that it has absorbed.
    round: Round,
}

#[wasm_bindgen]
impl Job {
    /// Checks the request.
    #[wasm_bindgen(constructor)]
    pub fn new(request: &Flattened) -> Result<Self, JsValue> {
        let job = Request::from_value(&from_js(request))?.job()?;
        Ok(Self { job, round: Round { context: Vec::new(), parts: 0..0 } })
    }

    /// Starts the next round. Nothing when the work is done.
    #[wasm_bindgen(js_name = nextRound)]
    #[wasm_bindgen(
        unchecked_return_type = "{ start: number, end: number, context: Float64Array } | undefined"
    )]
    pub fn next_round(&mut self) -> Result<JsValue, JsValue> {
        #[derive(Serialize)]
        struct Announced {
            start: u32,
            end: u32,
            #[serde(with = "serde_wasm_bindgen::preserve")]
            context: js_sys::Float64Array,
        }
        let Some(round) = self.job.next_round()? else { return Ok(JsValue::UNDEFINED) };
        self.round = round;
        let Round { context, parts } = &self.round;
        Ok(to_js(&Announced { start: parts.start, end: parts.end, context: context[..].into() }))
    }

    /// One part's answer.
    pub fn compute(&self, context: &[f64], part: u32) -> Vec<u8> {
        self.job.compute(context, part)
    }

    /// Takes the next part's answer.
    pub fn absorb(&mut self, answer: &[u8]) {
        self.job.absorb(answer);
        self.round.parts.next();
    }

    /// Computes and absorbs parts until it is time to yield to the page. True if the round has more.
    #[wasm_bindgen(js_name = workAlone)]
    pub fn work_alone(&mut self, milliseconds: f64) -> Result<bool, JsValue> {
        // The global object is a window or a worker's scope, and each has a clock.
        let clock: Performance =
            Reflect::get(&js_sys::global(), &"performance".into())?.unchecked_into();
        let deadline = clock.now() + milliseconds;
        while !self.round.parts.is_empty() {
            self.absorb(&self.compute(&self.round.context, self.round.parts.start));
            if clock.now() >= deadline {
                break;
            }
        }
        Ok(!self.round.parts.is_empty())
    }

    /// The share of the work that is done.
    pub fn progress(&self) -> f64 {
        self.job.progress()
    }

    /// The result so far, if there is one.
    #[wasm_bindgen(unchecked_return_type = "unknown")]
    pub fn output(&self) -> Result<JsValue, JsValue> {
        Ok(self.job.output()?.map_or(JsValue::UNDEFINED, |response| to_js(&response)))
    }
}
