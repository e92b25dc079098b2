//! How the price responds to a change in rates.

use serde::Serialize;

use super::valuation::{Pair, Valuation};
use crate::base::{ErrorCode, Result};
use crate::market::Shift;

pub(super) const BASIS_POINT: f64 = 1e-4;

/// A second difference over one basis point would mostly measure the grid.
const CONVEXITY_SHIFT: f64 = 10.0 * BASIS_POINT;

/// Responses to a parallel shift of continuously compounded zero rates, and to volatility.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Sensitivities {
    /// The share of the dirty price lost per unit rise in rates.
    pub effective_duration: f64,
    /// The error estimate of `effectiveDuration`.
    pub effective_duration_error: f64,
    /// The second derivative by rates, over the dirty price.
    pub effective_convexity: f64,
    /// The error estimate of `effectiveConvexity`.
    pub effective_convexity_error: f64,
    /// The price lost when rates rise by one basis point.
    pub dv01: f64,
    /// The error estimate of `dv01`.
    pub dv01_error: f64,
    /// The slope of the price by rates, per percentage point.
    pub delta: f64,
    /// The error estimate of `delta`.
    pub delta_error: f64,
    /// The slope of `delta`, per percentage point.
    pub gamma: f64,
    /// The error estimate of `gamma`.
    pub gamma_error: f64,
    /// The slope of the price by the model's volatility, per percentage point of it. Under stochastic
    /// HJM it is per percent of the volatility.
    pub vega: f64,
    /// The error estimate of `vega`.
    pub vega_error: f64,
}

impl Sensitivities {
    /// From the price lost per unit of rates, its second derivative, and vega, each with its error.
    pub(super) fn new(price: f64, [loss, bend, vega]: [(f64, f64); 3]) -> Self {
        Self {
            effective_duration: relative(loss.0, price),
            effective_duration_error: relative(loss.1, price),
            effective_convexity: relative(bend.0, price),
            effective_convexity_error: relative(bend.1, price),
            dv01: loss.0 * BASIS_POINT,
            dv01_error: loss.1 * BASIS_POINT,
            delta: -0.01 * loss.0,
            delta_error: 0.01 * loss.1,
            gamma: 1e-4 * bend.0,
            gamma_error: 1e-4 * bend.1,
            vega: vega.0,
            vega_error: vega.1,
        }
    }
}

/// A worthless option has no duration to speak of.
pub(super) fn relative(amount: f64, price: f64) -> f64 {
    if price > 0.0 { amount / price } else { 0.0 }
}

/// Prices after a parallel shift of continuously compounded zero rates.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ShiftedPrice {
    /// The shift, as a decimal.
    pub shift: f64,
    /// The dirty price with the calls and puts.
    pub dirty_price: f64,
    /// The dirty price without them.
    pub straight_price: f64,
    /// The error estimate of `dirtyPrice`.
    pub error_estimate: f64,
}

impl Valuation<'_> {
    fn after(&self, shift: Shift) -> Result<Pair> {
        self.reprice(&self.timeline_on(&self.market.shifted(shift)), self.model)
    }

    /// The price lost per unit of `shape`, by a central difference of one basis point.
    pub(super) fn loss_per_unit(&self, shape: impl Fn(f64) -> Shift) -> Result<Pair> {
        let prices = [self.after(shape(-BASIS_POINT))?, self.after(shape(BASIS_POINT))?];
        Ok(Pair::combine(prices, |[down, up]| (down - up) / (2.0 * BASIS_POINT)))
    }

    pub(crate) fn sensitivities(&self) -> Result<Sensitivities> {
        let loss = self.loss_per_unit(Shift::parallel)?;
        let [down, up] =
            [-CONVEXITY_SHIFT, CONVEXITY_SHIFT].map(|size| self.after(Shift::parallel(size)));
        let bend = Pair::combine([down?, self.base(), up?], |[down, price, up]| {
            (down - 2.0 * price + up) / (CONVEXITY_SHIFT * CONVEXITY_SHIFT)
        });
        Ok(Sensitivities::new(
            self.converged.price,
            [loss, bend, self.vega()?].map(|pair| (pair.fine, self.error(pair))),
        ))
    }

    /// Prices from 3% down to 3% up.
    pub(crate) fn shifted_prices(&self) -> Result<Vec<ShiftedPrice>> {
        // Thousands of exercise dates make each price slow, so they get fewer points.
        let stride = if self.timeline.decisions.len() > 1000 { 100 } else { 25 };
        let mut prices = Vec::new();
        for shift in (-300..=300).step_by(stride).map(|basis_points| f64::from(basis_points) / 1e4)
        {
            let shifted = self.price_after(Shift::parallel(shift))?;
            prices.extend(shifted.map(|(dirty_price, straight_price, error_estimate)| {
                ShiftedPrice { shift, dirty_price, straight_price, error_estimate }
            }));
        }
        Ok(prices)
    }

    /// The dirty price, straight price and error. `None` if the model cannot follow the curve so low.
    pub(super) fn price_after(&self, shift: Shift) -> Result<Option<(f64, f64, f64)>> {
        let timeline = self.timeline_on(&self.market.shifted(shift));
        match self.reprice(&timeline, self.model) {
            Ok(price) => Ok(Some((
                price.fine,
                timeline.straight_price(),
                self.error(price).max(self.converged.error),
            ))),
            Err(error) if error.code() == ErrorCode::NegativeForwards => Ok(None),
            Err(error) => Err(error),
        }
    }

    /// The price gained per percentage point of volatility.
    fn vega(&self) -> Result<Pair> {
        let up = 0.01 * self.model.usual_volatility();
        let down = up.min(self.model.factor.lowest_volatility());
        let at = |change: f64| {
            self.reprice(&self.timeline, &self.model.with_volatility(|each| each + change))
        };
        Ok(Pair::combine([at(-down)?, at(up)?], |[low, high]| 0.01 * (high - low) / (up + down)))
    }

    /// The effective duration alone, without the work of estimating its error.
    pub(super) fn plain_duration(&self) -> Result<f64> {
        let at = |shift| {
            self.converged
                .fine
                .price(&self.timeline_on(&self.market.shifted(Shift::parallel(shift))), self.model)
        };
        Ok((at(-BASIS_POINT)? - at(BASIS_POINT)?) / (2.0 * BASIS_POINT) / self.converged.price)
    }
}
