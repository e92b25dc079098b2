//! How the price responds when the curve changes shape.

use serde::Serialize;

use super::Valuation;
use super::sensitivity::{BASIS_POINT, relative};
use crate::base::Result;
use crate::market::Shift;

/// The duration to the zero rate of one term. The shift fades to nothing at the terms on either
/// side, so the key-rate durations sum to the effective duration.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct KeyRate {
    /// The term.
    pub years: f64,
    /// The share of the dirty price lost per unit rise.
    pub duration: f64,
    /// The error estimate of `duration`.
    pub error_estimate: f64,
    /// The slope of the price by this rate, per percentage point.
    pub delta: f64,
    /// The error estimate of `delta`.
    pub delta_error: f64,
}

impl KeyRate {
    /// From the price lost per unit rise, and its error.
    pub(super) fn new(years: f64, price: f64, (loss, error): (f64, f64)) -> Self {
        Self {
            years,
            duration: relative(loss, price),
            error_estimate: relative(error, price),
            delta: -0.01 * loss,
            delta_error: 0.01 * error,
        }
    }
}

/// The price after zero rates move, by one amount to 2 years, another from 30, and in a line between.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Scenario {
    /// The move of short rates.
    pub short_shift: f64,
    /// The move of long rates. Larger than the short one, the curve is steeper.
    pub long_shift: f64,
    /// The dirty price with the calls and puts.
    pub dirty_price: f64,
    /// The dirty price without them.
    pub straight_price: f64,
    /// The error estimate of `dirtyPrice`.
    pub error_estimate: f64,
}

impl Valuation<'_> {
    pub(crate) fn key_rates(&self) -> Result<Vec<KeyRate>> {
        let key_rate = |years: f64| {
            let loss = self.loss_per_unit(|size| Shift::key_rate(years, size))?;
            Ok(KeyRate::new(years, self.converged.price, (loss.fine, self.error(loss))))
        };
        Shift::key_terms(self.timeline.end).map(key_rate).collect()
    }

    pub(crate) fn scenarios(&self) -> Result<Vec<Scenario>> {
        let moves = [
            (-200, -200),
            (-100, -100),
            (100, 100),
            (200, 200),
            (-50, 50),
            (0, 100),
            (50, -50),
            (100, 0),
        ];
        let mut scenarios = Vec::new();
        for (short, long) in moves {
            let [short_shift, long_shift] =
                [short, long].map(|points| f64::from(points) / BASIS_POINT.recip());
            let shifted = self.price_after(Shift(vec![(2.0, short_shift), (30.0, long_shift)]))?;
            scenarios.extend(shifted.map(|(dirty_price, straight_price, error_estimate)| {
                Scenario { short_shift, long_shift, dirty_price, straight_price, error_estimate }
            }));
        }
        Ok(scenarios)
    }
}
