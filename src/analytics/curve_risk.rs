//! How the price responds when the curve changes shape.

use serde::Serialize;

use super::sensitivity::{BASIS_POINT, relative};
use super::valuation::{Valuation, all};
use crate::market::Shift;
use crate::methods::pricer::{Change, Effort, Estimate, Priced, Prices};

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

/// The moves of short and long rates, in basis points.
const SCENARIOS: [[i32; 2]; 8] =
    [[-200, -200], [-100, -100], [100, 100], [200, 200], [-50, 50], [0, 100], [50, -50], [100, 0]];

impl Valuation<'_> {
    /// Each key term, with the price lost per unit rise of its rate.
    pub(super) fn key_rate_losses(&self) -> Priced<Vec<(f64, Estimate)>> {
        all(Shift::key_terms(self.inputs.last_rate()).map(|years| {
            Ok((years, self.loss_per_unit(|size| Shift::key_rate(years, size), Effort::WithError)?))
        }))
    }

    pub(crate) fn key_rates(&self) -> Priced<Vec<KeyRate>> {
        let (losses, prices) = (self.key_rate_losses(), self.price(Change::None));
        let (losses, Prices { dirty, error, .. }) = (losses?, prices?);
        let price = dirty.value();
        let key_rate = |(years, loss): (f64, Estimate)| KeyRate {
            years,
            duration: relative(loss.value(), price),
            error_estimate: relative(
                loss.error() + relative(loss.value().abs() * error, price),
                price,
            ),
            delta: -0.01 * loss.value(),
            delta_error: 0.01 * loss.error(),
        };
        Ok(losses.into_iter().map(key_rate).collect())
    }

    pub(crate) fn scenarios(&self) -> Priced<Vec<Scenario>> {
        let scenario = |moves: [i32; 2]| {
            let [short_shift, long_shift] =
                moves.map(|points| f64::from(points) / BASIS_POINT.recip());
            let shifted = self.price_after(Shift(vec![(2.0, short_shift), (30.0, long_shift)]))?;
            Ok(shifted.map(|Prices { dirty, straight, error, .. }| Scenario {
                short_shift,
                long_shift,
                dirty_price: dirty.value(),
                straight_price: straight,
                error_estimate: error,
            }))
        };
        Ok(all(SCENARIOS.into_iter().map(scenario))?.into_iter().flatten().collect())
    }
}
