//! A product priced many times over, for its price and for how that responds to changes.
//!
//! Every simulated variant meets the same random numbers, so differences between them are precise.

mod figure;
mod job;
mod report;
mod results;
mod variants;

pub(crate) use job::StudyJob;
pub(crate) use report::{Findings, NOTABLE_TRUNCATION, negative_variance};
pub use results::{
    Bounds, ExpectedCoupon, RateFan, RateQuantiles, SimulationReport, WhatIf, WhatIfInput,
};
pub(crate) use variants::{Study, Wanted};
