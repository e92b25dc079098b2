//! A long request, driven from JavaScript. [`crate::base::job`] describes the rounds.

use std::ops::Range;

use js_sys::{Reflect, Uint8Array};
use serde::Serialize;
use wasm_bindgen::prelude::wasm_bindgen;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::Performance;

use super::values::{Flattened, from_js, to_js};
use crate::base::job::{AnyJob, Round};
use crate::base::turn;
use crate::{Error, Request, Response};

/// One copy of a long request.
#[wasm_bindgen]
pub struct Job {
    job: AnyJob<Response>,
    /// The parts of the leader's round that it has not absorbed.
    left: Range<u32>,
    /// Of the round that another copy has joined.
    context: Vec<u8>,
    /// How many milliseconds a turn has, where the job runs on the page's own thread.
    turn: Option<f64>,
}

/// The global object is a window or a worker's scope, and each has a clock.
fn clock() -> Result<Performance, JsValue> {
    Ok(Reflect::get(&js_sys::global(), &"performance".into())?.unchecked_into())
}

/// Runs `work` as a turn of so many `milliseconds`, or else with no limit.
fn in_turn<T>(
    milliseconds: Option<f64>,
    work: impl FnOnce() -> Result<T, Error>,
) -> Result<T, JsValue> {
    let Some(milliseconds) = milliseconds else { return Ok(work()?) };
    let clock = clock()?;
    let deadline = clock.now() + milliseconds;
    Ok(turn::take(Box::new(move || clock.now() >= deadline), work)?)
}

#[wasm_bindgen]
impl Job {
    /// Checks the request. With a `turn`, no call works on a grid for much more than so many milliseconds.
    #[wasm_bindgen(constructor)]
    pub fn new(request: &Flattened, turn: Option<f64>) -> Result<Self, JsValue> {
        let job = in_turn(turn, || Request::from_value(&from_js(request))?.job())?;
        Ok(Self { job, left: 0..0, context: Vec::new(), turn })
    }

    /// Starts the next round. Nothing when the work is done.
    #[wasm_bindgen(js_name = nextRound)]
    #[wasm_bindgen(unchecked_return_type = "{ parts: number, context: Uint8Array } | undefined")]
    pub fn next_round(&mut self) -> Result<JsValue, JsValue> {
        #[derive(Serialize)]
        struct Announced {
            parts: u32,
            #[serde(with = "serde_wasm_bindgen::preserve")]
            context: Uint8Array,
        }
        let Some(Round { context, parts }) = in_turn(self.turn, || self.job.next_round())? else {
            return Ok(JsValue::UNDEFINED);
        };
        self.left = 0..parts;
        Ok(to_js(&Announced { parts, context: context[..].into() }))
    }

    /// One part's answer, from a copy that does not lead.
    pub fn compute(&mut self, context: Vec<u8>, part: u32) -> Vec<u8> {
        if context != self.context {
            self.job.join(&context);
            self.context = context;
        }
        self.job.compute(part)
    }

    /// Takes the next part's answer.
    pub fn absorb(&mut self, answer: &[u8]) {
        self.job.absorb(answer);
        self.left.next();
    }

    /// Computes and absorbs parts until it is time to yield to the page. True if the round has more.
    #[wasm_bindgen(js_name = workAlone)]
    pub fn work_alone(&mut self, milliseconds: f64) -> Result<bool, JsValue> {
        let clock = clock()?;
        let deadline = clock.now() + milliseconds;
        while !self.left.is_empty() {
            self.absorb(&self.job.compute(self.left.start));
            if clock.now() >= deadline {
                break;
            }
        }
        Ok(!self.left.is_empty())
    }

    /// The share of the work that is done.
    pub fn progress(&self) -> f64 {
        self.job.progress()
    }

    /// The result so far, if there is one.
    #[wasm_bindgen(unchecked_return_type = "unknown")]
    pub fn output(&self) -> Result<JsValue, JsValue> {
        let output = in_turn(self.turn.map(|_| 0.0), || self.job.output())?;
        Ok(output.map_or(JsValue::UNDEFINED, |response| to_js(&response)))
    }
}
