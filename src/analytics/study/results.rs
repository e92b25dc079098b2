//! The public results of a study.

use serde::Serialize;

use crate::models::FactorReduction;
use crate::time::Date;

/// How a simulation went.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct SimulationReport {
    /// How many paths priced it.
    pub paths: u32,
    /// Their seed.
    pub seed: u32,
    /// The range that holds the price under the best exercise rule.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bounds: Option<Bounds>,
    /// Under the LIBOR market model, how well its factors give the correlation.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub factor_reduction: Option<FactorReduction>,
    /// Under stochastic HJM, the share of steps in which a variance was negative and was taken as zero.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub negative_variance_share: Option<f64>,
}

/// Bounds on the dirty price, each with its standard error. One is the price by the fitted exercise
/// rule, which can only fall short of the best for its owner. The other is the dual bound.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct Bounds {
    pub lower: f64,
    pub lower_error: f64,
    pub upper: f64,
    pub upper_error: f64,
}

/// One period's coupon, as an annual rate, over the risk-neutral paths.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ExpectedCoupon {
    /// When it is paid.
    pub date: Date,
    /// The probability that the note has not been repaid before.
    pub probability: f64,
    /// Its mean where that is so.
    pub rate: f64,
    /// The standard error of `rate`.
    pub standard_error: f64,
}

/// Where the floating rate may go.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct RateFan {
    /// Today and each coupon date, over 1,024 paths.
    pub dates: Vec<RateQuantiles>,
    /// A few of those paths, with a rate for each date.
    pub paths: Vec<Vec<f64>>,
}

/// Percentiles of the floating rate on one date.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct RateQuantiles {
    pub date: Date,
    pub p5: f64,
    pub p25: f64,
    pub p50: f64,
    pub p75: f64,
    pub p95: f64,
}

/// What a what-if or a sweep changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum WhatIfInput {
    /// The value is added to every stated coupon and strike.
    Coupon,
    /// The value is added to the top of every range.
    Range,
    /// The value is added to the target.
    Target,
    /// The value is Hull-White's volatility.
    Volatility,
    /// The value is Hull-White's mean reversion.
    MeanReversion,
    /// The value is added to every zero rate.
    Shift,
    /// The value is the years to the first call, after which every coupon date is one.
    FirstCall,
}

/// The prices with one input changed.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct WhatIf {
    /// What is changed.
    pub input: WhatIfInput,
    /// To or by what.
    pub value: f64,
    /// The dirty price.
    pub dirty_price: f64,
    /// The same without calls and puts.
    pub straight_price: f64,
    /// The dirty price less the unchanged one.
    pub change: f64,
    /// The error of `change`.
    pub change_error: f64,
}
